//! Alerts and logs, which may be called anywhere.

use super::recorder::EVENT;
use crate::pine::library::declare::Body::{Plain, Unwound};
use crate::pine::library::declare::{BuiltIn, declare, state};
use crate::pine::library::strings;
use crate::pine::machine::{Call, NA, Ran, Step};
use crate::report::{LogLevel, Logs};

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("alert(string message, string freq = alert.freq_once_per_bar)",
        "Lists an event with this message. Nothing is sent anywhere.", Unwound(alert)),
    declare("log.info(string message|formatString, ...any values)",
        "Writes to the log. Any further values are put in as by str.format.", Plain(|call| log(call, LogLevel::Info))),
    declare("log.warning(string message|formatString, ...any values)",
        "Like log.info, as a warning.", Plain(|call| log(call, LogLevel::Warning))),
    declare("log.error(string message|formatString, ...any values)",
        "Like log.info, as an error. The script goes on.", Plain(|call| log(call, LogLevel::Error))),
];

fn alert() -> Box<dyn Step> {
    let mut latest = None;
    state(move |call| {
        if latest.replace(call.bar) != Some(call.bar) || call.text(1) == "all" {
            let message = call.heap.shared_text(call.number(0)).cloned().unwrap_or_default();
            call.heap.keep(EVENT + 2 * message.len())?;
            call.output.alerts.push((call.bar, message));
        }
        Ok(NA)
    })
}

fn log(call: &mut Call, level: LogLevel) -> Ran {
    let text = if call.rest(1).len() == 0 { call.text(0).to_owned() } else { strings::format(call)? };
    call.steps.spend(32 + text.len() / 4)?;
    // Once the log is full, each message takes the place of another.
    if call.output.logs.len() < Logs::MOST {
        call.heap.keep(text.len().min(Logs::LONGEST))?;
    }
    call.output.logs.push(call.bar, level, &text);
    Ok(NA)
}
