//! The main thread's side: draws the chart on canvases. Positions are in CSS pixels.

use super::{Fallible, from_json, to_js};
use crate::chart::Rect;
use crate::chart::{Chart, Painter, SUBPIXELS, curve, svg};
use crate::report::Curve;
use crate::series::ColumnId;
use plotters::style::RGBAColor;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

fn size(canvas: &HtmlCanvasElement) -> [f64; 2] {
    [canvas.width(), canvas.height()].map(f64::from)
}

/// Clears a canvas and gives `draw` a painter on it.
fn paint(canvas: &HtmlCanvasElement, ratio: f64, draw: impl FnOnce(&mut Painter)) -> Fallible<()> {
    let no_canvas = || JsError::new("This browser cannot draw on a canvas.");
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or_else(no_canvas)?.unchecked_into();
    let [width, height] = size(canvas);
    context.set_transform(SUBPIXELS.recip(), 0.0, 0.0, SUBPIXELS.recip(), 0.0, 0.0)?;
    context.clear_rect(0.0, 0.0, width * SUBPIXELS, height * SUBPIXELS);
    context.set_line_join("bevel");
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or_else(no_canvas)?;
    // plotters would set the colour for each rectangle, and one path around them all is several times slower to fill.
    let fill_rects = |rects: &mut dyn Iterator<Item = Rect>, RGBAColor(red, green, blue, opacity)| {
        context.set_fill_style_str(&format!("rgba({red},{green},{blue},{opacity})"));
        for rect in rects {
            let [x, y, width, height] = [rect.left, rect.top, rect.width(), rect.height()].map(|px| px * SUBPIXELS);
            context.fill_rect(x, y, width, height);
        }
    };
    let mut painter = Painter::new(&mut backend, ratio, 1.0);
    painter.fill_rects = Some(&fill_rects);
    draw(&mut painter);
    Ok(())
}

#[wasm_bindgen]
#[derive(Default)]
pub struct ChartView(Chart);

#[wasm_bindgen]
impl ChartView {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes a column that the next scene needs.
    pub fn load(&mut self, id: ColumnId, values: Vec<f64>) {
        self.0.load(id, values.into());
    }

    pub fn show(&mut self, scene: &str) -> Fallible<()> {
        from_json(scene).map(|scene| self.0.show(scene))
    }

    pub fn clear(&mut self) {
        self.0.show(Default::default());
    }

    /// Takes a `Look` as JSON, and gives the colours for up, down and the studies.
    #[wasm_bindgen(js_name = setLook)]
    pub fn set_look(&mut self, look: &str) -> Fallible<Vec<String>> {
        self.0.look = from_json(look)?;
        Ok(self.0.theme().swatches())
    }

    /// `ratio` is the canvas's pixels in a CSS pixel.
    pub fn draw(&mut self, canvas: &HtmlCanvasElement, ratio: f64) -> Fallible<()> {
        (self.0.size, self.0.ratio) = (size(canvas), ratio);
        paint(canvas, ratio, |painter| self.0.draw(painter))
    }

    /// Draws the last frame again with its legends, for a picture.
    #[wasm_bindgen(js_name = drawPicture)]
    pub fn draw_picture(&mut self, canvas: &HtmlCanvasElement, ratio: f64) -> Fallible<()> {
        (self.0.size, self.0.ratio) = (size(canvas), ratio);
        paint(canvas, ratio, |painter| {
            self.0.draw(painter);
            self.0.draw_legends(painter);
        })
    }

    /// The chart at a size in CSS pixels, and below it `Curve[]`, given as JSON.
    pub fn svg(&mut self, curves: &str, width: f64, height: f64) -> Fallible<String> {
        let (curves, size): (Vec<_>, _) = (from_json(curves)?, self.0.size);
        self.0.size = [width, height].map(|side| side * self.0.ratio);
        let svg = svg::render(&mut self.0, &curves);
        self.0.size = size;
        Ok(svg)
    }

    /// Draws the crosshair at a bar, if one is given, and gives the `PaneLegend[]` there.
    #[wasm_bindgen(js_name = drawCursor)]
    pub fn draw_cursor(&self, canvas: &HtmlCanvasElement, bar: Option<usize>, y: Option<f64>) -> Fallible<JsValue> {
        if let Some(bar) = bar {
            paint(canvas, self.0.ratio, |painter| self.0.draw_cursor(painter, bar, y.map(|y| y * self.0.ratio)))?;
        }
        to_js(&self.0.legends(bar))
    }

    #[wasm_bindgen(js_name = barAt)]
    pub fn bar_at(&self, x: f64) -> Option<usize> {
        self.0.bar_at(x * self.0.ratio)
    }

    #[wasm_bindgen(js_name = barAtTime)]
    pub fn bar_at_time(&self, time: f64) -> Option<usize> {
        self.0.bar_at_time(time)
    }

    /// A `Hit`, or null.
    pub fn hit(&self, x: f64, y: f64) -> Fallible<JsValue> {
        to_js(&self.0.hit([x, y].map(|pixels| pixels * self.0.ratio)))
    }

    pub fn zoom(&mut self, x: f64, factor: f64) {
        self.0.zoom(x * self.0.ratio, factor);
    }

    pub fn pan(&mut self, pixels: f64) {
        self.0.pan(pixels * self.0.ratio);
    }

    #[wasm_bindgen(js_name = showAll)]
    pub fn show_all(&mut self) {
        self.0.show_all();
    }

    /// 0 is the year to date.
    #[wasm_bindgen(js_name = showMonths)]
    pub fn show_months(&mut self, months: i32) {
        self.0.show_months(months);
    }

    #[wasm_bindgen(js_name = showTimes)]
    pub fn show_times(&mut self, from: f64, to: f64) {
        self.0.show_times(from, to);
    }

    pub fn reveal(&mut self, from: f64, to: f64) {
        self.0.reveal(from, to);
    }

    /// The times of the first and last bars in view, unless all are.
    pub fn range(&self) -> Option<Vec<f64>> {
        self.0.range().filter(|_| !self.0.shows_all()).map(Vec::from)
    }

    /// Draws a `Curve` as JSON, with a reading at `pointer`. Gives the x value there.
    #[wasm_bindgen(js_name = drawCurve)]
    pub fn draw_curve(
        &self,
        canvas: &HtmlCanvasElement,
        ratio: f64,
        json: &str,
        pointer: Option<f64>,
    ) -> Fallible<Option<f64>> {
        let (curve, pointer): (Curve, _) = (from_json(json)?, pointer.map(|x| x * ratio));
        paint(canvas, ratio, |painter| curve::draw(painter, &curve, &self.0.theme(), 0.0, size(canvas), pointer))?;
        Ok(pointer.map(|x| curve::value_at(&curve, size(canvas), ratio, x)))
    }
}
