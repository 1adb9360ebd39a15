//! Builds an irreducible polynomial over Q_3 with e = 2, f = 3 and depth 2.

use okutsu_types::{LevelShape, LocalField, Result, Type};

fn main() -> Result<()> {
    // Each level is (e, f, h), with the slope −h/e.
    let levels = [LevelShape::new(2, 1, 1), LevelShape::new(1, 3, 2)];
    let t = Type::with_invariants(&LocalField::padic(3)?, 1, &levels, 0)?;
    println!("{}\nhas the type {t}\nand the index {}", t.representative(), t.invariants().index());
    Ok(())
}
