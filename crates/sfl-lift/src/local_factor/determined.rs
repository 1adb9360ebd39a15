//! The digits of a factor that a ball determines.
//!
//! Let f = F·H be the centre. A member f + ε has the factor F + δF, where δF = ε/(H + δH) mod F
//! exactly. So δF is ε/H, which is linear in ε, over 1 + δH/H, and δH/H has a positive value. A reversed
//! factor is normalized at its constant term, and then x·H takes the place of H.

use finite_rings::{Modulus, Poly, Watch};
use montes::internals::{Leaf, Radii, Stem};
use okutsu_types::internals::{Digits, RingInDigits, Value};
use padic_core::local::Truncation;
use padic_core::{Error, ErrorKind, Options, Result};

use super::LocalFactor;
use crate::reciprocal::Reciprocal;

/// The error for a factor or root that has `digits`, which are not positive.
pub(crate) fn no_digit(degree: usize, digits: Digits) -> Error {
    let more = (Digits::ONE - digits).count().max(1);
    let plural = if more == 1 { "" } else { "s" };
    let message = format!(
        "the input determines no digit of a factor of degree {degree}, or of its root; \
         give at least {more} more digit{plural}"
    );
    Error::new(ErrorKind::Precision, message)
}

/// What the value of δF says of its content.
pub(crate) struct Bounds {
    lower: Digits,
    upper: Digits,
    /// The least value of δF, which some member attains.
    movement: Value,
    /// The value of a root.
    root_value: Value,
    /// The value of H, or of x·H.
    divisor_value: Value,
}

impl Bounds {
    /// For a leaf of an inexact stem. Digits beyond those `wanted` are not looked at.
    pub(crate) fn new(leaf: &Leaf, stem: &Stem, wanted: Digits) -> Option<Self> {
        let (radii, reversed) = (stem.radii()?, stem.is_reversed());
        let (grading, root_value) = (leaf.chain().grading(), leaf.root_value(stem.poly()));
        let divisor_value =
            leaf.cofactor_value() + root_value.filter(|_| reversed).unwrap_or_default();
        let movement = radii.noise(root_value, grading) - divisor_value;
        let of_branch = Some(leaf.stable_digits()).filter(|_| !reversed);
        Some(Self {
            lower: of_branch.into_iter().fold(grading.content(movement), Digits::max),
            upper: grading.floor(movement).min(wanted),
            movement,
            root_value: root_value.unwrap_or_default(),
            divisor_value,
        })
    }

    /// The digits, if the bounds meet.
    pub(crate) fn settled(&self) -> Option<Digits> {
        (self.lower >= self.upper).then_some(self.upper)
    }

    /// The digits of the linear part, from the content of each x^i/H mod F. `cofactor` is H mod F.
    fn of_linear_part(
        &self,
        factor: &LocalFactor,
        cofactor: &Poly,
        radii: &Radii,
        ring: &Truncation,
        options: &Options,
    ) -> Result<Digits> {
        let (reciprocal, phi) =
            (Reciprocal::new(factor, self.divisor_value), factor.monic(ring, options)?);
        let divisor = cofactor.times_x_power(factor.stem().is_reversed().into());
        let (mut term, phi) = (reciprocal.of(&divisor, &phi, ring)?, Modulus::new(ring, phi));
        // Mod F the powers of x below deg F span the others, which so count only with a smaller radius.
        let (low, high) = radii.all().split_at(radii.all().len().min(factor.degree()));
        let spans = low.last().is_some_and(|&(i, _)| i + 1 == factor.degree() && low.len() > i);
        let covered = low.iter().map(|&(_, radius)| radius).max().filter(|_| spans);
        let counts = |(_, radius): &&(usize, Digits)| covered.is_none_or(|most| *radius < most);
        let (mut degree, mut digits) = (0, self.upper);
        for &(i, radius) in low.iter().chain(high.iter().filter(counts)) {
            let least = factor.grading().content(self.root_value * i as i64 - self.divisor_value);
            if digits > self.lower && radius + least < digits {
                options.checkpoint()?;
                (term, degree) = (phi.rem(term.times_x_power(i - degree)), i);
                digits = digits
                    .min(radius + ring.content(&term).unwrap_or(ring.digits()) - reciprocal.shift);
            }
        }
        Ok(digits)
    }
}

impl LocalFactor {
    /// Unless f is exact, the bounds on its digits, up to those `wanted`.
    pub(crate) fn bounds(&self, wanted: Digits) -> Option<Bounds> {
        Bounds::new(self.leaf(), self.stem(), wanted)
    }

    /// For each of some factors, how many of the digits `wanted` hold for every polynomial that f
    /// could be.
    pub(crate) fn determined_digits(
        factors: &[&Self],
        wanted: Digits,
        options: &Options,
    ) -> Result<Vec<Digits>> {
        Self::by_trunk(factors.iter().copied(), |group| {
            let Some(radii) = group[0].stem().radii() else { return Ok(vec![wanted; group.len()]) };
            let bounds: Vec<_> = group.iter().filter_map(|factor| factor.bounds(wanted)).collect();
            let mut digits: Vec<_> = bounds.iter().map(|bounds| bounds.upper).collect();
            let open: Vec<_> =
                (0..group.len()).filter(|&i| bounds[i].settled().is_none()).collect();
            let precision = |&i: &usize| {
                Reciprocal::new(group[i], bounds[i].divisor_value).precision()
                    + (bounds[i].upper - radii.least()).max(Digits::ZERO)
            };
            let Some(precision) = open.iter().map(precision).max() else { return Ok(digits) };
            let (ring, chosen) = (
                group[0].ring(precision, 0, options)?,
                Vec::from_iter(open.iter().map(|&i| group[i])),
            );
            let cofactors = Self::reduced_cofactors(&chosen, &ring, options)?;
            for (i, cofactor) in open.into_iter().zip(cofactors) {
                let linear =
                    bounds[i].of_linear_part(group[i], &cofactor, radii, &ring, options)?;
                digits[i] = group[i]
                    .leaf()
                    .stable_digits_given(bounds[i].movement, linear)
                    .max(bounds[i].lower);
            }
            Ok(digits)
        })
    }
}
