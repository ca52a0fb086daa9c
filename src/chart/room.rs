//! Keeps the page from running out of memory while a scene loads.

use super::state::Chart;
use crate::error::{Error, Result};
use crate::series::ColumnId;

/// A scene stays in use while the next one loads, unless it alone needs more values than this: 256 MB.
const MOST_OUTGOING: usize = 32 << 20;
/// In values, what is left free for drawing and for saving the workspace.
const SPARE: usize = 1 << 17;

/// Whether a column and its pyramid would fit. An allocation that fails unasked would stop the engine.
fn has_room(len: usize) -> bool {
    let mut trial = Vec::<f64>::new();
    let fits = trial.try_reserve_exact(len.saturating_add(len / 16 + SPARE)).is_ok();
    std::hint::black_box(trial);
    fits
}

impl Chart {
    /// Makes room for a column of `len` values, if need be by dropping all that are not in `keep`.
    pub fn make_room(&mut self, len: usize, keep: &[ColumnId]) -> Result<()> {
        let outgoing = self.columns.iter().filter(|(id, _)| !keep.contains(id)).map(|(_, column)| column.len());
        if outgoing.sum::<usize>() <= MOST_OUTGOING && has_room(len) {
            return Ok(());
        }
        // The times stay, so that the next scene can open on the same dates.
        (self.panes, self.frame, self.is_vacated) = (Vec::new(), None, true);
        self.columns.retain(|id, _| keep.contains(id));
        has_room(len).then_some(()).ok_or_else(|| {
            Error::new(
                "There is not enough memory to draw this chart. Hide a study, or choose a longer timeframe or an earlier end.",
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Scene, pyramid::Pyramid};
    use super::*;
    use std::rc::Rc;

    #[test]
    fn columns_are_dropped_early_only_when_they_are_in_the_way() {
        let mut chart = Chart::default();
        (1..=2).for_each(|id| chart.load(id, vec![1.0; 100].into()));
        chart.make_room(100, &[1]).unwrap();
        assert_eq!((chart.columns.len(), chart.is_vacated), (2, false));
        chart.columns.insert(3, Rc::new(Pyramid::new(vec![0.0; MOST_OUTGOING].into())));
        chart.make_room(100, &[1]).unwrap();
        assert_eq!((Vec::from_iter(chart.columns.keys()), chart.is_vacated), (vec![&1], true));
        assert!(chart.make_room(usize::MAX, &[1]).unwrap_err().to_string().contains("not enough memory"));
        chart.show(Scene::default());
        assert!(!chart.is_vacated);
    }
}
