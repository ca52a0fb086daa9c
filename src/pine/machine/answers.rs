//! What a run is told of other symbols and timeframes.

use super::fault::Ran;
use super::heap::{Heap, Object};
use super::market::Market;
use super::value::NA;
use std::rc::Rc;
use std::sync::Arc;

/// A request, with what its arguments are on some bar.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Question {
    pub request: usize,
    pub symbol: Arc<str>,
    pub timeframe: Arc<str>,
    pub looks_ahead: bool,
    /// 0 is all.
    pub most_bars: usize,
    pub is_lenient: [bool; 2],
}

/// A request's expression on each of the requested bars.
#[derive(Default)]
pub struct Values {
    /// One for each part of a tuple.
    pub columns: Vec<Vec<f64>>,
    /// The texts, collections and objects among them, as each was on its bar.
    pub heap: Heap,
}

#[derive(Default)]
pub struct Answer {
    pub values: Rc<Values>,
    /// For each of the asking bars, the first row that it shows and the one after its last. Empty if there is no answer.
    pub rows: Vec<[u32; 2]>,
}

pub trait Answers {
    /// `from` has the bars that ask.
    fn answer(&self, question: &Question, from: &Market) -> Ran<Answer>;
}

impl Answer {
    /// With `has_gaps`, only a bar that brings a new row has a value.
    #[inline]
    pub fn latest(&self, part: usize, bar: usize, has_gaps: bool, heap: &mut Heap) -> Ran {
        match self.rows.get(bar) {
            Some(&[_, end]) if end > 0 && !(has_gaps && bar > 0 && self.rows[bar - 1][1] == end) => {
                heap.import(&self.values.heap, self.values.columns[part][end as usize - 1])
            }
            _ => Ok(NA),
        }
    }

    pub fn inside(&self, part: usize, bar: usize, heap: &mut Heap) -> Ran {
        let Some(&[first, end]) = self.rows.get(bar) else { return Ok(NA) };
        let items = self.values.columns[part][first as usize..end as usize].iter();
        let items = items.map(|&value| heap.import(&self.values.heap, value)).collect::<Ran<_>>()?;
        heap.add(Object::Array(items))
    }
}
