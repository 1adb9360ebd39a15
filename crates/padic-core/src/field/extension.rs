//! Fields that take factoring to complete: one step after another, at every prime.

use finite_rings::internals::{check_field_degree, interruptible};
use finite_rings::{Error, ErrorKind, Options, Result, Watch};
use global_rings::Element;
use global_rings::internals::trimmed;
use malachite::Integer;

use super::choice::{choose, inverse};
use super::classical::{self, check_name};
use super::definition::{generator_name, read};
use super::options::{EXTENSION, FieldOptions};
use crate::local::extension::{Root, adjoin};
use crate::local::{Completion, GeneratorKind};
use crate::local_field::LocalField;
use crate::polynomial::{Polynomial, PolynomialInternals};

/// A factoring algorithm. It gives a root of each local factor of a monic integral polynomial, in an
/// order that depends on the polynomial alone, and `Invalid` if a factor is repeated.
pub type FindRoots = fn(&Polynomial, &Options) -> Result<Vec<Box<dyn Root>>>;

/// The field that `field` describes, whatever its options.
pub fn field_with_extensions(
    p: Integer,
    field: &FieldOptions,
    find_roots: FindRoots,
    options: &Options,
) -> Result<LocalField> {
    if field.extension.is_empty() {
        return LocalField::new_with(p, field, options);
    }
    let mut primes = vec![classical::complete(p, field, options)?];
    for text in &field.extension {
        let whole = primes[0].global().whole().into_owned();
        let parsed = read("extension", text, &whole, &primes[0], options.limits())?;
        inverse("extension: a denominator", &parsed.denominator, &whole, &primes, options)?;
        let name = generator_name(parsed.variable, EXTENSION, &whole);
        primes = primes_above(&primes, name, &parsed.numerator, find_roots, options)?;
    }
    let completion = interruptible(options, || choose(&primes, field.at.as_deref(), options))??;
    Ok(LocalField { completion })
}

/// The field of `f` with a root of `f` adjoined under the given name.
///
/// # Errors
/// `Invalid` unless `f` is exact and irreducible over its local field, and the name is free.
pub fn field_with_root(
    f: &Polynomial,
    name: &str,
    find_roots: FindRoots,
    options: &Options,
) -> Result<LocalField> {
    let (base, global) = (f.completion(), f.completion().global());
    let name = check_name(name, global)?;
    if name == global.default_variable() {
        return Err(Error::invalid(format!("{name} is the variable; name the root otherwise")));
    }
    if !f.is_exact() {
        return Err(Error::invalid("a defining polynomial must be exact, without O(…)"));
    }
    let lead = f.numerator().last().cloned().unwrap_or_else(Element::one);
    let numerator = global.rationalized_with(f.numerator(), &lead, options)?;
    let mut monic = numerator.0;
    if let Some(top) = monic.last_mut() {
        *top = numerator.1;
    }
    let primes = primes_above(std::slice::from_ref(base), name, &monic, find_roots, options)?;
    let [only] = &primes[..] else {
        return Err(Error::invalid(format!("the polynomial is reducible over {}", f.field())));
    };
    let completion = only.described(|ring| {
        let raised = |element| ring.raised(element, global.steps.len());
        ring.above.at =
            global.above.at.as_ref().map(|(above, below)| (raised(above), raised(below)));
    });
    Ok(LocalField { completion })
}

/// The completions of a ring with a root of `poly` adjoined, above the given ones of the ring.
fn primes_above(
    primes: &[Completion],
    name: String,
    poly: &[Element],
    find_roots: FindRoots,
    options: &Options,
) -> Result<Vec<Completion>> {
    let whole = primes[0].global().whole();
    let [_, .., lead] = poly else {
        return Err(Error::invalid(
            "extension must be a polynomial of positive degree in a new letter",
        ));
    };
    check_field_degree(whole.rank().saturating_mul(poly.len() - 1), options.limits())?;
    let (lead_inverse, _) =
        inverse("extension: the leading coefficient", lead, &whole, primes, options)?;
    let (scale, modulus) =
        whole.integral_multiple(&whole.primitive_part(whole.scale(poly, &lead_inverse)));

    let mut found = Vec::new();
    for prime in primes {
        let field = LocalField { completion: prime.clone() };
        let coefficients = prime.global().settled_poly(modulus.clone());
        let roots = find_roots(&Polynomial::new(field, coefficients, Element::one()), options);
        let roots = roots.map_err(|error| match error.kind() {
            ErrorKind::Invalid => {
                Error::invalid("extension must be squarefree, and it has a repeated factor")
            }
            _ => error.in_context("extension"),
        })?;
        found.extend(roots.into_iter().enumerate().map(|(position, root)| (prime, position, root)));
    }
    // A product of several fields has several primes.
    let may_be_reducible = found.len() > 1 || primes[0].global().may_be_reducible();
    let ring = whole.with_step(name, GeneratorKind::Extension, modulus, scale);
    let complete = |(prime, position, root)| {
        options.checkpoint()?;
        interruptible(options, || adjoin(prime, ring.clone(), root, position, may_be_reducible))
    };
    found.into_iter().map(complete).collect()
}

/// The coordinates of an exact constant over `base`, from which its own field was made by adjoining
/// roots. The first of those varies fastest.
pub fn coordinates_over(constant: &Polynomial, base: &LocalField) -> Vec<Polynomial> {
    let (global, below) = (constant.completion().global(), base.completion.global());
    let (numerator, denominator) = global
        .rationalized(constant.numerator(), constant.denominator())
        .expect("nothing stops the default options");
    let mut scalars = global.split(&numerator.into_iter().next().unwrap_or_default());
    scalars.resize(global.rank(), Element::default());
    let denominator = below.scalar(&global.to_scalar(&denominator).expect("it is rationalized"));
    let coordinate = |(k, scalars): (usize, &[Element])| {
        let coordinate =
            below.times_scalar(&below.join(scalars), &global.monomial_scale(k * below.rank()));
        Polynomial::new(
            base.clone(),
            trimmed(vec![below.settled(coordinate, 0)]),
            denominator.clone(),
        )
    };
    scalars.chunks(below.rank()).enumerate().map(coordinate).collect()
}

/// An exact polynomial as one over `field`, which was made from its own field by adjoining roots.
pub fn raised_to(poly: &Polynomial, field: &LocalField) -> Polynomial {
    let (global, level) = (field.completion.global(), poly.completion().global().steps.len());
    let raised = |element| global.raised(element, level);
    let numerator = poly.numerator().iter().map(raised).collect();
    Polynomial::new(field.clone(), numerator, raised(poly.denominator()))
}
