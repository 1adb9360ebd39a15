//! Setting up a job's field once for all the jobs over it. Only fields are kept, never an answer.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard};

use local_extensions::base_field_with;
use padic_core::internals::forked;
use padic_core::parse_integer;
use sfl_lift::{FieldOptions, Limits, LocalField, Options, Result};

use crate::guard::with_stack_for;

/// How many fields the process keeps. Each is bounded by the limits that it was made under.
const SHARED_FIELDS: usize = 64;

/// How many of them a thread keeps its own copies of.
const OWN_FIELDS: usize = 8;

/// How often a thread asks for the shared fields before it does without them.
const LOCK_ATTEMPTS: usize = 16;

static SHARED: Mutex<Recent> = Mutex::new(Recent(VecDeque::new()));

thread_local! {
    static OWN: RefCell<Recent> = const { RefCell::new(Recent(VecDeque::new())) };
}

/// All that decides a field, or that it is refused.
#[derive(Clone, Copy)]
struct Request<'a> {
    prime: &'a str,
    options: &'a FieldOptions,
    limits: &'a Limits,
}

/// Fields, the one used last in front.
struct Recent(VecDeque<Entry>);

struct Entry {
    prime: String,
    options: FieldOptions,
    limits: Limits,
    field: LocalField,
}

impl Recent {
    fn get(&mut self, request: Request) -> Option<LocalField> {
        let position = self.0.iter().position(|entry| {
            entry.prime == request.prime
                && entry.options == *request.options
                && entry.limits == *request.limits
        })?;
        if position > 0 {
            let entry = self.0.remove(position)?;
            self.0.push_front(entry);
        }
        Some(self.0[0].field.clone())
    }

    fn put(&mut self, request: Request, field: &LocalField, capacity: usize) {
        self.0.truncate(capacity - 1);
        self.0.push_front(Entry {
            prime: request.prime.into(),
            options: request.options.clone(),
            limits: *request.limits,
            field: field.clone(),
        });
    }
}

/// Never waits for long: after a `fork`, the lock may belong to a thread that is gone.
fn shared() -> Option<MutexGuard<'static, Recent>> {
    (0..LOCK_ATTEMPTS)
        .find_map(|_| SHARED.try_lock().inspect_err(|_| std::thread::yield_now()).ok())
}

/// The field of residue characteristic `prime` that `field` describes.
pub(crate) fn get(prime: &str, field: &FieldOptions, options: &Options) -> Result<LocalField> {
    let request = Request { prime, options: field, limits: options.limits() };
    if let Some(own) = OWN.with_borrow_mut(|own| own.get(request)) {
        return Ok(own);
    }
    let known = shared().and_then(|mut shared| shared.get(request));
    let own = match known {
        // A copy, so that threads do not fight over one reference count.
        Some(known) => forked(&known),
        None => {
            let made = set_up(request, options)?;
            shared().iter_mut().for_each(|shared| shared.put(request, &made, SHARED_FIELDS));
            made
        }
    };
    OWN.with_borrow_mut(|recent| recent.put(request, &own, OWN_FIELDS));
    Ok(own)
}

fn set_up(request: Request, options: &Options) -> Result<LocalField> {
    // The debug form holds every text of the field.
    let texts = || format!("{} {:?}", request.prime, request.options);
    with_stack_for(texts, request.limits, || {
        let prime =
            parse_integer(request.prime, request.limits).map_err(|e| e.in_context("prime"))?;
        base_field_with(prime, request.options, options)
    })
}

#[cfg(test)]
mod tests {
    use sfl_lift::{CancelToken, ErrorKind};

    use super::*;

    #[test]
    fn a_field_is_set_up_once_for_all_threads_until_others_push_it_out() {
        // Setting up notices the cancelled token, and a field that is kept needs no setting up.
        let token = CancelToken::new();
        token.cancel();
        let field = FieldOptions::new().with_unramified("a^8 + a^4 + a^3 + a + 1");
        let is_kept = || get("2", &field, &Options::new().with_cancel_token(token.clone())).is_ok();
        assert!(!is_kept());
        get("2", &field, &Options::new()).unwrap();
        assert!(is_kept() && std::thread::scope(|scope| scope.spawn(is_kept).join().unwrap()));

        let mut limits = Limits::default();
        limits.max_field_degree = 7;
        let refused = get("2", &field, &Options::new().with_limits(limits));
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::Limit);

        for zeros in 0..SHARED_FIELDS {
            get(&("0".repeat(zeros) + "3"), &FieldOptions::new(), &Options::new()).unwrap();
        }
        assert!(!is_kept());
    }
}
