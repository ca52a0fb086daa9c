//! The limits on risk that a script sets, and how near it is to each.

#[derive(Clone, Copy, Debug)]
pub enum Loss {
    Money(f64),
    Share(f64),
}

impl Loss {
    fn is_reached(self, from: f64, equity: f64) -> bool {
        let most = match self {
            Self::Money(money) => money,
            Self::Share(share) => from * share,
        };
        most > 0.0 && from - equity >= most
    }
}

#[derive(Default)]
pub struct Risk {
    pub largest_position: Option<f64>,
    pub fills_a_day: Option<usize>,
    pub loss_a_day: Option<Loss>,
    pub drawdown: Option<Loss>,
    pub losing_days: Option<usize>,
    pub(super) fills_today: usize,
    /// The equity that the day began with, and how many days in a row have lost.
    day_began: Option<f64>,
    lost_days: usize,
    /// Nothing more is traded today.
    pub(super) is_resting: bool,
    /// Nothing more is traded at all: since this bar, by this limit.
    pub(super) halt: Option<(usize, &'static str)>,
}

impl Risk {
    pub fn counts_days(&self) -> bool {
        self.fills_a_day.is_some() || self.loss_a_day.is_some() || self.losing_days.is_some()
    }

    pub(super) fn is_barred(&self) -> bool {
        self.is_resting || self.halt.is_some()
    }

    /// Tells whether too many days have now lost.
    pub(super) fn begin_day(&mut self, equity: f64) -> bool {
        let has_lost = self.day_began.replace(equity).is_some_and(|began| equity < began);
        (self.fills_today, self.is_resting, self.lost_days) = (0, false, if has_lost { self.lost_days + 1 } else { 0 });
        self.losing_days.is_some_and(|most| self.lost_days >= most.max(1))
    }

    pub(super) fn has_lost_the_day(&self, equity: f64) -> bool {
        self.loss_a_day.zip(self.day_began).is_some_and(|(loss, began)| loss.is_reached(began, equity))
    }

    pub(super) fn has_fallen_too_far(&self, peak: f64, equity: f64) -> bool {
        self.drawdown.is_some_and(|loss| loss.is_reached(peak, equity))
    }
}
