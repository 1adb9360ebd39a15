//! Builds the splitting field of a polynomial over Q, and prints the roots in it.

use rational_factor::{Error, GlobalField, adjoin_root, factor, roots};

fn main() -> Result<(), Error> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "x^4 - 2".into());
    let mut f = GlobalField::rationals().parse(&text)?;
    for name in ('a'..='w').filter(|letter| !text.contains(*letter)) {
        let found = factor(&f)?;
        let Some(step) = found.factors().iter().find(|factor| factor.degree() > 1) else { break };
        let step = step.poly().to_string().replace(f.variable(), &name.to_string());
        println!("{step} = 0");
        f = f.over(&adjoin_root(&f.field().parse(&step)?)?)?;
    }
    for root in roots(&f)? {
        println!("{} = {}", f.variable(), root.root());
    }
    Ok(())
}
