//! What an experiment leaves behind: a printed table, a CSV file and an SVG plot.

mod axis;
mod plot;
mod table;

use std::io::{Write, stdout};
use std::path::Path;

use anyhow::{Context, Result};
pub(crate) use plot::{Horizontal, Plot};
pub(crate) use table::{Cell, Table};

pub(crate) struct Report {
    pub(crate) table: Table,
    pub(crate) plot: Plot,
    /// Lines to print under the table.
    pub(crate) notes: Vec<String>,
}

impl Report {
    /// Prints the table, and writes `name`.csv and `name`.svg in `directory`.
    pub(crate) fn publish(&self, name: &str, directory: &Path) -> Result<()> {
        let mut out = stdout().lock();
        write!(out, "\n{}\n\n{}", self.plot.title(), self.table)?;
        self.notes.iter().try_for_each(|note| writeln!(out, "{note}"))?;
        std::fs::create_dir_all(directory)
            .with_context(|| format!("cannot create {}", directory.display()))?;
        let stem = directory.join(name);
        for (extension, text) in [("csv", self.table.to_csv()?), ("svg", self.plot.to_svg()?)] {
            let path = stem.with_extension(extension);
            std::fs::write(&path, text)
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(writeln!(out, "Wrote {}.csv and .svg", stem.display())?)
    }
}
