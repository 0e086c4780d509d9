//! Makes a puzzle of its statements, which may stand in any order.

use std::collections::BTreeMap;
use std::iter::Peekable;

use super::rule::{self, wrong_form};
use super::statement::{Statement, not_known};
use super::values::{BLANK, digit_in, digit_of, grid_from_values, words_of};
use crate::error::{Advice, Error, Result};
use crate::format::record::{BoardRecord, LayerRecord, Named, Number, has_parts, rule_from};
use crate::format::text::Place;
use crate::puzzle::{Board, Cell, MAX_RULE_DEPTH, Puzzle, Rule, Shape, Topic, usual_boxes};

/// Checking such a rule takes a look at every cell.
const MAX_RULES_WITHOUT_CELLS: usize = 1000;

pub(crate) type Stated = (Place, Statement);

/// Adds the statements to a puzzle that was read in another layout, or else to the board that they
/// state. `usual` has the boxes that the user asked for.
pub(crate) fn build(
    all: &[Stated],
    base: Option<Puzzle>,
    usual: Option<Shape>,
    ignores_unknown_rules: bool,
) -> Result<Puzzle> {
    for (place, statement) in all {
        match statement {
            Statement::Wrong(error) => return Err(place.error(error)),
            Statement::Unknown(word) if !ignores_unknown_rules => {
                return Err(place
                    .error(not_known(word))
                    .advising(Advice::IgnoreUnknownRules));
            }
            _ => {}
        }
    }
    let Some(&(start, _)) = all.first() else {
        return Ok(base.unwrap_or_else(|| Puzzle::new(usual.unwrap_or(Shape::CLASSIC).into())));
    };
    let board = board(all, base.as_ref().map(Puzzle::board), usual)?;
    let mut puzzle = match base {
        Some(base) => moved(base, board).map_err(|error| start.error(error))?,
        None => Puzzle::new(board),
    };
    add_rows(all, &mut puzzle)?;
    add_regions(all, &mut puzzle)?;
    let mut texts: BTreeMap<Topic, Vec<&str>> = BTreeMap::new();
    let mut rules_without_cells = 0;
    let mut statements = all.iter().peekable();
    while let Some((place, statement)) = statements.peek().copied() {
        let outcome = match statement {
            Statement::Rule(..) => {
                let rules =
                    take_rules(&mut statements, puzzle.board(), 0, &mut rules_without_cells)?;
                for rule in rules {
                    puzzle.add_rule(rule).map_err(|error| place.error(error))?;
                }
                continue;
            }
            Statement::Text(Topic::Unread, part) => {
                puzzle.add_unread(part);
                Ok(())
            }
            Statement::Text(topic, text) => {
                texts.entry(*topic).or_default().push(text);
                Ok(())
            }
            Statement::Given(value, cells) => cells.iter().try_for_each(|&cell| {
                add_given(cell, digit_of(*value, cell, puzzle.board())?, &mut puzzle)
            }),
            Statement::Marks(values, cells) => cells.iter().try_for_each(|&cell| {
                let digits = values
                    .iter()
                    .map(|&value| digit_of(value, cell, puzzle.board()));
                puzzle.restrict(cell, digits.collect::<Result<Vec<_>>>()?)
            }),
            Statement::End => Err(Error::Invalid(
                "this end closes no any-of, all-of or labelled".into(),
            )),
            _ => Ok(()),
        };
        outcome.map_err(|error| place.error(error))?;
        statements.next();
    }
    for (topic, lines) in texts {
        puzzle.about.set(topic, lines.join("\n"));
    }
    Ok(puzzle)
}

fn board(all: &[Stated], base: Option<&Board>, usual: Option<Shape>) -> Result<Board> {
    let mut start = base.cloned();
    let mut seen = Vec::new();
    for (place, statement) in all {
        let is_single = matches!(statement, Statement::Boxes(_) | Statement::Values(..));
        if is_single && seen.contains(&std::mem::discriminant(statement)) {
            return Err(place.error("this puzzle has such a line already"));
        }
        seen.extend(is_single.then(|| std::mem::discriminant(statement)));
        let (rows, columns) = match statement {
            Statement::Board(rows, columns, _) => (usize::from(*rows), usize::from(*columns)),
            Statement::NamedBoard(named) => {
                start = Some(named.clone());
                (named.rows(), named.columns())
            }
            Statement::Values(0, _) if base.is_some_and(|board| board.digit_of(0).is_none()) => {
                let message =
                    "a 0 in this grid would be a blank; put a `board` line and this one above it";
                return Err(place.error(message));
            }
            _ => continue,
        };
        let sides = base.map(|board| (board.rows(), board.columns()));
        if let Some((height, width)) = sides.filter(|&sides| sides != (rows, columns)) {
            let message =
                format!("this board is {rows}x{columns}, but its grid is {height}x{width}");
            return Err(place.error(message));
        }
    }
    let is_known = start.is_some();
    let mut record = BoardRecord::of(&start.unwrap_or(usual.unwrap_or(Shape::CLASSIC).into()));
    let (mut boxes, mut values, mut blamed) = (None, None, all[0].0);
    let mut unknowns = Vec::new();
    for (place, statement) in all {
        match statement {
            &Statement::Board(rows, columns, is_free) => {
                (record.rows, record.columns, record.free) = (rows, columns, is_free);
            }
            Statement::Boxes(sides) => boxes = Some(*sides),
            &Statement::Values(lowest, highest) => values = Some((lowest, highest)),
            Statement::Grids(corners) => record.grids.extend(Named::list(corners)),
            Statement::Gaps(cells) => record.gaps.extend(Named::list(cells)),
            &Statement::Layer(ref name, rows, columns, size) => record.layers.push(LayerRecord {
                name: name.clone(),
                rows,
                columns,
                size,
            }),
            Statement::Rule(meanings, fields) if fields.cells.is_empty() => {
                let board = Shape::CLASSIC.into();
                unknowns.extend(rule_from(
                    meanings[0].kind.name(),
                    fields,
                    Vec::new(),
                    &board,
                ));
                continue;
            }
            _ => continue,
        }
        blamed = *place;
    }
    if !is_known {
        let longest = record.rows.max(record.columns);
        if record.grids.is_empty() {
            record.values = (u16::from(!unknowns.contains(&Rule::Doppelganger)), longest);
        }
        record.values = values.unwrap_or(record.values);
        let asked = usual.filter(|shape| [record.rows, record.columns] == [shape.size() as u16; 2]);
        if asked.is_none() && record.grids.is_empty() || record.free {
            record.boxes = implied_boxes(&record);
        }
    }
    record.values = values.unwrap_or(record.values);
    record.boxes = boxes.unwrap_or(record.boxes);
    let with_layers = |board: Board, rule: &Rule| {
        let region_size = board.rows().max(board.columns());
        board.with_layers_for(rule, region_size)
    };
    let board = record.to_board();
    let board = board.and_then(|board| unknowns.iter().try_fold(board, with_layers));
    board.map_err(|error| blamed.error(error))
}

/// The boxes that a board has unless it says otherwise.
pub(super) fn implied_boxes(record: &BoardRecord) -> Option<(u16, u16)> {
    let [rows, columns] = [record.rows, record.columns].map(usize::from);
    let (height, width) = match &record.grids[..] {
        _ if record.free => return None,
        [] => usual_boxes(rows, columns, rows.max(columns))?,
        _ => (3, 3),
    };
    Some((height as u16, width as u16))
}

/// The same clues on a board with other boxes, values or layers.
fn moved(base: Puzzle, board: Board) -> Result<Puzzle> {
    if *base.board() == board {
        return Ok(base);
    }
    let mut puzzle = Puzzle::new(board);
    for (cell, digit) in base.givens().filled() {
        puzzle.set_given(cell, digit)?;
    }
    for (&cell, allowed) in base.marks() {
        puzzle.restrict(cell, allowed.iter())?;
    }
    if base.irregular_regions().is_some() {
        puzzle.set_regions(&base.region_lists())?;
    }
    for rule in base.rules() {
        puzzle.add_rule(rule.clone())?;
    }
    for (topic, text) in base.about.texts() {
        puzzle.about.set(topic, text);
    }
    Ok(puzzle)
}

/// Two givens in one cell both count, so that the puzzle has no solution.
fn add_given(cell: Cell, digit: u16, puzzle: &mut Puzzle) -> Result<()> {
    match puzzle.givens().get(cell) {
        Some(earlier) if earlier != digit => puzzle.restrict(cell, [digit]),
        _ => puzzle.set_given(cell, digit),
    }
}

/// The rows of one kind of statement, each with its place.
fn rows(all: &[Stated], text_of: fn(&Statement) -> Option<&String>) -> Vec<(Place, &str)> {
    let rows = all
        .iter()
        .filter_map(|(place, it)| Some((*place, &text_of(it)?[..])));
    rows.collect()
}

/// The givens and the stored solution.
fn add_rows(all: &[Stated], puzzle: &mut Puzzle) -> Result<()> {
    let board = &puzzle.board().clone();
    let givens = rows(all, |statement| match statement {
        Statement::Givens(row) => Some(row),
        _ => None,
    });
    if let Some(&(last, _)) = givens.last() {
        let cells = Vec::from_iter(board.main_cells());
        let places = Vec::from_iter(cells.chunk_by(|one, next| one.row() == next.row()));
        for (&(place, row), cells) in givens.iter().zip(&places) {
            let words = words_of(row, board);
            if words.len() != cells.len() {
                let message = format!("this row has {} cells, not {}", words.len(), cells.len());
                return Err(place.error(message));
            }
            for (&cell, word) in cells.iter().zip(words) {
                let outcome =
                    digit_in(word, cell, board).and_then(|digit| puzzle.set_given(cell, digit));
                outcome.map_err(|error| place.error(error))?;
            }
        }
        if givens.len() != places.len() {
            return Err(last.error(format!(
                "this grid has {} rows, not {}",
                givens.len(),
                places.len()
            )));
        }
    }
    let solution = rows(all, |statement| match statement {
        Statement::Solution(row) => Some(row),
        _ => None,
    });
    if let Some(&(first, _)) = solution.first() {
        let words = Vec::from_iter(solution.iter().flat_map(|(_, row)| words_of(row, board)));
        let grid = grid_from_values(words.into_iter(), board);
        let grid = grid.map_err(|error| first.error(format!("solution: {error}")))?;
        puzzle.set_stored_solution(Some(grid))?;
    }
    Ok(())
}

fn add_regions(all: &[Stated], puzzle: &mut Puzzle) -> Result<()> {
    let (mut regions, mut labels, mut first) = (Vec::new(), Vec::new(), None);
    for (place, statement) in all {
        match statement {
            Statement::Region(cells) => regions.push(cells.clone()),
            Statement::RegionLabels(row)
                if row.trim().contains(' ') || puzzle.board().columns() == 1 =>
            {
                labels.extend(row.split_whitespace());
            }
            Statement::RegionLabels(row) => labels.extend(row.trim().split_inclusive(|_| true)),
            _ => continue,
        }
        first.get_or_insert(*place);
    }
    let Some(place) = first else {
        return Ok(());
    };
    let (found, needed) = (labels.len(), puzzle.board().main_cell_count());
    if found > 0 && found != needed {
        return Err(place.error(format!(
            "regions: there are {found} labels for {needed} cells"
        )));
    }
    let mut labelled: BTreeMap<&str, Vec<Cell>> = BTreeMap::new();
    for (label, cell) in labels.into_iter().zip(puzzle.board().main_cells()) {
        labelled.entry(label).or_default().push(cell);
    }
    labelled.remove(BLANK);
    regions.extend(labelled.into_values());
    puzzle
        .set_regions(&regions)
        .map_err(|error| place.error(error))
}

/// Takes the next statement, which must be a rule, and those of its parts.
pub(super) fn take_rules<'a>(
    statements: &mut Peekable<impl Iterator<Item = &'a Stated>>,
    board: &Board,
    depth: usize,
    rules_without_cells: &mut usize,
) -> Result<Vec<Rule>> {
    let Some((place, statement)) = statements.next() else {
        return Ok(Vec::new());
    };
    let Statement::Rule(meanings, fields) = statement else {
        return Err(place.error("only rules can stand inside any-of, all-of or labelled"));
    };
    let kind = meanings[0].kind;
    if !has_parts(kind.name()) {
        *rules_without_cells += usize::from(fields.cells.is_empty());
        if *rules_without_cells > MAX_RULES_WITHOUT_CELLS {
            return Err(
                place.error("there are more than the limit of 1,000 rules of the whole grid")
            );
        }
        return rule::rules(meanings, fields, board).map_err(|error| place.error(error));
    }
    if depth == MAX_RULE_DEPTH {
        return Err(place.error("rules nest deeper than the limit of 32"));
    }
    // As in the stored form, the number of parts may stand in place of an `end`.
    let mut fields = fields.clone();
    let mut left = None;
    if let [Number::One(count @ (0..))] = fields.numbers[..] {
        left = Some(count);
        fields.numbers.clear();
    }
    let mut parts = Vec::new();
    while left != Some(0) {
        match statements.peek() {
            None => return Err(place.error(wrong_form(kind, "its parts have no end"))),
            Some((_, Statement::End)) if left.is_none() => {
                statements.next();
                break;
            }
            Some(_) => {}
        }
        let mut rules = take_rules(statements, board, depth + 1, rules_without_cells)?;
        // One line is one alternative, however many cells it lists.
        if rules.len() > 1 && kind.name() == "any-of" {
            rules = vec![Rule::AllOf(rules)];
        }
        parts.append(&mut rules);
        left = left.map(|count| count - 1);
    }
    let rule = rule_from(kind.name(), &fields, parts, board);
    let fault = || place.error(wrong_form(kind, "its label, numbers and cells do not fit"));
    Ok(vec![rule.ok_or_else(fault)?])
}
