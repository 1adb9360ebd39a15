//! The description of a global ring.

use std::borrow::Cow;
use std::fmt::Debug;
use std::sync::Arc;

use finite_rings::Ring;
use malachite::Natural;
use smallvec::SmallVec;

use super::element::Element;
use super::scalars::Scalars;

/// An order in a number field or function field: Z or F_q\[t\], with roots of monic polynomials
/// adjoined one after another.
///
/// Equality looks at the scalars and the steps alone.
#[derive(Clone, Debug)]
pub struct GlobalRing {
    /// The ring at the bottom.
    pub scalars: Scalars,
    /// From the bottom up.
    pub steps: Vec<Step>,
    /// The variable of a polynomial whose text names none.
    pub variable: String,
    /// A scalar that has been made invertible: an element may stand over a power of it, its *pole*.
    /// That reaches the integers of the field that the generators miss.
    pub pole_base: Option<Element>,
    /// Set when the defining polynomials may be reducible. The ring then stands for its image in one
    /// field, and every result that vanishes there is written as 0.
    pub kernel: Option<Arc<dyn Kernel>>,
}

/// The elements that vanish in the one field that is meant, of a ring that may be a product of several.
pub trait Kernel: Debug + Send + Sync {
    /// Whether the element vanishes.
    fn contains(&self, element: &Element) -> bool;
}

/// The adjoining of W = scale·w, where w is the user's generator and W is integral.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// The name of w.
    pub name: String,
    /// The monic polynomial of W over the ring below, in that ring's layout and without poles.
    pub modulus: Vec<Element>,
    /// A scalar.
    pub scale: Element,
    /// A bound on the [height](GlobalRing::height) of W.
    pub(crate) height: u64,
}

impl Step {
    /// The degree over the ring below.
    #[inline]
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }
}

impl PartialEq for GlobalRing {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || (self.scalars == other.scalars && self.steps == other.steps)
    }
}

impl Eq for GlobalRing {}

impl GlobalRing {
    /// Z.
    pub fn integers() -> Self {
        Self::over(Scalars::Integers)
    }

    /// The scalars themselves.
    pub fn over(scalars: Scalars) -> Self {
        Self { scalars, steps: Vec::new(), variable: "x".into(), pole_base: None, kernel: None }
    }

    /// 0 or p.
    pub fn characteristic(&self) -> Natural {
        self.scalars.functions().map(|over| over.constants.characteristic()).unwrap_or_default()
    }

    /// The same ring without its kernel, so that nothing vanishes but 0.
    pub fn whole(&self) -> Cow<'_, Self> {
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

    /// Whether the scalars are polynomials in 1/t.
    #[inline]
    pub(crate) fn is_at_infinity(&self) -> bool {
        self.scalars.functions().is_some_and(|functions| functions.at_infinity)
    }

    /// The variable of a polynomial whose text names none. It is x unless a generator is.
    #[inline]
    pub fn default_variable(&self) -> &str {
        &self.variable
    }

    /// The names that are constants in a text, from the bottom up.
    pub fn generator_names(&self) -> SmallVec<[&str; 2]> {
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
