//! `decompose`: the prime ideals above π in the global field that the polynomial defines.

use std::fmt::Display;

use padic_core::internals::reading::parse_quotient;
use prime_ideals::{Decomposition, PrimeIdeal, decompose_with};
use sfl_lift::{Error, Options, Polynomial};

use super::Answer;
use crate::inputs::{Form, Input, ParsedJob, inputs};
use crate::job::Job;
use crate::keys::{Given, Key, Kind, POLY};
use crate::outcome::{Outcome, Report};
use crate::phrases::counted;
use crate::record::{List, Members, OrInfinity, Record};
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Find the prime ideals above p in the field that the polynomial defines",
    examples: "  sfl decompose -p 2 --basis --element 'x + 1' 'x^3 - x^2 - 2*x - 8'
  sfl decompose -p 5 --place t 'x^2 - t^2*(t + 1)'",
    pace: Pace::Bounded,
};

const ELEMENT: Key = Key::new(
    "element",
    Kind::Polynomial,
    "Give the valuation at each prime of this polynomial, or quotient of polynomials",
);

pub(super) const BASIS: Key = Key::new(
    "basis",
    Kind::Switch { default: false },
    "Give a triangular basis that is integral at p",
);

const GENERATORS: Key = Key::new(
    "generators",
    Kind::Switch { default: true },
    "Leave out the generators of the primes, which are long at a high degree",
);

inputs! {
    poly: &'a Polynomial = POLY,
    element: Option<Quotient> = ELEMENT,
    basis: bool = BASIS,
    generators: bool = GENERATORS,
}

pub(super) fn run(inputs: Inputs, options: &Options) -> sfl_lift::Result<Answer> {
    let Inputs { poly, element, basis, generators } = inputs;
    let above = decompose_with(poly, options)?;
    // First, so that one past the size limit is refused before the other work.
    let basis = basis.then(|| above.integral_basis_with(options)).transpose()?;
    let valuations = element.map(|element| element.valuations(&above, options)).transpose()?;
    let answer_for = |(position, prime): (usize, &PrimeIdeal)| {
        Ok(PrimeAnswer {
            e: prime.e(),
            f: prime.f(),
            generator: generators.then(|| prime.generator_with(options)).transpose()?,
            valuation: valuations.as_ref().map(|all| all[position]),
        })
    };
    Ok(Answer::Decompose(DecompositionAnswer {
        basis,
        primes: above
            .primes()
            .iter()
            .enumerate()
            .map(answer_for)
            .collect::<sfl_lift::Result<_>>()?,
        index: above.index(),
        discriminant_valuation: above.discriminant_valuation_with(options)?,
    }))
}

/// An element of the global field, as it was written.
struct Quotient {
    numerator: Polynomial,
    denominator: Option<Polynomial>,
}

impl Input<'_> for Quotient {
    const FORM: Form = Form::Text;

    fn read(job: &ParsedJob, key: &Key) -> sfl_lift::Result<Self> {
        let (numerator, denominator) = job.parse(key, parse_quotient)?;
        job.compare_variables(key, denominator.as_ref().unwrap_or(&numerator));
        Ok(Self { numerator, denominator })
    }
}

impl Quotient {
    /// Its valuation at each prime, of which `None` is infinity.
    fn valuations(
        &self,
        above: &Decomposition,
        options: &Options,
    ) -> sfl_lift::Result<Vec<Option<i64>>> {
        let numerators = above.valuations_with(&self.numerator, options)?;
        let Some(denominator) = &self.denominator else { return Ok(numerators) };
        let difference = |(numerator, denominator): (Option<i64>, Option<i64>)| match denominator {
            Some(denominator) => Ok(numerator.map(|numerator| numerator - denominator)),
            None => {
                Err(Error::invalid("element: its denominator is 0 at a root of the polynomial"))
            }
        };
        let denominators = above.valuations_with(denominator, options)?;
        numerators.into_iter().zip(denominators).map(difference).collect()
    }
}

impl Job {
    /// For the task `decompose`: a polynomial, or a quotient such as `1/x`, whose valuation at each
    /// prime is wanted.
    #[must_use]
    pub fn with_element(self, element: impl Into<String>) -> Self {
        self.with(ELEMENT, Given::Text(element.into()))
    }

    /// For the task `decompose`: whether a π-integral basis is wanted.
    #[must_use]
    pub fn with_basis(self, basis: bool) -> Self {
        self.with(BASIS, Given::Truth(basis))
    }

    /// For the task `decompose`: whether the primes' generators are wanted, as they are by default.
    /// At a high degree they are most of the work and of the answer.
    #[must_use]
    pub fn with_generators(self, generators: bool) -> Self {
        self.with(GENERATORS, Given::Truth(generators))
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

impl Record for DecompositionAnswer {
    fn name(&self) -> &'static str {
        "Decomposition"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("primes", List(&self.primes))?;
        to.put("index", self.index)?;
        to.put("discriminant_valuation", OrInfinity(self.discriminant_valuation))?;
        to.put_if_some("basis", self.basis().map(List))
    }
}

impl Record for PrimeAnswer {
    fn name(&self) -> &'static str {
        "PrimeIdeal"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("e", self.e)?;
        to.put("f", self.f)?;
        to.put_if_some("generator", self.try_generator())?;
        to.put_if_some("valuation", self.valuation.map(OrInfinity))
    }
}

impl Report for DecompositionAnswer {
    fn lines(&self, outcome: &Outcome) -> Vec<String> {
        fn or_infinity(value: Option<impl Display>) -> String {
            value.map_or("infinity".into(), |value| value.to_string())
        }
        let uniformizer = outcome.base().uniformizer();
        let mut lines =
            vec![format!("{} above {uniformizer}:", counted(self.primes().len(), "prime"))];
        for (position, prime) in self.primes().iter().enumerate() {
            let mut facts = format!("e = {}, f = {}", prime.e(), prime.f());
            facts.extend(prime.valuation().map(|v| format!(", valuation {}", or_infinity(v))));
            match prime.try_generator() {
                Some(generator) => lines.extend([
                    String::new(),
                    format!("  ({uniformizer}, {generator})"),
                    format!("      {facts}"),
                ]),
                None if position == 0 => lines.extend([String::new(), format!("  {facts}")]),
                None => lines.push(format!("  {facts}")),
            }
        }
        let discriminant = or_infinity(self.discriminant_valuation());
        let totals = format!("index {}, discriminant valuation {discriminant}", self.index());
        lines.extend([String::new(), totals]);
        if let Some(basis) = self.basis() {
            lines.extend([String::new(), "Integral basis:".into(), String::new()]);
            lines.extend(basis.iter().map(|element| format!("  {element}")));
        }
        lines
    }
}
