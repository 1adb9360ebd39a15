//! The command line and its help.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches, ValueHint};
use sfl_lift::{Limits, Options};

use super::failure::printable;
use super::flags::{self, GivenKeys};
use super::single;
use crate::job_text;
use crate::keys::KEYS;
use crate::tasks::{DESCRIPTIONS, Task};

const ABOUT: &str =
    "Factor polynomials over local fields: Q_p, its finite extensions, and completions of F_q(t)";

const EXAMPLES: &str = "Examples:
  sfl factor -p 5 -n 10 'x^4 - 2*x^2 + 12*x - 7'
  sfl roots -p 2 -n 20 'x^2 + 7'
  sfl explain -p 2 --svg polygons.svg '(x^2 + 2*x + 4)^2 + 32'
  sfl batch -p 5 polynomials.txt

Exit status: 0; 1 when a job failed or its answer could not be written; 2 for a wrong call.";

const BATCH_EXAMPLES: &str = "Examples:
  sfl batch -p 5 -n 10 polynomials.txt
  sfl batch -p 2 --column coeffs fields.csv
  sfl batch --timeout 60 --output answers.jsonl --resume jobs.jsonl
  sfl batch --shard 3/10 --output answers.3 jobs.jsonl";

/// The whole command line, with a subcommand for each task.
pub(super) fn command() -> Command {
    let kernels = finite_rings::kernel_tier();
    let version = format!("{}\nkernels: {kernels}", env!("CARGO_PKG_VERSION"));
    let shell = Arg::new("shell").help("The shell").required(true);
    let completions = Command::new("completions")
        .about("Print the completion script for a shell")
        .after_help("Example:\n  source <(sfl completions bash)")
        .arg(shell.value_parser(clap::value_parser!(clap_complete::Shell)));
    Command::new("sfl")
        .version(&*version.leak())
        .about(ABOUT)
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(DESCRIPTIONS.iter().map(single::command))
        .subcommands([batch_command(), completions])
}

fn batch_command() -> Command {
    const KEYS_IN_A_LINE: usize = 9;
    let lines: Vec<_> = KEYS.chunks(KEYS_IN_A_LINE).map(|keys| keys.join(", ")).collect();
    let keys = lines.join(",\n  ");
    let help = format!(
        r#"A job is a bare polynomial on a line, or a JSON object such as
  {{"id": "j", "poly": "x^2 + 1", "prime": 5, "precision": 10}}
with the keys
  {keys}
The flags stand in for the keys that a job leaves out. The file may also be a list of
polynomials from GP, Sage or Magma, or a CSV or TSV table whose header names keys.

{BATCH_EXAMPLES}"#
    );
    BatchArgs::augment_args(flags::of_batch(Command::new("batch")))
        .about("Answer a file of jobs with one line of JSON each, in order")
        .after_help(help)
}

/// A polynomial may begin with a minus sign, so clap would take `-p5` for one. It gets `-p 5`.
pub(super) fn of_process() -> ArgMatches {
    let mut arguments = Vec::<OsString>::new();
    for argument in std::env::args_os() {
        match argument.to_str().and_then(|text| text.split_at_checked(2)) {
            Some((flag @ ("-p" | "-n" | "-j"), value))
                if value.starts_with(|c: char| c.is_ascii_digit() || c == '=') =>
            {
                arguments.extend([flag.into(), value.trim_start_matches('=').into()]);
            }
            _ => arguments.push(argument),
        }
    }
    command().try_get_matches_from(&arguments).unwrap_or_else(|error| {
        // Clap's message quotes the argument as it is, so it is made again from printable ones.
        let shown = arguments.iter().map(|text| printable(text.to_string_lossy().into_owned()));
        command().try_get_matches_from(shown).err().unwrap_or(error).exit()
    })
}

/// The flags that `T` declares, out of those of a subcommand that has them.
pub(super) fn parsed<T: FromArgMatches>(matches: &ArgMatches) -> T {
    T::from_arg_matches(matches).unwrap_or_else(|error| error.exit())
}

#[derive(Args)]
pub(super) struct BatchArgs {
    /// The jobs, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) file: PathBuf,
    /// The task of the jobs that name none, such as factor, roots or decompose
    #[arg(long, default_value_t)]
    pub(super) task: Task,
    /// The column that holds the polynomials: its heading, or its position from 1 [default: poly]
    #[arg(long, value_name = "NAME|N")]
    pub(super) column: Option<String>,
    /// Add to each answer the seconds of its computation, without parsing and printing
    #[arg(long)]
    pub(super) timings: bool,
    /// Print one GP vector of the answers, in place of the lines of JSON
    #[arg(long, value_name = "SYSTEM", value_parser = ["gp"], conflicts_with_all = ["json", "resume"])]
    pub(super) format: Option<String>,
    /// Changes nothing: JSON is the default
    #[arg(long, hide = true)]
    pub(super) json: bool,
    /// Write the answers to a new file, with a record beside it for --resume
    #[arg(short, long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub(super) output: Option<PathBuf>,
    /// Keep the answers that the output file has, and go on after them
    #[arg(long, requires = "output")]
    pub(super) resume: bool,
    /// Replace the output file if it exists
    #[arg(long, requires = "output", conflicts_with = "resume")]
    pub(super) overwrite: bool,
    /// Answer only the jobs I, I + K, I + 2K, …, where 1 ≤ I ≤ K
    #[arg(long, value_name = "I/K", value_parser = shard)]
    pub(super) shard: Option<Shard>,
    /// Show no progress bar
    #[arg(short, long)]
    pub(super) quiet: bool,
    #[arg(skip)]
    pub(super) keys: GivenKeys,
    #[command(flatten)]
    pub(super) run: RunArgs,
}

#[derive(Clone, Copy)]
pub(super) struct Shard {
    /// From 1.
    pub(super) index: usize,
    pub(super) count: usize,
}

#[derive(Args)]
#[command(next_help_heading = "Threads and limits")]
pub(super) struct RunArgs {
    /// The number of threads [default: one for each core]
    #[arg(short, long, value_name = "K")]
    pub(super) jobs: Option<NonZeroUsize>,
    /// Give up on a job after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(super) timeout: Option<Duration>,
    /// The degree of a polynomial
    #[arg(long, value_name = "N", value_parser = size, default_value_t = Limits::default().max_degree)]
    max_degree: usize,
    /// All the polynomials that a job holds, each as degree × precision × bits per digit
    #[arg(long, value_name = "N", value_parser = count, default_value_t = Limits::default().max_size_bits)]
    max_size_bits: u64,
    /// The bits of an expression, as text and once expanded
    #[arg(long, value_name = "N", value_parser = count, default_value_t = Limits::default().max_expression_bits)]
    max_expression_bits: u64,
    /// The depth of brackets and exponents
    #[arg(long, value_name = "N", value_parser = size, default_value_t = Limits::default().max_nesting)]
    max_nesting: usize,
    /// The bits of the prime
    #[arg(long, value_name = "N", value_parser = count, default_value_t = Limits::default().max_prime_bits)]
    max_prime_bits: u64,
    /// The degree of the polynomials that define the field
    #[arg(long, value_name = "N", value_parser = size, default_value_t = Limits::default().max_field_degree)]
    max_field_degree: usize,
}

impl RunArgs {
    pub(super) fn options(&self) -> Options {
        let mut limits = Limits::default();
        limits.max_degree = self.max_degree;
        limits.max_size_bits = self.max_size_bits;
        limits.max_expression_bits = self.max_expression_bits;
        limits.max_nesting = self.max_nesting;
        limits.max_prime_bits = self.max_prime_bits;
        limits.max_field_degree = self.max_field_degree;
        Options::new().with_limits(limits)
    }
}

pub(super) fn count(text: &str) -> Result<u64, String> {
    job_text::precision(text, &Limits::default()).map_err(|error| error.to_string())
}

fn size(text: &str) -> Result<usize, String> {
    Ok(usize::try_from(count(text)?).unwrap_or(usize::MAX))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| *seconds > 0.0);
    let seconds = seconds.ok_or("expected a positive number of seconds, such as 60 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let parsed = text.split_once('/').and_then(|(i, k)| i.parse().ok().zip(k.parse().ok()));
    let valid = parsed.filter(|(index, count)| (1..=*count).contains(index));
    valid
        .map(|(index, count)| Shard { index, count })
        .ok_or("expected I/K with 1 ≤ I ≤ K, such as 3/10")
}
