//! Keeping GP's signal handlers out of our code.
//!
//! On Ctrl-C or `alarm`, GP jumps from its handler straight to the prompt. From inside a job that
//! would leave locks held and the heap half updated. So during a call those signals only cancel the
//! job, and `sfl.gp` raises them again once the call has returned.

use std::ffi::c_int;
use std::ptr::null_mut;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicI32, AtomicPtr};

use sfl::CancelToken;

const HELD: [c_int; 2] = [libc::SIGINT, libc::SIGALRM];

/// The signal that came during the last call, or 0.
static CAUGHT: AtomicI32 = AtomicI32::new(0);

/// What the handler cancels. A token is never freed, as the handler may be running on any thread;
/// one is used up for each interruption.
static TOKEN: AtomicPtr<CancelToken> = AtomicPtr::new(null_mut());

fn token() -> Option<&'static CancelToken> {
    // SAFETY: the pointer is null, or comes from a box that is never freed.
    unsafe { TOKEN.load(SeqCst).as_ref() }
}

extern "C" fn on_signal(signal: c_int) {
    CAUGHT.store(signal, SeqCst);
    if let Some(token) = token() {
        token.cancel();
    }
}

/// Runs `work` with a token that the signals cancel. It must not unwind, nor run on two threads.
///
/// GP may jump over this frame before and after `work`, so nothing here has a destructor.
pub(super) fn holding<T: Copy>(work: impl FnOnce(&CancelToken) -> T + Copy) -> T {
    CAUGHT.store(0, SeqCst);
    // SAFETY: zeros are a valid `sigaction`, with an empty mask and no flags.
    let mut ours: libc::sigaction = unsafe { std::mem::zeroed() };
    ours.sa_sigaction = on_signal as extern "C" fn(c_int) as libc::sighandler_t;
    // Both handlers change at once. Were GP to jump out in between, one of ours would stay for good.
    let theirs = blocking(|| HELD.map(|signal| swap(signal, ours)));
    let token = token().filter(|token| !token.is_cancelled()).unwrap_or_else(|| {
        let token: &'static CancelToken = Box::leak(Box::default());
        TOKEN.store(std::ptr::from_ref(token).cast_mut(), SeqCst);
        token
    });
    if caught() != 0 {
        token.cancel();
    }
    let result = work(token);
    blocking(|| HELD.into_iter().zip(theirs).for_each(|(signal, action)| _ = swap(signal, action)));
    result
}

/// The signal that came during the last call, or 0.
pub(super) fn caught() -> c_int {
    CAUGHT.load(SeqCst)
}

fn swap(signal: c_int, action: libc::sigaction) -> libc::sigaction {
    let mut old = action;
    // SAFETY: both pointers are valid, and the handler is GP's own or `on_signal`, which only
    // touches atomics.
    unsafe { libc::sigaction(signal, &action, &mut old) };
    old
}

/// Runs `work` while the signals wait.
fn blocking<T: Copy>(work: impl FnOnce() -> T) -> T {
    // SAFETY: zeros are a valid signal set, and every pointer is to one of these two.
    unsafe {
        let (mut held, mut before) = std::mem::zeroed();
        libc::sigemptyset(&mut held);
        for signal in HELD {
            libc::sigaddset(&mut held, signal);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, &held, &mut before);
        let result = work();
        libc::pthread_sigmask(libc::SIG_SETMASK, &before, null_mut());
        result
    }
}
