//! The script's declaration and its inputs, whose arguments must be known before any run.

use super::built_ins::Fit;
use super::checker::Checker;
use super::value::{Given, Value, When};
use crate::pine::machine::program::{Column, Constant, Constants, Input, InputForm};
use crate::pine::machine::{Type, is_true};
use crate::pine::syntax::Mistake;

/// What a source input offers.
pub const PRICES: [&str; 9] = ["close", "open", "high", "low", "hl2", "hlc3", "ohlc4", "hlcc4", "volume"];

impl Checker<'_> {
    fn as_constant(&self, value: &Value) -> Option<Constant> {
        if let Type::Tuple(_) = value.kind {
            return value.parts.iter().map(|part| self.as_constant(part)).collect::<Option<_>>().map(Constant::List);
        }
        let number = self.known(value).filter(|number| !number.is_nan())?;
        Some(match value.kind {
            Type::Bool => Constant::Bool(is_true(number)),
            Type::Color => Constant::Color(number as u32),
            Type::Text => Constant::Text(self.program.heap.text(number).to_owned()),
            _ => Constant::Number(number),
        })
    }

    /// Leaves out those that are not constant, such as a tooltip that is made from another input.
    fn constants(&self, fit: &Fit, given: &[Given]) -> Constants {
        let named = fit.known.signature().parameters.iter().zip(&fit.places);
        Constants(
            named
                .filter_map(|(parameter, place)| Some((parameter.names[0], self.as_constant(&given[(*place)?].value)?)))
                .collect(),
        )
    }

    pub fn header(&mut self, name: &str, fit: &Fit, given: &[Given]) -> Value {
        if std::mem::replace(&mut self.has_header, true) {
            return self.report(
                Mistake::new(self.span, "The script is declared already.").advise("Keep one of the two declarations."),
            );
        }
        (self.program.header, self.program.is_strategy) = (self.constants(fit, given), name == "strategy");
        Value::void()
    }

    pub fn input(&mut self, name: &str, fit: &Fit, given: &[Given]) -> Value {
        let (mut terms, Some(default)) = (self.constants(fit, given), fit.places[0].map(|place| &given[place])) else {
            return Value::unknown();
        };
        let (earlier, constants) = (self.inputs.entry(self.span).or_default(), terms.clone());
        self.size += earlier.len();
        if let Some((_, known)) = earlier.iter().find(|known| known.0.0 == constants.0) {
            return known.clone();
        }
        let written = name.strip_prefix("input.").or(terms.text("type")).unwrap_or_default().to_owned();
        let kind = match (written.as_str(), &default.value.kind) {
            (_, Type::Unknown) => return Value::unknown(),
            ("float" | "price" | "source", Type::Int) | ("" | "float" | "price" | "source", Type::Na) => Type::Float,
            ("int" | "time", Type::Float | Type::Na) => Type::Int,
            ("bool", Type::Int | Type::Float | Type::Na) => Type::Bool,
            ("color", Type::Na) => Type::Color,
            (_, Type::Na) => Type::Text,
            (_, kind) => kind.clone(),
        };
        let price = default.word.filter(|word| PRICES.contains(word));
        let (value, form) = match (price, default.value.when) {
            (Some(price), _) => {
                let source =
                    self.program.inputs.iter().filter(|input| matches!(input.form, InputForm::Source(_))).count();
                terms.0.insert(0, ("defval", Constant::Text(price.to_owned())));
                (self.column(Column::Source(source), Type::Float).0, InputForm::Source(source))
            }
            (_, When::Steady) if self.dates.contains_key(&default.value.register) => {
                let ((time, is_wall), register) = (self.dates[&default.value.register], self.registers(1));
                terms.0.insert(0, ("defval", Constant::Number(time)));
                let form = if is_wall { InputForm::WallTime(register) } else { InputForm::Time(register) };
                (Value::new(register, kind.clone(), When::Steady), form)
            }
            // Its default is a series of the script's own, or is only known with the symbol, so it stays at that.
            (_, When::EachBar | When::Steady) if kind.is_number() => return default.value.clone(),
            (_, When::Constant) if !kind.is_on_heap() || kind == Type::Text => {
                let register = self.registers(1);
                let form = if written == "time" { InputForm::Time(register) } else { InputForm::Value(register) };
                (Value::new(register, kind.clone(), When::Steady), form)
            }
            (_, When::Steady) => return default.value.clone(),
            _ => {
                let advice = "Write a number, a text, a colour, true or false, or a price such as close.";
                return self
                    .report(Mistake::new(default.span, "An input's default must be a constant.").advise(advice));
            }
        };
        self.program.inputs.push(Input { variable: self.declaring.map(str::to_owned), kind, form, terms });
        self.inputs.entry(self.span).or_default().push((constants, value.clone()));
        value
    }
}
