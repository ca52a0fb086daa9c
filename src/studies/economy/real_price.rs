use crate::series::calendar;
use crate::series::join::Timing;
use crate::study::*;

const BASE: Setting<Date> = Setting::dated("base", "In the money of", "1995-01-01");

pub const STUDY: BuiltIn = BuiltIn {
    id: "real-price",
    title: "Real price",
    family: Family::Macro,
    summary: "The price in the money of one date",
    help: "The close × the consumer price index at the base date ÷ the index now. The asset has beaten inflation when \
           this line rises. It describes the past, so the index counts from its own date, before it was published: \
           for that reason no strategy can trade on it.",
    settings: &[&BASE],
    inputs: &[usual::CPI.timed(Timing::OwnDate).required()],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (now, base) = (cx.required("cpi")?, cx.get(BASE).unwrap_or(0));
    let cpi = &cx.inputs("cpi")[0];
    let row = cpi
        .time
        .partition_point(|&time| time <= base)
        .checked_sub(1)
        .filter(|&row| base < cpi.time[row] + 3 * cpi.interval.length());
    let row = row.ok_or_else(|| {
        Error::at(
            "base",
            format!("is outside {}, which runs from {}. Choose a date within it.", cpi.file, cpi.span_label()),
        )
    })?;
    let real = cx.bars.close.with(&now, |close, now| if now > 0.0 { close * cpi.close[row] / now } else { f64::NAN });
    let mut report = Report { hindsight: true, ..Report::default() };
    if let Some((first, last)) = real.first_defined().zip(real.last_defined()) {
        for (key, label, values) in [
            ("nominal_change", "Price", &cx.bars.close),
            ("inflation", "Consumer prices", &now),
            ("real_change", "Real price", &real),
        ] {
            report.figure(
                "Change over the chart",
                key,
                label,
                Cell::change(values[last] / values[first] - 1.0, Unit::Fraction(1)),
            );
        }
    }
    report.plot(Pane::PRICE, "real", &format!("In {} money", calendar::civil(base).year()), real);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_index_counts_from_its_own_date_and_the_base_must_be_in_it() {
        let (prices, cpi) = (
            spaced(closes_of(&[90.0; 2]), "2021-01-31", "1d"),
            spaced(closes_of(&[100.0, 120.0, 150.0]), "2020-12-01", "1mo"),
        );
        let files = [("", &prices), ("cpi", &cpi)];
        assert_all_close(plot(&try_run("real-price", &files, "base=2020-12-15").unwrap(), "real"), &[75.0, 60.0]);
        assert!(refusal("real-price", &files, "").starts_with("“base” is outside"));
    }
}
