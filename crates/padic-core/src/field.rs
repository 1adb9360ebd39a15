//! Local fields: naming one, and making polynomials over it.

use std::fmt;

use finite_fields::internals::{check_prime, is_irreducible};
use finite_rings::internals::check_field_degree;
use finite_rings::{Error, Limits, Options, Result};
use malachite::{Integer, Natural};

use crate::exact::{Element, GlobalRing, Uniformizer, trimmed};
use crate::local::Completion;
use crate::polynomial::Polynomial;
use crate::text::{self, Parsed};

/// Which local field of residue characteristic p is meant. The default is Q_p.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FieldOptions {
    unramified: Option<String>,
    eisenstein: Option<String>,
    place: Option<String>,
}

impl FieldOptions {
    /// The options for Q_p.
    pub fn new() -> Self {
        Self::default()
    }

    /// Extends the residue field to F_q by a monic integer polynomial in `a`, irreducible mod p.
    #[must_use]
    pub fn with_unramified(self, polynomial: impl Into<String>) -> Self {
        Self { unramified: Some(polynomial.into()), ..self }
    }

    /// Adjoins a root of a monic Eisenstein polynomial in `b`, over Z or Z\[a\]. Then π = b.
    #[must_use]
    pub fn with_eisenstein(self, polynomial: impl Into<String>) -> Self {
        Self { eisenstein: Some(polynomial.into()), ..self }
    }

    /// Takes the completion of F_q(t) at a monic irreducible polynomial in `t`, or at `1/t`. That is
    /// then π.
    #[must_use]
    pub fn with_place(self, place: impl Into<String>) -> Self {
        Self { place: Some(place.into()), ..self }
    }
}

/// Q_p, a finite extension of it, or a completion of F_q(t). Cloning is cheap.
///
/// ```
/// use padic_core::{FieldOptions, LocalField};
///
/// let q5 = LocalField::padic(5)?;
/// assert_eq!(q5.parse("(x + 1)^2")?, q5.polynomial([1, 2, 1]));
///
/// let laurent = LocalField::new(2, &FieldOptions::new().with_place("t"))?;
/// assert_eq!(laurent.parse("(x + t)^2")?.to_string(), "x^2 + t^2");
/// # Ok::<(), padic_core::Error>(())
/// ```
#[derive(Clone)]
pub struct LocalField {
    pub(crate) completion: Completion,
}

impl LocalField {
    /// Q_p.
    ///
    /// # Errors
    /// `Invalid` if p is not a prime.
    pub fn padic(p: impl Into<Integer>) -> Result<Self> {
        Self::new(p, &FieldOptions::new())
    }

    /// The field of residue characteristic p that `field` describes.
    ///
    /// # Errors
    /// `Parse` or `Invalid` if p or a defining polynomial is not what [`FieldOptions`] asks for.
    pub fn new(p: impl Into<Integer>, field: &FieldOptions) -> Result<Self> {
        Self::new_with(p, field, &Options::new())
    }

    /// [`new`](Self::new) under the given limits and cancellation.
    pub fn new_with(
        p: impl Into<Integer>,
        field: &FieldOptions,
        options: &Options,
    ) -> Result<Self> {
        let mut global = GlobalRing::integers(check_prime(p.into(), options.limits())?);
        if let Some(text) = &field.unramified {
            global.unramified = read_unramified(text, &global, options)?;
        }
        global.uniformizer = match (&field.eisenstein, &field.place) {
            (None, None) => Uniformizer::Prime,
            (Some(text), None) => read_eisenstein(text, &global, options.limits())?,
            (None, Some(text)) => read_place(text, &global, options)?,
            (Some(_), Some(_)) => {
                return Err(Error::invalid(
                    "eisenstein extends Q_p and place chooses a function field; give one of them",
                ));
            }
        };
        Ok(Self { completion: Completion::new(global) })
    }

    /// The residue characteristic p.
    pub fn prime(&self) -> &Natural {
        &self.completion.global().prime
    }

    /// Whether the field is Q_p itself, with no generator.
    pub fn is_q_p(&self) -> bool {
        let global = self.completion.global();
        global.uniformizer == Uniformizer::Prime && global.unramified.is_empty()
    }

    /// Whether the field has characteristic p.
    pub fn is_function_field(&self) -> bool {
        self.completion.global().is_function_ring()
    }

    /// The degree over F_p of the field of constants that `a` generates; 1 without `a`.
    pub fn unramified_degree(&self) -> usize {
        self.completion.global().unramified_degree()
    }

    /// π, as a constant polynomial.
    pub fn uniformizer(&self) -> Polynomial {
        Polynomial::new(self.clone(), vec![self.completion.global().uniformizer()], Element::one())
    }

    /// The polynomial in x with these integer coefficients, the constant term first.
    pub fn polynomial(&self, coefficients: impl IntoIterator<Item: Into<Integer>>) -> Polynomial {
        let global = self.completion.global();
        let numerator = coefficients.into_iter().map(|n| global.integer(n)).collect();
        Polynomial::new(self.clone(), trimmed(numerator), Element::one())
    }

    /// Reads an expression in one variable of any name, or a list `[c0, c1, …]` of coefficients.
    ///
    /// It takes the spellings of GP, Sage, Magma, Python and LaTeX, the field's generators `a`, `b`
    /// and `t`, division by constants, and `O(π^k)` for an inexact coefficient.
    ///
    /// # Errors
    /// `Parse` with the position and the cause, or `Limit`.
    pub fn parse(&self, text: &str) -> Result<Polynomial> {
        self.parse_with(text, &Limits::default())
    }

    /// [`parse`](Self::parse) under the given limits.
    pub fn parse_with(&self, text: &str, limits: &Limits) -> Result<Polynomial> {
        parse_for_precision(self, text, 0, limits)
    }
}

/// [`LocalField::parse_with`], which also refuses, before expanding it, a polynomial that would be
/// too large at `precision`.
pub fn parse_for_precision(
    field: &LocalField,
    text: &str,
    precision: u64,
    limits: &Limits,
) -> Result<Polynomial> {
    let parsed =
        text::parse(text, field.completion.global(), Some((&field.completion, precision)), limits)?;
    Ok(Polynomial::from_parsed(field.clone(), parsed))
}

/// Reads a defining polynomial; `key` names it in the errors.
fn read(key: &str, text: &str, global: &GlobalRing, limits: &Limits) -> Result<Parsed> {
    text::parse(text, global, None, limits).map_err(|error| error.in_context(key))
}

fn read_monic(
    key: &str,
    variable: &str,
    text: &str,
    global: &GlobalRing,
    limits: &Limits,
) -> Result<Vec<Element>> {
    let parsed = read(key, text, global, limits)?;
    let monic = parsed.numerator.len() > 1 && parsed.numerator.last().is_some_and(Element::is_one);
    if !monic
        || !parsed.denominator.is_one()
        || parsed.variable.is_some_and(|name| name != variable)
    {
        return Err(Error::invalid(format!(
            "{key} must be a monic polynomial in {variable} with integral coefficients"
        )));
    }
    check_field_degree(parsed.numerator.len() - 1, limits)?;
    Ok(parsed.numerator)
}

fn read_unramified(text: &str, global: &GlobalRing, options: &Options) -> Result<Vec<Integer>> {
    let modulus = read_monic("unramified", "a", text, global, options.limits())?;
    let field = global.constants();
    if !is_irreducible(
        &field,
        &field.poly_from_coordinates(modulus.iter().map(Element::coordinates)),
        options,
    )? {
        return Err(Error::invalid(format!(
            "unramified must be irreducible mod {}, and it is not",
            global.prime
        )));
    }
    Ok(modulus.iter().filter_map(Element::to_integer).collect())
}

fn read_eisenstein(text: &str, global: &GlobalRing, limits: &Limits) -> Result<Uniformizer> {
    let modulus = read_monic("eisenstein", "b", text, global, limits)?;
    let base = Completion::new(global.clone()).at(2);
    let valuation = |coefficients| base.valuation(&base.import(coefficients));
    if valuation(&modulus[..modulus.len() - 1]) != Some(1) || valuation(&modulus[..1]) != Some(1) {
        return Err(Error::invalid(format!(
            "eisenstein is not an Eisenstein polynomial: {} must divide every lower coefficient, and the constant term only once",
            global.prime
        )));
    }
    Ok(Uniformizer::Eisenstein(modulus))
}

fn read_place(text: &str, global: &GlobalRing, options: &Options) -> Result<Uniformizer> {
    let constants = global.constants();
    let t = Element::from_poly(&constants.x(), &constants);
    let at_t = GlobalRing { uniformizer: Uniformizer::Place(t.clone()), ..global.clone() };
    let Parsed { numerator, denominator, .. } = read("place", text, &at_t, options.limits())?;
    match &numerator[..] {
        [one] if one.is_one() && denominator == t => return Ok(Uniformizer::Infinity),
        [place] if denominator.is_one() => {
            let poly = place.to_poly(&constants);
            check_field_degree(poly.degree(), options.limits())?;
            if poly.is_monic() && is_irreducible(&constants, &poly, options)? {
                return Ok(Uniformizer::Place(place.clone()));
            }
        }
        _ => {}
    }
    Err(Error::invalid(
        "place must be 1/t, or a monic polynomial in t that is irreducible over the field of constants",
    ))
}

impl PartialEq for LocalField {
    fn eq(&self, other: &Self) -> bool {
        self.completion.global() == other.completion.global()
    }
}

impl Eq for LocalField {}

/// Such as `Q_5`, `Q_2(a, b)` or `F_3(t) at t^2 + 1`.
impl fmt::Display for LocalField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (global, p) = (self.completion.global(), self.prime());
        match (&global.uniformizer, global.unramified.is_empty()) {
            (Uniformizer::Prime, true) => write!(f, "Q_{p}"),
            (Uniformizer::Prime, false) => write!(f, "Q_{p}(a)"),
            (Uniformizer::Eisenstein(_), true) => write!(f, "Q_{p}(b)"),
            (Uniformizer::Eisenstein(_), false) => write!(f, "Q_{p}(a, b)"),
            _ => write!(f, "F_{}(t) at {}", global.constants().order(), self.uniformizer()),
        }
    }
}

impl fmt::Debug for LocalField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LocalField({self})")
    }
}
