//! The subcommands that take one polynomial.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use sfl_lift::{Error, Result};

use super::args::{CongruenceArgs, DecomposeArgs, DigitsArgs, IdentifyArgs, PolyArgs, VerifyArgs};
use super::failure::{Failure, Outcome, warn};
use super::input::{file_text, polynomial_text};
use super::{deadline, script, text, threads};
use crate::answer::Answer;
use crate::batch::with_timeout;
use crate::guard::without_panic;
use crate::job::{Job, ParsedJob};
use crate::json;
use crate::task::Task;

/// `factor`, `roots` and `lift`.
pub(super) fn digits(
    task: Task,
    args: &DigitsArgs,
    partial: bool,
    approximation: Option<String>,
) -> Outcome {
    let complete = |job| Ok(Job { task, precision: args.precision, partial, approximation, ..job });
    let render = |job: &ParsedJob, answer: &Answer| match args.format {
        Some(system) => script::write(system, &job.poly, answer),
        None => text::answer(job, answer),
    };
    run(&args.input, args.timings, complete, render)?.print()
}

pub(super) fn congruence(args: &CongruenceArgs) -> Outcome {
    let complete = |job| Ok(Job { task: Task::Congruence, precision: args.precision, ..job });
    run(&args.input, args.timings, complete, text::answer)?.print()
}

pub(super) fn decompose(args: DecomposeArgs) -> Outcome {
    let DecomposeArgs { element, basis, no_generators, timings, input } = args;
    let generators = !no_generators;
    let complete = |job| Ok(Job { task: Task::Decompose, element, basis, generators, ..job });
    run(&input, timings, complete, text::answer)?.print()
}

pub(super) fn explain(input: &PolyArgs, svg: Option<&Path>) -> Outcome {
    run(input, false, |job| Ok(Job { task: Task::Explain, ..job }), text::answer)?
        .draw_and_print(svg)
}

pub(super) fn identify(args: &IdentifyArgs) -> Outcome {
    let complete = |job| Ok(Job { task: Task::Identify, precision: args.precision, ..job });
    run(&args.input, args.timings, complete, text::answer)?.draw_and_print(args.svg.as_deref())
}

pub(super) fn verify(args: &VerifyArgs) -> Outcome {
    let VerifyArgs { answer, answer_file, precision, input } = args;
    let stdin = Path::new("-");
    let is_taken = input.poly.as_deref() == Some("-") || input.file.as_deref() == Some(stdin);
    let answer = match (answer.as_deref().filter(|text| *text != "-"), answer_file.as_deref()) {
        (Some(text), _) => Ok(text.into()),
        (None, Some(path)) if path != stdin => file_text(path, input.run.options().limits())?,
        _ if is_taken
            || (answer.is_none() && answer_file.is_none() && io::stdin().is_terminal()) =>
        {
            return Err(Failure::Call("give the answer with --answer or --answer-file".into()));
        }
        _ => file_text(stdin, input.run.options().limits())?,
    };
    let complete =
        |job| Ok(Job { task: Task::Verify, precision: *precision, answer: Some(answer?), ..job });
    let done = run(input, false, complete, text::answer)?;
    let printed = done.print();
    match done.answer {
        Answer::Verify(verdict) if !verdict.verified() => Err(Failure::WrongAnswer),
        _ => printed,
    }
}

/// An answer, ready to be printed.
struct Done {
    answer: Answer,
    printed: String,
    /// For standard error.
    time: Option<std::time::Duration>,
}

impl Done {
    /// Writes the picture too, if there is a path for it, or for `-` prints the picture alone.
    fn draw_and_print(&self, path: Option<&Path>) -> Outcome {
        let (path, picture) = match (path, &self.answer) {
            (Some(path), Answer::Explain(steps)) => (path, steps.to_svg()),
            (Some(path), Answer::Identify(found)) => (path, found.to_svg()),
            _ => return self.print(),
        };
        if path == Path::new("-") {
            return print(picture.as_bytes());
        }
        fs::write(path, picture)
            .map_err(|error| Failure::Run(format!("cannot write {}: {error}", path.display())))?;
        self.print()
    }

    fn print(&self) -> Outcome {
        print(self.printed.as_bytes())?;
        let report = |time| writeln!(io::stderr(), "computed in {time:.3?}");
        self.time.map_or(Ok(()), report).map_err(Failure::writing)
    }
}

/// Runs the job that `input` describes and `complete` finishes. Its answer is written as JSON if
/// that was asked for, or else by `render`.
fn run(
    input: &PolyArgs,
    timings: bool,
    complete: impl FnOnce(Job) -> Result<Job>,
    render: impl FnOnce(&ParsedJob, &Answer) -> String,
) -> Outcome<Done> {
    let options = input.run.options();
    let poly = polynomial_text(input, options.limits())?;
    threads::start_pool(threads::count(input.run.jobs), true)?;
    let options = with_timeout(&options, input.run.timeout);
    let work = || {
        let job = Job::new(Task::default(), poly?, &input.prime).with_field(input.field.options());
        let job = complete(job)?;
        let job = job.parse(&options)?;
        job.warnings().into_iter().for_each(warn);
        let (answer, time) = job.run(&options)?;
        let time = timings.then_some(time);
        let (printed, time) = match input.json {
            true => (
                json::answer_line(None, Some(job.poly.field()), &answer, time, &options)? + "\n",
                None,
            ),
            false => (render(&job, &answer), time),
        };
        Ok(Done { answer, printed, time })
    };
    let as_json = input.json;
    let failure = move |error| failed(error, as_json);
    deadline::enforce(input.run.timeout, || without_panic(work), failure).map_err(failure)
}

/// With `--json`, a failure is also printed as an error answer.
fn failed(error: Error, as_json: bool) -> Failure {
    let line = as_json.then(|| json::error_line(None, &error, None) + "\n");
    line.and_then(|line| print(line.as_bytes()).err()).unwrap_or_else(|| error.into())
}

pub(super) fn print(bytes: &[u8]) -> Outcome {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(Failure::writing)
}
