//! The answers: factors and factorizations.

use finite_rings::Poly;
use okutsu_types::Invariants;
use padic_core::Polynomial;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Truncation;

/// A true irreducible factor over the local field, reduced mod π^precision.
///
/// It is primitive, and its leading coefficient is an exact power of π. The other coefficients are
/// least non-negative residues, and every digit of them is right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    poly: Polynomial,
    multiplicity: usize,
    precision: u64,
    /// Those of the reverse, if the factor is not monic.
    invariants: Invariants,
    /// The valuation of the leading coefficient.
    pub(crate) lead_valuation: u64,
}

impl Factor {
    /// The factor whose monic form, or the monic form of whose reverse, is `monic` over `ring`. A
    /// reverse loses as many digits as its constant term has valuation; `None` if that is all.
    pub(crate) fn new(
        like: &Polynomial,
        ring: &Truncation,
        monic: &Poly,
        reversed: bool,
        digits: u64,
        invariants: Invariants,
        multiplicity: usize,
    ) -> Option<Self> {
        if !reversed {
            let poly = like.with_coefficients(ring.export(monic));
            return Some(Self {
                poly,
                multiplicity,
                precision: ring.precision(),
                invariants,
                lead_valuation: 0,
            });
        }
        let (completion, constant) = (ring.completion(), monic.coefficient(0));
        let lead_valuation = ring.valuation(&constant)?;
        let ring = completion.at(digits.min(ring.precision() - lead_valuation));
        let unit = ring.invert_unit(&ring.shift(&constant, -(lead_valuation as i64)))?;
        let mut coefficients = ring
            .export(&ring.mul(&ring.reduce(&monic.without_low(1).reversed(monic.degree())), &unit));
        coefficients.resize(monic.degree(), Default::default());
        coefficients
            .push(completion.global().pow(&completion.global().uniformizer(), lead_valuation));
        Some(Self {
            poly: like.with_coefficients(coefficients),
            multiplicity,
            precision: ring.precision(),
            invariants,
            lead_valuation,
        })
    }

    /// Orders factors that print alike, so that their order does not depend on how they were found.
    fn tie_break(&self) -> impl Ord {
        let invariants = &self.invariants;
        (
            self.multiplicity,
            self.precision,
            invariants.e(),
            invariants.width(),
            invariants.index(),
            invariants.exponent(),
        )
    }

    /// The factor. Distinct factors may agree to the precision, and so be equal here.
    pub fn poly(&self) -> &Polynomial {
        &self.poly
    }

    /// How many times it divides the polynomial.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The number of digits given: the number asked for, unless inexact input determines fewer.
    pub fn precision(&self) -> u64 {
        self.precision
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.invariants.degree()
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
        (self.lead_valuation == 0).then_some(&self.invariants)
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
    pub(crate) fn new(f: &Polynomial, mut factors: Vec<Factor>, index: Option<u64>) -> Self {
        factors.sort_by(|a, b| {
            let coefficients =
                || a.poly.numerator().iter().rev().cmp(b.poly.numerator().iter().rev());
            a.degree()
                .cmp(&b.degree())
                .then_with(coefficients)
                .then_with(|| a.tie_break().cmp(&b.tie_break()))
        });
        let lead_valuation: u64 =
            factors.iter().map(|factor| factor.lead_valuation * factor.multiplicity as u64).sum();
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
        self.factors.iter().map(|factor| (&factor.poly, factor.multiplicity))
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
