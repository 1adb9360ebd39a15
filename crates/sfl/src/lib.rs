//! Jobs and answers.
