use std::fmt::Display;
use std::hash::Hash;
use std::time::Instant;

use padic_core::{
    CancelToken, Element, Error, ErrorKind, FieldOptions, Integer, Limits, LocalField, Natural,
    Options, Polynomial, Progress, Result, Stage, is_prime, parse_integer,
};

use crate::{Value, cancelled, refusal};

implements!(ErrorKind, Stage: [Value + Copy + Eq + Hash]);
implements!(Error: [Value + Eq + std::error::Error + 'static]);
implements!(Limits: [Value + Copy + Eq + Default]);
implements!(Progress: [Value + Copy + Eq]);
implements!(CancelToken: [Value + Default]);
implements!(Options: [Clone + Default]);
implements!(FieldOptions: [Value + Eq + Default]);
implements!(Element: [Value + Ord + Hash + Default]);
implements!(LocalField, Polynomial: [Clone + Eq + Display]);
implements!(Integer, Natural: [Value + Ord + Hash + Display]);

#[test]
fn errors() {
    use ErrorKind::{Cancelled, Internal, Invalid, Limit, Parse, Precision, Timeout};
    let kinds = [Parse, Invalid, Limit, Precision, Timeout, Cancelled, Internal];
    let names: [&'static str; 7] = kinds.map(ErrorKind::name);
    assert_eq!(
        names,
        ["parse", "invalid", "limit", "precision", "timeout", "cancelled", "internal"]
    );
    assert_eq!(kinds.map(|kind| kind as u8), [0, 1, 2, 3, 4, 5, 6]);

    let error: Error = Error::invalid("no").in_context("poly");
    assert_eq!(error, Error::new(Invalid, String::from("poly: no")));
    assert_eq!((error.kind(), error.position()), (Invalid, None::<usize>));
    assert_eq!(error.to_string(), "poly: no");
    let error = LocalField::padic(5).unwrap().parse("x + ?").unwrap_err();
    assert_eq!((error.kind(), error.position()), (Parse, Some(5)));
}

#[test]
fn integers() -> Result<()> {
    let n: Integer = parse_integer("2^61 - 1", &Limits::default())?;
    assert_eq!(n, (1u64 << 61) - 1);
    assert!(is_prime(&Natural::from((1u64 << 61) - 1)) && !is_prime(&Natural::from(91u32)));
    Ok(())
}

#[test]
fn limits_and_options() -> Result<()> {
    let mut limits = Limits::default();
    limits.max_degree = 50usize;
    limits.max_size_bits = 1u64 << 20;
    limits.max_expression_bits = 1u64 << 20;
    limits.max_nesting = 10usize;
    limits.max_prime_bits = 4u64;
    limits.max_field_degree = 8usize;
    assert_eq!(refusal(LocalField::padic(5)?.parse_with("x^51", &limits)), Some(ErrorKind::Limit));
    let options: Options = Options::new().with_limits(limits).with_one_thread(true);
    assert_eq!(options.limits(), &limits);
    let large = LocalField::new_with(101, &FieldOptions::new(), &options);
    assert_eq!(refusal(large), Some(ErrorKind::Limit));

    let token = CancelToken::new();
    assert!(!token.is_cancelled());
    token.clone().cancel();
    assert!(token.is_cancelled());
    let field = FieldOptions::new().with_unramified("a^8 + a^4 + a^3 + a + 1");
    assert_eq!(refusal(LocalField::new_with(2, &field, &cancelled())), Some(ErrorKind::Cancelled));
    let late = Options::new().with_deadline(Instant::now());
    assert_eq!(refusal(LocalField::new_with(2, &field, &late)), Some(ErrorKind::Timeout));

    let stages = [Stage::Residual, Stage::Squarefree, Stage::Montes, Stage::Lifting];
    assert_eq!(stages.map(|stage| stage as u8), [0, 1, 2, 3]);
    Ok(())
}

#[test]
fn fields() -> Result<()> {
    let q5: LocalField = LocalField::padic(Integer::from(5))?;
    assert_eq!(q5, LocalField::new(5u64, &FieldOptions::default())?);
    let prime: &Natural = q5.prime();
    assert_eq!(*prime, 5u32);
    assert!(q5.is_q_p() && !q5.is_function_field());
    assert_eq!(refusal(LocalField::padic(15)), Some(ErrorKind::Invalid));

    let tower = FieldOptions::new().with_unramified("a^2 + 2").with_eisenstein("b^3 - 5");
    let tower = LocalField::new(5, &tower)?;
    assert_eq!((tower.is_q_p(), tower.unramified_degree()), (false, 2usize));
    assert_eq!(tower.uniformizer(), tower.parse("b")?);
    assert_eq!(tower.parse("a^2 + b^3")?, tower.polynomial([3]));

    let laurent = LocalField::new(2, &FieldOptions::new().with_place(String::from("t")))?;
    assert!(laurent.is_function_field());
    assert_eq!(laurent.parse("(x + t)^2")?.to_string(), "x^2 + t^2");
    Ok(())
}

#[test]
fn polynomials() -> Result<()> {
    let q5 = LocalField::padic(5)?;
    let f: Polynomial = q5.parse("y^2 + 1/2")?;
    let parts: (&LocalField, &str, usize) = (f.field(), f.variable(), f.degree());
    assert_eq!(parts, (&q5, "y", 2));
    assert!(f.is_monic() && f.is_exact() && !f.is_zero());
    assert_eq!(f.coefficient(0), q5.parse("1/2")?);
    assert_eq!(f.integer_coefficients(), None::<Vec<Integer>>);

    let (numerator, denominator): (&[Element], &Element) = (f.numerator(), f.denominator());
    assert!(numerator[0].is_one() && numerator[1].is_zero() && numerator[0] < numerator[2]);
    assert_eq!(numerator[1], Element::default());
    assert_eq!(denominator.to_integer(), Some(Integer::from(2)));
    let coordinates: &[Integer] = denominator.coordinates();
    assert_eq!(coordinates, [2]);

    let inexact = q5.parse("x + 1 + O(5^3)")?;
    assert_eq!([0, 1].map(|i| inexact.coefficient_precision(i)), [Some(3i64), None]);

    let (g, h) = (q5.polynomial([1, 1]), q5.polynomial(vec![Integer::from(-1), Integer::from(1)]));
    assert_eq!(g.try_add(&h)?, q5.parse("2*x")?);
    assert_eq!(g.try_sub(&h)?, q5.parse("[2]")?);
    assert_eq!(g.try_mul(&h)?.to_string(), "x^2 - 1");
    assert_eq!(g.try_rem(&h)?.integer_coefficients(), Some(vec![Integer::from(2)]));
    let foreign = LocalField::padic(7)?.polynomial([1]);
    assert_eq!(refusal(g.try_add(&foreign)), Some(ErrorKind::Invalid));
    Ok(())
}
