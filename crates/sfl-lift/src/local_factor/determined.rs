//! The digits of a factor that a ball determines.
//!
//! Let f = F·H be the centre. A member f + ε has the factor F + δF, where δF = ε/(H + δH) mod F
//! exactly. So δF is ε/H, which is linear in ε, over 1 + η, with η = δH/H of positive value. A reversed
//! factor is normalized at its constant term, and then x·H takes the place of H.

use finite_rings::{Modulus, Watch};
use montes::internals::{Ball, Leaf};
use okutsu_types::internals::{CompletionInDigits, Digits, Height, RingInDigits, Value};
use padic_core::local::Primitive;
use padic_core::{Error, ErrorKind, Options, Result};

use crate::reciprocal::Reciprocal;
use crate::single::SingleFactor;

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
    /// For a leaf of the centre `f` of `ball`. Digits beyond those `wanted` are not looked at.
    pub(crate) fn new(
        leaf: &Leaf,
        f: &Primitive,
        ball: &Ball,
        reversed: bool,
        wanted: Digits,
    ) -> Self {
        let (grading, root_value) = (leaf.chain.grading(), leaf.root_value(f));
        let divisor_value =
            leaf.cofactor_value() + root_value.filter(|_| reversed).unwrap_or_default();
        let movement = ball.noise(root_value, grading) - divisor_value;
        let of_branch = Some(leaf.stability().digits).filter(|_| !reversed);
        Self {
            lower: of_branch.into_iter().fold(grading.content(movement), Digits::max),
            upper: grading.floor(movement).min(wanted),
            movement,
            root_value: root_value.unwrap_or_default(),
            divisor_value,
        }
    }

    /// The digits, if the bounds meet.
    pub(crate) fn settled(&self) -> Option<Digits> {
        (self.lower >= self.upper).then_some(self.upper)
    }

    /// The digits, from the content of each x^i/H mod F.
    pub(crate) fn sharpened(&self, factor: &mut SingleFactor, options: &Options) -> Result<Digits> {
        let (grading, stability) =
            (factor.parts.leaf.chain.grading(), factor.parts.leaf.stability());
        let linear = self.of_linear_part(factor, options)?;
        // Dividing by 1 + η adds a term of a higher value, and keeps the content if η is integral.
        let by_value = grading.content(self.movement + stability.margin.max(Height::ONE));
        let by_content = linear + stability.cofactor_content.min(Digits::ZERO);
        Ok(linear.min(by_value.max(by_content)).max(self.lower))
    }

    fn of_linear_part(&self, factor: &mut SingleFactor, options: &Options) -> Result<Digits> {
        let parts = factor.parts.clone();
        let (chain, Some(ball)) = (&parts.leaf.chain, &parts.ball) else { return Ok(self.upper) };
        let reciprocal = Reciprocal::new(chain, self.divisor_value);
        let precision = reciprocal.precision() + (self.upper - ball.least()).max(Digits::ZERO);
        chain.completion().checked_ring(precision, parts.source.degree(), options)?;
        let (ring, phi) = factor.at(precision, options)?;
        let divisor =
            ring.quotient(&parts.source.at(&ring), &phi).times_x_power(parts.reversed.into());
        let (mut term, phi) = (reciprocal.of(&divisor, &phi, &ring)?, Modulus::new(&ring, phi));
        let (mut degree, mut digits) = (0, self.upper);
        for &(i, radius) in ball.radii() {
            if radius + chain.grading().content(self.root_value * i as i64 - self.divisor_value)
                < digits
            {
                options.checkpoint()?;
                (term, degree) = (phi.rem(term.times_x_power(i - degree)), i);
                digits = digits
                    .min(radius + ring.content(&term).unwrap_or(ring.digits()) - reciprocal.shift);
            }
        }
        Ok(digits)
    }
}
