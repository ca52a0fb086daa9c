//! What a rule can say. The builder's menus, the script and the sentence all come from these tables.
//!
//! In their patterns, `{0}` and so on are the numbers, `{s}` is the source, and `{a}` and `{b}` are the sides.

use crate::error::{Error, Result};
pub use crate::series::calendar::WEEKDAYS as DAYS;
use crate::text::excerpt;
use serde::Serialize;

type Text = &'static str;

/// A number of a rule, which becomes an input of its script.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(Debug, ts_rs::TS), ts(rename = "RuleNumber"))]
pub struct Number {
    pub label: Text,
    pub default: f64,
    pub min: f64,
    pub max: f64,
    /// 0 for whole numbers.
    pub step: f64,
}

const fn whole(label: Text, default: f64, min: f64, max: f64) -> Number {
    Number { label, default, min, max, step: 0.0 }
}

const fn length(label: Text, default: f64) -> Number {
    whole(label, default, 1.0, 4000.0)
}

const fn positive(label: Text, default: f64, step: f64, max: f64) -> Number {
    Number { label, default, min: step / 100.0, max, step }
}

pub const LEVEL: Number = Number { label: "level", default: 0.0, min: -1e14, max: 1e14, step: 1.0 };
pub const AGO: Number = whole("bars ago", 0.0, 0.0, 1000.0);
pub const ATR_LENGTH: Number = length("ATR length", 14.0);
pub const BARS: Number = whole("Bars held", 10.0, 1.0, 1e6);

/// What a side of a condition can be.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(Debug, ts_rs::TS))]
pub struct Quantity {
    pub id: Text,
    pub label: Text,
    pub group: Text,
    pub numbers: &'static [Number],
    /// The price that it is taken of at first; empty where there is no choice.
    pub source: Text,
    /// A number that it is often compared with; `None` if it is on the price's scale.
    pub level: Option<f64>,
    /// Names its variable, its inputs and its pane.
    #[serde(skip)]
    pub title: Text,
    #[serde(skip)]
    pub pine: Text,
    #[serde(skip)]
    pub words: Text,
    /// Where its call gives several values: their names, and its place among them.
    #[serde(skip)]
    pub part: Option<(&'static [Text], usize)>,
}

impl Quantity {
    const fn of(self, source: Text) -> Self {
        Self { source, ..self }
    }

    const fn around(self, level: f64) -> Self {
        Self { level: Some(level), group: "Oscillators", ..self }
    }

    const fn part(self, id: Text, label: Text, words: Text, names: &'static [Text], place: usize) -> Self {
        Self { id, label, words, part: Some((names, place)), ..self }
    }

    pub fn is_price(&self) -> bool {
        self.group == PRICES && !self.pine.is_empty()
    }
}

const fn line(id: Text, label: Text, title: Text, numbers: &'static [Number], pine: Text, words: Text) -> Quantity {
    Quantity {
        id,
        label,
        group: "Averages and bands",
        numbers,
        source: "",
        level: None,
        title,
        pine,
        words,
        part: None,
    }
}

const fn price(id: Text, label: Text, words: Text) -> Quantity {
    Quantity { group: PRICES, ..line(id, label, label, &[], id, words) }
}

const PRICES: Text = "Prices";
pub const NUMBER: Text = "number";
pub const COLUMN: Text = "column";
const OF_14: &[Number] = &[length("length", 14.0)];
const OF_20: &[Number] = &[length("length", 20.0)];

#[rustfmt::skip]
const BANDS: Quantity = line("", "", "Bands", &[length("length", 20.0), positive("width", 2.0, 0.1, 50.0)], "ta.bb({s}, {0}, {1})", "").of("close");
const BAND_NAMES: &[Text] = &["middle", "upper", "lower"];
#[rustfmt::skip]
const MACD: Quantity = line("", "", "MACD", &[length("fast", 12.0), length("slow", 26.0), length("signal length", 9.0)], "ta.macd({s}, {0}, {1}, {2})", "").of("close").around(0.0);
const MACD_NAMES: &[Text] = &["line", "signal", "histogram"];
#[rustfmt::skip]
const DMI: Quantity = line("", "", "DMI", &[length("length", 14.0), length("smoothing", 14.0)], "ta.dmi({0}, {1})", "").around(25.0);
const DMI_NAMES: &[Text] = &["plus", "minus", "ADX"];

#[rustfmt::skip]
pub static QUANTITIES: &[Quantity] = &[
    Quantity { pine: "", numbers: &[LEVEL], ..price(NUMBER, "Number", "{0}") },
    price("close", "Close", "the close"),
    price("open", "Open", "the open"),
    price("high", "High", "the high"),
    price("low", "Low", "the low"),
    price("hl2", "Midpoint", "the midpoint"),
    price("hlc3", "Typical price", "the typical price"),
    Quantity { level: Some(1e6), ..price("volume", "Volume", "the volume") },
    Quantity { pine: "", level: Some(0.0), ..price(COLUMN, "Column", "{s}") },
    line("sma", "Average (SMA)", "SMA", OF_20, "ta.sma({s}, {0})", "the {0}-bar average").of("close"),
    line("ema", "Exponential average (EMA)", "EMA", OF_20, "ta.ema({s}, {0})", "the {0}-bar exponential average").of("close"),
    line("wma", "Weighted average (WMA)", "WMA", OF_20, "ta.wma({s}, {0})", "the {0}-bar weighted average").of("close"),
    line("hma", "Hull average (HMA)", "HMA", &[whole("length", 20.0, 2.0, 4000.0)], "ta.hma({s}, {0})", "the {0}-bar Hull average").of("close"),
    line("vwap", "VWAP", "VWAP", &[], "ta.vwap(hlc3)", "the day's VWAP"),
    BANDS.part("bollinger_upper", "Upper Bollinger band", "the upper Bollinger band ({0}, {1})", BAND_NAMES, 1),
    BANDS.part("bollinger_middle", "Middle Bollinger band", "the middle Bollinger band ({0}, {1})", BAND_NAMES, 0),
    BANDS.part("bollinger_lower", "Lower Bollinger band", "the lower Bollinger band ({0}, {1})", BAND_NAMES, 2),
    line("highest_high", "Highest earlier high", "Highest", OF_20, "ta.highest(high, {0})[1]", "the highest high of the {0} bars before"),
    line("lowest_low", "Lowest earlier low", "Lowest", OF_20, "ta.lowest(low, {0})[1]", "the lowest low of the {0} bars before"),
    line("", "", "Supertrend", &[length("length", 10.0), positive("factor", 3.0, 0.1, 50.0)], "ta.supertrend({1}, {0})", "")
        .part("supertrend", "Supertrend", "Supertrend ({0}, {1})", &["line", "direction"], 0),
    line("sar", "Parabolic SAR", "SAR", &[positive("step", 0.02, 0.005, 1.0), positive("maximum", 0.2, 0.01, 1.0)], "ta.sar({0}, {0}, {1})", "the parabolic SAR ({0}, {1})"),
    line("rsi", "RSI", "RSI", OF_14, "ta.rsi({s}, {0})", "RSI ({0})").of("close").around(50.0),
    MACD.part("macd", "MACD", "MACD ({0}, {1}, {2})", MACD_NAMES, 0),
    MACD.part("macd_signal", "MACD signal", "the signal line of MACD ({0}, {1}, {2})", MACD_NAMES, 1),
    MACD.part("macd_histogram", "MACD histogram", "the histogram of MACD ({0}, {1}, {2})", MACD_NAMES, 2),
    line("stochastic_k", "Stochastic %K", "Stochastic", &[length("length", 14.0), length("smoothing", 3.0)],
        "ta.sma(ta.stoch(close, high, low, {0}), {1})", "stochastic %K ({0}, {1})").around(50.0),
    line("stochastic_d", "Stochastic %D", "Stochastic", &[length("length", 14.0), length("smoothing", 3.0), length("signal length", 3.0)],
        "ta.sma(ta.sma(ta.stoch(close, high, low, {0}), {1}), {2})", "stochastic %D ({0}, {1}, {2})").around(50.0),
    DMI.part("adx", "ADX", "ADX ({0}, {1})", DMI_NAMES, 2),
    DMI.part("di_plus", "+DI", "+DI ({0}, {1})", DMI_NAMES, 0),
    DMI.part("di_minus", "−DI", "−DI ({0}, {1})", DMI_NAMES, 1),
    line("cci", "CCI", "CCI", OF_20, "ta.cci({s}, {0})", "CCI ({0})").of("hlc3").around(100.0),
    line("mfi", "Money flow (MFI)", "MFI", OF_14, "ta.mfi(hlc3, {0})", "MFI ({0})").around(50.0),
    line("williams_r", "Williams %R", "Williams", OF_14, "ta.wpr({0})", "Williams %R ({0})").around(-50.0),
    line("roc", "Change in percent (ROC)", "ROC", &[length("length", 9.0)], "ta.roc({s}, {0})", "the {0}-bar change in percent").of("close").around(0.0),
    line("atr", "ATR", "ATR", OF_14, "ta.atr({0})", "ATR ({0})").around(1.0),
    line("stdev", "Standard deviation", "Deviation", OF_20, "ta.stdev({s}, {0})", "the {0}-bar deviation").of("close").around(1.0),
    line("obv", "On-balance volume", "OBV", &[], "ta.obv", "on-balance volume").around(0.0),
];

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "RuleTest"))]
pub struct Test {
    pub id: Text,
    pub label: Text,
    pub sides: usize,
    pub numbers: &'static [Number],
    #[serde(skip)]
    pub pine: Text,
    #[serde(skip)]
    pub words: Text,
}

const fn between(id: Text, label: Text, pine: Text) -> Test {
    Test { id, label, sides: 2, numbers: &[], pine, words: "" }
}

const fn over_time(id: Text, label: Text, numbers: &'static [Number], pine: Text, words: Text) -> Test {
    Test { id, label, sides: 1, numbers, pine, words }
}

pub const WEEKDAYS: Text = "weekdays";

#[rustfmt::skip]
pub static TESTS: &[Test] = &[
    between("above", "is above", "{a} > {b}"),
    between("below", "is below", "{a} < {b}"),
    between("crosses_over", "crosses over", "ta.crossover({a}, {b})"),
    between("crosses_under", "crosses under", "ta.crossunder({a}, {b})"),
    between("crosses", "crosses", "ta.cross({a}, {b})"),
    over_time("rises", "rises for", &[length("bars", 1.0)], "ta.rising({a}, {0})", "{a} rises for {0} bars"),
    over_time("falls", "falls for", &[length("bars", 1.0)], "ta.falling({a}, {0})", "{a} falls for {0} bars"),
    over_time("highest", "is the highest of", &[length("bars", 20.0)], "{a} >= ta.highest({a}, {0})", "{a} is the highest of {0} bars"),
    over_time("lowest", "is the lowest of", &[length("bars", 20.0)], "{a} <= ta.lowest({a}, {0})", "{a} is the lowest of {0} bars"),
    Test { sides: 0, ..over_time(WEEKDAYS, "Weekday", &[], "", "") },
    Test { sides: 0, ..over_time("hours", "Hour", &[whole("from hour", 9.0, 0.0, 23.0), whole("until hour", 16.0, 0.0, 24.0)],
        "{0} <= {1} ? hour >= {0} and hour < {1} : hour >= {0} or hour < {1}", "the bar starts from {0}:00 and before {1}:00") },
];

/// A way to measure a distance or a size. `{0}` in its Pine is the amount.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "RuleUnit"))]
pub struct Unit {
    pub id: Text,
    pub number: Number,
    #[serde(skip)]
    pub pine: Text,
}

pub const ATR: Text = "atr";
pub const RISK: Text = "risk";

/// Each as a difference of prices.
#[rustfmt::skip]
pub static DISTANCES: &[Unit] = &[
    Unit { id: "percent", number: positive("%", 5.0, 0.1, 1000.0), pine: "math.abs(close) * {0} / 100" },
    Unit { id: "ticks", number: whole("ticks", 100.0, 1.0, 1e9), pine: "{0} * syminfo.mintick" },
    Unit { id: ATR, number: positive("ATR", 2.0, 0.1, 100.0), pine: "{0} * exitAtr" },
];

/// `{s}` is the distance of the stop.
#[rustfmt::skip]
pub static SIZES: &[Unit] = &[
    Unit { id: "equity", number: positive("% of equity", 100.0, 1.0, 10_000.0), pine: "strategy.equity * {0} / 100 / (math.abs(close) * syminfo.pointvalue)" },
    Unit { id: "units", number: Number { min: 1e-8, ..positive("units", 1.0, 1.0, 1e12) }, pine: "{0}" },
    Unit { id: RISK, number: positive("% at risk", 1.0, 0.1, 100.0), pine: "strategy.equity * {0} / 100 / ({s} * syminfo.pointvalue)" },
];

/// As the chart, as Pine and as a sentence has each.
pub const TIMEFRAMES: &[[Text; 3]] = &[
    ["5m", "5", "5-minute"],
    ["15m", "15", "15-minute"],
    ["30m", "30", "30-minute"],
    ["1h", "60", "hourly"],
    ["4h", "240", "4-hour"],
    ["1d", "1D", "daily"],
    ["1w", "1W", "weekly"],
    ["1mo", "1M", "monthly"],
    ["3mo", "3M", "quarterly"],
];

pub const SIGNALS: [Text; 4] = ["Buy", "Sell", "Short", "Cover"];
pub const EXITS: [Text; 3] = ["Stop", "Target", "Trailing stop"];

pub fn find<T>(all: &'static [T], id_of: fn(&T) -> Text, id: &str) -> Result<&'static T> {
    all.iter().find(|each| id_of(each) == id).ok_or_else(|| {
        Error::new(format!("The rule uses “{}”, which this version of Evenkeel does not know.", excerpt(id, 40)))
    })
}

/// Puts each value in the place of its name in braces. The values are not searched again.
pub fn fill(pattern: &str, numbers: &[String], others: &[(char, &str)]) -> String {
    let mut parts = pattern.split('{');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let name = part.as_bytes()[0];
        let other = || others.iter().find(|other| other.0 == char::from(name)).map(|other| other.1);
        text += numbers.get(usize::from(name - b'0')).map(String::as_str).or_else(other).unwrap_or_default();
        text += &part[2..];
    }
    text
}

/// All of it, for the builder.
#[cfg(any(page, test))]
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Vocabulary {
    quantities: &'static [Quantity],
    tests: &'static [Test],
    distances: &'static [Unit],
    sizes: &'static [Unit],
    timeframes: &'static [[Text; 3]],
    days: &'static [Text],
    ago: Number,
    atr_length: Number,
    bars: Number,
    most_conditions: usize,
}

#[cfg(any(page, test))]
impl Vocabulary {
    pub const WHOLE: Self = Self {
        quantities: QUANTITIES,
        tests: TESTS,
        distances: DISTANCES,
        sizes: SIZES,
        timeframes: TIMEFRAMES,
        days: &DAYS,
        ago: AGO,
        atr_length: ATR_LENGTH,
        bars: BARS,
        most_conditions: super::rule::MOST_CONDITIONS,
    };
}
