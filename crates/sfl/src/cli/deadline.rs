//! Holding a job to `--timeout` even within one long operation on huge numbers, which no check of
//! the clock between steps can end.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use finite_rings::Watch;
use sfl_lift::{Error, Options};

use super::failure::Failure;

/// How long a job has to notice by itself that its time has passed.
const GRACE: Duration = Duration::from_millis(50);

/// When to give up on a job that starts now.
pub(super) fn with_grace(timeout: Duration) -> Option<Instant> {
    Instant::now().checked_add(timeout.checked_add(GRACE)?)
}

/// The error that the job would have given.
pub(super) fn error() -> Error {
    Options::new().with_deadline(Instant::now()).checkpoint().expect_err("the deadline has passed")
}

/// Runs `work`. If it outlasts the timeout, another thread reports that and ends the process.
pub(super) fn enforce<T>(
    timeout: Option<Duration>,
    work: impl FnOnce() -> T,
    failure: impl FnOnce(Error) -> Failure + Send,
) -> T {
    let Some(timeout) = timeout else { return work() };
    let (done, waiting) = mpsc::channel::<()>();
    // The scope waits for the watcher, so only one of the two threads prints.
    thread::scope(|scope| {
        let watch = move || {
            if waiting.recv_timeout(timeout.saturating_add(GRACE)) == Err(RecvTimeoutError::Timeout)
            {
                std::process::exit(failure(error()).report().into());
            }
        };
        // Without a watcher, the job's own checks of the clock remain.
        let _ = thread::Builder::new().spawn_scoped(scope, watch);
        let result = work();
        drop(done);
        result
    })
}
