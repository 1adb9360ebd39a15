//! `--output` and `--resume`.

use std::fs;
use std::io::Write;
use std::process::Command;
use std::time::Duration;

use tempfile::TempDir;

use crate::run::{Run, command, jobs, sfl};

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn command(&self, flags: &str) -> Command {
        let mut command = command(&format!("batch -p 5 --output out {flags}"));
        command.current_dir(self.0.path());
        command
    }

    fn run(&self, flags: &str, input: &str) -> Run {
        Run::of(self.command(&format!("{flags} -")), input)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap_or_default()
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }
}

#[test]
fn any_state_that_a_kill_can_leave_resumes_to_the_same_bytes() {
    let (folder, input) = (Folder::new(), jobs(10));
    let unbroken = folder.run("", &input);
    let (answers, record) = (folder.read("out"), folder.read("out.resume"));
    assert_eq!(answers, sfl("batch -p 5 -", &input).stdout.as_bytes());
    // The record is written first, so it is whole up to the last answer that was begun.
    let line_ends = (1..=answers.len()).filter(|len| answers[len - 1] == b'\n');
    let cuts = line_ends.enumerate().flat_map(|(i, len)| {
        let covering = record.len() - 8 * (9 - i);
        [(len, covering), (len - 1, covering), (len - 50, (covering + 3).min(record.len()))]
    });
    for (answers_len, record_len) in cuts.chain([(0, 0), (0, 9), (0, record.len())]) {
        folder.write("out", &answers[..answers_len]);
        folder.write("out.resume", &record[..record_len]);
        assert_eq!(folder.run("--resume", &input), unbroken);
        assert!(folder.read("out") == answers && folder.read("out.resume") == record);
    }
}

#[test]
fn a_killed_run_goes_on_and_a_live_one_is_left_alone() {
    let (folder, input) = (Folder::new(), jobs(3000));
    let mut child = folder.command("--resume -").spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(&input.as_bytes()[..30_000]).unwrap();
    while folder.read("out").is_empty() {
        std::thread::sleep(Duration::from_millis(1));
    }
    folder.run("--overwrite", &input).assert_failure(2, "another run");
    child.kill().unwrap();
    child.wait().unwrap();
    folder.run("--resume --jobs 1", &input).assert_failure(1, "30 of 3000 jobs failed");
    assert!(folder.read("out") == sfl("batch -p 5 -", &input).stdout.as_bytes());
}

#[test]
fn the_output_of_another_run_is_refused_and_kept() {
    let (folder, input) = (Folder::new(), "x^2 + 1\nx^2 + 2\n");
    folder.run("", input).success();
    let answers = folder.read("out");
    for (flags, input, cause) in [
        ("", input, "out exists"),
        ("--resume", "x^2 + 1\nx^2 + 3\n", "job on line 2"),
        ("--resume", "x^2 + 1\n", "more answers"),
        ("--resume -n 5", input, "with --precision 20"),
        ("--resume --timings", input, "without --timings"),
        ("--resume --shard 1/2", input, "without --shard"),
    ] {
        folder.run(flags, input).assert_failure(2, cause);
        assert_eq!(folder.read("out"), answers);
    }
    for foreign in [&b"my notes"[..], b"{}\n", &[&answers[..], b"{}"].concat()] {
        folder.write("out", foreign);
        folder.run("--resume", input).assert_failure(2, "cannot resume");
        assert_eq!(folder.read("out"), foreign);
    }
    Run::of(folder.command("--overwrite ./out"), "").assert_failure(2, "is the input");
    fs::remove_file(folder.0.path().join("out.resume")).unwrap();
    folder.run("--resume", input).assert_failure(2, "its record");
    folder.run("--overwrite", input).success();
    assert_eq!(folder.read("out"), answers);
}

/// Another hash would make the files of earlier releases impossible to resume.
#[test]
fn the_record_keeps_its_format() {
    let folder = Folder::new();
    folder.run("--task roots", "x^2 + 2\n").success();
    assert_eq!(folder.read("out"), b"{\"roots\":[]}\n");
    let record = folder.read("out.resume");
    let (header, entry) = record.split_at(record.len() - 8);
    assert_eq!(serde_json::from_slice::<serde_json::Value>(header).unwrap()["task"], "roots");
    assert_eq!(entry, [30, 167, 175, 141, 248, 177, 13, 46]);
}
