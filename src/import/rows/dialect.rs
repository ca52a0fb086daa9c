//! All that has been settled about a table before its rows are read.

use super::date_order::Calendar;
use super::notation::TimeColumns;
use crate::import::layout::header_row::Layout;
use crate::import::options::Decimal;
use crate::import::roles::columns::Plan;

/// Everything that was decided about a table.
pub struct Dialect<'a> {
    pub layout: &'a Layout,
    pub plan: &'a Plan,
    pub delimiter: u8,
    pub decimal: Decimal,
    pub times: TimeColumns,
    pub calendar: Calendar,
    /// The cells were typed, so none can have slipped into the next column.
    pub is_typed: bool,
}
