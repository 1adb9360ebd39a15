//! Building types: level by level, or from prescribed invariants.

use finite_fields::FieldPolynomial;
use finite_fields::internals::{Raw, is_irreducible, random_irreducible};
use finite_rings::internals::{SplitMix, check_field_degree};
use padic_core::internals::PolynomialInternals;
use padic_core::local::Truncation;
use padic_core::{Error, Limits, LocalField, Options, Polynomial, Result};

use crate::chain::{Chain, CompletionInDigits, Height, Key, Slope, Value};
use crate::okutsu_type::{Type, wrap_chain};

/// The numbers of one level: its slope is −h/e and its residual polynomial has degree f.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LevelShape {
    e: usize,
    f: usize,
    h: u64,
}

impl LevelShape {
    /// A level with these numbers, which must be positive with h prime to e.
    pub fn new(e: usize, f: usize, h: u64) -> Self {
        Self { e, f, h }
    }

    /// The level's γ above `chain`, and a ring that holds its representative.
    fn above(self, chain: &Chain) -> Result<(Slope, Truncation)> {
        let Self { e, f, h } = self;
        let limits = Limits::default();
        let degree = chain.degree().saturating_mul(e).saturating_mul(f);
        // This first check keeps the products below within range.
        chain.completion().check_size(
            h / (e as u64).saturating_mul(chain.ramification() as u64).max(1) + 1,
            degree,
            &limits,
        )?;
        if e == 0 || f == 0 || h == 0 || Slope::new(Value(h as i64), e as i64).e != e as i64 {
            return Err(Error::invalid(format!(
                "a level needs positive e, f and h with h prime to e, not e = {e}, f = {f}, h = {h}"
            )));
        }
        let slope = Slope { value: chain.key_value() * e as i64 + Height(h as i64), e: e as i64 };
        let precision = chain.grading().past(slope.value * f as i64);
        Ok((slope, chain.completion().checked_ring(precision, degree, &Options::new())?))
    }
}

impl Type {
    /// The type of order 0 whose ψ_0 is the reduction of `phi`.
    ///
    /// # Errors
    /// `Invalid` unless `phi` is monic, integral and irreducible mod π.
    pub fn new(phi: &Polynomial) -> Result<Self> {
        let completion = phi.completion();
        let psi = completion.residue(&phi.monic_at(&completion.at(1))?);
        if !is_irreducible(&completion.residue_field(), &psi, &Options::new())? {
            return Err(Error::invalid(
                "a type starts from a polynomial that is irreducible modulo the uniformizer",
            ));
        }
        Ok(wrap_chain(&Chain::order_zero(completion, psi), phi))
    }

    /// The type with one more level (`phi`, −h/e, `psi`). If this type's last level has e·f = 1, it
    /// is refined: the new level replaces it, so the result is always optimal.
    ///
    /// The level keeps only the digits of `phi` that bear on its representatives.
    ///
    /// # Errors
    /// `Invalid` unless `phi` is a representative, h is prime to e, and `psi` is monic and
    /// irreducible over the [`residue_field`](Self::residue_field) and is not y.
    pub fn extend(
        &self,
        phi: &Polynomial,
        h: u64,
        e: usize,
        psi: &FieldPolynomial,
    ) -> Result<Self> {
        if !self.is_representative(phi)? {
            return Err(Error::invalid("phi must be a representative of the type"));
        }
        let raw = psi.raw();
        if *psi.field() != self.residue_field()
            || !raw.is_monic()
            || raw.low_zeros() > 0
            || !psi.is_irreducible()
        {
            return Err(Error::invalid(
                "psi must be monic and irreducible over the residue field of the type, and not y",
            ));
        }
        let (slope, ring) = LevelShape::new(e, psi.degree(), h).above(&self.chain)?;
        let key = Key::new(&ring, phi.monic_at(&ring)?);
        Ok(wrap_chain(
            &self.chain.strongly_optimal().augmented(key, slope, raw.clone()),
            &self.zero,
        ))
    }

    /// A strongly optimal type with deg ψ_0 = `f0` and the given levels. `seed` picks the ψ_i. Its
    /// [`representative`](Self::representative) is an irreducible polynomial with these invariants.
    ///
    /// ```
    /// use okutsu_types::{LevelShape, LocalField, Type};
    ///
    /// let shapes = [LevelShape::new(2, 1, 3), LevelShape::new(1, 3, 2)];
    /// let t = Type::with_invariants(&LocalField::padic(2)?, 1, &shapes, 0)?;
    /// assert_eq!(t.representative().degree(), 6);
    /// assert_eq!(t.invariants().width(), [2, 2]);
    /// # Ok::<(), okutsu_types::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Invalid` if `f0` is 0, or a level has e·f = 1 or h not prime to e; `Limit` past the default
    /// limits.
    pub fn with_invariants(
        field: &LocalField,
        f0: usize,
        levels: &[LevelShape],
        seed: u64,
    ) -> Result<Self> {
        if f0 == 0 || levels.iter().any(|level| level.e == 1 && level.f == 1) {
            return Err(Error::invalid("f0 must be positive, and every level needs e·f > 1"));
        }
        let (zero, options, random) =
            (field.polynomial([0]), Options::new(), &mut SplitMix::new(seed));
        let completion = zero.completion();
        let residue_degree = levels.iter().fold(f0, |degree, level| degree.saturating_mul(level.f));
        check_field_degree(residue_degree, options.limits())?;
        let mut chain = Chain::order_zero(
            completion,
            random_irreducible(&completion.residue_field(), f0, random, &options)?,
        );
        for level in levels {
            let (slope, _) = level.above(&chain)?;
            chain = chain.augmented(
                chain.representative(),
                slope,
                random_irreducible(chain.field(), level.f, random, &options)?,
            );
        }
        Ok(wrap_chain(&chain, &zero))
    }
}
