//! Values as registers hold them.

pub const NA: f64 = f64::NAN;

/// Zero and `na` are false.
#[inline(always)]
pub fn is_true(value: f64) -> bool {
    value.abs() > 0.0
}

#[inline(always)]
pub fn of_bool(value: bool) -> f64 {
    f64::from(u8::from(value))
}

/// Numbers that differ by no more than this are equal, so that 0.1 + 0.2 == 0.3.
pub const NOISE: f64 = 1e-10;
