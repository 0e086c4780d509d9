//! Writes the general rules, and those that hold other rules.

use std::collections::{BTreeMap, BTreeSet};

use super::export_codes::{Machine, text_in_base64};
use super::export_items::{Items, joined};
use super::named::item_of;
use super::parts::pairs_within;
use super::scope::REGION_LAYER;
use crate::puzzle::{Automaton, Board, Cell, Rule};

/// A code has four bits for the number of its symbols.
const MAX_SYMBOLS: usize = 16;

/// Writes a rule of any kind.
type AddPart = fn(&Rule, &mut Items<'_>) -> Option<()>;

/// `None` if the notation cannot hold the rule.
pub(super) fn add(rule: &Rule, items: &mut Items<'_>, add_part: AddPart) -> Option<()> {
    match rule {
        Rule::Labelled {
            label,
            parts,
            lines,
        } => match item_of(rule, items.puzzle) {
            Some(item) => items.lines.push(item),
            None => {
                let outer = items.label.replace(label.clone());
                items.name.clone_from(label);
                match line_of_pairs(parts, lines) {
                    Some((kind, tuples)) => add_pairs(kind, &lines[0], tuples, items),
                    None => parts.iter().try_for_each(|part| add_part(part, items))?,
                }
                items.label = outer;
            }
        },
        Rule::AnyOf(parts) | Rule::AllOf(parts) => {
            let is_choice = matches!(rule, Rule::AnyOf(_));
            let first = items.lines.len();
            items.depth += 1;
            for part in parts {
                let start = items.lines.len();
                add_part(part, items)?;
                if is_choice && items.lines.len() != start + 1 {
                    items.enclose("And", start);
                }
            }
            items.depth -= 1;
            items.enclose(if is_choice { "Or" } else { "And" }, first);
        }
        Rule::Table { cells, tuples } => add_table(cells, tuples, items)?,
        Rule::Automaton {
            segments,
            automaton,
        } => {
            let machine = renumbered(automaton, items.board, segments.len() > 1)?;
            items.add_machine(&machine, segments);
        }
        Rule::Regex { cells, pattern } => {
            items.add(format!("Regex~{}", text_in_base64(pattern)), cells);
        }
        Rule::Connected {
            cells,
            digits,
            size,
        } => {
            let layer = cells.first()?.layer();
            let whole = items.board.cells().filter(|cell| cell.layer() == layer);
            if BTreeSet::from_iter(whole) != BTreeSet::from_iter(cells.iter().copied()) {
                return None;
            }
            let name = layer.map_or("", |layer| &items.layers[layer]);
            let size = size.map(|size| format!("~{size}")).unwrap_or_default();
            items.add(
                format!("ConnectedValues~{name}~{}{size}", joined(digits)),
                &[],
            );
        }
        Rule::UnknownRegions { layer } if items.layers[&**layer] == REGION_LAYER => {
            items.add("ChaosConstruction", &[]);
        }
        Rule::CountMatches {
            counter,
            origin,
            arms,
            offset,
        } => {
            add_matches(*counter, *origin, arms, *offset, items)?;
        }
        Rule::CountDistinct { counter, cells } => {
            items.add("CountDistinct", &[&[*counter], &cells[..]].concat());
        }
        _ => return None,
    }
    Some(())
}

/// The type of item and the table, if the parts apply one table along the one line.
fn line_of_pairs<'a>(
    parts: &'a [Rule],
    lines: &[Vec<Cell>],
) -> Option<(&'static str, &'a [Vec<u16>])> {
    let ([Rule::Table { tuples, .. }, ..], [line]) = (parts, lines) else {
        return None;
    };
    let mut pairs = Vec::new();
    for part in parts {
        match part {
            Rule::Table { cells, tuples: own } if own == tuples => pairs.push(&cells[..]),
            _ => return None,
        }
    }
    if line.windows(2).eq(pairs.iter().copied()) {
        return Some(("Pair", tuples));
    }
    (pairs_within(line, line.len()) == pairs).then_some(("PairX", tuples))
}

fn add_pairs(kind: &str, line: &[Cell], tuples: &[Vec<u16>], items: &mut Items<'_>) {
    let allowed = BTreeSet::from_iter(tuples.iter().map(|pair| (pair[0].into(), pair[1].into())));
    items.add_pairs(kind, &[line], |one, next| allowed.contains(&(one, next)));
}

fn add_table(cells: &[Cell], tuples: &[Vec<u16>], items: &mut Items<'_>) -> Option<()> {
    match cells {
        [cell] => items.add_given(*cell, &Vec::from_iter(tuples.iter().map(|tuple| tuple[0]))),
        [_, _] => add_pairs("Pair", cells, tuples, items),
        _ => {
            let mut tuples = Vec::from_iter(tuples);
            tuples.sort_unstable();
            // The state is the range of the tuples that start with what has been read.
            let step = |at: usize, &(from, to): &(usize, usize), value| {
                let below = |bound| {
                    from + tuples[from..to].partition_point(|tuple| i64::from(tuple[at]) < bound)
                };
                Some((below(value), below(value + 1))).filter(|(from, to)| from < to)
            };
            items.add_steps(cells, (0, tuples.len()), step, |_| true)?;
        }
    }
    Some(())
}

fn renumbered(automaton: &Automaton, board: &Board, has_breaks: bool) -> Option<Machine> {
    let (lowest, highest) = board.values().into_inner();
    let readable = lowest..=highest + u16::from(has_breaks);
    let moves = automaton.moves().iter();
    let moves: Vec<_> = moves
        .filter(|(_, value, _)| readable.contains(value))
        .collect();
    let others = BTreeSet::from_iter(moves.iter().flat_map(|(from, _, to)| [from, to]));
    let (starts, accepting) = (automaton.starts(), automaton.accepting());
    let mut numbers = BTreeMap::new();
    for &state in starts.iter().chain(accepting).chain(others) {
        let next = numbers.len();
        numbers.entry(state).or_insert(next);
    }
    let is_no_start = |state: &&u32| starts.binary_search(state).is_err();
    let mut machine = Machine {
        starts: starts
            .iter()
            .map(|state| accepting.binary_search(state).is_ok())
            .collect(),
        accepting: accepting.iter().filter(is_no_start).count(),
        moves: vec![Vec::new(); numbers.len()],
    };
    for (from, value, to) in moves {
        let symbol = Some(usize::from(value - lowest)).filter(|&symbol| symbol < MAX_SYMBOLS)?;
        machine.moves[numbers[from]].push((symbol, numbers[to]));
    }
    for moves in &mut machine.moves {
        moves.sort_unstable();
    }
    machine.fits_a_code().then_some(machine)
}

fn add_matches(
    counter: Cell,
    origin: Cell,
    arms: &[Vec<Cell>],
    offset: i32,
    items: &mut Items<'_>,
) -> Option<()> {
    let cells = [&[counter, origin], &arms.concat()[..]].concat();
    let is_region = |cell: &Cell| {
        cell.layer()
            .is_some_and(|name| items.layers[name] == REGION_LAYER)
    };
    if cells.len() > 2 && cells[1..].iter().all(is_region) && (0..=1).contains(&offset) {
        let head = format!("{}~{}", items.cell(counter), 1 - offset);
        if arms.iter().all(|arm| arm.len() == 1) {
            items.add(format!("ChaosCount~{head}"), &cells[1..]);
        } else {
            let arms = arms
                .iter()
                .map(|arm| items.list(&[&[origin], &arm[..]].concat()));
            let arms = Vec::from_iter(arms).join("~-");
            items.add(format!("ChaosArrow~{head}{arms}"), &[]);
        }
        return Some(());
    }
    let starts_arm: Vec<_> = arms
        .iter()
        .flat_map(|arm| (0..arm.len()).map(|at| at == 0))
        .collect();
    let step = |at: usize, &(missing, wanted, is_unbroken): &(i64, i64, bool), value| match at {
        0 => Some((value - i64::from(offset), 0, false)),
        1 => Some((missing, value, false)),
        _ => {
            let counts = (is_unbroken || starts_arm[at - 2]) && value == wanted;
            Some((missing - i64::from(counts), wanted, counts)).filter(|state| state.0 >= 0)
        }
    };
    items.add_steps(&cells, (0, 0, false), step, |state| state.0 == 0)
}
