//! What an inexact polynomial decides.
//!
//! It is a ball: a centre, plus any Σ ε_i·x^i with v(ε_i) at least the radius k_i. The tree grows on
//! the centre, which is exact, and at each polygon the ball says which sides all its members share.

mod ball;
mod cluster;
mod doubts;
mod stability;
mod unit_cluster;

pub use ball::Ball;
pub(crate) use ball::check_degree;
pub use cluster::Cluster;
pub(crate) use cluster::Vertex;
pub(crate) use doubts::Doubts;
pub use stability::Stability;
pub use unit_cluster::UnitCluster;
