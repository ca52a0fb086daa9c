use crate::study::*;

const MODE: Setting<str> = Setting::choice("mode", "Read it as", &["side", "exposure"]);

pub const STUDY: BuiltIn = BuiltIn {
    id: "signal-column",
    title: "Signal column",
    family: Family::Signals,
    summary: "Tests a signal from your own spreadsheet or notebook",
    help: "Trades a column that you made. Its sign is the side, and 0 is flat, as it is before the first bar. Orders \
           go out when the side changes, so after a stop it waits for the next change. As an exposure, the column is \
           a target share of equity: 1 is fully long, and −0.5 is half short. A blank cell keeps the last value. A \
           row's signal is acted on at the next open, so it may use that row's close.",
    settings: &[&MODE],
    inputs: &[Input::new(
        "signal",
        "Signal",
        "a column of your own, in the price file or another: positive for long, negative for short and 0 for flat",
    )
    .named(&["signal", "signals", "position", "exposure"])
    .required()],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (signal, is_exposure, mut last) = (cx.required("signal")?, cx.get(MODE) == "exposure", 0.0);
    let mut report = cx.trade(|bar, broker| {
        let now = signal[bar.index];
        if now.is_nan() {
            return false;
        }
        let before = std::mem::replace(&mut last, now);
        if is_exposure && now != before {
            broker.target(now);
        } else if Side::of(now) != Side::of(before) {
            match Side::of(now) {
                Some(side) => broker.enter(side),
                None => broker.exit(),
            }
        }
        true
    })?;
    report.plot(Pane::new("Signal", Unit::Auto).weighing(0.7), "signal", "Signal", signal).stroke(Stroke::Step);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    fn traded(closes: &[f64], signal: &[f64], settings: &str) -> Vec<(usize, f64, f64)> {
        fills(&try_run("signal-column", &[("", &closes_of(closes)), ("signal", &closes_of(signal))], settings).unwrap())
    }

    #[test]
    fn after_a_stop_it_waits_for_the_next_change() {
        let fills = traded(
            &[10.0, 10.0, 8.0, 8.0, 8.0, 8.0],
            &[1.0, 2.0, 1.0, 3.0, -1.0, -1.0],
            "size_mode=units size=1 stop_loss_pct=5",
        );
        assert_eq!(fills, [(1, 1.0, 10.0), (2, -1.0, 8.0), (5, -1.0, 8.0)]);
    }

    #[test]
    fn an_exposure_is_a_share_of_equity() {
        let fills = traded(&[10.0, 20.0, 20.0], &[0.5, 0.5, -1.0], "mode=exposure capital=100 fill=close");
        assert_eq!(fills, [(0, 5.0, 10.0), (2, -12.5, 20.0)]);
    }
}
