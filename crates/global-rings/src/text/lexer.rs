//! Splitting text into tokens, whichever system it was pasted from.

use std::fmt::Display;

use finite_rings::{Error, ErrorKind, Result};

use super::names::{Function, is_greek};
use super::preamble::prompt_len;
use super::words::{is_product, short_form_start};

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
    /// The digits after `0x`.
    Hexadecimal(&'a str),
    /// Superscript digits, perhaps after a superscript sign, or the digits of Singular's `x2`.
    Superscript(&'a str),
    Name(&'a str),
    /// A generator known by its number alone: Magma's `$.1` or `K.1`, Sage's `K.0`, or Hecke's `_$`.
    Unnamed(&'a str),
    /// One of `+ - * / ^ ( ) [ ] { } , ; = '`, and in a listing `< > ~`.
    Symbol(char),
    /// Oscar's `//`.
    DoubleSlash,
    /// `==` or `≡`.
    Equality,
    /// `:=`.
    Assignment,
    /// `mod`, however LaTeX writes it.
    Modulo,
    /// `∈`, `in` or `over`, with the rest of the text, which names a ring.
    Ring(&'a str),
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
/// Enough for `(pAdicField(5, 100))` and its like.
const RING_ARGUMENT_BYTES: usize = 80;

fn superscript_digit(c: char) -> Option<u32> {
    SUPERSCRIPT_DIGITS.chars().position(|digit| digit == c).map(|value| value as u32)
}

/// The digits of a [`Kind::Superscript`], in ASCII.
pub(super) fn exponent_digits(text: &str) -> String {
    text.chars()
        .filter_map(|c| char::from_digit(superscript_digit(c).or(c.to_digit(10))?, 10))
        .collect()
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

/// The token and the bytes of `{mod}` or `{O}`, the words that LaTeX sets in another font.
fn upright_word(text: &str) -> Option<(Kind<'static>, usize)> {
    let is_blank = |c: char| matches!(c, ' ' | '\\' | ',' | '~');
    let word = text.strip_prefix('{')?.trim_start_matches(is_blank);
    [("mod", Kind::Modulo), ("O", Kind::Name("O"))].into_iter().find_map(|(spelling, kind)| {
        let rest = word.strip_prefix(spelling)?.trim_start_matches(is_blank).strip_prefix('}')?;
        Some((kind, text.len() - rest.len()))
    })
}

/// The f of Magma's `R!f` or `PolynomialRing(Integers())!f`, given the name and the text `after` it.
fn after_coercion<'a>(name: &str, after: &'a str) -> Option<&'a str> {
    let arguments = match name {
        "PolynomialRing" => after.bytes().take(RING_ARGUMENT_BYTES).position(|b| b == b'!')?,
        _ => 0,
    };
    let (arguments, after) = after.split_at(arguments);
    if arguments.contains(['+', '-', '*']) {
        return None;
    }
    let coerced = after.trim_start().strip_prefix('!')?;
    // With another name, or anything else after the mark, it could be a factorial.
    let is_operand =
        coerced.trim_start().starts_with(|c: char| c.is_alphanumeric() || "[(".contains(c));
    (name.starts_with(char::is_uppercase) && is_operand).then_some(coerced)
}

/// Yields tokens on demand, so that a refusal does not wait for the rest of a long text.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    source: Source<'a>,
    offset: usize,
    /// The field's generators, which may stand unspaced beside each other and the variable.
    generators: &'a [&'a str],
    /// From where the digits after a letter are its exponent, as Singular prints them.
    short_form_start: Option<usize>,
    /// Whether `<`, `>` and `~` are tokens.
    is_listing: bool,
}

impl<'a> Lexer<'a> {
    /// At the first token after any prompt.
    pub(super) fn new(source: Source<'a>, generators: &'a [&'a str]) -> Self {
        Self::with_marks(source, generators, false)
    }

    /// [`new`](Self::new) for a text that may hold tuples and columns.
    pub(super) fn of_listing(source: Source<'a>, generators: &'a [&'a str]) -> Self {
        Self::with_marks(source, generators, true)
    }

    fn with_marks(source: Source<'a>, generators: &'a [&'a str], is_listing: bool) -> Self {
        let offset = prompt_len(source.0);
        let lexer = Self { source, offset, generators, short_form_start: None, is_listing };
        Self { short_form_start: short_form_start(&lexer), ..lexer }
    }

    fn is_short_form(&self) -> bool {
        self.short_form_start.is_some_and(|start| self.offset >= start)
    }

    /// The end of the last token.
    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    /// The text after the last token.
    pub(super) fn rest(&self) -> &'a str {
        &self.source.0[self.offset..]
    }

    /// A lexer that ends after `len` more bytes.
    pub(super) fn shortened(&self, len: usize) -> Self {
        Self { source: Source(&self.source.0[..self.offset + len]), ..self.clone() }
    }

    pub(super) fn is_generator(&self, name: &str) -> bool {
        self.generators.contains(&name)
    }

    /// The kinds of the tokens ahead, up to the end or the first fault.
    pub(super) fn kinds(mut self) -> impl Iterator<Item = Kind<'a>> {
        std::iter::from_fn(move || Some(self.next_token().ok()?.kind))
            .take_while(|kind| *kind != Kind::End)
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
            ':' if rest.starts_with(":=") => Ok((Some(Kind::Assignment), 2)),
            // Maple ends a line with a colon.
            ':' => single(';'),
            '/' if rest.starts_with("//") => Ok((Some(Kind::DoubleSlash), 2)),
            '=' if rest.starts_with("==") => Ok((Some(Kind::Equality), 2)),
            '≡' => Ok((Some(Kind::Equality), first.len_utf8())),
            '∈' => Ok((Some(Kind::Ring(&rest[first.len_utf8()..])), rest.len())),
            '<' | '>' | '~' if self.is_listing => single(first),
            '_' if rest.starts_with("_$") => Ok((Some(Kind::Unnamed(&rest[..2])), 2)),
            // Sage's prompt on a continued line.
            '.' if rest.starts_with("....:") => Ok((None, 5)),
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
        let before = &self.source.0[..self.offset];
        if self.is_short_form() && before.ends_with(|c: char| c.is_ascii_alphabetic()) {
            return Ok((Some(Kind::Superscript(&rest[..len])), len));
        }
        if let Some(after) = rest.strip_prefix("0x").or(rest.strip_prefix("0X"))
            && let len @ 1.. = prefix_len(after, |c| c.is_ascii_hexdigit())
        {
            return self.hexadecimal(&after[..len]);
        }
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

    fn hexadecimal(&self, digits: &'a str) -> Result<(Option<Kind<'a>>, usize)> {
        if digits.matches(|_| true).all(|digit| self.is_generator(digit)) {
            let cause =
                "this could be hexadecimal or a product with 0; write it in decimal, or with *";
            return Err(self.source.error(self.offset, cause));
        }
        Ok((Some(Kind::Hexadecimal(digits)), digits.len() + 2))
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
        let (name, after) = rest.split_at(len);
        let is_known = self.is_generator(name) || Function::named(name).is_some();
        match name {
            _ if is_known => {}
            "mod" => return Ok((Some(Kind::Modulo), len)),
            "in" | "over"
                if after.starts_with(' ')
                    && self.offset > 0
                    && !is_product(name, |c| self.is_generator(c)) =>
            {
                return Ok((Some(Kind::Ring(after)), rest.len()));
            }
            _ => {}
        }
        if let Some(coerced) = after_coercion(name, after).filter(|_| !is_known) {
            return Ok((None, rest.len() - coerced.len()));
        }
        if !is_known && (self.is_short_form() || is_product(name, |c| self.is_generator(c))) {
            len = name.chars().next().map_or(len, char::len_utf8);
        } else if after.starts_with('.') {
            return self.unnamed(rest, len);
        }
        Ok((Some(Kind::Name(&rest[..len])), len))
    }

    fn command(&self, rest: &'a str) -> Result<(Option<Kind<'a>>, usize)> {
        if let Some(len) = continuation_len(rest) {
            return Ok((None, len));
        }
        let len = 1 + prefix_len(&rest[1..], |c| c.is_ascii_alphabetic());
        let unknown =
            || self.source.error(self.offset, "this LaTeX command has no meaning in a polynomial");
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
            ("equiv", _) => Some(Kind::Equality),
            ("pmod" | "bmod" | "mod", _) => Some(Kind::Modulo),
            ("in", _) => return Ok((Some(Kind::Ring(&rest[len..])), rest.len())),
            ("mathrm" | "mathcal" | "text" | "textrm" | "operatorname", _) => {
                let (kind, word_len) = upright_word(&rest[len..]).ok_or_else(unknown)?;
                return Ok((Some(kind), len + word_len));
            }
            ("cdot" | "times", _) => Some(Kind::Symbol('*')),
            ("frac" | "dfrac" | "tfrac", _) => Some(Kind::Fraction),
            (name, _) if is_greek(name) => Some(Kind::Name(name)),
            _ => return Err(unknown()),
        };
        Ok((kind, len))
    }
}
