//! A `param` statement of AMPL or GNU MathProg: a table with labelled rows and columns, a list of
//! triples, or a single number, which is no puzzle.

use std::sync::Arc;

use super::layout::{Claim, Extent, Layout};
use super::matrix;
use super::triples::{self, FEWEST_TRIPLES};
use crate::format::read::assemble::Assembler;
use crate::format::read::row::number;
use crate::format::read::slices::{before, split_words};
use crate::format::text::Text;
use crate::puzzle::Shape;

pub(super) const LAYOUT: Layout = Layout {
    name: "AMPL parameter",
    takes,
    read,
};

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    if piece.is_none() && !line.trim_start().starts_with("param ") {
        return Extent::Before;
    }
    Extent::ends_if(before(line, "#").contains(';'))
}

fn read(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    let Some((head, body)) = piece.as_str().split_once(":=") else {
        return Claim::Declined;
    };
    let values = words_of(body);
    if values.len() == 1 {
        assembler.end_block();
        return Claim::Read;
    }
    let Some((name, labels)) = head.rsplit_once(':') else {
        return read_list(piece, &values, assembler);
    };
    let columns = words_of(labels);
    let size = columns.len();
    if size < Shape::MIN_SIZE {
        return Claim::Declined;
    }
    assembler.end_block();
    let table: Vec<_> = values.chunks(size + 1).collect();
    let labels: Vec<_> = table.iter().map(|row| row[0]).collect();
    if values.len() != size * (size + 1) || !are_in_order(&columns) || !are_in_order(&labels) {
        let message = format!(
            "this AMPL table needs {size} rows of a label and {size} cells, with labels in order"
        );
        assembler.fail(piece.error_at(0, message));
        return Claim::Read;
    }
    let mut cells = Vec::new();
    for row in table {
        cells.extend_from_slice(&row[1..]);
    }
    let is_transposed = name.contains("(tr)");
    matrix::read(piece, &cells, is_transposed, assembler);
    Claim::Read
}

fn read_list(piece: &Text, values: &[&str], assembler: &mut Assembler) -> Claim {
    let list: Option<Vec<_>> = values.chunks(3).map(triples::triple).collect();
    let Some(list) = list.filter(|list| list.len() >= FEWEST_TRIPLES) else {
        return Claim::Declined;
    };
    assembler.end_block();
    triples::push(piece, &list, None, assembler);
    Claim::Read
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
