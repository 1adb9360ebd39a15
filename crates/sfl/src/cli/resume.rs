//! Opening the output file of a batch, and finding how much of it can be kept.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde_json::Value;

use super::failure::{Failure, Outcome};
use super::journal::{self, Entry, Header, Opened, Tally};
use super::source::Source;
use crate::batch::Batch;
use crate::reader::JobLine;

/// What to do about answers that the output file already has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Existing {
    Refuse,
    Resume,
    Overwrite,
}

/// Opens the output file. On resuming, the jobs that it answers are taken off `jobs`.
pub(super) fn open(
    path: &Path,
    existing: Existing,
    flags: &Value,
    batch: &Batch,
    jobs: &mut Source,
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
            let kept = resume(&answers, &journal, flags, batch, jobs);
            let kept = kept.map_err(|mismatch| match mismatch {
                Mismatch::Cause(cause) => refusal(cause),
                Mismatch::Input(failure) => failure,
            })?;
            (journal, kept)
        }
        _ => {
            let journal = answers.set_len(0).and_then(|()| File::create(&journal_path));
            let journal = journal.and_then(|file| journal::start(&file, flags).map(|()| file));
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

enum Mismatch {
    Cause(String),
    Input(Failure),
}

impl From<io::Error> for Mismatch {
    fn from(error: io::Error) -> Self {
        Self::Cause(error.to_string())
    }
}

impl Mismatch {
    fn not_the_answer(line: u64, job: &JobLine) -> Self {
        let job = job.number();
        Self::Cause(format!(
            "its line {line} is not the answer to the job on line {job} of this input"
        ))
    }
}

/// Checks the answers against the record and the jobs, and only then cuts off those that the record
/// does not vouch for.
fn resume(
    answers: &File,
    journal: &File,
    flags: &Value,
    batch: &Batch,
    jobs: &mut Source,
) -> Result<Tally, Mismatch> {
    let (mut lines, mut entries) = (BufReader::new(answers), BufReader::new(journal));
    let (mut line, mut kept, mut answers_len) = (Vec::new(), Tally::default(), 0);
    let header_len = entries.read_until(b'\n', &mut line)? as u64;
    let header = Header::read(&line);
    match &header {
        Some(header) => {
            header.difference(flags).map_or(Ok(()), |cause| Err(Mismatch::Cause(cause)))?
        }
        // It never reached the disk.
        None if line.first().is_none_or(|&byte| byte == 0) => {}
        None => return Err(Mismatch::Cause("its record is damaged".into())),
    }
    jobs.split_as(header.as_ref().map(Header::splitting).unwrap_or_default());
    while let Some(answer) = next_answer(&mut lines, &mut line, kept.answers + 1)? {
        let number = kept.answers + 1;
        let Some(job) = jobs.next().transpose().map_err(Mismatch::Input)? else {
            return Err(Mismatch::Cause("it has more answers than the input has jobs".into()));
        };
        let mut recorded = Vec::new();
        entries.by_ref().take(size_of::<Entry>() as u64).read_to_end(&mut recorded)?;
        let (entry, recorded) = (journal::entry(&job, answer), header.as_ref().map(|_| recorded));
        if recorded.as_deref() != Some(&entry) {
            let written = recorded.as_deref().map_or(&[][..], without_final_zeros);
            if !entry.starts_with(written) || !is_answer_again(batch, &job, answer) {
                return Err(Mismatch::not_the_answer(number, &job));
            }
            jobs.put_back(job);
            // Nothing but answers is ever cut off.
            for number in number + 1.. {
                if next_answer(&mut lines, &mut line, number)?.is_none() {
                    break;
                }
            }
            break;
        }
        answers_len += answer.len() as u64 + 1;
        kept = Tally { answers: number, failures: kept.failures + u64::from(is_error(answer)) };
    }
    cut(answers, answers_len)?;
    match header {
        Some(_) => cut(journal, header_len + size_of::<Entry>() as u64 * kept.answers)?,
        None => journal::start(journal, flags)?,
    }
    Ok(kept)
}

/// The next answer, which is line `number`. `None` at the end, and at a line that is half written
/// or has zeros where it never reached the disk.
fn next_answer<'a>(
    lines: &mut impl BufRead,
    line: &'a mut Vec<u8>,
    number: u64,
) -> Result<Option<&'a [u8]>, Mismatch> {
    line.clear();
    lines.read_until(b'\n', line)?;
    let written = line.split(|&byte| byte == 0).next().unwrap_or_default();
    if !b"{\"".starts_with(&written[..written.len().min(2)]) {
        return Err(Mismatch::Cause(format!("its line {number} is not an answer")));
    }
    Ok(written.strip_suffix(b"\n"))
}

fn without_final_zeros(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)]
}

/// Whether an answer that is not on record is the one that its job gives, and so of this run. The
/// clock, and the wording of an error, may differ.
fn is_answer_again(batch: &Batch, job: &JobLine, answer: &[u8]) -> bool {
    // The pool is not set up yet, and using it now would start it with the wrong size.
    let again = batch.on_one_thread().answer(job);
    let read = |text| serde_json::from_slice::<Value>(text).ok().filter(Value::is_object);
    let (Some(mut old), Some(mut new)) = (read(answer), read(again.text().as_bytes())) else {
        // An id may be a number past the range of `Value`.
        return answer == again.text().as_bytes();
    };
    if [&old, &new].iter().any(|answer| answer["error"]["kind"] == "timeout") {
        return old["id"] == new["id"];
    }
    for answer in [&mut old, &mut new] {
        answer["seconds"] = Value::Null;
        answer.pointer_mut("/error/message").map(Value::take);
    }
    old == new
}

fn cut(mut file: &File, len: u64) -> io::Result<()> {
    file.set_len(len)?;
    file.seek(SeekFrom::Start(len)).map(drop)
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
