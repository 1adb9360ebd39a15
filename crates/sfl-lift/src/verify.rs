//! Checking the digits of an answer.
//!
//! An answer mod π^N cannot vouch for itself: when N is small beside the discriminant, wrong factors
//! can have the right product. So the check builds a certificate, and trusts only the arithmetic
//! that checks it. If G is monic, b·(f div G) ≡ π^d mod (G, π^(d+1)), and f mod G is 0 mod π^M with
//! M > 2d, then Hensel's lemma gives a true factor that agrees with G to M − d digits. If also the
//! product of the G agrees with f to more than twice every d, those factors are all of f.

use finite_rings::Poly;
use montes::internals::{Parts, blocks};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Truncation;
use padic_core::{Error, Options, Polynomial, Result};

use crate::factor::check_job;
use crate::factorization::Factor;
use crate::newton::Algorithm;
use crate::single::SingleFactor;

/// Whether `factors`, each with its multiplicity, are the irreducible factors of the exact `f`, with
/// every one of `precision` digits right. They may come from anywhere, in any order, and must have
/// an exact power of π as leading coefficient, as those of [`factor`](crate::factor()) do.
///
/// The digits are proved by Hensel's lemma; that the factors are irreducible rests on their types.
///
/// ```
/// let q2 = sfl_lift::LocalField::padic(2)?;
/// let f = q2.parse("x^2 - 17")?;
/// let answer = sfl_lift::factor(&f, 5)?;
/// assert!(sfl_lift::verify(&f, answer.pairs(), 5)?);
///
/// // The product of these is f mod 2^5 too, but their last digit is wrong.
/// let wrong = [q2.parse("x + 7")?, q2.parse("x + 25")?];
/// assert!(!sfl_lift::verify(&f, wrong.iter().map(|g| (g, 1)), 5)?);
/// # Ok::<(), sfl_lift::Error>(())
/// ```
///
/// # Errors
/// `Invalid` for a zero or inexact `f`, a factor over another field or precision 0; `Limit`; and
/// `Internal` if no certificate is found, which would be a bug.
pub fn verify<'a>(
    f: &Polynomial,
    factors: impl IntoIterator<Item = (&'a Polynomial, usize)>,
    precision: u64,
) -> Result<bool> {
    let options = &Options::new();
    check_job(f, precision, options)?;
    if !f.is_exact() {
        return Err(Error::invalid("only the factors of an exact polynomial can be verified"));
    }
    let ring = f.completion().at(precision);
    let mut proved = proved_factors(f, precision, options)?;
    for (claimed, multiplicity) in factors {
        f.check_same_field(claimed)?;
        let agrees = |factor: &Factor| -> Result<bool> {
            let difference = claimed.try_sub(factor.poly())?;
            let unit_denominator = ring
                .valuation(&ring.import(std::slice::from_ref(difference.denominator())))
                == Some(0);
            let same_lead = claimed.degree() == factor.degree()
                && (difference.is_zero() || difference.degree() < factor.degree());
            Ok(same_lead
                && unit_denominator
                && ring.valuation(&ring.import(difference.numerator())).is_none())
        };
        match proved
            .iter()
            .position(|factor| factor.multiplicity() == multiplicity && agrees(factor) == Ok(true))
        {
            Some(position) => proved.swap_remove(position),
            None => return Ok(false),
        };
    }
    Ok(proved.is_empty())
}

fn proved_factors(f: &Polynomial, precision: u64, options: &Options) -> Result<Vec<Factor>> {
    let failed =
        || Error::new(padic_core::ErrorKind::Internal, "no certificate was found for a factor");
    let (like, mut proved) = (f.forked_zero(), Vec::new());
    for block in blocks(f, options)? {
        let (approximations, _) = block.approximations(&like, options)?;
        let mut lifts: Vec<_> = approximations
            .into_iter()
            .map(|parts| SingleFactor::new(parts, Algorithm::Short))
            .collect();
        let largest_shift =
            lifts.iter().map(|lift| lift.parts.leaf.precision_loss() + 1).max().unwrap_or(0);
        let digits = precision + lifts.first().map_or(0, SingleFactor::reversal_loss);
        let ring = like.completion().checked_at(
            digits.max(largest_shift + 1) + largest_shift,
            f.degree(),
            options.limits(),
        )?;
        let (source, mut monics) = (block.source.at(&ring), Vec::new());
        for lift in &mut lifts {
            let monic = lift.at(ring.precision(), options)?.1;
            let shift = certify(lift, &source, &monic, &ring, options)?
                .filter(|&shift| shift <= largest_shift)
                .ok_or_else(failed)?;
            let (known, Parts { leaf, reversed, .. }) =
                (like.completion().at(digits.min(ring.precision() - shift)), &lift.parts);
            let factor = Factor::new(
                &like,
                &known,
                &known.reduce(&monic),
                *reversed,
                precision,
                leaf.chain.invariants(),
                block.multiplicity,
            );
            proved.push(factor.ok_or_else(failed)?);
            monics.push(monic);
        }
        // Blocks are coprime mod π, so the product can be checked one block at a time.
        let product = ring.product(&monics);
        if product.degree() != block.psi.degree() * block.length
            || ring.valuation(&ring.rem(&source, &product)).is_some()
        {
            return Err(failed());
        }
    }
    Ok(proved)
}

/// The d of a checked certificate for the factor `monic` of `f` over `ring`.
fn certify(
    lift: &mut SingleFactor,
    f: &Poly,
    monic: &Poly,
    ring: &Truncation,
    options: &Options,
) -> Result<Option<u64>> {
    let Parts { source, leaf, .. } = lift.parts.clone();
    let accuracy = leaf.chain.mu() + leaf.chain.ramification();
    let newton =
        lift.newton(ring.precision() + (accuracy / leaf.chain.ramification()) as u64 + 1, options)?;
    let (_, inverse, shift) =
        newton.cofactor_inverse(ring.completion(), |ring| source.at(ring), accuracy);
    let (cofactor, remainder) = ring.div_rem(f, monic);
    let defect = ring.sub(
        &ring.rem(&ring.mul(&ring.reduce(&inverse), &cofactor), monic),
        &ring.shift(&ring.one(), shift),
    );
    let holds = ring.valuation(&remainder).is_none()
        && ring.valuation(&defect).is_none_or(|digits| digits > shift as u64);
    Ok(holds.then_some(shift as u64))
}
