//! The public functions: checks, squarefree parts and normal forms.

use std::borrow::Cow;

use finite_rings::Watch;
use finite_rings::internals::{check_field_degree, check_limit};
use global_rings::internals::GlobalRing;
use global_rings::{Element, Error, GlobalField, GlobalPolynomial, Options, Result};

use crate::factorization::{Factor, Factorization, Root};
use crate::over_number_field;
use crate::over_z::{Goal, Search};

/// The irreducible factors of `f` over its field, which is Q or a number field.
///
/// # Errors
/// `Invalid` for 0 or for a field of positive characteristic; or `Limit`.
pub fn factor(f: &GlobalPolynomial) -> Result<Factorization> {
    factor_with(f, &Options::new())
}

/// [`factor`] under the given limits and cancellation.
pub fn factor_with(f: &GlobalPolynomial, options: &Options) -> Result<Factorization> {
    let (ring, factors) = (f.field().ring(), factors(f, Goal::AllFactors, options)?);
    let mut below = f.denominator().clone();
    if ring.is_integers() {
        for Factor { poly, multiplicity } in &factors {
            let lead = &poly.numerator()[poly.degree()];
            below = ring.mul(&below, &ring.pow(lead, *multiplicity as u64));
        }
    }
    let content = like(f, f.numerator()[f.degree()..].to_vec(), below);
    Ok(Factorization { content, factors })
}

/// The distinct roots of `f` in its field, which is Q or a number field.
///
/// # Errors
/// As for [`factor`].
pub fn roots(f: &GlobalPolynomial) -> Result<Vec<Root>> {
    roots_with(f, &Options::new())
}

/// [`roots`] under the given limits and cancellation.
pub fn roots_with(f: &GlobalPolynomial, options: &Options) -> Result<Vec<Root>> {
    let root = |Factor { poly, multiplicity }| {
        let [constant, lead] = poly.numerator() else { return None };
        let negated = f.field().ring().sub(&Element::default(), constant);
        Some(Root { root: like(f, vec![negated], lead.clone()), multiplicity })
    };
    Ok(factors(f, Goal::UpToDegree(1), options)?.into_iter().filter_map(root).collect())
}

/// Whether `f` is irreducible over its field. No constant is. It stops at the first proof either way.
///
/// # Errors
/// As for [`factor`].
pub fn is_irreducible(f: &GlobalPolynomial) -> Result<bool> {
    is_irreducible_with(f, &Options::new())
}

/// [`is_irreducible`] under the given limits and cancellation.
pub fn is_irreducible_with(f: &GlobalPolynomial, options: &Options) -> Result<bool> {
    is_irreducible_over(&*checked_ring(f, options)?, f.numerator(), options)
}

/// The field of `f` with a root of `f` adjoined, which takes the name of its variable.
///
/// # Errors
/// `Invalid` unless `f` is irreducible over Q or a number field; or `Limit`.
pub fn adjoin_root(f: &GlobalPolynomial) -> Result<GlobalField> {
    adjoin_root_with(f, &Options::new())
}

/// [`adjoin_root`] under the given limits and cancellation.
pub fn adjoin_root_with(f: &GlobalPolynomial, options: &Options) -> Result<GlobalField> {
    let below = checked_ring(f, options)?;
    check_field_degree(below.rank().saturating_mul(f.degree()), options.limits())?;
    if !is_irreducible_over(&below, f.numerator(), options)? {
        return Err(Error::invalid(format!(
            "the polynomial is not irreducible over {}, so it defines no field",
            f.field()
        )));
    }
    let (poly, _) = below.rationalized_with(f.numerator(), &f.numerator()[f.degree()], options)?;
    let (scale, modulus) = below.integral_multiple(&poly);
    let mut ring = below.with_step(f.variable().into(), modulus, scale);
    if ring.variable == f.variable() {
        let numbered = (1..).map(|i| format!("x{i}"));
        let mut names = ["x", "y", "z"].map(String::from).into_iter().chain(numbered);
        let free = names.find(|name| !ring.generator_names().contains(&&**name));
        ring.variable = free.expect("there are more names than generators");
    }
    Ok(GlobalField::of_ring(ring.into()))
}

/// A polynomial over the field of `f`, in its variable.
fn like(f: &GlobalPolynomial, numerator: Vec<Element>, denominator: Element) -> GlobalPolynomial {
    GlobalPolynomial::new(f.field(), numerator, denominator, Some(f.variable()))
}

/// The ring of `f`, without what a prime has added to it, once `f` is known to have an answer.
fn checked_ring<'a>(f: &'a GlobalPolynomial, options: &Options) -> Result<Cow<'a, GlobalRing>> {
    options.checkpoint()?;
    let (field, ring) = (f.field(), f.field().ring());
    if ring.is_function_ring() {
        return Err(Error::invalid(format!("{field} is not Q or a number field")));
    }
    if f.is_zero() {
        return Err(Error::invalid("the polynomial is 0"));
    }
    check_limit("the degree", f.degree() as u64, options.limits().max_degree as u64, "max_degree")?;
    if ring.pole_base.is_none() && !ring.may_be_reducible() {
        return Ok(Cow::Borrowed(ring));
    }
    let mut plain = GlobalRing { variable: ring.variable.clone(), ..GlobalRing::integers() };
    for step in &ring.steps {
        if ring.may_be_reducible() && !is_irreducible_over(&plain, &step.modulus, options)? {
            let name = &step.name;
            return Err(Error::invalid(format!("the polynomial of {name} is not irreducible")));
        }
        plain.steps.push(step.clone());
    }
    Ok(Cow::Owned(plain))
}

fn is_irreducible_over(ring: &GlobalRing, f: &[Element], options: &Options) -> Result<bool> {
    if f.len() <= 2 {
        return Ok(f.len() == 2);
    }
    if !matches!(ring.squarefree_parts(f, options)?[..], [(_, 1)]) {
        return Ok(false);
    }
    let search = Search { goal: Goal::AnySplit, options };
    Ok(over_number_field::split(ring, f.to_vec(), search)?.len() == 1)
}

/// The factors that `goal` asks for, in their normal form and order, and perhaps other divisors.
fn factors(f: &GlobalPolynomial, goal: Goal, options: &Options) -> Result<Vec<Factor>> {
    let (ring, mut factors) = (checked_ring(f, options)?, Vec::new());
    for (part, multiplicity) in ring.squarefree_parts(f.numerator(), options)? {
        for piece in over_number_field::split(&ring, part, Search { goal, options })? {
            let (numerator, denominator) = match ring.is_integers() {
                true => (ring.primitive_part(piece), Element::one()),
                false => ring.rationalized_with(&piece, &piece[piece.len() - 1], options)?,
            };
            factors.push(Factor { poly: like(f, numerator, denominator), multiplicity });
        }
    }
    factors.sort_by(|Factor { poly: a, .. }, Factor { poly: b, .. }| {
        let from_top = || a.numerator().iter().rev().cmp(b.numerator().iter().rev());
        a.degree().cmp(&b.degree()).then_with(from_top)
    });
    Ok(factors)
}
