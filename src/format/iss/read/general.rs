//! The items that have no meaning of their own: givens, relations, automata and sums.

use regex_syntax::ast::{self, Ast};

use super::scope::Scope;
use crate::error::Result;
use crate::format::iss::codes::{self, percent_decoded, set_bits};
use crate::format::iss::syntax::{argument, at_most, number, numbers, refuse, split_first};
use crate::names::quoted;
use crate::puzzle::regex::MAX_PATTERN_CHARACTERS;
use crate::puzzle::{Automaton, Cell, MAX_LABEL_CHARACTERS, Rule};

const MAX_WEIGHT: u32 = 100;
/// What a regular expression counts towards the limit on size, for it is compiled later.
const REGEX_SIZE: usize = 2000;

/// [`Rule::Pairs`] or [`Rule::AllPairs`].
type Tie = fn(Vec<Cell>, Vec<Vec<u16>>) -> Rule;

/// Each cell with the values that it may hold, as a table.
pub(super) fn givens(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let mut rules = Vec::new();
    for word in arguments.iter().filter(|word| !word.is_empty()) {
        let Some((name, values)) = word.split_once('_') else {
            return refuse(format!(
                "{} is not a cell with its value, such as R1C2_5",
                quoted(word)
            ));
        };
        let cell = scope.cell(name)?;
        let mut values: Vec<u16> = numbers(values)?;
        values.sort_unstable();
        values.dedup();
        let possible = scope.board.values_at(cell);
        if let Some(value) = values.iter().find(|value| !possible.contains(value)) {
            let (lowest, highest) = (possible.start(), possible.end());
            scope.unmeetable(format!(
                "{name} cannot hold {value}: its values are {lowest} to {highest}"
            ))?;
            values.retain(|value| possible.contains(value));
        }
        rules.push(Rule::Table {
            cells: vec![cell],
            tuples: values.into_iter().map(|value| vec![value]).collect(),
        });
    }
    Ok(rules)
}

pub(super) fn pair(arguments: &[String], tie: Tie, scope: &mut Scope) -> Result<Vec<Rule>> {
    let (key, lists) = split_first(arguments);
    let (size, lowest) = (scope.board.size(), *scope.values().start());
    let bits = set_bits(key)?.into_iter().filter(|&bit| bit < size * size);
    let values = |bit| vec![lowest + (bit / size) as u16, lowest + (bit % size) as u16];
    let tuples = Vec::from_iter(bits.map(values));
    let mut rules = Vec::new();
    for (name, list) in named_lists(lists)? {
        scope.charge(2 * tuples.len())?;
        let (cells, tuples) = (scope.cells(list)?, tuples.clone());
        let lines = vec![cells.clone()];
        let rule = match cells.len() {
            1 => continue,
            2 => Rule::Table { cells, tuples },
            _ => tie(cells, tuples),
        };
        rules.push(named(name, rule, lines));
    }
    Ok(rules)
}

fn named(name: Option<String>, rule: Rule, lines: Vec<Vec<Cell>>) -> Rule {
    match name {
        Some(label) => Rule::Labelled {
            label,
            parts: vec![rule],
            lines,
        },
        None => rule,
    }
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
        None if code.is_empty() => Automaton::new(Vec::new(), Vec::new(), Vec::new())?,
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
        rules.push(named(name, rule, lines));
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
    let pattern = with_optional_repetitions(pattern.split_whitespace().collect());
    let mut rules = Vec::new();
    for (_, list) in named_lists(lists)? {
        scope.charge(REGEX_SIZE + pattern.len())?;
        let (cells, pattern) = (scope.cells(list)?, pattern.clone());
        rules.push(Rule::Regex { cells, pattern });
    }
    Ok(rules)
}

/// In ISS `1+?` means `(1+)?`, where other regular expressions take it for a lazy `1+`.
fn with_optional_repetitions(mut pattern: String) -> String {
    let tree = (pattern.len() <= MAX_PATTERN_CHARACTERS)
        .then(|| ast::parse::Parser::new().parse(&pattern).map_err(Box::new));
    let mut waiting = Vec::from_iter(tree.iter().flatten());
    let mut brackets = Vec::new();
    while let Some(ast) = waiting.pop() {
        match ast {
            Ast::Repetition(repetition) => {
                if !repetition.greedy {
                    let span = repetition.span;
                    brackets.extend([(span.start.offset, '('), (span.end.offset - 1, ')')]);
                }
                waiting.push(&repetition.ast);
            }
            Ast::Group(group) => waiting.push(&group.ast),
            Ast::Concat(all) => waiting.extend(&all.asts),
            Ast::Alternation(all) => waiting.extend(&all.asts),
            _ => {}
        }
    }
    brackets.sort_unstable();
    for (offset, bracket) in brackets.into_iter().rev() {
        pattern.insert(offset, bracket);
    }
    pattern
}

pub(super) fn sum(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (first, names) = split_first(arguments);
    let cells = scope.cells(names)?;
    let Some((total, weights)) = first.split_once("_=_") else {
        let (terms, total) = (
            cells.iter().map(|&cell| (cell, 1)).collect(),
            number(first)?,
        );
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
