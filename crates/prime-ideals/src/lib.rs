//! Prime ideals.
