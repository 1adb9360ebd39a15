//! What a reader knows beforehand.

/// What a reader must know of the batch to tell what a file holds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Expected {
    /// The generators of the default field, which may stand in a list of coefficients.
    pub(crate) generators: Vec<String>,
    /// Whether the default field is defined in x, which may then name its generator.
    pub(crate) x_may_be_generator: bool,
    /// The column of a table that holds the polynomials, if the user named it.
    pub(crate) column: Option<String>,
    pub(crate) has_prime: bool,
}
