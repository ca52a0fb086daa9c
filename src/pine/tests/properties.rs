//! No text makes the lexer, the parser, the checker or the machine panic, overflow the stack or hang.

use super::examples;
use crate::pine::library::index;
use crate::pine::library::signature::{Pattern, Signature};
use crate::pine::machine::Type;
use crate::pine::testing::{failure, try_script};
use crate::testing::{seeded, walk};
use proptest::prelude::*;
use proptest::sample::{Index, select};

fn survives(source: &str) {
    crate::pine::diagnose(source, &[("Itself", source)])
        .iter()
        .for_each(|found| assert!(found.from <= found.to && found.line > 0));
    if let Err(error) = try_script(source, &walk(1, 6), "") {
        // A declared timeframe is the default of a setting, which takes the blame.
        assert!(
            ["test.pine:", "“script_timeframe”"].iter().any(|start| error.to_string().starts_with(start)),
            "{error}"
        );
    }
}

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "\n", "\n", "\n    ", "\n        ", "\n  ", "(", ")", "[", "]", ",", ".", "=", ":=", "+=", "=>", "?", ":", "+", "-", "/", "<", ">", "==",
    "and", "not", "if", "else", "for", "to", "by", "in", "while", "switch", "break", "continue", "var", "type", "enum", "method", "import",
    "x", "x", "y", "f", "A", "new", "float", "array", "close", "na", "true", "0", "1", "2.5", "1e999", "'a'", "\"", "#ff0000", "//", "é",
    "x = 1", "f(x) => x", "plot(", "input(", "ta.sma(", "array.new<float>(", "f(",
];

/// Values at the edges of a type.
fn odd(pattern: &Pattern) -> Vec<String> {
    let numbers = ["na", "0", "1", "-1", "2", "2.5", "1e15", "-1e300", "1e308 * 10", "bar_index", "close", "99999"];
    let each = |all: &[&str]| all.iter().map(|&value| value.to_owned()).collect();
    match pattern {
        Pattern::Exact(Type::Bool) => each(&["true", "false", "close > open"]),
        Pattern::Exact(Type::Color) => each(&["#10203040", "color(na)"]),
        Pattern::Exact(Type::Text) => each(&[
            "''",
            "'é😀'",
            "string(na)",
            "'D'",
            "'60'",
            "'{0,number,#.#}{9'",
            "'0930-1600:23'",
            "'(a*)*['",
            "'UTC+3'",
        ]),
        Pattern::Exact(Type::Plot) => each(&["drawn"]),
        Pattern::Exact(Type::Hline) => each(&["level"]),
        Pattern::Exact(Type::Drawn(kind)) => {
            let made =
                ["line.new(0, 1, 2, 3)", "label.new(0, 1)", "box.new(0, 1, 2, 3)", "na", "na", "table.new('', 2, 2)"];
            each(&[made[*kind as usize], made[*kind as usize], "na"])
        }
        Pattern::Exact(Type::Object(_)) => each(&["chart.point.now()", "chart.point.new(1e300, -1e300, na)", "na"]),
        Pattern::Array(item) if matches!(**item, Pattern::Exact(Type::Object(_))) => {
            each(&["array.new<chart.point>(2)", "array.from(chart.point.now())", "na"])
        }
        Pattern::Array(_) => each(&[
            "array.new<float>()",
            "list",
            "list.slice(1, 2)",
            "no_list",
            "array.from('b', 'a')",
            "array.from(true)",
        ]),
        Pattern::Matrix(_) => {
            each(&["matrix.new<float>()", "matrix.new<float>(2, 0)", "grid", "matrix.new<float>(2, 3)", "no_grid"])
        }
        Pattern::Map(_) => each(&["map.new<float, float>()", "no_map"]),
        _ => each(&numbers),
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_text(text in "\\PC{0,60}|[ -~\n\r\t]{0,200}") {
        survives(&text);
    }

    #[test]
    fn any_words(version in 1..=6u8, words in prop::collection::vec(select(WORDS), 0..40)) {
        survives(&format!("//@version={version}\n{}", words.join(" ").replace("\n ", "\n")));
    }

    #[test]
    fn any_damage_to_an_example(example: Index, cuts in prop::collection::vec((any::<Index>(), 0..12usize, select(WORDS)), 1..4)) {
        let all = examples::all();
        let mut letters: Vec<char> = if all.is_empty() { vec![' '] } else { example.get(&all).1.chars().collect() };
        for (at, len, word) in cuts {
            let at = at.index(letters.len());
            letters.splice(at..letters.len().min(at + len), word.chars());
        }
        survives(&String::from_iter(letters));
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn any_arguments_to_any_built_in(picks: [Index; 24]) {
        let given = "list = array.from(3.0, na, 1)\ngrid = matrix.new<float>(2, 2, 1)\narray<float> no_list = na\nmatrix<float> no_grid = na\n\
                     map<float, float> no_map = na\ndrawn = plot(close)\nlevel = hline(1)\n";
        for built_in in index::all().filter(|built_in| built_in.is_function() && !built_in.name().starts_with("indicator")) {
            let (parameters, (name, versions)) = (Signature::read(built_in.signature).parameters, built_in.names().next().unwrap());
            let arguments: Vec<String> = parameters.iter().zip(&picks).map(|(parameter, pick)| pick.get(&odd(&parameter.pattern)).clone()).collect();
            survives(&format!("//@version={}\n{}{name}({})", versions.end(), if *versions.end() < 5 { "" } else { given }, arguments.join(", ")));
        }
    }
}

#[test]
fn the_deepest_nesting_fits_the_stack() {
    let blocks = |depth: usize| {
        (0..depth).map(|level| format!("{}if close > 0\n", "\t".repeat(level))).collect::<String>()
            + &"\t".repeat(depth)
            + "x = 1"
    };
    let around =
        |depth: usize, before: &str, after: &str| format!("x = {}close{}", before.repeat(depth), after.repeat(depth));
    let all = |depth| {
        [
            blocks(depth),
            around(depth, "nz(", ")"),
            around(depth, "-", ""),
            around(depth, "", "[1]"),
            around(depth, "(1 + ", ")"),
            around(depth, "close > 1 ? ", " : 1"),
        ]
    };
    all(95).into_iter().chain(all(195)).for_each(|source| survives(&source));
    all(2000)
        .iter()
        .skip(1)
        .chain([&blocks(300)])
        .for_each(|source| assert!(failure(source).contains("nesting"), "{source:.20}"));
}
