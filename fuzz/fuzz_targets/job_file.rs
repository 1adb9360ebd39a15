//! Any bytes split into the same jobs however they arrive, and each job gets one line of JSON.

#![no_main]

use std::io::{self, Read};
use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use serde_json::value::RawValue;
use sfl::{Batch, ErrorKind, JobLine, Limits, Options};

struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

fn jobs(batch: &Batch, input: impl Read) -> Vec<JobLine> {
    batch.read(input).map_while(Result::ok).collect()
}

fuzz_target!(|file: &[u8]| {
    let mut limits = Limits::default();
    (limits.max_degree, limits.max_field_degree, limits.max_prime_bits) = (24, 4, 130);
    (limits.max_expression_bits, limits.max_size_bits) = (1 << 14, 1 << 16);
    let batch = Batch::new()
        .with_prime(2)
        .with_options(Options::new().with_limits(limits))
        .with_timeout(Duration::from_millis(200));
    // Some files are read with a column given by its position.
    let batch = if file.len().is_multiple_of(4) { batch.with_column("2") } else { batch };
    let whole = jobs(&batch, file);
    assert_eq!(whole, jobs(&batch, Trickle(file)));
    assert!(whole.is_sorted_by_key(JobLine::number) || whole.last().unwrap().bytes() == b"[");
    for answer in whole.iter().map(|job| batch.answer(job)) {
        assert_ne!(answer.error().map(|error| error.kind()), Some(ErrorKind::Internal));
        assert!(!answer.text().contains(['\r', '\n']));
        serde_json::from_str::<&RawValue>(answer.text()).unwrap();
    }
});
