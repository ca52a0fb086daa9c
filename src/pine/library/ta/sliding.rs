//! A window whose length may change from call to call.

use super::arguments::{Length, defined};
use super::tape::Tape;
use crate::pine::machine::{Call, NA, Ran};
use crate::series::are_finite;
use crate::ta::{Fold, Folded, Max, Plain, Window};

/// At the first length that it is given, a call takes constant time. At another, it goes through the values.
#[derive(Clone, Default)]
pub struct Sliding<F: Fold<Value: Default>> {
    /// Where there is a tape, it lacks this bar's value, which a loop may yet replace.
    window: Option<Window<F>>,
    /// Unused where the length is steady and there is no loop.
    tape: Tape<F::Value>,
}

impl<F: Fold<Value: Default> + Default> Sliding<F> {
    /// Without a value, it is the window of the last ones that there were. `None` until it is full.
    #[inline(always)]
    pub fn next(&mut self, call: &mut Call, value: Option<F::Value>, length: Length) -> Ran<Option<Folded<F>>> {
        match (&mut self.window, value) {
            (Some(window), Some(value)) if is_plain(call, length) => Ok(window.push(value)),
            _ => self.next_in_general(call, value, length),
        }
    }

    #[inline(never)]
    fn next_in_general(&mut self, call: &mut Call, value: Option<F::Value>, length: Length) -> Ran<Option<Folded<F>>> {
        if self.window.is_none() {
            let each = 2 * size_of::<F::Value>() + size_of::<F::Total>();
            call.heap.keep(length.bars.min(call.market().bars.len()).saturating_mul(each))?;
        }
        let window = self.window.get_or_insert_with(|| Window::new(F::default(), length.bars));
        if is_plain(call, length) {
            return Ok(if let Some(value) = value { window.push(value) } else { window.latest() });
        }
        if let Some(settled) = self.tape.settled(call) {
            window.push(settled);
        }
        self.tape.record(call, value, length)?;
        if window.length() == length.bars as f64
            && let Some(folded) = value.map_or_else(|| window.latest(), |value| window.peek(value))
        {
            return Ok(Some(folded));
        }
        self.go_through(call, length.bars)
    }

    /// Its window, if that can take these values at once: it is full, its length at `place` is steady, and they have no gap.
    pub fn ready(&mut self, call: &Call, place: usize, values: &[f64]) -> Option<&mut Window<F>> {
        let is_plain = call.is_steady(place) && !call.site.repeats;
        self.window.as_mut().filter(|window| is_plain && window.is_full() && are_finite(values))
    }

    fn go_through(&self, call: &mut Call, count: usize) -> Ran<Option<Folded<F>>> {
        let Some(values) = self.tape.last(count)? else { return Ok(None) };
        call.steps.spend(count)?;
        Ok(Folded::of(&F::default(), values))
    }
}

impl<F: Fold<Value = f64> + Default> Sliding<F> {
    /// For extremes: `na` takes its place as the lowest of values, and the chart's bars say when the window is full.
    #[inline(always)]
    pub fn next_of_bars(&mut self, call: &mut Call, value: f64, length: Length) -> Ran<Option<Folded<F>>> {
        match self.next(call, Some(defined(value).unwrap_or(f64::NEG_INFINITY)), length)? {
            None if call.bar + 1 < length.bars => Ok(None),
            None if is_plain(call, length) => Ok(self.window.as_ref().map(Window::unfilled)),
            None => self.go_through(call, self.tape.count()),
            full => Ok(full),
        }
    }
}

impl Sliding<Max> {
    /// The highest where `sign` is 1, and the lowest where it is −1.
    #[inline(always)]
    pub fn extreme(&mut self, call: &mut Call, sign: f64, value: f64, length: Length) -> Ran {
        let window = self.next_of_bars(call, sign * value, length)?;
        Ok(window.and_then(|window| defined(sign * window.total)).unwrap_or(NA))
    }
}

/// What `Sliding::extreme` gives for each value, from a window that is ready.
#[inline(never)]
pub fn extremes(window: &mut Window<Max>, sign: f64, values: &[f64], out: &mut [f64]) {
    let signed: Vec<f64> = values.iter().map(|value| sign * value).collect();
    window.push_all(&signed, out, |window| sign * window.total);
}

/// The same for `Sliding::sum`.
#[inline(never)]
pub fn sums(window: &mut Window<Plain>, values: &[f64], out: &mut [f64]) {
    window.push_all(values, out, Folded::sum);
}

impl Sliding<Plain> {
    pub fn sum(&mut self, call: &mut Call, value: f64, length: Length) -> Ran {
        Ok(self.next(call, defined(value), length)?.map_or(NA, Folded::sum))
    }
}

#[inline(always)]
fn is_plain(call: &Call, length: Length) -> bool {
    length.is_steady && !call.site.repeats
}
