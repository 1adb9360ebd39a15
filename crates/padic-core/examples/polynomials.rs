//! Names a ramified extension of Q_2, and reads, combines and prints polynomials over it.

use padic_core::{FieldOptions, LocalField, Result};

fn main() -> Result<()> {
    let field = LocalField::new(2, &FieldOptions::new().with_eisenstein("b^2 - 2"))?;
    let product = field.parse("(x + b)^2")?.try_mul(&field.parse("x - b/3")?)?;
    println!("{product} over {field}");
    Ok(())
}
