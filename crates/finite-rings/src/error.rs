//! The one error type of all the library crates.

/// The result of an operation that can be refused or stopped.
pub type Result<T> = std::result::Result<T, Error>;

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text that cannot be read.
    Parse,
    /// Input that was read but has no answer, such as a composite prime or the zero polynomial.
    Invalid,
    /// Input or intermediate results past one of the [`Limits`](crate::Limits).
    Limit,
    /// Inexact input that does not decide the answer.
    Precision,
    /// The deadline passed.
    Timeout,
    /// The caller asked to stop.
    Cancelled,
    /// A bug in this library.
    Internal,
}

impl ErrorKind {
    /// The lower-case name, as it stands in JSON answers.
    pub fn name(self) -> &'static str {
        match self {
            Self::Parse => "parse",
            Self::Invalid => "invalid",
            Self::Limit => "limit",
            Self::Precision => "precision",
            Self::Timeout => "timeout",
            Self::Cancelled => "cancelled",
            Self::Internal => "internal",
        }
    }
}

/// Why there is no answer. The message says what to change.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: Box<str>,
    position: Option<usize>,
}

impl Error {
    /// An error of the given kind.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into().into(), position: None }
    }

    /// An error of the kind [`ErrorKind::Invalid`].
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    /// The same error, with its message led by `context`, such as the name of the input at fault.
    #[must_use]
    pub fn in_context(self, context: &str) -> Self {
        Self { message: format!("{context}: {}", self.message).into(), ..self }
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// For an error in a text, the character at fault, counted from 1.
    pub fn position(&self) -> Option<usize> {
        self.position
    }
}

/// The same error, blaming the character at `position` of a text.
pub fn at_position(error: Error, position: usize) -> Error {
    Error { position: Some(position), ..error }
}
