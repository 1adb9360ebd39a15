//! Splits 2 in Dedekind's cubic field, where no factorization mod 2 can show the primes.

use prime_ideals::{LocalField, Result, decompose};

fn main() -> Result<()> {
    let q2 = LocalField::padic(2)?;
    let above = decompose(&q2.parse("x^3 - x^2 - 2*x - 8")?)?;
    let (theta, one) = (q2.parse("x")?, q2.parse("1")?);
    for prime in above.primes() {
        let (generator, valuation) = (prime.generator()?, prime.valuation(&theta)?);
        println!("(2, {generator}): e = {}, f = {}, v(x) = {valuation:?}", prime.e(), prime.f());
    }
    println!("index {}, discriminant {:?}", above.index(), above.discriminant_valuation()?);
    for element in above.integral_basis()? {
        println!("basis: {element}");
    }

    // An integer that is x modulo the fifth power of one prime, and 1 modulo the next.
    let (p, q) = (&above.primes()[0], &above.primes()[1]);
    let alpha = above.chinese_remainder(&[(p, &theta, 5), (q, &one, 1)])?;
    println!("{alpha} has the residues {} and {}", p.residue(&alpha)?, q.residue(&alpha)?);
    Ok(())
}
