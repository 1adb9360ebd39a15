//! Coordinates in a basis of O^n, by elimination. Every pivot is a unit, so no digit is lost.

use finite_rings::{Options, Poly, Result, Watch};
use padic_core::local::Truncation;

/// One step of the elimination: vector = Σ multipliers_j·row_j + row/inverse.
#[derive(Debug)]
struct Step {
    /// It has a 1 at `pivot`, and 0 at the earlier pivots.
    row: Poly,
    pivot: usize,
    inverse: Poly,
    multipliers: Poly,
}

/// Vectors over O/π^k that are independent mod π. A vector is the polynomial of its coordinates.
#[derive(Debug)]
pub(crate) struct Basis {
    ring: Truncation,
    steps: Vec<Step>,
}

impl Basis {
    /// `None` if the vectors are dependent mod π.
    pub(crate) fn new(
        ring: &Truncation,
        vectors: impl IntoIterator<Item = Poly>,
        options: &Options,
    ) -> Result<Option<Self>> {
        let mut basis = Self { ring: ring.clone(), steps: Vec::new() };
        for vector in vectors {
            options.checkpoint()?;
            let (rest, multipliers) = basis.eliminate(vector);
            let pivot = ring.completion().residue(&rest).degree();
            let Some(inverse) = ring.invert_unit(&rest.coefficient(pivot)) else { return Ok(None) };
            basis.steps.push(Step { row: ring.mul(&rest, &inverse), pivot, inverse, multipliers });
        }
        Ok(Some(basis))
    }

    /// What is left of `vector` once the pivots are cleared, and the multiples of the rows taken off.
    fn eliminate(&self, mut vector: Poly) -> (Poly, Poly) {
        let mut multipliers = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            let multiplier = vector.coefficient(step.pivot);
            if !multiplier.is_zero() {
                self.ring.sub_assign(&mut vector, &self.ring.mul(&step.row, &multiplier));
            }
            multipliers.push(multiplier);
        }
        (vector, Poly::from_coefficients(self.ring.width(), &multipliers))
    }

    /// The coordinates of a vector in the span.
    pub(crate) fn coordinates(&self, vector: Poly) -> Poly {
        let (ring, mut weights) = (&self.ring, self.eliminate(vector).1);
        let mut coordinates = vec![ring.zero(); self.steps.len()];
        for (k, step) in self.steps.iter().enumerate().rev() {
            coordinates[k] = ring.mul(&weights.coefficient(k), &step.inverse);
            ring.sub_assign(&mut weights, &ring.mul(&step.multipliers, &coordinates[k]));
        }
        Poly::from_coefficients(ring.width(), &coordinates)
    }
}
