//! Progress on standard error: one line that is rewritten on a terminal, else a line for each step.

use std::fmt::Display;
use std::io::{IsTerminal, stderr};

/// Announces step `index`, counted from 0, of `count`.
pub(crate) fn step(index: usize, count: usize, what: impl Display) {
    let line = format!("[{}/{count}] {what}", index + 1);
    if stderr().is_terminal() {
        // Cut, since a line that wraps cannot be rewritten.
        eprint!("\x1b[K{line:.78}\r");
    } else {
        eprintln!("{line}");
    }
}
