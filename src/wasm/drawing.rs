//! The main thread's side of drawing by hand, and of replay. Positions are in CSS pixels.

use super::view::ChartView;
use super::{Fallible, from_json, to_js};
use crate::chart::{Outlook, hand};
use wasm_bindgen::prelude::*;

/// What was in view before a scene was shown.
#[wasm_bindgen]
pub struct EarlierView(Outlook);

#[wasm_bindgen(js_name = mostLetters)]
pub fn most_letters() -> usize {
    hand::MOST_LETTERS
}

#[wasm_bindgen]
impl ChartView {
    /// Takes `HandDrawing[]` as JSON, with the place of the one that is selected, and of its chosen handle.
    #[wasm_bindgen(js_name = setDrawings)]
    pub fn set_drawings(&mut self, drawings: &str, selected: Option<usize>, handle: Option<usize>) -> Fallible<()> {
        let hand = &mut self.0.hand;
        (hand.drawings, hand.selected, hand.handle) = (from_json(drawings)?, selected, handle);
        Ok(())
    }

    #[wasm_bindgen(js_name = paneKeyAt)]
    pub fn pane_key_at(&self, x: f64, y: f64) -> Option<String> {
        self.0.pane_at([x, y].map(|css| css * self.0.ratio)).map(str::to_owned)
    }

    /// Left, top, right and bottom.
    #[wasm_bindgen(js_name = edgesOf)]
    pub fn edges_of(&self, pane: &str) -> Option<Vec<f64>> {
        Some(self.0.edges_of(pane)?.map(|pixels| pixels / self.0.ratio).into())
    }

    /// A time and a price, snapped to a price within `reach`.
    #[wasm_bindgen(js_name = spotAt)]
    pub fn spot_at(&self, pane: &str, x: f64, y: f64, reach: f64) -> Option<Vec<f64>> {
        self.0.spot_at(pane, [x, y].map(|css| css * self.0.ratio), reach * self.0.ratio).map(Vec::from)
    }

    #[wasm_bindgen(js_name = pixelOf)]
    pub fn pixel_of(&self, pane: &str, time: f64, price: f64) -> Option<Vec<f64>> {
        Some(self.0.pixel_of(pane, [time, price])?.map(|pixels| pixels / self.0.ratio).into())
    }

    /// Moved by whole bars and down the screen, where it `snaps` to the first price on its way.
    pub fn shifted(&self, pane: &str, time: f64, price: f64, bars: f64, down: f64, snaps: bool) -> Option<Vec<f64>> {
        let (spot, down) = (self.0.shifted(pane, [time, price], bars, 0.0)?, down * self.0.ratio);
        if snaps { self.0.stepped(pane, spot, down) } else { self.0.shifted(pane, spot, 0.0, down) }.map(Vec::from)
    }

    /// It may lie before the first bar, or after the last.
    #[wasm_bindgen(js_name = barOf)]
    pub fn bar_of(&self, time: f64) -> f64 {
        self.0.bar_of(time)
    }

    /// The date and the price.
    #[wasm_bindgen(js_name = writeSpot)]
    pub fn write_spot(&self, pane: &str, time: f64, price: f64) -> Option<Vec<String>> {
        self.0.write_spot(pane, [time, price]).map(Vec::from)
    }

    /// A `Grip`, or null.
    pub fn grip(&self, x: f64, y: f64, reach: f64) -> Fallible<JsValue> {
        to_js(&self.0.grip([x, y].map(|css| css * self.0.ratio), reach * self.0.ratio))
    }

    /// Takes the times of the bars that a replay has yet to show, for the next scene.
    #[wasm_bindgen(js_name = setAhead)]
    pub fn set_ahead(&mut self, times: Vec<f64>) {
        self.0.hand.ahead = times;
    }

    pub fn outlook(&self) -> EarlierView {
        EarlierView(self.0.outlook())
    }

    pub fn resume(&mut self, earlier: EarlierView, follows: bool) {
        self.0.resume(earlier.0, follows);
    }
}
