//! The calls that place and cancel orders. Up to version 5 each has a condition, `when`, in a place of its own.

use super::host::broker;
use crate::broker::{Bracket, Distance, Group, Portion, Request, Side, Tag};
use crate::pine::library::declare::Body::Unwound;
use crate::pine::library::declare::{BuiltIn, declare, state};
use crate::pine::limits;
use crate::pine::machine::{Call, Fault, NA, Ran, Step};
use crate::text::excerpt;
use std::sync::Arc;

const ENTRY: &str =
    "Orders an entry, which reverses a position on the other side. The same id changes an order that has not filled.";
const ORDER: &str = "Orders a purchase or a sale, whatever the position and the pyramiding.";
const EXIT: &str =
    "Puts a target, a stop or a trailing stop on the entries of an id, or on all. Distances are in ticks.";
const CLOSE: &str = "A market order that closes what the entries of an id hold.";
const CLOSE_ALL: &str = "A market order that closes the position.";
const CANCEL: &str = "Cancels the orders and exits of an id.";
const CANCEL_ALL: &str = "Cancels all orders and exits.";

#[rustfmt::skip]
pub const ALL: &[BuiltIn] = &[
    declare("strategy.entry(string id, bool direction|long, float qty = na, float limit = na, float stop = na, string oca_name = na, \
             string oca_type = na, string comment = na, string alert_message = na, bool disable_alert = false)",
        ENTRY, Unwound(|| order(true))).since(5),
    declare("strategy.entry(string id, bool direction|long, float qty = na, float limit = na, float stop = na, string oca_name = na, \
             string oca_type = na, string comment = na, bool when = true, string alert_message = na, bool disable_alert = false)",
        ENTRY, Unwound(|| order(true))).until(5),
    declare("strategy.order(string id, bool direction|long, float qty = na, float limit = na, float stop = na, string oca_name = na, \
             string oca_type = na, string comment = na, string alert_message = na, bool disable_alert = false)",
        ORDER, Unwound(|| order(false))).since(5),
    declare("strategy.order(string id, bool direction|long, float qty = na, float limit = na, float stop = na, string oca_name = na, \
             string oca_type = na, string comment = na, bool when = true, string alert_message = na, bool disable_alert = false)",
        ORDER, Unwound(|| order(false))).until(5),
    declare("strategy.exit(string id, string from_entry = na, float qty = na, float qty_percent = 100, float profit = na, float limit = na, \
             float loss = na, float stop = na, float trail_price = na, float trail_points = na, float trail_offset = na, \
             string oca_name = na, string comment = na, string comment_profit = na, string comment_loss = na, \
             string comment_trailing = na, string alert_message = na, string alert_profit = na, string alert_loss = na, \
             string alert_trailing = na, bool disable_alert = false)",
        EXIT, Unwound(exit)).since(6),
    declare("strategy.exit(string id, string from_entry = na, float qty = na, float qty_percent = 100, float profit = na, float limit = na, \
             float loss = na, float stop = na, float trail_price = na, float trail_points = na, float trail_offset = na, \
             string oca_name = na, string comment = na, string comment_profit = na, string comment_loss = na, \
             string comment_trailing = na, string alert_message = na, string alert_profit = na, string alert_loss = na, \
             string alert_trailing = na, bool disable_alert = false, bool when = true)",
        EXIT, Unwound(exit)).since(5).until(5),
    declare("strategy.exit(string id, string from_entry = na, float qty = na, float qty_percent = 100, float profit = na, float limit = na, \
             float loss = na, float stop = na, float trail_price = na, float trail_points = na, float trail_offset = na, \
             string oca_name = na, string comment = na, bool when = true, string alert_message = na)",
        EXIT, Unwound(exit)).until(5),
    declare("strategy.close(string id, string comment = na, float qty = na, float qty_percent = 100, string alert_message = na, \
             bool immediately = false, bool disable_alert = false)",
        CLOSE, Unwound(close)).since(5),
    declare("strategy.close(string id, bool when = true, string comment = na, float qty = na, float qty_percent = 100, \
             string alert_message = na, bool immediately = false, bool disable_alert = false)",
        CLOSE, Unwound(close)).until(5),
    declare("strategy.close_all(string comment = na, string alert_message = na, bool immediately = false, bool disable_alert = false)",
        CLOSE_ALL, Unwound(close)).since(5),
    declare("strategy.close_all(bool when = true, string comment = na, string alert_message = na, bool immediately = false, \
             bool disable_alert = false)",
        CLOSE_ALL, Unwound(close)).until(5),
    declare("strategy.cancel(string id)",
        CANCEL, Unwound(cancel)).since(6),
    declare("strategy.cancel(string id, bool when = true)",
        CANCEL, Unwound(cancel)).until(5),
    declare("strategy.cancel_all()",
        CANCEL_ALL, Unwound(cancel)).since(6),
    declare("strategy.cancel_all(bool when = true)",
        CANCEL_ALL, Unwound(cancel)).until(5),
];

/// Does `work` unless the call's condition fails. That is given the places of the parameters `names`.
fn command<const N: usize>(
    names: [&'static str; N],
    mut work: impl FnMut(&mut Call, [Option<usize>; N]) -> Ran<()> + Clone + 'static,
) -> Box<dyn Step> {
    let mut found = None;
    state(move |call| {
        let (when, places) = *found.get_or_insert_with(|| (call.place("when"), names.map(|name| call.place(name))));
        if when.is_some_and(|when| !call.flag(when)) {
            return Ok(NA);
        }
        work(call, places)?;
        let load = broker(call)?.load();
        if load > limits::ORDERS {
            return Err(Fault::limit(
                "orders",
                limits::ORDERS,
                "with open trades and exits",
                "Close or cancel old ones.",
            ));
        }
        call.steps.spend(16 + load).map(|()| NA)
    })
}

fn number(call: &Call, place: Option<usize>) -> Option<f64> {
    Some(call.number(place?)).filter(|number| number.is_finite())
}

/// `None` if it is empty.
fn words<'a>(call: &'a Call, place: Option<usize>) -> Option<&'a Arc<str>> {
    call.heap.shared_text(call.number(place?)).filter(|text| !text.is_empty())
}

fn id(call: &Call) -> Arc<str> {
    words(call, Some(0)).cloned().unwrap_or_default()
}

/// A call's last tag, which it uses again while its texts are the same.
#[derive(Clone, Default)]
struct Tags(Option<Arc<Tag>>);

impl Tags {
    fn get(&mut self, call: &mut Call, id: Arc<str>, comment: Option<usize>) -> Ran<Arc<Tag>> {
        let comment = words(call, comment);
        if let Some(last) = self.0.as_ref().filter(|last| last.id == id && last.comment.as_ref() == comment) {
            return Ok(last.clone());
        } else if id.len() > limits::CAPTION {
            return Err(Fault::limit("characters", limits::CAPTION, "in an order's id", "Give it a shorter one."));
        }
        let short = |text: &Arc<str>| {
            if text.len() > limits::CAPTION { excerpt(text, limits::CAPTION).into() } else { text.clone() }
        };
        Ok(self.0.insert(Arc::new(Tag { id, comment: comment.map(short) })).clone())
    }
}

fn order(is_entry: bool) -> Box<dyn Step> {
    let mut tags = Tags::default();
    command(
        ["qty", "limit", "stop", "oca_name", "oca_type", "comment"],
        move |call, [qty, limit, stop, group, way, comment]| {
            let cancels = match words(call, way).map(|way| &**way) {
                None | Some("none") => None,
                Some("cancel") => Some(true),
                Some("reduce") => Some(false),
                Some(other) => {
                    let other = excerpt(other, 30);
                    return Err(Fault::new(format!(
                        "“oca_type” cannot be “{other}”. Use strategy.oca.cancel, reduce or none."
                    )));
                }
            };
            let request = Request {
                tag: tags.get(call, id(call), comment)?,
                side: if call.flag(1) { Side::Long } else { Side::Short },
                quantity: number(call, qty),
                limit: number(call, limit),
                stop: number(call, stop),
                group: words(call, group).zip(cancels).map(|(name, cancels)| Group { name: name.clone(), cancels }),
            };
            broker(call).map(|broker| broker.place(request, is_entry))
        },
    )
}

fn portion(call: &Call, units: Option<usize>, percent: Option<usize>) -> Portion {
    number(call, units).map_or_else(|| Portion::Share(number(call, percent).unwrap_or(100.0) / 100.0), Portion::Units)
}

fn exit() -> Box<dyn Step> {
    let mut tags: [Tags; 3] = Default::default();
    command(["comment", "comment_profit", "comment_loss", "comment_trailing"], move |call, [comment, comments @ ..]| {
        // The first twelve have the same places in every version. Before version 6, a price outranks a distance.
        let distance = |price: usize, ticks: usize| {
            let price = number(call, Some(price));
            Distance { price, ticks: number(call, Some(ticks)).filter(|_| price.is_none() || call.version >= 6) }
        };
        let (target, stop, trail_from) = (distance(5, 4), distance(7, 6), distance(8, 9));
        if broker(call)?.load() == 0 || !(target.is_given() || stop.is_given() || trail_from.is_given()) {
            return Ok(());
        }
        let mut tag = |kind: usize| {
            let comment = comments[kind].filter(|&own| words(call, Some(own)).is_some()).or(comment);
            tags[kind].get(call, id(call), comment)
        };
        let bracket = Bracket {
            tags: [tag(0)?, tag(1)?, tag(2)?],
            portion: portion(call, Some(2), Some(3)),
            target,
            stop,
            trail_from,
            trail_ticks: number(call, Some(10)).unwrap_or(0.0).max(0.0),
            group: words(call, Some(11)).cloned(),
        };
        let of = words(call, Some(1)).cloned();
        broker(call).map(|broker| broker.protect(of.as_ref(), &bracket))
    })
}

fn close() -> Box<dyn Step> {
    let (mut tags, mut titled) = (Tags::default(), (None, Arc::<str>::from("Close position order")));
    command(
        ["id", "comment", "qty", "qty_percent", "immediately"],
        move |call, [named, comment, units, percent, at_once]| {
            if broker(call)?.side().is_none() {
                return Ok(());
            }
            let of = named.map(|_| id(call));
            if let Some(id) = of.as_ref().filter(|_| of != titled.0) {
                titled = (of.clone(), format!("Close entry(s) order {id}").into());
            }
            let (tag, portion) = (tags.get(call, titled.1.clone(), comment)?, portion(call, units, percent));
            let is_immediate = at_once.is_some_and(|place| call.flag(place));
            broker(call).map(|broker| broker.close_entries(tag, of, portion, is_immediate))
        },
    )
}

fn cancel() -> Box<dyn Step> {
    command(["id"], |call, [named]| {
        let id = named.map(|_| id(call));
        broker(call).map(|broker| broker.withdraw(id.as_ref()))
    })
}
