//! HTML tables. End tags are optional in HTML, so an XML parser cannot read them.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use crate::format::read::grid::{self, grid_in_table};
use crate::format::read::item::{Heading, Item, Remark};
use crate::format::read::lexer::Row;
use crate::format::read::names::{Name, name_of};
use crate::format::read::options::Options;
use crate::format::read::text::simplified;
use crate::format::text::Text;

const SIDE_BORDERS: [&str; 2] = ["border-left", "border-right"];
/// With ordinary boxes, the rows have these at the same places, but for a heading.
const MOST_BORDER_PATTERNS: usize = 2;

#[derive(Default)]
struct HtmlTable {
    start: usize,
    /// Each row's offset in the text, and the text of its cells.
    rows: Vec<(usize, Vec<String>)>,
    is_in_cell: bool,
    is_solution: bool,
    has_rules: bool,
    /// For each row, the places of the cells that have a border on one side.
    borders: Vec<String>,
}

pub(super) fn read(text: &Text, options: &Options) -> Vec<Item> {
    let is_solution_name = |word: &str| name_of(word) == Name::Solution;
    let mut items = Vec::new();
    let mut open: Option<HtmlTable> = None;
    let emitter = DefaultEmitter::<usize>::new_with_span();
    for token in Tokenizer::new_with_emitter(text.as_str(), emitter).flatten() {
        match (token, &mut open) {
            (Token::String(content), table) => {
                let shown = simplified(&String::from_utf8_lossy(&content));
                match table {
                    Some(table) if table.is_in_cell => table.push_content(&shown),
                    _ if shown.trim().is_empty() => {}
                    _ => items.push(Item::Heading(Heading {
                        remark: Remark::of_words(text.place_at(content.span.start), &shown),
                        follows_gap: true,
                        announces_solution: shown.split_whitespace().any(is_solution_name),
                    })),
                }
            }
            (Token::StartTag(tag), outer) if tag.name.as_slice() == b"table" => {
                if outer
                    .iter()
                    .flat_map(|outer| &outer.rows)
                    .any(|row| row.1.len() > 1)
                {
                    let message = "tables within a table are not read; use one table for the grid";
                    items.push(Item::fault(text.error_at(tag.span.start, message)));
                    return items;
                }
                *outer = Some(HtmlTable {
                    start: tag.span.start,
                    is_solution: attributes(&tag).split(' ').any(is_solution_name),
                    ..HtmlTable::default()
                });
            }
            (Token::StartTag(tag), Some(table)) => table.push_tag(&tag),
            (Token::EndTag(tag), Some(table)) => match tag.name.as_slice() {
                b"table" => items.extend(
                    open.take()
                        .into_iter()
                        .flat_map(|own| own.finish(text, options)),
                ),
                b"td" | b"th" | b"tr" => table.is_in_cell = false,
                _ => {}
            },
            _ => {}
        }
    }
    let cut_off = |table: HtmlTable| {
        text.error_at(
            table.start,
            "this HTML table is cut off before its </table>",
        )
    };
    items.extend(open.map(cut_off).map(Item::fault));
    items
}

impl HtmlTable {
    fn push_tag(&mut self, tag: &StartTag<usize>) {
        let (start, lower) = (tag.span.start, attributes(tag));
        self.has_rules |= ["cage", "jigsaw", "data-region"]
            .iter()
            .any(|name| lower.contains(name));
        match tag.name.as_slice() {
            b"tr" => {
                self.rows.push((start, Vec::new()));
                self.borders.push(String::new());
                self.is_in_cell = false;
            }
            b"td" | b"th" => {
                if let (Some((_, cells)), Some(borders)) =
                    (self.rows.last_mut(), self.borders.last_mut())
                {
                    if SIDE_BORDERS.iter().any(|name| lower.contains(name)) {
                        *borders += &format!("{} ", cells.len());
                    }
                    cells.push(String::new());
                    self.is_in_cell = true;
                }
            }
            b"input" if self.is_in_cell => {
                let value = tag.attributes.get(&b"value"[..]);
                self.push_content(
                    &value
                        .map(|value| String::from_utf8_lossy(value))
                        .unwrap_or_default(),
                );
            }
            b"img" if self.is_in_cell => self.push_content("(picture)"),
            _ => {}
        }
    }

    /// The space keeps a cage's sum and a digit from being read as one number.
    fn push_content(&mut self, content: &str) {
        if let Some(cell) = self.rows.last_mut().and_then(|(_, cells)| cells.last_mut()) {
            cell.push_str(content);
            cell.push(' ');
        }
    }

    fn finish(mut self, text: &Text, options: &Options) -> Vec<Item> {
        let mut rows = Vec::new();
        for (start, cells) in self.rows.iter().filter(|(_, cells)| !cells.is_empty()) {
            let values: Vec<_> = cells
                .iter()
                .map(|cell| cell.trim().replace('\n', " "))
                .collect();
            rows.push(Row::of_values(text.line_at(*start), &values));
        }
        let Some(rows) = grid_in_table(rows).filter(|_| !self.is_solution) else {
            return Vec::new();
        };
        let mut items = vec![grid::block(&rows, None, options)];
        self.borders.sort();
        self.borders.dedup();
        if self.has_rules || self.borders.len() > MOST_BORDER_PATTERNS {
            items.push(Item::unread(
                text.place_at(self.start),
                "cages or regions in an HTML table",
            ));
        }
        items
    }
}

/// Their names and values, in lower case and between spaces.
fn attributes(tag: &StartTag<usize>) -> String {
    let words = tag
        .attributes
        .iter()
        .flat_map(|(name, value)| [name.as_slice(), value.as_slice()]);
    String::from_utf8_lossy(&Vec::from_iter(words).join(&b' ')).to_ascii_lowercase()
}
