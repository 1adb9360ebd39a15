//! How a user names a field.

use crate::text;

/// The default letters of the generator of F_q or Q_q, of a root of the Eisenstein polynomial, of
/// the variable of the place, and of the generator of an extension.
pub(super) const UNRAMIFIED: &str = "a";
pub(super) const EISENSTEIN: &str = "b";
pub(super) const PLACE: &str = "t";
pub(super) const EXTENSION: &str = "w";

/// The letters that users take for the variable. Another name that a defining polynomial gives to a
/// generator keeps that meaning beside the default letter.
const USUAL_VARIABLES: [&str; 7] = ["x", "y", "z", "X", "Y", "Z", "T"];

/// Which local field of residue characteristic p is meant. The default is Q_p.
///
/// The options stack in this order: `unramified`, `place`, `eisenstein`, then each `extension`. A
/// defining polynomial may use the generators before it. Its own variable names its generator, unless
/// that is the [variable](Self::with_variable) of the polynomials over the field: then the generator
/// has the default letter, `a`, `t`, `b` or `w`.
///
/// ```
/// use padic_core::{FieldOptions, LocalField};
///
/// let options = FieldOptions::new().with_unramified_degree(2).with_eisenstein("pi^2 - 3*a");
/// let field = LocalField::new(3, &options)?;
/// assert_eq!(field.generators()[0].polynomial().to_string(), "a^2 + 2*a + 2");
/// assert_eq!(field.parse("pi^3")?.to_string(), "3*a*pi");
/// # Ok::<(), padic_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct FieldOptions {
    pub(crate) unramified: Option<String>,
    pub(crate) eisenstein: Option<String>,
    pub(crate) place: Option<String>,
    pub(crate) extension: Vec<String>,
    pub(crate) at: Option<String>,
    pub(crate) variable: Option<String>,
}

impl FieldOptions {
    /// The options for Q_p.
    pub fn new() -> Self {
        Self::default()
    }

    /// Extends the residue field to F_q by a monic integer polynomial, irreducible mod p. A number is
    /// a [degree](Self::with_unramified_degree).
    #[must_use]
    pub fn with_unramified(self, polynomial: impl Into<String>) -> Self {
        Self { unramified: Some(polynomial.into()), ..self }
    }

    /// Extends the residue field by this degree, with `finite_fields::standard_polynomial`: the Conway
    /// polynomial if the field is small enough. Degree 1 adds no generator.
    #[must_use]
    pub fn with_unramified_degree(self, degree: usize) -> Self {
        self.with_unramified(degree.to_string())
    }

    /// Adjoins a root of a monic Eisenstein polynomial with integral coefficients. That root is π.
    #[must_use]
    pub fn with_eisenstein(self, polynomial: impl Into<String>) -> Self {
        Self { eisenstein: Some(polynomial.into()), ..self }
    }

    /// Takes the completion of F_q(t) at a monic irreducible polynomial in `t`, or at `1/t`. That is
    /// then π.
    #[must_use]
    pub fn with_place(self, place: impl Into<String>) -> Self {
        Self { place: Some(place.into()), ..self }
    }

    /// Adjoins a root of any squarefree polynomial over the field so far. Each call adds a step.
    ///
    /// Completing that needs Montes' algorithm, so make the field with `local_extensions::base_field`.
    #[must_use]
    pub fn with_extension(mut self, polynomial: impl Into<String>) -> Self {
        self.extension.push(polynomial.into());
        self
    }

    /// Chooses among the primes of an extension the one at which `element` has positive valuation.
    #[must_use]
    pub fn with_at(self, element: impl Into<String>) -> Self {
        Self { at: Some(element.into()), ..self }
    }

    /// Names the variable of the polynomials over the field, which is `x` by default. That frees `x`
    /// to be a generator. A text may still use any other name for its variable.
    #[must_use]
    pub fn with_variable(self, name: impl Into<String>) -> Self {
        Self { variable: Some(name.into()), ..self }
    }

    /// Takes the [variable](Self::with_variable) from the text of a polynomial, where that decides the
    /// name of a generator.
    ///
    /// ```
    /// use padic_core::{FieldOptions, LocalField};
    ///
    /// let at_x = FieldOptions::new().with_place("x");
    /// let name = |text| LocalField::new(5, &at_x.clone().for_polynomial(text)).map(|k| k.to_string());
    /// assert_eq!(name("y^2 - x")?, "F_5(x) at x");
    /// assert_eq!(name("x^2 - t")?, "F_5(t) at t");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[must_use]
    pub fn for_polynomial(self, text: &str) -> Self {
        match self.variable.is_none().then(|| self.variable_of(text)).flatten() {
            Some(name) if name != "x" => self.with_variable(name),
            _ => self,
        }
    }

    /// The name that each defining polynomial gives its generator, with the default letter.
    fn written_names(&self) -> Vec<(String, &'static str)> {
        let single =
            [(&self.unramified, UNRAMIFIED), (&self.place, PLACE), (&self.eisenstein, EISENSTEIN)];
        let single =
            single.into_iter().filter_map(|(text, default)| Some((text.as_ref()?, default)));
        let mut written: Vec<(String, &str)> = Vec::new();
        for (text, default) in single.chain(self.extension.iter().map(|text| (text, EXTENSION))) {
            // One before may have lost its name to the variable, and then has its default letter.
            let known: Vec<_> =
                written.iter().flat_map(|(name, default)| [name, *default]).collect();
            let names = without_prime(text::names(text, &known));
            let fresh = names.iter().find(|name| !known.contains(&name.as_str()));
            let name = fresh.or(names.first()).map_or(default, String::as_str);
            written.push((name.into(), default));
        }
        written
    }

    /// The variable of `text`, if it matters.
    fn variable_of(&self, text: &str) -> Option<String> {
        let written = self.written_names();
        let own = || written.iter().filter(|(name, default)| name != default);
        own().next()?;
        let is_written = |name: &str| written.iter().any(|(known, _)| known == name);
        let generators: Vec<_> = written.iter().map(|(name, _)| name.as_str()).collect();
        let used = without_prime(text::names(text, &generators));
        let is_used = |name: &str| used.iter().any(|known| known == name);
        // If the variable is a written name, the generator goes by its default letter.
        let may_yield = |name: &str| is_used(name) && USUAL_VARIABLES.contains(&name);
        let is_default = |name: &str| {
            let letter = name.trim_end_matches(|c: char| c.is_ascii_digit());
            own().any(|(own, default)| *default == letter && may_yield(own))
        };
        if let Some(free) = used.iter().find(|name| !is_written(name) && !is_default(name)) {
            return is_written("x").then(|| free.clone());
        }
        if text.contains('[') && text.contains(',') {
            let unwritten = USUAL_VARIABLES.into_iter().find(|name| !is_written(name));
            return unwritten.filter(|_| is_used("x")).map(String::from);
        }
        let candidates = || own().map(|(name, _)| name).filter(|name| is_used(name));
        let usual =
            USUAL_VARIABLES.iter().find_map(|usual| candidates().find(|name| name == usual));
        usual.or_else(|| candidates().next_back()).cloned()
    }
}

/// The same options without `extension` and `at`.
pub fn without_extension(options: FieldOptions) -> FieldOptions {
    FieldOptions { extension: Vec::new(), at: None, ..options }
}

/// Beside another name, `p` is the prime.
pub(super) fn without_prime(mut names: Vec<String>) -> Vec<String> {
    if names.len() > 1 {
        names.retain(|name| name != "p");
    }
    names
}
