//! Keeps the view still while a replay adds bars and takes them away.

use super::state::Chart;
use super::viewport::Viewport;

/// The newest bar stays between these shares of the width.
const HELD: [f64; 2] = [0.1, 0.88];

/// What was in view, and of which bars.
#[derive(Clone, Copy)]
pub struct Outlook {
    view: Viewport,
    bars: usize,
    /// The first one's time, and their length.
    kind: [f64; 2],
}

impl Chart {
    pub fn outlook(&self) -> Outlook {
        Outlook { view: self.view, bars: self.time.len(), kind: [self.time.at(0), self.scene.bar_length] }
    }

    /// Goes back to an earlier view, if only the number of bars has changed since. With `follows`, it scrolls as far as
    /// it must to keep the newest bar in sight, unless the user had left that.
    pub fn resume(&mut self, Outlook { view, bars, kind }: Outlook, follows: bool) {
        if kind != self.outlook().kind {
            return;
        }
        let (before, now) = (bars as f64, self.time.len() as f64);
        let [least, most] = HELD.map(|share| view.from + view.span() * share);
        let shift = match now - before {
            _ if !follows => 0.0,
            added if added > 0.0 && before <= view.to => (now - most).clamp(0.0, added),
            added if added < 0.0 && now < view.from - 1.0 => now - most,
            added if added < 0.0 && before <= view.to => (now - least).clamp(added, 0.0),
            _ => 0.0,
        };
        self.view = Viewport { from: view.from + shift, to: view.to + shift };
    }
}
