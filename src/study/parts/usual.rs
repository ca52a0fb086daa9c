//! Inputs that several studies read.

use crate::series::join::Timing;
use crate::study::{Input, shutdown};

pub const VIX: Input =
    Input::new("vix", "VIX", "the Cboe volatility index, daily").fred(&["VIXCLS", "VIX", "VIXCLSx"]).sample("vix");

pub const CPI: Input = Input::new("cpi", "Consumer prices", "a consumer price index, monthly")
    .fred(&["CPIAUCSL", "CPIAUCNS", "CPI"])
    .timed(Timing::LATE_RELEASE)
    .held_up_in(shutdown::LABOUR)
    .sample("us-economy");

pub const BAA_SPREAD: Input = Input::new(
    "spread",
    "Baa spread",
    "the yield of Baa corporate bonds over 10-year Treasuries, in percentage points",
)
.fred(&["BAA10Y", "BAA10YM"])
.release()
.sample("us-economy");

pub const UNEMPLOYMENT: Input = Input::new("unemployment", "Unemployment", "the unemployment rate, in percent")
    .fred(&["UNRATE"])
    .release()
    .held_up_in(shutdown::LABOUR)
    .sample("us-economy");

pub const YIELD_CURVE: Input =
    Input::new("yield_curve", "Yield curve", "the 10-year Treasury yield less the 3-month one, in percentage points")
        .fred(&["T10Y3M", "T10Y3MM"])
        .release()
        .sample("us-economy");

/// The exchange's index is a market price, and the Federal Reserve's are releases.
pub const DOLLAR: Input = Input::new("dollar", "Dollar index", "an index of the US dollar against other currencies")
    .fred(&["DTWEXBGS", "DX-Y.NYB", "DXY", "TWEXAFEGSMTHx"])
    .except("TWEX", Timing::NextMonday)
    .sample("us-economy");
