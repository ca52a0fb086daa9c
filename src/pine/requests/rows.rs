//! Which of the requested bars each of the asking ones sees.

use super::bars::{Made, instant};
use crate::pine::machine::program::Manner;
use crate::series::{Bars, Millis};

/// When the data of a bar ends, which is before its period does if the market shuts early.
fn closing(bars: &Bars, bar: usize) -> Millis {
    let fine = bars.finest();
    instant(fine, fine.end(bars.rows_in(bar).end - 1))
}

/// For each bar of `from`, the first row that it shows and the one after its last.
pub fn rows(from: &Bars, Made { bars, is_finished }: &Made, manner: Manner, looks_ahead: bool) -> Vec<[u32; 2]> {
    let is_longer = bars.interval.length() > from.interval.length();
    let (count, start) = (bars.len(), |row: usize| instant(bars, bars.time[row]));
    let closed = count - usize::from(is_longer && !is_finished);
    // A symbol's own bars end with its data. Beside another's, a long bar reaches to the end of its period.
    let is_own = from.finest().time.id() == bars.finest().time.id();
    let is_by_date = !from.interval.is_intraday() && !is_own;
    let (mut earlier, mut begun, mut over) = (0, 0, 0);
    let row = |bar: usize| {
        let opens = instant(from, from.time[bar]);
        let closes = if is_by_date { instant(from, from.end(bar)) } else { closing(from, bar) };
        earlier += (earlier..count).take_while(|&row| start(row) < opens).count();
        begun += (begun..count).take_while(|&row| start(row) < closes).count();
        over += (over..closed).take_while(|&row| closing(bars, row) <= closes).count();
        let end = match manner {
            Manner::Dated => begun,
            Manner::Latest if looks_ahead && is_longer => {
                earlier + usize::from(earlier < count && start(earlier) == opens)
            }
            Manner::Latest if looks_ahead => begun.min(earlier + 1),
            _ => over,
        };
        [earlier.min(end) as u32, end as u32]
    };
    (0..from.len()).map(row).collect()
}
