//! How a run of the command ends badly.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use sfl_lift::Error;

use crate::hints::with_flags;

pub(super) type Outcome<T = ()> = Result<T, Failure>;

pub(super) enum Failure {
    /// A job failed, or its answer could not be written.
    Run(String),
    /// `verify` has printed what is wrong with an answer.
    WrongAnswer,
    /// The call was wrong, and nothing was computed.
    Call(String),
    /// Whoever read the output has gone, as `head` does.
    ClosedPipe,
}

/// If standard error is gone, the run goes on without it.
pub(super) fn warn(message: impl Display) {
    let _ = writeln!(io::stderr(), "warning: {}", printable(message.to_string()));
}

/// Text for people may quote the input. What a terminal would obey is written out, as `\u{1b}`.
pub(super) fn printable(text: String) -> String {
    if !text.contains(is_obeyed) {
        return text;
    }
    text.chars()
        .map(|c| if is_obeyed(c) { c.escape_debug().to_string() } else { c.into() })
        .collect()
}

/// Whether it is a control character other than a line end or a tab, or changes the direction of text.
fn is_obeyed(c: char) -> bool {
    (c.is_control() && c != '\n' && c != '\t')
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

impl Failure {
    /// Tells the user, and gives the exit status.
    pub(super) fn report(self) -> u8 {
        let (status, message) = match self {
            Self::ClosedPipe => return 0,
            Self::WrongAnswer => return 1,
            Self::Run(message) => (1, message),
            Self::Call(message) => (2, message),
        };
        // If standard error is gone too, the status still tells.
        let _ = writeln!(io::stderr(), "error: {}", printable(message));
        status
    }

    /// A file that the call names cannot be opened or read.
    pub(super) fn reading(path: &Path, error: impl Display) -> Self {
        match path == Path::new("-") {
            true => Self::Call(format!("cannot read standard input: {error}")),
            false => Self::Call(format!("cannot read {}: {error}", path.display())),
        }
    }

    pub(super) fn writing(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Run(format!("cannot write the output: {error}")),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Run(with_flags(&error))
    }
}
