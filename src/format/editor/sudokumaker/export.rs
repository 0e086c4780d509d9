//! Writes a puzzle as a Sudoku Maker document. A clue that would mean something else there is an
//! error.

use serde_json::{Value, json};

use super::export_dots;
use super::parts::{Body, Clue, Constraint, Extras, Heading, Square};
use super::positions::{
    DIAGONALS, cell_numbers, corner_number, group_numbers, outside_number, thirds,
};
use super::read_rules::{all_regions, is_cut_alike};
use super::types::{self, LINES, OUTSIDE, SINGLE_CELLS, SWITCHES, Type, default_style};
use crate::error::Result;
use crate::format::View;
use crate::format::editor::fields::{
    Members, Scalar, cannot_hold, key_of, look_up, typed, written, written_sum,
};
use crate::format::editor::plainer::plainer;
use crate::format::write::shaft_origin;
use crate::puzzle::{Ban, Cell, Puzzle, Rule, Topic, joined_lines, once_each, said_figures};

const EDITOR: &str = "Sudoku Maker";
const VERSION: &str = "1.5.0";

/// `words` are the rules for people.
pub(in crate::format::editor) fn export(view: &View<'_>, words: &str) -> Result<Members> {
    let (puzzle, board) = (view.puzzle, view.puzzle.board());
    if board.as_shape().is_none() {
        return Err(cannot_hold(EDITOR, board));
    }
    let extras = puzzle
        .about
        .get(Topic::SudokuMaker)
        .and_then(|json| serde_json::from_str(json).ok());
    let extras: Extras = extras.unwrap_or_default();
    let regions = all_regions(puzzle);
    // Only a custom grid may have regions of another size.
    let is_custom = regions.iter().any(|region| region.len() < board.size());

    let mut singles = vec![Constraint::of(types::GIVENS)];
    singles.extend(is_custom.then(|| Constraint::of(types::ROWS_AND_COLUMNS)));
    if !regions.is_empty() {
        let mut map = vec![-1; board.slot_count()];
        for (number, region) in (0..).zip(&regions) {
            region
                .iter()
                .for_each(|&cell| map[board.slot_of(cell)] = number);
        }
        let regions = Some(map);
        singles.push(Constraint {
            regions,
            ..Constraint::of(types::REGIONS)
        });
    }
    let mut bans = Vec::new();
    for rule in puzzle.rules() {
        match (
            Ban::of(rule, puzzle.rules()).or_else(|| Ban::stated_by(rule)),
            rule,
        ) {
            (Some(ban), _) => bans.push((rule, ban)),
            (_, Rule::SmallRegion(cells)) if regions.contains(cells) => {}
            _ if rule.mark().is_some() => {}
            _ => {
                singles.extend(constraints(rule, puzzle).ok_or_else(|| cannot_hold(EDITOR, rule))?)
            }
        }
    }
    singles
        .extend(export_dots::constraints(puzzle, bans).map_err(|rule| cannot_hold(EDITOR, rule))?);

    let mut constraints = Vec::from_iter(gathered(singles, &extras).into_iter().map(written));
    let demands_nothing = |kept: &Value| {
        typed(kept)
            .is_ok_and(|own: Heading| own.disabled == Some(true) || types::is_decoration(own.kind))
    };
    constraints.extend(
        extras
            .constraints
            .iter()
            .flatten()
            .filter(|kept| demands_nothing(kept))
            .cloned(),
    );
    let side = Some(board.size());
    let body = Body {
        kind: Some(if is_custom { "custom" } else { "sudoku" }.into()),
        size: side.filter(|_| !is_custom),
        width: side.filter(|_| is_custom),
        height: side.filter(|_| is_custom),
        min_digit: None,
        max_digit: is_custom.then_some(board.size() as u16),
        name: puzzle.about("title"),
        author: puzzle.about("author"),
        comment: (!words.is_empty()).then(|| words.into()),
        cells: squares(view, &extras)?,
        constraints,
        messages: extras.messages,
        export: extras.export,
    };
    Ok(Members::from([
        ("formatVersion".into(), VERSION.into()),
        ("puzzle".into(), written(body)),
    ]))
}

/// Pencil marks are refused: the editor would take them for a player's notes, not for a clue.
fn squares(view: &View<'_>, extras: &Extras) -> Result<Vec<Square>> {
    let puzzle = view.puzzle;
    let filled = view.attempt().or(view.published_solution());
    let mut squares = Vec::new();
    for cell in puzzle.board().cells() {
        let given = puzzle.givens().get(cell);
        let marks = puzzle.marks().get(&cell);
        if marks.is_some_and(|marks| !given.is_some_and(|digit| marks.contains(digit))) {
            return Err(cannot_hold(EDITOR, format!("pencil marks in {cell}")));
        }
        squares.push(Square {
            given: given.map(|_| true),
            value: given.or_else(|| filled?.get(cell)).and_then(Scalar::of),
            ..Square::default()
        });
    }
    for (number, colors) in extras.colors.iter().flatten() {
        squares
            .get_mut(*number)
            .into_iter()
            .for_each(|square| square.colors = Some(colors.clone()));
    }
    Ok(squares)
}

/// Gives each constraint its look, and then lets the clues that are alike share one, as in the editor.
fn gathered(singles: Vec<Constraint>, extras: &Extras) -> Vec<Constraint> {
    let mut entries: Vec<Constraint> = Vec::new();
    for mut single in singles {
        let places = single.places();
        let mut looks = extras
            .looks
            .iter()
            .flatten()
            .filter(|look| look.kind == single.kind);
        if let Some(look) =
            looks.find(|look| places.iter().all(|place| look.places.contains(place)))
        {
            (single.name, single.style) = (look.name.clone(), look.style.clone());
        }
        single.style = single.style.or(default_style(single.kind));
        let is_joined = [types::RENBAN, types::REGION_SUM].contains(&single.kind);
        let stands_alone = types::ONE_CLUE_EACH.contains(&single.kind) || single.negative.is_some();
        // A minimum or a maximum is exempt only from those of its own entry.
        let is_extreme = [types::MINIMUM, types::MAXIMUM].contains(&single.kind);
        let fits = |entry: &&mut Constraint| {
            entry.kind == single.kind
                && (is_extreme || settings(entry) == settings(&single))
                && !(is_joined && entry.places().iter().any(|place| places.contains(place)))
        };
        match entries.iter_mut().find(fits).filter(|_| !stands_alone) {
            Some(entry) => {
                join(&mut entry.cells, single.cells);
                join(&mut entry.lines, single.lines);
                join(&mut entry.thermometers, single.thermometers);
                join(&mut entry.cages, single.cages);
                join(&mut entry.clues, single.clues);
                join(&mut entry.bulbs_with_arrows, single.bulbs_with_arrows);
                if let (types::CLONES, Some(Value::Array(all)), Some(Value::Array(more))) =
                    (entry.kind, &mut entry.groups, single.groups)
                {
                    all.extend(more);
                }
            }
            None => entries.push(single),
        }
    }
    entries
}

fn settings(entry: &Constraint) -> impl PartialEq {
    let groups = entry
        .groups
        .as_ref()
        .filter(|_| entry.kind != types::CLONES);
    (
        entry.slow,
        entry.min_difference,
        entry.single_region_totals,
        groups,
        &entry.name,
        &entry.style,
    )
}

fn join<T>(list: &mut Option<Vec<T>>, more: Option<Vec<T>>) {
    list.iter_mut()
        .zip(more)
        .for_each(|(list, more)| list.extend(more));
}

/// `None` if the format cannot hold the rule.
fn constraints(rule: &Rule, puzzle: &Puzzle) -> Option<Vec<Constraint>> {
    if let Some(constraint) = on_lines(rule, puzzle).or_else(|| on_cells(rule, puzzle)) {
        return Some(vec![constraint]);
    }
    let parts = plainer(rule, puzzle)?;
    let parts: Option<Vec<_>> = parts.iter().map(|part| constraints(part, puzzle)).collect();
    parts.map(|parts| parts.concat())
}

fn on_lines(rule: &Rule, puzzle: &Puzzle) -> Option<Constraint> {
    let board = puzzle.board();
    let strokes = match rule {
        Rule::BranchedRenban(strokes)
        | Rule::BranchedRegionSum(strokes)
        | Rule::RegionTotals(strokes) => {
            Some(strokes.clone()).filter(|_| joined_lines(strokes.clone()).len() == 1)?
        }
        _ => vec![rule.line()?.to_vec()],
    };
    let lines = Some(
        strokes
            .iter()
            .map(|line| cell_numbers(line, board))
            .collect(),
    );
    let mut own = Constraint {
        lines,
        ..Constraint::default()
    };
    let mut of_groups = |groups: &[Vec<u16>]| {
        own.groups = Some(group_numbers(groups)?);
        Some(types::GROUP_LINES)
    };
    own.kind = match rule {
        Rule::Entropic(_) => of_groups(&thirds(board))?,
        Rule::Parity(_) => of_groups(&board.residues(2))?,
        Rule::Modular(_) => of_groups(&board.residues(3))?,
        Rule::ModuloLine(_, modulus) if usize::from(*modulus) <= board.size() => {
            of_groups(&board.residues(*modulus))?
        }
        Rule::GroupLine(_, groups) => of_groups(groups)?,
        Rule::Thermometer(_) | Rule::SlowThermometer(_) => {
            own.slow = Some(matches!(rule, Rule::SlowThermometer(_)));
            own.thermometers = own.lines.take();
            types::THERMOMETERS
        }
        Rule::Whispers(_, gap) => {
            own.min_difference = Some(*gap);
            types::WHISPERS
        }
        Rule::Renban(_) | Rule::BranchedRenban(_) => types::RENBAN,
        Rule::RegionSum(line) if !is_cut_alike(line, puzzle) => return None,
        Rule::RegionSum(_) | Rule::BranchedRegionSum(_) | Rule::RegionTotals(_) => {
            own.single_region_totals = Some(matches!(rule, Rule::RegionTotals(_)));
            types::REGION_SUM
        }
        _ => key_of(&LINES, |make| make(strokes[0].clone()) == *rule)?,
    };
    Some(own)
}

fn on_cells(rule: &Rule, puzzle: &Puzzle) -> Option<Constraint> {
    let board = puzzle.board();
    let listed = rule.cells(board);
    // The editor takes cells as a set, so none can count twice.
    let cells = (once_each(&listed) == listed).then(|| cell_numbers(&listed, board));
    let of_cells = |kind| {
        Some(Constraint {
            cells: Some(cells.clone()?),
            ..Constraint::of(kind)
        })
    };
    let of_clue = |kind, clue| {
        Some(Constraint {
            clues: Some(vec![clue]),
            ..Constraint::of(kind)
        })
    };
    let of_groups = |kind: Type, groups: Value| {
        Some(Constraint {
            groups: Some(groups),
            ..Constraint::of(kind)
        })
    };
    let cage = |kind, value: Value| {
        let cage = Clue {
            cells: Some(cells.clone()?),
            value: Scalar::of(value),
            ..Clue::default()
        };
        Some(Constraint {
            cages: Some(vec![cage]),
            ..Constraint::of(kind)
        })
    };
    let outside = |entry, value: u32| Clue {
        value: Scalar::of(value),
        outer_cell: Some(outside_number(entry, board)),
        ..Clue::default()
    };
    match rule {
        Rule::DisjointGroups => Some(Constraint::of(types::DISJOINT_GROUPS)),
        Rule::GlobalEntropy => of_groups(types::SQUARES, group_numbers(&board.low_middle_high())?),
        Rule::GlobalMod => of_groups(types::SQUARES, group_numbers(&board.residues(3))?),
        Rule::DiverseSquares(groups) => of_groups(types::SQUARES, group_numbers(groups)?),
        Rule::ExtraRegion(_) => of_cells(types::EXTRA_REGION),
        Rule::CountingCircles(_) => of_cells(types::COUNTING_CIRCLES),
        Rule::Cage { sum, .. } => cage(types::CAGES, sum.map_or(0, written_sum).into()),
        Rule::LookAndSay(_, said) => cage(types::LOOK_AND_SAY, said_figures(said)?.into()),
        Rule::ContainsExactly(_, values) => {
            let said = |value| {
                (
                    values.iter().filter(|&&own| own == value).count() as u16,
                    value,
                )
            };
            let said = Vec::from_iter(once_each(values).into_iter().map(said));
            cage(types::LOOK_AND_SAY, said_figures(&said)?.into())
        }
        Rule::Count { digits, counts, .. } if digits.len() == 1 && counts.len() == 1 => cage(
            types::LOOK_AND_SAY,
            said_figures(&[(counts[0].try_into().ok()?, digits[0])])?.into(),
        ),
        Rule::Quadruple { cells, digits } => {
            let (corner, digits) = (Some(corner_number(*cells, board)?), Some(digits.clone()));
            of_clue(
                types::QUADRUPLES,
                Clue {
                    corner,
                    digits,
                    ..Clue::default()
                },
            )
        }
        Rule::Clone { cells, copies } => {
            let groups = clone_groups(cells, copies);
            of_groups(
                types::CLONES,
                json!(Vec::from_iter(
                    groups.iter().map(|all| cell_numbers(all, board))
                )),
            )
        }
        Rule::Arrow { circle, shaft } if circle.is_sorted_by(|one, next| one < next) => {
            let line = [&[shaft_origin(circle, shaft)], &shaft[..]].concat();
            let (bulb_cells, arrows) = (
                Some(cell_numbers(circle, board)),
                Some(vec![cell_numbers(&line, board)]),
            );
            let bulbs_with_arrows = Some(vec![Clue {
                bulb_cells,
                arrows,
                ..Clue::default()
            }]);
            Some(Constraint {
                bulbs_with_arrows,
                ..Constraint::of(types::ARROWS)
            })
        }
        Rule::LittleKiller {
            start,
            direction,
            sum,
        } => {
            let diagonal = look_up(&DIAGONALS, *direction);
            of_clue(
                types::LITTLE_KILLERS,
                Clue {
                    diagonal,
                    ..outside((*start, direction.step()), *sum)
                },
            )
        }
        _ => match (rule.outside_clue(), &listed[..]) {
            (Some((edge, value)), _) => of_clue(
                key_of(&OUTSIDE, |make| make(edge, value) == *rule)?,
                outside(board.entry(edge), value),
            ),
            (_, &[cell]) => of_cells(key_of(&SINGLE_CELLS, |make| make(cell) == *rule)?),
            _ => key_of(&SWITCHES, |known| known == rule).map(Constraint::of),
        },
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
