//! A report, and the calls that a study fills it with.

use super::{Backtest, Cell, Curve, Drawing, Glyph, Logs, Mix, Paint, Pane, Shape, Stroke, Tone};
use crate::error::Requested;
use crate::series::{Bars, Column};
use crate::text::Decimals;

/// A kind of event, and how it is marked on the chart.
#[derive(Clone, Debug)]
pub struct EventKind {
    pub name: String,
    pub label: String,
    pub pane: Pane,
    /// `None` lists it without marking it.
    pub glyph: Option<Glyph>,
    pub tone: Tone,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub bar: usize,
    /// Its place in the report's `event_kinds`.
    pub kind: usize,
    /// Where it is marked on its pane's axis.
    pub value: f64,
    pub detail: String,
}

/// The group of the figures that a table shows. They are in the JSON, and in no list of their own.
pub const UNLISTED: &str = "";

/// One named result.
#[derive(Clone, Debug)]
pub struct Figure {
    pub key: String,
    pub label: String,
    pub group: &'static str,
    pub help: &'static str,
    pub cell: Cell,
}

impl Figure {
    pub fn help(&mut self, help: &'static str) {
        self.help = help;
    }
}

#[derive(Clone, Debug)]
pub struct Table {
    pub key: &'static str,
    pub title: &'static str,
    pub headings: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    /// Its numbers lie from −1 to 1, and each is tinted by its value.
    pub is_shaded: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    /// The bars that drawings and events count in. A calculator that ran without a file has none.
    pub bars: Option<Bars>,
    /// What the legend calls the study, if not its title.
    pub caption: Option<String>,
    /// For a study that asks one question: what it found, in a sentence or two. Its curves then come first, and large.
    pub answer: Option<String>,
    pub drawings: Vec<Drawing>,
    pub event_kinds: Vec<EventKind>,
    pub events: Vec<Event>,
    pub figures: Vec<Figure>,
    pub tables: Vec<Table>,
    pub curves: Vec<Curve>,
    /// Those along its first curve, by rising volatility.
    pub mixes: Vec<Mix>,
    /// Things that make the result less trustworthy.
    pub warnings: Vec<String>,
    /// Things to know about how it was made.
    pub notes: Vec<String>,
    pub backtest: Option<Backtest>,
    pub requested: Vec<Requested>,
    /// Its plots use figures before they were known, so no strategy may trade on them.
    pub hindsight: bool,
    /// Its settings are the wrong way round, so no sweep may pick it.
    pub backwards: bool,
    /// Which of its assets cut its period short.
    pub limits: Vec<String>,
    pub logs: Logs,
    /// A script made it, so its JSON has `drawings` and `logs`.
    pub is_scripted: bool,
}

impl Report {
    pub fn captioned(caption: String) -> Self {
        Self { caption: Some(caption), ..Self::default() }
    }

    pub fn draw(&mut self, pane: Pane, shape: Shape<Column>) -> &mut Drawing {
        self.drawings.push(Drawing::new(pane, shape));
        let last = self.drawings.len() - 1;
        &mut self.drawings[last]
    }

    /// A value for each bar, which is drawn as a line, exported under `key`, and can feed other studies.
    pub fn plot(&mut self, pane: Pane, key: &str, label: &str, values: impl Into<Column>) -> &mut Drawing {
        let drawing =
            self.draw(pane, Shape::Line { values: values.into(), stroke: Stroke::Solid, paint: Paint::Plain });
        drawing.key = Some(key.to_owned());
        drawing.label(label)
    }

    /// A horizontal guide across a pane.
    pub fn level(&mut self, pane: Pane, value: f64) -> &mut Drawing {
        self.draw(pane, Shape::Level { value, pen: None }).tone(Tone::Muted)
    }

    /// Tints the space between two columns.
    pub fn band(&mut self, pane: Pane, upper: &Column, lower: &Column) -> &mut Drawing {
        self.draw(pane, Shape::band(upper.clone(), lower.clone(), 0.1))
    }

    /// Tints the background of the bars for which `active` is true.
    pub fn shade(&mut self, pane: Pane, label: &str, tone: Tone, active: impl IntoIterator<Item = bool>) {
        self.draw(pane, Shape::shade(active)).tone(tone).label(label);
    }

    /// Declares a kind of event, and gives the number to record such events under.
    pub fn event_kind(
        &mut self,
        name: &str,
        label: &str,
        pane: Pane,
        glyph: impl Into<Option<Glyph>>,
        tone: Tone,
    ) -> usize {
        self.event_kinds.push(EventKind {
            name: name.to_owned(),
            label: label.to_owned(),
            pane,
            glyph: glyph.into(),
            tone,
        });
        self.event_kinds.len() - 1
    }

    pub fn event(&mut self, kind: usize, bar: usize, value: f64, detail: impl Into<String>) {
        self.events.push(Event { bar, kind, value, detail: detail.into() });
    }

    pub fn figure(&mut self, group: &'static str, key: &str, label: &str, cell: Cell) -> &mut Figure {
        self.figures.push(Figure { key: key.to_owned(), label: label.to_owned(), group, help: "", cell });
        let last = self.figures.len() - 1;
        &mut self.figures[last]
    }

    pub fn table(
        &mut self,
        key: &'static str,
        title: &'static str,
        headings: &[&str],
        rows: Vec<Vec<Cell>>,
    ) -> &mut Table {
        self.tables.push(Table {
            key,
            title,
            headings: headings.iter().map(|&heading| heading.to_owned()).collect(),
            rows,
            is_shaded: false,
        });
        let last = self.tables.len() - 1;
        &mut self.tables[last]
    }

    /// The marks of the events, a drawing for each kind that is marked.
    pub fn event_marks(&self) -> impl Iterator<Item = Drawing> {
        self.event_kinds.iter().enumerate().filter_map(|(place, kind)| {
            let points = self.events.iter().filter(|event| event.kind == place).map(|event| (event.bar, event.value));
            // The legend names marks that stand alone: one or two kinds, in a pane where the study has no plot.
            let marked = self.event_kinds.iter().filter(|other| other.pane == kind.pane && other.glyph.is_some());
            let is_named = marked.count() <= 2 && self.plots().all(|(_, plot, _)| plot.pane != kind.pane);
            let label = if is_named { kind.label.clone() } else { String::new() };
            Some(Drawing { tone: kind.tone, label, ..Drawing::new(kind.pane, Shape::marks(points, kind.glyph?)) })
        })
    }

    /// The exported plots: key, drawing and values.
    pub fn plots(&self) -> impl Iterator<Item = (&str, &Drawing, &Column)> {
        self.drawings.iter().filter_map(|drawing| match &drawing.shape {
            Shape::Line { values, .. } => Some((drawing.key.as_deref()?, drawing, values)),
            _ => None,
        })
    }

    /// A plot as another study's input, or else the backtest's growth. That is named `title`.
    pub fn series(&self, key: &str, title: &str) -> Option<Bars> {
        let Some((_, drawing, values)) = self.plots().find(|plot| plot.0 == key) else {
            return Some(self.backtest.as_ref().filter(|_| key == Backtest::GROWTH)?.growth(title.to_owned()));
        };
        let caption = self.caption.as_deref().unwrap_or_default();
        let name = if drawing.label == caption { caption.to_owned() } else { format!("{caption}: {}", drawing.label) };
        Some(self.bars.as_ref()?.of_plot(name, values, drawing.pane == Pane::PRICE))
    }

    /// What to call a plot away from its pane, where two may have one label: an asset's price and its weight.
    pub fn plot_name(&self, plot: &Drawing) -> String {
        let is_shared = self.plots().filter(|(_, other, _)| other.label == plot.label).count() > 1;
        if is_shared { format!("{}: {}", plot.pane.title, plot.label) } else { plot.label.clone() }
    }

    #[cfg(any(page, test))]
    pub fn plotted(&self, key: &str) -> Option<&Column> {
        self.plots().find(|plot| plot.0 == key).map(|plot| plot.2)
    }

    pub fn price_decimals(&self) -> Decimals {
        self.bars.as_ref().map_or(4.into(), Bars::shown_decimals)
    }
}
