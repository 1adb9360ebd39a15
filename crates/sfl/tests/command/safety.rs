//! The command harms neither the files that it reads nor the terminal.

use std::fs::{self, File, OpenOptions};

use crate::run::{Run, command, sfl};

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

#[test]
fn control_characters_of_the_input_never_reach_the_terminal() {
    for (bad, shown) in [("\u{1b}[2J", "u{1b}"), ("\u{9b}2J", "u{9b}"), ("\u{202e}", "u{202e}")] {
        for (call, input) in [
            (format!("factor -p 5 --file no{bad}"), String::new()),
            (format!("factor -p 5 --no{bad} x y"), String::new()),
            (format!("factor -p 5 -n {bad} x"), String::new()),
            (format!("batch --task {bad} -"), String::new()),
            ("batch -p 5 -".into(), format!("poly,note{bad}\nx,1\n")),
            (format!("verify -p 5 --answer (x{bad}) x"), String::new()),
        ] {
            let mut command = command(&call);
            // Or clap would take the escapes out, as it does for a pipe.
            command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR");
            let run = Run::of(command, input);
            assert!(!run.stderr.is_empty() && !run.stderr.contains(bad), "{run:?}");
        }
        sfl(&format!("factor -p 5 --file no{bad}"), "").assert_failure(2, shown);
    }
}
