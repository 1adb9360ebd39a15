//! What a reader knows beforehand.

/// The rules by which a file is cut into jobs. A run that resumes keeps those that it began with,
/// or its answers would no longer line up with the jobs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Splitting {
    /// Release 0.1: lines and JSON.
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command resumes"))]
    Lines,
    /// Release 0.2: also lists of polynomials, and tables.
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command resumes"))]
    Tables,
    /// Also the statements, records and block comments of programs.
    #[default]
    Programs,
}

/// What a reader must know of the batch to tell what a file holds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Expected {
    /// The generators of the default field, which may stand in a list of coefficients.
    pub(crate) generators: Vec<String>,
    /// Whether the default field is defined in x, which may then name its generator.
    pub(crate) x_may_be_generator: bool,
    /// The heading or position of the column that holds the polynomials, if the user gave it.
    pub(crate) column: Option<String>,
    pub(crate) has_prime: bool,
    pub(crate) splitting: Splitting,
}

impl Expected {
    pub(super) fn programs(&self) -> bool {
        self.splitting == Splitting::Programs
    }

    pub(super) fn position(&self) -> Option<usize> {
        position(self.column.as_deref()?).filter(|_| self.programs())
    }
}

/// The column, counted from 0, that the user gave by its number.
pub(super) fn position(column: &str) -> Option<usize> {
    column.trim().parse::<usize>().ok()?.checked_sub(1)
}
