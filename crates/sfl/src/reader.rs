//! Splitting a job file into its jobs, however it was saved.

use std::io::{self, Read};

use sfl_lift::Limits;

use crate::decoder::Decoder;

/// The job that stands for the lost rest of a JSON array that the input ends within.
pub(crate) const UNCLOSED_ARRAY: &str = "[";

/// How far to look past an opening bracket to tell what it opens.
const LOOKAHEAD: usize = 4096;

/// The longest text of a job. It is held whole, so it counts as part of the expression.
pub(crate) fn max_job_bytes(limits: &Limits) -> usize {
    usize::try_from(limits.max_expression_bits / 8).unwrap_or(usize::MAX).max(LOOKAHEAD)
}

/// Whether a job is meant as a JSON object, as opposed to LaTeX such as `{x + 1}^2`.
pub(crate) fn is_object(text: &[u8]) -> bool {
    let Some(inside) = text.strip_prefix(b"{") else { return false };
    matches!(inside.trim_ascii_start(), [] | [b'}', ..])
        || inside.iter().any(|byte| b"\":".contains(byte))
}

/// The text of one job, and the line of its file on which it starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JobLine {
    number: u64,
    bytes: Vec<u8>,
}

impl JobLine {
    /// A JSON object or a bare polynomial, in UTF-8. An error answer will name line `number`.
    pub fn new(number: u64, bytes: impl Into<Vec<u8>>) -> Self {
        Self { number, bytes: bytes.into() }
    }

    /// The line, counted from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The text. It is UTF-8 unless the file is faulty there, which the answer then says.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

/// The jobs of a file, one at a time and in constant memory.
///
/// It takes JSON Lines, indented JSON objects, a JSON array of jobs and bare polynomials; UTF-8,
/// UTF-16 and UTF-32; any line ending; blank lines and comments. A faulty job comes out like any
/// other and gets an error answer, so the only errors here are those of reading, which end the
/// jobs. It does its own buffering, and yields a job as soon as its line has come.
#[derive(Debug)]
pub struct JobReader<R> {
    decoder: Decoder<R>,
    buffer: Vec<u8>,
    /// Where the unread part of `buffer` starts.
    at: usize,
    /// The job so far, cut off one byte past `max_bytes`.
    job: Vec<u8>,
    max_bytes: usize,
    line: u64,
    after_carriage_return: bool,
    /// The line that opened the array of jobs that is being read.
    array_line: Option<u64>,
    may_read: bool,
    failed: bool,
}

impl<R: Read> Iterator for JobReader<R> {
    type Item = io::Result<JobLine>;

    fn next(&mut self) -> Option<Self::Item> {
        let job = if self.failed { None } else { self.next_job().transpose() };
        self.failed |= matches!(job, Some(Err(_)));
        job
    }
}

fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

impl<R: Read> JobReader<R> {
    /// A reader for jobs within the default limits.
    pub fn new(input: R) -> Self {
        Self::new_with(input, &Limits::default())
    }

    /// A reader for jobs that will be answered under `limits`. It cuts off a longer job, whose
    /// answer is then the error `limit`.
    pub fn new_with(input: R, limits: &Limits) -> Self {
        Self {
            decoder: Decoder::new(input),
            buffer: Vec::new(),
            at: 0,
            job: Vec::new(),
            max_bytes: max_job_bytes(limits),
            line: 1,
            after_carriage_return: false,
            array_line: None,
            may_read: true,
            failed: false,
        }
    }

    /// The next job, if all of it has been read already.
    #[cfg(feature = "cli")]
    pub(crate) fn next_buffered(&mut self) -> Option<JobLine> {
        let before = (self.at, self.line, self.after_carriage_return, self.array_line);
        self.may_read = false;
        let job = self.next_job();
        self.may_read = true;
        if job.is_err() {
            (self.at, self.line, self.after_carriage_return, self.array_line) = before;
        }
        job.ok().flatten()
    }

    fn next_job(&mut self) -> io::Result<Option<JobLine>> {
        loop {
            self.job.clear();
            let Some(first) = self.peek(0)? else {
                return Ok(self.array_line.take().map(|line| JobLine::new(line, UNCLOSED_ARRAY)));
            };
            let (number, in_array) = (self.line, self.array_line.is_some());
            let blank = self.blank_len()?;
            if blank > 0 {
                self.take(blank);
                continue;
            }
            if self.is_comment(0)? {
                self.take_until(is_line_end)?;
                continue;
            }
            match first {
                b']' if in_array => {
                    self.take(1);
                    self.array_line = None;
                    continue;
                }
                b'{' | b'[' | b'"' if in_array => self.take_json()?,
                _ if in_array => self.take_until(|byte| b",]\r\n".contains(&byte)).map(drop)?,
                b'[' if self.opens_array()? => {
                    self.take(1);
                    self.array_line = Some(number);
                    continue;
                }
                b'{' | b'[' => self.take_bracketed()?,
                _ => self.take_line()?,
            }
            return Ok(Some(JobLine::new(number, std::mem::take(&mut self.job))));
        }
    }

    /// The byte `ahead` places on, waiting for it if need be.
    #[inline]
    fn peek(&mut self, ahead: usize) -> io::Result<Option<u8>> {
        while self.at + ahead >= self.buffer.len() {
            if !self.may_read {
                return Err(io::ErrorKind::WouldBlock.into());
            }
            self.buffer.drain(..std::mem::take(&mut self.at));
            if !self.decoder.read_into(&mut self.buffer)? {
                return Ok(None);
            }
        }
        Ok(Some(self.buffer[self.at + ahead]))
    }

    /// The first byte from `ahead` places on that is not to be skipped, and how far on it is.
    fn peek_past(
        &mut self,
        mut ahead: usize,
        skip: impl Fn(u8) -> bool,
    ) -> io::Result<(Option<u8>, usize)> {
        while ahead < LOOKAHEAD && self.peek(ahead)?.is_some_and(&skip) {
            ahead += 1;
        }
        Ok((self.peek(ahead)?, ahead))
    }

    /// Moves bytes that were peeked at to the job, and counts the lines in them.
    fn take(&mut self, count: usize) {
        for &byte in &self.buffer[self.at..][..count] {
            self.line += u64::from(byte == b'\r' || (byte == b'\n' && !self.after_carriage_return));
            self.after_carriage_return = byte == b'\r';
        }
        self.take_within_line(count);
    }

    fn take_within_line(&mut self, count: usize) {
        let room = self.max_bytes.saturating_add(1) - self.job.len();
        if self.job.capacity() == 0 {
            self.job.reserve(128);
        }
        self.job.extend_from_slice(&self.buffer[self.at..][..count.min(room)]);
        self.at += count;
    }

    /// Takes the bytes before the next one that is a `stop`, which every line end must be.
    fn take_until(&mut self, stop: impl Fn(u8) -> bool) -> io::Result<Option<u8>> {
        while self.peek(0)?.is_some() {
            let rest = &self.buffer[self.at..];
            let found = rest.iter().position(|&byte| stop(byte));
            let count = found.unwrap_or(rest.len());
            self.after_carriage_return &= count == 0;
            self.take_within_line(count);
            if found.is_some() {
                return self.peek(0);
            }
        }
        Ok(None)
    }

    /// The bytes of the next character if it means nothing between jobs, else 0.
    fn blank_len(&mut self) -> io::Result<usize> {
        let len = match self.peek(0)? {
            // With empty cells, the end-of-file mark of DOS and the separator of JSON sequences.
            Some(b'\t'..=b'\r' | b' ' | b',' | b';' | 0x1a | 0x1e) => return Ok(1),
            Some(0xc2) => 2,
            Some(0xe1..=0xef) => 3,
            _ => return Ok(0),
        };
        self.peek(len - 1)?;
        let bytes = self.buffer.get(self.at..self.at + len).unwrap_or_default();
        let is_blank = |c: char| c.is_whitespace() || "\u{feff}\u{200b}\u{2060}".contains(c);
        Ok(if std::str::from_utf8(bytes).is_ok_and(|c| c.starts_with(is_blank)) { len } else { 0 })
    }

    /// Whether a comment of the shell, Magma or GP, or a fence of Markdown, starts `ahead` places on.
    fn is_comment(&mut self, ahead: usize) -> io::Result<bool> {
        Ok(match self.peek(ahead)? {
            Some(b'#') => true,
            Some(mark @ (b'/' | b'\\' | b'`')) => self.peek(ahead + 1)? == Some(mark),
            _ => false,
        })
    }

    /// Whether the `[` ahead opens an array of jobs, as opposed to a list of coefficients.
    fn opens_array(&mut self) -> io::Result<bool> {
        let is_space = |byte: u8| byte.is_ascii_whitespace();
        let (first, at) = self.peek_past(1, is_space)?;
        Ok(match first {
            None | Some(b']') => true,
            Some(b'{') => matches!(self.peek_past(at + 1, is_space)?.0, Some(b'"' | b'\'' | b'}')),
            Some(b'[') => {
                matches!(self.peek_past(at + 1, is_space)?.0, Some(b'"' | b'-' | b'0'..=b'9'))
            }
            // A coefficient has no letters but the generators and the O of O(p^k).
            Some(b'"') => {
                let in_coefficient = |byte: u8| {
                    b"abtO".contains(&byte)
                        || !(byte.is_ascii_alphabetic() || b"\"\r\n".contains(&byte))
                };
                self.peek_past(at + 1, in_coefficient)?.0.is_some_and(|b| b.is_ascii_alphabetic())
            }
            _ => self.is_comment(at)?,
        })
    }

    /// A bare polynomial: a line, and the next too if it ends in the backslash of GP and Magma.
    fn take_line(&mut self) -> io::Result<()> {
        while self.take_until(is_line_end)?.is_some() {
            let text = self.job.trim_ascii_end();
            if !text.ends_with(b"\\") || text.ends_with(b"\\\\") || text.contains(&b'#') {
                break;
            }
            let crlf = self.peek(0)? == Some(b'\r') && self.peek(1)? == Some(b'\n');
            self.take(1 + usize::from(crlf));
        }
        Ok(())
    }

    /// A job that starts with a bracket. Whatever follows on the line belongs to it, unless that is
    /// another object or a comment.
    fn take_bracketed(&mut self) -> io::Result<()> {
        self.take_json()?;
        if is_object(&self.job) {
            let (next, at) = self.peek_past(0, |byte| b" \t,;".contains(&byte))?;
            let ends = matches!(next, None | Some(b'\r' | b'\n' | b'{' | 0x1a));
            if ends || self.is_comment(at)? || (at == 0 && self.blank_len()? > 0) {
                return Ok(());
            }
        }
        self.take_line()
    }

    /// A JSON string, array or object. One that is broken stops at the end of a line, so that it
    /// does not swallow the jobs after it.
    fn take_json(&mut self) -> io::Result<()> {
        let (mut depth, mut in_string, mut one_line) = (0usize, false, true);
        let is_mark =
            |byte| matches!(byte, b'"' | b'\\' | b'{' | b'}' | b'[' | b']' | b'\r' | b'\n');
        while let Some(mark) = self.take_until(is_mark)? {
            let mut count = 1;
            match mark {
                b'\r' | b'\n' => {
                    if in_string || !self.json_goes_on(depth, one_line)? {
                        break;
                    }
                    count = self.peek_past(0, |byte| byte.is_ascii_whitespace())?.1;
                    one_line = false;
                }
                b'"' => in_string = !in_string,
                b'\\' if matches!(self.peek(1)?, Some(b'"' | b'\\')) => count = 2,
                b'{' | b'[' if !in_string => depth += 1,
                b'}' | b']' if !in_string => depth -= 1,
                _ => {}
            }
            self.take(count);
            if depth == 0 && !in_string {
                break;
            }
        }
        Ok(())
    }

    /// At the end of a line within brackets: whether the next line can be more of the same value.
    fn json_goes_on(&mut self, depth: usize, one_line: bool) -> io::Result<bool> {
        let last = self.job.trim_ascii_end().last().copied();
        if one_line && !matches!(last, Some(b'{' | b'[' | b',' | b':')) {
            return Ok(false);
        }
        let (Some(next), at) = self.peek_past(0, |byte| byte.is_ascii_whitespace())? else {
            return Ok(false);
        };
        let indented = !self.peek(at - 1)?.is_some_and(is_line_end);
        Ok(match (self.job.first(), depth) {
            (Some(b'{'), 1) if last != Some(b':') => b"\"'},".contains(&next),
            _ => indented || b"\"]},-0123456789".contains(&next),
        })
    }
}
