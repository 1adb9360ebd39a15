//! Any field as a base.

mod arithmetic;
mod naming;
mod presentations;
mod support;
mod tasks;
