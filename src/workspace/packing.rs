//! Writes the format that `packed` reads.

use super::packed::{
    BLANK, MAGIC, MOST_BYTES, MOST_DECIMALS, ORDER, VERBATIM, origin, read_columns, scale, too_large, whole,
};
use crate::error::{Error, Result};
use crate::series::{Column, Interval, Millis, Series};
use flate2::{Compression, write::ZlibEncoder};
use std::io::Write;

fn zigzag(value: i64) -> u64 {
    ((value << 1) ^ (value >> 63)) as u64
}

#[derive(Default)]
struct Writer(Vec<u8>);

impl Writer {
    fn number(&mut self, mut value: u64) {
        while value >= 0x80 {
            self.0.push(value as u8 | 0x80);
            value >>= 7;
        }
        self.0.push(value as u8);
    }

    fn text(&mut self, text: &str) {
        self.number(text.len() as u64);
        self.0.extend(text.as_bytes());
    }

    fn times(&mut self, times: &[Millis]) {
        let divisor = |mut a: i64, mut b: i64| {
            while b != 0 {
                (a, b) = (b, a % b);
            }
            a
        };
        let unit = times.windows(2).fold(0, |unit, pair| divisor(pair[1] - pair[0], unit)).max(1);
        [times.len() as u64, zigzag(times[0]), unit as u64].into_iter().for_each(|number| self.number(number));
        times.windows(2).for_each(|pair| self.number(((pair[1] - pair[0]) / unit) as u64));
    }

    fn column(&mut self, values: &[f64], close: Option<&Column>) {
        // A further decimal costs every value 3.3 bits, and a value that does not fit costs 64.
        let tried = || values.iter().step_by(values.len() / 500 + 1);
        let cost = |&decimals: &u8| -> u32 {
            tried().map(|&value| whole(value, scale(decimals)).map_or(24, |_| decimals.into())).sum()
        };
        let decimals = (0..=MOST_DECIMALS).min_by_key(cost).unwrap_or(0);
        self.number(decimals.into());
        let mut before = 0;
        for (row, &value) in values.iter().enumerate() {
            if let Some(now) = whole(value, scale(decimals)) {
                self.number(zigzag(now - origin(close, row, scale(decimals), before)) + 2);
                before = now;
            } else if value.is_nan() {
                self.number(BLANK);
            } else {
                self.number(VERBATIM);
                self.0.extend(value.to_le_bytes());
            }
        }
    }
}

pub fn pack(all: &[Series]) -> Result<Vec<u8>> {
    let mut out = Writer::default();
    out.number(all.len() as u64);
    for series in all {
        [&series.name, &series.label].into_iter().for_each(|text| out.text(text));
        let (unit, count) = match series.interval {
            Interval::Clock(millis) => (0, millis),
            Interval::Days(days) => (1, days),
            Interval::Weeks(weeks) => (2, weeks),
            Interval::Months(months) => (3, months.into()),
        };
        let fields = series.fields();
        let present = (0..6).map(|field| u64::from(fields[field].is_some()) << field).sum();
        [series.is_side.into(), unit, count as u64, present].into_iter().for_each(|number| out.number(number));
        out.times(&series.time);
        for (field, values) in ORDER.into_iter().filter_map(|field| Some((field, fields[field]?))) {
            out.column(values, series.close.as_ref().filter(|_| field < 3));
        }
        if out.0.len() as u64 > MOST_BYTES {
            return Err(too_large());
        }
    }
    if read_columns(&out.0, "").is_none() {
        return Err(Error::new("it has a time or a value that a workspace cannot carry. Send the file itself."));
    }
    let mut deflater = ZlibEncoder::new([*MAGIC, (out.0.len() as u32).to_le_bytes()].concat(), Compression::default());
    deflater.write_all(&out.0).and_then(|()| deflater.finish()).map_err(|error| Error::new(error.to_string()))
}
