//! How far the factor G with the roots of a branch, and its cofactor H, move within a ball.
//!
//! Let w be a valuation for which G and H are coprime in the graded ring, and let the noise lie a
//! margin above w(f). By Hensel's lemma both move by no more than that margin above their own values.

use okutsu_types::internals::{Chain, Digits, Height, Slope, Value};

/// Lower bounds that hold for every member of a ball, with η = δH/H mod G.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stability {
    /// On the value of η at a root, in the units of the chain of the branch.
    pub(crate) margin: Height,
    /// On the content of η.
    pub(crate) cofactor_content: Digits,
    /// On the content of δG.
    pub(crate) digits: Digits,
}

impl Stability {
    /// No bound.
    pub(crate) const UNKNOWN: Self = Self {
        margin: Height::ZERO,
        cofactor_content: Digits(-Digits::UNBOUNDED.0),
        digits: Digits(-Digits::UNBOUNDED.0),
    };

    /// That of a block, when no coefficient has fewer digits than `least`.
    pub(crate) fn of_block(least: Digits) -> Self {
        if least > Digits::ZERO {
            Self { margin: Height(least.0), cofactor_content: least, digits: least }
        } else {
            Self::UNKNOWN
        }
    }

    /// That of a factor with `length` digits in a key of `chain`, from the valuation that gives the
    /// key the value `slope`. In its units f has the value `intercept`, and the ball that of `noise`.
    /// The branch of the factor ramifies `chain` by `e`.
    pub(crate) fn under(
        chain: &Chain,
        slope: Slope,
        length: usize,
        intercept: Value,
        noise: Value,
        e: i64,
    ) -> Self {
        let (grading, margin) = (chain.grading_above(slope, length as i64), noise - intercept);
        if margin < Value::ZERO {
            return Self::UNKNOWN;
        }
        Self {
            margin: Height(margin.0.saturating_mul(e) / slope.e),
            cofactor_content: grading.content(margin),
            digits: grading.content(margin + slope.value * length as i64),
        }
    }

    /// The same bounds, in the units of a chain that is ramified by `e`.
    #[must_use]
    pub(crate) fn ramified(self, e: i64) -> Self {
        Self { margin: self.margin * e, ..self }
    }

    /// The better of each bound.
    #[must_use]
    pub(crate) fn best(self, other: Self) -> Self {
        Self {
            margin: self.margin.max(other.margin),
            cofactor_content: self.cofactor_content.max(other.cofactor_content),
            digits: self.digits.max(other.digits),
        }
    }
}
