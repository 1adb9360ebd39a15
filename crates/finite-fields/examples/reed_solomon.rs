//! Protects a message with a Reed-Solomon code over F_256, damages it, and corrects it.

use std::collections::HashMap;

use finite_fields::{FieldElement, FieldPolynomial, FiniteField, Result};

/// The number of check bytes. Half as many errors can be corrected.
const CHECKS: usize = 10;

fn main() -> Result<()> {
    let field = FiniteField::conway(2, 8)?;
    let symbols: Vec<FieldElement> = field.elements().collect();
    #[allow(clippy::mutable_key_type, reason = "the caches of a field do not bear on its hash")]
    let bytes: HashMap<&FieldElement, u8> = symbols.iter().zip(0..=255).collect();
    let text = |word: &FieldPolynomial| {
        let message: Vec<_> = word.coefficients()[CHECKS..].iter().map(|c| bytes[c]).collect();
        String::from_utf8_lossy(&message).into_owned()
    };

    // A codeword is a polynomial that vanishes at 1, z, …, z^(CHECKS − 1).
    let (z, x) = (field.generator(), field.polynomial([0, 1]));
    let points: Vec<_> = (0..CHECKS).map(|i| z.pow(i)).collect();
    let mut vanishing = field.polynomial([1]);
    for point in &points {
        vanishing *= field.polynomial_from(&[-point, field.element(1)])?;
    }
    let message = "Every digit we print is right.".bytes();
    let message: Vec<_> = message.map(|byte| symbols[usize::from(byte)].clone()).collect();
    let shifted = field.polynomial_from(&message)? * x.pow(CHECKS as u64)?;
    let sent = &shifted - &shifted % vanishing;

    let received =
        &sent + field.parse("z0*x^12 + x^17 + z0^4*x^23 + (z0^2 + 1)*x^30 + z0^3*x^37")?;
    println!("received:  {}", text(&received));

    // Euclid's algorithm solves locator·syndromes ≡ evaluator mod x^CHECKS.
    let syndromes: Vec<_> =
        points.iter().map(|point| received.evaluate(point)).collect::<Result<_>>()?;
    let (mut previous, mut evaluator) = (x.pow(CHECKS as u64)?, field.polynomial_from(&syndromes)?);
    let (mut previous_locator, mut locator) = (field.polynomial([0]), field.polynomial([1]));
    while evaluator.degree() >= CHECKS / 2 {
        let (quotient, remainder) = previous.try_div_rem(&evaluator)?;
        (previous, evaluator) = (evaluator, remainder);
        (previous_locator, locator) = (locator.clone(), previous_locator - quotient * locator);
    }

    // An error at x^i gives the locator the root z^−i, and Forney's formula gives its size.
    let mut corrected = received;
    for (root, _) in locator.roots()? {
        let place = field.element(1) / &root;
        let size = &place * evaluator.evaluate(&root)? / locator.derivative().evaluate(&root)?;
        let i = place.log(&z)?.and_then(|i| u64::try_from(&i).ok()).expect("z is primitive");
        corrected += field.polynomial_from(&[size])? * x.pow(i)?;
    }
    println!("corrected: {}", text(&corrected));
    assert_eq!(corrected, sent);
    Ok(())
}
