//! Text to puzzles and back. Nothing here knows of SAT.

mod about;
mod editor;
mod entry;
mod iss;
mod note;
mod read;
#[cfg(feature = "serde")]
mod stored;
mod text;
mod tree;
mod write;

pub use crate::puzzle::Symbols;
pub use entry::Entry;
pub use note::{Note, NoteKind};
pub use read::{InputFormat, Reader};
pub use write::View;
