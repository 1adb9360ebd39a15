//! Classical fields, refusals, and what is and is not computed.

#[path = "../../padic-core/tests/common/mod.rs"]
mod common;

use std::sync::{Arc, Mutex};

use common::{is_plain_data, refusal};
use prime_ideals::{
    CancelToken, Decomposition, ErrorKind, FieldOptions, FiniteField, Limits, LocalField, Options,
    Polynomial, PrimeIdeal, Stage, decompose, decompose_with,
};

fn over(p: u32, text: &str) -> Polynomial {
    LocalField::padic(p).unwrap().parse(text).unwrap()
}

/// Each (e, f), the index and the valuation of the discriminant.
fn summary(f: &Polynomial) -> (Vec<(usize, usize)>, u64, Option<u64>) {
    let above = decompose(f).unwrap();
    let primes = above.primes().iter().map(|prime| (prime.e(), prime.f())).collect();
    (primes, above.index(), above.discriminant_valuation().unwrap())
}

#[test]
fn classical_number_fields() {
    assert_eq!(summary(&over(2, "x^3 - x^2 - 2*x - 8")), (vec![(1, 1); 3], 1, Some(0)));
    assert_eq!(summary(&over(2, "x^8 + 1")), (vec![(8, 1)], 0, Some(24)));
    assert_eq!(summary(&over(3, "x^3 - 2")), (vec![(3, 1)], 0, Some(3)));
    assert_eq!(summary(&over(3, "x^3 - 10")), (vec![(1, 1), (2, 1)], 1, Some(1)));
    assert_eq!(summary(&over(2, "x^2 - 2^21")), (vec![(2, 1)], 10, Some(3)));
}

#[test]
fn a_non_monic_polynomial_has_the_index_of_its_own_order() {
    // The discriminants are 8 and 32, and the field is Q(√2).
    assert_eq!(summary(&over(2, "2*x^2 - 1")), (vec![(2, 1)], 0, Some(3)));
    assert_eq!(summary(&over(2, "x^2 - 1/8")), (vec![(2, 1)], 1, Some(3)));
    let basis = decompose(&over(2, "8*x^2 - 1")).unwrap().integral_basis().unwrap();
    assert_eq!(basis, [over(2, "1"), over(2, "4*x")]);
}

#[test]
fn wild_and_inseparable_function_fields() {
    let field = LocalField::new(3, &FieldOptions::new().with_place("1/t")).unwrap();
    // An Artin–Schreier extension with a pole of order m has the discriminant (p − 1)(m + 1).
    assert_eq!(summary(&field.parse("x^3 - x - t^4").unwrap()).2, Some(10));
    assert_eq!(summary(&field.parse("x^3 - 1/t^4").unwrap()), (vec![(3, 1)], 3, None));
    assert_eq!(summary(&field.parse("(x^3 - 1/t)*(x^2 - 1/t)").unwrap()).2, None);
}

#[test]
fn bad_input_is_invalid() {
    let invalid = Some(ErrorKind::Invalid);
    for text in ["0", "7", "(x^2 + 1)^2*x", "(5*x + 1)^2", "x^2*(x + 1 + O(5^9))"] {
        assert_eq!(refusal(decompose(&over(5, text))), invalid, "{text}");
    }
    let [above, again] = [(); 2].map(|()| decompose(&over(5, "x^2 + 1")).unwrap());
    let (prime, x) = (&above.primes()[0], over(5, "x"));
    for element in [over(7, "x"), over(5, "x + O(5^3)")] {
        assert_eq!(refusal(prime.valuation(&element)), invalid);
        assert_eq!(refusal(prime.residue(&element)), invalid);
        assert_eq!(refusal(above.chinese_remainder(&[(prime, &element, 1)])), invalid);
    }
    assert_eq!(refusal(prime.lift_residue(&FiniteField::prime(7).unwrap().element(1))), invalid);
    assert_eq!(refusal(above.chinese_remainder(&[(prime, &x, 1), (prime, &x, 2)])), invalid);
    assert_eq!(refusal(again.chinese_remainder(&[(prime, &x, 1)])), invalid);
    assert_eq!(refusal(above.chinese_remainder(&[(prime, &x, u64::MAX)])), Some(ErrorKind::Limit));
}

#[test]
fn every_method_can_be_cancelled() {
    let (f, x, token) = (over(2, "x^3 - x^2 - 2*x - 8"), over(2, "x"), CancelToken::new());
    token.cancel();
    let (above, options) = (decompose(&f).unwrap(), &Options::new().with_cancel_token(token));
    let prime = &above.primes()[0];
    let refusals = [
        refusal(decompose_with(&f, options)),
        refusal(above.discriminant_valuation_with(options)),
        refusal(above.integral_basis_with(options)),
        refusal(above.chinese_remainder_with(&[(prime, &x, 4)], options)),
        refusal(prime.generator_with(options)),
        refusal(prime.uniformizer_with(options)),
        refusal(prime.valuation_with(&x, options)),
        refusal(prime.residue_with(&x, options)),
        refusal(prime.lift_residue_with(&prime.residue_field().element(1), options)),
    ];
    assert_eq!(refusals, [Some(ErrorKind::Cancelled); 9]);
}

#[test]
fn the_size_limit_holds_for_the_whole_basis() {
    let mut limits = Limits::default();
    limits.max_size_bits = 200_000;
    let options = &Options::new().with_limits(limits);
    let above = decompose_with(&over(3, "x^40 + 3^401"), options).unwrap();
    assert_eq!(refusal(above.integral_basis_with(options)), Some(ErrorKind::Limit));
    assert_eq!(above.integral_basis().unwrap().len(), 40);
}

#[test]
fn a_valuation_lifts_only_as_far_as_needed_and_keeps_the_lift() {
    let steps = Arc::new(Mutex::new(Vec::new()));
    let record = steps.clone();
    let options = Options::new().with_progress(move |progress| {
        if progress.stage == Stage::Lifting {
            record.lock().unwrap().push(progress.precision);
        }
    });
    let above = decompose_with(&over(5, "x^2 + 1"), &options).unwrap();
    let run = |prime: &PrimeIdeal, text: &str| {
        let valuation = prime.valuation_with(&over(5, text), &options).unwrap();
        (valuation, std::mem::take(&mut *steps.lock().unwrap()).into_iter().max())
    };
    let (p, q) = (&above.primes()[0], &above.primes()[1]);
    assert_eq!(run(p, "5^1000*(x + 1)"), (Some(1000), None));
    let (valuation, furthest) = run(p, "(x + 2)^100");
    assert_eq!(valuation, Some(100));
    assert!((101..=200).contains(&furthest.unwrap()));
    assert_eq!(run(&p.clone(), "(x + 2)^90"), (Some(90), None));
    assert_eq!(run(q, "(x + 2)^100"), (Some(0), None));
    assert!(run(q, "(x + 3)^9").1.is_some());
}

#[test]
fn public_types_are_plain_data() {
    is_plain_data::<(Decomposition, PrimeIdeal)>();
}

#[test]
fn generators_do_not_depend_on_how_the_squarefree_part_is_scaled() {
    // An inseparable factor sends f through a gcd, which gives it back times a constant.
    let field = LocalField::new(3, &FieldOptions::new().with_place("t")).unwrap();
    for constant in ["1", "-1", "1 + t", "t/(2 + t)"] {
        let f = field.parse(&format!("({constant})*(x - 1 + t^5)*((t*x - 1)^3 + t)")).unwrap();
        let above = decompose(&f).unwrap();
        for (i, prime) in above.primes().iter().enumerate() {
            let generator = prime.generator().unwrap();
            let sign = |at: &PrimeIdeal| at.valuation(&generator).unwrap().map_or(1, i64::signum);
            let signs: Vec<_> = above.primes().iter().map(sign).collect();
            assert_eq!(signs, [i64::from(i == 0), i64::from(i == 1)], "{f}");
        }
    }
}
