//! The one layer that talks to plotters, and protects it.
//!
//! plotters has whole-number coordinates, no pixel ratio and no clipping, and measures text through the DOM. So callers
//! work in device pixels with fractions; shapes are clipped here and handed over in eighths of a pixel, which the
//! surface scales back; and text widths are estimated.

use super::clip::{Point, Rect};
use plotters::backend::DrawingBackend;
use plotters::element::{Circle, DashedPathElement, Drawable, PathElement, Polygon, Rectangle, Text};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, RGBAColor, ShapeStyle, TextStyle};

/// The back end's units in one device pixel.
pub const SUBPIXELS: f64 = 8.0;
/// In CSS pixels.
pub const FONT_SIZE: f64 = 11.0;
const FONT: &str = "Inter, system-ui, Segoe UI, Roboto, Helvetica, Arial, sans-serif";

type Coord = (i32, i32);

enum Element<'a> {
    Path,
    /// With the lengths of a dash and of a gap.
    Dashes(i32, i32),
    Polygon,
    Rectangle,
    Circle(u32),
    Text(&'a str, TextStyle<'a>),
}

/// Any plotters back end.
trait Surface {
    fn draw(&mut self, element: Element, points: &[Coord], style: ShapeStyle);
}

impl<Backend: DrawingBackend> Surface for Backend {
    fn draw(&mut self, element: Element, points: &[Coord], style: ShapeStyle) {
        const NOWHERE: Coord = (0, 0);
        let (at, size) = (points.iter().copied(), (0, 0));
        // Neither a canvas nor a string has a way to fail that a frame could do anything about.
        let _ = match element {
            Element::Path => PathElement::<Coord>::new([], style).draw(at, self, size),
            Element::Dashes(dash, gap) => DashedPathElement::new([NOWHERE; 0], dash, gap, style).draw(at, self, size),
            Element::Polygon => Polygon::<Coord>::new([], style).draw(at, self, size),
            Element::Rectangle => Rectangle::new([NOWHERE; 2], style).draw(at, self, size),
            Element::Circle(radius) => Circle::new(NOWHERE, radius, style).draw(at, self, size),
            Element::Text(text, font) => Text::new(text, NOWHERE, font).draw(at, self, size),
        };
    }
}

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Center,
    Right,
}

type FillRects<'a> = &'a dyn Fn(&mut dyn Iterator<Item = Rect>, RGBAColor);

pub struct Painter<'a> {
    surface: &'a mut dyn Surface,
    /// A quicker way than the back end's to fill many rectangles of one colour.
    pub fill_rects: Option<FillRects<'a>>,
    /// Device pixels in a CSS pixel.
    pub ratio: f64,
    /// What the back end divides font sizes by.
    font_scale: f64,
    /// Shapes are cut to this. Text is not.
    pub clip: Rect,
}

fn coord([x, y]: Point) -> Coord {
    ((x * SUBPIXELS + 0.5).floor() as i32, (y * SUBPIXELS + 0.5).floor() as i32)
}

fn coords(points: &[Point]) -> Vec<Coord> {
    points.iter().copied().map(coord).collect()
}

/// The width of a text in CSS pixels, a little generously.
pub fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        '.' | ',' | ' ' | ':' | 'i' | 'l' | '\'' => 0.3,
        '%' | 'M' | 'W' | 'm' | 'w' | '\u{2e80}'.. => 0.95,
        'a'..='z' => 0.56,
        _ => 0.65,
    };
    text.chars().map(width).sum::<f64>() * FONT_SIZE
}

impl<'a> Painter<'a> {
    /// The back end must show `SUBPIXELS` of its units in each device pixel.
    pub fn new(backend: &'a mut impl DrawingBackend, ratio: f64, font_scale: f64) -> Self {
        Self { surface: backend, fill_rects: None, ratio, font_scale, clip: Rect::default() }
    }

    /// A length in CSS pixels as whole device pixels, at least one.
    pub fn px(&self, css: f64) -> f64 {
        (css * self.ratio + 0.25).floor().max(1.0)
    }

    /// Fills a rectangle, which is crisp if its sides are whole pixels.
    pub fn rect(&mut self, rect: Rect, color: RGBAColor) {
        if let Some(cut) = self.clip.intersect(rect) {
            self.surface.draw(
                Element::Rectangle,
                &[coord([cut.left, cut.top]), coord([cut.right, cut.bottom])],
                color.filled(),
            );
        }
    }

    /// Fills many rectangles, whose sides are whole pixels, as one shape: plotters sets the colour anew for each shape.
    /// They hang from the bottom of the clip by threads that have no width.
    pub fn rects(&mut self, rects: &[Rect], color: RGBAColor) {
        if let Some(fill) = self.fill_rects {
            return fill(&mut rects.iter().filter_map(|&rect| self.clip.intersect(rect)), color);
        }
        let floor = coord([0.0, self.clip.bottom.round()]).1;
        let mut points = Vec::with_capacity(rects.len() * 6);
        for cut in rects.iter().filter_map(|&rect| self.clip.intersect(rect)) {
            let ((left, top), (right, bottom)) = (coord([cut.left, cut.top]), coord([cut.right, cut.bottom]));
            points.extend([(left, floor), (left, top), (right, top), (right, bottom)]);
            if bottom != floor {
                points.extend([(left, bottom), (left, floor)]);
            }
        }
        if !points.is_empty() {
            self.surface.draw(Element::Polygon, &points, color.filled());
        }
    }

    /// A crisp line across the clip.
    pub fn horizontal(&mut self, y: f64, color: RGBAColor) {
        self.rect(Rect::new(self.clip.left, y.floor(), self.clip.right, y.floor() + self.px(1.0)), color);
    }

    pub fn vertical(&mut self, x: f64, color: RGBAColor) {
        self.rect(Rect::new(x.floor(), self.clip.top, x.floor() + self.px(1.0), self.clip.bottom), color);
    }

    /// A crisp dashed line across the clip: at a y if `axis` is 1, and at an x if it is 0.
    pub fn dashed_rule(&mut self, axis: usize, at: f64, color: RGBAColor) {
        let (Rect { left, top, right, bottom }, at, dash, thick) = (self.clip, at.floor(), self.px(4.0), self.px(1.0));
        let (from, to) = if axis == 1 { (left, right) } else { (top, bottom) };
        let starts = (0..((to - from) / (2.0 * dash)).ceil() as usize).map(|place| from + place as f64 * 2.0 * dash);
        let dashes: Vec<Rect> = starts
            .map(|start| {
                if axis == 1 {
                    Rect::new(start, at, start + dash, at + thick)
                } else {
                    Rect::new(at, start, at + thick, start + dash)
                }
            })
            .collect();
        let whole = self.clip;
        if let Some(strip) =
            whole.intersect(if axis == 1 { Rect { top: at, bottom: at + thick, ..whole } } else { whole })
        {
            self.clip = strip;
            self.rects(&dashes, color);
            self.clip = whole;
        }
    }

    /// `width` is in CSS pixels. An undefined point is a gap.
    pub fn line(&mut self, points: &[Point], color: RGBAColor, width: f64, dashed: bool) {
        let unit = self.ratio * SUBPIXELS;
        let style = color.stroke_width((width * unit).round() as u32);
        self.clip.polyline(points, |piece| {
            let mut piece = coords(piece);
            // plotters' dashing never gets past a step of no length.
            piece.dedup();
            let element =
                if dashed { Element::Dashes((4.0 * unit) as i32, (3.0 * unit) as i32) } else { Element::Path };
            self.surface.draw(element, &piece, style);
        });
    }

    pub fn polygon(&mut self, points: Vec<Point>, color: RGBAColor) {
        let points = self.clip.polygon(points);
        if points.len() > 2 {
            self.surface.draw(Element::Polygon, &coords(&points), color.filled());
        }
    }

    /// `radius` is in CSS pixels.
    pub fn dot(&mut self, center: Point, radius: f64, color: RGBAColor) {
        if self.clip.contains(center) {
            self.surface.draw(
                Element::Circle((radius * self.ratio * SUBPIXELS) as u32),
                &[coord(center)],
                color.filled(),
            );
        }
    }

    /// One line of text, centred vertically on `at`.
    pub fn text(&mut self, text: &str, at: Point, align: Align, color: RGBAColor, bold: bool) {
        if !(at[0] + at[1]).is_finite() || text.is_empty() {
            return;
        }
        let size = FONT_SIZE * self.ratio * SUBPIXELS * self.font_scale;
        let font = FontDesc::new(FontFamily::Name(FONT), size, if bold { FontStyle::Bold } else { FontStyle::Normal });
        let anchor = [HPos::Left, HPos::Center, HPos::Right][align as usize];
        let style = font.color(&color).pos(Pos::new(anchor, VPos::Center));
        let text = crate::text::excerpt(text, 200);
        self.surface.draw(
            Element::Text(&text, style),
            &[coord([at[0].round(), (at[1] + self.ratio * 0.5).round()])],
            color.filled(),
        );
    }
}
