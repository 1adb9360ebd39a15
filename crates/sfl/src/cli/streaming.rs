//! Answering a stream of jobs in order and in bounded memory, on one thread or many.
//!
//! With one, a second thread only wakes to write what a long job would hold back.
//!
//! With many, one thread reads, the pool works, and the calling thread writes. Workers take one job
//! at a time, so a slow job holds up no other. A worker without a job goes back to rayon, where it
//! takes on parts of the large jobs.
//!
//! The writer also answers for a job that is past its timeout and has not noticed.

use std::cell::Cell;
use std::collections::VecDeque;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Instant;

use super::deadline;
use super::failure::{Failure, Outcome};
use super::output::{MAX_DELAY, Output};
use super::source::Source;
use super::threads;
use crate::batch::{AnswerLine, Batch};
use crate::reader::JobLine;

/// How far the reader runs ahead of the workers. It starts again when half is used up.
const MAX_WAITING_BYTES: usize = 2 << 20;

/// How far the workers run ahead of the writer, and so ahead of a slow job.
const MAX_ANSWERED_BYTES: usize = 32 << 20;

/// What holding a job or an answer costs beyond its text.
const OVERHEAD_BYTES: usize = 160;

pub(super) fn on_this_thread(batch: &Batch, mut source: Source, output: &mut Output) -> Outcome {
    threads::start_pool(1, true)?;
    let output = Mutex::new(output);
    let output = || output.lock().unwrap_or_else(PoisonError::into_inner);
    let (done, waiting) = mpsc::channel::<()>();
    // No look at a job tells how long it will run, so the answers before it go out by the clock.
    let clock = move || {
        while waiting.recv_timeout(MAX_DELAY) == Err(RecvTimeoutError::Timeout) {
            let mut output = output();
            if let Err(failure) = output.flush() {
                // The job that is running may take hours, and its answer has nowhere to go.
                output.clear_bar();
                std::process::exit(failure.report().into());
            }
        }
    };
    thread::scope(|scope| {
        let _stops_the_clock = done;
        let has_clock = thread::Builder::new().spawn_scoped(scope, clock).is_ok();
        let mut group = Vec::new();
        loop {
            source.next_group(&mut group)?;
            if group.is_empty() {
                return Ok(());
            }
            for job in group.drain(..) {
                let answer = batch.answer_in_pool(&job, true);
                output().push(&job, &answer)?;
                if !has_clock {
                    output().flush()?;
                }
            }
            output().flush()?;
        }
    })
}

pub(super) fn on_many_threads(
    batch: Batch,
    source: Source,
    output: &mut Output,
    count: usize,
) -> Outcome {
    threads::start_pool(count, false)?;
    let (state, to_reader, to_writer) = Default::default();
    let shared = Arc::new(Shared { batch, count, state, to_reader, to_writer });
    // It is never joined: if writing fails, it may be waiting for input that does not come.
    let reader = Arc::clone(&shared);
    thread::Builder::new()
        .spawn(move || reader.read(source))
        .map_err(|error| Failure::Call(format!("cannot start a thread ({error}); use --jobs 1")))?;
    shared.write(output)
}

struct Shared {
    batch: Batch,
    /// The size of the pool.
    count: usize,
    state: Mutex<State>,
    to_reader: Condvar,
    to_writer: Condvar,
}

#[derive(Default)]
struct State {
    waiting: VecDeque<JobLine>,
    waiting_bytes: usize,
    /// A slot for each job that a worker took and the writer has not. The job comes back with
    /// its answer: a worker that freed it would reuse memory next to that of the other workers, and
    /// fight them for the cache lines.
    slots: VecDeque<Slot>,
    answered_bytes: usize,
    /// The position among the jobs of the first slot.
    first_slot: usize,
    busy_workers: usize,
    reader_sleeps: bool,
    /// How reading ended, once it has.
    input_end: Option<Outcome>,
}

enum Slot {
    /// Under a timeout: when to give up on the job, and its text to answer it from.
    Running(Option<(Instant, JobLine)>),
    Answered((JobLine, AnswerLine)),
}

impl Slot {
    fn is_answered(&self) -> bool {
        matches!(self, Self::Answered(_))
    }
}

fn job_cost(job: &JobLine) -> usize {
    job.bytes().len() + OVERHEAD_BYTES
}

fn answered_cost((job, answer): &(JobLine, AnswerLine)) -> usize {
    job_cost(job) + answer.held_bytes() + OVERHEAD_BYTES
}

impl State {
    fn has_work(&self) -> bool {
        !self.waiting.is_empty() && self.answered_bytes < MAX_ANSWERED_BYTES
    }

    /// The next job and its position, unless the workers are too far ahead.
    fn take_job(&mut self, batch: &Batch) -> Option<(usize, JobLine)> {
        let job = self.has_work().then(|| self.waiting.pop_front())??;
        self.waiting_bytes -= job_cost(&job);
        let limit = batch.timeout().and_then(deadline::with_grace);
        self.slots.push_back(Slot::Running(limit.map(|limit| (limit, job.clone()))));
        Some((self.first_slot + self.slots.len() - 1, job))
    }

    /// Whether the job that was just taken is the last, and all the others are answered.
    fn is_last_job_alone(&self) -> bool {
        self.waiting.is_empty()
            && self.input_end.is_some()
            && self.slots.iter().rev().skip(1).all(Slot::is_answered)
    }

    /// Keeps an answer, unless the writer has given up on its job.
    fn put_answer(&mut self, position: usize, answered: (JobLine, AnswerLine)) {
        if let Some(slot) = position.checked_sub(self.first_slot) {
            self.answered_bytes += answered_cost(&answered);
            self.slots[slot] = Slot::Answered(answered);
        }
    }

    fn take_answer(&mut self, batch: &Batch) -> Option<(JobLine, AnswerLine)> {
        let answered = match self.slots.pop_front()? {
            Slot::Answered(answered) => {
                self.answered_bytes -= answered_cost(&answered);
                answered
            }
            Slot::Running(Some((limit, job))) if Instant::now() >= limit => {
                let answer = batch.give_up(&job, deadline::error());
                (job, answer)
            }
            running => {
                self.slots.push_front(running);
                return None;
            }
        };
        self.first_slot += 1;
        Some(answered)
    }
}

thread_local! {
    static IS_WORKING: Cell<bool> = const { Cell::new(false) };
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Calls the idle workers, if there is anything for them to do.
    fn rouse(self: &Arc<Self>, state: MutexGuard<'_, State>) {
        if state.has_work() && state.busy_workers < self.count {
            drop(state);
            let shared = Arc::clone(self);
            rayon::spawn_broadcast(move |_| shared.work());
        }
    }

    fn read(self: &Arc<Self>, mut source: Source) {
        let mut group = Vec::new();
        loop {
            let outcome = source.next_group(&mut group);
            let bytes: usize = group.iter().map(job_cost).sum();
            let mut state = self.lock();
            if group.is_empty() {
                state.input_end = Some(outcome);
                return self.to_writer.notify_one();
            }
            state.waiting.extend(group.drain(..));
            state.waiting_bytes += bytes;
            state.reader_sleeps = state.waiting_bytes > MAX_WAITING_BYTES;
            self.rouse(state);
            drop(self.to_reader.wait_while(self.lock(), |state| state.reader_sleeps));
        }
    }

    fn work(&self) {
        // Rayon also hands tasks to a thread that waits within a job. Starting another job there
        // would count towards the time of the first.
        if IS_WORKING.replace(true) {
            return;
        }
        let mut state = self.lock();
        state.busy_workers += 1;
        while let Some((position, job)) = state.take_job(&self.batch) {
            let is_alone = state.is_last_job_alone();
            let wake_reader = state.reader_sleeps && state.waiting_bytes <= MAX_WAITING_BYTES / 2;
            if wake_reader {
                state.reader_sleeps = false;
            }
            drop(state);
            if wake_reader {
                self.to_reader.notify_one();
            }
            let answer = self.batch.answer_in_pool(&job, is_alone);
            state = self.lock();
            state.put_answer(position, (job, answer));
        }
        state.busy_workers -= 1;
        self.to_writer.notify_one();
        IS_WORKING.set(false);
    }

    fn write(self: &Arc<Self>, output: &mut Output) -> Outcome {
        let mut ready = Vec::new();
        loop {
            let mut state = self.lock();
            ready.extend(std::iter::from_fn(|| state.take_answer(&self.batch)));
            let is_drained = state.waiting.is_empty() && state.slots.is_empty();
            let end = state.input_end.take_if(|_| is_drained);
            self.rouse(state);
            ready.drain(..).try_for_each(|(job, answer)| output.push(&job, &answer))?;
            output.flush()?;
            if let Some(outcome) = end {
                return outcome;
            }
            // While all the workers are busy, answers gather and are fetched in bulk.
            let state = self.lock();
            let is_urgent = match state.slots.front() {
                Some(slot) => slot.is_answered() && state.busy_workers < self.count,
                None => state.waiting.is_empty() && state.input_end.is_some(),
            };
            if !is_urgent {
                drop(self.to_writer.wait_timeout(state, MAX_DELAY));
            }
        }
    }
}
