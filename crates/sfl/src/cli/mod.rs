//! The command: from the arguments to the exit status.

mod args;
mod batch;
mod deadline;
mod failure;
mod flags;
mod input;
mod journal;
mod output;
mod resume;
mod single;
mod source;
mod streaming;
mod threads;

use std::process::ExitCode;

use clap::ArgMatches;

use crate::task::describe;
use args::BatchArgs;
use failure::{Failure, Outcome};
use flags::GivenKeys;

/// Runs the command on the arguments of the process.
pub fn main() -> ExitCode {
    // First, or `--version` would name a tier that was not asked for.
    let kernels = finite_rings::check_kernel_tier().map_err(|e| Failure::Call(e.to_string()));
    let outcome = kernels.and_then(|()| run(&args::of_process()));
    ExitCode::from(outcome.map_or_else(Failure::report, |()| 0))
}

fn run(matches: &ArgMatches) -> Outcome {
    match matches.subcommand().expect("a subcommand is required") {
        ("batch", matches) => {
            batch::run(&BatchArgs { keys: GivenKeys::of(matches), ..args::parsed(matches) })
        }
        ("completions", matches) => {
            let shell: clap_complete::Shell = *matches.get_one("shell").expect("it is required");
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut args::command(), "sfl", &mut script);
            single::print(&script)
        }
        (task, matches) => single::run(describe(task.parse()?), matches),
    }
}
