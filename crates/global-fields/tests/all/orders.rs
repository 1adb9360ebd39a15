//! Maximal orders of number fields.

use global_fields::{CancelToken, ErrorKind, Field, Options, Result};

use crate::random::{CASES, Random, base, field, texts};

/// Two primes that no default effort finds.
const HARD: &str = "((2^107 - 1)*(2^127 - 1))";

#[test]
fn known_fields_have_their_invariants() -> Result<()> {
    let o = &Options::new();
    let known: [(_, _, _, &[_]); 4] = [
        ("3*x - 2", "1", (1, 0), &["1"]),
        ("x^3 - x^2 - 2*x - 8", "-503", (1, 1), &["1", "x", "1/2*x^2 + 1/2*x"]),
        ("8*x^3 - 8*x^2 + 19*x - 1", "-4952", (1, 1), &["1", "4*x", "8/3*x^2 + 1/3"]),
        ("x^2/2 - 90", "5", (2, 0), &["1", "1/12*x + 1/2"]),
    ];
    for (text, discriminant, signature, basis) in known {
        let field = field(0, text);
        let order = field.maximal_order(o)?;
        assert_eq!(order.discriminant(o)?.to_string(), discriminant);
        assert_eq!(field.signature(o)?, signature);
        assert_eq!(texts(&order.basis(o)?), basis);
    }
    let at_two = field(0, "x^2 - 180").order_maximal_at(&[base(0, 1).parse("2")?], o)?;
    assert_eq!(texts(&at_two.basis(o)?), ["1", "1/4*x + 1/2"]);
    assert!(at_two.ramified(o)?.is_empty());
    Ok(())
}

#[test]
fn real_roots_are_counted_however_close_or_large() -> Result<()> {
    let wilkinson = Vec::from_iter((1..=20).map(|k| format!("(x - {k})"))).join("*") + " + 1";
    let known = [
        (&*wilkinson, 20),
        ("x^9 - 2*(1000*x - 1)^2", 3),
        ("x^8 + 2*(1000*x - 1)^2", 0),
        ("(x^3 - 10^50)^2 - 2", 2),
    ];
    for (text, real) in known {
        assert_eq!(field(0, text).signature(&Options::new())?.0, real, "{text}");
    }
    Ok(())
}

#[test]
fn the_discriminant_does_not_depend_on_the_generator() -> Result<()> {
    let o = &Options::new();
    for mut random in (0..CASES).step_by(4).map(Random::new) {
        let field = random.field();
        let other = Field::new(&random.element(&field).minimal_polynomial(o)?, o)?;
        if other.degree() == field.degree() {
            let invariants = |field: &Field| {
                Ok::<_, global_fields::Error>((
                    field.maximal_order(o)?.discriminant(o)?,
                    field.signature(o)?,
                ))
            };
            assert_eq!(invariants(&other)?, invariants(&field)?, "{field} and {other}");
        }
    }
    Ok(())
}

#[test]
fn a_composite_index_needs_no_factoring() -> Result<()> {
    let (o, cubic) = (&Options::new(), field(0, "x^3 - x - 1"));
    for generator in ["N*x + 7", "N^3*x + 5*N + 1", "(N*x + 1)/6"] {
        let generator = cubic.parse(&generator.replace('N', HARD), o)?;
        let field = Field::new(&generator.minimal_polynomial(o)?, o)?.with_effort(5);
        let order = field.maximal_order(o)?;
        assert_eq!(order.discriminant(o)?.to_string(), "-23", "{generator}");
        for element in order.basis(o)? {
            assert!(element.minimal_polynomial(o)?.denominator().is_one());
        }
    }
    Ok(())
}

#[test]
fn what_is_not_factored_is_reported_until_a_prime_is_named() -> Result<()> {
    let (o, field) = (&Options::new(), field(0, &format!("x^3 - 2*{HARD}^2")).with_effort(5));
    let order = field.maximal_order(o)?;
    let hard = field.base().parse(HARD)?.to_string();
    assert_eq!(Vec::from_iter(order.unfactored().iter().map(ToString::to_string)), [hard]);
    assert_eq!(order.ramified(o)?.len(), 2);
    assert_eq!(field.unit_ideal().basis(o).unwrap_err().kind(), ErrorKind::Limit);

    field.primes_above(&field.base().parse("2^127 - 1")?, o)?;
    let proved = field.maximal_order(o)?;
    assert!(proved.unfactored().is_empty());
    assert_eq!((proved.ramified(o)?.len(), proved.basis(o)?), (4, order.basis(o)?));
    Ok(())
}

#[test]
fn bad_input_is_refused_and_work_can_be_cancelled() -> Result<()> {
    let (o, rationals) = (&Options::new(), base(0, 1));
    let refusal = Field::new(&rationals.parse("(x^2 + 1)^2*(2*x - 1)")?, o).unwrap_err();
    assert!(refusal.to_string().ends_with("(2*x - 1)*(x^2 + 1)^2"), "{refusal}");
    let field = field(0, "x^4 - 60*x^2 + 16");
    for text in ["0", "1", "6", "1/2", "x"] {
        assert_eq!(
            field.primes_above(&rationals.parse(text)?, o).unwrap_err().kind(),
            ErrorKind::Invalid
        );
    }
    assert_eq!(field.parse("1/(x^4 - 60*x^2 + 16)", o).unwrap_err().kind(), ErrorKind::Invalid);

    let token = CancelToken::new();
    let stopping =
        Options::new().with_cancel_token(token.clone()).with_progress(move |_| token.cancel());
    assert_eq!(field.maximal_order(&stopping).unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(field.maximal_order(o).is_ok());
    Ok(())
}
