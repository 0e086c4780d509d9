//! A Markdown table. It must have a header, which may be empty, hold labels, or be the first row.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::format::read::grid;
use crate::format::read::lexer::Row;
use crate::format::read::syntax::plain_text;
use crate::format::text::Text;
use crate::puzzle::Shape;

pub(super) const LAYOUT: Layout = Layout {
    formats: &["markdown"],
    takes,
    read,
};

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    let is_second = piece.is_some_and(|piece| piece.line_count() == 1);
    let is_row = line.matches('|').nth(Shape::MIN_SIZE - 2).is_some();
    Extent::goes_on_if(is_row && (!is_second || is_separator(line)))
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let mut rows = Vec::new();
    for (index, line) in piece.as_str().lines().enumerate() {
        if index > Shape::MAX_SIZE + 1 || fields(line).nth(Shape::MAX_SIZE + 1).is_some() {
            return None;
        }
        if index != 1 {
            let cells: Vec<_> = fields(line).map(without_emphasis).collect();
            rows.push(Row::of_values(piece.line_at(0) + index, &cells));
        }
    }
    let is_square = |rows: &Vec<Row>| rows.iter().all(|row| row.width() == rows.len());
    let rows = grid::grid_in_table(rows).filter(is_square)?;
    Some(vec![grid::block(&rows, None, context.options)])
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    let line = line.trim();
    let line = line.strip_prefix('|').unwrap_or(line);
    line.strip_suffix('|').unwrap_or(line).split('|')
}

fn is_separator(line: &str) -> bool {
    let is_dashes = |field: &str| field.contains('-') && field.chars().all(|c| "-: ".contains(c));
    fields(line).all(is_dashes)
}

fn without_emphasis(field: &str) -> String {
    plain_text(field)
        .trim_matches(['*', '_', '`', ' '])
        .to_owned()
}
