//! Printing in the syntax that GP and Sage read.

use std::fmt::{Display, Write};

use finite_rings::{Integer, Poly, Ring};

/// A sum under construction, from its highest term down.
#[derive(Debug, Default)]
pub struct Sum {
    text: String,
    terms: usize,
}

impl Sum {
    /// Appends to the last term.
    pub fn push(&mut self, item: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{item}");
    }

    /// Whether there is no term yet.
    pub fn is_zero(&self) -> bool {
        self.terms == 0
    }

    /// Starts a term, and tells where its factors start.
    pub fn begin(&mut self, negative: bool) -> usize {
        self.text.push_str(match (self.terms, negative) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        });
        self.terms += 1;
        self.text.len()
    }

    /// Multiplies the term that began at `start` by name^exponent.
    pub fn times_power(&mut self, start: usize, name: &str, exponent: usize) {
        if exponent == 0 {
            return;
        }
        if &self.text[start..] == "1" {
            self.text.truncate(start);
        } else {
            self.text.push('*');
        }
        self.text.push_str(name);
        if exponent > 1 {
            self.push(format_args!("^{exponent}"));
        }
    }

    /// Starts a term with an integer.
    pub fn integer(&mut self, n: &Integer) -> usize {
        let start = self.begin(*n < 0u32);
        match u64::try_from(n.unsigned_abs_ref()) {
            Ok(word) => self.push(word),
            Err(_) => self.push(n.unsigned_abs_ref()),
        }
        start
    }

    /// Starts a term with another sum. If nothing will multiply it, it is spliced in.
    pub fn nested(&mut self, inner: &Self, last: bool) -> usize {
        let bare = inner.terms == 1 || last;
        let unsigned = inner.text.strip_prefix('-').filter(|_| bare);
        let start = self.begin(unsigned.is_some());
        if bare {
            self.terms += inner.terms - 1;
            self.text.push_str(unsigned.unwrap_or(&inner.text));
        } else {
            self.push(format_args!("({})", inner.text));
        }
        start
    }

    /// The text.
    pub fn finish(self) -> String {
        if self.terms == 0 { "0".into() } else { self.text }
    }

    /// The text, in parentheses unless it is a number or a single power.
    pub fn as_operand(&self) -> String {
        if self.text.contains([' ', '*', '/', '-']) {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

fn tower_sum(ring: &Ring, poly: &Poly, names: &[&str]) -> Sum {
    let mut sum = Sum::default();
    let Some((name, lower_names)) = names.split_last() else { return sum };
    for (degree, coefficient) in
        (0..poly.len()).rev().map(|i| (i, poly.coefficient(i))).filter(|(_, c)| !c.is_zero())
    {
        let start = match ring.defining_modulus().map(|modulus| modulus.ring()) {
            Some(base) => sum.nested(
                &tower_sum(base, &coefficient.regrouped(base.width()), lower_names),
                degree == 0,
            ),
            None => sum.integer(&ring.coordinates(coefficient.words()).sum()),
        };
        sum.times_power(start, name, degree);
    }
    sum
}

/// Prints a polynomial over a tower of extensions of Z/m. `names` has the generators from the bottom
/// up, then the variable.
pub(crate) fn print_over_tower(ring: &Ring, poly: &Poly, names: &[&str]) -> String {
    tower_sum(ring, poly, names).finish()
}
