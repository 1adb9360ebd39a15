//! Factoring over a finite field: squarefree parts, then distinct degrees, then equal degrees. Short
//! polynomials over small prime fields take Berlekamp's method instead.
//!
//! Every function takes a polynomial that is not zero, and gives monic results in sorted order.

mod arithmetic;
mod berlekamp;
mod binary;
mod composition;
mod direct;
mod distinct_degree;
mod equal_degree;
mod evaluation;
mod general;
mod squarefree;
mod zech;

use std::ops::ControlFlow;

use arithmetic::Arithmetic;
use binary::Binary;
use finite_rings::internals::BinaryPoly;
use finite_rings::{Options, Poly, Result, Ring, Watch};
use general::General;
use zech::Zech;

use crate::tuning::EARLY_EXIT_DEGREE;

/// Runs a generic function on the best representation of `f`, made monic, and converts back the
/// polynomials in its list of pairs.
macro_rules! dispatch {
    ($function:ident($field:expr, $f:expr $(, $argument:expr)*), $options:expr) => {
        if $field.is_word() && $field.characteristic() == 2u32 {
            let pairs = $function(&Binary, BinaryPoly::pack($f) $(, $argument)*, $options)?;
            pairs.into_iter().map(|(poly, count)| (poly.unpack(), count)).collect()
        } else if let Some(tables) = Zech::of($field, $f.degree(), $options)? {
            let pairs = $function(&*tables, tables.import($f) $(, $argument)*, $options)?;
            pairs.into_iter().map(|(poly, count)| (tables.export(&poly), count)).collect()
        } else {
            let monic = $field.monic($f).expect("the polynomial is not zero");
            $function(&General::new($field), monic $(, $argument)*, $options)?
        }
    };
}

type Pairs<A> = Vec<(<A as Arithmetic>::Poly, usize)>;

/// The irreducible factors with their multiplicities.
pub fn factor(field: &Ring, f: &Poly, options: &Options) -> Result<Vec<(Poly, usize)>> {
    factors_up_to(field, f, usize::MAX, options)
}

/// The irreducible factors of degree at most `max_degree`, which is positive.
pub fn factors_up_to(
    field: &Ring,
    f: &Poly,
    max_degree: usize,
    options: &Options,
) -> Result<Vec<(Poly, usize)>> {
    fn run<A: Arithmetic>(
        ring: &A,
        f: A::Poly,
        max_degree: usize,
        options: &Options,
    ) -> Result<Pairs<A>> {
        let mut factors = Vec::new();
        squarefree::for_each_part(ring, f, options, |part, multiplicity| {
            if let Some(found) = ring.factor_directly(&part, max_degree) {
                factors.extend(found.into_iter().map(|(factor, _)| (factor, multiplicity)));
                return Ok(());
            }
            distinct_degree::for_each_part(ring, part, max_degree, options, |part| {
                equal_degree::for_each_factor(ring, part, options, &mut |factor| {
                    factors.push((factor, multiplicity))
                })?;
                Ok(ControlFlow::Continue(()))
            })
        })?;
        Ok(factors)
    }
    options.checkpoint()?;
    let zeros = f.low_zeros();
    let rest = if zeros == 0 { f } else { &f.without_low(zeros) };
    let mut factors = match direct::factor(field, rest, max_degree) {
        Some(factors) => factors,
        None => dispatch!(run(field, rest, max_degree), options),
    };
    if zeros > 0 {
        factors.push((field.x(), zeros));
    }
    factors.sort_unstable();
    Ok(factors)
}

/// The roots with their multiplicities.
pub fn roots(field: &Ring, f: &Poly, options: &Options) -> Result<Vec<(Poly, usize)>> {
    let linear = factors_up_to(field, f, 1, options)?.into_iter();
    let mut roots: Vec<_> =
        linear.map(|(factor, count)| (field.neg(&factor.coefficient(0)), count)).collect();
    roots.sort_unstable();
    Ok(roots)
}

/// The squarefree parts, by rising multiplicity.
pub(crate) fn squarefree_parts(
    field: &Ring,
    f: &Poly,
    options: &Options,
) -> Result<Vec<(Poly, usize)>> {
    fn run<A: Arithmetic>(ring: &A, f: A::Poly, options: &Options) -> Result<Pairs<A>> {
        let mut parts = Vec::new();
        squarefree::for_each_part(ring, f, options, |part, multiplicity| {
            parts.push((part, multiplicity));
            Ok(())
        })?;
        Ok(parts)
    }
    let mut parts: Vec<_> = dispatch!(run(field, f), options);
    parts.sort_unstable_by_key(|part| part.1);
    Ok(parts)
}

/// For a squarefree `f`, the first `count` products of its factors of one degree up to
/// `max_degree`, with that degree. Whether there is one is told rightly of any `f`.
pub fn distinct_degree_parts(
    field: &Ring,
    f: &Poly,
    count: usize,
    max_degree: usize,
    options: &Options,
) -> Result<Vec<(Poly, usize)>> {
    fn run<A: Arithmetic>(
        ring: &A,
        f: A::Poly,
        count: usize,
        max_degree: usize,
        options: &Options,
    ) -> Result<Pairs<A>> {
        let mut parts = Vec::new();
        distinct_degree::for_each_part(ring, f, max_degree, options, |part| {
            parts.push((part.product, part.degree));
            Ok(if parts.len() < count { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        Ok(parts)
    }
    Ok(dispatch!(run(field, f, count, max_degree), options))
}

/// Whether no square of positive degree divides `f`.
pub fn is_squarefree(field: &Ring, f: &Poly) -> bool {
    field.gcd(f, &field.derivative(f)).is_some_and(|gcd| gcd.is_one())
}

/// Whether `f` is irreducible. It stops at the first factor found.
pub fn is_irreducible(field: &Ring, f: &Poly, options: &Options) -> Result<bool> {
    options.checkpoint()?;
    if f.degree() < 2 || f.low_zeros() > 0 {
        return Ok(f.degree() == 1);
    }
    if let Some(answer) = direct::is_irreducible(field, f) {
        return Ok(answer);
    }
    if !is_squarefree(field, f) {
        return Ok(false);
    }
    Ok(distinct_degree_parts(field, f, 1, usize::MAX, options)?[0].1 == f.degree())
}

/// [`is_irreducible`], for a search in which few candidates are. Most have a factor of low degree,
/// which is found without the baby steps that the whole test begins with.
pub(crate) fn is_rare_irreducible(field: &Ring, f: &Poly, options: &Options) -> Result<bool> {
    if f.degree() >= EARLY_EXIT_DEGREE {
        for max_degree in [1, f.degree().ilog2() as usize] {
            if !distinct_degree_parts(field, f, 1, max_degree, options)?.is_empty() {
                return Ok(false);
            }
        }
    }
    is_irreducible(field, f, options)
}

/// A random monic irreducible polynomial of the given positive degree, other than x.
pub fn random_irreducible(
    field: &Ring,
    degree: usize,
    random: &mut finite_rings::internals::SplitMix,
    options: &Options,
) -> Result<Poly> {
    loop {
        options.checkpoint()?;
        let candidate =
            field.add(&field.random(degree, random), &Poly::monomial(field.width(), degree));
        if candidate.low_zeros() == 0 && is_rare_irreducible(field, &candidate, options)? {
            return Ok(candidate);
        }
    }
}
