//! Walks a document, and gives each puzzle in it the rules of all the objects around it.

use std::sync::Arc;

use super::members::{Members, Role, holds_grid};
use super::rules::{self, RuleMember};
use super::value::Value;
use super::{clues, grids};
use crate::error::Result;
use crate::format::Entry;
use crate::format::editor::Editor;
use crate::format::read::assemble::Assembler;
use crate::format::read::classify::Kind;
use crate::format::read::extras::Extra;
use crate::format::read::names::Name;
use crate::format::read::row::Row;
use crate::format::read::thresholds::SHORTEST_PUZZLE_RUN;
use crate::format::text::Text;
use crate::format::tree::{Form, Tree};
use crate::puzzle::Shape;

/// A pack's rules are read again for each of its puzzles, which must not take quadratic time.
const MAX_RULE_BYTES: usize = 64 << 20;

pub(in crate::format::read) fn read(text: &Arc<Text>, tree: &Tree, assembler: &mut Assembler) {
    let mut walker = Walker {
        settled: assembler.results().count(),
        assembler,
        rules: Vec::new(),
        rule_bytes: 0,
        size: None,
    };
    for node in tree.roots() {
        if matches!(node.form(), Form::List | Form::Unclosed) {
            walker.value(Value { text, node });
        }
    }
}

struct Walker<'a> {
    assembler: &'a mut Assembler,
    /// Those of the enclosing objects.
    rules: Vec<RuleMember<'a>>,
    rule_bytes: usize,
    /// The count of results that have been given their rules.
    settled: usize,
    /// What an enclosing object says, for lists of clues.
    size: Option<Shape>,
}

impl<'a> Walker<'a> {
    fn value(&mut self, value: Value<'a>) {
        self.part(value);
        self.end_block();
    }

    /// Reads a value that may be one row of a grid.
    fn part(&mut self, value: Value<'a>) {
        match value.form() {
            Form::Key => {}
            Form::Word | Form::Quoted => self.string(value),
            Form::Unclosed => self.unclosed(value),
            Form::List if value.is_object() => self.object(value),
            Form::List => match value.cells() {
                Some(cells) => {
                    let row = Row::of_words(value.text, value.source(), &cells);
                    self.assembler.push_kind(Kind::Row(row));
                }
                None => self.list(value),
            },
        }
        self.settle();
    }

    fn string(&mut self, value: Value<'a>) {
        if let Some(row) = grids::spaced_line(value) {
            self.end_block();
            return self.assembler.interpreter.read_line(&row);
        }
        for line in value.source().split("\\n") {
            self.assembler
                .push_text(value.text, line.trim_end_matches("\\r"));
            self.settle();
        }
    }

    /// The cut is reported once, so only the finished puzzles before it are read.
    fn unclosed(&mut self, list: Value<'a>) {
        let is_object = list.is_object();
        let outer_rules = self.rules.len();
        if is_object {
            self.rules
                .extend(Members::of(list, &self.assembler.interpreter).rules);
        }
        for child in list.children() {
            if child.form() == Form::Unclosed || !is_object && !is_row(child) {
                self.value(child);
            }
        }
        self.rules.truncate(outer_rules);
    }

    fn list(&mut self, list: Value<'a>) {
        self.end_block();
        let interpreter = &mut self.assembler.interpreter;
        let stated = interpreter.shape.or(interpreter.declared_shape);
        let candidates = grids::candidate_lists(list, stated);
        if let Some(puzzle) = candidates {
            interpreter
                .results
                .push(Ok(Entry::new(puzzle, list.line())));
        } else if let Some(clues) = clues::clues_in(list) {
            interpreter
                .results
                .push(clues::read(list, &clues, stated.or(self.size)));
        } else if let Some(rows) = grids::spaced_rows(list) {
            interpreter.read_block(&rows, None);
        } else {
            // Small puzzles would wait as rows, and then come too many at once to be given rules.
            let is_pack = !self.rules.is_empty() && grids::lists_small_puzzles(list);
            for child in list.children() {
                self.part(child);
                if is_pack {
                    self.end_block();
                }
            }
        }
        self.end_block();
    }

    fn object(&mut self, object: Value<'a>) {
        self.end_block();
        if let Some(message) = foreign_format(object) {
            return self.push_whole(Err(object.error(message)));
        }
        if let Some(editor) = Editor::of(object.text, object.node) {
            let ignores_unknown = self.assembler.results().ignores_unknown_rules;
            return self.push_whole(editor.import(object.text, object.node, ignores_unknown));
        }
        let outer_shape = self.assembler.interpreter.declared_shape;
        let outer_size = self.size;
        let outer_rules = self.rules.len();
        let boxes = object
            .member(&["box"])
            .and_then(|shape| shape.source().parse().ok());
        self.assembler.interpreter.declared_shape = boxes.or(outer_shape);
        let size = object.member(&["size"]).and_then(Value::number);
        self.size = size
            .and_then(|size| Shape::for_size(size).ok())
            .or(outer_size);

        let members = Members::of(object, &self.assembler.interpreter);
        let has_cages = members.rules.iter().any(|rule| rule.name == Name::Cages);
        self.rules.extend(members.rules);
        let before = self.found();
        self.sources(&members.sources, has_cages);
        if has_cages && self.found() == before {
            self.assembler.results().close();
            self.attach_rules();
        }
        self.rules.truncate(outer_rules);
        self.size = outer_size;
        self.assembler.interpreter.declared_shape = outer_shape;
    }

    /// Reads the most telling members that hold a puzzle. One that cannot be read must not be
    /// replaced by its solution.
    fn sources(&mut self, sources: &[(Role, Value<'a>)], has_cages: bool) {
        let before = self.found();
        let mut unread = None;
        for tier in sources.chunk_by(|one, other| one.0 == other.0) {
            let (role, first) = tier[0];
            if role >= Role::State && (has_cages || unread.is_some()) {
                break;
            }
            if role == Role::State {
                let message = "this looks like a player's progress, and no givens stand with it; \
                               if it is the puzzle, name it \"puzzle\"";
                return self.push_whole(Err(first.error(message)));
            }
            for &(_, value) in tier {
                self.value(value);
            }
            if self.found() > before {
                return;
            }
            let is_named = matches!(role, Role::Named(_));
            let mut values = tier.iter().map(|&(_, value)| value);
            let interpreter = &self.assembler.interpreter;
            unread = unread.or(values.find(|&value| is_named || holds_grid(value, interpreter)));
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
            self.assembler
                .fail(value.error("this value is not a puzzle"));
            self.settle();
        }
    }

    /// Adds a result to which the rules of the enclosing objects do not apply.
    fn push_whole(&mut self, result: Result<Entry>) {
        self.assembler.results().push_whole(result);
        self.settled = self.found();
    }

    fn end_block(&mut self) {
        self.assembler.end_block();
        self.settle();
    }

    /// Gives the rules to the puzzle that has just been found, if one has.
    fn settle(&mut self) {
        let fresh = self.found() - self.settled;
        self.settled = self.found();
        let Some(rule) = self.rules.first().copied().filter(|_| fresh > 0) else {
            return;
        };
        if fresh > 1 {
            let what = "a rule for several puzzles that are written together".into();
            self.assembler
                .attach(rule.value.place(), Extra::Unread(what));
        }
        self.attach_rules();
    }

    fn attach_rules(&mut self) {
        for rule in &self.rules {
            if self.rule_bytes > MAX_RULE_BYTES {
                break;
            }
            self.rule_bytes += rule.key.len() + rule.value.source().len();
        }
        let results = self.assembler.results();
        let extras = if self.rule_bytes > MAX_RULE_BYTES {
            Err(self.rules[0]
                .value
                .error("the rules of this pack are past the limit of 64 MiB"))
        } else {
            rules::read(&self.rules)
        };
        match extras {
            Ok(extras) => {
                for (place, extra) in extras {
                    results.attach(place, extra);
                }
            }
            Err(error) => results.refuse_open(error),
        }
        results.close();
        self.settled = self.found();
    }

    fn found(&self) -> usize {
        self.assembler.interpreter.results.count()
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
