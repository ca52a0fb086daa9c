//! A Pine script, for programs.

use super::StudyInfo;
use crate::error::Error;
use crate::pine;
use crate::study::Study;

/// A Pine script that has been checked and compiled. Cloning it is cheap, and one serves any number of runs.
///
/// ```
/// use evenkeel::{Dataset, Run, Script};
///
/// let source = "//@version=6\nindicator('Twice')\nplot(close * input.int(2, 'Times'), 'result')";
/// let prices = Dataset::read("prices.csv", std::io::Cursor::new("Date,Close\n2024-01-02,100\n2024-01-03,102\n"), None)?;
/// let outcome = Run::script(Script::compile("twice.pine", source)?).data(prices).set("Times", "3").run()?;
/// assert!(outcome.to_string().contains("306"));
/// # Ok::<(), evenkeel::Error>(())
/// ```
#[derive(Clone)]
pub struct Script(pub(super) Study);

impl Script {
    /// `name` is its id, and what its errors call it. The error has every mistake that was found, each with its line.
    pub fn compile(name: &str, source: &str) -> Result<Self, Error> {
        Self::compile_with(name, source, &[])
    }

    /// The same for a script that imports. Each library is a name and a text, and is found by the title that it declares,
    /// or else by that name.
    pub fn compile_with(name: &str, source: &str, libraries: &[(&str, &str)]) -> Result<Self, Error> {
        Ok(Self(pine::compile(name, name, source, libraries)?))
    }

    /// Its title, settings and inputs.
    pub fn info(&self) -> StudyInfo {
        StudyInfo::of(&self.0)
    }
}
