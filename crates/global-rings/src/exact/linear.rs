//! Linear systems over the scalars, and the inverses that they give.

use finite_rings::{Options, Result, Watch};

use super::element::Element;
use super::global_ring::GlobalRing;
use super::scalars::Scalars;

/// Solutions over a common denominator.
pub(super) struct Solutions {
    pub(super) numerators: Vec<Vec<Element>>,
    pub(super) denominator: Element,
}

/// Writes each target as a combination of the columns, by Bareiss's elimination, which divides
/// exactly at every step. Vectors may leave out trailing zeros. `None` if some target is no
/// combination.
pub(super) fn solve(
    scalars: &Scalars,
    columns: &[Vec<Element>],
    targets: &[Vec<Element>],
    options: &Options,
) -> Result<Option<Solutions>> {
    let vectors = || columns.iter().chain(targets);
    let row = |i| vectors().map(|vector| vector.get(i).cloned().unwrap_or_default()).collect();
    let mut rows: Vec<Vec<Element>> =
        (0..vectors().map(Vec::len).max().unwrap_or(0)).map(row).collect();
    let (mut pivots, mut denominator) = (Vec::new(), Element::one());
    for column in 0..columns.len() {
        let next = pivots.len();
        let Some(found) = (next..rows.len()).find(|&i| !rows[i][column].is_zero()) else {
            continue;
        };
        rows.swap(next, found);
        let pivot = std::mem::take(&mut rows[next]);
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            options.checkpoint()?;
            let factor = row[column].clone();
            for (entry, above) in row.iter_mut().zip(&pivot).skip(column) {
                let minor =
                    scalars.sub(&scalars.mul(entry, &pivot[column]), &scalars.mul(&factor, above));
                *entry = scalars.divide(&minor, &denominator).expect("minors divide exactly");
            }
        }
        denominator = pivot[column].clone();
        rows[next] = pivot;
        pivots.push(column);
    }
    if rows[pivots.len()..].iter().any(|row| row[columns.len()..].iter().any(|n| !n.is_zero())) {
        return Ok(None);
    }
    let solution = |target: usize| {
        let mut unknowns = vec![Element::default(); columns.len()];
        for (row, &column) in rows.iter().zip(&pivots) {
            unknowns[column] = row[columns.len() + target].clone();
        }
        unknowns
    };
    Ok(Some(Solutions { numerators: (0..targets.len()).map(solution).collect(), denominator }))
}

impl GlobalRing {
    /// The monomials, in order.
    pub(super) fn monomials(&self) -> impl Iterator<Item = Element> {
        (0..self.rank()).map(|monomial| {
            let mut scalars = vec![Element::default(); monomial];
            scalars.push(Element::one());
            self.join(&scalars)
        })
    }

    /// An element y and a scalar c with a·y = c in every field of the [whole](Self::whole) ring in
    /// which `a` is not 0. `a` has no pole.
    pub fn partial_inverse(&self, a: &Element, options: &Options) -> Result<(Element, Element)> {
        debug_assert!(!self.may_be_reducible());
        if let Some(scalar) = self.to_scalar(a) {
            return Ok((Element::one(), scalar));
        }
        let divide = |dividend: &Element, divisor: &Element| {
            let columns: Vec<_> =
                self.monomials().map(|m| self.split(&self.mul(divisor, &m))).collect();
            solve(&self.scalars, &columns, &[self.split(dividend)], options)
        };
        // A zero divisor has a power u for which u²·y = u can be solved, and u·y is then idempotent.
        let (mut found, mut cofactor) = (divide(&Element::one(), a)?, Element::one());
        while found.is_none() {
            let power = self.mul(&cofactor, a);
            found = divide(&power, &self.mul(&power, &power))?;
            if found.is_none() {
                cofactor = self.mul(&cofactor, &power);
            }
        }
        let found = found.expect("the loop has ended");
        let mut inverse = [self.mul(&self.join(&found.numerators[0]), &cofactor)];
        let mut scalar = self.scalar(&found.denominator);
        self.cancel(&mut inverse, &mut scalar);
        let [inverse] = inverse;
        Ok((inverse, self.to_scalar(&scalar).expect("a scalar stays one")))
    }
}
