use crate::study::*;

const THRESHOLDS_PCT: Setting<[f64]> = Setting::numbers("thresholds_pct", "Thresholds %", "0.1,0.2,0.5,1,2")
    .between(0.0, 100.0)
    .help("One for each agent, up to eight.");
const MARKS: Setting<str> =
    Setting::choice("marks", "Mark events of", &["largest: Largest threshold", "all: All agents", "none"])
        .under("Display");
const SHOW_LINES: Setting<bool> = Setting::flag("show_lines", "Join events", true).under("Display");

pub const STUDY: BuiltIn = BuiltIn {
    id: "intrinsic-events",
    title: "Intrinsic events",
    family: Family::Overlays,
    summary: "Directional changes and overshoots, at several scales",
    help: "Time measured in price moves, after Müller, Dacorogna, Olsen and others. Each threshold is an agent that \
           watches the closes. A directional change is a move of the threshold from the running extreme, against the \
           current direction (either way at first); an overshoot is a further threshold beyond the last event's \
           close. An agent has at most one event a bar. Solid lines end in changes, and dashed ones in overshoots. \
           Each agent has a colour for moves up, and another shade of it for moves down. The defaults suit currencies: raise them for stocks.",
    settings: &[&THRESHOLDS_PCT, &MARKS, &SHOW_LINES],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

const MOST_AGENTS: usize = 8;
const KINDS: [(&str, &str, Glyph); 4] = [
    ("dc_up", "Change up", Glyph::Up),
    ("dc_down", "Change down", Glyph::Down),
    ("os_up", "Overshoot up", Glyph::Dot),
    ("os_down", "Overshoot down", Glyph::Dot),
];

struct Agent {
    threshold: f64,
    /// 1 up, −1 down, and 0 before the first event.
    direction: f64,
    highest: f64,
    lowest: f64,
    /// The close of the last event.
    anchor: f64,
}

impl Agent {
    /// The place in `KINDS` of this close's event, if it has one.
    fn next(&mut self, close: f64) -> Option<usize> {
        (self.highest, self.lowest) = (self.highest.max(close), self.lowest.min(close));
        let moved =
            |from: f64, way: f64| way * (close - from) >= self.threshold * from.abs() * (1.0 - 1e-12) && close != from;
        let kind = if self.direction <= 0.0 && moved(self.lowest, 1.0) {
            0
        } else if self.direction >= 0.0 && moved(self.highest, -1.0) {
            1
        } else if self.direction != 0.0 && moved(self.anchor, self.direction) {
            if self.direction > 0.0 { 2 } else { 3 }
        } else {
            return None;
        };
        *self = Self {
            direction: if kind % 2 == 0 { 1.0 } else { -1.0 },
            highest: close,
            lowest: close,
            anchor: close,
            ..*self
        };
        Some(kind)
    }
}

fn run(cx: &Context) -> Result<Report> {
    let thresholds = cx.get(THRESHOLDS_PCT);
    if thresholds.len() > MOST_AGENTS {
        return Err(Error::at("thresholds_pct", format!("may have {MOST_AGENTS} numbers at most.")));
    }
    let (mut report, mut rows) = (Report::default(), Vec::new());
    for (place, &percent) in thresholds.iter().enumerate() {
        let (number, start) = (place + 1, cx.bars.close[0]);
        let tones = [Tone::Own(place as u8), Tone::Twin(place as u8)];
        let marked =
            cx.get(MARKS) == "all" || cx.get(MARKS) == "largest" && thresholds.iter().all(|&other| other <= percent);
        let kinds: [usize; 4] = std::array::from_fn(|kind| {
            let (name, label, glyph) = KINDS[kind];
            report.event_kind(
                &format!("{name}_{number}"),
                &format!("{label}, {percent}%"),
                Pane::PRICE,
                marked.then_some(glyph),
                tones[kind % 2],
            )
        });
        let mut agent =
            Agent { threshold: percent / 100.0, direction: 0.0, highest: start, lowest: start, anchor: start };
        let (mut lines, mut last, mut counts, mut directions) =
            (KINDS.map(|_| Vec::new()), (0, start), [0.0; 4], cx.trace());
        for (bar, &close) in cx.bars.close.iter().enumerate() {
            if let Some(kind) = agent.next(close) {
                report.event(kinds[kind], bar, close, "");
                lines[kind].push([std::mem::replace(&mut last, (bar, close)), (bar, close)]);
                counts[kind] += 1.0;
            }
            directions.push(if agent.direction == 0.0 { f64::NAN } else { agent.direction });
        }
        for (kind, lines) in lines.into_iter().enumerate().filter(|_| cx.get(SHOW_LINES)) {
            report.draw(Pane::PRICE, Shape::segments(lines, kind >= 2)).tone(tones[kind % 2]);
        }
        let picks: Vec<usize> = directions.iter().map(|&direction| usize::from(direction < 0.0)).collect();
        report
            .plot(Pane::PRICE, &format!("direction_{number}"), &format!("{percent}%"), directions)
            .tone(tones[0])
            .toned(&tones, picks)
            .unit(Unit::Sign)
            .stroke(Stroke::Legend);
        rows.push(
            [Cell::number(percent, Unit::Percent)]
                .into_iter()
                .chain(counts.map(|count| Cell::number(count, Unit::COUNT)))
                .collect(),
        );
    }
    report.table(
        "agents",
        "Events by agent",
        &["Threshold", "Changes up", "Changes down", "Overshoots up", "Overshoots down"],
        rows,
    );
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn changes_count_from_the_extreme_and_overshoots_from_the_last_event() {
        let report = run(
            "intrinsic-events",
            &closes_of(&[100.0, 95.0, 105.0, 112.0, 116.0, 120.0, 109.0, 108.0, 97.0]),
            "thresholds_pct=10",
        );
        let found = ["dc_up_1", "os_up_1", "dc_down_1", "os_down_1"].map(|name| events(&report, name));
        assert_eq!(found, [[2], [4], [7], [8]]);
    }

    #[test]
    fn each_agent_has_one_colour_for_up_and_one_for_down() {
        use crate::report::{Shape, Tone::*};
        let report = run("intrinsic-events", &closes_of(&[100.0, 130.0, 170.0, 120.0, 90.0]), "thresholds_pct=10,20");
        let marks: Vec<_> = report.event_kinds.iter().map(|kind| kind.tone).collect();
        assert_eq!(marks, [Own(0), Twin(0), Own(0), Twin(0), Own(1), Twin(1), Own(1), Twin(1)]);
        let lines = report.drawings.iter().filter_map(|drawing| match &drawing.shape {
            Shape::Segments { values: [from, to], dashed, .. } => Some((to[0] > from[0], *dashed, drawing.tone)),
            _ => None,
        });
        let second = [(true, false, Own(1)), (false, false, Twin(1)), (true, true, Own(1)), (false, true, Twin(1))];
        assert_eq!(lines.skip(4).collect::<Vec<_>>(), second);
    }
}
