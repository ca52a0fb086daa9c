//! Scripts that import others.

use crate::Run;
use crate::pine::testing::source;
use crate::testing::{closes_of, with};

const TOOLS: &str = "//@version=5
library('Tools')
import someone/Base/1
SCALE = Base.TEN * 2
demo = input.int(3)
export type Band
    float top
    Base.Way way = Base.Way.up
half(float x) => x / 2
nz(Band band) => nz(band.top)
export around(float mid, float SCALE = 4) => Band.new(mid + half(SCALE))
export scaled(Band Band) => nz(Band) * SCALE
export method holds(Band this, float x) => x - this.top ? 0 : 1
export sma(float x) => -1
export broken() => array.from(1).get(5)
plot(demo)";
const BASE: &str =
    "//@version=6\nlibrary(title = 'Base')\nexport const int TEN = 10\nexport enum Way\n    up\n    down";

fn run(lines: &str, libraries: &[(&str, &str)]) -> Result<f64, String> {
    let study = crate::pine::compile("script", "test.pine", &source(lines), libraries)
        .map_err(|refusal| crate::Error::from(refusal).to_string())?;
    assert!(study.settings.iter().all(|setting| setting.key != "input.demo"));
    let outcome = with(Run::of(study), &[("", &closes_of(&[5.0]))], "").run().map_err(|error| error.to_string())?;
    let plots: Vec<f64> = outcome.main().unwrap().report.plots().map(|plot| plot.2[0]).collect();
    assert_eq!(plots.len(), 1);
    Ok(plots[0])
}

#[test]
fn a_library_brings_its_functions_types_and_methods_and_keeps_its_own_names() {
    let value = |lines: &str| {
        run(&format!("import me/Tools/3 as t\nhalf(x) => 0\nSCALE = 0\n{lines}"), &[("a", TOOLS), ("b", BASE)]).unwrap()
    };
    assert_eq!(value("t.Band band = t.around(close, SCALE = 6)\nplot(band.top + half(1))"), 8.0);
    assert_eq!(value("all = array.new<t.Band>(1, t.Band.new(2))\nplot(t.scaled(all.first()))"), 40.0);
    assert_eq!(value("plot(t.Band.new(2).holds(2) + t.holds(t.Band.new(2), 2))"), 2.0);
}

#[test]
fn an_alias_hides_only_the_built_ins_that_its_library_has() {
    assert_eq!(
        run("import me/Tools/3 as ta\nplot(ta.sma(close) + ta.cum(close))", &[("a", TOOLS), ("b", BASE)]),
        Ok(4.0)
    );
}

#[test]
fn errors_name_the_library() {
    let missing = run("import me/Tools/3 as t\nplot(t.sma(1))", &[("a", TOOLS)]).unwrap_err();
    assert!(
        missing.starts_with("test.pine:3:1: In the library Tools, line 3: The script needs the library Base."),
        "{missing}"
    );
    let broken = run("import me/Tools/3\nplot(Tools.broken())", &[("a", TOOLS), ("b", BASE)]).unwrap_err();
    assert!(broken.contains("In the library Tools, line 15"), "{broken}");
    let circle = run("import me/Loop/1", &[("a", "library('Loop')\nimport me/Loop/1")]).unwrap_err();
    assert!(circle.contains("imports itself"), "{circle}");
}
