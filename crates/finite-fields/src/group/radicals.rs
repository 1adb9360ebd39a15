//! Square roots and n-th roots.

use std::cell::RefCell;

use finite_rings::internals::{SplitMix, check_limit};
use finite_rings::{Error, Natural, Options, Poly, Result, Ring, Watch};
use malachite::base::num::arithmetic::traits::{
    CheckedSqrt, Gcd, JacobiSymbol, ModInverse, ModSqrt, Parity,
};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};

use super::factored::{Factored, primes_within_reach};
use super::logarithm::Logarithms;
use super::order::generates;
use crate::conjugates::norm;
use crate::lucas::lucas_pair;

/// Whether `a` is a square, which it is exactly when its norm is one in F_p.
pub(crate) fn is_square(field: &Ring, a: &Poly) -> bool {
    let p = field.characteristic();
    p.even()
        || Natural::from_limbs_asc(norm(field, a, field.bottom()).words()).jacobi_symbol(p) >= 0
}

/// The lesser square root, if there is one.
pub fn sqrt(field: &Ring, a: &Poly) -> Option<Poly> {
    if field.is_word()
        && let (Ok(p), &[word]) = (u64::try_from(&field.characteristic()), a.words())
    {
        return word.mod_sqrt(p).map(|root| Poly::from_words(1, &[root.min(p - root)]));
    }
    let root = integer_sqrt(field, a).or_else(|| is_square(field, a).then(|| root_of(field, a)))?;
    Some(field.neg(&root).min(root))
}

/// The root of a residue that is a square already in Z, as the discriminant of a quadratic with
/// small rational roots is. Looking costs less than one product.
fn integer_sqrt(field: &Ring, a: &Poly) -> Option<Poly> {
    let residue = Some(a.regrouped(field.bottom().width())).filter(|flat| flat.len() <= 1)?;
    Some(field.integer(Natural::from_limbs_asc(residue.words()).checked_sqrt()?))
}

/// A root of a non-zero square, by one power or one Lucas sequence, however many twos q − 1 has.
fn root_of(field: &Ring, a: &Poly) -> Poly {
    let q = field.order();
    if q.even() {
        return field.pow_natural(a, &(q >> 1u32));
    }
    if q.get_bit(1) {
        return field.pow_natural(a, &((q >> 2u32) + Natural::ONE));
    }
    if q.get_bit(2) {
        // Atkin's formula: 2 is no square, so i is a root of −1.
        let double = field.add(a, a);
        let v = field.pow_natural(&double, &(q >> 3u32));
        let i = field.mul(&double, &field.mul(&v, &v));
        return field.mul(&field.mul(a, &v), &field.sub(&i, &field.one()));
    }
    let twos = (&q - Natural::ONE).trailing_zeros().expect("q is not 1");
    // Tonelli's corrections take about twos²/4 products, and Müller's sequence one more for each bit.
    if twos * twos <= 2 * q.significant_bits() {
        return tonelli(field, a, &(q >> twos), twos);
    }
    // Müller's formula: if a·t² − 4 is no square, V_((q−1)/4)(a·t² − 2)² = a·t².
    let (two, mut random) = (field.integer(2), SplitMix::new(0));
    loop {
        let t = field.random(1, &mut random);
        let trace = field.sub(&field.mul(a, &field.mul(&t, &t)), &two);
        if !is_square(field, &field.sub(&trace, &two)) {
            let [root, _] = lucas_pair(field, &trace, &(q >> 2u32));
            return field.mul(&root, &field.invert(&t).expect("−4 is a square, so t is not 0"));
        }
    }
}

/// Tonelli and Shanks's method, for q − 1 = odd·2^twos.
fn tonelli(field: &Ring, a: &Poly, odd: &Natural, twos: u64) -> Poly {
    let square = |x: &Poly| field.mul(x, x);
    let half = field.pow_natural(a, &(odd >> 1u32));
    let mut root = field.mul(a, &half);
    // root² = a·error, and the order of the error is a power of 2 below that of `unity`, 2^height.
    let mut error = field.mul(&root, &half);
    if error.is_one() {
        return root;
    }
    let mut unity = root_of_unity(field, odd);
    for height in (2..=twos).rev() {
        let unity_squared = square(&unity);
        if !(2..height).fold(error.clone(), |x, _| square(&x)).is_one() {
            (root, error) = (field.mul(&root, &unity), field.mul(&error, &unity_squared));
        }
        unity = unity_squared;
    }
    root
}

/// A generator of the elements whose order is a power of 2.
fn root_of_unity(field: &Ring, odd: &Natural) -> Poly {
    thread_local! {
        // It costs as much as a root, and one root after another is taken in the same field.
        static LAST: RefCell<Option<(Ring, Poly)>> = const { RefCell::new(None) };
    }
    LAST.with_borrow_mut(|last| {
        last.take_if(|(known, _)| known != field);
        let find = || {
            let mut random = SplitMix::new(0);
            let mut candidates = std::iter::repeat_with(|| field.random(1, &mut random));
            let non_square =
                candidates.find(|x| !is_square(field, x)).expect("the stream is endless");
            (field.clone(), field.pow_natural(&non_square, odd))
        };
        last.get_or_insert_with(find).1.clone()
    })
}

/// All the solutions of x^n = a, sorted. Only gcd(n, q − 1) is factored, never q − 1.
pub fn nth_roots(field: &Ring, a: &Poly, n: u64, options: &Options) -> Result<Vec<Poly>> {
    if n == 0 {
        return Err(Error::invalid("there are no roots of index 0"));
    }
    if a.is_zero() {
        return Ok(vec![field.zero()]);
    }
    let (units, n) = (field.order() - Natural::ONE, Natural::from(n));
    let common = (&n).gcd(&units);
    let powers = &units / &common;
    if !field.pow_natural(a, &powers).is_one() {
        return Ok(Vec::new());
    }
    let count = u64::try_from(&common).expect("it divides n");
    check_limit("the number of roots", count, options.limits().max_degree as u64, "max_degree")?;
    // The roots are those of x^common = b.
    let b = field.pow_natural(a, &inverse_mod(&(n / &common), &powers));

    // Away from the primes of `common`, a root is a power. What that leaves is settled by a logarithm.
    let smooth = Factored::part_of(&units, primes_within_reach(common.clone(), options)?);
    let rough = &units / smooth.value();
    let mut random = SplitMix::new(0);
    let generator = loop {
        options.checkpoint()?;
        let candidate = field.random(1, &mut random);
        if generates(field, &candidate, &smooth) {
            break field.pow_natural(&candidate, &rough);
        }
    };
    let guess = field.pow_natural(&b, &inverse_mod(&common, &rough));
    let error =
        field.mul(&b, &field.invert(&field.pow_natural(&guess, &common)).expect("b is a unit"));
    let log = Logarithms::of_order(field, &generator, &smooth, options)?.of(&error, options)?;
    let log = log.expect("the error has no component of rough order");
    let first = field.mul(&guess, &field.pow_natural(&generator, &(log / &common)));

    let unity = field.pow_natural(&generator, &(smooth.value() / &common));
    let roots = std::iter::successors(Some(first), |root| Some(field.mul(root, &unity)));
    let mut roots: Vec<_> = roots
        .take(count as usize)
        .map(|root| options.checkpoint().map(|()| root))
        .collect::<Result<_>>()?;
    roots.sort_unstable();
    Ok(roots)
}

fn inverse_mod(a: &Natural, modulus: &Natural) -> Natural {
    if *modulus == 1u32 {
        return Natural::ZERO;
    }
    (a % modulus).mod_inverse(modulus).expect("they are coprime")
}
