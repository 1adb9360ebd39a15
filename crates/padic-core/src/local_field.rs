//! A local field as plain data, which polynomials and numbers carry. `field` makes and describes one.

use malachite::Natural;

use crate::local::{Completion, GeneratorKind};

/// Q_p, a completion of F_q(t), or a finite extension of either.
///
/// Cloning is cheap. Clones share the set-up of the field, also between threads.
///
/// ```
/// use padic_core::{FieldOptions, LocalField};
///
/// let q5 = LocalField::padic(5)?;
/// assert_eq!(q5.parse("(x + 1)^2")?, q5.polynomial([1, 2, 1]));
///
/// let laurent = LocalField::new(2, &FieldOptions::new().with_place("t"))?;
/// assert_eq!(laurent.parse("(x + t)^2")?.to_string(), "x^2 + t^2");
/// # Ok::<(), padic_core::Error>(())
/// ```
#[derive(Clone)]
pub struct LocalField {
    pub(crate) completion: Completion,
}

impl LocalField {
    /// The ring of integers, for algorithms that work [at finite precision](crate::local).
    #[inline]
    pub fn completion(&self) -> &Completion {
        &self.completion
    }

    /// The residue characteristic p.
    pub fn prime(&self) -> &Natural {
        &self.completion.global().prime
    }

    /// Whether the field is Q_p itself, with no generator.
    pub fn is_q_p(&self) -> bool {
        self.completion.global().is_integers()
    }

    /// Whether the field has characteristic p.
    pub fn is_function_field(&self) -> bool {
        self.completion.global().is_function_ring()
    }

    /// The degree over F_p of the field of constants that `unramified` gives; 1 without that.
    pub fn unramified_degree(&self) -> usize {
        let global = self.completion.global();
        let step = global.steps.first().filter(|_| global.kinds[0] == GeneratorKind::Unramified);
        step.map_or(global.scalars.constants_degree(), |step| step.degree())
    }
}

/// The same field for one job or thread, with its own reference count and large quotients.
pub fn forked(field: &LocalField) -> LocalField {
    LocalField { completion: field.completion.fork() }
}

impl PartialEq for LocalField {
    fn eq(&self, other: &Self) -> bool {
        self.completion.global() == other.completion.global()
    }
}

impl Eq for LocalField {}
