//! The main thread's picture of the trades.

use super::Fallible;
use super::view::{ChartView, paint};
use crate::chart::scatter;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

#[wasm_bindgen]
impl ChartView {
    /// Gives each dot's x and y in turn, in CSS pixels.
    #[wasm_bindgen(js_name = drawScatter)]
    pub fn draw_scatter(
        &self,
        canvas: &HtmlCanvasElement,
        ratio: f64,
        x_label: &str,
        xs: &[f64],
        ys: &[f64],
    ) -> Fallible<Vec<f64>> {
        let (size, mut places) = ([canvas.width(), canvas.height()].map(f64::from), Vec::new());
        paint(canvas, ratio, |painter| places = scatter::draw(painter, &self.0.theme(), size, x_label, [xs, ys]))?;
        Ok(places.as_flattened().iter().map(|pixel| pixel / ratio).collect())
    }
}
