//! Finds the puzzles in parsed JSON or lists. There is no common schema, so keys are ranked by
//! their names, and values are judged by their looks.

use std::sync::Arc;

use super::assemble::Assembler;
use super::classify::{Kind, classify};
use super::digits::with_marks;
use super::lexer::is_cell;
use super::row::{Row, number};
use super::table::{is_solution_name, puzzle_name_rank};
use super::thresholds::{FEWEST_CELLS, SHORTEST_PUZZLE_RUN};
use crate::format::Entry;
use crate::format::fpuzzles::{Link, find_link, import, is_fpuzzles};
use crate::format::text::Text;
use crate::format::tree::{Form, Node, Tree};
use crate::puzzle::{DigitSet, Puzzle, Shape};

pub(super) fn read(text: &Arc<Text>, tree: &Tree, assembler: &mut Assembler) {
    let mut walker = Walker { text, assembler };
    for root in tree.roots() {
        if matches!(root.form(), Form::List | Form::Unclosed) {
            walker.value(root);
        }
    }
}

/// What an object's member is. Members of one role are read only if those before held no puzzle.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Link,
    PencilMarks,
    Named(usize),
    Unknown,
    Solution,
    Aside,
}

struct Walker<'a> {
    text: &'a Arc<Text>,
    assembler: &'a mut Assembler,
}

impl<'a> Walker<'a> {
    fn source(&self, node: Node<'_>) -> &'a str {
        self.text.get(&node.span())
    }

    fn found(&self) -> usize {
        self.assembler.interpreter.results.count()
    }

    fn value(&mut self, node: Node<'_>) {
        self.part(node);
        self.assembler.end_block();
    }

    /// Reads a value that may be one row of a grid.
    fn part(&mut self, node: Node<'_>) {
        match node.form() {
            Form::Key => {}
            Form::Word | Form::Quoted => {
                for line in self.source(node).split("\\n") {
                    self.assembler
                        .push_text(self.text, line.trim_end_matches("\\r"));
                }
            }
            Form::Unclosed => self.unclosed(node),
            Form::List if is_fpuzzles(self.text, node) => {
                self.assembler.end_block();
                let interpreter = &mut self.assembler.interpreter;
                interpreter.results.push_whole(import(
                    self.text,
                    node,
                    interpreter.results.ignores_unknown_rules,
                ));
            }
            Form::List if node.members().next().is_some() => self.object(node),
            Form::List => match self.cells(node) {
                Some(cells) => self.assembler.push_kind(Kind::Row(Row::of_words(
                    self.text,
                    self.source(node),
                    &cells,
                ))),
                None => self.list(node),
            },
        }
    }

    /// The cut is reported once, so only the finished puzzles before it are read.
    fn unclosed(&mut self, list: Node<'_>) {
        for child in list.children() {
            if child.form() == Form::Unclosed
                || (!self.is_row(child) && list.members().next().is_none())
            {
                self.value(child);
            }
        }
    }

    fn is_row(&self, node: Node<'_>) -> bool {
        match self.cells(node) {
            Some(cells) if cells.len() < SHORTEST_PUZZLE_RUN => true,
            _ => node.span().len() < SHORTEST_PUZZLE_RUN,
        }
    }

    fn cells(&self, list: Node<'_>) -> Option<Vec<&'a str>> {
        if list.form() != Form::List {
            return None;
        }
        let cell = |child: Node<'_>| match child.form() {
            Form::Word if child.span().len() < FEWEST_CELLS => Some(self.source(child)),
            Form::Quoted => Some(self.source(child).trim()).filter(|word| is_cell(word)),
            _ => None,
        };
        list.children().map(cell).collect()
    }

    fn list(&mut self, list: Node<'_>) {
        self.assembler.end_block();
        if let Some(puzzle) = self.candidate_lists(list) {
            let entry = Entry::new(puzzle, self.text.line_at(list.span().start));
            self.assembler.interpreter.results.push(Ok(entry));
            return;
        }
        for child in list.children() {
            self.part(child);
        }
        self.assembler.end_block();
    }

    /// A list of digits for each cell.
    fn candidate_lists(&self, list: Node<'_>) -> Option<Puzzle> {
        let size = list.children().count().isqrt();
        let stated = self
            .assembler
            .interpreter
            .shape
            .or(self.assembler.interpreter.declared_shape);
        let shape = stated
            .or(Shape::for_size(size).ok())
            .filter(|shape| shape.cell_count() == list.children().count())?;
        let digit = |word: &&str| {
            number(word)
                .filter(|digit| (1..=size).contains(digit))
                .map(|digit| digit as u16)
        };
        let allowed = |cell: Node<'_>| {
            self.cells(cell)
                .filter(|digits| digits.len() <= size)?
                .iter()
                .map(digit)
                .collect()
        };
        let marks: Vec<DigitSet> = list.children().map(allowed).collect::<Option<_>>()?;
        Some(with_marks(
            shape,
            vec![0; marks.len()],
            marks.into_iter().enumerate().collect(),
        ))
    }

    fn object(&mut self, object: Node<'_>) {
        self.assembler.end_block();
        let members: Vec<_> = object
            .members()
            .map(|(key, value)| (self.source(key), value))
            .collect();
        let outer_shape = self.assembler.interpreter.declared_shape;
        let boxes = members
            .iter()
            .find(|(key, _)| *key == "box")
            .and_then(|(_, shape)| self.source(*shape).parse().ok());
        self.assembler.interpreter.declared_shape = boxes.or(outer_shape);

        let mut ranked: Vec<_> = members
            .iter()
            .filter_map(|&(key, value)| Some((self.role(key, value)?, value)))
            .collect();
        ranked.sort_by_key(|&(role, _)| role);
        let before = self.found();
        for tier in ranked.chunk_by(|one, other| one.0 == other.0) {
            // A puzzle that cannot be read must not be replaced by its solution.
            if let (Role::Named(_), value) = ranked[0] {
                if tier[0].0 >= Role::Solution {
                    self.assembler.interpreter.fail(
                        self.text
                            .error_at(value.span().start, "this value is not a puzzle"),
                    );
                    break;
                }
            }
            for &(_, value) in tier {
                self.value(value);
            }
            if self.found() > before {
                break;
            }
        }
        self.assembler.interpreter.declared_shape = outer_shape;
    }

    fn role(&self, key: &str, value: Node<'_>) -> Option<Role> {
        match key {
            _ if value.form() == Form::Word => None,
            "link" if matches!(find_link(self.source(value)), Some((_, Link::Payload(_)))) => {
                Some(Role::Link)
            }
            "pencil_marks" => Some(Role::PencilMarks),
            _ if puzzle_name_rank(key).is_some() => puzzle_name_rank(key).map(Role::Named),
            _ if !self.may_hold_puzzle(value) => None,
            "candidates" | "other" => Some(Role::Aside),
            _ => Some(if is_solution_name(key) {
                Role::Solution
            } else {
                Role::Unknown
            }),
        }
    }

    /// Keeps ids, dates and times under unknown keys from being reported as damaged puzzles.
    fn may_hold_puzzle(&self, value: Node<'_>) -> bool {
        match value.form() {
            Form::Word | Form::Key => false,
            Form::Quoted
                if matches!(find_link(self.source(value)), Some((_, Link::Payload(_)))) =>
            {
                true
            }
            Form::Quoted if self.source(value).contains("\\n") => true,
            Form::Quoted => match classify(
                self.text,
                self.source(value),
                self.assembler.interpreter.symbols,
            ) {
                Kind::Row(row) => self.assembler.interpreter.could_be_whole(&row),
                kind => matches!(kind, Kind::Puzzles(_)),
            },
            Form::List | Form::Unclosed => self
                .cells(value)
                .is_none_or(|cells| cells.len() >= FEWEST_CELLS),
        }
    }
}
