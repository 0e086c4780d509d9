//! HTML tables. End tags are optional in HTML, so an XML parser cannot read them.

use crate::format::read::grid::{self, grid_in_table};
use crate::format::read::item::{Heading, Item};
use crate::format::read::lexer::Row;
use crate::format::read::names::{Name, name_of};
use crate::format::read::options::Options;
use crate::format::read::plain::variant_remark;
use crate::format::read::syntax::{plain_text, tag_name};
use crate::format::text::Text;

const SIDE_BORDERS: [&str; 2] = ["border-left", "border-right"];
/// With ordinary boxes, the rows have these at the same places, but for a heading.
const MOST_BORDER_PATTERNS: usize = 2;

#[derive(Default)]
struct HtmlTable {
    start: usize,
    /// Each row's offset in the text, and the source of its cells.
    rows: Vec<(usize, Vec<String>)>,
    is_in_cell: bool,
    is_solution: bool,
    has_rules: bool,
    /// For each row, the places of the cells that have a border on one side.
    borders: Vec<String>,
}

pub(super) fn read(text: &Text, options: &Options) -> Vec<Item> {
    let is_solution_name = |word| name_of(word) == Name::Solution;
    let mut items = Vec::new();
    let mut open: Option<HtmlTable> = None;
    let mut rest = text.as_str();
    while let Some((content, tagged)) = rest.split_once('<') {
        let start = text.span_of(tagged).start - 1;
        let end = if tagged.starts_with("!--") {
            "-->"
        } else {
            ">"
        };
        let (tag, after) = tagged.split_once(end).unwrap_or((tagged, ""));
        rest = after;
        match &mut open {
            Some(table) if table.is_in_cell => table.push_content(content),
            _ if content.trim().is_empty() => {}
            _ => items.push(Item::Heading(Heading {
                remark: variant_remark(text.place_of(content), content),
                follows_gap: true,
                announces_solution: content.split_whitespace().any(is_solution_name),
            })),
        }
        let lower = tag.to_ascii_lowercase();
        if tag_name(&lower) == "table" {
            if open
                .as_ref()
                .is_some_and(|outer| outer.rows.iter().any(|row| row.1.len() > 1))
            {
                let message = "tables within a table are not read; use one table for the grid";
                items.push(Item::fault(text.error_at(start, message)));
                return items;
            }
            let is_solution = lower
                .split(['"', '\'', ' ', '='])
                .any(|word| name_of(word) == Name::Solution);
            open = Some(HtmlTable {
                start,
                is_solution,
                ..HtmlTable::default()
            });
        } else if let Some(table) = open.take_if(|_| lower.trim_end() == "/table") {
            items.extend(table.finish(text, options));
        } else if let Some(table) = &mut open {
            table.push_tag(start, tag, &lower);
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
    fn push_tag(&mut self, start: usize, tag: &str, lower: &str) {
        self.has_rules |= !tag.starts_with('!')
            && ["cage", "jigsaw", "data-region"]
                .iter()
                .any(|name| lower.contains(name));
        match tag_name(lower) {
            "tr" => {
                self.rows.push((start, Vec::new()));
                self.borders.push(String::new());
                self.is_in_cell = false;
            }
            "td" | "th" => {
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
            "input" if self.is_in_cell => self.push_content(input_value(tag, lower)),
            "img" if self.is_in_cell => self.push_content("(picture)"),
            _ if ["/td", "/th", "/tr"].contains(&lower.trim_end()) => self.is_in_cell = false,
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
            let values: Vec<_> = cells.iter().map(|cell| plain_text(cell)).collect();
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

fn input_value<'a>(tag: &'a str, lower: &str) -> &'a str {
    let mut names = lower.match_indices("value");
    let Some((at, name)) =
        names.find(|&(at, _)| lower[..at].ends_with([' ', '\t', '\n', '"', '\'']))
    else {
        return "";
    };
    let value = tag[at + name.len()..]
        .trim_start()
        .strip_prefix('=')
        .unwrap_or_default()
        .trim_start();
    match value.strip_prefix(['"', '\'']) {
        Some(quoted) => quoted.split(['"', '\'']).next().unwrap_or_default(),
        None => tag_name(value),
    }
}
