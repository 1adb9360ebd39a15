//! Checking the digits of an answer.
//!
//! An answer mod π^N cannot vouch for itself: when N is small beside the discriminant, wrong factors
//! can have the right product. So the check builds a certificate, and trusts only the arithmetic
//! that checks it. If G is monic, b·(f div G) ≡ π^d mod (G, π^(d+1)), and f mod G is 0 mod π^M with
//! M > 2d, then Hensel's lemma gives a true factor that agrees with G to M − d digits. If also the
//! product of the G agrees with f to more than twice every d, those factors are all of f.

use std::collections::BTreeMap;

use finite_rings::{Poly, Watch};
use okutsu_types::internals::{CompletionInDigits, Digits, RingInDigits};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Truncation;
use padic_core::{Error, ErrorKind, Options, Polynomial, Result};

use crate::factorization::{Factor, Factorization};
use crate::local_factor::LocalFactor;
use crate::reading::check_job;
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
    let (proved, ring) =
        (proved_factorization(f, precision, options)?, f.completion().at(precision));
    // A claim and its factor have the same multiplicity, degree and residues.
    let key = |g: &Polynomial, multiplicity: usize| {
        let unit = ring.invert_unit(&ring.import(std::slice::from_ref(g.denominator())))?;
        Some((multiplicity, g.degree(), ring.export(&ring.mul(&ring.import(g.numerator()), &unit))))
    };
    let mut unclaimed = BTreeMap::<_, Vec<_>>::new();
    for (g, multiplicity) in proved.pairs() {
        unclaimed.entry(key(g, multiplicity)).or_default().push(g.coefficient(g.degree()));
    }
    for (claimed, multiplicity) in factors {
        options.checkpoint()?;
        f.check_same_field(claimed)?;
        let Some(leads) = unclaimed.get_mut(&key(claimed, multiplicity)) else { return Ok(false) };
        let lead = claimed.coefficient(claimed.degree());
        match leads.iter().position(|own| own.try_sub(&lead).is_ok_and(|gap| gap.is_zero())) {
            Some(position) => leads.swap_remove(position),
            None => return Ok(false),
        };
    }
    Ok(unclaimed.values().all(Vec::is_empty))
}

fn no_certificate() -> Error {
    Error::new(ErrorKind::Internal, "no certificate was found for a factor")
}

/// What [`factor`](crate::factor()) gives for an exact `f`, with every digit proved by a certificate.
pub fn proved_factorization(
    f: &Polynomial,
    precision: u64,
    options: &Options,
) -> Result<Factorization> {
    check_job(f, precision, options)?;
    if !f.is_exact() {
        return Err(Error::invalid("only the factors of an exact polynomial can be verified"));
    }
    let (factors, index) = LocalFactor::prepared(f, precision, options)?;
    let proved =
        LocalFactor::by_trunk(&factors, |group| prove(group, Digits::new(precision), options))?;
    let degree: usize = proved.iter().map(|factor| factor.degree() * factor.multiplicity()).sum();
    (degree == f.degree())
        .then(|| Factorization::new(f, proved, [], index))
        .ok_or_else(no_certificate)
}

/// All the factors of one trunk, each with `wanted` digits that are proved.
fn prove(group: &[&LocalFactor], wanted: Digits, options: &Options) -> Result<Vec<Factor>> {
    // The types say how large each d will be, and the factors are lifted by that many more digits.
    let (mut enough, mut shift, mut loss) = (wanted, Digits::ZERO, Digits::ZERO);
    for factor in group {
        let reciprocal = Reciprocal::new(factor, factor.cofactor_value());
        enough = enough.max(reciprocal.precision());
        (shift, loss) = (shift.max(reciprocal.shift), loss.max(factor.lead_valuation()));
    }
    let ring = group[0].ring(enough + shift + loss, 0, options)?;
    LocalFactor::lift_together(group.iter().copied(), enough + shift, options)?;
    let monics = certified(group, &ring, options)?.filter(|_| ring.digits() > shift * 2);
    let known = ring.completion().ring(ring.digits() - shift);
    let printed = |(factor, monic): (&&LocalFactor, _)| {
        let printed = factor.printed(&known.reduce(&monic), &known, wanted);
        printed.filter(|printed| printed.reduced.precision == wanted).ok_or_else(no_certificate)
    };
    group.iter().zip(monics.ok_or_else(no_certificate)?).map(printed).collect()
}

/// The monic factors of a trunk over `ring`, if their product divides its polynomial and each has its b.
fn certified(
    group: &[&LocalFactor],
    ring: &Truncation,
    options: &Options,
) -> Result<Option<Vec<Poly>>> {
    let monic = |factor: &&LocalFactor| factor.monic(ring, options);
    let (f, monics) =
        (group[0].stem().poly().at(ring), group.iter().map(monic).collect::<Result<Vec<_>>>()?);
    let mut holds = ring.content(&ring.rem(&f, &ring.product(&monics))).is_none();
    let cofactors = LocalFactor::reduced_cofactors(group, ring, options)?;
    for ((factor, monic), cofactor) in group.iter().zip(&monics).zip(cofactors) {
        options.checkpoint()?;
        let reciprocal = Reciprocal::new(factor, factor.cofactor_value());
        let product =
            ring.rem(&ring.mul(&reciprocal.of(&cofactor, monic, ring)?, &cofactor), monic);
        let defect = ring.sub(&product, &ring.times_pi(&ring.one(), reciprocal.shift));
        holds &= ring.content(&defect).is_none_or(|digits| digits > reciprocal.shift);
    }
    Ok(holds.then_some(monics))
}
