//! A factorization over Q_p as text that PARI reads quickly.

use std::fmt::Write;

use sfl::{Answer, Factor};

/// The matrix that `factorpadic` gives, if this is a whole factorization over Q_p.
pub(crate) fn matrix(answer: &Answer) -> Option<String> {
    let Answer::Factor(found) = answer else { return None };
    let field = found.content().field();
    let precision = found.factors().first().filter(|_| field.is_q_p())?.precision();
    // Another name may be one of GP's functions, or be o.
    if !["x", "y"].contains(&found.factors()[0].poly().variable()) {
        return None;
    }
    let mut text = format!("my(o=O({}^{precision}));Mat([", field.prime());
    for factor in found.factors() {
        row(factor, precision, &mut text)?;
    }
    text.pop();
    Some(text + "])")
}

/// PARI adds o to each entry of a vector sooner than it evaluates a sum of powers.
fn row(factor: &Factor, precision: u64, text: &mut String) -> Option<()> {
    let coefficients =
        factor.poly().integer_coefficients().filter(|_| factor.precision() == precision)?;
    text.push_str("Polrev([");
    coefficients.iter().try_for_each(|c| write!(text, "{c}+o,")).ok()?;
    text.pop();
    write!(text, "],'{}),{};", factor.poly().variable(), factor.multiplicity()).ok()
}
