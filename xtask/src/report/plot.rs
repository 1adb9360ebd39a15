//! Plots of times, always on a logarithmic scale.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

use super::axis::Axis;
use crate::timing::PeerTime;

const WIDTH: u32 = 760;
const LEGEND_COLUMNS: usize = 2;
/// A longer series is drawn as a bare line, which keeps the file small.
const MOST_MARKERS: usize = 30;
const LINE_HEIGHT: u32 = 18;
const FONT: &str = "sans-serif";
const TIME_LABEL: &str = "time in ms (log scale)";
/// Colours that readers with colour blindness can tell apart too.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(60, 60, 60),
    RGBColor(230, 159, 0),
];

/// What runs along the horizontal axis.
#[derive(Clone, Copy)]
pub(crate) enum Horizontal {
    Linear(&'static str),
    Logarithmic(&'static str),
    /// The time, with one named row for each input.
    Time,
}

struct Series {
    label: String,
    /// The parameter or the row, and the milliseconds.
    points: Vec<(f64, f64)>,
}

pub(crate) struct Plot {
    title: String,
    horizontal: Horizontal,
    rows: Vec<String>,
    series: Vec<Series>,
    /// Where PARI was stopped.
    stopped: Vec<(f64, f64)>,
}

impl Plot {
    pub(crate) fn new(title: &str, horizontal: Horizontal) -> Self {
        Self {
            title: title.into(),
            horizontal,
            rows: Vec::new(),
            series: Vec::new(),
            stopped: Vec::new(),
        }
    }

    pub(crate) fn title(&self) -> &str {
        &self.title
    }

    /// Starts a row of a [`Horizontal::Time`] plot, and returns its position.
    pub(crate) fn add_row(&mut self, name: &str) -> f64 {
        self.rows.push(name.into());
        (self.rows.len() - 1) as f64
    }

    /// Adds a point to the series with this label, if there is a time to show.
    pub(crate) fn add(&mut self, label: &str, position: f64, seconds: impl Into<Option<f64>>) {
        let Some(seconds) = seconds.into().filter(|&seconds| seconds > 0.0) else { return };
        let point = (position, 1e3 * seconds);
        match self.series.iter_mut().find(|series| series.label == label) {
            Some(series) => series.points.push(point),
            None => self.series.push(Series { label: label.into(), points: vec![point] }),
        }
    }

    /// Adds a peer's time, or a cross where it was stopped.
    pub(crate) fn add_peer(&mut self, label: &str, position: f64, time: PeerTime) {
        match time {
            PeerTime::Over(cap) => self.stopped.push((position, 1e3 * cap)),
            _ => self.add(label, position, time.seconds()),
        }
    }

    pub(crate) fn to_svg(&self) -> Result<String> {
        let chart_height = match self.horizontal {
            Horizontal::Time => 110 + LINE_HEIGHT * self.rows.len() as u32,
            _ => 420,
        };
        let entries = self.series.len() + usize::from(!self.stopped.is_empty());
        let legend_height = 10 + LINE_HEIGHT * entries.div_ceil(LEGEND_COLUMNS) as u32;
        let mut svg = String::new();
        {
            let size = (WIDTH, chart_height + legend_height);
            let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
            page.fill(&WHITE)?;
            let (chart, legend) = page.split_vertically(chart_height);
            self.draw_chart(&chart)?;
            self.draw_legend(&legend)?;
            page.present()?;
        }
        // These attributes only restate the defaults, in every element.
        Ok(svg.replace(" opacity=\"1\"", "").replace(" stroke-width=\"1\"", ""))
    }

    fn draw_chart(&self, area: &DrawingArea<SVGBackend, Shift>) -> Result<()> {
        let points = || self.series.iter().flat_map(|series| &series.points).chain(&self.stopped);
        let positions = points().map(|point| point.0);
        let times = Axis::logarithmic(points().map(|point| point.1));
        let (x, x_label, y, y_label) = match self.horizontal {
            Horizontal::Linear(label) => (Axis::linear(positions), label.into(), times, TIME_LABEL),
            Horizontal::Logarithmic(label) => {
                (Axis::logarithmic(positions), format!("{label} (log scale)"), times, TIME_LABEL)
            }
            Horizontal::Time => (times, TIME_LABEL.into(), Axis::named(&self.rows), ""),
        };
        let mut chart = ChartBuilder::on(area)
            .caption(&self.title, (FONT, 19))
            .margin(12)
            .margin_right(24)
            .x_label_area_size(44)
            .y_label_area_size(8 * y.label_length() + if y_label.is_empty() { 16 } else { 40 })
            .build_cartesian_2d(x, y)?;
        chart
            .configure_mesh()
            .bold_line_style(RGBColor(225, 225, 225))
            .label_style((FONT, 14))
            .axis_desc_style((FONT, 16))
            .x_desc(x_label)
            .y_desc(y_label)
            .draw()?;
        let by_rows = matches!(self.horizontal, Horizontal::Time);
        let place = |&(position, time): &(f64, f64)| match by_rows {
            true => (time, position),
            false => (position, time),
        };
        for (series, colour) in self.series.iter().zip(COLOURS.iter().cycle()) {
            let points = series.points.iter().map(place);
            if !by_rows {
                chart.draw_series(LineSeries::new(points.clone(), colour.stroke_width(2)))?;
            }
            if by_rows || series.points.len() <= MOST_MARKERS {
                chart.draw_series(points.map(|point| Circle::new(point, 3, colour.filled())))?;
            }
        }
        chart.draw_series(self.stopped.iter().map(|point| Cross::new(place(point), 4, BLACK)))?;
        Ok(())
    }

    fn draw_legend(&self, area: &DrawingArea<SVGBackend, Shift>) -> Result<()> {
        let write = |i: usize, label: &str| -> Result<(i32, i32)> {
            let x = 110 + 300 * (i % LEGEND_COLUMNS) as i32;
            let y = LINE_HEIGHT as i32 * (i / LEGEND_COLUMNS) as i32;
            area.draw(&Text::new(label, (x + 10, y + 1), (FONT, 15)))?;
            Ok((x, y + 6))
        };
        for (i, (series, colour)) in self.series.iter().zip(COLOURS.iter().cycle()).enumerate() {
            area.draw(&Circle::new(write(i, &series.label)?, 4, colour.filled()))?;
        }
        if !self.stopped.is_empty() {
            let marker = write(self.series.len(), "PARI stopped at the time cap")?;
            area.draw(&Cross::new(marker, 4, BLACK))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_stay_text() {
        let mut plot = Plot::new("p < 1000 & more", Horizontal::Time);
        let row = plot.add_row("<row>");
        plot.add("<series>", row, 0.001);
        let svg = plot.to_svg().unwrap();
        for text in ["p &lt; 1000 &amp; more", "&lt;row&gt;", "&lt;series&gt;", TIME_LABEL] {
            assert!(svg.contains(text), "{text}");
        }
    }
}
