//! The setting of every study that reads economic releases.

use super::setting::Setting;

pub const RELEASE_LAG: Setting<bool> = Setting::flag("release_lag", "Wait for publication", true)
    .help("Economic figures count from a day by which they are usually published. Off, they count from their own date, which looks ahead.");
