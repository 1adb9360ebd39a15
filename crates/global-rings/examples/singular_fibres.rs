//! The members of a family of curves y² = f(x) over F_101 that are singular: the values of t at
//! which f meets its derivative.

use global_rings::{FiniteField, GlobalField, Result};

fn main() -> Result<()> {
    let functions = GlobalField::rational_functions(&FiniteField::prime(101)?)?;
    let legendre = functions.parse("x*(x - 1)*(x - t)")?;
    let slope = functions.parse("3*x^2 - 2*(t + 1)*x + t")?;
    println!("y^2 = {legendre} is singular where {} = 0", legendre.resultant(&slope)?);

    let member = GlobalField::rationals().parse("x^3 - 2*x^2 + x")?;
    for (part, multiplicity) in member.squarefree_parts()? {
        println!("at t = 1, {part} divides it {multiplicity} times");
    }
    Ok(())
}
