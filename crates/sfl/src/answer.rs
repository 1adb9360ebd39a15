//! What a job gives.

use prime_ideals::{PrimeIdeal, decompose_with};
use sfl_lift::{
    Factor, Factorization, Options, Partial, Polynomial, Result, Root, Solutions, Undecided,
};

use crate::explain::Explanation;
use crate::identification::Identification;
use crate::verify::Verdict;

/// The answer to a [`Job`](crate::Job). There is a variant for each [`Task`](crate::Task), and
/// one more for each that may be [partial](crate::Job::with_partial).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// All the irreducible factors.
    Factor(Factorization),
    /// The roots in the field.
    Roots(Vec<Root>),
    /// The factor that the approximation singles out.
    Lift(Factor),
    /// The primes above π.
    Decompose(DecompositionAnswer),
    /// The steps of Montes' algorithm.
    Explain(Explanation),
    /// Whether the job's answer is right.
    Verify(Verdict),
    /// The field of each distinct factor.
    Identify(Identification),
    /// The solutions mod π^N.
    Congruence(Solutions),
    /// The factors that inexact input decides, and the rest.
    PartialFactor(Partial<Factorization>),
    /// The roots that inexact input decides, and the factors that may have more.
    PartialRoots(Partial<Vec<Root>>),
}

impl Answer {
    /// What is left undecided, if the job asked for a [partial](crate::Job::with_partial) answer.
    pub fn undecided(&self) -> Option<&[Undecided]> {
        match self {
            Self::PartialFactor(found) => Some(found.undecided()),
            Self::PartialRoots(found) => Some(found.undecided()),
            _ => None,
        }
    }
}

/// All that a job asked about the primes above π, computed. To ask further questions of the primes,
/// use the `prime-ideals` crate, whose documentation also defines these values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecompositionAnswer {
    primes: Vec<PrimeAnswer>,
    index: u64,
    discriminant_valuation: Option<u64>,
    basis: Option<Vec<Polynomial>>,
}

impl DecompositionAnswer {
    pub(crate) fn new(
        poly: &Polynomial,
        element: Option<&Polynomial>,
        basis: bool,
        generators: bool,
        options: &Options,
    ) -> Result<Self> {
        let above = decompose_with(poly, options)?;
        let primes = above
            .primes()
            .iter()
            .map(|prime| PrimeAnswer::new(prime, element, generators, options));
        Ok(Self {
            // First, so that one past the size limit is refused before the other work.
            basis: basis.then(|| above.integral_basis_with(options)).transpose()?,
            primes: primes.collect::<Result<_>>()?,
            index: above.index(),
            discriminant_valuation: above.discriminant_valuation_with(options)?,
        })
    }

    /// The primes, by rising f and then by rising e.
    pub fn primes(&self) -> &[PrimeAnswer] {
        &self.primes
    }

    /// ind_π of the polynomial.
    pub fn index(&self) -> u64 {
        self.index
    }

    /// The valuation of the field's discriminant. `None` is infinity: the polynomial is inseparable.
    pub fn discriminant_valuation(&self) -> Option<u64> {
        self.discriminant_valuation
    }

    /// A triangular π-integral basis by rising degree, if the job asked for one.
    pub fn basis(&self) -> Option<&[Polynomial]> {
        self.basis.as_deref()
    }
}

/// One prime of a [`DecompositionAnswer`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimeAnswer {
    e: usize,
    f: usize,
    generator: Option<Polynomial>,
    valuation: Option<Option<i64>>,
}

impl PrimeAnswer {
    fn new(
        prime: &PrimeIdeal,
        element: Option<&Polynomial>,
        generator: bool,
        options: &Options,
    ) -> Result<Self> {
        Ok(Self {
            e: prime.e(),
            f: prime.f(),
            generator: generator.then(|| prime.generator_with(options)).transpose()?,
            valuation: element.map(|element| prime.valuation_with(element, options)).transpose()?,
        })
    }

    /// The ramification index over π.
    pub fn e(&self) -> usize {
        self.e
    }

    /// The residue degree over π.
    pub fn f(&self) -> usize {
        self.f
    }

    /// The ideal is (π, generator).
    ///
    /// # Panics
    /// If the job [left the generators out](crate::Job::with_generators).
    pub fn generator(&self) -> &Polynomial {
        self.try_generator().expect("the job asked for no generators")
    }

    /// The [`generator`](Self::generator), unless the job left the generators out.
    pub fn try_generator(&self) -> Option<&Polynomial> {
        self.generator.as_ref()
    }

    /// The valuation of the job's element, normalized to be onto Z. It is `None` if the job had no
    /// element, and `Some(None)` if it is infinite.
    pub fn valuation(&self) -> Option<Option<i64>> {
        self.valuation
    }
}
