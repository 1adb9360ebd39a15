//! The field of a factor, as a base.

use padic_core::internals::{PolynomialInternals, field_with_root};
use padic_core::{Error, ErrorKind, LocalField, Options, Result};
use sfl_lift::Factor;

use super::root::roots;

/// The field that a root of `factor` generates, as a base to go on factoring over.
///
/// Its new generator, called `name`, is a root of [`Factor::poly`] with the digits that that has.
/// Hensel's lemma proves that the true factor has a root in the same field. A factor of degree 1 gives
/// its base again, with the new name for a constant.
///
/// ```
/// let f = sfl_lift::LocalField::padic(2)?.parse("x^3 - 2")?;
/// let field = local_extensions::field_of(&sfl_lift::factor(&f, 10)?.factors()[0], "r")?;
/// let again = sfl_lift::factor(&field.parse("x^3 - 2")?, 10)?;
/// let shapes: Vec<_> = again.factors().iter().map(|g| (g.degree(), g.f())).collect();
/// assert_eq!(shapes, [(1, 1), (2, 2)]);
/// # Ok::<(), sfl_lift::Error>(())
/// ```
///
/// # Errors
/// `Precision` if the factor has too few digits to determine its field. An inseparable factor never
/// has enough: give its exact polynomial to [`base_field`](crate::base_field). `Invalid` if `name` is
/// no name or is taken, and `Limit` past [`Limits::max_field_degree`](padic_core::Limits).
pub fn field_of(factor: &Factor, name: &str) -> Result<LocalField> {
    field_of_with(factor, name, &Options::new())
}

/// [`field_of`] under the given limits and cancellation.
pub fn field_of_with(factor: &Factor, name: &str, options: &Options) -> Result<LocalField> {
    let too_few = || {
        let message = format!(
            "{} digits of the factor do not determine its field; factor to a higher precision",
            factor.precision()
        );
        Error::new(ErrorKind::Precision, message)
    };
    // The name is tried on its own, so that what is refused afterwards is the polynomial.
    let (g, base) = (factor.poly(), factor.poly().field());
    field_with_root(&base.polynomial([0, 1]), name, roots, options)?;
    let field = field_with_root(g, name, roots, options)
        .map_err(|error| if error.kind() == ErrorKind::Invalid { too_few() } else { error })?;

    // The true factor is g + π^N·h with h integral. With v the valuation of the new field and w the
    // root, Hensel's lemma needs v(π^N) > 2·v(g'(w)). If w is not integral, the lemma applies to
    // x^n·g(1/x), whose derivative at 1/w is −g'(w)·w^(2 − n).
    let w = field.parse(name)?;
    let monic = field.generators().pop().expect("the root is a generator").polynomial().clone();
    let slope = monic.derivative()?.try_rem(&field.polynomial([0, 1]).try_sub(&w)?)?;
    let slope = slope.centre_valuation(0).ok_or_else(too_few)?;
    // The leading coefficient of g makes up for the poles of all n roots.
    let pole = w.centre_valuation(0).map_or(0, |valuation| (-valuation).max(0));
    let n = factor.degree() as i64;
    let digits = factor.precision() as i64 * (field.e() / base.e()) as i64;
    if digits > 2 * (slope + (2 * n - 2) * pole) { Ok(field) } else { Err(too_few()) }
}
