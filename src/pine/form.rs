//! A script's inputs as settings, and the settings' values back into its registers.

use super::check::PRICES;
use super::machine::program::{Constant, Input, InputForm, Program};
use super::machine::{Heap, Hours, Market, NA, Timeframe, Type};
use crate::error::{Error, Result};
use crate::series::{Bars, calendar};
use crate::study::{Context, Declared, Declares, InputSpec, Setting, SettingKind, SettingSpec, Value, price, trading};
use crate::text::{excerpt, sentence_case};
use std::collections::HashSet;

pub const GROUP: &str = "Symbol";
const SYMBOL: Setting<str> =
    Setting::words("symbol", "Symbol").or_blank("the series' name").under(GROUP).help("What syminfo.ticker gives.");
const TICK: Setting<Option<f64>> =
    trading::TICK.under(GROUP).help("The smallest price step. By default, that of the file's prices.");

/// What every script has beside its inputs.
pub const SHARED: Declared = &[&SYMBOL, &TICK, &trading::POINT_VALUE.under(GROUP), &trading::LOT.under(GROUP)];

/// For each input, its setting; and for each source, the input that can replace it.
pub fn specs(program: &Program) -> (Vec<SettingSpec>, Vec<InputSpec>) {
    let (mut settings, mut inputs, mut taken) = (Vec::<SettingSpec>::new(), Vec::new(), HashSet::new());
    for (number, input) in (1..).zip(&program.inputs) {
        let name = input.variable.clone().unwrap_or_else(|| format!("input_{number}"));
        let mut key = format!("input.{name}");
        let mut repeats = 2..;
        while !taken.insert(key.clone()) {
            key = format!("input.{name}_{}", if taken.len() > 500 { number } else { repeats.next().unwrap_or(number) });
        }
        let title = input.terms.text("title").map(str::trim).filter(|title| title.chars().any(char::is_alphanumeric));
        let setting = SettingSpec {
            key,
            label: title.map_or_else(|| sentence_case(&name), |title| excerpt(title, 200)),
            help: input.terms.text("tooltip").unwrap_or_default().chars().take(2000).collect(),
            group: excerpt(input.terms.text("group").unwrap_or_default().trim(), 200),
            ..field(input)
        };
        if setting.kind == SettingKind::Source {
            let (key, label) = (setting.key.clone(), setting.label.clone());
            inputs.push(InputSpec { key, label, group: setting.group.clone(), ..price::SOURCE_INPUT.spec() });
        }
        settings.push(setting);
    }
    (settings, inputs)
}

fn field(Input { kind, form, terms, .. }: &Input) -> SettingSpec {
    let written = |constant: &Constant| match (constant, kind) {
        (Constant::Number(place), Type::Enum(own)) => own.members.get(*place as usize).cloned().unwrap_or_default(),
        (Constant::Number(number), _) => (number.to_string(), number.to_string()),
        (Constant::Text(text), _) => (text.clone(), text.clone()),
        (Constant::Color(color), _) => (format!("#{color:08x}"), String::new()),
        _ => Default::default(),
    };
    let (default, plain) = (terms.get("defval"), Setting::words("", "").spec());
    let text = default.map(|default| written(default).0);
    let as_text = |kind| SettingSpec { kind, default: text.clone().map_or(Value::None, Value::Text), ..plain.clone() };
    let mut choices: Vec<(String, String)> = match (terms.get("options"), kind, form) {
        (_, _, InputForm::Source(_)) => PRICES.map(|price| (price.to_owned(), price.to_owned())).into(),
        (Some(Constant::List(options)), Type::Int | Type::Float | Type::Text | Type::Enum(_), _) => {
            options.iter().map(written).collect()
        }
        (_, Type::Enum(own), _) => own.members.clone(),
        _ => Vec::new(),
    };
    if !choices.is_empty() {
        choices.extend(default.map(written).filter(|own| !choices.contains(own)));
        let kind = if matches!(form, InputForm::Source(_)) { SettingKind::Source } else { SettingKind::Choice };
        return SettingSpec {
            default: Value::Text(text.clone().unwrap_or_else(|| choices[0].0.clone())),
            choices,
            ..as_text(kind)
        };
    }
    let blank = default.is_none().then(|| "na".to_owned());
    let date = terms.number("defval").map(|time| calendar::iso(time as i64).replace('Z', ""));
    match (kind, form, date.filter(|date| calendar::parse(date).is_some())) {
        (_, InputForm::Time(_) | InputForm::WallTime(_), Some(date)) => SettingSpec {
            timed: true,
            default: Value::Text(date.strip_suffix(":00").unwrap_or(&date).to_owned()),
            ..as_text(SettingKind::Date)
        },
        (Type::Bool, ..) => Setting::flag("", "", terms.flag("defval")).spec(),
        (Type::Color, ..) => SettingSpec { blank, ..as_text(SettingKind::Color) },
        (Type::Text, ..) => SettingSpec { default: Value::Text(text.clone().unwrap_or_default()), ..plain.clone() },
        _ => SettingSpec { blank, ..number(*kind == Type::Int, terms) },
    }
}

fn number(is_whole: bool, terms: &super::machine::program::Constants) -> SettingSpec {
    let (default, most) = (terms.number("defval"), SettingSpec::LARGEST);
    let value = default.unwrap_or(0.0);
    let is_whole = is_whole && value.fract() == 0.0;
    // A default outside its own range is the author's slip, and still runs.
    let (min, max) =
        (terms.number("minval").unwrap_or(-most).min(value), terms.number("maxval").unwrap_or(most).max(value));
    let step =
        terms.number("step").filter(|&step| step > 0.0 && (!is_whole || step.fract() == 0.0)).unwrap_or_else(|| {
            if is_whole {
                1.0
            } else {
                10f64.powi(
                    (crate::text::whole_digits(value) - 2).min(-i32::from(crate::text::decimals_of(value, 8))).min(0),
                )
            }
        });
    // The slider has the whole range if that is near enough, and else a few times the default.
    let reach = (4.0 * value.abs()).max(if is_whole { 50.0 } else { 20.0 * step });
    let to = if max <= 2.0 * reach { max } else { reach.max(min + reach).min(max) };
    let from = match () {
        () if min >= -2.0 * reach => min,
        () if value > 0.0 => step.min(value),
        () => -reach,
    };
    SettingSpec {
        kind: if is_whole { SettingKind::Integer } else { SettingKind::Number },
        default: default.map_or(Value::None, Value::Number),
        slider: (from < to && value.abs() < 1e9).then_some([from, to.min(from + 4.0 * reach), step]),
        ..SettingSpec { min, max, ..Setting::number("", "", 0.0).spec() }
    }
}

/// The file's price step or, where its decimals are only noise, the usual one for such a price.
pub fn tick_of(bars: &Bars) -> f64 {
    let size = bars.close.latest().abs();
    let is_noise = bars.adjusted || i32::from(bars.decimals) + crate::text::whole_digits(size) > 7;
    if is_noise {
        return if size >= 1.0 { 0.01 } else { 10f64.powi(4 - crate::text::whole_digits(size)).recip() };
    }
    let scale = 10f64.powi(bars.decimals.into());
    let prices =
        bars.finest().close.iter().chain(&*bars.finest().open).map(|price| (price * scale).round().abs() as u64);
    let divisor = |mut a: u64, mut b: u64| {
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a
    };
    // A few round prices say nothing of the step.
    let common = |so_far, price| Some(divisor(so_far, price)).filter(|&common| common != 1);
    let steps = prices.take(20_000).try_fold(0, common).filter(|_| bars.finest().len() >= 100);
    let steps = steps.unwrap_or(1).clamp(1, 1000);
    steps as f64 / scale
}

/// The registers and the heap that a run starts with.
pub fn fill(program: &Program, cx: &Context) -> Result<(Vec<f64>, Heap)> {
    let (mut registers, mut heap) = (program.registers.clone(), program.heap.clone());
    for (input, (key, value)) in program.inputs.iter().zip(cx.all()) {
        let (register, text) = match input.form {
            InputForm::Source(_) => continue,
            InputForm::Value(register) | InputForm::Time(register) | InputForm::WallTime(register) => {
                (register as usize, value.text())
            }
        };
        registers[register] = match (value, &input.kind) {
            (Value::None, _) => NA,
            (Value::Flag(flag), _) => f64::from(*flag),
            (Value::Number(number), _) => *number,
            (_, Type::Text) => {
                heap.new_text(text).map_err(|fault| Error::at(key, format!("is too long. {}", fault.message())))?
            }
            (_, Type::Color) => crate::text::color_of(text).map_or(NA, f64::from),
            (_, Type::Enum(own)) => {
                own.members.iter().position(|member| member.0 == text).map_or(NA, |place| place as f64)
            }
            _ if matches!(input.form, InputForm::WallTime(_)) => {
                calendar::parse(text).map_or(NA, |wall| cx.bars.zone.instant(wall) as f64)
            }
            _ => text.parse().ok().or_else(|| Some(calendar::parse(text)? as f64)).unwrap_or(NA),
        };
    }
    Ok((registers, heap))
}

pub fn market(program: &Program, cx: &Context) -> Result<Market> {
    let sources = program.inputs.iter().zip(cx.all()).filter(|(input, _)| matches!(input.form, InputForm::Source(_)));
    let source = |(_, (key, value)): (_, (&str, &Value))| match (cx.input(key), value.text()) {
        (Some(_), _) => cx.required(key),
        (_, "volume") => Ok(cx.bars.volume.clone().unwrap_or_else(|| cx.bars.close.map(|_| NA))),
        (_, kind) => Ok(price::price_of(cx.bars, kind)),
    };
    let symbol = Some(cx.get(SYMBOL)).filter(|symbol| !symbol.is_empty()).unwrap_or(&cx.bars.name).to_owned();
    Ok(Market {
        bars: cx.bars.clone(),
        hours: Hours::of(cx.bars),
        main: (symbol.clone(), Timeframe::of(cx.bars.interval)),
        symbol,
        tick: cx.get(TICK).unwrap_or_else(|| tick_of(cx.bars)),
        point_value: cx.get(trading::POINT_VALUE),
        lot: cx.get(trading::LOT),
        sources: sources.map(source).collect::<Result<_>>()?,
    })
}
