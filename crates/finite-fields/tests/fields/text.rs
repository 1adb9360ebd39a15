//! Parsing and serializing.

use finite_fields::{ErrorKind, FiniteField};

use crate::fields;

#[test]
fn what_prints_reads_back() {
    for field in fields() {
        for a in field.random_elements(3).take(10) {
            assert_eq!(field.parse_element(&a.to_string()), Ok(a));
        }
    }
}

#[test]
fn expressions_are_evaluated() {
    let f9 = FiniteField::conway(3, 2).unwrap();
    for (text, expected) in [
        (" -x^2 - -1 ", "2*x^2 + 1"),
        ("2*-T**(3)/z0^-1", "z0*x^3"),
        ("(x + 1)*(x - 1) + 0*x^9", "x^2 + 2"),
        ("z0^800000000000000000000000000001 + 0^80000000000000000000000 + 0^0", "z0 + 1"),
        ("(x - x + 2)^-1", "2"),
    ] {
        assert_eq!(f9.parse(text).unwrap().to_string(), expected, "{text}");
    }
}

#[test]
fn faults_have_a_kind_and_a_place() {
    use ErrorKind::{Invalid, Limit, Parse};
    let f9 = FiniteField::conway(3, 2).unwrap();
    let nested = "(".repeat(100_000);
    for (text, kind, position) in [
        ("", Parse, 1),
        ("é + y", Parse, 5),
        ("2 x", Parse, 3),
        ("(x + 1", Parse, 7),
        ("x^y", Parse, 3),
        ("x^2^3", Parse, 4),
        ("x + z1", Parse, 5),
        ("1/3", Invalid, 2),
        ("x^-1", Invalid, 2),
        ("x^99999999999999999999999", Limit, 2),
        ("x^600000*x^600000", Limit, 9),
        (&nested, Limit, 201),
    ] {
        let error = f9.parse(text).unwrap_err();
        assert_eq!((error.kind(), error.position()), (kind, Some(position)), "{text:.40}");
    }
    assert_eq!(f9.parse_element("x").unwrap_err().kind(), Parse);
}

#[cfg(feature = "serde")]
mod serialized {
    use finite_fields::{FieldElement, FiniteField};
    use serde_json::{from_str, to_string};

    const F9: &str = r#"{"prime":"3","moduli":[[["1"],["0"],["1"]]]}"#;

    #[test]
    fn the_forms_are_stable() {
        let f9: FiniteField = from_str(F9).unwrap();
        assert_eq!(to_string(&f9).unwrap(), F9);
        assert_eq!(
            to_string(&f9.parse_element("2*z0").unwrap()).unwrap(),
            format!(r#"{{"field":{F9},"coordinates":["0","2"]}}"#)
        );
        assert_eq!(
            to_string(&f9.parse("x + z0").unwrap()).unwrap(),
            format!(r#"{{"field":{F9},"coefficients":[["0","1"],["1","0"]]}}"#)
        );
    }

    #[test]
    fn everything_reads_back() {
        for field in crate::fields() {
            let elements: Vec<_> =
                field.random_elements(4).take(3).chain([field.element(0)]).collect();
            let all =
                (field.polynomial_from(&elements).unwrap(), field.polynomial([0]), elements, field);
            assert_eq!(all, from_str(&to_string(&all).unwrap()).unwrap());
        }
    }

    #[test]
    fn what_is_no_field_or_element_is_refused() {
        for (from, to) in
            [(r#""3""#, r#""9""#), (r#""3""#, r#""5""#), (r#""3""#, r#""""#), ("prime", "p")]
        {
            assert!(from_str::<FiniteField>(&F9.replace(from, to)).is_err(), "{to}");
        }
        for coordinates in [r#"["1"]"#, r#"["1","3"]"#, r#"["1","-1"]"#, r#"["1","1","0"]"#] {
            let text = format!(r#"{{"field":{F9},"coordinates":{coordinates}}}"#);
            assert!(from_str::<FieldElement>(&text).is_err(), "{coordinates}");
        }
    }
}
