//! What differs between the systems.

use super::setting::Setting;

/// How one system writes things, in the fixed letters of a [`Setting`].
pub(super) trait Dialect {
    /// Statements that define the field, its generators and the variable.
    fn preamble(&self, setting: &Setting) -> Vec<String>;

    /// O(π^precision), in a field that is not global.
    fn big_o(&self, setting: &Setting, precision: i64) -> String;

    /// An expression as an element of the field, or of the polynomial ring.
    fn coerce(&self, setting: &Setting, expression: &str, is_polynomial: bool) -> String;

    /// The polynomial with these coefficients, which have commas between them and the constant
    /// term first.
    fn polynomial(&self, coefficients: &str) -> String;

    /// The value of that polynomial at `point`, which is `t` or `1/t`.
    fn evaluate(&self, setting: &Setting, coefficients: &str, point: &str) -> String;

    fn assign(&self, name: &str, value: &str) -> String;

    /// The statement that names a list of values with their multiplicities.
    fn assign_pairs(&self, name: &str, pairs: &[(String, usize)]) -> String;
}
