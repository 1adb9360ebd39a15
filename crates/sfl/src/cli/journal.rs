//! The record beside an output file, by which `--resume` knows what the answers there belong to.
//!
//! It is a line of JSON with the flags, then for each answer eight bytes: a hash of the job, its
//! line number and the answer. The hash is written before its answer, so after a kill at any moment
//! the record covers every byte of the output.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde_json::Value;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::failure::{Failure, Outcome};
use crate::reader::JobLine;

pub(super) fn entry(job: &JobLine, answer: &[u8]) -> [u8; 8] {
    xxh3_64_with_seed(answer, xxh3_64_with_seed(job.bytes(), job.number())).to_le_bytes()
}

/// What to do about answers that the output file already has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Existing {
    Refuse,
    Resume,
    Overwrite,
}

/// How many answers there are, and how many of them are errors.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) answers: u64,
    pub(super) failures: u64,
}

/// An output file and its record, both ready to be written on.
pub(super) struct Opened {
    pub(super) answers: File,
    /// A device or a pipe has none.
    pub(super) journal: Option<File>,
    pub(super) kept: Tally,
}

/// Opens the output file. On resuming, the jobs that it answers are taken off `jobs`.
pub(super) fn open(
    path: &Path,
    existing: Existing,
    flags: &Value,
    jobs: &mut dyn Iterator<Item = Outcome<JobLine>>,
) -> Outcome<Opened> {
    let name = path.display();
    let cannot_write = |error| Failure::Call(format!("cannot write {name}: {error}"));
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        if existing == Existing::Resume {
            return Err(Failure::Call(format!("cannot resume: {name} is not a regular file")));
        }
        let answers = OpenOptions::new().write(true).open(path).map_err(cannot_write)?;
        return Ok(Opened { answers, journal: None, kept: Tally::default() });
    }
    let mut options = OpenOptions::new();
    let answers = options.read(true).write(true).create(true).open(path).map_err(cannot_write)?;
    if !lock(&answers) {
        return Err(Failure::Call(format!("another run is writing {name}")));
    }
    let mut journal_path = PathBuf::from(path);
    journal_path.as_mut_os_string().push(".resume");
    let is_empty = answers.metadata().map_err(cannot_write)?.len() == 0;
    let (journal, kept) = match existing {
        Existing::Refuse if !is_empty => {
            return Err(Failure::Call(format!(
                "{name} exists; give --resume to go on with it, or --overwrite to replace it"
            )));
        }
        Existing::Resume if !is_empty => {
            let refusal = |cause| {
                let advice = "choose another output, or replace this one with --overwrite";
                Failure::Call(format!("cannot resume {name}: {cause}; {advice}"))
            };
            let journal = options.create(false).open(&journal_path).map_err(|error| {
                refusal(format!("its record {} cannot be opened ({error})", journal_path.display()))
            })?;
            let kept =
                resume(&answers, &journal, flags, jobs).map_err(|mismatch| match mismatch {
                    Mismatch::Cause(cause) => refusal(cause),
                    Mismatch::Input(failure) => failure,
                })?;
            (journal, kept)
        }
        _ => {
            let journal = answers.set_len(0).and_then(|()| start(&journal_path, flags));
            (journal.map_err(Failure::writing)?, Tally::default())
        }
    };
    Ok(Opened { answers, journal: Some(journal), kept })
}

/// False if another run holds the file. One that was just killed gets a moment to let go, and a
/// file system without locks is no reason to stop.
fn lock(file: &File) -> bool {
    let deadline = Instant::now() + Duration::from_secs(2);
    while let Err(TryLockError::WouldBlock) = file.try_lock() {
        if Instant::now() > deadline {
            return false;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    true
}

fn start(path: &Path, flags: &Value) -> io::Result<File> {
    let mut journal = File::create(path)?;
    journal.write_all(format!("{flags}\n").as_bytes())?;
    Ok(journal)
}

enum Mismatch {
    Cause(String),
    Input(Failure),
}

impl From<io::Error> for Mismatch {
    fn from(error: io::Error) -> Self {
        Self::Cause(error.to_string())
    }
}

/// Checks every whole answer against its job, and only then cuts off what was half written.
fn resume(
    answers: &File,
    journal: &File,
    flags: &Value,
    jobs: &mut dyn Iterator<Item = Outcome<JobLine>>,
) -> Result<Tally, Mismatch> {
    let (mut lines, mut entries) = (BufReader::new(answers), BufReader::new(journal));
    let (mut line, mut kept, mut answers_len) = (Vec::new(), Tally::default(), 0);
    let header_len = entries.read_until(b'\n', &mut line)? as u64;
    check_flags(&line, flags)?;
    loop {
        line.clear();
        if lines.read_until(b'\n', &mut line)? == 0 {
            break;
        }
        let (number, mut recorded) = (kept.answers + 1, [0; 8]);
        if entries.read_exact(&mut recorded).is_err() || !line.starts_with(b"{") {
            return Err(Mismatch::Cause(format!("its line {number} is not on record")));
        }
        let Some(answer) = line.strip_suffix(b"\n") else { break };
        let Some(job) = jobs.next().transpose().map_err(Mismatch::Input)? else {
            return Err(Mismatch::Cause("it has more answers than the input has jobs".into()));
        };
        if entry(&job, answer) != recorded {
            return Err(Mismatch::Cause(format!(
                "its line {number} is not the answer to the job on line {} of this input",
                job.number()
            )));
        }
        answers_len += line.len() as u64;
        kept = Tally { answers: number, failures: kept.failures + u64::from(is_error(answer)) };
    }
    for (mut file, len) in [(answers, answers_len), (journal, header_len + 8 * kept.answers)] {
        file.set_len(len)?;
        file.seek(SeekFrom::Start(len))?;
    }
    Ok(kept)
}

/// A flag that a later release adds is null in an older record, as it is when it is not given.
fn check_flags(header: &[u8], flags: &Value) -> Result<(), Mismatch> {
    let recorded = serde_json::from_slice(header).ok().filter(Value::is_object);
    let recorded = recorded.ok_or_else(|| Mismatch::Cause("its record is damaged".into()))?;
    let mut names = [flags, &recorded].into_iter().filter_map(Value::as_object).flatten();
    match names.find(|(name, _)| flags[name] != recorded[name]) {
        None => Ok(()),
        Some((name, _)) => Err(Mismatch::Cause(match &recorded[name] {
            Value::Null => format!("it was written without --{name}"),
            Value::Bool(_) => format!("it was written with --{name}"),
            value => format!("it was written with --{name} {value}"),
        })),
    }
}

fn is_error(answer: &[u8]) -> bool {
    #[derive(serde::Deserialize)]
    struct Line {
        error: Option<serde::de::IgnoredAny>,
    }
    // Only an error answer ends in an object, which spares parsing the others.
    answer.ends_with(b"}}")
        && serde_json::from_slice::<Line>(answer).is_ok_and(|line| line.error.is_some())
}
