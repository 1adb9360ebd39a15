//! Lifts one factor of x² + 1 over Q_5 to 100 digits, and goes on from there to 1000.

use sfl_lift::{Lift, LocalField, Result};

fn main() -> Result<()> {
    let q5 = LocalField::padic(5)?;
    let mut lift = Lift::new(&q5.parse("x^2 + 1")?, &q5.parse("x + 2")?)?;
    println!("{}", lift.to_precision(100)?.poly());
    println!("{}", lift.to_precision(1000)?.poly());
    Ok(())
}
