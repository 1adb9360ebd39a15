//! SVG elements, and formulas set as in print.

use std::fmt::Display;

use sfl_lift::LocalField;

pub(crate) const INK: &str = "#1a1a1a";
pub(crate) const FAINT_INK: &str = "#666666";

/// Okabe and Ito's colours, which the colour-blind tell apart, without the pale ones.
const SIDE_COLOURS: [&str; 5] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b07800"];

/// A generous mean width of a character, in ems: the font is the viewer's.
const CHARACTER_WIDTH: f64 = 0.58;

pub(crate) fn side_colour(position: usize) -> &'static str {
    SIDE_COLOURS[position % SIDE_COLOURS.len()]
}

/// One line of text, in runs of words and formulas.
#[derive(Clone, Default)]
pub(crate) struct Line {
    /// The characters, and whether each is in italics.
    characters: Vec<(char, bool)>,
}

impl Line {
    pub(crate) fn words(mut self, words: impl Display) -> Self {
        self.characters.extend(words.to_string().chars().map(|c| (c, false)));
        self
    }

    /// Sets `z0*x^2 - 1` as z₀x² − 1, with the middle of a long number left out.
    pub(crate) fn formula(mut self, formula: impl Display) -> Self {
        let formula = formula.to_string();
        let (mut rest, mut before) = (formula.as_str(), ' ');
        while let Some(first) = rest.chars().next() {
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            let (run, after) = rest.split_at(digits.max(first.len_utf8()));
            let set = match (first, before) {
                ('0'..='9', '^') => in_script(run, "⁰¹²³⁴⁵⁶⁷⁸⁹"),
                ('0'..='9', _) if before == '_' || before.is_alphabetic() => {
                    in_script(run, "₀₁₂₃₄₅₆₇₈₉")
                }
                ('0'..='9', _) if digits > 12 => format!("{}…{}", &run[..4], &run[digits - 4..]),
                ('^' | '*' | '_', _) => String::new(),
                ('-', _) => "−".into(),
                _ => run.into(),
            };
            self.characters.extend(set.chars().map(|c| (c, first.is_alphabetic())));
            (rest, before) = (after, first);
        }
        self
    }

    pub(crate) fn then(mut self, other: Self) -> Self {
        self.characters.extend(other.characters);
        self
    }

    pub(crate) fn width(&self, size: f64) -> f64 {
        self.characters.len() as f64 * size * CHARACTER_WIDTH
    }

    /// Cut off, between terms if that loses little, so that it fits.
    pub(crate) fn within(mut self, width: f64, size: f64) -> Self {
        let room = (width / (size * CHARACTER_WIDTH)).max(2.0) as usize;
        if self.characters.len() > room {
            let gap = self.characters[..room - 1].iter().rposition(|&(c, _)| c == ' ');
            self.characters
                .truncate(gap.filter(|gap| *gap > room / 2).map_or(room - 1, |gap| gap + 1));
            self.characters.push(('…', false));
        }
        self
    }

    /// A text element. `style` holds further attributes.
    pub(crate) fn at(&self, (x, y): (f64, f64), size: f64, colour: &str, style: &str) -> String {
        let runs = self.characters.chunk_by(|a, b| a.1 == b.1).map(|run| {
            let text: String = run.iter().map(|&(c, _)| escaped(c)).collect();
            if run[0].1 { format!("<tspan font-style=\"italic\">{text}</tspan>") } else { text }
        });
        let text: String = runs.collect();
        format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" fill=\"{colour}\" {style}>{text}</text>\n"
        )
    }
}

pub(crate) fn words(words: impl Display) -> Line {
    Line::default().words(words)
}

pub(crate) fn formula(formula: impl Display) -> Line {
    Line::default().formula(formula)
}

pub(crate) fn field_name(field: &LocalField) -> Line {
    let name = field.to_string();
    name.split_inclusive(' ').fold(Line::default(), |line, piece| match piece {
        "at " | "above " => line.words(piece),
        _ => line.formula(piece),
    })
}

fn in_script(digits: &str, script: &str) -> String {
    digits.bytes().filter_map(|digit| script.chars().nth(usize::from(digit - b'0'))).collect()
}

fn escaped(c: char) -> String {
    match c {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        _ => c.into(),
    }
}

/// An open or filled path through the corners. `style` holds its attributes.
pub(crate) fn polyline(corners: &[(f64, f64)], style: &str) -> String {
    let corners: Vec<_> = corners.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    format!("<polyline points=\"{}\" {style}/>\n", corners.join(" "))
}

pub(crate) fn dot((x, y): (f64, f64), radius: f64, colour: &str) -> String {
    format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{colour}\"/>\n")
}
