//! The command harms neither the files that it reads nor the terminal.

use std::fs::{self, File, OpenOptions};

use crate::run::{Run, command};

const INPUT: &str = "x^3 + 25\n";

#[test]
fn no_output_replaces_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("q.resume");
    fs::write(&path, INPUT).unwrap();
    fs::hard_link(&path, folder.path().join("link")).unwrap();
    let assert_refused = |mut command: std::process::Command| {
        let output = command.current_dir(folder.path()).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && said.contains("is the input"), "{command:?}");
        assert_eq!(fs::read_to_string(&path).unwrap(), INPUT);
    };
    for call in [
        "explain -p 5 --file q.resume --svg ./q.resume",
        "identify -p 5 --file q.resume --svg link",
        "explain -p 5 --svg link -",
        "batch -p 5 --overwrite --output link q.resume",
        "batch -p 5 --output q q.resume",
        "batch -p 5 --output q -",
    ] {
        let mut command = command(call);
        command.stdin(File::open(&path).unwrap());
        assert_refused(command);
    }
    let mut appending = command("batch -p 5 q.resume");
    appending.stdout(OpenOptions::new().append(true).open(&path).unwrap());
    assert_refused(appending);

    let mut beside = command("explain -p 5 --file q.resume --svg q");
    beside.current_dir(folder.path());
    Run::of(beside, "").success();
    assert!(fs::read_to_string(folder.path().join("q")).unwrap().starts_with("<svg"));
}
