//! One suite for every kind of ring, with the fast algorithms checked against the schoolbook.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::Pow;

use super::*;
use crate::random::SplitMix;

fn power_ring(p: u64, k: u64) -> Ring {
    Ring::integers_mod(&Natural::from(p).pow(k))
}

/// The monic polynomial with these lower coefficients.
fn with_tail(ring: &Ring, tail: &[u64]) -> Poly {
    let coefficients: Vec<_> = tail.iter().chain(&[1]).map(|&n| ring.integer(n)).collect();
    Poly::from_coefficients(ring.width(), &coefficients)
}

fn adjoin(ring: &Ring, tail: &[u64]) -> Ring {
    ring.extension(&with_tail(ring, tail))
}

fn rings() -> Vec<Ring> {
    let word = [(2, 1), (2, 63), (17, 1), (3, 20), (5, 21), (3, 39)];
    let multiword = [
        (2, 64),
        (2, 200),
        (2, 256),
        (3, 40),
        (3, 65),
        (3, 98),
        (5, 50),
        (7, 90),
        (101, 100),
        (2, 3000),
        (5, 4000),
    ];
    let local = [3, 45].into_iter().flat_map(|k| {
        let (dyadic, triadic) = (power_ring(2, k), power_ring(3, k));
        let unramified = adjoin(&dyadic, &[1, 1]);
        let series = |field: &Ring| field.extension(&Poly::monomial(field.width(), k as usize));
        let place = power_ring(3, 1).pow(&with_tail(&power_ring(3, 1), &[1, 0]), k);
        [
            power_ring(u64::MAX - 58, k),
            adjoin(&triadic, &[1, 0]),
            adjoin(&triadic, &[21, 3, 0]),
            adjoin(&power_ring(5, k), &[10]),
            adjoin(&unramified, &[2, 2]),
            series(&power_ring(2, 1)),
            series(&power_ring(5, 1)),
            power_ring(3, 1).extension(&place),
            series(&adjoin(&power_ring(2, 1), &[1, 1])),
        ]
    });
    word.into_iter().chain(multiword).map(|(p, k)| power_ring(p, k)).chain(local).collect()
}

fn fields() -> Vec<Ring> {
    let large = Ring::integers_mod(&((Natural::from(1u32) << 127u32) - Natural::from(1u32)));
    let extensions = [adjoin(&power_ring(3, 1), &[1, 0]), adjoin(&power_ring(2, 1), &[1, 1])];
    let residue = [2, 3, 5, u64::MAX - 58].map(|p| power_ring(p, 1)).into_iter().chain(extensions);
    [power_ring(65_537, 1), power_ring((1 << 61) - 1, 1), large]
        .into_iter()
        .chain(residue)
        .collect()
}

fn monic(ring: &Ring, degree: usize, random: &mut SplitMix) -> Poly {
    ring.add(&ring.random(degree, random), &Poly::monomial(ring.width(), degree))
}

fn schoolbook(ring: &Ring, a: &Poly, b: &Poly) -> Poly {
    let mut sums = vec![ring.zero(); a.len() + b.len()];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        ring.add_assign(&mut sums[i + j], &ring.mul(&a.coefficient(i), &b.coefficient(j)));
    }
    Poly::from_coefficients(ring.width(), &sums)
}

#[test]
fn constants_multiply_as_integers() {
    let mut random = SplitMix::new(1);
    for ring in rings().iter().map(Ring::bottom) {
        let integer = |a: &Poly| ring.coordinates(a.words()).next().unwrap_or_default();
        for (a, b) in [
            (ring.random(1, &mut random), ring.random(1, &mut random)),
            (ring.integer(-1), ring.integer(-1)),
        ] {
            let m = malachite::Integer::from(ring.characteristic());
            assert_eq!(integer(&ring.mul(&a, &b)), integer(&a) * integer(&b) % &m);
            assert_eq!(integer(&ring.add(&a, &b)), (integer(&a) + integer(&b)) % &m);
        }
    }
}

#[test]
fn ring_axioms_hold_and_products_match_the_schoolbook() {
    let mut random = SplitMix::new(2);
    for ring in rings() {
        for (m, n) in [(0, 3), (1, 1), (2, 9), (7, 6), (40, 33)] {
            let [a, b, c] = [m, n, n].map(|len| ring.random(len, &mut random));
            let product = ring.mul(&a, &b);
            assert_eq!(product, schoolbook(&ring, &a, &b));
            assert_eq!(ring.mul(&a, &a), schoolbook(&ring, &a, &a));
            assert_eq!(ring.mul(&product, &c), ring.mul(&ring.mul(&c, &b), &a));
            assert_eq!(ring.mul(&a, &ring.add(&b, &c)), ring.add(&product, &ring.mul(&a, &c)));
            assert_eq!(ring.add(&a, &ring.neg(&b)), ring.sub(&a, &b));
            assert_eq!(ring.mul(&a, &ring.one()), a);
            let leibniz =
                ring.add(&ring.mul(&ring.derivative(&a), &b), &ring.mul(&a, &ring.derivative(&b)));
            assert_eq!(ring.derivative(&product), leibniz);
        }
    }
}

#[test]
fn the_largest_residues_multiply_and_reduce_at_every_width() {
    for bits in (60..1400u64).step_by(11).chain([64, 104, 128, 156, 192, 208, 256, 832]) {
        let power = Natural::from(1u32) << bits;
        for modulus in [&power - Natural::from(1u32), &power + Natural::from(1u32), power] {
            let ring = Ring::integers_mod(&modulus);
            let minus_ones =
                |len| Poly::from_coefficients(ring.width(), &vec![ring.integer(-1); len]);
            let counts: Vec<_> = (1..=38).map(|k| ring.integer(k.min(39 - k).min(18))).collect();
            assert_eq!(
                ring.mul(&minus_ones(18), &minus_ones(21)),
                Poly::from_coefficients(ring.width(), &counts)
            );
            // Exact multiples are where an estimated quotient falls short.
            let multiples: Vec<_> = (1..12u32)
                .map(|k| &modulus * (&modulus - Natural::from(k)) + Natural::from(k / 6))
                .collect();
            let wide: Vec<_> =
                multiples.iter().map(|n| Poly::from_words(1, n.as_limbs_asc())).collect();
            let expected: Vec<_> = (1..12).map(|k| ring.integer(k / 6)).collect();
            let reduced =
                ring.reduce_coefficients(&Poly::from_coefficients(2 * ring.width() + 1, &wide));
            assert_eq!(reduced, Poly::from_coefficients(ring.width(), &expected));
        }
    }
}

#[test]
fn every_division_undoes_a_product() {
    let mut random = SplitMix::new(3);
    for ring in rings() {
        let long = if ring.is_word() { 300 } else { 60 };
        for (m, len) in
            [(1, 0), (1, 7), (5, 1), (6, 9), (long, 2), (long, long - 1), (long / 2, 2 * long + 1)]
        {
            let small = ring.add(&Poly::monomial(ring.width(), m), &ring.integer(3));
            for divisor in [monic(&ring, m, &mut random), small] {
                let (quotient, remainder) =
                    (ring.random(len, &mut random), ring.random(m, &mut random));
                let a = ring.add(&ring.mul(&quotient, &divisor), &remainder);
                assert_eq!(ring.quotient(&a, &divisor), quotient);
                assert_eq!(ring.rem(&a, &divisor), remainder);
                let (modulus, expected) =
                    (Modulus::new(&ring, divisor.clone()), (quotient, remainder));
                assert_eq!(ring.div_rem(&a, &divisor), expected);
                assert_eq!(modulus.div_rem(a.clone()), expected);
                assert_eq!(modulus.div_rem(a), expected, "with the transforms cached");
            }
        }
    }
}

#[test]
fn expansions_trees_and_row_sums_agree_with_their_definitions() {
    let mut random = SplitMix::new(4);
    for ring in rings() {
        let count = if ring.is_word() { 90 } else { 21 };
        let phi = monic(&ring, 2, &mut random);
        let digits: Vec<_> = (0..count).map(|_| ring.random(2, &mut random)).collect();
        let a = digits
            .iter()
            .rev()
            .fold(ring.zero(), |high, digit| ring.add(&ring.mul(&high, &phi), digit));
        let radix = Radix::new(&ring, phi);
        assert_eq!(radix.assemble(&digits), a);
        for wanted in [1, 5, count] {
            assert_eq!(radix.digits(a.clone(), wanted), digits[..wanted]);
        }

        let rows: Vec<_> = (0..5).map(|_| monic(&ring, 18, &mut random)).collect();
        let singly: Vec<_> = rows.iter().map(|row| ring.rem(&a, row)).collect();
        assert_eq!(ring.remainders(&a, rows.clone()), singly);
        assert_eq!(ring.product(&rows), rows.iter().fold(ring.one(), |a, b| ring.mul(&a, b)));
        let weights = monic(&ring, 4, &mut random);
        let sum = (0..5).fold(ring.zero(), |sum, j| {
            ring.add(&sum, &ring.mul(&rows[j], &weights.coefficient(j)))
        });
        let flat: Vec<_> = rows.iter().flat_map(Poly::words).copied().collect();
        assert_eq!(ring.combine_rows(&flat, 19, weights.words()), sum);
    }
}

#[test]
fn gcds_and_inverses_hold_on_both_sides_of_the_half_gcd_crossover() {
    let mut random = SplitMix::new(5);
    for field in fields() {
        for degree in [1, 2, 9, if field.is_word() { 4100 } else { 170 }] {
            let (a, common) = (monic(&field, degree, &mut random), monic(&field, 3, &mut random));
            let b = field.random(degree, &mut random);
            let gcd = field.gcd(&a, &b).unwrap();
            assert!(field.rem(&a, &gcd).is_zero() && field.rem(&b, &gcd).is_zero());
            let scaled = field.gcd(&field.mul(&a, &common), &field.mul(&b, &common));
            assert_eq!(scaled, Some(field.mul(&gcd, &common)));
            let product =
                field.invert_mod(&b, &a).map(|inverse| field.rem(&field.mul(&inverse, &b), &a));
            assert_eq!(product, gcd.is_one().then(|| field.one()));
        }
    }
}

#[test]
fn packed_binary_polynomials_match_unpacked_ones() {
    let (field, mut random) = (power_ring(2, 1), SplitMix::new(6));
    for degree in [1, 5, 32, 33, 63, 64, 65, 200] {
        let (m, a, b) = (
            monic(&field, degree, &mut random),
            field.random(degree, &mut random),
            field.random(degree, &mut random),
        );
        let [packed_m, packed_a, packed_b] = [&m, &a, &b].map(BinaryPoly::pack);
        let (quotient, remainder) = packed_a.mul(&packed_b).div_rem(&packed_m);
        assert_eq!((quotient.unpack(), remainder.unpack()), field.div_rem(&field.mul(&a, &b), &m));
        assert_eq!(BinaryModulus::new(packed_m.clone()).mul(&packed_a, &packed_b), remainder);
        assert_eq!(Some(packed_m.gcd(&packed_a).unpack()), field.gcd(&m, &a));
        assert_eq!(packed_m.derivative().unpack(), field.derivative(&m));
        assert_eq!(packed_m.mul(&packed_m).square_root(), packed_m);
    }
}
