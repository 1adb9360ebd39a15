//! Counting the verdicts, and naming the cases so that each can be run again.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use serde_json::json;

use super::base::BaseKind;
use super::case::{Case, Task};
use super::judge::Verdict;
use crate::report::{Cell, Table};

/// All that a case depends on, as in `roots/tower/7/1234`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Name {
    pub(super) task: Task,
    pub(super) field: BaseKind,
    pub(super) seed: u64,
    pub(super) index: u64,
}

fn word(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}/{}/{}", word(self.task), word(self.field), self.seed, self.index)
    }
}

impl FromStr for Name {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let read = || {
            let [task, field, seed, index] = text.split('/').collect::<Vec<_>>()[..] else {
                return None;
            };
            Some(Self {
                task: Task::from_str(task, false).ok()?,
                field: BaseKind::from_str(field, false).ok()?,
                seed: seed.parse().ok()?,
                index: index.parse().ok().filter(|index| *index < u64::MAX)?,
            })
        };
        read().ok_or("a name is TASK/FIELD/SEED/INDEX, such as roots/tower/7/1234")
    }
}

const VERDICTS: [&str; 4] = ["agree", "refused", "fail", "unchecked"];

#[derive(Default)]
pub(super) struct Tally {
    batches: usize,
    /// In the order of [`VERDICTS`].
    counts: BTreeMap<(Task, BaseKind), [u64; 4]>,
}

impl Tally {
    /// A failing job goes to standard output, as a line for `sfl batch`.
    pub(super) fn record(&mut self, name: Name, case: &Case, verdict: &Verdict) {
        let replay = || format!("cargo xtask differential --replay {name}");
        let column = match verdict {
            Verdict::Agree => 0,
            Verdict::Refused => 1,
            Verdict::Fail(why) => {
                let mut job = case.evidence["job"].clone();
                job["id"] = json!(name.to_string());
                println!("{job}");
                eprintln!("{}  # FAILS: {why:.300}", replay());
                2
            }
            Verdict::Unchecked(why) => {
                eprintln!("{}  # not checked: {why:.300}", replay());
                3
            }
        };
        self.counts.entry((name.task, name.field)).or_default()[column] += 1;
    }

    /// Returns the number of batches before this one.
    pub(super) fn end_batch(&mut self) -> usize {
        self.batches += 1;
        self.batches - 1
    }

    fn totals(&self) -> [u64; 4] {
        std::array::from_fn(|i| self.counts.values().map(|counts| counts[i]).sum())
    }

    pub(super) fn state(&self) -> String {
        let parts = self.totals().into_iter().zip(VERDICTS).map(|(n, what)| format!("{n} {what}"));
        parts.collect::<Vec<_>>().join(", ")
    }

    pub(super) fn conclude(self, seed: u64) -> Result<()> {
        let mut table = Table::default();
        for (&(task, field), counts) in &self.counts {
            let names = [("task", word(task)), ("field", word(field))];
            let names = names.map(|(heading, name)| (heading, Cell::Text(name)));
            table.push(names.into_iter().chain(VERDICTS.into_iter().zip(counts.map(Cell::Count))));
        }
        eprintln!("\n{table}Seed {seed}: {}", self.state());
        let [agreed, refused, failed, unchecked] = self.totals();
        ensure!(failed == 0, "{failed} cases fail; they are on standard output, as jobs");
        ensure!(
            unchecked <= (agreed + refused) / 100,
            "PARI judged too few cases for this run to count"
        );
        Ok(())
    }
}
