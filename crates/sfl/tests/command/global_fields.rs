//! The tasks `field`, `ideal` and `curve`.

use serde_json::{Value, json};

use crate::run::sfl;

fn answer(job: Value) -> Value {
    sfl("batch -", job.to_string()).answers().remove(0)
}

#[test]
fn a_field_reads_like_a_table_of_invariants() {
    let text = sfl("field --basis 8*x^3-8*x^2+19*x-1", "").success();
    let lines =
        ["Signature         [1, 1]", "-4952 = -2^3 * 619", "619 = P1 * P2^2", "8/3*x^2 + 1/3"];
    assert!(lines.iter().all(|line| text.contains(line)), "{text}");
    sfl("field x^4+4", "").assert_failure(1, "(x^2 + 2*x + 2)");
}

#[test]
fn a_field_says_where_it_is_proved_maximal() {
    let partial = answer(json!({"task": "field", "poly": "x^2 - 180", "prime": [2, 5]}));
    assert_eq!((&partial["discriminant"], &partial["index"]), (&json!("45"), &json!("4")));
    assert_eq!(partial["ramified"], json!([{"prime": "5", "primes": [[2, 1]]}]));

    let mut job = json!({"task": "field", "poly": "x^2 - (2^89 - 1)*(2^107 - 1)", "effort": 5});
    assert_eq!(answer(job.clone())["unfactored"].as_array().map(Vec::len), Some(1));
    job["known_primes"] = json!(["2^89 - 1"]);
    let proved = answer(job);
    assert_eq!(
        (proved.get("unfactored"), proved["ramified"].as_array().map(Vec::len)),
        (None, Some(2))
    );
}

#[test]
fn an_ideal_of_norm_one_may_have_primes() {
    let job =
        json!({"task": "ideal", "poly": "x^2 + 1", "ideal": ["(2 + x)/(2 - x)"], "basis": true});
    let found = answer(job);
    assert_eq!((&found["norm"], &found["basis"]), (&json!("1"), &json!(["5", "1/5*x + 7/5"])));
    let pole = json!({"prime": "5", "e": 1, "f": 1, "exponent": -1, "generator": "x + 3"});
    assert_eq!((&found["primes"][0], &found["two_generators"][0]), (&pole, &json!("5")));
    sfl("ideal --ideal x^2+1 x^2+1", "").assert_failure(1, "not 0");
}

#[test]
fn a_curve_may_be_written_in_x_and_y() {
    let job = json!({"task": "curve", "prime": 5, "poly": "y^2 - x^2*(x^3 + 1)", "divisor_at_infinity": 2});
    let found = answer(job);
    assert_eq!(
        (&found["genus"], &found["index"], &found["dimension"]),
        (&json!(1), &json!("x"), &json!(4))
    );
    assert!(
        sfl("curve -p 2 --unramified 3 x^3+t^3*x+t", "").success().contains("Genus             3")
    );
}

#[test]
fn any_integer_multiple_of_infinity_has_a_space() {
    for (multiple, dimension) in [(-1, 0), (0, 1)] {
        let text = sfl(&format!("curve -p 5 --divisor-at-infinity {multiple} x^2-t"), "").success();
        assert!(text.contains(&format!("of dimension {dimension}")), "{text}");
    }
}
