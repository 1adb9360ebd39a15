//! What an inexact polynomial decides.
//!
//! It is a ball: a centre, plus any Σ ε_i·x^i with v(ε_i) at least the radius k_i. The tree grows on
//! the centre, which is exact, and at each polygon the ball says which sides all its members share.

mod cluster;
mod doubts;
mod radii;
mod stability;
mod unit_cluster;

pub use cluster::Cluster;
pub(crate) use cluster::Vertex;
pub(crate) use doubts::Doubts;
pub use radii::Radii;
pub(crate) use radii::check_degree;
pub(crate) use stability::Stability;
pub use unit_cluster::UnitCluster;
