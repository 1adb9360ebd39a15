//! `sfl verify`.

use finite_rings::internals::SplitMix;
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
    let expected = "The answer is wrong over Q_2:\n\n  factor 1 is right only mod 2^4\n\n\
        Checked 2 factors to 5 digits, and also: multiplicity.\n";
    assert_eq!(text.stdout, expected);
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
fn what_only_looks_right_is_wrong() {
    for (arguments, answer, fault) in [
        ("(x-1)*(x+1)", "(x - 1)**2*(x + 1)", "multiplicity 1, not 2"),
        ("(x-1)*(x+1)", "(x - 1)²(x + 1)", "multiplicity 1, not 2"),
        ("(x-1)*(x+1)", "(x - 1)^(1 + 1)*(x + 1)", "multiplicity 1, not 2"),
        ("(x-1)*(x+1)", "(x - 1)*(x + 1)*(x - 1)", "matches nothing"),
        ("(x-1)*(x+1)", "7*(x - 1)*(x + 1)", "the constant is wrong"),
        ("(x-1)*(x+1)", "-(x - 1)*(x + 1)", "the constant is wrong"),
        ("(x-1)*(x+1)", "[0, 1; x - 1, 1; x + 1, 1]", "the constant is wrong"),
        ("x", "x**7", "multiplicity 1, not 7"),
        ("x-2", "2*3", "near no true root"),
        ("--place t x-t", "[t, 1]~", "one too many"),
        ("--place t x-t", "[t, 1]", "one too many"),
        ("--place t x-t", "[x - t, 6]", "multiplicity 1, not 6"),
        ("x^2+2", "matrix(0,2)", "lacks 1 factor"),
        ("x^2+2", "[;]", "lacks 1 factor"),
        ("x^2+2", r#"{"factors": []}"#, "lacks 1 factor"),
        ("-n 4 x^2+2", "625*x^2 + 625*x + 1875", "no digit"),
        ("x-1", "[O(5^0)]~", "no digit"),
        ("x-1", "x + 3 + O(5^-2)", "no digit"),
        ("x-1", r#"{"content": 7, "factors": ["x - 1"]}"#, "the content is 1"),
        ("x-1", r#"{"content": "O(1)", "factors": ["x - 1"]}"#, "the content is 1"),
        ("x-1", r#"{"uniformizer": 10, "roots": [1]}"#, "the uniformizer is 5"),
        ("--unramified 2 x-1", r#"{"unramified": "a^2 + 2", "roots": [1]}"#, "another unramified"),
    ] {
        let found = faults(&format!("-p 5 {arguments}"), answer);
        assert!(found.iter().any(|text| text.contains(fault)), "{answer}: {found:?}");
    }
    for (arguments, answer) in [
        ("(x-1)^2", "(x - 1)**2"),
        ("(x-1)^2", "(x - 1)*(x - 1)"),
        ("(x-1)*(x-1-5^30)", "(x - 1)*(x - 1)"),
        ("1-x^2", "-(x - 1)*(x + 1)"),
        ("-n 3 6*x-6", "128*(2*x - 2)"),
        ("-n 4 625*x+1", "625*x + 1"),
        ("x-6", "2*3"),
        ("7", "7"),
        ("--extension w^2+1 --at (p,w+2) -n 1 x-w", "[3]~"),
        ("--extension u^2+1 --extension v^2+4 --at <u+3,v+1> -n 1 (x-u)*(x-v)", "[2, 4]~"),
        ("--place t (x-t)*(x-1)", "[t, 1]~"),
        ("7*x-7", r#"{"content": 7, "factors": ["x - 1"]}"#),
    ] {
        assert_eq!(faults(&format!("-p 5 {arguments}"), answer), [""; 0], "{answer}");
    }
    let many = format!("{:?}", Vec::from_iter(1000..1100));
    let found = faults("-p 101 -n 2 x^100-1", &many);
    assert!(found.len() == 21 && found[20].ends_with("more"), "{found:?}");
}

#[test]
fn a_verdict_says_what_it_checked() {
    let run = |flags, answer| sfl(&format!("verify -p 5 {flags} x^2+1"), answer);
    let product = "1*(x + 7 + O(5^2))*(x + 68 + O(5^3))";
    let expected = json!({
        "verified": true, "faults": [], "checked": "factors", "count": 2, "digits": 2,
        "also_checked": ["multiplicity", "constant"],
    });
    assert_eq!(run("--json", product).answers(), [expected]);
    let text = run("-n 1", "[2, 3]~").success();
    assert_eq!(text, "The answer is right over Q_5. Checked 2 roots to 1 digit.\n");
    let none = sfl("verify -p 7 x^2+1", "[]").success();
    assert!(none.ends_with("Checked whether there are no roots.\n"), "{none}");
}

/// Factors or roots, with their multiplicities.
type Rows = Vec<(String, u64)>;

/// Every accepted form: its opening, a row with V for the value and M for its multiplicity, what
/// parts two rows, its closing, and whether it can hold factors and roots.
const FORMS: [(&str, &str, &str, &str, [bool; 2]); 16] = [
    ("", "(V)^M", " * ", "", [true, false]),
    ("F = ", "(V)**M", "*", ";", [true, false]),
    ("", "\\left(V\\right)^{M}", " ", "", [true, false]),
    ("", "(V)^M", "\n", "\n", [true, false]),
    ("", "V", "\n", "", [false, true]),
    ("[", "V, M", "; ", "]", [true, true]),
    ("Mat([", "V, M", "; ", "])", [true, true]),
    ("%2 =\n", "[V M]", "\n\n", "\n", [true, true]),
    ("[", "(V, M)", ",\n ", "]", [true, true]),
    ("[\n", "<V, M>", ",\n", "\n]", [true, true]),
    ("[", "[V, M]", ", ", "]", [true, true]),
    ("[", "V", ", ", "]", [true, true]),
    ("[", "V", ", ", "]~", [true, true]),
    ("[", "\"V\"", ", ", "]", [true, true]),
    ("{\"factors\": [", "{\"poly\": \"V\", \"multiplicity\": M}", ", ", "]}", [true, false]),
    ("{\"roots\": [", "{\"root\": \"V\", \"multiplicity\": M}", ", ", "]}", [false, true]),
];

#[test]
fn every_form_passes_a_right_answer_and_no_mutation_of_it() {
    const PRECISION: u64 = 5;
    let mut random = SplitMix::new(24);
    let mut below = |n: u64| random.next_word() % n;
    let (mut jobs, mut expected) = (String::new(), Vec::new());
    let fields = [
        (json!({}), "7", "1"),
        (json!({"unramified": "a^2 + 1"}), "7", "a"),
        (json!({"eisenstein": "b^2 - 7"}), "b", "1"),
        (json!({"place": "t"}), "t", "1"),
    ];
    for ((field, pi, unit), form) in fields.iter().flat_map(|field| FORMS.map(|form| (field, form)))
    {
        let (opening, row, between, closing, holds) = form;
        for are_roots in [false, true].into_iter().filter(|&roots| holds[usize::from(roots)]) {
            // Planted roots that differ mod π, and an Eisenstein factor.
            let count = 2 + below(6);
            let root =
                |i| (format!("{i}*{unit} + {}*{pi}^{}", below(7), 1 + below(6)), 1 + below(3));
            let roots: Vec<_> = (0..count).map(root).collect();
            let mut factors: Vec<_> =
                roots.iter().map(|(r, m)| (format!("x - ({r})"), *m)).collect();
            factors.push((format!("x^2 + {pi}"), 1 + below(8)));
            let f: String = factors.iter().map(|(g, m)| format!("({g})^{m}")).collect();
            let right = if are_roots { roots } else { factors };

            let at = below(right.len() as u64) as usize;
            let changed = |change: &dyn Fn(&mut Rows)| {
                let mut rows = right.clone();
                change(&mut rows);
                rows
            };
            let with_digit = |k| changed(&|rows| rows[at].0 += &format!(" + {unit}*{pi}^{k}"));
            for (rows, is_right) in [
                (changed(&|rows| rows.rotate_left(at)), true),
                (with_digit(PRECISION), true),
                (with_digit(PRECISION - 1), false),
                (with_digit(below(PRECISION)), false),
                (changed(&|rows| rows[at].0 += &format!(" + {pi}^6 + O({pi}^6)")), true),
                (changed(&|rows| rows[at].0 += &format!(" + {pi}^8 + O({pi}^9)")), false),
                (changed(&|rows| rows[at].0 += " + O(1)"), false),
                (changed(&|rows| drop(rows.remove(at))), false),
                (changed(&|rows| rows.push(rows[at].clone())), false),
                (changed(&|rows| rows[at].1 += 7), !row.contains('M')),
            ] {
                let text =
                    |(v, m): &(String, u64)| row.replacen('M', &m.to_string(), 1).replace('V', v);
                let rows: Vec<_> = rows.iter().map(text).collect();
                let mut job = field.clone();
                (job["poly"], job["answer"]) =
                    (json!(f), json!([opening, &rows.join(between), closing].concat()));
                jobs += &format!("{job}\n");
                expected.push(is_right);
            }
        }
    }
    let answers = sfl(&format!("batch --task verify -p 7 -n {PRECISION} -"), &jobs).answers();
    assert_eq!(answers.len(), expected.len());
    for ((answer, is_right), job) in answers.iter().zip(expected).zip(jobs.lines()) {
        assert_eq!(answer["verified"], is_right, "{job}: {answer}");
    }
}

#[test]
fn what_cannot_be_checked_is_an_error() {
    let for_people = sfl("factor -p 5 x^2+1", "").success();
    for (arguments, answer, status, cause) in [
        ("x^2+1", &*for_people, 1, "--json"),
        ("x^2+1", "", 1, "empty"),
        ("x^2+1", "[x + , 1; x, 1]", 1, "answer: at position 6"),
        ("x^2+1", "[x + 2, 3]~", 1, "not a root"),
        ("x^2+1", r#"{"roots": [], "contnet": "1"}"#, 1, "\"contnet\" cannot be checked"),
        ("x^2+1", r#"[{"poly": "x", "multiplicty": 2}]"#, 1, "cannot be checked"),
        ("x^2+1", r#"{"factors": [], "content": [7]}"#, 1, "text in quotes"),
        ("x^2+1", r#"{"roots": [], "undecided": [{}]}"#, 1, "partial"),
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
