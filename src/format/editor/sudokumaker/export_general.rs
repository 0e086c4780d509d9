//! Finds the type of clue that some general rules amount to. The fields are guessed from the parts,
//! and a guess counts only if it builds the same parts again.

use super::compound::{self, Regions};
use super::constraints::{Constraints, head};
use super::lines::{Line, joined, once_each};
use super::positions::{cell_numbers, group_numbers};
use super::types;
use crate::format::editor::json::{Object, object};
use crate::puzzle::{LARGEST_FIGURE, Rule, Shape};

/// Returns whether there is such a type, and so whether the rule was added.
pub(super) fn add(
    rule: &Rule,
    regions: &Regions,
    shape: Shape,
    constraints: &mut Constraints,
) -> bool {
    let parts = rule.parts();
    let lines = match rule {
        Rule::Labelled { lines, .. } => &lines[..],
        _ => &[],
    };
    add_counts(parts, lines, shape, constraints)
        || add_line(parts, lines, regions, shape, constraints)
}

pub(super) fn region_sum_head(are_totals: bool) -> Object {
    head(types::REGION_SUM).with("singleRegionTotals", are_totals)
}

fn add_counts(parts: &[Rule], lines: &[Line], shape: Shape, constraints: &mut Constraints) -> bool {
    let Some(Rule::Count { cells, .. }) = parts.first() else {
        return false;
    };
    let groups = groups_in(parts);
    if let Some(numbers) = group_numbers(&groups) {
        match lines {
            [line] if compound::group_line(line, &groups, &shape.into()) == parts => {
                constraints.add_clue(
                    head(types::GROUP_LINES).with("groups", numbers),
                    "lines",
                    cell_numbers(line, shape),
                );
                return true;
            }
            _ if parts.len() >= (shape.size() - 1).pow(2)
                && compound::squares(&groups, &shape.into()) == parts =>
            {
                constraints.add_entry(head(types::SQUARES).with("groups", numbers));
                return true;
            }
            _ => {}
        }
    }
    // The editor takes these two as sets of cells, so a cell cannot count twice.
    let cells = once_each(cells.iter().copied());
    let numbers = cell_numbers(&cells, shape);
    let pairs: Vec<_> = parts.iter().filter_map(said_pair).collect();
    if compound::counting_circles(&cells, &shape.into()) == parts {
        constraints.add_entry(head(types::COUNTING_CIRCLES).with("cells", numbers));
    } else if compound::look_and_say(&cells, &pairs, &shape.into()) == parts {
        let value: String = pairs
            .iter()
            .map(|(count, digit)| format!("{count}{digit}"))
            .collect();
        let cage = object("cells", numbers).with("value", value);
        constraints.add_clue(head(types::LOOK_AND_SAY), "cages", cage);
    } else {
        return false;
    }
    true
}

/// The sets of digits that the first cells may hold.
fn groups_in(parts: &[Rule]) -> Vec<Vec<u16>> {
    let mut groups = Vec::new();
    let mut first_cells = None;
    for part in parts {
        match part {
            Rule::Count {
                cells,
                digits,
                counts,
            } if *first_cells.get_or_insert(cells) == cells && counts.contains(&1) => {
                groups.push(digits.clone());
            }
            _ => break,
        }
    }
    groups
}

fn said_pair(part: &Rule) -> Option<(u32, u16)> {
    let Rule::Count { digits, counts, .. } = part else {
        return None;
    };
    let count = *counts.first()?;
    let digit = digits.first().copied().unwrap_or(0);
    let are_figures = count.max(digit.into()) as usize <= LARGEST_FIGURE;
    are_figures.then_some((count, digit))
}

fn add_line(
    parts: &[Rule],
    lines: &[Line],
    regions: &Regions,
    shape: Shape,
    constraints: &mut Constraints,
) -> bool {
    if joined(lines.to_vec()).len() != 1 {
        return false;
    }
    if parts == [Rule::Renban(once_each(lines.concat()))] {
        constraints.add_apart(head(types::RENBAN), lines, shape);
        return true;
    }
    if compound::sequence(&lines[0]) == parts {
        constraints.add_clue(
            head(types::SEQUENCE),
            "lines",
            cell_numbers(&lines[0], shape),
        );
        return true;
    }
    for are_totals in [false, true] {
        if compound::equal_sums(&compound::region_pieces(lines, regions, are_totals)) == parts {
            constraints.add_apart(region_sum_head(are_totals), lines, shape);
            return true;
        }
    }
    false
}
