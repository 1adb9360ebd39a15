//! The answer of `identify`, and comparing its fields.

use std::time::Duration;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use sfl::{Answer, Error, Factor, FieldOptions, Identification, Job, Options, Task};

use crate::errors::raised;
use crate::input::Input;
use crate::objects::{self, Object, record, tuple};
use crate::pool::{self, Threads};
use crate::settings::{Settings, starting_now, timeout};
use crate::values::{Values, fraction};

/// What a pickle holds to find a field again: the polynomial, the prime, the keys `unramified`,
/// `eisenstein`, `place`, `extension` and `at`, and the field's position in the answer.
type Source = (String, String, Key, Key, Key, Vec<String>, Key, usize);
type Key = Option<String>;

type Comparison = fn(&sfl::Extension, &sfl::Extension, &Options) -> sfl::Result<bool>;

#[pyclass(frozen)]
pub(crate) struct Extension(sfl::Extension);

#[pymethods]
impl Extension {
    #[new]
    fn new(py: Python<'_>, source: Source) -> PyResult<Self> {
        let (poly, prime, unramified, eisenstein, place, extension, at, position) = source;
        let field = unramified.iter().fold(FieldOptions::new(), FieldOptions::with_unramified);
        let field = eisenstein.iter().fold(field, FieldOptions::with_eisenstein);
        let field = place.iter().fold(field, FieldOptions::with_place);
        let field = extension.iter().fold(field, FieldOptions::with_extension);
        let field = at.iter().fold(field, FieldOptions::with_at);
        let job = Job::new(Task::Identify, poly, prime).with_field(field);
        let answer = pool::run(py, Threads::Shared, move |token| {
            job.run_with(&Options::new().with_cancel_token(token.clone()))
        })?;
        let found = match raised(py, answer)? {
            Answer::Identify(found) => found.fields().get(position).cloned(),
            _ => None,
        };
        raised(py, found.map(Self).ok_or_else(|| Error::invalid("the stored field is damaged")))
    }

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

pub(crate) fn identification<'py>(
    values: &Values<'py>,
    found: &Identification,
    settings: &Settings,
    input: &Input,
) -> Object<'py> {
    let py = values.py;
    let Settings { prime, unramified, eisenstein, place, extension, at, .. } = settings;
    let poly = input.to_text().into_bound_py_any(py)?;
    let pairs = found.fields().iter().zip(found.factors());
    let fields = tuple(py, pairs.enumerate(), |(position, (field, factor))| {
        let source = (&poly, prime, unramified, eisenstein, place, extension, at, position);
        one_field(values, field, factor, source.into_bound_py_any(py)?)
    })?;
    Ok(record!(py, Identification { fields: fields, svg: found.to_svg() }))
}

fn one_field<'py>(
    values: &Values<'py>,
    field: &sfl::Extension,
    factor: &Factor,
    source: Bound<'py, PyAny>,
) -> Object<'py> {
    let py = values.py;
    let polygon = field.ramification_polygon().map(|all| PyTuple::new(py, all));
    let slopes = field.swan_slopes().map(|slopes| {
        tuple(py, slopes, |slope| fraction(py, slope.numerator(), slope.denominator()))
    });
    let indices = field.inseparability().map(|all| PyTuple::new(py, all));
    let object = record!(
        py,
        Extension {
            degree: field.degree(),
            e: field.e(),
            f: field.f(),
            discriminant_exponent: field.discriminant_exponent(),
            ramification_polygon: polygon.transpose()?,
            swan_slopes: slopes.transpose()?,
            inseparability: indices.transpose()?,
            automorphisms: field.automorphisms(),
            unramified: field.unramified(),
            eisenstein: field.eisenstein(),
            family: field.family(),
            canonical: field.canonical().map(|poly| values.polynomial(poly, None)).transpose()?,
            factor: values.polynomial(factor.poly(), Some(factor.precision()))?,
            multiplicity: factor.multiplicity(),
            precision: factor.precision(),
            _source: source,
        }
    );
    objects::hide(object, Extension(field.clone()))
}
