//! Refusals, limits and cancellation.

use std::time::Duration;

use local_extensions::{
    CancelToken, ErrorKind, Extension, FieldOptions, Limits, LocalField, Options, Result, identify,
    identify_with,
};

use crate::common::*;
use crate::samples::*;

#[test]
fn a_constant_has_no_field_and_zero_is_refused() {
    is_plain_data::<Extension>();
    assert!(identify(&padic(3).polynomial([6])).unwrap().is_empty());
    assert_eq!(refusal(identify(&padic(3).polynomial([0]))), Some(ErrorKind::Invalid));
}

#[test]
fn arguments_over_another_field_are_refused() {
    let (field, other) = (field_over(&padic(2), "x^2 + 2"), field_over(&padic(3), "x^2 + 3"));
    let invalid = Some(ErrorKind::Invalid);
    assert_eq!(refusal(field.is_isomorphic(&other)), invalid);
    assert_eq!(refusal(field.embeds_in(&other)), invalid);
    assert_eq!(refusal(field.image(&padic(3).polynomial([0, 1]), 5)), invalid);
    assert_eq!(refusal(field.preimage(&other.root(5).unwrap(), 5)), invalid);
    assert_eq!(refusal(field.root(0)), invalid);
    assert_eq!(refusal(field.preimage(&field.root(5).unwrap(), 6)), Some(ErrorKind::Precision));
}

#[test]
fn the_limit_on_the_degree_of_a_field_binds_only_wild_ones() {
    let mut limits = Limits::default();
    limits.max_field_degree = 7;
    let options = Options::new().with_limits(limits);
    let refusal_of = |text| refusal(identify_with(&padic(2).parse(text).unwrap(), &options));
    assert_eq!([refusal_of("x^8 + 2"), refusal_of("x^9 + 2")], [Some(ErrorKind::Limit), None]);
    let field = field_over(&padic(2), "x^2 + 2");
    assert_eq!(refusal(field.root(u64::MAX)), Some(ErrorKind::Limit));
}

#[test]
fn one_field_past_the_limits_refuses_the_job() {
    let error = identify(&padic(2).parse("x^10000 - 1").unwrap()).unwrap_err();
    assert!(error.to_string().contains("the degree of the field is 2000"), "{error}");
}

#[test]
fn a_deep_field_in_characteristic_p_is_answered_or_refused_by_its_size() {
    let base = LocalField::new(2, &FieldOptions::new().with_place("t")).unwrap();
    let f = base.parse("x^2 + t^20000*x + t").unwrap();
    assert_eq!(identify(&f).unwrap()[0].discriminant_exponent(), Some(40000));
    // One element of O_L to the digits that matter has 5 million bits, and many are held.
    let mut limits = Limits::default();
    limits.max_size_bits = 50_000_000;
    let options = Options::new().with_limits(limits);
    assert_eq!(refusal(identify_with(&f, &options)), Some(ErrorKind::Limit));
}

/// The error of `work`, which is cancelled from another thread once it is well under way.
fn cancelled_later<T>(work: impl FnOnce(&Options) -> Result<T>) -> Option<ErrorKind> {
    let token = CancelToken::new();
    let options = Options::new().with_cancel_token(token.clone());
    std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(Duration::from_millis(300));
            token.cancel();
        });
        work(&options).err().map(|error| error.kind())
    })
}

#[test]
fn cancellation_stops_every_search() {
    // Each search has 40,000 levels, and would take minutes. What comes before it is short.
    let base = LocalField::new(2, &FieldOptions::new().with_place("t")).unwrap();
    let dense = base.parse("x^2 + t^20000*x + t/(1 + t + t^3)").unwrap();
    let field = field_over(&base, "x^2 + t^20000*x + t");
    let cancelled = Some(ErrorKind::Cancelled);
    assert_eq!(cancelled_later(|options| identify_with(&dense, options)), cancelled);
    assert_eq!(cancelled_later(|options| field.is_isomorphic_with(&field, options)), cancelled);
    assert_eq!(cancelled_later(|options| field.embeds_in_with(&field, options)), cancelled);
    assert_eq!(cancelled_later(|options| field.root_with(10, options)), cancelled);
}
