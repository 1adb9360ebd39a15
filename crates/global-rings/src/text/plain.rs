//! The two forms in which programs write integer polynomials, read in one pass: `3*x^2 - x + 1`
//! from the highest term down, and `[1, -1, 3]`. A small job takes microseconds, so a tree would
//! cost as much as the answer. Any other text, and any fault, is left to the grammar.

use malachite::Integer;

use crate::exact::{Element, GlobalRing, trimmed};

/// The decimal digits that always fit in a `u64`.
const WORD_DIGITS: usize = 19;

pub(super) struct Plain {
    /// The degrees, falling, with their coefficients.
    terms: Vec<(usize, Integer)>,
    pub(super) variable: Option<char>,
}

impl Plain {
    pub(super) fn read(text: &str) -> Option<Self> {
        // Room for the terms of a small job.
        let mut plain = Self { terms: Vec::with_capacity(16), variable: None };
        let mut cursor = Cursor(text.as_bytes().trim_ascii_start());
        match cursor.accept(b'[') {
            true => plain.read_list(&mut cursor),
            false => plain.read_sum(&mut cursor),
        }?;
        cursor.0.is_empty().then_some(plain)
    }

    fn read_list(&mut self, cursor: &mut Cursor) -> Option<()> {
        loop {
            let negative = cursor.accept(b'-');
            self.terms.push((self.terms.len(), cursor.integer(negative)?));
            if !cursor.accept(b',') {
                self.terms.reverse();
                return cursor.accept(b']').then_some(());
            }
        }
    }

    fn read_sum(&mut self, cursor: &mut Cursor) -> Option<()> {
        let mut negative = cursor.accept(b'-');
        loop {
            let term = match cursor.integer(negative) {
                Some(coefficient) if cursor.accept(b'*') => (self.read_power(cursor)?, coefficient),
                Some(constant) => (0, constant),
                None => (self.read_power(cursor)?, Integer::from(if negative { -1 } else { 1 })),
            };
            if self.terms.last().is_some_and(|last| last.0 <= term.0) {
                return None;
            }
            self.terms.push(term);
            negative = cursor.accept(b'-');
            if !negative && !cursor.accept(b'+') {
                return Some(());
            }
        }
    }

    fn read_power(&mut self, cursor: &mut Cursor) -> Option<usize> {
        let letter = *cursor.0.first().filter(|byte| byte.is_ascii_alphabetic())?;
        cursor.advance(1);
        if *self.variable.get_or_insert(letter.into()) != char::from(letter) {
            return None;
        }
        if cursor.accept(b'^') { usize::try_from(&cursor.integer(false)?).ok() } else { Some(1) }
    }

    /// The degree as written.
    pub(super) fn degree(&self) -> usize {
        self.terms[0].0
    }

    pub(super) fn into_coefficients(self, global: &GlobalRing) -> Vec<Element> {
        let mut coefficients = vec![Element::default(); self.degree() + 1];
        for (degree, n) in self.terms {
            coefficients[degree] =
                if global.is_function_ring() { global.integer(n) } else { Element::integer(n) };
        }
        trimmed(coefficients)
    }
}

/// The rest of the text, which starts with no blank.
struct Cursor<'a>(&'a [u8]);

impl Cursor<'_> {
    fn advance(&mut self, len: usize) {
        self.0 = self.0[len..].trim_ascii_start();
    }

    fn accept(&mut self, symbol: u8) -> bool {
        let found = self.0.first() == Some(&symbol);
        if found {
            self.advance(1);
        }
        found
    }

    fn integer(&mut self, negative: bool) -> Option<Integer> {
        let digits = &self.0[..self.0.iter().take_while(|byte| byte.is_ascii_digit()).count()];
        let magnitude = match digits.len() {
            0 => return None,
            1..=WORD_DIGITS => {
                digits.iter().fold(0, |word, digit| 10 * word + u64::from(digit - b'0')).into()
            }
            _ => str::from_utf8(digits).ok()?.parse().ok()?,
        };
        self.advance(digits.len());
        Some(Integer::from_sign_and_abs(!negative, magnitude))
    }
}

#[cfg(test)]
mod tests {
    use crate::GlobalField;
    use crate::exact::testing::function_field;

    #[test]
    fn plain_text_reads_as_the_grammar_reads_it() {
        let pieces =
            ["x", "a", "2", "18446744073709551616", "0", "^", "*", " + ", "-", "[", ",", "]"];
        let laurent = function_field(3, 2);
        let mut random = finite_rings::internals::SplitMix::new(1);
        let mut texts: Vec<String> =
            ["-x^3 + 2*x - 9", "[-1, 0, 3, 0]", "0*y^2 + y", "x + x^2"].map(Into::into).into();
        for len in (1..8).cycle().take(20_000) {
            texts.push(
                (0..len).map(|_| pieces[random.next_word() as usize % pieces.len()]).collect(),
            );
        }
        for (field, text) in [GlobalField::rationals(), laurent]
            .iter()
            .flat_map(|f| texts.iter().map(move |t| (f, t)))
        {
            if super::Plain::read(text).is_some() {
                // The semicolon leaves the text to the grammar.
                let read = |text: &str| field.parse(text).map(|f| f.to_string());
                assert_eq!(read(text), read(&format!("{text};")), "{text}");
            }
        }
    }
}
