//! Input with O(π^k).

use serde_json::json;

use crate::run::{gp, has_gp, sfl};

/// The root 1 is decided, and the two roots near 0 may lie in any quadratic field.
const CLUSTER: &str = "-p 5 -n 2 (x-1)x^2+O(5^20)";

#[test]
fn a_refusal_points_to_the_partial_answer() {
    for task in ["factor", "roots"] {
        sfl(&format!("{task} {CLUSTER}"), "").assert_failure(1, "--partial");
        let answer = sfl(&format!("{task} --partial --json {CLUSTER}"), "").answers().remove(0);
        assert_eq!(answer["undecided"], json!([{"poly": "x^2", "degree": 2, "precision": 2}]));
        assert_eq!(
            answer[if task == "roots" { task } else { "factors" }].as_array().unwrap().len(),
            1
        );
    }
    let expected = "1 root in Q_5, mod 5^2:\n\n  1\n\n1 undecided factor, which may have roots:\n\n  x^2   mod 5^2\n";
    assert_eq!(sfl(&format!("roots --partial {CLUSTER}"), "").success(), expected);
    assert_eq!(sfl("factor -p 5 --partial x^2+1", ""), sfl("factor -p 5 x^2+1", ""));
}

#[test]
fn partial_is_a_default_only_for_the_tasks_that_take_it() {
    let jobs = r#"x^2 + 1
        {"poly": "x^2 + O(5^9)", "partial": false}
        {"task": "decompose", "poly": "x^2 + 2"}
        {"task": "decompose", "poly": "x^2 + 2", "partial": true}"#;
    let answers = sfl("batch -p 5 --partial -", jobs).answers();
    assert!(answers[0]["undecided"] == json!([]) && answers[2]["primes"].is_array());
    assert_eq!([1, 3].map(|i| &answers[i]["error"]["kind"]), ["precision", "invalid"]);
}

#[test]
fn a_script_has_the_undecided_factors() {
    if has_gp() {
        let script = sfl(&format!("factor --partial --format gp {CLUSTER}"), "").success();
        let printed = gp(&format!("{script}print(factors[1, 1]*undecided[1, 1] == x^3 - x^2)\n"));
        assert_eq!(printed.lines().last(), Some("1"));
    }
}

#[test]
fn the_other_tasks_answer_when_the_ball_decides() {
    let (decided, undecided) = ("-p 5 x^2-5+O(5^9)", "-p 5 x^2+O(5^9)");
    for (task, expected) in
        [("decompose", "e = 2, f = 1"), ("explain", "slope -1/2"), ("identify", "family 5.1.2.1a")]
    {
        assert!(sfl(&format!("{task} {decided}"), "").success().contains(expected), "{task}");
        let refused = sfl(&format!("{task} --json {undecided}"), "").answers().remove(0);
        assert_eq!(refused["error"]["kind"], "precision", "{task}");
    }
}
