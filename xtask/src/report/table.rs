//! Tables, as aligned text and as CSV.

use std::fmt;

use anyhow::Result;

use crate::timing::PeerTime;

#[derive(Clone, Debug)]
pub(crate) enum Cell {
    Text(String),
    Count(u64),
    Number(f64),
    /// A lower bound.
    Above(f64),
    Empty,
}

impl Cell {
    pub(crate) fn milliseconds(seconds: f64) -> Self {
        Self::Number(1e3 * seconds)
    }

    /// A peer's time in milliseconds, and its ratio to ours.
    pub(crate) fn comparison(peer: PeerTime, our_seconds: f64) -> [Self; 2] {
        match peer {
            PeerTime::Seconds(s) => [Self::milliseconds(s), Self::Number(s / our_seconds)],
            PeerTime::Over(s) => [Self::Above(1e3 * s), Self::Above(s / our_seconds)],
            PeerTime::Failed => [Self::Text("failed".into()), Self::Empty],
            PeerTime::Skipped => [Self::Empty, Self::Empty],
        }
    }

    /// Numbers get at least `digits` significant digits.
    fn text(&self, digits: i32) -> String {
        let rounded = |number: f64| {
            let magnitude = if number > 0.0 { number.log10().floor() as i32 } else { digits };
            format!("{number:.*}", (digits - 1 - magnitude).max(0) as usize)
        };
        match self {
            Self::Text(text) => text.clone(),
            Self::Count(count) => count.to_string(),
            Self::Number(number) => rounded(*number),
            Self::Above(number) => format!(">{}", rounded(*number)),
            Self::Empty => String::new(),
        }
    }
}

/// Rows of cells, each cell under its heading. A column with nothing in it is left out.
#[derive(Default)]
pub(crate) struct Table {
    rows: Vec<Vec<(&'static str, Cell)>>,
}

impl Table {
    /// Adds a row, with the same headings as the others.
    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = (&'static str, Cell)>) {
        self.rows.push(row.into_iter().collect());
    }

    /// The headings and then the rows.
    fn lines(&self, digits: i32) -> Vec<Vec<String>> {
        let Some(first) = self.rows.first() else { return Vec::new() };
        let is_used = |&i: &usize| self.rows.iter().any(|row| !matches!(row[i].1, Cell::Empty));
        let columns: Vec<_> = (0..first.len()).filter(is_used).collect();
        let headings = columns.iter().map(|&i| first[i].0.to_string()).collect();
        let rows =
            self.rows.iter().map(|row| columns.iter().map(|&i| row[i].1.text(digits)).collect());
        std::iter::once(headings).chain(rows).collect()
    }

    pub(crate) fn to_csv(&self) -> Result<String> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        self.lines(5).iter().try_for_each(|line| writer.write_record(line))?;
        Ok(String::from_utf8(writer.into_inner()?)?)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = self.lines(3);
        let width = |i: usize| lines.iter().map(|line| line[i].chars().count()).max().unwrap_or(0);
        let widths: Vec<_> = (0..lines.first().map_or(0, Vec::len)).map(width).collect();
        for line in &lines {
            let mut text = format!("{:<1$}", line[0], widths[0]);
            for (cell, width) in line.iter().zip(&widths).skip(1) {
                text += &format!("  {cell:>width$}");
            }
            writeln!(f, "{}", text.trim_end())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_aligned_and_csv_is_quoted() {
        let mut table = Table::default();
        for (name, peer) in [("B(7,1)", PeerTime::Seconds(0.012_345)), ("E", PeerTime::Over(2.0))] {
            let [time, ratio] = Cell::comparison(peer, 0.5);
            let name = Cell::Text(name.into());
            table.push([("name", name), ("none", Cell::Empty), ("ms", time), ("ratio", ratio)]);
        }
        let text = "name       ms   ratio\nB(7,1)   12.3  0.0247\nE       >2000   >4.00\n";
        assert_eq!(table.to_string(), text);
        let csv = "name,ms,ratio\n\"B(7,1)\",12.345,0.024690\nE,>2000.0,>4.0000\n";
        assert_eq!(table.to_csv().unwrap(), csv);
    }
}
