//! Refusals, limits and cancellation.

use local_extensions::{
    CancelToken, ErrorKind, Extension, Limits, Options, identify, identify_with,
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
fn cancellation_stops_every_search() {
    let (token, field) = (CancelToken::new(), field_over(&padic(2), "x^8 + 2"));
    let options = Options::new().with_cancel_token(token.clone());
    token.cancel();
    let cancelled = Some(ErrorKind::Cancelled);
    assert_eq!(refusal(identify_with(field.canonical().unwrap(), &options)), cancelled);
    assert_eq!(refusal(field.is_isomorphic_with(&field, &options)), cancelled);
    assert_eq!(refusal(field.embeds_in_with(&field, &options)), cancelled);
    assert_eq!(refusal(field.root_with(10, &options)), cancelled);
}
