//! Compiles a script into a study, once for any number of runs.

use super::machine::ahead::{self, Ahead, Key, Plan, Store};
use super::machine::output::Output;
use super::machine::program::Program;
use super::machine::{Machine, Market, Start, Stopped};
use super::requests::{Framed, Requests};
use super::syntax::{Diagnostic, Library, Mistake, Sources};
use super::{check, form, report, requests, strategy};
use crate::error::{Error, Result};
use crate::study::{
    Column, Context, Family, Job, Pane, Report, Role, Shared, Study, StudySpec, progress, specs, trading,
};
use crate::text::excerpt;
use std::sync::{Arc, OnceLock};

/// Why a script cannot run.
#[derive(Debug)]
pub struct Refusal {
    name: String,
    /// At least one, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    lacking: Vec<String>,
}

impl From<Refusal> for Error {
    fn from(Refusal { name, diagnostics, lacking }: Refusal) -> Self {
        let all: Vec<String> = diagnostics.iter().map(|diagnostic| diagnostic.render(&name)).collect();
        Self::new(all.join("\n\n")).placed(diagnostics.first().map(|first| [first.line, first.column])).lacking(lacking)
    }
}

fn locate(mistakes: Vec<Mistake>, sources: &Sources) -> Vec<Diagnostic> {
    let mut all: Vec<Diagnostic> = mistakes.into_iter().map(|mistake| sources.locate(mistake)).collect();
    all.sort_by_key(|found| found.from);
    all
}

/// What is wrong with a script, for the editor.
#[cfg(any(page, test))]
pub fn diagnose(source: &str, libraries: &[Library]) -> Vec<Diagnostic> {
    let (checked, sources) = check::check(source, libraries);
    checked.err().map_or_else(Vec::new, |mistakes| locate(mistakes, &sources))
}

/// The places of those of `libraries` that a script imports, itself or through another.
#[cfg(any(page, test))]
pub fn imported(source: &str, libraries: &[Library]) -> Vec<usize> {
    let may_import = source.len() <= super::limits::SOURCE && source.contains("import");
    if may_import { Sources::link(source, libraries).0.found } else { Vec::new() }
}

/// Every built-in, with an entry for each overload.
#[cfg(any(page, test))]
pub fn reference() -> Vec<super::library::index::Entry> {
    super::library::index::all().map(super::library::index::Entry::of).collect()
}

/// `name` is what its errors call it.
pub fn compile(id: &str, name: &str, source: &str, libraries: &[Library]) -> std::result::Result<Study, Refusal> {
    let name = excerpt(name, 200);
    let (checked, sources) = check::check(source, libraries);
    let (program, is_inferred) = match checked {
        Ok(checked) => checked,
        Err(mistakes) => {
            return Err(Refusal { name, diagnostics: locate(mistakes, &sources), lacking: sources.lacking });
        }
    };
    let (settings, inputs) = form::specs(&program);
    let titled =
        |key| program.header.text(key).map(str::trim).filter(|title| !title.is_empty()).map(|title| excerpt(title, 80));
    let title = titled("title").unwrap_or_else(|| name.clone());
    let caption = titled("shorttitle").unwrap_or_else(|| title.clone());
    let (role, noun) = if program.is_strategy { (Role::Signals, "strategy") } else { (Role::Indicator, "indicator") };
    let of_trading = if program.is_strategy { strategy::specs(&program) } else { Vec::new() };
    let settings =
        trading::settings_for(role, [settings, specs(form::SHARED), of_trading, requests::specs(&program)].concat());
    let spec = StudySpec {
        id: id.to_owned(),
        title,
        family: Family::Scripts,
        summary: format!("A Pine {noun}, version {}", program.version),
        help: format!("The script {name}, which is run as version {} of Pine.", program.version),
        settings: if program.is_strategy { strategy::arranged(&settings).into() } else { settings },
        inputs: inputs.into_iter().chain(trading::input_for(role).map(|input| input.spec())).map(Arc::new).collect(),
        assets: None,
        takes_symbols: !program.requests.is_empty(),
        role,
    };
    let script = Script { name, sources, caption, program, plan: OnceLock::new(), is_inferred };
    Ok(Study::new(spec, move |job| script.run(job)))
}

struct Script {
    name: String,
    sources: Sources,
    caption: String,
    program: Program,
    /// Made for the first run: a script that is compiled for its form has none.
    plan: OnceLock<Plan>,
    is_inferred: bool,
}

impl Store for Shared {
    fn known(&self, key: &Key) -> Option<Column> {
        self.find(key)
    }

    fn wants(&self, key: &Key, len: usize) -> bool {
        self.is_asked_again(key, len)
    }

    fn keep(&self, key: Key, column: Column) {
        self.add(key, column);
    }
}

impl Script {
    fn refuse(&self, mistake: Mistake) -> Error {
        Refusal { name: self.name.clone(), diagnostics: locate(vec![mistake], &self.sources), lacking: Vec::new() }
            .into()
    }

    /// Runs it on each bar. The report is that of its trading, if it trades.
    fn go_through(&self, start: Start, cx: &Context, chart: &Market, requests: &Requests) -> Result<(Output, Report)> {
        let framed = Framed::of(start.program, cx, requests)?;
        let own = framed
            .as_ref()
            .map(|framed| form::market(start.program, &Context::new(cx.job, &framed.bars)))
            .transpose()?;
        let market = own.as_ref().unwrap_or(chart);
        let stopped = |Stopped { fault, span, bar }| {
            let place = if fault.span().is_some() {
                String::new()
            } else {
                format!("On the bar of {}: ", market.bars.label(bar))
            };
            self.refuse(Mistake::new(span, place + &fault.message()))
        };
        let ahead = Ahead {
            plan: self.plan.get_or_init(|| ahead::plan(&self.program)),
            store: cx.job.shared.as_deref().map(|shared| shared as &dyn Store),
            is_unseen: cx.job.metrics_only && self.program.is_strategy,
        };
        if start.program.is_strategy {
            let mut broker = strategy::broker(cx, market)?;
            let mut machine = Machine::new(start, ahead, market, requests, &mut broker).map_err(stopped)?;
            strategy::trade(&mut machine, &mut broker, market).map_err(stopped)?;
            return Ok((machine.finish(), strategy::report(start.program, cx, broker)?));
        }
        let mut machine = Machine::new(start, ahead, market, requests, &mut ()).map_err(stopped)?;
        let mut bar = 0;
        while bar < market.bars.len() {
            bar = machine.next_bar(bar);
            machine.run_bar(bar, &mut (), progress::tell).map_err(stopped)?;
            bar += 1;
        }
        let output = machine.finish();
        Ok((if let Some(framed) = &framed { framed.spread(output) } else { output }, Report::default()))
    }

    fn run(&self, job: &Job) -> Result<Report> {
        let (program, whole) = (&self.program, Context::of(job)?);
        let latest = program
            .header
            .number("calc_bars_count")
            .map(|bars| bars as usize)
            .filter(|&bars| bars > 0 && bars < whole.bars.len());
        let bars = latest.map(|count| whole.bars.pick(&Vec::from_iter(whole.bars.len() - count..whole.bars.len())));
        let cx = Context::new(job, bars.as_ref().unwrap_or(whole.bars));
        let ((registers, heap), market) = (form::fill(program, &cx)?, form::market(program, &cx)?);
        let start = Start { program, registers: &registers, heap: &heap };
        let requests = Requests::new(start, cx, &market);
        let ran = self.go_through(start, &cx, &market, &requests);
        // A run goes on without a symbol, to learn of all that it lacks. What then went wrong follows from that.
        if let Some((span, symbols, message)) = requests.lack() {
            return Err(self.refuse(Mistake::new(span, message)).needing(symbols).after(requests.requested()));
        }
        let (output, traded) = ran.map_err(|error| error.after(requests.requested()))?;
        if job.metrics_only && program.is_strategy {
            return Ok(traded);
        }
        let overlaid = job.study.source_key().map_or(Pane::PRICE, |key| cx.pane_of(key));
        let mut report = report::report(&program.header, overlaid, output, &market);
        report.drawings.extend(traded.drawings);
        report.warnings.extend(traded.warnings);
        report.notes.extend(traded.notes);
        report.backtest = traded.backtest;
        requests.remark(&mut report);
        (report.caption, report.bars) = (Some(self.caption.clone()), Some(cx.bars.clone()));
        for slip in locate(program.slips.iter().take(1).cloned().collect(), &self.sources) {
            report.warnings.push(format!("Line {}: {}", slip.line, slip.message));
        }
        if !program.is_strategy {
            report.warnings.extend(report::why_blank(&report, cx.bars));
        }
        if self.is_inferred {
            let version = program.version;
            report
                .notes
                .push(format!("The script names no version. It is run as version {version}, the first that it fits."));
        }
        if let Some(count) = latest {
            report.notes.push(format!("The script asks for the last {} only.", crate::text::count(count, "bar")));
        }
        Ok(report)
    }
}
