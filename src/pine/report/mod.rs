//! What a run recorded, as a report.

mod areas;
mod blank;
mod columns;
mod events;
mod looks;
mod plots;
mod sheet;
mod sketches;
mod tables;
mod timeline;

use super::machine::Market;
use super::machine::output::{Kind, Output};
use super::machine::program::Constants;
use crate::report::{Pane, Report};
pub use blank::why_blank;
use sheet::Sheet;

/// `header` has the arguments of the script's declaration, and `overlaid` is the pane that `overlay` means.
pub fn report(header: &Constants, overlaid: Pane, output: Output, market: &Market) -> Report {
    let mut sheet = Sheet::new(header, overlaid, market);
    let (mut edges, mut counts) = (Vec::new(), [0; Kind::Condition as usize + 1]);
    let (mut plotted, mut conditions) = (Vec::new(), Vec::new());
    for record in output.records {
        counts[record.kind as usize] += 1;
        let (number, mut edge) = (counts[record.kind as usize], None);
        match record.kind {
            Kind::Plot => edge = Some(plots::plot(&mut sheet, record, number, &mut plotted)),
            Kind::Level => edge = Some(plots::level(&mut sheet, record)),
            Kind::Candle | Kind::Bar => plots::candles(&mut sheet, record, number),
            Kind::Fill => areas::fill(&mut sheet, record, &edges),
            Kind::Background | Kind::BarColor => areas::runs(&mut sheet, record),
            Kind::Shape | Kind::Character | Kind::Arrow => events::signs(&mut sheet, record, number),
            Kind::Condition => conditions.push((record, number)),
        }
        edges.push(edge);
    }
    // A message may quote a plot that is written after it.
    conditions.iter().for_each(|(record, number)| events::condition(&mut sheet, record, *number, &plotted));
    events::alerts(&mut sheet, &output.alerts);
    let mut reader = looks::Reader::new(&output.heap);
    sketches::draw(&mut sheet, &mut reader);
    tables::draw(&mut sheet, &mut reader);
    sheet.report.warnings.extend(reader.warning());
    let mut report = sheet.finish();
    report.notes.extend(output.logs.remark());
    Report { logs: output.logs, is_scripted: true, ..report }
}
