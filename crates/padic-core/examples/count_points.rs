//! Counts the points of the elliptic curve NIST B-163, y² + xy = x³ + x² + c over F_2^163, by
//! Mestre's arithmetic-geometric mean in the unramified extension of Q_2 of degree 163.

use padic_core::{FieldOptions, Integer, LocalField, Number, Result};

const DEGREE: i64 = 163;
const MODULUS: &str = "a^163 + a^7 + a^6 + a^3 + 1";
/// The bits of c, as a polynomial in `a`.
const C: &str = "20a601907b8c953ca1481eb10512f78744a3205fd";

fn main() -> Result<()> {
    let field = LocalField::new(2, &FieldOptions::new().with_unramified(MODULUS))?;
    let a = field.number("a")?;
    let bits = C.chars().filter_map(|digit| digit.to_digit(16));
    let bits = bits.flat_map(|digit| (0..4).rev().map(move |i| i64::from(digit >> i & 1)));
    let c = bits.fold(field.integer(0), |high, bit| high * &a + bit);

    // For odd degrees the curve is the twist of y² + xy = x³ + c, so its trace has the other sign.
    let points = (Integer::from(1) << DEGREE) + Integer::from(1) + frobenius_trace(&c)?;
    println!("B-163 has {points} points");
    Ok(())
}

/// The trace of Frobenius on y² + xy = x³ + c.
fn frobenius_trace(c: &Number) -> Result<Integer> {
    // The trace is at most 2^(1 + DEGREE/2) in size, so these digits fix it.
    let digits = DEGREE / 2 + 3;
    // The ratio of the two means nears that of the canonical lift by one digit in each step.
    let mut ratio = (1 + 8 * c).with_precision(4)?;
    for known in 4..=digits {
        let padded = ratio.to_exact().with_precision(known + 2)?;
        ratio = 2 * padded.sqrt()? / (1 + padded);
    }
    let unit_root = (2 / (1 + ratio)).norm()?.with_precision(digits)?;
    let (trace, _) = unit_root.to_fraction().expect("a number of Q_2 has a rational centre");
    let modulus = Integer::from(1) << digits;
    Ok(if &trace << 1 > modulus { trace - modulus } else { trace })
}
