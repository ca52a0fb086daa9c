//! Series as CSV in one fixed dialect.

use crate::series::{Series, calendar};
use crate::text::spreadsheet_safe;
use std::io::{self, Write};

/// Unadjusted, oldest first, series after series, with absent fields empty.
pub fn write_csv(all: &[Series], out: impl Write) -> io::Result<()> {
    let mut out = csv::Writer::from_writer(out);
    out.write_record(["series", "time", "open", "high", "low", "close", "adj_close", "volume"])?;
    for series in all {
        let name = spreadsheet_safe(&series.name);
        for (row, &time) in series.time.iter().enumerate() {
            out.write_field(&name)?;
            out.write_field(calendar::iso(time))?;
            let value = |column: &crate::series::Column| Some(column[row]).filter(|value| !value.is_nan());
            out.write_record(
                series
                    .fields()
                    .map(|column| column.and_then(value).map_or_else(String::new, |value| value.to_string())),
            )?;
        }
    }
    out.flush()
}
