//! Many polynomials in one call.

use std::num::NonZeroUsize;
use std::sync::Arc;

use pyo3::prelude::*;
use rayon::prelude::*;

use crate::input::Input;
use crate::job::Job;
use crate::pool::{self, Threads};
use crate::settings::Settings;
use crate::{answers, objects};

/// For each polynomial its answer, or the exception that says why there is none. Text and lists of
/// ints go to the job `plain`; for any other, `prepare` gives a job and a text, or an exception.
#[pyfunction]
pub(crate) fn run_many<'py>(
    polys: &Bound<'py, PyAny>,
    plain: Option<Bound<'py, Job>>,
    prepare: &Bound<'py, PyAny>,
    jobs: Option<NonZeroUsize>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let py = polys.py();
    let (mut work, mut refusals) = (Vec::new(), Vec::new());
    for poly in polys.try_iter()? {
        py.check_signals()?;
        let poly = poly?;
        let refusal = match (&plain, Input::plain(&poly)?) {
            (Some(job), Some(input)) => {
                work.push((job.get().0.clone(), input));
                None
            }
            _ => {
                let prepared = prepare.call1((poly,))?;
                let ready = prepared.extract::<(Py<Job>, String)>();
                ready
                    .map(|(job, text)| work.push((job.get().0.clone(), Input::Text(text))))
                    .err()
                    .map(|_| prepared)
            }
        };
        refusals.push(refusal);
    }
    let threads = jobs.map_or(Threads::Shared, |count| Threads::Own(Some(count)));
    let outcomes = pool::run(py, threads, move |token| {
        let answer = |(settings, input): &(Arc<Settings>, Input)| {
            // A job that is spread over threads waits for its parts, and its thread takes up other
            // jobs meanwhile. A time limit must not count those.
            let options = settings.options().with_one_thread(settings.bounds.timeout.is_some());
            settings.answer(input, options.with_cancel_token(token.clone()))
        };
        work.par_iter().map(answer).collect::<Vec<_>>()
    })?;
    let mut results = outcomes.into_iter().map(|outcome| {
        py.check_signals()?;
        match outcome {
            Ok(answer) => answers::to_python(py, answer),
            Err(error) => objects::exception(py, &error),
        }
    });
    refusals.into_iter().filter_map(|refusal| refusal.map(Ok).or_else(|| results.next())).collect()
}
