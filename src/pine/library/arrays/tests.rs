use crate::pine::testing::*;
use crate::testing::{NAN, assert_all_close, seeded};
use proptest::prelude::*;

const START: &str = "a = array.from(4, 9, 2, 7)\nint none = na";

/// The items of `a` after some lines.
#[track_caller]
fn after(lines: &str) -> String {
    text(&format!("{START}\n{lines}\na.join(' ')"))
}

#[track_caller]
fn gives(start: &str, cases: &[(&str, f64)]) {
    for (expression, want) in cases {
        let got = number(&format!("{start}\n{expression}"));
        assert!((got - want).abs() < 1e-12 || got.is_nan() && want.is_nan(), "{expression} is {got}, not {want}");
    }
}

#[test]
fn items_are_changed_added_and_removed() {
    for (lines, want) in [
        ("a.set(1, 5)\na.set(-1, 6)\na.set(none, 0)", "4 5 2 6"),
        ("a.push(1)\na.unshift(3)", "3 4 9 2 7 1"),
        ("a.insert(4, 1)\na.insert(-5, 3)\na.insert(2, 0)\na.insert(none, 8)", "3 4 0 9 2 7 1 8"),
        ("a.unshift(a.pop())\na.push(a.remove(-2))\na.remove(none)", "7 4 2 9"),
        ("a.push(a.shift())", "9 2 7 4"),
        ("a.fill(0, 1, 3)\na.fill(5, 3, 1)", "4 0 0 7"),
        ("a.concat(a).reverse()", "7 2 9 4 7 2 9 4"),
        ("a.copy().clear()", "4 9 2 7"),
        ("a.clear()", ""),
        ("a := array.new_int(2, 3).concat(array.new<int>(1)).concat(array.new_int(none))", "3 3 NaN"),
    ] {
        assert_eq!(after(lines), want, "{lines}");
    }
    gives(
        START,
        &[("a.first()", 4.0), ("a.last()", 7.0), ("a.get(-4)", 4.0), ("a.get(3 / 2)", 9.0), ("a.get(none)", NAN)],
    );
    gives("", &[("array.new_bool(2).indexof(false)", 0.0)]);
    gives("//@version=4\na = array.new_float(size = 2, initial_value = 1.5)", &[("array.get(id = a, index = 1)", 1.5)]);
}

#[test]
fn a_slice_is_a_window_on_its_array() {
    for (lines, want) in [
        ("s.set(0, 5)", "4 5 2 7"),
        ("s.push(1)\ns.push(s.size())\ns.unshift(0)", "4 0 9 2 1 3 7"),
        ("s.pop()\na.push(s.last())", "4 9 7 9"),
        ("s.clear()\ns.push(1)", "4 1 7"),
        ("s.sort()", "4 2 9 7"),
        ("s.concat(a)", "4 9 2 4 9 2 7 7"),
        ("s.slice(1, 2).fill(0)", "4 9 0 7"),
        ("a.shift()\na := s", "2 7"),
    ] {
        assert_eq!(after(&format!("s = a.slice(1, 3)\n{lines}")), want, "{lines}");
    }
}

#[test]
fn searches_find_their_places() {
    gives(
        "a = array.from(10, 20, 20, 20, 30)",
        &[
            ("a.indexof(20)", 1.0),
            ("a.lastindexof(20)", 3.0),
            ("a.indexof(5)", -1.0),
            ("a.includes(30) ? 1 : 0", 1.0),
            ("array.from(0.1 + 0.2).indexof(0.3)", 0.0),
            ("array.from('a', 'b').indexof('b')", 1.0),
            ("a.binary_search(20)", 2.0),
            ("a.binary_search(25)", -1.0),
            ("a.binary_search_leftmost(20)", 1.0),
            ("a.binary_search_leftmost(25)", 3.0),
            ("a.binary_search_leftmost(5)", 0.0),
            ("a.binary_search_rightmost(20)", 3.0),
            ("a.binary_search_rightmost(35)", 5.0),
            ("a.every() and array.from(false, true).some() ? 1 : 0", 1.0),
            ("array.new_bool().every() or array.from(1, 0).every() or array.from(0).some() ? 1 : 0", 0.0),
        ],
    );
}

#[test]
fn numbers_texts_and_objects_are_sorted() {
    assert_eq!(after("a.unshift(none)\na.sort()"), "2 4 7 9 NaN");
    assert_eq!(after("a.push(none)\na.sort(order.descending)"), "NaN 9 7 4 2");
    assert_eq!(after("a := array.from(none, none, 5, 1).sort_indices()"), "3 2 0 1");
    assert_eq!(after("a := array.from('b', 'ab', string(na), 'B').sort_indices()"), "2 3 1 0");
    assert_eq!(text("a = array.from('b', 'c', 'a')\na.sort(order.descending)\na.join()"), "cba");
    let pets = "type Pet\n    int age\n    string name\n    color coat\n\
                pets = array.from(Pet.new(3, 'Cy'), Pet.new(1, 'Bo'), Pet.new(2, 'Al'))";
    for (arguments, want) in [("", "120"), ("sort_field = 'name'", "210"), ("order.descending, 1", "012")] {
        assert_eq!(text(&format!("{pets}\npets.sort_indices({arguments}).join()")), want);
    }
    assert_eq!(text(&format!("{pets}\npets.sort()\npets.first().name")), "Bo");
    for (lines, want) in [
        ("pets.sort(sort_field = 'size')", "index of a field of Pet"),
        ("pets.sort(sort_field = bar_index)", "must be the constant"),
        ("pets.sort(sort_field = 2)", "not a color"),
        ("pets.push(na)\npets.sort()", "An object among these is na"),
    ] {
        let message = failure(&format!("{pets}\n{lines}\nplot(1)"));
        assert!(message.contains(want), "{message}");
    }
}

#[test]
fn figures_skip_na() {
    gives(
        "a = array.from(4.0, na, 9, 2, 9)",
        &[
            ("a.sum()", 24.0),
            ("a.avg()", 6.0),
            ("a.min()", 2.0),
            ("a.min(1)", 4.0),
            ("a.max()", 9.0),
            ("a.max(2)", 4.0),
            ("a.max(4)", NAN),
            ("a.range()", 7.0),
            ("a.median()", 6.5),
            ("a.mode()", 9.0),
            ("array.from(3, 3, 1, 1, 2).mode()", 1.0),
            ("a.variance()", 38.0 / 4.0),
            ("a.stdev(false)", (38.0_f64 / 3.0).sqrt()),
            ("a.covariance(array.from(1, 50, 2, 3, 6))", 10.0 / 4.0),
            ("a.standardize().get(0)", -2.0 / 9.5_f64.sqrt()),
            ("a.standardize().get(1)", NAN),
            ("array.from(0.1, 0.1, 0.1).standardize().sum()", 3.0),
            ("array.from(-2, 3).abs().sum()", 5.0),
            ("a.percentile_nearest_rank(40)", 4.0),
            ("a.percentile_nearest_rank(81)", NAN),
            ("a.percentile_linear_interpolation(30)", 4.0),
            ("a.percentile_linear_interpolation(35)", NAN),
            ("array.from(4, 9, 2, 7).percentile_linear_interpolation(43.75)", 4.75),
            ("a.percentrank(2)", 75.0),
        ],
    );
    for figure in ["sum()", "avg()", "min()", "range()", "median()", "mode()", "stdev()", "percentrank(0)"]
        .into_iter()
        .chain(["percentile_nearest_rank(50)", "percentile_linear_interpolation(50)", "covariance(a)"])
    {
        gives("a = array.new_float()", &[(&format!("a.{figure}"), NAN)]);
        gives("a = array.new_float(2)", &[(&format!("a.{figure}"), NAN)]);
    }
    let window = "var a = array.new_float(2)\na.push(close)\na.shift()\nplot(a.avg())";
    assert_all_close(&plotted(window, &[1.0, 3.0, 7.0]), &[1.0, 2.0, 5.0]);
}

#[test]
fn errors_name_the_index_and_the_size() {
    for (lines, want) in [
        ("a.get(4)", "Index 4 is outside an array of size 4."),
        ("a.set(-5, 1)", "Index -5 is outside an array of size 4."),
        ("a.insert(5, 1)", "Index 5 is outside"),
        ("a.get(4294967296)", "Index 4294967296 is outside"),
        ("a.fill(1, 0, 5)", "Index 5 is outside"),
        ("a.slice(4, 4)", "Index 4 is outside"),
        ("a.slice(3, 1)", "cannot start at index 3 and end at 1"),
        ("s = a.slice(2, 4)\na.pop()\ns.get(0)", "whose size is now 3"),
        ("a.clear()\na.shift()", "array.shift needs an item"),
        ("a := na\na.push(1)", "This array is na."),
        ("array.new_int(-1)", "cannot be negative"),
        ("a.percentile_nearest_rank(101)", "from 0 to 100"),
        ("a.covariance(array.from(1))", "sizes 4 and 1"),
        ("a.sort('up')", "“up” is no order"),
        ("array.new_int(1000000000000)", "limit on items"),
        ("array.new_int(100000).push(1)", "limit on items"),
        ("while true\n    a.concat(a)", "limit on items"),
        ("b = array.new_int(100000, 1)\nfor k = 1 to 1000\n    b.sum()", "limit on steps"),
        ("b = array.new_string(100000, 'long')\nb.join()", "limit on characters"),
    ] {
        let message = failure(&format!("{START}\n{lines}\nplot(1)"));
        assert!(message.contains(want), "{lines}: {message}");
    }
    assert!(failure(&format!("//@version=5\n{START}\nplot(a.get(-1))")).contains("Only from version 6"));
}

#[test]
fn maps_keep_the_order_of_their_keys() {
    let start = "m = map.new<string, int>()\nm.put('z', 1)\nm.put('a', 2)\nm.put('k', 3)";
    for (lines, want) in [
        ("m.put('z', m.put('k', 0))", "zak 320"),
        ("m.put('z', m.remove('z') + m.size())", "akz 233"),
        ("n = m.copy()\nn.put('b', 4)\nm.remove('a')\nm.put_all(n)\nm.put_all(m)", "zkab 1324"),
        ("m.clear()\nm.put('q', nz(m.get('z'), 7))", "q 7"),
        ("for [key, value] in m\n    m.put(key, m.contains(key + 'x') ? 0 : value * 2)", "zak 246"),
    ] {
        assert_eq!(text(&format!("{start}\n{lines}\nm.keys().join() + ' ' + m.values().join()")), want, "{lines}");
    }
    gives(
        "m = map.new<float, int>()\nm.put(0, 1)\nm.put(na, 2)",
        &[("m.get(-(close * 0))", 1.0), ("m.get(-close[1])", 2.0)],
    );
    assert!(failure("map<int, int> m = na\nplot(m.size())").contains("This map is na."));
    let growing = "var m = map.new<int, int>()\nfor k = 1 to 40000\n    m.put(m.size(), k)\nplot(1)";
    assert!(failure(growing).contains("limit on items"));
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn edits_through_a_slice_are_those_of_a_list(edits in prop::collection::vec((any::<bool>(), 0..20_usize), 0..20)) {
        let (mut lines, mut list) = ("s = a.slice(1, 3)".to_owned(), vec![9, 2]);
        for (is_removal, value) in edits {
            if is_removal && !list.is_empty() {
                lines += &format!("\ns.remove({})", value % list.len());
                list.remove(value % list.len());
            } else {
                lines += &format!("\ns.insert({}, {value})", value % (list.len() + 1));
                list.insert(value % (list.len() + 1), value);
            }
        }
        let want: Vec<String> = [&[4], &list[..], &[7]].concat().iter().map(usize::to_string).collect();
        prop_assert_eq!(after(&lines), want.join(" "));
    }
}
