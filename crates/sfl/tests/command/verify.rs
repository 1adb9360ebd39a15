//! `sfl verify`.

use serde_json::{Value, json};

use crate::run::{gp, has_gp, sfl};

/// The faults that `sfl verify` finds in an answer on its standard input.
fn faults(arguments: &str, answer: &str) -> Vec<String> {
    let run = sfl(&format!("verify --json {arguments}"), answer);
    let verdict = &run.answers()[0];
    let faults: Vec<String> = serde_json::from_value(verdict["faults"].clone())
        .unwrap_or_else(|_| panic!("{answer}: {run:?}"));
    assert_eq!(
        (&verdict["verified"], run.status == 0),
        (&json!(faults.is_empty()), faults.is_empty())
    );
    faults
}

#[test]
fn our_own_answers_pass_over_every_field_and_no_changed_digit_does() {
    for (field, pi) in [
        ("-p 2", "2"),
        ("-p 2 --unramified a^2+a+1 --eisenstein b^2+2", "b"),
        ("-p 2 --extension w^2+1", "(w+1)"),
        ("-p 5 --extension w^2+1 --at w+2", "(w+2)"),
        ("-p 3 --place t^2+1", "(t^2+1)"),
        ("-p 3 --place 1/t", "(1/t)"),
    ] {
        let f = format!("7(x^2+{pi})^2(x-1)(x-1-{pi}^9)({pi}^2*x+1+{pi})");
        for (task, list, key) in [("factor", "factors", "poly"), ("roots", "roots", "root")] {
            let answer = sfl(&format!("{task} {field} -n 6 --json {f}"), "").answers().remove(0);
            assert_eq!(faults(&format!("{field} {f}"), &answer.to_string()), [""; 0]);
            for position in 0..answer[list].as_array().unwrap().len() {
                for (digit, count) in [(5, 1), (6, 0)] {
                    let mut changed = answer.clone();
                    let value = &mut changed[list][position][key];
                    *value = format!("{} + {pi}^{digit}", value.as_str().unwrap()).into();
                    let found = faults(&format!("{field} {f}"), &changed.to_string());
                    assert_eq!(found.len(), count, "{changed}: {found:?}");
                    assert!(found.iter().all(|fault| fault.ends_with("^5")), "{found:?}");
                }
            }
        }
    }
}

#[test]
fn the_forms_of_other_systems_are_read() {
    let (one, near) = ("(1 + O(5^3))", "2 + 5 + 2*5^2 + O(5^3)");
    for answer in [
        format!("[{one}*x + ({near}), 2; {one}*x + (68 + O(5^3)), 2]"),
        format!("%4 = \n[{one}*x + ({near}) 2]\n\n[  {one}*x + (68 + O(5^3)) 2]\n\n"),
        format!("(3 + O(5^3)) * ({one}*x + {near})^2 * ({one}*x + 68 + O(5^3))^2"),
        format!("[({one}*x + 68 + O(5^3), 2),\n ({one}*x + {near}, 2)]"),
        "[\n    <$.1 + 57 + O(5^3), 2>,\n    <$.1 - 57 + O(5^3), 2>\n]".into(),
        format!("[{near}, 68 + O(5^3)]~"),
        format!("[({near}, 2), (68 + O(5^3), 2)]"),
        "(2*x - 114)^2\n(x + 57)^2\n".into(),
        r#"["x + 57", "x + 68"]"#.into(),
    ] {
        assert_eq!(faults("-p 5 -n 3 3(x^2+1)^2", &answer), [""; 0], "{answer}");
    }
    for answer in ["Mat([x^2 + 2, 1])", "\n[x^2 + 2 1]\n", "x^2 + 2", "[]~"] {
        assert_eq!(faults("-p 5 x^2+2", answer), [""; 0], "{answer}");
    }
    // Sage makes its factors monic.
    assert_eq!(
        faults("-p 5 25x+6", "(5^2 + O(5^6)) * ((1 + O(5^4))*x + 5^-2 + 5^-1 + O(5^2))"),
        [""; 0]
    );
}

#[test]
fn each_kind_of_fault_is_named() {
    for (f, answer, expected) in [
        ("x^2-17", "(x + 7)*(x + 9)", &["factor 1 is right only mod 2^4"][..]),
        ("x^2-17", "x + 9", &["it lacks 1 factor of degree 1"]),
        ("x^2-17", "[9]", &["it lacks 1 root"]),
        ("x^2-17", "[9, 23, 9]", &["root 3 is one too many"]),
        ("x^2-17", "[9, 2]", &["root 2 is near no true root"]),
        ("x^2-17", "(x + 9)^2*(x + 23)", &["factor 1 has multiplicity 1, not 2"]),
        ("x^2+2", r#"{"factors": [{"poly": "x^2 + 2", "e": 1}]}"#, &["factor 1 has e 2, not 1"]),
        (
            "3x",
            r#"{"factors": ["x"], "content": "1", "index": 0}"#,
            &["the content is 3", "the index is null, not 0"],
        ),
        (
            "x^2-17",
            "x^2 - 17",
            &[
                "factor 1 matches nothing: no further irreducible factor has degree 2",
                "it lacks 2 factors of degree 1",
            ],
        ),
    ] {
        assert_eq!(faults(&format!("-p 2 -n 5 {f}"), answer), expected);
    }
    let text = sfl("verify -p 2 -n 5 --answer (x+7)*(x+9) x^2-17", "");
    assert_eq!(text.stdout, "The answer is wrong over Q_2:\n\n  factor 1 is right only mod 2^4\n");
}

#[test]
fn a_wrong_digit_is_found_without_the_digits_after_it() {
    // All the claimed digits would be past this limit.
    let limited = "-p 5 --max-size-bits 100000";
    for (f, answer, right) in [
        ("x^2+1", "[x + 2 + O(5^100000000), 1; x + 3 + O(5), 1]", "factor 1 is right only mod 5^1"),
        ("x^2-1", "[-1 + O(5^9), 1 + 5^99 + O(5^100000000)]~", "root 2 is right only mod 5^99"),
    ] {
        assert_eq!(faults(&format!("{limited} {f}"), answer), [right]);
    }
    let late = faults("-p 5 x-1", "[1 + 5^2999 + O(5^3000)]~");
    assert_eq!(late, ["root 1 is right only mod 5^2999"]);
    assert_eq!(faults("-p 5 x-1", "[1 + 5^3000 + O(5^3000)]~"), [""; 0]);
    sfl(&format!("verify {limited} x-1"), "[1 + O(5^100000000)]~").assert_failure(1, "size");
}

#[test]
fn what_cannot_be_checked_is_an_error() {
    let for_people = sfl("factor -p 5 x^2+1", "").success();
    for (arguments, answer, status, cause) in [
        ("x^2+1", &*for_people, 1, "--json"),
        ("x^2+1", "", 1, "empty"),
        ("x^2+1", "[x + , 1; x, 1]", 1, "answer: \"x +\""),
        ("x^2+1", r#"{"error": {}}"#, 1, "\"factors\" or \"roots\""),
        ("x^2+1", "[O(5^2)*x + 1]", 1, "may be 0"),
        ("x^2+1", "[x + 2 + O(5^(10^12))]", 1, "limit"),
        ("x^2+1+O(5^9)", "x + 2", 1, "exact"),
        ("-", "x", 2, "--answer"),
    ] {
        sfl(&format!("verify -p 5 {arguments}"), answer).assert_failure(status, cause);
    }
}

#[test]
fn a_job_takes_an_answer_as_it_was_written() {
    let answer = sfl("factor -p 5 --json x^2+1", "").answers().remove(0);
    for (answer, verified) in [(answer, true), (Value::from("(x + 2)*(x + 3)"), false)] {
        let job = json!({"task": "verify", "poly": "x^2 + 1", "answer": answer});
        assert_eq!(sfl("batch -p 5 -", job.to_string()).answers()[0]["verified"], verified);
    }
}

#[test]
fn what_gp_prints_is_checked() {
    if !has_gp() {
        return;
    }
    let f = "(5*x+2)*(x^2+1)^2*(x^3+5)";
    for command in ["factorpadic(#, 5, 9)", "print(factorpadic(#, 5, 9))", "polrootspadic(#, 5, 9)"]
    {
        let printed = gp(&(command.replace('#', f) + "\n"));
        assert_eq!(faults(&format!("-p 5 {f}"), &printed), [""; 0], "{printed}");
    }
}
