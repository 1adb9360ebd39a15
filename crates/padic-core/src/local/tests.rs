//! One suite for every local ring.

use finite_rings::internals::SplitMix;

use super::Completion;
use crate::{FieldOptions, LocalField};

fn test_fields() -> Vec<Completion> {
    let plain = FieldOptions::new;
    let fields = [
        (2, plain()),
        (5, plain()),
        (u64::MAX - 58, plain()),
        (3, plain().with_unramified("a^2 + 1")),
        (3, plain().with_eisenstein("b^3 + 3*b - 6")),
        (5, plain().with_eisenstein("b + 10")),
        (2, plain().with_unramified("a^2 + a + 1").with_eisenstein("b^2 + 2*b + 2*a")),
        (2, plain().with_place("t")),
        (5, plain().with_place("t + 2")),
        (3, plain().with_place("t^2 + 1")),
        (2, plain().with_unramified("a^2 + a + 1").with_place("1/t")),
        (3, plain().with_place("t + 1").with_eisenstein("b^3 + (t + 1)*b - t - 1")),
    ];
    fields
        .into_iter()
        .map(|(p, options)| LocalField::new(p, &options).unwrap().completion)
        .collect()
}

#[test]
fn valuations_shifts_and_reductions_fit_together() {
    let mut random = SplitMix::new(1);
    for field in test_fields() {
        for (low, high) in [(1, 2), (3, 11), (1, 28), (28, 55), (20, 70), (12, 130), (150, 400)] {
            let (coarse, fine) = (field.at(low), field.at(high));
            let a = fine.add(&fine.random(3, &mut random), &fine.x().times_x_power(2));
            let b = fine.random(2, &mut random);
            assert_eq!(
                coarse.reduce(&fine.mul(&a, &b)),
                coarse.mul(&coarse.reduce(&a), &coarse.reduce(&b))
            );

            let digits = high - low;
            let raised = fine.shift(&a, digits as i64);
            let power = fine.pow(&fine.import(&[field.global().uniformizer()]), digits);
            assert_eq!(fine.export(&raised), fine.export(&fine.mul(&a, &power)));
            assert_eq!(fine.valuation(&raised), Some(digits));
            assert_eq!(field.valuation(&raised, digits), None);
            assert_eq!(field.exact_valuation(&fine.export(&raised)), Some(digits));
            let lowered = coarse.shift(&raised, -(digits as i64));
            assert_eq!(coarse.export(&lowered), coarse.export(&coarse.reduce(&a)));

            assert_eq!(fine.valuation(&fine.sub(&fine.import(&fine.export(&a)), &a)), None);
            let residue = field.residue(&a);
            assert_ne!(fine.valuation(&fine.sub(&fine.lift(&residue), &a)), Some(0));
            let unit = fine.add(&fine.one(), &fine.shift(&b.coefficient(0), 1));
            let product = fine.mul(&unit, &fine.invert_unit(&unit).unwrap());
            assert_eq!(fine.valuation(&fine.sub(&product, &fine.one())), None);
            assert_eq!(fine.invert_unit(&raised.leading()), None);
        }
    }
}

#[test]
fn the_least_valuation_is_found_in_any_coefficient_under_any_cap() {
    for field in test_fields() {
        for precision in [9, 40, 90, 200] {
            let ring = field.at(precision);
            for least in (0..precision - 1).step_by(7).chain([27, 54].map(|v| v % (precision - 1)))
            {
                let term = |digits: u64, i| ring.shift(&ring.one(), digits as i64).times_x_power(i);
                for (low, high) in [(0, 1), (1, 0)] {
                    let a = ring.sub(&term(least + 1, high), &term(least, low));
                    for cap in [1, least, least + 1, precision] {
                        assert_eq!(field.valuation(&a, cap), (least < cap).then_some(least));
                    }
                }
            }
        }
    }
}

#[test]
fn least_residues_are_what_the_ring_exports() {
    let mut random = SplitMix::new(2);
    for field in test_fields() {
        let (global, short) = (field.global(), field.at(3));
        let mut elements =
            short.export(&short.add(&short.random(2, &mut random), &short.x().times_x_power(1)));
        for _ in 0..2 {
            for precision in [1, 2, 40, 700] {
                let ring = field.at(precision);
                assert_eq!(
                    field.least_residues(&elements, precision),
                    ring.export(&ring.import(&elements))
                );
            }
            elements[0] = global.sub(&elements[0], &global.pow(&global.uniformizer(), 5));
        }
        // No ring of this precision would fit in memory.
        let five = [global.integer(5), global.integer(1)];
        assert_eq!(field.least_residues(&five, 1 << 50), five);
    }
}

#[test]
fn kept_rings_belong_to_their_own_field_and_precision() {
    let fields = test_fields();
    for precision in (1..600).step_by(64).chain((1..600).step_by(32)) {
        for field in &fields {
            let ring = field.fork().at(precision);
            let power = ring.pow(&ring.import(&[field.global().uniformizer()]), precision - 1);
            assert_eq!(ring.valuation(&power), Some(precision - 1));
            // A new thread has kept nothing.
            let fresh =
                std::thread::scope(|scope| scope.spawn(|| field.fork().at(precision)).join());
            assert!(*ring == *fresh.unwrap());
        }
    }
}

#[test]
fn a_lattice_gives_coordinates_and_determinants() {
    let field = crate::LocalField::padic(3).unwrap();
    let ring = field.completion().at(10);
    let vector = |entries: [i64; 3]| ring.import(field.polynomial(entries).numerator());
    let span = |rows: &[[i64; 3]]| {
        let vectors = rows.iter().copied().map(vector);
        super::lattice::Lattice::new(&ring, vectors, &crate::Options::new()).unwrap()
    };
    let full = span(&[[2, 3, 1], [1, 0, 3], [0, 1, 9]]).unwrap();
    assert_eq!(*full.determinant(), vector([-32, 0, 0]));
    assert_eq!(full.coordinates(vector([8, 14, -10])), vector([5, -2, -1]));
    assert_eq!(
        *span(&[[3, 0, 0], [0, 0, 9], [1, 6, 3]]).unwrap().determinant(),
        vector([-162, 0, 0])
    );
    let plane = span(&[[1, 0, 1], [2, 0, 1]]).unwrap();
    assert_eq!(plane.coordinates(vector([7, 0, 4])), vector([1, 3, 0]));
    assert!(span(&[[1, 2, 3], [2, 4, 6]]).is_none());
}
