//! The things that can be drawn against time. `C` stands for a column: its values in a report, its id on the way
//! to the page, and its values with their pyramid in a chart.

use super::profile::Profile;
use super::sketch::{Board, Outline, Piece, Sketch, Subject};
use super::{CandleStyle, Paint, Pen, Sign, Varying, Wash};
use crate::series::Column;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stroke {
    Solid,
    Thin,
    Dashed,
    /// Holds each value until the next.
    Step,
    /// A level stroke across each bar, and no uprights between them. The axis makes no room for it.
    Treads,
    /// A line, tinted down to zero.
    Area,
    Histogram,
    Dots,
    /// Shown in the legend only.
    Legend,
    /// Only exported.
    Hidden,
    Pen(Pen),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Glyph {
    /// A triangle whose tip points up at the value.
    Up,
    Down,
    Diamond,
    Dot,
}

/// The space between two edges.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Band<C> {
    pub edges: [Varying<C>; 2],
    pub wash: Wash<C>,
    /// Which edges hold each value until the next.
    pub stepped: [bool; 2],
    /// It runs on across undefined values.
    pub bridged: bool,
}

impl<C> Band<C> {
    fn map<D>(&self, mut change: impl FnMut(&C) -> D) -> Band<D> {
        let wash = match &self.wash {
            Wash::Tint(opacity) => Wash::Tint(*opacity),
            Wash::Flat(paint) => Wash::Flat(paint.map(&mut change)),
            Wash::Gradient { values, colors } => Wash::Gradient {
                values: values.each_ref().map(|value| value.map(&mut change)),
                colors: colors.each_ref().map(|paint| paint.map(&mut change)),
            },
        };
        let edges = self.edges.each_ref().map(|edge| edge.map(&mut change));
        Band { edges, wash, stepped: self.stepped, bridged: self.bridged }
    }

    /// Nothing about it changes from bar to bar, so it spans its pane.
    pub fn is_level(&self) -> bool {
        let mut columns = 0;
        self.map(|_| columns += 1);
        columns == 0
    }
}

/// Runs of bars in order, each from its first to the one after its last, and each with a colour.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Runs<C> {
    pub from: C,
    pub to: C,
    pub paint: Paint<C>,
}

/// A column with a value for each bar may be longer than the bars, and then runs into the future.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Shape<C> {
    Line {
        values: C,
        stroke: Stroke,
        paint: Paint<C>,
    },
    /// Open, high, low and close.
    Candles {
        prices: [C; 4],
        style: CandleStyle<C>,
    },
    /// Along the bottom of its pane, on a scale of its own.
    Volume {
        volume: C,
        open: C,
        close: C,
    },
    /// Volume by price over the bars in view, along one side of its pane.
    Profile(Profile<C>),
    Band(Band<C>),
    /// Without a pen, a faint dashed guide.
    Level {
        value: f64,
        pen: Option<Pen>,
    },
    /// Behind everything else in its pane.
    Shade(Runs<C>),
    /// Boxes along one of so many equal rows of its pane, counted from the top. The label is written in the row.
    Strip {
        runs: Runs<C>,
        row: usize,
        rows: usize,
    },
    /// Takes the place of the colours of the price's candles.
    BarColors(Runs<C>),
    /// Straight lines, in the order of their ends. Bars may lie past the last one.
    Segments {
        bars: [C; 2],
        values: [C; 2],
        dashed: bool,
        labelled: bool,
    },
    Sketch(Sketch<C>),
    Board(Arc<Board>),
    Marks {
        bars: C,
        values: C,
        glyph: Glyph,
    },
    Signs {
        bars: C,
        values: C,
        sign: Sign<C>,
    },
    /// Small texts, clear of their values, where there is room. Each is picked by its place in `texts`, which also
    /// says whether it goes below.
    Captions {
        bars: C,
        values: C,
        picks: C,
        texts: Vec<(String, bool)>,
    },
}

/// What a column of a shape holds.
#[derive(Clone, Copy, PartialEq)]
pub enum ColumnUse {
    ValuePerBar,
    BarNumbers,
    Values,
}

impl<C> Shape<C> {
    pub fn map<D>(&self, mut change: impl FnMut(&C, ColumnUse) -> D) -> Shape<D> {
        use ColumnUse::{BarNumbers, ValuePerBar, Values};
        match self {
            Self::Line { values, stroke, paint } => Shape::Line {
                values: change(values, ValuePerBar),
                stroke: *stroke,
                paint: paint.map(|column| change(column, ValuePerBar)),
            },
            Self::Candles { prices, style } => {
                let prices = prices.each_ref().map(|column| change(column, ValuePerBar));
                let mut moved = |paint: &Paint<C>| paint.map(|column| change(column, ValuePerBar));
                let style = match style {
                    CandleStyle::Themed => CandleStyle::Themed,
                    CandleStyle::Painted { body, wick, border } => {
                        CandleStyle::Painted { body: moved(body), wick: moved(wick), border: moved(border) }
                    }
                    CandleStyle::Ticked(paint) => CandleStyle::Ticked(moved(paint)),
                };
                Shape::Candles { prices, style }
            }
            Self::Volume { volume, open, close } => {
                let [volume, open, close] = [volume, open, close].map(|column| change(column, ValuePerBar));
                Shape::Volume { volume, open, close }
            }
            Self::Profile(profile) => Shape::Profile(profile.map(|column| change(column, ValuePerBar))),
            Self::Band(band) => Shape::Band(band.map(|column| change(column, ValuePerBar))),
            Self::Level { value, pen } => Shape::Level { value: *value, pen: *pen },
            Self::Shade(runs) | Self::BarColors(runs) | Self::Strip { runs, .. } => {
                let [from, to] = [&runs.from, &runs.to].map(|column| change(column, BarNumbers));
                let runs = Runs { from, to, paint: runs.paint.map(|column| change(column, Values)) };
                match *self {
                    Self::Shade(_) => Shape::Shade(runs),
                    Self::Strip { row, rows, .. } => Shape::Strip { runs, row, rows },
                    _ => Shape::BarColors(runs),
                }
            }
            Self::Signs { bars, values, sign } => Shape::Signs {
                bars: change(bars, BarNumbers),
                values: change(values, Values),
                sign: Sign {
                    symbol: sign.symbol.clone(),
                    anchor: sign.anchor,
                    size: sign.size,
                    lengths: sign.lengths.as_ref().map(|lengths| change(lengths, Values)),
                    paint: sign.paint.map(|column| change(column, Values)),
                    text: sign.text.clone(),
                    text_paint: sign.text_paint.map(|column| change(column, Values)),
                    offset: sign.offset,
                },
            },
            Self::Segments { bars, values, dashed, labelled } => Shape::Segments {
                bars: bars.each_ref().map(|column| change(column, BarNumbers)),
                values: values.each_ref().map(|column| change(column, Values)),
                dashed: *dashed,
                labelled: *labelled,
            },
            Self::Sketch(Sketch { bars, values, pieces }) => Shape::Sketch(Sketch {
                bars: change(bars, BarNumbers),
                values: change(values, Values),
                pieces: pieces.clone(),
            }),
            Self::Board(board) => Shape::Board(board.clone()),
            Self::Captions { bars, values, picks, texts } => Shape::Captions {
                bars: change(bars, BarNumbers),
                values: change(values, Values),
                picks: change(picks, Values),
                texts: texts.clone(),
            },
            Self::Marks { bars, values, glyph } => {
                Shape::Marks { bars: change(bars, BarNumbers), values: change(values, Values), glyph: *glyph }
            }
        }
    }
}

impl Runs<Column> {
    fn of(active: impl IntoIterator<Item = bool>) -> Self {
        let (mut edges, mut inside) = ([Vec::new(), Vec::new()], false);
        for (bar, active) in active.into_iter().chain([false]).enumerate() {
            if active != inside {
                edges[usize::from(inside)].push(bar as f64);
                inside = active;
            }
        }
        let [from, to] = edges.map(Column::from);
        Self { from, to, paint: Paint::Plain }
    }
}

impl Shape<Column> {
    pub fn shade(active: impl IntoIterator<Item = bool>) -> Self {
        Self::Shade(Runs::of(active))
    }

    pub fn strip(active: impl IntoIterator<Item = bool>, row: usize, rows: usize) -> Self {
        Self::Strip { runs: Runs::of(active), row, rows }
    }

    pub fn band(upper: Column, lower: Column, opacity: f64) -> Self {
        let edges = [upper, lower].map(Varying::Each);
        Self::Band(Band { edges, wash: Wash::Tint(opacity), stepped: [false; 2], bridged: false })
    }

    pub fn candles(prices: [Column; 4]) -> Self {
        Self::Candles { prices, style: CandleStyle::Themed }
    }

    /// Lines, each from one (bar, value) to another.
    pub fn segments(lines: impl IntoIterator<Item = [(usize, f64); 2]>, dashed: bool) -> Self {
        let lines: Vec<_> = lines.into_iter().collect();
        Self::Segments {
            bars: [0, 1].map(|end| lines.iter().map(|line| line[end].0 as f64).collect()),
            values: [0, 1].map(|end| lines.iter().map(|line| line[end].1).collect()),
            dashed,
            labelled: false,
        }
    }

    /// A labelled level from one bar to another, which the axis makes room for.
    pub fn target(from: usize, to: usize, value: f64) -> Self {
        let column = |value: f64| Column::from(vec![value]);
        Self::Segments {
            bars: [from, to].map(|bar| column(bar as f64)),
            values: [value; 2].map(column),
            dashed: true,
            labelled: true,
        }
    }

    /// The inside of an outline, tinted.
    pub fn region(bars: Column, values: Column) -> Self {
        let subject = Subject::Path { outline: Outline::default(), fill: None, curved: false, closed: true };
        Self::Sketch(Sketch { pieces: [Piece { points: 0..bars.len(), order: 0, subject }].into(), bars, values })
    }

    pub fn marks(points: impl IntoIterator<Item = (usize, f64)>, glyph: Glyph) -> Self {
        let (bars, values): (Vec<f64>, Vec<f64>) = points.into_iter().map(|(bar, value)| (bar as f64, value)).unzip();
        Self::Marks { bars: bars.into(), values: values.into(), glyph }
    }
}
