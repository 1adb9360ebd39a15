//! The jobs of a run, in groups that can be had without waiting in between.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::args::Shard;
use super::failure::{Failure, Outcome, warn};
use crate::batch::Batch;
use crate::reader::{JobLine, JobReader, Splitting};

/// The jobs of one shard of the input.
pub(super) struct Source {
    reader: JobReader<Box<dyn Read + Send>>,
    path: PathBuf,
    shard: Shard,
    /// How many jobs of other shards come before the next of this one.
    to_skip: usize,
    put_back: Option<JobLine>,
    has_warned: bool,
}

impl Source {
    pub(super) fn new(
        input: Box<dyn Read + Send>,
        path: &Path,
        shard: Option<Shard>,
        batch: &Batch,
    ) -> Self {
        let shard = shard.unwrap_or(Shard { index: 1, count: 1 });
        let (reader, to_skip) = (batch.read(input), shard.index - 1);
        Self { reader, path: path.into(), shard, to_skip, put_back: None, has_warned: false }
    }

    /// See [`JobReader::split_as`].
    pub(super) fn split_as(&mut self, splitting: Splitting) {
        self.reader.split_as(splitting);
    }

    /// Makes the job that was just taken the next one again.
    pub(super) fn put_back(&mut self, job: JobLine) {
        self.put_back = Some(job);
    }

    /// Adds to `group` the next job, and all after it that have come already. It adds none at the
    /// end of the input.
    pub(super) fn next_group(&mut self, group: &mut Vec<JobLine>) -> Outcome {
        group.extend(self.next().transpose()?);
        if let (ignored @ [_, ..], false) = (self.reader.ignored_columns(), self.has_warned) {
            warn(format_args!("ignoring the columns that name no key: {}", ignored.join(", ")));
            self.has_warned = true;
        }
        while let Some(job) = self.reader.next_buffered() {
            group.extend(self.keep(job));
        }
        Ok(())
    }

    fn keep(&mut self, job: JobLine) -> Option<JobLine> {
        let is_ours = self.to_skip == 0;
        self.to_skip = if is_ours { self.shard.count - 1 } else { self.to_skip - 1 };
        is_ours.then_some(job)
    }

    fn failure(&self, error: io::Error) -> Failure {
        Failure::reading(&self.path, error)
    }
}

impl Iterator for Source {
    type Item = Outcome<JobLine>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(job) = self.put_back.take() {
            return Some(Ok(job));
        }
        loop {
            match self.reader.next()?.map(|job| self.keep(job)) {
                Ok(None) => {}
                Ok(Some(job)) => return Some(Ok(job)),
                Err(error) => return Some(Err(self.failure(error))),
            }
        }
    }
}
