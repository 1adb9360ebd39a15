//! Gaussian elimination over O/π^k. A vector is held as the polynomial of its entries.
//!
//! The entry of least valuation in a column divides the others, so the elimination stays in the ring.

use finite_rings::{Options, Poly, Result, Watch};

use super::truncation::Truncation;

/// An echelon basis of the span Λ of some vectors in O^n, to the precision of a ring.
///
/// If π^k·O^n lies in Λ, the precision must exceed k. The vectors that the digits spell are then
/// another basis of Λ itself, since they differ from the true ones by π·Λ.
#[derive(Debug)]
pub struct Lattice {
    ring: Truncation,
    /// By falling column.
    rows: Vec<Row>,
    determinant: Poly,
}

/// One step of the elimination: vector = inverse·(generator − Σ multipliers_j·(row j)).
#[derive(Debug)]
struct Row {
    /// It is zero past `column`, where it is exactly π^valuation.
    vector: Poly,
    column: usize,
    valuation: u64,
    generator: usize,
    inverse: Poly,
    multipliers: Poly,
}

impl Lattice {
    /// The span of `generators`; `None` if they are dependent at this precision.
    pub fn new(
        ring: &Truncation,
        generators: impl IntoIterator<Item = Poly>,
        options: &Options,
    ) -> Result<Option<Self>> {
        let mut rest: Vec<_> =
            generators.into_iter().enumerate().map(|(k, vector)| (k, vector, Vec::new())).collect();
        let columns = rest.iter().map(|(_, vector, _)| vector.len()).max().unwrap_or(0);
        let (mut rows, mut determinant) = (Vec::with_capacity(rest.len()), ring.one());
        for column in (0..columns).rev() {
            options.checkpoint()?;
            let ranked = |k: usize| Some((ring.valuation(&rest[k].1.coefficient(column))?, k));
            let least = (0..rest.len()).rev().filter_map(ranked).min_by_key(|pivot| pivot.0);
            let Some((valuation, k)) = least else { continue };
            let (generator, vector, multipliers) = rest.swap_remove(k);
            let pivot = vector.coefficient(column);
            determinant =
                ring.mul(&determinant, &if k == rest.len() { pivot } else { ring.neg(&pivot) });
            let over_pivot = |a: &Poly| ring.shift(&a.coefficient(column), -(valuation as i64));
            let inverse = ring.invert_unit(&over_pivot(&vector)).expect("its valuation is out");
            let vector = ring.mul(&vector, &inverse);
            for (_, other, multipliers) in &mut rest {
                let multiplier = over_pivot(other);
                if !multiplier.is_zero() {
                    ring.sub_assign(other, &ring.mul(&vector, &multiplier));
                }
                multipliers.push(multiplier);
            }
            let multipliers = Poly::from_coefficients(ring.width(), &multipliers);
            rows.push(Row { vector, column, valuation, generator, inverse, multipliers });
        }
        Ok(rest.is_empty().then(|| Self { ring: ring.clone(), rows, determinant }))
    }

    /// The span of n vectors that are known to be independent.
    pub(crate) fn of_full_rank(ring: &Truncation, generators: Vec<Poly>) -> Self {
        Self::new(ring, generators, &Options::new()).ok().flatten().expect("the rank is full")
    }

    /// The determinant of n generators. It loses no digit, and is a unit if they span O^n.
    pub fn determinant(&self) -> &Poly {
        &self.determinant
    }

    /// A vector of the lattice in terms of the generators, right to k digits fewer than the ring's.
    pub fn coordinates(&self, mut vector: Poly) -> Poly {
        let (ring, mut weights) = (&self.ring, Vec::with_capacity(self.rows.len()));
        for row in &self.rows {
            let weight = ring.shift(&vector.coefficient(row.column), -(row.valuation as i64));
            if !weight.is_zero() {
                ring.sub_assign(&mut vector, &ring.mul(&row.vector, &weight));
            }
            weights.push(weight);
        }
        let mut weights = Poly::from_coefficients(ring.width(), &weights);
        let mut coordinates = vec![ring.zero(); self.rows.len()];
        for (j, row) in self.rows.iter().enumerate().rev() {
            let coordinate = ring.mul(&weights.coefficient(j), &row.inverse);
            ring.sub_assign(&mut weights, &ring.mul(&row.multipliers, &coordinate));
            coordinates[row.generator] = coordinate;
        }
        Poly::from_coefficients(ring.width(), &coordinates)
    }

    /// The vector congruent to this one whose entries are least residues modulo the pivots.
    pub(super) fn reduce(&self, mut vector: Poly) -> Poly {
        let ring = &self.ring;
        for row in &self.rows {
            let multiple =
                high_digits(ring, &vector.coefficient(row.column), row.valuation, ring).1;
            if !multiple.is_zero() {
                ring.sub_assign(&mut vector, &ring.mul(&row.vector, &multiple));
            }
        }
        vector
    }
}

/// `a` over `ring` as low + π^digits·high, with `low` a least residue and `high` over `to`.
pub(super) fn high_digits(
    ring: &Truncation,
    a: &Poly,
    digits: u64,
    to: &Truncation,
) -> (Poly, Poly) {
    if digits == 0 || a.is_zero() {
        return (ring.zero(), to.reduce(a));
    }
    let low = ring.reduce(&ring.completion().at(digits).reduce(a));
    let high = to.shift(&ring.sub(a, &low), -(digits as i64));
    (low, high)
}
