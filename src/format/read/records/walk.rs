//! Walks JSON or lists, and gives each puzzle in them the rules of all the objects around it.

use super::grids;
use super::members::{Members, Role, holds_grid};
use super::rules::{self, RuleMember};
use crate::error::Error;
use crate::format::editor::{import_node, is_document};
use crate::format::read::grid;
use crate::format::read::item::{Extra, Item, Remark};
use crate::format::read::layouts::{is_game_id, is_iss_link, read_game_id, read_iss_link};
use crate::format::read::lexer::Row;
use crate::format::read::names::Name;
use crate::format::read::options::Options;
use crate::format::read::plain::Plain;
use crate::format::read::stated::{is_notation, read_string};
use crate::format::read::syntax::{Document, Value};
use crate::format::read::thresholds::SHORTEST_PUZZLE_RUN;
use crate::format::tree::Form;
use crate::puzzle::Shape;

/// A pack's rules are read again for each of its puzzles, which must not take quadratic time.
const MAX_RULE_BYTES: usize = 64 << 20;
/// The innermost remarks are the most telling, and more would only repeat them.
const MOST_REMARKS: usize = 4;

pub(super) fn read(document: &Document, options: &Options) -> Vec<Item> {
    let mut walker = Walker {
        plain: Plain::new(options.clone()),
        ..Walker::default()
    };
    for root in document.roots() {
        match (root.form(), options.format) {
            (Form::Word | Form::Quoted | Form::Key, _) => {}
            (Form::List, Some(format))
                if format != "json"
                    && !is_document(&document.text, root.node)
                    && root.is_object() =>
            {
                walker.refuse(root.error(format!("this is not in the format {format}")));
            }
            _ => walker.value(root),
        }
    }
    walker.items.extend(document.fault.clone().map(Item::fault));
    walker.items
}

#[derive(Default)]
struct Walker<'a> {
    /// Those that have been given their rules, and how many of them are results.
    items: Vec<Item>,
    found: usize,
    /// Holds the rest.
    plain: Plain,
    /// What the enclosing objects say.
    rules: Vec<RuleMember<'a>>,
    remarks: Vec<Remark>,
    size: Option<usize>,
    rule_bytes: usize,
}

impl<'a> Walker<'a> {
    fn value(&mut self, value: Value<'a>) {
        self.part(value);
        self.settle();
    }

    /// Reads a value that may be one row of a grid.
    fn part(&mut self, value: Value<'a>) {
        match value.form() {
            Form::Key => {}
            Form::Quoted if is_notation(value.source()) => {
                self.settle();
                self.found += 1;
                self.items
                    .extend(read_string(value.place(), &value.written()));
            }
            Form::Quoted if is_game_id(value.source()) => {
                self.plain.emit(read_game_id(
                    value.text(),
                    value.source(),
                    &self.plain.options,
                ));
            }
            Form::Quoted if is_iss_link(value.source()) => {
                self.plain.emit(read_iss_link(
                    value.text(),
                    value.source(),
                    &self.plain.options,
                ));
            }
            Form::Word | Form::Quoted => match grids::spaced_line(value) {
                Some(row) => self.plain.emit([grid::line(&row, &self.plain.options)]),
                None => value.source().split('\n').for_each(|line| {
                    self.plain
                        .push_line(value.text(), line.trim_end_matches('\r'))
                }),
            },
            Form::Unclosed => self.unclosed(value),
            Form::List if value.is_object() => self.object(value),
            Form::List => match value.cells() {
                Some(cells) => {
                    self.plain
                        .push_row(Row::of_words(value.text(), value.source(), &cells))
                }
                None => self.list(value),
            },
        }
    }

    /// The cut is reported once, so only the finished puzzles before it are read.
    fn unclosed(&mut self, list: Value<'a>) {
        self.settle();
        let is_object = list.is_object();
        let outer_rules = self.rules.len();
        if is_object {
            self.rules
                .extend(Members::of(list, &self.plain.options).rules);
        }
        for child in list.children() {
            if child.form() == Form::Unclosed || !is_object && !is_row(child) {
                self.value(child);
            }
        }
        self.rules.truncate(outer_rules);
    }

    fn list(&mut self, list: Value<'a>) {
        self.settle();
        match grids::whole_list(list, self.size, &self.plain.options) {
            Some(item) => self.plain.emit([item]),
            None => list.children().for_each(|child| self.part(child)),
        }
        self.settle();
    }

    fn object(&mut self, object: Value<'a>) {
        self.settle();
        if let Some(message) = foreign_format(object) {
            return self.refuse(object.error(message));
        }
        if is_document(object.text(), object.node) {
            let entry = import_node(
                object.text(),
                object.node,
                self.plain.options.ignores_unknown_rules,
            );
            self.found += 1;
            return self.items.push(Item::Whole(entry));
        }
        let outer_shape = self.plain.options.declared_shape;
        let (outer_size, outer_rules, outer_remarks) =
            (self.size, self.rules.len(), self.remarks.len());
        let boxes = object
            .member(&["box"])
            .and_then(|shape| shape.source().parse().ok());
        let boxes = boxes.or_else(|| grids::box_sides(object));
        self.plain.options.declared_shape = boxes.or(outer_shape);
        let outer_grids = self.plain.options.grids.clone();
        self.plain.options.grids = grids::declared_board(object, boxes).or(outer_grids.clone());
        let size = object.member(&["size"]).and_then(Value::number);
        self.size = size
            .filter(|&size| Shape::for_size(size).is_ok())
            .or(outer_size);

        let members = Members::of(object, &self.plain.options);
        let has_cages = members.rules.iter().any(|rule| rule.name == Name::Cages);
        self.rules.extend(members.rules);
        self.remarks.extend(members.remarks);
        let (before, first_item) = (self.found, self.items.len());
        self.sources(&members.sources, has_cages);
        if has_cages && self.found == before {
            self.found += 1;
            self.items.push(Item::End);
            self.attach_rules();
        }
        let has_puzzle = has_cages
            || members
                .sources
                .first()
                .is_some_and(|source| source.0 < Role::State);
        if let Some(answer) = object
            .member(&["answer"])
            .filter(|_| has_puzzle && self.found == before + 1)
        {
            let result = self.items[first_item..].iter().position(Item::is_result);
            let at = result.map_or(self.items.len(), |at| first_item + at + 1);
            self.items.insert(at, Item::Answer(answer.source().into()));
        }
        self.rules.truncate(outer_rules);
        self.remarks.truncate(outer_remarks);
        self.size = outer_size;
        self.plain.options.grids = outer_grids;
        self.plain.options.declared_shape = outer_shape;
    }

    /// Reads the most telling members that hold a puzzle. One that cannot be read must not be
    /// replaced by its solution.
    fn sources(&mut self, sources: &[(Role, Value<'a>)], has_cages: bool) {
        let before = self.found;
        let mut unread = None;
        for tier in sources.chunk_by(|one, other| one.0 == other.0) {
            let (role, first) = tier[0];
            if role >= Role::State && (has_cages || unread.is_some()) {
                break;
            }
            if role == Role::State {
                let message = "this looks like a player's progress, and no givens stand with it; \
                               if it is the puzzle, name it \"puzzle\"";
                return self.refuse(first.error(message));
            }
            for &(_, value) in tier {
                self.value(value);
            }
            if self.found > before {
                return;
            }
            let is_named = matches!(role, Role::Named(_));
            let mut values = tier.iter().map(|&(_, value)| value);
            unread =
                unread.or(values.find(|&value| is_named || holds_grid(value, &self.plain.options)));
        }
        let has_stand_in = sources.last().is_some_and(|&(role, _)| role >= Role::State);
        let is_refused = |value: &Value<'_>| {
            if has_cages {
                !value.is_off()
            } else {
                has_stand_in
            }
        };
        if let Some(value) = unread.filter(is_refused) {
            self.plain
                .emit([Item::fault(value.error("this value is not a puzzle"))]);
            self.settle();
        }
    }

    fn refuse(&mut self, error: Error) {
        self.found += 1;
        self.items.push(Item::Whole(Err(error)));
    }

    /// Gives the rules to each puzzle that has been found since the last call.
    fn settle(&mut self) {
        let mut is_open = false;
        for item in self.plain.take() {
            if is_open && (item.is_givens() || matches!(item, Item::Whole(_))) {
                self.attach_rules();
                is_open = false;
            }
            is_open |= item.is_result() && !matches!(item, Item::Whole(_));
            self.found += usize::from(item.is_result());
            self.items.push(item);
        }
        if is_open {
            self.attach_rules();
        }
    }

    fn attach_rules(&mut self) {
        let remarks = self.remarks.iter().rev().take(MOST_REMARKS);
        self.items.extend(remarks.cloned().map(Item::Remark));
        let Some(first) = self.rules.first().map(|rule| rule.value) else {
            return;
        };
        if self.rule_bytes <= MAX_RULE_BYTES {
            let bytes = |rule: &RuleMember<'_>| rule.key.len() + rule.value.source().len();
            self.rule_bytes += self.rules.iter().map(bytes).sum::<usize>();
        }
        if self.rule_bytes > MAX_RULE_BYTES {
            let error = first.error("the rules of this pack are past the limit of 64 MiB");
            self.items
                .push(Item::Extra(first.place(), Extra::Fault(error)));
        } else {
            self.items.extend(rules::read(&self.rules));
        }
        self.items.push(Item::End);
    }
}

fn is_row(value: Value<'_>) -> bool {
    match value.cells() {
        Some(cells) if cells.len() < SHORTEST_PUZZLE_RUN => true,
        _ => value.source().len() < SHORTEST_PUZZLE_RUN,
    }
}

/// Why the object is refused, if it is another program's file.
fn foreign_format(object: Value<'_>) -> Option<&'static str> {
    let has = |key| object.member(&[key]).is_some();
    let board = object.member(&["board"]);
    if has("cellSize") && has("cells") {
        Some(
            "this is SudokuPad's scl JSON, which holds a picture, not the rules; \
             use the puzzle's f-puzzles link or JSON",
        )
    } else if ["version", "box", "pencil_marks", "rules", "about"]
        .into_iter()
        .all(has)
    {
        Some("this puzzle was stored with the feature `serde`, and only serde reads it")
    } else if has("version") && board.is_some_and(|board| board.member(&["gaps"]).is_some()) {
        Some("this board was stored with the feature `serde`, and only serde reads it")
    } else {
        None
    }
}
