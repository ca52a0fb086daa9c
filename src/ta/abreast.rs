//! Runs a recurrence over several parts of a column at once, with the result of one pass to the bit.
//!
//! Each step of an exponential average waits for the one before, while the processor could do several. But such an average
//! forgets where it started: two that are given the same values soon agree in every bit, and then for good. So each part
//! starts from a guess, and its first values are made again from the true state until the two meet.

const PARTS: usize = 4;
/// A shorter part would be made again for most of its length.
const SHORTEST: usize = if cfg!(test) { 40 } else { 4096 };

/// `step` is given a place, and gives the result there. False, with `out` in disorder, if a state is not finite in the end.
#[inline(always)]
pub fn run<const N: usize>(start: [f64; N], out: &mut [f64], step: impl Fn(&mut [f64; N], usize) -> f64) -> bool {
    let len = Some(out.len() / PARTS).filter(|&len| len >= SHORTEST).unwrap_or(0);
    let mut states = [start; PARTS];
    for at in 0..len {
        for (part, state) in states.iter_mut().enumerate() {
            out[part * len + at] = step(state, part * len + at);
        }
    }
    let mut state = states[0];
    for (part, end) in states.into_iter().enumerate().skip(1) {
        let mut guess = start;
        let have_met = (part * len..(part + 1) * len).any(|place| {
            out[place] = step(&mut state, place);
            step(&mut guess, place);
            state.map(f64::to_bits) == guess.map(f64::to_bits)
        });
        state = if have_met { end } else { state };
    }
    (PARTS * len..out.len()).for_each(|place| out[place] = step(&mut state, place));
    state.iter().all(|number| number.is_finite())
}
