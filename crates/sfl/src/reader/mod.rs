//! Splitting a job file into its jobs, however it was saved.
//!
//! A file is a run of rows: lines, or the entries of a list. A row is a JSON object, a polynomial,
//! or cells of which one holds the polynomial. Under a header, `table` names the cells as the file
//! is read. Without one the row goes out as it is, and `rows` finds the cell if need be.

mod cells;
mod decoder;
mod expected;
mod list;
mod program;
pub(crate) mod rows;
mod scanner;
mod table;
mod values;

use std::io::{self, Read};

use sfl_lift::Limits;

#[cfg(feature = "cli")]
pub(crate) use decoder::Decoder;
pub(crate) use expected::{Expected, Splitting};
use program::Statement;
use scanner::{LOOKAHEAD, Scanner, is_line_end};
use table::Table;
pub(crate) use values::is_object;

/// The job that stands for the lost rest of a list that the input ends within.
pub(crate) const UNCLOSED_ARRAY: &str = "[";

/// The comment after which the LMFDB's downloads name their columns, in another comment.
const BEFORE_LMFDB_HEADER: &[u8] = b"data list has the form:";

/// The longest text of a job. It is held whole, so it counts as part of the expression.
pub(crate) fn max_job_bytes(limits: &Limits) -> usize {
    usize::try_from(limits.max_expression_bits / 8).unwrap_or(usize::MAX).max(LOOKAHEAD)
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
/// It takes JSON Lines, indented JSON objects, a JSON array of jobs, bare polynomials, a list of
/// polynomials or records from GP, Sage, Magma or Oscar, and a table; UTF-8, UTF-16 and UTF-32; any line
/// ending; blank lines and comments. A faulty job comes out like any other and gets an error answer,
/// so the only errors here are those of reading and of a table's header, which end the jobs. It does
/// its own buffering, and yields a job as soon as its line has come.
///
/// [`Batch::read`](crate::Batch::read) makes one that knows the batch's field and column.
#[derive(Debug)]
pub struct JobReader<R> {
    scanner: Scanner<R>,
    expected: Expected,
    layout: Layout,
    /// The columns, once a header has named them.
    table: Option<Table>,
    failed: bool,
}

/// Where in a file the reader is.
#[derive(Clone, Copy, Debug)]
enum Layout {
    /// Before the first job, where a header may come.
    Start {
        header_in_comment: bool,
    },
    Lines,
    /// In the array of jobs or list of polynomials that opened on this line.
    List(u64),
    /// Just after one, where the rest of `List([…])` or `[…]~` may come.
    AfterList,
    /// Below a header.
    Table,
    /// In the body of a function; or, after a header, anywhere in a program but in its data.
    Code,
}

impl<R: Read> Iterator for JobReader<R> {
    type Item = io::Result<JobLine>;

    fn next(&mut self) -> Option<Self::Item> {
        let job = if self.failed { None } else { self.next_job().transpose() };
        self.failed |= matches!(job, Some(Err(_)));
        job
    }
}

impl<R: Read> JobReader<R> {
    /// A reader for jobs within the default limits.
    pub fn new(input: R) -> Self {
        Self::new_with(input, &Limits::default())
    }

    /// A reader for jobs that will be answered under `limits`. It cuts off a longer job, whose
    /// answer is then the error `limit`.
    pub fn new_with(input: R, limits: &Limits) -> Self {
        Self::expecting(input, limits, Expected::default())
    }

    pub(crate) fn expecting(input: R, limits: &Limits, expected: Expected) -> Self {
        Self {
            scanner: Scanner::new(input, max_job_bytes(limits)),
            expected,
            layout: Layout::Start { header_in_comment: false },
            table: None,
            failed: false,
        }
    }

    /// The columns of a table that name no key of a job, once its header has been read.
    pub fn ignored_columns(&self) -> &[String] {
        self.table.as_ref().map_or(&[], Table::ignored)
    }

    /// Goes by the rules of an earlier release. Nothing must have been read yet.
    #[cfg(feature = "cli")]
    pub(crate) fn split_as(&mut self, splitting: Splitting) {
        self.expected.splitting = splitting;
        if splitting == Splitting::Lines {
            self.layout = Layout::Lines;
        }
    }

    /// The next job, if all of it has been read already.
    #[cfg(feature = "cli")]
    pub(crate) fn next_buffered(&mut self) -> Option<JobLine> {
        self.scanner.may_read = false;
        let job = self.next_job();
        self.scanner.may_read = true;
        job.ok().flatten()
    }

    fn next_job(&mut self) -> io::Result<Option<JobLine>> {
        loop {
            self.scanner.job.clear();
            let (start, number) = (self.scanner.mark(), self.scanner.line);
            let Some(first) = self.scanner.peek(0)? else {
                let Layout::List(line) = self.layout else { return Ok(None) };
                self.layout = Layout::Lines;
                return Ok(Some(JobLine::new(line, UNCLOSED_ARRAY)));
            };
            // A step changes the layout only once it cannot fail, so it can be done again.
            let taken = self.step(first);
            if taken.is_err() && !self.scanner.may_read {
                self.scanner.go_back(start);
            }
            if !taken? {
                continue;
            }
            let row = std::mem::take(&mut self.scanner.job);
            let job = match &self.table {
                // One that is too long gets the error `limit` as it is.
                Some(table) if row.len() <= self.scanner.max_bytes && row != b"/*" => {
                    table.job(&row)
                }
                _ => Some(row),
            };
            if let Some(job) = job {
                return Ok(Some(JobLine::new(number, job)));
            }
        }
    }

    /// Takes a row, and then gives true; or else something that stands between rows.
    fn step(&mut self, first: u8) -> io::Result<bool> {
        let (scanner, programs) = (&mut self.scanner, self.expected.programs());
        if matches!(self.layout, Layout::Lines) && scanner.take_plain_object() {
            return Ok(true);
        }
        if is_line_end(first) {
            scanner.take(1);
            return Ok(false);
        }
        if programs && scanner.sees(0, b"/*")? {
            // In a table, it may be all of a cell.
            let is_cell = matches!(self.layout, Layout::Table)
                && scanner.peek(2)?.is_some_and(|next| b",;|\t".contains(&next));
            if !is_cell {
                return Ok(!scanner.skip_block_comment()?);
            }
        }
        let at_start = matches!(self.layout, Layout::Start { .. });
        if programs && !matches!(self.layout, Layout::List(_)) && self.take_columns()? {
            return Ok(false);
        }
        match (self.layout, &self.table) {
            (Layout::Code, _) => return self.take_code(first),
            (Layout::Table, Some(table)) => {
                return table.take_row(&mut self.scanner, &self.expected);
            }
            _ => {}
        }
        // A header, or a row whose cells are counted, may start with an empty cell.
        if b",;\t".contains(&first) && (at_start || matches!(self.layout, Layout::Lines)) {
            if at_start && self.take_header()? {
                return Ok(false);
            }
            if self.expected.position().is_some() {
                self.scanner.take_line(&self.expected)?;
                return Ok(!self.scanner.job.iter().all(|byte| b",;\t ".contains(byte)));
            }
        }
        let blank = match (self.layout, first) {
            (Layout::AfterList, b'~' | b')' | b'}' | b':') => 1,
            _ => self.scanner.blank_len()?,
        };
        if blank > 0 {
            self.scanner.take(blank);
            return Ok(false);
        }
        if self.scanner.is_comment(0)? {
            return self.take_comment(first).map(|()| false);
        }
        if matches!(self.layout, Layout::List(_)) {
            return self.take_in_list(first);
        }
        let is_passed = (programs && self.take_ring()?) || (at_start && self.take_header()?);
        Ok(!is_passed && self.take_outside_list(first)?)
    }

    fn take_comment(&mut self, first: u8) -> io::Result<()> {
        let Layout::Start { header_in_comment } = self.layout else {
            return self.scanner.take_until(is_line_end).map(drop);
        };
        // A column may be named #.
        if self.scanner.peek(1)?.is_some_and(|next| b",;\t".contains(&next))
            && self.take_header()?
        {
            return Ok(());
        }
        self.scanner.take_until(is_line_end)?;
        let comment = self.scanner.job.trim_ascii_end();
        if header_in_comment && (first == b'#' || self.expected.programs()) {
            let list = &comment[if first == b'#' { 1 } else { 2 }..];
            self.table = Table::from_list(list, b'\t', &self.expected)?;
        }
        self.layout = match self.table {
            Some(_) if first == b'#' => Layout::Table,
            Some(_) => Layout::Code,
            None => Layout::Start { header_in_comment: comment.ends_with(BEFORE_LMFDB_HEADER) },
        };
        Ok(())
    }

    /// Passes over the header of a table and the titles above it, if they are next.
    fn take_header(&mut self) -> io::Result<bool> {
        let Some((len, table)) = Table::find(&mut self.scanner, &self.expected)? else {
            return Ok(false);
        };
        self.scanner.take(len);
        self.table = Some(table).filter(|table| !table.has_one_column());
        self.layout = if self.table.is_some() { Layout::Table } else { Layout::Lines };
        Ok(true)
    }

    /// Takes an entry, or else the end of the list.
    fn take_in_list(&mut self, first: u8) -> io::Result<bool> {
        let (scanner, only_json) = (&mut self.scanner, self.expected.splitting == Splitting::Lines);
        match first {
            b']' => {
                scanner.take(1);
                self.layout = match self.table {
                    Some(_) => Layout::Code,
                    None if only_json => Layout::Lines,
                    None => Layout::AfterList,
                };
                return Ok(false);
            }
            b'{' | b'[' | b'"' => scanner.take_json()?,
            _ if only_json => scanner.take_until(|byte| b",]\r\n".contains(&byte)).map(drop)?,
            _ => return scanner.take_entry(&self.expected),
        }
        Ok(true)
    }

    /// Takes a row, or else the opening of a list, or a declaration.
    fn take_outside_list(&mut self, first: u8) -> io::Result<bool> {
        let (line, expected, scanner) = (self.scanner.line, &self.expected, &mut self.scanner);
        let opening = match expected.splitting {
            Splitting::Lines => (first == b'[' && scanner.opens_array(0, expected)?).then_some(1),
            _ => scanner.list_opening(expected, false)?,
        };
        match (opening, first) {
            (Some(len), _) => scanner.take(len),
            (None, b'{' | b'[') => scanner.take_bracketed(expected)?,
            (None, _) => scanner.take_line(expected)?,
        }
        let statement = expected.programs().then(|| Statement::of(&scanner.job)).flatten();
        self.layout = match (opening, statement) {
            (Some(_), _) => Layout::List(line),
            (_, Some(Statement::Function)) => Layout::Code,
            _ => Layout::Lines,
        };
        Ok(opening.is_none() && statement.is_none())
    }
}
