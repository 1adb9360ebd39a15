//! Sparse polynomials in x and the generators, so that a long written-out sum is read in linear time.

use std::collections::BTreeMap;

use finite_rings::{Limits, Result};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Mod, ModInverse, ModPow, Pow};
use malachite::base::num::logic::traits::SignificantBits;

use super::bounds::{TERM_BITS, check_work};
use super::grid::Grid;
use super::monomial::{Monomial, Term, degrees, packed, unpacked};
use crate::exact::{Element, GlobalRing, trimmed};

/// Non-zero terms with distinct, reduced monomials, in order.
#[derive(Clone, Default)]
pub(super) struct Sparse(Vec<Term>);

impl Sparse {
    /// The sum of any terms.
    pub(super) fn new(mut terms: Vec<Term>, global: &GlobalRing) -> Self {
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 += &later.1;
            }
            alike
        });
        if global.is_function_ring() {
            let p = Integer::from(global.characteristic());
            terms.iter_mut().for_each(|term| term.1 = (&term.1).mod_op(&p));
        }
        terms.retain(|term| term.1 != 0u32);
        if terms.iter().all(|(monomial, _)| monomial.a == 0 || unpacked(monomial.a, global).1 == 0)
        {
            return Self(terms);
        }
        Self(terms).reduced(global)
    }

    /// Groups the terms by the generators whose exponents have reached their degrees, and multiplies
    /// each group by what those powers reduce to.
    fn reduced(self, global: &GlobalRing) -> Self {
        let origin = Monomial { x: self.lowest_degree(), s: self.pole_order(), a: 0 };
        let mut groups = BTreeMap::<u64, Self>::new();
        for (monomial, n) in self.0 {
            let (index, lowered) = unpacked(monomial.a, global);
            let monomial = Monomial { a: packed(index, global), ..monomial };
            groups.entry(lowered).or_default().0.push((monomial, n));
        }
        let generators = degrees(global).enumerate().filter(|&(_, degree)| degree > 1);
        let powers: Vec<_> = generators.map(|(i, _)| global.first_reduced_power(i)).collect();
        let mut sum = Vec::new();
        for (lowered, group) in groups {
            let present = powers.iter().enumerate().filter(|(bit, _)| lowered >> bit & 1 == 1);
            let power =
                present.fold(Element::one(), |product, (_, power)| global.mul(&product, power));
            sum = global.add_polys(&sum, &global.scale(&group.to_dense(origin, global), &power));
        }
        Self::from_dense(&sum, origin, global)
    }

    pub(super) fn term(
        monomial: Monomial,
        coefficient: impl Into<Integer>,
        global: &GlobalRing,
    ) -> Self {
        Self::new(vec![(monomial, coefficient.into())], global)
    }

    pub(super) fn constant(element: &Element, global: &GlobalRing) -> Self {
        Self::from_dense(std::slice::from_ref(element), Monomial::default(), global)
    }

    pub(super) fn terms(&self) -> &[Term] {
        &self.0
    }

    pub(super) fn into_terms(self) -> Vec<Term> {
        self.0
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn degree(&self) -> usize {
        self.0.last().map_or(0, |term| term.0.x)
    }

    pub(super) fn lowest_degree(&self) -> usize {
        self.0.first().map_or(0, |term| term.0.x)
    }

    /// The least exponent of s, or 0 if none is negative.
    pub(super) fn pole_order(&self) -> i64 {
        self.0.iter().map(|term| term.0.s).fold(0, i64::min)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn bits(&self) -> u64 {
        self.0.iter().map(|term| term.1.significant_bits()).sum()
    }

    fn by_degree(&self) -> impl Iterator<Item = &[Term]> {
        self.0.chunk_by(|a, b| a.0.x == b.0.x)
    }

    /// The coordinates that [`to_dense`](Self::to_dense) will hold.
    pub(super) fn dense_len(&self, global: &GlobalRing) -> u64 {
        let low = self.pole_order();
        let row = degrees(global).product::<usize>() as u64;
        let len =
            |last: Monomial| (last.s - low) as u64 * row + unpacked(last.a, global).0 as u64 + 1;
        self.by_degree().map(|terms| len(terms[terms.len() - 1].0)).sum()
    }

    /// The coefficients of self/origin, which must be a polynomial.
    pub(super) fn to_dense(&self, origin: Monomial, global: &GlobalRing) -> Vec<Element> {
        let mut dense =
            vec![Element::default(); if self.is_zero() { 0 } else { self.degree() - origin.x + 1 }];
        let row: usize = degrees(global).product();
        for terms in self.by_degree() {
            dense[terms[0].0.x - origin.x] = match terms {
                [(Monomial { s, a: 0, .. }, n)] if *s == origin.s => Element::integer(n.clone()),
                _ => {
                    let index = |monomial: &Monomial| {
                        (monomial.s - origin.s) as usize * row + unpacked(monomial.a, global).0
                    };
                    let mut table = vec![Integer::default(); index(&terms[terms.len() - 1].0) + 1];
                    terms.iter().for_each(|(monomial, n)| table[index(monomial)] = n.clone());
                    global.settled(Element::from_coordinates(table), 0)
                }
            };
        }
        trimmed(dense)
    }

    /// origin times a polynomial without poles.
    pub(super) fn from_dense(dense: &[Element], origin: Monomial, global: &GlobalRing) -> Self {
        let row: usize = degrees(global).product();
        let mut terms = Vec::new();
        for (x, element) in dense.iter().enumerate() {
            let present = element.coordinates().iter().enumerate().filter(|(_, n)| **n != 0u32);
            terms.extend(present.map(|(k, n)| {
                let monomial = Monomial { x, s: (k / row) as i64, a: packed(k % row, global) };
                (origin.times(monomial), n.clone())
            }));
        }
        Self(terms)
    }

    pub(super) fn mul(&self, other: &Self, global: &GlobalRing, limits: &Limits) -> Result<Self> {
        let pairs = self.len() as u64 * other.len() as u64;
        if self.len().min(other.len()) > 1 {
            let grid = Grid::new([&self.0, &other.0]);
            check_work(pairs.min(grid.cells()).saturating_mul(TERM_BITS), limits)?;
            if grid.cells() < pairs {
                return Ok(Self::new(grid.product(), global));
            }
        }
        let mut terms = Vec::with_capacity(pairs as usize);
        for (m, a) in &self.0 {
            terms.extend(other.0.iter().map(|(n, b)| (m.times(*n), a * b)));
        }
        Ok(Self::new(terms, global))
    }

    pub(super) fn pow(&self, exponent: u64, global: &GlobalRing, limits: &Limits) -> Result<Self> {
        if let [(Monomial { x, s, a: 0 }, n)] = &self.0[..] {
            let power = match global.is_function_ring() {
                true => Integer::from(
                    n.unsigned_abs_ref()
                        .mod_pow(malachite::Natural::from(exponent), global.characteristic()),
                ),
                false => n.pow(exponent),
            };
            let monomial = Monomial { x: x * exponent as usize, s: s * exponent as i64, a: 0 };
            return Ok(Self(vec![(monomial, power)]));
        }
        let Some(top) = exponent.checked_ilog2() else {
            return Ok(Self::term(Monomial::default(), 1, global));
        };
        (0..top).rev().try_fold(self.clone(), |power, bit| {
            let square = power.mul(&power, global, limits)?;
            if exponent >> bit & 1 == 1 { square.mul(self, global, limits) } else { Ok(square) }
        })
    }

    /// The inverse of c·t^k in a function field, which needs no denominator.
    pub(super) fn monomial_inverse(&self, global: &GlobalRing) -> Option<Self> {
        let [(Monomial { x: 0, s, a: 0 }, n)] = &self.0[..] else { return None };
        let inverse = global
            .is_function_ring()
            .then(|| n.unsigned_abs_ref().mod_inverse(global.characteristic()))??;
        Some(Self(vec![(Monomial { x: 0, s: -s, a: 0 }, Integer::from(inverse))]))
    }

    pub(super) fn negated(mut self, global: &GlobalRing) -> Self {
        self.0.iter_mut().for_each(|term| term.1 = -std::mem::take(&mut term.1));
        if global.is_function_ring() { Self::new(self.0, global) } else { self }
    }
}
