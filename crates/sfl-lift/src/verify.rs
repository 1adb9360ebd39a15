//! Checking the digits of an answer.
//!
//! An answer mod π^N cannot vouch for itself: when N is small beside the discriminant, wrong factors
//! can have the right product. So the check builds a certificate, and trusts only the arithmetic
//! that checks it. If G is monic, b·(f div G) ≡ π^d mod (G, π^(d+1)), and f mod G is 0 mod π^M with
//! M > 2d, then Hensel's lemma gives a true factor that agrees with G to M − d digits. If also the
//! product of the G agrees with f to more than twice every d, those factors are all of f.

use finite_rings::{Poly, Watch};
use montes::internals::{Demand, FactorTree, Leaf, Plan, Trunk};
use okutsu_types::internals::{CompletionInDigits, Digits, RingInDigits};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Truncation;
use padic_core::{Error, ErrorKind, Options, Polynomial, Result};

use crate::factorization::{Factor, Reduced};
use crate::leaves::Target;
use crate::reading::{check_job, monic_factors};
use crate::reciprocal::Reciprocal;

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
    verify_with(f, factors, precision, &Options::new())
}

/// [`verify`] under the given limits, cancellation and progress callback.
pub fn verify_with<'a>(
    f: &Polynomial,
    factors: impl IntoIterator<Item = (&'a Polynomial, usize)>,
    precision: u64,
    options: &Options,
) -> Result<bool> {
    check_job(f, precision, options)?;
    if !f.is_exact() {
        return Err(Error::invalid("only the factors of an exact polynomial can be verified"));
    }
    let ring = f.completion().at(precision);
    let mut proved = proved_factors(f, precision, options)?;
    for (claimed, multiplicity) in factors {
        options.checkpoint()?;
        f.check_same_field(claimed)?;
        let agrees = |factor: &Factor| -> Result<bool> {
            let difference = claimed.try_sub(factor.poly())?;
            let unit_denominator = ring
                .valuation(&ring.import(std::slice::from_ref(difference.denominator())))
                == Some(0);
            let same_lead = difference.is_zero() || difference.degree() < factor.degree();
            Ok(same_lead
                && unit_denominator
                && ring.valuation(&ring.import(difference.numerator())).is_none())
        };
        match proved.iter().position(|factor| {
            (factor.multiplicity(), factor.degree()) == (multiplicity, claimed.degree())
                && agrees(factor) == Ok(true)
        }) {
            Some(position) => proved.swap_remove(position),
            None => return Ok(false),
        };
    }
    Ok(proved.is_empty())
}

fn no_certificate() -> Error {
    Error::new(ErrorKind::Internal, "no certificate was found for a factor")
}

fn proved_factors(f: &Polynomial, precision: u64, options: &Options) -> Result<Vec<Factor>> {
    let (mut tree, wanted) =
        (FactorTree::new(f, Plan::default(), options)?, Target::new(precision));
    tree.grow(Some(&wanted), options)?;
    // The types say how large each d will be, and the tree then gives that many more digits.
    let (mut enough, mut largest_shift) = (wanted.precision, Digits::ZERO);
    for leaf in tree.trunks().iter().flat_map(|trunk| trunk.leaves(tree.completion())) {
        let reciprocal = Reciprocal::new(&leaf.chain, leaf.cofactor_value());
        (enough, largest_shift) =
            (enough.max(reciprocal.precision()), largest_shift.max(reciprocal.shift));
    }
    let target = Target { precision: enough + largest_shift, ..wanted };
    tree.grow(Some(&target), options)?;

    let mut proved = Vec::new();
    for trunk in tree.trunks().iter().filter(|trunk| !trunk.blocks.is_empty()) {
        let ring =
            tree.completion().checked_ring(target.of_factors(&trunk.stem), f.degree(), options)?;
        let factors = monic_factors(&tree, trunk, &target, &ring, options)?;
        let known =
            tree.completion().ring(ring.digits() - certify(trunk, &factors, &ring, options)?);
        for (monic, leaf) in factors {
            let reduced = Reduced::new(
                f,
                &known,
                &known.reduce(&monic),
                trunk.stem.reversed,
                wanted.precision,
            );
            let reduced = reduced
                .filter(|reduced| reduced.precision == wanted.precision)
                .ok_or_else(no_certificate)?;
            proved.push(Factor::new(reduced, Some(&leaf.chain), trunk.stem.multiplicity));
        }
    }
    let degree: usize = proved.iter().map(|factor| factor.degree() * factor.multiplicity()).sum();
    if degree == f.degree() { Ok(proved) } else { Err(no_certificate()) }
}

/// Checks a certificate for each of the monic `factors` of a trunk over `ring`, and their product.
/// Returns the largest d.
fn certify(
    trunk: &Trunk,
    factors: &[(Poly, Leaf)],
    ring: &Truncation,
    options: &Options,
) -> Result<Digits> {
    let (f, monics): (_, Vec<_>) =
        (trunk.stem.poly.at(ring), factors.iter().map(|(monic, _)| monic.clone()).collect());
    let mut holds = ring.content(&ring.rem(&f, &ring.product(&monics))).is_none();
    let (squares, mut largest) =
        (monics.iter().map(|monic| ring.pow(monic, 2)).collect(), Digits::ZERO);
    for ((monic, leaf), remainder) in factors.iter().zip(ring.remainders(&f, squares)) {
        options.checkpoint()?;
        let (cofactor, reciprocal) =
            (ring.quotient(&remainder, monic), Reciprocal::new(&leaf.chain, leaf.cofactor_value()));
        let product =
            ring.rem(&ring.mul(&reciprocal.of(&cofactor, monic, ring)?, &cofactor), monic);
        let defect = ring.sub(&product, &ring.times_pi(&ring.one(), reciprocal.shift));
        holds &= ring.content(&defect).is_none_or(|digits| digits > reciprocal.shift);
        largest = largest.max(reciprocal.shift);
    }
    (holds && ring.digits() > largest * 2).then_some(largest).ok_or_else(no_certificate)
}
