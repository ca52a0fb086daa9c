//! The model's plots, signals and analysis table.

use super::history::WATCHED;
use super::market::{PARTS, Regime};
use super::ratios::{self, GROUPS, RATIOS, VETOES};
use super::settings::*;
use super::verdict::Verdict;
use crate::study::*;

const POINTS: Unit = Unit::Fixed(1);
const PANE: Pane = Pane::new("Timing score", POINTS).weighing(1.8);

impl Verdict {
    /// Whether the score has reached the strong (0) or the caution (1) threshold, with no veto.
    fn signals(&self, level: usize) -> bool {
        self.score >= self.thresholds[level] && !self.company.vetoes.contains(&true)
    }

    fn is_worsening(&self, cx: &Context, place: usize) -> bool {
        self.standing.is_some_and(|standing| standing.is_worsening(place, cx.get(TREND_QUARTERS)))
    }
}

pub fn draw(cx: &Context, report: &mut Report, verdicts: &[Verdict]) {
    let column = |field: &dyn Fn(&Verdict) -> f64| verdicts.iter().map(field).collect::<Column>();
    let (score, parts) = (column(&|verdict| verdict.score), cx.get(SHOW_PARTS));
    report.plot(PANE, "score", "Score", score.clone());
    report
        .plot(PANE, "strong_threshold", "Strong", column(&|verdict| verdict.thresholds[0]))
        .tone(Tone::Up)
        .stroke(Stroke::Thin);
    report
        .plot(PANE, "caution_threshold", "Caution", column(&|verdict| verdict.thresholds[1]))
        .tone(Tone::Warn)
        .stroke(Stroke::Thin);
    report
        .plot(PANE, "technical", "Technical", column(&|verdict| verdict.market.technical))
        .tone(Tone::Own(2))
        .stroke(if parts { Stroke::Thin } else { Stroke::Legend });
    report
        .plot(PANE, "fundamental", "Fundamental", column(&|verdict| verdict.company.score))
        .tone(Tone::Own(3))
        .stroke(if parts { Stroke::Thin } else { Stroke::Legend });
    for (place, ratio) in RATIOS.iter().enumerate().filter(|_| cx.input("fundamentals").is_some()) {
        report
            .plot(
                PANE,
                ratio.key,
                ratio.label,
                column(&|verdict| {
                    Some(verdict.company.values[place]).filter(|value| value.is_finite()).unwrap_or(f64::NAN)
                }),
            )
            .unit(ratio.unit)
            .shown_if(false);
    }

    let lows = cx.bars.low.where_defined(&score);
    for (level, alert, glyph) in [
        (0, ("strong", "Strong signal", Tone::Up), Glyph::Up),
        (1, ("caution", "Caution signal", Tone::Warn), Glyph::Dot),
    ] {
        alerts::alert(report, Pane::PRICE, alert, cx.get(SHOW_SIGNALS).then_some(glyph), &lows, |bar, _| {
            verdicts[bar].signals(level)
        });
    }
    for (place, (name, label)) in VETOES.into_iter().enumerate() {
        let held = alerts::alert(report, PANE, (name, label, Tone::Down), Some(Glyph::Diamond), &score, |bar, _| {
            verdicts[bar].company.vetoes[place]
        });
        report.shade(PANE, &format!("Veto: {}", label.to_lowercase()), Tone::Down, held);
    }
    record_changes(cx, report, verdicts);
}

/// The early warnings and the changes of sector, on the bars where their statements begin to count.
fn record_changes(cx: &Context, report: &mut Report, verdicts: &[Verdict]) {
    let scored = || verdicts.iter().enumerate().filter(|(_, verdict)| !verdict.score.is_nan());
    for place in WATCHED {
        let (name, label) = (format!("worsening_{}", RATIOS[place].key), format!("{} worsening", RATIOS[place].label));
        let (kind, mut held) = (report.event_kind(&name, &label, PANE, Glyph::Down, Tone::Warn), false);
        for (bar, verdict) in scored() {
            let was = std::mem::replace(&mut held, verdict.is_worsening(cx, place));
            if let Some(standing) = verdict.standing.filter(|_| held && !was) {
                report.event(kind, bar, verdict.score, standing.trend(place).shown(0).text);
            }
        }
    }
    let (kind, mut last) =
        (report.event_kind("sector_change", "Change of sector", PANE, Glyph::Dot, Tone::Muted), None);
    for (bar, verdict) in scored().filter(|(_, verdict)| verdict.standing.is_some()) {
        let sector = verdict.company.sector;
        if let Some(before) = last.replace(sector).filter(|&before| before != sector) {
            report.event(kind, bar, verdict.score, format!("{} to {}", before.label(), sector.label()));
        }
    }
}

pub fn tabulate(cx: &Context, report: &mut Report, verdict: &Verdict) {
    let Verdict { market, company, .. } = verdict;
    let vetoes: Vec<&str> =
        VETOES.iter().zip(company.vetoes).filter(|(_, holds)| *holds).map(|(veto, _)| veto.1).collect();
    let signal = if verdict.signals(0) {
        "Strong"
    } else if verdict.signals(1) {
        "Caution"
    } else {
        "None"
    };
    let points = |value: f64| {
        Cell::measured(
            Some(value).filter(|value| !value.is_nan()).ok_or("The figures for it are missing, or it does not apply."),
            POINTS,
        )
    };
    report.figure("Now", "signal", "Signal", Cell::text(signal));
    report.figure("Now", "score", "Score", points(verdict.score));
    report.figure("Now", "regime", "Regime", Cell::text(market.regime.map_or("", Regime::label)));
    report.figure("Now", "sector", "Sector", Cell::text(company.sector.label()));
    report.figure(
        "Now",
        "veto",
        "Veto",
        Cell::text(if vetoes.is_empty() { "None".to_owned() } else { vetoes.join(", ") }),
    );
    let worsening: Vec<&str> =
        WATCHED.into_iter().filter(|&place| verdict.is_worsening(cx, place)).map(|place| RATIOS[place].label).collect();
    if !worsening.is_empty() {
        let quarters = crate::text::count(cx.get(TREND_QUARTERS), "quarter");
        report
            .warnings
            .push(format!("Worse for at least {quarters} running: {}.", crate::text::list(worsening, "and")));
    }
    report.figure("Score", "technical", "Technical", points(market.technical));
    report.figure("Score", "fundamental", "Fundamental", points(company.score));
    report
        .figure(
            "Score",
            "technical_share",
            "Technical share",
            Cell::number(
                if company.score.is_nan() { 1.0 } else { market.regime.map_or(f64::NAN, Regime::technical_share) },
                Unit::Fraction(0),
            ),
        )
        .help("Without statements, it is the whole.");
    report.figure("Score", "macro_points", "Macro points", Cell::change(verdict.macro_points, Unit::COUNT));
    report.figure("Score", "sector_points", "Sector points", Cell::change(company.sector.points(), Unit::COUNT));
    for ((name, weight), score) in GROUPS.into_iter().zip(company.groups) {
        report.figure(
            "Fundamentals",
            &name.to_lowercase().replace(' ', "_"),
            &format!("{name} ({weight}%)"),
            points(score),
        );
    }

    let row = |group: &str, label: &str, value: f64, unit: Unit, scale: Option<[f64; 2]>, trend: Cell| {
        let ends = scale.unwrap_or([f64::NAN; 2]);
        let value_cell = if value.is_infinite() {
            Cell::Undefined("What it is divided by is nil or negative.")
        } else {
            Cell::number(value, unit)
        };
        vec![
            Cell::text(group),
            Cell::text(label),
            value_cell,
            points(ratios::score(value, ends)),
            Cell::number(ends[0], unit),
            Cell::number(ends[1], unit),
            trend,
        ]
    };
    let technical = PARTS.iter().zip(market.readings).map(|(part, reading)| {
        row("Technical", part.0, reading, part.1, Some(part.3), Cell::Undefined("It does not go by quarters."))
    });
    let fundamental = verdict.standing.iter().flat_map(|standing| {
        RATIOS.iter().enumerate().map(move |(place, ratio)| {
            let (value, scale) = (company.values[place], company.sector.scale(ratio.key, ratio.scale));
            row(GROUPS[ratio.group].0, ratio.label, value, ratio.unit, scale, standing.trend(place))
        })
    });
    let rows = technical.chain(fundamental.filter(|_| !company.score.is_nan())).collect();
    report.table(
        "analysis",
        "Analysis",
        &["Group", "Measure", "Value", "Score", "Scores 0 at", "Scores 100 at", "Trend"],
        rows,
    );
}
