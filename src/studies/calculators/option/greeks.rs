//! The Greeks, as plain derivatives with time running forward in years.

use super::model::Terms;

pub struct Greek {
    pub key: &'static str,
    pub label: &'static str,
    pub group: &'static str,
    pub meaning: &'static str,
    pub of: fn(&Terms) -> f64,
}

type Text = &'static str;

const fn greek(group: Text, key: Text, label: Text, meaning: Text, of: fn(&Terms) -> f64) -> Greek {
    Greek { key, label, group, meaning, of }
}

const FIRST: Text = "First order";
const SECOND: Text = "Second order";
const THIRD: Text = "Third order";

#[rustfmt::skip]
pub const GREEKS: [Greek; 20] = [
    greek(FIRST, "delta", "Delta", "How the price moves with the spot.", |t| t.delta),
    greek(FIRST, "vega", "Vega", "How the price moves with the volatility.", |t| t.vega),
    greek(FIRST, "theta", "Theta", "How the price moves as time passes.",
        |t| t.of.dividend * t.of.spot * t.delta + t.of.rate * t.of.strike * t.dual_delta - t.vega * t.of.volatility / (2.0 * t.of.years)),
    greek(FIRST, "rho", "Rho", "How the price moves with the interest rate.", |t| -t.of.years * t.of.strike * t.dual_delta),
    greek(FIRST, "epsilon", "Epsilon", "How the price moves with the dividend yield.", |t| -t.of.years * t.of.spot * t.delta),
    greek(FIRST, "lambda", "Lambda", "Leverage: percent of price for 1% of spot.", |t| t.delta * t.of.spot / t.price),
    greek(FIRST, "dual_delta", "Dual delta", "How the price moves with the strike.", |t| t.dual_delta),
    greek(FIRST, "vega_p", "Vega P", "Price gained if volatility grows by a tenth.", |t| t.vega * t.of.volatility / 10.0),
    greek(SECOND, "gamma", "Gamma", "How delta moves with the spot.", |t| t.gamma),
    greek(SECOND, "vanna", "Vanna", "How delta moves with the volatility.", |t| -t.vega * t.d2 / (t.of.spot * t.spread)),
    greek(SECOND, "charm", "Charm", "How delta moves as time passes.",
        |t| t.of.dividend * t.delta + t.gamma * t.of.spot * t.spread * t.d1_drift()),
    greek(SECOND, "vomma", "Vomma", "How vega moves with the volatility.", |t| t.vega * t.d1 * t.d2 / t.of.volatility),
    greek(SECOND, "veta", "Veta", "How vega moves as time passes.", |t| t.vega * (t.of.dividend - t.d1 * t.d1_drift() - 0.5 / t.of.years)),
    greek(SECOND, "vera", "Vera", "How rho moves with the volatility.", |t| -t.vega * t.of.years * t.d1 / t.spread),
    greek(SECOND, "dual_gamma", "Dual gamma", "The discounted density of ending at the strike.", |t| t.gamma * (t.of.spot / t.of.strike).powi(2)),
    greek(SECOND, "gamma_p", "Gamma P", "Delta gained if the spot rises by 1%.", |t| t.gamma * t.of.spot / 100.0),
    greek(THIRD, "speed", "Speed", "How gamma moves with the spot.", |t| -t.gamma / t.of.spot * (t.d1 / t.spread + 1.0)),
    greek(THIRD, "zomma", "Zomma", "How gamma moves with the volatility.", |t| t.gamma * (t.d1 * t.d2 - 1.0) / t.of.volatility),
    greek(THIRD, "color", "Color", "How gamma moves as time passes.", |t| t.gamma * (t.of.dividend - t.d1 * t.d1_drift() + 0.5 / t.of.years)),
    greek(THIRD, "ultima", "Ultima", "How vomma moves with the volatility.",
        |t| -t.vega / t.of.volatility.powi(2) * (t.d1 * t.d2 * (1.0 - t.d1 * t.d2) + t.d1 * t.d1 + t.d2 * t.d2)),
];

pub const KEYS: [Text; 20] = {
    let (mut keys, mut place) = ([""; 20], 0);
    while place < 20 {
        keys[place] = GREEKS[place].key;
        place += 1;
    }
    keys
};

pub fn named(key: &str) -> &'static Greek {
    GREEKS.iter().find(|greek| greek.key == key).unwrap_or(&GREEKS[0])
}
