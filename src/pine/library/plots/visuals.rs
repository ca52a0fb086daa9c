//! The calls that draw. All of them only record their arguments: `pine::report` says what those mean.

use super::recorder::recorder;
use crate::pine::library::declare::{Body::Stateful, BuiltIn, declare};
use crate::pine::machine::output::Kind;

macro_rules! recorded {
    ($kind:ident, $help:expr, $($part:expr),+) => {
        declare(concat!($($part),+), $help, Stateful(|| recorder(Kind::$kind))).global()
    };
}

/// Up to version 4, `transp` stands between the two lists of parameters. In version 5 it is last, and then it is gone.
macro_rules! with_transp {
    ($kind:ident, $help:expr, $before:expr, $default:expr, $after:expr, $result:expr) => {
        &[
            recorded!($kind, $help, $before, ", ", $after, ")", $result).since(6),
            recorded!($kind, $help, $before, ", ", $after, ", float transp = na)", $result).since(5).until(5),
            recorded!($kind, $help, $before, ", float transp = ", $default, ", ", $after, ")", $result).until(4),
        ]
    };
}

macro_rules! ending {
    () => {
        "int display = display.all, string format = na, int precision = na, bool force_overlay = false"
    };
}

macro_rules! sign_ending {
    () => {
        concat!(
            "int offset = 0, string text = na, color textcolor = na, bool editable = true, string size = size.auto, \
             int show_last = na, ",
            ending!()
        )
    };
}

pub const PLOT: &[BuiltIn] = with_transp!(
    Plot,
    "Draws a series, as a line unless the style says otherwise. A colour of na hides that stretch.",
    "plot(float series, string title = na, color color = na, int linewidth = 1, int style = plot.style_line, \
     bool trackprice = false",
    "na",
    concat!(
        "float histbase = 0, int offset = 0, bool join = false, bool editable = true, int show_last = na, ",
        ending!(),
        ", int linestyle = plot.linestyle_solid"
    ),
    " -> plot"
);

pub const SHAPE: &[BuiltIn] = with_transp!(
    Shape,
    "Puts a shape, and perhaps a text, at each bar where the series is true or a number other than 0.",
    "plotshape(any series, string title = na, string style = shape.xcross, string location = location.abovebar, \
     color color = na",
    "na",
    sign_ending!(),
    ""
);

pub const CHARACTER: &[BuiltIn] = with_transp!(
    Character,
    "Like plotshape, with a character for the shape. With an empty one, the series shows in the legend only.",
    "plotchar(any series, string title = na, string char = \"★\", string location = location.abovebar, color color = na",
    "na",
    sign_ending!(),
    ""
);

pub const ARROW: &[BuiltIn] = with_transp!(
    Arrow,
    "Draws an arrow up for a value above 0 and down for one below, the longer the larger the value.",
    "plotarrow(float series, string title = na, color colorup = na, color colordown = na",
    "na",
    concat!(
        "int offset = 0, int minheight = 5, int maxheight = 100, bool editable = true, int show_last = na, ",
        ending!()
    ),
    ""
);

pub const FILL: &[BuiltIn] = with_transp!(
    Fill,
    "Colours the space between two plots.",
    "fill(plot plot1, plot plot2, color color = na",
    "90",
    "string title = na, bool editable = true, int show_last = na, bool fillgaps = false, int display = display.all",
    ""
);

pub const LEVEL_FILL: &[BuiltIn] = with_transp!(
    Fill,
    "Colours the space between two levels.",
    "fill(hline hline1, hline hline2, color color = na",
    "90",
    "string title = na, bool editable = true, bool fillgaps = false, int display = display.all",
    ""
);

pub const BACKGROUND: &[BuiltIn] = with_transp!(
    Background,
    "Colours the pane behind each bar.",
    "bgcolor(color color",
    "90",
    "int offset = 0, bool editable = true, int show_last = na, string title = na, int display = display.all, \
     bool force_overlay = false",
    ""
);

macro_rules! gradient {
    ($edges:expr) => {
        recorded!(
            Fill,
            "Fills that space with a gradient, from one colour at the top value to another at the bottom value.",
            $edges,
            ", float top_value, float bottom_value, color top_color, color bottom_color, string title = na, \
             int display = display.all, bool fillgaps = false, bool editable = true)"
        )
    };
}

pub const OTHERS: &[BuiltIn] = &[
    gradient!("fill(plot plot1, plot plot2"),
    gradient!("fill(hline hline1, hline hline2"),
    recorded!(
        Candle,
        "Draws candles from four series. A bar where one of them is na has none.",
        "plotcandle(float open, float high, float low, float close, string title = na, color color = na, \
         color wickcolor = na, bool editable = true, int show_last = na, color bordercolor = na, ",
        ending!(),
        ")"
    ),
    recorded!(
        Bar,
        "Like plotcandle, as bars with ticks for the open and the close.",
        "plotbar(float open, float high, float low, float close, string title = na, color color = na, \
         bool editable = true, int show_last = na, ",
        ending!(),
        ")"
    ),
    recorded!(
        Level,
        "Draws a level across the pane.",
        "hline(float price, string title = na, color color = na, int linestyle = hline.style_dashed, \
         int linewidth = 1, bool editable = true, int display = display.all) -> hline"
    ),
    recorded!(
        BarColor,
        "Colours the chart's own candles. Where the colour is na they keep theirs.",
        "barcolor(color color, int offset = 0, bool editable = true, int show_last = na, string title = na, \
         int display = display.all)"
    ),
    recorded!(
        Condition,
        "Lists an event at each bar where the condition holds. Nothing is sent anywhere.",
        "alertcondition(bool condition, string title = na, string message = na)"
    ),
];
