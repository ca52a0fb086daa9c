//! How a shape looks when its author decides that, as a script's does. A study leaves it to the theme.

use serde::{Deserialize, Serialize};

/// A colour, by what it means. The theme decides how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tone {
    /// The study's own colour (0), or one of those after it in the palette.
    Own(u8),
    /// The same hue, darker on a light background and paler on a dark one.
    Twin(u8),
    Up,
    Down,
    Warn,
    Muted,
    Text,
    /// As 0xRRGGBBAA, the same in every theme.
    Given(u32),
}

/// A number for each bar, which needs no column if it never changes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Varying<C> {
    /// `None` is undefined, as JSON has no NaN.
    Same(Option<f64>),
    Each(C),
}

impl<C> Varying<C> {
    pub fn same(value: f64) -> Self {
        Self::Same(value.is_finite().then_some(value))
    }

    pub fn map<D>(&self, change: impl FnOnce(&C) -> D) -> Varying<D> {
        match self {
            Self::Same(value) => Varying::Same(*value),
            Self::Each(column) => Varying::Each(change(column)),
        }
    }
}

/// The colour of each bar, mark or run of a shape.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Paint<C> {
    /// The drawing's tone.
    Plain,
    /// From a list, by the place there.
    Picked(C, Vec<Tone>),
    /// As 0xRRGGBBAA, the same in every theme. An undefined one is clear.
    Given(Varying<C>),
}

impl<C> Paint<C> {
    pub fn map<D>(&self, change: impl FnOnce(&C) -> D) -> Paint<D> {
        match self {
            Self::Plain => Paint::Plain,
            Self::Picked(picks, tones) => Paint::Picked(change(picks), tones.clone()),
            Self::Given(colors) => Paint::Given(colors.map(change)),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Dash {
    #[default]
    Solid,
    Dashed,
    Dotted,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Form {
    #[default]
    Line,
    Steps,
    /// Steps, with a diamond wherever the value changes.
    Diamonds,
    /// Uprights as wide as the pen.
    Histogram,
    /// Uprights as wide as a bar.
    Columns,
    Area,
    Circles,
    Crosses,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pen {
    pub form: Form,
    /// In CSS pixels.
    pub width: f64,
    pub dash: Dash,
    /// What uprights and areas stand on.
    pub base: f64,
    /// A line runs on across undefined values. Circles and crosses get a thin one.
    pub joined: bool,
}

impl Pen {
    pub fn is_stepped(self) -> bool {
        matches!(self.form, Form::Steps | Form::Diamonds)
    }

    pub fn is_filled(self) -> bool {
        matches!(self.form, Form::Histogram | Form::Columns | Form::Area)
    }
}

/// What a band is filled with.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Wash<C> {
    /// The drawing's tone, with this opacity.
    Tint(f64),
    Flat(Paint<C>),
    /// From one colour at one value to another at another, and unchanged beyond them.
    Gradient {
        values: [Varying<C>; 2],
        colors: [Paint<C>; 2],
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum CandleStyle<C> {
    /// The theme's colours for rising and falling.
    Themed,
    Painted {
        body: Paint<C>,
        wick: Paint<C>,
        border: Paint<C>,
    },
    /// An upright with a tick on the left for the open, and one on the right for the close.
    Ticked(Paint<C>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Symbol {
    XCross,
    Cross,
    Circle,
    Square,
    Diamond,
    Flag,
    /// These three point up if true.
    Triangle(bool),
    Arrow(bool),
    /// A box with a pointer, which holds the text.
    Label(bool),
    Character(String),
}

/// Where a sign stands.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Anchor {
    /// Clear of its value.
    Above,
    Below,
    /// On its value.
    At,
    /// Along an edge of the pane, whatever its value.
    Top,
    Bottom,
}

/// A symbol with a text, which is repeated at chosen bars. Its columns have an entry for each of those.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sign<C> {
    pub symbol: Symbol,
    pub anchor: Anchor,
    /// In CSS pixels; `None` follows the bars' width.
    pub size: Option<f64>,
    /// For arrows: their lengths in CSS pixels.
    pub lengths: Option<C>,
    pub paint: Paint<C>,
    pub text: String,
    pub text_paint: Paint<C>,
    /// How many bars after its event each one stands.
    pub offset: i32,
}

/// What a drawing's values are measured against.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Axis {
    /// The pane's axis, which makes room for them.
    Shared,
    /// The pane's axis, which takes no notice of them.
    Borrowed,
    /// A scale for the study alone, with figures along that side of the pane or with none.
    Left,
    Right,
    Unmarked,
}

impl Axis {
    pub fn is_own(self) -> bool {
        !matches!(self, Self::Shared | Self::Borrowed)
    }
}

/// Where a drawing shows apart from its pane.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Showing {
    pub in_legend: bool,
    /// Its last value is on the axis.
    pub tagged: bool,
    pub axis: Axis,
    /// Bands and levels are stacked among the lines, in the order of the drawings.
    pub in_order: bool,
}
