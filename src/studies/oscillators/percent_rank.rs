use crate::study::*;
use crate::ta::Ranking;

const LENGTH: Setting<usize> = Setting::length("length", "Length", 100);

pub const STUDY: BuiltIn = BuiltIn {
    id: "percent-rank",
    title: "Percent rank",
    family: Family::Oscillators,
    summary: "How high a value is among the last ones",
    help: "The share of the previous values that are at or below this one, from 0 to 100.",
    settings: &[&LENGTH, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let length = cx.get(LENGTH);
    cx.need(length + 1)?;
    let (mut ranking, name) = (Ranking::new(length), format!("Percent rank {length}"));
    let mut report = Report::captioned(name.clone());
    let pane = Pane::new("Percent rank", Unit::Fixed(1)).spanning(0.0, 100.0);
    report.plot(pane, "rank", &name, cx.source()?.map(|value| ranking.percent_rank(value)));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn ties_count_and_the_value_itself_does_not() {
        assert_all_close(
            plot(&run("percent-rank", &closes_of(&[3.0, 9.0, 3.0, 1.0]), "length=2"), "rank"),
            &[NAN, NAN, 50.0, 0.0],
        );
    }
}
