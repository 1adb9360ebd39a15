//! Stopping in the middle of one long product or division.
//!
//! Arithmetic returns no `Result`, so it leaves by unwinding, with no message from the panic hook.
//! Its caches are filled whole or not at all, and so stay valid.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};

use crate::error::{Error, Result};
use crate::options::{Options, Watch};

/// The words of work between two looks at the clock: a millisecond or so.
const INTERVAL: usize = 1 << 16;

thread_local! {
    static BUDGET: Cell<usize> = const { Cell::new(INTERVAL) };
    static WATCHED: RefCell<Option<Options>> = const { RefCell::new(None) };
}

struct Interruption(Error);

/// Runs `work`, whose arithmetic stops soon after `options` is cancelled or its deadline passes.
///
/// What `work` was changing is then half done, and must be dropped. It must not wait for a thread
/// pool, whose other tasks could run on this thread. A program that aborts on panic is never stopped.
pub fn interruptible<T>(options: &Options, work: impl FnOnce() -> T) -> Result<T> {
    if !options.can_stop() || !cfg!(panic = "unwind") {
        return Ok(work());
    }
    let outer = WATCHED.replace(Some(options.clone()));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    WATCHED.set(outer);
    outcome.map_err(|payload| match payload.downcast::<Interruption>() {
        Ok(interruption) => interruption.0,
        Err(other) => panic::resume_unwind(other),
    })
}

/// Notes work on this many words, and leaves the enclosing [`interruptible`] if it is time to.
#[inline]
pub(crate) fn spend(words: usize) {
    match BUDGET.get().checked_sub(words) {
        Some(rest) => BUDGET.set(rest),
        None => poll(),
    }
}

#[cold]
fn poll() {
    BUDGET.set(INTERVAL);
    let stop = WATCHED.try_with(|watched| watched.borrow().as_ref()?.checkpoint().err());
    if let Ok(Some(error)) = stop
        && !std::thread::panicking()
    {
        panic::resume_unwind(Box::new(Interruption(error)));
    }
}
