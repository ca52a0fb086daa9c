//! Lets a long run tell how far it is.

use std::cell::Cell;

thread_local! {
    static WATCHER: Cell<fn(f64)> = const { Cell::new(|_| {}) };
}

/// Has this thread's runs call `watcher` now and then, with the share that is done.
#[cfg(any(page, test))]
pub fn watch(watcher: fn(f64)) {
    WATCHER.set(watcher);
}

pub fn tell(share: f64) {
    WATCHER.get()(share);
}
