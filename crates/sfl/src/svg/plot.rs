//! Drawing one polygon: axes, points, sides and slopes.

use super::markup::{FAINT_INK, INK, Line, dot, formula, polyline, side_colour};

pub(crate) const WIDTH: f64 = 500.0;
pub(crate) const HEIGHT: f64 = 310.0;

const TICK_SIZE: f64 = 14.0;
const SLOPE_SIZE: f64 = 17.0;
const TOP: f64 = 28.0;
const BOTTOM: f64 = HEIGHT - 30.0;
const RIGHT: f64 = WIDTH - 26.0;

type Point = (usize, i64);

/// A lower convex hull, and the points that it is the hull of.
pub(crate) struct Plot {
    /// From the left.
    pub(crate) points: Vec<Point>,
    pub(crate) sides: Vec<Side>,
    /// Whether a side of slope −∞ comes down to the point of abscissa 1.
    pub(crate) infinite_side: bool,
    pub(crate) abscissa: Line,
    pub(crate) ordinate: Line,
}

pub(crate) struct Side {
    start: Point,
    end: Point,
}

impl Side {
    pub(crate) fn between(start: Point, end: Point) -> Self {
        Self { start, end }
    }

    /// In lowest terms.
    fn slope(&self) -> String {
        let (rise, run) = (self.end.1 - self.start.1, (self.end.0 - self.start.0) as i64);
        let (mut common, mut rest) = (run, rise.abs());
        while rest > 0 {
            (common, rest) = (rest, common % rest);
        }
        match (rise / common, run / common) {
            (rise, 1) => rise.to_string(),
            (rise, run) => format!("{rise}/{run}"),
        }
    }

    fn contains(&self, (s, value): Point) -> bool {
        let from_start = |(s, value): Point| {
            (s as i128 - self.start.0 as i128, i128::from(value - self.start.1))
        };
        let ((run, rise), (length, height)) = (from_start((s, value)), from_start(self.end));
        (0..=length).contains(&run) && rise * length == run * height
    }
}

/// An interval of integers, with the distance between its labelled ticks.
struct Axis {
    low: f64,
    high: f64,
    tick: f64,
}

impl Axis {
    /// Covers `low..=high` with at most about ten round ticks.
    fn covering(low: f64, high: f64) -> Self {
        let powers = std::iter::successors(Some(1.0), |power| Some(power * 10.0));
        let mut ticks = powers.flat_map(|power| [power, 2.0 * power, 5.0 * power]);
        let tick = ticks.find(|tick| (high - low) / tick <= 10.0).unwrap_or(1.0);
        Self { low: (low / tick).floor() * tick, high: high.max(low + 1.0), tick }
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        (0..).map(|i| self.low + f64::from(i) * self.tick).take_while(|tick| *tick <= self.high)
    }

    fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }
}

struct Frame {
    across: Axis,
    up: Axis,
    left: f64,
}

impl Frame {
    /// It shows all the sides. Points far above them would flatten the picture, and are left out.
    fn around(plot: &Plot) -> Self {
        let values = || plot.points.iter().map(|point| point.1);
        let (low, highest) = (values().min().unwrap_or(0), values().max().unwrap_or(0));
        let top = plot.points.first().map_or(0, |first| first.1).max(low + 1);
        let high = highest.clamp(top, top + (top - low) / 2 + 2) as f64;
        let low = if low as f64 <= high / 4.0 { low.min(0) } else { low } as f64;
        let length = plot.points.last().map_or(1, |last| last.0) as f64;
        let headroom = if plot.infinite_side { 0.3 } else { 0.08 };
        let up = Axis::covering(low, high + (high - low) * headroom);
        let left = formula(up.high.floor()).width(TICK_SIZE) + 18.0;
        Self { across: Axis::covering(0.0, length), up, left }
    }

    fn place(&self, s: f64, value: f64) -> (f64, f64) {
        let x = self.left + self.across.share(s) * (RIGHT - 14.0 - self.left);
        (x, BOTTOM - self.up.share(value) * (BOTTOM - TOP))
    }

    fn point(&self, (s, value): Point) -> (f64, f64) {
        self.place(s as f64, value as f64)
    }

    fn axes(&self, plot: &Plot) -> String {
        let (grid, mut svg) = ("stroke=\"#e2e2e2\"", String::new());
        for s in self.across.ticks() {
            let x = self.place(s, 0.0).0;
            svg += &polyline(&[(x, TOP), (x, BOTTOM + 4.0)], grid);
            svg +=
                &formula(s).at((x, BOTTOM + 21.0), TICK_SIZE, FAINT_INK, "text-anchor=\"middle\"");
        }
        for value in self.up.ticks() {
            let y = self.place(0.0, value).1;
            svg += &polyline(&[(self.left - 4.0, y), (RIGHT, y)], grid);
            let at = (self.left - 10.0, y + 5.0);
            svg += &formula(value).at(at, TICK_SIZE, FAINT_INK, "text-anchor=\"end\"");
        }
        let corners = [(self.left, TOP), (self.left, BOTTOM), (RIGHT, BOTTOM)];
        svg += &polyline(&corners, &format!("fill=\"none\" stroke=\"{FAINT_INK}\""));
        svg += &plot.abscissa.at((RIGHT + 7.0, BOTTOM + 5.0), 16.0, INK, "");
        svg + &plot.ordinate.at((self.left - 8.0, TOP - 10.0), 16.0, INK, "")
    }
}

pub(crate) fn draw(plot: &Plot) -> String {
    let frame = Frame::around(plot);
    let vertices = plot.sides.iter().flat_map(|side| [side.start, side.end]);
    let mut region: Vec<_> = vertices.map(|vertex| frame.point(vertex)).collect();
    let mut svg = frame.axes(plot);
    if let (Some(&first), Some(&last)) = (region.first(), region.last()) {
        region.extend([(last.0, TOP), (first.0, TOP)]);
        svg += &polyline(&region, "fill=\"#0072b2\" fill-opacity=\"0.07\"");
    }
    if let Some(&foot) = plot.points.iter().find(|p| p.0 == 1 && plot.infinite_side) {
        let (x, y) = frame.point(foot);
        let style = format!("stroke=\"{INK}\" stroke-width=\"2.5\" stroke-dasharray=\"7 5\"");
        svg += &polyline(&[(x, TOP), (x, y)], &style);
    }
    svg + &sides(plot, &frame) + &points(plot, &frame)
}

/// The sides, each with its slope unless that would run into the slope before.
fn sides(plot: &Plot, frame: &Frame) -> String {
    let (mut lines, mut labels, mut taken) = (String::new(), String::new(), (0.0, 0.0));
    for (position, side) in plot.sides.iter().enumerate() {
        let (start, end, colour) =
            (frame.point(side.start), frame.point(side.end), side_colour(position));
        let style = format!("stroke=\"{colour}\" stroke-width=\"3.5\" stroke-linecap=\"round\"");
        lines += &polyline(&[start, end], &style);
        let (label, middle) =
            (formula(side.slope()), ((start.0 + end.0) / 2.0, (start.1 + end.1) / 2.0));
        let width = label.width(SLOPE_SIZE);
        // Below the polygon there are no points to hide.
        let fits_below = middle.0 - 10.0 - width > frame.left && middle.1 + 26.0 < BOTTOM;
        let (x, y) = match fits_below {
            true => (middle.0 - 10.0 - width, middle.1 + 20.0),
            false => ((middle.0 + 8.0).min(WIDTH - width), middle.1 - 10.0),
        };
        if x > taken.0 || y > taken.1 + SLOPE_SIZE {
            labels += &label.at((x, y), SLOPE_SIZE, colour, "");
            taken = (x + width + 8.0, y);
        }
    }
    lines + &labels
}

/// The points: large on a side, and as an arrowhead if above the picture.
fn points(plot: &Plot, frame: &Frame) -> String {
    let scale = if plot.points.len() > 30 { 0.5 } else { 1.0 };
    let (mut svg, mut drawn) = (String::new(), None);
    for &(s, value) in &plot.points {
        let is_on_side = plot.sides.iter().any(|side| side.contains((s, value)));
        let (x, y) = frame.point((s, value));
        // A long polygon has many points to a pixel.
        let pixel = Some((x as i32, y.max(0.0) as i32, is_on_side));
        if std::mem::replace(&mut drawn, pixel) == pixel {
            continue;
        }
        svg += &match (y < TOP, is_on_side) {
            (true, _) => {
                let corners = [(x - 4.0, TOP + 7.0), (x, TOP), (x + 4.0, TOP + 7.0)];
                polyline(&corners, "fill=\"#909090\"")
            }
            (_, true) => dot((x, y), 2.0 + 3.0 * scale, INK),
            (_, false) => dot((x, y), 3.5 * scale, "#909090"),
        };
    }
    svg
}
