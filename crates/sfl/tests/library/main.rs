//! Jobs, job files and answer lines, through the library.

mod files;
mod jobs;
mod lists;
mod rows;
mod tables;
