//! One suite for every kind of ring, with the fast algorithms checked against the schoolbook.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::ModPow;

use super::*;
use crate::kernels::isa::Processor;
use crate::random::SplitMix;
use crate::{CancelToken, ErrorKind, Options};

fn power_ring(p: u64, k: u64) -> Ring {
    Ring::integers_mod_power(&Natural::from(p), k)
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
    let word =
        [(2, 1), (2, 63), (3, 1), (17, 1), (1009, 1), (2, 15), (3, 13), (3, 20), (5, 21), (3, 39)];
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
        (7, 700),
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

/// Runs a test on every ring. Extensions do their work in the rings below, and the widest rings are
/// slow, so only the others take every path of every tier.
fn on_every_ring(test: impl Fn(&Ring, &mut SplitMix)) {
    let run = |basic: bool| {
        let chosen = rings()
            .into_iter()
            .filter(|ring| (ring.dimension() == 1 && ring.width() < 12) == basic);
        chosen.zip(1..).for_each(|(ring, seed)| test(&ring, &mut SplitMix::new(seed)));
    };
    Processor::on_every_path(|| run(true));
    run(false);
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
    Processor::on_every_path(|| {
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
    });
}

#[test]
fn ring_axioms_hold_and_products_match_the_schoolbook() {
    on_every_ring(|ring, random| {
        for (m, n) in
            [(0, 3), (1, 1), (2, 9), (7, 6), if ring.width() < 12 { (40, 33) } else { (14, 13) }]
        {
            let [a, b, c] = [m, n, n].map(|len| ring.random(len, random));
            let product = ring.mul(&a, &b);
            assert_eq!(product, schoolbook(ring, &a, &b));
            assert_eq!(ring.mul(&a, &a), schoolbook(ring, &a, &a));
            assert_eq!(ring.mul(&product, &c), ring.mul(&ring.mul(&c, &b), &a));
            assert_eq!(ring.mul(&a, &ring.add(&b, &c)), ring.add(&product, &ring.mul(&a, &c)));
            assert_eq!(ring.add(&a, &ring.neg(&b)), ring.sub(&a, &b));
            assert_eq!(ring.mul(&a, &ring.one()), a);
            let leibniz =
                ring.add(&ring.mul(&ring.derivative(&a), &b), &ring.mul(&a, &ring.derivative(&b)));
            assert_eq!(ring.derivative(&product), leibniz);
        }
    });
}

#[test]
fn the_largest_residues_multiply_and_reduce_at_every_width() {
    Processor::on_every_path(|| {
        for bits in
            (60..1400u64).step_by(67).chain([64, 104, 128, 156, 192, 208, 256, 448, 832, 6848])
        {
            let power = Natural::from(1u32) << bits;
            for modulus in [&power - Natural::from(1u32), &power + Natural::from(1u32), power] {
                let ring = Ring::integers_mod(&modulus);
                let minus_ones =
                    |len| Poly::from_coefficients(ring.width(), &vec![ring.integer(-1); len]);
                let counts: Vec<_> =
                    (1..=38).map(|k| ring.integer(k.min(39 - k).min(18))).collect();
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
    });
}

#[test]
fn every_division_undoes_a_product() {
    on_every_ring(|ring, random| {
        let long = if ring.is_word() {
            300
        } else if ring.width() < 12 {
            40
        } else {
            20
        };
        for (m, len) in
            [(1, 0), (1, 7), (5, 1), (6, 9), (long, 2), (long, long - 1), (long / 2, 2 * long + 1)]
        {
            let small = ring.add(&Poly::monomial(ring.width(), m), &ring.integer(3));
            for divisor in [monic(ring, m, random), small] {
                let (quotient, remainder) = (ring.random(len, random), ring.random(m, random));
                let a = ring.add(&ring.mul(&quotient, &divisor), &remainder);
                assert_eq!(ring.quotient(&a, &divisor), quotient);
                assert_eq!(ring.rem(&a, &divisor), remainder);
                let (modulus, expected) =
                    (Modulus::new(ring, divisor.clone()), (quotient, remainder));
                assert_eq!(ring.div_rem(&a, &divisor), expected);
                assert_eq!(modulus.div_rem(a.clone()), expected);
                assert_eq!(modulus.div_rem(a), expected, "with the transforms cached");
            }
        }
    });
}

#[test]
fn expansions_trees_and_row_sums_agree_with_their_definitions() {
    on_every_ring(|ring, random| {
        let count = if ring.is_word() {
            90
        } else if ring.width() < 12 {
            21
        } else {
            9
        };
        let phi = monic(ring, 2, random);
        let digits: Vec<_> = (0..count).map(|_| ring.random(2, random)).collect();
        let a = digits
            .iter()
            .rev()
            .fold(ring.zero(), |high, digit| ring.add(&ring.mul(&high, &phi), digit));
        let radix = Radix::new(ring, phi);
        assert_eq!(radix.assemble(&digits), a);
        for wanted in [1, 5, count] {
            assert_eq!(radix.digits(a.clone(), wanted), digits[..wanted]);
        }

        let rows: Vec<_> = (0..5).map(|_| monic(ring, 18, random)).collect();
        let singly: Vec<_> = rows.iter().map(|row| ring.rem(&a, row)).collect();
        assert_eq!(ring.remainders(&a, rows.clone()), singly);
        assert_eq!(ring.product(&rows), rows.iter().fold(ring.one(), |a, b| ring.mul(&a, b)));
        let weights = monic(ring, 4, random);
        let sum = (0..5).fold(ring.zero(), |sum, j| {
            ring.add(&sum, &ring.mul(&rows[j], &weights.coefficient(j)))
        });
        let flat: Vec<_> = rows.iter().flat_map(Poly::words).copied().collect();
        assert_eq!(ring.combine_rows(&flat, 19, weights.words()), sum);
        let matrix = Matrix::new(ring, flat, 19);
        assert_eq!(matrix.combine(weights.words()), sum);
        let first = weights.coefficient(0);
        assert_eq!(matrix.combine(first.words()), ring.mul(&rows[0], &first));
    });
}

#[test]
fn gcds_and_inverses_hold_on_both_sides_of_the_half_gcd_crossover() {
    Processor::on_every_tier(|| {
        let mut random = SplitMix::new(5);
        for field in fields() {
            for degree in [1, 2, 9, 40, if field.is_word() { 2100 } else { 100 }] {
                let (a, common) =
                    (monic(&field, degree, &mut random), monic(&field, 3, &mut random));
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
    });
}

#[test]
fn packed_binary_polynomials_match_unpacked_ones() {
    Processor::on_every_path(|| {
        let (field, mut random) = (power_ring(2, 1), SplitMix::new(6));
        for degree in [1, 5, 32, 33, 63, 64, 65, 200] {
            let (m, a, b) = (
                monic(&field, degree, &mut random),
                field.random(degree, &mut random),
                field.random(degree, &mut random),
            );
            let [packed_m, packed_a, packed_b] = [&m, &a, &b].map(BinaryPoly::pack);
            let (quotient, remainder) = packed_a.mul(&packed_b).div_rem(&packed_m);
            assert_eq!(
                (quotient.unpack(), remainder.unpack()),
                field.div_rem(&field.mul(&a, &b), &m)
            );
            assert_eq!(BinaryModulus::new(packed_m.clone()).mul(&packed_a, &packed_b), remainder);
            assert_eq!(Some(packed_m.gcd(&packed_a).unpack()), field.gcd(&m, &a));
            assert_eq!(packed_m.derivative().unpack(), field.derivative(&m));
            assert_eq!(packed_m.mul(&packed_m).square_root(), packed_m);
        }
    });
}

#[test]
fn long_word_products_match_the_schoolbook() {
    Processor::on_every_path(|| {
        let mut random = SplitMix::new(7);
        for m in [2, 3, 17, 101, 4093, 1 << 15, 1 << 24, (1 << 49) - 1, (1 << 63) - 1] {
            let ring = Ring::word(m).unwrap();
            // Where the sums just fill 16, 21 or 32 bits, and beside that.
            for (len, other) in [(3, 70), (65, 97), (209, 210), (210, 300), (255, 257), (256, 256)]
            {
                let largest = |len| ring.from_coordinates(vec![-1; len]);
                for [a, b] in
                    [[len, other].map(largest), [len, other].map(|n| ring.random(n, &mut random))]
                {
                    let mut expected = vec![0; a.len() + b.len()];
                    for (i, &x) in a.words().iter().enumerate() {
                        for (sum, &y) in expected[i..].iter_mut().zip(b.words()) {
                            *sum = ((u128::from(x) * u128::from(y) + u128::from(*sum))
                                % u128::from(m)) as u64;
                        }
                    }
                    assert_eq!(ring.mul(&a, &b), Poly::from_words(1, &expected), "mod {m}, {len}");
                }
            }
        }
    });
}

#[test]
fn a_modulus_gives_the_same_products_before_and_after_its_shortcuts() {
    on_every_ring(|ring, random| {
        let degrees: &[usize] = if ring.is_word() {
            &[1, 5, 33, 64]
        } else {
            if ring.width() < 12 { &[2, 9] } else { &[4] }
        };
        for &degree in degrees {
            let (f, b) = (monic(ring, degree, random), ring.random(degree, random));
            let modulus = Modulus::new(ring, f.clone());
            let (multiplier, mut power) = (modulus.multiplier(&b), ring.one());
            for _ in 0..9 {
                let product = ring.mul(&power, &b);
                let expected = ring.rem(&product, &f);
                assert_eq!(modulus.mul(&power, &b), expected);
                assert_eq!(modulus.mul_by(&power, &multiplier), expected);
                let shifted = product.times_x_power(1);
                assert_eq!(modulus.rem(shifted.clone()), ring.rem(&shifted, &f));
                power = expected;
            }
            let pow = |base: &Poly, n: u64| modulus.pow(base, &n.into(), &Options::new()).unwrap();
            assert_eq!((pow(&b, 0), pow(&b, 9)), (ring.one(), power));
            assert_eq!(pow(&ring.x(), 37), ring.rem(&ring.one().times_x_power(37), &f));
            if ring.width() <= 2 {
                assert_eq!(pow(&b, 301 * 455), pow(&pow(&b, 301), 455));
            }
        }
    });
}

#[test]
fn series_are_inverted_exactly_when_their_constant_term_is() {
    let mut random = SplitMix::new(9);
    for (base, len) in [(power_ring(2, 1), 1000), (power_ring(5, 3), 77), (power_ring(3, 50), 6)] {
        let ring = base.extension(&base.one().times_x_power(len));
        let multiple = ring.mul(&ring.random(1, &mut random), &ring.from_coordinates([0, 1]));
        let unit = ring.add(&multiple, &ring.integer(7));
        assert_eq!(ring.mul(&ring.invert(&unit).unwrap(), &unit), ring.one());
        assert_eq!(ring.invert(&multiple), None);
    }
}

#[test]
fn a_long_product_can_be_interrupted_and_leaves_the_ring_sound() {
    let (ring, token) = (power_ring(5, 300_000), CancelToken::new());
    let options = Options::new().with_cancel_token(token.clone());
    token.cancel();
    let square = || ring.mul(&ring.from_coordinates([-1, -1]), &ring.from_coordinates([-1, -1]));
    let stopped = crate::interrupt::interruptible(&options, square);
    assert_eq!(stopped.map_err(|error| error.kind()).err(), Some(ErrorKind::Cancelled));
    assert_eq!(square(), ring.from_coordinates([1, 2, 1]));
}

#[test]
fn powers_of_constants_match_malachite() {
    Processor::on_every_tier(|| {
        let mut random = SplitMix::new(10);
        let exponent = (Natural::from(0x9e37_0001u32) << 70u32) + Natural::from(12u32);
        for bits in [60u64, 255, 257, 311, 312, 320, 415, 416, 832, 1000] {
            let m = (Natural::from(1u32) << bits) - Natural::from(3u32);
            let ring = Ring::integers_mod(&m);
            for base in [ring.random(1, &mut random), ring.integer(-2)] {
                let natural = Natural::from_limbs_asc(base.words());
                let expected = ring.integer(natural.mod_pow(&exponent, &m));
                assert_eq!(ring.pow_natural(&base, &exponent), expected, "{bits} bits");
            }
        }
    });
}
