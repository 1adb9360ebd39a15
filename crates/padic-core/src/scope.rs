//! The options under which numbers and polynomials compute. An operator takes no third argument, so
//! they belong to the thread for the length of a closure.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};

use finite_rings::internals::interruptible;
use finite_rings::{Error, Limits, Options, Result, Watch};

thread_local! {
    /// Whether `OPTIONS` is in force. Reading this costs less, as it has no destructor.
    static IS_OPEN: Cell<bool> = const { Cell::new(false) };
    static OPTIONS: RefCell<Options> = RefCell::default();
}

/// The error of an operator, on its way to [`compute_with`].
struct Failure(Error);

/// Runs `work`, in which the arithmetic on [`Number`](crate::Number)s and
/// [`Polynomial`](crate::Polynomial)s has the limits, the cancellation and the deadline of `options`.
/// Elsewhere it has the default [`Limits`], and nothing stops it.
///
/// ```
/// use padic_core::{ErrorKind, Limits, LocalField, Options, compute_with};
///
/// let x = LocalField::padic(5)?.parse("x")?;
/// assert_eq!(x.pow(1_000_001).unwrap_err().kind(), ErrorKind::Limit);
///
/// let mut limits = Limits::default();
/// limits.max_degree = 2_000_000;
/// let power = compute_with(&Options::new().with_limits(limits), || x.pow(1_000_001))?;
/// assert_eq!(power.degree(), 1_000_001);
/// # Ok::<(), padic_core::Error>(())
/// ```
///
/// The options hold on the calling thread only, and `work` must not wait for a thread pool. A stop
/// leaves `work` by unwinding. So where a panic aborts, only the steps between long products can stop.
///
/// # Errors
/// `Cancelled`, `Timeout`, or that of `work`. An operator that fails gives its error here, and does
/// not panic.
pub fn compute_with<T>(options: &Options, work: impl FnOnce() -> Result<T>) -> Result<T> {
    options.checkpoint()?;
    let (was_open, outer) = (IS_OPEN.replace(true), OPTIONS.replace(options.clone()));
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| interruptible(options, work)?));
    IS_OPEN.set(was_open);
    OPTIONS.set(outer);
    outcome.unwrap_or_else(|payload| match payload.downcast::<Failure>() {
        Ok(failure) => Err(failure.0),
        Err(other) => panic::resume_unwind(other),
    })
}

/// The options in force.
pub(crate) fn options() -> Options {
    if IS_OPEN.get() { OPTIONS.with_borrow(Options::clone) } else { Options::new() }
}

/// The limits in force.
#[inline]
pub(crate) fn limits() -> Limits {
    if IS_OPEN.get() { OPTIONS.with_borrow(|options| *options.limits()) } else { Limits::default() }
}

/// Fails if the options in force say to stop.
#[inline]
pub(crate) fn checkpoint() -> Result<()> {
    if IS_OPEN.get() { OPTIONS.with_borrow(Options::checkpoint) } else { Ok(()) }
}

/// The result of an operator, which has no way to return an error.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => fail(error),
    }
}

#[cold]
#[track_caller]
fn fail(error: Error) -> ! {
    if IS_OPEN.get() && cfg!(panic = "unwind") {
        panic::resume_unwind(Box::new(Failure(error)));
    }
    panic!("{error}")
}
