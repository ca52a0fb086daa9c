//! Calls of built-ins.

use super::checker::{Checker, push};
use super::fitting::{Bindings, Misfit, arrange};
use super::hints;
use super::value::{Given, NA_REGISTER, Value, When};
use crate::pine::library::declare::{Body, NEWEST};
use crate::pine::library::drawings;
use crate::pine::library::index::{self, Known};
use crate::pine::library::signature::Pattern;
use crate::pine::library::time::time_in;
use crate::pine::machine::output::Output;
use crate::pine::machine::program::Code;
use crate::pine::machine::{Call, NA, Site, Steps, Type, Work};
use crate::pine::syntax::{Mistake, Span};

/// Beyond this many bytes of texts, constants are left for the run.
const MOST_FOLDED: usize = 8 << 20;

pub struct Fit {
    pub distance: u32,
    pub known: &'static Known,
    pub places: Vec<Option<usize>>,
    bindings: Bindings,
}

fn fit(known: &'static Known, given: &[Given], types: &[Type], version: u8) -> Result<Fit, Misfit> {
    let (signature, mut distance) = (known.signature(), 0);
    let parameters = &signature.parameters;
    let named = |name: &str| parameters.iter().position(|parameter| parameter.names.contains(&name));
    let places = arrange(given, parameters.len(), signature.takes_rest, version, named)?;
    let mut bindings =
        Bindings(signature.open.iter().zip(types).map(|(&letter, kind)| (letter, kind.clone(), true)).collect());
    for (place, &argument) in places.iter().enumerate() {
        let parameter = &parameters[place.min(parameters.len() - 1)];
        let Some(argument) = argument else {
            let is_optional = parameter.default.is_some() || signature.takes_rest && place + 1 == parameters.len();
            is_optional.then_some(()).ok_or(Misfit::Absent(place))?;
            continue;
        };
        let kind = &given[argument].value.kind;
        let is_in_place =
            !matches!(kind, Type::Tuple(_)) || matches!(known.built_in.body, Body::Input | Body::Request(_));
        distance += bindings.fit(&parameter.pattern, kind, version).filter(|_| is_in_place).ok_or_else(|| {
            let wanted = match (&parameter.pattern, bindings.resolve(&parameter.pattern)) {
                (Pattern::Open('N'), _) => "a number".to_owned(),
                (_, Type::Unknown | Type::Na) => "a single value".to_owned(),
                (_, kind) => kind.with_article().replace("<na>", "").replace("<na, na>", ""),
            };
            Misfit::Type(argument, place.min(parameters.len() - 1), wanted)
        })?;
    }
    Ok(Fit { distance, known, places, bindings })
}

/// The overload that fits best, or else the one that comes nearest. `None` if this version has none.
pub fn choose(
    name: &str,
    given: &[Given],
    types: &[Type],
    version: u8,
) -> Option<Result<Fit, (&'static Known, Misfit)>> {
    let overloads = index::find(name, true).iter().filter(|known| known.versions.contains(&version));
    let tried = overloads.map(|known| fit(known, given, types, version).map_err(|misfit| (known, misfit)));
    tried.min_by_key(|tried| match tried {
        Ok(fit) => (0, fit.distance as usize),
        Err((_, misfit)) => (1, usize::MAX - misfit.progress()),
    })
}

/// A call that fits once its needless arguments about colour are left out: a second colour, or one that a function of
/// colours does not have. With the arguments that remain, and the place of the first that does not.
fn without_slips<'a>(name: &str, given: &[Given<'a>], version: u8) -> Option<(Fit, Vec<Given<'a>>, Span)> {
    let (mut rest, mut dropped) = (given.to_vec(), None);
    for _ in 0..4 {
        match choose(name, &rest, &[], version)? {
            Ok(fit) => return Some((fit, rest, dropped?)),
            Err((_, Misfit::Twice(place))) if rest[place].value.kind == Type::Color => {
                dropped = dropped.or(Some(rest.remove(place).span))
            }
            Err((_, Misfit::UnknownName(place))) if name.starts_with("color.") => {
                dropped = dropped.or(Some(rest.remove(place).span))
            }
            Err(_) => break,
        }
    }
    None
}

/// `parameters` are their names, and `usage` is the call with them.
pub fn explain(misfit: Misfit, name: &str, given: &[Given], parameters: &[&str], usage: &str, span: Span) -> Mistake {
    let written = |argument: usize| given[argument].name.unwrap_or_default();
    let (span, message, hint) = match misfit {
        Misfit::TooMany(argument) => {
            let most = crate::text::count(parameters.len(), "argument");
            (given[argument].span, format!("{name} takes {most} at most."), None)
        }
        Misfit::UnknownName(argument) => {
            let hint = hints::nearest(written(argument), parameters.iter().copied());
            (given[argument].span, format!("{name} has no parameter “{}”.", written(argument)), hint)
        }
        Misfit::Twice(argument) => {
            (given[argument].span, format!("This parameter of {name} has a value already."), None)
        }
        Misfit::Absent(parameter) => (span, format!("{name} needs a value for “{}”.", parameters[parameter]), None),
        Misfit::Type(argument, parameter, wanted) => {
            let (parameter, found) = (parameters[parameter], given[argument].value.kind.with_article());
            (given[argument].span, format!("“{parameter}” of {name} must be {wanted}, not {found}."), None)
        }
    };
    Mistake::new(span, message)
        .help(format!("{}It is called as {usage}.", hint.map_or(String::new(), |hint| hint + " ")))
}

impl Checker<'_> {
    /// `None` if this version has no such built-in.
    pub fn call_built_in(&mut self, name: &str, given: &[Given], types: &[Type]) -> Option<Value> {
        Some(match choose(name, given, types, self.version())? {
            Ok(fit) => self.call_fitted(name, fit, given),
            Err((known, misfit)) => {
                if let Some((fit, rest, dropped)) = without_slips(name, given, self.version()) {
                    let slip =
                        format!("{name} has an argument too many, which is left out. TradingView would refuse it.");
                    self.program.slips.push(Mistake::new(dropped, slip));
                    return Some(self.call_fitted(name, fit, &rest));
                }
                let parameters: Vec<&str> =
                    known.signature().parameters.iter().map(|parameter| parameter.names[0]).collect();
                self.report(explain(misfit, name, given, &parameters, &known.usage(name), self.span))
            }
        })
    }

    /// For what the language itself does through the library.
    pub fn borrow(&mut self, name: &str, arguments: &[&Value]) -> Value {
        let given = |value: &&Value| Given {
            name: None,
            value: (*value).clone(),
            span: self.span,
            word: None,
            instructions: 0..0,
        };
        let given: Vec<Given> = arguments.iter().map(given).collect();
        self.call_built_in(name, &given, &[]).unwrap_or_else(|| self.unknown_name(name, true, self.span))
    }

    pub fn call_fitted(&mut self, name: &str, mut fit: Fit, given: &[Given]) -> Value {
        let (known, signature) = (fit.known, fit.known.signature());
        if known.built_in.is_global && (self.branches > 0 || self.frame.sees.is_some()) {
            let advice = "Move it to the left margin, and give it na on the bars where it should show nothing.";
            return self.report(
                Mistake::new(self.span, format!("{name} cannot be called in a block or a function.")).advise(advice),
            );
        }
        match known.built_in.body {
            Body::Header => return self.header(name, &fit, given),
            Body::Input => return self.input(name, &fit, given),
            _ => {}
        }
        let (mut arguments, mut mask) = (Vec::<Value>::new(), 0);
        for (place, &argument) in fit.places.iter().enumerate() {
            let parameter = &signature.parameters[place.min(signature.parameters.len() - 1)];
            let value = match (argument, parameter.default) {
                (Some(argument), _) => given[argument].value.clone(),
                (_, Some(default)) => self.default(default),
                _ => continue,
            };
            if argument.is_none() && value.kind != Type::Na {
                fit.bindings.fit(&parameter.pattern, &value.kind, NEWEST);
            }
            mask |= u64::from(argument.is_some()).checked_shl(place as u32).unwrap_or(0);
            if parameter.names[0] == "sort_field" {
                let field = self.sort_field(&arguments[0], &value);
                arguments.push(field);
                continue;
            }
            let is_condition = fit.bindings.resolve(&parameter.pattern) == Type::Bool && argument.is_some();
            let is_cast = is_condition && (value.kind.is_number() || value.kind == Type::Na && self.version() >= 6);
            arguments.push(if is_cast { self.compute(Code::Truth, &[&value], Type::Bool) } else { value });
        }
        let date = (name == "timestamp").then(|| self.date(&arguments)).flatten();
        match known.built_in.body {
            Body::Request(manner) => return self.request(manner, &fit, given, &arguments, None),
            Body::Figures(manner, _) => {
                let symbol = self.apply(known, arguments.clone(), mask, Type::Text);
                return self.request(manner, &fit, given, &arguments, Some(symbol));
            }
            _ => {}
        }
        let value = self.apply(known, arguments, mask, fit.bindings.resolve(&signature.result));
        self.dates.extend(date.filter(|_| value.when == When::Steady).map(|date| (value.register, date)));
        let may_be_na = matches!(signature.result, Pattern::Open(_)) || name == "bool";
        if may_be_na { self.definite(value) } else { value }
    }

    /// What `dates` keeps of a call of `timestamp`.
    fn date(&mut self, arguments: &[Value]) -> Option<(f64, bool)> {
        let (zone, parts) = arguments.split_last_chunk::<6>()?;
        let own = self.built_in_variable("syminfo.timezone", NEWEST)?;
        let zone = match zone.first().filter(|zone| zone.register != self.variables[own].value.register) {
            Some(zone) => self.program.heap.text(self.known(zone)?),
            None => "",
        };
        let parts = parts.each_ref().map(|part| self.known(part).unwrap_or(NA));
        Some((time_in(zone, parts)? as f64, zone.is_empty()))
    }

    fn default(&mut self, written: &str) -> Value {
        if let Some(text) = written.strip_prefix('"') {
            return self.text(&text[..text.len() - 1]);
        }
        match (written, written.parse::<f64>()) {
            ("true" | "false", _) => self.constant(f64::from(written == "true"), Type::Bool),
            (_, Ok(number)) => self.constant(number, if written.contains('.') { Type::Float } else { Type::Int }),
            _ => match self.built_in_variable(written, NEWEST) {
                Some(variable) => self.variables[variable].value.clone(),
                None => self.unknown_name(written, false, self.span),
            },
        }
    }

    pub fn apply(&mut self, known: &Known, arguments: Vec<Value>, given: u64, kind: Type) -> Value {
        let latest = arguments.iter().map(|value| value.when).max().unwrap_or(When::Constant);
        // What could fail is not moved out of a branch that may never run.
        let is_limit = known.built_in.name().starts_with("strategy.risk.");
        let early = if self.branches == 0 || is_limit { latest.max(When::Steady) } else { When::EachBar };
        let (work, when) = match known.built_in.body {
            Body::Op(Code::IsNa) if matches!(arguments[0].kind, Type::Drawn(_)) => {
                (Work::Plain(drawings::is_gone), When::EachBar)
            }
            Body::Op(code) => return self.compute(code, &arguments.iter().collect::<Vec<_>>(), kind),
            Body::Math(function) => return self.math(function, &arguments, kind),
            Body::Pure(work) | Body::Steady(work) | Body::Figures(_, work) => (Work::Plain(work), early),
            Body::Plain(work) => (Work::Plain(work), When::EachBar),
            Body::Stateful(make) | Body::Unwound(make) => (Work::Stateful(make), When::EachBar),
            Body::Number(number) => return self.constant(number, kind),
            Body::Text(text) => return self.text(text),
            Body::Column(_) | Body::Held(_) | Body::Header | Body::Input | Body::Request(_) => return Value::unknown(),
        };
        if known.built_in.name().starts_with("strategy.") {
            self.trades.get_or_insert((known.built_in.name(), self.span));
        }
        let bits = |has: &dyn Fn(&Value) -> bool| {
            arguments.iter().take(64).enumerate().map(|(place, value)| u64::from(has(value)) << place).sum()
        };
        let site = Site {
            work,
            arguments: arguments.iter().map(|value| value.register).collect(),
            types: arguments.iter().map(|value| value.kind.clone()).collect(),
            names: known.signature().parameters.iter().map(|parameter| parameter.names[0]).collect(),
            changes: known.built_in.changes_its_first(),
            reach: known.built_in.reach(&kind),
            result: kind.clone(),
            given,
            steady: bits(&|value| value.when < When::EachBar),
            simple: bits(&|value| self.is_simple(value)),
            repeats: self.loops > 0,
            rewinds: self.loops > 0 && matches!(known.built_in.body, Body::Stateful(_)),
        };
        let parts = if let Type::Tuple(parts) = &kind { &parts[..] } else { std::slice::from_ref(&kind) };
        let out = self.registers(parts.len());
        let is_foldable =
            latest == When::Constant && self.program.heap.bytes() < MOST_FOLDED && self.mistakes.is_empty();
        let when = match known.built_in.body {
            Body::Pure(work) if is_foldable && self.fold(work, &site, out) => When::Constant,
            _ => {
                let routine = if when == When::Steady { &mut self.program.setup } else { &mut self.program.each_bar };
                push(routine, Code::Call, out, &[self.program.sites.len() as u32], self.span);
                self.program.sites.push(site);
                when
            }
        };
        if when == When::EachBar && matches!(known.built_in.body, Body::Pure(_) | Body::Steady(_)) {
            self.note_simple(out, arguments.iter().all(|value| self.is_simple(value)));
        }
        let mut values = (out..).zip(parts).map(|(register, kind)| Value::new(register, kind.clone(), when));
        match (&kind, values.next()) {
            (Type::Tuple(_), first) => Value::tuple(first.into_iter().chain(values).collect()),
            (_, first) => Value { is_fresh: when == When::EachBar, ..first.unwrap_or_else(Value::void) },
        }
    }

    /// Works out a call of constants now, and tells whether that went well.
    fn fold(&mut self, work: fn(&mut Call) -> crate::pine::machine::Ran, site: &Site, out: u32) -> bool {
        let (program, out, mut steps) = (&mut self.program, out as usize, Steps::default());
        let (registers, heap, version) = (&mut program.registers[..], &mut program.heap, program.version);
        let result = work(&mut Call {
            site,
            registers,
            out,
            heap,
            output: &mut Output::default(),
            steps: &mut steps,
            host: &mut (),
            on: None,
            bar: 0,
            version,
        });
        self.size += (steps.0 / 64).min(crate::pine::limits::SIZE as u64 / 8) as usize;
        result.map(|value| program.registers[out] = value).is_ok()
    }

    fn math(&mut self, function: fn(f64, f64) -> f64, arguments: &[Value], kind: Type) -> Value {
        let none = [Value::new(NA_REGISTER, Type::Na, When::Constant)];
        let (first, rest) = arguments.split_first().unwrap_or((&none[0], &[]));
        self.program.maths.push(function);
        let place = self.program.maths.len() as u32 - 1;
        (if rest.is_empty() { &none } else { rest }).iter().fold(first.clone(), |a, b| {
            match (self.known(&a), self.known(b)) {
                (Some(a), Some(b)) => self.constant(function(a, b), kind.clone()),
                _ => {
                    let value =
                        self.produce(Code::Math, &[a.register, b.register, place], kind.clone(), a.when.max(b.when));
                    self.derived(value, [&a, b])
                }
            }
        })
    }
}
