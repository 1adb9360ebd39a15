//! The `sfl` command, run as a user runs it.

mod batch;
mod explain;
mod fields;
mod global;
mod global_fields;
mod identify;
mod inexact;
mod moduli;
mod resume;
mod run;
mod safety;
mod scripts;
mod single;
mod slopes;
mod verify;
