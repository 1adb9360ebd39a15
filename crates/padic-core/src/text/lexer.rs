//! Splitting text into tokens, whichever system it was pasted from.

use std::fmt::Display;

use finite_rings::{Error, ErrorKind, Result};

/// The text being read, for errors that point into it.
#[derive(Clone, Copy)]
pub(super) struct Source<'a>(pub(super) &'a str);

impl Source<'_> {
    /// A parse error at a byte offset.
    #[cold]
    pub(super) fn error(self, offset: usize, cause: impl Display) -> Error {
        let position = self.0[..offset].chars().count() + 1;
        let excerpt: String = self.0[offset..].chars().take(12).collect();
        let place = if excerpt.is_empty() { "the end".into() } else { format!("{excerpt:?}") };
        finite_rings::internals::at_position(
            Error::new(ErrorKind::Parse, format!("at position {position} ({place}): {cause}")),
            position,
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    /// Digits, perhaps with continued lines between them.
    Number(&'a str),
    /// Superscript digits, perhaps after a superscript sign.
    Superscript(&'a str),
    Name(&'a str),
    /// A generator known by its number alone: Magma's `$.1` or `K.1`, or Sage's `K.0`.
    Unnamed(&'a str),
    /// One of `+ - * / ^ ( ) [ ] { } , ; = '`.
    Symbol(char),
    /// Oscar's `//`.
    DoubleSlash,
    /// `==`.
    Equality,
    /// GP's name for a result, such as `%7`.
    History,
    /// LaTeX's `\frac`.
    Fraction,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) offset: usize,
}

const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const GREEK_LETTERS: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega";

/// The value of a superscript digit.
pub(super) fn superscript_digit(c: char) -> Option<u32> {
    SUPERSCRIPT_DIGITS.chars().position(|digit| digit == c).map(|value| value as u32)
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && c != 'ˆ'
}

/// The bytes of the longest prefix whose characters all pass.
fn prefix_len(text: &str, accept: impl Fn(char) -> bool) -> usize {
    text.find(|c| !accept(c)).unwrap_or(text.len())
}

/// A backslash at the end of a line, with which GP and Magma break long numbers.
fn continuation_len(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('\\')?.trim_start_matches([' ', '\r']).strip_prefix('\n')?;
    Some(text.len() - rest.trim_start().len())
}

/// Yields tokens on demand, so that a refusal does not wait for the rest of a long text.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    source: Source<'a>,
    offset: usize,
    /// The field's generators, which may stand unspaced beside each other and the variable.
    generators: &'a [&'a str],
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: Source<'a>, generators: &'a [&'a str]) -> Self {
        Self { source, offset: 0, generators }
    }

    /// The kinds of the tokens ahead, up to the end or the first fault.
    pub(super) fn kinds(mut self) -> impl Iterator<Item = Kind<'a>> {
        std::iter::from_fn(move || Some(self.next_token().ok()?.kind))
            .take_while(|kind| *kind != Kind::End)
    }

    /// Passes over a leading `f =`, `f :=`, `f(x) =` or `%7 =`, unless that is the equation `x = 3`.
    pub(super) fn past_assignment(self) -> Self {
        let mut ahead = self.clone();
        let mut next = || ahead.next_token().map_or(Kind::End, |token| token.kind);
        let assigned @ (Kind::Name(_) | Kind::Unnamed(_) | Kind::History) = next() else {
            return self;
        };
        let assigns = match next() {
            Kind::Symbol('=') => true,
            Kind::Symbol('(') => matches!(
                [next(), next(), next()],
                [Kind::Name(_) | Kind::Unnamed(_), Kind::Symbol(')'), Kind::Symbol('=')]
            ),
            _ => false,
        };
        if !assigns {
            return self;
        }
        let mut rest = ahead.clone();
        let mut kinds = std::iter::from_fn(|| rest.next_token().ok().map(|token| token.kind));
        let telling = kinds.find(|kind| {
            matches!(kind, Kind::Name(_) | Kind::Unnamed(_) | Kind::Symbol('[') | Kind::End)
        });
        let is_equation = telling.is_some_and(|kind| kind == Kind::End || kind == assigned);
        if is_equation && assigned != Kind::History { self } else { ahead }
    }

    /// Whether the rest of the text opens with a square bracket that also closes it.
    pub(super) fn is_list(&self) -> bool {
        let (mut kinds, mut open) = (self.clone().kinds(), 1usize);
        if kinds.next() != Some(Kind::Symbol('[')) {
            return false;
        }
        while open > 0 {
            match kinds.next() {
                Some(Kind::Symbol('[')) => open += 1,
                Some(Kind::Symbol(']')) => open -= 1,
                Some(_) => {}
                None => return true,
            }
        }
        matches!(kinds.next(), None | Some(Kind::Symbol(';')))
    }

    pub(super) fn next_token(&mut self) -> Result<Token<'a>> {
        loop {
            let offset = self.offset;
            let rest = &self.source.0[offset..];
            let Some(first) = rest.chars().next() else {
                return Ok(Token { kind: Kind::End, offset });
            };
            let (kind, len) = self.scan(rest, first)?;
            self.offset += len;
            if let Some(kind) = kind {
                return Ok(Token { kind, offset });
            }
        }
    }

    /// The token at the start of `rest`, or `None` for blanks, and its bytes.
    fn scan(&self, rest: &'a str, first: char) -> Result<(Option<Kind<'a>>, usize)> {
        let single = |symbol| Ok((Some(Kind::Symbol(symbol)), first.len_utf8()));
        match first {
            '0'..='9' => self.number(rest),
            '*' if rest.starts_with("**") => Ok((Some(Kind::Symbol('^')), 2)),
            ':' if rest.starts_with(":=") => Ok((Some(Kind::Symbol('=')), 2)),
            // Maple ends a line with a colon.
            ':' => single(';'),
            '/' if rest.starts_with("//") => Ok((Some(Kind::DoubleSlash), 2)),
            '=' if rest.starts_with("==") => Ok((Some(Kind::Equality), 2)),
            '%' => Ok((Some(Kind::History), 1 + prefix_len(&rest[1..], |c| c.is_ascii_digit()))),
            '\'' if rest[1..].starts_with(char::is_alphabetic) => single(first),
            '+' | '-' | '*' | '/' | '^' | '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '=' => {
                single(first)
            }
            '$' if rest.starts_with("$.") => self.unnamed(rest, 1),
            '$' | '~' | '&' | '\u{200b}' | '\u{2060}' | '\u{feff}' => Ok((None, first.len_utf8())),
            '\\' => self.command(rest),
            '−' | '–' | '‐' | '‑' | '‒' | '—' => single('-'),
            '·' | '×' | '⋅' | '∗' | '∙' | '\u{2062}' => single('*'),
            '÷' | '∕' | '⁄' => single('/'),
            'ˆ' => single('^'),
            '.' => Err(self.decimal_error()),
            _ if first.is_whitespace() => Ok((None, first.len_utf8())),
            _ if is_letter(first) => self.name(rest),
            '_' if rest.trim_start_matches('_').starts_with(is_letter) => self.name(rest),
            _ if matches!(first, '⁻' | '⁺') || superscript_digit(first).is_some() => {
                let len = first.len_utf8()
                    + prefix_len(&rest[first.len_utf8()..], |c| superscript_digit(c).is_some());
                Ok((Some(Kind::Superscript(&rest[..len])), len))
            }
            _ => Err(self
                .source
                .error(self.offset, format_args!("{first:?} has no meaning in a polynomial"))),
        }
    }

    fn decimal_error(&self) -> Error {
        let cause = "a decimal has no exact value here; write a fraction such as 1/10, or a power such as 10^6";
        self.source.error(self.offset, cause)
    }

    fn number(&self, rest: &'a str) -> Result<(Option<Kind<'a>>, usize)> {
        let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
        let mut len = digits(rest);
        while let Some(gap) =
            continuation_len(&rest[len..]).filter(|gap| digits(&rest[len + gap..]) > 0)
        {
            len += gap + digits(&rest[len + gap..]);
        }
        let exponent = rest[len..]
            .strip_prefix(['e', 'E'])
            .map(|text| text.strip_prefix(['+', '-']).unwrap_or(text));
        if rest[len..].starts_with('.') || exponent.is_some_and(|text| digits(text) > 0) {
            return Err(self.decimal_error());
        }
        Ok((Some(Kind::Number(&rest[..len])), len))
    }

    /// `$.1` and its like, whose dot is at `dot`.
    fn unnamed(&self, rest: &'a str, dot: usize) -> Result<(Option<Kind<'a>>, usize)> {
        let len = dot + 1 + prefix_len(&rest[dot + 1..], |c| c.is_ascii_digit());
        match (&rest[..dot], &rest[dot + 1..len]) {
            (_, "1") => {}
            (owner, "0") if owner != "$" => {}
            _ => {
                let cause = "it is not known what this stands for; write the generator's name, or * for a product";
                return Err(self.source.error(self.offset, cause));
            }
        }
        Ok((Some(Kind::Unnamed(&rest[..len])), len))
    }

    fn name(&self, rest: &'a str) -> Result<(Option<Kind<'a>>, usize)> {
        let mut len = prefix_len(rest, |c| is_letter(c) || c.is_ascii_digit() || c == '_');
        if rest[..len].ends_with('_') && rest[len..].starts_with('{') {
            let subscript = prefix_len(&rest[len + 1..], |c| c.is_ascii_alphanumeric());
            len += if rest[len + 1 + subscript..].starts_with('}') { subscript + 2 } else { 0 };
        }
        let name = &rest[..len];
        let is_generator = |c: char| self.generators.contains(&&*c.encode_utf8(&mut [0; 4]));
        if (2..=3).contains(&len)
            && !self.generators.contains(&name)
            && name.contains(is_generator)
            && name.chars().all(|c| is_generator(c) || "xXyYzZ".contains(c))
        {
            len = name.chars().next().map_or(len, char::len_utf8);
        } else if rest[len..].starts_with('.') {
            return self.unnamed(rest, len);
        }
        Ok((Some(Kind::Name(&rest[..len])), len))
    }

    fn command(&self, rest: &'a str) -> Result<(Option<Kind<'a>>, usize)> {
        if let Some(len) = continuation_len(rest) {
            return Ok((None, len));
        }
        let len = 1 + prefix_len(&rest[1..], |c| c.is_ascii_alphabetic());
        let kind = match (&rest[1..len], rest[1..].chars().next()) {
            ("", Some(',' | ';' | ':' | '!' | ' ' | '\\' | '(' | ')' | '[' | ']')) => {
                return Ok((None, 2));
            }
            ("", Some(brace @ ('{' | '}'))) => return Ok((Some(Kind::Symbol(brace)), 2)),
            (
                "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "quad" | "qquad"
                | "displaystyle",
                _,
            ) => None,
            ("cdot" | "times", _) => Some(Kind::Symbol('*')),
            ("frac" | "dfrac" | "tfrac", _) => Some(Kind::Fraction),
            (name, _) if GREEK_LETTERS.split(' ').any(|letter| letter == name) => {
                Some(Kind::Name(name))
            }
            _ => {
                return Err(self
                    .source
                    .error(self.offset, "this LaTeX command has no meaning in a polynomial"));
            }
        };
        Ok((kind, len))
    }
}
