//! Sparse polynomials in x and the generators, so that a long written-out sum is read in linear time.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Mod, ModInverse, ModPow, Pow};
use malachite::base::num::logic::traits::SignificantBits;

use crate::exact::{Element, GlobalRing, Uniformizer};

/// x^x·s^s·a^a, with s as in [`Element::coordinates`]. In a function field s may be negative.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial {
    pub(super) x: usize,
    pub(super) s: i64,
    pub(super) a: usize,
}

impl Monomial {
    fn times(self, other: Self) -> Self {
        Self { x: self.x + other.x, s: self.s + other.s, a: self.a + other.a }
    }
}

/// Non-zero terms with distinct, reduced monomials, in order.
#[derive(Clone, Default)]
pub(super) struct Sparse(Vec<(Monomial, Integer)>);

impl Sparse {
    /// The sum of any terms.
    pub(super) fn new(mut terms: Vec<(Monomial, Integer)>, global: &GlobalRing) -> Self {
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 += &later.1;
            }
            alike
        });
        if global.is_function_ring() {
            let p = Integer::from(&global.prime);
            terms.iter_mut().for_each(|term| term.1 = (&term.1).mod_op(&p));
        }
        terms.retain(|term| term.1 != 0u32);
        let e = match &global.uniformizer {
            Uniformizer::Eisenstein(modulus) => modulus.len() as i64 - 1,
            _ => i64::MAX,
        };
        let sum = Self(terms);
        if sum
            .0
            .iter()
            .all(|(monomial, _)| monomial.a < global.unramified_degree() && monomial.s < e)
        {
            return sum;
        }
        let origin = Monomial { x: sum.lowest_degree(), s: sum.pole_order(), a: 0 };
        Self::from_dense(&sum.to_dense(origin, global), origin, global)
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

    pub(super) fn into_terms(self) -> Vec<(Monomial, Integer)> {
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

    fn by_degree(&self) -> impl Iterator<Item = &[(Monomial, Integer)]> {
        self.0.chunk_by(|a, b| a.0.x == b.0.x)
    }

    /// The coordinates that [`to_dense`](Self::to_dense) will hold.
    pub(super) fn dense_len(&self, global: &GlobalRing) -> u64 {
        let low = self.pole_order();
        let rows: u64 =
            self.by_degree().map(|terms| (terms[terms.len() - 1].0.s - low + 1) as u64).sum();
        rows * global.unramified_degree() as u64
    }

    /// The coefficients of self/origin, which must be a polynomial.
    pub(super) fn to_dense(&self, origin: Monomial, global: &GlobalRing) -> Vec<Element> {
        let mut dense =
            vec![Element::default(); if self.is_zero() { 0 } else { self.degree() - origin.x + 1 }];
        for terms in self.by_degree() {
            dense[terms[0].0.x - origin.x] = match terms {
                [(Monomial { s, a: 0, .. }, n)] if *s == origin.s => Element::integer(n.clone()),
                _ => {
                    let stride = terms
                        .iter()
                        .map(|term| term.0.a + 1)
                        .fold(global.unramified_degree(), usize::max);
                    let index = |monomial: &Monomial| {
                        (monomial.s - origin.s) as usize * stride + monomial.a
                    };
                    let mut table = vec![Integer::default(); index(&terms[terms.len() - 1].0) + 1];
                    terms.iter().for_each(|(monomial, n)| table[index(monomial)] = n.clone());
                    global.reduce_table(table, stride)
                }
            };
        }
        dense
    }

    fn from_dense(dense: &[Element], origin: Monomial, global: &GlobalRing) -> Self {
        let d = global.unramified_degree();
        let mut terms = Vec::new();
        for (x, element) in dense.iter().enumerate() {
            let present = element.coordinates().iter().enumerate().filter(|(_, n)| **n != 0u32);
            terms.extend(present.map(|(k, n)| {
                (origin.times(Monomial { x, s: (k / d) as i64, a: k % d }), n.clone())
            }));
        }
        Self(terms)
    }

    pub(super) fn mul(&self, other: &Self, global: &GlobalRing) -> Self {
        let factors = [self, other];
        let origins = factors.map(|factor| Monomial {
            x: factor.lowest_degree(),
            s: factor.pole_order(),
            a: 0,
        });
        let extent = |measure: &dyn Fn(&Self) -> usize| measure(self) + measure(other) + 1;
        let columns = extent(&|factor| factor.degree() - factor.lowest_degree());
        let rows = extent(&|factor| {
            (factor.0.iter().map(|term| term.0.s).fold(0, i64::max) - factor.pole_order()) as usize
        });
        if self.len() * other.len() > columns.saturating_mul(rows * global.unramified_degree()) {
            let product = global
                .mul_polys(&self.to_dense(origins[0], global), &other.to_dense(origins[1], global));
            return Self::from_dense(&product, origins[0].times(origins[1]), global);
        }
        let row = |(m, a): &(Monomial, Integer)| {
            other.0.iter().map(|(n, b)| (m.times(*n), a * b)).collect::<Vec<_>>()
        };
        Self::new(self.0.iter().flat_map(row).collect(), global)
    }

    pub(super) fn pow(&self, exponent: u64, global: &GlobalRing) -> Self {
        if let [(Monomial { x, s, a: 0 }, n)] = &self.0[..]
            && (*s == 0 || global.is_function_ring())
        {
            let power = match global.is_function_ring() {
                true => Integer::from(
                    n.unsigned_abs_ref().mod_pow(malachite::Natural::from(exponent), &global.prime),
                ),
                false => n.pow(exponent),
            };
            return Self(vec![(
                Monomial { x: x * exponent as usize, s: s * exponent as i64, a: 0 },
                power,
            )]);
        }
        let Some(top) = exponent.checked_ilog2() else {
            return Self::term(Monomial::default(), 1, global);
        };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let square = power.mul(&power, global);
            if exponent >> bit & 1 == 1 { square.mul(self, global) } else { square }
        })
    }

    /// The inverse of c·t^k in a function field, which needs no denominator.
    pub(super) fn monomial_inverse(&self, global: &GlobalRing) -> Option<Self> {
        let [(Monomial { x: 0, s, a: 0 }, n)] = &self.0[..] else { return None };
        let inverse = global
            .is_function_ring()
            .then(|| n.unsigned_abs_ref().mod_inverse(&global.prime))??;
        Some(Self(vec![(Monomial { x: 0, s: -s, a: 0 }, Integer::from(inverse))]))
    }

    pub(super) fn negated(mut self, global: &GlobalRing) -> Self {
        self.0.iter_mut().for_each(|term| term.1 = -std::mem::take(&mut term.1));
        if global.is_function_ring() { Self::new(self.0, global) } else { self }
    }
}
