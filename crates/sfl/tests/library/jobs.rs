//! Jobs as JSON and as bare polynomials, and their answers.

use std::time::Duration;

use serde_json::{Value, json};
use sfl::{Answer, CancelToken, ErrorKind, Job, JobLine, JobReader, Limits, Options, Task};

use crate::files::{Trickle, answers, batch, lines};

const BARE: &str = "x^2 + 1\n[-7, 12, -2, 0, 1]\nx² − 6\n";
const OBJECTS: &str = r##"{"id": "𝔭 {\"#", "poly": "x^2 + 1"}
{"id": [1], "poly": [-7, 12, -2, 0, 1], "precision": 3}
"##;

#[test]
fn an_answer_has_the_documented_form() {
    assert_eq!(
        lines(r#"{"id": "j", "poly": "(x^2 + 2*x + 4)^2 + 32", "prime": 2, "precision": 20}"#),
        [concat!(
            r#"{"id":"j","index":6,"content":"1","factors":[{"poly":"x^4 + 4*x^3 + 12*x^2 + 16*x + 48","#,
            r#""multiplicity":1,"precision":20,"degree":4,"slope":"1","e":2,"f":2,"depth":2,"width":[1,1],"#,
            r#""index":6,"exponent":3}]}"#
        )]
    );
    let answer = &answers("15*x + 3")[0];
    assert_eq!((&answer["content"], answer.get("index")), (&json!("3"), None));
    assert_eq!(answer["factors"][0].get("depth"), Some(&Value::Null));
}

#[test]
fn every_encoding_and_line_ending_reads_alike() {
    for file in [BARE, OBJECTS] {
        let expected = lines(file);
        assert!(expected.iter().all(|line| line.contains("factors")), "{expected:?}");
        let spaced = file.replace('\n', " \t\n\n# x^3\n// x^4\n\\\\ x^5\n\u{a0}\n,,\n\u{feff}  ");
        for text in [
            file.into(),
            format!("\u{feff}{file}"),
            format!("\n{file}"),
            file.trim_end().into(),
            file.replace('\n', "\r\n"),
            file.replace('\n', "\r"),
            file.replace('\n', ", # a note\n"),
            format!("```json\n{file}```\n\u{1a}"),
            spaced,
        ] {
            let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
            let utf32 =
                |bytes: fn(u32) -> [u8; 4]| text.chars().map(u32::from).flat_map(bytes).collect();
            let encodings: [Vec<u8>; 5] = [
                text.clone().into(),
                utf16(u16::to_le_bytes),
                utf16(u16::to_be_bytes),
                utf32(u32::to_le_bytes),
                utf32(u32::to_be_bytes),
            ];
            encodings.iter().for_each(|bytes| assert_eq!(lines(bytes), expected, "{text:?}"));
        }
    }
}

#[test]
fn every_layout_of_json_reads_alike() {
    let jobs: Vec<Value> = OBJECTS.lines().map(|job| serde_json::from_str(job).unwrap()).collect();
    for file in [
        format!("{}", json!(jobs)),
        format!("{:#}", json!(jobs)),
        format!("{:#}\n{:#}", jobs[0], jobs[1]),
        format!("{}{}", jobs[0], jobs[1]),
        format!("[{}]\n[\n# more\n{},\n]", jobs[0], jobs[1]),
        OBJECTS.replace("}\n", ", }\n"),
        OBJECTS.replace("3}", "\"3\", \"place\": null, \"element\": \"\"}"),
        OBJECTS.replace("3}", "3.0}").replace("12", "\"12\"").replace("-2", "-2.0"),
    ] {
        assert_eq!(answers(&file), answers(OBJECTS), "{file}");
    }
    assert_eq!(lines("[]"), [""; 0]);
}

#[test]
fn every_layout_of_bare_polynomials_reads_alike() {
    for file in [
        "\"x^2 + 1\",,\n\"[-7, 12, -2, 0, 1]\"\n'x^2 - 6';",
        "{x}^{2}\t+ 1\n[\"-7\", \"12\", \"-2\", 0, 1]\n[x - 1][x + 1] - 5",
        "x^2 + 1\nx^4 - 2*x^2 + 1\\\r\n2*x - 7\nx^2 - 6",
        "x^2 + 1\n[\n  -7,\n  12,\n  -2,\n  0,\n  1\n]\nx^2 - 6",
        r#"["x^2 + 1", [-7, 12, -2, 0, 1], "x\u00b2 - 6"]"#,
        "[[1, 0, 1], [-7, 12, -2, 0, 1], [-6, 0, 1]]",
    ] {
        assert_eq!(lines(file), lines(BARE), "{file}");
    }
}

#[test]
fn ids_and_big_numbers_keep_every_digit() {
    for id in ["123456789012345678901234567890", "1.50", r#""\u00e9\n""#, r#"{"b": 1, "a": 2}"#] {
        for poly in ["x", "x +"] {
            let line = &lines(format!(r#"{{"poly": "{poly}", "id": {id}}}"#))[0];
            assert!(line.starts_with(&format!(r#"{{"id":{id},"#)), "{line}");
        }
    }
    let job = r#"{"poly": [123456789012345678901234567891, 1],
                  "prime": 170141183460469231731687303715884105727}"#;
    assert_eq!(answers(job)[0]["factors"][0]["poly"], "x + 123456789012345678901234567891");
}

#[test]
fn a_faulty_job_names_its_line_and_costs_no_other() {
    for (job, kind, cause) in [
        (&br#"{"poly": "x", "precison": 3}"#[..], "parse", r#"nearest valid key is "precision""#),
        (br#"{"poly": "x", "p": 3}"#, "parse", r#"nearest valid key is "prime""#),
        (br#"{"poly": "x", "prime": 3, "prime": 7}"#, "parse", "given twice"),
        (br#"{"poly": "x", "prime": 3"#, "parse", "ends too early"),
        (br#"{"poly": "x", "prime": 3,"#, "parse", "ends too early"),
        (br#"{"poly": [1, 2,"#, "parse", "ends too early"),
        (br#"{"poly": "x^2"#, "parse", "ends too early"),
        (br#"{"poly": "x"}, "prime": 3}"#, "parse", "trailing"),
        (br#"{'poly': 'x'}"#, "parse", "double quotes"),
        (br#"{"poly": "x", "prime": NaN}"#, "parse", "expected a number"),
        (br#"{"poly": [1e22, 1]}"#, "parse", "decimal"),
        (br#"{"poly": [10000000000000000.0, 1]}"#, "parse", "decimal"),
        (br#"{"poly": ["1, 2", 1]}"#, "parse", "not one coefficient"),
        (br#"{"poly": true}"#, "parse", "string or a number"),
        (br#"{"prime": 3}"#, "invalid", "no key \"poly\""),
        (br#"{"poly": "x", "task": "root"}"#, "invalid", "the tasks are"),
        (br#"{"poly": "x", "task": "lift"}"#, "invalid", "needs an approximation"),
        (br#"{"poly": "x", "approximation": "x"}"#, "invalid", "belongs to the task lift"),
        (br#"{"poly": "x", "basis": true}"#, "invalid", "belongs to the tasks decompose"),
        (br#"{"poly": "x", "precision": -1}"#, "invalid", "at least 1"),
        (br#"{"poly": "x", "precision": 100000000000000000000}"#, "limit", "past the limit"),
        (b"x\xb2 + 1", "parse", "save the file as UTF-8"),
        (b"polynomial", "parse", "heading"),
        (b"[1, 2", "parse", "expected a comma"),
    ] {
        let file = [b"x + 1\r\n\r\n# note\r\n", job, b"\r\n{\"poly\": \"x + 1\"}"].concat();
        let found = answers(file);
        assert_eq!((found.len(), &found[0]), (3, &found[2]), "{found:?}");
        let error = &found[1]["error"];
        assert_eq!((&error["kind"], &error["line"]), (&json!(kind), &json!(4)), "{error}");
        let message = error["message"].as_str().unwrap();
        assert!(message.starts_with("line 4: ") && message.contains(cause), "{message}");
    }
}

#[test]
fn a_file_that_is_cut_short_or_packed_is_reported() {
    let found = answers("[\n{\"poly\": \"x\"},\n");
    assert!(found[1]["error"]["message"].as_str().unwrap().contains("never closed"));
    for (file, cause) in [(&b"\x1f\x8b\x08\x00\n\n"[..], "gzip"), (b"\xfd7zXZ\0\n", "xz")] {
        let mut packed = JobReader::new(Trickle(file));
        assert!(packed.next().unwrap().unwrap_err().to_string().contains(cause));
        assert!(packed.next().is_none());
    }
}

#[test]
fn an_overlong_job_is_cut_off_and_refused() {
    let mut limits = Limits::default();
    limits.max_expression_bits = 80_000;
    let file = format!("{{\"id\": 1, \"poly\": \"x{}+1\"}}\nx", " ".repeat(100_000));
    let jobs: Vec<_> = JobReader::new_with(file.as_bytes(), &limits).map(Result::unwrap).collect();
    assert_eq!((jobs[0].bytes().len(), &jobs[1]), (10_001, &JobLine::new(2, "x")));
    let answer = batch().with_options(Options::new().with_limits(limits)).answer(&jobs[0]);
    assert!(answer.text().starts_with(r#"{"id":1,"error":{"kind":"limit""#), "{answer:?}");
}

#[test]
fn a_panic_a_timeout_and_cancelling_become_errors() {
    let token = CancelToken::new();
    token.cancel();
    let panicking = Options::new().with_progress(|_| panic!("from the callback"));
    for (batch, kind) in [
        (batch().with_options(panicking.clone()), ErrorKind::Internal),
        (batch().with_timeout(Duration::ZERO), ErrorKind::Timeout),
        (batch().with_options(Options::new().with_cancel_token(token)), ErrorKind::Cancelled),
    ] {
        let answer = batch.answer(&JobLine::new(1, r#"{"id": 7, "poly": "x^2 - 25"}"#));
        assert_eq!(answer.error().map(|error| error.kind()), Some(kind));
        assert!(answer.text().starts_with(r#"{"id":7,"error""#));
    }
    let error = Job::new(Task::Factor, "x^2 - 25", 5).run_with(&panicking).unwrap_err();
    assert!(error.to_string().contains("from the callback"));
}

#[test]
fn a_raised_nesting_limit_gets_its_stack() {
    let mut limits = Limits::default();
    limits.max_nesting = usize::MAX;
    let options = Options::new().with_limits(limits);
    let nested = format!("{}x{}", "(1+".repeat(20_000), ")".repeat(20_000));
    let answer = Job::new(Task::Factor, nested, 5).run_with(&options);
    assert_eq!(answer, Job::new(Task::Factor, "x + 20000", 5).run());
}

#[test]
fn a_decomposition_has_what_was_asked_for() {
    let job = Job::new(Task::Decompose, "x^2 - 5", 2);
    let Ok(Answer::Decompose(plain)) = job.run() else { panic!() };
    assert_eq!((plain.index(), plain.basis(), plain.primes()[0].valuation()), (1, None, None));
    let Ok(Answer::Decompose(full)) = job.with_element("x + 1").with_basis(true).run() else {
        panic!()
    };
    assert_eq!(full.primes()[0].valuation(), Some(Some(1)));
    assert_eq!(full.basis().unwrap()[1].to_string(), "1/2*x + 1/2");
    let zero = &answers(r#"{"task": "decompose", "poly": "x^2 - 5", "element": 0}"#)[0];
    assert_eq!(zero["primes"][0].get("valuation"), Some(&Value::Null));
}

#[test]
fn a_job_runs_on_a_polynomial_that_is_no_text() {
    let (job, options) =
        (Job::new(Task::Lift, "x^2 + 1", 5).with_approximation("x + 2"), Options::new());
    let field = job.local_field(&options).unwrap();
    assert_eq!(job.parse_over(&field, "x^2 + 1", &options), Ok(field.polynomial([1, 0, 1])));
    let answer = job.run_on(&field.polynomial([1, 0, 1]), &options).unwrap();
    assert_eq!(answer, job.run().unwrap());
    let line = r#"{"task": "lift", "poly": "x^2 + 1", "approximation": "x + 2", "precision": 20}"#;
    assert_eq!([answer.to_json()], *lines(line));
}
