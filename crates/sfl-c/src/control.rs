//! The limits of jobs, and the means to stop them.

use std::ffi::{c_char, c_int};

use sfl::{CancelToken, Error, Limits, Options, Result};

use crate::{OK, bytes, status};

/// The header's `sfl_control`.
#[derive(Debug, Default)]
pub struct Control {
    pub(crate) limits: Limits,
    pub(crate) token: CancelToken,
}

impl Control {
    /// The threads and signals of the process are the host's, so no pool is started in it.
    pub(crate) fn options(&self) -> Options {
        let options = Options::new().with_limits(self.limits).with_one_thread(true);
        options.with_cancel_token(self.token.clone())
    }

    /// `name` may also be spelt as the flag, which is how a JSON error names it.
    pub(crate) fn set_limit(&mut self, name: &str, value: u64) -> Result<()> {
        let (limits, size) = (&mut self.limits, usize::try_from(value).unwrap_or(usize::MAX));
        match &*name.trim_start_matches('-').replace('-', "_") {
            "max_degree" => limits.max_degree = size,
            "max_size_bits" => limits.max_size_bits = value,
            "max_expression_bits" => limits.max_expression_bits = value,
            "max_nesting" => limits.max_nesting = size,
            "max_prime_bits" => limits.max_prime_bits = value,
            "max_field_degree" => limits.max_field_degree = size,
            _ => return Err(Error::invalid(format!("there is no limit named \"{name:.40}\""))),
        }
        Ok(())
    }
}

/// A control with the default limits.
#[unsafe(no_mangle)]
pub extern "C" fn sfl_control_new() -> Box<Control> {
    Box::default()
}

/// Sets a limit.
///
/// # Safety
/// `name` is null or a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sfl_set_limit(
    control: Option<&mut Control>,
    name: *const c_char,
    value: u64,
) -> c_int {
    // SAFETY: the caller vouches for the string.
    let name = String::from_utf8_lossy(unsafe { bytes(name) }.unwrap_or_default());
    let is_set = control.is_some_and(|control| control.set_limit(&name, value).is_ok());
    if is_set { OK } else { status(sfl::ErrorKind::Invalid) }
}

/// Stops the jobs that use `control`. This is one atomic store, so a signal handler may call it.
#[unsafe(no_mangle)]
pub extern "C" fn sfl_cancel(control: Option<&Control>) {
    if let Some(control) = control {
        control.token.cancel();
    }
}

/// Frees a control.
#[unsafe(no_mangle)]
pub extern "C" fn sfl_control_free(control: Option<Box<Control>>) {
    drop(control);
}
