//! Finds the depth and width of each factor over Q_5, without lifting any.

use montes::{LocalField, Result, approximations};

fn main() -> Result<()> {
    let f = LocalField::padic(5)?.parse("((x^2 + 5)^2 + 500*x)*(x^3 + 5^7) + 5^30")?;
    for factor in approximations(&f)?.factors() {
        let invariants = factor.invariants();
        let (degree, depth, width) = (invariants.degree(), invariants.depth(), invariants.width());
        println!("degree {degree}, depth {depth}, width {width:?}");
    }
    Ok(())
}
