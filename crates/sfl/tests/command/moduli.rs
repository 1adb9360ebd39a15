//! Congruences modulo any integer.

use serde_json::{Value, json};

use crate::run::sfl;

fn solve(flags: &str, poly: &str) -> Value {
    serde_json::from_str(&sfl(&format!("congruence --json {flags}-"), poly).success()).unwrap()
}

#[test]
fn the_solutions_are_those_that_trying_every_residue_finds() {
    let jobs = (1..=400u64).map(|m| json!({"poly": "6*x^3 + 30*x^2 - 216", "modulus": m}));
    let jobs: String = jobs.map(|job| format!("{job}\n")).collect();
    let answers = sfl("batch --task congruence -", &jobs).success();
    assert_eq!(answers.lines().count(), 400);
    for (m, line) in (1..=400u64).zip(answers.lines()) {
        let solves = |x: &u64| (6 * x * x * x + 30 * x * x) % m == 216 % m;
        let expected: Vec<_> = (0..m).filter(solves).map(|x| x.to_string()).collect();
        let answer: Value = serde_json::from_str(line).unwrap();
        assert_eq!(answer["count"], expected.len().to_string());
        assert_eq!(answer["solutions"], json!(expected));
    }
}

#[test]
fn the_modulus_may_stand_in_the_text() {
    let expected = solve("--modulus 360 ", "x^2 - 1");
    assert_eq!((&expected["count"], &expected["exponents"]), (&json!("16"), &json!([3, 2, 1])));
    for text in ["x^2 ≡ 1 (mod 360)", "x^2 - 1 mod 6^2*10", "Mod(1, 360)*x^2 + Mod(359, 360)"] {
        assert_eq!(solve("", text), expected, "{text}");
    }
    assert_eq!(solve("--modulus 360 ", "x^2 = 1 (mod 720)"), expected);
}

#[test]
fn a_product_spares_the_factoring() {
    let found = solve("--modulus (2^521-1)^2*(2^607-1)*10^30 ", "x^2");
    assert_eq!((&found["exponents"], &found["solutions"]), (&json!([30, 30, 2, 1]), &Value::Null));
    assert_eq!(solve("", "x^2 = 1 mod (2^521 - 1)*(2^607 - 1)")["count"], "4");
    assert_eq!(solve("--modulus 2^67-1 ", "x^2 - 1")["count"], "4");
    // The sum hides the product, and a number this long gets no search.
    let hidden = "congruence --modulus (2^44497-1)*(2^86243-1)+0 x";
    sfl(hidden, "").assert_failure(1, "as a product");
}

#[test]
fn keys_that_do_not_fit_together_are_refused() {
    for (call, text, message) in [
        ("-", "x^2 - 1", "needs a prime or a modulus"),
        ("-p 2 --modulus 6 -", "x", "not both"),
        ("--modulus 0 -", "x", "positive integer"),
        ("--modulus 3/2 -", "x", "positive integer"),
        ("-", "x^2 mod x + 1", "positive integer"),
        ("--modulus 6 --place t -", "x", "needs a prime"),
        ("--modulus 12 -", "x mod 6", "does not determine"),
        ("--modulus 6 -", "x/3 + 1", "integral coefficients"),
    ] {
        sfl(&format!("congruence {call}"), text).assert_failure(1, message);
    }
}
