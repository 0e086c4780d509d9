//! CSV headers, which say in what column the puzzle is, so that a solution beside it is not read
//! instead. JSON and XML use the same names.

use super::slices::DELIMITERS;
use super::thresholds::FEWEST_CELLS;

/// The figures in a number of cages.
const LONGEST_COUNT: usize = 3;

/// What people call the puzzle, most telling first.
const PUZZLE_NAMES: [&str; 11] = [
    "puzzle", "quiz", "quizze", "question", "mission", "problem", "given", "grid", "board",
    "sudoku", "initial",
];

/// The rank of a column or key whose name means "puzzle", in the singular or the plural.
pub(super) fn puzzle_name_rank(name: &str) -> Option<usize> {
    let singular = name.strip_suffix(['s', 'S']).unwrap_or(name);
    PUZZLE_NAMES
        .iter()
        .position(|known| singular.eq_ignore_ascii_case(known))
}

/// Parts of the names under which people keep regions, cages and other rules.
const RULE_NAMES: [&str; 7] = [
    "region",
    "jigsaw",
    "cage",
    "thermo",
    "arrow",
    "constraint",
    "zone",
];

pub(super) fn is_rule_name(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    RULE_NAMES.iter().any(|known| name.starts_with(known))
}

pub(super) fn is_solution_name(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["solution", "solved", "answer"]
        .iter()
        .any(|known| name.starts_with(known) || name.ends_with(known))
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Table {
    delimiter: char,
    columns: usize,
    puzzle_column: usize,
    rule_column: Option<usize>,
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
        Some(Self {
            delimiter,
            columns: names.len(),
            puzzle_column,
            rule_column: names.iter().position(|name| is_rule_name(name)),
        })
    }

    pub(super) fn has_rule_column(self) -> bool {
        self.rule_column.is_some()
    }

    /// The record's regions or rules, unless it has none. A short field only counts or names them.
    pub(super) fn rule_field(self, line: &str) -> Option<&str> {
        let field = fields(line, self.delimiter).nth(self.rule_column?)?;
        (field.matches(|c: char| c.is_ascii_digit()).count() > LONGEST_COUNT
            || field.len() >= FEWEST_CELLS)
            .then_some(field)
    }

    /// The puzzle's field, if the line is a record of this table.
    pub(super) fn puzzle_field(self, line: &str) -> Option<&str> {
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
