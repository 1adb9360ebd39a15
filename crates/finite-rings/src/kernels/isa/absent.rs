//! Proofs that cannot be had on this architecture, so that callers need no `cfg`.

use std::convert::Infallible;

use super::traits::Run;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Adx(Infallible);

impl Adx {
    pub(crate) fn add_rows(self, _: &mut [u64], _: &[u64; 4], _: &[u64]) -> [u64; 4] {
        match self.0 {}
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ifma(Infallible);

impl Ifma {
    pub(crate) fn split(self, _: &mut [u64], _: &[u64]) {
        match self.0 {}
    }

    pub(crate) fn join(self, _: &mut [u64], _: &[u64]) {
        match self.0 {}
    }

    pub(crate) fn add_columns(self, _: &mut [u64], _: usize, _: Run, _: Run, _: usize) {
        match self.0 {}
    }
}

#[cfg(not(target_arch = "aarch64"))]
#[derive(Clone, Copy, Debug)]
pub(crate) struct Carryless(Infallible);

#[cfg(not(target_arch = "aarch64"))]
impl Carryless {
    pub(crate) fn add_product(self, _: &mut [u64], _: &[u64], _: &[u64]) {
        match self.0 {}
    }
}
