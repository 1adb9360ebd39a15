//! Any field as a base: the completion of a tower of polynomials at a prime, or the field of a factor.
//!
//! `padic-core` does the arithmetic of such a field. It needs the local factors of the defining
//! polynomials, which Montes' algorithm supplies here.

mod field_of;
mod root;

pub use field_of::{field_of, field_of_with};
use padic_core::internals::{field_with_extensions, field_with_root};
use padic_core::{FieldOptions, Integer, LocalField, Options, Result};
use root::roots;

/// The field of residue characteristic p that `field` describes. Unlike [`LocalField::new`] it takes
/// [`FieldOptions::with_extension`] too: any number field or function field, completed at a prime.
///
/// Polynomials over it are read and printed in its own generators, and a precision counts powers of
/// that prime. Make the field once and clone it: the clones share its set-up.
///
/// ```
/// use padic_core::FieldOptions;
///
/// // Q_2(i), where (1 + i)^2 generates (2).
/// let field = local_extensions::base_field(2, &FieldOptions::new().with_extension("i^2 + 1"))?;
/// assert_eq!((field.e(), field.uniformizer().to_string()), (2, "i + 1".into()));
/// let roots = sfl_lift::roots(&field.parse("x^2 + 1")?, 8)?;
/// assert_eq!(roots[0].root().to_string(), "i");
/// assert_eq!(roots[1].root().to_string(), "15*i");
/// # Ok::<(), padic_core::Error>(())
/// ```
///
/// # Errors
/// `Parse` or `Invalid` if p or a defining polynomial is not what [`FieldOptions`] asks for. If
/// several primes lie above p and `at` does not single one out, the message lists them.
pub fn base_field(p: impl Into<Integer>, field: &FieldOptions) -> Result<LocalField> {
    base_field_with(p, field, &Options::new())
}

/// [`base_field`] under the given limits and cancellation. They hold for this call only.
pub fn base_field_with(
    p: impl Into<Integer>,
    field: &FieldOptions,
    options: &Options,
) -> Result<LocalField> {
    field_with_extensions(p.into(), field, roots, options)
}

/// `base` with a root of a polynomial that is irreducible over it, named by its variable.
pub(crate) fn extended(
    base: &LocalField,
    polynomial: &str,
    options: &Options,
) -> Result<LocalField> {
    let f = base.parse_with(polynomial, options.limits())?;
    field_with_root(&f, f.variable(), roots, options)
}
