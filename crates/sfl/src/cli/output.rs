//! Where the answers of a batch go, and the progress bar that counts them.

use std::io::{self, Write};
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressStyle};

use super::failure::{Failure, Outcome, warn};
use super::journal::{self, Opened, Tally};
use crate::batch::AnswerLine;
use crate::notation::Notation;
use crate::reader::JobLine;

/// The longest that a finished answer is held back, so that quick ones share a write.
pub(super) const MAX_DELAY: Duration = Duration::from_millis(20);

const MAX_PENDING_BYTES: usize = 64 << 10;

/// A whole file may be written in one doubtful way.
const MAX_WARNINGS: usize = 5;

pub(super) struct Output {
    /// Standard output if there is none.
    file: Option<Opened>,
    pending: Vec<u8>,
    pending_entries: Vec<u8>,
    tally: Tally,
    /// Those that were shown, each once.
    warnings: Vec<String>,
    bar: Option<ProgressBar>,
    notation: Notation,
}

/// A bar on standard error, for `total` jobs if that is known. It needs no thread of its own.
pub(super) fn progress_bar(total: Option<u64>) -> ProgressBar {
    let (bar, template) = match total {
        Some(total) => (
            ProgressBar::new(total),
            "{elapsed_precise} {wide_bar} {human_pos}/{human_len} jobs{msg}, {eta} left",
        ),
        None => (ProgressBar::no_length(), "{elapsed_precise} {spinner} {human_pos} jobs{msg}"),
    };
    bar.with_style(ProgressStyle::with_template(template).expect("the template is well formed"))
}

impl Output {
    pub(super) fn new(file: Option<Opened>, bar: Option<ProgressBar>, notation: Notation) -> Self {
        let tally = file.as_ref().map_or_else(Tally::default, |file| file.kept);
        let bar = bar.map(|bar| bar.with_position(tally.answers));
        bar.iter().for_each(ProgressBar::reset_eta);
        // In braces, GP reads all the lines as one expression.
        let pending = if notation == Notation::Gp { b"{[\n".into() } else { Vec::new() };
        let pending_entries = Vec::new();
        Self { file, pending, pending_entries, tally, warnings: Vec::new(), bar, notation }
    }

    pub(super) fn push(&mut self, job: &JobLine, answer: &AnswerLine) -> Outcome {
        answer.warnings().iter().for_each(|warning| self.warn(job, warning));
        let text = answer.text().as_bytes();
        if self.file.is_some() {
            self.pending_entries.extend(journal::entry(job, text));
        }
        if self.notation == Notation::Gp {
            self.pending.extend(if self.tally.answers == 0 { b"  " } else { b", " });
        }
        self.pending.extend_from_slice(text);
        self.pending.push(b'\n');
        self.tally.answers += 1;
        self.tally.failures += u64::from(answer.error().is_some());
        if self.pending.len() >= MAX_PENDING_BYTES { self.flush() } else { Ok(()) }
    }

    fn warn(&mut self, job: &JobLine, warning: &str) {
        if self.warnings.len() > MAX_WARNINGS || self.warnings.iter().any(|shown| shown == warning)
        {
            return;
        }
        self.warnings.push(warning.into());
        let message = match self.warnings.len() {
            ..=MAX_WARNINGS => format!("line {}: {warning}", job.number()),
            _ => "further warnings are not shown".into(),
        };
        match &self.bar {
            Some(bar) => bar.suspend(|| warn(message)),
            None => warn(message),
        }
    }

    pub(super) fn clear_bar(&self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }

    pub(super) fn flush(&mut self) -> Outcome {
        let written = self.write();
        self.pending.clear();
        self.pending_entries.clear();
        if let Some(bar) = &self.bar {
            bar.set_position(self.tally.answers);
            if self.tally.failures > 0 {
                bar.set_message(format!(", {} failed", HumanCount(self.tally.failures)));
            }
        }
        written.map_err(Failure::writing)
    }

    fn write(&mut self) -> io::Result<()> {
        match &mut self.file {
            Some(Opened { answers, journal, .. }) => {
                journal.iter_mut().try_for_each(|file| file.write_all(&self.pending_entries))?;
                answers.write_all(&self.pending)
            }
            None => io::stdout().write_all(&self.pending).and_then(|()| io::stdout().flush()),
        }
    }

    /// Closes GP's vector. That of a run which broke off must not pass for all the answers.
    pub(super) fn end_vector(&mut self, is_whole: bool) {
        if self.notation == Notation::Gp {
            let broken = "]; error(\"sfl: the batch broke off\")}\n";
            self.pending.extend(if is_whole { "]}\n" } else { broken }.bytes());
        }
    }

    /// Writes the rest. Some file systems tell of a full disk only when asked to sync.
    pub(super) fn finish(&mut self) -> Outcome<Tally> {
        self.flush()?;
        if let Some(Opened { answers, journal: Some(journal), .. }) = &self.file {
            journal::sync(journal)
                .and_then(|()| journal::sync(answers))
                .map_err(Failure::writing)?;
        }
        Ok(self.tally)
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        self.clear_bar();
    }
}
