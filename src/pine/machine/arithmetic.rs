//! The instructions that need nothing but their operands, on one bar and on many.

use super::fault::{Fault, Ran};
use super::program::Code;
use super::value::{NA, NOISE, is_true, of_bool};

/// Gives `$arms!` the codes that take one, two and three operands. An arm that names its own code has `arithmetic` shrink to
/// that one operation.
macro_rules! by_operands {
    ($arms:ident) => {
        $arms! {
            Move Negate Not Truth IsNa Whole;
            Add Subtract Multiply Divide Remainder Less AtMost Equal Unequal Same Different And Or OrElse;
            Select Stride
        }
    };
}
pub(super) use by_operands;

impl Code {
    pub fn is_arithmetic(self) -> bool {
        macro_rules! any {
            ($($($code:ident)*);*) => { matches!(self, $($(Code::$code)|*)|*) };
        }
        by_operands!(any)
    }
}

/// `arithmetic` at each place of `out`.
pub fn on_lanes(code: Code, [a, b, c]: [&[f64]; 3], out: &mut [f64]) {
    let (a, b, c) = (&a[..out.len()], &b[..out.len()], &c[..out.len()]);
    macro_rules! each {
        ($($($code:ident)*);*) => {
            match code {
                $($(Code::$code => {
                    for (at, out) in out.iter_mut().enumerate() {
                        *out = arithmetic(Code::$code, a[at], b[at], c[at]);
                    }
                })*)*
                _ => {}
            }
        };
    }
    by_operands!(each)
}

#[inline(always)]
fn remainder(a: f64, b: f64) -> f64 {
    let (whole_a, whole_b) = (a as i32, b as i32);
    if f64::from(whole_a) == a && f64::from(whole_b) == b && whole_b > 0 { f64::from(whole_a % whole_b) } else { a % b }
}

/// The checker works out constants with it too.
#[inline(always)]
pub fn arithmetic(code: Code, a: f64, b: f64, c: f64) -> f64 {
    match code {
        Code::Add => a + b,
        Code::Subtract => a - b,
        Code::Multiply => a * b,
        Code::Divide if b == 0.0 => NA,
        Code::Divide => a / b,
        Code::Remainder => remainder(a, b),
        Code::Negate => -a,
        Code::Less => of_bool(b - a > NOISE),
        Code::AtMost => of_bool(a - b <= NOISE),
        Code::Equal => of_bool((a - b).abs() <= NOISE),
        Code::Unequal => of_bool((a - b).abs() > NOISE),
        Code::Same => of_bool(a == b),
        Code::Different => of_bool(a != b && !(a.is_nan() && b.is_nan())),
        Code::And => of_bool(is_true(a) & is_true(b)),
        Code::Or => of_bool(is_true(a) | is_true(b)),
        Code::Not => of_bool(!is_true(a)),
        Code::Truth => of_bool(is_true(a)),
        Code::IsNa => of_bool(!a.is_finite()),
        Code::OrElse if a.is_finite() => a,
        Code::OrElse => b,
        Code::Whole => a.trunc(),
        Code::Select if is_true(a) => b,
        Code::Select => c,
        Code::Stride if a <= b => c.abs(),
        Code::Stride => -c.abs(),
        _ => a,
    }
}

/// Whether a loop's counter has not passed its end.
#[inline(always)]
pub fn is_inside(counter: f64, end: f64, stride: f64) -> bool {
    (end - counter) * stride.signum() >= -NOISE
}

/// How far back `[]` reads. `na` is no distance.
#[inline(always)]
pub fn distance(bars: f64) -> Ran<usize> {
    if bars <= -1.0 {
        return Err(Fault::new(format!("[{bars}] would read a later bar. History counts back from 0.")));
    }
    Ok(bars as usize)
}
