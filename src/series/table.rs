use super::{Column, Interval, Millis, all_pieces};
use crate::text;

/// One series as its file has it: ascending, without repeated times, and with a close in every row.
#[derive(Clone, Debug)]
pub struct Series {
    /// Unique in its file: the ticker, else the column, else the file's name.
    pub name: String,
    /// What to call it on a chart: the name, or the file's where that says no more than "Close".
    pub label: String,
    pub file: String,
    /// A further column beside the file's assets, such as an indicator.
    pub is_side: bool,
    pub interval: Interval,
    pub time: Column<Millis>,
    pub open: Option<Column>,
    pub high: Option<Column>,
    pub low: Option<Column>,
    /// `None` only in a bare list of dates.
    pub close: Option<Column>,
    pub adj_close: Option<Column>,
    pub volume: Option<Column>,
}

impl Series {
    /// A series with one value a bar.
    #[cfg(test)]
    pub fn of_values(name: &str, file: &str, time: Column<Millis>, close: Column) -> Self {
        Self {
            name: name.to_owned(),
            label: name.to_owned(),
            file: file.to_owned(),
            is_side: false,
            interval: Interval::of(&time),
            time,
            open: None,
            high: None,
            low: None,
            close: Some(close),
            adj_close: None,
            volume: None,
        }
    }

    /// Open, high, low, close, adjusted close and volume.
    pub fn fields(&self) -> [Option<&Column>; 6] {
        [&self.open, &self.high, &self.low, &self.close, &self.adj_close, &self.volume].map(Option::as_ref)
    }

    /// The most decimals that any price is written with.
    pub fn decimals(&self) -> u8 {
        const MOST: u8 = 14;
        let (mut decimals, mut scale) = (0, 1.0);
        for column in self.fields()[..4].iter().flatten() {
            all_pieces(column.len(), &mut |rows| {
                let fits = |price: f64, scale: f64| text::has_decimals(price, scale) | price.is_nan();
                if !column[rows.clone()].iter().fold(true, |all, &price| all & fits(price, scale)) {
                    for &price in &column[rows] {
                        while decimals < MOST && !fits(price, scale) {
                            (decimals, scale) = (decimals + 1, scale * 10.0);
                        }
                    }
                }
                decimals < MOST
            });
        }
        decimals
    }
}
