//! Tables with a header: CSV, TSV and the LMFDB's text files. Each row becomes a JSON object.

use std::io::{self, Read};

use super::cells;
use super::expected::Expected;
use super::scanner::{Scanner, is_line_end};
use crate::keys::{FAULT_KEY, KEYS, nearest_key};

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

/// The keys whose cells a spreadsheet formats as numbers.
const NUMBERS: [&str; 2] = ["prime", "precision"];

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
    io::Error::new(io::ErrorKind::InvalidData, message)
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
        // JSON may be followed by no line end for a long time.
        if expected.column.is_none() && matches!(scanner.peek(0)?, Some(b'{' | b'[')) {
            return Ok(None);
        }
        let (mut start, mut first_line) = (0, None);
        for _ in 0..=MAX_TITLE_LINES {
            let Some(end) = scanner.line_end(start)? else { break };
            let line = scanner.seen(start..end);
            let mut readings = DELIMITERS.map(|delimiter| Self::new(line, delimiter, expected));
            readings.sort_by_key(|table| table.as_ref().map(|table| table.headings.len()));
            let is_below_title = start > 0;
            if let [.., Some(table)] = readings {
                if is_below_title && table.has_one_column() && expected.column.is_none() {
                    break;
                }
                return table.checked().map(|table| Some((end, table)));
            }
            if expected.column.is_none() && !is_below_title && !is_title(line) {
                break;
            }
            first_line.get_or_insert_with(|| String::from_utf8_lossy(line).into_owned());
            let (next, at) = scanner.peek_past(end, is_line_end)?;
            if next.is_none() {
                break;
            }
            start = at;
        }
        expected.column.as_ref().map_or(Ok(None), |column| {
            let line = first_line.unwrap_or_default();
            Err(bad_header(format!("no header has the column \"{column}\"; it starts {line:.200}")))
        })
    }

    /// The header of the LMFDB's text files, `#    [Label, Polynomial]`, over cells between tabs.
    pub(super) fn from_comment(comment: &[u8], expected: &Expected) -> io::Result<Option<Self>> {
        let list = comment[1..].trim_ascii().strip_prefix(b"[").and_then(|l| l.strip_suffix(b"]"));
        let table = list.and_then(|list| Self::new(list, b',', expected));
        table.map(|table| Self { delimiter: b'\t', ..table }.checked()).transpose()
    }

    /// The table with this header, if it has a column of polynomials.
    fn new(header: &[u8], delimiter: u8, expected: &Expected) -> Option<Self> {
        let headings = cells::split(header, delimiter);
        let names: Vec<_> = headings.iter().map(|name| String::from_utf8_lossy(name)).collect();
        let is = |name: &str, other: &str| name.to_lowercase() == other.trim().to_lowercase();
        // A table may have both F and f.
        let named = match &expected.column {
            Some(column) => Some(
                (names.iter().position(|name| name == column))
                    .or_else(|| names.iter().position(|name| is(name, column)))?,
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
        let ignored = unused.map(|(name, _)| name.to_string()).collect();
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

    /// Takes a line end, or else a row, and gives its job if it has one.
    pub(super) fn take_row<R: Read>(
        &self,
        scanner: &mut Scanner<R>,
    ) -> io::Result<Option<Vec<u8>>> {
        if scanner.peek(0)?.is_some_and(is_line_end) {
            scanner.take(1);
            return Ok(None);
        }
        let mut is_cut = scanner.take_until(is_line_end)?.is_none();
        let is_remark = scanner.job.starts_with(b"#");
        for _ in 0..MAX_CELL_LINES {
            if is_cut || is_remark || !cells::ends_in_quotes(&scanner.job, self.delimiter) {
                break;
            }
            scanner.take(1);
            is_cut = scanner.take_until(is_line_end)?.is_none();
        }
        if scanner.job.len() > scanner.max_bytes {
            // It gets the error `limit` as it is.
            return Ok(Some(std::mem::take(&mut scanner.job)));
        }
        let (row, cells) = (&scanner.job, cells::split(&scanner.job, self.delimiter));
        // An id may start with # too.
        let is_comment = is_remark
            && (row.starts_with(b"# ") || cells.len() != self.headings.len())
            || row.starts_with(b"```");
        let is_rule = |cell: &Vec<u8>| cell.iter().all(|byte| b"-:".contains(byte));
        if is_comment || cells.iter().all(is_rule) || cells == self.headings {
            return Ok(None);
        }
        let fault = match cells::ends_in_quotes(row, self.delimiter) {
            true => Some("a quote in this row is never closed".into()),
            false => self.fault(&cells),
        };
        Ok(Some(self.object(&cells, fault)))
    }

    fn fault(&self, cells: &[Vec<u8>]) -> Option<String> {
        let width = self.headings.iter().rposition(|heading| !heading.is_empty()).unwrap_or(0) + 1;
        if cells.iter().skip(self.headings.len()).any(|cell| !cell.is_empty()) {
            return Some(format!(
                "the row has more cells than the header's {width}; put quotes around a cell that holds a {}",
                if self.delimiter == b',' { "comma" } else { "separator" }
            ));
        }
        let is_grouped =
            |(key, cell): &(&str, &[u8])| NUMBERS.contains(key) && cells::is_grouped(cell);
        let (key, cell) = self.members(cells).find(is_grouped)?;
        let cell = String::from_utf8_lossy(cell);
        Some(format!("{key}: {cell:.40} has two readings; write the number without separators"))
    }

    fn members<'a>(&self, cells: &'a [Vec<u8>]) -> impl Iterator<Item = (&'static str, &'a [u8])> {
        let members = self.keys.iter().zip(cells).filter(|(_, cell)| !cell.is_empty());
        members.filter_map(|(key, cell)| Some(((*key)?, &cell[..])))
    }

    /// The row as a job. Its id comes first, so that it is echoed even if a later cell is no UTF-8.
    fn object(&self, cells: &[Vec<u8>], fault: Option<String>) -> Vec<u8> {
        let has_poly = self.members(cells).any(|(key, _)| key == "poly");
        let fault = fault.or_else(|| (!has_poly).then(|| "the row has no polynomial".into()));
        let mut members: Vec<_> = self.members(cells).collect();
        members.sort_by_key(|(key, _)| *key != "id");
        members.extend(fault.as_ref().map(|fault| (FAULT_KEY, fault.as_bytes())));
        let mut object = Vec::new();
        for (key, text) in members {
            let opener = if object.is_empty() { "{\"" } else { "\",\"" };
            object.extend([opener, key, "\":\""].into_iter().flat_map(str::bytes));
            let integer = NUMBERS.contains(&key).then(|| cells::without_exponent(text)).flatten();
            for &byte in integer.as_ref().map_or(text, String::as_bytes) {
                match byte {
                    b'"' | b'\\' => object.extend([b'\\', byte]),
                    ..b' ' => object.extend(format!("\\u{byte:04x}").bytes()),
                    _ => object.push(byte),
                }
            }
        }
        object.extend(b"\"}");
        object
    }
}
