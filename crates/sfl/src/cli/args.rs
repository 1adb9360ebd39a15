//! The command line and its help.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use sfl_lift::{FieldOptions, Limits, Options};

use crate::job::DEFAULT_PRECISION;
use crate::job_text;
use crate::task::Task;

static VERSION: LazyLock<String> = LazyLock::new(|| {
    format!("{}\nkernels: {}", env!("CARGO_PKG_VERSION"), finite_rings::kernel_tier())
});

/// Factor polynomials over local fields: Q_p, its finite extensions, and completions of F_q(t)
#[derive(Parser)]
#[command(
    name = "sfl",
    version = VERSION.as_str(),
    after_help = "Examples:
  sfl factor -p 5 -n 10 'x^4 - 2*x^2 + 12*x - 7'
  sfl roots -p 2 -n 20 'x^2 + 7'
  sfl explain -p 2 --svg polygons.svg '(x^2 + 2*x + 4)^2 + 32'
  sfl batch -p 5 polynomials.txt

Exit status: 0; 1 when a job failed or its answer could not be written; 2 for a wrong call."
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub(super) command: Command,
}

impl Cli {
    /// A polynomial may begin with a minus sign, so clap would take `-p5` for one. It gets `-p 5`.
    pub(super) fn from_process() -> Self {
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
        Self::parse_from(arguments)
    }
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Find the irreducible factors, with e, f, depth and width
    #[command(after_help = "Examples:
  sfl factor -p 5 -n 10 'x^4 - 2*x^2 + 12*x - 7'
  sfl factor -p 2 --unramified 'a^2 + a + 1' --eisenstein 'b^2 + 2' 'x^6 + 8'
  sfl factor -p 5 --extension 'i^2 + 1' --at 'i + 2' 'x^4 - i'
  sfl factor -p 3 --place t --format gp 'x^2 - 1 - t'
  sfl factor -p 5 --json 'x^2 - 25 + O(5^10)'")]
    Factor(SplittingArgs),

    /// Find the roots in the field
    #[command(after_help = "Examples:
  sfl roots -p 2 -n 20 'x^2 + 7'
  sfl roots -p '2^61 - 1' -n 2 '[-2, 0, 1]'")]
    Roots(SplittingArgs),

    /// Lift the one factor that an approximation singles out
    #[command(after_help = "Example:
  sfl lift -p 5 -n 50 --approximation 'x + 2' 'x^2 + 1'")]
    Lift {
        /// A monic irreducible polynomial, closer to one factor of its degree than to any other
        #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
        approximation: String,
        #[command(flatten)]
        digits: DigitsArgs,
    },

    /// Find all solutions of f = 0 mod p^N, as residue classes
    #[command(after_help = "Examples:
  sfl congruence -p 2 -n 12 'x^2 - 1'
  sfl congruence -p 3 -n 7 --place t 'x^2'")]
    Congruence(CongruenceArgs),

    /// Show how Montes' algorithm finds the factors: polygons, types, frames and invariants
    #[command(after_help = "Examples:
  sfl explain -p 5 'x^3 + 25'
  sfl explain -p 2 --svg polygons.svg '(x^2 + 2*x + 4)^2 + 32'")]
    Explain {
        /// Also draw the Newton polygons in this file, or with - print the picture alone
        #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
        svg: Option<PathBuf>,
        #[command(flatten)]
        input: PolyArgs,
    },

    /// Say which field each factor defines: its tower, invariants, family and canonical polynomial
    #[command(after_help = "Examples:
  sfl identify -p 2 'x^4 + 6*x^2 + 4'
  sfl identify -p 2 --svg polygon.svg 'x^8 - 2'")]
    Identify(IdentifyArgs),

    /// Find the prime ideals above p in the field that the polynomial defines
    #[command(after_help = "Examples:
  sfl decompose -p 2 --basis --element 'x + 1' 'x^3 - x^2 - 2*x - 8'
  sfl decompose -p 5 --place t 'x^2 - t^2*(t + 1)'")]
    Decompose(DecomposeArgs),

    /// Check every digit of an answer from sfl, GP, Sage or Magma
    #[command(after_help = "Examples:
  sfl verify -p 2 -n 5 --answer '(x + 9)*(x + 23)' 'x^2 - 17'
  sfl factor -p 5 --json 'x^2 + 1' | sfl verify -p 5 'x^2 + 1'
  echo 'factorpadic(x^2 + 1, 5, 9)' | gp -q | sfl verify -p 5 'x^2 + 1'

The exit status is 1 if the answer is wrong.")]
    Verify(VerifyArgs),

    /// Answer a file of jobs with one line of JSON each, in order
    #[command(after_help = r#"A job is a bare polynomial on a line, or a JSON object such as
  {"id": "j", "poly": "x^2 + 1", "prime": 5, "precision": 10}
with the keys id, task, poly, prime, precision, unramified, eisenstein, place, extension,
at, partial, approximation, element, basis, generators and answer. The flags stand in
for the keys that a job leaves out. The file may also be a list of polynomials from GP,
Sage or Magma, or a CSV or TSV table whose header names keys.

Examples:
  sfl batch -p 5 -n 10 polynomials.txt
  sfl batch -p 2 --column coeffs fields.csv
  sfl batch --timeout 60 --output answers.jsonl --resume jobs.jsonl
  sfl batch --shard 3/10 --output answers.3 jobs.jsonl"#)]
    Batch(BatchArgs),

    /// Print the completion script for a shell
    #[command(after_help = "Example:
  source <(sfl completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// One polynomial over one field.
#[derive(Args)]
pub(super) struct PolyArgs {
    /// An expression, a list of coefficients from the constant term up, or - for standard input
    #[arg(allow_hyphen_values = true, required_unless_present = "file", conflicts_with = "file")]
    pub(super) poly: Option<String>,
    /// Read the polynomial from a file
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub(super) file: Option<PathBuf>,
    /// The prime: a number, or an expression such as '2^61 - 1'
    #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
    pub(super) prime: String,
    /// Print the answer as a JSON object
    #[arg(long)]
    pub(super) json: bool,
    #[command(flatten)]
    pub(super) field: FieldArgs,
    #[command(flatten)]
    pub(super) run: RunArgs,
}

/// A task whose answer has digits.
#[derive(Args)]
pub(super) struct DigitsArgs {
    /// The absolute precision, in powers of the uniformizer
    #[arg(short = 'n', long, value_name = "N", default_value_t = DEFAULT_PRECISION, value_parser = count)]
    pub(super) precision: u64,
    /// Print the answer ready to paste into another system
    #[arg(long, value_name = "SYSTEM", conflicts_with = "json")]
    pub(super) format: Option<System>,
    /// Report the time of the computation, without parsing and printing
    #[arg(long)]
    pub(super) timings: bool,
    #[command(flatten)]
    pub(super) input: PolyArgs,
}

/// A task that inexact input may decide in part.
#[derive(Args)]
pub(super) struct SplittingArgs {
    /// Answer what inexact input decides, and list the undecided factors
    #[arg(long)]
    pub(super) partial: bool,
    #[command(flatten)]
    pub(super) digits: DigitsArgs,
}

#[derive(Args)]
pub(super) struct CongruenceArgs {
    /// Solve modulo this power of the uniformizer
    #[arg(short = 'n', long, value_name = "N", default_value_t = DEFAULT_PRECISION, value_parser = count)]
    pub(super) precision: u64,
    /// Report the time of the computation, without parsing and printing
    #[arg(long)]
    pub(super) timings: bool,
    #[command(flatten)]
    pub(super) input: PolyArgs,
}

#[derive(Args)]
pub(super) struct DecomposeArgs {
    /// Give the valuation of this polynomial at each prime
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub(super) element: Option<String>,
    /// Give a triangular basis that is integral at p
    #[arg(long)]
    pub(super) basis: bool,
    /// Leave out the generators of the primes, which are long at a high degree
    #[arg(long)]
    pub(super) no_generators: bool,
    /// Report the time of the computation, without parsing and printing
    #[arg(long)]
    pub(super) timings: bool,
    #[command(flatten)]
    pub(super) input: PolyArgs,
}

#[derive(Args)]
pub(super) struct IdentifyArgs {
    /// Also draw the ramification polygons in this file, or with - print the picture alone
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub(super) svg: Option<PathBuf>,
    /// The precision to which the factors are shown; the fields do not depend on it
    #[arg(short = 'n', long, value_name = "N", default_value_t = DEFAULT_PRECISION, value_parser = count)]
    pub(super) precision: u64,
    /// Report the time of the computation, without parsing and printing
    #[arg(long)]
    pub(super) timings: bool,
    #[command(flatten)]
    pub(super) input: PolyArgs,
}

#[derive(Args)]
pub(super) struct VerifyArgs {
    /// The factors or roots, as JSON from sfl or as another system prints them [default: standard input]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "answer_file")]
    pub(super) answer: Option<String>,
    /// Read the answer from a file
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub(super) answer_file: Option<PathBuf>,
    /// The precision of digits that have no O() and no precision of their own
    #[arg(short = 'n', long, value_name = "N", default_value_t = DEFAULT_PRECISION, value_parser = count)]
    pub(super) precision: u64,
    #[command(flatten)]
    pub(super) input: PolyArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum System {
    Gp,
    Sage,
    Magma,
}

#[derive(Args)]
pub(super) struct BatchArgs {
    /// The jobs, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) file: PathBuf,
    /// The prime of the jobs that name none
    #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
    pub(super) prime: Option<String>,
    /// The precision of the jobs that name none
    #[arg(short = 'n', long, value_name = "N", default_value_t = DEFAULT_PRECISION, value_parser = count)]
    pub(super) precision: u64,
    /// The task of the jobs that name none, such as factor, roots or decompose
    #[arg(long, default_value_t)]
    pub(super) task: Task,
    /// The column of a table that holds the polynomials [default: poly]
    #[arg(long, value_name = "NAME")]
    pub(super) column: Option<String>,
    /// Answer what inexact input decides in the jobs that factor or find roots
    #[arg(long)]
    pub(super) partial: bool,
    /// Leave out the generators of the primes in the jobs that decompose
    #[arg(long)]
    pub(super) no_generators: bool,
    /// Add to each answer the seconds of its computation, without parsing and printing
    #[arg(long)]
    pub(super) timings: bool,
    /// Changes nothing: the answers are always JSON
    #[arg(long, hide = true)]
    json: bool,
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
    #[command(flatten)]
    pub(super) field: FieldArgs,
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
#[command(next_help_heading = "Field (Q_p by default)")]
pub(super) struct FieldArgs {
    /// Extend the residue field by a monic polynomial that is irreducible mod p, or by a degree
    #[arg(long, value_name = "POLY|DEGREE", allow_hyphen_values = true)]
    pub(super) unramified: Option<String>,
    /// Adjoin a root of an Eisenstein polynomial; that root is then the uniformizer
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub(super) eisenstein: Option<String>,
    /// Complete F_q(t) at a monic irreducible polynomial in t, or at 1/t
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub(super) place: Option<String>,
    /// Adjoin a root of any squarefree polynomial; repeat it for a tower
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub(super) extension: Vec<String>,
    /// Choose the prime of the extension at which this element has positive valuation
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true)]
    pub(super) at: Option<String>,
}

impl FieldArgs {
    pub(super) fn options(&self) -> FieldOptions {
        let field = self.unramified.iter().fold(FieldOptions::new(), FieldOptions::with_unramified);
        let field = self.eisenstein.iter().fold(field, FieldOptions::with_eisenstein);
        let field = self.extension.iter().fold(field, FieldOptions::with_extension);
        let field = self.at.iter().fold(field, FieldOptions::with_at);
        self.place.iter().fold(field, FieldOptions::with_place)
    }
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
    /// Degree × precision × bits per digit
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

fn count(text: &str) -> Result<u64, String> {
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
