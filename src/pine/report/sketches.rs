//! The lines, labels, boxes, polylines and linefills that the last bar left.

use super::looks::{self, LABEL_SIZES, Reader, TEXT_SIZES, color};
use super::sheet::Sheet;
use super::timeline::Timeline;
use crate::pine::machine::drawn::{Drawn, Field, Fields};
use crate::pine::machine::heap::Object;
use crate::pine::machine::{NA, is_true};
use crate::report::sketch::{Badge, Piece, Sketch, Subject};
use crate::report::{Anchor, Pane, Shape, Symbol};
use crate::series::Bars;

type Point = [f64; 2];

pub fn draw(sheet: &mut Sheet, reader: &mut Reader) {
    let (heap, market) = (reader.heap, sheet.market);
    let timeline = Timeline::new(market);
    // In the script's own pane, and over the price.
    let mut both: [(Vec<Point>, Vec<Piece>); 2] = Default::default();
    // From the lowest to the one on top.
    for kind in [Drawn::Linefill, Drawn::Line, Drawn::Polyline, Drawn::Box, Drawn::Label] {
        for (order, fields) in heap.all_drawn(kind).filter_map(|object| heap.fields(object)).enumerate() {
            let Some((mut subject, own, is_overlaid)) = read(reader, &timeline, &market.bars, kind, fields) else {
                continue;
            };
            // A pane without the price has no bars to be above or below.
            if let Subject::Label { anchor: anchor @ (Anchor::Above | Anchor::Below), .. } = &mut subject
                && looks::pane(sheet, is_overlaid) != Pane::PRICE
            {
                *anchor = if *anchor == Anchor::Above { Anchor::Top } else { Anchor::Bottom };
            }
            let (points, pieces) = &mut both[usize::from(is_overlaid)];
            pieces.push(Piece { points: points.len()..points.len() + own.len(), order, subject });
            points.extend(own);
        }
    }
    for (is_overlaid, (points, pieces)) in [false, true].into_iter().zip(both).filter(|(_, own)| !own.1.is_empty()) {
        let column =
            |axis: usize| points.iter().map(|point| if point[axis].is_finite() { point[axis] } else { NA }).collect();
        looks::add(
            sheet,
            is_overlaid,
            Shape::Sketch(Sketch { bars: column(0), values: column(1), pieces: pieces.into() }),
        );
    }
}

/// With its points, and whether it is forced over the price.
fn read(
    reader: &mut Reader,
    timeline: &Timeline,
    bars: &Bars,
    kind: Drawn,
    fields: &Fields,
) -> Option<(Subject, Vec<Point>, bool)> {
    let heap = reader.heap;
    let placed = |fields: &Fields, coordinates: &[f64]| -> Vec<Point> {
        let by_time = heap.text(fields[Field::Xloc as usize]).eq_ignore_ascii_case("bt");
        coordinates.chunks(2).map(|pair| [if by_time { timeline.bar(pair[0]) } else { pair[0] }, pair[1]]).collect()
    };
    let (mut outline, extension, fill) = (reader.outline(fields), reader.extension(fields), color(fields, Field::Fill));
    // Only a box's border can be left out by its width.
    outline.width = if kind == Drawn::Box { outline.width } else { outline.width.max(1.0) };
    let (subject, points) = match kind {
        Drawn::Line => (Subject::Line { outline, extension }, placed(fields, &fields[..4])),
        Drawn::Box => {
            let (words, wraps) = (reader.words(fields, TEXT_SIZES), reader.choice(fields, Field::Wrap) == "auto");
            (Subject::Box { outline, extension, fill, words, wraps }, placed(fields, &fields[..4]))
        }
        Drawn::Polyline => {
            let Some(Object::Array(coordinates)) = heap.get(fields[Field::POINTS as usize]) else { return None };
            let [curved, closed] = [Field::CURVED, Field::CLOSED].map(|flag| is_true(fields[flag as usize]));
            (Subject::Path { outline, fill: Some(fill), curved, closed }, placed(fields, coordinates))
        }
        Drawn::Linefill => {
            let lines = [heap.fields(fields[Field::FIRST as usize])?, heap.fields(fields[Field::SECOND as usize])?];
            let subject = Subject::Between { fill, extensions: lines.map(|line| reader.extension(line)) };
            return Some((subject, lines.map(|line| placed(line, &line[..4])).concat(), looks::is_overlaid(lines[0])));
        }
        Drawn::Label => {
            let mut points = placed(fields, &fields[..2]);
            let (anchor, prices) = match reader.choice(fields, Field::Yloc).as_str() {
                "ab" => (Anchor::Above, Some(&bars.high)),
                "bl" => (Anchor::Below, Some(&bars.low)),
                _ => (Anchor::At, None),
            };
            let bar = points[0][0];
            points.extend(
                prices.map(|prices| [bar, prices.get(bar as usize).filter(|_| bar >= 0.0).copied().unwrap_or(NA)]),
            );
            let (words, tooltip) = (reader.words(fields, LABEL_SIZES), reader.text(fields, Field::Tooltip));
            let badge = badge(&reader.choice(fields, Field::LabelStyle));
            (Subject::Label { badge, anchor, color: outline.color, words, tooltip }, points)
        }
        Drawn::Table => return None,
    };
    Some((subject, points, looks::is_overlaid(fields)))
}

fn badge(style: &str) -> Badge {
    match style {
        "n" => Badge::Bare,
        "to" => Badge::Outlined,
        "lup" => Badge::Bubble([0, -1]),
        "llf" => Badge::Bubble([-1, 0]),
        "lrg" => Badge::Bubble([1, 0]),
        "llwlf" => Badge::Bubble([-1, 1]),
        "llwrg" => Badge::Bubble([1, 1]),
        "luplf" => Badge::Bubble([-1, -1]),
        "luprg" => Badge::Bubble([1, -1]),
        "lcn" => Badge::Bubble([0, 0]),
        "xcr" => Badge::Symbol(Symbol::XCross),
        "cr" => Badge::Symbol(Symbol::Cross),
        "tup" | "tdn" => Badge::Symbol(Symbol::Triangle(style == "tup")),
        "aup" | "adn" => Badge::Symbol(Symbol::Arrow(style == "aup")),
        "flg" => Badge::Symbol(Symbol::Flag),
        "cir" => Badge::Symbol(Symbol::Circle),
        "sq" => Badge::Symbol(Symbol::Square),
        "dia" => Badge::Symbol(Symbol::Diamond),
        _ => Badge::Bubble([0, 1]),
    }
}
