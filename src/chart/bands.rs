//! The space between two edges, in a colour for each bar or in a gradient.

use super::canvas::Canvas;
use super::clip::Point;
use super::pyramid::Loaded;
use super::viewport::Slot;
use crate::report::{Band, Paint, Varying, Wash};
use plotters::style::{Color, RGBAColor};

/// A gradient is drawn as strips of one colour: at most this many, and about this many pieces of them in a frame.
const MOST_STRIPS: f64 = 40.0;
const MOST_PIECES: f64 = 3000.0;

/// A cut through the band, in pixels.
#[derive(Clone, Copy)]
struct Section {
    x: f64,
    edges: [f64; 2],
    /// Where each of the colours is pure.
    stops: [f64; 2],
    colors: [RGBAColor; 2],
}

impl Section {
    fn is_defined(&self) -> bool {
        (self.edges[0] + self.edges[1]).is_finite()
    }
}

pub fn draw(canvas: &mut Canvas, band: &Band<Loaded>, color: RGBAColor) {
    let sections = sections(canvas, band, color);
    let changes = sections.windows(2).filter(|pair| pair[0].colors != pair[1].colors).count();
    let most_strips = (MOST_PIECES / changes as f64).clamp(4.0, MOST_STRIPS);
    for run in sections.split(|section| !section.is_defined()) {
        let mut end = 0usize;
        for piece in run.chunk_by(|a, b| a.colors == b.colors) {
            // The stretch that leads to a bar has that bar's colour.
            let stretch = &run[end.saturating_sub(1)..end + piece.len()];
            end += piece.len();
            match piece[0].colors {
                [a, b] if a.3 + b.3 == 0.0 => {}
                [a, b] if a == b => fill(canvas, stretch.iter().map(|section| (section.x, section.edges)), a),
                colors => draw_gradient(canvas, stretch, colors, most_strips),
            }
        }
    }
}

fn sections(canvas: &Canvas, band: &Band<Loaded>, plain: RGBAColor) -> Vec<Section> {
    let pixels = |pair: &[Varying<Loaded>; 2], bar| pair.each_ref().map(|each| canvas.scale.pixel(each.at(bar)));
    let color = |paint: &Paint<Loaded>, bar| paint.at(bar, canvas.theme, plain);
    let section = |x: f64, bar: usize| {
        let edges = pixels(&band.edges, bar);
        // Colours that meet on whole pixels leave no seam.
        match &band.wash {
            Wash::Tint(opacity) => Section { x, edges, stops: edges, colors: [plain.mix(*opacity); 2] },
            Wash::Flat(paint) => Section { x: x.round(), edges, stops: edges, colors: [color(paint, bar); 2] },
            Wash::Gradient { values, colors } => {
                let colors = colors.each_ref().map(|paint| color(paint, bar));
                Section { x: x.round(), edges, stops: pixels(values, bar), colors }
            }
        }
    };
    let (slots, pane) = (&canvas.across.slots, canvas.painter.clip);
    let mut sections: Vec<Section> = slots.iter().map(|slot| section(slot.x, slot.bars.end - 1)).collect();
    if band.is_level() {
        return vec![section(pane.left, 0), section(pane.right, 0)];
    }
    if let (true, Some(first), Some(last)) = (band.bridged, slots.first(), slots.last()) {
        let nearest = |find: &dyn Fn(&Loaded) -> Option<usize>, pick: fn(usize, usize) -> usize| {
            let columns =
                band.edges.iter().filter_map(|edge| if let Varying::Each(edge) = edge { Some(edge) } else { None });
            columns.filter_map(find).reduce(pick).map(|bar| section(canvas.across.x(bar as f64), bar))
        };
        let inside = |slot: &Slot| nearest(&|edge| edge.last_defined(slot.bars.clone()), usize::min);
        let before = nearest(&|edge| edge.last_defined(0..first.bars.start), usize::min);
        let after = nearest(&|edge| edge.first_defined(last.bars.end..edge.len()), usize::max);
        let known = sections
            .iter()
            .zip(slots)
            .filter_map(|(&own, slot)| if own.is_defined() { Some(own) } else { inside(slot) });
        sections = before.into_iter().chain(known).chain(after).filter(Section::is_defined).collect();
    }
    if band.stepped.contains(&true) && !canvas.across.is_dense() {
        let corner = |pair: &[Section]| {
            let edges = [0, 1].map(|side| pair[usize::from(!band.stepped[side])].edges[side]);
            [if pair[1].is_defined() { Section { edges, ..pair[1] } } else { pair[1] }, pair[1]]
        };
        sections = sections.first().copied().into_iter().chain(sections.windows(2).flat_map(corner)).collect();
    }
    sections
}

fn fill(canvas: &mut Canvas, cuts: impl DoubleEndedIterator<Item = (f64, [f64; 2])> + Clone, color: RGBAColor) {
    let outline: Vec<Point> =
        cuts.clone().map(|(x, ys)| [x, ys[0]]).chain(cuts.rev().map(|(x, ys)| [x, ys[1]])).collect();
    canvas.painter.polygon(outline, color);
}

/// A clear colour has no hue of its own to fade to.
fn blend([a, b]: [RGBAColor; 2], share: f64) -> RGBAColor {
    let hue = if a.3 == 0.0 {
        1.0
    } else if b.3 == 0.0 {
        0.0
    } else {
        share
    };
    let part = |a: u8, b: u8| (f64::from(a) + (f64::from(b) - f64::from(a)) * hue).round() as u8;
    RGBAColor(part(a.0, b.0), part(a.1, b.1), part(a.2, b.2), a.3 + (b.3 - a.3) * share)
}

/// Sections a few pixels apart, however wide or narrow the bars are, so that the strips follow the edges.
fn evenly(stretch: &[Section], canvas: &Canvas) -> Vec<Section> {
    let (pane, step) = (canvas.painter.clip, canvas.painter.px(2.0));
    let mut even: Vec<Section> = stretch.first().copied().into_iter().collect();
    for (place, pair) in stretch.windows(2).enumerate() {
        let (from, to) = (pair[0], pair[1]);
        let mut x = (from.x + step).max(pane.left);
        while x < to.x.min(pane.right + step) {
            let share = (x - from.x) / (to.x - from.x);
            let mix = |a: [f64; 2], b: [f64; 2]| [0, 1].map(|side| a[side] + (b[side] - a[side]) * share);
            even.push(Section { x, edges: mix(from.edges, to.edges), stops: mix(from.stops, to.stops), ..to });
            x += step;
        }
        if !canvas.across.is_dense() || place + 2 == stretch.len() || to.x - even[even.len() - 1].x >= step {
            even.push(to);
        }
    }
    even
}

fn draw_gradient(canvas: &mut Canvas, stretch: &[Section], colors: [RGBAColor; 2], most_strips: f64) {
    let [a, b] = colors;
    let hues = f64::from(a.0.abs_diff(b.0).max(a.1.abs_diff(b.1)).max(a.2.abs_diff(b.2)));
    let contrast = (hues * a.3.max(b.3)).max((a.3 - b.3).abs() * 255.0);
    let height = stretch.iter().map(|section| (section.stops[1] - section.stops[0]).abs()).fold(0.0, f64::max);
    let strips = (contrast / 3.0).min(height / 2.0).clamp(2.0, most_strips).floor();
    let is_level = stretch.iter().all(|section| section.stops == stretch[0].stops);
    let even = evenly(stretch, canvas);
    for strip in (0..strips as usize).map(|strip| strip as f64) {
        let cut = |section: &Section| {
            let ([from, to], [a, b]) = (section.stops, section.edges);
            let border = |place: f64| {
                // The outer strips run on to the edges.
                let share = if place == 0.0 {
                    -1e9
                } else if place == strips {
                    1e9
                } else {
                    place / strips
                };
                let y = from + (to - from) * share;
                if y.is_nan() { a } else { (if is_level { y.round() } else { y }).clamp(a.min(b), a.max(b)) }
            };
            (section.x, [border(strip), border(strip + 1.0)])
        };
        let mut cuts: Vec<(f64, [f64; 2])> = Vec::new();
        for next in even.iter().map(cut) {
            // Nothing is lost with the middle of a level stretch, or of one where the strip has no height.
            let is_idle = |cut: &(f64, [f64; 2])| cut.1 == next.1 || cut.1[0] == cut.1[1] && next.1[0] == next.1[1];
            if cuts.last_chunk::<2>().is_some_and(|last| last.iter().all(is_idle)) {
                cuts.pop();
            }
            cuts.push(next);
        }
        let color = blend(colors, strip / (strips - 1.0));
        if color.3 > 0.0 && cuts.iter().any(|cut| cut.1[0] != cut.1[1]) {
            fill(canvas, cuts.iter().copied(), color);
        }
    }
}
