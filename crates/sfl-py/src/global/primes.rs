//! The prime ideals and the places of a global field.

use global_fields::Prime;
use pyo3::prelude::*;

use super::class;
use super::elements::GlobalElement;
use super::ideals::GlobalIdeal;
use crate::residues::Residue;

class!(GlobalPrime, Prime);

#[pymethods]
impl GlobalPrime {
    fn below(&self, py: Python<'_>) -> PyResult<GlobalElement> {
        self.0.map(py, |prime, options| prime.field().element(&prime.below(), options))
    }

    fn position(&self) -> usize {
        self.0.value.position()
    }

    fn e(&self) -> usize {
        self.0.value.e()
    }

    fn f(&self) -> usize {
        self.0.value.f()
    }

    fn is_infinite(&self) -> bool {
        self.0.value.is_infinite()
    }

    fn generator(&self, py: Python<'_>) -> PyResult<GlobalElement> {
        self.0.map(py, Prime::generator)
    }

    fn uniformizer(&self, py: Python<'_>) -> PyResult<GlobalElement> {
        self.0.map(py, Prime::uniformizer)
    }

    fn valuation(&self, py: Python<'_>, element: &GlobalElement) -> PyResult<Option<i64>> {
        let element = element.0.value.clone();
        self.0.read(py, move |prime, options| prime.valuation(&element, options))
    }

    fn residue(&self, py: Python<'_>, element: &GlobalElement) -> PyResult<Residue> {
        let element = element.0.value.clone();
        self.0.read(py, move |prime, options| prime.residue(&element, options)).map(Residue)
    }

    fn lift(&self, py: Python<'_>, residue: &Residue) -> PyResult<GlobalElement> {
        let residue = residue.0.clone();
        self.0.map(py, move |prime, options| prime.lift_residue(&residue, options))
    }

    fn ideal(&self, py: Python<'_>) -> PyResult<GlobalIdeal> {
        self.0.map(py, |prime, _| prime.ideal())
    }
}
