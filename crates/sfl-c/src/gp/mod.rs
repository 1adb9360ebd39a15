//! The functions that `sfl.gp` installs. They change together with that file.
//!
//! Each takes strings, and returns the text of a GP closure for `gp_read_str`, so nothing here
//! depends on PARI's version or links to it. The closure gives the answer or raises the error. A
//! null pointer says that a signal came: GP raises [`sfl_gp_signal`], and calls again if it goes on.

mod arguments;
mod namesakes;
mod signals;

use std::ffi::{CStr, CString, c_char, c_int, c_long};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, PoisonError};

use sfl::internals::{Notation, gp_raise, gp_string};
use sfl::{Error, Result};

use crate::control::Control;

/// What lasts from one call to the next.
#[derive(Default)]
struct Session {
    control: Control,
    /// GP could be interrupted inside `free`, so the next call frees the text.
    last: Option<CString>,
}

static SESSION: Mutex<Option<Session>> = Mutex::new(None);

/// Whether GP is done with the last text. If not, it may be in a break loop and read on later.
static IS_READ: AtomicBool = AtomicBool::new(false);

/// The thread that read `sfl.gp`. GP kills its workers at any instruction, so they are refused.
static MAIN_THREAD: AtomicUsize = AtomicUsize::new(0);

const IN_WORKER: &CStr = c"v->error(\"sfl: invalid: it cannot run inside parfor or its kin\")";
const PANIC: &CStr = c"v->error(\"sfl: internal: a bug in sfl; please report it with this call\")";

/// The text of the closure whose body `work` gives. Its one argument is `v`.
fn call(work: impl FnOnce(&mut Control) -> Result<String> + Copy) -> *const c_char {
    // SAFETY: it has no preconditions.
    let thread = unsafe { libc::pthread_self() } as usize;
    if MAIN_THREAD.compare_exchange(0, thread, SeqCst, SeqCst).is_err_and(|main| main != thread) {
        return IN_WORKER.as_ptr();
    }
    let text = signals::holding(|token| {
        let answer = || {
            let mut session = SESSION.lock().unwrap_or_else(PoisonError::into_inner);
            let Session { control, last } = session.get_or_insert_default();
            match IS_READ.swap(false, SeqCst) {
                true => drop(last.take()),
                false => std::mem::forget(last.take()),
            }
            control.token = token.clone();
            let body = work(control).unwrap_or_else(|error| gp_raise(&error));
            last.insert(CString::new(["v->", &body].concat()).expect("no NUL is written")).as_ptr()
        };
        catch_unwind(AssertUnwindSafe(answer)).unwrap_or(PANIC.as_ptr())
    });
    if signals::caught() == 0 {
        return text;
    }
    sfl_gp_done();
    std::ptr::null()
}

/// # Safety
/// `text` is null, or a string that lives for `'a`.
unsafe fn text<'a>(text: *const c_char) -> Result<&'a str> {
    // SAFETY: the caller vouches for the string.
    let bytes = unsafe { crate::bytes(text) }.unwrap_or_default();
    str::from_utf8(bytes).map_err(|_| Error::invalid("an argument is not UTF-8"))
}

/// Defines a function for each task.
#[unsafe(no_mangle)]
extern "C" fn sfl_gp_define() -> *const c_char {
    call(|_| Ok(arguments::definitions()))
}

/// The `Map` of a task's answer. `arguments` is a JSON array.
///
/// # Safety
/// Both are strings.
#[unsafe(no_mangle)]
unsafe extern "C" fn sfl_gp_task(task: *const c_char, arguments: *const c_char) -> *const c_char {
    call(|control| {
        // SAFETY: the caller vouches for the strings.
        let (task, arguments) = unsafe { (text(task)?, text(arguments)?) };
        let job = arguments::job(task.parse()?, arguments)?;
        let reply = Notation::Gp.reply(job.as_bytes(), &control.options());
        let warn = |warning: &String| format!("warning(\"sfl: \", {}); ", gp_string(warning));
        let warnings: String = reply.warnings.iter().map(warn).collect();
        Ok(warnings + &reply.error.map_or(reply.text, |error| gp_raise(&error)))
    })
}

/// A task's factors or roots as GP's own functions give them. `unramified` may be empty.
///
/// # Safety
/// All but `precision` are strings.
#[unsafe(no_mangle)]
unsafe extern "C" fn sfl_gp_namesake(
    task: *const c_char,
    poly: *const c_char,
    prime: *const c_char,
    precision: c_long,
    unramified: *const c_char,
) -> *const c_char {
    call(|control| {
        // SAFETY: the caller vouches for the strings.
        let [task, poly, prime, unramified] =
            unsafe { [text(task)?, text(poly)?, text(prime)?, text(unramified)?] };
        let job = sfl::Job::new(task.parse()?, poly, prime);
        let job = job.with_precision(precision.try_into().unwrap_or(0));
        let job = match unramified {
            "" => job,
            _ => job.with_field(sfl::FieldOptions::new().with_unramified(unramified)),
        };
        namesakes::answer(&job, &control.options())
    })
}

/// Sets a limit for the rest of the session.
///
/// # Safety
/// `name` is a string.
#[unsafe(no_mangle)]
unsafe extern "C" fn sfl_gp_limit(name: *const c_char, value: c_long) -> *const c_char {
    call(|control| {
        let limit = value.try_into().map_err(|_| Error::invalid("a limit cannot be negative"))?;
        // SAFETY: the caller vouches for the string.
        control.set_limit(unsafe { text(name) }?, limit).map(|()| value.to_string())
    })
}

/// Says that GP has read the last text.
#[unsafe(no_mangle)]
extern "C" fn sfl_gp_done() {
    IS_READ.store(true, SeqCst);
}

/// The signal that stopped the last call.
#[unsafe(no_mangle)]
extern "C" fn sfl_gp_signal() -> c_int {
    signals::caught()
}
