//! The catalogue: one file a study, and one line each here.

pub mod describe;
pub mod frame;

use crate::error::{Error, Result};
use crate::text::excerpt;
use frame::Study;

/// Declares each study's module, and lists its `STUDY`. The picker keeps this order.
macro_rules! catalogue {
    ($($folder:ident { $($file:ident,)* })*) => {
        $(mod $folder { $(pub mod $file;)* })*
        pub static CATALOGUE: &[&Study] = &[$($(&$folder::$file::STUDY,)*)*];
    };
}

catalogue! {
    allocation {
        bayes_kelly,
        portfolio,
    }
    signals {
        ma_cross,
        macd_cross,
        rsi_reversal,
        bollinger_reversal,
        channel_breakout,
        supertrend_flip,
        pivot_reversal,
        three_day,
        vix_reversal,
        advance_decline,
        rate_decisions,
        signal_column,
    }
    overlays {
        moving_average,
        tema,
        cong_average,
        linear_regression,
        vwap,
        bollinger,
        keltner,
        donchian,
        supertrend,
        pivots,
        intrinsic_events,
        scaled_range,
    }
    oscillators {
        rsi,
        macd,
        stochastic,
        atr,
        adx,
        obv,
        percent_rank,
        intrabar_efficiency,
        risk_momentum,
    }
    economy {
        real_price,
        inflation_rate,
        credit_pressure,
        risk_appetite,
        macro_conditions,
        currency_strength,
        investment_timing,
    }
    calculators {
        option,
        kelly_size,
        forecast_accuracy,
        inverse_normal,
    }
}

pub fn find(id: &str) -> Result<&'static Study> {
    let unknown =
        || Error::new(format!("“{}” is not a study. The command “evenkeel list” names them all.", excerpt(id, 40)));
    CATALOGUE.iter().copied().find(|study| study.id == id).ok_or_else(unknown)
}

#[cfg(test)]
pub mod tests;
