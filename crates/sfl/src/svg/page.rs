//! Setting lines and panels down a page.

use super::markup::Line;

pub(crate) const GAP: f64 = 36.0;
pub(crate) const TEXT_SIZE: f64 = 16.0;
pub(crate) const TITLE_SIZE: f64 = 22.0;
const MARGIN: f64 = 30.0;
const LINE_HEIGHT: f64 = 24.0;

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

    pub(crate) fn line(&mut self, line: Line, size: f64, colour: &str) {
        self.indented(line, 0.0, size, colour);
    }

    pub(crate) fn indented(&mut self, line: Line, indent: f64, size: f64, colour: &str) {
        self.height += LINE_HEIGHT * size / TEXT_SIZE;
        let line = line.within(self.width - indent, size);
        self.svg += &line.at((indent, self.height - 6.0), size, colour, "");
    }

    pub(crate) fn place(&mut self, svg: &str, x: f64) {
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
