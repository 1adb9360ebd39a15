//! The keys of a job as flags.

use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint};

use super::args::count;
use crate::job::{DEFAULT_PRECISION, Job};
use crate::keys::{ALL_KEYS, Given, Key, Kind, PRIME, Slot};
use crate::task::Description;
use crate::tasks::Task;

/// The keys that a call gives, in the order in which they are to be set.
#[derive(Default)]
pub(super) struct GivenKeys(pub(super) Vec<(&'static Key, Given)>);

impl GivenKeys {
    /// All but the texts that [may come from a file](file_flag).
    pub(super) fn of(matches: &ArgMatches) -> Self {
        let keys = ALL_KEYS.iter().filter(|key| file_flag(key).is_none());
        Self(keys.filter_map(|key| Some((key, given(key, matches)?))).collect())
    }

    pub(super) fn job(&self, task: Task) -> Job {
        let add = |job: Job, (key, value): &(&Key, Given)| job.with(**key, value.clone());
        self.0.iter().fold(Job::new(task, "", ""), add)
    }
}

fn given(key: &Key, matches: &ArgMatches) -> Option<Given> {
    // A subcommand has the flags of its own task only.
    matches.ids().find(|id| *id == key.name)?;
    matches.value_source(key.name).filter(|source| *source == ValueSource::CommandLine)?;
    Some(match key.kind {
        Kind::Switch { default } => Given::Truth(!default),
        Kind::Count => Given::Count(*matches.get_one(key.name)?),
        Kind::Polynomials => Given::Texts(matches.get_many(key.name)?.cloned().collect()),
        Kind::Text | Kind::Polynomial | Kind::Document => {
            Given::Text(matches.get_one::<String>(key.name)?.clone())
        }
    })
}

/// The name of the key's flag, without the dashes before it.
pub(super) fn flag(key: &Key) -> String {
    let negation = if key.kind == (Kind::Switch { default: true }) { "no-" } else { "" };
    format!("{negation}{}", key.name.replace('_', "-"))
}

/// The flag that names a file with the key's text, if that may be long.
pub(super) fn file_flag(key: &Key) -> Option<String> {
    match (key.slot, key.kind) {
        (Slot::Poly, _) => Some("file".into()),
        (_, Kind::Document) => Some(flag(key) + "-file"),
        _ => None,
    }
}

/// Adds the flags of a task's keys.
pub(super) fn of_task(command: Command, task: &Description) -> Command {
    task.all_keys().fold(command, |command, key| {
        let Some(file) = file_flag(key) else {
            let stand_ins = task.all_keys().filter(|other| other.replaces == Some(key.name));
            let stand_ins: Vec<_> = stand_ins.map(|other| other.name).collect();
            return command.arg(match key.is_required && !stand_ins.is_empty() {
                true => named(key).required_unless_present_any(stand_ins),
                false => named(key).required(key.is_required),
            });
        };
        let file = &*file.leak();
        let (text, what) = match key.slot {
            Slot::Poly => (unnamed(key).required_unless_present(file), "polynomial"),
            _ => (named(key).help(format!("{} [default: standard input]", key.help)), key.name),
        };
        let from_file = path_flag(file, format!("Read the {what} from a file"));
        command.arg(text.conflicts_with(file)).arg(from_file)
    })
}

/// Adds a flag for each key that the jobs of a batch may share.
pub(super) fn of_batch(command: Command) -> Command {
    command.args(ALL_KEYS.iter().filter(|key| file_flag(key).is_none()).map(|key| match key.slot {
        Slot::Field(_) => named(key),
        _ => named(key).help_heading("For the jobs that take the key and leave it out"),
    }))
}

pub(super) fn path_flag(name: &'static str, help: String) -> Arg {
    let flag = Arg::new(name).long(name).help(help).value_name("PATH");
    flag.value_hint(ValueHint::FilePath).value_parser(clap::value_parser!(PathBuf))
}

fn named(key: &Key) -> Arg {
    // Clap wants names that last as long as the process, and the command is built once.
    let arg = unnamed(key).long(&*flag(key).leak()).short(key.letter);
    match key.slot {
        Slot::Field(_) => arg.help_heading("Field (Q_p by default)"),
        Slot::Precision => arg.default_value(&*DEFAULT_PRECISION.to_string().leak()),
        _ => arg,
    }
}

fn unnamed(key: &Key) -> Arg {
    let arg = Arg::new(key.name).help(key.help);
    let with_value = |arg: Arg| arg.value_name(key.placeholder);
    match key.kind {
        Kind::Switch { .. } => arg.action(ArgAction::SetTrue),
        Kind::Count => with_value(arg).value_parser(count),
        Kind::Polynomials => with_value(arg).allow_hyphen_values(true).action(ArgAction::Append),
        _ if key.name == PRIME.name => with_value(arg).allow_negative_numbers(true),
        // An expression may begin with a minus sign.
        Kind::Text | Kind::Polynomial | Kind::Document => with_value(arg).allow_hyphen_values(true),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::keys::POLY;
    use crate::task::describe;

    #[test]
    fn a_key_may_stand_in_for_the_prime() {
        const MODULUS: Key = Key::new("whole_modulus", Kind::Text, "").in_place_of(PRIME);
        let task = Description { keys: &[POLY, MODULUS], ..*describe(Task::Congruence) };
        let accepts = |call: &str| {
            of_task(Command::new("task"), &task).try_get_matches_from(call.split(' ')).is_ok()
        };
        assert!(accepts("task -p 5 x") && accepts("task --whole-modulus 6 x"));
        assert!(!accepts("task x"));
    }
}
