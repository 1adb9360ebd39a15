//! A global ring with a chosen prime: all that its completion adds to the exact arithmetic.

use std::borrow::Cow;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use global_rings::internals::text::ChosenPrime;
use global_rings::internals::{GlobalRing, Scalars};
use global_rings::{Element, GlobalField};
use malachite::Natural;

/// A [`GlobalRing`], to which it derefs, with the prime at which it is completed.
///
/// The prime below, p or the place, is the base of the ring's poles. So its elements are those
/// fractions over that prime that are integral at the chosen one.
#[derive(Clone, Debug)]
pub struct RingAtPrime {
    ring: Arc<GlobalRing>,
    /// The residue characteristic.
    pub(crate) prime: Natural,
    /// For each step, the option that defined it.
    pub(crate) kinds: Vec<GeneratorKind>,
    pub(crate) above: PrimeAbove,
    /// Whether a degree chose the unramified polynomial.
    pub(crate) is_unramified_chosen: bool,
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

impl Deref for RingAtPrime {
    type Target = GlobalRing;

    #[inline(always)]
    fn deref(&self) -> &GlobalRing {
        &self.ring
    }
}

impl DerefMut for RingAtPrime {
    fn deref_mut(&mut self) -> &mut GlobalRing {
        Arc::make_mut(&mut self.ring)
    }
}

impl PartialEq for RingAtPrime {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.ring == other.ring
                && self.prime_below() == other.prime_below()
                && self.kinds == other.kinds
                && self.above.factors == other.above.factors)
    }
}

impl Eq for RingAtPrime {}

impl RingAtPrime {
    /// Z at p.
    pub(crate) fn integers(prime: Natural) -> Self {
        let below = Element::integer((&prime).into());
        Self::over(Scalars::Integers, below, prime)
    }

    /// The scalars themselves, at their prime `below` of this residue characteristic.
    pub(crate) fn over(scalars: Scalars, below: Element, prime: Natural) -> Self {
        let ring = GlobalRing { pole_base: Some(below.clone()), ..GlobalRing::over(scalars) };
        let above = PrimeAbove { uniformizer: below, e: 1, f: 1, ..PrimeAbove::default() };
        Self { ring: Arc::new(ring), prime, kinds: Vec::new(), above, is_unramified_chosen: false }
    }

    /// The ring with one more step. Its prime is still to be chosen.
    pub(crate) fn with_step(
        &self,
        name: String,
        kind: GeneratorKind,
        modulus: Vec<Element>,
        scale: Element,
    ) -> Self {
        let mut ring =
            Self { ring: Arc::new(self.ring.with_step(name, modulus, scale)), ..self.clone() };
        ring.kinds.push(kind);
        ring.above.uniformizer = ring.raised(&self.above.uniformizer, self.steps.len());
        ring.above.at = None;
        ring
    }

    /// The same ring without its kernel, so that nothing vanishes but 0.
    pub(crate) fn whole(&self) -> Cow<'_, Self> {
        match self.ring.whole() {
            Cow::Borrowed(_) => Cow::Borrowed(self),
            Cow::Owned(ring) => Cow::Owned(Self { ring: Arc::new(ring), ..self.clone() }),
        }
    }

    /// The field of fractions, which forgets the prime.
    pub(crate) fn global_field(&self) -> GlobalField {
        GlobalField::of_ring(self.ring.clone())
    }

    /// Whether some generator comes from `extension`.
    pub(crate) fn has_extension(&self) -> bool {
        self.kinds.last() == Some(&GeneratorKind::Extension)
    }

    /// p or the place, as a scalar.
    #[inline]
    pub(crate) fn prime_below(&self) -> &Element {
        self.pole_base.as_ref().expect("it is set from the start")
    }

    /// π.
    #[inline]
    pub fn uniformizer(&self) -> Element {
        self.above.uniformizer.clone()
    }
}

impl ChosenPrime for RingAtPrime {
    fn residue_characteristic(&self) -> &Natural {
        &self.prime
    }

    fn below(&self) -> &Element {
        self.prime_below()
    }

    fn uniformizer(&self) -> &Element {
        &self.above.uniformizer
    }

    fn is_uniformizer_named(&self) -> bool {
        !self.has_extension()
    }

    fn eisenstein_valuation(&self, element: &Element) -> Option<u64> {
        let step =
            self.steps.last().filter(|_| self.kinds.last() == Some(&GeneratorKind::Eisenstein))?;
        let width = self.rank() / step.degree();
        let scalars = self.split(element).into_iter().enumerate().filter(|(_, c)| !c.is_zero());
        let valuations = scalars.map(|(monomial, scalar)| {
            self.scalars.remove(&scalar, self.prime_below()).0 * step.degree() as u64
                + (monomial / width) as u64
        });
        valuations.min()
    }
}
