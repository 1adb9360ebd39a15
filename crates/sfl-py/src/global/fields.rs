//! A global field, and its orders.

use global_fields::{Curve, Field, Order};
use pyo3::prelude::*;
use pyo3::types::PyInt;
use sfl::Limits;

use super::divisors::GlobalDivisor;
use super::elements::GlobalElement;
use super::ideals::GlobalIdeal;
use super::primes::GlobalPrime;
use super::{Held, class};
use crate::bounds::Bounds;
use crate::integers;
use crate::numbers::hash_of;
use crate::objects::{Object, tuple};

class!(GlobalField, Field);
class!(GlobalOrder, Order);

#[pymethods]
impl GlobalField {
    /// Over the field that `completion` completes, or else over Q.
    #[new]
    fn new(
        poly: String,
        completion: Option<&crate::fields::Field>,
        effort: Option<u64>,
        timeout: &Bound<'_, PyAny>,
        limits: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let mut bounds = Bounds::read(timeout, limits)?;
        // Texts are read on the caller's stack, which is only sure to have room for the default.
        bounds.limits.max_nesting = bounds.limits.max_nesting.min(Limits::default().max_nesting);
        let base = completion
            .map_or_else(global_fields::GlobalField::rationals, |local| local.field.global_field());
        Held { value: base, bounds }.map(timeout.py(), move |base, options| {
            let field = Field::new(&base.parse_with(&poly, options.limits())?, options)?;
            let digits = effort.map(|digits| digits.try_into().unwrap_or(u32::MAX));
            Ok(digits.map(|digits| field.with_effort(digits)).unwrap_or(field))
        })
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.0.read(py, |field, _| Ok(field.to_string()))
    }

    fn variable(&self) -> &str {
        self.0.value.polynomial().variable()
    }

    fn degree(&self) -> usize {
        self.0.value.degree()
    }

    fn signature(&self, py: Python<'_>) -> PyResult<(usize, usize)> {
        self.0.read(py, Field::signature)
    }

    fn integer(&self, n: &Bound<'_, PyInt>) -> PyResult<GlobalElement> {
        let integer = integers::from_python(n)?;
        self.0.map(n.py(), move |field, _| Ok(field.integer(integer.clone())))
    }

    fn parse(&self, py: Python<'_>, text: String) -> PyResult<GlobalElement> {
        self.0.map(py, move |field, options| field.parse(&text, options))
    }

    /// An element of an equal field, in this one's variable and under its limits.
    fn adopt(&self, py: Python<'_>, element: &GlobalElement) -> PyResult<GlobalElement> {
        let poly = element.0.value.polynomial().clone();
        self.0.map(py, move |field, options| field.element(&poly, options))
    }

    fn primes_above(&self, py: Python<'_>, prime: &GlobalElement) -> PyResult<Vec<GlobalPrime>> {
        let prime = prime.0.value.polynomial().clone();
        self.0.list(py, move |field, options| field.primes_above(&prime, options))
    }

    fn unit_ideal(&self) -> GlobalIdeal {
        self.0.object(self.0.value.unit_ideal())
    }

    fn ideal(
        &self,
        py: Python<'_>,
        generators: Vec<PyRef<'_, GlobalElement>>,
    ) -> PyResult<GlobalIdeal> {
        let generators = Vec::from_iter(generators.iter().map(|each| each.0.value.clone()));
        self.0.map(py, move |field, options| field.ideal(&generators, options))
    }

    fn chinese_remainder(
        &self,
        py: Python<'_>,
        conditions: Vec<(PyRef<'_, GlobalPrime>, PyRef<'_, GlobalElement>, u64)>,
    ) -> PyResult<GlobalElement> {
        let conditions =
            conditions.iter().map(|(p, a, k)| (p.0.value.clone(), a.0.value.clone(), *k));
        let conditions = Vec::from_iter(conditions);
        self.0.map(py, move |field, options| field.chinese_remainder(&conditions, options))
    }

    fn maximal_order(&self, py: Python<'_>) -> PyResult<GlobalOrder> {
        self.0.map(py, Field::maximal_order)
    }

    fn order_maximal_at(
        &self,
        py: Python<'_>,
        primes: Vec<PyRef<'_, GlobalElement>>,
    ) -> PyResult<GlobalOrder> {
        let primes = Vec::from_iter(primes.iter().map(|each| each.0.value.polynomial().clone()));
        self.0.map(py, move |field, options| field.order_maximal_at(&primes, options))
    }

    fn genus(&self, py: Python<'_>) -> PyResult<u64> {
        self.0.read(py, |field, options| Curve::new(field)?.genus(options))
    }

    fn constant_degree(&self, py: Python<'_>) -> PyResult<usize> {
        self.0.read(py, |field, options| Curve::new(field)?.constant_degree(options))
    }

    fn places_at_infinity(&self, py: Python<'_>) -> PyResult<Vec<GlobalPrime>> {
        self.0.list(py, |field, options| Curve::new(field)?.places_at_infinity(options))
    }

    fn places(&self, py: Python<'_>, degree: usize) -> PyResult<Vec<GlobalPrime>> {
        self.0.list(py, move |field, options| Curve::new(field)?.places(degree, options))
    }

    fn divisor(
        &self,
        py: Python<'_>,
        terms: Vec<(PyRef<'_, GlobalPrime>, i64)>,
    ) -> PyResult<GlobalDivisor> {
        let terms = Vec::from_iter(terms.iter().map(|(place, n)| (place.0.value.clone(), *n)));
        self.0.map(py, move |field, _| Curve::new(field)?.divisor(terms.clone()))
    }

    fn principal_divisor(&self, py: Python<'_>, of: &GlobalElement) -> PyResult<GlobalDivisor> {
        let of = of.0.value.clone();
        self.0.map(py, move |field, options| Curve::new(field)?.principal_divisor(&of, options))
    }

    fn divisor_at_infinity(&self, py: Python<'_>) -> PyResult<GlobalDivisor> {
        self.0.map(py, |field, options| Curve::new(field)?.divisor_at_infinity(options))
    }

    fn equals(&self, other: &Self) -> bool {
        self.0.value == other.0.value
    }

    fn hash(&self) -> u64 {
        hash_of(&self.0.value)
    }
}

#[pymethods]
impl GlobalOrder {
    fn index(&self, py: Python<'_>) -> PyResult<GlobalElement> {
        self.0.map(py, |order, options| order.field().element(&order.index(), options))
    }

    fn discriminant(&self, py: Python<'_>) -> PyResult<GlobalElement> {
        self.0
            .map(py, |order, options| order.field().element(&order.discriminant(options)?, options))
    }

    fn basis(&self, py: Python<'_>) -> PyResult<Vec<GlobalElement>> {
        self.0.list(py, Order::basis)
    }

    /// All the primes above those that ramify.
    fn ramified(&self, py: Python<'_>) -> PyResult<Vec<GlobalPrime>> {
        self.0.list(py, |order, options| {
            Ok(order.ramified(options)?.into_iter().flat_map(|(_, above)| above).collect())
        })
    }

    fn unfactored<'py>(&self, py: Python<'py>) -> Object<'py> {
        tuple(py, self.0.value.unfactored(), |n| integers::to_python(py, &n.into()))
    }
}
