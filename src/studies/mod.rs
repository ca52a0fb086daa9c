//! The catalogue: one file a study, and one line each here.

pub mod describe;
pub mod frame;

use crate::error::{Error, Result};
use crate::text::excerpt;
use frame::Study;

/// Declares each study's module, and lists its `STUDY`. The picker keeps this order.
macro_rules! catalogue {
    ($($folder:ident { $($file:ident,)* })*) => {
        $(mod $folder { $(pub mod $file;)* })*
        pub static CATALOGUE: &[&Study] = &[$($(&$folder::$file::STUDY,)*)*];
    };
}

catalogue! {
    allocation {
        bayes_kelly,
        portfolio,
    }
    overlays {
        moving_average,
    }
}

pub fn find(id: &str) -> Result<&'static Study> {
    let unknown =
        || Error::new(format!("“{}” is not a study. The command “evenkeel list” names them all.", excerpt(id, 40)));
    CATALOGUE.iter().copied().find(|study| study.id == id).ok_or_else(unknown)
}

#[cfg(test)]
mod tests;
