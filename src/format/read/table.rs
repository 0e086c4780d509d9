//! CSV headers, which say in what column the puzzle is, so that a solution beside it is not read
//! instead. They also say which columns may hold rules.

use super::leftovers::map_in;
use super::names::{Name, is_rule_name, is_setting, name_of, puzzle_name_rank, turns_on_rule};
use super::slices::DELIMITERS;
use super::thresholds::FEWEST_CELLS;

/// The figures in a number of cages.
const LONGEST_COUNT: usize = 3;

#[derive(Debug)]
pub(super) struct Table {
    delimiter: char,
    columns: usize,
    puzzle_column: usize,
    /// The place and the name of each column that may hold a rule.
    rule_columns: Vec<(usize, String)>,
}

impl Table {
    pub(super) fn from_header(line: &str) -> Option<Self> {
        for delimiter in DELIMITERS {
            let names: Vec<_> = fields(line, delimiter).collect();
            if names.len() > 1 {
                if let Some(table) = Self::with_columns(&names, delimiter) {
                    return Some(table);
                }
            }
        }
        None
    }

    fn with_columns(names: &[&str], delimiter: char) -> Option<Self> {
        let rank = |(column, name): (usize, &&str)| Some((puzzle_name_rank(name)?, column));
        let (_, puzzle_column) = names.iter().enumerate().filter_map(rank).min()?;
        let mut rule_columns = Vec::new();
        for (column, &name) in names.iter().enumerate() {
            if is_rule_name(name) || is_setting(name) {
                rule_columns.push((column, name.to_owned()));
            }
        }
        Some(Self {
            delimiter,
            columns: names.len(),
            puzzle_column,
            rule_columns,
        })
    }

    pub(super) fn has_rule_column(&self) -> bool {
        !self.rule_columns.is_empty()
    }

    /// The first field of a record that holds a rule, other than a map of regions or cages.
    pub(super) fn unread_rule<'a>(&self, line: &'a str) -> Option<&'a str> {
        if !self.has_rule_column() {
            return None;
        }
        let record: Vec<_> = fields(line, self.delimiter).collect();
        let has_map = record.iter().any(|field| map_in(field).is_some());
        for (column, name) in &self.rule_columns {
            let &field = record.get(*column)?;
            // A short field only counts or names the things that its column is called after.
            let figures = field.matches(|c: char| c.is_ascii_digit()).count();
            let is_long = figures > LONGEST_COUNT || field.len() >= FEWEST_CELLS;
            let is_list = is_long && (is_rule_name(name) || name_of(name) == Name::Rule);
            if is_list && map_in(field).is_none() || turns_on_rule(name, field, has_map) {
                return Some(field);
            }
        }
        None
    }

    /// The puzzle's field, if the line is a record of this table.
    pub(super) fn puzzle_field<'a>(&self, line: &'a str) -> Option<&'a str> {
        let record: Vec<&str> = fields(line, self.delimiter).collect();
        let is_record = record.len() >= self.columns && line.contains(|c: char| c.is_ascii_digit());
        (is_record && !line.starts_with('#')).then(|| record[self.puzzle_column])
    }
}

fn fields(line: &str, delimiter: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let ends_field = move |character| {
        is_quoted ^= character == '"';
        character == delimiter && !is_quoted
    };
    line.split(ends_field)
        .map(|field| field.trim_matches([' ', '"', '\'']))
}
