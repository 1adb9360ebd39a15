//! Answering a file of jobs.

use std::io::{self, Read};

use serde_json::Value;
use sfl::Batch;

/// Hands out one byte at a time, as a slow pipe may.
pub(crate) struct Trickle<'a>(pub(crate) &'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

pub(crate) fn batch() -> Batch {
    Batch::new().with_prime(5).with_precision(4)
}

pub(crate) fn lines(file: impl AsRef<[u8]>) -> Vec<String> {
    lines_of(&batch(), file)
}

pub(crate) fn lines_of(batch: &Batch, file: impl AsRef<[u8]>) -> Vec<String> {
    let jobs: Vec<_> = batch.read(file.as_ref()).map(Result::unwrap).collect();
    let trickled: Vec<_> = batch.read(Trickle(file.as_ref())).map(Result::unwrap).collect();
    assert_eq!(jobs, trickled);
    jobs.iter().map(|job| batch.answer(job).into_text()).collect()
}

pub(crate) fn answers(file: impl AsRef<[u8]>) -> Vec<Value> {
    lines(file).iter().map(|line| serde_json::from_str(line).unwrap()).collect()
}
