//! Text to puzzles and back. Nothing here knows of SAT.

mod read;
mod symbols;
mod write;

pub use read::{Entry, Reader};
pub use symbols::Symbols;
pub use write::View;
