//! A rule in words. It has been written out as a script before, so it makes sense.

use super::operands::{plain, quantity_of, timeframe_of};
use super::rule::{Amount, Condition, Group, Operand, Rule};
use super::vocabulary::{self as known, fill};
use crate::error::Result;
use crate::text::{count, list};

fn texts(numbers: &[f64]) -> Vec<String> {
    numbers.iter().map(|number| number.to_string().replace('-', "−")).collect()
}

/// `subject` is the condition's first side, which an average may be of.
fn of_side(side: &Operand, subject: Option<&Operand>) -> Result<String> {
    let quantity = quantity_of(side)?;
    let mut words = fill(quantity.words, &texts(&side.numbers), &[('s', &plain(&side.source))]);
    let is_its = !quantity.source.is_empty()
        && words.ends_with("average")
        && subject.is_some_and(|own| own.quantity == side.source && own.symbol == side.symbol);
    if is_its {
        words.replace_range(..3, "its");
    } else {
        if side.source != quantity.source && !quantity.source.is_empty() {
            words += &format!(" of {}", known::find(known::QUANTITIES, |price| price.id, &side.source)?.words);
        }
        if !side.symbol.is_empty() {
            words += &format!(" of {}", plain(&side.symbol));
        }
    }
    if !side.timeframe.is_empty() {
        words += &format!(" on {} bars", timeframe_of(side)?[2]);
    }
    if side.ago > 0.0 {
        words += &format!(" {} ago", count(side.ago as usize, "bar"));
    }
    Ok(words)
}

pub fn of_condition(Condition { test, sides, numbers }: &Condition) -> Result<String> {
    let test = known::find(known::TESTS, |test| test.id, test)?;
    Ok(match &sides[..] {
        [left, right] => format!("{} {} {}", of_side(left, None)?, test.label, of_side(right, Some(left))?),
        [side] => {
            let pattern =
                if numbers[..] == [1.0] { test.words.replace(" for {0} bars", "") } else { test.words.to_owned() };
            fill(&pattern, &texts(numbers), &[('a', &of_side(side, None)?)])
        }
        _ if test.id == known::WEEKDAYS => {
            format!("it is {}", list(numbers.iter().map(|&day| known::DAYS[day as usize]), "or"))
        }
        _ => fill(test.words, &texts(numbers), &[]),
    })
}

fn when(group: &Group) -> Result<Option<String>> {
    let all: Vec<String> = group.conditions.iter().map(of_condition).collect::<Result<_>>()?;
    Ok((!all.is_empty()).then(|| format!("when {}", all.join(if group.any { " or " } else { " and " }))))
}

fn distance(rule: &Rule, Amount { value, unit }: &Amount) -> String {
    match unit.as_str() {
        "percent" => format!("{value}%"),
        "ticks" => count(*value as usize, "tick"),
        _ if rule.atr_length == known::ATR_LENGTH.default => format!("{value} ATR"),
        _ => format!("{value} ATR ({})", rule.atr_length),
    }
}

/// A sentence for each side that it trades.
pub fn of_rule(rule: &Rule) -> Result<String> {
    let exit = |(name, amount): (&&str, &Option<Amount>)| {
        Some(format!("at a {} of {}", name.to_lowercase(), distance(rule, amount.as_ref()?)))
    };
    let held = rule.bars.map(|bars| format!("after {}", count(bars as usize, "bar")));
    let shared: Vec<String> = held.into_iter().chain(known::EXITS.iter().zip(&rule.exits).filter_map(exit)).collect();
    let mut sentences = Vec::new();
    for (signals, [enter, leave]) in rule.signals.chunks(2).zip([["Buy", "sell"], ["Sell short", "cover"]]) {
        let Some(entry) = when(&signals[0])? else { continue };
        let mut exits: Vec<String> = when(&signals[1])?.into_iter().chain(shared.clone()).collect();
        if let [_, .., last] = &mut exits[..] {
            last.insert_str(0, "or ");
        }
        let exit = if exits.is_empty() { String::new() } else { format!("; {leave} {}", exits.join(", ")) };
        sentences.push(format!("{enter} {entry}{exit}."));
    }
    Ok(sentences.join(" "))
}
