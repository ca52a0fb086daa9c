//! What one unit of the asset costs, is worth and loses: as typed, or else from the chart and its name.

use super::asset::{self, CURRENCIES};
use super::settings::*;
use crate::study::*;

const LOT: f64 = 100_000.0;

pub struct Terms {
    pub asset: &'static str,
    pub noun: &'static str,
    pub decimals: u8,
    /// What a unit ties up.
    pub outlay: f64,
    pub worth: f64,
    /// What a unit loses on one step of the stop.
    pub step: f64,
}

struct Given<'a> {
    settings: &'a Settings,
    /// The chart's; empty without one.
    name: &'a str,
    last_close: f64,
    price: f64,
}

impl Terms {
    pub fn of(settings: &Settings, chart: Option<&Context>, report: &mut Report) -> Result<Self> {
        let (name, last_close) =
            chart.map_or(("", f64::NAN), |chart| (chart.bars.name.as_str(), chart.bars.raw_close.latest()));
        let price = settings.get(PRICE).unwrap_or(last_close);
        if price <= 0.0 {
            return Err(Error::at("price", "must be typed, because the chart's last price is not above zero."));
        }
        let given = Given { settings, name, last_close, price };
        let plain = |asset, noun, decimals, point: f64| Self {
            asset,
            noun,
            decimals,
            outlay: price * point,
            worth: price * point,
            step: point,
        };
        Ok(match given.asset(report) {
            "crypto" => plain("crypto", "Coins", 8, 1.0),
            "index" => plain("index", "Units", 0, settings.get(POINT_VALUE)),
            "commodity" => plain("commodity", "Units", 2, settings.get(POINT_VALUE)),
            "forex" => given.forex(report)?,
            "futures" => given.futures(report)?,
            _ => plain("stock", "Shares", 0, 1.0),
        })
    }
}

fn in_words(asset: &str) -> &'static str {
    match asset {
        "crypto" => "a coin",
        "forex" => "a currency pair",
        "futures" => "a futures contract",
        "index" => "an index",
        "commodity" => "a commodity",
        _ => "a stock",
    }
}

impl Given<'_> {
    fn asset(&self, report: &mut Report) -> &str {
        let (name, chosen, named) = (self.name, self.settings.get(ASSET), asset::kind_of(self.name));
        if chosen == "auto" {
            report.notes.push(match named {
                Some(asset) => format!("By its name, {name} is {}.", in_words(asset)),
                None if name.is_empty() => {
                    "There is no chart to tell the asset from, so it is sized as a stock.".to_owned()
                }
                None => format!("Nothing in its name says otherwise, so {name} is sized as a stock."),
            });
            return named.unwrap_or("stock");
        }
        // An index has a stock's figures. With both a kind and a price typed, the chart's asset is not the one meant.
        let is_meant = |named: &str| {
            named == chosen || if chosen == "stock" { named == "index" } else { self.settings.get(PRICE).is_some() }
        };
        report.warnings.extend(named.filter(|named| !is_meant(named)).map(|named| {
            format!(
                "By its name, {name} is {}, but it is sized as {}. Set “asset” to auto or {named}.",
                in_words(named),
                in_words(chosen)
            )
        }));
        chosen
    }

    fn forex(&self, report: &mut Report) -> Result<Terms> {
        let (account, typed) = (self.settings.get(ACCOUNT_CURRENCY), self.settings.get(PRICE));
        // What one of the base currency, and one of the quote, cost in the account's.
        let (base_cost, quote_cost, pip) = match symbol::pair(self.name, CURRENCIES).filter(|_| self.last_close > 0.0) {
            Some([base, quote]) => {
                let base_cost = match typed {
                    _ if base == account => 1.0,
                    Some(price) => price,
                    None if quote == account => self.last_close,
                    None => {
                        let why = format!(
                            "must be typed: what one {base} costs in {account}, which {base}{quote} does not tell."
                        );
                        return Err(Error::at("price", why));
                    }
                };
                report
                    .notes
                    .push(format!("A lot is 100,000 {base}, at {} {account} each.", Unit::Auto.write(base_cost)));
                let quote_cost = if quote == account { 1.0 } else { base_cost / self.last_close };
                (base_cost, quote_cost, if matches!(quote, "JPY" | "HUF") { 1e-2 } else { 1e-4 })
            }
            None => {
                report.notes.push(format!("No pair is named, so it is taken to be quoted in {account}."));
                (self.price, 1.0, 1e-4)
            }
        };
        let step = self.settings.get(PIP_VALUE).unwrap_or(LOT * pip * quote_cost);
        report.figure("Contract", "pip_value", "Pip value a lot", Cell::number(step, Unit::RATIO));
        Ok(Terms {
            asset: "forex",
            noun: "Lots of 100,000",
            decimals: 2,
            outlay: LOT * base_cost,
            worth: LOT * base_cost,
            step,
        })
    }

    fn futures(&self, report: &mut Report) -> Result<Terms> {
        let (settings, known) = (self.settings, symbol::contract(self.name));
        let is_auto = settings.get(ASSET) == "auto";
        let mut is_typed = true;
        let mut term = |setting: Setting<Option<f64>>, of_known: Option<f64>, otherwise: f64| {
            is_typed &= settings.get(setting).is_some();
            settings.get(setting).or(of_known).or((!is_auto).then_some(otherwise)).ok_or_else(|| {
                Error::at(
                    setting.key(),
                    format!(
                        "must be typed, because the terms of {} are not known. The exchange lists them.",
                        self.name
                    ),
                )
            })
        };
        let tick_size = term(TICK_SIZE, known.map(|future| future.tick_size), 0.25)?;
        let step = term(TICK_VALUE, known.map(|future| future.tick_value), 12.5)?;
        match known {
            _ if is_typed => {}
            Some(future) => report.notes.push(format!("The terms that are not typed are those of {} ({}).", future.root, future.title)),
            None => report.warnings.push(
                "No known contract is named, so the terms that are not typed are the E-mini S&P 500's. Check “tick_size” and “tick_value”."
                    .to_owned(),
            ),
        }
        let worth = self.price / tick_size * step;
        let outlay = match (settings.get(MARGIN), settings.get(MARGIN_PCT)) {
            (Some(margin), _) => margin,
            (_, Some(percent)) => worth * percent / 100.0,
            _ if known.is_some() || is_auto => {
                let percent = if known.is_some_and(|future| future.called == ["BITCOIN"]) { 30.0 } else { 10.0 };
                report.notes.push(format!(
                    "The margin is an estimate: {percent}% of the contract's value. Your broker has the real one."
                ));
                worth * percent / 100.0
            }
            _ => 12_000.0,
        };
        if outlay > worth {
            report
                .warnings
                .push("The margin is more than the contract is worth. Check “margin” and the ticks.".to_owned());
        }
        for (key, label, value, unit) in [
            ("contract_value", "Value of one", worth, Unit::RATIO),
            ("margin", "Margin for one", outlay, Unit::RATIO),
            ("tick_size", "Tick size", tick_size, Unit::Auto),
            ("tick_value", "Tick value", step, Unit::Auto),
        ] {
            report.figure("Contract", key, label, Cell::number(value, unit));
        }
        Ok(Terms { asset: "futures", noun: "Contracts", decimals: 0, outlay, worth, step })
    }
}
