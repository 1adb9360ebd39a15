//! The Klein quartic over F_8: its genus, its rational points, and the gaps at one of them.

use global_fields::{Curve, Field, FiniteField, GlobalField, Options, Result};

fn main() -> Result<()> {
    let options = &Options::new();
    let base = GlobalField::rational_functions(&FiniteField::new(2, 3)?)?;
    let curve = Curve::new(&Field::new(&base.parse("x^3 + t^3*x + t")?, options)?)?;
    let (genus, points) = (curve.genus(options)?, curve.places(1, options)?);
    println!("genus {genus}, with {} rational points", points.len());
    for multiple in 0..=2 * genus as i64 {
        let space = curve.divisor([(points[0].clone(), multiple)])?.riemann_roch(options)?;
        let basis = Vec::from_iter(space.basis(options)?.iter().map(ToString::to_string));
        println!("L({multiple}·P) has the basis {}", basis.join(", "));
    }
    Ok(())
}
