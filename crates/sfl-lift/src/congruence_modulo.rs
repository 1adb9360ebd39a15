//! All solutions of f ≡ 0 mod m for any m: those at each prime power, and Chinese remainders.

use finite_fields::internals::{Effort, coprime_base, factor_integer, remove_factor};
use finite_rings::Watch;
use finite_rings::internals::check_limit;
use global_rings::internals::text::WrittenModulus;
use malachite::base::num::arithmetic::traits::{ModInverse, ModSub, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use padic_core::{
    Error, ErrorKind, FieldOptions, GlobalField, GlobalPolynomial, Limits, LocalField, Natural,
    Options, Result, Stage,
};

use crate::congruence::{Solutions, congruence_with};

/// A modulus is searched for primes of up to this many digits, which takes a few seconds if it fails.
const SEARCHED_DIGITS: u32 = 25;

/// A positive integer, with whatever is known of its factors.
#[derive(Clone, Debug)]
pub struct IntegerModulus {
    value: Natural,
    hints: Vec<Natural>,
}

impl IntegerModulus {
    /// The modulus `value`.
    pub fn new(value: impl Into<Natural>) -> Self {
        Self { value: value.into(), hints: Vec::new() }
    }

    /// Reads an expression. The factors of a product such as `10^100 * (2^61 - 1)^3` are kept, so each
    /// is factored by itself.
    ///
    /// # Errors
    /// `Parse`; `Invalid` unless it is a positive integer; or `Limit`.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self> {
        let WrittenModulus { value, factors } = WrittenModulus::parse(text, limits)?;
        Ok(Self { value, hints: factors })
    }

    /// Adds numbers whose gcds with the modulus may split it. They need not be primes or divisors.
    #[must_use]
    pub fn with_factors(mut self, factors: impl IntoIterator<Item = Natural>) -> Self {
        self.hints.extend(factors);
        self
    }

    /// The integer.
    pub fn value(&self) -> &Natural {
        &self.value
    }

    /// The primes, rising, with their exponents.
    fn prime_powers(&self, options: &Options) -> Result<Vec<(Natural, u64)>> {
        if self.value == 0u32 {
            return Err(Error::invalid("the modulus must be a positive integer"));
        }
        options.report(Stage::Primes, 0)?;
        let (mut rest, mut powers) = (self.value.clone(), Vec::new());
        for part in coprime_base([&self.value].into_iter().chain(&self.hints).cloned()) {
            let exponent = remove_factor(&mut rest, &part);
            if exponent == 0 {
                continue;
            }
            let found = factor_integer(&part, Effort::digits(SEARCHED_DIGITS), options)?;
            if let Some((hard, _)) = found.unfactored.first() {
                return Err(unfactored(hard, options.limits()));
            }
            powers.extend(found.primes.into_iter().map(|(prime, power)| (prime, power * exponent)));
        }
        powers.sort_unstable();
        Ok(powers)
    }
}

fn unfactored(hard: &Natural, limits: &Limits) -> Error {
    let (bits, advice) = (hard.significant_bits(), "write the modulus as a product of primes");
    let what = "the size in bits of a factor that may be prime";
    let message = match check_limit(what, bits, limits.max_prime_bits, "max_prime_bits") {
        Err(error) => format!("{advice}, if you can: {error}"),
        Ok(()) => {
            let digits = hard.to_string().len();
            format!("a composite factor of {digits} digits is too hard to split; {advice}")
        }
    };
    Error::new(ErrorKind::Limit, message)
}

/// The solutions of a congruence modulo an integer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModularSolutions {
    modulus: Natural,
    parts: Vec<(LocalField, u64, Solutions)>,
}

impl ModularSolutions {
    /// The modulus m.
    pub fn modulus(&self) -> &Natural {
        &self.modulus
    }

    /// The number of solutions mod m.
    pub fn count(&self) -> Natural {
        self.parts.iter().map(|(_, _, solutions)| solutions.count()).product()
    }

    /// For each prime power p^k of m, by rising p: Q_p, k, and the solutions mod p^k.
    pub fn at_primes(&self) -> impl ExactSizeIterator<Item = (&LocalField, u64, &Solutions)> {
        self.parts.iter().map(|(field, exponent, solutions)| (field, *exponent, solutions))
    }

    /// The solutions in \[0, m), rising; `None` if there are more than `most`.
    pub fn list(&self, most: usize) -> Option<Vec<Natural>> {
        match self.count() {
            count if count > most => return None,
            count if count == 0u32 => return Some(Vec::new()),
            _ => {}
        }
        // The list stays short for as long as it can.
        let mut parts: Vec<_> = self.at_primes().collect();
        parts.sort_by_cached_key(|(_, _, solutions)| solutions.count());
        let (mut found, mut modulus) = (vec![Natural::ZERO], Natural::ONE);
        for (field, exponent, solutions) in parts {
            let power = field.prime().pow(exponent);
            let inverse = (&modulus % &power).mod_inverse(&power).expect("the primes differ");
            let (residues, mut longer) = (members(solutions, field.prime(), &power), Vec::new());
            for known in found {
                let reduced = &known % &power;
                let digit =
                    |residue: &Natural| residue.mod_sub(&reduced, &power) * &inverse % &power;
                longer.extend(residues.iter().map(|residue| digit(residue) * &modulus + &known));
            }
            (found, modulus) = (longer, modulus * power);
        }
        found.sort_unstable();
        Some(found)
    }
}

/// The members of the classes that are below `bound`.
fn members(solutions: &Solutions, prime: &Natural, bound: &Natural) -> Vec<Natural> {
    let mut members = Vec::new();
    for class in solutions.classes() {
        let (step, root) = (prime.pow(class.precision()), class.least_integer());
        let all = std::iter::successors(Some(root), |member| Some(member + &step));
        members.extend(all.take_while(|member| member < bound));
    }
    members
}

/// The solutions of f ≡ 0 mod m, for f over Q with denominators prime to m.
///
/// ```
/// use sfl_lift::{GlobalField, IntegerModulus, congruence_modulo};
///
/// let f = GlobalField::rationals().parse("x^2 - 1")?;
/// let solutions = congruence_modulo(&f, &IntegerModulus::new(15u32))?;
/// assert_eq!(solutions.list(1000).unwrap(), [1u32, 4, 11, 14]);
/// # Ok::<(), sfl_lift::Error>(())
/// ```
///
/// # Errors
/// Those of [`congruence`](crate::congruence()); `Invalid` for m = 0 or another field than Q; and `Limit`
/// if m cannot be factored. The search finds most primes of up to 25 digits, and the largest prime of
/// each [known factor](IntegerModulus::with_factors) may be longer.
pub fn congruence_modulo(f: &GlobalPolynomial, m: &IntegerModulus) -> Result<ModularSolutions> {
    congruence_modulo_with(f, m, &Options::new())
}

/// [`congruence_modulo`] under the given limits, cancellation and progress callback.
pub fn congruence_modulo_with(
    f: &GlobalPolynomial,
    m: &IntegerModulus,
    options: &Options,
) -> Result<ModularSolutions> {
    if *f.field() != GlobalField::rationals() {
        return Err(Error::invalid("a congruence modulo an integer needs a polynomial over Q"));
    }
    let solve = |(prime, exponent): (Natural, u64)| {
        let at_prime = |error: Error| error.in_context(&format!("at {:.40}", prime.to_string()));
        let field =
            LocalField::new_with(&prime, &FieldOptions::new(), options).map_err(at_prime)?;
        let solutions =
            congruence_with(&field.complete(f)?, exponent, options).map_err(at_prime)?;
        Ok((field, exponent, solutions))
    };
    let parts = m.prime_powers(options)?.into_iter().map(solve).collect::<Result<_>>()?;
    Ok(ModularSolutions { modulus: m.value.clone(), parts })
}
