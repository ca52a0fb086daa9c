//! Brings several assets onto the same bars, so that no bar mixes closes of different dates.

use super::resample::resample;
use super::{Bars, Interval, join};

/// The assets, cut down to the bars that all of them have. `None` if there are no such bars.
pub fn common(assets: &[Bars]) -> Option<Vec<Bars>> {
    let first = assets.first()?;
    let is_as_first =
        |asset: &Bars| asset.interval == first.interval && asset.finest().time[..] == first.finest().time[..];
    if assets[1..].iter().all(is_as_first) {
        return Some(assets.to_vec());
    }
    if assets.iter().all(|asset| asset.finer.is_none()) {
        return shared(assets);
    }
    // They are matched on the finest bars that all can give, but hours are not: markets keep their own.
    let files = assets.iter().map(Bars::finest);
    let longest = files.clone().map(|file| file.interval).chain([Interval::DAILY]).max_by_key(|own| own.length())?;
    let base = if first.interval.length() < longest.length() { first.interval } else { longest };
    let end = files.clone().map(|file| file.reopening(file.data_end())).min()?;
    let on_base = |file: &Bars| {
        let ends_in_time = |&row: &usize| file.label_zone().wall(file.end(row)) <= end;
        let rows: Vec<usize> = (0..file.len()).take_while(ends_in_time).collect();
        let file = (!rows.is_empty()).then(|| file.pick(&rows))?;
        let is_ready = file.interval == base && base == Interval::DAILY;
        Some(if is_ready { file } else { Bars { finer: None, ..resample(&file, base, None) } })
    };
    let matched = shared(&files.map(on_base).collect::<Option<Vec<_>>>()?)?;
    let until = first.cut_short.map(|(_, end)| end);
    let lengthen = |asset: Bars| if base == first.interval { asset } else { resample(&asset, first.interval, until) };
    Some(matched.into_iter().map(lengthen).collect())
}

/// The same for the bars that all assets listed by then have, with each one's first bar. Before that, an asset stands
/// at its first close.
pub fn common_as_listed(assets: &[Bars]) -> Option<(Vec<Bars>, Vec<usize>)> {
    let earliest = (0..assets.len()).min_by_key(|&asset| assets[asset].finest().time[0])?;
    let mut all: Vec<Bars> = assets.iter().map(|asset| backdated(asset, assets[earliest].finest())).collect();
    // The first one says where the bars were cut off.
    all.swap(0, earliest);
    let mut all = common(&all)?;
    all.swap(0, earliest);
    let first_bar = |(file, own): (&Bars, &Bars)| {
        let (file, finest) = (file.finest(), own.finest());
        let listing = if finest.interval.is_intraday() { file.time[0] } else { file.wall(0) };
        (0..own.len()).find(|&bar| finest.end(own.rows_in(bar).end - 1) > listing).unwrap_or(own.len())
    };
    let listed = assets.iter().zip(&all).map(first_bar).collect();
    Some((all, listed))
}

/// With a bar for each period before its first in which `earliest` has one.
fn backdated(asset: &Bars, earliest: &Bars) -> Bars {
    let own = asset.finest();
    let is_coarser = own.interval.length() > earliest.interval.length();
    let stamps = if is_coarser { resample(earliest, own.interval, None).time } else { earliest.time.clone() };
    let early = stamps.partition_point(|&time| time < own.interval.period(own.time[0], own.label_zone()).start);
    if early == 0 {
        return asset.clone();
    }
    let time = stamps[..early].iter().chain(own.time.iter()).copied().collect();
    let longer =
        own.rebuild(time, |column| std::iter::repeat_n(column[0], early).chain(column.iter().copied()).collect());
    let until = asset.cut_short.map(|(_, end)| end);
    if asset.finer.is_some() { resample(&longer, asset.interval, until) } else { longer }
}

fn shared(assets: &[Bars]) -> Option<Vec<Bars>> {
    let mut shared = assets.first()?.time.to_vec();
    for asset in &assets[1..] {
        let mut present = join::exact(&shared, &asset.time).into_iter();
        shared.retain(|_| present.next().flatten().is_some());
    }
    let cut = |asset: &Bars| asset.pick(&join::exact(&shared, &asset.time).into_iter().flatten().collect::<Vec<_>>());
    (!shared.is_empty()).then(|| assets.iter().map(cut).collect())
}
