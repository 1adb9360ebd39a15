//! Making instances of the package's classes. Their constructors would take longer than a small
//! job does, so the attributes are written directly.

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyString, PyTuple, PyType};

pub(crate) type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// The class `sfl.$name`.
macro_rules! class {
    ($py:expr, $name:ident) => {{
        static CLASS: pyo3::sync::PyOnceLock<Py<pyo3::types::PyType>> =
            pyo3::sync::PyOnceLock::new();
        CLASS.import($py, "sfl", stringify!($name))?
    }};
}

/// Puts the attributes into a dictionary.
macro_rules! set {
    ($dict:expr, { $($key:ident: $value:expr),* $(,)? }) => {{
        let dict = &$dict;
        $(dict.set_item(pyo3::intern!(dict.py(), stringify!($key)), $value)?;)*
    }};
}

/// An instance of the frozen dataclass `sfl.$name`.
macro_rules! record {
    ($py:expr, $name:ident $attributes:tt) => {{
        let record = $crate::objects::blank($crate::objects::class!($py, $name))?;
        $crate::objects::set!($crate::objects::attributes(&record)?, $attributes);
        record
    }};
}

pub(crate) use {class, record, set};

/// `object.__new__(class)`.
pub(crate) fn blank<'py>(class: &Bound<'py, PyType>) -> Object<'py> {
    static NEW: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let py = class.py();
    let new = NEW.get_or_try_init(py, || py.get_type::<PyAny>().getattr("__new__").map(Into::into));
    new?.bind(py).call1((class,))
}

/// `str.__new__(class, text)`.
pub(crate) fn text<'py>(class: &Bound<'py, PyType>, text: &str) -> Object<'py> {
    static NEW: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let py = class.py();
    let new =
        NEW.get_or_try_init(py, || py.get_type::<PyString>().getattr("__new__").map(Into::into));
    new?.bind(py).call1((class, text))
}

pub(crate) fn attributes<'py>(object: &Bound<'py, PyAny>) -> Object<'py> {
    object.getattr(intern!(object.py(), "__dict__"))
}

/// Gives a record something that is no part of its value.
pub(crate) fn hide<'py>(record: Bound<'py, PyAny>, hidden: impl IntoPyObject<'py>) -> Object<'py> {
    static SET: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let py = record.py();
    let slot = || py.import("sfl._record")?.getattr("Record")?.getattr("_hidden");
    let set = SET.get_or_try_init(py, || slot()?.getattr("__set__").map(Into::into))?;
    set.bind(py).call1((&record, hidden))?;
    Ok(record)
}

pub(crate) fn tuple<'py, T>(
    py: Python<'py>,
    items: impl IntoIterator<Item = T>,
    convert: impl FnMut(T) -> Object<'py>,
) -> PyResult<Bound<'py, PyTuple>> {
    PyTuple::new(py, items.into_iter().map(convert).collect::<PyResult<Vec<_>>>()?)
}
