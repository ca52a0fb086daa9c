//! A drawing as a workspace holds it, and its limits.

use crate::chart::arrangement::{LineStyle, opaque};
use crate::error::{Error, Result};
use serde::{Deserialize, Serialize};

const MOST_DRAWINGS: usize = 500;
pub const MOST_LETTERS: usize = 500;
const WIDEST: u8 = 4;
/// Some three thousand years from 1970, and more than any price.
const FARTHEST: Spot = [1e14, 1e18];

/// A time in milliseconds, and a price.
pub type Spot = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Tool {
    Trend,
    Ray,
    Horizontal,
    Vertical,
    /// A line, and then a point on its parallel.
    Channel,
    Rectangle,
    Fibonacci,
    Text,
    /// The entry, the target and the stop. It ends at the target's time.
    Long,
    Short,
    Ruler,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct HandDrawing {
    /// The id of the file that it was drawn on, and the series' name unless that is the file's main one.
    pub data: String,
    #[serde(default)]
    pub series: Option<String>,
    /// The pane's key.
    pub pane: String,
    pub tool: Tool,
    pub points: Vec<Spot>,
    /// As `#rrggbb`.
    pub color: String,
    pub width: u8,
    #[serde(default)]
    pub dash: LineStyle,
    #[serde(default)]
    pub text: String,
}

impl Tool {
    pub fn points(self) -> usize {
        match self {
            Self::Horizontal | Self::Vertical | Self::Text => 1,
            Self::Trend | Self::Ray | Self::Rectangle | Self::Fibonacci | Self::Ruler => 2,
            Self::Channel | Self::Long | Self::Short => 3,
        }
    }
}

impl HandDrawing {
    /// As 0xRRGGBBAA.
    pub(super) fn ink(&self) -> Option<u32> {
        opaque(&self.color)
    }

    fn fault(&self) -> Option<String> {
        let (letters, needed) = (self.text.chars().count(), self.tool.points());
        let is_near = |spot: &Spot| spot[0].abs() <= FARTHEST[0] && spot[1].abs() <= FARTHEST[1];
        let price = |point: usize| self.points[point][1];
        Some(if letters > MOST_LETTERS {
            format!("may have {MOST_LETTERS} characters of text at most, not {letters}")
        } else if self.points.len() != needed {
            format!("needs {}, not {}", crate::text::count(needed, "point"), self.points.len())
        } else if !self.points.iter().all(is_near) {
            "has a time or a price that is out of range".to_owned()
        } else if self.tool == Tool::Long && !(price(2) < price(0) && price(0) < price(1)) {
            "is a long position, so it needs its target above its entry and its stop below".to_owned()
        } else if self.tool == Tool::Short && !(price(1) < price(0) && price(0) < price(2)) {
            "is a short position, so it needs its target below its entry and its stop above".to_owned()
        } else if self.ink().is_none() {
            "needs a colour such as #2962ff".to_owned()
        } else if !(1..=WIDEST).contains(&self.width) {
            format!("needs a width from 1 to {WIDEST}, not {}", self.width)
        } else if self.data.len() + self.pane.len() + self.series.as_ref().map_or(0, String::len) > 4 * MOST_LETTERS {
            "names a series or a pane that is too long".to_owned()
        } else {
            return None;
        })
    }
}

pub fn check(drawings: &[HandDrawing]) -> Result<()> {
    if drawings.len() > MOST_DRAWINGS {
        let count = drawings.len();
        return Err(Error::new(format!(
            "A workspace may hold {MOST_DRAWINGS} drawings at most, not {count}. Remove some."
        )));
    }
    let fault = drawings.iter().zip(1..).find_map(|(drawing, number)| Some((number, drawing.fault()?)));
    fault.map_or(Ok(()), |(number, fault): (usize, _)| Err(Error::new(format!("Drawing {number} {fault}."))))
}

#[cfg(test)]
impl HandDrawing {
    /// On the price of the file whose id is “0”.
    pub fn of(tool: Tool, points: &[Spot]) -> Self {
        Self {
            data: "0".to_owned(),
            series: None,
            pane: "Price".to_owned(),
            tool,
            points: points.to_vec(),
            color: "#010203".to_owned(),
            width: 2,
            dash: LineStyle::Solid,
            text: String::new(),
        }
    }
}
