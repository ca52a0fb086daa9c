//! Works out the targets at a close: select, weigh, filter and scale.

use super::settings::*;
use crate::metrics::stats;
use crate::study::mix::{self, Fault, Moments, Optimiser};
use crate::study::together::{self, Together};
use crate::study::*;
use crate::text;

/// What became of an asset at a decision.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    /// It is not listed yet, or its windows are not full.
    Waiting,
    /// It is not among the top.
    Dropped,
    /// It is kept, but fails the trend filter.
    Failed,
    Held,
    Safe,
}

/// Its lists have an entry for each asset.
#[derive(Clone, Debug)]
pub struct Decision {
    pub bar: usize,
    pub targets: Vec<f64>,
    pub standings: Vec<Standing>,
    /// No mix beat the risk-free rate, so the least variance stands in for the highest Sharpe ratio.
    pub fell_back: bool,
    /// With a target: the annual volatility before scaling, and what the weights were multiplied by.
    pub scaled: Option<[f64; 2]>,
}

pub struct Rule<'a> {
    cx: &'a Context<'a>,
    pub together: &'a Together,
    /// Of each asset, by the bar that they end on.
    pub returns: Vec<Vec<f64>>,
    pub safe: Option<usize>,
    /// The user's. That of the safe asset is 0.
    fixed: Vec<f64>,
    /// How many bars must lie before an asset's first decision.
    warm_up: usize,
    lookback: usize,
    periods_per_year: f64,
}

fn safe_asset(cx: &Context, assets: &[Bars]) -> Result<Option<usize>> {
    let name = cx.get(SAFE_ASSET).trim();
    if !together::has_safe_asset(name, cx.get(TREND) != "none", cx.get(WEIGHTS).len(), assets.len()) {
        return Ok(None);
    }
    let names = || text::list(assets.iter().map(|asset| &asset.name), "or");
    match together::named(assets, name) {
        None => Err(Error::at("safe_asset", format!("is “{}”, and must be {}.", text::excerpt(name, 40), names()))),
        Some(_) if assets.len() == 1 => {
            Err(Error::at("safe_asset", "is the only asset. Add one for it to stand in for."))
        }
        place => Ok(place),
    }
}

impl<'a> Rule<'a> {
    pub fn new(cx: &'a Context<'a>, together: &'a Together) -> Result<Self> {
        let (assets, weighting) = (&together.assets, cx.get(WEIGHTING));
        let safe = safe_asset(cx, assets)?;
        let mut names: Vec<&str> = assets.iter().map(|asset| asset.name.as_str()).collect();
        safe.inspect(|&safe| _ = names.remove(safe));
        let mut fixed = together::weights(if weighting == "fixed" { cx.get(WEIGHTS) } else { Vec::new() }, &names)?;
        safe.inspect(|&safe| fixed.insert(safe, 0.0));
        let (most_kept, lookback) = (cx.get(TOP).map_or(names.len(), |top| top.min(names.len())), cx.get(LOOKBACK));
        if !matches!(weighting, "fixed" | "inverse_volatility") && most_kept > mix::MOST_ASSETS {
            let most = mix::MOST_ASSETS;
            let message =
                format!("can weigh at most {most} assets, and there are {most_kept}. Leave some out, or set “top”.");
            return Err(Error::at("weighting", message));
        }
        let windows = [
            ("momentum_length", cx.get(TOP).map(|_| cx.get(MOMENTUM_LENGTH))),
            ("lookback", (weighting != "fixed" || cx.get(TARGET_VOLATILITY_PCT).is_some()).then_some(lookback)),
            ("trend_length", (cx.get(TREND) == "momentum").then(|| cx.get(TREND_LENGTH))),
            ("trend_length", (cx.get(TREND) == "average").then(|| cx.get(TREND_LENGTH) - 1)),
        ];
        let longest = windows.into_iter().filter_map(|(key, bars)| Some((bars?, key))).max();
        let rule = Self {
            cx,
            together,
            returns: together.returns(),
            safe,
            fixed,
            warm_up: longest.map_or(0, |window| window.0),
            lookback,
            periods_per_year: cx.periods_per_year(),
        };
        match longest {
            Some((bars, key)) if rule.first_bar() + 1 >= cx.bars.len() => Err(rule.too_long(key, bars)),
            _ => Ok(rule),
        }
    }

    fn too_long(&self, key: &str, bars: usize) -> Error {
        let (own, files) = (self.cx.bars, &self.cx.job.subjects);
        let shortest = files.iter().min_by_key(|file| file.len()).unwrap_or(own);
        Error::at(
            key,
            format!(
                "is too long: it needs {} bars, and the assets have {} of {}, from {} to {}. The shortest is {}, from {}. Take a shorter window, or longer files.",
                Unit::COUNT.write(bars as f64 + 2.0),
                text::count(own.len(), "bar"),
                own.interval,
                own.close_label(0),
                own.close_label(own.len() - 1),
                shortest.name,
                shortest.close_label(0),
            ),
        )
    }

    /// The first on which the windows of an asset other than the safe one are full.
    pub fn first_bar(&self) -> usize {
        let others = self.together.listed.iter().enumerate().filter(|&(asset, _)| Some(asset) != self.safe);
        others.map(|(_, &listed)| listed).min().unwrap_or(0) + self.warm_up
    }

    /// Whether one decision may differ from another.
    pub fn is_computed(&self) -> bool {
        self.warm_up > 0 || self.cx.get(TREND) != "none" || self.cx.get(START_ASSETS) == "when_listed"
    }

    /// Whether an asset can never have a weight.
    pub fn leaves_out(&self, asset: usize) -> bool {
        self.fixed[asset] == 0.0 && self.safe != Some(asset)
    }

    pub fn decide(&self, bar: usize) -> Result<Decision> {
        let standings = self.select(bar);
        let mut decision =
            Decision { bar, targets: vec![0.0; standings.len()], standings, fell_back: false, scaled: None };
        let kept: Vec<usize> =
            (0..self.fixed.len()).filter(|&asset| decision.standings[asset] == Standing::Held).collect();
        let weights = self.weigh(&kept, &mut decision)?;
        let safe = self.safe.filter(|&safe| decision.standings[safe] == Standing::Safe);
        let filter = (self.cx.get(TREND), self.cx.get(TREND_LENGTH));
        for (asset, weight) in kept.into_iter().zip(weights) {
            if passes(&self.together.assets[asset].close[..=bar], filter) {
                decision.targets[asset] = weight;
            } else {
                decision.standings[asset] = Standing::Failed;
                safe.inspect(|&safe| decision.targets[safe] += weight);
            }
        }
        decision.scaled = self.cx.get(TARGET_VOLATILITY_PCT).map(|target| {
            let volatility = self.volatility(&decision.targets, bar);
            [volatility, (target / 100.0 / volatility).min(self.cx.get(MAX_LEVERAGE))]
        });
        let scale = decision.scaled.map_or(1.0 - self.cx.share(CASH_WEIGHT_PCT), |scaled| scaled[1]);
        decision.targets.iter_mut().for_each(|target| *target *= scale);
        Ok(decision)
    }

    fn select(&self, bar: usize) -> Vec<Standing> {
        let standing = |(asset, &listed): (usize, &usize)| match bar >= listed + self.warm_up {
            false => Standing::Waiting,
            true if self.safe == Some(asset) => Standing::Safe,
            true => Standing::Held,
        };
        let mut standings: Vec<Standing> = self.together.listed.iter().enumerate().map(standing).collect();
        let Some(top) = self.cx.get(TOP) else { return standings };
        let earlier = bar - self.cx.get(MOMENTUM_LENGTH);
        let momentum = |(asset, standing): (&Bars, &Standing)| {
            if *standing == Standing::Held { asset.close[bar] / asset.close[earlier] } else { f64::NAN }
        };
        let momenta: Vec<f64> = self.together.assets.iter().zip(&standings).map(momentum).collect();
        for asset in (0..momenta.len()).filter(|&asset| mix::rank(&momenta, asset) >= top) {
            standings[asset] = Standing::Dropped;
        }
        standings
    }

    fn window(&self, asset: usize, bar: usize) -> &[f64] {
        &self.returns[asset][bar + 1 - self.lookback..=bar]
    }

    /// A weight for each that is kept.
    fn weigh(&self, kept: &[usize], decision: &mut Decision) -> Result<Vec<f64>> {
        let (cx, bar, weighting) = (self.cx, decision.bar, self.cx.get(WEIGHTING));
        let in_proportion = |sizes: Vec<f64>| {
            let total: f64 = sizes.iter().sum();
            sizes.iter().map(|size| if total > 0.0 { size / total } else { 0.0 }).collect()
        };
        if weighting == "fixed" {
            return Ok(in_proportion(kept.iter().map(|&asset| self.fixed[asset]).collect()));
        }
        let (windows, day) = (kept.iter().map(|&asset| self.window(asset, bar)), || cx.bars.close_label(bar));
        let blame = |fault: Fault| {
            let lookback = cx.get(LOOKBACK);
            let over = format!("over the {lookback} returns up to the decision on {}", day());
            let sentence = fault.explain(|place| &self.together.assets[kept[place]].name, &over);
            Error::new(match fault {
                Fault::Redundant(_) | Fault::Hedged(_) if lookback <= kept.len() => {
                    format!("{sentence} Or make “lookback” longer: {} assets need more returns than that.", kept.len())
                }
                _ => sentence,
            })
        };
        if weighting == "inverse_volatility" {
            let deviations: Vec<f64> = windows.map(|returns| stats::sample_variance(returns).sqrt()).collect();
            return match deviations.iter().position(|&deviation| mix::is_flat(deviation)) {
                Some(place) => Err(blame(Fault::Flat(place))),
                None => Ok(in_proportion(deviations.into_iter().map(f64::recip).collect())),
            };
        }
        let moments = Moments::of(&windows.collect::<Vec<_>>());
        match weighting {
            "risk_parity" => return mix::risk_parity(&moments).map_err(blame),
            "hrp" => return mix::hierarchical_risk_parity(&moments).map_err(blame),
            _ => {}
        }
        let cap = mix::cap(cx, kept.len(), || format!(", as kept on {}", day()))?;
        let mut optimiser = Optimiser::new(&moments, cap).map_err(blame)?;
        if weighting == "max_sharpe" {
            let risk_free = cx.share(trading::RISK_FREE_PCT) / self.periods_per_year;
            match optimiser.highest_sharpe(risk_free).map_err(blame)? {
                Some(mix) => return Ok(mix),
                None => decision.fell_back = true,
            }
        }
        optimiser.least_variance().map_err(blame)
    }

    /// A year's, had these weights been held over the lookback.
    fn volatility(&self, weights: &[f64], bar: usize) -> f64 {
        let mut returns = vec![0.0; self.lookback];
        for (asset, weight) in weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
            returns.iter_mut().zip(self.window(asset, bar)).for_each(|(sum, own)| *sum += weight * own);
        }
        (stats::sample_variance(&returns) * self.periods_per_year).sqrt()
    }
}

/// Whether the last of these closes passes a trend filter of some length.
fn passes(closes: &[f64], (trend, length): (&str, usize)) -> bool {
    let bar = closes.len() - 1;
    match trend {
        // As differences, so that rounding cannot lift a steady price above its own mean.
        "average" => stats::sum_by(&closes[bar + 1 - length..], |close| closes[bar] - close) > 0.0,
        "momentum" => closes[bar] > closes[bar - length],
        _ => true,
    }
}
