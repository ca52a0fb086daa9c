//! Each kind of error, as people see it. `INSTA_UPDATE=always cargo test pine::tests::errors` rewrites the snapshots.

use crate::pine::testing::failure;

fn shown(scripts: &[&str]) -> String {
    scripts.iter().map(|lines| failure(lines)).collect::<Vec<_>>().join("\n\n----\n\n")
}

#[test]
fn syntax() {
    insta::assert_snapshot!(shown(&[
        "x = (1 + 2\nplot(x)",
        "x = 'open\nplot(close)",
        "x = close > 1 && close < 2",
        "x = #12345",
        "x = 1 +\nplot(x))",
        "if close = 1\n    x = 2",
        "if close > 1\nplot(close)",
        "if close > 1\n  x = 2",
        "x = 1\n    y = 2",
        "for k = 1 until 3\n    x = k",
        "enum Way\n    up = 1",
        "//@version=9\nplot(close)",
        "x = 1 +* 2\ny = (3 4)\nplot(x + y)",
    ]));
}

#[test]
fn names() {
    insta::assert_snapshot!(shown(&[
        "length = 3\nplot(lenght + clsoe)",
        "plot(nothing_like_it(1))",
        "plot(fixnan)\nplot(close())",
        "x = 1\nx = 2",
        "y := 1",
        "x = 1\nf() =>\n    x := 2\nf()",
        "close[1] := 3",
        "f(n) => f(n - 1)\nplot(f(1))",
        "unused(a) => a + b\nplot(close)",
        "flaot x = 1",
        "break",
        "if close > 1\n    f() => 1",
        "type A\n    float x\nenum A\n    b",
        "type A\n    x",
        "type A\n    float x\na = A.new()\nplot(a.y)\na.grow()\nA.make()",
        "enum Way\n    up\nx = Way.down",
        "indicator('a')\nindicator('b')",
        "// Neither indicator( nor the other.\nx = close",
    ]));
}

#[test]
fn versions() {
    insta::assert_snapshot!(shown(&[
        "//@version=5\nplot(sma(close, 3))",
        "//@version=3\nplot(bar_index)",
        "//@version=4\nplot(n)",
        "//@version=5\nplot(iff(true, 1, 2))",
        "//@version=4\nx = input.int(1)",
        "//@version=3\nvar x = 1",
        "//@version=3\nx = nz(x[1]) + 1",
        "if close\n    x = 1",
    ]));
}

#[test]
fn types_and_calls() {
    insta::assert_snapshot!(shown(&[
        "x = 'a' + 1\ny = 1 == 'a'\nz = true * 2",
        "x = close > 1 ? 1 : 'a'",
        "string s = 1\nx = 1.0\nx := 'a'",
        "x = ta.sma('close', 3)",
        "x = ta.sma(close)",
        "x = ta.sma(close, 3, 4)",
        "x = ta.sma(close, lenght = 3)",
        "x = ta.sma(close, 3, source = open)",
        "f(float a) => [a, a]\nx = f(1)\n[p, q, r] = f(2)\ny = f('a')",
        "x = runtime.error('a')",
        "x = if close > 1\n    1\nelse\n    'a'",
        "x = (1)(2)",
        "for item in close\n    x = item",
        "if close > 1\n    plot(close)",
        "x = input.bool(close > 1)",
        "plot(close[-1])",
    ]));
}

#[test]
fn what_is_not_implemented_or_lacking() {
    insta::assert_snapshot!(shown(&[
        "plot(request.security(ticker.renko(syminfo.tickerid, 'ATR', 10), 'D', close))",
        "strategy.entry('b', strategy.long)",
        "plot(request.security('AMEX:SPY', 'D', close))",
        "plot(request.security(syminfo.tickerid, '60', close))",
        "plot(request.security(syminfo.tickerid, 'W', array.from(1).get(1)))",
        "import someone/tools/1 as t\nplot(t.f(close))",
    ]));
}

#[test]
fn at_run_time() {
    insta::assert_snapshot!(shown(&[
        "if close > 1\n    runtime.error('Too <b>high</b>')",
        "plot(close[1 - bar_index])",
        "type A\n    float x\nA a = na\nplot(a.x)",
        "a = array.from(1, 2)\nplot(a.get(bar_index))",
    ]));
}

#[test]
fn limits() {
    let doubling: String = (1..40).map(|level| format!("f{level}(x) => f{0}(x) + f{0}(x)\n", level - 1)).collect();
    let chained: String = (1..300).map(|level| format!("f{level}(x) => f{}(x)\n", level - 1)).collect();
    let history = "x = close + 1\nplot(x[bar_index])";
    let far = crate::pine::testing::try_script(history, &crate::testing::closes_of(&[1.0; 20_100]), "")
        .map(drop)
        .unwrap_err();
    insta::assert_snapshot!(
        shown(&[
            &format!("// {}", "x".repeat(1 << 20)),
            &format!("x = {}1{}", "(".repeat(201), ")".repeat(201)),
            &format!("f0(x) => x\n{chained}plot(f299(close))"),
            &format!("f0(x) => x\n{doubling}plot(f39(close))"),
            "while true\n    x = 1",
            "a = array.new<float>(60000)\na.concat(a.copy())",
            "s = 'x'\nfor k = 1 to 20\n    s += s",
            &format!(
                "var all = array.new<array<float>>()\nif bar_index >= 0\n{}",
                "    all.push(array.new<float>(100000))\n".repeat(25)
            ),
        ]) + &format!("\n\n----\n\n{far}")
    );
}
