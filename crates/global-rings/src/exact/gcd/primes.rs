//! Auxiliary primes for Z and for orders of number fields: primes of one word.

use std::cell::RefCell;

use finite_rings::internals::MODULUS_BOUND;
use finite_rings::{Options, Poly, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::{Mod, ModInverse, ModMul, UnsignedAbs};
use malachite::base::num::basic::traits::One;
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::super::element::Element;
use super::super::global_ring::GlobalRing;
use super::fractions::small_denominator;
use super::remainder_tree::{Euclidean, ProductTree};
use super::source::{Images, Residue, Source};

/// Each prime counts for this many bits, which is a little more than it has.
const PRIME_BITS: u64 = MODULUS_BOUND.ilog2() as u64;
/// A residue is taken for the number itself if it is this many bits shorter than the modulus. So a
/// wrong candidate seldom costs a proof.
const SLACK_BITS: u64 = 16;
/// For this many primes, reducing by each in turn is faster than going on down the tree.
const PRIMES_IN_A_RUN: usize = 128;

/// The largest primes that the vector kernels take, counted down from 0.
pub(in crate::exact) fn nth_prime(n: usize) -> u64 {
    thread_local! {
        // Finding a prime costs more than a small gcd modulo it.
        static FOUND: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) };
    }
    FOUND.with_borrow_mut(|found| {
        while found.len() <= n {
            let last = found.last().copied().unwrap_or(MODULUS_BOUND);
            found.push(
                (3..last).rev().find(IsPrime::is_prime).expect("memory ends before the primes do"),
            );
        }
        found[n]
    })
}

/// The ring Z.
pub(in crate::exact) struct Integers;

impl Euclidean for Integers {
    type Value = Integer;

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    fn add(&self, a: Integer, b: Integer) -> Integer {
        a + b
    }

    fn rem(&self, a: &Integer, modulus: &Integer) -> Integer {
        a % modulus
    }

    fn invert(&self, a: &Integer, modulus: &Integer) -> Integer {
        let inverse = a.unsigned_abs_ref().mod_inverse(modulus.unsigned_abs_ref());
        inverse.expect("the primes are distinct").into()
    }
}

pub(super) struct Primes<'a> {
    global: &'a GlobalRing,
    operands: &'a [&'a [Element]],
    used: usize,
}

fn import(ring: &Ring, poly: &[Element]) -> Poly {
    ring.poly_from_coordinates(poly.iter().map(Element::coordinates))
}

/// The bits of the longest coordinate.
fn height(poly: &[Element]) -> u64 {
    poly.iter().flat_map(Element::coordinates).map(|n| n.significant_bits()).max().unwrap_or(0)
}

impl<'a> Primes<'a> {
    pub(super) fn new(global: &'a GlobalRing, operands: &'a [&'a [Element]]) -> Self {
        Self { global, operands, used: 0 }
    }

    /// The global ring modulo a prime, which need not be a field.
    fn quotient(&self, prime: u64) -> Ring {
        self.global.quotient_over(Ring::integers_mod(&Natural::from(prime))).ring
    }

    fn lead(&self) -> &Element {
        &self.operands[0][self.operands[0].len() - 1]
    }
}

impl Source for Primes<'_> {
    type Prime = u64;

    fn for_each_residue(
        &mut self,
        size: u64,
        options: &Options,
        visit: &mut impl FnMut(Residue<u64>) -> Result<()>,
    ) -> Result<()> {
        let indices = self.used..self.used + size.div_ceil(PRIME_BITS) as usize;
        self.used = indices.end;
        let primes: Vec<_> =
            indices.map(|n| options.checkpoint().map(|()| nth_prime(n))).collect::<Result<_>>()?;
        let mut visit_run = |primes: &[u64], operands: &[&[Element]]| {
            primes.iter().try_for_each(|&prime| {
                options.checkpoint()?;
                let ring = self.quotient(prime);
                let operands = operands.iter().map(|operand| import(&ring, operand)).collect();
                visit(Residue { prime, size: PRIME_BITS, ring, operands })
            })
        };
        let is_short =
            |operand: &&[Element]| height(operand) <= PRIME_BITS * PRIMES_IN_A_RUN as u64;
        if primes.len() <= PRIMES_IN_A_RUN / 2 || self.operands.iter().all(is_short) {
            return visit_run(&primes, self.operands);
        }
        let moduli: Vec<_> = primes.iter().map(|&prime| Integer::from(prime)).collect();
        let coordinates: Vec<_> = self
            .operands
            .iter()
            .copied()
            .flatten()
            .flat_map(Element::coordinates)
            .cloned()
            .collect();
        let mut visit_reduced = |run, reduced: &[Integer]| {
            let mut reduced = reduced.iter().cloned();
            let mut refill = |c: &Element| {
                Element::from_coordinates(reduced.by_ref().take(c.coordinates().len()))
            };
            let operands: Vec<Vec<_>> = self
                .operands
                .iter()
                .map(|operand| operand.iter().map(&mut refill).collect())
                .collect();
            visit_run(&primes[run], &operands.iter().map(Vec::as_slice).collect::<Vec<_>>())
        };
        ProductTree::new(&Integers, &moduli).for_each_run(
            &Integers,
            &coordinates,
            PRIMES_IN_A_RUN,
            options,
            &mut visit_reduced,
        )
    }

    fn reconstruct(
        &self,
        images: &[Images<u64>],
        options: &Options,
    ) -> Result<Option<Vec<Vec<Element>>>> {
        let moduli: Vec<_> = images.iter().map(|(prime, _)| Integer::from(**prime)).collect();
        let tree = ProductTree::new(&Integers, &moduli);
        let weights = tree.weights(&Integers, options)?;
        let weights: Vec<_> =
            weights.iter().map(|w| u64::try_from(w).expect("it is reduced")).collect();
        // By Gauss's lemma the leading coefficient clears the denominators of a divisor over Z.
        let likely_denominator = self.lead().to_integer().unwrap_or(Integer::ONE);
        let is_integral =
            self.global.is_integers() && *likely_denominator.unsigned_abs_ref() == 1u32;

        let mut divisors = Vec::new();
        for (index, (first, _)) in images[0].1.iter().enumerate() {
            let coordinate = |k: usize| {
                let term = |i: usize| {
                    images[i].1[index].0.words()[k].mod_mul(weights[i], *images[i].0).into()
                };
                tree.combine(&Integers, &term)
            };
            let mut residues = Residues {
                modulus: &tree.product,
                coordinate,
                known: Vec::new(),
                count: first.words().len(),
            };
            let mut found = residues.scaled(&likely_denominator, options)?;
            if found.is_none()
                && !is_integral
                && let Some(denominator) = residues.denominator(options)?
            {
                found = residues.scaled(&denominator, options)?;
            }
            let Some(coordinates) = found else { return Ok(None) };
            let element =
                |coordinates: &[Integer]| Element::from_coordinates(coordinates.iter().cloned());
            divisors.push(coordinates.chunks(first.width()).map(element).collect::<Vec<_>>());
        }
        Ok(Some(divisors))
    }

    fn likely_size(&self, power: usize) -> u64 {
        // A further word allows for a divisor that is a little taller than its share.
        let lead = height(std::slice::from_ref(self.lead()));
        height(self.operands[0]) / power as u64 + lead + SLACK_BITS + PRIME_BITS
    }
}

/// The coordinates of a monic polynomial modulo an integer. They are computed when they are first
/// read, since a round that is too early ends at the first long one.
struct Residues<'a, F> {
    modulus: &'a Integer,
    coordinate: F,
    known: Vec<Integer>,
    count: usize,
}

impl<F: Fn(usize) -> Integer> Residues<'_, F> {
    /// The residue of least magnitude of coordinate k times `factor`. Those before k have been read.
    fn balanced(&mut self, k: usize, factor: &Integer, options: &Options) -> Result<Integer> {
        options.checkpoint()?;
        if k == self.known.len() {
            self.known.push((self.coordinate)(k));
        }
        let residue = (&self.known[k] * factor).mod_op(self.modulus);
        Ok(if &residue << 1u32 > *self.modulus { residue - self.modulus } else { residue })
    }

    /// The coordinates times `factor`, if all of those are short.
    fn scaled(&mut self, factor: &Integer, options: &Options) -> Result<Option<Vec<Integer>>> {
        let bits = self.modulus.significant_bits() - SLACK_BITS;
        if factor.significant_bits() > bits {
            return Ok(None);
        }
        let short = |n: Integer| Some(n).filter(|n| n.significant_bits() <= bits);
        (0..self.count).map(|k| self.balanced(k, factor, options).map(short)).collect()
    }

    /// A common denominator, if the coordinates are fractions with short terms.
    fn denominator(&mut self, options: &Options) -> Result<Option<Integer>> {
        let bits = (self.modulus.significant_bits() - SLACK_BITS) / 2;
        let mut denominator = Integer::ONE;
        for k in 0..self.count {
            let residue = self.balanced(k, &denominator, options)?.unsigned_abs();
            denominator *= Integer::from(small_denominator(
                residue,
                self.modulus.unsigned_abs_ref(),
                bits,
                options,
            )?);
            if denominator.significant_bits() > bits {
                return Ok(None);
            }
        }
        Ok(Some(denominator))
    }
}
