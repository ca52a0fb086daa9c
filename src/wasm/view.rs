//! The main thread's side: draws the chart on canvases. Positions are in CSS pixels.

use super::{Fallible, from_json, to_js};
use crate::chart::Rect;
use crate::chart::{Chart, Painter, SUBPIXELS, curve, svg};
use crate::report::Curve;
use crate::series::ColumnId;
use crate::workspace::view::View;
use js_sys::Float64Array;
use plotters::style::RGBAColor;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

fn size(canvas: &HtmlCanvasElement) -> [f64; 2] {
    [canvas.width(), canvas.height()].map(f64::from)
}

/// Clears a canvas and gives `draw` a painter on it.
pub(super) fn paint(canvas: &HtmlCanvasElement, ratio: f64, draw: impl FnOnce(&mut Painter)) -> Fallible<()> {
    let no_canvas = || JsError::new("This browser cannot draw on a canvas.");
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or_else(no_canvas)?.unchecked_into();
    let [width, height] = size(canvas);
    context.set_transform(SUBPIXELS.recip(), 0.0, 0.0, SUBPIXELS.recip(), 0.0, 0.0)?;
    context.clear_rect(0.0, 0.0, width * SUBPIXELS, height * SUBPIXELS);
    context.set_line_join("bevel");
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or_else(no_canvas)?;
    // plotters would set the colour for each rectangle, and one path around them all is several times slower to fill.
    let fill_rects = |rects: &mut dyn Iterator<Item = Rect>, RGBAColor(red, green, blue, opacity)| {
        let (color, mut has_uprights) = (format!("rgba({red},{green},{blue},{opacity})"), false);
        context.set_fill_style_str(&color);
        for rect in rects {
            let [x, y, width, height] = [rect.left, rect.top, rect.width(), rect.height()].map(|px| px * SUBPIXELS);
            if width != SUBPIXELS || (rect.left.fract(), rect.top.fract(), rect.bottom.fract()) != (0.0, 0.0, 0.0) {
                context.fill_rect(x, y, width, height);
                continue;
            }
            // Those one pixel wide are the same pixels as the strokes of one path, in a quarter of the time.
            if !std::mem::replace(&mut has_uprights, true) {
                context.begin_path();
            }
            context.move_to(x + width / 2.0, y);
            context.line_to(x + width / 2.0, y + height);
        }
        if has_uprights {
            context.set_stroke_style_str(&color);
            context.set_line_width(SUBPIXELS);
            context.stroke();
        }
    };
    let stroke_dashes = |points: &[[f64; 2]], RGBAColor(red, green, blue, opacity), width: f64, dashes: [f64; 2]| {
        let lengths: js_sys::Array = dashes.iter().map(|length| JsValue::from(length * SUBPIXELS)).collect();
        context.set_stroke_style_str(&format!("rgba({red},{green},{blue},{opacity})"));
        context.set_line_width(width * SUBPIXELS);
        context.begin_path();
        points.iter().for_each(|[x, y]| context.line_to(x * SUBPIXELS, y * SUBPIXELS));
        // An array of numbers cannot be refused.
        let _ = context.set_line_dash(&lengths);
        context.stroke();
        let _ = context.set_line_dash(&js_sys::Array::new());
    };
    let mut painter = Painter::new(&mut backend, ratio, 1.0);
    painter.stroke_dashes = Some(&stroke_dashes);
    painter.fill_rects = Some(&fill_rects);
    draw(&mut painter);
    Ok(())
}

#[wasm_bindgen]
#[derive(Default)]
pub struct ChartView(
    pub(super) Chart,
    /// As much as has come of a column that is loaded in parts.
    Vec<f64>,
);

#[wasm_bindgen]
impl ChartView {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes room for a column of `len` values, or throws a `Problem`. `keep` are the next scene's columns so far.
    #[wasm_bindgen(js_name = makeRoom)]
    pub fn make_room(&mut self, len: usize, keep: &[ColumnId]) -> Fallible<()> {
        Ok(self.0.make_room(len, keep)?)
    }

    /// The scene was given up to make room, so there is nothing to draw until the next.
    #[wasm_bindgen(js_name = isVacated)]
    pub fn is_vacated(&self) -> bool {
        self.0.is_vacated
    }

    /// Takes a column that the next scene needs.
    pub fn load(&mut self, id: ColumnId, values: Vec<f64>) {
        self.0.load(id, values.into());
    }

    /// The same for the part from `first` on of a column of `len` values. The parts come in order.
    #[wasm_bindgen(js_name = loadPart)]
    pub fn load_part(&mut self, id: ColumnId, len: usize, first: usize, part: &Float64Array) {
        if first == 0 {
            self.1 = Vec::with_capacity(len);
        }
        self.1.resize(first + part.length() as usize, 0.0);
        part.copy_to(&mut self.1[first..]);
        if self.1.len() == len {
            self.0.load(id, std::mem::take(&mut self.1).into());
        }
    }

    /// Gives whether the bars are others than before.
    pub fn show(&mut self, scene: &str) -> Fallible<bool> {
        from_json(scene).map(|scene| self.0.show(scene))
    }

    pub fn clear(&mut self) {
        self.0.show(Default::default());
    }

    /// Takes a `Look` as JSON, and gives the colours for up, down and the studies.
    #[wasm_bindgen(js_name = setLook)]
    pub fn set_look(&mut self, look: &str) -> Fallible<Vec<String>> {
        self.0.set_look(from_json(look)?);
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

    /// As `barAt`, but it runs on past the last bar.
    #[wasm_bindgen(js_name = placeAt)]
    pub fn place_at(&self, x: f64) -> Option<usize> {
        self.0.place_at(x * self.0.ratio)
    }

    #[wasm_bindgen(js_name = barAtTime)]
    pub fn bar_at_time(&self, time: f64) -> Option<usize> {
        self.0.bar_at_time(time)
    }

    /// A `Hit`, or null.
    pub fn hit(&self, x: f64, y: f64) -> Fallible<JsValue> {
        to_js(&self.0.hit([x, y].map(|pixels| pixels * self.0.ratio)))
    }

    pub fn tooltip(&self, x: f64, y: f64) -> Option<String> {
        self.0.tooltip([x, y].map(|pixels| pixels * self.0.ratio)).map(str::to_owned)
    }

    /// The scene's `SpokenTable[]`.
    pub fn tables(&self) -> Fallible<JsValue> {
        to_js(&self.0.tables())
    }

    /// The scene's `PanePart[]`.
    pub fn parts(&self) -> Fallible<JsValue> {
        to_js(&self.0.parts())
    }

    /// Makes a pane's values `factor` times as tall, and moves them down. Its axis stays so until `fit`.
    #[wasm_bindgen(js_name = moveValues)]
    pub fn move_values(&mut self, pane: &str, factor: f64, down: f64) {
        self.0.move_values(pane, factor, down * self.0.ratio);
    }

    /// Without a key, every pane.
    pub fn fit(&mut self, pane: Option<String>) {
        self.0.fit(pane.as_deref());
    }

    /// As a `View` has them.
    pub fn held(&self) -> Fallible<JsValue> {
        to_js(&self.0.held)
    }

    pub fn beyond(&self) -> f64 {
        self.0.beyond()
    }

    /// Goes to the dates and the axes of a `View`, given as JSON.
    pub fn frame(&mut self, view: &str) -> Fallible<()> {
        self.0.show_all();
        from_json(view).map(|view: View| view.frame(&mut self.0))
    }

    /// Gives the bar, or throws a `Problem`.
    #[wasm_bindgen(js_name = goTo)]
    pub fn go_to(&mut self, date: &str) -> Fallible<usize> {
        Ok(self.0.go_to(date)?)
    }

    #[wasm_bindgen(js_name = showDays)]
    pub fn show_days(&mut self, days: u32) {
        self.0.show_days(days);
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
