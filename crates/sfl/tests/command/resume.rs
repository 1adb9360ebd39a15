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
    for foreign in [&b"my notes"[..], b"{}\n", b"{\"a\":1}\n", &[&answers[..], b"{}"].concat()] {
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

#[test]
fn any_state_that_a_failed_machine_can_leave_resumes_to_the_same_bytes() {
    let (folder, input) = (Folder::new(), jobs(10));
    let unbroken = folder.run("", &input);
    let (answers, record) = (folder.read("out"), folder.read("out.resume"));
    let zeroed = |bytes: &[u8], range: std::ops::Range<usize>| {
        let mut bytes = bytes.to_vec();
        bytes[range].fill(0);
        bytes
    };
    let (end, header) = (answers.len(), record.len() - 80);
    let damaged_answers = [
        answers.clone(),
        zeroed(&answers, 0..end),
        zeroed(&answers, end / 2..end),
        zeroed(&answers, end / 3..end / 2),
        [&answers[..], &[0; 4096]].concat(),
    ];
    let damaged_records = [
        record.clone(),
        Vec::new(),
        record[..header].to_vec(),
        // The eighth answer is an error.
        record[..header + 59].to_vec(),
        zeroed(&record, 0..record.len()),
        zeroed(&record, header + 19..record.len()),
        zeroed(&record, header + 16..header + 40),
    ];
    for damaged_answers in &damaged_answers {
        for damaged_record in &damaged_records {
            folder.write("out", damaged_answers);
            folder.write("out.resume", damaged_record);
            assert_eq!(folder.run("--resume", &input), unbroken);
            assert!(folder.read("out") == answers && folder.read("out.resume") == record);
        }
    }
}

#[test]
fn answers_past_the_record_are_cut_off_only_if_they_are_of_this_run() {
    let (folder, input) = (Folder::new(), "x^2 + 1\nx^2 + 2\nx^2 + 3\n");
    folder.run("--timings", input).success();
    let (answers, record) = (folder.read("out"), folder.read("out.resume"));
    let with_notes = [&answers[..], b"my notes\n"].concat();
    for (file, record_len, flags, input, cause) in [
        (&answers, record.len() - 24, "", "x^2 + 7\nx^2 + 2\nx^2 + 3\n", "job on line 1"),
        (&answers, record.len() - 16, "", "x^2 + 1\nx^2 + 7\nx^2 + 3\n", "job on line 2"),
        (&answers, 0, "-n 5", input, "job on line 1"),
        (&with_notes, record.len() - 16, "", input, "line 4 is not an answer"),
    ] {
        folder.write("out", file);
        folder.write("out.resume", &record[..record_len]);
        folder.run(&format!("--resume --timings {flags}"), input).assert_failure(2, cause);
        assert!(folder.read("out") == *file && folder.read("out.resume") == record[..record_len]);
    }
    folder.write("out", &answers);
    folder.run("--resume --timings", input).success();
    assert_eq!(folder.read("out.resume").len(), record.len());
}

/// The files in `tests/released` were written by release 0.1.0, and those in its folder `0.2` by
/// release 0.2.0. Never write them again.
fn stored(name: &str) -> Vec<u8> {
    fs::read(format!("{}/tests/released/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The wording of a message may change, and factors and fields have gained keys.
fn meaning(answers: &[u8]) -> Vec<serde_json::Value> {
    let read = |line| {
        let mut answer: serde_json::Value = serde_json::from_str(line).unwrap();
        answer.pointer_mut("/error/message").map(serde_json::Value::take);
        for (list, gained) in [
            ("factors", &["slope"][..]),
            ("fields", &["rams", "artin_slopes", "residual_polynomials"]),
        ] {
            for row in
                answer.get_mut(list).and_then(|rows| rows.as_array_mut()).into_iter().flatten()
            {
                row.as_object_mut().unwrap().retain(|key, _| !gained.contains(&key.as_str()));
            }
        }
        answer
    };
    std::str::from_utf8(answers).unwrap().lines().map(read).collect()
}

#[test]
fn the_files_of_every_release_resume_from_every_answer() {
    const SHARD: &str = "--timeout 600 --shard 2/3 --max-degree 500";
    const NAMED: &str = "--column F --task decompose --no-generators";
    for (jobs, name, flags, status, summary, is_read_alike) in [
        ("jobs.jsonl", "answers.jsonl", "", 1, "1 of 13 jobs failed", true),
        ("jobs.jsonl", "shard.answers", SHARD, 1, "1 of 4 jobs", true),
        // Today its first line would be a header, and its third two jobs.
        ("column.txt", "column.answers", "", 1, "2 of 4 jobs failed", false),
        ("0.2/jobs.jsonl", "0.2/jobs.answers", "", 1, "1 of 11 jobs failed", true),
        ("0.2/download.txt", "0.2/download.answers", "", 0, "", true),
        ("0.2/named.csv", "0.2/named.answers", NAMED, 0, "", true),
        // Today its stray quote would cost one row, and the comment and the ring would be no jobs.
        ("0.2/table.csv", "0.2/table.answers", "", 1, "4 of 6 jobs failed", false),
        ("0.2/program.m", "0.2/program.answers", "", 1, "3 of 6 jobs failed", false),
    ] {
        let (folder, answers) = (Folder::new(), stored(name));
        for len in (1..=answers.len()).filter(|len| answers[len - 1] == b'\n') {
            folder.write("out", &answers[..len]);
            folder.write("out.resume", &stored(&format!("{name}.resume")));
            // The second run reads a record that both releases have written to.
            for _ in 0..2 {
                let run =
                    Run::of(folder.command(&format!("-n 6 --resume {flags} -")), stored(jobs));
                run.assert_failure(status, summary);
                assert!(folder.read("out").starts_with(&answers[..len]));
                assert_eq!(meaning(&folder.read("out")), meaning(&answers), "{name}");
            }
        }
        let fresh = sfl(&format!("batch -p 5 -n 6 {flags} -"), stored(jobs)).stdout;
        assert_eq!(meaning(fresh.as_bytes()) == meaning(&answers), is_read_alike, "{name}");
    }
}
