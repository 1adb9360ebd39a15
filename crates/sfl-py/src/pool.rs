//! Computing on other threads while the caller waits, without the GIL and ready for Ctrl-C.

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::available_parallelism;
use std::time::Duration;

use finite_rings::internals::NearestRounding;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use sfl::CancelToken;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// As in the command, so that both take the same jobs.
const STACK_BYTES: usize = 8 << 20;

pub(crate) enum Threads {
    /// Those of the process, which all its calls share.
    Shared,
    /// New ones: one for each core, or at most so many.
    Own(Option<NonZeroUsize>),
}

impl Threads {
    /// For one job. A thread that waits for a part of it takes up any other work in its pool, and
    /// a time limit must not count that.
    pub(crate) fn for_one_job(timeout: Option<Duration>) -> Self {
        timeout.map_or(Self::Shared, |_| Self::Own(None))
    }
}

/// Runs `work` on other threads. When a signal handler raises, this cancels the token and returns
/// at once; the work ends at its next checkpoint.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: Threads,
    work: impl FnOnce(&CancelToken) -> T + Send + 'static,
) -> PyResult<T> {
    let pool = match threads {
        Threads::Shared => shared_pool()?,
        Threads::Own(None) => new_pool(0)?,
        Threads::Own(Some(most)) => {
            new_pool(available_parallelism().map_or(1, |cores| cores.min(most).get()))?
        }
    };
    let (token, (sender, mut receiver)) = (CancelToken::new(), mpsc::channel());
    let workers_token = token.clone();
    pool.spawn(move || {
        // The receiver is gone after Ctrl-C.
        let _ = sender.send(catch_unwind(AssertUnwindSafe(|| work(&workers_token))));
    });
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(outcome) => return Ok(outcome.unwrap_or_else(|panic| resume_unwind(panic))),
            Err(RecvTimeoutError::Timeout) => py.check_signals().inspect_err(|_| token.cancel())?,
            Err(RecvTimeoutError::Disconnected) => unreachable!("the work always sends"),
        }
    }
}

/// One thread for each core. Threads do not survive a fork, as in `multiprocessing` and Sage's
/// `@parallel`, so each process makes its own pool, and rayon's global one is never used.
fn shared_pool() -> PyResult<Arc<ThreadPool>> {
    // Only a thread with the GIL holds this, and so none does when Python forks.
    static POOL: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);
    let (process, mut slot) =
        (std::process::id(), POOL.lock().unwrap_or_else(PoisonError::into_inner));
    if let Some((_, pool)) = slot.as_ref().filter(|(owner, _)| *owner == process) {
        return Ok(pool.clone());
    }
    let pool = new_pool(0)?;
    // Dropping the parent's pool would take locks that its threads may have held.
    std::mem::forget(slot.replace((process, pool.clone())));
    Ok(pool)
}

fn new_pool(threads: usize) -> PyResult<Arc<ThreadPool>> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
    // A worker inherits the caller's rounding mode, and malachite's transforms assume the default.
    let pool = pool.start_handler(|_| std::mem::forget(NearestRounding::enter())).build();
    pool.map(Arc::new).map_err(|error| {
        PyRuntimeError::new_err(format!("cannot start the threads ({error}); lower jobs"))
    })
}
