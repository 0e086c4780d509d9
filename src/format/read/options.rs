//! What the user has said about the input. Every stage reads it, and none changes it.

use crate::format::Symbols;
use crate::puzzle::{Board, Shape};

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) shape: Option<Shape>,
    pub(crate) symbols: Option<Symbols>,
    /// The board of overlapping grids, from the user or else from an enclosing document.
    pub(crate) grids: Option<Board>,
    pub(crate) ignores_unknown_rules: bool,
    /// One of the names of [`InputFormat`](super::InputFormat), or none to guess.
    pub(crate) format: Option<&'static str>,
    /// The shape that an enclosing document gives.
    pub(crate) declared_shape: Option<Shape>,
}

impl Options {
    pub(crate) fn stated_shape(&self) -> Option<Shape> {
        self.shape.or(self.declared_shape)
    }

    /// Whether the input may be in one of these formats.
    pub(crate) fn allows(&self, formats: &[&str]) -> bool {
        self.format.is_none_or(|format| formats.contains(&format))
    }
}
