//! The values of a polynomial at the roots of some factors.
//!
//! A type gives the value of any polynomial of lower degree than its factor. So g is reduced modulo all
//! the factors by one remainder tree, with more digits each round for those that still see 0.

use std::borrow::Cow;

use finite_rings::internals::interruptible;
use finite_rings::{Poly, Radix};
use okutsu_types::internals::{CompletionInDigits, Digits, Value};
use padic_core::internals::Gcd;
use padic_core::local::{Primitive, Truncation};
use padic_core::{Element, Error, ErrorKind, Options, Polynomial, Result};

use super::LocalFactor;
use crate::tuning::{GCD_PATIENCE, SHARED_GCD_FACTORS};

/// The error for an answer that not every polynomial that f could be has.
pub fn undetermined(what: &str) -> Error {
    let message =
        format!("the coefficients are not precise enough to determine {what}; give more digits");
    Error::new(ErrorKind::Precision, message)
}

impl LocalFactor {
    /// The value of g(θ) for an exact g; `None` if that is 0.
    pub fn value(&self, g: &Polynomial, options: &Options) -> Result<Option<Value>> {
        Ok(Self::values([self], g, options)?[0])
    }

    /// The [`value`](Self::value) of g at each of some factors.
    pub fn values<'a>(
        factors: impl IntoIterator<Item = &'a Self>,
        g: &Polynomial,
        options: &Options,
    ) -> Result<Vec<Option<Value>>> {
        Self::by_trunk(factors, |group| {
            let (numerator, below) = group[0].as_fraction(g);
            let values = centre_values(group, &numerator, options)?;
            if !are_stable(group, &numerator, |i| Some(values[i]? + Value::ONE), options)? {
                return Err(undetermined("the valuation"));
            }
            Ok(group
                .iter()
                .zip(values)
                .map(|(factor, value)| Some(value? - below(factor)))
                .collect())
        })
    }

    /// Whether, at each of some factors, the terms of g(θ) below the value `bound` are the same for
    /// every polynomial that f could be.
    pub fn are_stable<'a>(
        factors: impl IntoIterator<Item = &'a Self>,
        g: &Polynomial,
        bound: impl Fn(&Self) -> Value,
        options: &Options,
    ) -> Result<bool> {
        let inexact = factors.into_iter().filter(|factor| factor.stem().radii().is_some());
        let verdicts = Self::by_trunk(inexact, |group| {
            let (numerator, below) = group[0].as_fraction(g);
            let bound = |i: usize| Some(bound(group[i]) + below(group[i]));
            Ok(vec![are_stable(group, &numerator, bound, options)?])
        })?;
        Ok(!verdicts.contains(&false))
    }

    /// For each of some factors, the value at η of the derivative of its minimal polynomial; `None` if
    /// that is 0.
    pub fn derivative_values<'a>(
        factors: impl IntoIterator<Item = &'a Self>,
        options: &Options,
    ) -> Result<Vec<Option<Value>>> {
        Self::by_trunk(factors, |group| {
            // At η the derivative of a multiple is that of the minimal polynomial times the cofactor.
            let (completion, f) = (group[0].completion(), group[0].stem().poly().coefficients());
            let content = completion.exact_content(f).unwrap_or_default();
            let derivative = completion.global().derivative(f);
            let values = centre_values(group, &derivative, options)?;
            let of_derivative = |&(i, radius): &(usize, Digits)| {
                let multiplier = completion.exact_content(&[completion.global().integer(i)])?;
                Some((i as i64 - 1, content + radius + multiplier))
            };
            let radii = group[0].stem().radii().into_iter().flat_map(|radii| radii.all());
            let mut radii: Vec<_> = radii.filter_map(of_derivative).collect();
            radii.dedup_by(|later, earlier| later.1 >= earlier.1);
            let is_noisy = |(factor, value): (&&Self, &Option<Value>)| {
                let at = factor.generator_value().unwrap_or_default();
                let mut noise = radii.iter().map(|&(i, k)| factor.grading().value(k) + at * i);
                noise.any(|noise| value.is_none_or(|value| noise <= value))
            };
            if group.iter().zip(&values).any(is_noisy)
                || !are_stable(group, &derivative, |i| Some(values[i]? + Value::ONE), options)?
            {
                return Err(undetermined("the discriminant"));
            }
            let own = |(factor, value): (&&Self, Option<Value>)| {
                Some(value? - factor.cofactor_value() - factor.grading().value(content))
            };
            Ok(group.iter().zip(values).map(own).collect())
        })
    }

    /// For each of some factors, the largest power P of the characteristic for which it is a polynomial
    /// in x^P. If f is inexact, this is about its centre.
    pub fn inseparable_degrees<'a>(
        factors: impl IntoIterator<Item = &'a Self>,
        options: &Options,
    ) -> Result<Vec<usize>> {
        Self::by_trunk(factors, |group| {
            let (field, global) = (group[0].zero().field(), group[0].completion().global());
            let mut degrees = vec![1; group.len()];
            let (true, Ok(p)) = (field.is_function_field(), usize::try_from(field.prime())) else {
                return Ok(degrees);
            };
            // The factors in x^power are those of part(x^power). Those in x^(p·power) also divide
            // part'(x^power), and the residue field is perfect, so p·power divides their e.
            let (mut part, mut power) = (Cow::from(group[0].stem().poly().coefficients()), 1);
            loop {
                let may_rise =
                    |&i: &usize| degrees[i] == power && (group[i].e() / power).is_multiple_of(p);
                let open: Vec<_> = (0..group.len()).filter(may_rise).collect();
                if open.is_empty() {
                    return Ok(degrees);
                }
                if power > 1 {
                    let product = global.gcd(&part, &global.derivative(&part), options)?.divisor;
                    part = product.into_iter().step_by(p).collect();
                }
                let mut stretched = Vec::new();
                for (i, coefficient) in global.derivative(&part).into_iter().enumerate() {
                    stretched.resize(i * power, Element::default());
                    stretched.push(coefficient);
                }
                let values = centre_values(&chosen(group, &open), &stretched, options)?;
                power *= p;
                for (i, _) in open.into_iter().zip(values).filter(|(_, value)| value.is_none()) {
                    degrees[i] = power;
                }
            }
        })
    }

    /// The least value that the minimal polynomial of η can have at the matching root of another
    /// polynomial that f could be; `None` if the root cannot move.
    pub fn movement(&self) -> Option<Value> {
        let noise = self.stem().radii()?.noise(self.generator_value(), self.grading());
        (noise < self.grading().value(Digits::UNBOUNDED)).then(|| noise - self.cofactor_value())
    }

    /// The value of g(η), if that is below `digits`.
    pub(crate) fn value_below(
        &self,
        g: &Primitive,
        digits: Digits,
        options: &Options,
    ) -> Result<Option<Value>> {
        Ok(values_below(&[self], g, digits, options)?[0])
    }

    /// g(θ) as a polynomial in η over a product of powers of π and η: the numerator, and the value of
    /// the denominator at any factor of this trunk.
    pub(super) fn as_fraction<'g>(
        &self,
        g: &'g Polynomial,
    ) -> (Cow<'g, [Element]>, impl Fn(&Self) -> Value + use<>) {
        let content = self.completion().exact_content(std::slice::from_ref(g.denominator()));
        let (g, degree) = (g.numerator(), g.numerator().len().saturating_sub(1) as i64);
        let zeros = g.iter().take_while(|c| c.is_zero()).count();
        let numerator = if self.stem().is_reversed() {
            g[zeros..].iter().rev().cloned().collect()
        } else {
            g.into()
        };
        (numerator, move |factor: &Self| {
            factor.pole() * degree + factor.grading().value(content.unwrap_or_default())
        })
    }

    /// `g` over `ring` modulo the minimal polynomial of each η, to the power `exponent` of its place.
    pub(crate) fn remainders(
        group: &[&Self],
        g: &Poly,
        exponent: impl Fn(usize) -> usize,
        ring: &Truncation,
        options: &Options,
    ) -> Result<Vec<Poly>> {
        let is_longer = |&i: &usize| g.len() > group[i].degree() * exponent(i);
        Self::announce((0..group.len()).filter(is_longer).map(|i| group[i]), ring, options)?;
        let power = |i: usize| Ok(ring.pow(&group[i].monic(ring, options)?, exponent(i) as u64));
        let moduli = (0..group.len()).filter(is_longer).map(power).collect::<Result<Vec<_>>>()?;
        // Products of a higher degree than g would reduce nothing.
        let degree: usize = moduli.iter().map(Poly::degree).sum();
        let trees = moduli.chunks((moduli.len() * g.len() / degree.max(1)).max(1));
        let reduced = || trees.flat_map(|tree| ring.remainders(g, tree.to_vec())).collect();
        let mut reduced = interruptible::<Vec<_>>(options, reduced)?.into_iter();
        let of_factor = |i| is_longer(&i).then(|| reduced.next()).flatten();
        Ok((0..group.len()).map(of_factor).map(|own| own.unwrap_or_else(|| g.clone())).collect())
    }
}

fn chosen<'a>(group: &[&'a LocalFactor], places: &[usize]) -> Vec<&'a LocalFactor> {
    places.iter().map(|&i| group[i]).collect()
}

/// The value of g(η) at each of some factors of one trunk, where that is below `digits`.
fn values_below(
    group: &[&LocalFactor],
    g: &Primitive,
    digits: Digits,
    options: &Options,
) -> Result<Vec<Option<Value>>> {
    let Some(first) = group.first() else { return Ok(Vec::new()) };
    let ring = first.ring(digits, g.degree(), options)?;
    let remainders = LocalFactor::remainders(group, &g.at(&ring), |_| 1, &ring, options)?;
    let value = |(factor, remainder): (&&LocalFactor, Poly)| {
        Some(factor.chain().leading_term(&remainder, digits)?.value)
    };
    Ok(group.iter().zip(remainders).map(value).collect())
}

/// The value of g(η) at each of some factors of one trunk, for the centre of f; `None` where it is 0.
fn centre_values(
    group: &[&LocalFactor],
    g: &[Element],
    options: &Options,
) -> Result<Vec<Option<Value>>> {
    let (completion, mut values) = (group[0].completion(), vec![None; group.len()]);
    let Some(content) = completion.exact_content(g) else { return Ok(values) };
    let (primitive, mut open) = (Primitive::new(completion, g), Vec::from_iter(0..group.len()));
    // These digits decide every primitive polynomial of lower degree than the factor.
    let usual = |&i: &usize| group[i].grading().past(group[i].chain().mu());
    let mut patience = open.iter().map(usual).max().unwrap_or_default() * 2 + GCD_PATIENCE;
    let (mut digits, cheap) = (Digits::ONE, completion.cheap_digits().min(patience));
    loop {
        let found = values_below(&chosen(group, &open), &primitive, digits, options)?;
        for (&i, value) in open.iter().zip(found) {
            values[i] = value.map(|value| value + group[i].grading().value(content));
        }
        open.retain(|&i| values[i].is_none());
        let Some(least) = open.iter().map(usual).min() else { return Ok(values) };
        let is_shared = open.len() >= SHARED_GCD_FACTORS && digits >= least;
        digits = least.max(cheap).max(digits * 2);
        if digits > patience || is_shared && patience < Digits::UNBOUNDED {
            (open, patience) = (not_dividing(group, open, g, options)?, Digits::UNBOUNDED);
        }
    }
}

/// Those of the `open` factors that do not divide g. No precision can show that one does. But each
/// divides exactly one of gcd(f, g) and its cofactor in f, and enough precision shows which it does not.
fn not_dividing(
    group: &[&LocalFactor],
    mut open: Vec<usize>,
    g: &[Element],
    options: &Options,
) -> Result<Vec<usize>> {
    let (completion, f) = (group[0].completion(), group[0].stem().poly().coefficients());
    let Gcd { divisor, cofactors: [cofactor, _] } = completion.global().gcd(f, g, options)?;
    let [divisor, cofactor] = [divisor, cofactor].map(|poly| Primitive::new(completion, poly));
    let (mut digits, mut coprime) = (Digits::ONE, Vec::new());
    while !open.is_empty() {
        for (poly, shows_coprime) in [(&cofactor, false), (&divisor, true)] {
            let values = values_below(&chosen(group, &open), poly, digits, options)?;
            for (i, value) in std::mem::take(&mut open).into_iter().zip(values) {
                match value {
                    None => open.push(i),
                    Some(_) if shows_coprime => coprime.push(i),
                    Some(_) => {}
                }
            }
        }
        digits = digits * 2;
    }
    Ok(coprime)
}

/// Whether, at each of some factors of one trunk, the terms of g(η) below the `bound` of its place, or
/// all if there is none, are the same for every polynomial that f could be.
///
/// With g = Σ g_s·F^s they all share the leading term of g_0, and the other terms are what may differ.
fn are_stable(
    group: &[&LocalFactor],
    g: &[Element],
    bound: impl Fn(usize) -> Option<Value>,
    options: &Options,
) -> Result<bool> {
    let (mut doubtful, mut doubts, mut digits) = (Vec::new(), Vec::new(), Digits::ONE);
    let content = std::cell::LazyCell::new(|| group[0].completion().exact_content(g));
    for (i, factor) in group.iter().enumerate().filter(|(_, factor)| g.len() > factor.degree()) {
        let Some(movement) = factor.movement() else { continue };
        let Some(bound) = bound(i) else { return Ok(false) };
        // No g_s has less content than g, so from some s on the terms need no look.
        let floor = factor.grading().value(content.unwrap_or_default());
        let is_low = |&s: &usize| floor + movement * (s as i64) < bound;
        let low = (1..g.len().div_ceil(factor.degree())).take_while(is_low).count();
        if low > 0 {
            doubtful.push(*factor);
            doubts.push((low + 1, movement, bound));
            digits = digits.max(factor.digits_for(bound));
        }
    }
    let Some(first) = doubtful.first() else { return Ok(true) };
    let ring = &first.ring(digits, g.len(), options)?;
    let heads =
        LocalFactor::remainders(&doubtful, &ring.import(g), |i| doubts[i].0, ring, options)?;
    for ((factor, (count, movement, bound)), head) in doubtful.iter().zip(doubts).zip(heads) {
        let terms = Radix::new(ring, factor.monic(ring, options)?).digits(head, count);
        let shows = |(s, term): (usize, &Poly)| {
            let term = factor.chain().leading_term(term, factor.digits_for(bound));
            term.is_some_and(|term| term.value + movement * (s as i64) < bound)
        };
        if terms.iter().enumerate().skip(1).any(shows) {
            return Ok(false);
        }
    }
    Ok(true)
}
