//! The list of constraints, as it is written. Clues of one type share an entry, as in the editor.

use std::collections::BTreeSet;

use super::lines::Line;
use super::positions::cell_numbers;
use super::types::Type;
use crate::format::editor::json_text::list;
use crate::puzzle::{Cell, Shape};

#[derive(Default)]
pub(super) struct Constraints(Vec<Exported>);

struct Exported {
    /// The type and the settings, as JSON members.
    head: String,
    /// The key of the list of clues, if there is one.
    key: Option<&'static str>,
    clues: Vec<String>,
    /// The cells of lines that another line must not touch.
    taken: BTreeSet<Cell>,
}

impl Constraints {
    /// An entry that stands alone. `settings` are JSON members, each after a comma.
    pub(super) fn add_entry(&mut self, kind: Type, settings: &str) {
        let head = head(kind, settings);
        if !self.0.iter().any(|known| known.head == head) {
            self.push(head, None);
        }
    }

    pub(super) fn add_clue(&mut self, kind: Type, settings: &str, key: &'static str, clue: String) {
        self.entry_for(kind, settings, key, &[]).clues.push(clue);
    }

    /// For the types in which the lists of an entry are one line if they share a cell.
    pub(super) fn add_apart(&mut self, kind: Type, settings: &str, line: &[Line], shape: Shape) {
        let cells = line.concat();
        let entry = self.entry_for(kind, settings, "lines", &cells);
        entry.taken.extend(cells);
        entry
            .clues
            .extend(line.iter().map(|list| cell_numbers(list, shape)));
    }

    fn entry_for(
        &mut self,
        kind: Type,
        settings: &str,
        key: &'static str,
        apart: &[Cell],
    ) -> &mut Exported {
        let head = head(kind, settings);
        let fits = |known: &Exported| {
            known.head == head && !apart.iter().any(|cell| known.taken.contains(cell))
        };
        let index = match self.0.iter().position(fits) {
            Some(index) => index,
            None => self.push(head, Some(key)),
        };
        &mut self.0[index]
    }

    fn push(&mut self, head: String, key: Option<&'static str>) -> usize {
        self.0.push(Exported {
            head,
            key,
            clues: Vec::new(),
            taken: BTreeSet::new(),
        });
        self.0.len() - 1
    }

    pub(super) fn to_json(&self) -> String {
        list(self.0.iter().map(|entry| match entry.key {
            Some(key) => format!(r#"{{{},"{key}":{}}}"#, entry.head, list(&entry.clues)),
            None => format!("{{{}}}", entry.head),
        }))
    }
}

fn head(kind: Type, settings: &str) -> String {
    format!(r#""type":{kind}{settings}"#)
}
