//! The families A to E: definitions, conditions and the table of invariants, with its errata.

use anyhow::{Result, ensure};
use malachite::base::num::arithmetic::traits::CoprimeWith;
use padic_core::{Limits, is_prime};

use super::member::{Base, Definition};
use super::prediction::{Level, Prediction, Shape};
use super::prescribed::predict_irreducible;

/// A = (x + 1 + p + … + p^r)^n + p^k.
pub(crate) fn a(base: Base, n: u64, k: u64, r: u64) -> Result<Definition> {
    let predicted = predict_depth_one(base, 1, 1, n, k)?;
    ensure!(r <= k / n, "r must be at most ⌊k/n⌋ = {}", k / n);
    let p = base.uniformizer();
    let expression = format!("(x + ({p}^{} - 1)/({p} - 1))^{n} + {p}^{k}", r + 1);
    Ok(Definition { base, expression, predicted })
}

/// A^m = Π_{j<m} ((x + 2j)^n + 2p^k) + 2p^(mnk).
pub(crate) fn a_product(base: Base, n: u64, k: u64, m: u64) -> Result<Definition> {
    ensure!(base.p > 3, "p must be greater than 3");
    ensure!(1 < m && 2 * m < base.p, "m must satisfy 1 < m < p/2");
    let predicted = predict_depth_one(base, m, 1, n, k)?;
    if let Some(valuation) = base.valuation(n) {
        ensure!(k > n * valuation, "k must be greater than n·v_p(n) = {}", n * valuation);
    }
    let p = base.uniformizer();
    let factors: Vec<_> = (0..m).map(|j| format!("((x + {})^{n} + 2*{p}^{k})", 2 * j)).collect();
    let expression = format!("{} + 2*{p}^{}", factors.join("*"), m * n * k);
    Ok(Definition { base, expression, predicted })
}

/// B = (x² − 2x + 4)³ + p^k.
pub(crate) fn b(base: Base, k: u64) -> Result<Definition> {
    ensure!(base.p % 3 == 1, "p must be 1 mod 3");
    ensure!(!k.is_multiple_of(3), "k must not be a multiple of 3");
    let expression = format!("(x^2 - 2*x + 4)^3 + {}^{k}", base.uniformizer());
    Ok(Definition { base, expression, predicted: predict_depth_one(base, 2, 1, 3, k)? })
}

/// C = ((x⁶ + 4px³ + 3p²x² + 4p²)² + p⁶)³ + p^k.
pub(crate) fn c(base: Base, k: u64) -> Result<Definition> {
    ensure!(base.p % 12 == 5, "p must be 5 mod 12");
    ensure!(k > 18, "k must be greater than 18");
    let p = base.uniformizer();
    let expression = format!("((x^6 + 4*{p}*x^3 + 3*{p}^2*x^2 + 4*{p}^2)^2 + {p}^6)^3 + {p}^{k}");
    // The paper's third level has the degree of the factor, so it is no part of the frame.
    let frame = [Level { e: 3, f: 1, h: 1 }, Level { e: 1, f: 2, h: 1 }];
    let predicted = Prediction {
        factors: vec![Shape::of_frame(1, &frame); 6],
        index: 12 * k + 78,
        discriminant_valuation: Some(24),
        stable_above: k,
    };
    Ok(Definition { base, expression, predicted })
}

/// D = (1 + x + … + x^(l−1))^n + p^k.
pub(crate) fn d(base: Base, l: u64, n: u64, k: u64) -> Result<Definition> {
    ensure!(is_prime(&l.into()), "l must be a prime");
    ensure!(l != base.p, "l and p must be different");
    check_degree(l - 1, n)?;
    let next = |&power: &u64| (power != 1).then(|| power * (base.p % l) % l);
    let order = std::iter::successors(Some(base.p % l), next).count() as u64;
    let predicted = predict_depth_one(base, (l - 1) / order, order, n, k)?;
    let terms: Vec<_> = (0..l).map(|i| format!("x^{i}")).collect();
    let expression = format!("({})^{n} + {}^{k}", terms.join(" + "), base.uniformizer());
    Ok(Definition { base, expression, predicted })
}

/// For E_1 to E_8: the e and h of the slope, and the term added to the e-th power of the one
/// before, in which a capital stands for an earlier polynomial, from A = E_1 on.
const E_LEVELS: [(u64, u64, &str); 8] = [
    (2, 1, "p"),
    (2, 3, "(p - 1)*p^3*x"),
    (3, 2, "p^11"),
    (3, 2, "p^29*x*B"),
    (2, 1, "(p - 1)*p^42*x*A*C^2"),
    (2, 1, "p^88*x*C*D"),
    (3, 1, "p^295*B*D*E"),
    (2, 1, "(p - 1)*p^632*x*A*B^2*C^2*F"),
];

/// E_j, irreducible of depth j.
pub(crate) fn e(base: Base, j: u64) -> Result<Definition> {
    ensure!(base.is_function_field || base.p > 3, "p must be greater than 3");
    ensure!((1..=8).contains(&j), "j must be from 1 to 8");
    let (mut earlier, mut frame) = (Vec::new(), Vec::new());
    let mut expression = "x".to_string();
    for &(e, h, term) in &E_LEVELS[..j as usize] {
        let mut term = term.replace('p', &base.uniformizer());
        for (capital, polynomial) in ('A'..).zip(&earlier) {
            term = term.replace(capital, &format!("({polynomial})"));
        }
        expression = format!("({expression})^{e} + {term}");
        earlier.push(expression.clone());
        frame.push(Level { e, f: 1, h });
    }
    Ok(Definition { base, expression, predicted: predict_irreducible(base, 1, &frame) })
}

/// The rows A, A^m, B and D of the table: `count` factors φ^n + unit·p^k, coprime mod p, with φ of
/// degree f.
fn predict_depth_one(base: Base, count: u64, f: u64, n: u64, k: u64) -> Result<Prediction> {
    ensure!(n > 0 && k > 0, "n and k must be positive");
    ensure!(n.coprime_with(k), "n and k must be coprime");
    check_degree(count * f, n)?;
    let wildness = base.valuation(n);
    Ok(Prediction {
        factors: vec![Shape::of_frame(f, &[Level { e: n, f: 1, h: k }]); count as usize],
        index: count * f * (k - 1) * (n - 1) / 2,
        discriminant_valuation: wildness.map(|v| count * f * (n * v + n - 1)),
        stable_above: k + wildness.unwrap_or(0),
    })
}

fn check_degree(inner_degree: u64, n: u64) -> Result<()> {
    let limit = Limits::default().max_degree as u64;
    ensure!(inner_degree.saturating_mul(n.max(1)) <= limit, "the degree must be at most {limit}");
    Ok(())
}
