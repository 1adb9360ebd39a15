//! Answers for the part of an inexact polynomial that its digits decide.

use okutsu_types::Fraction;
use okutsu_types::internals::Digits;
use padic_core::Polynomial;
use padic_core::internals::PolynomialInternals;

use crate::factorization::Reduced;

/// What inexact input decides, and the factors that it leaves undecided.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partial<T> {
    decided: T,
    undecided: Vec<Undecided>,
}

impl<T> Partial<T> {
    pub(crate) fn new(decided: T, mut undecided: Vec<Undecided>) -> Self {
        undecided.sort_by(|a, b| a.reduced.order(&b.reduced));
        Self { decided, undecided }
    }

    /// The part of the answer that holds for every polynomial that the input could be.
    pub fn decided(&self) -> &T {
        &self.decided
    }

    /// [`decided`](Self::decided), by value.
    pub fn into_decided(self) -> T {
        self.decided
    }

    /// The rest, by degree and then by coefficients from the top. Exact input leaves none.
    pub fn undecided(&self) -> &[Undecided] {
        &self.undecided
    }
}

/// A factor that every polynomial in the ball of the input has, but whose own factors or roots differ
/// among them, or of which no digit is known.
#[derive(Clone, Debug)]
pub struct Undecided {
    pub(crate) reduced: Reduced,
    /// The valuation of its roots, if it has a digit and they are known to share one.
    pub(crate) slope: Option<Fraction>,
}

impl PartialEq for Undecided {
    fn eq(&self, other: &Self) -> bool {
        self.reduced == other.reduced
    }
}

impl Eq for Undecided {}

impl Undecided {
    pub(crate) fn new(reduced: Reduced) -> Self {
        Self { reduced, slope: None }
    }

    /// A factor of which only the degree is known.
    pub(crate) fn unknown(like: &Polynomial, degree: usize) -> Self {
        let mut coefficients = vec![Default::default(); degree];
        coefficients.push(like.completion().global().integer(1));
        let poly = like.with_coefficients(coefficients);
        Self::new(Reduced { poly, precision: Digits::ZERO, lead_valuation: Digits::ZERO })
    }

    /// The factor, in the form of [`Factor::poly`](crate::Factor::poly).
    pub fn poly(&self) -> &Polynomial {
        &self.reduced.poly
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.reduced.poly.degree()
    }

    /// The number of digits given. If that is 0, [`poly`](Self::poly) is a power of x and shows only
    /// the degree.
    pub fn precision(&self) -> u64 {
        self.reduced.precision.count()
    }
}
