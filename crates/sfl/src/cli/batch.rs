//! `sfl batch`: from its flags to a stream of jobs and a place for the answers.

use std::fs::{self, File};
use std::io::{self, IsTerminal};
use std::path::Path;

use indicatif::ProgressBar;
use serde_json::{Value, json};
use sfl_lift::Limits;

use super::args::{BatchArgs, Shard};
use super::failure::{Failure, Outcome, warn};
use super::flags::flag;
use super::input::spare;
use super::journal::Opened;
use super::output::{Output, progress_bar};
use super::resume::{self, Existing};
use super::source::Source;
use super::{input, streaming, threads};
use crate::batch::{Batch, batch_with_defaults};
use crate::job::DEFAULT_PRECISION;
use crate::keys::Given;
use crate::notation::Notation;
use crate::phrases::counted;

/// A longer file is not read twice just to give the progress bar an end.
const MAX_COUNTED_BYTES: u64 = 256 << 20;

pub(super) fn run(args: &BatchArgs) -> Outcome {
    let options = args.run.options();
    let limits = *options.limits();
    let batch = batch_with_defaults(args.keys.job(args.task));
    let notation = if args.format.is_some() { Notation::Gp } else { Notation::Json };
    let batch = batch.with_timings(args.timings).with_options(options).with_notation(notation);
    let batch = args.run.timeout.into_iter().fold(batch, Batch::with_timeout);
    let batch = args.column.iter().fold(batch, Batch::with_column);

    let mut source = Source::new(input::open(&args.file)?, &args.file, args.shard, &batch);
    let file = args.output.as_deref().filter(|path| *path != Path::new("-"));
    if file.is_none() {
        // Answers that are appended to the input would be read as jobs, without end.
        spare(&args.file, Path::new("-"))?;
    }
    let file =
        file.map(|path| open_output(path, args, &limits, &batch, &mut source)).transpose()?;
    let bar = bar(args, &batch, file.is_some());
    let mut output = Output::new(file, bar, notation);
    let streamed = match threads::count(args.run.jobs) {
        // A job cannot be given up on by the thread that runs it.
        1 if args.run.timeout.is_none() => streaming::on_this_thread(&batch, source, &mut output),
        count => streaming::on_many_threads(batch, source, &mut output, count),
    };
    output.end_vector(streamed.is_ok());
    let tally = streamed.and(output.finish())?;
    match tally.failures {
        0 if tally.answers == 0 && args.shard.is_none() => {
            warn("the input has no jobs");
            Ok(())
        }
        0 => Ok(()),
        failures => {
            let jobs = counted(tally.answers as usize, "job");
            Err(Failure::Run(format!("{failures} of {jobs} failed; the answers say why")))
        }
    }
}

fn open_output(
    path: &Path,
    args: &BatchArgs,
    limits: &Limits,
    batch: &Batch,
    source: &mut Source,
) -> Outcome<Opened> {
    let mut record = path.as_os_str().to_owned();
    record.push(".resume");
    [path, Path::new(&record)].into_iter().try_for_each(|output| spare(&args.file, output))?;
    let existing = match (args.resume, args.overwrite) {
        (true, _) => Existing::Resume,
        (_, true) => Existing::Overwrite,
        _ => Existing::Refuse,
    };
    resume::open(path, existing, &deciding_flags(args, limits), batch, source)
}

/// The flags on which the answers depend.
fn deciding_flags(args: &BatchArgs, limits: &Limits) -> Value {
    let mut flags = json!({
        "task": args.task.to_string(),
        "precision": DEFAULT_PRECISION,
        "column": args.column,
        "timings": args.timings.then_some(true),
        "timeout": args.run.timeout.map(|timeout| timeout.as_secs_f64().to_string()),
        "shard": args.shard.map(|Shard { index, count }| format!("{index}/{count}")),
        "max-degree": limits.max_degree,
        "max-size-bits": limits.max_size_bits,
        "max-expression-bits": limits.max_expression_bits,
        "max-nesting": limits.max_nesting,
        "max-prime-bits": limits.max_prime_bits,
        "max-field-degree": limits.max_field_degree,
    });
    for (key, value) in &args.keys.0 {
        flags[flag(key)] = match value {
            Given::Truth(_) => json!(true),
            Given::Count(count) => json!(count),
            Given::Text(text) => json!(text),
            Given::Texts(texts) => json!(texts),
        };
    }
    flags
}

/// There is no bar where it would run into the answers or into jobs being typed.
fn bar(args: &BatchArgs, batch: &Batch, to_file: bool) -> Option<ProgressBar> {
    let from_stdin = args.file == Path::new("-");
    let in_the_way =
        (!to_file && io::stdout().is_terminal()) || (from_stdin && io::stdin().is_terminal());
    if args.quiet || in_the_way || !io::stderr().is_terminal() {
        return None;
    }
    let countable = fs::metadata(&args.file)
        .is_ok_and(|file| !from_stdin && file.is_file() && file.len() <= MAX_COUNTED_BYTES);
    let count = |file| {
        Source::new(Box::new(file), &args.file, args.shard, batch).map_while(Result::ok).count()
            as u64
    };
    Some(progress_bar(countable.then(|| File::open(&args.file).ok()).flatten().map(count)))
}
