//! Factors ten thousand cubics over Q_7 in parallel, and counts those that split.

use sfl_lift::{LocalField, Result, factor_many};

fn main() -> Result<()> {
    let q7 = LocalField::padic(7)?;
    let cubics: Vec<_> = (0..10_000).map(|n| q7.polynomial([n % 100 + 1, n / 100, 0, 1])).collect();
    let answers = factor_many(&cubics, 20).into_iter().collect::<Result<Vec<_>>>()?;
    let split = answers.iter().filter(|answer| answer.factors().len() == 3).count();
    println!("{split} of {} have three roots", answers.len());
    Ok(())
}
