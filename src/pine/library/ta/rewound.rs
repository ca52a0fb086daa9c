//! States of a few numbers.

use super::arguments::Length;
use crate::pine::library::declare::state;
use crate::pine::machine::{Call, Fault, Ran, Step};

/// A state that each pass of a loop finds as the last bar left it.
#[derive(Clone)]
pub struct Rewound<T> {
    now: T,
    before: T,
    bar: Option<usize>,
}

impl<T: Clone> Rewound<T> {
    pub fn new(start: T) -> Self {
        Self { before: start.clone(), now: start, bar: None }
    }

    #[inline(always)]
    pub fn on(&mut self, call: &Call) -> &mut T {
        if call.site.repeats {
            if self.bar.replace(call.bar) == Some(call.bar) {
                self.now = self.before.clone();
            } else {
                self.before = self.now.clone();
            }
        }
        &mut self.now
    }
}

pub fn small<T: Clone + 'static>(start: T, step: impl Fn(&mut T, &mut Call) -> Ran + Clone + 'static) -> Box<dyn Step> {
    let mut kept = Rewound::new(start);
    state(move |call| step(kept.on(call), call))
}

/// A state that is made from the lengths at `places`, which may not change afterwards.
pub fn fixed<const N: usize, T: Clone + 'static>(
    places: [usize; N],
    make: fn([usize; N]) -> T,
    step: impl Fn(&mut T, &mut Call) -> Ran + Clone + 'static,
) -> Box<dyn Step> {
    let (mut lengths, mut kept) = ([0; N], None);
    state(move |call| {
        if kept.is_none() || !places.iter().all(|&place| call.is_steady(place)) {
            settle(call, &places, &mut lengths)?;
        }
        step(kept.get_or_insert_with(|| Rewound::new(make(lengths))).on(call), call)
    })
}

/// `lengths` are 0 before the first call.
fn settle(call: &Call, places: &[usize], lengths: &mut [usize]) -> Ran<()> {
    for (&place, length) in places.iter().zip(lengths) {
        // Before version 6 some changing values pass for simple ones, and only the first counts.
        if *length != 0 && call.version <= 5 && call.is_simple(place) {
            continue;
        }
        let (before, now) = (*length, Length::at(call, place)?.bars);
        if before != 0 && before != now {
            return Err(Fault::new(format!(
                "The length went from {before} to {now}, but this function builds on its own last value, so it takes \
                 only one. Write a call for each length, or use ta.sma or ta.wma, whose length may change."
            )));
        }
        *length = now;
    }
    Ok(())
}
