//! The names in a script. It is written in fixed letters, and gets the user's own at the end.

use std::collections::HashMap;

/// Words that no system needs. Most other Greek letters, such as `theta`, are functions in GP.
const SAFE_WORDS: [&str; 10] =
    ["alpha", "beta", "delta", "mu", "nu", "phi", "pi", "rho", "tau", "xi"];

/// The letters that the systems, or all our scripts, use for something else.
const RESERVED_LETTERS: [&str; 4] = ["I", "K", "O", "R"];

/// The letters that a script may use for its own ends.
const HELPERS: [&str; 7] = ["g", "i", "j", "k", "n", "u", "z"];

/// A letter, perhaps with a number. A word such as `quit` may mean something in the other system.
pub(super) fn is_safe(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let is_letter = stem.len() == 1 && stem.bytes().all(|byte| byte.is_ascii_alphabetic());
    (is_letter || SAFE_WORDS.contains(&stem)) && !RESERVED_LETTERS.contains(&name)
}

pub(super) struct Names {
    to_fixed: HashMap<String, String>,
    to_shown: HashMap<String, String>,
}

impl Names {
    /// From the fixed letter and the user's name of the variable and of each generator.
    pub(super) fn new(pairs: Vec<(String, String)>) -> Self {
        let (kept, renamed): (Vec<_>, Vec<_>) = pairs.iter().cloned().partition(|p| is_safe(&p.1));
        let mut to_shown = HashMap::from_iter(kept);
        for fixed in renamed.into_iter().map(|pair| pair.0).chain(HELPERS.map(String::from)) {
            let is_free = |name: &String| to_shown.values().all(|shown| shown != name);
            let numbered = (0..).map(|number| format!("{fixed}_{number}"));
            let shown = [fixed.clone()].into_iter().chain(numbered).find(is_free);
            to_shown.insert(fixed, shown.expect("some number is free"));
        }
        Self { to_fixed: pairs.into_iter().map(|(fixed, own)| (own, fixed)).collect(), to_shown }
    }

    /// A value, printed in the fixed letters.
    pub(super) fn fixed(&self, value: impl ToString) -> String {
        renamed(&value.to_string(), |name| self.to_fixed.get(name).map(String::as_str))
    }

    /// Every name that a script may assign to, in the fixed letters.
    pub(super) fn all_fixed(&self) -> Vec<&str> {
        let mut names: Vec<_> = self.to_shown.keys().map(String::as_str).collect();
        names.sort_unstable();
        names
    }

    /// A script in the fixed letters, as the user gets it.
    pub(super) fn shown(&self, script: &str) -> String {
        renamed(script, |name| self.to_shown.get(name).map(String::as_str))
    }
}

/// The text, with the names replaced for which there is a new one.
pub(super) fn renamed<S: AsRef<str>>(mut text: &str, new: impl Fn(&str) -> Option<S>) -> String {
    let in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut result = String::with_capacity(text.len());
    while let Some(start) = text.find(|c: char| c.is_alphabetic() || c == '_') {
        let (before, rest) = text.split_at(start);
        let (name, after) = rest.split_at(rest.find(|c| !in_name(c)).unwrap_or(rest.len()));
        result.extend([before, new(name).as_ref().map_or(name, S::as_ref)]);
        text = after;
    }
    result + text
}
