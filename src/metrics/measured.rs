//! A figure that may not exist.

/// The figure, or why there is none.
pub type Measured = Result<f64, &'static str>;

/// `numerator ÷ denominator`, unless the denominator is nothing but rounding error.
pub fn ratio(numerator: f64, denominator: f64, if_zero: &'static str) -> Measured {
    if denominator.abs() > 1e-14 { Ok(numerator / denominator) } else { Err(if_zero) }
}
