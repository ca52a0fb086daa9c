//! Why a run stops.

use crate::pine::syntax::Span;
use crate::text::Unit;

/// A sentence, or two with what to do. The machine adds the place and the bar. It is boxed to keep results small.
#[derive(Debug)]
pub struct Fault(Box<(String, Option<Span>)>);

pub type Ran<T = f64> = Result<T, Fault>;

impl Fault {
    #[cold]
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new((message.into(), None)))
    }

    /// `name` is that of the limit.
    #[cold]
    pub fn limit(name: &str, most: usize, unit: &str, advice: &str) -> Self {
        Self::new(format!("This goes past the limit on {name}, {} {unit}. {advice}", Unit::COUNT.write(most as f64)))
    }

    pub fn message(self) -> String {
        self.0.0
    }

    /// For one that arose in a request's expression, and has a place of its own.
    pub fn placed(mut self, span: Span) -> Self {
        self.0.1 = Some(span);
        self
    }

    pub fn span(&self) -> Option<Span> {
        self.0.1
    }
}
