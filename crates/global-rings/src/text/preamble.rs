//! What a session puts before a polynomial: a prompt, an assignment, or the ring of a list.

use super::lexer::{Kind, Lexer};
use super::names::{Function, USUAL_VARIABLES};

/// The prompts that never change. GP's may follow the time, as in `(12:30) gp >`.
const PROMPTS: [&str; 9] = ["sage:", "gp >", "gp>", "magma>", "julia>", "gap>", ">>>", ">", "?"];

/// The bytes of the prompt that `text` starts with, or 0.
pub(super) fn prompt_len(text: &str) -> usize {
    let start = text.trim_start();
    let is_in_time = |c: char| c.is_ascii_digit() || c == ':';
    let after_time = start.strip_prefix('(').and_then(|rest| {
        rest.trim_start_matches(is_in_time).strip_prefix(") ").filter(|rest| rest.starts_with("gp"))
    });
    let fixed = PROMPTS.iter().find_map(|prompt| after_time.unwrap_or(start).strip_prefix(prompt));
    // IPython's `In [1]:`, Mathematica's `Out[1]=` and Maxima's `(%o1)`.
    let numbered = || {
        let opened = ["In [", "In[", "Out[", "(%i", "(%o"];
        let number = opened.iter().find_map(|opening| start.strip_prefix(opening))?;
        let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
        ["]:=", "]:", "]=", ")"].iter().find_map(|closing| rest.strip_prefix(closing))
    };
    fixed.or_else(numbered).map_or(0, |rest| text.len() - rest.len())
}

impl Lexer<'_> {
    /// At the first token of the polynomial itself.
    pub(super) fn past_preamble(self) -> Self {
        self.past_assignment().inside_constructor()
    }

    /// Passes over a leading `f =`, `f :=`, `f(x) =` or `%7 =`, unless that starts an equation such
    /// as `x = 3` or `y = y^2 - 1`.
    pub(super) fn past_assignment(self) -> Self {
        let mut ahead = self.clone();
        let mut next = || ahead.next_token().map_or(Kind::End, |token| token.kind);
        let assigned @ (Kind::Name(_) | Kind::Unnamed(_) | Kind::History) = next() else {
            return self;
        };
        let assigns = match next() {
            Kind::Symbol('=') | Kind::Assignment => true,
            Kind::Symbol('(') => matches!(
                [next(), next(), next()],
                [
                    Kind::Name(_) | Kind::Unnamed(_),
                    Kind::Symbol(')'),
                    Kind::Symbol('=') | Kind::Assignment
                ]
            ),
            _ => false,
        };
        if !assigns {
            return self;
        }
        // Nobody calls a constant x, so `x = a + 1` is an equation too.
        let solves_for_x = assigned == Kind::Name(USUAL_VARIABLES[0]);
        let after = ahead.clone();
        let mut kinds = std::iter::from_fn(|| ahead.next_token().ok().map(|token| token.kind));
        let telling = kinds.find(|kind| match kind {
            Kind::Name(name) => !(solves_for_x && (self.is_generator(name) || *name == "p")),
            _ => matches!(kind, Kind::Unnamed(_) | Kind::Symbol('[') | Kind::End),
        });
        let is_equation = telling.is_some_and(|kind| kind == Kind::End || kind == assigned);
        if is_equation && assigned != Kind::History { self } else { after }
    }

    /// The list alone, if the rest of the text is Sage's `R([…])` or Magma's `Polynomial([…])`.
    ///
    /// Only names that look like a polynomial ring count: SymPy's `Poly` and NumPy's `poly1d` start
    /// from the leading coefficient, and `K([…])` is an element.
    fn inside_constructor(self) -> Self {
        let mut list = self.clone();
        let mut next = || list.next_token().map_or(Kind::End, |token| token.kind);
        let (Kind::Name(name), Kind::Symbol('(')) = (next(), next()) else { return self };
        let is_ring = matches!(name, "R" | "S" | "P" | "PR" | "Polynomial")
            || name.starts_with(|c: char| c.is_ascii_uppercase()) && name[1..].ends_with('x');
        if !is_ring || self.is_generator(name) || Function::named(name).is_some() {
            return self;
        }
        let rest = list.rest().trim_end_matches(|c: char| c.is_whitespace() || c == ';');
        let inside = rest.strip_suffix(')').filter(|inside| inside.contains(','));
        inside.map(|inside| list.shortened(inside.len())).filter(Self::is_list).unwrap_or(self)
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
        matches!(kinds.next(), None | Some(Kind::Symbol(';') | Kind::Modulo | Kind::Ring(_)))
    }
}
