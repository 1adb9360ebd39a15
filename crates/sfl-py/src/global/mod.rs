//! Number fields and function fields as objects. An element of Q or F_q(t) is passed as one of the
//! field, and each object computes under the limits that its field was made with.

mod divisors;
mod elements;
mod fields;
mod ideals;
mod primes;

use pyo3::prelude::*;
use sfl::Options;

use crate::bounds::Bounds;

pub(crate) fn add_classes(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<divisors::GlobalDivisor>()?;
    module.add_class::<elements::GlobalElement>()?;
    module.add_class::<fields::GlobalField>()?;
    module.add_class::<fields::GlobalOrder>()?;
    module.add_class::<ideals::GlobalIdeal>()?;
    module.add_class::<primes::GlobalPrime>()
}

/// A value of `global_fields` with its limits.
struct Held<T> {
    value: T,
    bounds: Bounds,
}

impl<T: Clone + Send + Sync + 'static> Held<T> {
    /// Another value under the same limits.
    fn hold<U>(&self, value: U) -> Held<U> {
        Held { value, bounds: self.bounds }
    }

    /// [`Bounds::run`] on the value.
    fn read<U: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl Fn(&T, &Options) -> sfl::Result<U> + Send + Sync + 'static,
    ) -> PyResult<U> {
        let value = self.value.clone();
        self.bounds.run(py, move |options| work(&value, options))
    }

    /// [`read`](Self::read), for a result that becomes an object.
    fn map<U: Send + 'static, Object: From<Held<U>>>(
        &self,
        py: Python<'_>,
        work: impl Fn(&T, &Options) -> sfl::Result<U> + Send + Sync + 'static,
    ) -> PyResult<Object> {
        Ok(self.object(self.read(py, work)?))
    }

    /// [`map`](Self::map) for a list.
    fn list<U: Send + 'static, Object: From<Held<U>>>(
        &self,
        py: Python<'_>,
        work: impl Fn(&T, &Options) -> sfl::Result<Vec<U>> + Send + Sync + 'static,
    ) -> PyResult<Vec<Object>> {
        Ok(self.read(py, work)?.into_iter().map(|value| self.object(value)).collect())
    }

    fn object<U, Object: From<Held<U>>>(&self, value: U) -> Object {
        self.hold(value).into()
    }
}

/// Declares the Python class for a type of `global_fields`.
macro_rules! class {
    ($name:ident, $value:ty) => {
        #[pyclass(frozen)]
        pub(super) struct $name(pub(super) super::Held<$value>);

        impl From<super::Held<$value>> for $name {
            fn from(held: super::Held<$value>) -> Self {
                Self(held)
            }
        }
    };
}
use class;
