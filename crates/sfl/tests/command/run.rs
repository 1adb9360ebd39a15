//! Running a program and collecting what it says.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

#[derive(Debug, PartialEq)]
pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    pub(crate) fn of(mut command: Command, input: impl AsRef<[u8]>) -> Self {
        let mut child = command.spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
        // A program that refuses the call does not read its input.
        let feeder = std::thread::spawn(move || drop(stdin.write_all(&input)));
        let output = child.wait_with_output().unwrap();
        feeder.join().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let status = output.status.code().unwrap();
        Self { status, stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// The output of a run that must have gone well.
    #[track_caller]
    pub(crate) fn success(self) -> String {
        assert_eq!((self.status, &*self.stderr), (0, ""));
        self.stdout
    }

    #[track_caller]
    pub(crate) fn assert_failure(&self, status: i32, cause: &str) {
        assert!(self.status == status && self.stderr.contains(cause), "{self:?}");
    }

    pub(crate) fn answers(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

pub(crate) fn piped(program: &str) -> Command {
    let mut command = Command::new(program);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// `sfl` with the arguments, which are split at spaces.
pub(crate) fn command(arguments: &str) -> Command {
    let mut command = piped(env!("CARGO_BIN_EXE_sfl"));
    command.args(arguments.split_whitespace());
    command
}

pub(crate) fn sfl(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    Run::of(command(arguments), input)
}

/// Whether there is a gp to ask. Without one the test says that it is skipped, or fails in CI.
pub(crate) fn has_gp() -> bool {
    let found = piped("gp").arg("--version-short").output().is_ok();
    if !found {
        assert!(std::env::var_os("CI").is_none(), "CI is set, and there is no gp on the path");
        let test = std::thread::current().name().unwrap_or("a test").to_owned();
        // The test harness would hide what `eprintln!` prints.
        let note = format!("skipped {test}: there is no gp on the path\n");
        std::io::stderr().write_all(note.as_bytes()).unwrap();
    }
    found
}

/// What gp prints for the commands.
pub(crate) fn gp(commands: &str) -> String {
    let mut gp = piped("gp");
    gp.args(["-q", "-f"]);
    Run::of(gp, commands).success()
}

/// Bare polynomials, every hundredth of them faulty.
pub(crate) fn jobs(count: usize) -> String {
    let job =
        |i| if i % 100 == 7 { "x +\n".into() } else { format!("x^{} + {i}*x + 25\n", 2 + i % 7) };
    (0..count).map(job).collect()
}
