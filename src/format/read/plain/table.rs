//! CSV headers, which say in what column the puzzle is, so that a solution beside it is not read
//! instead. They also say which columns may hold rules.

use crate::format::read::lexer::DELIMITERS;
use crate::format::read::map::Map;
use crate::format::read::names::{
    JIGSAW_WORDS, Name, is_in, name_of, puzzle_name_rank, rules_turned_on,
};
use crate::format::read::thresholds::FEWEST_CELLS;
use crate::puzzle::may_state_rule;

/// The figures in a number of cages.
const LONGEST_COUNT: usize = 3;

#[derive(Debug)]
pub(super) struct Table {
    delimiter: char,
    columns: usize,
    puzzle_column: usize,
    /// The place and the name of each column that may hold a rule.
    rule_columns: Vec<(usize, String)>,
    /// Whether a quoted field goes on in the next line.
    pub(super) is_within_field: bool,
}

impl Table {
    pub(super) fn from_header(line: &str) -> Option<Self> {
        DELIMITERS
            .into_iter()
            .find_map(|delimiter| Self::with_columns(line, delimiter))
    }

    fn with_columns(line: &str, delimiter: char) -> Option<Self> {
        let names: Vec<_> = fields(line, delimiter).collect();
        names.get(1)?;
        let rank = |(column, name): (usize, &&str)| Some((puzzle_name_rank(name)?, column));
        let (_, puzzle_column) = names.iter().enumerate().filter_map(rank).min()?;
        let mut rule_columns = Vec::new();
        for (column, &name) in names.iter().enumerate() {
            if name_of(name).is_rule() || name_of(name) == Name::Variant {
                rule_columns.push((column, name.to_owned()));
            }
        }
        Some(Self {
            delimiter,
            columns: names.len(),
            puzzle_column,
            rule_columns,
            is_within_field: false,
        })
    }

    /// A quote opens a field only at its start, so that one in `5" grid` swallows no records.
    pub(super) fn follow_quotes(&mut self, line: &str) {
        let last = line.rsplit_once(&format!("{}\"", self.delimiter));
        let is_odd = line.matches('"').count() % 2 == 1;
        self.is_within_field = match self.is_within_field {
            true => !is_odd,
            false => is_odd && last.is_some_and(|(_, field)| field.matches('"').count() % 2 == 0),
        };
    }

    /// Whether the line is more than a puzzle among harmless fields.
    pub(super) fn needs_closer_look(&self, line: &str) -> bool {
        self.is_within_field
            || memchr::memchr_iter(b'"', line.as_bytes()).count() % 2 == 1
            || !self.rule_columns.is_empty()
            || may_state_rule(line)
    }

    /// The first field of a record that holds a rule, other than a map of regions or cages.
    pub(super) fn unread_rule<'a>(&self, line: &'a str) -> Option<&'a str> {
        self.rule_columns.first()?;
        let record: Vec<_> = fields(line, self.delimiter).collect();
        let has_map = record.iter().any(|field| Map::in_word(field).is_some());
        for (column, name) in &self.rule_columns {
            let &field = record.get(*column)?;
            // A short field only counts or names the things that its column is called after.
            let figures = field.matches(|c: char| c.is_ascii_digit()).count();
            let is_long = figures > LONGEST_COUNT || field.len() >= FEWEST_CELLS;
            let is_list = is_long && name_of(name).is_rule();
            let is_news = |word: &String| !(has_map && is_in(word, JIGSAW_WORDS));
            if is_list && Map::in_word(field).is_none()
                || rules_turned_on(name, field).iter().any(is_news)
            {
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
