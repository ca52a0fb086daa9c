//! Series packed by column, without loss. The format is in docs/workspace.md.

use crate::error::{Error, Result};
use crate::series::{Column, Interval, Millis, Series, calendar};
use flate2::read::ZlibDecoder;
use std::io::Read;

pub const MAGIC: &[u8; 4] = b"\x89EK1";
/// Of the columns before they are deflated. A value takes at least one.
pub(super) const MOST_BYTES: u64 = 64 << 20;
pub(super) const MOST_DECIMALS: u8 = 12;
/// What a column holds in the place of a step.
pub(super) const BLANK: u64 = 0;
pub(super) const VERBATIM: u64 = 1;
/// The order of `Series::fields` in which they are written: the close, and then the others, of which the first three follow it.
pub(super) const ORDER: [usize; 6] = [3, 0, 1, 2, 4, 5];

pub(super) fn too_large() -> Error {
    Error::new(format!(
        "its data is larger than the {} MB that a workspace can carry, which is several million bars.",
        MOST_BYTES >> 20
    ))
}

fn unzigzag(value: u64) -> i64 {
    (value >> 1) as i64 ^ -((value & 1) as i64)
}

pub(super) fn scale(decimals: u8) -> f64 {
    10u64.pow(decimals.into()) as f64
}

/// The value as a whole number of its last decimal, if that gives the same bits back.
pub(super) fn whole(value: f64, scale: f64) -> Option<i64> {
    let whole = (value * scale).round() as i64;
    (whole.unsigned_abs() < 1 << 53 && (whole as f64 / scale).to_bits() == value.to_bits()).then_some(whole)
}

/// What a step is counted from: the close of the same row for a price beside it, and else the value before.
pub(super) fn origin(close: Option<&Column>, row: usize, scale: f64, before: i64) -> i64 {
    close.and_then(|close| whole(close[row], scale)).unwrap_or(before)
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn number(&mut self) -> Option<u64> {
        let len = self.0.iter().take(10).position(|&byte| byte < 0x80)? + 1;
        Some(self.0.split_off(..len)?.iter().rev().fold(0, |sum, &byte| sum << 7 | u64::from(byte & 0x7f)))
    }

    /// A number of things that each take at least a byte of what is left.
    fn count(&mut self) -> Option<usize> {
        self.number().filter(|&count| count <= self.0.len() as u64).map(|count| count as usize)
    }

    fn text(&mut self) -> Option<String> {
        let len = self.count()?;
        String::from_utf8(self.0.split_off(..len)?.to_vec()).ok()
    }

    fn times(&mut self) -> Option<Column<Millis>> {
        let (len, mut time) = (self.count().filter(|&len| len > 0)?, unzigzag(self.number()?));
        let unit = self.number()?;
        let next = |row: usize| {
            if row > 0 {
                time = time.checked_add_unsigned(self.number()?.checked_mul(unit).filter(|&step| step > 0)?)?;
            }
            (-1971 * calendar::YEAR..8030 * calendar::YEAR).contains(&time).then_some(time)
        };
        (0..len).map(next).collect()
    }

    fn column(&mut self, len: usize, close: Option<&Column>) -> Option<Column> {
        let (scale, mut before) = (scale(self.number().filter(|&decimals| decimals <= MOST_DECIMALS.into())? as u8), 0);
        let next = |row: usize| match self.number()? {
            BLANK => Some(f64::NAN),
            VERBATIM => {
                Some(f64::from_le_bytes(self.0.split_off(..8)?.try_into().ok()?)).filter(|value| value.is_finite())
            }
            step => {
                before = origin(close, row, scale, before).checked_add(unzigzag(step - 2))?;
                Some(before as f64 / scale)
            }
        };
        (0..len).map(next).collect()
    }

    fn series(&mut self, file: &str) -> Option<Series> {
        let (name, label, is_side) = (self.text()?, self.text()?, self.number()? == 1);
        let interval = match (self.number()?, i64::try_from(self.number()?).ok()?) {
            (0, millis @ 1..calendar::DAY) => Interval::Clock(millis),
            (1, days @ 1..4_000_000) => Interval::Days(days),
            (2, weeks @ 1..600_000) => Interval::Weeks(weeks),
            (3, months @ 1..130_000) => Interval::Months(months as i32),
            _ => return None,
        };
        let (present, time) = (self.number()?, self.times()?);
        let mut fields: [Option<Column>; 6] = Default::default();
        for field in ORDER.into_iter().filter(|field| present >> field & 1 == 1) {
            fields[field] = Some(self.column(time.len(), fields[3].as_ref().filter(|_| field < 3))?);
        }
        let [open, high, low, close, adj_close, volume] = fields;
        let has_gaps = close.iter().any(|close| close.iter().any(|value| value.is_nan()));
        (!has_gaps).then(|| Series {
            name,
            label,
            file: file.to_owned(),
            is_side,
            interval,
            time,
            open,
            high,
            low,
            close,
            adj_close,
            volume,
        })
    }
}

pub(super) fn read_columns(bytes: &[u8], file: &str) -> Option<Vec<Series>> {
    let mut reader = Reader(bytes);
    let count = reader.count().filter(|&count| count > 0)?;
    (0..count).map(|_| reader.series(file)).collect()
}

/// Reads what follows the magic number.
pub fn unpack(file: &str, mut packed: impl Read) -> Result<Vec<Series>> {
    let damaged = || Error::new("its packed data is damaged.").in_file(file);
    let (mut size, mut bytes) = ([0; 4], Vec::new());
    packed.read_exact(&mut size).map_err(|_| damaged())?;
    let size = u64::from(u32::from_le_bytes(size));
    if size > MOST_BYTES {
        return Err(too_large().in_file(file));
    }
    let read = ZlibDecoder::new(packed).take(size + 1).read_to_end(&mut bytes).ok();
    read.filter(|&read| read as u64 == size).and_then(|_| read_columns(&bytes, file)).ok_or_else(damaged)
}

/// Tells changed data from the same data, whatever its file is called. It is no defence against forgery.
pub fn fingerprint(all: &[Series]) -> String {
    let mut hash = 0xcbf2_9ce4_8422_2325u64;
    let mut mix = |word: u64| hash = (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    for series in all {
        series.time.iter().for_each(|&time| mix(time as u64));
        for field in series.fields() {
            mix(field.is_some().into());
            field
                .iter()
                .flat_map(|values| values.iter())
                .for_each(|value| mix(if value.is_nan() { 1 } else { value.to_bits() }));
        }
    }
    format!("{hash:016x}")
}

#[cfg(test)]
mod tests {
    use super::super::packing::pack;
    use super::*;
    use crate::testing::*;
    use proptest::prelude::*;

    fn columns_of(series: Series) -> Vec<u8> {
        let mut bytes = Vec::new();
        ZlibDecoder::new(&pack(&[series]).unwrap()[8..]).read_to_end(&mut bytes).unwrap();
        bytes
    }

    fn numbers() -> impl Strategy<Value = f64> {
        prop_oneof![4 => (-99_999..99_999).prop_map(|cents| f64::from(cents) / 100.0), 1 => any::<f64>(), 1 => Just(-0.0)]
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn every_bit_comes_back(rows in prop::collection::vec((1..9_000_000i64, numbers(), prop::option::of(numbers())), 1..60), name: String) {
            let time = rows.iter().scan(-5_000_000, |time, row| { *time += row.0; Some(*time) }).collect();
            let close = rows.iter().map(|row| row.1).collect();
            let series = Series { high: Some(rows.iter().map(|row| row.2.unwrap_or(NAN)).collect()), ..Series::of_values(&name, "a", time, close) };
            let back = unpack("a", &pack(std::slice::from_ref(&series)).unwrap()[4..]).unwrap().remove(0);
            let all = |s: &Series| format!("{:?}", (&s.name, s.interval, &s.time[..], s.fields().map(|field| field.map(|values| values.to_vec()))));
            prop_assert_eq!(all(&back), all(&series));
        }

        #[test]
        fn changed_bytes_give_an_error_or_a_series_that_can_be_run(changes in prop::collection::vec((0..300usize, any::<u8>()), 1..4)) {
            let mut bytes = columns_of(walk(1, 30));
            let len = bytes.len();
            changes.into_iter().for_each(|(place, byte)| bytes[place % len] = byte);
            for series in read_columns(&bytes, "a").unwrap_or_default() {
                prop_assert!(series.time.is_sorted());
                let drawn = prepare("ma-cross", &[("", &series)], "fast=2 slow=3").run().map(|mut outcome| outcome.svg());
                prop_assert!(drawn.map_or_else(|error| error.to_string().ends_with('.'), |svg| svg.contains("</svg>")));
            }
        }
    }

    #[test]
    fn the_size_is_checked_before_anything_is_inflated() {
        assert!(unpack("a", &[0xff; 4][..]).unwrap_err().to_string().contains("larger than the 64 MB"));
        assert!(unpack("a", &pack(&[walk(1, 30)]).unwrap()[4..60]).unwrap_err().to_string().contains("damaged"));
    }

    #[test]
    fn a_fingerprint_follows_the_values_and_not_the_name() {
        let of = |name, closes: &[f64]| fingerprint(&[named(name, closes_of(closes))]);
        assert_eq!(of("a", &[1.0, 2.0]), of("b", &[1.0, 2.0]));
        assert_ne!(of("a", &[1.0, 2.0]), of("a", &[-1.0, -2.0]));
    }
}
