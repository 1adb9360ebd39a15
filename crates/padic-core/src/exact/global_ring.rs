//! The description of a global ring with a chosen prime.

use std::borrow::Cow;
use std::fmt::Debug;
use std::sync::Arc;

use finite_rings::Ring;
use malachite::{Integer, Natural};
use smallvec::SmallVec;

use super::element::Element;
use super::scalars::{Functions, Scalars};

/// An order in a number field or function field, with the prime at which it is completed.
///
/// It is Z or F_q\[t\] with roots of monic polynomials adjoined one after another, and with those
/// fractions over the prime below that are integral at the chosen prime.
#[derive(Clone, Debug)]
pub struct GlobalRing {
    pub(crate) prime: Natural,
    pub(crate) scalars: Scalars,
    /// From the bottom up.
    pub(crate) steps: Vec<Step>,
    pub(crate) above: PrimeAbove,
    /// The variable of a polynomial whose text names none.
    pub(crate) variable: String,
    /// Whether a degree chose the unramified polynomial.
    pub(crate) is_unramified_chosen: bool,
    /// Set when the defining polynomials may be reducible. The ring then stands for its image in
    /// the completion, which is a domain, and every result that vanishes there is written as 0.
    pub(crate) kernel: Option<Arc<dyn Kernel>>,
}

/// The elements that vanish in the completion.
pub(crate) trait Kernel: Debug + Send + Sync {
    fn contains(&self, element: &Element) -> bool;
}

/// Which option of [`FieldOptions`](crate::FieldOptions) defines a generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GeneratorKind {
    /// `unramified`.
    Unramified,
    /// `eisenstein`.
    Eisenstein,
    /// One polynomial of `extension`.
    Extension,
}

/// The adjoining of W = scale·w, where w is the user's generator and W is integral.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) name: String,
    pub(crate) kind: GeneratorKind,
    /// The monic polynomial of W over the ring below, in that ring's layout and without poles.
    pub(crate) modulus: Vec<Element>,
    /// A scalar.
    pub(crate) scale: Element,
    /// A bound on the [height](GlobalRing::height) of W.
    pub(crate) height: u64,
}

impl Step {
    #[inline]
    pub(crate) fn degree(&self) -> usize {
        self.modulus.len() - 1
    }
}

/// The chosen prime above p or the place.
#[derive(Clone, Debug, Default)]
pub(crate) struct PrimeAbove {
    pub(crate) uniformizer: Element,
    pub(crate) e: usize,
    pub(crate) f: usize,
    /// For each step, which local factor of its polynomial the generator is a root of.
    pub(crate) factors: Vec<ChosenFactor>,
    /// This power of the prime below takes the integers of the completion into the span of the
    /// monomials.
    pub(crate) conductor: u64,
    /// An element of positive valuation at this prime alone, over a scalar.
    pub(crate) at: Option<(Element, Element)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ChosenFactor {
    /// Its place among the factors.
    pub(crate) position: usize,
    pub(crate) degree: usize,
}

impl PartialEq for GlobalRing {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.prime == other.prime
                && self.scalars == other.scalars
                && self.steps == other.steps
                && self.above.factors == other.above.factors)
    }
}

impl Eq for GlobalRing {}

impl GlobalRing {
    /// Z.
    pub(crate) fn integers(prime: Natural) -> Self {
        Self::over(prime, Scalars::Integers)
    }

    /// The scalars themselves, at p or their place.
    pub(crate) fn over(prime: Natural, scalars: Scalars) -> Self {
        let mut ring = Self {
            prime,
            scalars,
            steps: Vec::new(),
            above: PrimeAbove { e: 1, f: 1, ..PrimeAbove::default() },
            variable: "x".into(),
            is_unramified_chosen: false,
            kernel: None,
        };
        ring.above.uniformizer = ring.prime_below();
        ring
    }

    /// The same ring without regard to the prime, so that nothing vanishes but 0.
    pub(crate) fn whole(&self) -> Cow<'_, Self> {
        match self.kernel {
            None => Cow::Borrowed(self),
            Some(_) => Cow::Owned(Self { kernel: None, ..self.clone() }),
        }
    }

    /// Whether the characteristic is p.
    #[inline]
    pub fn is_function_ring(&self) -> bool {
        self.scalars.functions().is_some()
    }

    /// F_q, in characteristic p.
    pub(super) fn constants(&self) -> &Ring {
        &self.scalars.functions().expect("the characteristic is p").constants
    }

    /// Whether this is Z.
    #[inline]
    pub fn is_integers(&self) -> bool {
        self.steps.is_empty() && !self.is_function_ring()
    }

    /// Whether the defining polynomials may be reducible, so that an element has several spellings.
    #[inline]
    pub fn may_be_reducible(&self) -> bool {
        self.kernel.is_some()
    }

    /// Whether some generator comes from `extension`.
    pub(crate) fn has_extension(&self) -> bool {
        self.steps.last().is_some_and(|step| step.kind == GeneratorKind::Extension)
    }

    /// Whether the scalars are polynomials in 1/t.
    #[inline]
    pub(crate) fn is_at_infinity(&self) -> bool {
        self.scalars.functions().is_some_and(|functions| functions.at_infinity)
    }

    /// p or the place, as a scalar.
    pub(crate) fn prime_below(&self) -> Element {
        match &self.scalars {
            Scalars::Integers => Element::integer(Integer::from(&self.prime)),
            Scalars::Polynomials(Functions { place, .. }) => place.clone(),
        }
    }

    /// π.
    #[inline]
    pub fn uniformizer(&self) -> Element {
        self.above.uniformizer.clone()
    }

    /// The variable of a polynomial whose text names none. It is x unless a generator is.
    #[inline]
    pub(crate) fn default_variable(&self) -> &str {
        &self.variable
    }

    /// The names that are constants in a text, from the bottom up.
    pub(crate) fn generator_names(&self) -> SmallVec<[&str; 2]> {
        let below = self.scalars.functions().into_iter().flat_map(|functions| {
            functions.generator.iter().map(|(name, _)| name).chain([&functions.name])
        });
        below.chain(self.steps.iter().map(|step| &step.name)).map(String::as_str).collect()
    }

    /// What the name at `index` among the [names](Self::generator_names) stands for.
    pub(crate) fn named(&self, index: usize) -> Named {
        let Some(functions) = self.scalars.functions() else { return Named::Step(index) };
        match index.checked_sub(usize::from(functions.generator.is_some())) {
            None => Named::Constant,
            Some(0) => Named::T,
            Some(past_t) => Named::Step(past_t - 1),
        }
    }
}

/// What a name in a text may stand for, other than the variable.
#[derive(Clone, Copy)]
pub(crate) enum Named {
    /// The generator of F_q in a function field.
    Constant,
    T,
    /// The generator of the step at this level.
    Step(usize),
}
