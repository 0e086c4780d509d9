//! The items that have no meaning of their own: relations, automata, sums and counts.

use super::codes::{self, percent_decoded, set_bits};
use super::named::noun;
use super::parts::{MAX_LABEL_CHARACTERS, different, equal_sums, pairs_within, weighted};
use super::scope::Scope;
use super::syntax::{argument, at_most, number, numbers, refuse, split_first};
use crate::error::Result;
use crate::puzzle::{Cell, Rule};

const MAX_WEIGHT: u32 = 100;
/// What a regular expression counts towards the limit on size, for it is compiled later.
const REGEX_SIZE: usize = 2000;

/// Which cells of a list a relation ties.
#[derive(Clone, Copy)]
pub(super) enum Tie {
    Successive,
    AnyTwo,
}

pub(super) fn pair(arguments: &[String], tie: Tie, scope: &mut Scope) -> Result<Vec<Rule>> {
    let (key, lists) = split_first(arguments);
    let bits = set_bits(key)?;
    let (size, lowest) = (scope.board.size(), *scope.values().start());
    let allows = |values: &[u16]| {
        let bit = usize::from(values[0] - lowest) * size + usize::from(values[1] - lowest);
        bits.binary_search(&bit).is_ok()
    };
    let mut rules = Vec::new();
    for (name, list) in named_lists(lists)? {
        let cells = scope.cells(list)?;
        let pairs = match tie {
            Tie::Successive => cells.windows(2).map(|pair| [pair[0], pair[1]]).collect(),
            Tie::AnyTwo => pairs_within(&cells, cells.len()),
        };
        let tables = pairs.iter().map(|pair| scope.table(pair, allows));
        let tables = tables.collect::<Result<Vec<_>>>()?;
        rules.extend(match name {
            None if tables.len() == 1 => tables,
            _ => scope.labelled(
                name.as_deref().unwrap_or("line of pairs"),
                tables,
                vec![cells],
            )?,
        });
    }
    Ok(rules)
}

/// The older form of a pair, whose key has two characters swapped.
pub(super) fn binary(arguments: &[String], tie: Tie, scope: &mut Scope) -> Result<Vec<Rule>> {
    let (key, lists) = split_first(arguments);
    let swapped = key.chars().map(|character| match character {
        '-' => '_',
        '_' => '-',
        other => other,
    });
    pair(&[&[swapped.collect()], lists].concat(), tie, scope)
}

pub(super) fn nfa(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (code, lists) = split_first(arguments);
    let automaton = match scope.automata.get(code) {
        Some(known) => known.clone(),
        None if code.is_empty() => {
            scope.automaton(scope.values(), vec![()], |_, _| None, |_| false)?
        }
        None => codes::automaton(code, scope.symbols())?,
    };
    scope.automata.insert(code.into(), automaton.clone());
    let mut rules = Vec::new();
    for (name, list) in named_lists(lists)? {
        let mut segments = Vec::new();
        for names in list.split(|name| name == "-") {
            segments.push(match names {
                [] => Vec::new(),
                _ => scope.cells(names)?,
            });
        }
        let lines = Vec::from_iter(segments.iter().filter(|cells| !cells.is_empty()).cloned());
        let automaton = automaton.clone();
        let rule = Rule::Automaton {
            segments,
            automaton,
        };
        match name {
            Some(name) => rules.extend(scope.labelled(&name, vec![rule], lines)?),
            None => rules.push(rule),
        }
    }
    Ok(rules)
}

/// The names of cells, and the name that the list has.
type List<'a> = (Option<String>, &'a [String]);

fn named_lists(arguments: &[String]) -> Result<Vec<List<'_>>> {
    let is_start = |word: &String| word.is_empty() || word.starts_with('_');
    let mut name = None;
    let mut lists = Vec::new();
    for mut list in arguments.chunk_by(|_, next| !is_start(next)) {
        if let Some(encoded) = list[0].strip_prefix('_') {
            let decoded = percent_decoded(encoded).replace(char::is_control, " ");
            let label = String::from_iter(decoded.trim().chars().take(MAX_LABEL_CHARACTERS));
            name = (!label.is_empty()).then_some(label);
        }
        if is_start(&list[0]) {
            list = &list[1..];
        }
        if !list.is_empty() {
            lists.push((name.clone(), list));
        }
    }
    if lists.is_empty() {
        return refuse("it has no cells");
    }
    Ok(lists)
}

pub(super) fn regex(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (code, lists) = split_first(arguments);
    let pattern = match code.contains('%') {
        true => percent_decoded(code),
        false => String::from_utf8_lossy(&codes::bytes(code)?).into_owned(),
    };
    let mut rules = Vec::new();
    for (_, list) in named_lists(lists)? {
        scope.charge(REGEX_SIZE + pattern.len())?;
        let (cells, pattern) = (scope.cells(list)?, pattern.clone());
        rules.push(Rule::Regex { cells, pattern });
    }
    Ok(rules)
}

pub(super) fn sum(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (first, names) = split_first(arguments);
    let cells = scope.cells(names)?;
    let Some((total, weights)) = first.split_once("_=_") else {
        let (terms, total) = (weighted(&cells, 1), number(first)?);
        return Ok(vec![Rule::WeightedSum { terms, total }]);
    };
    let weights: Vec<i32> = numbers(weights)?;
    if weights.len() != cells.len() {
        return refuse(format!(
            "it has {} weights for {} cells",
            weights.len(),
            cells.len()
        ));
    }
    if weights
        .iter()
        .any(|weight| weight.unsigned_abs() > MAX_WEIGHT)
    {
        return refuse("a weight is beyond the limit of 100");
    }
    let (terms, total) = (cells.into_iter().zip(weights).collect(), number(total)?);
    Ok(vec![Rule::WeightedSum { terms, total }])
}

pub(super) fn equal_sum(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let lists = scope.segments(arguments)?;
    scope.labelled(noun::EQUAL_SUM, equal_sums(&lists), lists)
}

pub(super) fn all_different(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    Ok(vec![different(&scope.cells(arguments)?)])
}

pub(super) fn same_values(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (count, names) = split_first(arguments);
    let (count, cells): (usize, _) = (number(count)?, scope.cells(names)?);
    if count == 0 || cells.len() % count != 0 {
        return refuse(format!(
            "{} cells cannot be cut into {count} equal parts",
            cells.len()
        ));
    }
    if count == cells.len() && count > 1 {
        let (copies, cells) = (cells[1..].to_vec(), cells[..count - 1].to_vec());
        return Ok(vec![Rule::Clone { cells, copies }]);
    }
    let lists = Vec::from_iter(cells.chunks(cells.len() / count).map(<[Cell]>::to_vec));
    let parts = same_values_in(&lists, scope)?;
    scope.labelled(&format!("{} {count}", noun::SAME_VALUES), parts, lists)
}

/// For each value, an automaton counts it up along the first list and down along another. The
/// equal sums follow from that, but propagate sooner.
fn same_values_in(lists: &[Vec<Cell>], scope: &mut Scope) -> Result<Vec<Rule>> {
    let mut parts = equal_sums(lists);
    let separator = *scope.symbols().end();
    for counted in scope.values() {
        let step = |&(is_second, count): &(bool, usize), value| match is_second {
            _ if value == separator => Some((true, count)),
            _ if value != counted => Some((is_second, count)),
            true => Some((true, count.checked_sub(1)?)),
            false => (count < lists[0].len()).then_some((false, count + 1)),
        };
        let automaton = scope.automaton(scope.symbols(), vec![(false, 0)], step, |&state| {
            state == (true, 0)
        })?;
        for list in &lists[1..] {
            scope.charge(list.len())?;
            parts.push(Rule::Automaton {
                segments: vec![lists[0].clone(), list.clone()],
                automaton: automaton.clone(),
            });
        }
    }
    Ok(parts)
}

/// How often a listed value may occur.
#[derive(Clone, Copy)]
pub(super) enum Often {
    AtLeast,
    Exactly,
}

pub(super) fn contain(arguments: &[String], often: Often, scope: &mut Scope) -> Result<Vec<Rule>> {
    let (listed, names) = split_first(arguments);
    let cells = scope.cells(names)?;
    let mut values: Vec<u16> = numbers(listed)?;
    values.sort_unstable();
    let (noun, most) = match often {
        Often::AtLeast => (noun::AT_LEAST, Some(cells.len())),
        Often::Exactly => (noun::EXACTLY, None),
    };
    let mut parts = Vec::new();
    for run in values.chunk_by(|one, next| one == next) {
        if !scope.values().contains(&run[0]) {
            return refuse(format!("the board has no value {}", run[0]));
        }
        let counts = run.len()..=most.unwrap_or(run.len());
        parts.push(scope.count(&cells, |value| value == run[0], counts)?);
    }
    if parts.len() == 1 {
        return Ok(parts);
    }
    scope.labelled(
        &format!("{noun} {}", listed.replace('_', ",")),
        parts,
        vec![cells],
    )
}

pub(super) fn count_distinct(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (counter, names) = split_first(arguments);
    let (counter, cells) = (scope.cell(counter)?, scope.cells(names)?);
    Ok(vec![Rule::CountDistinct { counter, cells }])
}

pub(super) fn connected(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    at_most(3, arguments)?;
    let cells = scope.layer_cells(argument(arguments, 0))?;
    scope.charge(cells.len())?;
    let digits = numbers(argument(arguments, 1))?;
    let size = match argument(arguments, 2) {
        "" => None,
        size => Some(number(size)?),
    };
    Ok(vec![Rule::Connected {
        cells,
        digits,
        size,
    }])
}
