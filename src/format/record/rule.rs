//! Takes a rule apart into its fields, and puts it together again, by its row of the catalogue.

use super::field::{Fields, Sink, Source, flattened};
use crate::puzzle::{Board, Rule, catalogue};

/// Whether the records of other rules follow one of this kind.
pub(crate) fn has_parts(kind: &str) -> bool {
    matches!(kind, "any-of" | "all-of" | "labelled")
}

pub(crate) fn fields_of(rule: &Rule, board: &Board) -> Fields {
    let mut sink = Sink {
        record: Fields::default(),
        fields_left: 0,
        board,
    };
    put_fields(rule, &mut sink);
    sink.record
}

/// `None` unless the kind is known, and has a use for just these fields.
pub(crate) fn rule_from(
    kind: &str,
    fields: &Fields,
    parts: Vec<Rule>,
    board: &Board,
) -> Option<Rule> {
    let numbers = flattened(&fields.numbers);
    let mut source = Source {
        record: fields,
        cells: fields.cells.iter(),
        numbers: numbers.iter(),
        parts,
        fields_left: 0,
    };
    let rule = take_fields(kind, &mut source)?;
    // Taking it apart again shows anything that would be dropped in silence.
    let kept = fields_of(&rule, board);
    let is_whole = flattened(&kept.numbers) == numbers
        && (&kept.cells, &kept.direction, &kept.label)
            == (&fields.cells, &fields.direction, &fields.label);
    is_whole.then_some(rule)
}

macro_rules! define_fields {
    ($board:ident: $(
        $kind:literal $aliases:literal $arguments:literal:
        $name:ident $(($($item:ident),*))? $({$($field:ident),*})?,
        $mentions:literal, $sentence:expr, $form:expr;
    )*) => {
        fn put_fields(rule: &Rule, sink: &mut Sink<'_>) {
            match rule {
                $(Rule::$name $(($($item),*))? $({$($field),*})? => {
                    let names: &[&str] = &[$($(stringify!($item)),*)? $($(stringify!($field)),*)?];
                    sink.fields_left = names.len();
                    $($(sink.put($item);)*)?
                    $($(sink.put($field);)*)?
                })*
            }
        }

        fn take_fields(kind: &str, source: &mut Source<'_>) -> Option<Rule> {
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
catalogue!(define_fields);
