//! Slopes, Hensel lifts, series of digits, and lists of primes.

use serde_json::{Value, json};

use crate::run::sfl;

fn answer(job: Value) -> Value {
    sfl("batch -", job.to_string()).answers().remove(0)
}

#[test]
fn factors_that_print_alike_show_their_slopes() {
    let poly = "(x - 2^34)*(x - 2^35)*(x^2 - 2^77)*x";
    let mut found = answer(json!({"poly": poly, "prime": 2}));
    let slopes = found["factors"].as_array().unwrap().iter().map(|factor| factor["slope"].clone());
    assert_eq!(Value::from_iter(slopes), json!([null, "35", "34", "77/2"]));

    let verdict = |found: &Value| {
        let job = json!({"task": "verify", "poly": poly, "prime": 2, "answer": found});
        answer(job)["verified"].clone()
    };
    assert_eq!(verdict(&found), true);
    for (claim, is_right) in [(json!(35), true), (json!("34"), false), (Value::Null, false)] {
        found["factors"][1]["slope"] = claim;
        assert_eq!(verdict(&found), is_right, "{found}");
    }
}

#[test]
fn the_text_names_each_slope_and_lift() {
    for (arguments, expected) in [
        (
            "slopes -p 5 -n 2 (x-3)^2(x^2-5)x^2",
            "3 slopes over Q_5, mod 5^2:\n\n  x^2 + 19*x + 9\n      slope 0, degree 2\n\n  x^2 + 20\n      \
             slope 1/2, degree 2\n\n  x^2\n      roots that are or may be 0, degree 2\n",
        ),
        (
            "lift -p 5 -n 2 --hensel --series --approximation x^2 (x^2+5)(x+1)",
            "The factor over Q_5, mod 5^2:\n\n  x^2 + O(5^2)*x + (5 + O(5^2))\n",
        ),
        (
            "roots -p 3,5 -n 2 --series x^2+1",
            "no roots in Q_3\n\n2 roots in Q_5, mod 5^2:\n\n  2 + 5 + O(5^2)\n  3 + 3*5 + O(5^2)\n",
        ),
    ] {
        assert_eq!(sfl(arguments, "").success(), expected);
    }
}

#[test]
fn series_are_in_powers_of_the_uniformizer() {
    let found = answer(json!({
        "poly": "x + t*b^2", "prime": 3, "place": "t", "eisenstein": "b^4 - t",
        "precision": 9, "series": true,
    }));
    assert_eq!(found["factors"][0]["poly"], "x + (b^6 + O(b^9))");
}

#[test]
fn a_list_of_primes_gives_the_usual_answer_at_each() {
    for job in [
        json!({"poly": "x^4 + 6*x + 30"}),
        json!({"task": "identify", "poly": "x^2 - p"}),
        json!({"task": "roots", "poly": "x^2 + a", "unramified": 2}),
        json!({"task": "slopes", "poly": "x^2 + 6*t*x + 1", "place": "t"}),
        json!({"task": "decompose", "poly": "x^2 - w", "extension": "w^2 - 30"}),
        json!({"task": "congruence", "poly": "x^2 - 1 + O(p^30)"}),
    ] {
        let at = |prime: Value| {
            let mut job = job.clone();
            job["prime"] = prime;
            answer(job)
        };
        let each = ["5", "2", "3", "5"].map(|prime| {
            let mut alone = at(json!(prime));
            alone["prime"] = json!(prime);
            alone
        });
        for list in [json!([5, "2", 3, "2^2 + 1"]), json!("5,2, 3,5"), json!("[5, 2, 3, 5]")] {
            assert_eq!(at(list), json!({"answers": each}), "{job}");
        }
    }
}

#[test]
fn the_answers_at_a_list_of_primes_are_verified_at_each() {
    let found = sfl("factor -p 5,13 -n 2 --json --series x^2+1", "").success();
    assert_eq!(sfl("verify -p 13,5 x^2+1", &found).success().matches("is right").count(), 2);
    let wrong = sfl("verify -p 5,13 x^2+1", found.replace("2 + 5 + O", "2 + O(5^9) + O"));
    assert!(wrong.status == 1 && wrong.stdout.contains("wrong over Q_5"), "{wrong:?}");
    sfl("verify -p 5,7 x^2+1", &found).assert_failure(1, "one answer at the prime 7");
}

#[test]
fn a_faulty_list_of_primes_is_refused() {
    for (primes, cause) in [("2,4", "at 4"), ("[]", "empty"), ("[2,[3,5]]", "one prime")] {
        sfl(&format!("factor -p {primes} x^2+1"), "").assert_failure(1, cause);
    }
    sfl("factor -p 5,7 x+O(5^3)", "").assert_failure(1, "at 7");
    sfl("explain -p 2,3 --svg - x", "").assert_failure(1, "give one prime");
}

#[test]
fn a_field_has_its_rams_and_residual_polynomials() {
    let field = &answer(json!({"task": "identify", "poly": "x^2 + 2", "prime": 2}))["fields"][0];
    let members = ["rams", "artin_slopes", "residual_polynomials"].map(|key| &field[key]);
    assert_eq!(json!(members), json!([["2"], ["3"], ["z + 1"]]));
}
