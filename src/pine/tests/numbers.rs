use crate::pine::testing::{number, plotted};
use crate::testing::assert_close;
use std::f64::consts::PI;

#[test]
fn rounding_takes_halves_away_from_zero() {
    for (lines, want) in [
        ("math.round(2.5)", 3.0),
        ("math.round(-2.5)", -3.0),
        ("math.round(1.005, 2)", 1.01),
        ("math.round(1250, -2)", 1300.0),
        ("math.round(1.5, 400)", 1.5),
        ("math.floor(-2.2)", -3.0),
        ("math.ceil(-2.2)", -2.0),
        ("math.sign(0)", 0.0),
        ("math.max(1, 7, close)", 7.0),
        ("math.avg(1, 2, 6)", 3.0),
        ("//@version=3\nmin(9, 2) + abs(x = -4) + pow(2, 5)", 38.0),
    ] {
        assert_eq!(number(lines), want, "{lines}");
    }
    assert_close(number("math.atan(close) * 4"), PI, 1e-15);
    assert_close(number("math.log(math.exp(2)) + math.sin(math.toradians(30))"), 2.5, 1e-15);
}

#[test]
fn what_has_no_value_is_na() {
    for lines in
        ["math.log(0)", "math.sqrt(-1)", "math.pow(na, 0)", "math.max(na, 1)", "math.min(1, na)", "math.exp(1e9)"]
    {
        assert!(number(lines).is_nan(), "{lines}");
    }
}

#[test]
fn random_numbers_are_even_and_the_same_in_every_run() {
    let draw = |call: &str| plotted(&format!("plot({call})"), &[1.0; 2000]);
    let numbers = draw("math.random(2, 4)");
    assert_eq!(numbers, draw("math.random(2, 4)"));
    assert!(numbers.iter().all(|&number| number > 2.0 && number < 4.0));
    assert!((numbers.iter().sum::<f64>() / 2000.0 - 3.0).abs() < 0.05);
    assert!(!draw("math.random() - math.random()").contains(&0.0));
    assert!(!draw("math.random(seed = 1) - math.random(seed = 2)").contains(&0.0));
    assert_eq!(draw("math.random(seed = 1) - math.random(seed = 1)"), [0.0; 2000]);
}

#[test]
fn colours_have_parts_and_each_versions_values() {
    for lines in [
        "color.red == #F23645",
        "//@version=5\ncolor.red == #FF5252",
        "//@version=3\ncolor(red, 50) == #FF000080",
        "color.rgb(300, -1, 16.9, 100) == #FF001000",
        "color.t(color.new(color.blue, 33)) == 33 and color.g(#123456) == 52",
        "na(color.new(na, 10)) and na(color.from_gradient(na, 0, 1, #000000, #FFFFFF))",
        "color.from_gradient(1, 0, 4, #000000, #4080C0) == #102030",
        "color.from_gradient(9, 0, 4, #000000, #4080C0) == #4080C0",
        "color.from_gradient(1, 0, 5, na, #4080C0) == #4080C033",
    ] {
        assert_eq!(number(&format!("{lines} ? 1 : 0")), 1.0, "{lines}");
    }
}
