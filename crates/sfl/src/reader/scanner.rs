//! Looking ahead in the input, and moving its bytes to the job that is being read.

use std::io::{self, Read};

use memchr::memchr2;

use super::decoder::Decoder;

/// How far to look past an opening bracket to tell what it opens.
pub(super) const LOOKAHEAD: usize = 4096;

pub(super) fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

#[derive(Debug)]
pub(super) struct Scanner<R> {
    decoder: Decoder<R>,
    buffer: Vec<u8>,
    /// Where the unread part of `buffer` starts.
    at: usize,
    /// The job so far, cut off one byte past `max_bytes`.
    pub(super) job: Vec<u8>,
    pub(super) max_bytes: usize,
    pub(super) line: u64,
    after_carriage_return: bool,
    /// Without it, looking past the buffer is the error `WouldBlock`.
    pub(super) may_read: bool,
}

/// A place to come back to, as long as nothing more is read.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize, u64, bool);

impl<R: Read> Scanner<R> {
    pub(super) fn new(input: R, max_bytes: usize) -> Self {
        Self {
            decoder: Decoder::new(input),
            buffer: Vec::new(),
            at: 0,
            job: Vec::new(),
            max_bytes,
            line: 1,
            after_carriage_return: false,
            may_read: true,
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.at, self.line, self.after_carriage_return)
    }

    pub(super) fn go_back(&mut self, mark: Mark) {
        Mark(self.at, self.line, self.after_carriage_return) = mark;
    }

    /// Bytes that were peeked at.
    pub(super) fn seen(&self, range: std::ops::Range<usize>) -> &[u8] {
        &self.buffer[self.at..][range]
    }

    /// Whether `text` stands `ahead` places on. It waits for no byte after the first that differs.
    pub(super) fn sees(&mut self, ahead: usize, text: &[u8]) -> io::Result<bool> {
        for (offset, &byte) in text.iter().enumerate() {
            if self.peek(ahead + offset)? != Some(byte) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// How far on the line ends that goes on `ahead` places on; `None` if it is longer than a job.
    pub(super) fn line_end(&mut self, mut ahead: usize) -> io::Result<Option<usize>> {
        while self.peek(ahead)?.is_some_and(|byte| !is_line_end(byte)) {
            ahead += 1;
            if ahead > self.max_bytes {
                return Ok(None);
            }
        }
        Ok(Some(ahead))
    }

    /// The byte `ahead` places on, waiting for it if need be.
    #[inline]
    pub(super) fn peek(&mut self, ahead: usize) -> io::Result<Option<u8>> {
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
    pub(super) fn peek_past(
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
    pub(super) fn take(&mut self, count: usize) {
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

    /// Takes the usual job at once: a line that has all come, and is one object without arrays,
    /// objects or escapes in it. The general way would take the same.
    pub(super) fn take_plain_object(&mut self) -> bool {
        let rest = &self.buffer[self.at..];
        let end = rest.starts_with(b"{\"").then(|| memchr2(b'\n', b'\r', rest)).flatten();
        let Some([_, inside @ .., b'}']) = end.map(|end| &rest[..end]) else { return false };
        // One pass without branches, which the compiler turns into vector code.
        let (quotes, others) = inside.iter().fold((0u8, false), |(quotes, others), &byte| {
            let is_other = (byte == b'\\') | matches!(byte, b'{' | b'}' | b'[' | b']');
            (quotes ^ u8::from(byte == b'"'), others | is_other)
        });
        let is_plain = quotes == 0 && !others;
        if is_plain {
            self.after_carriage_return = false;
            self.take_within_line(inside.len() + 2);
        }
        is_plain
    }

    /// Takes the bytes before the next one that is a `stop`, which every line end must be.
    pub(super) fn take_until(&mut self, stop: impl Fn(u8) -> bool) -> io::Result<Option<u8>> {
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

    /// Passes over a `/* … */` that is next, and leaves a space in the job. Of one that is never
    /// closed it leaves the opening, which is an error, and gives false.
    pub(super) fn skip_block_comment(&mut self) -> io::Result<bool> {
        let (len, mut is_closed) = (self.job.len(), false);
        self.take(2);
        while !is_closed && self.take_until(|byte| byte == b'*' || is_line_end(byte))?.is_some() {
            is_closed = self.sees(0, b"*/")?;
            self.take(1 + usize::from(is_closed));
        }
        self.job.truncate(len);
        self.job.extend(if is_closed { &b" "[..] } else { b"/*" });
        self.job.truncate(self.max_bytes.saturating_add(1));
        Ok(is_closed)
    }

    /// The bytes of the next character if it means nothing between jobs, else 0.
    pub(super) fn blank_len(&mut self) -> io::Result<usize> {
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
    pub(super) fn is_comment(&mut self, ahead: usize) -> io::Result<bool> {
        Ok(match self.peek(ahead)? {
            Some(b'#') => true,
            Some(mark @ (b'/' | b'\\' | b'`')) => self.peek(ahead + 1)? == Some(mark),
            _ => false,
        })
    }
}
