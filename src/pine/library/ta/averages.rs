//! Moving averages and sums.

use super::arguments::{Length, defined, ratio, source, volume};
use super::rewound::{Rewound, running, small};
use super::sliding::{Sliding, sums};
use super::tape::Tape;
use crate::pine::library::declare::Body::Unwound;
use crate::pine::library::declare::{BuiltIn, declare, state, stretching};
use crate::pine::machine::{Call, NA, Ran, Step};
use crate::ta::{Ema, Folded, Plain, Ramp, SHORT, ShortSum, bell_weights};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("ta.sma(float source, int length) -> float", "The mean of the last values that were not na.",
        Unwound(simple)).was("sma"),
    declare("ta.ema(float source, int length) -> float",
        "The exponential average, with weight 2 ÷ (length + 1). It starts from the mean of its first values.",
        Unwound(|| exponential(|[length]| Ema::new(length)))).was("ema"),
    declare("ta.rma(float source, int length) -> float", "Wilder's average: an exponential one with weight 1 ÷ length.",
        Unwound(|| exponential(|[length]| Ema::wilder(length)))).was("rma"),
    declare("ta.wma(float source, int length) -> float",
        "The average whose weights fall in equal steps from the newest value.", Unwound(weighted)).was("wma"),
    declare("ta.hma(float source, int length) -> float",
        "Hull's average, which is made of three weighted ones and lags little.", Unwound(hull)).was("hma"),
    declare("ta.vwma(float source, int length) -> float", "The average weighted by volume.",
        Unwound(by_volume)).was("vwma"),
    declare("ta.swma(float source|x) -> float", "The average of four bars, weighted 1, 2, 2 and 1.",
        Unwound(symmetric)).was("swma"),
    declare("ta.alma(float series, int length, float offset = 0.85, float sigma = 6, bool floor = false) -> float",
        "Arnaud Legoux's average. Its weights are a bell, with the top at offset: 0 is the oldest bar and 1 the newest.",
        Unwound(bell)).was("alma"),
    declare("ta.linreg(float source, int length, int offset = 0) -> float",
        "The least-squares line through the last bars, read offset bars ago.", Unwound(regression)).was("linreg"),
    declare("math.sum(float source, int length) -> float", "The sum of the last values that were not na.",
        Unwound(sum)).was("sum"),
    declare("ta.cum(float source|x) -> float", "The sum of all values so far; na where the source is.",
        Unwound(|| small(0.0, |total, call| Ok(accumulate(total, call.number(0)))))).was("cum"),
];

pub fn accumulate(total: &mut f64, value: f64) -> f64 {
    defined(value).map_or(NA, |value| {
        *total += value;
        *total
    })
}

fn simple() -> Box<dyn Step> {
    stretching(
        (Sliding::<Plain>::default(), ShortSum::default()),
        |(window, short), call| {
            let (value, length) = (defined(call.number(0)), Length::at(call, 1)?);
            if is_short(call, length) {
                return Ok(short.next(value, length.bars) / length.bars as f64);
            }
            Ok(window.next(call, value, length)?.map_or(NA, Folded::mean))
        },
        |(window, short), call, stretch| {
            let (values, length) = (stretch.argument(0)?, Length::at(call, 1).ok()?);
            let [out] = stretch.results();
            if is_short(call, length) {
                let mean =
                    |(out, &value): (&mut f64, _)| *out = short.next(defined(value), length.bars) / length.bars as f64;
                out.iter_mut().zip(values).for_each(mean);
                return Some(());
            }
            window.ready(call, 1, values).map(|window| window.push_all(values, out, Folded::mean))
        },
    )
}

#[inline(always)]
fn is_short(call: &crate::pine::machine::Call, length: Length) -> bool {
    length.bars <= SHORT && length.is_steady && !call.site.repeats
}

fn sum() -> Box<dyn Step> {
    let (mut window, mut short) = (Sliding::<Plain>::default(), ShortSum::default());
    state(move |call| {
        // Published scripts of the first versions rely on a sum of nothing.
        if call.version <= 3 && call.number(1) == 0.0 {
            return Ok(0.0);
        }
        let (value, length) = (call.number(0), Length::at(call, 1)?);
        if is_short(call, length) {
            Ok(short.next(defined(value), length.bars))
        } else {
            window.sum(call, value, length)
        }
    })
}

fn exponential(make: fn([usize; 1]) -> Ema) -> Box<dyn Step> {
    running(
        [1],
        make,
        #[inline(always)]
        |average, value, _, _| [average.next(value)],
    )
}

/// A bar of `na` gives `na`, and stays in the window as a copy of the value before it.
#[derive(Clone)]
struct Weighted {
    window: Sliding<Ramp>,
    /// The last value that was not `na`, and how many there have been.
    seen: Rewound<(Option<f64>, usize)>,
}

impl Weighted {
    fn new() -> Self {
        Self { window: Sliding::default(), seen: Rewound::new((None, 0)) }
    }

    fn next(&mut self, call: &mut Call, value: f64, length: Length) -> Ran {
        let (value, (held, count)) = (defined(value), self.seen.on(call));
        (*held, *count) = (value.or(*held), *count + usize::from(value.is_some()));
        let window = self.window.next(call, *held, length)?.filter(|_| value.is_some() && *count >= length.bars);
        Ok(window.map_or(NA, |window| window.line().weighted_mean))
    }
}

fn weighted() -> Box<dyn Step> {
    stretching(
        Weighted::new(),
        |average, call| average.next(call, call.number(0), Length::at(call, 1)?),
        |Weighted { window, seen }, call, stretch| {
            let (values, (held, count)) = (stretch.argument(0)?, seen.on(call));
            let window = window.ready(call, 1, values).filter(|window| *count as f64 >= window.length())?;
            let [out] = stretch.results();
            window.push_all(
                values,
                out,
                #[inline(always)]
                |window| window.line().weighted_mean,
            );
            (*held, *count) = (values.last().copied(), *count + values.len());
            Some(())
        },
    )
}

fn hull() -> Box<dyn Step> {
    let (mut half, mut whole, mut root) = (Weighted::new(), Weighted::new(), Weighted::new());
    state(move |call| {
        let (value, length) = (call.number(0), Length::at(call, 1)?);
        let ahead = 2.0 * half.next(call, value, length.map(|bars| bars / 2))? - whole.next(call, value, length)?;
        root.next(call, ahead, length.map(usize::isqrt))
    })
}

fn by_volume() -> Box<dyn Step> {
    stretching(
        <[Sliding<Plain>; 2]>::default(),
        |[traded, sizes], call| {
            let (size, length) = (volume(call.market(), call.bar), Length::at(call, 1)?);
            Ok(ratio(traded.sum(call, call.number(0) * size, length)?, sizes.sum(call, size, length)?))
        },
        |[traded, sizes], call, stretch| {
            let (values, volumes) = (stretch.argument(0)?, &call.market().bars.volume.as_ref()?[stretch.bars(call)]);
            let mut each: Vec<f64> = values.iter().zip(volumes).map(|(value, size)| value * size).collect();
            let (traded, sizes, [out]) =
                (traded.ready(call, 1, &each)?, sizes.ready(call, 1, volumes)?, stretch.results());
            sums(traded, &each, out);
            sums(sizes, volumes, &mut each);
            out.iter_mut().zip(each).for_each(|(out, size)| *out = ratio(*out, size));
            Some(())
        },
    )
}

fn symmetric() -> Box<dyn Step> {
    small([NA; 4], |last, call| {
        *last = [source(call), last[0], last[1], last[2]];
        Ok((last[0] + 2.0 * last[1] + 2.0 * last[2] + last[3]) / 6.0)
    })
}

fn bell() -> Box<dyn Step> {
    /// An exponential takes about as long as this many instructions.
    const STEPS_A_WEIGHT: usize = 8;
    let (mut tape, mut weights, mut shape) = (Tape::default(), Vec::new(), [NA; 2]);
    state(move |call| {
        let length = Length::at(call, 1)?;
        let Some(values) = tape.window(call, source(call), length)? else { return Ok(NA) };
        let (top, width) = (call.number(2) * (length.bars - 1) as f64, length.bars as f64 / call.number(3));
        let top = if call.flag(4) { top.floor() } else { top };
        if weights.len() != length.bars || shape != [top, width] {
            call.steps.spend(length.bars.saturating_mul(STEPS_A_WEIGHT))?;
            let room = weights.capacity();
            bell_weights(length.bars, top, width, &mut weights);
            call.heap.keep(8 * (weights.capacity() - room))?;
            shape = [top, width];
        }
        Ok(values.iter().zip(&weights).map(|(value, weight)| value * weight).sum())
    })
}

fn regression() -> Box<dyn Step> {
    let mut window = Sliding::<Ramp>::default();
    state(move |call| {
        let line = window.next(call, Some(source(call)), Length::at(call, 1)?)?.map(Folded::line);
        Ok(line.map_or(NA, |line| line.value - line.slope * call.number(2).trunc()))
    })
}
