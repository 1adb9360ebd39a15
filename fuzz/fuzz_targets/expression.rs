//! Over every kind of field, any text is read or refused, and what is read prints and reads back.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use local_extensions::base_field;
use padic_core::internals::reading::parse_quotient;
use padic_core::{ErrorKind, FieldOptions, Limits, LocalField, parse_integer};

static FIELDS: LazyLock<Vec<LocalField>> = LazyLock::new(|| {
    let (plain, f4) = (FieldOptions::new, || FieldOptions::new().with_unramified("a^2 + a + 1"));
    [
        (5, plain()),
        (2, f4()),
        (3, plain().with_eisenstein("b^3 + 3")),
        (2, f4().with_eisenstein("b^2 + 2*a*b + 2")),
        (3, plain().with_place("t")),
        (3, plain().with_place("t^2 + 1")),
        (5, plain().with_place("1/t")),
        (2, f4().with_place("t + a")),
        (2, f4().with_place("1/t")),
        (3, plain().with_place("t").with_eisenstein("b^2 - t")),
        (2, plain().with_extension("2*a^2 + a + 1").with_at("a + 1")),
        (3, plain().with_extension("t^2 + 3").with_extension("b^2 - t")),
    ]
    .map(|(p, field)| base_field(p, &field).unwrap())
    .into()
});

fuzz_target!(|text: &str| {
    let mut limits = Limits::default();
    (limits.max_degree, limits.max_expression_bits) = (200, 1 << 15);
    let _ = parse_integer(text, &limits);
    let named = FieldOptions::new().with_unramified("x^2 + 1").with_eisenstein("y^2 - 3");
    let _ = named.with_extension(text).for_polynomial(text);
    let _ = FieldOptions::new().with_place("x").for_polynomial(text);
    for field in FIELDS.iter() {
        if let Ok((_, Some(denominator))) = parse_quotient(field, text, &limits) {
            assert!(!denominator.is_zero());
        }
        match field.parse_with(text, &limits) {
            Ok(poly) => assert_eq!(field.parse(&poly.to_string()), Ok(poly)),
            Err(error) if error.kind() == ErrorKind::Limit => {}
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Parse);
                assert!((1..=text.chars().count() + 1).contains(&error.position().unwrap()));
            }
        }
    }
});
