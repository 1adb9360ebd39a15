//! The subcommands that take one polynomial.

use crate::run::{Run, command, sfl};

#[test]
fn factors_are_shown_with_their_invariants() {
    let expected = "\
2 irreducible factors over Q_5, mod 5^3:

  (5*x + 1)^2
      e = 1, f = 1, slope -1, not monic

  x^3 + 25
      e = 3, f = 1, slope 2/3, depth 1, width [1], index 1, exponent 1

content -3
";
    assert_eq!(sfl("factor -p 5 -n 3 -3(5x+1)^2(x^3+25)", "").success(), expected);
}

#[test]
fn the_other_tasks_print_their_answers() {
    for (arguments, expected) in [
        (
            "roots -p 2 -n 2 (4x^2-1)x^2",
            "3 roots in Q_2, mod 2^2:\n\n  0   (multiplicity 2)\n  1/2\n  7/2\n",
        ),
        ("roots -p 3 x^2+1", "no roots in Q_3\n"),
        ("lift -p 5 -n 3 --approximation x+2 x^2+1", "mod 5^3:\n\n  x + 57\n"),
        ("factor -p 2 -n 5 --place t x^2+x+t", "at t, mod t^5:\n\n  x + t^4 + t^2 + t\n"),
        ("factor -p 5 x^2-3x+2+O(5^2)", "mod 5^2:\n\n  x + 23\n"),
        (
            "decompose -p 2 --element x+1 x^2-5",
            "e = 1, f = 2, valuation 1\n\nindex 1, discriminant valuation 0\n",
        ),
        ("decompose -p 5 --no-generators x^2+1", ":\n\n  e = 1, f = 1\n  e = 1, f = 1\n\nindex 0"),
        ("decompose -p 2 --basis x^2-5", "basis:\n\n  1\n  1/2*x + 1/2\n"),
    ] {
        let printed = sfl(arguments, "").success();
        assert!(printed.contains(expected), "{arguments}: {printed}");
    }
}

#[test]
fn a_value_may_touch_its_flag() {
    assert_eq!(
        sfl("roots -x^2-1 -p5 -n=3 -j1", "").success(),
        sfl("roots -p 5 -n 3 x^2+1", "").success()
    );
}

#[test]
fn json_is_the_answer_of_batch() {
    let field = "-p 2 -n 7 --unramified a^2+a+1 --eisenstein b^2+2";
    for task in ["factor", "roots"] {
        let single = sfl(&format!("{task} {field} --json x^6+8"), "").success();
        assert_eq!(single, sfl(&format!("batch {field} --task {task} -"), "x^6+8").success());
    }
    let timed = sfl("factor -p 5 --json --timings x^2+1", "");
    assert!(timed.answers()[0]["seconds"].as_f64().unwrap() > 0.0);
}

#[test]
fn a_polynomial_comes_from_a_file_or_standard_input() {
    let expected = sfl("factor -p 5 -x^2-1", "").success();
    let text = "\u{feff}# a note\r\n-x^2\r\n  - 1;\r\n";
    assert_eq!(sfl("factor -p 5 -", text).success(), expected);
    let folder = tempfile::tempdir().unwrap();
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(folder.path().join("f.txt"), utf16).unwrap();
    let mut from_file = command("factor -p 5 --file f.txt");
    from_file.current_dir(folder.path());
    assert_eq!(Run::of(from_file, "").success(), expected);
    sfl("factor -p 5 -", "x^2 + 1\n\nx^3 + 2\n").assert_failure(1, "line 3 looks like a second");
}

#[test]
fn a_failed_job_exits_with_1_and_a_wrong_call_with_2() {
    for (arguments, status, cause) in [
        ("factor -p 15 x", 1, "15 is not a prime"),
        ("factor -p 5 -n 0 x", 1, "at least 1"),
        ("factor -p 5 x^2+", 1, "position 5"),
        ("factor -p 3 x^2+O(3^20)", 1, "more digit"),
        ("lift -p 7 --approximation 3 y^2-2", 1, "for the root near 3, write y - 3"),
        ("lift -p 7 --approximation -3 x^2-2", 1, "write x + 3"),
        ("lift -p 7 --place t --approximation t+1 x^2-2", 1, "write x - (t + 1)"),
        ("factor x", 2, "--prime"),
        ("factor -p 5", 2, "POLY"),
        ("factor -p 5 --jsno", 2, "unknown flag --jsno"),
        ("factor -p 5 --json --format gp x", 2, "cannot be used with"),
        ("factor -p 5 --file no-such-file", 2, "no-such-file"),
        ("lift -p 5 x", 2, "--approximation"),
        ("batch no-such-file", 2, "no-such-file"),
        ("batch --jobs 0 -", 2, "--jobs"),
        ("batch --shard 0/2 -", 2, "I/K"),
        ("batch --timeout 0 -", 2, "positive"),
        ("batch --resume -", 2, "--output"),
    ] {
        let run = sfl(arguments, "");
        run.assert_failure(status, cause);
        assert_eq!(run.stdout, "");
    }
    assert_eq!(sfl("factor -p 15 --json x", "").answers()[0]["error"]["kind"], "invalid");
}

#[test]
fn every_limit_has_a_flag_that_the_refusal_names() {
    let job = "factor -p 101 --unramified a^2+2 ((x+1)^3+1)^2";
    sfl(job, "").success();
    for limit in [
        "degree 5",
        "size-bits 99",
        "expression-bits 600",
        "nesting 1",
        "prime-bits 6",
        "field-degree 1",
    ] {
        let flag = format!("raise --max-{}", limit.split(' ').next().unwrap());
        sfl(&format!("{job} --max-{limit}"), "").assert_failure(1, &flag);
        let (field, poly) = job["factor".len()..].rsplit_once(' ').unwrap();
        for call in [format!("batch {field} -"), format!("factor {field} --json -")] {
            let line = sfl(&format!("{call} --max-{limit}"), poly).stdout;
            assert!(line.contains(&flag), "{call}: {line}");
        }
    }
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    for subcommand in [
        "",
        "factor",
        "roots",
        "lift",
        "explain",
        "decompose",
        "identify",
        "congruence",
        "verify",
        "batch",
    ] {
        assert!(sfl(&format!("{subcommand} --help"), "").success().contains("Example"));
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(sfl(&format!("completions {shell}"), "").success().contains("eisenstein"));
    }
}

#[test]
fn a_likely_slip_is_answered_with_a_warning() {
    let run = sfl("factor -p 5 x2+1", "");
    run.assert_failure(0, "warning: ");
    assert!(run.stderr.contains("x^2") && run.stdout.contains("x2 + 1"), "{run:?}");
    sfl("decompose -p 5 --element p y^2+1", "").assert_failure(0, "p in the element is read as");
    sfl("decompose -p 5 --element [1,1] y^2+1", "").success();

    let slips: String = (2..102).map(|power| format!("x{power}+1\n")).collect();
    let run = sfl("batch -p 5 -", format!("x\n{slips}"));
    run.assert_failure(0, "warning: line 2: ");
    assert_eq!((run.answers().len(), run.stderr.lines().count()), (101, 6));
}

#[test]
fn the_version_names_the_kernels_in_use() {
    let version = |tier| {
        let mut command = command("--version");
        command.env("SFL_KERNELS", tier);
        Run::of(command, "")
    };
    let expected = format!("sfl {}\nkernels: portable\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(version("portable").success(), expected);
    version("avx3").assert_failure(2, "SFL_KERNELS");
}

#[test]
fn a_congruence_has_classes_and_a_count() {
    let json =
        r#"{"classes":[{"root":"1","precision":11},{"root":"2047","precision":11}],"count":"4"}"#;
    assert_eq!(sfl("batch -p 2 -n 12 --task congruence -", "x^2 - 1").success().trim_end(), json);
    for (arguments, expected) in [
        (
            "-p 2 -n 12 x^2-1",
            "4 solutions mod 2^12 in Q_2, in 2 classes:\n\n  1   mod 2^11\n  2047   mod 2^11\n",
        ),
        ("-p 5 -n 2 x^2+1", "2 solutions mod 5^2 in Q_5:\n\n  7   mod 5^2\n  18   mod 5^2\n"),
        ("-p 3 -n 2 x^2+1", "no solutions mod 3^2 in Q_3\n"),
        (
            "-p 2 -n 1 x^2+x",
            "2 solutions mod 2^1 in Q_2, in 1 class:\n\n  every integer of the field\n",
        ),
        (
            "-p 3 -n 7 --place t x^2",
            "27 solutions mod t^7 in F_3(t) at t, in 1 class:\n\n  0   mod t^4\n",
        ),
    ] {
        assert_eq!(sfl(&format!("congruence {arguments}"), "").success(), expected);
    }
    sfl("congruence -p 4096 x^2-1", "").assert_failure(1, "(-p 2 -n 12)");
    sfl("roots -p 3^4 x^2-1", "").assert_failure(1, "sfl congruence -p 3 -n 4");
    sfl("congruence -p 36 x^2-1", "").assert_failure(1, "36 is not a prime");
}

#[test]
fn an_element_may_be_a_quotient() {
    let valuations = |arguments: &str| {
        let answer =
            sfl(&format!("decompose --json --element {arguments}"), "").answers().remove(0);
        let primes = answer["primes"].as_array().unwrap().iter();
        let mut found: Vec<_> = primes.map(|prime| prime["valuation"].as_i64()).collect();
        found.sort();
        found
    };
    assert_eq!(valuations("1/x -p 2 x^2-2"), [Some(-1)]);
    assert_eq!(valuations("x^-3+1 -p 2 x^2-2"), [Some(-3)]);
    assert_eq!(valuations("(x+2)/(x-2)^3 -p 5 x^2+1"), [Some(-3), Some(1)]);
    assert_eq!(valuations("(x-1)/x -p 5 (x-1)(x-25)"), [None, Some(-2)]);
    sfl("decompose -p 5 --element 1/x x^2-x", "").assert_failure(1, "denominator is 0");
    sfl("decompose -p 5 --element 1/z y^2+1", "").assert_failure(0, "z in the element is read as");
}

#[test]
fn a_congruence_takes_its_precision_from_a_written_modulus() {
    let solve = |flags: &str| sfl(&format!("congruence -p 7 {flags} -"), "x^2 + 3 ≡ 0 (mod 49)");
    let expected = sfl("congruence -p 7 -n 2 x^2+3", "").success();
    assert_eq!([solve("").success(), solve("-n 2").success()], [&*expected; 2]);
    solve("-n 3").assert_failure(1, "written mod 7^2, and the precision asks for it mod 7^3");
    let fewer = solve("-n 1");
    fewer.assert_failure(0, "warning: the congruence is written mod 7^2");
    assert_eq!(fewer.stdout, sfl("congruence -p 7 -n 1 x^2+3", "").success());
}
