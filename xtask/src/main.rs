//! The test families, experiments and checks of this workspace: `cargo xtask --help`.

mod differential;
mod experiments;
mod families;
mod generate;
mod install;
mod kernels;
mod peers;
mod process;
mod progress;
mod race;
mod random;
mod report;
mod timing;

use std::io;
use std::process::ExitCode;

use clap::Parser;

/// The test families, experiments and checks of this workspace. See docs/families.md.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Write members of the paper's test families as jobs, or as GP, Sage or Magma input
    #[command(after_help = SELECTIONS)]
    GenFamilies(generate::Arguments),
    /// Factor the families, check their predicted invariants, and tabulate and plot the times
    #[command(after_help = SELECTIONS)]
    BenchFamilies(experiments::Arguments),
    /// Time factoring over F_p and word-size products, beside PARI and FLINT
    BenchKernels(kernels::Arguments),
    /// Time our factoring beside PARI's factorpadic, on inputs of six kinds
    Race(race::Arguments),
    /// Have PARI/GP judge our answers to random jobs of every task, over every kind of field
    Differential(differential::Arguments),
    /// Package the crates, use each alone from a new project, and install the command
    CheckInstall,
}

const SELECTIONS: &str = "\
Members:
  A(p,n,k,r)  Am(p,n,k,m)  B(p,k)  C(p,k)  D(l,p,n,k)  E(p,j)   the paper's families
  T(p,seed,f0,e1,f1,h1,e2,f2,h2,…)   irreducible, with prescribed invariants
  E(5,3)*C(5,28)+p^60                the combination f·g + p^a
  E(t:5,8)                           over F_5((t)), with t in place of p
  B(7|13,10..1000:90)                alternatives, and a range with its step
  C(5,100)@200                       to precision 200, not 20";

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::GenFamilies(arguments) => generate::run(arguments),
        Task::BenchFamilies(arguments) => experiments::run(arguments),
        Task::BenchKernels(arguments) => kernels::run(arguments),
        Task::Race(arguments) => race::run(arguments),
        Task::Differential(arguments) => differential::run(arguments),
        Task::CheckInstall => install::run(),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    let reader_left = |cause: &io::Error| cause.kind() == io::ErrorKind::BrokenPipe;
    if !error.downcast_ref().is_some_and(reader_left) {
        eprintln!("error: {error:#}");
    }
    ExitCode::FAILURE
}
