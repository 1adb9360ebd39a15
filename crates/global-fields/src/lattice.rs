//! Gluing local bases into a lattice that contains the order R, and its Hermite form.

use finite_rings::{Options, Result, Stage, Watch};
use global_rings::internals::{Scalars, trimmed};

use crate::field::Field;
use crate::row::Row;
use crate::scalars::{Euclidean, Scalar, check_size};

/// Row i has degree i, and a normal leading coefficient.
pub(crate) struct Lattice<'a> {
    field: &'a Field,
    rows: Vec<Row>,
}

/// u·a + v·b, for numerators of one length.
fn combination(u: &Scalar, a: &Row, v: &Scalar, b: &Row, scalars: &Scalars) -> Vec<Scalar> {
    let mut sum = a.clone().scaled(u, &Scalar::one(), scalars);
    sum.subtract(&scalars.neg(v), &b.numerator, scalars);
    sum.numerator
}

impl<'a> Lattice<'a> {
    /// R.
    pub(crate) fn new(field: &'a Field, options: &Options) -> Result<Self> {
        let n = field.degree();
        check_size(((n * n / 2) as u64).saturating_mul(8 * size_of::<Scalar>() as u64), options)?;
        Ok(Self { field, rows: (0..n).map(|i| Row::whole(field.order_element(i))).collect() })
    }

    /// Takes in the triangular basis, at one prime, of a lattice that contains this one there.
    pub(crate) fn glue(
        &mut self,
        prime: &Scalar,
        basis: Vec<Row>,
        options: &Options,
    ) -> Result<()> {
        options.report(Stage::Basis, 0)?;
        for row in basis {
            // Each degree has its own row, so nothing that a row leaves over is new.
            self.meet(self.field.truncate(row, prime, 0, options)?, false);
        }
        Ok(())
    }

    /// Takes in any element, as it is at the primes of `modulus`.
    pub(crate) fn insert(&mut self, modulus: &Scalar, row: Row, options: &Options) -> Result<()> {
        let mut rest = Some(row);
        while let Some(row) = rest {
            rest = self.meet(self.field.truncate(row, modulus, 0, options)?, true);
        }
        Ok(())
    }

    /// Gives the row of the same degree the gcd of the two leading coefficients. If wanted, returns
    /// the row of a lower degree that spans the same with it.
    fn meet(&mut self, new: Row, wants_rest: bool) -> Option<Row> {
        let (scalars, degree) = (self.field.scalars(), new.numerator.len().checked_sub(1)?);
        let old = &self.rows[degree];
        let denominator = scalars.lcm(&old.denominator, &new.denominator);
        let [to_old, to_new] = [old, &new].map(|row| scalars.exact(&denominator, &row.denominator));
        let a = scalars.mul(&old.numerator[degree], &to_old);
        let b = scalars.mul(&new.numerator[degree], &to_new);
        let [gcd, u, v] = scalars.bezout(&a, &b);
        let combined = |u: &Scalar, v: &Scalar| {
            let (u, v) = (scalars.mul(u, &to_old), scalars.mul(v, &to_new));
            let numerator = trimmed(combination(&u, old, &v, &new, scalars));
            Row { numerator, denominator: denominator.clone() }
        };
        let rest = wants_rest
            .then(|| combined(&scalars.exact(&b, &gcd), &scalars.neg(&scalars.exact(&a, &gcd))));
        self.rows[degree] = combined(&u, &v);
        rest
    }

    /// The index of R in it.
    pub(crate) fn index(&self) -> Scalar {
        let scalars = self.field.scalars();
        let step = |index, (degree, row): (usize, &Row)| {
            let lead = scalars.mul(self.field.lead(), &row.denominator);
            scalars.mul(&index, &scalars.exact(&lead, &row.numerator[degree]))
        };
        let first = scalars.exact(&self.rows[0].denominator, &self.rows[0].numerator[0]);
        self.rows.iter().enumerate().skip(1).fold(first, step)
    }

    /// The basis in which the coefficient of x^j is reduced modulo the leading one of row j.
    pub(crate) fn hermite_form(self, options: &Options) -> Result<Vec<Row>> {
        let scalars = self.field.scalars();
        let mut done = Vec::<Row>::with_capacity(self.rows.len());
        // For each finished row, what brings it over the common denominator, and its lead then.
        let (mut common, mut steps) = (Scalar::one(), Vec::<[Scalar; 2]>::new());
        for row in self.rows {
            options.report(Stage::Basis, 0)?;
            let denominator = scalars.lcm(&common, &row.denominator);
            if denominator != common {
                let gain = scalars.exact(&denominator, &common);
                steps.iter_mut().flatten().for_each(|step| *step = scalars.mul(step, &gain));
                common = denominator;
            }
            let step = scalars.exact(&common, &row.denominator);
            let mut row = row.scaled(&step, &step, scalars);
            for (j, (lower, [step, lead])) in done.iter().zip(&steps).enumerate().rev() {
                if row.numerator[j].is_zero() {
                    continue;
                }
                let (quotient, remainder) = scalars.div_rem(&row.numerator[j], lead);
                if !quotient.is_zero() {
                    row.numerator[j] = remainder;
                    row.subtract(&scalars.mul(&quotient, step), &lower.numerator[..j], scalars);
                }
            }
            steps.push([Scalar::one(), row.numerator[done.len()].clone()]);
            done.push(row);
        }
        Ok(done)
    }
}
