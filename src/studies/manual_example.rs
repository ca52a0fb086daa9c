use crate::study::*;

const LENGTH: Setting<usize> = Setting::length("length", "Length", 10);

pub const STUDY: BuiltIn = BuiltIn {
    id: "momentum",
    title: "Momentum",
    family: Family::Oscillators,
    summary: "The change over a number of bars",
    help: "The source less its value so many bars before.",
    settings: &[&LENGTH, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (length, source) = (cx.get(LENGTH), cx.source()?);
    cx.need(length + 1)?;
    let mut report = Report::default();
    let change = source.with(&source.delayed(length), |now, then| now - then);
    report.plot(Pane::new("Momentum", Unit::Price), "momentum", "Momentum", change);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_example_of_the_manual_is_this_file_and_runs() {
        let source = include_str!("manual_example.rs").split("\n#[cfg(test)]").next().unwrap();
        // The published crate has no manual.
        if let Ok(manual) = std::fs::read_to_string("docs/architecture.md") {
            assert!(manual.contains(source));
        }
        let run = with(crate::Run::of(super::STUDY.study()), &[("", &closes_of(&[1.0, 4.0, 9.0]))], "length=2");
        assert_all_close(plot(&run.run().unwrap().main().unwrap().report, "momentum"), &[NAN, NAN, 8.0]);
    }
}
