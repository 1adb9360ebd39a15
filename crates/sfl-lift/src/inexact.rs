//! Inexact input: factor the centre of the ball, then prove how much of that holds on all of it.
//!
//! Let F be a factor, α the value of its cofactor at a root θ, and τ its separation from the other
//! factors. A perturbation ε whose value at distance τ from θ exceeds α + τ leaves the polygon, and
//! so the type, unchanged. It moves F by ε/a_1 mod F, plus terms that are smaller by the same margin.

use finite_rings::{Modulus, Watch};
use montes::internals::{Parts, blocks};
use okutsu_types::internals::unramified_invariants;
use padic_core::internals::PolynomialInternals;
use padic_core::{Element, Error, ErrorKind, Options, Polynomial, Result};

use crate::factorization::Factor;
use crate::newton::Algorithm;
use crate::single::SingleFactor;

/// Precisions are cut to this, far above any that the limits allow, so that sums stay in range.
const MAX_DIGITS: i64 = 1 << 40;

fn undecided() -> Error {
    Error::new(
        ErrorKind::Precision,
        "the coefficients are not precise enough to determine the factors; give more digits",
    )
}

/// Refuses a polynomial whose leading coefficient may be zero.
pub(crate) fn check_degree(f: &Polynomial) -> Result<()> {
    let valuation = |element: &Element| {
        f.completion().exact_valuation(std::slice::from_ref(element)).map(|digits| digits as i64)
    };
    let lead = f.numerator().get(f.degree()).and_then(valuation).zip(valuation(f.denominator()));
    match (lead, f.coefficient_precision(f.degree())) {
        (Some((above, below)), precision)
            if precision.is_none_or(|precision| above - below < precision) =>
        {
            Ok(())
        }
        _ => Err(Error::new(
            ErrorKind::Precision,
            "the leading coefficient may be zero, so the degree is unknown; give more digits",
        )),
    }
}

/// The factors that every polynomial in the ball has, and their index.
pub(crate) fn factors(
    f: &Polynomial,
    precision: u64,
    linear_only: bool,
    options: &Options,
) -> Result<(Vec<Factor>, Option<u64>)> {
    check_degree(f)?;
    let like = &f.forked_zero();
    // An exact power of x is the one repeated factor that a ball can have throughout.
    let zeros = (0..)
        .take_while(|&i| f.numerator()[i].is_zero() && f.coefficient_precision(i).is_none())
        .count();
    let centre = like.with_fraction(f.numerator()[zeros..].to_vec(), f.denominator().clone());
    let known = (zeros..=f.degree()).filter_map(|i| Some((i - zeros, f.coefficient_precision(i)?)));
    let rest = known.fold(centre, |rest, (i, precision)| rest.with_precision(i, precision));

    let least_precision =
        primitive_precisions(&rest).map(|(_, precision)| precision).fold(MAX_DIGITS, i64::min);
    let (mut factors, mut index) = (Vec::new(), 0);
    if zeros > 0 {
        let ring = like.completion().at(precision);
        factors.extend(Factor::new(
            like,
            &ring,
            &ring.x(),
            false,
            precision,
            unramified_invariants(1),
            zeros,
        ));
    }
    for block in blocks(&rest, options)? {
        if linear_only && block.psi.degree() > 1 && least_precision > 0 {
            continue;
        }
        let (approximations, block_index) = block.approximations(like, options)?;
        let whole_block = approximations.len() == 1;
        for parts in approximations {
            let mut factor = SingleFactor::new(parts, Algorithm::Full);
            let loss = factor.reversal_loss();
            let wanted = precision + if linear_only { loss } else { 0 };
            let mut digits =
                proved_digits(&rest, &mut factor, block.multiplicity, wanted + loss, options)?;
            if whole_block {
                // Hensel's lemma loses nothing between coprime blocks.
                digits = digits.max(least_precision.min((wanted + loss) as i64));
            }
            if !linear_only || factor.parts.leaf.chain.degree() == 1 {
                let (ring, monic) = factor.at(positive(digits)?, options)?;
                let invariants = factor.parts.leaf.chain.invariants();
                factors.push(
                    Factor::new(like, &ring, &monic, block.reversed, wanted, invariants, 1)
                        .ok_or_else(undecided)?,
                );
            }
        }
        index += block_index;
    }
    Ok((factors, (zeros == 0).then_some(index)))
}

/// The inexact coefficients of f, scaled to be primitive, with their precisions.
fn primitive_precisions(f: &Polynomial) -> impl Iterator<Item = (usize, i64)> {
    let valuation = |elements| f.completion().exact_valuation(elements).unwrap_or(0) as i64;
    let shift = valuation(std::slice::from_ref(f.denominator())) - valuation(f.numerator());
    (0..=f.degree()).filter_map(move |i| {
        Some((i, f.coefficient_precision(i)?.clamp(-MAX_DIGITS, MAX_DIGITS) + shift))
    })
}

fn positive(digits: i64) -> Result<u64> {
    u64::try_from(digits).ok().filter(|&digits| digits > 0).ok_or_else(undecided)
}

/// How many of the first `wanted` digits of a factor of the centre hold on the whole ball.
pub(crate) fn determined_digits(
    f: &Polynomial,
    factor: &mut SingleFactor,
    multiplicity: usize,
    wanted: u64,
    options: &Options,
) -> Result<u64> {
    positive(proved_digits(f, factor, multiplicity, wanted, options)?)
}

fn proved_digits(
    f: &Polynomial,
    factor: &mut SingleFactor,
    multiplicity: usize,
    wanted: u64,
    options: &Options,
) -> Result<i64> {
    let Parts { source, reversed, leaf, zero } = factor.parts.clone();
    if multiplicity > 1
        || source.degree() + usize::from(reversed) < f.degree()
        || (!reversed && source.degree() < f.degree())
    {
        return Err(undecided());
    }
    let (completion, chain) = (zero.completion(), &leaf.chain);
    let (e, mu, alpha, tau) =
        (chain.ramification(), chain.mu(), leaf.cofactor_value, leaf.separation);
    let mut precisions: Vec<_> = primitive_precisions(f)
        .map(|(i, k)| (if reversed { f.degree() - i } else { i }, k))
        .collect();
    precisions.sort_unstable();

    // The value of ε where x has the given value. A lower bound for v(θ) only makes it smaller.
    let x = [Element::default(), completion.global().integer(1)];
    let cap = wanted + leaf.precision_loss() + (tau / e) as u64 + 1;
    let root_value =
        factor.term_at_root(&x, cap, options)?.map_or(cap as i64 * e, |term| term.value);
    let perturbation = |x_value: i64| {
        precisions.iter().map(|&(i, k)| k * e + i as i64 * x_value).fold(MAX_DIGITS * e, i64::min)
    };
    let margin = perturbation(if chain.degree() == 1 { root_value.min(tau) } else { root_value })
        - alpha
        - tau;
    if margin <= 0 {
        return Err(undecided());
    }
    let digits_of = |value: i64| (value - mu + e - 1).div_euclid(e);
    let movement = perturbation(root_value) - alpha;
    if digits_of(movement) >= wanted as i64 || mu == 0 {
        return Ok(digits_of(movement).min(wanted as i64));
    }

    // The value alone can understate the digits by up to μ, so read those of each x^i/a_1 mod F.
    let accuracy = margin.min(mu + e);
    let newton = factor.newton(
        2 * leaf.precision_loss() + 2 * (accuracy / e) as u64 + (chain.key_value() / e) as u64 + 4,
        options,
    )?;
    let (ring, mut term, shift) =
        newton.cofactor_inverse(completion, |ring| source.at(ring), accuracy);
    let (phi, mut degree, mut digits) =
        (Modulus::new(&ring, ring.reduce(newton.phi())), 0, digits_of(movement + accuracy));
    for (i, precision) in precisions {
        options.checkpoint()?;
        (term, degree) = (phi.rem(term.times_x_power(i - degree)), i);
        digits = digits
            .min(precision + ring.valuation(&term).unwrap_or(ring.precision()) as i64 - shift);
    }
    Ok(digits.max(digits_of(movement)).min(wanted as i64))
}
