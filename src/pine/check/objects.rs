//! Types by name, and the script's own types and enums.

use super::built_ins::explain;
use super::checker::{Checker, Field};
use super::fitting::arrange;
use super::hints;
use super::value::{Given, Value, When};
use crate::pine::machine::drawn::{Drawn, POINT, POINT_FIELDS};
use crate::pine::machine::program::Code;
use crate::pine::machine::{Enum, Type};
use crate::pine::syntax::Mistake;
use crate::pine::syntax::tree::{Expression, Form, Name, Statement, TypeName};
use std::sync::Arc;

const PLAIN: [(&str, Type); 5] =
    [("int", Type::Int), ("float", Type::Float), ("bool", Type::Bool), ("color", Type::Color), ("string", Type::Text)];

impl<'a> Checker<'a> {
    /// All of them come first, because one may hold another that is declared further down.
    pub fn declare_types(&mut self, statements: &'a [Statement]) {
        let of_point = POINT_FIELDS.into_iter().zip([Type::Int, Type::Int, Type::Float]);
        self.types.insert(POINT, of_point.map(|(name, kind)| Field { name, kind, default: None }).collect());
        for statement in statements {
            let (Statement::Type(name, _) | Statement::Enum(name, _)) = statement else { continue };
            if self.types.contains_key(name.text.as_str()) || self.enums.contains_key(name.text.as_str()) {
                self.report(
                    Mistake::new(name.span, format!("“{}” is declared already.", name.text))
                        .advise("Give it another name."),
                );
            } else if let Statement::Enum(_, members) = statement {
                let member = |(name, title): &(Name, Option<String>)| {
                    (name.text.clone(), title.as_ref().unwrap_or(&name.text).clone())
                };
                self.enums.insert(
                    &name.text,
                    Arc::new(Enum { name: name.text.clone(), members: members.iter().map(member).collect() }),
                );
            } else {
                self.types.insert(&name.text, Arc::new([]));
            }
        }
        for statement in statements {
            let Statement::Type(name, fields) = statement else { continue };
            let fields = fields.iter().map(|field| Field {
                name: &field.name.text,
                kind: match &field.kind {
                    Some(kind) => self.type_named(kind),
                    None => {
                        self.report(
                            Mistake::new(field.name.span, "A field needs a type.")
                                .advise("Write one before it, as in float price."),
                        )
                        .kind
                    }
                },
                default: field.default.as_ref(),
            });
            let fields = fields.collect();
            self.types.insert(&name.text, fields);
        }
    }

    pub fn type_named(&mut self, TypeName { name, of }: &TypeName) -> Type {
        let (text, of): (_, Vec<Type>) = (name.text.as_str(), of.iter().map(|item| self.type_named(item)).collect());
        match (text, &of[..]) {
            (_, []) if self.types.contains_key(text) => Type::Object(text.into()),
            (_, []) if self.enums.contains_key(text) => Type::Enum(self.enums[text].clone()),
            (_, []) if Drawn::named(text).is_some() => Drawn::named(text).map_or(Type::Unknown, Type::Drawn),
            ("array", [item]) => Type::Array(Arc::new(item.clone())),
            ("matrix", [item]) => Type::Matrix(Arc::new(item.clone())),
            ("map", [key, value]) => Type::Map(Arc::new([key.clone(), value.clone()])),
            _ => PLAIN
                .into_iter()
                .find(|plain| plain.0 == text && of.is_empty())
                .map_or_else(|| self.unknown_type(name), |plain| plain.1),
        }
    }

    fn unknown_type(&mut self, Name { text, span }: &Name) -> Type {
        if let Some(mistake) = hints::not_implemented(text, *span) {
            return self.report(mistake).kind;
        } else if text.contains('.') {
            return self.unknown_name(text, false, *span).kind;
        }
        let known = PLAIN
            .map(|plain| plain.0)
            .into_iter()
            .chain(Drawn::ALL.map(Drawn::name))
            .chain(self.types.keys().chain(self.enums.keys()).copied());
        let hint = hints::nearest(text, known)
            .unwrap_or_else(|| "A collection names what it holds, as in array<float>.".to_owned());
        self.report(Mistake::new(*span, format!("There is no type “{text}”.")).help(hint)).kind
    }

    /// Its place and its type.
    pub fn field(&self, owner: &Type, name: &str) -> Option<(u32, Type)> {
        let Type::Object(owner) = owner else { return None };
        let mut fields = (0..).zip(self.types.get(&**owner)?.iter());
        fields.find(|(_, field)| field.name == name).map(|(place, field)| (place, field.kind.clone()))
    }

    /// The object, and the place and the type of its field.
    pub fn field_of(&mut self, owner: &'a Expression, member: &Name) -> Option<(Value, u32, Type)> {
        let object = self.single(owner);
        if let Some((place, kind)) = self.field(&object.kind, &member.text) {
            return Some((object, place, kind));
        }
        let fields = if let Type::Object(name) = &object.kind { self.types.get(&**name).cloned() } else { None };
        let hint =
            fields.map(|fields| format!("It has {}.", crate::text::list(fields.iter().map(|field| field.name), "and")));
        let message =
            format!("{} has no field “{}”.", crate::text::sentence_case(&object.kind.with_article()), member.text);
        if object.kind != Type::Unknown {
            self.report(Mistake::new(member.span, message).help(hint));
        }
        None
    }

    /// The place of the field that a collection's objects are sorted by, under the type of what is compared.
    pub fn sort_field(&mut self, collection: &Value, chosen: &Value) -> Value {
        let (mut place, mut kind) = (0, collection.kind.item().clone());
        if let Type::Object(name) = &kind {
            let fields = self.types[&**name].clone();
            let found = self.known(chosen).and_then(|value| match chosen.kind {
                Type::Text => fields.iter().position(|field| field.name == self.program.heap.text(value)),
                Type::Int => (0..fields.len()).find(|&place| place as f64 == value),
                _ => None,
            });
            let Some(found) = found else {
                let message = format!("“sort_field” must be the constant name or index of a field of {name}.");
                let hint = format!("It has {}.", crate::text::list(fields.iter().map(|field| field.name), "and"));
                return self.report(Mistake::new(self.span, message).help(hint));
            };
            (place, kind) = (found, fields[found].kind.clone());
        }
        if !kind.is_number() && !kind.is_open() && kind != Type::Text {
            let message = format!("Only numbers and texts can be sorted, not {}.", kind.with_article());
            return self.report(Mistake::new(self.span, message).advise("For objects, name a field with sort_field."));
        }
        self.constant(place as f64, kind)
    }

    /// What follows a dot, where the whole is no built-in variable.
    pub fn member(&mut self, whole: &'a Expression, owner: &'a Expression, member: &Name) -> Value {
        if let Form::Name(name) = &owner.form
            && let Some(own) = self.enums.get(name.as_str()).cloned()
            && self
                .own_variable(name)
                .is_none_or(|variable| self.field(&self.variables[variable].value.kind, &member.text).is_none())
        {
            let Some(place) = own.members.iter().position(|known| known.0 == member.text) else {
                let hint = format!("It has {}.", crate::text::list(own.members.iter().map(|known| &known.0), "and"));
                return self
                    .report(Mistake::new(member.span, format!("{name} has no member “{}”.", member.text)).help(hint));
            };
            return self.constant(place as f64, Type::Enum(own));
        }
        if let Some(path) = whole.path() {
            let root = path.split('.').next().unwrap_or_default();
            let kind = self.own_variable(root).map(|variable| &self.variables[variable].value.kind);
            if !matches!(kind, Some(Type::Object(_) | Type::Unknown)) && !self.enums.contains_key(root) {
                return self.unknown_name(&path, false, whole.span);
            }
        }
        let Some((object, place, kind)) = self.field_of(owner, member) else { return Value::unknown() };
        self.produce(Code::Field, &[object.register, place, kind.is_shared().into()], kind, When::EachBar)
    }

    pub fn copy_object(&mut self, object: &Value) -> Value {
        self.produce(Code::CopyObject, &[object.register], object.kind.clone(), When::EachBar)
    }

    pub fn call_on_type(&mut self, name: &str, function: &Name, given: &[Given]) -> Value {
        let (kind, fields) = (Type::Object(name.into()), self.types[name].clone());
        match (function.text.as_str(), given) {
            ("new", _) => {}
            ("copy", [object]) => {
                let object = self.convert(object.value.clone(), &kind, object.span, "What is copied");
                return self.copy_object(&object);
            }
            _ => {
                let help = format!("A type has {name}.new(…) and {name}.copy(object).");
                return self.report(Mistake::new(function.span, format!("{name} has no such function.")).help(help));
            }
        }
        let names: Vec<&str> = fields.iter().map(|field| field.name).collect();
        let places = match arrange(given, names.len(), false, self.version(), |name| {
            names.iter().position(|own| *own == name)
        }) {
            Ok(places) => places,
            Err(misfit) => {
                let (title, usage) = (format!("{name}.new"), format!("{name}.new({})", names.join(", ")));
                return self.report(explain(misfit, &title, given, &names, &usage, self.span));
            }
        };
        self.size += fields.len();
        let object =
            Value { is_fresh: false, ..self.produce(Code::NewObject, &[0, fields.len() as u32], kind, When::EachBar) };
        for ((place, field), argument) in (0..).zip(&*fields).zip(places) {
            let (value, span) = match (argument, field.default) {
                (Some(argument), _) => (given[argument].value.clone(), given[argument].span),
                (_, Some(default)) => (self.single(default), default.span),
                _ if field.kind == Type::Bool => (Value::unknown().typed(Type::Na), self.span),
                _ => continue,
            };
            let value = self.convert(value, &field.kind, span, &format!("“{}”", field.name));
            self.emit(Code::SetField, field.kind.is_shared().into(), &[object.register, place, value.register]);
        }
        object
    }
}
