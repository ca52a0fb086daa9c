use crate::study::*;
use crate::ta::Atr;

const LENGTH: Setting<usize> = Setting::length("length", "Length", 14);

pub const STUDY: BuiltIn = BuiltIn {
    id: "atr",
    title: "ATR",
    family: Family::Oscillators,
    summary: "The average true range",
    help: "J. Welles Wilder's average of the true range, which is a bar's range stretched to include the previous \
           close. The first bar counts with its plain range.",
    settings: &[&LENGTH],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(length)?;
    let (mut atr, name) = (Atr::new(length), format!("ATR {length}"));
    let values: Column = cx.bars.iter().map(|bar| atr.next(&bar)).collect();
    let mut report = Report::captioned(name.clone());
    report.plot(Pane::new("ATR", Unit::Price), "atr", &name, values);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_gap_counts_as_range() {
        let report = run("atr", &ohlc_of(&[[5., 6., 4., 5.], [10., 11., 10., 10.], [10., 11., 10., 10.]]), "length=2");
        assert_all_close(plot(&report, "atr"), &[NAN, 4.0, 2.5]);
    }
}
