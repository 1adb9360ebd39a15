//! Arithmetic under options.

use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, Instant};

use padic_core::{
    CancelToken, ErrorKind, FieldOptions, Limits, LocalField, Options, Result, compute_with,
};

fn with_size_limit(bits: u64) -> Options {
    let mut limits = Limits::default();
    limits.max_size_bits = bits;
    Options::new().with_limits(limits)
}

#[test]
fn limits_hold_inside_the_closure_alone() {
    let third = LocalField::padic(5).unwrap().fraction(1, 3).unwrap();
    let digits = |n| third.with_precision(n).map(drop).map_err(|error| error.kind());
    let inside = compute_with(&with_size_limit(300), || {
        let raised = compute_with(&with_size_limit(3000), || Ok(digits(1000)))?;
        Ok([digits(100), raised, digits(101)])
    });
    assert_eq!(inside, Ok([Ok(()), Ok(()), Err(ErrorKind::Limit)]));
    assert_eq!(digits(2000), Ok(()));
}

#[test]
fn an_operator_gives_its_error_to_the_scope() {
    let q5 = LocalField::padic(5).unwrap();
    let quotient = compute_with(&Options::new(), || Ok(q5.integer(1) / q5.integer(0)));
    assert_eq!(quotient.unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn every_long_operation_sees_a_cancellation() {
    let field = LocalField::new(3, &FieldOptions::new().with_eisenstein("b^2 - 3")).unwrap();
    let [f, g, ball] =
        ["x^4 + 2*x + 7", "b*x^2 + 1", "3*x^3 + x + 1 + O(b^9)"].map(|f| field.parse(f).unwrap());
    let x = field.number("1 + b^3 + O(b^90)").unwrap();
    let operations: [&dyn Fn() -> Result<()>; 10] = [
        &|| (&f * &g).coefficients().map(drop),
        &|| f.try_div_rem(&g).map(drop),
        &|| ball.try_div_rem(&g).map(drop),
        &|| f.discriminant().map(drop),
        &|| f.resultant(&g).map(drop),
        &|| ball.resultant(&g).map(drop),
        &|| f.evaluate(&x).map(drop),
        &|| x.log().map(drop),
        &|| x.norm().map(drop),
        &|| field.integer(2).pow(99).map(drop),
    ];
    for (k, operation) in operations.into_iter().enumerate() {
        let token = CancelToken::new();
        let outcome = compute_with(&Options::new().with_cancel_token(token.clone()), || {
            operation().unwrap();
            token.cancel();
            operation()
        });
        assert_eq!(outcome.map_err(|error| error.kind()), Err(ErrorKind::Cancelled), "{k}");
    }
}

#[test]
fn a_deadline_stops_one_long_operation() {
    let x = LocalField::padic(5).unwrap().number("5 + O(5^3000000)").unwrap();
    let options = Options::new().with_deadline(Instant::now() + Duration::from_millis(50));
    assert_eq!(compute_with(&options, || x.exp()).unwrap_err().kind(), ErrorKind::Timeout);
}

#[test]
fn comparisons_do_not_depend_on_the_limits() {
    let q5 = LocalField::padic(5).unwrap();
    let (third, ball) = (q5.fraction(1, 3).unwrap(), q5.number("1/3 + O(5^200)").unwrap());
    let (f, hasher) = (q5.parse("x + 1/3 + O(5^200)").unwrap(), RandomState::new());
    let inside =
        compute_with(&with_size_limit(10), || Ok((ball.contains(&third), hasher.hash_one(&f))));
    assert_eq!(inside, Ok((true, hasher.hash_one(&f))));
}
