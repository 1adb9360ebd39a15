//! Arithmetic on slices of machine words. Nothing here knows of rings or polynomials as types.

pub(crate) mod barrett;
pub(crate) mod buffer;
pub(crate) mod carryless;
pub(crate) mod few_limbs;
pub(crate) mod ifma;
pub(crate) mod isa;
pub(crate) mod lanes;
pub(crate) mod limbs;
pub(crate) mod naturals;
pub(crate) mod ntt;
pub(crate) mod packed;
pub(crate) mod powers;
pub(crate) mod registers;
pub(crate) mod resultants;
pub(crate) mod schoolbook;
pub(crate) mod scratch;
pub(crate) mod shorts;
pub(crate) mod word_modulus;
pub(crate) mod word_sums;
pub(crate) mod word_vectors;
pub(crate) mod words;
