//! Reading the files that a call names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use sfl_lift::{Error, ErrorKind, Limits, Result};

use super::args::PolyArgs;
use super::failure::{Failure, Outcome};
use crate::job_text;
use crate::reader::{Decoder, max_job_bytes};

/// The outer error is a wrong call, and the inner one a failed job.
pub(super) fn polynomial_text(input: &PolyArgs, limits: &Limits) -> Outcome<Result<String>> {
    let path = match (&input.file, input.poly.as_deref()) {
        (Some(path), _) => path,
        (None, None | Some("-")) => Path::new("-"),
        // A polynomial may begin with a minus sign, so a mistyped flag ends up here.
        (None, Some(flag)) if is_flag(flag) => {
            return Err(Failure::Call(format!("unknown flag {flag}; see --help")));
        }
        (None, Some(poly)) => return Ok(Ok(poly.into())),
    };
    Ok(file_text(path, limits)?.and_then(|text| one_polynomial(&text)))
}

/// The whole of a file, or of standard input for `-`. The errors are as for [`polynomial_text`].
pub(super) fn file_text(path: &Path, limits: &Limits) -> Outcome<Result<String>> {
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
