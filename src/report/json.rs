//! A report as the command line's JSON. Field names here are public for good.

use super::sketch::Subject;
use super::{Backtest, Paint, Report, Runs, Shape, Table, Varying, monthly, refusals};
use crate::broker::{Refused, Trade};
use crate::metrics::{METRICS, SIDES, TESTER, Tested};
use crate::series::{Column, Interval, calendar};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::json;

/// Undefined numbers are written as `null`.
pub struct Json<'a, Settings> {
    pub study: &'a str,
    pub settings: Settings,
    pub report: &'a Report,
    /// The further studies of a workspace.
    pub others: Vec<Self>,
}

/// An array or an object that is written straight from an iterator, so that a million bars need no second copy.
struct Array<F>(F);
struct Object<F>(F);

impl<I: IntoIterator<Item: Serialize>, F: Fn() -> I> Serialize for Array<F> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0())
    }
}

impl<K: Serialize, V: Serialize, I: IntoIterator<Item = (K, V)>, F: Fn() -> I> Serialize for Object<F> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0())
    }
}

/// An array of objects, keyed by the headings in snake case.
fn table(table: &Table) -> impl Serialize + '_ {
    let key = |heading: &String| {
        heading
            .to_lowercase()
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join("_")
    };
    Array(move || table.rows.iter().map(move |row| Object(move || table.headings.iter().map(key).zip(row))))
}

impl<Settings: Serialize> Serialize for Json<'_, Settings> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let report = self.report;
        let times = report.bars.as_ref().map_or(&[][..], |bars| &bars.time);
        let event = |event: &super::Event| json!({"time": calendar::iso(times[event.bar]), "name": report.event_kinds[event.kind].name, "value": event.value, "detail": event.detail});
        let trace = |trace: &super::Trace| {
            let mut written = json!({"label": trace.label, "points": trace.points});
            if !trace.lows.is_empty() {
                written["lows"] = json!(trace.lows);
            }
            written
        };
        let mut object = out.serialize_map(None)?;
        object.serialize_entry("study", self.study)?;
        object.serialize_entry("settings", &self.settings)?;
        object.serialize_entry("time", &Array(|| times.iter().map(|&time| calendar::iso(time))))?;
        object.serialize_entry("plots", &Object(|| report.plots().map(|(key, _, values)| (key, &values[..]))))?;
        object
            .serialize_entry("values", &Object(|| report.figures.iter().map(|figure| (&figure.key, &figure.cell))))?;
        object.serialize_entry("tables", &Object(|| report.tables.iter().map(|each| (each.key, table(each)))))?;
        object.serialize_entry(
            "curves",
            &Object(|| report.curves.iter().map(|curve| (&curve.key, Array(|| curve.traces.iter().map(trace))))),
        )?;
        if !report.mixes.is_empty() {
            object.serialize_entry("mixes", &report.mixes)?;
        }
        if let Some(answer) = &report.answer {
            object.serialize_entry("answer", answer)?;
        }
        object.serialize_entry("warnings", &report.warnings)?;
        object.serialize_entry("notes", &report.notes)?;
        object.serialize_entry("events", &Array(|| report.events.iter().map(event)))?;
        if report.is_scripted {
            let log = |log: &super::logs::Log| json!({"time": calendar::iso(times[log.bar]), "level": log.level.name(), "text": log.text});
            object.serialize_entry("drawings", &Drawings(report))?;
            object.serialize_entry("symbols", &report.requested)?;
            object.serialize_entry("logs", &Array(|| report.logs.iter().map(log)))?;
        }
        if let Some(backtest) = &report.backtest {
            object.serialize_entry("backtest", backtest)?;
        }
        if !self.others.is_empty() {
            object.serialize_entry("others", &self.others)?;
        }
        object.end()
    }
}

struct Drawings<'a>(&'a Report);

#[derive(serde::Serialize)]
struct Run {
    from: usize,
    /// Its last bar.
    to: usize,
    color: Option<String>,
}

impl Drawings<'_> {
    /// Each with the name of its list, and its place there.
    fn pieces(&self) -> Vec<(&'static str, usize, serde_json::Value)> {
        let mut all = Vec::new();
        for drawing in &self.0.drawings {
            let Shape::Sketch(sketch) = &drawing.shape else { continue };
            for piece in sketch.pieces.iter() {
                let (bars, y) = (&sketch.bars[piece.points.clone()], &sketch.values[piece.points.clone()]);
                let x = |point: usize| bars[point].is_finite().then_some(bars[point] as i64);
                let (kind, written) = match &piece.subject {
                    Subject::Line { .. } => ("lines", json!({"x1": x(0), "y1": y[0], "x2": x(1), "y2": y[1]})),
                    Subject::Label { words, .. } => ("labels", json!({"x": x(0), "y": y[0], "text": words.text})),
                    Subject::Box { words, .. } => {
                        ("boxes", json!({"left": x(0), "top": y[0], "right": x(1), "bottom": y[1], "text": words.text}))
                    }
                    Subject::Path { .. } => ("polylines", json!({"x": Vec::from_iter((0..y.len()).map(x)), "y": y})),
                    Subject::Between { .. } => continue,
                };
                all.push((kind, piece.order, written));
            }
        }
        all
    }
}

impl Serialize for Drawings<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let listed = |pick: fn(&Shape<Column>) -> Option<&Runs<Column>>| {
            let all = self.0.drawings.iter().filter_map(|drawing| pick(&drawing.shape));
            let mut all: Vec<_> = all.flat_map(|runs| (0..runs.from.len()).map(move |place| (runs, place))).collect();
            all.sort_by_key(|&(runs, place)| runs.from[place] as usize);
            all
        };
        let run = |&(runs, place): &(&Runs<Column>, usize)| {
            let color = match &runs.paint {
                Paint::Given(Varying::Each(colors)) => Some(format!("#{:08x}", colors[place] as u32)),
                _ => None,
            };
            Run { from: runs.from[place] as usize, to: runs.to[place] as usize - 1, color }
        };
        let backgrounds = listed(|shape| if let Shape::Shade(runs) = shape { Some(runs) } else { None });
        let bar_colors = listed(|shape| if let Shape::BarColors(runs) = shape { Some(runs) } else { None });
        let mut object = out.serialize_map(None)?;
        let mut pieces = self.pieces();
        pieces.sort_by_key(|piece| piece.1);
        for kind in ["lines", "labels", "boxes", "polylines"] {
            let own = || pieces.iter().filter(|piece| piece.0 == kind).map(|piece| &piece.2);
            object.serialize_entry(kind, &Array(own))?;
        }
        let table = |drawing: &super::Drawing| match &drawing.shape {
            Shape::Board(board) => Some(json!({"cells": board.texts()})),
            _ => None,
        };
        object.serialize_entry("tables", &Array(|| self.0.drawings.iter().filter_map(table)))?;
        object.serialize_entry("backgrounds", &Array(|| backgrounds.iter().map(run)))?;
        object.serialize_entry("bar_colors", &Array(|| bar_colors.iter().map(run)))?;
        object.end()
    }
}

impl Serialize for Backtest {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let (ledger, track) = (&self.ledger, self.track());
        let time = |bar: usize| calendar::iso(self.bars.time[bar]);
        let fill = |fill: &crate::broker::Fill| json!({"time": time(fill.bar), "asset": ledger.assets[fill.asset], "qty": fill.quantity, "price": fill.price, "fee": fill.fee, "order": fill.reason, "id": fill.tag.as_ref().map(|tag| &tag.id), "comment": fill.tag.as_ref().map(|tag| &tag.comment)});
        let trade = |trade: &Trade, closed: bool| {
            json!({
                "asset": ledger.assets[trade.asset], "side": trade.side.name(), "qty": trade.quantity,
                "entry_time": time(trade.entry_bar), "entry_price": trade.entry_price,
                "exit_time": closed.then(|| time(trade.exit_bar)), "exit_price": closed.then_some(trade.exit_price), "pnl": trade.pnl,
                "entry_id": trade.entry_tag.as_ref().map(|tag| &tag.id),
                "exit_id": closed.then(|| trade.exit_tag.as_ref().map_or(trade.exit_reason, |tag| &tag.id)),
                "entry_comment": trade.entry_tag.as_ref().map(|tag| &tag.comment),
                "exit_comment": trade.exit_tag.as_ref().map(|tag| &tag.comment),
                "fees": trade.fees, "run_up": trade.run_up, "drawdown": trade.drawdown,
            })
        };
        let drawdowns = track.drawdowns();
        let worst = drawdowns.iter().take(10).map(|fall| {
            let bars = fall.recovery.unwrap_or(ledger.span.end - 1) - fall.peak;
            json!({"depth": fall.depth, "peak": time(fall.peak), "trough": time(fall.trough), "recovery": fall.recovery.map(time), "bars": bars})
        });
        let metrics = |track| Object(move || METRICS.iter().map(move |metric| (metric.key, metric.of(track).ok())));
        let mut object = out.serialize_map(None)?;
        object.serialize_entry("equity", &ledger.equity[..])?;
        object.serialize_entry("drawdown", &self.drawdown()[..])?;
        object.serialize_entry("benchmark", &self.benchmark_equity().as_deref())?;
        object.serialize_entry("fills", &Array(|| ledger.fills.iter().map(fill)))?;
        object.serialize_entry("trades", &Array(|| ledger.trades.iter().map(|each| trade(each, true))))?;
        object.serialize_entry("open_trades", &Array(|| ledger.open_trades.iter().map(|each| trade(each, false))))?;
        object.serialize_entry("metrics", &metrics(&track))?;
        object.serialize_entry("benchmark_metrics", &track.benchmark.as_deref().map(metrics))?;
        let columns = Tested::columns(&track);
        let figures = |tested| {
            Object(move || TESTER.iter().filter_map(move |figure| Some((figure.key, figure.of(tested)?.ok()))))
        };
        let sides = |columns| Object(move || SIDES.iter().map(|side| side.0).zip(<[_]>::iter(columns).map(figures)));
        object.serialize_entry("tradingview", &columns.as_ref().map(|columns| sides(&columns[..])))?;
        let refused = |&Refused { why, count, first_bar }: &Refused| json!({"reason": refusals::name(why), "count": count, "first_time": time(first_bar)});
        object.serialize_entry("refused", &Array(|| ledger.refused.iter().map(refused)))?;
        object.serialize_entry("drawdowns", &worst.collect::<Vec<_>>())?;
        object.serialize_entry("rolling", &crate::metrics::rolling_returns(&track))?;
        for (key, period) in [("monthly", Interval::MONTHLY), ("yearly", Interval::YEARLY)] {
            object.serialize_entry(key, &Array(|| monthly::table(&track, period).into_iter().map(|(row, _)| row)))?;
        }
        object.end()
    }
}
