//! What is written beside the marks of fills.

use super::Shape;
use super::fill_marks::Mark;
use crate::broker::Fill;
use crate::series::{Bars, Column};
use crate::text::excerpt;
use std::collections::BTreeMap;

const LONGEST: usize = 24;
/// The texts travel with every scene, and a script may make up a new one for each order. The newest are kept.
const MOST_TEXTS: usize = 5000;

/// Each order's comment, or else its id, or else its kind if it is a stop or a target: under its bar if it bought, and
/// over it if it sold. `None` if none has a name.
pub fn of_fills(fills: &[Fill], on: &Bars) -> Option<Shape<Column>> {
    let (mut known, mut texts, mut rows) = (BTreeMap::new(), Vec::new(), Vec::new());
    for fill in fills.iter().rev() {
        let called = matches!(Mark::of(fill), Mark::Stop | Mark::Target).then_some(fill.reason);
        let Some(text) = fill.tag.as_ref().map(|tag| tag.signal().trim()).or(called) else { continue };
        let buys = fill.quantity > 0.0;
        if !text.is_empty() && texts.len() < MOST_TEXTS {
            known.entry((text, buys)).or_insert_with(|| {
                texts.push((excerpt(text, LONGEST), buys));
                texts.len() - 1
            });
        }
        let edge = if buys { fill.price.min(on.low[fill.bar]) } else { fill.price.max(on.high[fill.bar]) };
        rows.extend(known.get(&(text, buys)).map(|&pick| [fill.bar as f64, edge, pick as f64]));
    }
    let [bars, values, picks] = [0, 1, 2].map(|part| rows.iter().rev().map(|row| row[part]).collect());
    (!rows.is_empty()).then_some(Shape::Captions { bars, values, picks, texts })
}
