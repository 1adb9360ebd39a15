//! `sfl explain`: a run of Montes' algorithm as text, as JSON and as a picture.

mod json;
mod markup;
mod plot;
mod record;
mod svg;
mod text;

pub(super) use json::to_json;
pub(super) use record::Record;
pub(super) use svg::to_svg;
pub(super) use text::to_text;
