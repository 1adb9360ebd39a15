//! The canonical polynomial of an extension of Q_p. Released results may never change.

use finite_rings::internals::check_limit;
use finite_rings::{Integer, Options, Poly, Result, Watch};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::logic::traits::SignificantBits;
use padic_core::Polynomial;

use crate::normal_form::{Generator, NormalForm};
use crate::tower::Tower;

/// ν^e + Σ D_σ·p^(1 + σ div e)·ν^(σ mod e), if the residue field has its Conway polynomial.
pub(crate) fn canonical(tower: &Tower, options: &Options) -> Result<Option<Polynomial>> {
    let (base, residue, ramification) = (tower.base(), tower.residue_field(), tower.ramification());
    let (field, e) = (&residue.field, tower.e());
    let Some(primitive) = &residue.primitive else { return Ok(None) };
    let lift = |poly: &Poly| base.polynomial(field.bottom().coordinates(poly.words()));
    if e == 1 {
        let linear = || field.sub(&field.x(), primitive);
        return Ok(Some(lift(&if tower.f() == 1 { linear() } else { residue.modulus.clone() })));
    }
    // The two kinds of generator have the same digits when α is b, or when there is only D_0.
    let form = if tower.f() == 1 || ramification.wild_prime().is_none() {
        tower.normal_form().clone()
    } else {
        let integers = tower.integers(ramification.significant_digits());
        NormalForm::of(&integers, ramification, Generator::Whole, options)?
    };

    let mut terms = vec![vec![Integer::from(0u32); tower.f()]; e.min(form.digits.len())];
    let digits =
        (0..form.digits.len()).map(|position| (position, form.digits.coefficient(position)));
    for (position, digit) in digits.filter(|(_, digit)| !digit.is_zero()) {
        let power = Integer::from(base.prime().pow(1 + (position / e) as u64));
        for (sum, part) in terms[position % e].iter_mut().zip(field.coordinates(digit.words())) {
            *sum += part * &power;
        }
    }
    if tower.f() == 1 {
        terms.resize(e, vec![Integer::from(0u32)]);
        return Ok(Some(base.polynomial(terms.into_iter().flatten().chain([Integer::from(1u32)]))));
    }
    // A coefficient of ν^e is at most ν(1)^e.
    let at_one: Integer = field.bottom().coordinates(residue.modulus.words()).sum();
    let bits = (e * tower.f()) as u64 * e as u64 * at_one.significant_bits();
    let limit = options.limits().max_size_bits;
    check_limit("the size in bits of the canonical polynomial", bits, limit, "max_size_bits")?;
    let nu = lift(&residue.modulus);
    let mut sum = power(&nu, e - terms.len(), options)?;
    for term in terms.into_iter().rev() {
        options.checkpoint()?;
        sum = sum.try_mul(&nu)?.try_add(&base.polynomial(term))?;
    }
    Ok(Some(sum))
}

fn power(base: &Polynomial, exponent: usize, options: &Options) -> Result<Polynomial> {
    if exponent == 0 {
        return Ok(base.field().polynomial([1]));
    }
    let half = power(base, exponent / 2, options)?;
    options.checkpoint()?;
    let square = half.try_mul(&half)?;
    if exponent % 2 == 1 { square.try_mul(base) } else { Ok(square) }
}
