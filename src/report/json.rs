//! A report as the command line's JSON. Field names here are public for good.

use super::{Backtest, Report, Table, monthly};
use crate::broker::Trade;
use crate::metrics::METRICS;
use crate::series::{Interval, calendar};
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
        let trace = |trace: &super::Trace| json!({"label": trace.label, "points": trace.points});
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
        object.serialize_entry("warnings", &report.warnings)?;
        object.serialize_entry("notes", &report.notes)?;
        object.serialize_entry("events", &Array(|| report.events.iter().map(event)))?;
        if let Some(backtest) = &report.backtest {
            object.serialize_entry("backtest", backtest)?;
        }
        if !self.others.is_empty() {
            object.serialize_entry("others", &self.others)?;
        }
        object.end()
    }
}

impl Serialize for Backtest {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let (ledger, track) = (&self.ledger, self.track());
        let time = |bar: usize| calendar::iso(self.bars.time[bar]);
        let fill = |fill: &crate::broker::Fill| json!({"time": time(fill.bar), "asset": ledger.assets[fill.asset], "qty": fill.quantity, "price": fill.price, "fee": fill.fee, "order": fill.reason});
        let trade = |trade: &Trade, closed: bool| {
            json!({
                "asset": ledger.assets[trade.asset], "side": trade.side.name(), "qty": trade.quantity,
                "entry_time": time(trade.entry_bar), "entry_price": trade.entry_price,
                "exit_time": closed.then(|| time(trade.exit_bar)), "exit_price": closed.then_some(trade.exit_price), "pnl": trade.pnl,
            })
        };
        let drawdowns = crate::metrics::drawdowns(&track);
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
        object.serialize_entry("drawdowns", &worst.collect::<Vec<_>>())?;
        for (key, period) in [("monthly", Interval::MONTHLY), ("yearly", Interval::YEARLY)] {
            object.serialize_entry(key, &Array(|| monthly::table(&track, period).into_iter().map(|(row, _)| row)))?;
        }
        object.end()
    }
}
