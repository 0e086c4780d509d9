//! Writes a puzzle as Sudoku Maker JSON. A clue that would mean something else there is an error.

use super::compound::{self, Regions, SMALL_REGION};
use super::constraints::{Constraints, head};
use super::positions::{self, cell_numbers, group_numbers, outside_number};
use super::types::{self, Type};
use super::{dots, export_dots, export_general};
use crate::error::Result;
use crate::format::View;
use crate::format::editor::json::{Json, Object, cannot_hold, list, object, written_sum};
use crate::format::write::shaft_origin;
use crate::puzzle::{Ban, Cell, Puzzle, Rule, Shape};

const EDITOR: &str = "Sudoku Maker";
const VERSION: &str = "1.5.0";

pub(in crate::format::editor) fn export(view: &View<'_>) -> Result<String> {
    let puzzle = view.puzzle;
    let Some(size) = puzzle.board().as_shape().map(Shape::size) else {
        return Err(cannot_hold(EDITOR, puzzle.board()));
    };
    let (regions, rules) = regions_and_rules(puzzle);
    // Only a custom grid may have regions of another size.
    let is_custom = rules.len() < puzzle.rules().len();

    let mut exporter = Exporter {
        puzzle,
        regions,
        constraints: Constraints::default(),
    };
    exporter.add_grid(is_custom);
    exporter.add_rules(&rules)?;

    let mut body = Object::default();
    for (key, about) in types::TEXTS {
        if let Some(text) = puzzle.about(about) {
            body.add(key, text);
        }
    }
    let (kind, size_keys) = if is_custom {
        ("custom", &["width", "height", "maxDigit"][..])
    } else {
        ("sudoku", &["size"][..])
    };
    body.add("type", kind);
    for key in size_keys {
        body.add(key, size);
    }
    body.add("cells", cells(view)?);
    body.add("constraints", exporter.constraints.into_json());
    let document = object("formatVersion", VERSION).with("puzzle", body);
    Ok(document.into_text())
}

/// The regions to write, and the remaining rules. A puzzle keeps a region of too few cells as a
/// rule, which becomes a region again here.
fn regions_and_rules(puzzle: &Puzzle) -> (Regions, Vec<&Rule>) {
    let mut regions = Regions::new();
    let mut lists = puzzle.region_lists();
    for (region, cells) in lists.iter().enumerate() {
        regions.extend(cells.iter().map(|&cell| (cell, region)));
    }
    let mut rules = Vec::new();
    for rule in puzzle.rules() {
        match rule.parts() {
            [Rule::ExtraRegion(cells)]
                if rule.noun() == SMALL_REGION
                    && !cells.iter().any(|cell| regions.contains_key(cell)) =>
            {
                regions.extend(cells.iter().map(|&cell| (cell, lists.len())));
                lists.push(cells.clone());
            }
            _ => rules.push(rule),
        }
    }
    (regions, rules)
}

/// Pencil marks are refused: the editor would take them for a player's notes, not for a clue.
fn cells(view: &View<'_>) -> Result<Json> {
    let puzzle = view.puzzle;
    let mut objects = Vec::new();
    for cell in puzzle.shape().cells() {
        let given = puzzle.givens().get(cell);
        let marks = puzzle.marks().get(&cell);
        if marks.is_some_and(|marks| !given.is_some_and(|digit| marks.contains(digit))) {
            return Err(cannot_hold(EDITOR, format!("pencil marks in {cell}")));
        }
        objects.push(
            match (given, view.solution.and_then(|grid| grid.get(cell))) {
                (Some(digit), _) => object("given", true).with("value", digit),
                (None, Some(digit)) => object("value", digit),
                (None, None) => Object::default(),
            },
        );
    }
    Ok(list(objects))
}

struct Exporter<'a> {
    puzzle: &'a Puzzle,
    regions: Regions,
    constraints: Constraints,
}

impl Exporter<'_> {
    fn add_grid(&mut self, is_custom: bool) {
        self.constraints.add_entry(head(types::GIVENS));
        if is_custom {
            self.constraints.add_entry(head(types::ROWS_AND_COLUMNS));
        }
        if !self.regions.is_empty() {
            let number = |cell| self.regions.get(&cell).map_or(-1, |&region| region as i64);
            let map = list(self.puzzle.shape().cells().map(number));
            self.constraints
                .add_entry(head(types::REGIONS).with("regions", map));
        }
    }

    fn add_rules(&mut self, rules: &[&Rule]) -> Result<()> {
        let shape = self.puzzle.shape();
        let mut bans = Vec::new();
        for &rule in rules {
            let ban = Ban::of(rule, self.puzzle.rules())
                .or_else(|| dots::ban_in(rule.parts(), &shape.into()));
            if let Some(ban) = ban {
                bans.push((rule, ban));
            } else if rule.mark().is_none() {
                self.add(rule).ok_or_else(|| cannot_hold(EDITOR, rule))?;
            }
        }
        export_dots::add(self.puzzle, bans, &mut self.constraints)
            .map_err(|rule| cannot_hold(EDITOR, rule))
    }

    /// `None` if the format cannot hold the rule.
    fn add(&mut self, rule: &Rule) -> Option<()> {
        let shape = self.puzzle.shape();
        if export_general::add(rule, &self.regions, shape, &mut self.constraints) {
            return Some(());
        }
        let cells = rule.cells(&shape.into());
        let numbers = cell_numbers(&cells, shape);
        match rule {
            Rule::Labelled { parts, .. } => {
                for part in parts {
                    self.add(part)?;
                }
            }
            Rule::LessThan(pair) => self.add(&Rule::Thermometer(pair.to_vec()))?,
            Rule::DisjointGroups => self.constraints.add_entry(head(types::DISJOINT_GROUPS)),
            Rule::ExtraRegion(_) => {
                self.constraints
                    .add_entry(head(types::EXTRA_REGION).with("cells", numbers));
            }
            Rule::Cage { sum, .. } => {
                let value = sum.map_or(0, written_sum);
                self.add_clue(
                    types::CAGES,
                    "cages",
                    object("cells", numbers).with("value", value),
                );
            }
            Rule::Quadruple { cells, digits } => {
                let corner = positions::corner_number(*cells, shape)?;
                let clue = object("corner", corner).with("digits", &digits[..]);
                self.add_clue(types::QUADRUPLES, "clues", clue);
            }
            Rule::Clone { cells, copies } => {
                for group in clone_groups(cells, copies) {
                    self.add_clue(types::CLONES, "groups", cell_numbers(&group, shape));
                }
            }
            Rule::Arrow { circle, shaft } => self.add_arrow(circle, shaft)?,
            Rule::LittleKiller {
                start,
                direction,
                sum,
            } => {
                let place = outside_number((*start, direction.step()), &shape.into());
                let slant = positions::slant_of(*direction);
                let clue = object("value", *sum)
                    .with("outerCell", place)
                    .with("diagonal", slant);
                self.add_clue(types::LITTLE_KILLERS, "clues", clue);
            }
            _ if rule.line().is_some() => self.add_line(rule, cells)?,
            _ => self.add_from_tables(rule, &cells)?,
        }
        Some(())
    }

    fn add_clue(&mut self, kind: Type, key: &'static str, clue: impl Into<Json>) {
        self.constraints.add_clue(head(kind), key, clue);
    }

    fn add_arrow(&mut self, circle: &[Cell], shaft: &[Cell]) -> Option<()> {
        let shape = self.puzzle.shape();
        if !circle.is_sorted_by(|one, next| one < next) {
            return None;
        }
        let bulb = cell_numbers(circle, shape);
        let arrow = cell_numbers(&[&[shaft_origin(circle, shaft)], shaft].concat(), shape);
        let clue = object("bulbCells", bulb).with("arrows", list([arrow]));
        self.add_clue(types::ARROWS, "bulbsWithArrows", clue);
        Some(())
    }

    fn add_line(&mut self, rule: &Rule, line: Vec<Cell>) -> Option<()> {
        let shape = self.puzzle.shape();
        let lists = [line];
        let [line] = &lists;
        let entry = match rule {
            Rule::Thermometer(_) => head(types::THERMOMETERS).with("slow", false),
            Rule::SlowThermometer(_) => head(types::THERMOMETERS).with("slow", true),
            Rule::Whispers(_, gap) => head(types::WHISPERS).with("minDifference", *gap),
            Rule::Entropic(_) | Rule::Modular(_) => {
                let [thirds, residues] = compound::thirds_and_residues(shape);
                let is_entropic = matches!(rule, Rule::Entropic(_));
                let groups = group_numbers(if is_entropic { &thirds } else { &residues })?;
                head(types::GROUP_LINES).with("groups", groups)
            }
            Rule::Renban(_) => {
                self.constraints
                    .add_apart(head(types::RENBAN), &lists, shape);
                return Some(());
            }
            Rule::RegionSum(_) => {
                let pieces = compound::region_pieces(&lists, &self.regions, false);
                let entry = export_general::region_sum_head(false);
                let is_same = compound::is_plain_region_sum(line, &pieces, self.puzzle);
                return is_same.then(|| self.constraints.add_apart(entry, &lists, shape));
            }
            _ => {
                let is_made =
                    |(_, make): &(Type, fn(Vec<Cell>) -> Rule)| make(line.clone()) == *rule;
                head(types::LINES.into_iter().find(is_made)?.0)
            }
        };
        let key = match rule {
            Rule::Thermometer(_) | Rule::SlowThermometer(_) => "thermometers",
            _ => "lines",
        };
        self.constraints
            .add_clue(entry, key, cell_numbers(line, shape));
        Some(())
    }

    fn add_from_tables(&mut self, rule: &Rule, cells: &[Cell]) -> Option<()> {
        let shape = self.puzzle.shape();
        if let Some((kind, _)) = types::SWITCHES.iter().find(|(_, known)| known == rule) {
            self.constraints.add_entry(head(*kind));
        } else if let Some((edge, value)) = rule.outside_clue() {
            let (kind, _) = types::OUTSIDE
                .into_iter()
                .find(|(_, make)| make(edge, value) == *rule)?;
            let place = outside_number(edge.entry(shape), &shape.into());
            self.add_clue(
                kind,
                "clues",
                object("value", value).with("outerCell", place),
            );
        } else {
            let &cell = cells.first()?;
            let (kind, _) = types::SINGLE_CELLS
                .into_iter()
                .find(|(_, make)| make(cell) == *rule)?;
            self.add_clue(kind, "cells", shape.index_of(cell));
        }
        Some(())
    }
}

/// The lists of cells that are all equal.
fn clone_groups(cells: &[Cell], copies: &[Cell]) -> Vec<Vec<Cell>> {
    let mut groups: Vec<Vec<Cell>> = Vec::new();
    for (&cell, &copy) in cells.iter().zip(copies) {
        match groups.last_mut() {
            Some(group) if group.last() == Some(&cell) => group.push(copy),
            _ => groups.push(vec![cell, copy]),
        }
    }
    groups
}
