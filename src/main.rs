//! The command line. This is the only code that touches files.

use clap::{Args, Parser, Subcommand};
use evenkeel::{Dataset, DateOrder, Outcome, Run, Script, Sweep, TradeList};
use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufWriter, Cursor, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Charts and backtests for the CSV files that you download. Not investment advice.
#[derive(Parser)]
#[command(version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// For dates such as 01/02/03 that leave it open: dmy, mdy or ymd
    #[arg(long, global = true, value_name = "ORDER", value_parser = date_order)]
    date_order: Option<DateOrder>,
}

#[derive(Subcommand)]
enum Command {
    /// List the studies, or explain one with its settings and inputs
    List {
        /// An id, or SCRIPT.pine
        study: Option<String>,
        /// A Pine library that the script imports
        #[arg(long = "library", value_name = "FILE")]
        libraries: Vec<String>,
        /// Print the declarations as JSON
        #[arg(long)]
        json: bool,
    },
    /// Print a file as it was read, in one plain CSV dialect
    Convert {
        /// FILE, or FILE#NAME for one of its series
        file: String,
    },
    /// Run a study, a Pine script, or a workspace that the page saved
    Run {
        #[command(flatten)]
        job: Job,
        /// Also draw the chart into this file
        #[arg(long, value_name = "OUT")]
        svg: Option<PathBuf>,
    },
    /// See whether a script or a study repaints, and whether it makes TradingView's trades
    Check {
        #[command(flatten)]
        job: Job,
        /// The list of trades that TradingView exported, as CSV or .xlsx
        #[arg(long, value_name = "EXPORT")]
        trades: Option<String>,
    },
    /// Run a strategy for every combination of some settings, 100,000 runs at most
    Sweep {
        #[command(flatten)]
        job: Job,
        /// A numeric setting and its range, both ends included
        #[arg(long, value_name = "KEY=FROM:TO:STEP", value_parser = range, required = true)]
        vary: Vec<(String, [f64; 3])>,
        /// The metric that says which settings are best
        #[arg(long, default_value = "sharpe")]
        metric: String,
        /// Run each combination before this date, and again from it on
        #[arg(long, value_name = "DATE", conflicts_with = "walk_forward")]
        split: Option<String>,
        /// Pick the best settings anew for each of this many steps
        #[arg(long, value_name = "STEPS")]
        walk_forward: Option<u32>,
        /// The window that picks them, in percent of the period
        #[arg(long, value_name = "PERCENT", default_value_t = 40.0, requires = "walk_forward")]
        window_pct: f64,
    },
}

#[derive(Args)]
struct Job {
    /// An id from `evenkeel list`, or SCRIPT.pine; `run` also takes WORKSPACE.json
    study: String,
    /// FILE, or FILE#NAME for one of its series
    #[arg(value_name = "FILE")]
    files: Vec<String>,
    /// Another series that the study reads, or a script's symbol
    #[arg(long = "input", value_name = "ROLE=FILE", value_parser = pair)]
    inputs: Vec<(String, String)>,
    /// A Pine library that the script imports
    #[arg(long = "library", value_name = "FILE")]
    libraries: Vec<String>,
    /// A setting; `evenkeel list STUDY` names them
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = pair)]
    settings: Vec<(String, String)>,
    /// Print everything as JSON instead of a summary
    #[arg(long)]
    json: bool,
}

fn date_order(text: &str) -> Result<DateOrder, &'static str> {
    match text {
        "dmy" => Ok(DateOrder::Dmy),
        "mdy" => Ok(DateOrder::Mdy),
        "ymd" => Ok(DateOrder::Ymd),
        _ => Err("it must be dmy, mdy or ymd"),
    }
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(key, value)| (key.to_owned(), value.to_owned())).ok_or("it needs an equals sign")
}

fn range(text: &str) -> Result<(String, [f64; 3]), &'static str> {
    let (key, numbers) = pair(text)?;
    let numbers: Option<Vec<f64>> = numbers.split(':').map(|number| number.parse().ok()).collect();
    Ok((key, numbers.and_then(|numbers| numbers.try_into().ok()).ok_or("it needs three numbers, such as fast=5:50:5")?))
}

type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

fn about(path: impl AsRef<Path>) -> impl Fn(io::Error) -> String {
    move |error| format!("{}: {error}", path.as_ref().display())
}

fn is_script(argument: &str) -> bool {
    let is_pine =
        |ending: &str| ["pine", "pinescript", "ps", "psc", "txt"].iter().any(|own| ending.eq_ignore_ascii_case(own));
    Path::new(argument).extension().and_then(|ending| ending.to_str()).is_some_and(is_pine)
}

fn source_of(path: &str) -> Fallible<String> {
    // A few times the limit on source is enough for the engine to refuse it, in any encoding.
    let mut bytes = Vec::new();
    File::open(path).and_then(|file| file.take(4 << 20).read_to_end(&mut bytes)).map_err(about(path))?;
    Ok(encoding_rs::UTF_8.decode(&bytes).0.into_owned())
}

/// `None` if the argument names no script.
fn script(argument: &str, libraries: &[String]) -> Fallible<Option<Script>> {
    if !is_script(argument) {
        return if libraries.is_empty() { Ok(None) } else { Err("Only a script takes --library.".into()) };
    }
    let sources = libraries.iter().map(|path| source_of(path)).collect::<Fallible<Vec<_>>>()?;
    let libraries: Vec<_> =
        libraries.iter().zip(&sources).map(|(path, source)| (path.as_str(), source.as_str())).collect();
    Ok(Some(Script::compile_with(argument, &source_of(argument)?, &libraries)?))
}

trait Seekable: Read + Seek {}
impl<T: Read + Seek> Seekable for T {}

fn seekable(path: &str) -> Fallible<Box<dyn Seekable>> {
    let file = File::open(path).map_err(about(path))?;
    if file.metadata().map_err(about(path))?.is_file() {
        return Ok(Box::new(file));
    }
    // A pipe cannot be read twice. One byte past the importer's limit is enough for it to refuse.
    let mut bytes = Vec::new();
    file.take((1 << 30) + 1).read_to_end(&mut bytes).map_err(about(path))?;
    Ok(Box::new(Cursor::new(bytes)))
}

/// Reads each file once, however often it is named, and prints its notes.
struct Files {
    date_order: Option<DateOrder>,
    read: HashMap<String, Dataset>,
}

impl Files {
    fn open(&mut self, argument: &str) -> Fallible<Dataset> {
        let cuts = argument.rmatch_indices('#').map(|(at, _)| (&argument[..at], Some(&argument[at + 1..])));
        let mut readings = std::iter::once((argument, None)).chain(cuts);
        let (path, series) = readings.find(|(path, _)| Path::new(path).exists()).unwrap_or((argument, None));
        if !self.read.contains_key(path) {
            let dataset = Dataset::read(path, seekable(path)?, self.date_order)?;
            dataset.notes().for_each(|note| eprintln!("{path}: {note}"));
            self.read.insert(path.to_owned(), dataset);
        }
        Ok(series.map_or_else(|| Ok(self.read[path].clone()), |name| self.read[path].pick(name))?)
    }

    fn prepare(&mut self, job: &Job) -> Fallible<Run> {
        let mut run = script(&job.study, &job.libraries)?
            .map_or_else(|| Run::new(&job.study), |script| Ok(Run::script(script)))?;
        for file in &job.files {
            run = run.data(self.open(file)?);
        }
        for (role, file) in &job.inputs {
            run = run.input(role, self.open(file)?);
        }
        Ok(job.settings.iter().fold(run, |run, (key, value)| run.set(key, value)))
    }
}

/// Files that the workspace only names are looked for among the arguments, and then beside it.
fn run_saved(job: &Job) -> Fallible<Outcome> {
    if !job.settings.is_empty() || !job.inputs.is_empty() {
        return Err("A workspace has its own settings and inputs, so it takes no --set or --input.".into());
    }
    let path = Path::new(&job.study);
    let find = |name: &str| {
        let name = Path::new(name).file_name()?;
        let given = job.files.iter().map(PathBuf::from).find(|file| file.file_name() == Some(name));
        File::open(given.unwrap_or_else(|| path.with_file_name(name))).ok()
    };
    let outcome = Outcome::of_workspace(&std::fs::read(path).map_err(about(path))?, find)
        .map_err(|error| format!("{}: {error}", job.study))?;
    outcome.notes().for_each(|note| eprintln!("{note}"));
    Ok(outcome)
}

fn list(study: Option<&str>, libraries: &[String], json: bool, out: &mut impl Write) -> Fallible<()> {
    let mut studies = evenkeel::catalogue();
    if let Some(script) = study.map(|study| script(study, libraries)).transpose()?.flatten() {
        studies = vec![script.info()];
    } else if let Some(id) = study {
        Run::new(id)?;
        studies.retain(|study| study.id() == id);
    }
    if json {
        return Ok(writeln!(out, "{}", serde_json::to_string_pretty(&studies)?)?);
    }
    for info in studies {
        if study.is_some() { write!(out, "{info}") } else { writeln!(out, "{:<22}{}", info.id(), info.summary()) }?;
    }
    Ok(())
}

fn execute(cli: Cli, out: &mut impl Write) -> Fallible<()> {
    let mut files = Files { date_order: cli.date_order, read: HashMap::new() };
    match cli.command {
        Command::List { study, libraries, json } => list(study.as_deref(), &libraries, json, out)?,
        Command::Convert { file } => files.open(&file)?.write_csv(&mut *out)?,
        Command::Check { job, trades } => {
            let read = |path: &str| Fallible::Ok(TradeList::read(path, seekable(path)?, cli.date_order)?);
            let list = trades.as_deref().map(read).transpose()?;
            let outcome = files.prepare(&job)?.check(list.as_ref())?;
            if job.json {
                outcome.write_json(&mut *out).and_then(|()| writeln!(out))
            } else {
                write!(out, "{outcome}")
            }?;
        }
        Command::Sweep { job, vary, metric, split, walk_forward, window_pct } => {
            let sweep = Sweep::new(files.prepare(&job)?).metric(&metric);
            let sweep = vary.iter().fold(sweep, |sweep, (key, [from, to, step])| sweep.vary(key, *from, *to, *step));
            let outcome = match (split, walk_forward) {
                (Some(date), _) => sweep.split(&date),
                (_, Some(steps)) => sweep.walk_forward(steps, window_pct),
                _ => sweep,
            }
            .run()?;
            if job.json {
                outcome.write_json(&mut *out).and_then(|()| writeln!(out))
            } else {
                write!(out, "{outcome}")
            }?;
        }
        Command::Run { job, svg } => {
            let is_saved = Path::new(&job.study).extension().is_some() && !is_script(&job.study);
            let mut outcome = if is_saved { run_saved(&job)? } else { files.prepare(&job)?.run()? };
            if let Some(path) = svg {
                std::fs::write(&path, outcome.svg()).map_err(about(&path))?;
            }
            if job.json {
                outcome.write_json(&mut *out).and_then(|()| writeln!(out))
            } else {
                write!(out, "{outcome}")
            }?;
        }
    }
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let Err(error) = execute(Cli::parse(), &mut out) else { return ExitCode::SUCCESS };
    // A reader that has seen enough, such as `head`, is no error.
    if out.flush().is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
        || error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    eprintln!("error: {error}");
    ExitCode::from(2)
}
