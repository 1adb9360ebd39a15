//! Tables with a header: CSV, TSV and the LMFDB's downloads. Each row becomes a JSON object.

use std::io::{self, Read};

use super::cells::{self, RECORD};
use super::expected::Expected;
use super::rows::Look;
use super::scanner::{Scanner, is_line_end};
use crate::keys::{KEYS, nearest_key};

const DELIMITERS: [u8; 4] = [b'|', b';', b',', b'\t'];

/// Headings that stand for a key when no column has the key's own name. `n` and `f` are not among
/// them: in a table of fields they are degrees.
const OTHER_HEADINGS: [(&str, &str); 6] = [
    ("polynomial", "poly"),
    ("coeffs", "poly"),
    ("coefficients", "poly"),
    ("label", "id"),
    ("name", "id"),
    ("p", "prime"),
];

/// How many lines of titles may stand above a header.
const MAX_TITLE_LINES: usize = 8;

/// How many lines one cell may have, so that a lost quote does not swallow the whole file.
const MAX_CELL_LINES: usize = 1000;

#[derive(Debug)]
pub(super) struct Table {
    delimiter: u8,
    headings: Vec<Vec<u8>>,
    /// For each column, the key that it gives.
    keys: Vec<Option<&'static str>>,
    ignored: Vec<String>,
}

fn bad_header(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, printable(&message))
}

/// The refusal of a program whose list of `columns` has none that is known to hold polynomials.
pub(super) fn without_polynomials(list: &[u8]) -> Option<io::Error> {
    let names = cells::split(list, RECORD);
    let list = String::from_utf8_lossy(list);
    (names.len() > 1
        && list.starts_with("[\"")
        && !names.iter().any(|name| may_be_polynomial(name)))
    .then(|| {
        bad_header(format!("name the column of polynomials with --column; there are {list:.200}"))
    })
}

/// The text with its control characters spelt out, as a terminal would obey them.
fn printable(text: &str) -> String {
    let spelt = |c: char| if c.is_control() { c.escape_default().collect() } else { c.to_string() };
    text.chars().map(spelt).collect()
}

fn may_be_polynomial(cell: &[u8]) -> bool {
    Look::of(&String::from_utf8_lossy(cell)).may_be_polynomial()
}

/// Whether a line is words, and so no job. Only then is it right to wait for the lines below it.
fn is_title(line: &[u8]) -> bool {
    let words =
        line.split(|byte| !byte.is_ascii_alphabetic()).filter(|word| word.len() > 2).count();
    let has = |marks: &[u8]| line.iter().any(|byte| marks.contains(byte));
    line.starts_with(b"sep=") || (words > 0 && !has(b"^*+={[\\") && (words > 1 || !has(b"(-")))
}

impl Table {
    /// The header that is next, perhaps below titles, and how far on it ends.
    ///
    /// # Errors
    /// `InvalidData` if it is ambiguous, or the column that the user named is not there.
    pub(super) fn find<R: Read>(
        scanner: &mut Scanner<R>,
        expected: &Expected,
    ) -> io::Result<Option<(usize, Self)>> {
        let is_named = expected.column.is_some() && expected.position().is_none();
        // JSON may be followed by no line end for a long time.
        if !is_named && matches!(scanner.peek(0)?, Some(b'{' | b'[')) {
            return Ok(None);
        }
        let (mut start, mut first_line, mut spaced) = (0, None, None::<(usize, Self)>);
        for count in 0..=MAX_TITLE_LINES {
            let Some(end) = scanner.line_end(start)? else { break };
            let line = scanner.seen(start..end);
            let widest = |delimiters: &[u8]| {
                let readings = delimiters.iter().filter_map(|&d| Self::new(line, d, expected));
                readings.max_by_key(|table| table.headings.len())
            };
            // A title may have the word "polynomial" too, so a row must follow such a header.
            spaced = spaced.filter(|(_, table)| count > 1 || table.fits(line));
            if count == 0 && expected.programs() {
                spaced = widest(b" :").filter(|t| !t.has_one_column()).map(|table| (end, table));
            }
            let is_one_of_several = |table: &Self| spaced.is_some() && table.has_one_column();
            if let Some(table) = widest(&DELIMITERS).filter(|table| !is_one_of_several(table)) {
                if count > 0 && table.has_one_column() && !is_named {
                    break;
                }
                return table.checked().map(|table| Some((end, table)));
            }
            if let Some((end, table)) = spaced.take_if(|_| count == 1) {
                return table.checked().map(|table| Some((end, table)));
            }
            if !is_named && count == 0 && !is_title(line) && spaced.is_none() {
                break;
            }
            first_line.get_or_insert_with(|| String::from_utf8_lossy(line).into_owned());
            let (next, at) = scanner.peek_past(end, is_line_end)?;
            if next.is_none() {
                break;
            }
            start = at;
        }
        expected.column.as_ref().filter(|_| is_named).map_or(Ok(None), |column| {
            let line = first_line.unwrap_or_default();
            Err(bad_header(format!("no header has the column \"{column}\"; it starts {line:.200}")))
        })
    }

    /// The header that is a list, as `[Label, Polynomial]` or `["label", "coeffs"]`, for rows with
    /// this delimiter.
    pub(super) fn from_list(
        list: &[u8],
        delimiter: u8,
        expected: &Expected,
    ) -> io::Result<Option<Self>> {
        let list = list.trim_ascii().strip_prefix(b"[").and_then(|list| list.strip_suffix(b"]"));
        let table = list.and_then(|list| Self::new(list, b',', expected));
        table.map(|table| Self { delimiter, ..table }.checked()).transpose()
    }

    /// The same columns over the records of a program.
    pub(super) fn of_records(self) -> Self {
        Self { delimiter: RECORD, ..self }
    }

    /// The table with this header, if it has a column of polynomials.
    fn new(header: &[u8], delimiter: u8, expected: &Expected) -> Option<Self> {
        let headings = cells::split(header, delimiter);
        let names: Vec<_> = headings.iter().map(|name| String::from_utf8_lossy(name)).collect();
        // The LMFDB writes the heading p in TeX.
        let tex: &[char] = if expected.programs() { &['$', '\\', '(', ')'] } else { &[] };
        let is = |name: &str, other: &str| {
            let other = other.trim().to_lowercase();
            name.to_lowercase() == other || name.trim_matches(tex).to_lowercase() == other
        };
        let is_row = || headings.iter().any(|name| may_be_polynomial(name));
        if (expected.position().is_some() || b" :".contains(&delimiter)) && is_row() {
            return None;
        }
        let is_heading = |&at: &usize| {
            let is_word = |name: &str| Look::of(name) == Look::Word && !name.contains(' ');
            names.get(at).is_some_and(|name| Look::of(name) == Look::Word)
                && (names.len() > 1 || is_word(&names[0]))
        };
        // A table may have both F and f.
        let named = match &expected.column {
            Some(column) => Some(
                (names.iter().position(|name| name == column))
                    .or_else(|| names.iter().position(|name| is(name, column)))
                    .or_else(|| expected.position().filter(is_heading))?,
            ),
            None => None,
        };
        let own_key = |(position, name): (usize, &str)| match named {
            Some(named) if named == position => Some("poly"),
            Some(_) if is(name, "poly") => None,
            _ => KEYS.into_iter().find(|key| is(name, key)),
        };
        let mut keys: Vec<_> = names.iter().map(|name| &**name).enumerate().map(own_key).collect();
        for (heading, key) in OTHER_HEADINGS {
            let is_given = keys.contains(&Some(key)) || (key == "prime" && expected.has_prime);
            let column = (0..keys.len()).find(|&i| keys[i].is_none() && is(&names[i], heading));
            column.filter(|_| !is_given).into_iter().for_each(|column| keys[column] = Some(key));
        }
        let unused =
            names.iter().zip(&keys).filter(|(name, key)| key.is_none() && !name.is_empty());
        let ignored = unused.map(|(name, _)| printable(name)).collect();
        keys.contains(&Some("poly")).then_some(Self { delimiter, headings, keys, ignored })
    }

    /// Refuses a header under which jobs would quietly take a wrong value.
    fn checked(self) -> io::Result<Self> {
        let count = |key| self.keys.iter().filter(|other| **other == Some(key)).count();
        if let Some(key) = KEYS.into_iter().find(|key| count(key) > 1) {
            return Err(bad_header(format!("two columns are named \"{key}\"; keep one")));
        }
        for name in &self.ignored {
            let (key, tidy) = (nearest_key(name), name.to_lowercase());
            // Shorter keys, and plurals, are one letter from words that mean something else.
            let is_misspelt = key.len() > 7
                && tidy.strip_suffix('s') != Some(key)
                && strsim::damerau_levenshtein(&tidy, key) == 1;
            if is_misspelt && count(key) == 0 {
                let message =
                    format!("the column \"{name}\" is nearly the key \"{key}\"; rename it");
                return Err(bad_header(message));
            }
        }
        Ok(self)
    }

    pub(super) fn has_one_column(&self) -> bool {
        self.headings.len() == 1
    }

    pub(super) fn ignored(&self) -> &[String] {
        &self.ignored
    }

    /// Whether a line is a whole row of this table.
    fn fits(&self, line: &[u8]) -> bool {
        let cells = cells::split(line, self.delimiter);
        let is_right = |(key, cell): (_, &Vec<u8>)| key != &Some("poly") || may_be_polynomial(cell);
        cells.len() == self.keys.len() && self.keys.iter().zip(&cells).all(is_right)
    }

    /// Takes a row, with the further lines of a cell in quotes. False if it is a remark.
    pub(super) fn take_row<R: Read>(
        &self,
        scanner: &mut Scanner<R>,
        expected: &Expected,
    ) -> io::Result<bool> {
        let mut is_cut = scanner.take_until(is_line_end)?.is_none();
        if scanner.job.starts_with(b"#") {
            // An id may start with # too.
            let width = cells::split(&scanner.job, self.delimiter).len();
            return Ok(!scanner.job.starts_with(b"# ") && width == self.headings.len());
        }
        let mut is_new_quote = expected.programs();
        for _ in 0..MAX_CELL_LINES {
            if is_cut
                || !cells::ends_in_quotes(&scanner.job, self.delimiter)
                || (is_new_quote && !self.quote_closes(scanner)?)
            {
                break;
            }
            let len = scanner.job.len();
            scanner.take(1);
            is_cut = scanner.take_until(is_line_end)?.is_none();
            is_new_quote = expected.programs() && scanner.job[len..].contains(&b'"');
        }
        Ok(!scanner.job.starts_with(b"```"))
    }

    /// Whether the quote that is open at this line end is closed at the end of a cell, with no row
    /// in between. Otherwise it is a stray one.
    fn quote_closes<R: Read>(&self, scanner: &mut Scanner<R>) -> io::Result<bool> {
        let mut start = 1;
        for _ in 0..MAX_CELL_LINES {
            let (Some(_), Some(end)) = (scanner.peek(start)?, scanner.line_end(start)?) else {
                break;
            };
            let line = scanner.seen(start..end);
            let mut at = 0;
            while at < line.len() && (line[at] != b'"' || line[at..].starts_with(b"\"\"")) {
                at += 1 + usize::from(line[at] == b'"');
            }
            if let Some(after) = line.get(at + 1..) {
                let next = after.iter().find(|&&byte| byte != b' ' || self.delimiter == b' ');
                return Ok(next.is_none_or(|&byte| byte == self.delimiter));
            }
            if self.fits(line) {
                break;
            }
            start = end + 1;
        }
        Ok(false)
    }

    /// The job of a row. A rule, an empty row and the header once more have none.
    pub(super) fn job(&self, row: &[u8]) -> Option<Vec<u8>> {
        let cells = cells::split(row, self.delimiter);
        let is_rule = |cell: &Vec<u8>| cell.iter().all(|byte| b"-:".contains(byte));
        if cells.iter().all(is_rule) || cells == self.headings {
            return None;
        }
        let is_wide = cells.iter().skip(self.headings.len()).any(|cell| !cell.is_empty());
        let fault = match cells::ends_in_quotes(row, self.delimiter) {
            true if self.delimiter != RECORD => Some("a quote in this row is never closed".into()),
            _ => is_wide.then(|| {
                let width = self.headings.iter().rposition(|name| !name.is_empty()).unwrap_or(0) + 1;
                format!(
                    "the row has more cells than the header's {width}; put quotes around a cell that holds a {}",
                    if self.delimiter == b',' { "comma" } else { "separator" }
                )
            }),
        };
        let members = self.keys.iter().zip(&cells).filter(|(_, cell)| !cell.is_empty());
        let members = members.filter_map(|(key, cell)| Some(((*key)?, &cell[..])));
        Some(cells::object(members.collect(), fault))
    }
}
