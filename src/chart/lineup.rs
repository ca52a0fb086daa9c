//! Lines up the tags and the numbers of a value axis, in the order of their values and with none over another.

use plotters::style::RGBAColor;

/// Its heights and places are in device pixels.
#[derive(Clone, Debug)]
pub struct Entry {
    pub text: String,
    /// A tag's colour. A plain number has none.
    pub fill: Option<RGBAColor>,
    pub height: f64,
    /// Where its value is.
    pub home: f64,
}

#[derive(Clone)]
pub struct Lineup {
    /// The top and the bottom.
    ends: [f64; 2],
    /// From the top, each with its middle.
    pub entries: Vec<(Entry, f64)>,
}

/// How many times less readily a tag leaves its place than a number does.
const TAG_WEIGHT: f64 = 20.0;

impl Lineup {
    pub fn new(ends: [f64; 2], tags: &[Entry]) -> Self {
        let mut lineup = Self { ends, entries: Vec::new() };
        tags.iter().for_each(|tag| lineup.entries.insert(lineup.place_of(tag), (tag.clone(), tag.home)));
        lineup.settle();
        lineup
    }

    fn place_of(&self, entry: &Entry) -> usize {
        self.entries.partition_point(|(other, _)| other.home <= entry.home)
    }

    pub fn numbers(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().map(|(entry, _)| entry).filter(|entry| entry.fill.is_none())
    }

    /// Adds a number if there is room for it, and nothing has to move further than `slack` for that.
    pub fn offer(&mut self, number: Entry, slack: f64) {
        let (place, home) = (self.place_of(&number), number.home);
        let taken: f64 = self.entries.iter().map(|(entry, _)| entry.height).sum();
        if taken + number.height > self.ends[1] - self.ends[0] || self.entries.iter().any(|own| own.0.home == home) {
            return;
        }
        self.entries.insert(place, (number, home));
        let before: Vec<f64> = self.entries.iter().map(|entry| entry.1).collect();
        self.settle();
        if self.entries.iter().zip(&before).any(|(entry, y)| (entry.1 - y).abs() > slack) {
            self.entries.iter_mut().zip(before).for_each(|(entry, y)| entry.1 = y);
            self.entries.remove(place);
        }
    }

    /// Entries that would overlap form a stack, which stands where they are nearest to their homes.
    fn settle(&mut self) {
        // Each stack has its first entry, its weight, and the gap above it if all entries were packed from the top.
        let (mut stacks, mut packed): (Vec<(usize, f64, f64)>, f64) = (Vec::new(), self.ends[0]);
        for (place, (entry, y)) in self.entries.iter_mut().enumerate() {
            (*y, packed) = (packed + entry.height / 2.0, packed + entry.height);
            let home = entry.home.max(self.ends[0]).min(self.ends[1]);
            let mut own = (place, if entry.fill.is_some() { TAG_WEIGHT } else { 1.0 }, home - *y);
            while let Some((first, weight, gap)) = stacks.pop_if(|above| above.2 > own.2) {
                own = (first, weight + own.1, (gap * weight + own.2 * own.1) / (weight + own.1));
            }
            stacks.push(own);
        }
        let mut end = self.entries.len();
        for (first, _, gap) in stacks.into_iter().rev() {
            self.entries[first..end].iter_mut().for_each(|entry| entry.1 += gap.max(0.0).min(self.ends[1] - packed));
            end = first;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;
    use proptest::prelude::*;

    fn entry(home: f64, is_tag: bool) -> Entry {
        let (fill, height) = if is_tag { (Some(RGBAColor(0, 0, 0, 1.0)), 16.0) } else { (None, 10.0) };
        Entry { text: String::new(), fill, height, home }
    }

    #[test]
    fn a_number_steps_aside_from_a_tag_only_as_far_as_it_may() {
        let mut lineup = Lineup::new([0.0, 100.0], &[entry(50.0, true)]);
        lineup.offer(entry(47.5, false), 5.0);
        assert_eq!(lineup.numbers().count(), 0);
        // They lack 10.5 of the 13 between their middles, of which the tag gives one part in 21.
        lineup.offer(entry(47.5, false), 14.0);
        assert_all_close(&Vec::from_iter(lineup.entries.iter().map(|entry| entry.1)), &[37.5, 50.5]);
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn entries_keep_their_order_and_their_room(
            tags in prop::collection::vec(-50.0..150.0, 0..5),
            numbers in prop::collection::vec((0.0..100.0, 0.0..20.0), 0..12),
        ) {
            let mut lineup = Lineup::new([0.0, 100.0], &Vec::from_iter(tags.iter().map(|&home| entry(home, true))));
            numbers.into_iter().for_each(|(home, slack)| lineup.offer(entry(home, false), slack));
            prop_assert_eq!(lineup.entries.len() - lineup.numbers().count(), tags.len());
            let (mut home, mut edge) = (f64::MIN, 0.0);
            for (entry, y) in &lineup.entries {
                prop_assert!(entry.home >= home && y - entry.height / 2.0 > edge - 1e-9);
                (home, edge) = (entry.home, y + entry.height / 2.0);
            }
            prop_assert!(edge < 100.0 + 1e-9);
        }
    }
}
