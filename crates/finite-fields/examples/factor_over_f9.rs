//! Factors x⁴ + 1 over F_9.

use finite_fields::{FiniteField, Result};

fn main() -> Result<()> {
    let f9 = FiniteField::new(3, 2)?;
    for (factor, multiplicity) in f9.polynomial([1, 0, 0, 0, 1]).factor()? {
        println!("({factor})^{multiplicity}");
    }
    Ok(())
}
