//! Every item of release 0.1.0, by every path and with every trait that it had, used as a program
//! would use it. Each later release adds a module; an edit to a test that exists is a broken promise.
//!
//! Results are bound with their types, so that a changed signature fails to compile.

/// Fails to compile unless each type has the traits, and is `Debug`, `Send`, `Sync` and `Unpin`.
macro_rules! implements {
    ($($type:ty),+: [$($traits:tt)*]) => {
        const _: () = {
            const fn check<T: std::fmt::Debug + Send + Sync + Unpin + $($traits)*>() {}
            $(check::<$type>();)+
        };
    };
}

/// Fails to compile unless `$here` exports the very types of `$home`.
macro_rules! reexports {
    ($here:ident from $home:ident: $($name:ident),+) => {
        $(const _: fn($here::$name) -> $home::$name = |same| same;)+
    };
}

/// The types of `padic-core` that every crate exports.
macro_rules! reexports_errors_and_integers {
    ($here:ident) => {
        reexports!($here from padic_core: Error, ErrorKind, Integer, Natural);
        const _: fn($here::Result<u8>) -> std::result::Result<u8, padic_core::Error> = |same| same;
    };
}

mod added_in_0_2;
mod of_finite_fields;
mod of_montes;
mod of_okutsu_types;
mod of_padic_core;
mod of_prime_ideals;
mod of_sfl;
mod of_sfl_lift;

use std::panic::{RefUnwindSafe, UnwindSafe};

use padic_core::{CancelToken, ErrorKind, Options, Result};

/// Can be cloned, and carried into `catch_unwind`.
trait Value: Clone + UnwindSafe + RefUnwindSafe {}
impl<T: Clone + UnwindSafe + RefUnwindSafe> Value for T {}

fn cancelled() -> Options {
    let token = CancelToken::new();
    token.cancel();
    Options::new().with_cancel_token(token)
}

fn refusal<T>(result: Result<T>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}
