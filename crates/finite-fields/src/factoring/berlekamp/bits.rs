//! Over F_2, where a polynomial is one word.

use finite_rings::Poly;

pub(in crate::factoring) const MAX_LEN: usize = u64::BITS as usize;

const EVEN_POWERS: u64 = 0x5555_5555_5555_5555;

/// Calls `visit` with the irreducible factors of `f`.
pub(super) fn factor(f: &Poly, mut visit: impl FnMut(Poly, usize)) {
    let mut f = f.words().iter().rev().fold(0, |high, bit| high << 1 | bit);
    let mut report = |g: u64, multiplicity| {
        let fill = |bits: &mut [u64]| (0..).zip(bits).for_each(|(i, bit)| *bit = g >> i & 1);
        visit(Poly::build(1, g.ilog2() as usize + 1, fill), multiplicity);
    };
    if f & 1 == 0 {
        report(0b10, f.trailing_zeros() as usize);
        f >>= f.trailing_zeros();
    }
    let mut ones = 0;
    while f.count_ones() % 2 == 0 {
        // Dividing by 1 + x sums the coefficients from the bottom up.
        f = [1, 2, 4, 8, 16, 32].iter().fold(f, |sums, shift| sums ^ sums << shift);
        ones += 1;
    }
    if ones > 0 {
        report(0b11, ones);
    }
    if f > 1 {
        for_each_primary(f, |power| {
            let g = radical(power);
            report(g, (power.ilog2() / g.ilog2()) as usize);
        });
    }
}

fn div_rem(mut a: u64, b: u64) -> (u64, u64) {
    let mut quotient = 0;
    while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
        (a, quotient) = (a ^ b << shift, quotient | 1 << shift);
    }
    (quotient, a)
}

/// The binary gcd, where x does not divide `a`.
fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a ^ b);
    }
    a
}

/// g, given a power of the irreducible g.
fn radical(power: u64) -> u64 {
    match power >> 1 & EVEN_POWERS {
        0 => radical((0..=power.ilog2() / 2).fold(0, |root, i| root | (power >> (2 * i) & 1) << i)),
        derivative => match gcd(power, derivative) {
            1 => power,
            repeated => div_rem(power, repeated).0,
        },
    }
}

/// For an `f` of positive degree without roots.
fn for_each_primary(f: u64, visit: impl FnMut(u64)) {
    let n = f.ilog2() as usize;
    let times_x = |a: u64| (a << 1).min(a << 1 ^ f);
    // Row i is v² − v and v, for v = x^i at first.
    let (mut images, mut sources, mut square) = ([0; MAX_LEN], [0; MAX_LEN], 1);
    for i in 1..n {
        square = times_x(times_x(square));
        (images[i], sources[i]) = (square ^ 1 << i, 1u64 << i);
    }
    let (mut parts, mut count) = ([f; MAX_LEN / 2], 1);
    for i in 1..n {
        let (image, source) = (images[i], sources[i]);
        if image != 0 {
            let column = image.trailing_zeros();
            for (later, later_source) in images[i + 1..n].iter_mut().zip(&mut sources[i + 1..n]) {
                let mask = (*later >> column & 1).wrapping_neg();
                *later ^= image & mask;
                *later_source ^= source & mask;
            }
            continue;
        }
        let known = count;
        for k in 0..known {
            let divisor = gcd(parts[k], source);
            if divisor != 1 && divisor != parts[k] {
                (parts[count], parts[k]) = (div_rem(parts[k], divisor).0, divisor);
                count += 1;
            }
        }
    }
    parts[..count].iter().copied().for_each(visit);
}
