//! The subsets of the p-adic factors that meet the conditions on a true factor.

use super::columns::Column;

/// A search among the subsets of one size.
pub(super) struct Subsets<'a> {
    pub(super) columns: &'a [Column],
    /// The degree of each p-adic factor.
    pub(super) degrees: &'a [usize],
    /// Whether a true factor of this degree is sought.
    pub(super) is_sought: &'a dyn Fn(usize) -> bool,
    /// Whether each p-adic factor is in a subset that has passed.
    pub(super) taken: &'a mut [bool],
}

impl Subsets<'_> {
    /// Disjoint subsets of this size that pass, of factors that were not taken. Any other that
    /// passes has a taken factor afterwards.
    pub(super) fn passing(&mut self, size: usize) -> Vec<Vec<usize>> {
        let mut found = Vec::new();
        self.extend(&mut Vec::with_capacity(size), size, 0, 0, &mut found);
        found
    }

    /// Adds `missing` later factors to `chosen`, which has this `degree`, and this `sum` in the first column.
    fn extend(
        &mut self,
        chosen: &mut Vec<usize>,
        missing: usize,
        degree: usize,
        sum: u128,
        found: &mut Vec<Vec<usize>>,
    ) {
        let (first, others) = self.columns.split_first().expect("there is a column");
        for i in
            chosen.last().map_or(0, |last| last + 1)..(self.taken.len() + 1).saturating_sub(missing)
        {
            if self.taken[i] {
                continue;
            }
            let (degree, sum) = (degree + self.degrees[i], sum.wrapping_add(first.fractions[i]));
            chosen.push(i);
            if missing > 1 {
                self.extend(chosen, missing - 1, degree, sum, found);
            } else if first.allows(sum)
                && (self.is_sought)(degree)
                && others.iter().all(|column| column.allows(column.sum(chosen)))
            {
                chosen.iter().for_each(|i| self.taken[*i] = true);
                found.push(chosen.clone());
            }
            chosen.pop();
            if chosen.last().is_some_and(|last| self.taken[*last]) {
                return;
            }
        }
    }
}

impl Column {
    fn sum(&self, subset: &[usize]) -> u128 {
        subset.iter().fold(0, |sum, i| sum.wrapping_add(self.fractions[*i]))
    }

    fn allows(&self, sum: u128) -> bool {
        (sum as i128).unsigned_abs() <= 1 << (128 - self.spare)
    }
}
