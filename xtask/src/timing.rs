//! Measuring time. Ours and the peers' is the best of up to three passes, each a mean over
//! repeated runs.

use std::hint::black_box;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use anyhow::Result;
use finite_rings::internals::SplitMix;
use padic_core::internals::PolynomialInternals;
use sfl_lift::{Factorization, Options, Polynomial, Stage, factor_with};

/// The least length of a pass.
pub(crate) const BUDGET: Duration = Duration::from_millis(30);
/// No further pass is started after this long.
pub(crate) const ENOUGH: Duration = Duration::from_millis(300);

/// How another system fared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PeerTime {
    Seconds(f64),
    /// It was stopped after this many seconds.
    Over(f64),
    /// It ended with an error of its own.
    Failed,
    /// It was not asked.
    Skipped,
}

impl PeerTime {
    pub(crate) fn seconds(self) -> Option<f64> {
        if let Self::Seconds(seconds) = self { Some(seconds) } else { None }
    }

    pub(crate) fn divided_by(self, count: f64) -> Self {
        match self {
            Self::Seconds(seconds) => Self::Seconds(seconds / count),
            Self::Over(seconds) => Self::Over(seconds / count),
            other => other,
        }
    }
}

/// The seconds that `work` takes.
pub(crate) fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    let (first_start, mut best) = (Instant::now(), f64::INFINITY);
    for _ in 0..3 {
        let (start, mut runs) = (Instant::now(), 0u32);
        while runs == 0 || start.elapsed() < BUDGET {
            // Growing batches keep the clock's own cost out of short runs.
            for _ in 0..=runs / 8 {
                black_box(work());
                runs += 1;
            }
        }
        best = best.min(start.elapsed().as_secs_f64() / f64::from(runs));
        if first_start.elapsed() > ENOUGH {
            break;
        }
    }
    best
}

/// A result of `work`, and its [`time`].
pub(crate) fn time_keeping<T>(mut work: impl FnMut() -> T) -> (T, f64) {
    let mut result = None;
    let seconds = time(|| result = Some(work()));
    (result.expect("there was a run"), seconds)
}

/// The seconds of a factorization. `montes` includes the factoring mod π and the squarefree test.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StageTimes {
    pub(crate) montes: f64,
    pub(crate) lifting: f64,
}

impl StageTimes {
    pub(crate) fn total(self) -> f64 {
        self.montes + self.lifting
    }
}

/// Adds up the time spent in lifting, from the progress reports of one thread.
#[derive(Default)]
struct LiftingClock {
    since: Option<Instant>,
    spent: Duration,
}

impl LiftingClock {
    fn set(&mut self, lifting: bool) {
        if lifting {
            self.since.get_or_insert_with(Instant::now);
        } else if let Some(since) = self.since.take() {
            self.spent += since.elapsed();
        }
    }
}

/// Factors `f` and times the stages. The current rayon pool must have one thread.
pub(crate) fn time_factoring(
    f: &Polynomial,
    precision: u64,
) -> Result<(Factorization, StageTimes)> {
    let clock = Arc::new(Mutex::new(LiftingClock::default()));
    let watched = Arc::clone(&clock);
    let options = Options::new()
        .with_progress(move |step| watched.lock().unwrap().set(step.stage == Stage::Lifting));
    let mut overall = Duration::ZERO;
    let (answer, total) = time_keeping(|| {
        let start = Instant::now();
        let answer = factor_with(f, precision, &options);
        clock.lock().unwrap().set(false);
        overall += start.elapsed();
        answer
    });
    let lifting = total * clock.lock().unwrap().spent.div_duration_f64(overall);
    Ok((answer?, StageTimes { montes: total - lifting, lifting }))
}

/// The seconds of one product of two random polynomials of the degree of `f`, at this precision.
pub(crate) fn time_product(f: &Polynomial, precision: u64) -> f64 {
    let (ring, random) = (f.completion().at(precision), &mut SplitMix::new(1));
    let [a, b] = [(); 2].map(|()| ring.random(f.degree() + 1, random));
    time(|| ring.mul(&a, &b))
}

/// Runs `work` with this many threads in all.
pub(crate) fn on_threads<T: Send>(
    threads: usize,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build()?.install(work)
}

/// A line on PARI's time over ours, for the inputs on which it finished, if there are any.
pub(crate) fn geometric_mean_note(times: &[(PeerTime, f64)]) -> Option<String> {
    let logs: Vec<_> =
        times.iter().filter_map(|(pari, ours)| Some((pari.seconds()? / ours).ln())).collect();
    let count = logs.len();
    let mean = (logs.iter().sum::<f64>() / count as f64).exp();
    (count > 0)
        .then(|| format!("PARI/sfl, geometric mean of the {count} that PARI finished: {mean:.1}"))
}
