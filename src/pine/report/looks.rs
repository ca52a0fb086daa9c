//! Reads how a drawn object looks from its fields.

use super::sheet::Sheet;
use crate::pine::limits;
use crate::pine::machine::drawn::{Field, Fields};
use crate::pine::machine::program::{Constant, Constants};
use crate::pine::machine::{Heap, is_true};
use crate::report::sketch::{Extension, Face, Outline, Words};
use crate::report::{Dash, Pane, Shape};
use crate::series::Column;

/// In CSS pixels, from `size.tiny` to `size.huge`.
pub type Sizes = [f64; 5];
pub const LABEL_SIZES: Sizes = [8.0, 10.0, 12.0, 18.0, 24.0];
pub const TEXT_SIZES: Sizes = [8.0, 10.0, 14.0, 20.0, 36.0];

pub struct Reader<'a> {
    pub heap: &'a Heap,
    /// In bytes. Many objects can share one long text in the heap, and here each has its own.
    spent: usize,
}

/// `na` is clear.
pub fn color(fields: &Fields, field: Field) -> u32 {
    fields[field as usize] as u32
}

pub fn width(fields: &Fields, field: Field) -> f64 {
    up_to(fields[field as usize].trunc(), 1000.0)
}

/// From 0, which `na` is taken as.
pub fn up_to(value: f64, most: f64) -> f64 {
    if value > 0.0 { value.min(most) } else { 0.0 }
}

pub fn is_overlaid(fields: &Fields) -> bool {
    is_true(fields[Field::Overlay as usize])
}

fn terms(is_overlaid: bool) -> Constants {
    Constants(vec![("force_overlay", Constant::Bool(is_overlaid))])
}

pub fn pane(sheet: &Sheet, is_overlaid: bool) -> Pane {
    sheet.pane(&terms(is_overlaid))
}

pub fn add(sheet: &mut Sheet, is_overlaid: bool, shape: Shape<Column>) {
    sheet.draw(pane(sheet, is_overlaid), &terms(is_overlaid), shape);
}

/// -1, 0 or 1.
pub fn side(name: &str, [before, after]: [&str; 2]) -> i8 {
    i8::from(name.contains(after)) - i8::from(name.contains(before))
}

impl<'a> Reader<'a> {
    pub fn new(heap: &'a Heap) -> Self {
        Self { heap, spent: 0 }
    }

    /// Whether there is room for so many more bytes.
    pub fn affords(&mut self, bytes: usize) -> bool {
        self.spent = self.spent.saturating_add(bytes);
        self.spent <= limits::LETTERING
    }

    pub fn warning(&self) -> Option<String> {
        let most = limits::LETTERING >> 20;
        (self.spent > limits::LETTERING).then(|| {
            format!("The script's drawn texts and cells go past the limit of {most} MB, so some are left out.")
        })
    }

    pub fn choice(&self, fields: &Fields, field: Field) -> String {
        self.heap.text(fields[field as usize]).to_ascii_lowercase()
    }

    pub fn text(&mut self, fields: &Fields, field: Field) -> String {
        if !self.affords(0) {
            return String::new();
        }
        let text: String = self.heap.text(fields[field as usize]).chars().take(limits::CAPTION).collect();
        if self.affords(text.len()) { text } else { String::new() }
    }

    pub fn outline(&self, fields: &Fields) -> Outline {
        let style = self.choice(fields, Field::LineStyle);
        let dash = match style.as_str() {
            "dot" => Dash::Dotted,
            "dsh" => Dash::Dashed,
            _ => Dash::Solid,
        };
        let arrows = ["al", "ar"].map(|own| style == own || style == "ab");
        Outline { color: color(fields, Field::Color), width: width(fields, Field::Width), dash, arrows }
    }

    pub fn extension(&self, fields: &Fields) -> Extension {
        let extend = self.choice(fields, Field::Extend);
        ["l", "r"].map(|own| extend == own || extend == "b")
    }

    pub fn words(&mut self, fields: &Fields, sizes: Sizes) -> Words {
        let (name, pixels) = (self.choice(fields, Field::TextSize), fields[Field::TextSize as usize]);
        let size = match ["tiny", "small", "normal", "large", "huge"].iter().position(|own| *own == name) {
            Some(place) => Some(sizes[place]),
            None if pixels.is_nan() => Some(sizes[2]),
            // The handle of a text is less than 1.
            None => (pixels >= 1.0).then(|| pixels.trunc().min(500.0)),
        };
        let formatting = fields[Field::Formatting as usize] as u8;
        let monospace = self.choice(fields, Field::Font) == "monospace";
        Words {
            text: self.text(fields, Field::Text),
            color: color(fields, Field::TextColor),
            size,
            side: [
                side(&self.choice(fields, Field::AlignAcross), ["left", "right"]),
                side(&self.choice(fields, Field::AlignDown), ["top", "bottom"]),
            ],
            face: Face { bold: formatting & 1 != 0, italic: formatting & 2 != 0, monospace },
        }
    }
}
