//! `differential`: our answers on fresh random jobs, judged by PARI/GP.

mod base;
mod built;
mod case;
#[cfg(test)]
mod cost;
mod global;
mod judge;
mod number_fields;
mod numbers;
mod planted;
mod random_base;
mod shapes;
mod tally;
#[cfg(test)]
mod tests;

use std::num::NonZero;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::SystemTime;

use anyhow::{Context, Result, anyhow};
use clap::{Args, ValueEnum};

use crate::peers::Gp;
use crate::progress;
use crate::random::Random;
use crate::timing::on_threads;
use base::{Base, BaseKind};
use case::{CAP_SECONDS, Case, Task};
use tally::{Name, Tally};

#[derive(Args)]
pub(crate) struct Arguments {
    /// How many jobs to try
    #[arg(long, alias = "count", default_value_t = 100_000, value_parser = clap::value_parser!(u64).range(1..))]
    cases: u64,
    /// Try the jobs of an earlier run again [default: from the clock]
    #[arg(long)]
    seed: Option<u64>,
    /// The tasks to try, in turn; name one twice to try it twice as often [default: all]
    #[arg(long, value_delimiter = ',')]
    tasks: Vec<Task>,
    /// The kinds of base field, likewise [default: all, and Q_p half of the time]
    #[arg(long, value_delimiter = ',')]
    fields: Vec<BaseKind>,
    /// Run the one case of this name, and print all that the judge is given
    #[arg(long, value_name = "NAME", conflicts_with_all = ["cases", "seed", "tasks", "fields"])]
    replay: Option<Name>,
    /// The path of gp
    #[arg(long, value_name = "PATH", default_value = "gp")]
    pari: PathBuf,
    /// How many gp processes run at once [default: one for each core]
    #[arg(long, value_name = "K")]
    jobs: Option<NonZero<usize>>,
}

/// The cases that share a field and a gp process, whose start costs as much as a few of them.
const BATCH: u64 = 100;

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    let Arguments { cases, seed, mut tasks, mut fields, replay, pari, jobs } = arguments;
    let gp = Gp::find(&pari, CAP_SECONDS)?;
    if let Some(name) = replay {
        return run_again(&gp, name);
    }
    let tries_all = tasks.is_empty() && fields.is_empty();
    if tasks.is_empty() {
        tasks = [Task::value_variants(), &[Task::Factor; 2]].concat();
    }
    if fields.is_empty() {
        fields = BaseKind::value_variants()[1..]
            .iter()
            .flat_map(|kind| [BaseKind::Padic, *kind])
            .collect();
    }
    let seed = seed.unwrap_or(SystemTime::UNIX_EPOCH.elapsed()?.as_micros() as u64);
    eprintln!("Seed {seed}");
    if tries_all {
        global::run(&gp, seed, cases)?;
        number_fields::run(&gp, seed, cases)?;
    }
    let jobs = jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let (batches, next) = (cases.div_ceil(BATCH), AtomicU64::new(0));
    let tally = Mutex::new(Tally::default());
    let work = || -> Result<()> {
        while let batch = next.fetch_add(1, Ordering::Relaxed)
            && batch < batches
        {
            let field = fields[batch as usize % fields.len()];
            let indices = batch * BATCH..cases.min((batch + 1) * BATCH);
            let judged = run_batch(&gp, seed, field, indices, &tasks)
                .inspect_err(|_| next.store(batches, Ordering::Relaxed))?;
            let mut tally = tally.lock().expect("no worker panicked");
            judged.iter().for_each(|(name, case, verdict)| tally.record(*name, case, verdict));
            progress::step(tally.end_batch(), batches as usize, tally.state());
        }
        Ok(())
    };
    // A pool for each: a thread that waits inside a job would take up a whole batch meanwhile.
    std::thread::scope(|scope| {
        let spawn = |_| scope.spawn(|| on_threads(1, work));
        let workers: Vec<_> = (0..jobs.min(batches as usize)).map(spawn).collect();
        workers.into_iter().try_for_each(|worker| worker.join().expect("a worker panicked"))
    })?;
    tally.into_inner().expect("no worker panicked").conclude(seed)
}

/// The cases at `indices`, which lie in one batch. Each depends on its name alone.
fn run_batch(
    gp: &Gp,
    seed: u64,
    field: BaseKind,
    indices: Range<u64>,
    tasks: &[Task],
) -> Result<Vec<(Name, Case, judge::Verdict)>> {
    let base = Base::random(field, &mut Random::stream(!seed, indices.start / BATCH), gp)?;
    let draw = |index: u64| {
        let task = tasks[index as usize % tasks.len()];
        let case = Case::random(task, &base, &mut Random::stream(seed, index))?;
        Some((Name { task, field, seed, index }, case))
    };
    let (names, cases): (Vec<_>, Vec<_>) = indices.filter_map(draw).unzip();
    let verdicts = judge::verdicts(gp, &base, &cases).with_context(|| base.setup.clone())?;
    Ok(names.into_iter().zip(cases).zip(verdicts).map(|((n, c), v)| (n, c, v)).collect())
}

fn run_again(gp: &Gp, Name { task, field, seed, index }: Name) -> Result<()> {
    let judged = run_batch(gp, seed, field, index..index + 1, &[task])?;
    let (_, case, verdict) = judged.first().context("this task is not tried over that field")?;
    println!("{:#}", case.evidence);
    eprintln!("{verdict:?}");
    match verdict {
        judge::Verdict::Fail(why) => Err(anyhow!("{why}")),
        _ => Ok(()),
    }
}
