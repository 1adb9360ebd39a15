//! Known fields and curves, and the laws that random ones must obey.

mod curves;
mod ideals;
mod orders;
mod random;
