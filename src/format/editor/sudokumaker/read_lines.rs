//! Reads the constraints that are drawn as lines.

use super::compound::{self, Regions, labelled};
use super::lines::{Line, joined, once_each};
use super::positions::{read_cells, read_cells_at, read_groups};
use super::types::{self, Reading, Type};
use crate::error::Result;
use crate::format::editor::draft::Draft;
use crate::format::editor::keyed::look_up;
use crate::format::editor::value::Value;
use crate::puzzle::{Board, LARGEST_FIGURE, Rule};

/// Whatever the size of the grid.
const DEFAULT_WHISPERS_GAP: u32 = 5;

pub(super) fn read(
    kind: Type,
    constraint: Value<'_>,
    regions: &Regions,
    draft: &mut Draft,
) -> Result<Reading> {
    let board = &draft.board();
    let mut each_line = |key, make: &dyn Fn(Line) -> Option<Rule>| {
        for line in lists(constraint, key, board)? {
            draft.add_if_any(make(line), constraint)?;
        }
        Ok(Reading::Done)
    };
    match kind {
        types::THERMOMETERS if constraint.switch_at("slow", false)? => {
            each_line("thermometers", &|line| Some(Rule::SlowThermometer(line)))
        }
        types::THERMOMETERS => each_line("thermometers", &|line| Some(Rule::Thermometer(line))),
        types::WHISPERS => {
            let gap = constraint.number_at("minDifference", DEFAULT_WHISPERS_GAP)?;
            each_line("lines", &|line| Some(Rule::Whispers(line, gap)))
        }
        types::SEQUENCE => each_line("lines", &|line| {
            labelled("sequence line", compound::sequence(&line), vec![line])
        }),
        types::GROUP_LINES => {
            let groups = read_groups(constraint, board)?;
            each_line("lines", &|line| group_line(line, &groups, board))
        }
        types::RENBAN | types::REGION_SUM => {
            let are_totals = constraint.switch_at("singleRegionTotals", false)?;
            for line in joined(lists(constraint, "lines", board)?) {
                let rule = match kind {
                    types::RENBAN => renban(line),
                    _ => region_sum(line, regions, are_totals, draft),
                };
                draft.add_if_any(rule, constraint)?;
            }
            Ok(Reading::Done)
        }
        types::ARROWS => read_arrows(constraint, draft).map(|()| Reading::Done),
        _ => match look_up(&types::LINES, kind) {
            Some(make) => each_line("lines", &|line| Some(make(line))),
            None => Ok(Reading::OtherType),
        },
    }
}

/// The lists of cells under a key, but for empty ones.
fn lists(object: Value<'_>, key: &'static str, board: &Board) -> Result<Vec<Line>> {
    let mut lists = Vec::new();
    for list in object.list_at(key)? {
        lists.push(read_cells(list, board)?);
    }
    lists.retain(|list| !list.is_empty());
    Ok(lists)
}

fn group_line(line: Line, groups: &[Vec<u16>], board: &Board) -> Option<Rule> {
    let mut sorted = groups.to_vec();
    sorted.sort_unstable();
    let [thirds, residues] = board
        .as_shape()
        .map(compound::thirds_and_residues)
        .unwrap_or_default();
    if groups.is_empty() {
        None
    } else if sorted == thirds {
        Some(Rule::Entropic(line))
    } else if sorted == residues {
        Some(Rule::Modular(line))
    } else {
        let parts = compound::group_line(&line, groups, board);
        labelled(&group_label("line", groups, board), parts, vec![line])
    }
}

/// "line of groups 135/246". A picture cannot show the groups, so the label does.
pub(super) fn group_label(noun: &str, groups: &[Vec<u16>], board: &Board) -> String {
    if usize::from(*board.values().end()) > LARGEST_FIGURE {
        return format!("{noun} of {} groups", groups.len());
    }
    let figures = |group: &Vec<u16>| group.iter().map(u16::to_string).collect::<String>();
    let groups: Vec<_> = groups.iter().map(figures).collect();
    format!("{noun} of groups {}", groups.join("/"))
}

fn renban(line: Vec<Line>) -> Option<Rule> {
    if let [list] = &line[..] {
        return Some(Rule::Renban(list.clone()));
    }
    let whole = Rule::Renban(once_each(line.concat()));
    labelled("renban line", vec![whole], line)
}

fn region_sum(line: Vec<Line>, regions: &Regions, are_totals: bool, draft: &Draft) -> Option<Rule> {
    let pieces = compound::region_pieces(&line, regions, are_totals);
    match &line[..] {
        [list] if compound::is_plain_region_sum(list, &pieces, &draft.entry.puzzle) => {
            Some(Rule::RegionSum(list.clone()))
        }
        _ => labelled("region sum line", compound::equal_sums(&pieces), line),
    }
}

/// An arrow starts in its bulb, and a pill is read in the order of the cells' numbers.
fn read_arrows(constraint: Value<'_>, draft: &mut Draft) -> Result<()> {
    let board = &draft.board();
    for bulb in constraint.objects_at("bulbsWithArrows")? {
        let mut circle = once_each(read_cells_at(bulb, "bulbCells", board)?);
        circle.sort_unstable();
        for arrow in lists(bulb, "arrows", board)? {
            let rule = Rule::Arrow {
                circle: circle.clone(),
                shaft: arrow[1..].to_vec(),
            };
            draft.add(rule, bulb)?;
        }
    }
    Ok(())
}
