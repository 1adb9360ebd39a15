//! Reading and answering a job file as `sfl batch` does.

use std::fs::File;
use std::io;
use std::num::NonZeroUsize;
use std::path::Path;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use sfl::JobLine;

use crate::pool::{self, Threads};
use crate::settings::Settings;

/// Each job's line number and text.
pub(crate) fn read<'py>(
    py: Python<'py>,
    path: &Path,
    settings: &Settings,
) -> PyResult<Vec<(u64, Bound<'py, PyBytes>)>> {
    let naming_file =
        |error: io::Error| io::Error::new(error.kind(), format!("{}: {error}", path.display()));
    let file = File::open(path).map_err(naming_file)?;
    let convert = |line: io::Result<JobLine>| {
        py.check_signals()?;
        let line = line.map_err(naming_file)?;
        Ok((line.number(), PyBytes::new(py, line.bytes())))
    };
    settings.batch().read(file).map(convert).collect()
}

/// The lines that `sfl batch` prints for jobs from [`read`], computed on one thread.
pub(crate) fn answer(
    py: Python<'_>,
    lines: Vec<(u64, Vec<u8>)>,
    settings: &Settings,
) -> PyResult<Vec<String>> {
    let (batch, options) = (settings.batch(), settings.options());
    pool::run(py, Threads::Own(NonZeroUsize::new(1)), move |token| {
        let batch = batch.with_options(options.with_cancel_token(token.clone()));
        let answer = |(number, bytes)| batch.answer(&JobLine::new(number, bytes)).into_text();
        lines.into_iter().map(answer).collect()
    })
}
