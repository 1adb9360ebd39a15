//! Reading a job file as `sfl batch` does.

use std::fs::File;
use std::io;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use sfl::JobReader;

use crate::settings::Settings;

/// Each job's line number and text.
#[pyfunction]
pub(crate) fn read_jobs<'py>(
    py: Python<'py>,
    path: PathBuf,
    settings: Settings,
) -> PyResult<Vec<(u64, Bound<'py, PyBytes>)>> {
    let naming_file =
        |error: io::Error| io::Error::new(error.kind(), format!("{}: {error}", path.display()));
    let file = File::open(&path).map_err(naming_file)?;
    let convert = |line: io::Result<sfl::JobLine>| {
        py.check_signals()?;
        let line = line.map_err(naming_file)?;
        Ok((line.number(), PyBytes::new(py, line.bytes())))
    };
    JobReader::new_with(file, &settings.limits).map(convert).collect()
}
