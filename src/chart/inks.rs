//! Gives studies their colours. An asset has one colour on the whole chart, and no two equity lines share one.

use crate::report::{Drawing, Pane, Shape, Tone};

const COLORS: u8 = 8;

/// A line among the assets or the equity, beside its study's main one.
struct Inked<'a> {
    study: usize,
    label: &'a str,
    is_asset: bool,
    /// As its study numbered it.
    own: u8,
    tone: Tone,
}

pub struct Inks<'a>(Vec<Inked<'a>>);

pub fn shifted(tone: Tone, color: u8) -> Tone {
    match tone {
        Tone::Own(place) => Tone::Own(place.wrapping_add(color) % COLORS),
        Tone::Twin(place) => Tone::Twin(place.wrapping_add(color) % COLORS),
        _ => tone,
    }
}

impl<'a> Inks<'a> {
    /// From each study's place in the palette, and its drawings.
    pub fn of(studies: &[(u8, &[&'a Drawing])]) -> Self {
        let (mut lines, mut taken) = (Vec::<Inked>::new(), Vec::new());
        for pane in [Pane::ASSETS, Pane::EQUITY] {
            let is_asset = pane == Pane::ASSETS;
            for (study, &(color, drawings)) in studies.iter().enumerate() {
                for drawing in drawings.iter().filter(|drawing| drawing.pane == pane) {
                    let (Tone::Own(own @ 1..), Shape::Line { .. }) = (drawing.tone, &drawing.shape) else { continue };
                    let label = drawing.label.as_str();
                    let known = lines.iter().find(|line| is_asset && line.study != study && line.label == label);
                    let tones = (0..2 * COLORS).map(|step| {
                        let place = own.wrapping_add(step);
                        shifted(if step < COLORS { Tone::Own(place) } else { Tone::Twin(place) }, color)
                    });
                    let free = || tones.clone().find(|tone| !taken.contains(tone));
                    let tone = known.map(|line| line.tone).or_else(free).unwrap_or(shifted(drawing.tone, color));
                    taken.push(tone);
                    lines.push(Inked { study, label, is_asset, own, tone });
                }
            }
            taken.extend(
                studies
                    .iter()
                    .filter(|study| study.1.iter().any(|drawing| drawing.pane == Pane::EQUITY))
                    .map(|study| shifted(Tone::Own(0), study.0)),
            );
        }
        Self(lines)
    }

    /// The tone of each of a study's drawings. What is drawn of an asset in other panes, named or not, follows it.
    pub fn tones(&self, study: usize, color: u8, drawings: &[&Drawing]) -> Vec<Tone> {
        let mut last: Option<&Inked> = None;
        let tone = |drawing: &&Drawing| {
            let own = self.0.iter().filter(|line| line.study == study && drawing.tone == Tone::Own(line.own));
            let named = own.clone().find(|line| line.label == drawing.label);
            let before = last.filter(|line| drawing.label.is_empty() && drawing.tone == Tone::Own(line.own));
            let line = named.or(before).or_else(|| own.clone().find(|line| line.is_asset));
            last = line.or(last);
            line.map_or(shifted(drawing.tone, color), |line| line.tone)
        };
        drawings.iter().map(tone).collect()
    }
}
