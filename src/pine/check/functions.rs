//! Calls, and the script's own functions. Each call of one is written out, with its own variables.

use super::built_ins::{self, explain};
use super::checker::{Checker, Defined, Frame, Scope};
use super::fitting::{Misfit, arrange, distance};
use super::value::{Given, Value};
use crate::pine::library::declare::NEWEST;
use crate::pine::library::index;
use crate::pine::library::signature::Pattern;
use crate::pine::machine::Type;
use crate::pine::syntax::Mistake;
use crate::pine::syntax::tree::{Call, Expression, Form, Function};

/// One of the script's functions that fits a call: how nearly, its place among the overloads, and each argument's place.
type Fit = (u32, usize, Vec<Option<usize>>);

/// Whether a call such as `label.set_x(5)` makes sense only as a method of a variable that is named like its type.
fn lacks_receiver(kind: &Type, path: &str, call: &Call) -> bool {
    index::find(path, true).iter().all(|known| {
        let parameters = &known.signature().parameters;
        let needed = parameters.iter().filter(|parameter| parameter.default.is_none()).count();
        matches!(kind, Type::Drawn(_))
            && parameters.first().is_some_and(|first| first.pattern == Pattern::Exact(kind.clone()))
            && call.arguments.len() < needed
    })
}

impl<'a> Checker<'a> {
    pub fn define(&mut self, function: &'a Function) {
        let outer = std::mem::replace(&mut self.is_dry, true);
        let kinds = function
            .parameters
            .iter()
            .map(|parameter| parameter.kind.as_ref().map(|kind| self.type_named(kind)))
            .collect();
        self.is_dry = outer;
        let defined =
            Defined { function, kinds, order: self.function_count, variables: self.variables.len(), is_called: false };
        self.functions.entry(&function.name.text).or_default().push(defined);
        self.function_count += 1;
    }

    /// Looks for unknown names in the functions that nothing calls. What this adds to the program is to be dropped.
    pub fn look_through_uncalled(&mut self) {
        let all = self
            .functions
            .iter()
            .flat_map(|(&name, all)| all.iter().enumerate().map(move |(place, defined)| (defined, name, place)));
        let mut uncalled: Vec<_> = all
            .filter(|each| !each.0.is_called && each.0.function.version.is_none())
            .map(|(defined, name, place)| (defined.order, name, place))
            .collect();
        uncalled.sort_unstable();
        self.is_dry = true;
        for (_, name, place) in uncalled {
            let arguments = self.functions[name][place].kinds.iter().map(|_| Some(Value::unknown())).collect();
            self.write_out(name, place, arguments);
        }
    }

    fn arguments(&mut self, call: &'a Call, receiver: Option<Given<'a>>) -> Vec<Given<'a>> {
        let mut given = Vec::from_iter(receiver);
        for argument in &call.arguments {
            let word = match &argument.value.form {
                Form::Name(name) if self.own_variable(name).is_none() => Some(name.as_str()),
                _ => None,
            };
            let span = argument.name.as_ref().map_or(argument.value.span, |name| name.span.to(argument.value.span));
            let (first, value) = (self.here(), Value { is_fresh: false, ..self.expression(&argument.value) });
            given.push(Given {
                name: argument.name.as_ref().map(|name| name.text.as_str()),
                value,
                span,
                word,
                instructions: first..self.here(),
            });
        }
        given
    }

    pub fn call(&mut self, call: &'a Call) -> Value {
        let (callee, path) = (&call.callee, call.callee.path());
        if let Form::Member(owner, member) = &callee.form {
            let root = path.as_deref().and_then(|path| path.split('.').next()).unwrap_or_default();
            let is_built_in = path.as_deref().is_some_and(|path| !index::find(path, true).is_empty());
            let own = self.own_variable(root).map(|variable| self.variables[variable].value.kind.clone());
            // A variable may have the name of a namespace, as `color` often has.
            let is_receiver = |kind: &Type| {
                !is_built_in
                    || self.is_member_of_own(owner)
                    || self.has_method(kind, &member.text, call)
                    || lacks_receiver(kind, path.as_deref().unwrap_or_default(), call)
            };
            match &owner.form {
                Form::Name(name)
                    if self.types.contains_key(name.as_str()) && (member.text == "new" || own.is_none()) =>
                {
                    let given = self.arguments(call, None);
                    return self.call_on_type(name, member, &given);
                }
                _ if path.is_none() || own.as_ref().is_some_and(is_receiver) => {
                    return self.method(call, owner, &member.text);
                }
                _ if !is_built_in && (self.variable(owner).is_some() || self.is_member_of_own(owner)) => {
                    return self.method(call, owner, &member.text);
                }
                _ => {}
            }
        }
        let Some(name) = path else {
            return self.report(
                Mistake::new(callee.span, "Only a function can be called.")
                    .advise("Is an operator missing before the bracket?"),
            );
        };
        let types: Vec<Type> = call.types.iter().map(|kind| self.type_named(kind)).collect();
        if index::find(&name, true).is_empty()
            && crate::pine::library::missing::part_of(&name).is_some()
            && !self.functions.contains_key(name.as_str())
        {
            return self.unknown_name(&name, true, callee.span);
        }
        let mut given = self.arguments(call, None);
        if name == "rsi" && self.version() <= 4 && !self.functions.contains_key("rsi") {
            self.choose_old_rsi(&mut given);
        }
        if name == "offset"
            && self.version() <= 4
            && let [of, bars] = &call.arguments[..]
        {
            return self.history(&of.value, &bars.value);
        }
        // A library's function may overload a built-in one.
        let is_imported = matches!(callee.form, Form::Name(_)) && index::find(&name, true).is_empty();
        let built_in = name.split_once('.').filter(|_| is_imported).map_or(name.as_str(), |(_, own)| own);
        self.call_either(&name, built_in, &given, &types).unwrap_or_else(|| self.unknown_name(&name, true, callee.span))
    }

    /// Whether one of the script's methods takes this type, and as many further arguments as the call has.
    fn has_method(&self, kind: &Type, name: &str, call: &Call) -> bool {
        self.functions.get(name).into_iter().flatten().any(|Defined { function, kinds, .. }| {
            let needed = function.parameters.iter().filter(|parameter| parameter.default.is_none()).count();
            let takes =
                |first: &Option<Type>| first.as_ref().is_none_or(|first| distance(kind, first, NEWEST).is_some());
            function.is_method
                && !kind.is_open()
                && kinds.first().is_some_and(takes)
                && (needed..=kinds.len()).contains(&(1 + call.arguments.len()))
        })
    }

    fn method(&mut self, call: &'a Call, owner: &'a Expression, name: &str) -> Value {
        let value = Value { is_fresh: false, ..self.single(owner) };
        let given = self.arguments(
            call,
            Some(Given { name: None, value: value.clone(), span: owner.span, word: None, instructions: 0..0 }),
        );
        let namespace = match value.kind {
            Type::Unknown => return value,
            Type::Array(_) => "array",
            Type::Matrix(_) => "matrix",
            Type::Map(_) => "map",
            Type::Text => "str",
            Type::Drawn(kind) => kind.name(),
            _ => "",
        };
        if let (Type::Object(_), "copy", 1, None | Some(Err(_))) =
            (&value.kind, name, given.len(), self.choose_own(name, &given))
        {
            return self.copy_object(&value);
        }
        self.call_either(name, &format!("{namespace}.{name}"), &given, &[]).unwrap_or_else(|| {
            let built_in =
                index::names(self.version(), true).filter_map(|known| known.strip_prefix(namespace)?.strip_prefix('.'));
            let hint =
                super::hints::nearest(name, self.functions.keys().copied().chain(built_in.map(|name| name as &str)));
            let message = format!("{} has no method “{name}”.", crate::text::sentence_case(&value.kind.with_article()));
            self.report(Mistake::new(call.callee.span, message).help(hint))
        })
    }

    /// The script's own function, unless a built-in fits better. `None` if there is neither.
    fn call_either(&mut self, own: &str, built_in: &str, given: &[Given<'a>], types: &[Type]) -> Option<Value> {
        let Some(chosen) = self.choose_own(own, given) else { return self.call_built_in(built_in, given, types) };
        let other = built_ins::choose(built_in, given, types, self.version()).and_then(Result::ok);
        let name = self.functions.get_key_value(own).map(|entry| *entry.0)?;
        Some(match (chosen, other) {
            (Ok((distance, place, places)), other)
                if distance < 8 || other.as_ref().is_none_or(|fit| distance <= fit.distance) =>
            {
                self.functions.get_mut(name)?[place].is_called = true;
                let arguments =
                    places.iter().map(|argument| argument.map(|argument| given[argument].value.clone())).collect();
                // A function that nothing calls has its own turn.
                if self.is_dry { Value::unknown() } else { self.write_out(name, place, arguments) }
            }
            (_, Some(fit)) => self.call_fitted(built_in, fit, given),
            (Ok(_), None) => Value::unknown(),
            (Err((place, misfit)), None) => {
                let parameters = self.functions[name][place].function.parameters.iter();
                let parameters: Vec<&str> = parameters.map(|parameter| parameter.name.text.as_str()).collect();
                self.report(explain(
                    misfit,
                    name,
                    given,
                    &parameters,
                    &format!("{name}({})", parameters.join(", ")),
                    self.span,
                ))
            }
        })
    }

    fn choose_own(&mut self, name: &str, given: &[Given]) -> Option<Result<Fit, (usize, Misfit)>> {
        let overloads = self.functions.get(name)?;
        self.size += overloads.len() * (1 + given.len()) / 4;
        let fit = |(place, defined): (usize, &Defined)| {
            let parameters = &defined.function.parameters;
            let named = |name: &str| parameters.iter().position(|parameter| parameter.name.text == name);
            let places =
                arrange(given, parameters.len(), false, self.version(), named).map_err(|misfit| (place, misfit))?;
            let distance = |(parameter, argument): (usize, &Option<usize>)| match (*argument, &defined.kinds[parameter])
            {
                (None, _) => parameters[parameter].default.as_ref().map(|_| 0).ok_or(Misfit::Absent(parameter)),
                (Some(argument), wanted) => {
                    let (kind, shown) = (
                        &given[argument].value.kind,
                        wanted.as_ref().map_or("a single value".to_owned(), Type::with_article),
                    );
                    distance(kind, wanted.as_ref().unwrap_or(&Type::Na), self.version())
                        .ok_or(Misfit::Type(argument, parameter, shown))
                }
            };
            let distance =
                places.iter().enumerate().map(distance).sum::<Result<u32, _>>().map_err(|misfit| (place, misfit))?;
            Ok((distance, place, places))
        };
        let is_seen = |(_, defined): &(usize, &Defined)| self.frame.sees.is_none_or(|(order, _)| defined.order < order);
        overloads.iter().enumerate().filter(is_seen).map(fit).min_by_key(|tried: &Result<Fit, (usize, Misfit)>| {
            match tried {
                Ok(fit) => (0, fit.0 as usize),
                Err((_, misfit)) => (1, usize::MAX - misfit.progress()),
            }
        })
    }

    /// An absent argument takes its default.
    fn write_out(&mut self, name: &'a str, place: usize, arguments: Vec<Option<Value>>) -> Value {
        let Defined { function, ref kinds, order, variables, .. } = self.functions[name][place];
        let (kinds, scope) = (kinds.clone(), Scope { end: function.body.span.end, ..Scope::default() });
        let outer = std::mem::replace(&mut self.frame, Frame { sees: Some((order, variables)), ..Frame::default() });
        self.callers.push(self.span);
        let mut values = Vec::new();
        for ((parameter, kind), argument) in function.parameters.iter().zip(kinds).zip(arguments) {
            let value =
                argument.or_else(|| Some(self.single(parameter.default.as_ref()?))).unwrap_or_else(Value::unknown);
            values.push(match (kind, &parameter.kind) {
                (Some(Type::Unknown), Some(written)) => Value::unknown().typed(self.type_named(written)),
                (Some(kind), _) => self.convert(value, &kind, parameter.name.span, "Its default"),
                _ => value,
            });
        }
        self.frame.scopes.push(scope);
        for (parameter, value) in function.parameters.iter().zip(values) {
            // No function changes a variable outside it, so its argument stands still meanwhile.
            let variable = self.bind(&parameter.name, value);
            self.variables[variable].is_typed = parameter.kind.is_some();
        }
        let version = self.version();
        self.program.version = function.version.unwrap_or(version);
        let value = self.within(self.span, |checker| checker.block(&function.body, true));
        self.program.version = version;
        self.callers.pop();
        self.frame = outer;
        value
    }
}
