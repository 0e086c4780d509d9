//! Rules as they are stored. All kinds share one record and are told apart by name, so that a new
//! kind changes no stored data, even in a format that knows fields only by position.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::format::record::{Fields, Named, Number, fields_of, flattened, has_parts, rule_from};
use crate::puzzle::{Board, Cell, MAX_RULE_DEPTH, Rule};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Rule", deny_unknown_fields)]
pub(super) struct StoredRule {
    kind: String,
    cells: Vec<Vec<Named<Cell>>>,
    numbers: Vec<i64>,
    direction: Option<String>,
    label: Option<String>,
}

/// The parts of a rule follow it in the list, and its only number says how many they are.
pub(super) fn store_rules(rules: &[Rule], board: &Board) -> Vec<StoredRule> {
    let mut records = Vec::new();
    for rule in rules {
        let (kind, fields) = (rule.kind().name(), fields_of(rule, board));
        let mut numbers = flattened(&fields.numbers);
        numbers.extend(has_parts(kind).then_some(rule.inner().len() as i64));
        records.push(StoredRule {
            kind: kind.into(),
            cells: fields.cells.iter().map(|list| Named::list(list)).collect(),
            numbers,
            direction: fields.direction,
            label: fields.label,
        });
        records.extend(store_rules(rule.inner(), board));
    }
    records
}

/// Takes one rule, with its parts, from the front of the records.
pub(super) fn take_rule(records: &mut &[StoredRule], board: &Board, depth: usize) -> Result<Rule> {
    if depth > MAX_RULE_DEPTH {
        return Err(Error::Invalid("its parts are nested too deeply".into()));
    }
    let Some((record, following)) = records.split_first() else {
        return Err(Error::Invalid("fewer parts follow it than it says".into()));
    };
    *records = following;
    let (mut numbers, mut parts) = (&record.numbers[..], Vec::new());
    if let (true, &[count @ (0..)]) = (has_parts(&record.kind), numbers) {
        numbers = &[];
        for _ in 0..count {
            parts.push(take_rule(records, board, depth + 1)?);
        }
    }
    let fields = Fields {
        numbers: numbers.iter().copied().map(Number::One).collect(),
        cells: record
            .cells
            .iter()
            .map(|list| Named::values(list))
            .collect(),
        direction: record.direction.clone(),
        label: record.label.clone(),
    };
    rule_from(&record.kind, &fields, parts, board).ok_or_else(|| {
        Error::Invalid(format!(
            "no known rule is called {:?} and has these cells, numbers, direction and label",
            record.kind
        ))
    })
}
