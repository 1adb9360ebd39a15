//! Rows without a header: cutting them into cells, and telling which cell holds the polynomial.
//!
//! The grammar has the first word: a line that it reads is a polynomial. Only one that it refuses is
//! tried as a row, and only where a slip of the pen cannot have made it look like one.

use sfl_lift::{Error, ErrorKind};

use super::expected::position;
use super::{JobLine, UNCLOSED_ARRAY, cells, is_object};
use crate::batch::AnswerLine;
use crate::brackets::top_level;
use crate::job_text::continues;

/// The first of these that a row has outside its brackets parts its cells. Else spaces do.
const DELIMITERS: [char; 5] = ['\t', '|', ';', ':', ','];

/// Answers a line by `run`: as it stands if it is a job, and else as a row.
pub(crate) fn answer(
    line: &JobLine,
    column: Option<&str>,
    run: impl Fn(&JobLine) -> AnswerLine,
) -> AnswerLine {
    let Some(text) = bare(line) else { return run(line) };
    let run_cell = |row: Row, column| run(&JobLine::new(line.number, row.job(column)));
    if let Some(column) = column.and_then(position).filter(|_| foreign(text).is_none()) {
        return run_cell(Row::new(text), column);
    }
    let whole = run(line);
    let Some(error) = whole.error().filter(|error| error.kind() == ErrorKind::Parse) else {
        return whole.with_warning(doubt(text));
    };
    let row = Row::new(text);
    let message = match (foreign(text), row.polynomial()) {
        (Some(cause), _) => cause.into(),
        (_, Some(column)) => {
            let n = column + 1;
            let warning =
                format!("column {n} is taken for the polynomial; --column {n} confirms it");
            return run_cell(row, column).with_warning(Some(warning));
        }
        _ if row.is_plausible() => {
            format!(
                "{error}; if this is a row of cells, give the polynomial's position with --column"
            )
        }
        _ => return whole,
    };
    AnswerLine::of_error(None, line, Error::new(ErrorKind::Parse, message))
}

/// The job of a line that is a row.
#[cfg(feature = "cli")]
pub(crate) fn job(line: &JobLine, column: Option<&str>) -> Option<JobLine> {
    let row = Row::new(bare(line)?);
    let column = column.and_then(position).or_else(|| row.polynomial())?;
    Some(JobLine::new(line.number, row.job(column)))
}

/// The text of a line, unless it is an object or stands for a fault of its file.
fn bare(line: &JobLine) -> Option<&str> {
    let is_bare = !is_object(&line.bytes) && line.bytes != UNCLOSED_ARRAY.as_bytes();
    is_bare.then(|| std::str::from_utf8(&line.bytes).ok())?
}

/// What a cell looks like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Look {
    Number,
    /// A name with a digit in it, such as `2.2.24.1` or `k1`.
    Label,
    Word,
    /// Two or more coefficients in brackets.
    Coefficients,
    /// Any other list.
    List,
    Expression,
}

impl Look {
    pub(super) fn of(cell: &str) -> Self {
        match record(cell) {
            Some(list) if list.contains(',') && !list.contains('[') => Self::Coefficients,
            Some(_) => Self::List,
            None if is_number(cell) => Self::Number,
            None if has_variable(cell) => Self::Expression,
            None if cell.contains(|c: char| c.is_ascii_digit()) => Self::Label,
            None => Self::Word,
        }
    }

    pub(super) fn may_be_polynomial(self) -> bool {
        matches!(self, Self::Coefficients | Self::Expression)
    }
}

/// Also an empty cell, and `1.08E+02`, but not the label `11e1`.
fn is_number(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['-', '−', '+']);
    unsigned.replacen('.', "", 1).bytes().all(|byte| byte.is_ascii_digit())
        || (unsigned.contains(['+', '-']) && unsigned.parse::<f64>().is_ok())
}

/// Whether a name stands as a variable does, and not as in `C2^2`, `field-1` or `2.0.4.1-65.2-a`.
fn has_variable(cell: &str) -> bool {
    let has_operator = cell.contains(['+', '-', '−', '*', '²', '³']);
    let is_variable = |(at, letter): (usize, &str)| {
        let (before, after) = (&cell[..at], &cell[at + letter.len()..]);
        let goes_on = |c: char| c.is_alphabetic() || c.is_ascii_digit() || "_(".contains(c);
        after.starts_with(['^', '²', '³'])
            || (has_operator
                && !before.ends_with(char::is_alphabetic)
                && !after.starts_with(goes_on))
    };
    let is_call = cell.starts_with(['P', 'p']) && cell[1..].starts_with("ol") && cell.contains('(');
    let has_name = !cell.contains('.') && cell.match_indices(char::is_alphabetic).any(is_variable);
    has_name || is_call || cell == "x" || cell.contains("$.1")
}

/// The inside of a list or tuple of GP, Sage, Magma or Oscar.
pub(super) fn record(text: &str) -> Option<&str> {
    let within = |(open, close): (&str, &str)| {
        let inside = text.strip_prefix(open)?.strip_suffix(close)?;
        let is_tuple = || top_level(inside).any(|(_, c)| c == ',');
        (top_level(text).next().is_none() && (open != "(" || is_tuple())).then_some(inside)
    };
    [("[*", "*]"), ("[", "]"), ("<", ">"), ("(", ")")].into_iter().find_map(within)
}

/// The cells between the delimiters outside all brackets and quotes, without their own quotes.
pub(super) fn split(text: &str, delimiter: char) -> Vec<&str> {
    let mut ranges: Vec<std::ops::Range<usize>> = Vec::new();
    let mut start = 0;
    let cuts = top_level(text).filter(|&(_, c)| c == delimiter).map(|(at, _)| at);
    let mut in_expression = false;
    for end in cuts.chain([text.len()]) {
        let range = std::mem::replace(&mut start, end + 1)..end;
        let word = &text[range.clone()];
        match ranges.last_mut() {
            _ if delimiter != ' ' => ranges.push(range),
            _ if word.is_empty() => {}
            Some(last) if is_same_cell(&text[last.clone()], word, in_expression) => {
                in_expression |= word.contains(char::is_alphabetic);
                last.end = end;
            }
            _ => {
                in_expression = Look::of(word) == Look::Expression || is_letter(word);
                ranges.push(range);
            }
        }
    }
    ranges.into_iter().map(|range| unquoted(text[range].trim())).collect()
}

fn is_letter(word: &str) -> bool {
    word.chars().count() == 1 && word.starts_with(char::is_alphabetic)
}

/// Whether a space stands within a polynomial, as in `x^2 - 2 x -5`. After a constant term, a
/// number with a sign is the next cell.
fn is_same_cell(left: &str, right: &str, in_expression: bool) -> bool {
    let before_digits = left.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_complete = before_digits.trim_end().ends_with(['+', '-', '−']);
    let goes_on = || match Look::of(right) {
        Look::Number => right.starts_with(['-', '−']) && !is_complete,
        _ if is_letter(right) => !is_letter(left),
        look => look == Look::Expression || right.starts_with(['(', '\\']),
    };
    continues(left, right) || (in_expression && goes_on())
}

fn unquoted(cell: &str) -> &str {
    let within = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    ['"', '\''].into_iter().find_map(within).unwrap_or(cell)
}

/// A line, or a record of a list, as cells.
struct Row<'a> {
    cells: Vec<&'a str>,
    looks: Vec<Look>,
    delimiter: char,
    is_record: bool,
}

impl<'a> Row<'a> {
    fn new(line: &'a str) -> Self {
        let comment = top_level(line).find(|&(at, c)| c == '#' && at > 0);
        let line = line[..comment.map_or(line.len(), |(at, _)| at)]
            .trim_end_matches(|c: char| c.is_whitespace() || ",;".contains(c));
        // Numbers alone in brackets are one cell.
        let has_more =
            |inside: &&str| split(inside, ',').iter().any(|c| Look::of(c) != Look::Number);
        let inside = record(line).filter(has_more);
        let has = |delimiter: &char| top_level(line).any(|(_, c)| c == *delimiter);
        let delimiter = inside.map_or_else(|| DELIMITERS.into_iter().find(has), |_| Some(','));
        let delimiter = delimiter.unwrap_or(' ');
        let cells = split(inside.unwrap_or(line).trim_start_matches('|'), delimiter);
        let looks = cells.iter().map(|cell| Look::of(cell)).collect();
        Self { cells, looks, delimiter, is_record: inside.is_some() }
    }

    /// The job with the polynomial of this column, counted from 0. A first cell that names the row
    /// is its id.
    fn job(&self, column: usize) -> Vec<u8> {
        let first = usize::from(column == 0);
        let is_name = matches!(self.looks.get(first), Some(Look::Label | Look::Word));
        let members = [("id", first), ("poly", column)].into_iter().skip(usize::from(!is_name));
        let members = members.filter_map(|(key, at)| Some((key, self.cells.get(at)?.as_bytes())));
        // The grammar would take a word for a variable.
        let is_word = self.looks.get(column) == Some(&Look::Word) && !is_letter(self.cells[column]);
        let fault = is_word.then(|| format!("column {} has a word, not a polynomial", column + 1));
        cells::object(members.filter(|(_, cell)| !cell.is_empty()).collect(), fault)
    }

    /// Whether there are several cells, and one could be a polynomial.
    fn is_plausible(&self) -> bool {
        self.cells.len() > 1 && self.looks.iter().any(|look| look.may_be_polynomial())
    }

    /// The column of the polynomial, if there is no doubt about it.
    fn polynomial(&self) -> Option<usize> {
        let only = |fits: &dyn Fn(usize) -> bool| {
            let mut columns = (0..self.cells.len()).filter(|&column| fits(column));
            columns.next().filter(|_| columns.next().is_none())
        };
        // After a label, other lists are invariants, such as a class group, which does not end in 1.
        let is_monic = |i: usize| {
            let last = record(self.cells[i]).and_then(|list| list.rsplit(',').next());
            self.looks[i] == Look::Coefficients && last.map(str::trim) == Some("1")
        };
        let among_lists = || match self.looks.contains(&Look::Expression) {
            true => only(&|i| self.looks[i] == Look::Expression),
            false => only(&is_monic),
        };
        let has_head = !self.looks.first()?.may_be_polynomial() || self.is_record;
        let column = only(&|i| self.looks[i].may_be_polynomial());
        let column = column.or_else(|| has_head.then(among_lists)?)?;
        (self.cells.len() > 1 && !self.may_be_slip(column)).then_some(column)
    }

    /// Whether the other cells may be parts of a faulty job: `x^2 + 1,000`, `a x^2 + 1`,
    /// `x^2 + 1 mod 7`, `p = 7; x^2 + 1`, or `[t + 1, 0, 1]` over a forgotten field.
    fn may_be_slip(&self, column: usize) -> bool {
        let (cell, is_expression) = (self.cells[column], self.looks[column] == Look::Expression);
        let is = |at: usize, look| self.looks.get(at) == Some(&look);
        let is_named = matches!(self.looks[0], Look::Label | Look::Word);
        let splits_number = is(column + 1, Look::Number)
            || (column > 0 && cell.starts_with(|c: char| c.is_ascii_digit()));
        let is_cut_short = self.cells.windows(2).any(|pair| continues(pair[0], pair[1]));
        let is_slip = match self.delimiter {
            _ if self.is_record => is_expression && !is_named && !cell.contains('x'),
            ' ' if is_expression && self.looks.contains(&Look::Word) => true,
            ' ' if column == 0 && is(1, Look::Word) => true,
            ' ' | ',' => is_expression && !is_named && splits_number,
            _ => false,
        };
        let is_setting = |cell: &&str| cell.contains('=') || cell.contains("mod ");
        is_slip || is_cut_short || self.cells.iter().any(is_setting)
    }
}

/// A warning for a line that is a polynomial, but may be one beside a number, as `24 x^2 - 6`.
fn doubt(line: &str) -> Option<String> {
    let (first, last) = (line.split_once(' ')?.0, line.trim_end().rsplit_once(' ')?.1);
    if first.parse::<f64>().is_err() && !first.starts_with('−') && !last.starts_with(['-', '−'])
    {
        return None;
    }
    let row = Row::new(line);
    let column = 1 + row.looks.iter().position(|look| *look == Look::Expression)?;
    row.looks.contains(&Look::Number).then(|| {
        format!(
            "the whole line is read as one polynomial; if the number beside it is a column of its own, give --column {column}"
        )
    })
}

/// Why a line is no job, where its file tells more than the grammar can.
fn foreign(line: &str) -> Option<&'static str> {
    if line.ends_with("/*") {
        return Some("the comment that opens here is never closed");
    }
    let (key, value) = line.split_once(':')?;
    let stem = key.trim_end().trim_end_matches(|c: char| c.is_ascii_digit());
    let is_key = ["n", "skew", "c", "Y", "poly"].contains(&stem);
    (is_key && value.bytes().all(|b| b.is_ascii_digit() || b" \t,.-+e".contains(&b))).then_some(
        "this is a line of a .poly file of CADO-NFS, which is not read; write its coefficients on one line, as [c0, c1, …]",
    )
}
