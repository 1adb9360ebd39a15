//! The local field that a polynomial defines.
