//! Keeping one job's panic or deep nesting from ending the process.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::thread;

use sfl_lift::{Error, ErrorKind, Limits, Result};

/// Well above what the parser takes for a level of nesting, even unoptimized.
const STACK_PER_LEVEL: usize = 16 << 10;

/// Turns a panic into an error. Jobs share only finished fields, so the next one is unharmed.
pub(crate) fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    // Every job passes through here, and malachite's long products are transforms on doubles.
    let _nearest = finite_rings::internals::NearestRounding::enter();
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        let message = format!("a bug in sfl; please report it with this job: {cause}");
        Err(Error::new(ErrorKind::Internal, message))
    })
}

/// Runs `parse`, on a larger stack if `text` may need one. Any thread has room for the default
/// limit on nesting, so the text is only looked at when that was raised.
pub(crate) fn with_stack_for<T: Send, S: AsRef<str>>(
    text: impl FnOnce() -> S,
    limits: &Limits,
    parse: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    let (usual, allowed) = (Limits::default().max_nesting, limits.max_nesting);
    if allowed <= usual {
        return parse();
    }
    let levels = text().as_ref().matches(['(', '[', '{', '^']).count().min(allowed);
    if levels <= usual {
        return parse();
    }
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(levels.saturating_mul(STACK_PER_LEVEL));
        let parser = builder.spawn_scoped(scope, parse).map_err(|_| {
            let message = format!("no memory for {levels} levels of nesting; lower max_nesting");
            Error::new(ErrorKind::Limit, message)
        })?;
        parser.join().unwrap_or_else(|panic| resume_unwind(panic))
    })
}
