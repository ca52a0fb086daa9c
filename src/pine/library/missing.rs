//! What Pine has and Evenkeel does not run. Using any of it is an error that names it.

/// What each is a part of, and its names or namespaces.
pub const MISSING: &[(&str, &[&str])] = &[
    (
        "bars that are made of price moves",
        &[
            "ticker.renko",
            "ticker.kagi",
            "ticker.linebreak",
            "ticker.pointfigure",
            "renko",
            "kagi",
            "linebreak",
            "pointfigure",
        ],
    ),
    ("footprints", &["request.footprint", "footprint", "volume_row"]),
    (
        "forecasts of dividends and earnings",
        &[
            "dividends.future_amount",
            "dividends.future_ex_date",
            "dividends.future_pay_date",
            "earnings.future_eps",
            "earnings.future_period_end_time",
            "earnings.future_revenue",
            "earnings.future_time",
        ],
    ),
];

/// What a name is a part of, if that is missing.
pub fn part_of(name: &str) -> Option<&'static str> {
    let has = |own: &&str| name.strip_prefix(own).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
    MISSING.iter().find(|(_, names)| names.iter().any(has)).map(|missing| missing.0)
}
