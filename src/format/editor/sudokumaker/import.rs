//! Reads a Sudoku Maker document: its board, its cells, and then each constraint.

use std::collections::BTreeMap;

use serde_json::Value;

use super::parts::{Body, Constraint, Extras, Heading, Look};
use super::positions::values_in;
use super::read_marks::Marks;
use super::read_rules;
use super::types::{self, default_style};
use crate::format::editor::draft::{Draft, puzzle_with_regions};
use crate::format::editor::fields::{
    Fault, Members, Outcome, Scalar, expected, for_each, is_set, look_up, typed, written,
};
use crate::format::notation::digit_of;
use crate::format::{Entry, NoteKind};
use crate::names::quoted;
use crate::puzzle::{Board, Cell, Puzzle, Rule, Shape, Topic};

/// In this version, 0 stands for no digit and no clue.
const FIRST_VERSION: &str = "1.0.0";
const NEWEST_KNOWN_MINOR_VERSION: u32 = 6;
/// For the size, the width, the height and the largest digit alike.
const DEFAULT_SIZE: usize = 9;
const NO_REGION: i64 = -1;

pub(in crate::format::editor) fn import(
    members: Members,
    ignores_unknown_rules: bool,
) -> Outcome<Entry> {
    let version = Scalar(members["formatVersion"].clone()).text();
    let minor = version
        .strip_prefix("1.")
        .and_then(|rest| rest.split('.').next()?.parse::<u32>().ok());
    let named = format!("Sudoku Maker's format version {}", quoted(&version));
    let minor = minor.ok_or_else(|| Fault::new(format!("{named} is not known")))?;
    let key = if members.contains_key("puzzle") {
        "puzzle"
    } else {
        "sudoku"
    };
    let read = || {
        read_body(
            typed(members.get(key).unwrap_or(&Value::Null))?,
            version == FIRST_VERSION,
            ignores_unknown_rules,
        )
    };
    let mut entry = read().map_err(|fault| fault.within(key))?;
    if minor > NEWEST_KNOWN_MINOR_VERSION {
        entry.note(
            NoteKind::Assumed,
            format!("{named} is newer than any known, and is read like them"),
        );
    }
    Ok(entry)
}

struct Importer {
    draft: Draft,
    extras: Extras,
    marks: Marks,
    zero_is_none: bool,
}

fn read_body(body: Body, zero_is_none: bool, ignores_unknown_rules: bool) -> Outcome<Entry> {
    let (puzzle, small_regions) = read_board(&body)?;
    let mut importer = Importer {
        draft: Draft::new(puzzle, ignores_unknown_rules),
        extras: Extras::default(),
        marks: Marks::default(),
        zero_is_none,
    };
    importer
        .read_cells(&body)
        .map_err(|fault| fault.within("cells"))?;
    for cells in small_regions {
        importer.draft.add(Rule::SmallRegion(cells))?;
    }
    for_each(&body.constraints, |constraint| importer.read(constraint))
        .map_err(|fault| fault.within("constraints"))?;
    let Importer {
        mut draft,
        mut extras,
        marks,
        ..
    } = importer;
    marks.finish(&mut draft)?;
    let cells = Vec::from_iter(draft.board().cells());
    let colored = extras.colors.iter().flatten().map(|&(slot, _)| cells[slot]);
    draft.account_for_colors(&Vec::from_iter(colored));
    for (topic, text) in [
        (Topic::Title, body.name),
        (Topic::Author, body.author),
        (Topic::Rules, body.comment),
    ] {
        draft
            .entry
            .puzzle
            .about
            .set(topic, text.unwrap_or_default());
    }
    (extras.messages, extras.export) = (body.messages.filter(is_set), body.export.filter(is_set));
    draft.keep_extras(Topic::SudokuMaker, written(extras));
    Ok(draft.entry)
}

/// A puzzle with its regions, and those that are too small for it. Boxes are never implied.
fn read_board(body: &Body) -> Outcome<(Puzzle, Vec<Vec<Cell>>)> {
    let (mut has_rows, mut map) = (false, None);
    let read_layout = |value: &Value| {
        let heading: Heading = typed(value)?;
        match heading.kind {
            _ if heading.disabled == Some(true) => {}
            types::ROWS_AND_COLUMNS if is_set(&value["areas"]) => {
                return Err(Fault::new(
                    "rows and columns that hold only in areas are not supported",
                ));
            }
            types::ROWS_AND_COLUMNS => has_rows = true,
            types::REGIONS if map.is_some() => {
                return Err(Fault::new("the regions (type 1) stand twice"));
            }
            types::REGIONS => map = Some(typed::<Constraint>(value)?.regions.unwrap_or_default()),
            _ => {}
        }
        Ok(())
    };
    for_each(&body.constraints, read_layout).map_err(|fault| fault.within("constraints"))?;
    let [size, height, width] =
        [body.size, body.height, body.width].map(|side| side.unwrap_or(DEFAULT_SIZE));
    let values = body.min_digit.unwrap_or(1)..=body.max_digit.unwrap_or(DEFAULT_SIZE as u16);
    let board = match body.kind.as_deref() {
        None | Some("sudoku") => Shape::for_size(size)?.into(),
        Some("custom") => {
            let board = if has_rows { Board::new } else { Board::free }(height, width, values);
            board
                .map_err(|error| Fault::new(format!("this custom grid cannot be read: {error}")))?
        }
        Some(other) => return expected(other, "sudoku or custom"),
    };
    let mut regions: BTreeMap<i64, Vec<Cell>> = BTreeMap::new();
    if let Some(map) = map {
        check_count("regions", map.len(), &board)?;
        for (cell, region) in board
            .cells()
            .zip(map)
            .filter(|&(_, region)| region != NO_REGION)
        {
            regions.entry(region).or_default().push(cell);
        }
    }
    let is_small = |cells: &Vec<Cell>| board.as_shape().is_some() && cells.len() < board.size();
    let (small, full): (Vec<_>, Vec<_>) = regions.into_values().partition(is_small);
    if board.as_shape().is_some() {
        return Ok((
            puzzle_with_regions(&full, Shape::for_size(board.size())?)?,
            small,
        ));
    }
    let mut puzzle = Puzzle::new(board);
    puzzle.set_regions(&full)?;
    Ok((puzzle, small))
}

fn check_count(key: &str, found: usize, board: &Board) -> Outcome<()> {
    let (rows, columns) = (board.rows(), board.columns());
    match found == rows * columns {
        true => Ok(()),
        false => Err(Fault::new(format!(
            "{key:?} lists {found} cells, but a {rows}x{columns} grid has {}",
            rows * columns
        ))),
    }
}

impl Importer {
    /// A value is a clue only if it is marked as given. A grid in which every cell has one holds the
    /// setter's solution.
    fn read_cells(&mut self, body: &Body) -> Outcome<()> {
        let board = &self.draft.board();
        check_count("cells", body.cells.len(), board)?;
        let mut cells = board.cells();
        for_each(&body.cells, |square| {
            let cell = cells.next().unwrap_or(Cell::new(0, 0));
            let is_digit =
                |value: &&Scalar| is_set(&value.0) && !(self.zero_is_none && value.text() == "0");
            let mut entry = square.value.as_ref().filter(is_digit);
            if let Some(given) = entry.take_if(|_| square.given == Some(true)) {
                self.draft
                    .entry
                    .puzzle
                    .set_given(cell, digit_of(given.number()?, cell, board)?)?;
            }
            let is_some = |set: &&Value| is_set(set) && **set != 0;
            let centre = square.candidates.as_ref().filter(|set| is_set(&set.0));
            let centre = centre
                .map_or(Ok(0), Scalar::number)
                .map(|set| values_in(set).collect());
            let has_corner_marks = square
                .corner_pencil_marks
                .as_ref()
                .filter(is_some)
                .is_some();
            self.draft.add_player_cell(
                cell,
                entry.map(Scalar::number).transpose(),
                centre,
                has_corner_marks,
            );
            if let Some(colors) = square.colors.as_ref().filter(is_some) {
                self.extras
                    .colors
                    .get_or_insert_default()
                    .push((board.slot_of(cell), colors.clone()));
            }
            Ok(())
        })?;
        self.draft.take_full_grid_as_solution();
        self.draft.end_cells();
        Ok(())
    }

    fn read(&mut self, value: &Value) -> Outcome<()> {
        let Heading {
            kind,
            disabled,
            solver_ignored,
        } = typed(value)?;
        let board = &self.draft.board();
        let draft = &mut self.draft;
        let name = match value["name"]
            .as_str()
            .or(value["definition"]["name"].as_str())
        {
            Some(name) if !name.trim().is_empty() => format!("{} of type {kind}", quoted(name)),
            _ => format!("of type {kind}"),
        };
        if disabled == Some(true) || types::is_decoration(kind) {
            if disabled != Some(true) && types::DRAWINGS.contains(&kind) {
                draft
                    .entry
                    .puzzle
                    .add_unread(&format!("the drawing {name}"));
            }
            self.extras
                .constraints
                .get_or_insert_default()
                .push(value.clone());
            return Ok(());
        }
        if kind == types::CUSTOM_CODE {
            let what = format!("the custom constraint {name}");
            return draft.leave_out(&what, &format!("{what} is code that cannot be run here"));
        }
        if let Some(noun) = doubtful_on(board, kind) {
            let what = format!("the {noun} (type {kind})");
            return draft.leave_out(
                &what,
                &format!("it is not known what {what} mean on this {board}"),
            );
        }
        if !types::is_known(kind) {
            let what = format!("the unknown constraint {name}");
            return draft.leave_out(&what, &format!("the constraint {name} is not known"));
        }
        let constraint: Constraint = typed(value)?;
        if Marks::reads(kind) {
            self.marks.read(&constraint, draft)?;
        } else {
            let rules = read_rules::read(&constraint, &draft.entry.puzzle, self.zero_is_none)?;
            rules.into_iter().try_for_each(|rule| draft.add(rule))?;
        }
        if solver_ignored == Some(true) {
            let note = format!(
                "the constraint {name} is applied, though Sudoku Maker's solver is set to ignore it (solverIgnored)"
            );
            draft.entry.note(NoteKind::Assumed, note);
        }
        let places = constraint.places();
        let (name, style) = (
            constraint.name,
            constraint
                .style
                .filter(|style| Some(style) != default_style(kind).as_ref()),
        );
        if name.is_some() || style.is_some() {
            self.extras.looks.get_or_insert_default().push(Look {
                kind,
                name,
                style,
                places,
            });
        }
        Ok(())
    }
}

/// What the clues of this type are called, if their meaning on such a board is not known.
fn doubtful_on(board: &Board, kind: types::Type) -> Option<&'static str> {
    if kind == types::RATIOS && board.digit_of(0).is_some() {
        return Some("ratio dots");
    }
    look_up(&types::FOR_SUDOKU_ONLY, kind).filter(|_| board.as_shape().is_none())
}
