//! Text to puzzles and back. Nothing here knows of SAT.

mod editor;
mod entry;
mod iss;
mod notation;
mod note;
mod read;
mod record;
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
