//! Boards that are more than a shape: rectangles, gaps, overlapping grids and layers.

mod output;
mod questions;
