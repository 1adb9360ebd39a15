//! The record beside an output file, by which `--resume` knows what the answers there belong to.
//!
//! It is a line of JSON with the flags, then for each answer eight bytes: a hash of the job, its
//! line number and the answer. The hash is written before its answer, so after a kill at any moment
//! the record covers every byte of the output. When the machine itself fails, either file may lose
//! its end, or have zeros in its place.

use std::fs::File;
use std::io::{self, ErrorKind, Seek, Write};

use serde_json::Value;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::reader::{JobLine, Splitting};

/// Says by which rules the input is split. Release 0.1 left it out, and 0.2 wrote `true`.
const SPLITTING_KEY: &str = "lists-and-tables";

pub(super) type Entry = [u8; 8];

pub(super) fn entry(job: &JobLine, answer: &[u8]) -> Entry {
    xxh3_64_with_seed(answer, xxh3_64_with_seed(job.bytes(), job.number())).to_le_bytes()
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

/// Empties the record and writes its header.
pub(super) fn start(mut journal: &File, flags: &Value) -> io::Result<()> {
    let mut header = flags.clone();
    header[SPLITTING_KEY] = "programs".into();
    journal.set_len(0)?;
    journal.rewind()?;
    journal.write_all(format!("{header}\n").as_bytes())?;
    sync(journal)
}

/// The first line of a record.
pub(super) struct Header(Value);

impl Header {
    pub(super) fn read(line: &[u8]) -> Option<Self> {
        let line = line.strip_suffix(b"\n")?;
        serde_json::from_slice(line).ok().filter(Value::is_object).map(Self)
    }

    pub(super) fn splitting(&self) -> Splitting {
        match self.0[SPLITTING_KEY] {
            Value::Null => Splitting::Lines,
            Value::Bool(_) => Splitting::Tables,
            _ => Splitting::Programs,
        }
    }

    /// How the recorded flags differ from `flags`. A flag that a later release adds is null in an
    /// older record, as it is when it is not given.
    pub(super) fn difference(&self, flags: &Value) -> Option<String> {
        let recorded = &self.0;
        let mut names = [flags, recorded].into_iter().filter_map(Value::as_object).flatten();
        let (name, _) =
            names.find(|(name, _)| *name != SPLITTING_KEY && flags[name] != recorded[name])?;
        Some(match &recorded[name] {
            Value::Null => format!("it was written without --{name}"),
            Value::Bool(_) => format!("it was written with --{name}"),
            value => format!("it was written with --{name} {value}"),
        })
    }
}

/// Waits until the file is on the disk, if its file system can tell.
pub(super) fn sync(file: &File) -> io::Result<()> {
    file.sync_data().or_else(|error| if cannot_sync(&error) { Ok(()) } else { Err(error) })
}

/// Whether the error says that there is no syncing here, as on some network and FUSE mounts, and
/// not that data was lost.
fn cannot_sync(error: &io::Error) -> bool {
    /// ENOTTY and ENOTSUP, which macOS gives on such mounts.
    const APPLE_CODES: [i32; 2] = [25, 45];
    let code = error.raw_os_error().filter(|_| cfg!(target_vendor = "apple"));
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || code.is_some_and(|code| APPLE_CODES.contains(&code))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(target_os = "linux")]
    fn a_file_that_cannot_sync_is_no_failure_and_a_full_disk_is() {
        let file = File::options().write(true).open("/dev/null").unwrap();
        assert!(file.sync_data().is_err() && sync(&file).is_ok());
        let [enosys, eopnotsupp, eio, enospc, edquot] = [38, 95, 5, 28, 122];
        let is_harmless = |code| cannot_sync(&io::Error::from_raw_os_error(code));
        assert_eq!([enosys, eopnotsupp].map(is_harmless), [true; 2]);
        assert_eq!([eio, enospc, edquot].map(is_harmless), [false; 3]);
    }
}
