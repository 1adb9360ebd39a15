//! Riemann–Roch spaces, by Hess's method.
//!
//! L(D) is the intersection of an ideal over F_q\[t\] and one at infinity. A basis of the first is
//! written in terms of one of the second, and reduced. Its elements then have independent leading
//! terms at infinity, so the degree of a combination is the largest degree of its terms.

use finite_rings::{Error, ErrorKind, Options, Poly, Result, Ring, Watch};

use super::{Divisor, popov};
use crate::element::Element;
use crate::field::Field;
use crate::row::Row;
use crate::scalars::{Euclidean, Scalar, check_size};

/// L(D): 0 and the functions whose divisor is at least −D.
#[derive(Clone, Debug)]
pub struct RiemannRoch {
    field: Field,
    /// The space has the basis t^j·b with j < count, for each b and count.
    generators: Vec<(Row, u64)>,
    dimension: u64,
}

/// t^order·poly.
#[derive(Clone)]
struct Laurent {
    poly: Poly,
    order: i64,
}

impl Laurent {
    /// Subtracts a·b.
    fn subtract(&mut self, a: &Self, b: &Self, constants: &Ring) {
        let order = a.order + b.order;
        if self.poly.is_zero() {
            self.order = order;
        }
        let least = order.min(self.order);
        let product = constants.mul(&a.poly, &b.poly).times_x_power((order - least) as usize);
        let difference =
            constants.sub(&self.poly.times_x_power((self.order - least) as usize), &product);
        let zeros = if difference.is_zero() { 0 } else { difference.low_zeros() };
        *self = Self { poly: difference.without_low(zeros), order: least + zeros as i64 };
    }
}

/// An element of the basis at infinity. On the mirrored curve both its leading coefficient and its
/// denominator are powers of t.
fn unmirrored(row: &Row, constants: &Ring) -> Vec<Laurent> {
    let pole = row.denominator.to_poly(constants).degree() as i64;
    let entry = |c: &Scalar| {
        let poly = c.to_poly(constants);
        Laurent { order: pole + 1 - poly.len() as i64, poly: poly.reversed(poly.len()) }
    };
    row.numerator.iter().map(entry).collect()
}

/// The coordinates of a polynomial in θ in the triangular basis at infinity.
fn coordinates(element: &[Poly], basis: &[Vec<Laurent>], constants: &Ring) -> Vec<Laurent> {
    let mut rest = Vec::from_iter(element.iter().map(|c| Laurent { poly: c.clone(), order: 0 }));
    for (j, row) in basis.iter().enumerate().rev() {
        let (lower, [top, ..]) = rest.split_at_mut(j) else { continue };
        top.order -= row[j].order;
        let terms =
            lower.iter_mut().zip(row).filter(|(_, c)| !c.poly.is_zero() && !top.poly.is_zero());
        terms.for_each(|(entry, c)| entry.subtract(top, c, constants));
    }
    rest
}

impl Divisor {
    /// The Riemann–Roch space L(D).
    pub fn riemann_roch(&self, options: &Options) -> Result<RiemannRoch> {
        let field = self.field();
        let (scalars, constants, n) = (field.scalars(), field.constants(), field.degree());
        let (mut parts, infinity) = (self.0.pow(-1)?.parts(), field.above_infinity(options)?);
        let at_infinity = match parts.pop_if(|part| part.is_infinite) {
            Some(part) => part.exponents,
            None => vec![0; infinity.decomposition.primes().len()],
        };
        let (twist, infinite) = infinity.basis(&at_infinity, options)?;
        let infinite = Vec::from_iter(infinite.iter().map(|row| unmirrored(row, constants)));
        let order = field.maximal_order(options)?;
        let ([above, below], lattice) = order.lattice(&parts, options)?;
        let finite = lattice.hermite_form(options)?;
        let common = finite[n - 1].denominator.clone();

        let mut rows = Vec::new();
        for row in finite {
            options.checkpoint()?;
            let step = scalars.exact(&common, &row.denominator);
            let numerator = row.numerator.iter().map(|c| scalars.mul(c, &step).to_poly(constants));
            let mut numerator = Vec::from_iter(numerator);
            numerator.resize(n, constants.zero());
            rows.push((coordinates(&numerator, &infinite, constants), numerator));
        }
        let entries = rows.iter().flat_map(|(row, _)| row).filter(|entry| !entry.poly.is_zero());
        let least = entries.map(|entry| entry.order).min().unwrap_or(0);
        let cleared = |c: Laurent| match c.poly.is_zero() {
            true => c.poly,
            false => c.poly.times_x_power((c.order - least) as usize),
        };
        let rows =
            rows.into_iter().map(|(row, own)| row.into_iter().map(cleared).chain(own).collect());
        let rows = popov::reduce(constants, rows.collect(), options)?;

        let denominator = scalars.mul(&common, &below);
        let offset = i128::from(least) + i128::from(twist) + i128::from(scalars.height(&above))
            - i128::from(scalars.height(&denominator));
        let (mut generators, mut dimension) = (Vec::new(), 0u64);
        for row in rows {
            let count = 1 - (popov::pivot(&row, n).0 as i128 + offset);
            if count > 0 {
                dimension = (count + i128::from(dimension)).try_into().map_err(|_| {
                    Error::new(ErrorKind::Limit, "the dimension does not fit in 64 bits")
                })?;
                let numerator = row[n..].iter().map(|c| Scalar::from_poly(c, constants)).collect();
                generators.push((
                    Row::whole(numerator).scaled(&above, &denominator, scalars),
                    count as u64,
                ));
            }
        }
        generators.sort_by_key(|(row, _)| row.numerator.len());
        Ok(RiemannRoch { field: field.clone(), generators, dimension })
    }
}

impl RiemannRoch {
    /// The dimension over F_q.
    pub fn dimension(&self) -> u64 {
        self.dimension
    }

    /// A basis over F_q.
    pub fn basis(&self, options: &Options) -> Result<Vec<Element>> {
        let (field, scalars) = (&self.field, self.field.scalars());
        let size = |(row, count): &(Row, u64)| {
            let terms = row.numerator.iter().filter(|c| !c.is_zero());
            let heights = terms.map(|c| scalars.height(c).saturating_add(count / 2));
            scalars.bits(heights.fold(0, u64::saturating_add).saturating_mul(*count))
        };
        check_size(self.generators.iter().map(size).fold(0, u64::saturating_add), options)?;
        let (t, mut basis) = (field.coordinate(), Vec::new());
        for (row, count) in &self.generators {
            let mut element = field.wrap(row.clone());
            for _ in 0..*count {
                options.checkpoint()?;
                let next = field.wrap(element.row().scaled(&t, &Scalar::one(), scalars));
                basis.push(std::mem::replace(&mut element, next));
            }
        }
        Ok(basis)
    }
}
