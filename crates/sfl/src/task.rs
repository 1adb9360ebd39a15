//! What the front ends know of a task.

use std::fmt::{self, Display};
use std::str::FromStr;

use sfl_lift::{Error, Result};

use crate::keys::{FIELD_KEYS, Key, PRIME, Slot};
use crate::tasks::{DESCRIPTIONS, Task};

/// What a task's module says of it in words.
#[derive(Clone, Copy, Debug)]
pub struct About {
    /// One line for the command's help, in the imperative.
    pub summary: &'static str,
    /// The end of its help: command lines, each indented by two spaces, and any notes.
    pub examples: &'static str,
    /// How long it may take.
    pub pace: Pace,
}

/// What the size of a job tells of its time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// A job within small limits ends too soon for anyone to interrupt it.
    Bounded,
    /// Nothing: a small job may search for long.
    Unbounded,
}

/// All that the command, the job reader and the bindings need to offer a task.
#[derive(Clone, Copy, Debug)]
pub struct Description {
    /// The task.
    pub task: Task,
    /// Its name as a command and in a job.
    pub name: &'static str,
    /// Its help and its pace.
    pub about: About,
    /// The keys that its module lists.
    pub keys: &'static [Key],
    /// Whether it works over a local field, and so takes the keys of one.
    pub is_local: bool,
    /// What its picture shows, if it has one.
    pub picture: Option<&'static str>,
    /// Whether its answer can be written as a script for another system.
    pub has_script: bool,
}

/// The description of a task.
pub fn describe(task: Task) -> &'static Description {
    &DESCRIPTIONS[task as usize]
}

impl Description {
    /// Its own keys, and those of the local field if it works over one.
    pub fn all_keys(&self) -> impl Iterator<Item = &Key> + Clone {
        let is_added = |key: &&Key| self.is_local && self.own_key(key.name).is_none();
        self.keys.iter().chain([&PRIME].into_iter().chain(&FIELD_KEYS).filter(is_added))
    }

    /// Whether it has the key of this name.
    pub fn takes(&self, name: &str) -> bool {
        self.all_keys().any(|key| key.name == name)
    }

    pub(crate) fn own_key(&self, name: &str) -> Option<&Key> {
        self.keys.iter().find(|key| key.name == name)
    }

    pub(crate) fn takes_field(&self) -> bool {
        self.is_local || self.keys.iter().any(|key| matches!(key.slot, Slot::Field(_)))
    }
}

/// The refusal of a key that `task` does not take.
pub(crate) fn foreign_key(name: &str, task: Task) -> Error {
    let owners = DESCRIPTIONS.iter().filter(|owner| owner.takes(name)).map(|owner| owner.name);
    let owners = match owners.collect::<Vec<_>>().as_slice() {
        [others @ .., last] if !others.is_empty() => {
            format!("tasks {} and {last}", others.join(", "))
        }
        one => format!("task {}", one.concat()),
    };
    Error::invalid(format!(
        "{name} belongs to the {owners}, not to {task}; remove it or set the task"
    ))
}

impl Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(describe(*self).name)
    }
}

impl FromStr for Task {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = DESCRIPTIONS.iter().find(|known| known.name.eq_ignore_ascii_case(text.trim()));
        found.map(|found| found.task).ok_or_else(|| {
            let names = DESCRIPTIONS.iter().map(|known| known.name).collect::<Vec<_>>().join(", ");
            Error::invalid(format!("unknown task \"{text:.40}\"; the tasks are {names}"))
        })
    }
}
