//! Runs a rule's script, and adds what explains it: its oscillators, and where each condition holds.

use super::rule::Rule;
use super::vocabulary::SIGNALS;
use super::writer::{Watched, Written, write};
use crate::error::{Error, Result};
use crate::pine;
use crate::report::{Axis, Cell, Paint, Pane, Report, Shape, Showing, Stroke, Tone};
use crate::series::Column;
use crate::study::{Given, Job, Study, StudySpec, trading};
use crate::text::{Unit, count};

pub fn compile(id: &str, name: &str, rule: &Rule) -> Result<Study> {
    let Written { source, declared, .. } = write(name, rule, Given::new())?;
    let script = pine::compile(id, name, &source, &[])?;
    let mut settings = script.settings.to_vec();
    for setting in &mut settings {
        // The rule's own numbers stand for these.
        if setting.group == trading::POSITION || setting.key == "pyramiding" {
            setting.only_when = Some((setting.key.clone(), Vec::new()));
        }
    }
    let spec = StudySpec {
        id: script.id.clone(),
        title: script.title.clone(),
        summary: "A rule".to_owned(),
        help: "A rule from the builder, which runs as a Pine strategy. “Open as script” shows its text.".to_owned(),
        settings: settings.into(),
        inputs: script.inputs.clone(),
        ..*script.spec
    };
    let (name, rule) = (name.to_owned(), rule.clone());
    Ok(Study::new(spec, move |job| {
        let is_bound = |key: &str| job.inputs.iter().any(|(input, bound)| input.key == key && !bound.is_empty());
        if let Some([key, name]) = declared.columns.iter().find(|column| !is_bound(&column[0])) {
            return Err(Error::at(key, format!("stands for the column “{name}”. Open its file, and choose it.")));
        }
        let mut report = script.compute(job)?;
        if !job.metrics_only {
            explain(&mut report, &write(&name, &rule, given(job))?);
        }
        Ok(report)
    }))
}

fn given(job: &Job) -> Given {
    job.settings.all().map(|(key, value)| (key.to_owned(), value.clone())).collect()
}

fn plotted(report: &Report, title: &str) -> Column {
    report.plots().find(|plot| plot.0 == title).map_or_else(|| Vec::new().into(), |plot| plot.2.clone())
}

fn explain(report: &mut Report, written: &Written) {
    let span = report.backtest.as_ref().map_or(0..0, |backtest| backtest.ledger.span.clone());
    for (place, plot) in written.declared.plotted.iter().enumerate() {
        let values = plotted(report, &plot.title);
        if values.first_defined().is_none() {
            let why = "the file has too few bars for it, or no volume";
            report.warnings.push(format!("“{}” has no value on any bar: {why}.", plot.title));
        }
        let Some(title) = plot.pane else { continue };
        let pane = Pane::new(title, if title == "Volume" { Unit::Compact } else { Unit::Auto });
        let line = Shape::Line { values, stroke: Stroke::Solid, paint: Paint::Plain };
        report.draw(pane, line).label(&plot.title).tone(Tone::Own(place as u8));
        plot.levels.iter().for_each(|&level| _ = report.level(pane, level));
    }
    let holds = |watched: &Watched| plotted(report, &watched.title);
    let all: Vec<(&Watched, Column)> = written.watched.iter().map(|watched| (watched, holds(watched))).collect();
    let times =
        |holds: &Column| holds.get(span.clone()).unwrap_or_default().iter().filter(|&&held| held == 1.0).count();
    let (mut rows, mut strips) = (Vec::new(), Vec::new());
    for group in all.chunk_by(|a, b| a.0.signal == b.0.signal) {
        let (place, name) = (group[0].0.signal, SIGNALS[group[0].0.signal]);
        let whole = if written.rule.signals[place].any { "any of these" } else { "all of these" };
        // A signal of one condition is that condition.
        for (watched, holds) in &group[..if group.len() == 2 { 1 } else { group.len() }] {
            let (words, bars) = (watched.words.as_deref().unwrap_or(whole), times(holds));
            let share = Cell::number(bars as f64 / span.len() as f64, Unit::Fraction(1));
            rows.push(vec![Cell::text(name), Cell::text(words), Cell::number(bars as f64, Unit::COUNT), share]);
            let tone = if watched.words.is_some() && group.len() > 2 {
                Tone::Muted
            } else {
                [Tone::Up, Tone::Down, Tone::Down, Tone::Up][place]
            };
            strips.push((format!("{name}: {words} · {}", count(bars, "bar")), tone, holds));
        }
        let never: Vec<_> = group.iter().filter(|(_, holds)| times(holds) == 0).map(|each| &each.0.words).collect();
        match never[..] {
            [None] => report.warnings.push(format!(
                "“{name}” never fires: each of its conditions holds at times, but never all on one bar."
            )),
            [Some(words), .., None] => {
                report.warnings.push(format!("“{name}” never fires: there is no bar on which {words}."))
            }
            _ => {}
        }
        if place % 2 == 1 && written.rule.signals[place - 1].conditions.is_empty() {
            report
                .warnings
                .push(format!("“{name}” has nothing to close, as “{}” has no condition.", SIGNALS[place - 1]));
        }
    }
    let pane = Pane::new("Conditions", Unit::COUNT).weighing(0.1 + 0.34 * strips.len() as f64);
    for (row, (label, tone, holds)) in strips.iter().enumerate() {
        let strip = Shape::strip(holds.iter().map(|&held| held == 1.0), row, strips.len());
        let showing = Showing { in_legend: false, tagged: false, axis: Axis::Shared, in_order: true };
        report.draw(pane, strip).label(label).tone(*tone).showing = Some(showing);
    }
    if rows.is_empty() {
        report.notes.push("The rule has no condition yet.".to_owned());
    } else {
        report.table("conditions", "Conditions", &["Signal", "Condition", "Bars", "Share"], rows);
    }
}

/// What the builder shows of a rule.
#[cfg(any(page, test))]
#[derive(serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "RuleReading"))]
pub struct Reading {
    /// With the numbers that its study's form has changed.
    pub rule: Rule,
    pub sentence: String,
    pub source: String,
    /// The key of each column's input, and the column's name.
    pub columns: Vec<[String; 2]>,
}

#[cfg(any(page, test))]
impl Reading {
    pub fn of(name: &str, rule: &Rule, settings: Given) -> Result<Self> {
        let Written { rule, source, declared, .. } = write(name, rule, settings)?;
        Ok(Self { sentence: super::sentence::of_rule(&rule)?, rule, source, columns: declared.columns })
    }
}
