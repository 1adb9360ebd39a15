//! Setting up the pool that jobs, and the parts of a large job, run on.

use std::num::NonZeroUsize;

use super::failure::{Failure, Outcome};

/// That of a main thread, so that a job that runs with `--jobs 1` runs with any number.
const STACK_BYTES: usize = 8 << 20;

/// How many threads `--jobs` asks for.
pub(super) fn count(jobs: Option<NonZeroUsize>) -> usize {
    jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
}

/// Starts rayon's global pool. With `join_in`, this thread is one of the `count`.
pub(super) fn start_pool(count: usize, join_in: bool) -> Outcome {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).stack_size(STACK_BYTES);
    let pool = if join_in { pool.use_current_thread() } else { pool };
    pool.build_global().map_err(|error| {
        Failure::Call(format!("cannot start {count} threads ({error}); lower --jobs"))
    })
}
