//! Computing with objects, under the limits that they were made with.

use std::time::Duration;

use finite_rings::internals::NearestRounding;
use padic_core::compute_with;
use pyo3::prelude::*;
use sfl::{ErrorKind, Limits, Options};

use crate::objects::raised;
use crate::pool::{self, Threads};
use crate::settings::{self, starting_now};

/// How long the caller's own thread works, deaf to Ctrl-C, before others start afresh. Most
/// operations end sooner than another thread would wake.
const PATIENCE: Duration = Duration::from_millis(20);

#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    /// For each operation.
    pub(crate) timeout: Option<Duration>,
    pub(crate) limits: Limits,
}

impl Bounds {
    /// From seconds and an `sfl.Limits`, either of which may be `None`.
    pub(crate) fn read(timeout: &Bound<'_, PyAny>, limits: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self { timeout: settings::timeout(timeout)?, limits: settings::limits(limits)? })
    }

    pub(crate) fn options(&self) -> Options {
        Options::new().with_limits(self.limits)
    }

    /// Runs `work` without the GIL, and stops it on Ctrl-C.
    pub(crate) fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        work: impl Fn(&Options) -> sfl::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let patience = self.timeout.map_or(PATIENCE, |timeout| timeout.min(PATIENCE));
        let mut outcome = py.detach(|| {
            let _nearest = NearestRounding::enter();
            work(&starting_now(self.options().with_one_thread(true), Some(patience)))
        });
        if outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Timeout) {
            outcome = pool::run(py, Threads::for_one_job(self.timeout), move |token| {
                work(&starting_now(self.options().with_cancel_token(token.clone()), self.timeout))
            })?;
        }
        raised(py, outcome)
    }

    /// [`run`](Self::run) for arithmetic, which takes no options.
    pub(crate) fn compute<T: Send + 'static>(
        self,
        py: Python<'_>,
        work: impl Fn() -> sfl::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        self.run(py, move |options| compute_with(options, &work))
    }
}
