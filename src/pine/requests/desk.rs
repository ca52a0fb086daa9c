//! Works each request out once, and remembers what the user must be told of them.

use super::bars::{self, Made};
use super::{rows, symbols};
use crate::error::{Error, Requested, Result};
use crate::pine::form;
use crate::pine::library::requests::HEIKIN_ASHI;
use crate::pine::limits;
use crate::pine::machine::answers::{Answer, Answers, Question, Values};
use crate::pine::machine::program::Manner;
use crate::pine::machine::{Fault, Heap, Machine, Market, Ran, Start, Stopped, Timeframe};
use crate::pine::syntax::Span;
use crate::report::Report;
use crate::series::{Bars, Interval, Preparation};
use crate::study::{Context, progress};
use crate::text::{excerpt, list};
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

/// On so many bars, a request that looks ahead is tried for a leak.
const TRIALS: usize = 6;

/// A symbol's bars of one timeframe.
struct Requestee {
    made: Made,
    market: Market,
}

/// A symbol; a timeframe in seconds, or `None` for that of its file; and how many of the last bars, or 0 for all.
type Key = (String, Option<i64>, usize);

pub struct Requests<'a> {
    start: Start<'a>,
    cx: Context<'a>,
    chart: &'a Market,
    markets: RefCell<HashMap<Key, Option<Rc<Requestee>>>>,
    values: RefCell<HashMap<(usize, Key), Rc<Values>>>,
    /// Counts their memory, and that of the bars and the answers.
    memory: RefCell<Heap>,
    depth: Cell<usize>,
    answered: Cell<usize>,
    symbols: RefCell<Vec<Requested>>,
    /// The first request that cannot do without a symbol which has no file.
    lack: Cell<Option<Span>>,
    leaks: Cell<bool>,
}

impl<'a> Requests<'a> {
    pub fn new(start: Start<'a>, cx: Context<'a>, chart: &'a Market) -> Self {
        let (markets, values, memory, depth, answered, symbols, lack, leaks) = Default::default();
        Self { start, cx, chart, markets, values, memory, depth, answered, symbols, lack, leaks }
    }

    /// The bars of a symbol's file; `None` if it has none.
    fn source(&self, symbol: &str) -> Result<Option<Bars>> {
        let job = self.cx.job;
        let chosen = symbols::chosen(&job.symbols, symbol);
        let is_own = symbol == self.chart.symbol
            || [&self.chart.symbol, &self.chart.bars.name].iter().any(|own| symbols::is_named(own, symbol));
        if chosen.is_none() && is_own {
            return Ok(job.subjects.first().cloned());
        }
        let (series, mut all) = (chosen.or_else(|| symbols::open(&job.symbols, symbol)), self.symbols.borrow_mut());
        if all.iter().all(|known| known.symbol != symbol) {
            let found = series.map(|series| [series.file.clone(), series.name.clone()]);
            all.push(Requested { symbol: symbol.to_owned(), found });
        }
        let how = Preparation { timeframe: None, until: None, ..job.chart.preparation.clone() };
        series.map(|series| Bars::prepare(series, &how)).transpose()
    }

    fn make(&self, symbol: &str, timeframe: Option<Timeframe>, most: usize) -> Ran<Option<Rc<Requestee>>> {
        let (plain, fault) = (symbol.trim_end_matches(HEIKIN_ASHI), |error: Error| Fault::new(error.to_string()));
        let Some(source) = self.source(plain).map_err(fault)? else { return Ok(None) };
        let is_own =
            source.finest().time.id() == self.chart.bars.finest().time.id() && source.name == self.chart.bars.name;
        let (file, own) = (&source.file, source.finest().interval);
        // A file of figures, such as a monthly index, holds at any timeframe.
        let as_it_is =
            || (!is_own && !source.has_range && own.length() >= Interval::DAILY.length()).then(|| Timeframe::of(own));
        let wanted = timeframe.unwrap_or(Timeframe::of(own));
        let mut made = bars::make(&source, wanted).or_else(|| bars::make(&source, as_it_is()?)).ok_or_else(|| {
            let (symbol, wanted) = (excerpt(plain, 60), wanted.write(6));
            let remedy = if is_own { "Open a file of shorter bars, and set “timeframe” to see it as longer ones" } else { "Open a file of shorter bars" };
            Fault::new(format!("The script needs the symbol {symbol} at the timeframe {wanted}, which the {own} bars of {file} cannot make. {remedy}."))
        })?;
        if (1..made.bars.len()).contains(&most) {
            made.bars = made.bars.pick(&Vec::from_iter(made.bars.len() - most..made.bars.len()));
        }
        if plain != symbol {
            made.bars = bars::heikin_ashi(made.bars);
        }
        self.memory.borrow_mut().keep(made.bars.len() * 80)?;
        let market = self.market_of(&made.bars, (!is_own).then_some(plain)).map_err(fault)?;
        Ok(Some(Rc::new(Requestee { made, market })))
    }

    /// `other` is their symbol, if that is not the chart's.
    fn market_of(&self, bars: &Bars, other: Option<&str>) -> Result<Market> {
        let market = form::market(self.start.program, &Context::new(self.cx.job, bars))?;
        Ok(Market {
            symbol: other.unwrap_or(&self.chart.symbol).to_owned(),
            main: self.chart.main.clone(),
            tick: other.map_or(self.chart.tick, |_| form::tick_of(bars)),
            ..market
        })
    }

    fn serve(&self, number: usize, market: &Market) -> Ran<Values> {
        if self.depth.get() == limits::REQUEST_DEPTH {
            return Err(Fault::limit(
                "nesting",
                limits::REQUEST_DEPTH,
                "requests in each other",
                "Does one depend on itself?",
            ));
        }
        self.depth.set(self.depth.get() + 1);
        let served = Machine::serve(self.start, market, self, number, |_| progress::tell(0.0));
        self.depth.set(self.depth.get() - 1);
        served.map_err(|Stopped { fault, span, bar }| {
            let (symbol, bars) = (excerpt(&market.symbol, 60), &market.bars);
            let place = format!("In the requested {} bar of {symbol} on {}", bars.interval, bars.label(bar));
            Fault::new(format!("{place}: {}", fault.message())).placed(span)
        })
    }

    /// Whether the value on some bar differs from what it was as that bar opened. The bars where it moved are tried.
    fn depends_on_the_close(&self, number: usize, market: &Market, values: &Values) -> bool {
        let differs = |a: f64, b: f64| values.heap.get(a).is_none() && a != b && !(a.is_nan() && b.is_nan());
        let has_moved = |&row: &usize| values.columns.iter().any(|column| differs(column[row], column[row - 1]));
        let moves: Vec<usize> = (1..market.bars.len()).filter(has_moved).take(200).collect();
        let has_handles = values.heap.bytes() > 0;
        let plain = (1..market.bars.len()).take(if moves.is_empty() && has_handles { TRIALS } else { 0 });
        moves.iter().copied().step_by(moves.len() / TRIALS + 1).chain(plain).any(|row| {
            let early = self.market_of(&bars::opening(&market.bars, row), Some(&market.symbol)).ok();
            let early = early.and_then(|early| self.serve(number, &Market { tick: market.tick, ..early }).ok());
            early.is_some_and(|early| {
                let mut parts = values.columns.iter().zip(&early.columns);
                parts.any(|(late, own)| !values.heap.is_like(late[row], &early.heap, own[row], 3))
            })
        })
    }

    /// The bars that a whole script runs on, and the row of those that each of the chart's shows.
    pub(super) fn frame(&self, timeframe: Timeframe) -> Ran<Option<(Bars, Vec<[u32; 2]>)>> {
        let own = self.make(&self.chart.symbol, Some(timeframe), 0)?;
        Ok(own.map(|own| (own.made.bars.clone(), rows::rows(&self.chart.bars, &own.made, Manner::Latest, false))))
    }

    /// The error of a script that cannot do without some symbols, and where it first asks for one.
    pub fn lack(&self) -> Option<(Span, Vec<String>, String)> {
        let (span, missing) = (self.lack.get()?, self.missing());
        let names = list(missing.iter().take(12).map(|symbol| excerpt(symbol, 60)), "and");
        let message = match missing.len() {
            1 => {
                format!("The script needs the symbol {names}. Open a file that is named like it, or choose one for it.")
            }
            2..=12 => format!(
                "The script needs the symbols {names}. Open files that are named like them, or choose one for each."
            ),
            all => format!(
                "The script needs the symbols {names}, and {} more. Open files that are named like them.",
                all - 12
            ),
        };
        Some((span, missing, message))
    }

    fn missing(&self) -> Vec<String> {
        self.symbols.borrow().iter().filter(|known| known.found.is_none()).map(|known| known.symbol.clone()).collect()
    }

    pub fn requested(&self) -> Vec<Requested> {
        self.symbols.borrow().clone()
    }

    pub fn remark(&self, report: &mut Report) {
        let missing = self.missing();
        if !missing.is_empty() {
            let names = list(missing.iter().take(12).map(|symbol| excerpt(symbol, 60)), "and");
            report.warnings.push(format!("No file is open for {names}, so the script gets na there."));
        }
        if self.leaks.get() {
            report.hindsight = true;
            report.warnings.push(
                "The script uses look-ahead: a longer bar's last value shows from that bar's start, before it could be known. \
                 Add [1] to the requested expression, or use barmerge.lookahead_off."
                    .to_owned(),
            );
        }
        report.requested = self.symbols.take();
    }
}

impl Answers for Requests<'_> {
    fn answer(&self, question: &Question, from: &Market) -> Ran<Answer> {
        let (number, request) = (question.request, &self.start.program.requests[question.request]);
        if self.answered.replace(self.answered.get() + 1) == limits::REQUESTS * 4 {
            return Err(Fault::limit(
                "requests",
                limits::REQUESTS * 4,
                "with their symbols and timeframes",
                "Ask for fewer.",
            ));
        }
        // Only a request for figures has no register for its timeframe.
        let timeframe =
            (request.timeframe != 0).then(|| Timeframe::read(&question.timeframe, from.timeframe())).transpose()?;
        if request.manner == Manner::Inside
            && timeframe.is_some_and(|timeframe| timeframe.seconds() > from.timeframe().seconds())
        {
            let refusal = || {
                Fault::new(format!(
                    "The timeframe {} is longer than these bars. Use request.security for it.",
                    question.timeframe
                ))
            };
            return if question.is_lenient[1] { Ok(Answer::default()) } else { Err(refusal()) };
        }
        let symbol = match question.symbol.trim() {
            own @ ("" | HEIKIN_ASHI) => format!("{}{own}", from.symbol),
            other => other.chars().take(limits::CAPTION).collect(),
        };
        let key = (symbol, timeframe.map(Timeframe::seconds), question.most_bars);
        let known = self.markets.borrow().get(&key).cloned();
        let requestee = known
            .map_or_else(|| self.make(&key.0, timeframe, key.2).map_err(|fault| fault.placed(request.span)), Ok)?;
        self.markets.borrow_mut().insert(key.clone(), requestee.clone());
        let Some(Requestee { made, market }) = requestee.as_deref() else {
            self.lack.set(self.lack.get().or(Some(request.span).filter(|_| !question.is_lenient[0])));
            return Ok(Answer::default());
        };
        let known = self.values.borrow().get(&(number, key.clone())).cloned();
        let values = known.map_or_else(|| self.serve(number, market).map(Rc::new), Ok)?;
        if self.values.borrow_mut().insert((number, key), values.clone()).is_none() {
            self.memory.borrow_mut().keep(values.heap.bytes() + 8 * values.columns.len() * made.bars.len())?;
        }
        let is_longer = made.bars.interval.length() > from.bars.interval.length();
        let may_leak = question.looks_ahead && is_longer && request.manner == Manner::Latest;
        if may_leak && !self.cx.job.metrics_only && !self.leaks.get() && self.depth.get() == 0 {
            self.leaks.set(self.depends_on_the_close(number, market, &values));
        }
        self.memory.borrow_mut().keep(8 * from.bars.len())?;
        Ok(Answer { values, rows: rows::rows(&from.bars, made, request.manner, question.looks_ahead) })
    }
}
