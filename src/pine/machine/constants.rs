//! The values that are known before any run.

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Number(f64),
    Bool(bool),
    Color(u32),
    Text(String),
    List(Vec<Constant>),
}

/// The arguments of a declaration or an input, by their parameters' names. Those that are `na` are absent.
#[derive(Clone, Debug, Default)]
pub struct Constants(pub Vec<(&'static str, Constant)>);

impl Constants {
    pub fn get(&self, name: &str) -> Option<&Constant> {
        self.0.iter().find(|entry| entry.0 == name).map(|entry| &entry.1)
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        if let Some(Constant::Text(text)) = self.get(name) { Some(text) } else { None }
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        if let Some(Constant::Number(number)) = self.get(name) { Some(*number) } else { None }
    }

    pub fn flag(&self, name: &str) -> bool {
        self.get(name) == Some(&Constant::Bool(true)) || self.number(name).is_some_and(|number| number != 0.0)
    }
}
