//! Reads the constraints of the whole grid, those of groups of cells, and those outside the grid.

use super::compound::{self, Regions, labelled};
use super::grid::region_lists;
use super::lines::once_each;
use super::positions::{self, read_cell, read_cells, read_cells_at};
use super::read_lines::group_label;
use super::types::{self, Reading, Type};
use crate::error::Result;
use crate::format::editor::draft::Draft;
use crate::format::editor::keyed::look_up;
use crate::format::editor::value::Value;
use crate::puzzle::{Board, Rule};

/// A look-and-say cage has no use for more than one pair for each figure.
const MAX_SAID_FIGURES: usize = 200;

pub(super) fn read(
    kind: Type,
    constraint: Value<'_>,
    regions: &Regions,
    draft: &mut Draft,
) -> Result<Reading> {
    let board = &draft.board();
    match kind {
        types::DISJOINT_GROUPS => {
            let rule = disjoint_groups(constraint, regions, board)?;
            draft.add_if_any(rule, constraint)?;
        }
        types::SQUARES => {
            let groups = positions::read_groups(constraint, board)?;
            draft.check_room(
                (board.rows() - 1) * (board.columns() - 1) * groups.len(),
                constraint,
            )?;
            if !groups.is_empty() {
                let label = group_label("2x2 rule", &groups, board);
                let rule = labelled(&label, compound::squares(&groups, board), Vec::new());
                draft.add_if_any(rule, constraint)?;
            }
        }
        types::CAGES | types::LOOK_AND_SAY => {
            for cage in constraint.objects_at("cages")? {
                draft.add_if_any(read_cage(kind, cage, board)?, cage)?;
            }
        }
        types::CLONES => {
            for group in constraint.list_at("groups")? {
                draft.add_if_any(read_clone(group, board)?, group)?;
            }
        }
        types::QUADRUPLES => {
            for clue in constraint.objects_at("clues")? {
                let cells = positions::read_corner(clue.require("corner")?, board)?;
                let digits = clue.list_at("digits")?.into_iter().map(Value::number);
                let digits = digits.collect::<Result<_>>()?;
                draft.add(Rule::Quadruple { cells, digits }, clue)?;
            }
        }
        types::EXTRA_REGION | types::COUNTING_CIRCLES => {
            let cells = once_each(read_cells_at(constraint, "cells", board)?);
            let rule = match kind {
                _ if cells.is_empty() => None,
                types::EXTRA_REGION => Some(Rule::ExtraRegion(cells)),
                _ => {
                    let parts = compound::counting_circles(&cells, board);
                    labelled("set of counting circles", parts, Vec::new())
                }
            };
            draft.add_if_any(rule, constraint)?;
        }
        _ => return read_simple(kind, constraint, draft),
    }
    Ok(Reading::Done)
}

fn read_simple(kind: Type, constraint: Value<'_>, draft: &mut Draft) -> Result<Reading> {
    if let Some(rule) = look_up(&types::SWITCHES, kind) {
        draft.add(rule, constraint)?;
    } else if let Some(make) = look_up(&types::SINGLE_CELLS, kind) {
        for cell in constraint.list_at("cells")? {
            draft.add(make(read_cell(cell, &draft.board())?), cell)?;
        }
    } else {
        return Ok(Reading::OtherType);
    }
    Ok(Reading::Done)
}

fn disjoint_groups(
    constraint: Value<'_>,
    regions: &Regions,
    board: &Board,
) -> Result<Option<Rule>> {
    let lists = region_lists(regions);
    let length = lists.first().map_or(0, Vec::len);
    if lists.iter().any(|list| list.len() != length) {
        return Err(constraint.error("disjoint groups (type 14) need regions of one size"));
    }
    if board.as_shape().is_some() && length == board.size() && lists.len() == length {
        return Ok(Some(Rule::DisjointGroups));
    }
    let group = |position| Rule::ExtraRegion(lists.iter().map(|list| list[position]).collect());
    let parts = (0..length).map(group).collect();
    Ok(labelled(Rule::DisjointGroups.noun(), parts, Vec::new()))
}

fn read_cage(kind: Type, cage: Value<'_>, board: &Board) -> Result<Option<Rule>> {
    let cells = once_each(read_cells_at(cage, "cells", board)?);
    if cells.is_empty() {
        return Ok(None);
    }
    if kind == types::CAGES {
        let sum = Some(cage.number_at("value", 0)?).filter(|&sum| sum > 0);
        return Ok(Some(Rule::Cage { cells, sum }));
    }
    let Some(value) = cage.field("value") else {
        return Ok(None);
    };
    let content = value.content();
    let figures = content.as_bytes();
    let is_pairs = figures.len() % 2 == 0 && figures.iter().all(u8::is_ascii_digit);
    if !is_pairs || figures.len() > MAX_SAID_FIGURES {
        return Err(value.expected("up to 100 pairs of a count and a digit"));
    }
    let pair = |pair: &[u8]| (u32::from(pair[0] - b'0'), u16::from(pair[1] - b'0'));
    let pairs: Vec<_> = figures.chunks(2).map(pair).collect();
    let parts = compound::look_and_say(&cells, &pairs, board);
    Ok(labelled("look-and-say cage", parts, Vec::new()))
}

/// All cells of a list are equal, so each is the copy of the one before.
fn read_clone(group: Value<'_>, board: &Board) -> Result<Option<Rule>> {
    let cells = read_cells(group, board)?;
    Ok((cells.len() > 1).then(|| Rule::Clone {
        cells: cells[..cells.len() - 1].to_vec(),
        copies: cells[1..].to_vec(),
    }))
}

/// Reads the clues outside the grid.
pub(super) fn read_outside(
    kind: Type,
    constraint: Value<'_>,
    zero_is_none: bool,
    draft: &mut Draft,
) -> Result<Reading> {
    let board = &draft.board();
    let make = look_up(&types::OUTSIDE, kind);
    if make.is_none() && kind != types::LITTLE_KILLERS {
        return Ok(Reading::OtherType);
    }
    for clue in constraint.objects_at("clues")? {
        let Some(value) = clue.field("value").map(Value::number).transpose()? else {
            continue;
        };
        if value == 0 && zero_is_none && kind != types::SANDWICHES {
            continue;
        }
        let rule = match make {
            Some(make) => make(
                positions::read_outside(clue.require("outerCell")?, board)?,
                value,
            ),
            None => {
                let (start, direction) = positions::read_diagonal(clue, board)?;
                Rule::LittleKiller {
                    start,
                    direction,
                    sum: value,
                }
            }
        };
        draft.add(rule, clue)?;
    }
    Ok(Reading::Done)
}
