//! Lists of jobs: a JSON array, or polynomials as GP, Sage and Magma print them.
//!
//! `[1, 0, 1]` is one polynomial and `[x + 1, x^2]` is two, so a list is told by its variable.

use std::io::{self, Read};

use super::expected::Expected;
use super::scanner::{LOOKAHEAD, Scanner, is_line_end};

/// Words that may stand in a coefficient over any field, or for a missing one.
const NO_VARIABLES: [&str; 9] = ["O", "Mod", "NA", "NaN", "nan", "None", "null", "inf", "Infinity"];

/// Letters that people use for a generator or the prime. Without such a generator, they are the
/// variable only if every entry has one: `[t, 0, 1]` is coefficients over a forgotten field.
const DOUBTFUL_VARIABLES: [&str; 4] = ["a", "b", "t", "p"];

fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace()
}

fn is_gap(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

fn in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn is_operator(byte: u8) -> bool {
    b"+-*/^\\".contains(&byte)
}

/// How sure it is that an entry has a variable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Variable {
    None,
    Doubtful,
    Sure,
}

impl Variable {
    fn named(name: &[u8], expected: &Expected) -> Self {
        let is = |other: &str| other.as_bytes() == name;
        if expected.generators.iter().any(|generator| is(generator))
            || NO_VARIABLES.into_iter().any(is)
        {
            Self::None
        } else if DOUBTFUL_VARIABLES.into_iter().any(is) || (expected.x_may_be_generator && is("x"))
        {
            Self::Doubtful
        } else {
            Self::Sure
        }
    }
}

impl<R: Read> Scanner<R> {
    /// If a list of jobs is next, the length of all up to its first entry, such as `v = List([`.
    /// With `is_data`, any list is one of jobs.
    pub(super) fn list_opening(
        &mut self,
        expected: &Expected,
        is_data: bool,
    ) -> io::Result<Option<usize>> {
        let mut at = usize::from(self.peek(0)? == Some(b'{'));
        at = self.past_assignment(at)?;
        for wrapper in [&b"{"[..], b"List(", b"Vec(", b"Any"] {
            at += if self.sees(at, wrapper)? { wrapper.len() } else { 0 };
        }
        if self.peek(at)? != Some(b'[') {
            return Ok(None);
        }
        let inside = at + 1 + usize::from(self.peek(at + 1)? == Some(b'*'));
        // GP and the LMFDB write a backslash before a line break.
        let inside = inside + usize::from(self.is_line_joint(inside)?);
        let is_list = match self.first_entry(inside, expected)? {
            _ if is_data => true,
            Some(is_list) => is_list,
            None => {
                self.opens_array(inside - 1, expected)?
                    || self.holds_polynomials(inside, expected)?
            }
        };
        Ok(is_list.then_some(inside))
    }

    /// Whether the entry `at` places on is a record, and so of a list; or a cell, and so of a
    /// record. `None` if it does not tell.
    fn first_entry(&mut self, at: usize, expected: &Expected) -> io::Result<Option<bool>> {
        if !expected.programs() {
            return Ok(None);
        }
        let (first, at) = self.peek_past(at, is_space)?;
        Ok(match first {
            Some(b'<') => Some(true),
            Some(b'/') if self.sees(at, b"/*")? => Some(true),
            Some(b'[' | b'(') => {
                let in_number = |byte: u8| byte.is_ascii_digit() || b"*- ".contains(&byte);
                let next = self.peek_past(at + 1, in_number)?.0;
                let is_record = matches!(next, Some(b'"' | b'\'' | b',' | b'['));
                (is_record || expected.position().is_some()).then_some(true)
            }
            // A label has a letter and a digit, and no operator.
            Some(quote @ (b'"' | b'\'')) if expected.position().is_none() => {
                let (next, end) = self.peek_past(at + 1, |byte| in_name(byte) || byte == b'.')?;
                let name = self.seen(at + 1..end);
                let has_variable = name.iter().any(|byte| b"xX".contains(byte));
                let is_label = name.iter().any(u8::is_ascii_digit) && !has_variable;
                (next == Some(quote) && is_label).then_some(false)
            }
            Some(b'{' | b']') | None => None,
            _ => expected.position().map(|_| false),
        })
    }

    fn is_line_joint(&mut self, at: usize) -> io::Result<bool> {
        Ok(self.peek(at)? == Some(b'\\') && self.peek(at + 1)?.is_some_and(is_line_end))
    }

    /// The place after `name = `, `name := ` or `%7 = `, if that stands `start` places on.
    pub(super) fn past_assignment(&mut self, start: usize) -> io::Result<usize> {
        let name_end = self.peek_past(start, |byte| in_name(byte) || byte == b'%')?.1;
        let (next, at) = self.peek_past(name_end, is_gap)?;
        let at = at + usize::from(next == Some(b':'));
        if name_end == start || self.peek(at)? != Some(b'=') {
            return Ok(start);
        }
        Ok(self.peek_past(at + 1, is_gap)?.1)
    }

    /// Whether the bracket `at` places on opens a JSON array of jobs.
    pub(super) fn opens_array(&mut self, at: usize, expected: &Expected) -> io::Result<bool> {
        let (first, at) = self.peek_past(at + 1, is_space)?;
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
                        || expected.generators.iter().any(|name| name.as_bytes().contains(&byte))
                        || !(byte.is_ascii_alphabetic() || b"\"\r\n".contains(&byte))
                };
                self.peek_past(at + 1, in_coefficient)?.0.is_some_and(|b| b.is_ascii_alphabetic())
            }
            _ => self.is_comment(at)?,
        })
    }

    /// Whether the entries that start `at` places on are polynomials. It waits for a further line
    /// only if the one before is plainly unfinished.
    fn holds_polynomials(&mut self, mut at: usize, expected: &Expected) -> io::Result<bool> {
        let (start, mut depth, mut last) = (at, 0usize, b'[');
        let (mut entry, mut all_before) = (Variable::None, Variable::Sure);
        while let Some(byte) = self.peek(at)?.filter(|_| at <= self.max_bytes) {
            let is_long = at - start > LOOKAHEAD;
            match byte {
                b',' | b']' if depth == 0 => {
                    let in_all = all_before.min(entry) > Variable::None;
                    let is_list = in_all || entry == Variable::Sure;
                    if byte == b']' {
                        // LaTeX has brackets in products, as in [x - 1][x + 1].
                        let next = self.peek_past(at + 1, is_gap)?.0;
                        return Ok(is_list && next.is_none_or(|b| b"\r\n;:~)}#".contains(&b)));
                    }
                    if entry == Variable::Sure || is_long {
                        return Ok(is_list);
                    }
                    (entry, all_before) = (Variable::None, all_before.min(entry));
                }
                // Magma names the ring of the entries first.
                b'|' if depth == 0 => entry = Variable::None,
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth = depth.saturating_sub(1),
                b'\r' | b'\n' if entry == Variable::Sure && at > start && last != b'|' => {
                    // An indented entry is in a list, and a line that merely lacks its ] is not.
                    return Ok(is_operator(last) || self.seen(start..at).contains(&b'\n'));
                }
                b'\r' | b'\n' if is_long || !(is_operator(last) || b"[,|".contains(&last)) => {
                    return Ok(entry.min(all_before) > Variable::None
                        && self.seen(start..at).contains(&b'\n'));
                }
                b'/' if expected.programs() && self.sees(at, b"/*")? => {
                    return Ok(entry == Variable::Sure);
                }
                b'"' if expected.programs() && depth > 0 => return Ok(true),
                b'"' | b'#' => return Ok(false),
                _ => {
                    let (variable, end) = self.name_at(at, last, expected)?;
                    (entry, at) = (entry.max(variable), end - 1);
                }
            }
            last = if is_space(byte) { last } else { self.seen(at..at + 1)[0] };
            at += 1;
        }
        Ok(false)
    }

    /// What the name `at` places on says of a variable, and where it ends. Any other byte is passed.
    fn name_at(
        &mut self,
        at: usize,
        last: u8,
        expected: &Expected,
    ) -> io::Result<(Variable, usize)> {
        let byte = self.seen(at..at + 1)[0];
        if byte == b'$' && self.sees(at, b"$.1")? {
            return Ok((
                if expected.generators.is_empty() { Variable::Sure } else { Variable::None },
                at + 3,
            ));
        }
        if !byte.is_ascii_alphabetic() && byte != b'_' {
            return Ok((Variable::None, at + 1));
        }
        let mut end = at + 1;
        while end - at < LOOKAHEAD && self.peek(end)?.is_some_and(in_name) {
            end += 1;
        }
        let is_exponent = b"eE".contains(&byte) && (last.is_ascii_digit() || last == b'.');
        let is_latex = last == b'\\';
        match is_exponent || is_latex {
            true => Ok((Variable::None, end)),
            false => Ok((Variable::named(self.seen(at..end), expected), end)),
        }
    }

    /// Takes a polynomial of a list, up to its comma. False if there was only the rest of Magma's
    /// `[* … *]`, the ring that it names before `|`, or a backslash that joins two lines.
    pub(super) fn take_entry(&mut self, expected: &Expected) -> io::Result<bool> {
        if self.sees(0, b"*]")? || self.is_line_joint(0)? {
            self.take(1);
            return Ok(false);
        }
        let more: &[u8] = if expected.programs() { b"<>/\"" } else { b"" };
        let is_mark = |byte| b",()[]{}|*#\r\n".contains(&byte) || more.contains(&byte);
        let mut open = Vec::new();
        while let Some(mark) = self.take_until(is_mark)? {
            match mark {
                b'"' if !open.is_empty() => {
                    self.take_json()?;
                    continue;
                }
                b'/' if self.sees(0, b"/*")? => {
                    self.skip_block_comment()?;
                    continue;
                }
                b'<' if self.job.is_empty() => open.push(b'['),
                b'>' if open.len() == 1 && self.job.starts_with(b"<") => open.clear(),
                b',' | b']' if open.is_empty() => break,
                b'*' if open.is_empty() && self.sees(1, b"]")? => break,
                b'#' => break,
                b'|' if open.is_empty() => {
                    self.take(1);
                    return Ok(false);
                }
                b'\r' | b'\n' => {
                    let (next, at) = self.peek_past(0, is_space)?;
                    let last = self.job.trim_ascii_end().last().copied();
                    let goes_on = open.last() == Some(&b'[')
                        || last.is_some_and(is_operator)
                        || (next.is_some_and(|b| is_operator(b) || b == b')')
                            && !self.is_comment(at)?
                            && !self.sees(at, b"*]")?);
                    if !goes_on {
                        break;
                    }
                    self.take(at - 1);
                }
                b'(' | b'[' | b'{' if open.len() < self.max_bytes => open.push(mark),
                b')' | b']' | b'}' => drop(open.pop()),
                _ => {}
            }
            self.take(1);
        }
        // A backslash after the last entry joins it to the closing bracket.
        let text = self.job.trim_ascii_end();
        self.job.truncate(text.strip_suffix(b"\\").unwrap_or(text).len());
        Ok(true)
    }
}
