use crate::report::{Curve, TraceStyle};
use crate::study::*;
use crate::ta::normal;

const PROBABILITY: Setting<f64> =
    Setting::number("probability", "Probability", 0.975).between(0.0, 1.0).slider(0.001, 0.999, 0.001);

pub const STUDY: BuiltIn = BuiltIn {
    id: "inverse-normal",
    title: "Inverse normal",
    family: Family::Calculators,
    summary: "The z-score below which a given share of a normal distribution lies",
    help: "Moro's approximation (1995), which is good to about nine decimals. Newton's method then takes it to full \
        precision, which is this project's own addition.",
    settings: &[&PROBABILITY],
    inputs: &[],
    assets: None,
    kind: Kind::Calculator(run),
};

fn run(settings: &Settings, _: Option<&Context>) -> Result<Report> {
    let (chance, mut report) = (settings.get(PROBABILITY), Report::default());
    let z = normal::inverse(chance);
    report.figure("Result", "z", "z", Cell::number(z, Unit::Fixed(6))).help("In standard deviations from the mean.");
    let reach = f64::max(4.0, z.abs() * 1.1);
    let points = Curve::steps(-reach, reach).map(|z| [z, normal::probability(z)]);
    let curve = Curve::new("distribution", "Chance of a value below z", "z", Unit::RATIO, Unit::Fraction(1));
    report.curves.push(curve.with("Chance", TraceStyle::Line, Tone::Own(0), points).with(
        &format!("z = {}", Unit::Fixed(3).write(z)),
        TraceStyle::Point,
        Tone::Text,
        [[z, chance]],
    ));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn needs_no_file_and_refuses_the_ends() {
        assert_close(
            value(&try_run("inverse-normal", &[], "probability=0.05").unwrap(), "z"),
            -1.6448536269514729,
            1e-13,
        );
        for chance in ["0", "1", "1.5"] {
            assert!(refusal("inverse-normal", &[], &format!("probability={chance}")).contains("between 0 and 1"));
        }
    }
}
