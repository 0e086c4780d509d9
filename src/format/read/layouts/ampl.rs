//! A `param` statement of AMPL or GNU MathProg: a table with labelled rows and columns, a list of
//! triples, or a single number, which is no puzzle.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use super::triples;
use crate::format::read::grid;
use crate::format::read::grid::sparse::FEWEST_TRIPLES;
use crate::format::read::item::Item;
use crate::format::read::lexer::{before, number, split_words};
use crate::format::text::Text;
use crate::puzzle::Shape;

pub(super) const LAYOUT: Layout = Layout {
    formats: &["ampl"],
    takes,
    read,
};

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    if piece.is_none() && !line.trim_start().starts_with("param ") {
        return Extent::Before;
    }
    Extent::ends_if(before(line, "#").contains(';'))
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let (head, body) = piece.as_str().split_once(":=")?;
    let values = words_of(body);
    if values.len() == 1 {
        return Some(Vec::new());
    }
    let Some((name, labels)) = head.rsplit_once(':') else {
        let list: Vec<_> = values
            .chunks(3)
            .map(triples::triple)
            .collect::<Option<_>>()?;
        return (list.len() >= FEWEST_TRIPLES)
            .then(|| vec![triples::givens(piece, &list, None, context)]);
    };
    let columns = words_of(labels);
    let size = columns.len();
    if size < Shape::MIN_SIZE {
        return None;
    }
    let table: Vec<_> = values.chunks(size + 1).collect();
    let labels: Vec<_> = table.iter().map(|row| row[0]).collect();
    if values.len() != size * (size + 1) || !are_in_order(&columns) || !are_in_order(&labels) {
        let message = format!(
            "this AMPL table needs {size} rows of a label and {size} cells, with labels in order"
        );
        return Some(vec![Item::fault(piece.error_at(0, message))]);
    }
    let mut cells = Vec::new();
    for row in table {
        cells.extend_from_slice(&row[1..]);
    }
    Some(vec![grid::matrix(
        piece,
        &cells,
        name.contains("(tr)"),
        context.options,
    )])
}

/// Labels that are not numbers have no order but that of the table.
fn are_in_order(labels: &[&str]) -> bool {
    labels.is_sorted_by_key(|label| number(label))
}

fn words_of(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for line in text.lines() {
        let code = before(line, "#");
        words.extend(split_words(code, [' ', '\t', ',', ';', '[', ']']));
    }
    words
}
