//! Cutting a row of a table into cells, and undoing what spreadsheets do to them.
//!
//! A CSV library would cut a list of coefficients that was typed without quotes at its commas.

use super::rows;
use crate::keys::FAULT_KEY;

/// Stands for the delimiter of a row that is a list in a program, such as `["k1", x^2 - 6]`.
pub(super) const RECORD: u8 = b'[';

/// The keys whose cells a spreadsheet formats as numbers.
const NUMBERS: [&str; 2] = ["prime", "precision"];

/// The cells of a row, without their quotes and the space around them.
pub(super) fn split(row: &[u8], delimiter: u8) -> Vec<Vec<u8>> {
    if let (b' ' | b':' | RECORD, Ok(text)) = (delimiter, std::str::from_utf8(row)) {
        let cells = match delimiter {
            RECORD => rows::split(rows::record(text.trim()).unwrap_or(text), ','),
            _ => rows::split(text, delimiter.into()),
        };
        return cells.into_iter().map(Vec::from).collect();
    }
    let (mut cells, mut cell) = (Vec::new(), Vec::new());
    let (mut quoted, mut depth) = (false, 0usize);
    let mut bytes = row.iter().copied().enumerate().peekable();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' if quoted && bytes.next_if(|&(_, next)| next == b'"').is_some() => cell.push(byte),
            b'"' if quoted => quoted = false,
            b'"' if cell.trim_ascii().is_empty() => quoted = true,
            _ if quoted => cell.push(byte),
            _ if byte == delimiter && depth == 0 => cells.push(plain(&std::mem::take(&mut cell))),
            _ => {
                let opens_list = || cell.trim_ascii().is_empty() && row[at..].contains(&b']');
                match byte {
                    b'[' if delimiter == b',' && (depth > 0 || opens_list()) => depth += 1,
                    b']' => depth = depth.saturating_sub(1),
                    _ => {}
                }
                cell.push(byte);
            }
        }
    }
    cells.push(plain(&cell));
    cells
}

/// Whether a row ends within the quotes of a cell, and so goes on in the next line.
pub(super) fn ends_in_quotes(row: &[u8], delimiter: u8) -> bool {
    // A quote within a cell, as in 5" disk, opens nothing.
    let (mut quoted, mut may_open) = (false, true);
    for &byte in row {
        match byte {
            b'"' if quoted => (quoted, may_open) = (false, true),
            b'"' => quoted = may_open,
            b' ' => {}
            _ => may_open = byte == delimiter,
        }
    }
    quoted
}

/// What a spreadsheet would show of a cell: the text of `=HYPERLINK("…", "text")`, as the LMFDB
/// writes its headers, or of `="text"` and `'text`, which keep it from being taken for a formula.
fn plain(cell: &[u8]) -> Vec<u8> {
    let Ok(text) = std::str::from_utf8(cell) else { return cell.trim_ascii().into() };
    let text =
        text.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}\u{1a}".contains(c));
    let shown = match text.strip_prefix('\'') {
        Some(rest) => Some(rest.strip_suffix('\'').unwrap_or(rest)),
        None if text.starts_with("=HYPERLINK(") => text.rsplit('"').nth(1),
        None => text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')),
    };
    shown.unwrap_or(text).trim().into()
}

/// The job with these keys and cells. Its id comes first, so that it is echoed even if a later cell
/// is no UTF-8.
pub(super) fn object(mut members: Vec<(&str, &[u8])>, fault: Option<String>) -> Vec<u8> {
    let grouped = members.iter().find(|(key, cell)| NUMBERS.contains(key) && is_grouped(cell));
    let grouped = grouped.map(|(key, cell)| {
        let cell = String::from_utf8_lossy(cell);
        format!("{key}: {cell:.40} has two readings; write the number without separators")
    });
    let has_poly = members.iter().any(|(key, _)| *key == "poly");
    let fault =
        fault.or(grouped).or_else(|| (!has_poly).then(|| "the row has no polynomial".into()));
    members.sort_by_key(|(key, _)| *key != "id");
    let mut object = Vec::new();
    for (key, text) in members.into_iter().chain(fault.iter().map(|f| (FAULT_KEY, f.as_bytes()))) {
        let opener = if object.is_empty() { "{\"" } else { "\",\"" };
        object.extend([opener, key, "\":\""].into_iter().flat_map(str::bytes));
        let integer = NUMBERS.contains(&key).then(|| without_exponent(text)).flatten();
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

/// Whether a cell is digits in groups of three, such as `1,009`, or `1.000`, which may also be 1.
fn is_grouped(cell: &[u8]) -> bool {
    let Ok(text) = std::str::from_utf8(cell) else { return false };
    let groups: Vec<_> = text.split([',', '.', '\'', ' ', '\u{a0}', '\u{202f}']).collect();
    groups.len() > 1
        && groups[1..].iter().all(|group| group.len() == 3)
        && groups.iter().all(|group| group.parse::<u16>().is_ok())
}

/// `1200` for `1.2E+03`. A spreadsheet also rounds to this form, but a rounded number ends in 0, so
/// it is never taken for another prime.
fn without_exponent(cell: &[u8]) -> Option<String> {
    let (mantissa, exponent) = std::str::from_utf8(cell).ok()?.split_once(['e', 'E'])?;
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    let zeros = usize::from(exponent.parse::<u8>().ok()?).checked_sub(fraction.len())?;
    let digits = format!("{whole}{fraction}");
    digits.parse::<u128>().ok().map(|_| digits + &"0".repeat(zeros))
}
