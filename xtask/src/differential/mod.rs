//! `differential`: our factorizations against PARI's, on fresh random input.

mod answer;
mod input;

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::SystemTime;

use anyhow::{Result, ensure};
use clap::Args;

use crate::peers::Gp;
use crate::progress;
use crate::random::Random;
use input::Input;

#[derive(Args)]
pub(crate) struct Arguments {
    /// How many inputs to try
    #[arg(long, default_value_t = 100_000, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// Try the inputs of an earlier run again [default: from the clock]
    #[arg(long)]
    seed: Option<u64>,
    /// The path of gp
    #[arg(long, value_name = "PATH", default_value = "gp")]
    pari: PathBuf,
    /// How many gp processes run at once [default: one for each core]
    #[arg(long, value_name = "K")]
    jobs: Option<NonZero<usize>>,
}

/// The inputs of one gp process.
const BATCH: u64 = 500;
/// Either side may take this long on one input.
const CAP_SECONDS: u32 = 10;

#[derive(Default)]
struct Tally {
    batches: usize,
    agreed: u64,
    failed: u64,
    /// Inputs on which PARI gave no answer.
    unchecked: u64,
}

pub(crate) fn run(Arguments { count, seed, pari, jobs }: Arguments) -> Result<()> {
    let gp = Gp::find(&pari, CAP_SECONDS)?;
    let seed = seed.unwrap_or(SystemTime::UNIX_EPOCH.elapsed()?.as_micros() as u64);
    eprintln!("Seed {seed}");
    let jobs = jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let (batches, next, tally) = (count.div_ceil(BATCH), AtomicU64::new(0), Mutex::default());
    let work = || -> Result<()> {
        while let batch = next.fetch_add(1, Ordering::Relaxed)
            && batch < batches
        {
            let indices = batch * BATCH..count.min((batch + 1) * BATCH);
            let draw = |i| Input::random(format!("{seed}/{i}"), &mut Random::stream(seed, i));
            let inputs: Vec<_> = indices.map(draw).collect();
            compare(&gp, &inputs, &tally, batches as usize)
                .inspect_err(|_| next.store(batches, Ordering::Relaxed))?;
        }
        Ok(())
    };
    // Not rayon's threads: one that waits inside a job would take up a whole batch meanwhile.
    std::thread::scope(|scope| {
        let workers: Vec<_> = (0..jobs.min(batches as usize)).map(|_| scope.spawn(work)).collect();
        workers.into_iter().try_for_each(|worker| worker.join().expect("a worker panicked"))
    })?;

    let Tally { agreed, failed, unchecked, .. } = tally.into_inner().expect("no worker panicked");
    eprintln!("\nSeed {seed}: {agreed} agree, {failed} fail, {unchecked} got no answer from PARI");
    ensure!(failed == 0, "{failed} inputs fail; they are on standard output, as jobs");
    ensure!(unchecked <= count / 100, "PARI answered too few inputs for this run to count");
    Ok(())
}

fn compare(gp: &Gp, inputs: &[Input], tally: &Mutex<Tally>, batches: usize) -> Result<()> {
    let theirs = answer::from_pari(gp, inputs)?;
    let ours: Vec<_> = inputs.iter().map(|input| answer::from_sfl(input, CAP_SECONDS)).collect();
    let mut tally = tally.lock().expect("no worker panicked");
    for (input, answers) in inputs.iter().zip(ours.into_iter().zip(theirs)) {
        let complaint = match answers {
            (Err(error), _) => Some(format!("{error:#}")),
            (Ok(ours), Ok(theirs)) => ours.difference(&theirs),
            (Ok(_), Err(error)) => {
                eprintln!("{}: not checked, since PARI ends with {error}", input.job());
                tally.unchecked += 1;
                continue;
            }
        };
        match complaint {
            Some(complaint) => {
                println!("{}", input.job());
                eprintln!("{}: {complaint}", input.id);
                tally.failed += 1;
            }
            None => tally.agreed += 1,
        }
    }
    let state = format_args!("{} agree, {} fail", tally.agreed, tally.failed);
    progress::step(tally.batches, batches, state);
    tally.batches += 1;
    Ok(())
}
