//! How a caller bounds, watches and stops a computation.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;

/// A flag that stops computations from another thread. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not yet cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes every computation that holds this token end with [`ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The part of the work that is under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Factoring over the residue field.
    Residual,
    /// The exact squarefree decomposition.
    Squarefree,
    /// Montes' algorithm.
    Montes,
    /// Lifting to the asked precision.
    Lifting,
    /// The discriminant of a global field's polynomial.
    Discriminant,
    /// Factoring an integer, or decomposing a list of primes.
    Primes,
    /// Gluing or reducing a global basis.
    Basis,
}

/// What the progress callback is told. A stage can be entered more than once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The stage under way.
    pub stage: Stage,
    /// The working precision, in powers of the uniformizer.
    pub precision: u64,
}

type ProgressCallback = Arc<dyn Fn(Progress) + Send + Sync>;

/// Limits, cancellation, a deadline and a progress callback, for the functions ending in `_with`.
///
/// ```
/// use finite_rings::{CancelToken, ErrorKind, Options, Watch};
///
/// let token = CancelToken::new();
/// let options = Options::new().with_cancel_token(token.clone());
/// token.cancel();
/// let error = options.checkpoint().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Cancelled);
/// ```
#[derive(Clone, Default)]
pub struct Options {
    limits: Limits,
    cancel_token: Option<CancelToken>,
    deadline: Option<Instant>,
    progress: Option<ProgressCallback>,
    one_thread: bool,
}

impl Options {
    /// The default limits, and nothing else.
    pub fn new() -> Self {
        Self::default()
    }

    /// Replaces the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Stops the work soon after `token` is cancelled.
    #[must_use]
    pub fn with_cancel_token(self, token: CancelToken) -> Self {
        Self { cancel_token: Some(token), ..self }
    }

    /// Stops the work soon after `deadline`, with [`ErrorKind::Timeout`].
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Calls `callback` at each step, from whichever thread does the step.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// With `true`, all the work stays on the calling thread, and no rayon pool is touched.
    #[must_use]
    pub fn with_one_thread(self, one_thread: bool) -> Self {
        Self { one_thread, ..self }
    }

    /// Whether a checkpoint could ever fail.
    pub(crate) fn can_stop(&self) -> bool {
        self.cancel_token.is_some() || self.deadline.is_some()
    }

    /// The limits in force.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Options {}
}

/// The side of [`Options`] that a computation sees. No other type can implement it.
pub trait Watch: sealed::Sealed {
    /// Whether the work must stay on the calling thread.
    fn one_thread(&self) -> bool;

    /// Fails if the work was cancelled or the deadline has passed.
    fn checkpoint(&self) -> Result<()>;

    /// Tells the progress callback of a step, then acts as a [`checkpoint`](Self::checkpoint).
    fn report(&self, stage: Stage, precision: u64) -> Result<()>;
}

impl Watch for Options {
    fn one_thread(&self) -> bool {
        self.one_thread
    }

    #[inline]
    fn checkpoint(&self) -> Result<()> {
        if self.cancel_token.as_ref().is_some_and(CancelToken::is_cancelled) {
            return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::new(ErrorKind::Timeout, "the time limit passed; allow more time"));
        }
        Ok(())
    }

    #[inline]
    fn report(&self, stage: Stage, precision: u64) -> Result<()> {
        if let Some(callback) = &self.progress {
            callback(Progress { stage, precision });
        }
        self.checkpoint()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("limits", &self.limits)
            .field("cancel_token", &self.cancel_token)
            .field("deadline", &self.deadline)
            .field("one_thread", &self.one_thread)
            .finish_non_exhaustive()
    }
}
