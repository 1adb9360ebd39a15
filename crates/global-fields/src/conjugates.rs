//! What the conjugates of an element share: the norm, the trace and the minimal polynomial.

use finite_rings::{Options, Result, Watch};
use global_rings::GlobalPolynomial;
use global_rings::internals::Fraction;

use crate::element::Element;
use crate::field::{Field, once};
use crate::row::Row;
use crate::scalars::{Euclidean, Scalar};

impl Field {
    /// Res(F, g).
    pub(crate) fn resultant(&self, g: &[Scalar], options: &Options) -> Result<Scalar> {
        let one = &Scalar::one();
        Ok(self.ring().resultant((self.coefficients(), one), (g, one), options)?.numerator)
    }

    /// The traces of the first n powers of a_n·θ, by Newton's identities.
    fn power_sums(&self, options: &Options) -> Result<&Vec<Scalar>> {
        once(&self.known().power_sums, || {
            let (ring, n) = (self.ring(), self.degree());
            let (mut sums, mut monic) = (vec![ring.integer(n)], Vec::new());
            let mut scale = Scalar::one();
            for k in 1..n {
                options.checkpoint()?;
                let next = ring.mul(&self.coefficients()[n - k], &scale);
                let first = ring.mul(&next, &ring.integer(-(k as i64)));
                let terms = monic.iter().zip(sums.iter().rev());
                sums.push(terms.fold(first, |sum, (c, s)| ring.scalars.sub_mul(&sum, c, s)));
                monic.push(next);
                scale = ring.mul(&scale, self.lead());
            }
            Ok(sums)
        })
    }
}

impl Element {
    /// The norm down to the base.
    pub fn norm(&self, options: &Options) -> Result<GlobalPolynomial> {
        let (field, scalars) = (self.field(), self.field().scalars());
        let denominator = scalars.mul(
            &scalars.power(field.lead(), self.polynomial().degree() as u64, options)?,
            &scalars.power(self.denominator(), field.degree() as u64, options)?,
        );
        let numerator = vec![field.resultant(self.numerator(), options)?];
        Ok(field.export(Row { numerator, denominator }))
    }

    /// The trace down to the base.
    pub fn trace(&self, options: &Options) -> Result<GlobalPolynomial> {
        let Fraction { numerator, denominator } = self.trace_fraction(options)?;
        Ok(self.field().export(Row { numerator: vec![numerator], denominator }))
    }

    fn trace_fraction(&self, options: &Options) -> Result<Fraction> {
        let (ring, lead) = (self.field().ring(), self.field().lead());
        let terms = self.numerator().iter().zip(self.field().power_sums(options)?);
        let horner = |sum, (c, s)| ring.add(&ring.mul(&sum, lead), &ring.mul(c, s));
        let scale = ring.pow(lead, self.polynomial().degree() as u64);
        let sum = terms.fold(Scalar::default(), horner);
        Ok(Fraction::new(ring, sum, &ring.mul(&scale, self.denominator())))
    }

    /// The monic minimal polynomial over the base.
    pub fn minimal_polynomial(&self, options: &Options) -> Result<GlobalPolynomial> {
        // Newton's identities are far cheaper than elimination, but divide by 2, 3, …, n.
        if self.field().is_function_field() {
            return self.first_relation(options);
        }
        Ok(self
            .characteristic_polynomial(options)?
            .squarefree_parts_with(options)?
            .swap_remove(0)
            .0)
    }

    fn characteristic_polynomial(&self, options: &Options) -> Result<GlobalPolynomial> {
        let (field, ring) = (self.field(), self.field().ring());
        let (mut power, mut traces) = (field.integer(1), Vec::new());
        let mut from_top = vec![Fraction::from(Scalar::one())];
        for k in 1..=field.degree() as i64 {
            power = power.mul(self, options)?;
            traces.push(power.trace_fraction(options)?);
            let terms = from_top.iter().zip(traces.iter().rev()).map(|(c, s)| c.mul(s, ring));
            let sum = terms.fold(Fraction::from(Scalar::default()), |a, b| a.add(&b, ring));
            from_top.push(sum.mul(&Fraction::new(ring, Scalar::one(), &ring.integer(-k)), ring));
        }
        let scalars = field.scalars();
        let common =
            from_top.iter().fold(Scalar::one(), |lcm, c| scalars.lcm(&lcm, &c.denominator));
        let cleared =
            |c: &Fraction| ring.mul(&c.numerator, &scalars.exact(&common, &c.denominator));
        Ok(field.export(Row::whole(from_top.iter().rev().map(cleared).collect())))
    }

    /// The first linear relation among the powers, by Bareiss's elimination. Each row has the
    /// numerator of a power, and then the combination of powers that it has become.
    fn first_relation(&self, options: &Options) -> Result<GlobalPolynomial> {
        let (field, scalars, n) = (self.field(), self.field().scalars(), self.field().degree());
        let (mut power, mut pivots) = (field.integer(1), Vec::<(usize, Vec<Scalar>)>::new());
        loop {
            let mut row = power.numerator().to_vec();
            row.resize(2 * n + 1, Scalar::default());
            row[n + pivots.len()] = power.denominator().clone();
            let mut previous = &Scalar::one();
            for (column, pivot) in &pivots {
                options.checkpoint()?;
                let factor = row[*column].clone();
                for (entry, above) in row.iter_mut().zip(pivot) {
                    let minor =
                        scalars.sub_mul(&scalars.mul(entry, &pivot[*column]), &factor, above);
                    *entry = scalars.exact(&minor, previous);
                }
                previous = &pivot[*column];
            }
            let Some(column) = row[..n].iter().position(|entry| !entry.is_zero()) else {
                let denominator = row[n + pivots.len()].clone();
                return Ok(field.export(Row { numerator: row.split_off(n), denominator }));
            };
            pivots.push((column, row));
            power = power.mul(self, options)?;
        }
    }
}
