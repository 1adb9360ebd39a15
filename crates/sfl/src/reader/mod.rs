//! Splitting a job file into its jobs, however it was saved.

mod cells;
mod decoder;
mod expected;
mod list;
mod scanner;
mod table;
mod values;

use std::io::{self, Read};

use sfl_lift::Limits;

#[cfg(feature = "cli")]
pub(crate) use decoder::Decoder;
pub(crate) use expected::Expected;
use scanner::{LOOKAHEAD, Scanner, is_line_end};
use table::Table;
pub(crate) use values::is_object;

/// The job that stands for the lost rest of a list that the input ends within.
pub(crate) const UNCLOSED_ARRAY: &str = "[";

/// The comment after which the LMFDB's text files name their columns, in another comment.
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
/// polynomials from GP, Sage or Magma, and a table with a header; UTF-8, UTF-16 and UTF-32; any line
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
    /// Whether lists of polynomials and tables are recognized.
    lists_and_tables: bool,
    failed: bool,
}

/// Where in a file the reader is.
#[derive(Debug)]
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
    Table(Table),
}

/// What one step of reading passed over.
enum Passed {
    Job(JobLine),
    Other,
    End,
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
            lists_and_tables: true,
            failed: false,
        }
    }

    /// The columns of a table that name no key of a job, once its header has been read.
    pub fn ignored_columns(&self) -> &[String] {
        match &self.layout {
            Layout::Table(table) => table.ignored(),
            _ => &[],
        }
    }

    /// Takes a header or a list of polynomials for one faulty job, as release 0.1 did, so that a
    /// run of that release goes on with the same jobs.
    #[cfg(feature = "cli")]
    pub(crate) fn split_as_first_release(&mut self) {
        (self.lists_and_tables, self.layout) = (false, Layout::Lines);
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
            // A step changes the layout only once it cannot fail, so it can be done again.
            let start = (!self.scanner.may_read).then(|| self.scanner.mark());
            match self.step() {
                Ok(Passed::Job(job)) => return Ok(Some(job)),
                Ok(Passed::Other) => {}
                Ok(Passed::End) => return Ok(None),
                Err(error) => {
                    start.into_iter().for_each(|start| self.scanner.go_back(start));
                    return Err(error);
                }
            }
        }
    }

    fn step(&mut self) -> io::Result<Passed> {
        let (number, scanner) = (self.scanner.line, &mut self.scanner);
        let Some(first) = scanner.peek(0)? else {
            let Layout::List(line) = self.layout else { return Ok(Passed::End) };
            self.layout = Layout::Lines;
            return Ok(Passed::Job(JobLine::new(line, UNCLOSED_ARRAY)));
        };
        if let Layout::Table(table) = &self.layout {
            let job = table.take_row(scanner)?;
            return Ok(job.map_or(Passed::Other, |job| Passed::Job(JobLine::new(number, job))));
        }
        if matches!(self.layout, Layout::Lines) && scanner.take_plain_object() {
            return Ok(Passed::Job(JobLine::new(number, std::mem::take(&mut scanner.job))));
        }
        let at_start = matches!(self.layout, Layout::Start { .. });
        // A header may start with an empty cell.
        if at_start && b",;\t".contains(&first) && self.take_header()? {
            return Ok(Passed::Other);
        }
        let blank = match (&self.layout, first) {
            (Layout::AfterList, b'~' | b')' | b'}' | b':') => 1,
            _ => self.scanner.blank_len()?,
        };
        if blank > 0 {
            self.scanner.take(blank);
            return Ok(Passed::Other);
        }
        if self.scanner.is_comment(0)? {
            return self.take_comment().map(|()| Passed::Other);
        }
        let is_job = match self.layout {
            Layout::List(_) => self.take_in_list(first)?,
            _ => !(at_start && self.take_header()?) && self.take_outside_list(first)?,
        };
        Ok(match is_job {
            true => Passed::Job(JobLine::new(number, std::mem::take(&mut self.scanner.job))),
            false => Passed::Other,
        })
    }

    fn take_comment(&mut self) -> io::Result<()> {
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
        let table = header_in_comment.then(|| Table::from_comment(comment, &self.expected));
        self.layout = match table.transpose()?.flatten() {
            Some(table) => Layout::Table(table),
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
        self.layout = if table.has_one_column() { Layout::Lines } else { Layout::Table(table) };
        Ok(true)
    }

    /// Takes an entry, or else the end of the list.
    fn take_in_list(&mut self, first: u8) -> io::Result<bool> {
        let scanner = &mut self.scanner;
        match first {
            b']' => {
                scanner.take(1);
                self.layout = if self.lists_and_tables { Layout::AfterList } else { Layout::Lines };
                return Ok(false);
            }
            b'{' | b'[' | b'"' => scanner.take_json()?,
            _ if self.lists_and_tables => return scanner.take_entry(),
            _ => scanner.take_until(|byte| b",]\r\n".contains(&byte)).map(drop)?,
        }
        Ok(true)
    }

    /// Takes a job, or else the opening of a list.
    fn take_outside_list(&mut self, first: u8) -> io::Result<bool> {
        let (line, expected) = (self.scanner.line, &self.expected);
        let scanner = &mut self.scanner;
        let opening = match self.lists_and_tables {
            true => scanner.list_opening(expected)?,
            false => (first == b'[' && scanner.opens_array(0, expected)?).then_some(1),
        };
        match (opening, first) {
            (Some(len), _) => scanner.take(len),
            (None, b'{' | b'[') => scanner.take_bracketed()?,
            (None, _) => scanner.take_line()?,
        }
        self.layout = opening.map_or(Layout::Lines, |_| Layout::List(line));
        Ok(opening.is_none())
    }
}
