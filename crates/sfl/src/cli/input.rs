//! Reading the files that a call names.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use same_file::Handle;
use sfl_lift::{Error, ErrorKind, Limits, Result};

use super::failure::{Failure, Outcome};
use super::flags::{file_flag, flag};
use crate::job::Job;
use crate::job_text;
use crate::keys::{Given, Key, Slot};
use crate::reader::{Decoder, max_job_bytes};
use crate::task::Description;

/// Where a call has the texts that may be long: its polynomial, and any document.
pub(super) struct LongTexts<'a>(Vec<(&'a Key, Origin<'a>)>);

#[derive(PartialEq)]
enum Origin<'a> {
    Argument(&'a str),
    /// `-` is standard input.
    File(&'a Path),
}

impl<'a> LongTexts<'a> {
    pub(super) fn of(task: &'a Description, matches: &'a ArgMatches) -> Outcome<Self> {
        let (mut texts, stdin) = (Vec::new(), || Origin::File(Path::new("-")));
        for (key, file_flag) in task.keys.iter().filter_map(|key| Some((key, file_flag(key)?))) {
            let missing = || {
                let (name, flag) = (key.name, flag(key));
                Failure::Call(format!("give the {name} with --{flag} or --{file_flag}"))
            };
            let text = matches.get_one::<String>(key.name).map(String::as_str);
            let origin = match (matches.get_one::<PathBuf>(&file_flag), text) {
                (Some(path), _) => Origin::File(path),
                // A polynomial may begin with a minus sign, so a mistyped flag ends up here.
                (None, Some(flag)) if matches!(key.slot, Slot::Poly) && is_flag(flag) => {
                    return Err(Failure::Call(format!("unknown flag {flag}; see --help")));
                }
                (None, None) if !key.is_required => continue,
                (None, None) if io::stdin().is_terminal() => return Err(missing()),
                (None, None | Some("-")) => stdin(),
                (None, Some(text)) => Origin::Argument(text),
            };
            if origin == stdin() && texts.iter().any(|(_, other)| *other == origin) {
                return Err(missing());
            }
            texts.push((key, origin));
        }
        Ok(Self(texts))
    }

    /// Refuses an output that is one of the files.
    pub(super) fn spare(&self, output: &Path) -> Outcome {
        self.0.iter().try_for_each(|(_, origin)| match origin {
            Origin::File(input) => spare(input, output),
            Origin::Argument(_) => Ok(()),
        })
    }

    /// The outer error is a wrong call, and the inner one a failed job.
    pub(super) fn read_into(&self, job: Job, limits: &Limits) -> Outcome<Result<Job>> {
        self.0.iter().try_fold(Ok(job), |job, (key, origin)| {
            let text = match (origin, key.slot) {
                (Origin::Argument(text), _) => Ok(text.to_string()),
                (Origin::File(path), Slot::Poly) => {
                    file_text(path, limits)?.and_then(|text| one_polynomial(&text))
                }
                (Origin::File(path), _) => file_text(path, limits)?,
            };
            Ok(job.and_then(|job| Ok(job.with(**key, Given::Text(text?)))))
        })
    }
}

/// The whole of a file, or of standard input for `-`. The errors are as for [`LongTexts::read_into`].
fn file_text(path: &Path, limits: &Limits) -> Outcome<Result<String>> {
    let (mut decoder, mut bytes) = (Decoder::new(open(path)?), Vec::new());
    while decoder.read_into(&mut bytes).map_err(|error| Failure::reading(path, error))? {
        if bytes.len() > max_job_bytes(limits) {
            return Ok(Err(job_text::too_long(limits)));
        }
    }
    Ok(String::from_utf8(bytes).map_err(|_| {
        Error::new(ErrorKind::Parse, "the text is neither UTF-8 nor UTF-16; save it as UTF-8")
    }))
}

fn is_flag(argument: &str) -> bool {
    let name = argument.strip_prefix("--").map(|rest| rest.split('=').next().unwrap_or(rest));
    name.is_some_and(|name| {
        name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-')
    })
}

/// The text without its comments. A line break may only stand beside an operator, as the parser
/// would read a list of polynomials as their product.
fn one_polynomial(text: &str) -> Result<String> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let lines = text.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or(line));
    let (mut joined, mut above) = (String::new(), "");
    for (number, line) in (1..).zip(lines).filter(|(_, line)| !line.trim().is_empty()) {
        if !above.is_empty() && !job_text::continues(above, line.trim()) {
            let message = format!(
                "line {number} looks like a second polynomial; use sfl batch for many, or break a long one after an operator"
            );
            return Err(Error::new(ErrorKind::Parse, message));
        }
        joined.extend([if above.is_empty() { "" } else { "\n" }, line]);
        above = line.trim();
    }
    Ok(joined)
}

/// A file, or standard input for `-`.
pub(super) fn open(path: &Path) -> Outcome<Box<dyn Read + Send>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Failure::reading(path, error))?))
}

/// Refuses an output that is the same regular file as the input, by whatever links. `-` stands for
/// standard input or output.
pub(super) fn spare(input: &Path, output: &Path) -> Outcome {
    let handle = |path: &Path, standard: fn() -> io::Result<Handle>| match path == Path::new("-") {
        true => standard().ok().filter(|file| file.as_file().metadata().is_ok_and(|m| m.is_file())),
        // Opening a named pipe would wait for its other end.
        false => fs::metadata(path).ok()?.is_file().then(|| Handle::from_path(path).ok())?,
    };
    let input = handle(input, Handle::stdin);
    if input.is_none() || input != handle(output, Handle::stdout) {
        return Ok(());
    }
    let name = if output == Path::new("-") { Path::new("standard output") } else { output };
    Err(Failure::Call(format!("{} is the input; choose another output", name.display())))
}
