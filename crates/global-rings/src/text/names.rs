//! What the names in a text stand for.

/// The letters that users take for the variable, the most usual first.
pub const USUAL_VARIABLES: [&str; 7] = ["x", "y", "z", "X", "Y", "Z", "T"];

const GREEK_LETTERS: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega";

/// Whether `name` is one of the [`GREEK_LETTERS`].
pub(super) fn is_greek(name: &str) -> bool {
    GREEK_LETTERS.split(' ').any(|letter| letter == name)
}

/// The functions that a text may call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Function {
    BigO,
    Mod,
    Pol,
    Polrev,
    Polcyclo,
}

impl Function {
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "O" => Self::BigO,
            "Mod" => Self::Mod,
            "Pol" => Self::Pol,
            "Polrev" => Self::Polrev,
            "polcyclo" => Self::Polcyclo,
            _ => return None,
        })
    }
}

/// The power that `name` would be had it lost a superscript: `x^2` for `x2`.
pub(super) fn as_power(name: &str) -> Option<String> {
    let mut characters = name.chars();
    let (letter, digits) = (characters.next()?, characters.as_str());
    let is_exponent = !digits.starts_with('0') && digits.parse::<u32>().is_ok_and(|n| n > 1);
    is_exponent.then(|| format!("{letter}^{digits}"))
}
