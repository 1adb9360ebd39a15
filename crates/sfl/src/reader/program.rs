//! What a program for GP, Sage, Magma or Oscar has around its list of jobs.

use std::io::{self, Read};

use memchr::memchr;

use super::cells::RECORD;
use super::scanner::is_line_end;
use super::table::{self, Table};
use super::{JobReader, Layout};

/// A line of a program that holds no job.
#[derive(Clone, Copy)]
pub(super) enum Statement {
    /// It names the variable or its ring, as `P<x> := PolynomialRing(Integers());` does.
    Declaration,
    /// It starts a function, whose body follows.
    Function,
}

fn in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_.".contains(&byte)
}

impl Statement {
    pub(super) fn of(line: &[u8]) -> Option<Self> {
        const RINGS: [&str; 6] =
            ["PolynomialRing(", "polynomial_ring(", "polygen(", "var(", "ZZ[", "QQ["];
        let starts = |word: &&str| line.starts_with(word.as_bytes());
        if ["def ", "function "].iter().any(starts) && line.contains(&b'(') {
            return Some(Self::Function);
        }
        if ["using Oscar", "using Hecke", "using Nemo"].iter().any(starts) {
            return Some(Self::Declaration);
        }
        memchr(b'=', line).filter(|_| !line.starts_with(b"{"))?;
        let (name, value) = std::str::from_utf8(line).ok()?.split_once('=')?;
        let value = value.trim().trim_end_matches(';');
        // A job after it on the line must not go missing.
        let is_alone = !value.contains([';', '=', '^', '+']);
        let is_ring = RINGS.iter().any(|ring| value.starts_with(ring)) || value.ends_with(")[]");
        let function = name.trim().strip_suffix("()").filter(|name| name.bytes().all(in_name));
        match is_alone && (is_ring || value.strip_prefix('\'') == Some(name.trim())) {
            true => Some(Self::Declaration),
            false => (function.is_some() && is_alone).then_some(Self::Function),
        }
    }
}

impl<R: Read> JobReader<R> {
    /// Passes over `columns = ["label", "coeffs"]`, the header of a program's records, if it is next.
    /// Below a header in a comment, `data = [` shows as well that the file is a program.
    pub(super) fn take_columns(&mut self) -> io::Result<bool> {
        let scanner = &mut self.scanner;
        let is_data = matches!(self.layout, Layout::Table)
            && (scanner.sees(0, b"data")? || scanner.sees(0, b"labels")?);
        let at =
            if is_data || scanner.sees(0, b"columns")? { scanner.past_assignment(0)? } else { 0 };
        if at == 0 || scanner.peek(at)? != Some(b'[') {
            return Ok(false);
        }
        if !is_data {
            let (Some(b']'), end) = scanner.peek_past(at, |byte| byte != b']')? else {
                return Ok(false);
            };
            let list = scanner.seen(at..end + 1);
            let table = Table::from_list(list, RECORD, &self.expected)?;
            self.table = table.or(self.table.take());
            if self.table.is_none() {
                return table::without_polynomials(list).map_or(Ok(false), Err);
            }
            scanner.take(end + 1);
        }
        self.layout = Layout::Code;
        Ok(true)
    }

    /// Passes over a line of a program, or the opening of its data.
    pub(super) fn take_code(&mut self, first: u8) -> io::Result<bool> {
        let (line, scanner) = (self.scanner.line, &mut self.scanner);
        // A brace of GP opens a body, but one before a quote opens a job.
        let (next, at) = scanner.peek_past(0, |byte| b" \t{".contains(&byte))?;
        let is_job = next == Some(b'"') && scanner.seen(0..at).contains(&b'{');
        let is_body = !is_job && (b" \t{}".contains(&first) || scanner.sees(0, b"end")?);
        if self.table.is_none() && !is_body {
            self.layout = Layout::Lines;
        } else if self.table.is_some()
            && !scanner.sees(0, b"labels")?
            && scanner.past_assignment(0)? > 0
            && let Some(len) = scanner.list_opening(&self.expected, true)?
        {
            scanner.take(len);
            self.table = self.table.take().map(Table::of_records);
            self.layout = Layout::List(line);
        } else {
            scanner.take_until(is_line_end)?;
        }
        Ok(false)
    }

    /// Passes over `P<x> := PolynomialRing(Integers());` if it is next, as jobs may follow on its
    /// line.
    pub(super) fn take_ring(&mut self) -> io::Result<bool> {
        if !matches!(self.scanner.peek_past(0, in_name)?, (Some(b'<'), 1..)) {
            return Ok(false);
        }
        let len = self.scanner.peek_past(0, |byte| !b";#\r\n".contains(&byte))?.1;
        let is_ring = Statement::of(self.scanner.seen(0..len)).is_some();
        self.scanner.take(if is_ring { len } else { 0 });
        Ok(is_ring)
    }
}
