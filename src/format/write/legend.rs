//! Which of the rules that have no usual drawing get an outline, and how they are named under the
//! picture. A puzzle may have hundreds, which must not bury its grid.

use std::collections::{BTreeMap, BTreeSet};

use super::general;
use crate::puzzle::{Board, Cell, Figure, Place, Puzzle, Rule};

/// More rules of one name are only counted.
const MAX_LISTED: usize = 3;
/// A cell with more outlines and lines than this is crowded.
const MAX_DRAWINGS_IN_CELL: usize = 2;
const MAX_CROWDED_CELLS: usize = 4;

pub(super) fn names(puzzle: &Puzzle) -> Vec<String> {
    let mut kinds: Vec<Vec<&Rule>> = Vec::new();
    let mut places = BTreeMap::new();
    for rule in puzzle.rules() {
        if rule.cells(puzzle.board()).is_empty() || general::needs_name(rule) {
            let place = *places.entry(rule.noun()).or_insert(kinds.len());
            kinds.resize(places.len(), Vec::new());
            kinds[place].push(rule);
        }
    }
    let mut names = Vec::new();
    for rules in kinds {
        if rules.len() > MAX_LISTED {
            names.push(format!("{} ({} times)", rules[0].noun(), rules.len()));
        } else {
            names.extend(rules.iter().map(ToString::to_string));
        }
    }
    names.dedup();
    names
}

/// The sentences of the rules whose drawings a player may not know.
pub(super) fn key(puzzle: &Puzzle) -> Vec<String> {
    let mut sentences = Vec::new();
    for rule in puzzle.rules() {
        let form = rule.form();
        let has_bars = matches!(form.figure, Figure::Bars([_, ..]));
        if has_bars || form.needs_key && !general::needs_name(rule) {
            let sentence = rule.sentence(puzzle.board());
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
    }
    sentences
}

/// For each rule, whether it is drawn. The rules of one name are drawn all or none, those with few
/// cells first, for as long as their outlines can be told apart.
pub(super) fn are_drawn(puzzle: &Puzzle) -> Vec<bool> {
    let board = puzzle.board();
    let mut cells_by_noun: BTreeMap<&str, Vec<Cell>> = BTreeMap::new();
    for rule in puzzle.rules().iter().filter(|rule| is_outlined(rule)) {
        let cells = cells_by_noun.entry(rule.noun()).or_default();
        cells.extend(BTreeSet::from_iter(rule.cells(board)));
    }
    let mut kinds = Vec::from_iter(cells_by_noun);
    kinds.sort_by_key(|(_, cells)| cells.len());
    let mut outlines = BTreeMap::new();
    let mut drawn = BTreeSet::new();
    for (noun, cells) in kinds {
        let mut more = outlines.clone();
        for cell in cells {
            *more.entry(cell).or_insert(0) += 1;
        }
        if more
            .values()
            .filter(|&&count| count > MAX_DRAWINGS_IN_CELL)
            .count()
            <= MAX_CROWDED_CELLS
        {
            outlines = more;
            drawn.insert(noun);
        }
    }
    let is_drawn =
        |rule: &Rule| !is_outlined(rule) || drawn.contains(rule.noun()) && !fills_area(rule, board);
    puzzle.rules().iter().map(is_drawn).collect()
}

/// Or drawn as lines.
fn is_outlined(rule: &Rule) -> bool {
    let is_circle = matches!(rule.form().place, Place::Counter(_, Some(_), _));
    general::needs_name(rule) && !is_circle
}

/// A drawing over a whole grid or layer would say nothing.
fn fills_area(rule: &Rule, board: &Board) -> bool {
    BTreeSet::from_iter(rule.cells(board)).len() >= board.main_cell_count()
}
