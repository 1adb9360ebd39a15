//! Texts whose meaning lies in their spacing, which the grammar ignores and so would misread.

use finite_rings::Result;

use super::lexer::{Kind, Lexer, Source};

/// Refuses coefficients that are parted by blanks: `1 -3 -4` is no sum. Where the row may be that of a
/// matrix, such as `[57 1]`, only a sign is in doubt.
pub(super) fn check_row_of_numbers(
    source: Source,
    mut lexer: Lexer,
    may_be_matrix: bool,
) -> Result<()> {
    let (mut numbers, mut gap, mut previous) = (Vec::new(), None, Kind::End);
    while let Ok(token) = lexer.next_token() {
        let before = &source.0[..token.offset];
        let follows_number =
            matches!(std::mem::replace(&mut previous, token.kind), Kind::Number(_));
        let starts_number = match token.kind {
            Kind::Number(digits) => {
                numbers.push(digits);
                !may_be_matrix
            }
            Kind::Symbol('+' | '-') => {
                before.ends_with(char::is_whitespace)
                    && !lexer.rest().starts_with(char::is_whitespace)
            }
            Kind::Symbol('/' | '(' | ')' | '[' | ']' | '{' | '}' | ';' | '~') => false,
            Kind::End => break,
            _ => return Ok(()),
        };
        gap = gap.or((follows_number && starts_number).then_some(token.offset));
    }
    let Some(gap) = gap else { return Ok(()) };
    if may_be_matrix {
        return Err(source.error(
            gap,
            "this could be a sum or the next entry; write a comma, or blanks on both sides",
        ));
    }
    // FLINT writes the length, perhaps a modulus, two blanks and the coefficients.
    let length = numbers[0].parse().unwrap_or(usize::MAX);
    let is_flint = source.0.trim().contains("  ")
        && (numbers.len().saturating_sub(2)..numbers.len()).contains(&length);
    Err(source.error(gap, match is_flint {
        true => "this looks like a FLINT string, which starts with its length; write only the coefficients, in brackets and with commas, such as [-6, 0, 1]",
        false => "numbers parted by blanks could be coefficients in either order; write [c0, c1, …] from the constant term up, or Pol([…, c1, c0]) from the leading one down",
    }))
}

/// Refuses exponents on a line of their own, as Maple, Maxima and Mathematica show them.
pub(super) fn check_raised_exponents(source: Source, lexer: &Lexer) -> Result<()> {
    let text = lexer.rest().trim_start();
    let below =
        text.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, ' ' | '\t' | '\r'));
    if !below.starts_with('\n') || !below.contains(char::is_alphabetic) {
        return Ok(());
    }
    let cause = "a line of numbers above the polynomial may hold its exponents; write it on one line, as in x^2 - 6";
    Err(source.error(source.0.len() - text.len(), cause))
}
