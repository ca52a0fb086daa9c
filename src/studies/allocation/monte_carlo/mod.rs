mod paths;
mod pictures;
#[cfg(test)]
mod tests;

use crate::metrics::stats::{mean, quantiles};
use crate::study::subject::{Subject, month_name, share_of};
use crate::study::*;
use crate::text::{count, whole_digits};
use paths::{PERCENTILES, Plan, Stage};

const DRAWING: &str = "Paths";

const CAPITAL: Setting<f64> = Setting::number("capital", "Capital", 100_000.0).at_least(0.0);
const DEPOSIT: Setting<f64> = Setting::number("deposit", "Monthly deposit", 0.0)
    .slider(-1000.0, 1000.0, 10.0)
    .help("At the start of each month, the first too. Negative to withdraw. With consumer prices, it rises with them.");
const YEARS: Setting<usize> = Setting::integer("years", "Years", 30).range(1.0, 100.0).slider(1.0, 60.0, 1.0);
const BLOCK: Setting<usize> = Setting::integer("block", "Months in a block", 12)
    .range(1.0, 1200.0)
    .slider(1.0, 60.0, 1.0)
    .under(DRAWING)
    .help("So many months in a row are drawn together, which keeps the history's streaks.");
const PATHS: Setting<usize> = Setting::integer("paths", "Paths", 10_000).range(1.0, 100_000.0).under(DRAWING);
const SEED: Setting<usize> =
    Setting::integer("seed", "Seed", 1).under(DRAWING).help("A seed gives the same paths everywhere, and for good.");
const SCALE: Setting<str> =
    Setting::choice("scale", "Scale", &["auto", "linear", "log"]).under(trading::DISPLAY).help("Of the fan.");

pub const STUDY: BuiltIn = BuiltIn {
    id: "monte-carlo",
    title: "Monte Carlo",
    family: Family::Allocation,
    summary: "Simulates saving or spending, and whether the money lasts",
    help: "Draws the monthly returns of the chart's series, or of a backtest, in circular blocks, each from any month \
           alike, and pays in or takes out a sum at the start of each month. A path that cannot pay a withdrawal stays \
           at 0. With consumer prices, the closes are divided by them first, so every sum is in constant money. The \
           paths only rearrange the past: they know of no worse months, and of no lower mean.",
    settings: &[&CAPITAL, &DEPOSIT, &YEARS, &BLOCK, &PATHS, &SEED, &SCALE, &subject::TIMEFRAME],
    inputs: &[subject::INPUT, prices::CPI],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let plan = Plan {
        months: cx.get(YEARS) * 12,
        block: cx.get(BLOCK),
        paths: cx.get(PATHS),
        seed: cx.get(SEED) as u64,
        capital: cx.get(CAPITAL),
        deposit: cx.get(DEPOSIT),
    };
    if plan.capital == 0.0 && plan.deposit <= 0.0 {
        return Err(Error::at(CAPITAL.key(), "is 0, and nothing is paid in. Raise it, or “deposit”."));
    }
    let subject = Subject::of(cx)?;
    let (mut report, name) = (subject.report(), subject.name());
    let months = subject.months(&mut report)?;
    let factors: Vec<f64> = months.windows(2).map(|pair| pair[1].close / pair[0].close).collect();
    if factors.is_empty() {
        let remedy = subject.how_to_lengthen();
        return Err(Error::new(format!("{name} has one month-end, and a monthly return takes two: {remedy}.")));
    }
    let mut outcome = paths::draw(&factors, plan);
    let (last, mean) = (&outcome.stages[outcome.stages.len() - 1], mean(&outcome.finals));
    if !mean.is_finite() {
        return Err(Error::at(YEARS.key(), format!("is too many: at the returns of {name}, the sums overflow.")));
    }
    let is_real = cx.input(prices::CPI.key).is_some();
    report.answer = Some(answer(last, plan, &name, is_real));

    let growth = libm::pow(months[factors.len()].close / months[0].close, 12.0 / factors.len() as f64) - 1.0;
    report.notes.push(format!(
        "Drawn from the {} of {} to {}, which returned {} a year {} inflation. The paths assume as much for the future.{}",
        count(factors.len(), "month"),
        month_name(months[1].period),
        month_name(months[factors.len()].period),
        Unit::Fraction(1).write(growth),
        if is_real { "after" } else { "before" },
        if is_real { "" } else { " Choose “cpi” to count in constant money." },
    ));
    if factors.len() < 120 || factors.len() < 5 * plan.block {
        let cause =
            if factors.len() < 120 { "Under ten years of history are" } else { "Under five blocks of history are" };
        report.warnings.push(format!("{cause} drawn again and again, so the paths differ less than futures do."));
    }

    for (percent, value) in PERCENTILES.into_iter().zip(last.percentiles) {
        let label = if percent == 50 { "Median".to_owned() } else { format!("{percent}th percentile") };
        report.figure("Final balance", &format!("final_{percent}"), &label, money(value));
    }
    report
        .figure("Final balance", "final_mean", "Mean", money(mean))
        .help("A few lucky paths lift it above the median.");
    let [bad, usual] = quantiles(&mut outcome.drawdowns, [0.05, 0.5]);
    for (key, label, value, help) in [
        ("success", "Lasted", last.lasting as f64 / plan.paths as f64, "The share of paths that never ran out."),
        ("max_drawdown_50", "Max drawdown, median", usual, "Of the returns alone, by month-ends."),
        ("max_drawdown_5", "Max drawdown, worst 5%", bad, "One path in twenty falls further. Of the returns alone."),
    ] {
        report.figure("Risk", key, label, Cell::number(value, Unit::SHARE)).help(help);
    }
    tabulate(&mut report, &outcome.stages, plan);
    report.curves =
        vec![pictures::fan(&outcome.stages, plan, cx.get(SCALE), is_real), pictures::ends(&outcome, last, plan)];
    Ok(report)
}

/// Cents would claim too much, unless the account is in something as dear as bitcoin.
fn money(sum: f64) -> Cell {
    Cell::number(sum, if sum == 0.0 || (100.0..1e9).contains(&sum) { Unit::COUNT } else { Unit::Money })
}

fn answer(last: &Stage, plan: Plan, name: &str, is_real: bool) -> String {
    // Three digits are as many as another seed would keep.
    let [low, _, median, _, high] = last.percentiles.map(|sum| {
        let unit = 10f64.powi(whole_digits(sum) - 3);
        money((sum / unit).round() * unit).shown(0).text
    });
    let [capital, deposit] = [plan.capital, plan.deposit.abs()].map(|sum| Unit::Auto.write(sum));
    let (years, paths) = (count(plan.months / 12, "year"), count(plan.paths, "path"));
    let real = if is_real { " in constant money" } else { "" };
    if plan.deposit < 0.0 {
        let share = share_of(last.lasting, plan.paths);
        let end = if last.percentiles[2] > 0.0 { format!("ended with {median}") } else { "ran out".to_owned() };
        return format!(
            "The money lasted {years} in {share} {paths}, taking {deposit} a month{real} from {capital} in {name}. The median path {end}."
        );
    }
    let saved = match (plan.capital, plan.deposit) {
        (_, 0.0) => capital,
        (0.0, _) => format!("{deposit} a month"),
        _ => format!("{capital} and {deposit} a month"),
    };
    format!(
        "In {years}, {saved} in {name} became {median}{real} on the median path. Nine in ten of {paths} ended between {low} and {high}."
    )
}

/// Up to six round years, the last among them.
fn tabulate(report: &mut Report, stages: &[Stage], plan: Plan) {
    let step = [12, 24, 60, 120].into_iter().find(|step| plan.months <= 6 * step).unwrap_or(240);
    let row = |stage: &Stage| {
        let lasted = Cell::number(stage.lasting as f64 / plan.paths as f64, Unit::Fraction(1));
        let [low, _, median, _, high] = stage.percentiles.map(money);
        vec![Cell::text(count(stage.month / 12, "year")), low, median, high, lasted]
    };
    let shown = stages[1..].iter().filter(|stage| stage.month % step == 0 || stage.month == plan.months);
    let headings = ["After", "5th percentile", "Median", "95th percentile", "Lasted"];
    report.table("years", "On the way", &headings, shown.map(row).collect());
}
