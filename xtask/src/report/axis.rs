//! One axis type for linear, logarithmic and named positions, so that all plots share their code.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;

pub(crate) struct Axis {
    range: Range<f64>,
    is_logarithmic: bool,
    ticks: Vec<(f64, String)>,
}

/// The least and the greatest value; 1 for both if there is none.
fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.map(|v| (v, v)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((1.0, 1.0))
}

impl Axis {
    /// For whole numbers.
    pub(crate) fn linear(values: impl Iterator<Item = f64>) -> Self {
        let (low, high) = extent(values);
        let margin = 0.03 * (high - low).max(1.0);
        let range = low - margin..high + margin;
        let ticks = RangedCoordf64::from(range.clone()).key_points(12).into_iter();
        let ticks = ticks.filter(|tick| (tick - tick.round()).abs() < 1e-6);
        let ticks = ticks.map(|tick| (tick, (tick.round() as i64).to_string())).collect();
        Self { range, is_logarithmic: false, ticks }
    }

    /// For positive values. Ticks are at the powers of ten, and in a short range at 2 and 5 too.
    pub(crate) fn logarithmic(values: impl Iterator<Item = f64>) -> Self {
        let (low, high) = extent(values);
        let range = low / 1.6..high * 1.6;
        let multiples: &[u8] = if high / low < 300.0 { &[1, 2, 5] } else { &[1] };
        let mut ticks = Vec::new();
        for power in range.start.log10().floor() as i32..=range.end.log10().floor() as i32 {
            let values = multiples.iter().map(|&multiple| f64::from(multiple) * 10f64.powi(power));
            let label = |tick: f64| (tick, format!("{tick:.*}", (-power).max(0) as usize));
            ticks.extend(values.filter(|tick| range.contains(tick)).map(label));
        }
        Self { range, is_logarithmic: true, ticks }
    }

    /// The names at 0, 1, …, for reading from the top down.
    pub(crate) fn named(names: &[String]) -> Self {
        let ticks = names.iter().enumerate().map(|(i, name)| (i as f64, name.clone())).collect();
        Self { range: names.len() as f64 - 0.4..-0.6, is_logarithmic: false, ticks }
    }

    /// The characters of the longest label.
    pub(crate) fn label_length(&self) -> u32 {
        self.ticks.iter().map(|(_, label)| label.chars().count() as u32).max().unwrap_or(0)
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, &value: &f64, (first, last): (i32, i32)) -> i32 {
        let [value, start, end] = [value, self.range.start, self.range.end]
            .map(|v| if self.is_logarithmic { v.ln() } else { v });
        first + (f64::from(last - first) * (value - start) / (end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() {
            return Vec::new();
        }
        self.ticks.iter().map(|&(tick, _)| tick).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|(tick, _)| tick == value);
        tick.map(|(_, label)| label.clone()).unwrap_or_default()
    }
}
