//! The stored forms. The texts here are what earlier releases wrote: add to them, and change none.

use std::fmt::Debug;

use padic_core::{FieldOptions, LocalField, Number, Polynomial};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::balls::*;
use crate::fields::for_each_case;

#[track_caller]
fn assert_form<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T, form: &str) {
    assert_eq!(serde_json::to_string(value).unwrap(), form);
    assert_eq!(serde_json::from_str::<T>(form).unwrap(), *value);
}

#[test]
fn the_forms_stay_as_they_are() {
    let q5 = field(5, "", "");
    assert_form(&q5, r#"{"prime":"5"}"#);
    assert_form(
        &field(2, "a^2 + a + 1", "b^2 - 2*a"),
        r#"{"prime":"2","unramified":"a^2 + a + 1","eisenstein":"b^2 - 2*a"}"#,
    );
    let at_infinity = LocalField::new(3, &FieldOptions::new().with_place("1/t")).unwrap();
    assert_form(&at_infinity, r#"{"prime":"3","place":"1/t"}"#);
    assert_form(
        &FieldOptions::new().with_extension("i^2 + 1").with_at("i + 2").with_variable("y"),
        r#"{"at":"i + 2","variable":"y","extension":["i^2 + 1"]}"#,
    );
    assert_form(
        &q5.number("2/15 + O(5^3)").unwrap(),
        r#"{"field":{"prime":"5"},"value":"209/5","precision":3}"#,
    );
    assert_form(
        &q5.parse("-y/2 + O(5^3)").unwrap(),
        concat!(
            r#"{"field":{"prime":"5"},"variable":"y","coefficients":"#,
            r#"[{"value":"0","precision":3},{"value":"-1/2","precision":null}]}"#
        ),
    );
}

#[test]
fn what_is_stored_reads_back() {
    for_each_case(4, |case| {
        let numbers = [(); 3].map(|()| number(case));
        let f = case.field.polynomial_from(&numbers).unwrap();
        let text = serde_json::to_string(&(&numbers, &f));
        assert_eq!(text.is_err(), case.field.has_extension());
        if let Ok(text) = text {
            let read: ([Number; 3], Polynomial) = serde_json::from_str(&text).unwrap();
            assert_eq!(read.1.to_string(), f.to_string());
            assert_eq!(read, (numbers, f));
        }
    });
}

#[test]
fn a_bad_form_is_refused_with_its_reason() {
    let number = |field, rest| format!(r#"{{"field":{{{field}}},{rest}}}"#);
    let (five, one) = (r#""prime":"5""#, r#""value":"1""#);
    for (form, reason) in [
        (number(r#""prime":"6""#, one), "not a prime"),
        (number(r#""prime":"five""#, one), "decimal integer"),
        (number("", one), "missing field"),
        (number(r#""prime":"5","prime":"7""#, one), "duplicate"),
        (number(r#""prime":"5","ramified":"b^2 - 5""#, one), "unknown field"),
        (number(r#""prime":"5","extension":["i^2 + 1"]"#, one), "extension"),
        (number(five, r#""value":"x""#), "expected a number"),
        (number(five, r#""value":"1","precision":9000000000000"#), "limit"),
    ] {
        let message = serde_json::from_str::<Number>(&form).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
    let form = number(five, r#""variable":"x + 1","coefficients":[]"#);
    assert!(serde_json::from_str::<Polynomial>(&form).unwrap_err().to_string().contains("a name"));
}
