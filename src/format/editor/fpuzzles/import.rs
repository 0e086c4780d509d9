//! Reads an f-puzzles object: the grid, the regions, and which keys are rules. An unknown key is an
//! error by default, since leaving out a rule would make it another puzzle.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use serde_json::{Value, json};

use super::clues::{self, OTHER_KEYS, has_number};
use super::drawings::{WHITE, drawings, is_tagged};
use super::keys::{
    ALIASES, CELL_EXTRAS, DRAWINGS, INDEXERS, LINES, METADATA_TEXTS, NEGATIVES, OUTSIDE, SETTINGS,
    SINGLE_CELLS, SWITCHES, TEXTS,
};
use super::parts::{Clue, Spot, Square, cells, spots};
use crate::format::editor::draft::{Draft, puzzle_with_regions};
use crate::format::editor::fields::{
    Fault, Members, Outcome, Scalar, for_each, is_set, look_up, numbers, typed, written,
};
use crate::format::{Entry, NoteKind};
use crate::names::quoted;
use crate::puzzle::{Cell, Grid, Puzzle, Shape, Topic};

/// Among the extras, it says that `negative` lists `foglight`.
pub(super) const FOG_SWITCH: &str = "negativeFoglight";
const PAIR_MARKS: [&str; 4] = ["difference", "ratio", "sum", "xv"];

/// Whether a key states no rule and lists no clues.
pub(super) fn is_setting(key: &str) -> bool {
    SETTINGS.contains(&key)
}

/// For a key of a cell.
pub(super) fn is_color(key: &str) -> bool {
    ["c", "cArray", "highlight", "highlightArray"].contains(&key)
}

/// A label with no figures, such as "?", is no clue's number.
pub(super) fn without_wording(clue: &Clue) -> Clue {
    let label = clue.label();
    let is_letter = label.eq_ignore_ascii_case("x") || label.eq_ignore_ascii_case("v");
    let is_number =
        label.contains(|c: char| c.is_ascii_digit()) || is_letter && clue.cell.is_none();
    Clue {
        value: clue.value.clone().filter(|_| is_number),
        ..clue.clone()
    }
}

struct Importer {
    draft: Draft,
    extras: Members,
    /// The cells that the setter coloured, and the drawings that are not known to repeat a clue.
    colored: Vec<Cell>,
    loose: Vec<(String, Clue)>,
}

pub(in crate::format::editor) fn import(
    members: Members,
    ignores_unknown_rules: bool,
) -> Outcome<Entry> {
    let mut importer =
        read_grid(&members, ignores_unknown_rules).map_err(|fault| fault.within("grid"))?;
    for (key, value) in members.iter().filter(|(_, value)| is_set(value)) {
        importer
            .read(key, value)
            .map_err(|fault| fault.within(key))?;
    }
    let Importer {
        mut draft,
        mut extras,
        colored,
        loose,
    } = importer;
    draft.account_for_colors(&colored);
    account_for_drawings(&loose, &mut draft.entry.puzzle);
    let puzzle = &draft.entry.puzzle;
    let own = puzzle
        .rules()
        .iter()
        .flat_map(|rule| drawings(rule, puzzle.board()));
    let own = HashSet::<_>::from_iter(own.map(|(_, drawing)| written(drawing).to_string()));
    for key in DRAWINGS {
        if let Some(Value::Array(list)) = extras.get_mut(key) {
            list.retain(|drawing| !own.contains(&drawing.to_string()));
        }
    }
    extras.retain(|_, value| is_set(value));
    draft.keep_extras(Topic::Fpuzzles, json!(extras));
    Ok(draft.entry)
}

/// A drawing belongs to a clue that has just the same cells.
fn account_for_drawings(loose: &[(String, Clue)], puzzle: &mut Puzzle) {
    let rules = puzzle.rules().iter().filter(|_| !loose.is_empty());
    let clues =
        HashSet::<_>::from_iter(rules.map(|rule| BTreeSet::from_iter(rule.cells(puzzle.board()))));
    for (key, drawing) in loose {
        let lists = drawing.cells.iter().chain(drawing.lines.iter().flatten());
        let is_clue = |list: &Vec<Spot>| {
            cells(list).is_ok_and(|own| clues.contains(&BTreeSet::from_iter(own)))
        };
        if !lists.filter(|list| !list.is_empty()).all(is_clue) || !drawing.label().is_empty() {
            puzzle.add_unread(&format!("the drawing of a {key} at {}", drawing.spots()[0]));
        }
    }
}

fn read_grid(members: &Members, ignores_unknown_rules: bool) -> Outcome<Importer> {
    let rows: Vec<Vec<Square>> = typed(members.get("grid").unwrap_or(&Value::Null))?;
    let size = match members.get("size").filter(|size| is_set(size)) {
        Some(size) => typed::<Scalar>(size)?.number()?,
        None => rows.len(),
    };
    let usual = Shape::for_size(size)?;
    if rows.len() != size || rows.iter().any(|row| row.len() != size) {
        return Err(Fault::new(format!(
            "it does not have {size} rows of {size} cells"
        )));
    }
    let squares = Vec::from_iter(usual.cells().zip(rows.iter().flatten()));
    let at = |cell: Cell| {
        move |fault: Fault| fault.within(format!("[{}][{}]", cell.row(), cell.column()))
    };

    // A cell that names no region is in its usual box, and one whose region is null or negative is in
    // none. One region that holds every cell is how setters hide the boxes.
    let mut regions: BTreeMap<i64, Vec<Cell>> = BTreeMap::new();
    for &(cell, square) in &squares {
        let region = match square.others.get("region") {
            None => usual.box_of(cell) as i64,
            Some(region) if is_set(region) => Scalar(region.clone()).number().map_err(at(cell))?,
            Some(_) => continue,
        };
        regions.entry(region).or_default().push(cell);
    }
    regions.retain(|&number, region| number >= 0 && region.len() < squares.len());
    let puzzle = puzzle_with_regions(&Vec::from_iter(regions.into_values()), usual)?;

    let mut draft = Draft::new(puzzle, ignores_unknown_rules);
    let (mut colors, mut colored) = (json!({}), Vec::new());
    for (cell, square) in squares {
        read_square(cell, square, &mut draft).map_err(at(cell))?;
        let is_colored = |(key, color): &(&String, &Value)| is_color(key) && is_set(color);
        for (key, color) in square.others.iter().filter(is_colored) {
            colors[spots(&[cell])[0].to_string()][key] = color.clone();
            // A highlight is a player's.
            colored.extend((key.starts_with('c') && color != WHITE).then_some(cell));
        }
    }
    draft.end_cells();
    let extras = Members::from([(CELL_EXTRAS.into(), colors)]);
    Ok(Importer {
        draft,
        extras,
        colored,
        loose: Vec::new(),
    })
}

fn read_square(cell: Cell, square: &Square, draft: &mut Draft) -> Outcome<()> {
    let value = square.value.as_ref().filter(|value| is_set(&value.0));
    let is_given = square.given.as_ref().map_or(Ok(false), Scalar::flag)?;
    let marks: Vec<u16> = numbers(&square.given_pencil_marks)?;
    match value {
        Some(digit) if is_given => draft.entry.puzzle.set_given(cell, digit.number()?)?,
        _ if marks.is_empty() => {}
        _ => draft.entry.puzzle.restrict(cell, marks)?,
    }
    let entry = value
        .filter(|digit| !is_given && digit.text() != "0")
        .map(Scalar::number);
    let is_own = square.center_pencil_marks != square.given_pencil_marks;
    let centre = if is_own {
        numbers(&square.center_pencil_marks)
    } else {
        Ok(Vec::new())
    };
    let has_corner_marks = square.corner_pencil_marks.as_ref().is_some_and(is_set);
    draft.add_player_cell(cell, entry.transpose(), centre, has_corner_marks);
    Ok(())
}

impl Importer {
    fn read(&mut self, written_key: &str, value: &Value) -> Outcome<()> {
        let key = look_up(&ALIASES, written_key).unwrap_or(written_key);
        let mut list_keys = (SINGLE_CELLS.iter().chain(&INDEXERS).map(|row| row.0))
            .chain(LINES.map(|row| row.0))
            .chain(OUTSIDE.map(|row| row.0))
            .chain(OTHER_KEYS);
        if is_setting(key) {
            self.extras.insert(key.into(), value.clone());
        }
        if let Some(topic) = TEXTS.into_iter().find(|topic| topic.key() == key) {
            self.draft
                .entry
                .puzzle
                .about
                .set(topic, value.as_str().unwrap_or_default());
        } else if let Some(rule) = look_up(&SWITCHES, key) {
            if typed::<Scalar>(value)?.flag()? {
                self.draft.add(rule)?;
            }
        } else if DRAWINGS.contains(&key) {
            self.read_drawings(key, value)?;
        } else if list_keys.any(|known| known == key) {
            for_each(&typed::<Vec<Clue>>(value)?, |clue| {
                self.read_clue(key, clue)
            })?;
        } else {
            match key {
                "size" | "grid" => {}
                "solution" => self.read_solution(value),
                "negative" => for_each(&typed::<Vec<Scalar>>(value)?, |name| {
                    self.read_negative(&name.text())
                })?,
                "metadata" => self.read_metadata(value)?,
                _ if is_setting(key) => {}
                _ => self.unknown(key)?,
            }
        }
        Ok(())
    }

    fn unknown(&mut self, name: &str) -> Outcome<()> {
        let name = quoted(name);
        let fault = format!("the rule {name} is not known");
        self.draft
            .leave_out(&format!("the unknown rule {name}"), &fault)
    }

    fn keep(&mut self, key: &str, clue: &Clue) {
        if let Value::Array(list) = self.extras.entry(key.into()).or_insert(json!([])) {
            list.push(written(clue));
        }
    }

    fn read_negative(&mut self, name: &str) -> Outcome<()> {
        match look_up(&NEGATIVES, name) {
            Some(rule) => self.draft.add(rule),
            None if name == "foglight" => {
                self.extras.insert(FOG_SWITCH.into(), true.into());
                Ok(())
            }
            None => self.unknown(&format!("negative: {name}")),
        }
    }

    /// SudokuPad keeps text for people here, but also switches.
    fn read_metadata(&mut self, metadata: &Value) -> Outcome<()> {
        for (key, value) in metadata.as_object().into_iter().flatten() {
            match (look_up(&SWITCHES, key), look_up(&METADATA_TEXTS, key)) {
                (Some(rule), _)
                    if Scalar(value.clone()).flag()?
                        && !self.draft.entry.puzzle.rules().contains(&rule) =>
                {
                    self.draft.add(rule)?
                }
                (_, Some(topic)) if is_set(value) => self
                    .draft
                    .entry
                    .puzzle
                    .about
                    .set(topic, value.as_str().unwrap_or_default()),
                _ if key == "solution" => self.read_solution(value),
                (None, _) if *value == true || value == "true" => {
                    self.unknown(&format!("metadata: {key}"))?;
                    self.extras["metadata"][key] = false.into();
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// A list or a string. One that does not fit the grid is of no use to anyone, and is passed over.
    fn read_solution(&mut self, value: &Value) {
        let digits: Vec<u16> = match value {
            Value::String(text) => text
                .trim()
                .chars()
                .map(|figure| figure.to_digit(10).unwrap_or(0) as u16)
                .collect(),
            _ => typed::<Vec<Scalar>>(value)
                .iter()
                .flatten()
                .map(|digit| digit.number().unwrap_or(0))
                .collect(),
        };
        let puzzle = &mut self.draft.entry.puzzle;
        let grid = Grid::from_digits(puzzle.shape(), digits).ok();
        if let Some(grid) = grid.filter(|grid| grid.filled().next().is_some()) {
            let _ = puzzle.set_stored_solution(Some(grid));
        }
    }

    fn read_clue(&mut self, key: &str, clue: &Clue) -> Outcome<()> {
        // Editors leave entries with no cells behind, and show nothing of them.
        let places = clue.spots();
        if places.is_empty() && clue.cells.is_some() {
            return Ok(());
        }
        let board = self.draft.board();
        let is_pair_mark = PAIR_MARKS.contains(&key);
        // The editor takes clicks in the ring around the grid too.
        let beyond = board.size() + 1;
        let is_in_margin = |&&Spot(row, column): &&Spot| {
            row.max(column) == beyond || row.min(column) == 0 && row.max(column) < beyond
        };
        let is_mark = is_pair_mark || look_up(&SINGLE_CELLS, key).is_some();
        if let Some(spot) = places.iter().find(is_in_margin).filter(|_| is_mark) {
            let note = format!("the {key:?} mark at {spot} is outside the grid, and is ignored");
            self.draft.entry.note(NoteKind::LeftOut, note);
            return Ok(());
        }
        let (label, mut plain) = (clue.label(), clue.clone());
        let is_usual = match key {
            _ if label.is_empty() || !has_number(key) || key == "whispers" => true,
            "xv" => matches!(&label[..], "X" | "x" | "V" | "v"),
            _ => clue
                .value
                .as_ref()
                .is_some_and(|value| value.number::<u32>().is_ok()),
        };
        if let Some(spot) = places.first().filter(|_| !is_usual) {
            let expected = if key == "xv" {
                "X or V"
            } else {
                "a whole number in range"
            };
            let what = format!(
                "the label {} of the {key:?} at {spot}, which is not {expected}",
                quoted(&label)
            );
            if is_pair_mark || label.contains(|c: char| c.is_ascii_digit()) {
                self.draft
                    .leave_out(&what, &format!("{what}, may be a rule that is not known"))?;
            } else if label != "?" {
                self.draft.entry.puzzle.add_unread(&what);
            }
            if is_pair_mark {
                return Ok(());
            }
            // Whatever its label means, the digits of a cage differ.
            plain.value = None;
        }
        let rules = clues::read(key, &plain, &board)?;
        if rules.is_empty() || clue.look.values().any(is_set) {
            self.keep(key, clue);
        }
        rules.into_iter().try_for_each(|rule| self.draft.add(rule))
    }

    fn read_drawings(&mut self, key: &str, value: &Value) -> Outcome<()> {
        for_each(&typed::<Vec<Clue>>(value)?, |drawing| {
            let label = drawing.label();
            // A label such as "title: ..." carries text about the puzzle.
            let (name, text) = label.split_once(':').unwrap_or_default();
            let about = &mut self.draft.entry.puzzle.about;
            if let Some(topic) = look_up(&METADATA_TEXTS, name) {
                let earlier = about
                    .get(topic)
                    .filter(|earlier| !earlier.contains(text.trim()));
                about.set(
                    topic,
                    Vec::from_iter(earlier.into_iter().chain([text.trim()])).join("\n"),
                );
                return Ok(());
            } else if name == "solution" {
                self.read_solution(&text.into());
                return Ok(());
            }
            let is_own = name.is_empty() && !is_tagged(drawing) && !drawing.spots().is_empty();
            let root = label
                .to_ascii_uppercase()
                .strip_prefix("DR")
                .map(str::parse::<u32>);
            if is_own && key == "cage" && matches!(root, Some(Ok(_))) {
                return self.unknown(&format!("cage: {label}"));
            }
            // A label such as "FOW" or "foglight" only lights the fog.
            if is_own && !["fow", "foglight"].contains(&&label.to_ascii_lowercase()[..]) {
                self.loose.push((key.into(), drawing.clone()));
            }
            self.keep(key, drawing);
            Ok(())
        })
    }
}
