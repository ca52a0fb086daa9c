//! Inputs that several studies read.

use super::Input;

pub const VIX: Input =
    Input::new("vix", "VIX", "the Cboe volatility index, daily").fred(&["VIXCLS", "VIX", "VIXCLSx"]).sample("vix");
