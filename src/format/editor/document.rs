//! Tells the editors' documents apart, and from other JSON.

use super::limits::MAX_BYTES;
use super::value::Value;
use super::{fpuzzles, sudokumaker};
use crate::error::Result;
use crate::format::Entry;
use crate::format::text::Text;
use crate::format::tree::Node;

#[derive(Clone, Copy)]
pub(in crate::format) enum Editor {
    Fpuzzles,
    SudokuMaker,
}

impl Editor {
    /// The editor that wrote this object, if one did.
    pub(in crate::format) fn of(text: &Text, node: Node<'_>) -> Option<Self> {
        let root = Value::root(text, node);
        if sudokumaker::is_document(root) {
            Some(Self::SudokuMaker)
        } else {
            fpuzzles::is_document(root).then_some(Self::Fpuzzles)
        }
    }

    pub(in crate::format) fn import(
        self,
        text: &Text,
        node: Node<'_>,
        ignores_unknown_rules: bool,
    ) -> Result<Entry> {
        let root = Value::root(text, node);
        if node.span().len() > MAX_BYTES {
            return Err(root.bare_error("this document is larger than the limit of 8 MiB"));
        }
        root.check_structure()?;
        match self {
            Self::Fpuzzles => fpuzzles::import(root, ignores_unknown_rules),
            Self::SudokuMaker => sudokumaker::import(root, ignores_unknown_rules),
        }
    }
}
