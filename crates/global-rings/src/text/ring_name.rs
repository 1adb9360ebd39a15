//! The ring that a text names after `∈`, such as `\mathbb{Q}_5[x]`. It changes no coefficient, but
//! one that contradicts the field shows that the job is not what its author meant.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::CheckedLogBase;

/// What a ring's name is compared with.
pub(super) struct Field<'a> {
    pub(super) prime: Option<&'a Natural>,
    pub(super) has_positive_characteristic: bool,
    pub(super) has_generators: bool,
}

/// Why the ring of this name cannot lie in the field. Names such as `K[x]` and `O_K[x]` fit any.
pub(super) fn objection(name: &str, field: &Field) -> Option<&'static str> {
    let plain = plain_letters(name);
    let plain = plain.trim_start_matches('(');
    let (letters, rest) =
        plain.split_at(plain.find(|c: char| !c.is_alphabetic()).unwrap_or(plain.len()));
    if letters.is_empty() || name.contains(['+', '-', '=', '*']) {
        return Some("expected a ring after this, such as Z[x], and nothing more");
    }
    if name.contains('/') {
        return Some("for a polynomial over a quotient ring, write (mod m) in place of this");
    }
    // A bare F, R or C may be any field or ring.
    let is_bold = name.contains(['\\', '𝔽', 'ℝ', 'ℂ']) && !name.contains("\\mathcal");
    let size = rest.strip_prefix(['_', '(']).unwrap_or(rest);
    let size =
        size.split(|c: char| !c.is_ascii_alphanumeric() && c != '^').next().unwrap_or_default();
    let is_finite = match letters {
        "GF" | "Fp" | "Fq" => true,
        "F" if is_bold || !size.is_empty() => true,
        "Z" | "ZZ" | "Zp" | "Q" | "QQ" | "Qp" => false,
        "R" | "C" if is_bold && size.is_empty() => {
            return Some("this ring is not p-adic; leave it out");
        }
        _ => return None,
    };
    if is_finite && !field.has_positive_characteristic {
        Some(
            "this ring has positive characteristic; write (mod p) in its place for a congruence, or give a place",
        )
    } else if letters.starts_with('Q') && field.has_positive_characteristic {
        Some("this ring has characteristic 0, and the field has not")
    } else {
        (!fits(size, field))
            .then_some("this ring is not that of the prime and the field that were given")
    }
}

/// Whether a subscript such as `5`, `25` or `p^2` may be the size of the field's residue field.
fn fits(size: &str, field: &Field) -> bool {
    let (base, exponent) = size.split_once('^').unwrap_or((size, "1"));
    let degree = match (base.parse::<Natural>(), field.prime) {
        (Ok(base), Some(prime)) if base > 1u32 => base.checked_log_base(prime),
        (Ok(_), _) => None,
        (Err(()), _) => Some(1),
    };
    degree.is_some_and(|degree| field.has_generators || (degree, exponent) == (1, "1"))
}

/// The name without its fonts, braces and blanks: `Q_5[x]` for `\mathbb{Q}_{5}[x]` and `ℚ₅[x]`.
fn plain_letters(name: &str) -> String {
    let commands = ["mathbb", "mathbf", "mathcal", "mathrm", "Bbb", "bf", "left", "right"];
    let pieces = name.split('\\').map(|piece| {
        commands.iter().find_map(|command| piece.strip_prefix(command)).unwrap_or(piece)
    });
    let plain = |c: char| {
        let mut pairs = "ℤℚ𝔽ℝℂ₀₁₂₃₄₅₆₇₈₉".chars().zip("ZQFRC0123456789".chars());
        pairs.find(|(styled, _)| *styled == c).map_or(c, |(_, plain)| plain)
    };
    let is_kept = |c: &char| !c.is_whitespace() && !"{},;!$".contains(*c);
    pieces.flat_map(str::chars).filter(is_kept).map(plain).collect()
}
