//! Comparing the fields of `identify`.

use std::time::Duration;

use pyo3::prelude::*;
use sfl::Options;

use crate::objects::raised;
use crate::pool::{self, Threads};
use crate::settings::{starting_now, timeout};

type Comparison = fn(&sfl::Extension, &sfl::Extension, &Options) -> sfl::Result<bool>;

#[pyclass(frozen)]
pub(crate) struct Extension(pub(crate) sfl::Extension);

#[pymethods]
impl Extension {
    fn is_isomorphic(
        &self,
        py: Python<'_>,
        other: &Self,
        #[pyo3(from_py_with = timeout)] limit: Option<Duration>,
    ) -> PyResult<bool> {
        self.compare(py, other, limit, sfl::Extension::is_isomorphic_with)
    }

    fn embeds_in(
        &self,
        py: Python<'_>,
        other: &Self,
        #[pyo3(from_py_with = timeout)] limit: Option<Duration>,
    ) -> PyResult<bool> {
        self.compare(py, other, limit, sfl::Extension::embeds_in_with)
    }
}

impl Extension {
    fn compare(
        &self,
        py: Python<'_>,
        other: &Self,
        limit: Option<Duration>,
        comparison: Comparison,
    ) -> PyResult<bool> {
        let (this, other) = (self.0.clone(), other.0.clone());
        let outcome = pool::run(py, Threads::for_one_job(limit), move |token| {
            let options = starting_now(Options::new().with_cancel_token(token.clone()), limit);
            comparison(&this, &other, &options)
        })?;
        raised(py, outcome)
    }
}
