//! Builds the splitting field of a polynomial over Q_2, by adjoining a root of one factor after another.

use local_extensions::field_of;
use local_extensions::sfl_lift::{LocalField, Result, factor, roots};

fn main() -> Result<()> {
    let text = "x^4 + 2*x + 2";
    let mut field = LocalField::padic(2)?;
    for name in ["r", "s", "u"] {
        // The precision counts powers of the field's own uniformizer.
        let answer = factor(&field.parse(text)?, 10 * field.e() as u64)?;
        let degrees: Vec<_> = answer.factors().iter().map(|g| g.degree()).collect();
        println!("over {field} the factors have the degrees {degrees:?}");
        if let Some(nonlinear) = answer.factors().iter().find(|g| g.degree() > 1) {
            field = field_of(nonlinear, name)?;
        }
    }
    let roots = roots(&field.parse(text)?, 6)?;
    println!("{field}, with e = {} and f = {}, has {} roots:", field.e(), field.f(), roots.len());
    for root in roots {
        println!("  {}", root.root());
    }
    Ok(())
}
