use crate::metrics::stats::quantiles;
use crate::report::{Curve, TraceStyle};
use crate::study::subject::{PeriodEnd, Subject, month_name, share_of};
use crate::study::*;
use crate::text::{as_year, count};

const YEARS: Setting<usize> = Setting::integer("years", "Years", 30)
    .range(1.0, 100.0)
    .slider(1.0, 50.0, 1.0)
    .help("How long the money must last.");
const RATE: Setting<f64> = Setting::number("rate_pct", "Yearly rate %", 4.0)
    .range(0.0, 1200.0)
    .slider(1.0, 10.0, 0.1)
    .help("What is taken out, as a share of the first balance.");

pub const STUDY: BuiltIn = BuiltIn {
    id: "withdrawal-rates",
    title: "Withdrawal rates",
    family: Family::Allocation,
    summary: "What could have been spent each year, from every start in the past",
    help: "For every month-end with enough years after it: the highest yearly rate, as a share of the first balance, \
           that lasts when a twelfth of it is taken there and at each later month-end but the last. With consumer \
           prices, the withdrawals rise with them. A rate is plotted at its start, so it is hindsight, and no strategy \
           can trade on it.",
    settings: &[&YEARS, &RATE, &subject::TIMEFRAME],
    inputs: &[subject::INPUT, prices::CPI],
    assets: None,
    kind: Kind::Indicator(run),
};

/// A month-end, those that follow it for the years asked for, and the highest rate that lasts through them.
#[derive(Clone, Copy)]
struct Start<'a> {
    months: &'a [PeriodEnd],
    rate: f64,
}

impl<'a> Start<'a> {
    /// Each withdrawal sells units at that month's close, and the first balance must buy them all.
    fn new(months: &'a [PeriodEnd]) -> Self {
        let sold: f64 = months[..months.len() - 1].iter().map(|month| months[0].close / month.close).sum();
        Self { months, rate: 12.0 / sold }
    }

    /// A rate that spends the last cent lasts, whichever way the sum was rounded.
    fn allows(&self, rate: f64) -> bool {
        self.rate >= rate * (1.0 - 1e-12)
    }

    fn name(&self) -> String {
        month_name(self.months[0].period)
    }

    /// The years, and what is left before each withdrawal, as a share of the first balance.
    fn balances(&self, rate: f64) -> impl Iterator<Item = [f64; 2]> {
        let mut units = 1.0 / self.months[0].close;
        self.months.iter().enumerate().map(move |(month, end)| {
            let left = units.max(0.0) * end.close;
            units -= rate / 12.0 / end.close;
            [month as f64 / 12.0, left]
        })
    }
}

fn run(cx: &Context) -> Result<Report> {
    let (subject, years, rate) = (Subject::of(cx)?, cx.get(YEARS), cx.share(RATE));
    let mut report = subject.report();
    let months = subject.months(&mut report)?;
    let starts: Vec<Start> = months.windows(years * 12 + 1).map(Start::new).collect();
    let history = Unit::Fixed(1).write((months.len() * 10 - 10).div_euclid(12) as f64 / 10.0);
    let Some(&worst) = starts.iter().reduce(|worst, next| if next.rate < worst.rate { next } else { worst }) else {
        let (name, remedy) = (subject.name(), subject.how_to_lengthen());
        return Err(Error::at(
            YEARS.key(),
            format!("is {years}, but the month-ends of {name} span only {history} years. Take fewer, or {remedy}."),
        ));
    };
    let [median] = quantiles(&mut Vec::from_iter(starts.iter().map(|start| start.rate)), [0.5]);
    let lasting = starts.iter().filter(|start| start.allows(rate)).count();
    let is_real = cx.input(prices::CPI.key).is_some();

    report.answer = Some(format!(
        "Taking {} a year from {}{}, the money lasted {} from {} {}. The worst start, {}, allowed {}.",
        percent(rate),
        subject.name(),
        if is_real { " and raising it with prices" } else { "" },
        count(years, "year"),
        share_of(lasting, starts.len()),
        count(starts.len(), "start"),
        worst.name(),
        Unit::SHARE.write(worst.rate),
    ));
    if !is_real {
        let note = "The withdrawals do not rise with prices, so they buy less each year. Choose “cpi” to change that.";
        report.notes.push(note.to_owned());
    }
    report.notes.push(format!(
        "The starts overlap: {history} years of history have room for {} of {}. The future can be worse than the worst of them.",
        count((months.len() - 1) / (years * 12), "separate period"),
        count(years, "year"),
    ));
    let success = lasting as f64 / starts.len() as f64;
    for (key, label, value, unit, help) in [
        ("safe_rate", "Safe rate", worst.rate, Unit::SHARE, "The highest rate that lasted from every start."),
        ("median_rate", "Median rate", median, Unit::SHARE, "The highest rate that lasted from half of the starts."),
        ("starts", "Starts", starts.len() as f64, Unit::COUNT, "The month-ends with enough years after them."),
        ("success", "Lasted", success, Unit::Fraction(1), "The share of starts from which the chosen rate lasted."),
    ] {
        report.figure("Withdrawals", key, label, Cell::number(value, unit)).help(help);
    }

    let mut rates = vec![f64::NAN; subject.bars.len()];
    starts.iter().for_each(|start| rates[subject.bars.bar_of_row(start.months[0].row)] = start.rate);
    report.plot(Pane::new("Withdrawal rate", Unit::SHARE), "rate", "Highest rate", rates).shown_if(false);
    let is_nearer = |best: &Start, next: &Start| (next.rate - median).abs() < (best.rate - median).abs();
    let typical = starts.iter().fold(worst, |best, next| if is_nearer(&best, next) { *next } else { best });
    report.curves = vec![by_start(&starts, worst, rate, subject.bars.finest()), left(worst, typical, rate, is_real)];
    Ok(report)
}

/// "4%", or "3.75%".
fn percent(rate: f64) -> String {
    Unit::Fraction(crate::text::decimals_of(rate * 100.0, 3)).write(rate)
}

fn by_start(starts: &[Start], worst: Start, rate: f64, bars: &Bars) -> Curve {
    let point = |start: &Start| [as_year(bars.wall(start.months[0].row)), start.rate];
    let title = format!("The highest rate that lasted {}", count(worst.months.len() / 12, "year"));
    let short: Vec<[f64; 3]> = starts.iter().map(point).map(|[x, own]| [x, own.min(rate), rate]).collect();
    // A band of no size keeps 0 on the axis, and so room for the worst start's name.
    Curve::new("rates", &title, "Start", Unit::Year, Unit::SHARE)
        .with_ranges("", TraceStyle::Band, Tone::Muted, &[[short[0][0], 0.0, 0.0]])
        .with_ranges("", TraceStyle::Band, Tone::Down, &short)
        .with("Highest rate", TraceStyle::Line, Tone::Own(0), starts.iter().map(point))
        .with("Chosen rate", TraceStyle::Dashed, Tone::Text, short.iter().map(|&[x, ..]| [x, rate]))
        .with(&format!("Worst: {}", worst.name()), TraceStyle::Point, Tone::Down, [point(&worst)])
}

fn left(worst: Start, typical: Start, rate: f64, is_real: bool) -> Curve {
    let title = format!("What was left at {}{}", percent(rate), if is_real { ", in constant money" } else { "" });
    Curve::new("balances", &title, "Years", Unit::Fixed(1), Unit::Fraction(0))
        .with(&format!("Median start, {}", typical.name()), TraceStyle::Line, Tone::Own(0), typical.balances(rate))
        .with(&format!("Worst, {}", worst.name()), TraceStyle::Line, Tone::Down, worst.balances(rate))
}

#[cfg(test)]
mod tests {
    use crate::series::Series;
    use crate::testing::*;

    const ID: &str = "withdrawal-rates";

    fn monthly(closes: &[f64]) -> Series {
        spaced(closes_of(closes), "2000-01-01", "1mo")
    }

    #[test]
    fn a_steady_return_allows_an_annuity_and_prices_lower_it() {
        let growing = |by: f64| monthly(&Vec::from_iter((0..25).map(|month| by.powi(month))));
        let annuity = |by: f64| 12.0 * (1.0 - 1.0 / by) / (1.0 - by.powi(-24));
        assert_close(value(&run(ID, &growing(1.01), "years=2"), "safe_rate"), annuity(1.01), 1e-12);
        let real = try_run(ID, &[("", &growing(1.01)), ("cpi", &growing(1.004))], "years=2").unwrap();
        assert_close(value(&real, "safe_rate"), annuity(1.01 / 1.004), 1e-12);
    }

    #[test]
    fn the_worst_start_is_the_one_before_the_fall() {
        // After a halving, 1 + 11 × 2 twelfths of the rate must come to the balance.
        let closes = [&[50.0, 100.0][..], &[50.0; 13]].concat();
        let report = run(ID, &monthly(&closes), "years=1 rate_pct=100");
        assert_all_close(&plot(&report, "rate")[..4], &[12.0 / 11.5, 12.0 / 23.0, 1.0, NAN]);
        let values = ["safe_rate", "median_rate", "starts", "success"].map(|key| value(&report, key));
        assert_all_close(&values, &[12.0 / 23.0, 1.0, 3.0, 2.0 / 3.0]);
        let answer = report.answer.unwrap();
        assert!(answer.ends_with("from 67% of 3 starts. The worst start, Feb 2000, allowed 52.17%."), "{answer}");
        let left = &report.curves[1].traces[1].points;
        assert_all_close(&[left[1][1], left[12][1]], &[11.0 / 24.0, 0.0]);
    }

    #[test]
    fn a_month_ends_at_its_last_close_from_and_to_on_any_timeframe() {
        let days = walk(1, 900);
        let safe = |settings: &str| {
            let report = run(ID, &days, &format!("years=1 from=2021-03-01 to=2022-06-10 {settings}"));
            [value(&report, "starts"), value(&report, "safe_rate")]
        };
        assert_eq!(safe("")[0], 4.0);
        assert_eq!([safe("timeframe=1w"), safe("timeframe=1mo")], [safe(""); 2]);
        let other = try_run(ID, &[("", &walk(2, 5)), ("subject", &days)], "years=1 to=2022-06-10").unwrap();
        assert_eq!(value(&other, "safe_rate"), value(&run(ID, &days, "years=1 to=2022-06-10"), "safe_rate"));
    }

    #[test]
    fn what_cannot_be_worked_out_names_its_cause() {
        let flat = monthly(&[1.0; 30]);
        let refused = |series: &Series| refusal(ID, &[("", series)], "years=1");
        assert!(refusal(ID, &[("", &flat)], "").contains("span only 2.4 years"));
        let late = spaced(closes_of(&[1.0; 30]), "2000-03-01", "1mo");
        assert!(refusal(ID, &[("", &flat), ("cpi", &late)], "years=1").starts_with("“cpi” misses part"));
        assert!(refused(&monthly(&[1.0, 0.0, 1.0])).contains("not above zero on 2000-02"));
        assert!(refused(&spaced(closes_of(&[1.0; 30]), "2000-01-01", "3mo")).contains("longer than a month"));
        let rows: Vec<usize> = (0..30).filter(|&row| row != 4).collect();
        let gapped = Series { time: flat.time.pick(&rows), ..monthly(&[1.0; 29]) };
        assert!(refused(&gapped).contains("no close in May 2000"));
    }
}
