//! Base fields as their users name them.

use serde_json::{Value, json};

use crate::run::sfl;

#[test]
fn flags_and_keys_name_the_same_field() {
    for (flags, keys) in [
        ("--extension i^2+1 --at i+2", json!({"extension": "i^2 + 1", "at": "i + 2"})),
        ("--extension [2,0,1]", json!({"extension": [2, 0, 1]})),
        ("--extension u^2-5 --extension v^2-u", json!({"extension": ["u^2 - 5", "v^2 - u"]})),
        ("--extension u^2-5 --extension v^2-u", json!({"extension": "[u^2 - 5, v^2 - u]"})),
        ("--extension u^2-5 --extension [u,0,1]", json!({"extension": ["u^2 - 5", ["u", 0, 1]]})),
        (
            "--unramified 2 --eisenstein pi^2-5a",
            json!({"unramified": 2, "eisenstein": "pi^2 - 5*a"}),
        ),
        ("--place T --eisenstein b^2-T", json!({"place": "T", "eisenstein": "b^2 - T"})),
    ] {
        let expected = sfl(&format!("factor -p 5 -n 4 --json {flags} x^4-5"), "").success();
        assert_eq!(sfl(&format!("batch -p 5 -n 4 {flags} -"), "x^4 - 5").success(), expected);
        let mut job = keys;
        job["poly"] = "x^4 - 5".into();
        assert_eq!(sfl("batch -p 5 -n 4 -", job.to_string()).success(), expected, "{job}");
        if job["extension"] != Value::Null {
            let other = "batch -p 5 -n 4 --extension z^2-6 --at z-1 -";
            assert_eq!(sfl(other, job.to_string()).success(), expected, "{job}");
        }
    }
}

#[test]
fn the_answer_says_what_was_chosen() {
    let answer = sfl("roots -p 2 -n 8 --json --extension i^2+1 x^2+1", "").answers().remove(0);
    assert_eq!(
        (&answer["uniformizer"], &answer["roots"][0]["root"]),
        (&json!("i + 1"), &json!("i"))
    );
    assert!(sfl("roots -p 2 -n 8 --extension i^2+1 x^2+1", "").success().contains("mod (i + 1)^8"));
    let degree_three = "roots -p 2 --unramified 3 x^2+1";
    assert_eq!(
        sfl(&format!("{degree_three} --json"), "").answers()[0]["unramified"],
        "a^3 + a + 1"
    );
    assert!(sfl(degree_three, "").success().ends_with("Here a^3 + a + 1 = 0.\n"));
}

#[test]
fn the_variable_of_each_job_decides_the_names() {
    let answers =
        sfl("batch -p 5 -n 2 --place x -", "y - x\nx - t\n[x, 1]\n[x - t, x + t]").answers();
    let factors: Vec<_> = answers.iter().map(|answer| &answer["factors"][0]["poly"]).collect();
    assert_eq!(factors, ["y + 4*x", "x + 4*t", "y + x", "x + 4*t", "x + t"]);
    let lists =
        sfl("batch -p 2 --extension w^2+1 -", "[w, 1]\n[\"w\", 1]\n[x + w, x + w]").answers();
    assert!(lists.len() == 4 && lists.iter().all(|answer| *answer == lists[0]), "{lists:?}");
}

#[test]
fn a_refused_field_says_what_to_write() {
    sfl("factor -p 9 x", "").assert_failure(1, "-p 3 --unramified 2");
    sfl("factor -p 5 --eisenstein b^2+1 x", "").assert_failure(1, "--extension");
    let refusal = sfl("factor -p 5 --extension i^2+1 x", "").stderr;
    let choices: Vec<_> = refusal.split('\'').skip(1).step_by(2).collect();
    assert_eq!(choices.len(), 2, "{refusal}");
    for at in choices {
        sfl(&format!("factor -p 5 --extension i^2+1 --at {} x", at.replace(' ', "")), "").success();
    }
}
