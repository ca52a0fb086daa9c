use crate::report::profile::Profile;
use crate::study::*;

const ROWS: Setting<usize> = Setting::integer("rows", "Rows", 24).range(1.0, 500.0).slider(4.0, 100.0, 1.0);
const VALUE_AREA_PCT: Setting<f64> = Setting::number("value_area_pct", "Value area %", 70.0)
    .range(0.0, 100.0)
    .slider(0.0, 100.0, 1.0)
    .help("The share of the volume in the darker rows.");
const WIDTH_PCT: Setting<f64> = Setting::number("width_pct", "Width %", 22.0)
    .range(1.0, 100.0)
    .slider(5.0, 60.0, 1.0)
    .help("The share of the chart that the longest row takes.");
const SIDE: Setting<str> = Setting::choice("side", "Side", &["right: Right", "left: Left"]);

pub const STUDY: BuiltIn = BuiltIn {
    id: "volume-profile",
    title: "Volume profile",
    family: Family::Overlays,
    summary: "Volume by price, for the bars in view",
    help: "Divides the range of the bars in view into rows of equal height, and spreads each bar's volume evenly from \
           its low to its high. A bar that closes under its open counts as falling. The point of control (POC) is the \
           middle of the row with the most volume. The value area grows from that row by the larger of the two beside \
           it, until it holds its share. The chart and its legend follow the view, and count evenly spaced bars when \
           over 20,000 are in it. The values and the table are those of all the bars.",
    settings: &[&ROWS, &VALUE_AREA_PCT, &WIDTH_PCT, &SIDE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (bars, rows) = (cx.bars, cx.get(ROWS));
    let profile = Profile {
        columns: [&bars.open, &bars.high, &bars.low, &bars.close, cx.volume()?].map(Column::clone),
        rows,
        value_share: cx.get(VALUE_AREA_PCT) / 100.0,
        width_share: cx.get(WIDTH_PCT) / 100.0,
        on_left: cx.get(SIDE) == "left",
    };
    let range = [bars.low.iter().fold(f64::MAX, |a, b| a.min(*b)), bars.high.iter().fold(f64::MIN, |a, b| a.max(*b))];
    let tally = profile.map(|column| &column[..]).tally(0..bars.len(), 1, range);
    let tally = tally.ok_or_else(|| Error::new(format!("The volume in {} is never above zero.", bars.file)))?;
    let mut report = Report::captioned(format!("Volume profile {rows}"));
    report.draw(Pane::PRICE, Shape::Profile(profile)).label("POC");
    let names = [
        ("point_of_control", "Point of control"),
        ("value_area_high", "Value area, high"),
        ("value_area_low", "Value area, low"),
    ];
    for ((key, label), price) in names.into_iter().zip(tally.levels()) {
        report.figure("Over all the bars", key, label, Cell::number(price, Unit::Price));
    }
    let row = |(row, volumes): (usize, &[f64; 2])| {
        let prices = [row, row + 1].map(|edge| Cell::number(tally.price(edge as f64), Unit::Price));
        prices.into_iter().chain(volumes.map(|volume| Cell::number(volume, Unit::Compact))).collect()
    };
    let rows = tally.rows.iter().enumerate().rev().map(row).collect();
    report.table("rows", "Volume by price, over all the bars", &["From", "To", "Rising", "Falling"], rows);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    fn rows(report: &crate::report::Report) -> Vec<f64> {
        report.tables[0].rows.iter().rev().flatten().map(|cell| cell.value().unwrap()).collect()
    }

    #[test]
    fn a_bars_volume_is_spread_over_its_range() {
        // 10 to each row; 30 and 60, falling, to the second and third; and a flat bar's 5 to the last.
        let mut bars = ohlc_of(&[[10., 18., 10., 12.], [15., 16., 13., 14.], [18., 18., 18., 18.]]);
        bars.volume = Some(vec![40.0, 90.0, 5.0].into());
        let report = run("volume-profile", &bars, "rows=4");
        let wanted = [[10., 12., 10., 0.], [12., 14., 10., 30.], [14., 16., 10., 60.], [16., 18., 15., 0.]];
        assert_all_close(&rows(&report), wanted.as_flattened());
        // 70% of 135 is 94.5, which 70 and 40 hold.
        let levels = ["point_of_control", "value_area_high", "value_area_low"].map(|key| value(&report, key));
        assert_eq!(levels, [15.0, 16.0, 12.0]);
        assert_eq!(value(&run("volume-profile", &bars, "rows=4 value_area_pct=85"), "value_area_high"), 18.0);
    }

    #[test]
    fn each_row_holds_what_a_count_cent_by_cent_gives() {
        let (series, bars) = (walk(3, 300), random_walk(3, 300));
        let found = rows(&run("volume-profile", &series, "rows=12"));
        for row in found.chunks(4) {
            let mut counted = 0.0;
            for bar in bars.iter() {
                let cents = ((bar.high - bar.low) * 100.0).round();
                let prices = (0..cents as u32).map(|cent| bar.low + (f64::from(cent) + 0.5) / 100.0);
                let inside = prices.filter(|price| (row[0]..row[1]).contains(price)).count();
                counted += bars.volume.as_ref().unwrap()[bar.index] * inside as f64 / cents;
            }
            assert_close(row[2] + row[3], counted, 0.01);
        }
        let total = found.chunks(4).map(|row| row[2] + row[3]).sum();
        assert_close(total, bars.volume.unwrap().iter().sum(), 1e-12);
    }

    #[test]
    fn it_needs_volume_but_no_range() {
        let mut flat = closes_of(&[7.0; 3]);
        assert!(refusal("volume-profile", &[("", &flat)], "").contains("needs volume"));
        flat.volume = Some(vec![1.0, 0.0, 2.0].into());
        assert_all_close(&rows(&run("volume-profile", &flat, "")), &[7.0, 7.0, 3.0, 0.0]);
    }
}
