//! Global fields as users name them.

use std::fmt;
use std::sync::Arc;

use finite_fields::FiniteField;
use finite_fields::internals::Raw;
use finite_rings::{Error, Limits, Natural, Result, Ring};

use crate::exact::{Element, Functions, GlobalRing, Scalars};
use crate::polynomial::GlobalPolynomial;
use crate::text::Reader;

/// Q, F_q(t), or a finite extension of either, with no prime chosen. Cloning is cheap.
///
/// Two fields are equal when their generators have the same names and defining polynomials.
#[derive(Clone)]
pub struct GlobalField {
    ring: Arc<GlobalRing>,
}

impl GlobalField {
    /// Q.
    pub fn rationals() -> Self {
        Self::of_ring(Arc::new(GlobalRing::integers()))
    }

    /// F_q(t). If q is not a prime, `a` is the generator of `constants`.
    ///
    /// # Errors
    /// `Invalid` if `constants` is a tower of several extensions.
    pub fn rational_functions(constants: &FiniteField) -> Result<Self> {
        if constants.base() != constants.prime_field() {
            return Err(Error::invalid("the constants must be F_p or one extension of it"));
        }
        let (prime, modulus) =
            (Ring::integers_mod(&constants.characteristic()), constants.modulus());
        let generator = modulus.as_ref().map(|modulus| {
            ("a".into(), prime.coordinates(modulus.raw().words()).map(Element::integer).collect())
        });
        let constants = modulus.map_or(prime.clone(), |modulus| prime.extension(modulus.raw()));
        let functions = Functions { constants, generator, name: "t".into(), at_infinity: false };
        Ok(Self::of_ring(Arc::new(GlobalRing::over(Scalars::Polynomials(functions)))))
    }

    /// The field of fractions of `ring`, which is a domain or has a [`Kernel`](crate::exact::Kernel).
    #[doc(hidden)]
    pub fn of_ring(ring: Arc<GlobalRing>) -> Self {
        Self { ring }
    }

    /// The exact arithmetic.
    #[doc(hidden)]
    #[inline]
    pub fn ring(&self) -> &GlobalRing {
        &self.ring
    }

    /// The characteristic: 0 or p.
    pub fn characteristic(&self) -> Natural {
        self.ring.characteristic()
    }

    /// Reads an expression in one variable of any name, or a list `[c0, c1, …]` of coefficients.
    ///
    /// It takes the spellings of GP, Sage, Magma, Python and LaTeX, the field's generators, and
    /// division by constants.
    ///
    /// # Errors
    /// `Parse` with the position and the cause, also for an `O(…)`; or `Limit`.
    pub fn parse(&self, text: &str) -> Result<GlobalPolynomial> {
        self.parse_with(text, &Limits::default())
    }

    /// [`parse`](Self::parse) under the given limits.
    pub fn parse_with(&self, text: &str, limits: &Limits) -> Result<GlobalPolynomial> {
        let read = Reader::new(&self.ring, limits).polynomial(text)?;
        Ok(GlobalPolynomial::new(self, read.numerator, read.denominator, read.variable.as_deref()))
    }
}

impl PartialEq for GlobalField {
    fn eq(&self, other: &Self) -> bool {
        self.ring.extends(&other.ring) && other.ring.extends(&self.ring)
    }
}

impl Eq for GlobalField {}

/// Such as `Q`, `Q(a, b)` or `F_9(t, w)`.
impl fmt::Display for GlobalField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let functions = self.ring.scalars.functions();
        match functions {
            None => f.write_str("Q")?,
            Some(functions) => write!(f, "F_{}", functions.constants.order())?,
        }
        let steps = self.ring.steps.iter().map(|step| &*step.name);
        let names: Vec<_> = functions.map(|over| &*over.name).into_iter().chain(steps).collect();
        if names.is_empty() { Ok(()) } else { write!(f, "({})", names.join(", ")) }
    }
}

impl fmt::Debug for GlobalField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GlobalField({self})")
    }
}
