//! The catalogue: one file a study, and one line each here. The build script lists them in this order, which the
//! picker keeps.

use crate::study::{BuiltIn, InputSpec, Study};
use std::sync::{LazyLock, OnceLock};

mod allocation {
    pub mod bayes_kelly;
    pub mod portfolio;
    pub mod frontier;
    pub mod factors;
    pub mod withdrawal_rates;
    pub mod monte_carlo;
}

mod signals {
    pub mod ma_cross;
    pub mod macd_cross;
    pub mod rsi_reversal;
    pub mod bollinger_reversal;
    pub mod channel_breakout;
    pub mod supertrend_flip;
    pub mod pivot_reversal;
    pub mod three_day;
    pub mod vix_reversal;
    pub mod advance_decline;
    pub mod rate_decisions;
    pub mod signal_column;
}

mod overlays {
    pub mod moving_average;
    pub mod tema;
    pub mod cong_average;
    pub mod linear_regression;
    pub mod vwap;
    pub mod volume_profile;
    pub mod bollinger;
    pub mod keltner;
    pub mod donchian;
    pub mod supertrend;
    pub mod parabolic_sar;
    pub mod ichimoku;
    pub mod pivots;
    pub mod intrinsic_events;
    pub mod scaled_range;
}

mod oscillators {
    pub mod rsi;
    pub mod macd;
    pub mod stochastic;
    pub mod stochastic_rsi;
    pub mod williams_r;
    pub mod cci;
    pub mod mfi;
    pub mod rate_of_change;
    pub mod atr;
    pub mod adx;
    pub mod obv;
    pub mod percent_rank;
    pub mod intrabar_efficiency;
    pub mod risk_momentum;
}

mod economy {
    pub mod real_price;
    pub mod inflation_rate;
    pub mod credit_pressure;
    pub mod risk_appetite;
    pub mod macro_conditions;
    pub mod currency_strength;
    pub mod investment_timing;
}

mod calculators {
    pub mod option;
    pub mod kelly_size;
    pub mod forecast_accuracy;
    pub mod inverse_normal;
}

pub const BUILT_IN: &[BuiltIn] = &include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));

/// Each is made when it is first needed: the first screen needs one, and all of them take a while.
static MADE: [OnceLock<Study>; BUILT_IN.len()] = [const { OnceLock::new() }; BUILT_IN.len()];

pub fn named(id: &str) -> Option<&'static Study> {
    let (built_in, made) = BUILT_IN.iter().zip(&MADE).find(|(built_in, _)| built_in.id == id)?;
    Some(made.get_or_init(|| built_in.study()))
}

/// The inputs that the studies have beside a source and a benchmark, each with its study's id.
pub static INPUTS: LazyLock<Vec<(&str, InputSpec)>> = LazyLock::new(|| {
    BUILT_IN.iter().flat_map(|study| study.inputs.iter().map(|input| (study.id, input.spec()))).collect()
});

#[cfg(test)]
mod long_bar_tests;
#[cfg(test)]
mod manual_example;
#[cfg(test)]
mod outside_tests;
#[cfg(test)]
pub mod tests;
