//! Words that are products of letters: `px`, `aT`, and Singular's `x2y` for x²·y.

use super::lexer::{Kind, Lexer};
use super::names::{Function, USUAL_VARIABLES, as_power, is_greek};

/// A longer word is a name, whatever its letters.
const MOST_LETTERS: usize = 4;

/// Whether `word` is the prime or one-letter generators, touching each other or a usual variable.
pub(super) fn is_product(word: &str, is_generator: impl Fn(&str) -> bool) -> bool {
    let letters = || word.matches(|_| true);
    let is_constant = |letter: &str| letter == "p" || is_generator(letter);
    let is_variable = |letter: &str| letter == "t" || USUAL_VARIABLES.contains(&letter);
    (2..=MOST_LETTERS).contains(&letters().take(MOST_LETTERS + 1).count())
        && letters().any(is_constant)
        && letters().all(|letter| is_constant(letter) || is_variable(letter))
        // Over Q(i), xi is x·i, but pi is a name.
        && (word == "xi" || !(is_greek(word) || matches!(word, "pi" | "pp")))
}

/// How many letters `word` has, if it is a monomial as Singular prints it: different letters, each
/// with no exponent or one of at least 2.
fn monomial_letters(word: &str) -> Option<usize> {
    let letters: Vec<_> = word.matches(|c: char| c.is_ascii_alphabetic()).collect();
    let mut exponents = word.split(|c: char| c.is_ascii_alphabetic());
    let is_exponent = |digits: &str| {
        digits.bytes().all(|b| b.is_ascii_digit()) && digits != "1" && !digits.starts_with('0')
    };
    let is_monomial = letters.len() <= MOST_LETTERS
        && exponents.all(is_exponent)
        && (1..letters.len()).all(|i| !letters[..i].contains(&letters[i]));
    is_monomial.then_some(letters.len())
}

/// Whether a monomial of several letters may be one name, as `th2` may: its digits come last, and
/// as a product it would have two variables.
fn may_be_name(word: &str, lexer: &Lexer) -> bool {
    let letters = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_free = |letter: &&str| *letter != "p" && !lexer.is_generator(letter);
    letters.chars().all(char::is_alphabetic)
        && letters.matches(|_| true).filter(is_free).count() > 1
}

/// Where the polynomial starts, if it is in the short form. The name that it is assigned to is no
/// part of it, unless that is the `y2` of an equation.
pub(super) fn short_form_start(lexer: &Lexer) -> Option<usize> {
    let text = lexer.rest().as_bytes();
    let has_exponent = |pair: &[u8]| pair[0].is_ascii_alphabetic() && pair[1].is_ascii_digit();
    if text.contains(&b'^') || !text.windows(2).any(has_exponent) {
        return None;
    }
    let is_power = |kind| match kind {
        Kind::Name(word) => {
            as_power(word).is_some() && USUAL_VARIABLES.iter().any(|x| word.starts_with(x))
        }
        _ => false,
    };
    let start = match lexer.clone().kinds().next().is_some_and(is_power) {
        true => lexer.clone(),
        false => lexer.clone().past_assignment(),
    };
    is_short_form(&start).then_some(start.offset())
}

/// Whether the text is in Singular's short form, such as `y3+x2y+x5`.
///
/// Digits are exponents only where the text would otherwise have two variables, or a word such as
/// `x2y`. So `x2 + 1` stays linear in `x2`, and `x2*x3` stays a product of two variables.
fn is_short_form(lexer: &Lexer) -> bool {
    let (mut first, mut has_digits, mut has_several) = (None, false, false);
    let mut previous = Kind::End;
    for kind in lexer.clone().kinds() {
        match (std::mem::replace(&mut previous, kind), kind) {
            (_, Kind::Superscript(_) | Kind::Symbol('^')) => return false,
            (Kind::Name(_), Kind::Symbol('*')) => return false,
            (_, Kind::Name("p" | "Mat")) => {}
            (_, Kind::Name(word))
                if !lexer.is_generator(word) && Function::named(word).is_none() =>
            {
                let Some(letters) = monomial_letters(word) else { return false };
                has_digits |= letters < word.len();
                has_several |=
                    *first.get_or_insert(word) != word || letters > 1 && !may_be_name(word, lexer);
            }
            _ => {}
        }
    }
    has_digits && has_several
}
