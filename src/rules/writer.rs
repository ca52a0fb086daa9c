//! Writes a rule as a strategy in documented Pine, for people to read.

use super::operands::{Declarations, quoted, requested, variable_of};
use super::rule::{Condition, Rule};
use super::sentence;
use super::vocabulary::{self as known, fill};
use crate::error::{Error, Result};
use crate::study::Given;

const COMMENT_WIDTH: usize = 100;

/// A plot that is 1 on the bars where a condition, or a whole signal, holds.
pub struct Watched {
    pub title: String,
    /// Its place in the rule's signals.
    pub signal: usize,
    /// `None` for the whole signal.
    pub words: Option<String>,
}

pub struct Written {
    /// With the numbers that the form has changed.
    pub rule: Rule,
    pub source: String,
    pub declared: Declarations,
    /// Each signal's conditions, and then the signal.
    pub watched: Vec<Watched>,
}

fn damaged(what: &str) -> Error {
    Error::new(format!("The rule is damaged: {what}."))
}

fn weekdays(days: &[f64]) -> Result<String> {
    let day = |&day: &f64| {
        let name = known::DAYS.get(day as usize).filter(|_| day >= 0.0 && day.fract() == 0.0)?;
        Some(format!("dayofweek == dayofweek.{}", name.to_lowercase()))
    };
    let all = days.iter().map(day).collect::<Option<Vec<_>>>().filter(|all| (1..=7).contains(&all.len()));
    Ok(all.ok_or_else(|| damaged("its weekdays are none of the seven"))?.join(" or "))
}

fn test(
    declared: &mut Declarations,
    title: &str,
    Condition { test, sides, numbers }: &mut Condition,
) -> Result<String> {
    let test = known::find(known::TESTS, |test| test.id, test)?;
    if sides.len() != test.sides || sides.first().is_some_and(|side| side.quantity == known::NUMBER) {
        return Err(damaged(&format!("“{title}” lacks something to look at")));
    }
    if test.id == known::WEEKDAYS {
        return weekdays(numbers);
    }
    let (mut values, mut first) = (Vec::new(), (String::new(), None::<usize>));
    for side in sides.iter_mut() {
        if side.quantity == known::NUMBER {
            values.extend(declared.numbers(&first.0, &[known::LEVEL], &mut side.numbers)?);
            first.1.iter().for_each(|&plot| declared.plotted[plot].levels.extend(&side.numbers));
            continue;
        }
        let (name, value) = declared.quantity(side)?;
        let value = declared.delayed(&name, value, side)?;
        let (on_the_chart, plot) = declared.on_the_chart(&name, value.clone(), side)?;
        values.push(if test.sides == 1 { value } else { on_the_chart });
        first = (name, plot);
    }
    let subject = if sides.is_empty() { title.to_owned() } else { format!("{} {}", first.0, test.label) };
    let numbers = declared.numbers(&subject, test.numbers, numbers)?;
    let named: Vec<(char, &str)> = ['a', 'b'].into_iter().zip(values.iter().map(String::as_str)).collect();
    let pine = fill(test.pine, &numbers, &named);
    // A weekly value rises from week to week, and not from one of the chart's bars to the next.
    if let [side] = &sides[..] { requested(side, &pine) } else { Ok(pine) }
}

/// Gives the lines of the signals. Each condition has its own, so that all are worked out on every bar.
fn signals(rule: &mut Rule, declared: &mut Declarations, watched: &mut Vec<Watched>) -> Result<Vec<String>> {
    let mut lines = Vec::new();
    for (signal, (group, name)) in rule.signals.iter_mut().zip(known::SIGNALS).enumerate() {
        let mut parts = Vec::new();
        for (number, condition) in (1..).zip(&mut group.conditions) {
            let title = format!("{name} {number}");
            let (pine, words) = (test(declared, &title, condition)?, sentence::of_condition(condition)?);
            lines.push(format!("{} = {pine}", variable_of(&title)));
            parts.push(variable_of(&title));
            watched.push(Watched { title, signal, words: Some(words) });
        }
        if !parts.is_empty() {
            let title = format!("{name} signal");
            lines.push(format!("{} = {}", variable_of(&title), parts.join(if group.any { " or " } else { " and " })));
            watched.push(Watched { title, signal, words: None });
        }
    }
    Ok(lines)
}

/// The lines that work out the exits' distances and the size; the arguments of `strategy.exit`; and what must be
/// known before an entry.
fn terms(rule: &mut Rule, declared: &mut Declarations) -> Result<(Vec<String>, String, &'static str)> {
    const ARGUMENTS: [&str; 3] = ["loss", "profit", "trail_points = 0, trail_offset"];
    const COMMENTS: [&str; 3] = ["comment_loss", "comment_profit", "comment_trailing"];
    let (mut lines, mut arguments, mut ready) = (Vec::new(), String::new(), "");
    for (place, exit) in rule.exits.iter_mut().enumerate() {
        let (Some(exit), name) = (exit, known::EXITS[place]) else { continue };
        let unit = known::find(known::DISTANCES, |unit| unit.id, &exit.unit)?;
        let amount = declared.input(
            &format!("{name} in {}", unit.number.label.replace('%', "percent")),
            &unit.number,
            &mut exit.value,
        )?;
        if unit.id == known::ATR && std::mem::replace(&mut ready, " and exitAtr > 0").is_empty() {
            let length = declared.input("Exit ATR length", &known::ATR_LENGTH, &mut rule.atr_length)?;
            lines.push(format!("exitAtr = ta.atr({length})"));
        }
        let variable = variable_of(&format!("{name} distance"));
        lines.push(format!("{variable} = {}", fill(unit.pine, &[amount], &[])));
        arguments += &format!(
            ",\n         {} = {variable} / syminfo.mintick, {} = \"{name}\"",
            ARGUMENTS[place], COMMENTS[place]
        );
    }
    let unit = known::find(known::SIZES, |unit| unit.id, &rule.size.unit)?;
    let stop = match rule.exits {
        [Some(_), _, Some(_)] => "math.min(stopDistance, trailingStopDistance)",
        [None, _, Some(_)] => "trailingStopDistance",
        [None, _, None] if unit.id == known::RISK => {
            return Err(Error::new("A size by risk needs a stop. Add one, or size by equity or in units."));
        }
        _ => "stopDistance",
    };
    let amount = declared.input(&format!("Size in {}", unit.number.label), &unit.number, &mut rule.size.value)?;
    lines.push(format!("quantity = {}", fill(unit.pine, &[amount], &[('s', stop)])));
    Ok((lines, arguments, ready))
}

fn orders(rule: &mut Rule, declared: &mut Declarations) -> Result<Vec<String>> {
    let has = rule.signals.each_ref().map(|group| !group.conditions.is_empty());
    let (mut lines, exit, ready) = terms(rule, declared)?;
    let held = rule.bars.as_mut().map(|bars| declared.input(known::BARS.label, &known::BARS, bars)).transpose()?;
    lines.extend(held.as_ref().map(|_| "var int signalBar = na".to_owned()));
    lines.push(String::new());
    let sides = [(0, "Long", "long", "<=", ">"), (2, "Short", "short", ">=", "<")];
    let signal = |place: usize| variable_of(&format!("{} signal", known::SIGNALS[place]));
    let mut branches = Vec::new();
    for (place, id, side, may_enter, _) in sides.into_iter().filter(|side| has[side.0]) {
        let alone = if has[2 - place] { format!(" and not {}", signal(2 - place)) } else { String::new() };
        let mut branch = format!("if {}{alone} and strategy.position_size {may_enter} 0{ready}", signal(place));
        branch += &format!("\n    strategy.entry(\"{id}\", strategy.{side}, qty = quantity)");
        if !exit.is_empty() {
            branch += &format!("\n    strategy.exit(\"{id} exit\", \"{id}\"{exit})");
        }
        branches.push(branch + if held.is_some() { "\n    signalBar := bar_index" } else { "" });
    }
    for (place, id, _, _, is_held) in sides.into_iter().filter(|side| has[side.0] && has[side.0 + 1]) {
        let close = format!("strategy.close(\"{id}\", comment = \"{}\")", known::SIGNALS[place + 1]);
        branches.push(format!("if {} and strategy.position_size {is_held} 0\n    {close}", signal(place + 1)));
    }
    branches.extend(held.map(|bars| {
        format!("if strategy.position_size != 0 and bar_index - signalBar >= {bars}\n    strategy.close_all(comment = \"Time\")")
    }));
    lines.push(branches.join("\nelse "));
    Ok(lines)
}

fn comment(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    // A comment that starts with an @ is an instruction.
    for word in text.split(' ').filter(|word| !word.is_empty()) {
        match lines.last_mut().filter(|line| line.len() + word.len() < COMMENT_WIDTH || word.starts_with(['@', '/'])) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("// {word}")),
        }
    }
    lines
}

/// `given` are the settings of its study, which take the place of the rule's own numbers.
pub fn write(name: &str, rule: &Rule, given: Given) -> Result<Written> {
    rule.check_size()?;
    let (mut rule, mut declared, mut watched) = (rule.clone(), Declarations::default(), Vec::new());
    declared.given = given;
    let (signals, orders) = (signals(&mut rule, &mut declared, &mut watched)?, orders(&mut rule, &mut declared)?);
    let mut head = vec!["//@version=6".to_owned()];
    head.extend(comment(&sentence::of_rule(&rule)?));
    head.push(format!(
        "strategy({}, overlay = true, initial_capital = 100000, margin_long = 0, margin_short = 0)",
        quoted(name)
    ));
    const COLORS: [&str; 5] = ["blue", "orange", "purple", "teal", "fuchsia"];
    let mut colors = COLORS.iter().cycle();
    let mut plots = Vec::new();
    for plot in &declared.plotted {
        let color = plot.pane.is_none().then(|| colors.next()).flatten();
        let look = color.map_or("display = display.data_window".to_owned(), |color| format!("color.{color}"));
        plots.push(format!("plot({}, {}, {look})", plot.variable, quoted(&plot.title)));
    }
    for Watched { title, .. } in &watched {
        plots.push(format!("plot({} ? 1 : 0, \"{title}\", display = display.data_window)", variable_of(title)));
    }
    plots.push("plot(strategy.position_size, \"Position\", display = display.data_window)".to_owned());
    let parts = [&head, &declared.inputs, &declared.variables, &signals, &orders, &plots];
    let parts: Vec<String> =
        parts.iter().filter(|part| !part.is_empty()).map(|part| part.join("\n").trim_end().to_owned()).collect();
    Ok(Written { rule, source: parts.join("\n\n") + "\n", declared, watched })
}
