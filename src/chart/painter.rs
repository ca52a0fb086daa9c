//! The one layer that talks to plotters, and protects it.
//!
//! plotters has whole-number coordinates, no pixel ratio and no clipping, and measures text through the DOM. So callers
//! work in device pixels with fractions; shapes are clipped here and handed over in eighths of a pixel, which the
//! surface scales back; and text widths are estimated.

use super::clip::{Point, Rect};
use crate::report::Dash;
use crate::report::sketch::Face;
use plotters::backend::DrawingBackend;
use plotters::element::{Circle, DashedPathElement, Drawable, PathElement, Polygon, Rectangle, Text};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, RGBAColor, ShapeStyle, TextStyle};

/// The back end's units in one device pixel.
pub const SUBPIXELS: f64 = 8.0;
/// In CSS pixels.
pub const FONT_SIZE: f64 = 11.0;
const FONT: &str = "Inter, system-ui, Segoe UI, Roboto, Helvetica, Arial, sans-serif";
const MONOSPACE: &str = "ui-monospace, Menlo, Consolas, DejaVu Sans Mono, monospace";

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
/// With the line's width, and the lengths of a dash and of a gap, in device pixels.
type StrokeDashes<'a> = &'a dyn Fn(&[Point], RGBAColor, f64, [f64; 2]);

pub struct Painter<'a> {
    surface: &'a mut dyn Surface,
    /// A quicker way than the back end's to fill many rectangles of one colour.
    pub fill_rects: Option<FillRects<'a>>,
    /// The same for a dashed line, of which the back end makes a shape for each dash.
    pub stroke_dashes: Option<StrokeDashes<'a>>,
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

/// The lengths of a dash and of a gap, in CSS pixels.
fn pattern(dash: Dash, width: f64) -> Option<[f64; 2]> {
    match dash {
        Dash::Solid => None,
        Dash::Dashed => Some([3.0 + 2.0 * width; 2]),
        Dash::Dotted => Some([width, 1.0 + 2.0 * width]),
    }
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
        Self { surface: backend, fill_rects: None, stroke_dashes: None, ratio, font_scale, clip: Rect::default() }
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
        self.broken_rule(axis, at, color, self.px(1.0), [self.px(4.0); 2]);
    }

    /// A crisp line across the clip, with its middle at `y` and a width in CSS pixels.
    pub fn rule(&mut self, y: f64, color: RGBAColor, width: f64, dash: Dash) {
        let thick = self.px(width);
        let top = (y - (thick - 1.0) / 2.0).floor();
        match pattern(dash, width) {
            Some(lengths) => self.broken_rule(1, top, color, thick, lengths.map(|length| self.px(length))),
            None => self.rect(Rect { top, bottom: top + thick, ..self.clip }, color),
        }
    }

    fn broken_rule(&mut self, axis: usize, at: f64, color: RGBAColor, thick: f64, [dash, gap]: [f64; 2]) {
        let (Rect { left, top, right, bottom }, at) = (self.clip, at.floor());
        let (from, to) = if axis == 1 { (left, right) } else { (top, bottom) };
        let starts = (0..((to - from) / (dash + gap)).ceil() as usize).map(|place| from + place as f64 * (dash + gap));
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
        self.stroke(points, color, width, dashed.then_some([4.0, 3.0]));
    }

    /// A line whose dashes grow with its width. Each dash is a shape, so a long zigzag is drawn fainter instead.
    pub fn patterned(&mut self, points: &[Point], color: RGBAColor, width: f64, dash: Dash) {
        let climb =
            || points.windows(2).map(|pair| (pair[1][1] - pair[0][1]).abs().min(self.clip.height())).sum::<f64>();
        match pattern(dash, width) {
            Some(_) if climb() > 8.0 * self.clip.width() => self.stroke(points, color.mix(0.55), width, None),
            lengths => self.stroke(points, color, width, lengths),
        }
    }

    /// A straight line, which is crisp if it is level or upright. `width` is in CSS pixels.
    pub fn segment(&mut self, mut ends: [Point; 2], color: RGBAColor, width: f64, dash: Dash) {
        let (thick, dashes) =
            (self.px(width), pattern(dash, width).map(|lengths| lengths.map(|length| self.px(length))));
        let steady = [1, 0].into_iter().find(|&axis| ends[0][axis] == ends[1][axis]);
        if color.3 == 0.0 {
            return;
        } else if let Some(axis) = steady {
            let start = ends[0][axis].floor() - ((thick - 1.0) / 2.0).floor();
            let along = ends.map(|end| end[1 - axis].floor());
            let (from, to, whole) = (along[0].min(along[1]), along[0].max(along[1]), self.clip);
            let strip = if axis == 1 {
                Rect::new(from, start, to, start + thick)
            } else {
                Rect::new(start, from, start + thick, to)
            };
            let Some(strip) = whole.intersect(strip) else { return };
            match dashes {
                None => return self.rects(&[strip], color),
                Some(dashes) if self.stroke_dashes.is_none() => {
                    self.clip = strip;
                    self.broken_rule(axis, start, color, thick, dashes);
                    self.clip = whole;
                    return;
                }
                Some(_) => {
                    ends = [from, to].map(|along| {
                        if axis == 1 { [along, start + thick / 2.0] } else { [start + thick / 2.0, along] }
                    });
                }
            }
        }
        self.stroke(&ends, color, thick / self.ratio, dashes.map(|lengths| lengths.map(|length| length / self.ratio)));
    }

    /// A border inside a rectangle, all in whole device pixels.
    pub fn frame(&mut self, outer: Rect, thick: f64, color: RGBAColor) {
        let inner = outer.shrunk([thick; 2]);
        let sides = [
            Rect { bottom: inner.top, ..outer },
            Rect { top: inner.bottom.max(inner.top), ..outer },
            Rect { left: outer.left, right: inner.left, ..inner },
            Rect { left: inner.right.max(inner.left), right: outer.right, ..inner },
        ];
        self.rects(&sides, color);
    }

    fn stroke(&mut self, points: &[Point], color: RGBAColor, width: f64, dashes: Option<[f64; 2]>) {
        let unit = self.ratio * SUBPIXELS;
        let style = color.stroke_width((width * unit).round() as u32);
        self.clip.polyline(points, |piece| {
            if let (Some(stroke), Some(dashes)) = (self.stroke_dashes, dashes) {
                return stroke(piece, color, width * self.ratio, dashes.map(|length| length * self.ratio));
            }
            let mut piece = coords(piece);
            // plotters' dashing never gets past a step of no length.
            piece.dedup();
            let element =
                dashes.map_or(Element::Path, |[dash, gap]| Element::Dashes((dash * unit) as i32, (gap * unit) as i32));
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

    /// A dot that is cut to the clip, as a large one must be.
    pub fn disc(&mut self, [x, y]: Point, radius: f64, color: RGBAColor) {
        let reach = radius * self.ratio;
        if self.clip.holds(Rect::new(x - reach, y - reach, x + reach, y + reach)) {
            return self.dot([x, y], radius, color);
        }
        let rim = (0..24).map(|step| libm::sincos(f64::from(step) * std::f64::consts::TAU / 24.0));
        self.polygon(rim.map(|(sin, cos)| [x + reach * cos, y + reach * sin]).collect(), color);
    }

    /// One line of text, centred vertically on `at`.
    pub fn text(&mut self, text: &str, at: Point, align: Align, color: RGBAColor, bold: bool) {
        self.sized_text(text, at, align, color, bold, FONT_SIZE);
    }

    /// `size` is in CSS pixels.
    pub fn sized_text(&mut self, text: &str, at: Point, align: Align, color: RGBAColor, bold: bool, size: f64) {
        self.faced_text(text, at, align, color, Face { bold, ..Face::default() }, size);
    }

    /// plotters has no font that is both bold and italic.
    pub fn faced_text(&mut self, text: &str, at: Point, align: Align, color: RGBAColor, face: Face, size: f64) {
        if !(at[0] + at[1]).is_finite() || text.is_empty() {
            return;
        }
        let size = size * self.ratio * SUBPIXELS * self.font_scale;
        let style = match face {
            Face { bold: true, .. } => FontStyle::Bold,
            Face { italic: true, .. } => FontStyle::Italic,
            _ => FontStyle::Normal,
        };
        let font = FontDesc::new(FontFamily::Name(if face.monospace { MONOSPACE } else { FONT }), size, style);
        let anchor = [HPos::Left, HPos::Center, HPos::Right][align as usize];
        let style = font.color(&color).pos(Pos::new(anchor, VPos::Center));
        let text = crate::text::excerpt(text, 500);
        self.surface.draw(
            Element::Text(&text, style),
            &[coord([at[0].round(), (at[1] + self.ratio * 0.5).round()])],
            color.filled(),
        );
    }
}
