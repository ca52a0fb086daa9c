//! US recessions, as dated by the National Bureau of Economic Research. They are known only in hindsight.

use crate::report::{Drawing, Paint, Pane, Runs, Shape, Tone};
use crate::series::{Bars, calendar};

/// The months of each peak and trough, as YYYYMM.
const CYCLES: [[i32; 2]; 15] = [
    [192908, 193303],
    [193705, 193806],
    [194502, 194510],
    [194811, 194910],
    [195307, 195405],
    [195708, 195804],
    [196004, 196102],
    [196912, 197011],
    [197311, 197503],
    [198001, 198007],
    [198107, 198211],
    [199007, 199103],
    [200103, 200111],
    [200712, 200906],
    [202002, 202004],
];

/// From the month after each peak to the end of its trough, as FRED shades them.
pub fn shading(bars: &Bars) -> Drawing {
    let bar_after = |month: i32| bars.index_at_wall(calendar::start_of_month(month / 100 * 12 + month % 100)) as f64;
    let (from, to): (Vec<f64>, Vec<f64>) =
        CYCLES.iter().map(|cycle| cycle.map(bar_after).into()).filter(|(from, to)| from < to).unzip();
    let shape = Shape::Shade(Runs { from: from.into(), to: to.into(), paint: Paint::Plain });
    Drawing { tone: Tone::Muted, label: "US recession".to_owned(), ..Drawing::new(Pane::PRICE, shape) }
}
