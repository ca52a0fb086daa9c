//! What a script shows: plots and their like, alerts and logs.

mod constants;
mod messages;
mod recorder;
mod visuals;

use super::declare::BuiltIn;
pub use constants::check as check_choice;

pub const ALL: &[&[BuiltIn]] = &[
    visuals::PLOT,
    visuals::SHAPE,
    visuals::CHARACTER,
    visuals::ARROW,
    visuals::FILL,
    visuals::LEVEL_FILL,
    visuals::BACKGROUND,
    visuals::OTHERS,
    messages::ALL,
    constants::ALL,
];
