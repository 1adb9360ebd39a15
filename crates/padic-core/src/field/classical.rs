//! The fields that need no factoring: an unramified step, a place, an Eisenstein step.

use finite_fields::internals::{Raw, check_prime, is_irreducible};
use finite_fields::standard_polynomial_with;
use finite_rings::internals::check_field_degree;
use finite_rings::{Error, ErrorKind, Limits, Options, Result, Ring};
use global_rings::Element;
use global_rings::internals::{Functions, Scalars};
use malachite::base::num::factorization::traits::ExpressAsPower;
use malachite::{Integer, Natural};

use super::definition::{generator_name, prime_below, read};
use super::options::{EISENSTEIN, FieldOptions, PLACE, UNRAMIFIED, without_prime};
use crate::local::extension::{EisensteinRoot, adjoin};
use crate::local::{ChosenFactor, Completion, GeneratorKind, RingAtPrime};
use crate::text::{self, Parsed};

/// Ends the refusal of a polynomial that some other option would take.
const USE_EXTENSION: &str = "; any squarefree polynomial can be given as extension (--extension)";

/// The field of all the options but `extension` and `at`.
pub(super) fn complete(p: Integer, field: &FieldOptions, options: &Options) -> Result<Completion> {
    let mut global = RingAtPrime::integers(prime(p, options.limits())?);
    if let Some(variable) = &field.variable {
        global.variable = check_name(variable, &global)?;
    }
    let mut local = Completion::new(global);
    if let Some(text) = &field.unramified {
        local = with_unramified(&local, text, options)?;
    }
    if let Some(text) = &field.place {
        local = at_place(local.global(), text, options)?;
    }
    if let Some(text) = &field.eisenstein {
        local = with_eisenstein(&local, text, options.limits())?;
    }
    Ok(local)
}

fn prime(p: Integer, limits: &Limits) -> Result<Natural> {
    check_prime(p.clone(), limits).map_err(|error| {
        let q = Natural::try_from(&p).ok().filter(|q| error.kind() == ErrorKind::Invalid && *q > 1u32);
        let (mut root, mut degree) = (q.unwrap_or_default(), 1);
        while let Some((base, exponent)) = root.express_as_power().filter(|_| root > 1u32) {
            (root, degree) = (base, degree * exponent);
        }
        if degree == 1 || !finite_fields::is_prime(&root) {
            return error;
        }
        Error::invalid(format!(
            "{error}; for Q_{p}, with the residue field F_{p}, give prime {root} and unramified {degree} (-p {root} --unramified {degree}), and for F_{p}((t)) add place t"
        ))
    })
}

/// Refuses a text that is not a name, or is one that `global` has taken.
pub(super) fn check_name(name: &str, global: &RingAtPrime) -> Result<String> {
    let parsed = text::reader(global, None, &Limits::default()).polynomial(name);
    parsed.ok().and_then(|parsed| parsed.variable).filter(|read| read == name).ok_or_else(|| {
        Error::invalid(format!("{name:.40} is no name, or the field has a generator of that name"))
    })
}

/// The name and the coefficients of a monic polynomial.
fn read_monic(
    key: &str,
    default: &str,
    text: &str,
    local: &Completion,
    limits: &Limits,
) -> Result<(String, Vec<Element>)> {
    let parsed = read(key, text, local.global(), local, limits)?;
    let monic = parsed.numerator.len() > 1 && parsed.numerator.last().is_some_and(Element::is_one);
    if !monic || !parsed.denominator.is_one() {
        return Err(Error::invalid(format!(
            "{key} must be a monic polynomial in a new letter, with integral coefficients{USE_EXTENSION}"
        )));
    }
    check_field_degree(parsed.numerator.len() - 1, limits)?;
    Ok((generator_name(parsed.variable, default, local.global()), parsed.numerator))
}

/// The ring with a step whose polynomial stays irreducible in the completion.
fn with_step(
    global: &RingAtPrime,
    name: String,
    kind: GeneratorKind,
    modulus: Vec<Element>,
) -> RingAtPrime {
    let degree = modulus.len() - 1;
    let mut ring = global.with_step(name, kind, modulus, Element::one());
    ring.above.factors.push(ChosenFactor { position: 0, degree });
    ring
}

fn with_unramified(padic: &Completion, text: &str, options: &Options) -> Result<Completion> {
    let (global, field) = (padic.global(), padic.residue_field());
    let is_chosen =
        !text.trim().is_empty() && text.trim().bytes().all(|byte| byte.is_ascii_digit());
    let (name, modulus) = if is_chosen {
        let degree = text.trim().parse().unwrap_or(usize::MAX);
        check_field_degree(degree, options.limits())?;
        match degree {
            0 => return Err(Error::invalid("the degree that unramified gives must be at least 1")),
            1 => return Ok(padic.clone()),
            _ => (
                generator_name(None, UNRAMIFIED, global),
                standard_modulus(padic, degree, options)?,
            ),
        }
    } else {
        let (name, modulus) = read_monic("unramified", UNRAMIFIED, text, padic, options.limits())?;
        if !is_irreducible(&field, &padic.at(1).import(&modulus), options)? {
            return Err(Error::invalid(format!(
                "unramified must be irreducible mod {}, and it is not{USE_EXTENSION}",
                global.prime
            )));
        }
        (name, modulus)
    };
    let mut ring = with_step(global, name, GeneratorKind::Unramified, modulus);
    (ring.above.f, ring.is_unramified_chosen) = (ring.rank(), is_chosen);
    Ok(Completion::new(ring))
}

fn standard_modulus(padic: &Completion, degree: usize, options: &Options) -> Result<Vec<Element>> {
    Ok(padic.at(1).export(standard_polynomial_with(&padic.global().prime, degree, options)?.raw()))
}

/// F_q\[t\] at a place, where F_q is the residue field of `numbers`.
fn at_place(numbers: &RingAtPrime, text: &str, options: &Options) -> Result<Completion> {
    let constants = numbers.quotient_over(Ring::integers_mod(&numbers.prime)).ring;
    let generator = numbers.steps.first().map(|step| (step.name.clone(), step.modulus.clone()));
    let taken = numbers.generator_names();
    let mut names = without_prime(text::names(text, &[&taken[..], &[PLACE]].concat()));
    names.retain(|name| !taken.contains(&name.as_str()));
    let written = names.iter().find(|name| *name == PLACE).or(names.first()).cloned();
    let name = generator_name(written.clone(), PLACE, numbers);

    let t = Element::from_poly(&constants.x(), &constants);
    let completed = |name: &str, place: &Element, at_infinity| {
        let (constants, generator) = (constants.clone(), generator.clone());
        let functions = Functions { constants, generator, name: name.into(), at_infinity };
        let scalars = Scalars::Polynomials(functions);
        let mut ring = RingAtPrime::over(scalars, place.clone(), numbers.prime.clone());
        ring.variable.clone_from(&numbers.variable);
        ring.is_unramified_chosen = numbers.is_unramified_chosen;
        Completion::new(ring)
    };
    let at_t = completed(written.as_deref().unwrap_or(&name), &t, false);
    let Parsed { numerator, denominator, .. } =
        read("place", text, at_t.global(), &at_t, options.limits())?;
    match &numerator[..] {
        [one] if one.is_one() && denominator == t => return Ok(completed(&name, &t, true)),
        [place] if denominator.is_one() => {
            let poly = place.to_poly(&constants);
            check_field_degree(poly.degree(), options.limits())?;
            if poly.is_monic() && is_irreducible(&constants, &poly, options)? {
                return Ok(completed(&name, place, false));
            }
        }
        _ => {}
    }
    Err(Error::invalid(
        "place must be 1/t, or a monic polynomial in t that is irreducible over the field of constants",
    ))
}

/// F_p((t)).
pub(super) fn laurent_series(prime: &Natural) -> Completion {
    at_place(&RingAtPrime::integers(prime.clone()), PLACE, &Options::new()).expect("t is a place")
}

fn with_eisenstein(base: &Completion, text: &str, limits: &Limits) -> Result<Completion> {
    let (name, modulus) = read_monic("eisenstein", EISENSTEIN, text, base, limits)?;
    let (global, ring, e) = (base.global(), base.at(2), modulus.len() - 1);
    let valuation = |coefficients| ring.valuation(&ring.import(coefficients));
    if valuation(&modulus[..e]) != Some(1) || valuation(&modulus[..1]) != Some(1) {
        return Err(Error::invalid(format!(
            "eisenstein is not an Eisenstein polynomial: {} must divide every lower coefficient, and the constant term only once{USE_EXTENSION}",
            prime_below(global)
        )));
    }
    let mut extended = with_step(global, name, GeneratorKind::Eisenstein, modulus.clone());
    if global.is_function_ring() {
        let root = Box::new(EisensteinRoot { base: base.clone(), modulus });
        return Ok(adjoin(base, extended, root, 0, false));
    }
    (extended.above.uniformizer, extended.above.e) = (extended.generator(global.steps.len()), e);
    Ok(Completion::new(extended))
}
