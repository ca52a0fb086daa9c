//! `request.*`. An expression is checked like any other, but its instructions run only on the requested bars.

use super::built_ins::Fit;
use super::checker::Checker;
use super::value::{Given, NA_REGISTER, Value, When};
use crate::pine::library::declare::NEWEST;
use crate::pine::limits;
use crate::pine::machine::Type;
use crate::pine::machine::program::{Code, Manner, Request};
use crate::pine::syntax::Mistake;
use std::sync::Arc;

impl Checker<'_> {
    /// `arguments` has a value for each parameter. A request for figures has its `symbol` made already.
    pub fn request(
        &mut self,
        manner: Manner,
        fit: &Fit,
        given: &[Given],
        arguments: &[Value],
        symbol: Option<Value>,
    ) -> Value {
        if self.program.requests.len() == limits::REQUESTS {
            let message = format!("The script goes past the limit on requests, {}.", limits::REQUESTS);
            return self.report(Mistake::new(self.span, message).advise("Ask for a tuple of several values at once."));
        }
        let place =
            |name: &str| fit.known.signature().parameters.iter().position(|parameter| parameter.names[0] == name);
        let register = |name: &str| place(name).map_or(NA_REGISTER, |place| arguments[place].register);
        let expression = match place("expression").and_then(|place| Some(&given[fit.places[place]?])) {
            Some(Given { value, instructions, .. }) => {
                self.requested.push(instructions.clone());
                value.clone()
            }
            None => self
                .built_in_variable("close", NEWEST)
                .map_or_else(Value::unknown, |close| self.variables[close].value.clone()),
        };
        let is_tuple = matches!(expression.kind, Type::Tuple(_));
        let parts = if is_tuple { expression.parts } else { vec![expression] };
        let (out, number) = (self.registers(parts.len()), self.program.requests.len() as u32);
        self.program.requests.push(Request {
            span: self.span,
            manner,
            symbol: symbol.map_or_else(|| register("symbol"), |symbol| symbol.register),
            timeframe: register("timeframe"),
            gaps: register("gaps"),
            looks_ahead: register("lookahead"),
            most_bars: register("calc_bars_count"),
            is_lenient: ["ignore_invalid_symbol", "ignore_invalid_timeframe"].map(register),
            values: parts.iter().map(|part| part.register).collect(),
            slice: Default::default(),
        });
        self.emit(Code::Request, out, &[number]);
        let result = |(register, part): (u32, Value)| {
            let kind = if manner == Manner::Inside { Type::Array(Arc::new(part.kind)) } else { part.kind };
            self.definite(Value::new(register, kind, When::EachBar))
        };
        let mut results: Vec<Value> = (out..).zip(parts).map(result).collect();
        if is_tuple { Value::tuple(results) } else { results.swap_remove(0) }
    }
}
