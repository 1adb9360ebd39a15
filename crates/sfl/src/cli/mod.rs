//! The command: from the arguments to the exit status.

mod args;
mod batch;
mod explain;
mod failure;
mod journal;
mod output;
mod script;
mod single;
mod source;
mod streaming;
mod text;
mod threads;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::CommandFactory;

use crate::job::Task;
use args::{Cli, Command};
use failure::{Failure, Outcome};

/// Runs the command on the arguments of the process.
pub fn main() -> ExitCode {
    let (status, message) = match run(Cli::from_process().command) {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Run(message)) => (1, message),
        Err(Failure::Call(message)) => (2, message),
    };
    // If standard error is gone too, the status still tells.
    let _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::from(status)
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Factor(args) => single::digits(Task::Factor, &args, None),
        Command::Roots(args) => single::digits(Task::Roots, &args, None),
        Command::Lift { approximation, digits } => {
            single::digits(Task::Lift, &digits, Some(approximation))
        }
        Command::Explain { svg, input } => single::explain(&input, svg.as_deref()),
        Command::Decompose(args) => single::decompose(args),
        Command::Batch(args) => batch::run(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "sfl", &mut script);
            single::print(&script)
        }
    }
}
