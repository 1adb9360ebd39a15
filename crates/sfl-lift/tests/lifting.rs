//! All the ways to lift one factor agree with factoring, and with themselves when resumed.

mod common;

use common::*;
use sfl_lift::montes::{Type, approximations};
use sfl_lift::{Algorithm, ErrorKind, Factor, HenselLift, Lift, Polynomial, factor};

fn monic_squarefree(case: &mut Case) -> Polynomial {
    loop {
        let members = case.cluster(4, 6);
        let (exact, digits) = (product(members.iter().map(|(g, _)| g)), case.pick(1..=60));
        let f = add(&exact, &mul(&case.pi(digits as i64), &case.poly(exact.degree(), 1)));
        case.note("f", &f);
        if approximations(&f).is_ok() {
            return f;
        }
    }
}

#[test]
fn full_short_and_resumed_lifts_agree_with_factoring() {
    for_each_case(4, |case| {
        let (f, precision) = (monic_squarefree(case), case.precision());
        let mut lifted = Vec::new();
        for approximation in approximations(&f).unwrap().factors() {
            let starts = [
                Lift::from_approximation(approximation, Algorithm::Full),
                Lift::from_approximation(approximation, Algorithm::Short),
                Lift::new(&f, &approximation.poly()).unwrap(),
            ];
            let expected = starts[0].clone().to_precision(precision).unwrap();
            for mut lift in starts {
                assert_eq!(lift.clone().to_precision(precision).unwrap(), expected);
                for _ in 0..2 {
                    let other = case.pick(1..=precision as usize + 9) as u64;
                    let found = lift.to_precision(other).unwrap();
                    assert!(same_factor(found.poly(), expected.poly(), other.min(precision)));
                }
                assert_eq!(lift.to_precision(precision).unwrap(), expected);
            }
            lifted.push(expected);
        }
        assert!(pair_off(&lifted, factor(&f, precision).unwrap().factors(), Factor::eq));
    });
}

#[test]
fn a_near_copy_singles_out_any_known_factor() {
    for_each_case(4, |case| {
        let (f, known) = case.known_product();
        let (own, precision) = (&known[case.pick(0..=known.len() - 1)], case.precision());
        let pole = content(&own.poly.coefficient(own.poly.degree())).unwrap();
        let error = mul(&case.pi(200), &case.poly(1, 1));
        let approximation = add(&mul(&own.poly, &case.pi(-pole)), &error);
        case.note("approximation", &approximation);
        let found = Lift::new(&f, &approximation).unwrap().to_precision(precision).unwrap();
        assert!(same_factor(found.poly(), &own.poly, precision), "{found:?}");
        assert_eq!(found.multiplicity(), own.multiplicity);
    });
}

#[test]
fn direct_and_hensel_lifts_agree_with_factoring() {
    for_each_case(4, |case| {
        let (cofactor, degree) = (monic_squarefree(case), case.pick(1..=4));
        let is_simple = |phi: &Polynomial| Type::new(phi).is_ok_and(|t| t.ord(&cofactor) == Ok(0));
        let candidates = (0..).map(|attempt| case.monic(degree + attempt / 20, 2));
        let phi = candidates.into_iter().find(is_simple).unwrap();
        let f = add(&mul(&phi, &cofactor), &mul(&case.pi(1), &case.poly(cofactor.degree(), 2)));
        case.note("f", &f);
        let precision = case.precision();
        let answer = factor(&f, precision).unwrap();
        let expected = answer.factors().iter().find(|g| same_factor(g.poly(), &phi, 1)).unwrap();

        let mut direct = Lift::direct(&mul(&f, &case.scalar(2)), &phi).unwrap();
        let mut hensel = HenselLift::new(&f, &phi).unwrap();
        let fresh = hensel.clone().to_precision(precision).unwrap();
        let first = case.precision();
        assert_eq!(
            *direct.to_precision(first).unwrap().poly(),
            hensel.to_precision(first).unwrap().0
        );
        assert_eq!(direct.to_precision(precision).unwrap(), *expected);
        assert_eq!(hensel.to_precision(precision).unwrap(), fresh);
        assert_eq!(fresh.0, *expected.poly());
        assert!(agree(&mul(&fresh.0, &fresh.1), &f, precision));
        let swapped = HenselLift::new(&f, &cofactor).unwrap().to_precision(precision).unwrap();
        assert_eq!((swapped.1, swapped.0), fresh);
    });
}

#[test]
fn an_approximation_that_singles_out_nothing_is_invalid() {
    for_each_case(1, |case| {
        let (x, invalid) = (case.x(1), Some(ErrorKind::Invalid));
        let twins = mul(&add(&x, &case.pi(5)), &add(&x, &case.pi(6)));
        let between = add(&x, &case.pi(4));
        let ramified = add(&case.x(2), &case.pi(1));
        for bad in
            [&between, &ramified, &twins, &mul(&x, &case.pi(1)), &case.x(0), &case.parse("0")]
        {
            assert_eq!(refusal(Lift::new(&twins, bad)), invalid, "{bad}");
            assert_eq!(refusal(Lift::direct(&twins, bad)), invalid, "{bad}");
            assert_eq!(refusal(HenselLift::new(&twins, bad)), invalid, "{bad}");
        }
        assert_eq!(refusal(Lift::new(&ramified, &x)), invalid);
        assert_eq!(refusal(Lift::new(&twins, &x).unwrap().to_precision(0)), invalid);
    });
}
