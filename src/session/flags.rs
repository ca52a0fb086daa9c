//! Bars that are pointed out on the chart, such as where a check found something.

use crate::report::{Drawing, Glyph, Pane, Shape, Tone};
use crate::series::{Bars, calendar};
use serde::Deserialize;

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Flag {
    /// In ISO 8601.
    time: String,
    /// Without one, the bar's close.
    price: Option<f64>,
    label: String,
}

impl Flag {
    /// None if it is outside the bars.
    pub fn drawings(&self, bars: &Bars) -> Vec<Drawing> {
        let time = calendar::parse(&self.time).filter(|&time| time < bars.end(bars.len() - 1));
        let bar = time.and_then(|time| bars.time.partition_point(|&start| start <= time).checked_sub(1));
        let Some(bar) = bar else { return Vec::new() };
        let warning = |shape| Drawing { tone: Tone::Warn, ..Drawing::new(Pane::PRICE, shape) };
        let mark = Shape::marks([(bar, self.price.unwrap_or(bars.close[bar]))], Glyph::Diamond);
        vec![
            warning(Shape::shade((0..=bar).map(|own| own == bar))),
            Drawing { label: self.label.clone(), ..warning(mark) },
        ]
    }
}
