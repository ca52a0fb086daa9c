//! The fast path: rows of bare numbers with an ISO or Unix time, read in one pass over their bytes.
//!
//! It stops at the first row that is anything else, and leaves that row to the general path.

use super::collect::Group;
use super::dialect::Dialect;
use crate::import::options::Role;
use crate::import::values::number;
use crate::import::values::time_format::{self, TimeFormat};
use crate::series::calendar::{self, HOUR, MINUTE, Millis, SECOND};

pub struct PlainRows {
    roles: Vec<Role>,
    delimiter: u8,
    mark: u8,
    format: TimeFormat,
    /// The last date seen, as written and as a time.
    day: ([u8; 10], Millis),
    values: Vec<f64>,
}

#[cfg(test)]
thread_local!(pub static DISABLED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });

impl PlainRows {
    pub fn new(dialect: &Dialect) -> Option<Self> {
        #[cfg(test)]
        if DISABLED.get() {
            return None;
        }
        let (format, delimiter, mark) = (dialect.times.format, dialect.delimiter, dialect.decimal.mark());
        let fits = matches!(format, TimeFormat::Written | TimeFormat::Unix(_)) && dialect.times.is_one_column();
        let values = vec![0.0; dialect.plan.value_columns().len()];
        let has_one_key = dialect.plan.columns(|role| role == Role::Symbol).len() <= 1;
        (fits && has_one_key && delimiter != b' ' && delimiter != mark).then(|| Self {
            roles: dialect.plan.roles.clone(),
            delimiter,
            mark,
            format,
            day: (*b"1970-01-01", 0),
            values,
        })
    }

    /// Reads whole lines of `symbol` from the start of `text`, and gives the bytes and the lines that it took.
    // On its own, a browser optimises it after the first chunk; inside the loop over chunks, only for the next file.
    #[inline(never)]
    pub fn read(&mut self, text: &[u8], first_line: usize, symbol: &[u8], group: &mut Group) -> (usize, usize) {
        let (mut rest, mut rows) = (text, 0);
        while let Some((wall, offset, after)) = self.row(rest, symbol) {
            group.push(first_line + rows, wall, offset, &self.values);
            (rest, rows) = (after, rows + 1);
        }
        (text.len() - rest.len(), rows)
    }

    #[inline]
    fn row<'a>(&mut self, mut rest: &'a [u8], symbol: &[u8]) -> Option<(Millis, Millis, &'a [u8])> {
        let (mut time, mut slot) = ((0, 0), 0);
        for column in 0..self.roles.len() {
            if column > 0 {
                rest = rest.strip_prefix(&[self.delimiter])?;
            }
            let length = match self.roles[column] {
                Role::Date => self.time(rest).map(|(wall, offset, length)| (time = (wall, offset), length).1)?,
                Role::Symbol => {
                    rest.starts_with(symbol).then_some(symbol.len()).filter(|_| !symbol.contains(&self.delimiter))?
                }
                Role::Ignore => {
                    rest.iter().position(|&byte| byte == self.delimiter || matches!(byte, b'\n' | b'\r' | b'"'))?
                }
                _ => {
                    let (value, length) = number::parse_plain(rest, self.mark).unwrap_or((f64::NAN, 0));
                    self.values[slot] = value;
                    slot += 1;
                    length
                }
            };
            rest = &rest[length..];
        }
        match rest {
            [b'\n', after @ ..] | [b'\r', b'\n', after @ ..] => Some((time.0, time.1, after)),
            _ => None,
        }
    }

    /// The time as written, its offset, and its length in bytes.
    #[inline]
    fn time(&mut self, text: &[u8]) -> Option<(Millis, Millis, usize)> {
        if let TimeFormat::Unix(power) = self.format {
            let length =
                text.iter().position(|byte| !byte.is_ascii_digit()).filter(|length| (1..=19).contains(length))?;
            let count = text[..length].iter().fold(0u64, |count, digit| count * 10 + u64::from(digit - b'0'));
            let time = time_format::from_unix(count.try_into().ok()?, power);
            return time_format::is_plausible(time).then_some((time, 0, length));
        }
        let (date, rest) = text.split_first_chunk::<10>()?;
        if *date != self.day.0 {
            let &[a, b, c, d, b'-', e, f, b'-', g, h] = date else { return None };
            let year = Some(pair(a, b, 99)? * 100 + pair(c, d, 99)?)
                .filter(|&year| crate::import::values::stamp::YEARS.contains(&(year as u32)))?;
            self.day = (*date, calendar::date(year as i32, pair(e, f, 12)? as u32, pair(g, h, 31)? as u32)?);
        }
        let &[b'T' | b' ', a, b, b':', c, d, ref rest @ ..] = rest else { return Some((self.day.1, 0, 10)) };
        let minute = self.day.1 + pair(a, b, 23)? * HOUR + pair(c, d, 59)? * MINUTE;
        let &[b':', a, b, ref rest @ ..] = rest else { return Some((minute, 0, 16)) };
        let wall = minute + pair(a, b, 59)? * SECOND;
        match *rest {
            [b'Z', ..] => Some((wall, 0, 20)),
            [sign @ (b'+' | b'-'), a, b, b':', c, d, ..] => {
                let offset = pair(a, b, 14)? * HOUR + pair(c, d, 59)? * MINUTE;
                Some((wall, if sign == b'+' { offset } else { -offset }, 25))
            }
            _ => Some((wall, 0, 19)),
        }
    }
}

#[inline]
fn pair(tens: u8, ones: u8, most: Millis) -> Option<Millis> {
    let (tens, ones) = (tens.wrapping_sub(b'0'), ones.wrapping_sub(b'0'));
    Some(Millis::from(tens) * 10 + Millis::from(ones)).filter(|&value| tens < 10 && ones < 10 && value <= most)
}
