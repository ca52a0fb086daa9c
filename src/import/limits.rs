//! The sizes past which a file is refused.

use crate::error::Error;

/// Unpacked.
pub const BYTES: u64 = 1 << 30;
pub const ROWS: usize = 20_000_000;
pub const COLUMNS: usize = 10_000;
pub const LINE_BYTES: usize = 1 << 20;
/// Rows times numeric columns: each takes eight bytes, even when it is blank.
pub const VALUES: usize = 200_000_000;
pub const SERIES: usize = 100_000;

pub fn exceeded(what: &str) -> Error {
    Error::new(format!("it has more than {what}, which is the limit. Split it into smaller files."))
}

pub fn too_large() -> Error {
    exceeded("1 GB of data (unpacked)")
}
