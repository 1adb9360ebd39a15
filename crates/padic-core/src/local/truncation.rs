//! The handles through which the algorithms reach a local ring.

use std::ops::Deref;
use std::sync::Arc;

use finite_rings::internals::check_limit;
use finite_rings::{Limits, Poly, Result, Ring};
use global_rings::Element;
use malachite::base::num::logic::traits::SignificantBits;

use super::cache::FieldId;
use super::local_ring::{LocalRing, Target};
use super::recipe::{AsWritten, FromDigits, Recipe};
use crate::local::RingAtPrime;

#[derive(Debug)]
struct Shared {
    global: Arc<RingAtPrime>,
    recipe: Arc<dyn Recipe>,
    id: FieldId,
    local: Box<dyn LocalRing>,
}

/// A local ring O, with the global ring that it completes. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Completion(Arc<Shared>);

impl Completion {
    /// The completion of a ring whose own polynomials are unramified and Eisenstein.
    pub(crate) fn new(global: RingAtPrime) -> Self {
        let global = Arc::new(global);
        Self::from_recipe(global.clone(), Arc::new(AsWritten(global)))
    }

    pub(super) fn from_recipe(global: Arc<RingAtPrime>, recipe: Arc<dyn Recipe>) -> Self {
        Self::assemble(global, recipe, FieldId::fresh())
    }

    fn assemble(global: Arc<RingAtPrime>, recipe: Arc<dyn Recipe>, id: FieldId) -> Self {
        Self(Arc::new(Shared { local: recipe.build(id), global, recipe, id }))
    }

    /// O\[a, b\], for a root a of a monic polynomial that is irreducible mod π and a root b of an
    /// Eisenstein polynomial over O\[a\]. A step of degree 1 adds nothing.
    ///
    /// No global ring has a and b, so only the arithmetic of its truncations has a meaning. Nothing is
    /// imported to them or exported from them.
    #[doc(hidden)]
    #[must_use]
    pub fn with_steps(&self, unramified: Poly, eisenstein: Poly) -> Self {
        let (base, steps) = ((self.0.recipe.clone(), self.0.id), [unramified, eisenstein]);
        Self::from_recipe(self.0.global.clone(), Arc::new(FromDigits { base, steps }))
    }

    /// The same ring under another description.
    pub(crate) fn described(&self, change: impl FnOnce(&mut RingAtPrime)) -> Self {
        let mut global = self.global().clone();
        change(&mut global);
        Self::assemble(Arc::new(global), self.0.recipe.clone(), self.0.id)
    }

    /// The same ring for one job. It shares the set-up of the field, but has its own reference count
    /// and holds its own large quotients. So threads do not contend, and memory ends with the job.
    #[doc(hidden)]
    #[must_use]
    pub fn fork(&self) -> Self {
        Self::assemble(self.0.global.clone(), self.0.recipe.clone(), self.0.id)
    }

    /// The exact arithmetic.
    #[inline]
    #[doc(hidden)]
    pub fn global(&self) -> &RingAtPrime {
        &self.0.global
    }

    /// The valuation of p; `None` in characteristic p.
    #[inline]
    pub fn ramification_index(&self) -> Option<u64> {
        let global = self.global();
        (!global.is_function_ring()).then_some(global.above.e as u64)
    }

    /// O/π^precision, for a positive precision.
    #[inline]
    pub fn at(&self, precision: u64) -> Truncation {
        debug_assert!(precision > 0);
        Truncation { completion: self.clone(), precision, ring: self.0.local.quotient(precision) }
    }

    /// [`at`](Self::at), unless polynomials of this degree would pass the size limit there.
    pub fn checked_at(&self, precision: u64, degree: usize, limits: &Limits) -> Result<Truncation> {
        self.check_size(precision, degree, limits)?;
        Ok(self.at(precision))
    }

    /// Refuses polynomials past the limits on degree and size.
    pub fn check_size(&self, precision: u64, degree: usize, limits: &Limits) -> Result<()> {
        check_limit("the degree", degree as u64, limits.max_degree as u64, "max_degree")?;
        let global = self.global();
        let prime_bits = global.prime.significant_bits();
        // A digit of a function field takes whole words.
        let bits =
            if global.is_function_ring() { prime_bits.next_multiple_of(64) } else { prime_bits };
        let coordinates = global.above.f * self.coordinates_per_digit_below();
        let precision =
            precision.max(if global.above.e > 1 { global.above.e as u64 + 1 } else { 0 });
        // A model holds the image of every monomial.
        let len =
            if self.0.local.is_modelled() { global.rank().max(degree + 1) } else { degree + 1 };
        let size = precision.saturating_mul(bits * coordinates as u64).saturating_mul(len as u64);
        check_limit(
            "the size in bits (degree × precision × bits per digit)",
            size,
            limits.max_size_bits,
            "max_size_bits",
        )
    }

    /// The degree over F_p of the residue field of p or the place.
    fn coordinates_per_digit_below(&self) -> usize {
        let global = self.global();
        if global.is_function_ring() { global.prime_below().coordinates().len() - 1 } else { 1 }
    }

    /// O/π.
    #[inline]
    pub fn residue_field(&self) -> Ring {
        self.0.local.residue_field()
    }

    /// The image over the residue field of a polynomial of any precision.
    #[inline]
    pub fn residue(&self, a: &Poly) -> Poly {
        self.0.local.residue(a)
    }

    /// The least valuation of a coefficient of a polynomial of any precision, if that is below `cap`.
    #[inline]
    pub fn valuation(&self, a: &Poly, cap: u64) -> Option<u64> {
        Some(self.0.local.valuation(a, cap)).filter(|&valuation| valuation < cap)
    }

    /// The least valuation of some exact elements; `None` when all are zero.
    pub fn exact_valuation(&self, elements: &[Element]) -> Option<u64> {
        if elements.iter().rev().any(Element::is_one) {
            return Some(0);
        }
        if elements.iter().all(|element| self.global().vanishes(element)) {
            return None;
        }
        let mut precisions = std::iter::successors(Some(1u64), |precision| Some(4 * precision));
        precisions
            .find_map(|precision| self.valuation(&self.at(precision).import(elements), precision))
    }

    /// About how many digits it takes to write the longest of some exact elements.
    pub(super) fn digits_in(&self, elements: &[Element]) -> u64 {
        let global = self.global();
        let coordinates = || elements.iter().map(Element::coordinates);
        let below = if global.is_function_ring() {
            let longest = coordinates().map(<[_]>::len).max().unwrap_or(0);
            longest.div_ceil(global.rank() * self.coordinates_per_digit_below()) as u64
        } else {
            let bits = coordinates().flatten().map(SignificantBits::significant_bits).max();
            let prime_bits = global.prime.approx_ln() / std::f64::consts::LN_2;
            (bits.unwrap_or(0) as f64 / prime_bits).ceil() as u64
        };
        below * global.above.e as u64
    }

    /// The least residues mod π^precision of some exact elements, as [`Truncation::export`] gives
    /// them. Those that are short and need no reducing cost nothing at any precision.
    #[doc(hidden)]
    pub fn least_residues(&self, elements: &[Element], precision: u64) -> Vec<Element> {
        // A try this far below the precision adds little to the cost of a failure.
        const TRIAL_RATIO: u64 = 16;
        let reduced = |precision| {
            let ring = self.at(precision);
            ring.export(&ring.import(elements))
        };
        // What is a least residue at one precision is so at every higher one.
        let above = &self.global().above;
        let enough = self.digits_in(elements) + (above.conductor + 2) * above.e as u64;
        if enough <= precision / TRIAL_RATIO && reduced(enough) == elements {
            return elements.to_vec();
        }
        reduced(precision)
    }

    /// How many digits cost about as little as one: those that fit a machine word.
    #[doc(hidden)]
    pub fn cheap_precision(&self) -> u64 {
        let global = self.global();
        let in_word =
            u64::try_from(&global.prime).map_or(1, |p| u64::from((1u64 << 63).ilog(p)).max(1));
        if global.is_function_ring() { 8 } else { in_word }
    }
}

/// O/π^k, which derefs to the [`Ring`] that computes in it.
///
/// The conversions take a polynomial over any truncation of the same O, read it as exact, and give
/// a polynomial over this one.
#[derive(Clone, Debug)]
pub struct Truncation {
    completion: Completion,
    precision: u64,
    ring: Ring,
}

impl Deref for Truncation {
    type Target = Ring;

    #[inline(always)]
    fn deref(&self) -> &Ring {
        &self.ring
    }
}

impl Truncation {
    #[inline(always)]
    fn local(&self) -> &dyn LocalRing {
        &*self.completion.0.local
    }

    #[inline(always)]
    fn target(&self) -> Target<'_> {
        Target { precision: self.precision, ring: &self.ring }
    }

    /// O.
    #[inline]
    pub fn completion(&self) -> &Completion {
        &self.completion
    }

    /// k.
    #[inline]
    pub fn precision(&self) -> u64 {
        self.precision
    }

    /// The least valuation of a coefficient; `None` when `a` is 0 mod π^k.
    #[inline]
    pub fn valuation(&self, a: &Poly) -> Option<u64> {
        self.completion.valuation(a, self.precision)
    }

    /// a.
    #[inline]
    pub fn reduce(&self, a: &Poly) -> Poly {
        // Only Z_p has quotients in the word tier.
        if self.is_word() {
            self.reduce_coefficients(a)
        } else {
            self.local().reduce(a, self.target())
        }
    }

    /// a·π^digits. For negative `digits`, that must be integral.
    #[inline]
    pub fn shift(&self, a: &Poly, digits: i64) -> Poly {
        match digits {
            _ if a.is_zero() => self.zero(),
            0 => self.reduce(a),
            ..0 => self.local().shift_down(a, digits.unsigned_abs(), self.target()),
            _ if digits.unsigned_abs() >= self.precision => self.zero(),
            _ => self.local().shift_up(a, digits.unsigned_abs(), self.target()),
        }
    }

    /// A polynomial with the given image over the residue field. It is monic if that is.
    #[inline]
    pub fn lift(&self, residue: &Poly) -> Poly {
        self.local().lift(residue, self.target())
    }

    /// The image of an exact polynomial.
    #[inline]
    pub fn import(&self, coefficients: &[Element]) -> Poly {
        self.local().import(coefficients, self.target())
    }

    /// The least non-negative residues mod π^k of the coefficients of a polynomial over this ring.
    /// They depend on the class mod π^k alone.
    #[inline]
    pub fn export(&self, a: &Poly) -> Vec<Element> {
        self.local().export(a, self.target())
    }

    /// The polynomial that the conversions read `a` as, with any digits carried beyond π^k. It is
    /// exact if the global ring has it, and otherwise right to `digits` digits, which are at least one.
    #[doc(hidden)]
    pub fn export_to(&self, a: &Poly, digits: u64) -> Vec<Element> {
        if self.local().is_modelled() {
            let ring = self.completion.at(digits);
            return ring.export(&ring.reduce(a));
        }
        let precision = self.local().carried_precision(self.precision);
        self.local().export(a, Target { precision, ring: &self.ring })
    }

    /// a/π^pole as numerators over a denominator, right mod π^(k − pole).
    ///
    /// The denominator is π^pole. Over an `extension` it is a power of p or the place instead, since
    /// the inverse of π may be long there.
    #[doc(hidden)]
    pub fn export_fraction(&self, a: &Poly, pole: u64) -> (Vec<Element>, Element) {
        let global = self.completion.global();
        if pole == 0 || !global.has_extension() {
            return (self.export(a), global.pow(&global.uniformizer(), pole));
        }
        let count = pole.div_ceil(global.above.e as u64);
        let (denominator, digits) =
            (global.scalar(&global.power_below(count)), count * global.above.e as u64);
        let (finer, ring) = (
            self.completion.at(self.precision + digits),
            self.completion.at(self.precision + digits - pole),
        );
        let multiple =
            finer.mul(&finer.reduce(a), &finer.import(std::slice::from_ref(&denominator)));
        (ring.export(&ring.shift(&multiple, -(pole as i64))), denominator)
    }

    /// For a power q of the characteristic, a b with b^q ≡ `constant` mod π^(qk) for every k that
    /// allows one; `None` unless this ring holds polynomials in t, where b takes no arithmetic.
    #[doc(hidden)]
    pub fn read_off_root(&self, constant: &Poly, q: usize) -> Option<Poly> {
        self.local().read_off_root(constant, q, self.target())
    }

    /// `a` over its leading coefficient, if that is a unit.
    #[inline]
    pub fn monic_by_unit(&self, a: Poly) -> Option<Poly> {
        if a.is_monic() {
            return Some(a);
        }
        // Digits carried beyond π^k may keep the leading coefficient from coming out as 1.
        let tail = self.mul(&a.slice(0..a.degree()), &self.invert_unit(&a.leading())?);
        Some(self.add(&tail, &Poly::monomial(self.width(), a.degree())))
    }

    /// The inverse of a constant, if it is a unit.
    #[inline]
    pub fn invert_unit(&self, unit: &Poly) -> Option<Poly> {
        self.local().invert_unit(unit, self.target())
    }
}
