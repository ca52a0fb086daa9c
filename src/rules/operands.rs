//! Declares a rule's numbers as inputs and its quantities as variables, each once.

use super::rule::Operand;
use super::vocabulary::{self as known, Number, Quantity, fill};
use crate::error::{Error, Result};
use crate::study::{Given, Value};

/// A quantity that the script plots.
pub struct Plotted {
    pub variable: String,
    pub title: String,
    /// `None` for the price's.
    pub pane: Option<&'static str>,
    /// The numbers that it is compared with.
    pub levels: Vec<f64>,
}

/// A quantity with its settings, as the rule had it.
struct Declared {
    call: (&'static str, Operand),
    title: String,
    numbers: Vec<f64>,
}

#[derive(Default)]
pub struct Declarations {
    /// What the form has changed, by the keys of the inputs.
    pub given: Given,
    pub inputs: Vec<String>,
    pub variables: Vec<String>,
    pub plotted: Vec<Plotted>,
    /// The key of each column's input, and the column's name.
    pub columns: Vec<[String; 2]>,
    titles: Vec<String>,
    declared: Vec<Declared>,
}

/// Users' text, on one line.
pub fn plain(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() || letter.is_whitespace(), " ")
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", plain(text).replace('\\', "\\\\").replace('"', "\\\""))
}

/// "RSI 2 length" is `rsi2Length`.
pub fn variable_of(title: &str) -> String {
    let words = title.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let word = |(place, word): (usize, &str)| match word.to_ascii_lowercase() {
        lower if place == 0 => lower,
        lower => lower[..1].to_ascii_uppercase() + &lower[1..],
    };
    words.enumerate().map(word).collect()
}

pub fn quantity_of(side: &Operand) -> Result<&'static Quantity> {
    known::find(known::QUANTITIES, |quantity| quantity.id, &side.quantity)
}

impl Declarations {
    /// The title, with a number after it if another has it.
    fn fresh(&mut self, title: &str) -> String {
        let mut all = (1..).map(|count| if count == 1 { title.to_owned() } else { format!("{title} {count}") });
        let title = all.find(|title| !self.titles.contains(&variable_of(title))).unwrap_or_default();
        self.titles.push(variable_of(&title));
        title
    }

    /// Gives the input's variable. Where the form has another value for it, `value` becomes that.
    pub fn input(&mut self, title: &str, number: &Number, value: &mut f64) -> Result<String> {
        let title = self.fresh(title);
        let (variable, Number { min, max, step, .. }) = (variable_of(&title), *number);
        let fits = |value: &f64| (min..=max).contains(value) && (step > 0.0 || value.fract() == 0.0);
        *value = self.given.get(&format!("input.{variable}")).and_then(Value::number).filter(fits).unwrap_or(*value);
        if !fits(value) {
            let kind = if step > 0.0 { "a number" } else { "a whole number" };
            return Err(Error::new(format!("The rule's “{title}” is {value}. It must be {kind} from {min} to {max}.")));
        }
        let range = match () {
            () if min < -1e9 => String::new(),
            () if step == 0.0 => format!(", minval = {min}, maxval = {max}"),
            // A slider counts its steps from the least value.
            () => format!(", minval = {}, maxval = {max}, step = {step}", if *value < step { min } else { step }),
        };
        let (kind, point) =
            if step > 0.0 { ("float", if value.fract() == 0.0 { ".0" } else { "" }) } else { ("int", "") };
        self.inputs.push(format!("{variable} = input.{kind}({value}{point}, {}{range})", quoted(&title)));
        Ok(variable)
    }

    /// `title` is that of what they belong to.
    pub fn numbers(&mut self, title: &str, numbers: &[Number], values: &mut [f64]) -> Result<Vec<String>> {
        if numbers.len() != values.len() {
            return Err(Error::new(format!("The rule is damaged: “{title}” has the wrong count of numbers.")));
        }
        let input = |(number, value): (&Number, _)| self.input(&format!("{title} {}", number.label), number, value);
        numbers.iter().zip(values).map(input).collect()
    }

    /// Gives its title, and its value on its own bars. Sides that differ only in how far back they look share inputs.
    pub fn quantity(&mut self, side: &mut Operand) -> Result<(String, String)> {
        let quantity = quantity_of(side)?;
        let is_own = side.symbol.is_empty() && side.timeframe.is_empty();
        if quantity.pine.is_empty() && !is_own {
            return Err(Error::new("The rule is damaged: a number or a column has no other symbol or timeframe."));
        }
        if quantity.is_price() {
            return Ok((quantity.title.to_owned(), quantity.pine.to_owned()));
        }
        let call = (quantity.pine, Operand { quantity: String::new(), ago: 0.0, ..side.clone() });
        let title = match self.declared.iter().find(|declared| declared.call == call) {
            Some(declared) => {
                side.numbers.clone_from(&declared.numbers);
                declared.title.clone()
            }
            None => {
                let title = self.declare(quantity, side)?;
                self.declared.push(Declared { call, title: title.clone(), numbers: side.numbers.clone() });
                title
            }
        };
        let title = quantity.part.map_or_else(|| title.clone(), |(names, place)| format!("{title} {}", names[place]));
        Ok((title.clone(), variable_of(&title)))
    }

    fn declare(&mut self, quantity: &Quantity, side: &mut Operand) -> Result<String> {
        let title = self.fresh(quantity.title);
        let (variable, numbers) = (variable_of(&title), self.numbers(&title, quantity.numbers, &mut side.numbers)?);
        if quantity.id == known::COLUMN {
            self.inputs.push(format!("{variable} = input.source(close, {})", quoted(&side.source)));
            self.columns.push([format!("input.{variable}"), side.source.clone()]);
            return Ok(title);
        }
        if !quantity.source.is_empty() && !known::find(known::QUANTITIES, |price| price.id, &side.source)?.is_price() {
            return Err(Error::new(format!("The rule is damaged: “{title}” is not taken of a price.")));
        }
        let names = quantity.part.map_or(variable, |(names, _)| {
            let all: Vec<String> = names.iter().map(|name| variable_of(&format!("{title} {name}"))).collect();
            format!("[{}]", all.join(", "))
        });
        self.variables.push(format!("{names} = {}", fill(quantity.pine, &numbers, &[('s', &side.source)])));
        Ok(title)
    }

    /// `value`, so many of its bars ago.
    pub fn delayed(&mut self, title: &str, value: String, side: &mut Operand) -> Result<String> {
        if side.ago == 0.0 {
            return Ok(value);
        }
        Ok(format!("{value}[{}]", self.input(&format!("{title} bars ago"), &known::AGO, &mut side.ago)?))
    }

    /// The side's value on the chart's bars, and its place among the plots.
    pub fn on_the_chart(&mut self, title: &str, value: String, side: &Operand) -> Result<(String, Option<usize>)> {
        let (quantity, asked) = (quantity_of(side)?, requested(side, &value)?);
        let is_volume = side.quantity == "volume" || side.source == "volume" && !quantity.source.is_empty();
        if asked == value && quantity.is_price() && !is_volume {
            return Ok((value, None));
        }
        let (mut title, mut variable) = (title.to_owned(), value.split('[').next().unwrap_or_default().to_owned());
        let mut used = value.clone();
        if asked != value {
            let definition = format!(" = {asked}");
            let known = self.variables.iter().find_map(|line| line.strip_suffix(&definition)).map(str::to_owned);
            let remark = if side.symbol.is_empty() { timeframe_of(side)?[2] } else { "other" };
            if known.is_none() {
                title = self.fresh(&format!("{title} {remark}"));
                self.variables.push(variable_of(&title) + &definition);
            }
            variable = known.unwrap_or_else(|| variable_of(&title));
            used.clone_from(&variable);
        }
        let pane = match quantity.level {
            None if is_volume => Some("Volume"),
            None if !side.symbol.is_empty() => Some("Other symbol"),
            level => level.map(|_| quantity.title),
        };
        let place = self.plotted.iter().position(|plot| plot.variable == variable).unwrap_or_else(|| {
            self.plotted.push(Plotted { variable, title, pane, levels: Vec::new() });
            self.plotted.len() - 1
        });
        Ok((used, Some(place)))
    }
}

pub fn timeframe_of(side: &Operand) -> Result<&'static [&'static str; 3]> {
    known::find(known::TIMEFRAMES, |names| names[0], &side.timeframe)
}

/// An expression as it is worked out on the side's symbol and timeframe.
pub fn requested(side: &Operand, expression: &str) -> Result<String> {
    if side.symbol.is_empty() && side.timeframe.is_empty() {
        return Ok(expression.to_owned());
    }
    let symbol = if side.symbol.is_empty() { "syminfo.tickerid".to_owned() } else { quoted(&side.symbol) };
    let timeframe =
        if side.timeframe.is_empty() { "timeframe.period".to_owned() } else { quoted(timeframe_of(side)?[1]) };
    Ok(format!("request.security({symbol}, {timeframe}, {expression})"))
}
