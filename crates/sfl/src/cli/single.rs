//! The subcommands that take one polynomial.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use sfl_lift::{Error, ErrorKind, Limits, Options, Result};

use super::args::{DecomposeArgs, DigitsArgs, PolyArgs};
use super::explain::{Record, to_json, to_svg, to_text};
use super::failure::{Failure, Outcome};
use super::{script, text, threads};
use crate::answer::Answer;
use crate::batch::with_timeout;
use crate::decoder::Decoder;
use crate::job::{Job, ParsedJob, Task, without_panic};
use crate::reader::max_job_bytes;
use crate::{job_text, json};

/// `factor`, `roots` and `lift`.
pub(super) fn digits(task: Task, args: &DigitsArgs, approximation: Option<String>) -> Outcome {
    let complete = |job| Job { task, precision: args.precision, approximation, ..job };
    answer(&args.input, args.timings, complete, |job, answer| match args.format {
        Some(system) => {
            script::write(system, &job.poly, &args.input.field, answer, &args.input.run.options())
        }
        None => Ok(text::answer(&job.poly, answer)),
    })
}

pub(super) fn decompose(args: DecomposeArgs) -> Outcome {
    let DecomposeArgs { element, basis, timings, input } = args;
    let complete = |job| Job { task: Task::Decompose, element, basis, ..job };
    answer(&input, timings, complete, |job, answer| Ok(text::answer(&job.poly, answer)))
}

pub(super) fn explain(input: &PolyArgs, svg: Option<&Path>) -> Outcome {
    let record = with_job(input, |job| job, |job, options| Record::new(&job.poly, options))?;
    match svg {
        Some(path) if path == Path::new("-") => return print(to_svg(&record).as_bytes()),
        Some(path) => fs::write(path, to_svg(&record))
            .map_err(|error| Failure::Run(format!("cannot write {}: {error}", path.display())))?,
        None => {}
    }
    print(if input.json { to_json(&record) } else { to_text(&record) }.as_bytes())
}

/// Runs the job and prints its answer: as JSON if that was asked for, or else by `render`.
fn answer(
    input: &PolyArgs,
    timings: bool,
    complete: impl FnOnce(Job) -> Job,
    render: impl FnOnce(&ParsedJob, &Answer) -> Result<String>,
) -> Outcome {
    let (printed, time) = with_job(input, complete, |job, options| {
        let (answer, time) = job.run(options)?;
        let time = timings.then_some(time);
        match input.json {
            true => Ok((json::answer_line(None, &answer, time) + "\n", None)),
            false => Ok((render(job, &answer)?, time)),
        }
    })?;
    print(printed.as_bytes())?;
    if let Some(time) = time {
        writeln!(io::stderr(), "computed in {time:.3?}").map_err(Failure::writing)?;
    }
    Ok(())
}

/// Reads the job that `input` describes and hands it to `work`. With `--json`, a failure is also
/// printed as an error answer.
fn with_job<T>(
    input: &PolyArgs,
    complete: impl FnOnce(Job) -> Job,
    work: impl FnOnce(&ParsedJob, &Options) -> Result<T>,
) -> Outcome<T> {
    let options = input.run.options();
    let poly = polynomial_text(input, options.limits())?;
    threads::start_pool(threads::count(input.run.jobs), true)?;
    let options = with_timeout(&options, input.run.timeout);
    let result = without_panic(|| {
        let job = Job::new(Task::default(), poly?, &input.prime).with_field(input.field.options());
        work(&complete(job).parse(&options)?, &options)
    });
    if let (Err(error), true) = (&result, input.json) {
        print((json::error_line(None, error, None) + "\n").as_bytes())?;
    }
    Ok(result?)
}

/// The outer error is a wrong call, and the inner one a failed job.
fn polynomial_text(input: &PolyArgs, limits: &Limits) -> Outcome<Result<String>> {
    let path = match (&input.file, input.poly.as_deref()) {
        (Some(path), _) => path,
        (None, None | Some("-")) => Path::new("-"),
        // A polynomial may begin with a minus sign, so a mistyped flag ends up here.
        (None, Some(flag)) if is_flag(flag) => {
            return Err(Failure::Call(format!("unknown flag {flag}; see --help")));
        }
        (None, Some(poly)) => return Ok(Ok(poly.into())),
    };
    let (mut decoder, mut bytes) = (Decoder::new(open(path)?), Vec::new());
    while decoder.read_into(&mut bytes).map_err(|error| Failure::reading(path, error))? {
        if bytes.len() > max_job_bytes(limits) {
            return Ok(Err(job_text::too_long(limits)));
        }
    }
    Ok(String::from_utf8(bytes)
        .map_err(|_| {
            Error::new(ErrorKind::Parse, "the text is neither UTF-8 nor UTF-16; save it as UTF-8")
        })
        .and_then(|text| one_polynomial(&text)))
}

fn is_flag(argument: &str) -> bool {
    let name = argument.strip_prefix("--").map(|rest| rest.split('=').next().unwrap_or(rest));
    name.is_some_and(|name| {
        name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-')
    })
}

/// The text without its comments. A line break may only stand beside an operator, as the parser
/// would read a list of polynomials as their product.
fn one_polynomial(text: &str) -> Result<String> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let lines = text.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or(line));
    let (mut joined, mut above) = (String::new(), "");
    for (number, line) in (1..).zip(lines).filter(|(_, line)| !line.trim().is_empty()) {
        if !above.is_empty() && !job_text::continues(above, line.trim()) {
            let message = format!(
                "line {number} looks like a second polynomial; use sfl batch for many, or break a long one after an operator"
            );
            return Err(Error::new(ErrorKind::Parse, message));
        }
        joined.extend([if above.is_empty() { "" } else { "\n" }, line]);
        above = line.trim();
    }
    Ok(joined)
}

/// A file, or standard input for `-`.
pub(super) fn open(path: &Path) -> Outcome<Box<dyn Read + Send>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Failure::reading(path, error))?))
}

pub(super) fn print(bytes: &[u8]) -> Outcome {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(Failure::writing)
}
