//! What a built-in is given when it is called.

use super::fault::{Fault, Ran};
use super::heap::Heap;
use super::market::Market;
use super::output::Output;
use super::types::Type;
use super::value::is_true;
use crate::pine::limits;
use crate::series::Bar;
use std::ops::Range;

/// A built-in with state. Any closure that can be cloned is one.
pub trait Step {
    fn step(&mut self, call: &mut Call) -> Ran;
    fn copy(&self) -> Box<dyn Step>;

    /// Does what a step on each of some bars would, if it has a quicker way that cannot fail. It has made its first step,
    /// and has its last still to make.
    fn stretch(&mut self, _call: &mut Call, _stretch: Stretch) -> bool {
        false
    }
}

/// How many bars are worked out ahead at a time. Their values then take 4 KB. Tests cross the edges of blocks sooner.
pub const BLOCK: usize = if cfg!(any(test, fuzzing)) { 16 } else { 512 };

/// Some bars in a row, from the call's on.
pub struct Stretch<'a> {
    arguments: &'a [Option<&'a [f64]>],
    places: Range<usize>,
    lanes: &'a mut [f64],
}

impl<'a> Stretch<'a> {
    /// At some `places` of a block, for which there are the arguments that change, and a lane for each part of the result.
    pub fn new(arguments: &'a [Option<&'a [f64]>], places: Range<usize>, lanes: &'a mut [f64]) -> Self {
        Self { arguments, places, lanes }
    }

    /// `None` if it is steady. The call then has it.
    pub fn argument(&self, place: usize) -> Option<&'a [f64]> {
        Some(&self.arguments[place]?[self.places.clone()])
    }

    /// Room for each part of the result, on each bar.
    pub fn results<const N: usize>(self) -> [&'a mut [f64]; N] {
        let mut lanes = self.lanes.chunks_mut(BLOCK);
        std::array::from_fn(|_| lanes.next().map_or(&mut [][..], |lane| &mut lane[self.places.clone()]))
    }

    pub fn bars(&self, call: &Call) -> Range<usize> {
        call.bar..call.bar + self.places.len()
    }
}

impl<F: FnMut(&mut Call) -> Ran + Clone + 'static> Step for F {
    #[inline]
    fn step(&mut self, call: &mut Call) -> Ran {
        self(call)
    }

    fn copy(&self) -> Box<dyn Step> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Step> {
    fn clone(&self) -> Self {
        (**self).copy()
    }
}

#[derive(Clone, Copy)]
pub enum Work {
    Plain(fn(&mut Call) -> Ran),
    /// Makes the state of one written call.
    Stateful(fn() -> Box<dyn Step>),
}

/// What a built-in depends on, and what it does.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// It makes numbers of its arguments, the bars and its own state.
    Bars,
    /// It only records its arguments to be shown, and runs exactly once a bar.
    Display,
    /// It reads a number of the host, and cannot fail.
    Reading,
    Anything,
}

/// One written call of a built-in.
pub struct Site {
    pub work: Work,
    /// A register for each parameter, defaults included, and then for any further arguments.
    pub arguments: Box<[u32]>,
    pub types: Box<[Type]>,
    /// The present name of each parameter.
    pub names: Box<[&'static str]>,
    /// It changes the collection that is its first argument.
    pub changes: bool,
    pub reach: Reach,
    pub result: Type,
    /// A bit for each parameter that the script gave a value.
    pub given: u64,
    /// A bit for each whose value is the same on every bar.
    pub steady: u64,
    /// A bit for each that no bar's data decides, though it may change, as a loop's counter does.
    pub simple: u64,
    /// It is in a loop, so it may be called again on the same bar.
    pub repeats: bool,
    /// Before each further call on a bar, its state goes back to what the last bar left.
    pub rewinds: bool,
}

impl Site {
    /// The register without whose truth it does nothing.
    pub fn condition(&self) -> Option<u32> {
        Some(self.arguments[self.names.iter().position(|name| *name == "when")?])
    }
}

/// The work done on one bar.
#[derive(Default)]
pub struct Steps(pub u64);

impl Steps {
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Ran<()> {
        self.0 = self.0.saturating_add(steps as u64);
        if self.0 <= limits::STEPS {
            return Ok(());
        }
        Err(Fault::limit("steps", limits::STEPS as usize, "on one bar", "Check that each loop ends, or shorten one."))
    }
}

/// Arguments go by their place among the parameters, from 0.
pub struct Call<'a> {
    pub site: &'a Site,
    pub registers: &'a mut [f64],
    /// The register of the result, which those of a tuple's further parts follow.
    pub out: usize,
    pub heap: &'a mut Heap,
    pub output: &'a mut Output,
    pub steps: &'a mut Steps,
    /// What the run acts on. The language does not know what that is.
    pub host: &'a mut dyn std::any::Any,
    /// `None` while a pure built-in is worked out for the checker.
    pub on: Option<&'a Market>,
    pub bar: usize,
    pub version: u8,
}

impl<'a> Call<'a> {
    /// Also a colour or a handle.
    #[inline(always)]
    pub fn number(&self, place: usize) -> f64 {
        self.registers[self.site.arguments[place] as usize]
    }

    /// The arguments from `place` on.
    pub fn rest(&self, place: usize) -> impl ExactSizeIterator<Item = f64> + '_ {
        self.site.arguments[place..].iter().map(|&register| self.registers[register as usize])
    }

    #[inline]
    pub fn flag(&self, place: usize) -> bool {
        is_true(self.number(place))
    }

    /// Without its fraction; `None` for `na`.
    #[inline]
    pub fn int(&self, place: usize) -> Option<i64> {
        Some(self.number(place)).filter(|number| !number.is_nan()).map(|number| number as i64)
    }

    /// `0xRRGGBBAA`; `None` for `na`.
    #[inline]
    pub fn color(&self, place: usize) -> Option<u32> {
        self.int(place).map(|color| color as u32)
    }

    /// Empty for `na`.
    pub fn text(&self, place: usize) -> &str {
        self.heap.text(self.number(place))
    }

    pub fn type_of(&self, place: usize) -> &'a Type {
        &self.site.types[place]
    }

    /// For a parameter whose place depends on the version.
    pub fn place(&self, name: &str) -> Option<usize> {
        self.site.names.iter().position(|own| *own == name)
    }

    pub fn is_given(&self, place: usize) -> bool {
        self.site.given >> place & 1 == 1
    }

    pub fn is_steady(&self, place: usize) -> bool {
        self.site.steady >> place & 1 == 1
    }

    pub fn is_simple(&self, place: usize) -> bool {
        self.site.simple >> place & 1 == 1
    }

    #[inline]
    pub fn market(&self) -> &'a Market {
        self.on.expect("a built-in that reads the market is not declared pure")
    }

    #[inline]
    pub fn candle(&self) -> Bar {
        let (bars, index) = (&self.market().bars, self.bar);
        let (open, high, low, close) = (bars.open[index], bars.high[index], bars.low[index], bars.close[index]);
        Bar { index, time: bars.time[index], open, high, low, close }
    }

    /// Counts the work of making it too.
    pub fn new_text(&mut self, text: &str) -> Ran {
        self.steps.spend(8 + text.len() / 4)?;
        self.heap.new_text(text)
    }

    /// The result of a built-in that gives a tuple.
    #[inline]
    pub fn tuple<const N: usize>(&mut self, parts: [f64; N]) -> Ran {
        self.registers[self.out..self.out + N].copy_from_slice(&parts);
        Ok(parts[0])
    }
}
