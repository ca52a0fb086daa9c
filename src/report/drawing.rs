use super::{Paint, Shape, Showing, Stroke, Tone};
use crate::series::Column;
use crate::text::Unit;

/// A strip of the chart with an axis of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pane {
    pub title: &'static str,
    pub unit: Unit,
    /// The axis always shows this range.
    pub range: Option<[f64; 2]>,
    /// Its share of the chart's height.
    pub weight: f64,
}

impl Pane {
    /// The panes that all studies share. Any other belongs to one study.
    pub const PRICE: Self = Self::new("Price", Unit::Price).weighing(3.4);
    /// Takes the place of the price, for studies of several assets.
    pub const ASSETS: Self = Self::new("Assets", Unit::Fixed(2)).weighing(1.8);
    pub const EQUITY: Self = Self::new("Equity", Unit::Money).weighing(1.6);
    pub const DRAWDOWN: Self = Self::new("Drawdown", Unit::SHARE).spanning(-0.001, 0.0).weighing(0.85);
    /// For what follows a source that is not a price. On a chart, it is the pane of that source if there is one.
    pub const SOURCE: Self = Self::new("Source", Unit::Auto);

    pub const fn new(title: &'static str, unit: Unit) -> Self {
        Self { title, unit, range: None, weight: 1.0 }
    }

    pub const fn weighing(self, weight: f64) -> Self {
        Self { weight, ..self }
    }

    pub const fn spanning(self, low: f64, high: f64) -> Self {
        Self { range: Some([low, high]), ..self }
    }
}

/// A shape, and where and how it is drawn.
#[derive(Clone, Debug)]
pub struct Drawing {
    pub pane: Pane,
    pub shape: Shape<Column>,
    pub tone: Tone,
    /// Its name in the legend; empty to leave it out.
    pub label: String,
    /// Its name among the exported plots.
    pub key: Option<String>,
    /// How the legend writes it, if not like its pane.
    pub unit: Option<Unit>,
    /// `None` leaves that to its shape and its label.
    pub showing: Option<Showing>,
}

impl Drawing {
    pub fn new(pane: Pane, shape: Shape<Column>) -> Self {
        Self { pane, shape, tone: Tone::Own(0), label: String::new(), key: None, unit: None, showing: None }
    }

    pub fn label(&mut self, label: &str) -> &mut Self {
        label.clone_into(&mut self.label);
        self
    }

    pub fn tone(&mut self, tone: Tone) -> &mut Self {
        self.tone = tone;
        self
    }

    pub fn unit(&mut self, unit: Unit) -> &mut Self {
        self.unit = Some(unit);
        self
    }

    pub fn stroke(&mut self, new: Stroke) -> &mut Self {
        if let Shape::Line { stroke, .. } = &mut self.shape {
            *stroke = new;
        }
        self
    }

    /// Keeps a plot off the chart, though it is still exported, unless `shown`.
    pub fn shown_if(&mut self, shown: bool) -> &mut Self {
        if shown { self } else { self.stroke(Stroke::Hidden) }
    }

    /// Colours each bar of a line with the tone at the place that `picks` gives.
    pub fn toned(&mut self, choices: &[Tone], picks: impl IntoIterator<Item = usize>) -> &mut Self {
        if let Shape::Line { paint, .. } = &mut self.shape {
            *paint = Paint::Picked(picks.into_iter().map(|pick| pick as f64).collect(), choices.to_vec());
        }
        self
    }

    /// Colours a line by whether it is above or below zero.
    pub fn toned_by_sign(&mut self) -> &mut Self {
        let Shape::Line { values, .. } = &self.shape else { return self };
        let values = values.clone();
        self.toned(&[Tone::Up, Tone::Down], values.iter().map(|&value| usize::from(value < 0.0)))
    }
}
