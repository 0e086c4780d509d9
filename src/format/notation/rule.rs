//! Finds the rule that a line means. The line is the rule's record, but for a few things that a
//! person would rather not type.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::error::{Error, Result};
use crate::format::record::{Fields, Number, WAYS, fields_of, rule_from};
use crate::puzzle::{Board, Rule, RuleKind};

/// A kind that a name may stand for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meaning {
    pub(crate) kind: &'static RuleKind,
    /// What an alias such as `white-dot` puts before the line's own numbers.
    number: Option<i64>,
    is_alias: bool,
}

/// The meanings of each name, by its [`letters`]. The kind that has the name comes first.
static MEANINGS: LazyLock<HashMap<String, Vec<Meaning>>> = LazyLock::new(|| {
    let mut all: HashMap<_, Vec<_>> = HashMap::new();
    for kind in RuleKind::all() {
        for (name, number) in kind.aliases_with_numbers().chain([(kind.name(), None)]) {
            let is_alias = name != kind.name();
            let own = all.entry(letters(name)).or_default();
            let place = if is_alias { own.len() } else { 0 };
            own.insert(
                place,
                Meaning {
                    kind,
                    number,
                    is_alias,
                },
            );
        }
    }
    all
});

pub(super) fn meanings(name: &str) -> Vec<Meaning> {
    MEANINGS.get(&letters(name)).cloned().unwrap_or_default()
}

/// Case, hyphens and spaces do not count.
fn letters(name: &str) -> String {
    name.replace(['-', '_', ' '], "").to_ascii_lowercase()
}

/// Usually one rule, but a rule on a single cell may list several, as in `odd r1c1 r2c2`.
pub(super) fn rules(meanings: &[Meaning], fields: &Fields, board: &Board) -> Result<Vec<Rule>> {
    for meaning in meanings {
        let mut fields = fields.clone();
        fields.numbers.splice(..0, meaning.number.map(Number::One));
        if let Some(rules) = read_as(meaning, &fields, board) {
            return Ok(rules);
        }
    }
    Err(wrong_form(
        meanings[0].kind,
        "its numbers and cells do not fit",
    ))
}

pub(super) fn wrong_form(kind: &RuleKind, fault: &str) -> Error {
    let (name, example) = (kind.name(), kind.example());
    Error::Invalid(format!("{name}: {fault}; write it as in `{example}`"))
}

fn read_as(meaning: &Meaning, fields: &Fields, board: &Board) -> Option<Vec<Rule>> {
    let is_as_stored = |number: &Number| matches!(number, Number::One(_));
    let is_flat = !meaning.is_alias && fields.numbers.iter().all(is_as_stored);
    let read = |fields: Fields| {
        let rule = rule_from(meaning.kind.name(), &fields, Vec::new(), board)?;
        (is_flat || fields_of(&rule, board).numbers == fields.numbers).then_some(rule)
    };
    let with_cells = |cells| Fields {
        cells,
        ..fields.clone()
    };
    if let Some(rule) = read(fields.clone()) {
        return Some(vec![rule]);
    }
    let [cells] = &fields.cells[..] else {
        return None;
    };
    if let ([_], None) = (&cells[..], &fields.direction) {
        // Only from a corner can a clue look two ways.
        let looking = |way: &&str| {
            let direction = Some((*way).into());
            read(Fields {
                direction,
                ..fields.clone()
            })
        };
        let rules = Vec::from_iter(WAYS.iter().filter_map(looking));
        return (rules.len() == 1).then_some(rules);
    }
    // With no bar between two lists, the first is one cell, or else a clone's half.
    let first = match meaning.kind.name() {
        "clone" => cells.len() / 2,
        "pill-arrow" => return None,
        _ => 1,
    };
    let lists = vec![cells[..first].to_vec(), cells[first..].to_vec()];
    if let Some(rule) = read(with_cells(lists)).filter(|_| fields.direction.is_none()) {
        return Some(vec![rule]);
    }
    let alone = |&cell| read(with_cells(vec![vec![cell]]));
    cells.iter().map(alone).collect()
}
