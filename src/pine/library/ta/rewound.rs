//! States of a few numbers.

use super::arguments::Length;
use crate::pine::library::declare::{state, stretching};
use crate::pine::machine::{Call, Fault, Market, Ran, Step};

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

/// A state that is made from some lengths, which may not change afterwards.
#[derive(Clone)]
struct Fixed<const N: usize, T> {
    /// Of the lengths, among the arguments.
    places: [usize; N],
    lengths: [usize; N],
    make: fn([usize; N]) -> T,
    kept: Option<Rewound<T>>,
}

impl<const N: usize, T: Clone> Fixed<N, T> {
    fn new(places: [usize; N], make: fn([usize; N]) -> T) -> Self {
        Self { places, lengths: [0; N], make, kept: None }
    }

    #[inline(always)]
    fn is_settled(&self, call: &Call) -> bool {
        self.kept.is_some() && self.places.iter().all(|&place| call.is_steady(place))
    }

    #[inline(always)]
    fn on(&mut self, call: &Call) -> Ran<&mut T> {
        if !self.is_settled(call) {
            settle(call, &self.places, &mut self.lengths)?;
        }
        Ok(self.kept.get_or_insert_with(|| Rewound::new((self.make)(self.lengths))).on(call))
    }
}

/// `make` is given the lengths at `places`.
pub fn fixed<const N: usize, T: Clone + 'static>(
    places: [usize; N],
    make: fn([usize; N]) -> T,
    step: impl Fn(&mut T, &mut Call) -> Ran + Clone + 'static,
) -> Box<dyn Step> {
    let mut fixed = Fixed::new(places, make);
    state(move |call| step(fixed.on(call)?, call))
}

/// The same for one whose results follow from its first argument and its bar. It is quicker over many bars.
pub fn running<const N: usize, const PARTS: usize, T: Clone + 'static>(
    places: [usize; N],
    make: fn([usize; N]) -> T,
    next: impl Fn(&mut T, f64, &Market, usize) -> [f64; PARTS] + Copy + 'static,
) -> Box<dyn Step> {
    stretching(
        Fixed::new(places, make),
        move |fixed, call| {
            let parts = next(fixed.on(call)?, call.number(0), call.market(), call.bar);
            if PARTS == 1 { Ok(parts[0]) } else { call.tuple(parts) }
        },
        move |fixed, call, stretch| {
            let kept = fixed.is_settled(call).then(|| fixed.on(call).ok())??;
            let (values, bars, market) = (stretch.argument(0), stretch.bars(call), call.market());
            // A copy of the state can stay in the processor's registers.
            let (mut own, mut results, steady) = (kept.clone(), stretch.results::<PARTS>(), call.number(0));
            for (at, bar) in bars.enumerate() {
                let parts = next(&mut own, values.map_or(steady, |values| values[at]), market, bar);
                (0..PARTS).for_each(|part| results[part][at] = parts[part]);
            }
            *kept = own;
            Some(())
        },
    )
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
