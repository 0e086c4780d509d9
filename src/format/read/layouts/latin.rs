//! A board under the caption `Latin square, 1x9 boxes`. Its walls alone cannot show this shape,
//! since many an ordinary table has a line under each row or a bar after each cell.

use std::sync::Arc;

use super::layout::{Claim, Extent, Layout};
use crate::format::read::assemble::Assembler;
use crate::format::read::row::{Row, number};
use crate::format::text::Text;
use crate::puzzle::Shape;

pub(super) const LAYOUT: Layout = Layout {
    name: "Latin square",
    takes,
    read,
};

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    let Some(piece) = piece else {
        return shape_in(line).map_or(Extent::Before, |_| Extent::Beyond);
    };
    let shape = piece.as_str().lines().next().and_then(shape_in);
    let Some(shape) = shape.filter(|_| line.trim_start().starts_with(['+', '|'])) else {
        return Extent::Before;
    };
    let height = piece.line_at(piece.as_str().len()) - piece.line_at(0);
    let bands = shape.size() / shape.box_rows();
    if height == shape.size() + bands {
        Extent::With
    } else {
        Extent::Beyond
    }
}

fn read(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    let mut rows = Vec::new();
    for line in piece
        .as_str()
        .lines()
        .filter(|line| line.trim_start().starts_with('|'))
    {
        let mut words: Vec<_> = line.split([' ', '|', '[', ']']).collect();
        words.retain(|word| !word.is_empty());
        rows.push(Row::of_words(piece, line, &words));
    }
    assembler.end_block();
    if rows.is_empty() {
        assembler.results().fail(piece.error_at(
            0,
            "no drawn board follows this caption; pass its shape with --box",
        ));
    } else {
        assembler
            .interpreter
            .read_block(&rows, piece.as_str().lines().next().and_then(shape_in));
    }
    Claim::Read
}

fn shape_in(caption: &str) -> Option<Shape> {
    let shape = caption
        .trim()
        .strip_prefix("Latin square, ")?
        .strip_suffix(" boxes")?;
    let (rows, columns) = shape.split_once('x')?;
    Shape::new(number(rows)?, number(columns)?).ok()
}
