//! The lines, boxes and labels that each tool is made of.

use super::drawing::{HandDrawing, Spot, Tool};
use super::timeline::Timeline;
use crate::chart::clip::{Point, Rect};
use crate::chart::painter::text_width;
use crate::chart::pyramid::{Extent, Loaded, Pyramid};
use crate::chart::scale::Scale;
use crate::chart::theme::{Theme, ink_on, rgba};
use crate::chart::viewport::Across;
use crate::report::sketch::{Badge, Outline, Piece, Side, Sketch, Subject, Words};
use crate::report::{Anchor, Dash, Tone};
use crate::series::calendar::{self, DAY, HOUR, MINUTE};
use crate::series::{Millis, Zone};
use crate::text::{self, Unit};
use plotters::style::RGBAColor;
use std::rc::Rc;

const RETRACEMENTS: [f64; 7] = [0.0, 0.236, 0.382, 0.5, 0.618, 0.786, 1.0];
/// In CSS pixels.
const LABEL_SIZE: f64 = 11.0;
const TINT: u32 = 0x22;

/// A pane of a frame, as a drawing sees it.
pub struct Sheet<'a> {
    pub key: &'a str,
    pub unit: Unit,
    pub rect: Rect,
    pub scale: Scale,
    pub across: &'a Across,
    pub timeline: Timeline<'a>,
    /// That of the labels, for intraday bars.
    pub zone: Option<&'a Zone>,
    pub theme: &'a Theme,
    pub ratio: f64,
    /// The lows and the highs of the pane's candles, or its first line twice.
    pub plotted: Option<[&'a Loaded; 2]>,
}

impl Sheet<'_> {
    pub fn pixel(&self, [time, price]: Spot) -> Point {
        [self.across.x(self.timeline.bar(time)), self.scale.pixel(price)]
    }

    pub fn date(&self, time: f64) -> String {
        calendar::label(self.zone.map_or(time as Millis, |zone| zone.wall(time as Millis)), self.zone.is_some())
    }

    fn bar_at(&self, x: f64) -> f64 {
        self.across.position(x) - 0.5
    }

    /// Whether a label that reaches so far right of a point, or left, would be in view, and clear of what is plotted.
    fn suits(&self, [bar, price]: Point, reach: f64) -> [bool; 2] {
        let (x, y, half) = (self.across.x(bar), self.scale.pixel(price), 0.6 * LABEL_SIZE * self.ratio);
        let Rect { left, top, right, bottom } = Rect::new(x.min(x + reach), y - half, x.max(x + reach), y + half);
        let bars = self.across.position(left) as usize..self.across.position(right).ceil() as usize;
        let is_clear = self.plotted.is_none_or(|[lows, highs]| {
            let Extent { low, high } = lows.extent(bars.clone()).join(highs.extent(bars));
            low > high || self.scale.pixel(high) > bottom || self.scale.pixel(low) < top
        });
        [left >= self.rect.left - self.ratio && right <= self.rect.right + self.ratio, is_clear]
    }

    /// As “+12.50 (+2.31%)”.
    fn change(&self, from: f64, to: f64) -> String {
        let sign = if to > from { "+" } else { "" };
        let amount = format!("{sign}{}", self.unit.write(to - from));
        let is_share = matches!(self.unit, Unit::Fraction(_) | Unit::Percent | Unit::PercentTo(_));
        if from > 0.0 && !is_share {
            format!("{amount} ({sign}{})", Unit::SHARE.write(to / from - 1.0))
        } else {
            amount
        }
    }
}

fn packed(RGBAColor(red, green, blue, _): RGBAColor) -> u32 {
    u32::from_be_bytes([red, green, blue, 0xff])
}

fn tint(color: u32) -> u32 {
    color & !0xff | TINT
}

fn duration(length: Millis) -> String {
    let parts = [(length / DAY, "d"), (length % DAY / HOUR, "h"), (length % HOUR / MINUTE, "m")];
    parts.iter().filter(|part| part.0 > 0).map(|(count, unit)| format!(" {count}{unit}")).collect()
}

/// Its points are each a bar and a price.
struct Maker<'a> {
    sheet: &'a Sheet<'a>,
    pen: Outline,
    points: Vec<Point>,
    pieces: Vec<Piece>,
}

impl Maker<'_> {
    fn add(&mut self, subject: Subject, points: &[Point]) {
        let first = self.points.len();
        self.points.extend(points);
        self.pieces.push(Piece { points: first..self.points.len(), order: self.pieces.len(), subject });
    }

    fn line(&mut self, ends: [Point; 2], extension: [bool; 2]) {
        self.add(Subject::Line { outline: self.pen, extension }, &ends);
    }

    fn area(&mut self, corners: [Point; 2], outline: Outline, fill: u32) {
        self.add(
            Subject::Box { outline, extension: [false; 2], fill, words: Words::default(), wraps: false },
            &corners,
        );
    }

    /// `side` is that of the label on which its point lies. It is a box of colour `fill`, unless that is 0.
    fn label(&mut self, at: Point, side: Side, text: String, fill: u32, size: f64) {
        let color = if fill == 0 { self.pen.color } else { packed(ink_on(rgba(fill))) };
        self.inked_label(at, side, text, [color, fill], size);
    }

    fn inked_label(&mut self, at: Point, side: Side, text: String, [color, fill]: [u32; 2], size: f64) {
        let words = Words { text, color, size: Some(size), side: [-side[0].abs(), 0], ..Words::default() };
        let (badge, tooltip) = (Badge::Bubble(side), String::new());
        if !words.text.is_empty() {
            self.add(Subject::Label { badge, anchor: Anchor::At, color: fill, words, tooltip }, &[at]);
        }
    }

    /// The price halfway between two on the screen.
    fn midway(&self, a: f64, b: f64) -> f64 {
        let scale = self.sheet.scale;
        scale.value((scale.pixel(a) + scale.pixel(b)) / 2.0)
    }

    /// Parallel on the screen, whatever the scale.
    fn channel(&mut self, [a, b, through]: [Point; 3]) {
        let scale = self.sheet.scale;
        let [c, d] = if a[0] == b[0] {
            [a, b].map(|end| [through[0], end[1]])
        } else {
            let [from, to] = [a, b].map(|end| scale.pixel(end[1]));
            let gap = scale.pixel(through[1]) - from - (to - from) * (through[0] - a[0]) / (b[0] - a[0]);
            [[a[0], scale.value(from + gap)], [b[0], scale.value(to + gap)]]
        };
        self.add(Subject::Between { fill: tint(self.pen.color), extensions: [[false; 2]; 2] }, &[a, b, c, d]);
        self.line([a, b], [false; 2]);
        self.line([c, d], [false; 2]);
        let middle = [[a, c], [b, d]].map(|[a, b]| [(a[0] + b[0]) / 2.0, self.midway(a[1], b[1])]);
        let outline = Outline { width: 1.0, dash: Dash::Dashed, ..self.pen };
        self.add(Subject::Line { outline, extension: [false; 2] }, &middle);
    }

    /// The levels are shares of the move in price, so they stay the same on a log scale.
    fn retracement(&mut self, [a, b]: [Point; 2]) {
        let (sheet, mut labelled) = (self.sheet, f64::INFINITY);
        let price = |share: f64| b[1] + (a[1] - b[1]) * share;
        for pair in RETRACEMENTS.windows(2).step_by(2) {
            self.area([[a[0], price(pair[0])], [b[0], price(pair[1])]], Outline::default(), tint(self.pen.color) - 0xe);
        }
        let outline = Outline { width: 1.0, dash: Dash::Dashed, ..self.pen };
        self.add(Subject::Line { outline, extension: [false; 2] }, &[a, b]);
        let mut labels = Vec::new();
        for (share, price) in RETRACEMENTS.map(|share| (share, price(share))) {
            self.line([[a[0], price], [b[0], price]], [false; 2]);
            if (sheet.scale.pixel(price) - labelled).abs() >= LABEL_SIZE * sheet.ratio {
                labelled = sheet.scale.pixel(price);
                let share = Unit::Fixed(text::decimals_of(share, 3)).write(share);
                labels.push((price, format!("{share} ({})", sheet.unit.write(price))));
            }
        }
        self.label_levels([a[0].min(b[0]), a[0].max(b[0])], labels);
    }

    /// Labels stand beyond either end of their lines, or on them: together where most are clear of the candles, and the
    /// rest where they are. One that is clear nowhere gets a box, so that it can be read.
    fn label_levels(&mut self, [left, right]: [f64; 2], labels: Vec<(f64, String)>) {
        let sheet = self.sheet;
        let widest = labels.iter().map(|label| text_width(&label.1)).fold(0.0, f64::max);
        let width = (widest + LABEL_SIZE) * sheet.ratio;
        let from = sheet.across.x(left).max(sheet.rect.left).min(sheet.across.x(right));
        let spare = (sheet.across.x(right).min(sheet.rect.right) - from - width).max(0.0);
        // Each has a bar, the way that its label runs from there, and how far that is lifted off the line.
        let on_line = |share: f64| (sheet.bar_at(from + spare * share), 1, 0.7 * LABEL_SIZE * sheet.ratio);
        let places =
            [(left, -1, 0.0), (right, 1, 0.0), on_line(0.0), on_line(1.0), on_line(0.5), on_line(0.75), on_line(0.25)];
        let point =
            |place: usize, price| [places[place].0, sheet.scale.value(sheet.scale.pixel(price) - places[place].2)];
        let suits = |place: usize, price| sheet.suits(point(place, price), f64::from(places[place].1) * width);
        let usable = 0..if spare > 0.0 { places.len() } else { 2 };
        let misfits = |&place: &usize| labels.iter().filter(|label| suits(place, label.0) != [true; 2]).count();
        let best = usable.clone().min_by_key(misfits).unwrap_or_default();
        for (price, text) in labels {
            let mut order = [best].into_iter().chain(usable.clone());
            let clear = order.clone().find(|&place| suits(place, price) == [true; 2]);
            let place = clear.or_else(|| order.find(|&place| suits(place, price)[0])).unwrap_or(2);
            let fill = if suits(place, price)[1] { 0 } else { packed(sheet.theme.background) - 0x22 };
            self.inked_label(point(place, price), [-places[place].1, 0], text, [self.pen.color, fill], LABEL_SIZE);
        }
    }

    fn position(&mut self, [entry, target, stop]: [Point; 3], name: &str, note: &str) {
        let (sheet, end) = (self.sheet, target[0]);
        let middle = (entry[0] + end) / 2.0;
        let sides = [("Target", target[1], Tone::Up), ("Stop", stop[1], Tone::Down)]
            .map(|(name, price, tone)| (name, price, packed(sheet.theme.color(tone))));
        sides
            .iter()
            .for_each(|&(_, price, color)| self.area([entry, [end, price]], Outline::default(), tint(color) + 0x10));
        self.line([entry, [end, entry[1]]], [false; 2]);
        for (name, price, color) in sides {
            let text = format!("{name} {}  {}", sheet.unit.write(price), sheet.change(entry[1], price));
            self.label([middle, price], [0, if price > entry[1] { 1 } else { -1 }], text, color, LABEL_SIZE);
        }
        let ratio = Unit::RATIO.write((target[1] - entry[1]) / (entry[1] - stop[1]));
        let text = format!("{name} {}\nReward/risk {ratio}\n{note}", sheet.unit.write(entry[1]));
        let at = [entry[0].min(end), entry[1]];
        self.label(at, [1, 0], text.trim_end().to_owned(), self.pen.color, LABEL_SIZE);
    }

    fn ruler(&mut self, [a, b]: [Point; 2]) {
        let (sheet, rises) = (self.sheet, b[1] >= a[1]);
        let color = packed(sheet.theme.color(if rises { Tone::Up } else { Tone::Down }));
        let middle = [(a[0] + b[0]) / 2.0, self.midway(a[1], b[1])];
        self.pen = Outline { color, width: 1.0, dash: Dash::Solid, arrows: [false, true] };
        self.area([a, b], Outline::default(), tint(color));
        self.line([[middle[0], a[1]], [middle[0], b[1]]], [false; 2]);
        self.line([[a[0], middle[1]], [b[0], middle[1]]], [false; 2]);
        let length = duration((sheet.timeline.time(b[0]) - sheet.timeline.time(a[0])).abs() as Millis);
        let bars = text::count((b[0] - a[0]).abs() as usize, "bar");
        let text = format!("{}\n{bars}{}{length}", sheet.change(a[1], b[1]), if length.is_empty() { "" } else { "," });
        let (y, room) = (sheet.scale.pixel(b[1]), 44.0 * sheet.ratio);
        let is_above = y > sheet.rect.bottom - room || rises && y > sheet.rect.top + room;
        self.label([middle[0], b[1]], [0, if is_above { 1 } else { -1 }], text, color, LABEL_SIZE);
    }
}

/// `None` if it has nothing in this pane. A vertical line runs through all of them.
pub fn sketch(drawing: &HandDrawing, sheet: &Sheet) -> Option<Sketch<Loaded>> {
    let is_home = drawing.pane == sheet.key;
    if !is_home && drawing.tool != Tool::Vertical {
        return None;
    }
    let (color, width, note) = (drawing.ink()?, f64::from(drawing.width), drawing.text.clone());
    let pen = Outline { color, width, dash: drawing.dash.into(), arrows: [false; 2] };
    let mut maker = Maker { sheet, pen, points: Vec::new(), pieces: Vec::new() };
    let points: Vec<Point> = drawing.points.iter().map(|&[time, price]| [sheet.timeline.bar(time), price]).collect();
    let above = |maker: &mut Maker, at: Point| maker.label(at, [0, 1], note.clone(), 0, 12.0);
    let top = |a: Point, b: Point| [(a[0] + b[0]) / 2.0, a[1].max(b[1])];
    match (drawing.tool, &points[..]) {
        (Tool::Trend | Tool::Ray, &[a, b]) => {
            maker.line([a, b], [false, drawing.tool == Tool::Ray]);
            let rises = (b[0] - a[0]) * (b[1] - a[1]) > 0.0;
            let middle = [(a[0] + b[0]) / 2.0, maker.midway(a[1], b[1])];
            maker.label(middle, [if rises { 1 } else { -1 }, 1], note, 0, 12.0);
        }
        (Tool::Horizontal, &[[_, price]]) => {
            let [left, right] = [sheet.rect.left, sheet.rect.right].map(|x| [sheet.bar_at(x), price]);
            maker.line([left, right], [false; 2]);
            above(&mut maker, top(left, right));
            maker.label(right, [1, 0], sheet.unit.write(price), color, LABEL_SIZE);
        }
        (Tool::Vertical, &[[bar, _]]) => {
            let [foot, head] = [sheet.rect.bottom, sheet.rect.top].map(|y| [bar, sheet.scale.value(y)]);
            maker.line([foot, head], [false; 2]);
            let text = format!("{note}\n{}", sheet.date(sheet.timeline.time(bar)));
            maker.label(foot, [0, 1], if is_home { text.trim_start() } else { "" }.to_owned(), color, LABEL_SIZE);
        }
        (Tool::Channel, &[a, b, c]) => {
            maker.channel([a, b, c]);
            above(&mut maker, top(a, b));
        }
        (Tool::Rectangle, &[a, b]) => {
            maker.area([a, b], pen, tint(color));
            above(&mut maker, top(a, b));
        }
        (Tool::Fibonacci, &[a, b]) => {
            maker.retracement([a, b]);
            above(&mut maker, top(a, b));
        }
        (Tool::Text, &[at]) => {
            let text = if note.trim().is_empty() { "Text".to_owned() } else { note };
            maker.label(at, [-1, 0], text, 0, 8.0 + 3.0 * width);
        }
        (Tool::Long, &[a, b, c]) => maker.position([a, b, c], "Long", &note),
        (Tool::Short, &[a, b, c]) => maker.position([a, b, c], "Short", &note),
        (Tool::Ruler, &[a, b]) => maker.ruler([a, b]),
        _ => return None,
    }
    // A log scale has no place for a price of zero or less.
    let shown = |&[bar, price]: &Point| [bar, if sheet.scale.pixel(price).is_finite() { price } else { f64::NAN }];
    let [bars, values] =
        [0, 1].map(|axis| Rc::new(Pyramid::new(maker.points.iter().map(|point| shown(point)[axis]).collect())));
    Some(Sketch { bars, values, pieces: maker.pieces.into() })
}

/// Where it can be taken hold of, one for each of its points.
pub fn handles(drawing: &HandDrawing, sheet: &Sheet) -> Vec<Point> {
    let Rect { left, top, right, bottom } = sheet.rect;
    let handle = |&spot: &Spot| match (drawing.tool, sheet.pixel(spot)) {
        (Tool::Horizontal, [x, y]) if !(left..right).contains(&x) => [(left + right) / 2.0, y],
        (Tool::Vertical, [x, y]) if !(top..bottom).contains(&y) => [x, (top + bottom) / 2.0],
        (_, point) => point,
    };
    drawing.points.iter().filter(|_| drawing.pane == sheet.key).map(handle).collect()
}
