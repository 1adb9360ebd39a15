//! The answers: factors and factorizations.

use std::cmp::{Ordering, Reverse};
use std::fmt;

use finite_rings::Poly;
use okutsu_types::internals::{
    Chain, CompletionInDigits, Digits, RingInDigits, unramified_invariants, wrap_chain,
};
use okutsu_types::{Fraction, Invariants, Type};
use padic_core::Polynomial;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Truncation;

/// A primitive polynomial led by an exact power of π, with its other coefficients reduced.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reduced {
    pub(crate) poly: Polynomial,
    pub(crate) precision: Digits,
    pub(crate) lead_valuation: Digits,
}

impl Reduced {
    /// At most `digits` of the polynomial whose monic form, or the monic form of whose reverse, is `monic`
    /// over `ring`. A reverse loses as many as its constant term has valuation. `None` if none is left.
    pub(crate) fn new(
        like: &Polynomial,
        ring: &Truncation,
        monic: &Poly,
        reversed: bool,
        digits: Digits,
    ) -> Option<Self> {
        let completion = ring.completion();
        let lead_valuation =
            if reversed { ring.content(&monic.coefficient(0))? } else { Digits::ZERO };
        let precision = Some(digits.min(ring.digits() - lead_valuation))
            .filter(|&digits| digits > Digits::ZERO)?;
        let coefficients = if !reversed && precision == ring.digits() {
            ring.export(monic)
        } else if !reversed {
            let ring = completion.ring(precision);
            ring.export(&ring.reduce(monic))
        } else {
            let (ring, global) = (completion.ring(precision), completion.global());
            let unit = ring.invert_unit(&ring.times_pi(&monic.coefficient(0), -lead_valuation))?;
            let tail = ring.reduce(&monic.without_low(1).reversed(monic.degree()));
            let mut coefficients = ring.export(&ring.mul(&tail, &unit));
            coefficients.resize(monic.degree(), Default::default());
            coefficients.push(global.pow(&global.uniformizer(), lead_valuation.count()));
            coefficients
        };
        Some(Self { poly: like.with_coefficients(coefficients), precision, lead_valuation })
    }

    /// With an O(π^precision) in each coefficient but the leading one.
    pub(crate) fn with_precision(&self) -> Polynomial {
        (0..self.poly.degree())
            .fold(self.poly.clone(), |poly, i| poly.with_precision(i, self.precision.0))
    }

    /// By degree, and then by coefficients from the top.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        let (own, other) = (self.poly.numerator(), other.poly.numerator());
        own.len().cmp(&other.len()).then_with(|| own.iter().rev().cmp(other.iter().rev()))
    }
}

/// A true irreducible factor over the local field, reduced mod π^precision.
///
/// It is primitive, and its leading coefficient is an exact power of π. The other coefficients are
/// least non-negative residues, and every digit of them is right.
#[derive(Clone)]
pub struct Factor {
    pub(crate) reduced: Reduced,
    multiplicity: usize,
    slope: Option<Fraction>,
    /// Those of the reverse, if the factor is not monic.
    invariants: Invariants,
    /// The type, unless that is just the factor mod π.
    chain: Option<Chain>,
}

/// Factors that differ only in their [`slope`](Factor::slope) agree to the precision, and are equal.
impl PartialEq for Factor {
    fn eq(&self, other: &Self) -> bool {
        (&self.reduced, self.multiplicity, &self.invariants)
            == (&other.reduced, other.multiplicity, &other.invariants)
    }
}

impl Eq for Factor {}

impl fmt::Debug for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Factor")
            .field("poly", self.poly())
            .field("multiplicity", &self.multiplicity)
            .field("precision", &self.precision())
            .field("slope", &self.slope)
            .field("invariants", &self.invariants)
            .finish_non_exhaustive()
    }
}

impl Factor {
    pub(crate) fn new(
        reduced: Reduced,
        chain: Option<&Chain>,
        slope: Option<Fraction>,
        multiplicity: usize,
    ) -> Self {
        let invariants =
            chain.map_or_else(|| unramified_invariants(reduced.poly.degree()), Chain::invariants);
        Self { reduced, multiplicity, slope, invariants, chain: chain.cloned() }
    }

    /// The order of the factors in an answer.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        self.reduced.order(&other.reduced).then_with(|| self.tie_break().cmp(&other.tie_break()))
    }

    /// Orders factors that print alike, so that their order does not depend on how they were found.
    fn tie_break(&self) -> impl Ord {
        let invariants = &self.invariants;
        (
            self.multiplicity,
            self.reduced.precision,
            invariants.e(),
            invariants.width(),
            invariants.index(),
            invariants.exponent(),
            self.slope.map(Reverse),
        )
    }

    /// The factor. Distinct factors may agree to the precision, and so be equal here.
    ///
    /// It is an exact polynomial, the truncation of the true factor, and factoring it again factors that
    /// truncation. To go on computing, take [`poly_with_precision`](Self::poly_with_precision).
    pub fn poly(&self) -> &Polynomial {
        &self.reduced.poly
    }

    /// The factor with an O(π^precision) in each coefficient but the leading one.
    ///
    /// ```
    /// let f = sfl_lift::LocalField::padic(5)?.parse("x^2 + 1")?;
    /// let answer = sfl_lift::factor(&f, 3)?;
    /// assert_eq!(answer.factors()[0].poly_with_precision().to_string(), "x + 57 + O(5^3)");
    /// # Ok::<(), sfl_lift::Error>(())
    /// ```
    pub fn poly_with_precision(&self) -> Polynomial {
        self.reduced.with_precision()
    }

    /// A type that the true factor is a representative of, with no level that has e·f = 1. If the factor
    /// is not monic, it is that of its monic reverse.
    pub fn okutsu_type(&self) -> Type {
        let (poly, completion) = (self.poly(), self.poly().completion());
        let order_zero = || {
            let reduction = completion.residue(&completion.at(1).import(poly.numerator()));
            Chain::order_zero(
                completion,
                if self.invariants().is_some() {
                    reduction
                } else {
                    completion.residue_field().x()
                },
            )
        };
        wrap_chain(
            &self.chain.as_ref().map_or_else(order_zero, |chain| chain.strongly_optimal().clone()),
            poly,
        )
    }

    /// How many times it divides the polynomial.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The number of digits given: the number asked for, unless inexact input determines fewer.
    pub fn precision(&self) -> u64 {
        self.reduced.precision.count()
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.invariants.degree()
    }

    /// The valuation of its roots, with v(π) = 1, however few digits it has. `None` for x, and if
    /// inexact input leaves it open.
    ///
    /// ```
    /// let f = sfl_lift::LocalField::padic(2)?.parse("(x - 2^34)*(x^2 - 2^71)")?;
    /// let answer = sfl_lift::factor(&f, 20)?;
    /// assert_eq!(answer.factors()[1].poly().to_string(), "x^2");
    /// assert_eq!(answer.factors()[1].slope().unwrap().to_string(), "71/2");
    /// # Ok::<(), sfl_lift::Error>(())
    /// ```
    pub fn slope(&self) -> Option<Fraction> {
        self.slope
    }

    /// The ramification index of the field that the factor defines, over the base field.
    pub fn e(&self) -> usize {
        self.invariants.e()
    }

    /// The residue degree of that field.
    pub fn f(&self) -> usize {
        self.invariants.f()
    }

    /// Depth, width, index and exponent, which only a monic factor has.
    pub fn invariants(&self) -> Option<&Invariants> {
        (self.reduced.lead_valuation == Digits::ZERO).then_some(&self.invariants)
    }
}

/// f = content · Π factor^multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    factors: Vec<Factor>,
    content: Polynomial,
    index: Option<u64>,
}

impl Factorization {
    /// Sorts the factors of `f` and works out the content. `index` counts only if f is monic,
    /// integral and squarefree.
    pub(crate) fn new<'a>(
        f: &Polynomial,
        mut factors: Vec<Factor>,
        undecided: impl IntoIterator<Item = &'a Reduced>,
        index: Option<u64>,
    ) -> Self {
        factors.sort_unstable_by(Factor::order);
        let of_factors =
            factors.iter().map(|factor| factor.reduced.lead_valuation * factor.multiplicity as i64);
        let of_undecided = undecided.into_iter().map(|reduced| reduced.lead_valuation);
        let lead_valuation: u64 = of_factors.chain(of_undecided).map(Digits::count).sum();
        let (global, mut denominator) = (f.completion().global(), f.denominator().clone());
        if lead_valuation > 0 {
            denominator =
                global.mul(&denominator, &global.pow(&global.uniformizer(), lead_valuation));
        }
        let mut content = f.with_fraction(f.numerator()[f.degree()..].to_vec(), denominator);
        if let Some(precision) = f.coefficient_precision(f.degree()) {
            content = content.with_precision(0, precision - lead_valuation as i64);
        }
        let squarefree = factors.iter().all(|factor| factor.multiplicity == 1);
        Self { factors, content, index: index.filter(|_| squarefree && f.is_monic_integral()) }
    }

    /// The irreducible factors, by degree and then by coefficients from the top.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// Each factor's polynomial with its multiplicity, as [`verify`](crate::verify()) takes them.
    pub fn pairs(&self) -> impl Iterator<Item = (&Polynomial, usize)> {
        self.factors.iter().map(|factor| (factor.poly(), factor.multiplicity))
    }

    /// The constant left over. It is exact if the leading coefficient of f is.
    pub fn content(&self) -> &Polynomial {
        &self.content
    }

    /// ind_π(f), if f is monic, integral and squarefree.
    pub fn index(&self) -> Option<u64> {
        self.index
    }
}
