//! Finding the end of a job that is a JSON value or a bare polynomial.

use std::io::{self, Read};

use super::expected::Expected;
use super::scanner::{Scanner, is_line_end};

/// Whether a job is meant as a JSON object, as opposed to LaTeX such as `{x + 1}^2`.
pub(crate) fn is_object(text: &[u8]) -> bool {
    let Some(inside) = text.strip_prefix(b"{") else { return false };
    matches!(inside.trim_ascii_start(), [] | [b'}', ..])
        || inside.iter().any(|byte| b"\":".contains(byte))
}

impl<R: Read> Scanner<R> {
    /// A line without its block comments, and the next too if it ends in the backslash of GP and
    /// Magma.
    pub(super) fn take_line(&mut self, expected: &Expected) -> io::Result<()> {
        let mut has_remark = !expected.programs();
        while let Some(mark) =
            self.take_until(|byte| matches!(byte, b'\r' | b'\n' | b'/' | b'#'))?
        {
            if !is_line_end(mark) {
                has_remark |= mark == b'#';
                match !has_remark && self.sees(0, b"/*")? {
                    true => drop(self.skip_block_comment()?),
                    false => self.take(1),
                }
                continue;
            }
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
    pub(super) fn take_bracketed(&mut self, expected: &Expected) -> io::Result<()> {
        self.take_json()?;
        if is_object(&self.job) {
            let (next, at) = self.peek_past(0, |byte| b" \t,;".contains(&byte))?;
            let ends = matches!(next, None | Some(b'\r' | b'\n' | b'{' | 0x1a));
            if ends || self.is_comment(at)? || (at == 0 && self.blank_len()? > 0) {
                return Ok(());
            }
        }
        self.take_line(expected)
    }

    /// A JSON string, array or object. One that is broken stops at the end of a line, so that it
    /// does not swallow the jobs after it.
    pub(super) fn take_json(&mut self) -> io::Result<()> {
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
