//! How a user names a field.

use crate::text::{USUAL_VARIABLES, Usage};

/// The default letters of the generator of F_q or Q_q, of a root of the Eisenstein polynomial, of
/// the variable of the place, and of the generator of an extension.
pub(super) const UNRAMIFIED: &str = "a";
pub(super) const EISENSTEIN: &str = "b";
pub(super) const PLACE: &str = "t";
pub(super) const EXTENSION: &str = "w";

/// What systems and people call the place 1/t.
const INFINITY: [&str; 7] = ["infinity", "infty", "\\infty", "inf", "oo", "+oo", "∞"];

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

    /// Takes the completion of F_q(t) at a monic irreducible polynomial in `t`, or at `1/t`, which
    /// may be written `infinity`. That is then π.
    #[must_use]
    pub fn with_place(self, place: impl Into<String>) -> Self {
        let place = place.into();
        let is_infinite = INFINITY.iter().any(|name| name.eq_ignore_ascii_case(place.trim()));
        Self { place: Some(if is_infinite { format!("1/{PLACE}") } else { place }), ..self }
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
    /// It may also be the generators of that prime, as in `(5, w + 2)`.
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
        if self.variable.is_some() {
            return self;
        }
        match Naming::of(&self).variable_for(text) {
            Some(name) if name != "x" => self.with_variable(name),
            _ => self,
        }
    }
}

/// The name that a defining polynomial gives its generator.
struct Written {
    name: String,
    /// The letter that the generator gets if the variable takes that name.
    default: &'static str,
}

/// The names in the defining polynomials of a field, from which its variable is told.
#[derive(Default)]
struct Naming {
    generators: Vec<Written>,
    /// A name that a defining polynomial seems to use as its variable, though an earlier one took it.
    contested: Option<String>,
}

impl Naming {
    fn of(options: &FieldOptions) -> Self {
        let FieldOptions { unramified, place, eisenstein, extension, .. } = options;
        let single = [(unramified, UNRAMIFIED), (place, PLACE), (eisenstein, EISENSTEIN)];
        let single =
            single.into_iter().filter_map(|(text, default)| Some((text.as_ref()?, default)));
        let mut naming = Self::default();
        for (text, default) in single.chain(extension.iter().map(|text| (text, EXTENSION))) {
            // One before may have lost its name to the variable, and then has its default letter.
            let known: Vec<_> =
                naming.generators.iter().flat_map(|known| [&known.name, known.default]).collect();
            let used = usage(text, &known).names;
            let fresh = used.iter().find(|(name, _)| !known.contains(&name.as_str()));
            // A step of degree 1 adds nothing, so it is hardly what its author meant.
            let is_idle = |(_, degree): &&(String, u64)| *degree == 1 && default != PLACE;
            let rival = fresh.filter(is_idle).and_then(|fresh| naming.rival_of(fresh, &used));
            let name = fresh.or(used.first()).map_or(default, |(name, _)| name).into();
            naming.contested = naming.contested.or(rival);
            naming.generators.push(Written { name, default });
        }
        naming
    }

    /// The generators whose written name is not their default letter. Only those can be renamed.
    fn renamable(&self) -> impl DoubleEndedIterator<Item = &Written> {
        self.generators.iter().filter(|generator| generator.name != generator.default)
    }

    /// The name that the variable must have for `text` to be read as its author meant, or `None` if
    /// x will do. A generator that was written with that name gets its default letter.
    fn variable_for(&self, text: &str) -> Option<String> {
        self.renamable().next()?;
        if self.contested.is_some() {
            return self.contested.clone();
        }
        let written: Vec<_> = self.generators.iter().map(|known| known.name.as_str()).collect();
        let Usage { names: used, is_list } = usage(text, &written);
        let is_used = |name: &str| used.iter().any(|(known, _)| known == name);

        // A name that no generator can have is the variable, unless it has a rival.
        let may_be_generator = |name: &str| {
            let letter = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let may_yield = |name: &str| is_used(name) && USUAL_VARIABLES.contains(&name);
            written.contains(&name)
                || self.renamable().any(|known| known.default == letter && may_yield(&known.name))
        };
        if let Some(free) = used.iter().find(|(name, _)| !may_be_generator(name)) {
            let frees_x = || written.contains(&"x").then(|| free.0.clone());
            return self.rival_of(free, &used).or_else(frees_x);
        }
        // The entries of a list are constants, so an x among them is a generator.
        if is_list {
            let unwritten = USUAL_VARIABLES.into_iter().find(|name| !written.contains(name));
            return unwritten.filter(|_| is_used("x")).map(String::from);
        }
        // Otherwise a written name is the variable: the most usual, or else the last.
        let candidates = || self.renamable().map(|known| &known.name).filter(|name| is_used(name));
        let usual =
            USUAL_VARIABLES.iter().find_map(|usual| candidates().find(|name| name == usual));
        usual.or_else(|| candidates().next_back()).cloned()
    }

    /// A generator's name that looks more like the variable of a text than the `free` name does.
    ///
    /// The LMFDB prints a tower as x² + 2x + 2 and x⁴ + 3t + 3, where t is a root of the first. Taking
    /// x as the variable gets that refused for its unknown t, and not read as linear in t.
    fn rival_of(&self, (free, degree): &(String, u64), used: &[(String, u64)]) -> Option<String> {
        let is_rival = |known: &&Written| {
            let Some((_, own_degree)) = used.iter().find(|(name, _)| *name == known.name) else {
                return false;
            };
            let is_algebraic = known.default != PLACE;
            *own_degree > 1
                && match free.as_str() {
                    // GAP and Sage call the generator of a finite field z.
                    "z" => is_algebraic && *degree == 1,
                    usual if USUAL_VARIABLES.contains(&usual) => false,
                    _ => *degree == 1 || is_algebraic && own_degree >= degree,
                }
        };
        // z and T are as usual for a generator as for the variable.
        let mut usual =
            self.renamable().filter(|known| matches!(&*known.name, "x" | "y" | "X" | "Y"));
        usual.find(is_rival).map(|known| known.name.clone())
    }
}

/// How `text` uses names, but for `p` beside another name, which is the prime.
fn usage(text: &str, generators: &[&str]) -> Usage {
    let mut usage = Usage::of(text, generators);
    if usage.names.len() > 1 {
        usage.names.retain(|(name, _)| name != "p");
    }
    usage
}

/// The steps of `extension` and the variable, unless the options have a key that needs a prime.
pub fn number_field_texts(options: &FieldOptions) -> Option<(&[String], &str)> {
    let FieldOptions { unramified, eisenstein, place, extension, at, variable } = options;
    let is_global = [unramified, eisenstein, place, at].iter().all(|key| key.is_none());
    is_global.then(|| (&extension[..], variable.as_deref().unwrap_or("x")))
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
