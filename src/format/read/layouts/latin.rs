//! A board under the caption `Latin square, 1x9 boxes`. Its walls alone cannot show this shape,
//! since many an ordinary table has a line under each row or a bar after each cell.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::error::Advice;
use crate::format::read::grid;
use crate::format::read::item::Item;
use crate::format::read::lexer::{Row, number, split_words};
use crate::format::text::Text;
use crate::puzzle::Shape;

pub(super) const LAYOUT: Layout = Layout {
    formats: &["grid"],
    takes,
    read,
};

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    let Some(piece) = piece else {
        return Extent::goes_on_if(shape_in(line).is_some());
    };
    let shape = piece.as_str().lines().next().and_then(shape_in);
    let Some(shape) = shape.filter(|_| line.trim_start().starts_with(['+', '|'])) else {
        return Extent::Before;
    };
    let lines_below_caption = piece.line_count() - 1;
    let bands = shape.size() / shape.box_rows();
    Extent::ends_if(lines_below_caption == shape.size() + bands)
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let mut rows = Vec::new();
    for line in piece.as_str().lines() {
        if !line.trim_start().starts_with('|') {
            continue;
        }
        let words: Vec<_> = split_words(line, [' ', '|', '[', ']']).collect();
        rows.push(Row::of_words(piece, line, &words));
    }
    if rows.is_empty() {
        let error = piece.error_at(
            0,
            "no drawn board follows this caption, so the boxes are in doubt",
        );
        return Some(vec![Item::fault(error.advising(Advice::Shape(None)))]);
    }
    let shape = piece.as_str().lines().next().and_then(shape_in);
    Some(vec![grid::block(&rows, shape, context.options)])
}

fn shape_in(caption: &str) -> Option<Shape> {
    let shape = caption
        .trim()
        .strip_prefix("Latin square, ")?
        .strip_suffix(" boxes")?;
    let (rows, columns) = shape.split_once('x')?;
    Shape::new(number(rows)?, number(columns)?).ok()
}
