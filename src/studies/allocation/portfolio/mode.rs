//! The ways to rebalance.

use crate::series::Interval;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Never,
    Every(Interval),
    Bracket,
}

impl Mode {
    /// Each with its value in the settings, and its name in tables.
    pub const ALL: [(Self, &str, &str); 7] = [
        (Self::Bracket, "bracket", "Bands"),
        (Self::Never, "none", "Never"),
        (Self::Every(Interval::DAILY), "daily", "Daily"),
        (Self::Every(Interval::WEEKLY), "weekly", "Weekly"),
        (Self::Every(Interval::MONTHLY), "monthly", "Monthly"),
        (Self::Every(Interval::QUARTERLY), "quarterly", "Quarterly"),
        (Self::Every(Interval::YEARLY), "yearly", "Yearly"),
    ];

    pub fn named(name: &str) -> Self {
        Self::ALL.iter().find(|mode| mode.1 == name).map_or(Self::Never, |mode| mode.0)
    }

    pub fn period(self) -> Option<Interval> {
        if let Self::Every(period) = self { Some(period) } else { None }
    }
}

#[derive(Clone, Copy)]
pub struct Band {
    pub width: f64,
    /// The width is a share of the target, and not points of weight.
    pub is_relative: bool,
}

impl Band {
    /// How far a weight may be from this target.
    pub fn around(self, target: f64) -> f64 {
        self.width * if self.is_relative { target } else { 1.0 }
    }
}
