//! Records the arguments of a call that shows something. They go by name, as their order depends on the version.

use super::constants;
use crate::pine::limits;
use crate::pine::machine::output::{Kind, Record, Track};
use crate::pine::machine::program::Constant;
use crate::pine::machine::{Call, Fault, Ran, Step, Stretch, Type, is_true};
use crate::text::excerpt;

/// The parameters that take a value for each bar.
const TRACKED: [&str; 16] = [
    "series",
    "condition",
    "open",
    "high",
    "low",
    "close",
    "color",
    "textcolor",
    "colorup",
    "colordown",
    "wickcolor",
    "bordercolor",
    "top_value",
    "bottom_value",
    "top_color",
    "bottom_color",
];
/// In bytes, about what a report needs for an event and its sign, without their texts.
pub const EVENT: usize = 96;

#[derive(Clone)]
struct Recorder {
    kind: Kind,
    record: usize,
    has_begun: bool,
    /// The place among the tracks, and among the arguments, of each that may change.
    changing: Vec<(usize, usize)>,
    /// How many entries the tracks have.
    len: usize,
    /// For a sparse kind: a zero is a value too, and what each entry costs in bytes.
    keeps_zero: bool,
    cost: usize,
}

pub fn recorder(kind: Kind) -> Box<dyn Step> {
    Box::new(Recorder { kind, record: 0, has_begun: false, changing: Vec::new(), len: 0, keeps_zero: false, cost: 0 })
}

impl Step for Recorder {
    fn step(&mut self, call: &mut Call) -> Ran {
        if !std::mem::replace(&mut self.has_begun, true) {
            self.begin(call)?;
        }
        if !self.kind.is_sparse() {
            self.push(call)?;
        } else if self.shows(call.number(0)) {
            call.heap.keep(self.cost)?;
            call.output.records[self.record].bars.push(call.bar as u32);
            self.push(call)?;
        }
        if call.bar + 1 == call.market().bars.len() {
            self.end(call)?;
        }
        Ok(self.record as f64)
    }

    fn copy(&self) -> Box<dyn Step> {
        Box::new(self.clone())
    }

    /// Where each track has its column already, or stays as it is.
    fn stretch(&mut self, call: &mut Call, stretch: Stretch) -> bool {
        if self.kind.is_sparse() {
            return false;
        }
        let tracks = &mut call.output.records[self.record].tracks;
        let is_ready = |&(track, place): &(usize, usize)| match (&tracks[track].1, stretch.argument(place)) {
            (Track::Each(_), values) => values.is_some(),
            (&Track::Same(same), values) => values.is_some_and(|all| all.iter().all(|&value| is_same(same, value))),
        };
        if !self.changing.iter().all(is_ready) {
            return false;
        }
        for &(track, place) in &self.changing {
            if let Track::Each(values) = &mut tracks[track].1 {
                values.extend_from_slice(stretch.argument(place).unwrap_or_default());
            }
        }
        let [out] = stretch.results();
        self.len += out.len();
        out.fill(self.record as f64);
        true
    }
}

#[inline(always)]
fn is_same(one: f64, other: f64) -> bool {
    one == other || one.is_nan() && other.is_nan()
}

impl Recorder {
    /// For a sparse kind.
    #[inline(always)]
    fn shows(&self, first: f64) -> bool {
        is_true(first) || self.keeps_zero && first == 0.0
    }

    #[cold]
    fn begin(&mut self, call: &mut Call) -> Ran<()> {
        if call.output.records.len() == limits::PLOTS {
            return Err(Fault::limit("plots", limits::PLOTS, "with shapes, levels and fills", "Remove some."));
        }
        let mut tracks = Vec::new();
        for (place, &name) in call.site.names.iter().enumerate().filter(|&(place, _)| call.is_given(place)) {
            if TRACKED.contains(&name) {
                self.changing.extend((!call.is_steady(place)).then_some((tracks.len(), place)));
                tracks.push((name, Track::Same(call.number(place))));
            } else if *call.type_of(place) == Type::Text {
                constants::check(name, call.text(place))?;
            }
        }
        let text = |name| call.place(name).map(|place| call.text(place));
        let is_absolute = text("location").is_some_and(|location| location.eq_ignore_ascii_case("absolute"));
        let is_reading = is_absolute || text("char") == Some("");
        self.cost = EVENT + 16 * tracks.len() + text("message").map_or(0, str::len);
        (self.keeps_zero, self.record) = (is_reading && *call.type_of(0) != Type::Bool, call.output.records.len());
        call.output.records.push(Record { kind: self.kind, terms: Default::default(), tracks, bars: Vec::new() });
        Ok(())
    }

    #[inline]
    fn push(&mut self, call: &mut Call) -> Ran<()> {
        for &(track, place) in &self.changing {
            let value = call.number(place);
            match &mut call.output.records[self.record].tracks[track].1 {
                Track::Each(values) => values.push(value),
                Track::Same(same) if self.len == 0 => *same = value,
                Track::Same(same) if is_same(*same, value) => {}
                &mut Track::Same(same) => self.spread(call, track, same, value)?,
            }
        }
        self.len += 1;
        Ok(())
    }

    /// Gives a track a column, at its first change.
    #[cold]
    fn spread(&self, call: &mut Call, track: usize, before: f64, value: f64) -> Ran<()> {
        let room = if self.kind.is_sparse() { 0 } else { call.market().bars.len() };
        call.heap.keep(8 * room)?;
        let mut values = Vec::with_capacity(room);
        values.resize(self.len, before);
        values.push(value);
        call.output.records[self.record].tracks[track].1 = Track::Each(values);
        Ok(())
    }

    #[cold]
    fn end(&self, call: &mut Call) -> Ran<()> {
        let term = |(place, &name): (usize, &&'static str)| {
            let number = Some(call.number(place)).filter(|number| number.is_finite() && !TRACKED.contains(&name))?;
            let is_text = *call.type_of(place) == Type::Text;
            let text = || call.text(place).chars().take(limits::CAPTION).collect();
            Some((name, if is_text { Constant::Text(text()) } else { Constant::Number(number) }))
        };
        let terms = call.site.names.iter().enumerate().filter_map(term).collect();
        let record = &mut call.output.records[self.record];
        record.terms.0 = terms;
        if let Some(precision) = record.terms.number("precision").filter(|digits| !(0.0..=16.0).contains(digits)) {
            return Err(Fault::new(format!(
                "“precision” must be from 0 to 16, not {}.",
                excerpt(&precision.to_string(), 20)
            )));
        }
        // The report makes columns too: of a plot that never changed, of what is moved, and of runs of colours.
        let columns = record.tracks.iter().filter(|track| matches!(track.1, Track::Each(_))).count();
        let is_moved = ["offset", "show_last"].iter().any(|name| record.terms.flag(name));
        let more = match record.kind {
            Kind::Plot => {
                usize::from(matches!(record.tracks[0].1, Track::Same(_))) + usize::from(is_moved) * columns.max(1)
            }
            Kind::Candle | Kind::Bar => 4 + 4usize.saturating_sub(columns),
            Kind::Fill => columns + 2 * usize::from(is_moved),
            Kind::Background | Kind::BarColor => columns,
            Kind::Character => usize::from(record.terms.text("char") == Some("")),
            _ => 0,
        };
        call.heap.keep(call.market().bars.len().saturating_mul(8 * more))
    }
}
