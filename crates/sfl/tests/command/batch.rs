//! `sfl batch` on streams.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::time::Duration;

use crate::run::{command, jobs, sfl};

/// Takes many minutes.
const SLOW: &str = r#"{"poly": "x^20000 + x^3 + 7*x + 3", "prime": "2^61 - 1", "precision": 99}"#;

#[test]
fn the_answers_do_not_depend_on_the_threads() {
    let input = jobs(20_000);
    let one = sfl("batch -p 5 --jobs 1 -", &input);
    one.assert_failure(1, "200 of 20000 jobs failed");
    assert_eq!(one.answers()[19_907]["error"]["line"], 19_908);
    assert!(one == sfl("batch -p 5 --jobs 3 -", &input));
}

#[test]
fn shards_interleave_to_the_whole() {
    let input = jobs(500);
    let shards = [1, 2, 3].map(|i| sfl(&format!("batch -p 5 --shard {i}/3 -"), &input).stdout);
    let mut shards = shards.each_ref().map(|shard| shard.lines());
    let merged: Vec<_> = (0..).map_while(|i| shards[i % 3].next()).collect();
    assert_eq!(merged, sfl("batch -p 5 -", &input).stdout.lines().collect::<Vec<_>>());
}

#[test]
fn a_job_on_a_pipe_is_answered_before_more_input() {
    for threads in [1, 2] {
        let mut child = command(&format!("batch -p 5 -j {threads} -")).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for (sent, expected) in [
            ("x\n", r#""poly":"x""#),
            ("{\"id\": 1, \"poly\": \"x\"\n", r#""id":1,"error""#),
            ("{\"id\": 2, \"poly\": \"x\"}\n{\"id\"", r#""id":2"#),
            (": 3, \"poly\": \"x\"}\n", r#""id":3"#),
            ("[{\"id\": 4, \"poly\": \"x\"}", r#""id":4"#),
            (&format!(", {{\"id\": 5, \"poly\": \"x\"}}, {SLOW}"), r#""id":5"#),
        ] {
            stdin.write_all(sent.as_bytes()).unwrap();
            let answer = answers.next().unwrap().unwrap();
            assert!(answer.contains(expected), "{answer}");
        }
        child.kill().unwrap();
        child.wait().unwrap();
    }
}

/// It is of degree 1, and proving its prime takes hours.
const LOOKS_QUICK: &str = r#"{"poly": "x", "prime": "2^1257787 - 1", "precision": 1}"#;

#[test]
fn no_job_holds_back_the_answers_before_it() {
    for threads in [1, 2] {
        let flags = format!("batch -p 5 -j {threads} --max-prime-bits 2^21 -");
        let mut child = command(&flags).spawn().unwrap();
        let input = format!("x + 1\n{LOOKS_QUICK}\n");
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || sender.send(answers.next()));
        let first = receiver.recv_timeout(Duration::from_secs(60));
        let is_running = child.try_wait().unwrap().is_none();
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(is_running && first.unwrap().unwrap().unwrap().contains(r#""poly":"x + 1""#));
    }
}

#[test]
fn a_timeout_costs_only_its_job() {
    for threads in [1, 2] {
        let run = sfl(&format!("batch -p 5 -j {threads} --timeout 0.5 -"), format!("{SLOW}\nx"));
        assert_eq!(run.answers()[0]["error"]["kind"], "timeout");
        assert_eq!(run.answers()[1]["factors"][0]["poly"], "x");
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for threads in [1, 2] {
        let mut child = command(&format!("batch -p 5 -j {threads} -")).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        drop(child.stdout.take());
        stdin.write_all(format!("x^2 + 1\n{SLOW}\n").as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for arguments in ["batch -p 5 -j 1 -", "batch -p 5 -j 2 -", "factor -p 5 -"] {
        let mut full = command(arguments);
        full.stdout(std::fs::File::options().write(true).open("/dev/full").unwrap());
        crate::run::Run::of(full, "x").assert_failure(1, "No space left");
    }
}

#[test]
fn missing_primes_and_jobs_are_pointed_out() {
    assert!(sfl("batch -", "x").stdout.contains("no prime"));
    sfl("batch -", "# nothing\n").assert_failure(0, "no jobs");
}

#[test]
fn a_timeout_ends_even_one_long_operation() {
    // Each step on numbers of this size takes many seconds, and the whole job minutes.
    let job = r#"{"id": 1, "poly": "x^2 + 1", "precision": 100000000}"#;
    for threads in [1, 2] {
        let run = sfl(&format!("batch -p 5 -j {threads} --timeout 0.1 -"), job);
        run.assert_failure(1, "1 of 1 job failed");
        assert!(run.stdout.starts_with(r#"{"id":1,"error":{"kind":"timeout""#), "{run:?}");
    }
    let run = sfl("factor -p 5 -n 10^8 --timeout 0.1 --json x^2+1", "");
    run.assert_failure(1, "time limit");
    assert_eq!(run.answers()[0]["error"]["kind"], "timeout");
}

#[test]
fn a_table_names_the_columns_that_it_does_not_use() {
    let table = "name,F,f,n\nfirst,x^2 + 2,2,2\n";
    let run = sfl("batch -p 5 --column F -", table);
    run.assert_failure(0, "ignoring the columns that name no key: f, n");
    assert_eq!(run.stdout, sfl("batch -p 5 -", r#"{"id": "first", "poly": "x^2 + 2"}"#).success());
    sfl("batch -p 5 --column G -", table).assert_failure(2, "no header has the column \"G\"");
    assert!(sfl("batch -p 5 -", table).stdout.contains("with --column"));
}

#[test]
fn a_default_reaches_only_the_tasks_that_take_it() {
    let jobs = r#"x^2 + 1
        {"task": "decompose", "poly": "x^2 + 2"}
        {"task": "decompose", "poly": "x^2 + 2", "generators": true}
        {"poly": "x^2 + 2", "generators": false}"#;
    let answers = sfl("batch -p 5 --no-generators -", jobs).answers();
    assert!(answers[0]["factors"].is_array() && answers[2]["primes"][0]["generator"].is_string());
    assert_eq!(answers[1]["primes"], serde_json::json!([{"e": 1, "f": 2}]));
    assert_eq!(answers[3]["error"]["kind"], "invalid");
}

#[test]
fn a_warning_for_every_row_is_shown_once() {
    let run = sfl("batch -p 5 -", "24 x^2 - 6\n81 x^3 - 3*x - 1\n");
    run.assert_failure(0, "line 1: the whole line is read as one polynomial");
    assert_eq!(run.stderr.lines().count(), 1);
    let by_position = sfl("batch -p 5 --column 2 -", "24 x^2 - 6\n").success();
    assert_eq!(by_position, sfl("batch -p 5 -", "x^2 - 6").success());
}

#[test]
fn a_flag_is_the_default_of_the_jobs_that_take_its_key() {
    let jobs = r#"{"task": "decompose", "poly": "x^2 - 5"}
        {"task": "decompose", "poly": "x^2 - 5", "basis": false, "element": "4"}
        x^2 - 5
        {"poly": "x^2 - 5", "partial": true, "task": "explain"}"#;
    let found = sfl("batch -p 2 --basis --element 2 --partial -", jobs).answers();
    let seen = |i: usize| (found[i].get("basis").is_some(), &found[i]["primes"][0]["valuation"]);
    assert_eq!([seen(0), seen(1)], [(true, &1.into()), (false, &2.into())]);
    assert!(found[2]["undecided"].is_array() && found[2]["factors"].is_array());
    let refusal = found[3]["error"]["message"].as_str().unwrap();
    assert!(refusal.contains("partial belongs to the tasks factor and roots, not to explain"));
}
