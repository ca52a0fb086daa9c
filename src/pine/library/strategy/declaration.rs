//! `strategy()` and the constants of the namespace.

use crate::pine::library::declare::Body::{Header, Number, Text};
use crate::pine::library::declare::{BuiltIn, declare};

const HELP: &str = "Declares a strategy. Its arguments are the defaults of the shared settings.";

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare(
        "strategy(string title, string shorttitle = na, bool overlay = false, string format = na, int precision = na, any scale = na, \
         int pyramiding = 0, bool calc_on_order_fills = false, bool calc_on_every_tick = false, int max_bars_back = na, \
         int backtest_fill_limits_assumption = 0, string default_qty_type = \"fixed\", float default_qty_value = 1, \
         float initial_capital = 1000000, string currency = na, int slippage = 0, string commission_type = \"percent\", \
         float commission_value = 0, bool process_orders_on_close = false, string close_entries_rule = \"FIFO\", \
         float margin_long = 100, float margin_short = 100, bool explicit_plot_zorder = false, int max_lines_count = 50, \
         int max_labels_count = 50, int max_boxes_count = 50, int calc_bars_count = na, float risk_free_rate = 2, \
         bool use_bar_magnifier = false, bool fill_orders_on_standard_ohlc = false, int max_polylines_count = 50, \
         bool dynamic_requests = true, bool behind_chart = true, bool linktoseries = false)",
        HELP, Header).since(5).global(),
    declare(
        "strategy(string title, string shorttitle = na, bool overlay = false, string format = na, int precision = na, any scale = na, \
         int pyramiding = 0, bool calc_on_order_fills = false, bool calc_on_every_tick = false, int max_bars_back = na, \
         int backtest_fill_limits_assumption = 0, string default_qty_type = \"fixed\", float default_qty_value = 1, \
         float initial_capital = 1000000, string currency = na, int max_lines_count = 50, int max_labels_count = 50, \
         int slippage = 0, string commission_type = \"percent\", \
         float commission_value = 0, bool process_orders_on_close = false, string close_entries_rule = \"FIFO\", \
         float margin_long = 0, float margin_short = 0, int max_boxes_count = 50, bool explicit_plot_zorder = false, \
         float risk_free_rate = 2, bool linktoseries = false)",
        HELP, Header).since(4).until(4).global(),
    declare(
        "strategy(string title, string shorttitle = na, bool overlay = false, int precision = na, any scale = na, \
         int pyramiding = 0, bool calc_on_order_fills = false, bool calc_on_every_tick = false, int max_bars_back = na, \
         int backtest_fill_limits_assumption = 0, string default_qty_type = \"fixed\", float default_qty_value = 1, \
         float initial_capital = 1000000, string currency = na, bool linktoseries = false, \
         int slippage = 0, string commission_type = \"percent\", \
         float commission_value = 0, bool process_orders_on_close = false, string close_entries_rule = \"FIFO\", \
         float margin_long = 0, float margin_short = 0)",
        HELP, Header).until(3).global(),
    declare("strategy.long -> bool", "An order buys.", Number(1.0)),
    declare("strategy.short -> bool", "An order sells.", Number(0.0)),
    declare("strategy.fixed -> string", "A size is in units.", Text("fixed")),
    declare("strategy.cash -> string", "A size, or a limit on loss, is in money.", Text("cash")),
    declare("strategy.percent_of_equity -> string", "A size, or a limit on loss, is in percent of the equity.", Text("percent_of_equity")),
    declare("strategy.commission.percent -> string", "The commission is a percentage of each order's value.", Text("percent")),
    declare("strategy.commission.cash_per_contract -> string", "The commission is money for each unit.", Text("cash_per_contract")),
    declare("strategy.commission.cash_per_order -> string", "The commission is money for each order.", Text("cash_per_order")),
    declare("strategy.direction.all -> string", "Both sides may be held.", Text("all")),
    declare("strategy.direction.long -> string", "Only long positions may be held.", Text("long")),
    declare("strategy.direction.short -> string", "Only short positions may be held.", Text("short")),
    declare("strategy.oca.none -> string", "An order is in no group.", Text("none")),
    declare("strategy.oca.cancel -> string", "A fill cancels the other orders of its group.", Text("cancel")),
    declare("strategy.oca.reduce -> string", "A fill reduces the other orders of its group by its quantity.", Text("reduce")),
];
