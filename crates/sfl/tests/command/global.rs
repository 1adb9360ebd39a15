//! `--global` on `factor` and `roots`.

use serde_json::{Value, json};

use crate::run::sfl;

fn answer(mut job: Value) -> Value {
    job["global"] = true.into();
    sfl("batch -", job.to_string()).answers().remove(0)
}

#[test]
fn factors_are_primitive_over_q_and_monic_over_a_number_field() {
    let factor =
        |poly, multiplicity| json!({"poly": poly, "multiplicity": multiplicity, "degree": 1});
    let found = answer(json!({"poly": "-(x - 1/2)^2*x"}));
    assert_eq!(found["content"], "-1/4");
    assert_eq!(found["factors"], json!([factor("x", 1), factor("2*x - 1", 2)]));
    // The generator yields its name to the variable, as it does at a prime.
    let found = answer(json!({"poly": "4*x^2 + 1", "extension": "x^2 + 1"}));
    assert_eq!(found["content"], "4");
    assert_eq!(found["factors"], json!([factor("x - w/2", 1), factor("x + w/2", 1)]));
}

#[test]
fn roots_lie_in_a_tower() {
    let job = json!({"task": "roots", "poly": "(y^2 - 6)*(y^2 - 5)", "extension": ["a^2 - 2", "b^2 - 3"]});
    let root = |root| json!({"root": root, "multiplicity": 1});
    assert_eq!(answer(job)["roots"], json!([root("a*b"), root("-a*b")]));
}

#[test]
fn what_needs_a_prime_is_refused() {
    for job in [
        json!({"poly": "x", "prime": 5}),
        json!({"poly": "x", "prime": [2, 3]}),
        json!({"poly": "x", "place": "t"}),
        json!({"poly": "x", "partial": true}),
        json!({"poly": "x", "extension": "w^2 - 4"}),
        json!({"poly": "x", "task": "identify", "prime": 5}),
        json!({"poly": "0"}),
    ] {
        assert_eq!(answer(job.clone())["error"]["kind"], "invalid", "{job}");
    }
}
