//! Factors an integer polynomial over Q_5, to ten digits.

use sfl_lift::{LocalField, Result, factor};

fn main() -> Result<()> {
    let f = LocalField::padic(5)?.parse("x^4 - 2*x^2 + 12*x - 7")?;
    for g in factor(&f, 10)?.factors() {
        println!("{}  (e = {}, f = {})", g.poly(), g.e(), g.f());
    }
    Ok(())
}
