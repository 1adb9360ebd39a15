//! Reaching the package's classes and functions by name.
//!
//! What is found is kept without a lock. pyo3's own cells let go of the GIL while they are filled,
//! and the child of a fork at that moment would wait for them for ever.

use finite_rings::internals::OnceBox;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

pub(crate) type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// More than there are names, so that most chains have one entry.
const CHAINS: usize = 251;

/// A hash table from string literals, by their addresses. It only grows.
struct Kept([OnceBox<Entry>; CHAINS]);

struct Entry {
    name: &'static str,
    object: Py<PyAny>,
    next: OnceBox<Entry>,
}

impl Kept {
    const fn new() -> Self {
        Self([const { OnceBox::new() }; CHAINS])
    }

    fn get<'py>(
        &'static self,
        py: Python<'py>,
        name: &'static str,
        find: impl Fn() -> Object<'py>,
    ) -> PyResult<&'py Bound<'py, PyAny>> {
        let mut slot = &self.0[name.as_ptr().addr() % CHAINS];
        loop {
            let entry = slot.get_or_try_init(|| {
                find().map(|it| Box::new(Entry { name, object: it.unbind(), next: OnceBox::new() }))
            })?;
            if std::ptr::eq(entry.name, name) {
                return Ok(entry.object.bind(py));
            }
            slot = &entry.next;
        }
    }
}

/// The interned string.
pub(crate) fn name<'py>(py: Python<'py>, name: &'static str) -> PyResult<&'py Bound<'py, PyAny>> {
    static NAMES: Kept = Kept::new();
    NAMES.get(py, name, || Ok(PyString::intern(py, name).into_any()))
}

/// What `sfl._making` has under this name.
pub(crate) fn item<'py>(py: Python<'py>, name: &'static str) -> PyResult<&'py Bound<'py, PyAny>> {
    static ITEMS: Kept = Kept::new();
    ITEMS.get(py, name, || py.import("sfl._making")?.getattr(name))
}

/// The class for the records of this name.
pub(crate) fn class<'py>(py: Python<'py>, name: &'static str) -> PyResult<&'py Bound<'py, PyAny>> {
    static CLASSES: Kept = Kept::new();
    CLASSES.get(py, name, || item(py, "class_of")?.call1((name,)))
}

/// The `__dict__` of an object.
pub(crate) fn attributes<'py>(object: &Bound<'py, PyAny>) -> Object<'py> {
    object.getattr(name(object.py(), "__dict__")?.cast::<PyString>()?)
}

pub(crate) fn tuple<'py, T>(
    py: Python<'py>,
    items: impl IntoIterator<Item = T>,
    convert: impl FnMut(T) -> Object<'py>,
) -> Object<'py> {
    Ok(PyTuple::new(py, items.into_iter().map(convert).collect::<PyResult<Vec<_>>>()?)?.into_any())
}

/// An instance of the class in `sfl._errors` for the error's kind.
pub(crate) fn exception<'py>(py: Python<'py>, error: &sfl::Error) -> Object<'py> {
    item(py, "of_kind")?.call1((error.kind().name(), error.to_string(), error.position()))
}

pub(crate) fn raised<T>(py: Python<'_>, outcome: sfl::Result<T>) -> PyResult<T> {
    outcome.map_err(|error| exception(py, &error).map_or_else(|other| other, PyErr::from_value))
}
