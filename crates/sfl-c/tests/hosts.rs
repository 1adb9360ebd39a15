//! The shared library, loaded by a C program and by a real gp.

#![cfg(unix)]

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::time::Duration;

const CRATE: &str = env!("CARGO_MANIFEST_DIR");

/// A call that would take minutes.
const LONG_JOB: &str = "sfl_factorpadic(x^50001 + x + 3, 2^61 - 1, 20)";

const AGREES: &str = "print(sfl_factorpadic(x^4 + 1, 17, 9) === factorpadic(x^4 + 1, 17, 9))";

/// Cargo builds it beside this program.
fn library() -> PathBuf {
    std::env::current_exe().unwrap().with_file_name(format!("{DLL_PREFIX}sfl_c{DLL_SUFFIX}"))
}

/// Without the program the test says that it is skipped, or fails in CI.
fn has(program: &str) -> bool {
    let found = Command::new(program).arg("--version").output().is_ok();
    if !found {
        assert!(
            std::env::var_os("CI").is_none(),
            "CI is set, and there is no {program} on the path"
        );
        // The test harness would hide what `eprintln!` prints.
        let note = format!("skipped a test: there is no {program} on the path\n");
        std::io::stderr().write_all(note.as_bytes()).unwrap();
    }
    found
}

#[track_caller]
fn success(output: Output) -> String {
    let text = |bytes| String::from_utf8(bytes).unwrap();
    assert_eq!((&*text(output.stderr), output.status.code()), ("", Some(0)));
    text(output.stdout)
}

fn run_c(source: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("program");
    let mut compiler = Command::new("cc");
    compiler.args([
        "-std=c99",
        "-pedantic",
        "-Wall",
        "-Wextra",
        "-Werror",
        "-pthread",
        "-Iinclude",
    ]);
    compiler.current_dir(CRATE).arg(source).arg(library()).arg("-o").arg(&program);
    success(compiler.output().unwrap());
    success(Command::new(program).output().unwrap())
}

/// A gp that reads `sfl.gp` and then the commands.
fn start_gp(library: &Path, commands: &str) -> Child {
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f"]).current_dir(CRATE).env("SFL_LIBRARY", library);
    let mut gp =
        gp.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    writeln!(gp.stdin.take().unwrap(), "read(\"sfl.gp\");\n{commands}").unwrap();
    gp
}

/// Runs a file whose checks print what fails.
fn passes(file: &str) {
    if has("gp") {
        let commands =
            format!("read(\"tests/checks.gp\"); \nread(\"tests/{file}\"); print(\"done\")");
        assert_eq!(success(start_gp(&library(), &commands).wait_with_output().unwrap()), "done\n");
    }
}

#[test]
fn a_c_program_uses_the_whole_header() {
    if has("cc") {
        assert_eq!(run_c("tests/header.c"), "");
    }
}

#[test]
fn the_example_prints_its_roots() {
    if has("cc") {
        assert!(run_c("examples/roots.c").starts_with(r#"{"roots":[{"root":"57","#));
    }
}

#[test]
fn the_namesakes_agree_with_gp() {
    passes("namesakes.gp");
}

#[test]
fn tasks_give_values_and_raise_errors() {
    passes("tasks.gp");
}

#[test]
fn a_missing_library_is_named() {
    if has("gp") {
        let output = start_gp("no/such/library".as_ref(), "").wait_with_output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            message.contains("SFL_LIBRARY") && message.contains("no/such/library"),
            "{message}"
        );
    }
}

#[test]
fn an_alarm_stops_a_job_and_gp_goes_on() {
    if has("gp") {
        let stop = |job: &str| format!("print(errname(alarm(1, {job})))\n{AGREES}\n");
        // The second finds GP at any point of a call, and the third in its own code.
        let jobs = [LONG_JOB, "while(1, sfl_factorpadic(x^4 + 1, 17, 9))", "while(1, )"];
        let output = start_gp(&library(), &jobs.map(stop).concat()).wait_with_output().unwrap();
        assert_eq!(success(output), "e_ALARM\n1\n".repeat(jobs.len()));
    }
}

#[test]
fn ctrl_c_stops_a_job_and_gp_goes_on() {
    if !has("gp") {
        return;
    }
    let commands = format!("print(\"started\"); {LONG_JOB}; print(\"finished\")\n{AGREES}");
    let mut gp = start_gp(&library(), &commands);
    let mut lines = BufReader::new(gp.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(lines.next().unwrap(), "started");
    std::thread::sleep(Duration::from_millis(300));
    success(Command::new("sh").args(["-c", &format!("kill -INT {}", gp.id())]).output().unwrap());
    assert_eq!(lines.filter(|line| !line.is_empty()).collect::<Vec<_>>(), ["1"]);
    let message = String::from_utf8(gp.wait_with_output().unwrap().stderr).unwrap();
    assert!(message.contains("user interrupt"), "{message}");
}
