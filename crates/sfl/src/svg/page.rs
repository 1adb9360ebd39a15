//! Setting lines and panels down a page.

use sfl_lift::Polynomial;

use super::markup::{INK, Line, field_name, formula, words};
use super::plot::{self, Plot};

/// Past this a picture would not be read; it says what it leaves out.
pub(crate) const MAX_PANELS: usize = 12;

pub(crate) const GAP: f64 = 36.0;
pub(crate) const TEXT_SIZE: f64 = 16.0;
const TITLE_SIZE: f64 = 22.0;
const ONE_PANEL_WIDTH: f64 = 780.0;
const MARGIN: f64 = 30.0;
const LINE_HEIGHT: f64 = 24.0;

fn panels_in_row(panels: usize) -> usize {
    match panels {
        0..=2 | 4 => 2,
        _ => 3,
    }
}

/// Elements set from the top down.
pub(crate) struct Column {
    pub(crate) svg: String,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

impl Column {
    pub(crate) fn new(width: f64) -> Self {
        Self { svg: String::new(), width, height: 0.0 }
    }

    /// A page for this many panels, under a title that names the polynomial and its field.
    pub(crate) fn page(poly: &Polynomial, panels: usize) -> Self {
        let width = match panels {
            1 => ONE_PANEL_WIDTH,
            _ => (plot::WIDTH + GAP) * panels_in_row(panels) as f64 - GAP,
        };
        let field =
            words("   over ").then(field_name(poly.field())).within(width / 2.0, TITLE_SIZE);
        let poly = formula(format_args!("f = {poly}"));
        let title = poly.within(width - field.width(TITLE_SIZE) - 1.0, TITLE_SIZE).then(field);
        let mut page = Self::new(width);
        page.line(title, TITLE_SIZE, INK);
        page
    }

    pub(crate) fn panels(&mut self, panels: &[Self]) {
        for row in panels.chunks(panels_in_row(panels.len())) {
            self.height += GAP / 2.0;
            for (column, panel) in row.iter().enumerate() {
                self.place(&panel.svg, column as f64 * (plot::WIDTH + GAP));
            }
            self.height += row.iter().map(|panel| panel.height).fold(0.0, f64::max);
        }
    }

    pub(crate) fn plot(&mut self, polygon: &Plot) {
        self.height += 6.0;
        self.place(&plot::draw(polygon), 0.0);
        self.height += plot::HEIGHT + 4.0;
    }

    pub(crate) fn line(&mut self, line: Line, size: f64, colour: &str) {
        self.indented(line, 0.0, size, colour);
    }

    pub(crate) fn indented(&mut self, line: Line, indent: f64, size: f64, colour: &str) {
        self.height += LINE_HEIGHT * size / TEXT_SIZE;
        let line = line.within(self.width - indent, size);
        self.svg += &line.at((indent, self.height - 6.0), size, colour, "");
    }

    fn place(&mut self, svg: &str, x: f64) {
        self.svg += &format!("<g transform=\"translate({x} {})\">\n{svg}</g>\n", self.height);
    }

    /// The whole picture. It has no ids or style rules, so a web page may hold several.
    pub(crate) fn into_document(self, title: &'static str) -> String {
        let (width, height) = (self.width + 2.0 * MARGIN, self.height + 2.0 * MARGIN);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"Cambria, 'DejaVu Serif', Georgia, serif\" \
         xml:space=\"preserve\">\n<title>{title}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
         <g transform=\"translate({MARGIN} {MARGIN})\">\n{}</g>\n</svg>\n",
            self.svg
        )
    }
}
