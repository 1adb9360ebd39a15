//! The subcommand of a task, which runs one job.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgMatches, Args, Command};
use sfl_lift::Error;

use super::args::{RunArgs, parsed};
use super::failure::{Failure, Outcome, printable, warn};
use super::flags::{self, GivenKeys};
use super::input::LongTexts;
use super::{deadline, threads};
use crate::batch::with_timeout;
use crate::guard::without_panic;
use crate::inputs::ParsedJob;
use crate::json;
use crate::script::{self, System, gp_text};
use crate::task::Description;
use crate::tasks::Answer;

// The flags that every task has. A doc comment would become each task's help.
#[derive(Args)]
struct SingleArgs {
    /// Print the answer as a JSON object
    #[arg(long)]
    json: bool,
    /// Report the time of the computation, without parsing and printing
    #[arg(long)]
    timings: bool,
    #[command(flatten)]
    run: RunArgs,
}

pub(super) fn command(task: &Description) -> Command {
    let format = Arg::new("format").long("format").value_name("SYSTEM").conflicts_with("json");
    let format = format.help("Print the answer ready to paste into another system");
    let format = match task.has_script {
        true => format.value_parser(clap::value_parser!(System)),
        false => format.value_parser(PossibleValuesParser::new(["gp"]).map(|_| System::Gp)),
    };
    let svg = task.picture.map(|shown| {
        let help = format!("Also draw {shown} in this file, or with - print the picture alone");
        flags::path_flag("svg", help)
    });
    let command = flags::of_task(Command::new(task.name), task).arg(format).args(svg);
    let command = SingleArgs::augment_args(command).about(task.about.summary);
    command.after_help(format!("Examples:\n{}", task.about.examples))
}

pub(super) fn run(task: &Description, matches: &ArgMatches) -> Outcome {
    let args: SingleArgs = parsed(matches);
    let format = matches.get_one::<System>("format").copied();
    let svg = task.picture.and_then(|_| matches.get_one::<PathBuf>("svg"));
    let options = args.run.options();
    let texts = LongTexts::of(task, matches)?;
    svg.iter().try_for_each(|path| texts.spare(path))?;
    let job = texts.read_into(GivenKeys::of(matches).job(task.task), options.limits())?;
    threads::start_pool(threads::count(args.run.jobs), true)?;
    let options = with_timeout(&options, args.run.timeout);
    let work = || {
        let (job, mut input) = (job?, None);
        let outcome = ParsedJob::new(&job, None, &options).run(|job| {
            job.warnings().into_iter().for_each(warn);
            input = format.and(job.poly_if_read()).cloned();
        })?;
        if svg.is_some() && matches!(outcome.answer(), Answer::AtPrimes(_)) {
            return Err(Error::invalid("--svg draws one picture; give one prime"));
        }
        let printed = match format {
            Some(system) => script::write(system, input.as_ref(), &outcome, &options)?,
            None if args.json => json::answer_line(None, &outcome, args.timings, &options)? + "\n",
            None => printable(outcome.text()),
        };
        Ok((outcome, printed))
    };
    let failure = |error| failed(error, args.json, format);
    let (outcome, printed) =
        deadline::enforce(args.run.timeout, || without_panic(work), failure).map_err(failure)?;

    match svg.and_then(|path| Some((path, outcome.picture()?))) {
        Some((path, picture)) if path == Path::new("-") => return print(picture.as_bytes()),
        Some((path, picture)) => fs::write(path, picture)
            .map_err(|error| Failure::Run(format!("cannot write {}: {error}", path.display())))?,
        None => {}
    }
    let written = print(printed.as_bytes()).and_then(|()| match args.timings && !args.json {
        true => {
            writeln!(io::stderr(), "computed in {:.3?}", outcome.time()).map_err(Failure::writing)
        }
        false => Ok(()),
    });
    if outcome.is_refutation() { Err(Failure::WrongAnswer) } else { written }
}

/// A failure is also printed for a program: with `--json` as an error answer, and for GP, whose
/// `extern` ignores the exit status, as a call of `error`.
fn failed(error: Error, as_json: bool, format: Option<System>) -> Failure {
    let line = match format {
        Some(System::Gp) => Some(gp_text::raise(&error) + "\n"),
        _ => as_json.then(|| json::error_line(None, &error, None) + "\n"),
    };
    line.and_then(|line| print(line.as_bytes()).err()).unwrap_or_else(|| error.into())
}

pub(super) fn print(bytes: &[u8]) -> Outcome {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(Failure::writing)
}
