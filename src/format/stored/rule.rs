//! Rules as they are stored. All kinds share one record and are told apart by name, so that a new
//! kind changes no stored data, even in a format that knows fields only by position. The table of
//! rules gives each kind's name and fields.

use serde::{Deserialize, Serialize};

use super::field::{Sink, Source};
use super::parts::Named;
use crate::error::{Error, Result};
use crate::puzzle::{Board, Cell, Rule, rule_table};

/// How deep rules may lie within rules. Without a limit, hostile data would overflow the stack.
const MAX_DEPTH: usize = 32;

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Rule", deny_unknown_fields)]
pub(super) struct StoredRule {
    kind: String,
    pub(super) cells: Vec<Vec<Named<Cell>>>,
    pub(super) numbers: Vec<i64>,
    pub(super) direction: Option<String>,
    pub(super) label: Option<String>,
}

/// The parts of a rule follow it in the list.
pub(super) fn store_rules(rules: &[Rule], board: &Board) -> Vec<StoredRule> {
    let mut records = Vec::new();
    for rule in rules {
        let mut sink = Sink::new(board);
        sink.record.kind = put_fields(rule, &mut sink).into();
        records.push(sink.record);
        records.extend(sink.parts);
    }
    records
}

/// Takes one rule, with its parts, from the front of the records, which must have one.
pub(super) fn take_rule(records: &mut &[StoredRule], board: &Board, depth: usize) -> Result<Rule> {
    if depth > MAX_DEPTH {
        return Err(Error::Invalid("its parts are nested too deeply".into()));
    }
    let record = &records[0];
    let mut source = Source::new(record, &records[1..], board, depth);
    let rule = take_fields(&record.kind, &mut source);
    *records = source.following;
    // Storing it again shows anything that the rule has no use for, and would silently drop.
    let is_exact = |rule: &Rule| store_rules(std::slice::from_ref(rule), board)[0] == *record;
    rule.filter(is_exact).ok_or_else(|| {
        source.error_in_part.unwrap_or(Error::Invalid(format!(
            "no known rule is called {:?} and has these cells, numbers, direction and label",
            record.kind
        )))
    })
}

macro_rules! define_storage {
    ($($kind:literal: $name:ident $(($($item:ident),*))? $({$($field:ident),*})? => $form:expr,)*) => {
        /// Returns the rule's kind.
        fn put_fields(rule: &Rule, sink: &mut Sink<'_>) -> &'static str {
            match rule {
                $(Rule::$name $(($($item),*))? $({$($field),*})? => {
                    $($(sink.put($item);)*)?
                    $($(sink.put($field);)*)?
                    $kind
                })*
            }
        }

        fn take_fields(kind: &str, source: &mut Source<'_, '_>) -> Option<Rule> {
            match kind {
                $($kind => {
                    let names: &[&str] = &[$($(stringify!($item)),*)? $($(stringify!($field)),*)?];
                    source.fields_left = names.len();
                    $($(let $item = source.take()?;)*)?
                    $($(let $field = source.take()?;)*)?
                    Some(Rule::$name $(($($item),*))? $({$($field),*})?)
                })*
                _ => None,
            }
        }
    };
}
rule_table!(define_storage);
