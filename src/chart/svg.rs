//! The chart as an SVG document.

use super::curve;
use super::painter::{Align, Painter, SUBPIXELS};
use super::state::Chart;
use crate::report::Curve;
use plotters::backend::{DrawingBackend, SVGBackend};

/// plotters' SVG back end divides font sizes by this.
const FONT_SCALE: f64 = 1.24;
const CURVE_HEIGHT: f64 = 300.0;

/// The chart at its size in CSS pixels, with its legends, and then the curves below it.
pub fn render(chart: &mut Chart, curves: &[Curve]) -> String {
    let (size, ratio, frame) = (chart.size, chart.ratio, chart.frame.take());
    let [width, height] = size.map(|pixels| (pixels / ratio).round());
    let top = if chart.panes.is_empty() { 0.0 } else { height };
    let total = (top + curves.len() as f64 * CURVE_HEIGHT).max(1.0);
    (chart.size, chart.ratio) = ([width, top], 1.0);

    let mut svg = String::new();
    let fine = ((width * SUBPIXELS) as u32, (total * SUBPIXELS) as u32);
    let mut backend = SVGBackend::with_string(&mut svg, fine);
    let mut painter = Painter::new(&mut backend, 1.0, FONT_SCALE);
    chart.draw(&mut painter);
    chart.draw_legends(&mut painter);
    for (place, curve) in curves.iter().enumerate() {
        let top = top + place as f64 * CURVE_HEIGHT;
        curve::draw(&mut painter, curve, &chart.theme(), top, [width, CURVE_HEIGHT], None);
        painter.text(&curve.title, [width - 14.0, top + 10.0], Align::Right, chart.theme().text, true);
    }
    // Writing to a string cannot fail.
    let _ = backend.present();
    drop(backend);
    (chart.size, chart.ratio, chart.frame) = (size, ratio, frame);
    let sized = format!(r#"width="{width}" height="{total}" stroke-linejoin="round""#);
    svg.replacen(&format!(r#"width="{}" height="{}""#, fine.0, fine.1), &sized, 1)
}
