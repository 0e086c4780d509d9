//! Reads one line. It may stand among titles and grids of any layout, so the result also says how
//! sure it is that the line was meant as a statement at all.

use std::str::FromStr;

use super::rule::{Meaning, meanings, wrong_form};
use super::words::{next_word, quoted_length, read_fields, read_text};
use crate::error::{Error, Result};
use crate::format::record::{Fields, Number, flattened, has_parts};
use crate::format::text::Place;
use crate::names::{nearest, quoted};
use crate::puzzle::{Board, Cell, RuleKind, Topic};

/// The statements whose text is the rest of their line.
pub(super) const TEXTS: [(&str, Topic); 7] = [
    ("title", Topic::Title),
    ("author", Topic::Author),
    ("rules", Topic::Rules),
    ("success", Topic::SuccessMessage),
    ("not-applied", Topic::Unread),
    ("fpuzzles-extras", Topic::Fpuzzles),
    ("sudokumaker-extras", Topic::SudokuMaker),
];
/// An example of each other statement that is no rule.
const EXAMPLES: [&str; 12] = [
    "board 6x6",
    "boxes 2x3",
    "values 0-8",
    "grids r1c1 r7c7",
    "gaps r1c1 r1c2",
    "layer shade 9x9 2",
    "region r1c1 r1c2 r1c3 r2c1",
    "regions A A B B",
    "given 5 r1c1",
    "marks 2 3 r1c1",
    "solution 1 2 3 4",
    "end",
];
/// As in "branched region sum".
const MAX_WORDS_IN_NAME: usize = 3;
/// A word of at least this length, and at most so far from a name, is that name mistyped.
const MIN_MISTYPED_LENGTH: usize = 8;
const MAX_TYPING_ERRORS: usize = 2;

#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Text(Topic, String),
    /// The rows and columns, and whether values may repeat in them.
    Board(u16, u16, bool),
    NamedBoard(Board),
    Boxes(Option<(u16, u16)>),
    Values(u16, u16),
    Grids(Vec<Cell>),
    Gaps(Vec<Cell>),
    /// The name, rows, columns and number of values.
    Layer(String, u16, u16, u16),
    Region(Vec<Cell>),
    /// This and the next two are one row each.
    RegionLabels(String),
    Givens(String),
    Solution(String),
    Given(i64, Vec<Cell>),
    Marks(Vec<i64>, Vec<Cell>),
    Rule(Vec<Meaning>, Fields),
    End,
    Wrong(Error),
    /// A line that starts with this word, which names nothing.
    Unknown(String),
}

/// How sure it is that a line is meant as a statement, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Certainty {
    /// Only among other statements. Elsewhere it is a title, such as "Killer 12".
    AmongStatements,
    /// Unless another layout reads it.
    Likely,
    Sure,
}

impl Statement {
    pub(crate) fn is_board(&self) -> bool {
        matches!(self, Self::Board(..) | Self::NamedBoard(_))
    }

    pub(crate) fn is_title(&self) -> bool {
        matches!(self, Self::Text(Topic::Title, _))
    }
}

/// The statements of a line that starts at `place`. `line` has only plain characters, and `written`
/// is the same as it was written, which is how the setter's words are kept.
pub(crate) fn parse_line(
    line: &str,
    written: &str,
    place: Place,
) -> (Vec<(Place, Statement)>, Certainty) {
    let written = written.trim_start_matches('\u{FEFF}');
    let has_words = line.contains('"') || text_in(written.trim_start()).is_some();
    let line = if has_words { written } else { line };
    let mut statements = Vec::new();
    let mut certainty = Certainty::AmongStatements;
    let (mut place, mut passed) = (place, 0);
    for text in split(line) {
        let (statement, own) = parse(text);
        if statements.is_empty() {
            certainty = own;
        }
        let offset = text.as_ptr().addr() - line.as_ptr().addr();
        place = place.after(&line[passed..offset]);
        passed = offset;
        statements.push((place, statement));
    }
    (statements, certainty)
}

/// The slices of a line between its semicolons, up to any comment.
pub(crate) fn split(line: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with('#') {
        let mut end = if text_in(rest).is_some() {
            rest.len()
        } else {
            0
        };
        while let Some(&byte) = rest
            .as_bytes()
            .get(end)
            .filter(|byte| !b";#".contains(byte))
        {
            end += if byte == b'"' {
                quoted_length(&rest[end..])
            } else {
                1
            };
        }
        parts.extend(Some(rest[..end].trim_end()).filter(|part| !part.is_empty()));
        rest = rest[end..]
            .strip_prefix(';')
            .unwrap_or_default()
            .trim_start();
    }
    parts
}

fn text_in(text: &str) -> Option<(Topic, &str)> {
    let (name, rest) = text.split_once(' ').unwrap_or((text, ""));
    let (_, topic) = TEXTS
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    Some((*topic, rest))
}

fn parse(text: &str) -> (Statement, Certainty) {
    if let Some((topic, rest)) = text_in(text) {
        let certainty = match rest.trim() {
            "" => Certainty::AmongStatements,
            _ => Certainty::Sure,
        };
        return (Statement::Text(topic, read_text(rest)), certainty);
    }
    let mut rest = text;
    let name = next_word(&mut rest)
        .unwrap_or_default()
        .to_ascii_lowercase();
    let is_example = |example: &&&str| example.split(' ').next() == Some(&name);
    let outcome = match (find_rule(text), EXAMPLES.iter().find(is_example)) {
        (Some((meanings, rest)), _) => rule(meanings, rest),
        (None, Some(example)) => layout(&name, rest).ok_or_else(|| {
            Error::Invalid(format!("{name}: this line is not in the form `{example}`"))
        }),
        (None, None) => return unknown(text, name, rest),
    };
    let certainty = match &outcome {
        Ok(Statement::RegionLabels(labels)) if labels.split(' ').all(|label| label.len() < 3) => {
            match labels.split_whitespace().nth(2) {
                Some(_) => Certainty::Sure,
                None => Certainty::AmongStatements,
            }
        }
        Ok(Statement::Solution(_) | Statement::RegionLabels(_) | Statement::End) => {
            Certainty::AmongStatements
        }
        Ok(Statement::Rule(meanings, fields)) if !is_telling(meanings[0].kind, fields) => {
            Certainty::AmongStatements
        }
        Ok(_) => Certainty::Sure,
        Err(_) if text.split([' ', ',']).any(is_cell) && !is_prose(rest) => Certainty::Likely,
        Err(_) => Certainty::AmongStatements,
    };
    (outcome.unwrap_or_else(Statement::Wrong), certainty)
}

/// The longest name of a rule that the text starts with, and what follows it.
fn find_rule(text: &str) -> Option<(Vec<Meaning>, &str)> {
    let mut rest = text;
    let mut found = None;
    for _ in 0..MAX_WORDS_IN_NAME {
        match next_word(&mut rest) {
            Some(word) if !word.contains(|c: char| c.is_ascii_digit()) => {}
            _ => break,
        }
        let meanings = meanings(&text[..text.len() - rest.len()]);
        if !meanings.is_empty() {
            found = Some((meanings, rest));
        }
    }
    found
}

fn rule(meanings: Vec<Meaning>, rest: &str) -> Result<Statement> {
    let kind = meanings[0].kind;
    // A layer's name needs no quotes.
    if kind.name() == "unknown-regions" && Cell::new(0, 0).in_layer(rest.trim()).is_ok() {
        let label = Some(rest.trim().into());
        let fields = Fields {
            label,
            ..Fields::default()
        };
        return Ok(Statement::Rule(meanings, fields));
    }
    let fields = read_fields(rest).map_err(|fault| wrong_form(kind, &fault))?;
    Ok(Statement::Rule(meanings, fields))
}

/// Whether this is more than a word and a number, unless the rule has no more.
fn is_telling(kind: &RuleKind, fields: &Fields) -> bool {
    match kind.is_bare() {
        true => *fields == Fields::default(),
        false => !fields.cells.concat().is_empty() || has_parts(kind.name()) || !needs_cells(kind),
    }
}

fn needs_cells(kind: &RuleKind) -> bool {
    !kind.name().starts_with("banned-") && kind.example().split(' ').any(is_cell)
}

/// The statements about the board and its cells.
fn layout(name: &str, rest: &str) -> Option<Statement> {
    let lower = rest.to_ascii_lowercase();
    let words = Vec::from_iter(lower.split_whitespace());
    Some(match (name, &words[..]) {
        ("end", []) => Statement::End,
        ("board", [sides] | [sides, "free"]) => match Board::named(sides) {
            Some(board) if words.len() == 1 => Statement::NamedBoard(board),
            _ => pair(sides, ['x', '×'])
                .map(|(rows, columns)| Statement::Board(rows, columns, words.len() == 2))?,
        },
        ("boxes", ["none"]) => Statement::Boxes(None),
        ("boxes", [sides]) => Statement::Boxes(Some(pair(sides, ['x', '×'])?)),
        ("values", [range]) => {
            pair(range, ['-', '–']).map(|(low, high)| Statement::Values(low, high))?
        }
        ("layer", [_, sides, size]) => {
            let (rows, columns) = pair(sides, ['x', '×'])?;
            let name = rest.split_whitespace().next()?;
            Statement::Layer(name.into(), rows, columns, size.parse().ok()?)
        }
        ("regions", [_, ..]) => Statement::RegionLabels(rest.into()),
        ("solution", [_, ..]) if !rest.contains(char::is_alphabetic) => {
            Statement::Solution(rest.into())
        }
        _ => return on_cells(name, read_fields(rest).ok()?),
    })
}

fn on_cells(name: &str, fields: Fields) -> Option<Statement> {
    let is_plain = |number: &Number| matches!(number, Number::One(_));
    if fields.label.is_some() || fields.direction.is_some() || !fields.numbers.iter().all(is_plain)
    {
        return None;
    }
    let [cells] = <[_; 1]>::try_from(fields.cells).ok()?;
    Some(match (name, &flattened(&fields.numbers)[..]) {
        ("grids", []) => Statement::Grids(cells),
        ("gaps", []) => Statement::Gaps(cells),
        ("region", []) => Statement::Region(cells),
        ("given", &[value]) => Statement::Given(value, cells),
        ("marks", values) => Statement::Marks(values.to_vec(), cells),
        _ => return None,
    })
}

fn pair<T: FromStr>(word: &str, separators: [char; 2]) -> Option<(T, T)> {
    let (first, second) = word.split_once(separators)?;
    Some((first.parse().ok()?, second.parse().ok()?))
}

fn unknown(text: &str, name: String, rest: &str) -> (Statement, Certainty) {
    let is_word = name.chars().all(|c| c.is_alphabetic() || c == '-');
    let has_cells = || rest.split([' ', ',']).any(is_cell) && read_fields(rest).is_ok();
    let is_mistyped = || {
        let bare = RuleKind::all().iter().filter(|kind| kind.is_bare());
        text.len() == name.len()
            && name.len() >= MIN_MISTYPED_LENGTH
            && nearest(&name, bare.map(RuleKind::name)).1 <= MAX_TYPING_ERRORS
    };
    let certainty = match is_word && (has_cells() || is_mistyped()) {
        true => Certainty::Likely,
        false => Certainty::AmongStatements,
    };
    (Statement::Unknown(name), certainty)
}

/// What to say of a word that names nothing.
pub(super) fn not_known(word: &str) -> String {
    let mut examples = Vec::new();
    for kind in RuleKind::all() {
        examples.push((kind.name(), kind.example()));
    }
    let of_texts = ["title Monday", "author Ann", "rules Normal rules apply."];
    for example in EXAMPLES.into_iter().chain(of_texts) {
        examples.push((
            example.split(' ').next().unwrap_or_default(),
            example.into(),
        ));
    }
    for kind in RuleKind::all() {
        examples.extend(kind.aliases().map(|alias| (alias, kind.example())));
    }
    let (known, _) = nearest(word, examples.iter().map(|&(name, _)| name));
    let example = examples.iter().find(|&&(name, _)| name == known);
    format!(
        "{} is no rule that is known; the nearest is {known}, as in `{}`",
        quoted(word),
        example.map_or("", |(_, example)| example)
    )
}

fn is_cell(word: &str) -> bool {
    word.parse::<Cell>().is_ok()
}

/// Whether it has several words that are neither numbers nor cells.
fn is_prose(text: &str) -> bool {
    let mut words = text
        .split(' ')
        .filter(|word| word.contains(char::is_alphabetic) && !is_cell(word));
    words.nth(2).is_some()
}
