//! Equal-degree factoring by Cantor and Zassenhaus's method, on traces down to F_q.

use crate::tuning::TERMWISE_TRACE_DEGREE;
use finite_rings::internals::SplitMix;
use finite_rings::{Options, Result, Watch};

use super::arithmetic::Arithmetic;
use super::distinct_degree::Part;

/// Calls `visit` with the irreducible factors of a part, which x does not divide.
pub(super) fn for_each_factor<A: Arithmetic>(
    ring: &A,
    part: Part<A::Poly>,
    options: &Options,
    visit: &mut dyn FnMut(A::Poly),
) -> Result<()> {
    let Part { product, degree, x_to_q, separator } = part;
    let mut free_separator = separator.filter(|_| degree == 1).cloned();
    let Some(x_to_q) = x_to_q.filter(|_| ring.degree(&product) > degree) else {
        visit(product);
        return Ok(());
    };
    // The seed bears on the running time only.
    let random = &mut SplitMix::new(0);
    // One trace serves all the way down, until it takes a single value on what is left.
    let mut pending = vec![(product, (degree == 1).then(|| ring.x()))];
    while let Some((f, inherited)) = pending.pop() {
        options.checkpoint()?;
        if ring.degree(&f) == degree {
            visit(f);
            continue;
        }
        if let Some(factors) = ring.factor_directly(&f, degree) {
            factors.into_iter().for_each(|(factor, _)| visit(factor));
            continue;
        }
        if let Some(factors) = (degree == 1).then(|| ring.split_by_evaluation(&f)).flatten() {
            factors.into_iter().for_each(&mut *visit);
            continue;
        }
        let trace = match inherited
            .map(|trace| ring.rem(&trace, &f))
            .filter(|trace| ring.degree(trace) > 0)
        {
            Some(trace) => trace,
            None => random_trace(ring, &f, degree, &ring.rem(x_to_q, &f), random, options)?,
        };
        let count = ring.degree(&f) / degree;
        if let Some(values) =
            (degree > 1).then(|| ring.values_polynomial(&trace, &f, count)).flatten()
        {
            split_by_values(ring, f, &trace, values, options, visit)?;
            continue;
        }
        let separator = match free_separator.take() {
            Some(separator) => separator,
            None => ring.separator(&trace, &f, random, options)?,
        };
        let divisor = ring.gcd(&f, &separator);
        if (1..ring.degree(&f)).contains(&ring.degree(&divisor)) {
            pending.push((ring.quotient(&f, &divisor), Some(trace.clone())));
            pending.push((divisor, Some(trace)));
        } else {
            pending.push((f, Some(trace)));
        }
    }
    Ok(())
}

/// Shoup's method: the powers that split `values` are modulo a far shorter polynomial than `f`, and
/// each of its roots then singles out a factor.
fn split_by_values<A: Arithmetic>(
    ring: &A,
    mut f: A::Poly,
    trace: &A::Poly,
    values: A::Poly,
    options: &Options,
    visit: &mut dyn FnMut(A::Poly),
) -> Result<()> {
    let (x, mut linear) = (ring.x(), Vec::new());
    let part = Part { product: values, degree: 1, x_to_q: Some(&x), separator: None };
    for_each_factor(ring, part, options, &mut |factor| linear.push(factor))?;
    for factor in &linear[1..] {
        options.checkpoint()?;
        let divisor = ring.gcd(&f, &ring.add(trace, &ring.sub(factor, &x)));
        f = ring.quotient(&f, &divisor);
        visit(divisor);
    }
    visit(f);
    Ok(())
}

/// Σ h^(q^i) mod f over i < degree, for a random h.
fn random_trace<A: Arithmetic>(
    ring: &A,
    f: &A::Poly,
    degree: usize,
    x_to_q: &A::Poly,
    random: &mut SplitMix,
    options: &Options,
) -> Result<A::Poly> {
    let (modulus, h) = (&ring.modulus(f), ring.random(ring.degree(f), random));
    if degree <= TERMWISE_TRACE_DEGREE {
        let map = ring.frobenius(x_to_q, 1, degree - 1, modulus, options)?;
        return (1..degree).try_fold(h.clone(), |sum, _| {
            Ok(ring.add(&h, &ring.apply(&map, &sum, modulus, options)?))
        });
    }
    let single =
        ring.frobenius(x_to_q, 1, 2 * (degree.count_ones() as usize - 1), modulus, options)?;
    // `sum` has `terms` terms, and `image` is x^(q^terms).
    let (mut sum, mut image, mut terms) = (h.clone(), x_to_q.clone(), 1);
    for bit in (0..degree.ilog2()).rev() {
        let (map, odd) =
            (ring.frobenius(&image, terms, 2, modulus, options)?, degree >> bit & 1 == 1);
        sum = ring.add(&sum, &ring.apply(&map, &sum, modulus, options)?);
        if odd {
            sum = ring.add(&h, &ring.apply(&single, &sum, modulus, options)?);
        }
        if bit > 0 {
            image = ring.apply(&map, &image, modulus, options)?;
            if odd {
                image = ring.apply(&single, &image, modulus, options)?;
            }
        }
        terms = degree >> bit;
    }
    Ok(sum)
}
