//! Exact gcds of polynomials, pieced together from gcds modulo auxiliary primes.
//!
//! An image of degree 0 proves coprimality. Any other candidate is proved by trial division.

use std::cmp::Ordering;

use finite_rings::internals::{MODULUS_BOUND, SplitMix};
use finite_rings::{Modulus, Options, Poly, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::{DivMod, Mod};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::element::Element;
use super::global_ring::{GlobalRing, Uniformizer};

/// The largest prime that the vector kernels take.
const FIRST_PRIME: u64 = MODULUS_BOUND - 81;

/// The images of a gcd so far, joined by the Chinese remainder theorem.
trait Images {
    /// The monic gcd modulo a new prime, or `None` if that prime is of no use.
    fn next_image(&mut self, options: &Options) -> Result<Option<(Ring, Poly)>>;
    fn clear(&mut self);
    /// Joins in the image; `lead` is the leading coefficient of a multiple of the gcd.
    fn absorb(&mut self, ring: &Ring, image: &Poly, lead: &Element);
    fn candidate(&self) -> Option<Vec<Element>>;
}

/// The gcd of the images, provided that `a` keeps its degree.
fn image_gcd(ring: Ring, a: &Poly, b: &Poly, len: usize) -> Option<(Ring, Poly)> {
    ring.invert(&a.coefficient(len - 1))?;
    ring.gcd(a, b).map(|gcd| (ring, gcd))
}

struct NumberImages<'a> {
    global: &'a GlobalRing,
    operands: [&'a [Element]; 2],
    /// The prime of the last image; 0 before the first.
    prime: u64,
    modulus: Integer,
    coordinates: Vec<Integer>,
    dimension: usize,
}

/// The denominator of the fraction with small terms that is `residue` mod `modulus`.
fn small_denominator(residue: Integer, modulus: &Integer) -> Integer {
    let bound = modulus.significant_bits() / 2 - 1;
    let (mut r0, mut r1, mut t0, mut t1) =
        (modulus.clone(), residue, Integer::from(0u32), Integer::from(1u32));
    while r1.significant_bits() > bound {
        let (quotient, remainder) = r0.div_mod(&r1);
        t0 -= quotient * &t1;
        (r0, r1, t0, t1) = (r1, remainder, t1, t0);
    }
    t1
}

impl Images for NumberImages<'_> {
    fn next_image(&mut self, _: &Options) -> Result<Option<(Ring, Poly)>> {
        self.prime = match self.prime {
            0 => FIRST_PRIME,
            last => {
                (3..last).rev().find(IsPrime::is_prime).expect("memory ends before the primes do")
            }
        };
        let import = |ring: &Ring, poly: &[Element]| {
            ring.poly_from_coordinates(poly.iter().map(Element::coordinates))
        };
        let mut ring = self.global.with_unramified(Ring::integers_mod(&Natural::from(self.prime)));
        if let Uniformizer::Eisenstein(modulus) = &self.global.uniformizer {
            ring = ring.extension(&import(&ring, modulus));
        }
        let [a, b] = self.operands.map(|operand| import(&ring, operand));
        Ok(image_gcd(ring, &a, &b, self.operands[0].len()))
    }

    fn clear(&mut self) {
        (self.modulus, self.coordinates) = (Integer::from(1u32), Vec::new());
    }

    fn absorb(&mut self, ring: &Ring, image: &Poly, _: &Element) {
        let field = ring.bottom();
        self.dimension = ring.dimension();
        self.coordinates.resize(image.words().len(), Integer::default());
        let inverse =
            field.invert(&field.integer(self.modulus.clone())).expect("the primes are distinct");
        let known = field.poly_from_coordinates(self.coordinates.chunks(1));
        let corrections = field.mul(&field.sub(&image.regrouped(1), &known), &inverse);
        for (coordinate, correction) in
            self.coordinates.iter_mut().zip(field.coordinates(corrections.words()))
        {
            *coordinate += correction * &self.modulus;
        }
        self.modulus *= Integer::from(self.prime);
    }

    fn candidate(&self) -> Option<Vec<Element>> {
        let half_bits = self.modulus.significant_bits() / 2;
        let balanced = |n: Integer| {
            let half = &self.modulus >> 1u32;
            (n + &half).mod_op(&self.modulus) - half
        };
        let mut denominator = Integer::from(1u32);
        for coordinate in &self.coordinates {
            let scaled = balanced(coordinate * &denominator);
            if scaled.significant_bits() >= half_bits {
                denominator *= small_denominator(scaled.mod_op(&self.modulus), &self.modulus);
                if denominator.significant_bits() > half_bits {
                    return None;
                }
            }
        }
        let element = |coordinates: &[Integer]| {
            Element::from_coordinates(coordinates.iter().map(|n| balanced(n * &denominator)))
        };
        Some(self.coordinates.chunks(self.dimension).map(element).collect())
    }
}

struct FunctionImages {
    operands: [Vec<Poly>; 2],
    constants: Ring,
    random: SplitMix,
    attempts: u64,
    /// The place of the last image, and the product of those joined in.
    place: Poly,
    modulus: Poly,
    coefficients: Vec<Poly>,
}

impl Images for FunctionImages {
    fn next_image(&mut self, options: &Options) -> Result<Option<(Ring, Poly)>> {
        let constants = &self.constants;
        // Small places are cheap and mostly prove coprimality; their degree grows so that they
        // never run out.
        self.attempts += 1;
        let degree = 1 + 4 * self.attempts.ilog2() as usize;
        self.place = loop {
            let place = constants.add(
                &constants.random(degree, &mut self.random),
                &Poly::monomial(constants.width(), degree),
            );
            if finite_fields::internals::is_irreducible(constants, &place, options)? {
                break place;
            }
        };
        if constants.rem(&self.modulus, &self.place).is_zero() {
            return Ok(None);
        }
        let ring = if degree == 1 { constants.clone() } else { constants.extension(&self.place) };
        let place = Modulus::new(constants, self.place.clone());
        let [a, b] = self.operands.each_ref().map(|operand| {
            let reduced: Vec<_> =
                operand.iter().map(|coefficient| place.rem(coefficient.clone())).collect();
            Poly::from_coefficients(ring.width(), &reduced)
        });
        Ok(image_gcd(ring, &a, &b, self.operands[0].len()))
    }

    fn clear(&mut self) {
        (self.modulus, self.coefficients) = (self.constants.one(), Vec::new());
    }

    /// The monic gcd times `lead` has coefficients in F_q\[t\], so no fractions need recovering.
    fn absorb(&mut self, _: &Ring, image: &Poly, lead: &Element) {
        let (constants, place) = (&self.constants, &self.place);
        self.coefficients.resize(image.len(), constants.zero());
        let lead = constants.rem(&lead.to_poly(constants), place);
        let inverse = constants.invert_mod(&self.modulus, place).expect("the places are distinct");
        for (i, known) in self.coefficients.iter_mut().enumerate() {
            let wanted = constants.mul(&image.coefficient(i).regrouped(constants.width()), &lead);
            let difference = constants.rem(&constants.sub(&wanted, known), place);
            let correction = constants.rem(&constants.mul(&difference, &inverse), place);
            constants.add_assign(known, &constants.mul(&correction, &self.modulus));
        }
        self.modulus = constants.mul(&self.modulus, place);
    }

    fn candidate(&self) -> Option<Vec<Element>> {
        Some(
            self.coefficients
                .iter()
                .map(|poly| Element::from_poly(poly, &self.constants))
                .collect(),
        )
    }
}

/// A gcd and the cofactors, each up to a constant.
#[derive(Debug)]
pub struct Gcd {
    /// The gcd.
    pub divisor: Vec<Element>,
    /// The two polynomials over the gcd.
    pub cofactors: [Vec<Element>; 2],
}

impl GlobalRing {
    /// The gcd over the field of fractions, where `a` is not zero.
    pub fn gcd(&self, a: &[Element], b: &[Element], options: &Options) -> Result<Gcd> {
        if b.is_empty() {
            return Ok(Gcd {
                divisor: self.primitive_part(a.to_vec()),
                cofactors: [vec![Element::one()], Vec::new()],
            });
        }
        if self.is_function_ring() {
            let constants = self.constants();
            let (place, modulus, random) = (constants.x(), constants.one(), SplitMix::new(0));
            let operands =
                [a, b].map(|operand| operand.iter().map(|c| c.to_poly(&constants)).collect());
            let images = FunctionImages {
                operands,
                constants,
                random,
                attempts: 0,
                place,
                modulus,
                coefficients: Vec::new(),
            };
            return self.gcd_from(images, a, b, options);
        }
        let modulus = Integer::from(1u32);
        let images = NumberImages {
            global: self,
            operands: [a, b],
            prime: 0,
            modulus,
            coordinates: Vec::new(),
            dimension: 1,
        };
        self.gcd_from(images, a, b, options)
    }

    /// The same fraction with a scalar denominator, which [`cancel`](Self::cancel) can reduce.
    pub(crate) fn rationalized(
        &self,
        numerator: &[Element],
        denominator: &Element,
    ) -> Result<(Vec<Element>, Element)> {
        if self.is_function_ring() || denominator.coordinates().len() <= 1 {
            return Ok((numerator.to_vec(), denominator.clone()));
        }
        // A gcd has a scalar leading coefficient, and this one is a multiple of x + 1/denominator.
        let linear = [Element::one(), denominator.clone()];
        let mut multiple = self.gcd(&linear, &linear, &Options::new())?.divisor;
        Ok((self.scale(numerator, &multiple[0]), multiple.swap_remove(1)))
    }

    fn gcd_from(
        &self,
        mut images: impl Images,
        a: &[Element],
        b: &[Element],
        options: &Options,
    ) -> Result<Gcd> {
        let (mut degree, mut count) = (usize::MAX, 0usize);
        loop {
            options.checkpoint()?;
            let Some((ring, image)) = images.next_image(options)? else { continue };
            if image.is_one() {
                return Ok(Gcd {
                    divisor: vec![Element::one()],
                    cofactors: [a.to_vec(), b.to_vec()],
                });
            }
            // An unlucky prime can only raise the degree.
            match image.degree().cmp(&degree) {
                Ordering::Greater => continue,
                Ordering::Equal => count += 1,
                Ordering::Less => {
                    images.clear();
                    (degree, count) = (image.degree(), 1);
                }
            }
            images.absorb(&ring, &image, &a[a.len() - 1]);
            if count.is_power_of_two()
                && let Some(divisor) =
                    images.candidate().map(|candidate| self.primitive_part(candidate))
                && let Some(second) = self.exact_quotient(b, &divisor, options)?
                && let Some(first) = self.exact_quotient(a, &divisor, options)?
            {
                return Ok(Gcd { divisor, cofactors: [first, second] });
            }
        }
    }
}
