//! The list of constraints, as it is written. Clues of one type share an entry, as in the editor.

use std::collections::BTreeSet;

use super::lines::Line;
use super::positions::cell_numbers;
use super::types::Type;
use crate::format::editor::json::{Json, Object, list, object};
use crate::puzzle::{Cell, Shape};

#[derive(Default)]
pub(super) struct Constraints(Vec<Exported>);

struct Exported {
    /// The type and the settings.
    head: Object,
    /// The key of the list of clues, if there is one.
    key: Option<&'static str>,
    clues: Vec<Json>,
    /// The cells of lines that another line must not touch.
    taken: BTreeSet<Cell>,
}

impl Constraints {
    /// An entry that stands alone.
    pub(super) fn add_entry(&mut self, head: Object) {
        if !self.0.iter().any(|known| known.head == head) {
            self.push(head, None);
        }
    }

    pub(super) fn add_clue(&mut self, head: Object, key: &'static str, clue: impl Into<Json>) {
        self.entry_for(head, key, &[]).clues.push(clue.into());
    }

    /// For the types in which the lists of an entry are one line if they share a cell.
    pub(super) fn add_apart(&mut self, head: Object, line: &[Line], shape: Shape) {
        let cells = line.concat();
        let entry = self.entry_for(head, "lines", &cells);
        entry.taken.extend(cells);
        entry
            .clues
            .extend(line.iter().map(|list| cell_numbers(list, shape)));
    }

    fn entry_for(&mut self, head: Object, key: &'static str, apart: &[Cell]) -> &mut Exported {
        let fits = |known: &Exported| {
            known.head == head && !apart.iter().any(|cell| known.taken.contains(cell))
        };
        let index = match self.0.iter().position(fits) {
            Some(index) => index,
            None => self.push(head, Some(key)),
        };
        &mut self.0[index]
    }

    fn push(&mut self, head: Object, key: Option<&'static str>) -> usize {
        self.0.push(Exported {
            head,
            key,
            clues: Vec::new(),
            taken: BTreeSet::new(),
        });
        self.0.len() - 1
    }

    pub(super) fn into_json(self) -> Json {
        list(self.0.into_iter().map(|entry| match entry.key {
            Some(key) => entry.head.with(key, list(entry.clues)),
            None => entry.head,
        }))
    }
}

/// The start of an entry, to which its settings are added.
pub(super) fn head(kind: Type) -> Object {
    object("type", kind)
}
