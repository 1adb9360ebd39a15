//! The factor tree, which every task reads.
//!
//! A [`Trunk`] is a squarefree polynomial, or its reverse, with its coprime blocks mod π. A [`Node`]
//! owns a factor of it and runs Montes' algorithm on that. Where a polygon shows many factors the node
//! splits them off into nodes of their own, and hands those more digits when they ask.
//!
//! Two rules bound the cost. A node asks only for what it needs, and any surplus comes from above, so
//! guesses do not compound (`node.rs`). A part with most of the roots stays in its node, so the tree is
//! shallow (`splitting.rs`).

mod budget;
mod context;
mod factor_tree;
mod guess;
mod heavy_path;
mod jump;
mod leaf;
mod lineage;
mod node;
mod presume;
mod search;
mod source;
mod splitting;
mod top;
mod trunk;
mod visit;

pub use context::{Plan, Stem};
pub use factor_tree::{FactorTree, check_input};
pub use leaf::Leaf;
pub use node::{Demand, Node};
pub use trunk::{Block, Trunk};
pub(crate) use visit::Visit;
