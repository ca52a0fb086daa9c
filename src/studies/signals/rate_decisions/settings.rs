//! Its settings.

use super::criteria::CRITERIA;
use crate::study::*;

/// Each value is the era's years.
pub const ERAS: &[&str] = &[
    "all: All eras",
    "1971-1982: Stagflation, 1971–82",
    "1983-1990: Deregulation, 1983–90",
    "1991-1994: Early 1990s, 1991–94",
    "1995-2001: Dot-com bubble, 1995–2001",
    "2001-2006: Housing boom, 2001–06",
    "2007-2009: Financial crisis, 2007–09",
    "2009-2015: Recovery, 2009–15",
    "2015-2019: Normalisation, 2015–19",
    "2019-2021: Pandemic, 2019–21",
    "2021-now: After the pandemic, 2021–",
];

pub const LONG_ENTRY: Setting<str> = Setting::choice("long_entry", "Go long on", CRITERIA).starting_as("decrease");
pub const LONG_EXIT: Setting<str> = Setting::choice("long_exit", "Leave long on", CRITERIA).starting_as("increase");
pub const SHORT_ENTRY: Setting<str> = Setting::choice("short_entry", "Go short on", CRITERIA);
pub const SHORT_EXIT: Setting<str> = Setting::choice("short_exit", "Leave short on", CRITERIA).starting_as("decrease");
pub const ERA: Setting<str> =
    Setting::choice("era", "Test only in", ERAS).help("The report covers these years, narrowed by the chart's dates.");
pub const AUTO_ENTRY: Setting<str> = Setting::choice("auto_entry", "Start", &["none: Flat", "long", "short"])
    .under("Rules")
    .help("Enters on the first bar of the test, without waiting for a decision.");
pub const MAX_HOLD: Setting<Option<usize>> =
    Setting::length("max_hold", "Longest trade", 1).or_blank("no limit").under("Rules").help("In bars.");
pub const PAUSE_FILTER: Setting<bool> = Setting::flag("pause_filter", "Also at meetings", false)
    .under("Rules")
    .help("A meeting is a pause only if the last change is at least those days before it.");
pub const SHOW_ERAS: Setting<bool> = Setting::flag("show_eras", "Shade the eras", true).under("Display");
