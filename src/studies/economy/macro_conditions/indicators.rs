//! The twenty indicators.

use super::settings::*;
use crate::series::join::{self, Timing};
use crate::study::composite;
use crate::study::shutdown::{COMMERCE, LABOUR};
use crate::study::*;

pub struct Indicator {
    pub domain: &'static str,
    pub input: Input,
    /// 0 for those that are only in the table.
    pub weight: f64,
    /// It is read as its change over a year.
    pub yearly: bool,
    /// 1 if a high reading is good for the economy, and −1 if it is bad.
    pub sign: f64,
    /// What a rise is usually taken to mean for bonds, equities and the dollar.
    pub impact: [i8; 3],
}

const fn release(key: &'static str, label: &'static str, help: &'static str, usual: &'static [&'static str]) -> Input {
    Input::new(key, label, help).fred(usual).release()
}

const fn level(domain: &'static str, weight: f64, sign: f64, impact: [i8; 3], input: Input) -> Indicator {
    // No signal rests on those that are only in the table.
    let input = if weight > 0.0 { input } else { input.held_up_in(&[]) };
    Indicator { domain, input, weight, yearly: false, sign, impact }
}

const fn yearly(domain: &'static str, weight: f64, sign: f64, impact: [i8; 3], input: Input) -> Indicator {
    Indicator { yearly: true, ..level(domain, weight, sign, impact, input) }
}

const GROWTH: [i8; 3] = [-1, 1, 1];
const WEAKNESS: [i8; 3] = [1, -1, -1];
const TIGHTENING: [i8; 3] = [-1, -1, 1];
const FEAR: [i8; 3] = [1, -1, 1];
const LATE: Timing = Timing::LATE_RELEASE;
const SAMPLE: &str = "us-economy";

#[rustfmt::skip]
pub const INDICATORS: [Indicator; 20] = [
    level("Activity", 28.0, 1.0, GROWTH, Input::new("pmi", "Manufacturing PMI", "the ISM's manufacturing index")
        .named(&["PMI", "ISM", "NAPM", "ISM-MAN_PMI"]).link("https://www.ismworld.org").release()),
    yearly("Activity", 3.0, 1.0, GROWTH, release("permits", "Building permits", "permits for new homes", &["PERMIT"]).timed(LATE).held_up_in(COMMERCE).sample(SAMPLE)),
    yearly("Activity", 3.0, 1.0, GROWTH,
        release("durable_orders", "Durable orders", "new orders for durable goods", &["DGORDER", "AMDMNOx"]).timed(LATE).held_up_in(COMMERCE).sample(SAMPLE)),
    yearly("Activity", 0.0, 1.0, GROWTH, release("gdp", "Real GDP", "real gross domestic product", &["GDPC1"])),
    yearly("Activity", 0.0, 1.0, GROWTH, release("production", "Production", "industrial production", &["INDPRO"])),
    yearly("Activity", 0.0, 1.0, GROWTH, release("retail_sales", "Retail sales", "advance retail sales", &["RSAFS", "RETAILx"])),
    level("Labour", 12.0, -1.0, WEAKNESS, release("claims", "Jobless claims", "initial claims for jobless benefit", &["ICSA", "CLAIMSx"]).held_up_in(&[2025]).sample(SAMPLE)),
    yearly("Labour", 10.0, 1.0, GROWTH, release("payrolls", "Payrolls", "non-farm payrolls", &["PAYEMS"]).held_up_in(LABOUR).sample(SAMPLE)),
    level("Labour", 0.0, -1.0, WEAKNESS, usual::UNEMPLOYMENT),
    yearly("Inflation", 11.0, -1.0, TIGHTENING, release("core_cpi", "Core CPI", "consumer prices less food and energy", &["CPILFESL"]).timed(LATE).held_up_in(LABOUR).sample(SAMPLE)),
    yearly("Inflation", 0.0, -1.0, TIGHTENING, usual::CPI),
    level("Policy", 10.0, -1.0, TIGHTENING, release("policy_rate", "Policy rate", "the federal funds rate", &["FEDFUNDS", "DFF", "DFEDTARU"]).sample(SAMPLE)),
    yearly("Policy", 0.0, 1.0, [0, 1, -1], release("money_supply", "Money supply", "the M2 money stock", &["M2SL"]).timed(LATE)),
    level("Markets", 6.0, -1.0, TIGHTENING, release("ten_year", "Ten-year yield", "the yield on ten-year Treasuries", &["DGS10", "GS10"]).sample(SAMPLE)),
    level("Markets", 0.0, 1.0, [-1, 1, 0], usual::YIELD_CURVE),
    level("Markets", 0.0, -1.0, FEAR, usual::BAA_SPREAD),
    level("Markets", 0.0, -1.0, [0, -1, 1], usual::DOLLAR),
    level("Sentiment", 17.0, 1.0, GROWTH, release("sentiment", "Consumer sentiment", "the University of Michigan's index", &["UMCSENT", "UMCSENTx"])),
    level("Sentiment", 0.0, -1.0, FEAR, usual::VIX),
    level("Sentiment", 0.0, -1.0, [-1, 0, -1], release("breakeven", "Expected inflation", "the five-year breakeven rate", &["T5YIE"])),
];

pub const INPUTS: [Input; 20] = {
    let (mut inputs, mut place) = ([INDICATORS[0].input; 20], 0);
    while place < 20 {
        inputs[place] = INDICATORS[place].input;
        place += 1;
    }
    inputs
};

pub struct Reading {
    pub indicator: &'static Indicator,
    /// The series as it is read: its level, or its yearly change.
    pub series: Option<Bars>,
    /// From 0 to 100, where high is good. `None` if the input is not bound.
    pub rank: Option<Column>,
}

impl Indicator {
    pub fn read(&'static self, cx: &Context) -> Reading {
        let bound = cx.input(self.input.key);
        let series = if self.yearly { bound.and_then(composite::yearly_change) } else { bound.cloned() };
        let values = series.as_ref().map_or_else(
            || cx.bars.close.map(|_| f64::NAN),
            |series| join::as_of(cx.bars, series, cx.timing(self.input.key)),
        );
        let rank = bound.map(|_| composite::percent_ranks(&values.map(|value| self.sign * value), cx.get(RANK_LENGTH)));
        Reading { indicator: self, series, rank }
    }
}
