//! The way in: the field of each factor, with its invariants.

use std::fmt;
use std::sync::{Arc, Mutex};

use finite_rings::internals::{OnceBox, lock_unless_held};
use okutsu_types::Fraction;
use okutsu_types::internals::{Digits, fraction};
use padic_core::internals::PolynomialInternals;
use padic_core::{LocalField, Options, Polynomial, Result};
use sfl_lift::Factor;

use crate::canonical::canonical;
use crate::family::label;
use crate::identified::Identified;
use crate::inexact::decided_fields;
use crate::isomorphism::Isomorphism;
use crate::ramification::Ramification;
use crate::root_field::RootField;
use crate::tower::Tower;

/// The field that each distinct irreducible factor of `f` defines, by rising degree.
///
/// `f` may be non-monic and have repeated factors. With inexact coefficients the answer holds for
/// every polynomial that `f` could be.
///
/// ```
/// let q2 = local_extensions::LocalField::padic(2)?;
/// let fields = local_extensions::identify(&q2.parse("x^4 - 5")?)?;
/// assert_eq!(fields[0].family(), Some("2.2.2.4a"));
/// assert_eq!(fields[0].unramified(), Some("a^2 + a + 1"));
/// assert_eq!(fields[0].automorphisms(), 2);
/// # Ok::<(), local_extensions::Error>(())
/// ```
///
/// # Errors
/// `Invalid` for the zero polynomial, `Precision` when inexact input does not decide the fields, and
/// `Limit` past the default [`Limits`](crate::Limits), whose `max_field_degree` bounds the degree of a
/// wildly ramified field.
pub fn identify(f: &Polynomial) -> Result<Vec<Extension>> {
    identify_with(f, &Options::new())
}

/// [`identify`] under the given limits and cancellation.
pub fn identify_with(f: &Polynomial, options: &Options) -> Result<Vec<Extension>> {
    let is_exact = f.is_exact();
    let found = if is_exact { Identified::all(f, options)? } else { decided_fields(f, options)? };
    let extension = |identified: Identified| {
        let tower = &identified.tower;
        let (family, canonical) = match tower.base().is_q_p() {
            true => (Some(label(tower, options)?), canonical(tower, options)?),
            false => (None, None),
        };
        Ok(Extension(Arc::new(Data {
            swan_slopes: tower.ramification().swan_slopes(),
            identified,
            is_exact,
            family,
            canonical,
            field: OnceBox::new(),
            isomorphism: Mutex::default(),
        })))
    };
    found.into_iter().map(extension).collect()
}

/// The extension L = K\[x\]/(F) that an irreducible factor F defines over the base K.
///
/// All invariants are relative to K. Those that measure ramification are `None` exactly when L is
/// inseparable. Cloning is cheap.
#[derive(Clone)]
pub struct Extension(Arc<Data>);

struct Data {
    identified: Identified,
    /// Whether the input was. If not, the factor is that of its centre.
    is_exact: bool,
    swan_slopes: Vec<Fraction>,
    family: Option<String>,
    canonical: Option<Polynomial>,
    /// The tower as a field, once it was asked for.
    field: OnceBox<LocalField>,
    /// The latest that was asked for.
    isomorphism: Mutex<Option<Arc<Isomorphism>>>,
}

impl Extension {
    pub(crate) fn construction(&self) -> &Tower {
        &self.0.identified.tower
    }

    pub(crate) fn root_field(&self) -> &RootField {
        &self.0.identified.field
    }

    pub(crate) fn field_cell(&self) -> &OnceBox<LocalField> {
        &self.0.field
    }

    /// The isomorphism with the tower to `precision`. One with more digits is not reused, so that no
    /// result depends on earlier calls.
    pub(crate) fn isomorphism(
        &self,
        precision: Digits,
        options: &Options,
    ) -> Result<Arc<Isomorphism>> {
        let latest = lock_unless_held(&self.0.isomorphism).and_then(|latest| latest.clone());
        if let Some(latest) = latest.filter(|latest| latest.precision == precision) {
            return Ok(latest);
        }
        let fresh = Arc::new(Isomorphism::new(&self.0.identified, precision, options)?);
        if let Some(mut latest) = lock_unless_held(&self.0.isomorphism) {
            *latest = Some(fresh.clone());
        }
        Ok(fresh)
    }

    /// Whether the input was exact, so that the factor has one root.
    pub(crate) fn is_exact(&self) -> bool {
        self.0.is_exact
    }

    fn ramification(&self) -> Option<&Ramification> {
        self.is_separable().then(|| self.construction().ramification())
    }

    /// K.
    pub fn base(&self) -> &LocalField {
        self.construction().base()
    }

    /// F to `precision` digits, as [`sfl_lift::factor()`] gives it. The digits are kept, and the
    /// factors of one input are lifted together.
    ///
    /// # Errors
    /// Those of [`sfl_lift::factor()`].
    pub fn factor(&self, precision: u64) -> Result<Factor> {
        self.factor_with(precision, &Options::new())
    }

    /// [`factor`](Self::factor) under the given limits and cancellation.
    pub fn factor_with(&self, precision: u64, options: &Options) -> Result<Factor> {
        self.root_field().factor.to_precision(precision, options)
    }

    /// How many times F divides the input.
    pub fn multiplicity(&self) -> usize {
        self.root_field().factor.multiplicity()
    }

    /// \[L : K\].
    pub fn degree(&self) -> usize {
        self.e() * self.f()
    }

    /// The ramification index.
    pub fn e(&self) -> usize {
        self.construction().e()
    }

    /// The residue degree.
    pub fn f(&self) -> usize {
        self.construction().f()
    }

    /// Whether F has distinct roots, which can fail only in characteristic p.
    pub fn is_separable(&self) -> bool {
        self.construction().inseparable_degree() == 1
    }

    /// The valuation of the discriminant of L over K.
    pub fn discriminant_exponent(&self) -> Option<u64> {
        Some(self.f() as u64 * self.ramification()?.different())
    }

    /// The vertices (i, v) of the Newton polygon of E(b + b·y)/b^e, from i = 1 to i = e, where b has
    /// valuation 1.
    pub fn ramification_polygon(&self) -> Option<&[(usize, u64)]> {
        Some(self.ramification()?.vertices())
    }

    /// The non-zero slopes of the polygon in absolute value, rising. A side from p^a to p^b counts
    /// b − a times.
    pub fn rams(&self) -> Option<&[Fraction]> {
        Some(self.ramification()?.rams())
    }

    /// The visible Swan slopes: the images of the [`rams`](Self::rams) under the Hasse–Herbrand
    /// function.
    pub fn swan_slopes(&self) -> Option<&[Fraction]> {
        self.is_separable().then_some(&self.0.swan_slopes)
    }

    /// The visible Artin slopes, each 1 more than its Swan slope.
    pub fn artin_slopes(&self) -> Option<Vec<Fraction>> {
        let next = |slope: &Fraction| {
            let denominator = slope.denominator() as i64;
            fraction(slope.numerator() + denominator, denominator)
        };
        Some(self.swan_slopes()?.iter().map(next).collect())
    }

    /// The indices of inseparability i_0, …, i_w, where p^w is the power of p in e.
    pub fn inseparability(&self) -> Option<&[u64]> {
        Some(self.ramification()?.inseparability())
    }

    /// The residual polynomial in `z` of each side of the polygon, from the steepest. They are those
    /// of [`eisenstein`](Self::eisenstein), with residues written in its letters, and not made monic.
    pub fn residual_polynomials(&self) -> Option<Vec<String>> {
        let (tower, ramification) = (self.construction(), self.ramification()?);
        let unramified = tower.unramified_ring(Digits::ONE);
        let print = |poly| tower.letters().in_z(&unramified.export(&unramified.lift(poly)));
        Some(ramification.residual_polynomials(unramified.field()).iter().map(print).collect())
    }

    /// The number of automorphisms of L over K, which is that of the distinct roots of F in L.
    pub fn automorphisms(&self) -> usize {
        self.construction().normal_form().automorphisms
    }

    /// The polynomial ν in `a` of the largest unramified subfield U; `None` if f = 1.
    ///
    /// If K has a generator `a` or `b` already, the letters are `a1` and `b1`, and so on.
    pub fn unramified(&self) -> Option<&str> {
        self.construction().unramified()
    }

    /// An Eisenstein polynomial E in `b` over U that defines L; `None` if e = 1. It has only the
    /// digits that the field depends on.
    pub fn eisenstein(&self) -> Option<&str> {
        self.construction().eisenstein()
    }

    /// Over Q_p, the LMFDB's label of the family of L, such as `2.1.4.8b`. Many fields share one.
    pub fn family(&self) -> Option<&str> {
        self.0.family.as_deref()
    }

    /// Over Q_p, a polynomial in x that defines L, and is the same for two fields exactly when they
    /// are isomorphic. It is `None` if the residue field of L has 2^32 elements or more.
    pub fn canonical(&self) -> Option<&Polynomial> {
        self.0.canonical.as_ref()
    }

    /// Whether the two fields are isomorphic over K. It works over every base and residue field.
    ///
    /// ```
    /// use local_extensions::{LocalField, identify};
    ///
    /// let q2 = LocalField::padic(2)?;
    /// let field = |text| Ok::<_, local_extensions::Error>(identify(&q2.parse(text)?)?.remove(0));
    /// assert!(field("x^2 + 1")?.is_isomorphic(&field("x^2 - 7")?)?);
    /// assert!(field("x^2 - 2")?.embeds_in(&field("x^4 + 1")?)?);
    /// assert!(!field("x^2 - 3")?.embeds_in(&field("x^4 + 1")?)?);
    /// # Ok::<(), local_extensions::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` if the bases differ.
    pub fn is_isomorphic(&self, other: &Self) -> Result<bool> {
        self.is_isomorphic_with(other, &Options::new())
    }

    /// [`is_isomorphic`](Self::is_isomorphic) under the given cancellation.
    pub fn is_isomorphic_with(&self, other: &Self, options: &Options) -> Result<bool> {
        self.check_base(other)?;
        self.construction().is_isomorphic(other.construction(), options)
    }

    /// Whether `other` has a subfield that is isomorphic to this field over K.
    ///
    /// # Errors
    /// `Invalid` if the bases differ.
    pub fn embeds_in(&self, other: &Self) -> Result<bool> {
        self.embeds_in_with(other, &Options::new())
    }

    /// [`embeds_in`](Self::embeds_in) under the given cancellation.
    pub fn embeds_in_with(&self, other: &Self, options: &Options) -> Result<bool> {
        self.check_base(other)?;
        self.construction().embeds_in(other.construction(), options)
    }

    fn check_base(&self, other: &Self) -> Result<()> {
        self.base().polynomial([1]).check_same_field(&other.base().polynomial([1]))
    }
}

/// Such as `Q_2, a^2 + a + 1 = 0, b^2 + 2*a*b + 2 = 0`.
impl fmt::Display for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.base().fmt(f)?;
        let mut steps = self.unramified().into_iter().chain(self.eisenstein());
        steps.try_for_each(|step| write!(f, ", {step} = 0"))
    }
}

impl fmt::Debug for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Extension({self})")
    }
}
