//! Reads a Sudoku Maker document, and hands each constraint to the code for its type.

use super::compound::{Regions, SMALL_REGION, labelled};
use super::grid::{self, TypedValue};
use super::read_marks::Marks;
use super::types::{self, Reading::Done, Type};
use super::{read_clues, read_lines};
use crate::error::Result;
use crate::format::editor::draft::{Draft, puzzle_with_regions};
use crate::format::editor::keyed::look_up;
use crate::format::editor::value::{Value, shortened};
use crate::format::{Entry, NoteKind};
use crate::puzzle::{Board, Puzzle, Rule};

/// In this version, 0 stands for no digit and no clue.
const FIRST_VERSION: &str = "1.0.0";
const NEWEST_KNOWN_MINOR_VERSION: u32 = 6;
/// One of these tells a puzzle from that of another program which has a `formatVersion`.
const TELLING_KEYS: [&str; 2] = ["constraints", "maxDigit"];
const OTHER_KEYS: [&str; 6] = ["type", "size", "name", "author", "comment", "export"];

pub(in crate::format::editor) fn is_document(root: Value<'_>) -> bool {
    let Some(puzzle) = root.member("formatVersion").and_then(|_| puzzle_in(root)) else {
        return false;
    };
    let cells = puzzle.member("cells");
    let first_cell = cells.and_then(|cells| cells.node.children().next());
    let members = puzzle.members();
    first_cell.is_some_and(|node| Value { node, ..puzzle }.is_object())
        || members
            .iter()
            .any(|(key, _)| TELLING_KEYS.contains(&&**key))
        || members.iter().all(|(key, _)| OTHER_KEYS.contains(&&**key))
}

fn puzzle_in(root: Value<'_>) -> Option<Value<'_>> {
    let puzzle = root.member("puzzle").or(root.member("sudoku"))?;
    puzzle.is_object().then_some(Value {
        key: "puzzle",
        ..puzzle
    })
}

pub(in crate::format::editor) fn import(
    root: Value<'_>,
    ignores_unknown_rules: bool,
) -> Result<Entry> {
    let version = root.require("formatVersion")?;
    let version_note = check_version(version)?;
    let zero_is_none = version.content() == FIRST_VERSION;
    let document = puzzle_in(root).ok_or_else(|| root.expected("a Sudoku Maker document"))?;
    let constraints = enabled_constraints(document)?;
    let board = grid::read_board(document, &constraints)?;
    let regions = grid::read_regions(&constraints, &board)?;

    let lists = grid::region_lists(&regions).into_iter();
    let is_small = |list: &Vec<_>| board.as_shape().is_some() && list.len() < board.size();
    let (small, full): (Vec<_>, Vec<_>) = lists.partition(is_small);
    let puzzle = match board.as_shape() {
        Some(usual) => puzzle_with_regions(&full, usual),
        None => {
            let mut puzzle = Puzzle::new(board);
            puzzle.set_regions(&full).map(|()| puzzle)
        }
    };
    let puzzle = puzzle.map_err(|error| document.error(error))?;
    let mut draft = Draft::new(puzzle, root, ignores_unknown_rules);
    if let Some(note) = version_note {
        draft.entry.note(NoteKind::Assumed, note);
    }
    grid::read_givens(document, zero_is_none, &mut draft)?;
    for cells in small {
        let region = labelled(SMALL_REGION, vec![Rule::ExtraRegion(cells)], Vec::new());
        draft.add_if_any(region, document)?;
    }
    for (key, about) in types::TEXTS {
        if let Some(text) = document.get(key) {
            draft.keep_text(about, text);
        }
    }

    let mut importer = Importer {
        draft,
        regions,
        zero_is_none,
        marks: Marks::default(),
    };
    for (kind, constraint) in constraints {
        importer.read(kind, constraint)?;
    }
    importer.marks.finish(&mut importer.draft)?;
    Ok(importer.draft.entry)
}

/// Returns a note for a version that is newer than any known.
fn check_version(version: Value<'_>) -> Result<Option<String>> {
    let content = version.content();
    let rest = content.strip_prefix("1.");
    let minor = rest.and_then(|rest| rest.split('.').next()?.parse::<u32>().ok());
    let name = shortened(&content);
    match minor {
        Some(..=NEWEST_KNOWN_MINOR_VERSION) => Ok(None),
        Some(_) => Ok(Some(format!(
            "Sudoku Maker's format version {name:?} is newer than any known, and is read like them"
        ))),
        None => Err(version.bare_error(format!(
            "Sudoku Maker's format version {name:?} is not known"
        ))),
    }
}

fn enabled_constraints(document: Value<'_>) -> Result<Vec<TypedValue<'_>>> {
    let mut constraints = Vec::new();
    for constraint in document.objects_at("constraints")? {
        if !constraint.switch_at("disabled", false)? {
            constraints.push((constraint.require("type")?.number()?, constraint));
        }
    }
    Ok(constraints)
}

struct Importer<'a> {
    draft: Draft,
    regions: Regions,
    zero_is_none: bool,
    marks: Marks<'a>,
}

impl<'a> Importer<'a> {
    fn read(&mut self, kind: Type, constraint: Value<'a>) -> Result<()> {
        let draft = &mut self.draft;
        if kind == types::GIVENS || types::FOG.contains(&kind) {
            return Ok(());
        }
        let name = name_of(kind, constraint);
        if types::DRAWINGS.contains(&kind) {
            draft.entry.note(NoteKind::Decoration, format!(
                "the drawing {name} is taken as decoration; a rule that it stands for is not applied"
            ));
            return Ok(());
        }
        if kind == types::CUSTOM_CODE {
            let what = format!("the custom constraint {name}");
            return draft.leave_out(
                &what,
                &format!("{what} is code that cannot be run here"),
                constraint,
            );
        }
        let board = draft.board();
        if let Some(noun) = doubtful_on(&board, kind) {
            let what = format!("the {noun} (type {kind})");
            let fault = format!("it is not known what {what} mean on this {board}");
            return draft.leave_out(&what, &fault, constraint);
        }
        let is_known = [types::REGIONS, types::ROWS_AND_COLUMNS].contains(&kind)
            || self.marks.read(kind, constraint, draft)? == Done
            || read_lines::read(kind, constraint, &self.regions, draft)? == Done
            || read_clues::read(kind, constraint, &self.regions, draft)? == Done
            || read_clues::read_outside(kind, constraint, self.zero_is_none, draft)? == Done;
        if !is_known {
            let what = format!("the unknown constraint {name}");
            return draft.leave_out(
                &what,
                &format!("the constraint {name} is not known"),
                constraint,
            );
        }
        if constraint.switch_at("solverIgnored", false)? {
            draft.entry.note(NoteKind::Assumed, format!(
                "the constraint {name} is applied, though Sudoku Maker's solver is set to ignore it \
                 (solverIgnored)"
            ));
        }
        Ok(())
    }
}

/// What the clues of this type are called, if their meaning on such a board is not known.
fn doubtful_on(board: &Board, kind: Type) -> Option<&'static str> {
    if kind == types::RATIOS && board.digit_of(0).is_some() {
        return Some("ratio dots");
    }
    look_up(&types::FOR_SUDOKU_ONLY, kind).filter(|_| board.as_shape().is_none())
}

/// `"Magic square" of type 1000`
fn name_of(kind: Type, constraint: Value<'_>) -> String {
    let of_definition = || constraint.get("definition")?.get("name");
    match constraint.get("name").or_else(of_definition) {
        Some(name) => format!("{:?} of type {kind}", name.plain_text()),
        None => format!("of type {kind}"),
    }
}
