//! XML documents and HTML tables.

mod cells;
mod entities;
mod extent;
mod html;
mod tree;
mod xml;

use std::sync::Arc;

use super::assemble::Assembler;
use super::names::is_solution_name;
use crate::format::text::Text;
pub(super) use entities::plain_text;
pub(super) use extent::Extent;

pub(super) fn read(text: &Arc<Text>, assembler: &mut Assembler) {
    let source = text.as_str();
    let is_declared = source.starts_with("<?xml") || source.starts_with("<opensudoku");
    let before = assembler.results().count();
    if source.to_ascii_lowercase().contains("<td") {
        html::read(text, assembler);
    } else if is_declared || source.contains("</") || source.contains("/>") {
        xml::read(text, assembler);
    }
    let has_solution = || source.split(['<', '>', ' ', '=']).any(is_solution_name);
    if assembler.results().count() == before && !is_declared && !has_solution() {
        // The tags were only a wrapper, or a title in angle brackets.
        for line in source.lines() {
            assembler.push_text(text, line);
        }
    }
}
