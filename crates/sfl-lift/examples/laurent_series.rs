//! Factors a polynomial over F_2((t)), modulo t^10.

use sfl_lift::{FieldOptions, LocalField, Result, factor};

fn main() -> Result<()> {
    let laurent = LocalField::new(2, &FieldOptions::new().with_place("t"))?;
    for g in factor(&laurent.parse("x^4 + x^2 + t*x + t")?, 10)?.factors() {
        println!("{}", g.poly());
    }
    Ok(())
}
