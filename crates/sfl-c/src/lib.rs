//! The C library of `sfl`, which factors polynomials over local fields.
//!
//! `include/sfl.h` declares and documents the functions for C. Those for `sfl.gp` are private to
//! that file. From Rust, use the crate `sfl`.

#![allow(unsafe_code, reason = "this is the C boundary")]

mod control;
#[cfg(unix)]
mod gp;

use std::ffi::{CStr, CString, c_char, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind};

use sfl::ErrorKind;
use sfl::internals::Notation;

pub use control::{Control, sfl_cancel, sfl_control_free, sfl_control_new, sfl_set_limit};

const OK: c_int = 0;

/// The constant of the header.
fn status(kind: ErrorKind) -> c_int {
    match kind {
        ErrorKind::Parse => 1,
        ErrorKind::Invalid => 2,
        ErrorKind::Limit => 3,
        ErrorKind::Precision => 4,
        ErrorKind::Timeout => 5,
        ErrorKind::Cancelled => 6,
        _ => 7,
    }
}

/// Runs a job, and returns how it ended.
///
/// # Safety
/// Each pointer is null or valid: `job` a string, `control` from [`sfl_control_new`], and `answer` a
/// place to write to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sfl_run(
    job: *const c_char,
    notation: c_int,
    control: *const Control,
    answer: *mut *mut c_char,
) -> c_int {
    // SAFETY: the caller vouches for both pointers.
    let (job, control) = unsafe { (bytes(job), control.as_ref()) };
    let notation =
        usize::try_from(notation).ok().and_then(|i| [Notation::Json, Notation::Gp].get(i));
    let run = || {
        let (Some(job), Some(notation)) = (job, notation) else {
            return (status(ErrorKind::Invalid), None);
        };
        let options = control.map_or_else(|| Control::default().options(), Control::options);
        let reply = notation.reply(job, &options);
        let text = CString::new(reply.text).expect("neither notation writes a NUL");
        (reply.error.map_or(OK, |error| status(error.kind())), Some(text))
    };
    let (status, text) =
        catch_unwind(AssertUnwindSafe(run)).unwrap_or((status(ErrorKind::Internal), None));
    if !answer.is_null() {
        // SAFETY: the caller vouches for the place.
        unsafe { answer.write(text.map_or(std::ptr::null_mut(), CString::into_raw)) };
    }
    status
}

/// Frees an answer.
///
/// # Safety
/// `answer` is null, or is as [`sfl_run`] gave it and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sfl_free(answer: *mut c_char) {
    if !answer.is_null() {
        // SAFETY: `sfl_run` made it with `into_raw`.
        drop(unsafe { CString::from_raw(answer) });
    }
}

/// # Safety
/// `text` is null, or a string that lives for `'a`.
unsafe fn bytes<'a>(text: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: the caller vouches for a pointer that is not null.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_bytes())
}
