//! The quotients made so far, since each costs a power and a reciprocal.
//!
//! Each thread keeps small quotients of any field in a table of its own, which outlives a job and
//! needs no lock. The rest stay with one copy of the local ring, and end with it. Nobody waits for
//! their lock, which a fork may copy while it is held.

use std::cell::RefCell;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use finite_rings::Ring;
use finite_rings::internals::lock_unless_held;

use crate::tuning::{KEPT_RING_WORDS, KEPT_RINGS, OWN_RING_WORDS, OWN_RINGS};

/// Tells one field from all others that the process makes. Its copies share it.
#[derive(Clone, Copy, Debug)]
pub(super) struct FieldId(u64);

/// The rings that a local ring is built from.
#[derive(Clone, Copy)]
pub(super) enum Layer {
    Bottom,
    Unramified,
    Eisenstein,
}

impl FieldId {
    pub(super) fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(Layer::Eisenstein as u64 + 1, Ordering::Relaxed))
    }
}

/// The owner and the precision.
type Key = (u64, u64);

thread_local! {
    static KEPT: RefCell<Vec<Option<(Key, Ring)>>> = RefCell::new(vec![None; KEPT_RINGS]);
}

#[derive(Debug)]
pub(super) struct QuotientCache {
    owner: u64,
    own: Mutex<Vec<(u64, Ring)>>,
}

impl QuotientCache {
    pub(super) fn new(field: FieldId, layer: Layer) -> Self {
        Self { owner: field.0 + layer as u64, own: Mutex::default() }
    }

    pub(super) fn get(&self, precision: u64, make: impl FnOnce() -> Ring) -> Ring {
        // Near the golden section of the table, so that the layers of a field rarely meet.
        const SPREAD: u64 = (KEPT_RINGS as u64 * 5 / 8) | 1;
        let key = (self.owner, precision);
        let slot =
            (self.owner.wrapping_mul(SPREAD).wrapping_add(precision) % KEPT_RINGS as u64) as usize;
        let find = |kept: &RefCell<Vec<Option<(Key, Ring)>>>| match &kept.borrow()[slot] {
            Some((known, ring)) if *known == key => Some(ring.clone()),
            _ => None,
        };
        // The table is gone while its thread ends.
        if let Ok(Some(ring)) = KEPT.try_with(find) {
            return ring;
        }
        let ring = self.own_or(precision, make);
        if ring.width() <= KEPT_RING_WORDS {
            let _ = KEPT.try_with(|kept| kept.borrow_mut()[slot] = Some((key, ring.clone())));
        }
        ring
    }

    fn own_or(&self, precision: u64, make: impl FnOnce() -> Ring) -> Ring {
        if let Some(rings) = lock_unless_held(&self.own)
            && let Some((_, ring)) = rings.iter().find(|(known, _)| *known == precision)
        {
            return ring.clone();
        }
        let ring = make();
        let Some(mut rings) = lock_unless_held(&self.own) else { return ring };
        // One lift uses rings of halving sizes, which together are a few times the largest.
        let widths = || rings.iter().map(|(_, ring)| ring.width());
        let room = OWN_RING_WORDS + 8 * widths().max().unwrap_or(0);
        if rings.len() >= OWN_RINGS || widths().sum::<usize>() > room {
            rings.clear();
        }
        rings.push((precision, ring.clone()));
        ring
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lock_that_is_never_released_stops_nobody() {
        let cache = QuotientCache::new(FieldId::fresh(), Layer::Bottom);
        let _held = cache.own.lock().unwrap();
        assert_eq!(cache.get(2, || Ring::integers_mod(&9u32.into())).characteristic(), 9u32);
    }
}
