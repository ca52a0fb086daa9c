//! The broker, as a strategy's built-ins reach it.

use crate::broker::Broker;
use crate::pine::machine::{Call, Fault, Ran};

#[inline]
pub fn broker<'a>(call: &'a mut Call) -> Ran<&'a mut Broker> {
    call.host.downcast_mut().ok_or_else(|| {
        Fault::new("A requested symbol or timeframe has no orders or trades. Use this outside the request.")
    })
}
