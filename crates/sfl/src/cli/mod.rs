//! The command: from the arguments to the exit status.

mod args;
mod batch;
mod deadline;
mod failure;
mod input;
mod journal;
mod output;
mod resume;
mod script;
mod single;
mod source;
mod streaming;
mod text;
mod threads;

use std::process::ExitCode;

use clap::CommandFactory;

use crate::task::Task;
use args::{Cli, Command};
use failure::{Failure, Outcome};

/// Runs the command on the arguments of the process.
pub fn main() -> ExitCode {
    // First, or `--version` would name a tier that was not asked for.
    let kernels = finite_rings::check_kernel_tier().map_err(|e| Failure::Call(e.to_string()));
    let outcome = kernels.and_then(|()| run(Cli::from_process().command));
    ExitCode::from(outcome.map_or_else(Failure::report, |()| 0))
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Factor(args) => single::digits(Task::Factor, &args.digits, args.partial, None),
        Command::Roots(args) => single::digits(Task::Roots, &args.digits, args.partial, None),
        Command::Lift { approximation, digits } => {
            single::digits(Task::Lift, &digits, false, Some(approximation))
        }
        Command::Congruence(args) => single::congruence(&args),
        Command::Explain { svg, input } => single::explain(&input, svg.as_deref()),
        Command::Decompose(args) => single::decompose(args),
        Command::Identify(args) => single::identify(&args),
        Command::Verify(args) => single::verify(&args),
        Command::Batch(args) => batch::run(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "sfl", &mut script);
            single::print(&script)
        }
    }
}
