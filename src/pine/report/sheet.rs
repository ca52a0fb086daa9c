//! A script's report while it is filled, and what all its drawings have in common: panes, units, names and legends.

use crate::pine::machine::Market;
use crate::pine::machine::output::Place;
use crate::pine::machine::program::Constants;
use crate::report::{Axis, Drawing, Pane, Report, Shape, Showing, Stroke};
use crate::series::Column;
use crate::text::{Unit, excerpt, sentence_case};

/// A legend whose names have more letters than this gives values only.
const MOST_LETTERS: usize = 110;
/// With more signs than this, it names none of them.
const MOST_SIGNS: usize = 4;

pub struct Sheet<'a> {
    pub report: Report,
    pub market: &'a Market,
    header: &'a Constants,
    overlaid: Pane,
}

/// Whether `display` includes a place.
pub fn shows(terms: &Constants, place: Place) -> bool {
    place.is_in(terms.number("display").unwrap_or(Place::ALL))
}

pub fn title(terms: &Constants) -> Option<String> {
    terms.text("title").filter(|title| !title.trim().is_empty()).map(|title| excerpt(title, 200))
}

impl<'a> Sheet<'a> {
    pub fn new(header: &'a Constants, overlaid: Pane, market: &'a Market) -> Self {
        Self { report: Report::default(), market, header, overlaid }
    }

    pub fn len(&self) -> usize {
        self.market.bars.len()
    }

    pub fn pane(&self, terms: &Constants) -> Pane {
        if terms.flag("force_overlay") {
            return Pane::PRICE;
        }
        if self.header.flag("overlay") {
            return self.overlaid;
        }
        Pane::new("Script", self.unit(self.header, Unit::Auto)).weighing(1.3)
    }

    fn axis(&self) -> Axis {
        match self.header.text("scale").filter(|_| self.header.flag("overlay")) {
            Some("left") => Axis::Left,
            Some("right") => Axis::Right,
            Some("none") => Axis::Unmarked,
            _ => Axis::Shared,
        }
    }

    /// A call's own format and precision come before the script's.
    fn unit(&self, terms: &Constants, usual: Unit) -> Unit {
        let digits = terms.number("precision").or(self.header.number("precision")).map(|digits| digits.min(16.0) as u8);
        match (terms.text("format").or(self.header.text("format")), digits) {
            (Some("volume"), _) => Unit::Compact,
            (Some("percent"), digits) => digits.map_or(Unit::Percent, Unit::PercentTo),
            (_, Some(digits)) => Unit::Fixed(digits),
            (Some("price" | "mintick"), None) => Unit::Price,
            _ => usual,
        }
    }

    /// Adds a drawing that is neither in the legend nor tagged.
    pub fn draw(&mut self, pane: Pane, terms: &Constants, shape: Shape<Column>) -> (&mut Drawing, Showing) {
        let in_order = self.header.flag("explicit_plot_zorder");
        let axis = if terms.flag("force_overlay") { Axis::Shared } else { self.axis() };
        let showing = Showing { in_legend: false, tagged: false, axis, in_order };
        let unit = self.unit(terms, if axis.is_own() { Unit::Auto } else { pane.unit });
        let drawing = self.report.draw(pane, shape).unit(unit);
        drawing.showing = Some(showing);
        (drawing, showing)
    }

    /// Adds a drawing of values, which is in the legend and tagged if its `display` says so.
    pub fn draw_values(&mut self, terms: &Constants, shape: Shape<Column>) -> &mut Drawing {
        let (drawing, showing) = self.draw(self.pane(terms), terms, shape);
        let (in_legend, tagged) = (shows(terms, Place::StatusLine), shows(terms, Place::PriceScale));
        drawing.showing = Some(Showing { in_legend, tagged, ..showing });
        drawing.label(&excerpt(&title(terms).unwrap_or_default(), 40))
    }

    /// Lists columns under a name with each of these endings, and a number too if it is taken. Nothing is drawn.
    pub fn export(&mut self, terms: &Constants, name: &str, columns: &[(&str, &Column)]) {
        let is_free = |name: &String| {
            let keys: Vec<String> = columns.iter().map(|(ending, _)| format!("{name}{ending}")).collect();
            self.report.plots().all(|(taken, ..)| keys.iter().all(|key| key != taken))
        };
        let mut names = std::iter::once(name.to_owned()).chain((2..).map(|number| format!("{name}_{number}")));
        let (name, pane) = (names.find(is_free).unwrap_or_default(), self.pane(terms));
        let unit = self.unit(terms, pane.unit);
        for &(ending, column) in columns {
            let key = format!("{name}{ending}");
            let label = match title(terms) {
                Some(_) => format!("{name}{}", ending.replace('_', " ")),
                None => sentence_case(&key.replace('_', " ")),
            };
            self.report.plot(pane, &key, &label, column.clone()).stroke(Stroke::Hidden).unit(unit);
        }
    }

    /// Keeps the legend from covering the pane.
    pub fn finish(mut self) -> Report {
        let listed = self.report.drawings.iter_mut().filter(|drawing| drawing.showing.is_some_and(|own| own.in_legend));
        let (signs, values): (Vec<_>, Vec<_>) =
            listed.partition(|drawing| matches!(drawing.shape, Shape::Signs { .. }));
        if values.iter().map(|drawing| drawing.label.chars().count()).sum::<usize>() > MOST_LETTERS {
            values.into_iter().for_each(|drawing| drawing.label.clear());
        }
        if signs.len() > MOST_SIGNS {
            signs.into_iter().flat_map(|drawing| &mut drawing.showing).for_each(|showing| showing.in_legend = false);
        }
        self.report
    }
}
