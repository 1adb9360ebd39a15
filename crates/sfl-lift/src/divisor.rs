//! Factors that need not be irreducible: those of the sides of the Newton polygon, and that of Hensel's
//! lemma. Each is a leaf of a tree that stops early.

use finite_rings::internals::interruptible;
use montes::internals::{Plan, Radii};
use okutsu_types::Fraction;
use okutsu_types::internals::Digits;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Primitive;
use padic_core::{Error, ErrorKind, Options, Polynomial, Result};

use crate::factorization::{Factor, Reduced};
use crate::leaves::Target;
use crate::reading::{Reading, check_job, read_planned};

/// A true factor over the local field, in the form of a [`Factor`], that need not be irreducible.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Divisor {
    reduced: Reduced,
    slope: Option<Fraction>,
}

impl Divisor {
    /// The product of some leaves that have one slope and one precision, each to its multiplicity.
    fn of_leaves(leaves: &[Factor], options: &Options) -> Result<Self> {
        let (first, slope) = (&leaves[0].reduced, leaves[0].slope());
        if leaves.len() == 1 && leaves[0].multiplicity() == 1 {
            return Ok(Self { reduced: first.clone(), slope });
        }
        let (mut degree, mut lead_valuation) = (0, Digits::ZERO);
        for leaf in leaves {
            degree += leaf.degree() * leaf.multiplicity();
            lead_valuation += leaf.reduced.lead_valuation * leaf.multiplicity() as i64;
        }
        let (completion, precision) = (first.poly.completion(), first.precision);
        let (ring, global) = (completion.at(precision.count()), completion.global());
        let power = |leaf: &Factor| {
            ring.pow(&ring.import(leaf.poly().numerator()), leaf.multiplicity() as u64)
        };
        let mut coefficients = match slope {
            // Only x is repeated and has no slope.
            None => Vec::new(),
            Some(_) => interruptible(options, || {
                ring.export(&ring.product(&leaves.iter().map(power).collect::<Vec<_>>()))
            })?,
        };
        coefficients.resize(degree, Default::default());
        coefficients.push(global.pow(&global.uniformizer(), lead_valuation.count()));
        let poly = first.poly.with_coefficients(coefficients);
        Ok(Self { reduced: Reduced { poly, precision, lead_valuation }, slope })
    }

    /// The factor: primitive, led by an exact power of π, and with every other digit right.
    pub fn poly(&self) -> &Polynomial {
        &self.reduced.poly
    }

    /// The factor with an O(π^precision) in each coefficient but the leading one.
    pub fn poly_with_precision(&self) -> Polynomial {
        self.reduced.with_precision()
    }

    /// The valuation of all its roots. `None` for a power of x, if inexact input leaves it open, and for
    /// a [`hensel_factor`] of degree above 1 that has a root of positive valuation.
    pub fn slope(&self) -> Option<Fraction> {
        self.slope
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.reduced.poly.degree()
    }

    /// The number of digits given: the number asked for, unless inexact input determines fewer.
    pub fn precision(&self) -> u64 {
        self.reduced.precision.count()
    }
}

/// For each valuation that a root of `f` has, the factor with all those roots, by rising valuation.
///
/// No residual polynomial is factored, so inexact input need only decide its Newton polygon, and a
/// digit of each factor.
///
/// ```
/// let f = sfl_lift::LocalField::padic(5)?.parse("(x - 3)^2*(x^2 - 5) + O(5^8)")?;
/// let unit_roots = &sfl_lift::slopes(&f, 2)?[0];
/// assert_eq!(unit_roots.poly().to_string(), "x^2 + 19*x + 9");
/// # Ok::<(), sfl_lift::Error>(())
/// ```
///
/// # Errors
/// As for [`factor`](crate::factor()).
pub fn slopes(f: &Polynomial, precision: u64) -> Result<Vec<Divisor>> {
    slopes_with(f, precision, &Options::new())
}

/// [`slopes`] under the given limits, cancellation and progress callback.
pub fn slopes_with(f: &Polynomial, precision: u64, options: &Options) -> Result<Vec<Divisor>> {
    check_job(f, precision, options)?;
    let target = Target { has_clusters: !f.is_exact(), ..Target::new(precision) };
    let Reading { mut factors, undecided, .. } =
        read_planned(f, Plan::default().by_sides(), target, options)?;
    // The squarefree parts of exact input may share a slope.
    factors.sort_by_key(Factor::slope);
    let runs = factors.chunk_by(|a, b| a.slope().is_some() && a.slope() == b.slope());
    let mut sides = runs.map(|run| Divisor::of_leaves(run, options)).collect::<Result<Vec<_>>>()?;
    for cluster in undecided {
        if cluster.slope.is_none() {
            f.newton_polygon()?;
            let message = format!(
                "the input determines no digit of a factor of degree {}; give more digits",
                cluster.degree()
            );
            return Err(Error::new(ErrorKind::Precision, message));
        }
        sides.push(Divisor { reduced: cluster.reduced, slope: cluster.slope });
    }
    sides.sort_by_key(|side| (side.slope.is_none(), side.slope));
    Ok(sides)
}

/// The monic factor of `f` that is `g` mod π, by Hensel's lemma. Unlike a
/// [`HenselLift`](crate::HenselLift) it takes any `f`, and does not lift the cofactor.
///
/// ```
/// let q5 = sfl_lift::LocalField::padic(5)?;
/// let lifted = sfl_lift::hensel_factor(&q5.parse("(x^2 + 5)*(5*x^2 + x + 1)")?, &q5.parse("x^2")?, 9)?;
/// assert_eq!(lifted.poly().to_string(), "x^2 + 5");
/// # Ok::<(), sfl_lift::Error>(())
/// ```
///
/// # Errors
/// As for [`factor`](crate::factor()), and `Invalid` unless `g` is monic and integral, divides the
/// primitive part of `f` mod π, and is prime to its cofactor there.
pub fn hensel_factor(f: &Polynomial, g: &Polynomial, precision: u64) -> Result<Divisor> {
    hensel_factor_with(f, g, precision, &Options::new())
}

/// [`hensel_factor`] under the given limits, cancellation and progress callback.
pub fn hensel_factor_with(
    f: &Polynomial,
    g: &Polynomial,
    precision: u64,
    options: &Options,
) -> Result<Divisor> {
    check_job(f, precision, options)?;
    f.check_same_field(g)?;
    let is_known = |i| g.coefficient_precision(i).is_none_or(|digits| digits > 0);
    let has_centre = f.numerator().iter().any(|c| !c.is_zero());
    if !has_centre
        || !f.is_exact() && Radii::new(f, 0).least() <= Digits::ZERO
        || !(0..=g.degree()).all(is_known)
    {
        let message = "the input does not determine the polynomials mod π; give more digits";
        return Err(Error::new(ErrorKind::Precision, message));
    }
    let (completion, ring) = (f.completion(), f.completion().at(1));
    let (field, psi) =
        (completion.residue_field(), completion.residue(&g.centre().monic_at(&ring)?));
    let reduction = completion.residue(&Primitive::new(completion, f.numerator()).at(&ring));
    let (cofactor, remainder) = field.div_rem(&reduction, &psi);
    if psi.degree() == 0 || !remainder.is_zero() {
        return Err(Error::invalid("the approximation is no factor of the polynomial mod π"));
    }
    if field.invert_mod(&cofactor, &psi).is_none() {
        return Err(Error::invalid(
            "the approximation shares a factor with its cofactor mod π; give the whole power of that",
        ));
    }
    let plan = Plan::default().in_coprime_block(psi);
    let leaves = read_planned(f, plan, Target::new(precision), options)?.factors;
    Divisor::of_leaves(&leaves, options)
}
