//! A number field or function field, and what it remembers.

use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, OnceLock};

use finite_rings::{Error, Options, Result};
use global_rings::internals::{GlobalRing, Scalars};
use global_rings::{GlobalField, GlobalPolynomial};

use crate::completion::Above;
use crate::order::Enlargement;
use crate::row::Row;
use crate::scalars::Scalar;
use crate::tuning::FACTORING_DIGITS;

/// K\[x\]/(f) for an irreducible f over K = Q or F_q(t).
///
/// Its primes are found when they are first met, and kept. Cloning is cheap, and clones share them.
/// Two fields are equal if their polynomials are, up to a constant and the name of the variable.
#[derive(Clone)]
pub struct Field {
    shared: Arc<Shared>,
    /// The digits of the primes that integers are searched for.
    pub(crate) effort: u32,
}

struct Shared {
    polynomial: GlobalPolynomial,
    known: Known,
}

/// What has been computed. None of it points back to the field.
#[derive(Default)]
pub(crate) struct Known {
    pub(crate) primes: Mutex<BTreeMap<Scalar, Arc<Above>>>,
    /// That of F.
    pub(crate) discriminant: OnceLock<Scalar>,
    pub(crate) maximal_order: OnceLock<Arc<Enlargement>>,
    /// The traces of the powers of a_n·θ.
    pub(crate) power_sums: OnceLock<Vec<Scalar>>,
    /// The same curve with t and 1/t exchanged.
    pub(crate) mirror: OnceLock<Field>,
    pub(crate) constant_degree: OnceLock<usize>,
}

/// The value in `cell`, which `make` gives the first time. No thread waits for another's work.
pub(crate) fn once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl Field {
    /// The field of `f`, which may be non-monic, have fractions as coefficients, or be inseparable.
    ///
    /// # Errors
    /// `Invalid` if `f` is constant, is over another field than Q or F_q(t), or is reducible. The
    /// message then has its factors.
    pub fn new(f: &GlobalPolynomial, options: &Options) -> Result<Self> {
        if f.degree() == 0 {
            return Err(Error::invalid("the polynomial must be of positive degree"));
        }
        if !f.field().ring().steps.is_empty() {
            let base = f.field();
            return Err(Error::invalid(format!("the base must be Q or F_q(t), and not {base}")));
        }
        let mut scalars = f.field().ring().scalars.clone();
        if let Scalars::Polynomials(functions) = &mut scalars {
            functions.at_infinity = false;
        }
        let ring = GlobalRing { variable: f.variable().into(), ..GlobalRing::over(scalars) };
        let field = Self::unchecked(&f.over(&GlobalField::of_ring(ring.into()))?);
        let f = field.polynomial();
        let factors = if field.is_function_field() {
            field.factors_of_curve(options)?
        } else if rational_factor::is_irreducible_with(f, options)? {
            return Ok(field);
        } else {
            let found = rational_factor::factor_with(f, options)?;
            found
                .factors()
                .iter()
                .map(|found| (found.poly().clone(), found.multiplicity()))
                .collect()
        };
        if matches!(factors[..], [(_, 1)]) {
            return Ok(field);
        }
        let power = |(factor, count): &(_, usize)| match count {
            1 => format!("({factor})"),
            _ => format!("({factor})^{count}"),
        };
        let factors = Vec::from_iter(factors.iter().map(power)).join("*");
        Err(Error::invalid(format!(
            "the polynomial is reducible, so it defines no field; give one factor of {factors}"
        )))
    }

    /// The algebra of `f`, which need not be a field.
    pub(crate) fn unchecked(f: &GlobalPolynomial) -> Self {
        let primitive = f.field().ring().primitive_part(f.numerator().into());
        let polynomial =
            GlobalPolynomial::new(f.field(), primitive, Scalar::one(), Some(f.variable()));
        let shared = Arc::new(Shared { polynomial, known: Known::default() });
        Self { shared, effort: FACTORING_DIGITS }
    }

    /// The same field, which searches discriminants and norms for primes of up to about this many
    /// digits. The default is 20, and each 5 more take some ten times as long.
    #[must_use]
    pub fn with_effort(&self, digits: u32) -> Self {
        Self { effort: digits, ..self.clone() }
    }

    /// F, which is primitive, with a positive or monic leading coefficient.
    pub fn polynomial(&self) -> &GlobalPolynomial {
        &self.shared.polynomial
    }

    /// Q or F_q(t).
    pub fn base(&self) -> &GlobalField {
        self.polynomial().field()
    }

    /// The degree over the [`base`](Self::base).
    pub fn degree(&self) -> usize {
        self.polynomial().degree()
    }

    /// Whether the base is F_q(t).
    pub fn is_function_field(&self) -> bool {
        self.ring().is_function_ring()
    }

    pub(crate) fn known(&self) -> &Known {
        &self.shared.known
    }

    pub(crate) fn ring(&self) -> &GlobalRing {
        self.base().ring()
    }

    pub(crate) fn scalars(&self) -> &Scalars {
        &self.ring().scalars
    }

    pub(crate) fn coefficients(&self) -> &[Scalar] {
        self.polynomial().numerator()
    }

    /// a_n.
    pub(crate) fn lead(&self) -> &Scalar {
        &self.coefficients()[self.degree()]
    }

    /// The row in lowest terms, in the field's variable.
    pub(crate) fn export(&self, row: Row) -> GlobalPolynomial {
        let variable = Some(self.polynomial().variable());
        GlobalPolynomial::new(self.base(), row.numerator, row.denominator, variable)
    }

    pub(crate) fn export_scalar(&self, scalar: Scalar) -> GlobalPolynomial {
        self.export(Row::whole(vec![scalar]))
    }

    /// Refuses an object of another field.
    pub(crate) fn check_same(&self, other: &Self) -> Result<()> {
        if self == other {
            return Ok(());
        }
        Err(Error::invalid("the operands belong to different fields"))
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.shared, &other.shared)
            || (self.coefficients() == other.coefficients() && self.base() == other.base())
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients().hash(state);
    }
}

/// The polynomial.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.polynomial().fmt(f)
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Field({self} over {})", self.base())
    }
}
