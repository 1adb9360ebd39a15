//! Auxiliary primes for F_q\[t\]: points while there are plenty, and places of higher degree after.

use std::collections::HashSet;

use finite_fields::internals::is_irreducible;
use finite_rings::internals::SplitMix;
use finite_rings::{Options, Poly, Result, Ring, Watch};
use malachite::base::num::logic::traits::SignificantBits;

use super::super::element::Element;
use super::super::global_ring::GlobalRing;
use super::remainder_tree::{Euclidean, ProductTree};
use super::source::{Images, Residue, Source};

/// Points are drawn while at most one in 2^this is used up.
const SPARE_POINT_BITS: u64 = 3;
/// Other places have residue fields of at least 2^this elements, times the number used. So they never
/// run out, few are unlucky, and each brings enough digits to pay for its set-up.
const PLACE_BITS: u64 = 16;

impl Euclidean for Ring {
    type Value = Poly;

    fn one(&self) -> Poly {
        Self::one(self)
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        Self::mul(self, a, b)
    }

    fn add(&self, mut a: Poly, b: Poly) -> Poly {
        self.add_assign(&mut a, &b);
        a
    }

    fn rem(&self, a: &Poly, modulus: &Poly) -> Poly {
        Self::rem(self, a, modulus)
    }

    fn invert(&self, a: &Poly, modulus: &Poly) -> Poly {
        self.invert_mod(a, modulus).expect("the places are distinct")
    }
}

pub(super) struct Places<'a> {
    global: &'a GlobalRing,
    constants: &'a Ring,
    /// The scalars of the coefficients of one operand after another, and how many each has.
    coefficients: Vec<Poly>,
    lengths: Vec<usize>,
    random: SplitMix,
    used: HashSet<Poly>,
}

impl<'a> Places<'a> {
    pub(super) fn new(global: &'a GlobalRing, operands: &[&[Element]]) -> Self {
        let (constants, rank) = (global.constants(), global.rank());
        let mut coefficients = Vec::new();
        for (i, coefficient) in operands.iter().copied().flatten().enumerate() {
            coefficients.extend(global.split(coefficient).iter().map(|c| c.to_poly(constants)));
            coefficients.resize((i + 1) * rank, constants.zero());
        }
        let lengths = operands.iter().map(|operand| operand.len() * rank).collect();
        Self {
            global,
            constants,
            coefficients,
            lengths,
            random: SplitMix::new(0),
            used: HashSet::new(),
        }
    }

    fn draw(&mut self, options: &Options) -> Result<Poly> {
        let (field, used_bits) = (self.constants, self.used.len().significant_bits());
        let field_bits = field.order().significant_bits() - 1;
        // Even over a small field, one point is cheap and often proves coprimality.
        let is_point = self.used.is_empty() || used_bits + SPARE_POINT_BITS <= field_bits;
        let degree =
            if is_point { 1 } else { (PLACE_BITS + used_bits).div_ceil(field_bits) as usize };
        loop {
            let place = field.add(
                &field.random(degree, &mut self.random),
                &Poly::monomial(field.width(), degree),
            );
            if is_irreducible(field, &place, options)? && self.used.insert(place.clone()) {
                return Ok(place);
            }
        }
    }

    /// [`Source::reconstruct`] over an extension, where the denominators are not known beforehand.
    fn fractions(
        &self,
        tree: &ProductTree<Poly>,
        places: &[Poly],
        images: &[Images<Poly>],
        options: &Options,
    ) -> Result<Option<Vec<Vec<Element>>>> {
        let (field, modulus, rank) = (self.constants, &tree.product, self.global.rank());
        let (weights, half) = (tree.weights(field, options)?, modulus.degree() / 2);
        let mut divisors = Vec::new();
        for (index, (first, _)) in images[0].1.iter().enumerate() {
            let (mut residues, mut denominator) = (Vec::new(), field.one());
            for k in 0..first.len() * rank {
                options.checkpoint()?;
                let term = |i: usize| {
                    let width = places[i].degree() * field.width();
                    let residue = Poly::from_words(
                        field.width(),
                        &images[i].1[index].0.words()[k * width..][..width],
                    );
                    field.rem(&field.mul(&residue, &weights[i]), &places[i])
                };
                residues.push(tree.combine(field, &term));
                let scaled = field.rem(&field.mul(&residues[k], &denominator), modulus);
                denominator =
                    field.mul(&denominator, &small_denominator(field, scaled, modulus, half));
                if denominator.len() > half {
                    return Ok(None);
                }
            }
            let scalar = |residue| {
                Element::from_poly(&field.rem(&field.mul(residue, &denominator), modulus), field)
            };
            let scalars: Vec<_> = residues.iter().map(scalar).collect();
            divisors.push(scalars.chunks(rank).map(|scalars| self.global.join(scalars)).collect());
        }
        let keeps_degree =
            |divisor: &Vec<Element>| divisor.last().is_some_and(|lead| !lead.is_zero());
        Ok(divisors.iter().all(keeps_degree).then_some(divisors))
    }

    fn lead(&self) -> &Poly {
        &self.coefficients[self.lengths[0] - 1]
    }
}

/// The least d for which d·`residue` mod `modulus` has at most `len` coefficients.
fn small_denominator(field: &Ring, residue: Poly, modulus: &Poly, len: usize) -> Poly {
    let (mut remainders, mut cofactors) = ([modulus.clone(), residue], [field.zero(), field.one()]);
    while remainders[1].len() > len {
        let unit = field.invert(&remainders[1].leading()).expect("F_q is a field");
        let quotient =
            field.mul(&field.quotient(&remainders[0], &field.mul(&remainders[1], &unit)), &unit);
        for [a, b] in [&mut remainders, &mut cofactors] {
            field.sub_assign(a, &field.mul(b, &quotient));
            std::mem::swap(a, b);
        }
    }
    let [_, denominator] = cofactors;
    denominator
}

impl Source for Places<'_> {
    type Prime = Poly;

    fn for_each_residue(
        &mut self,
        size: u64,
        options: &Options,
        visit: &mut impl FnMut(Residue<Poly>) -> Result<()>,
    ) -> Result<()> {
        let (mut places, mut total) = (Vec::new(), 0);
        while total < size {
            options.checkpoint()?;
            let place = self.draw(options)?;
            total += place.degree() as u64;
            places.push(place);
        }
        let field = self.constants;
        ProductTree::new(field, &places).for_each_run(
            field,
            &self.coefficients,
            1,
            options,
            &mut |run, mut reduced| {
                let prime = places[run.start].clone();
                let (ring, width) = match prime.degree() {
                    1 if self.global.has_gauss_lemma() => (field.clone(), field.width()),
                    degree => (
                        self.global.quotient_over(field.extension(&prime)).ring,
                        degree * field.width(),
                    ),
                };
                let operand = |&len: &usize| {
                    let scalars = reduced.split_off(..len).expect("the lengths add up");
                    Poly::from_coefficients(width, scalars).regrouped(ring.width())
                };
                let operands = self.lengths.iter().map(operand).collect();
                visit(Residue { size: prime.degree() as u64, prime, ring, operands })
            },
        )
    }

    /// Over F_q\[t\] a monic divisor times the leading coefficient is integral, so there are no
    /// fractions to recover.
    fn reconstruct(
        &self,
        images: &[Images<Poly>],
        options: &Options,
    ) -> Result<Option<Vec<Vec<Element>>>> {
        let field = self.constants;
        let places: Vec<_> = images.iter().map(|(place, _)| (*place).clone()).collect();
        let tree = ProductTree::new(field, &places);
        if !self.global.has_gauss_lemma() {
            return self.fractions(&tree, &places, images, options);
        }
        // A coefficient is taken to be right if it leaves one digit unused.
        let is_short = |c: &Poly| c.len() < tree.product.degree();
        if !is_short(self.lead()) {
            return Ok(None);
        }
        let mut weights = tree.weights(field, options)?;
        tree.for_each_run(
            field,
            std::slice::from_ref(self.lead()),
            1,
            options,
            &mut |run, lead| {
                let weight = &mut weights[run.start];
                *weight = field.rem(&field.mul(weight, &lead[0]), &places[run.start]);
                Ok(())
            },
        )?;
        let coefficient = |index: usize, k: usize| {
            options.checkpoint()?;
            let term = |i: usize| {
                let residue = images[i].1[index].0.coefficient(k).regrouped(field.width());
                field.rem(&field.mul(&residue, &weights[i]), &places[i])
            };
            Ok(Some(tree.combine(field, &term))
                .filter(is_short)
                .map(|c| Element::from_poly(&c, field)))
        };
        let divisors = images[0].1.iter().enumerate();
        divisors
            .map(|(index, (first, _))| (0..first.len()).map(|k| coefficient(index, k)).collect())
            .collect()
    }

    fn likely_size(&self, power: usize) -> u64 {
        let degree =
            self.coefficients[..self.lengths[0]].iter().map(Poly::degree).max().unwrap_or(0);
        (degree / power + self.lead().degree() + 2) as u64
    }
}
