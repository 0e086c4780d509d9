//! Writes a puzzle as an f-puzzles link, the only output that keeps its rules and reads back as the
//! same puzzle.

use super::drawings::drawing;
use super::keys::{DIRECTIONS, INDEXERS, LINES, NEGATIVES, OUTSIDE, SINGLE_CELLS, SWITCHES};
use super::names::{list, name, names, outside_name};
use crate::format::View;
use crate::format::write::shaft_origin;
use crate::puzzle::{Cell, Puzzle, Rule, Shape};

const BASE64_GROUP: usize = 4;

impl View<'_> {
    /// An f-puzzles link that holds the whole puzzle, rules included, and the solution if one is
    /// shown.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Rule, View};
    ///
    /// let mut puzzle: Puzzle = "1..............4".parse()?;
    /// puzzle.add_rule(Rule::AntiKnight)?;
    /// assert_eq!(View::new(&puzzle).to_link().parse::<Puzzle>()?, puzzle);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    pub fn to_link(&self) -> String {
        let puzzle = self.puzzle;
        let mut members = vec![format!("\"size\":{}", puzzle.shape().size())];
        for (key, text) in &puzzle.about {
            members.push(format!("\"{key}\":\"{text}\""));
        }
        members.push(format!("\"grid\":{}", grid(puzzle)));
        members.extend(rule_members(puzzle));
        if let Some(solution) = self.solution {
            members.push(format!("\"solution\":{}", list(solution.digits())));
        }
        let payload = lz_str::compress_to_base64(format!("{{{}}}", members.join(",")).as_str());
        // The crate pads with one `=` more than lz-string itself does.
        let payload = payload.trim_end_matches('=');
        let padding = "=".repeat(payload.len().next_multiple_of(BASE64_GROUP) - payload.len());
        format!("https://www.f-puzzles.com/?load={payload}{padding}")
    }
}

fn grid(puzzle: &Puzzle) -> String {
    let size = puzzle.shape().size();
    let usual = Shape::for_size(size).unwrap_or(puzzle.shape());
    let object = |cell| {
        let allowed = puzzle.allowed_in(cell);
        let mut fields = Vec::new();
        match puzzle.givens().get(cell) {
            // No marks would mean no restriction, so `rule_members` says this with two rules.
            _ if allowed.is_empty() => {}
            Some(digit) => fields.push(format!("\"value\":{digit},\"given\":true")),
            None if allowed.len() < size => {
                fields.push(format!("\"givenPencilMarks\":{}", list(allowed.iter())))
            }
            None => {}
        }
        match puzzle.region_of(cell) {
            Some(region) if region == usual.box_of(cell) => {}
            Some(region) => fields.push(format!("\"region\":{region}")),
            None => fields.push("\"region\":null".into()),
        }
        format!("{{{}}}", fields.join(","))
    };
    list((0..size).map(|row| list((0..size).map(|column| object(Cell::new(row, column))))))
}

/// One member for each key, in the order in which the keys first occur.
fn rule_members(puzzle: &Puzzle) -> Vec<String> {
    let mut rules = puzzle.rules().to_vec();
    for &cell in puzzle.marks().keys() {
        if puzzle.allowed_in(cell).is_empty() {
            rules.extend([Rule::Odd(cell), Rule::Even(cell)]);
        }
    }
    let entries = rules.iter().filter_map(|rule| entry(rule, puzzle.shape()));
    let drawings = rules
        .iter()
        .filter_map(|rule| drawing(rule, puzzle.shape()));

    let mut keys: Vec<(&str, Vec<String>)> = Vec::new();
    for (key, item) in entries.chain(drawings) {
        match keys.iter_mut().find(|(known, _)| *known == key) {
            Some((_, items)) => items.push(item),
            None => keys.push((key, vec![item])),
        }
    }
    let mut members = Vec::new();
    for (key, items) in keys {
        let is_switch = items[0] == "true";
        let value = if is_switch {
            "true".into()
        } else {
            list(items)
        };
        members.push(format!("\"{key}\":{value}"));
    }
    members
}

/// A rule's key, and its entry there. Every rule has one, which a test holds true.
fn entry(rule: &Rule, shape: Shape) -> Option<(&'static str, String)> {
    let cells = rule.cells(shape);
    let valued = |value: &dyn std::fmt::Display| {
        format!(r#"{{"cells":{},"value":"{value}"}}"#, names(&cells))
    };
    let bare = || format!(r#"{{"cells":{}}}"#, names(&cells));
    let outside = |first, step| format!(r#""cell":{}"#, outside_name(first, step));
    Some(match rule {
        Rule::Cage { sum: None, .. } => ("killercage", bare()),
        Rule::Cage { sum: Some(sum), .. } => ("killercage", valued(&written_sum(*sum))),
        Rule::ExtraRegion(_) => ("extraregion", bare()),
        Rule::Quadruple { digits, .. } => (
            "quadruple",
            format!(r#"{{"cells":{},"values":{}}}"#, names(&cells), list(digits)),
        ),
        Rule::Clone { cells, copies } => (
            "clone",
            format!(
                r#"{{"cells":{},"cloneCells":{}}}"#,
                names(cells),
                names(copies)
            ),
        ),
        Rule::Difference(_, 1) => ("difference", bare()),
        Rule::Difference(_, gap) => ("difference", valued(gap)),
        Rule::Ratio(_, 2) => ("ratio", bare()),
        Rule::Ratio(_, ratio) => ("ratio", valued(ratio)),
        Rule::X(_) => ("xv", valued(&'X')),
        Rule::V(_) => ("xv", valued(&'V')),
        Rule::Sum(_, sum) => ("sum", valued(sum)),
        Rule::Arrow { circle, shaft } => {
            let line = [&[shaft_origin(circle, shaft)], &shaft[..]].concat();
            (
                "arrow",
                format!(
                    r#"{{"cells":{},"lines":[{}]}}"#,
                    names(circle),
                    names(&line)
                ),
            )
        }
        Rule::Whispers(_, gap) => (
            "whispers",
            format!(r#"{{"lines":[{}],"value":"{gap}"}}"#, names(&cells)),
        ),
        Rule::LittleKiller {
            start,
            direction,
            sum,
        } => {
            let (way, _) = DIRECTIONS
                .into_iter()
                .find(|(_, known)| known == direction)?;
            let place = outside(*start, direction.step());
            let sum = written_sum(*sum);
            (
                "littlekillersum",
                format!(
                    r#"{{{place},"cells":{},"direction":"{way}","value":"{sum}"}}"#,
                    names(&cells)
                ),
            )
        }
        Rule::Sandwich(edge, value) | Rule::XSum(edge, value) | Rule::Skyscraper(edge, value) => {
            let (key, _) = OUTSIDE
                .into_iter()
                .find(|(_, make)| make(*edge, *value) == *rule)?;
            (
                key,
                format!(
                    r#"{{{},"value":"{value}"}}"#,
                    outside(cells[0], edge.entry(shape).1)
                ),
            )
        }
        _ => return entry_from_tables(rule, &cells),
    })
}

/// The entry of a rule that has one of the simple forms in `keys`.
fn entry_from_tables(rule: &Rule, cells: &[Cell]) -> Option<(&'static str, String)> {
    for (key, known) in SWITCHES {
        if known == *rule {
            return Some((key, "true".into()));
        }
    }
    for (key, known) in NEGATIVES {
        if known == *rule {
            return Some(("negative", format!("\"{key}\"")));
        }
    }
    for (key, make) in LINES {
        if make(cells.to_vec()) == *rule {
            return Some((key, format!(r#"{{"lines":[{}]}}"#, names(cells))));
        }
    }
    let first = cells.first()?;
    for (key, make) in SINGLE_CELLS {
        if make(*first) == *rule {
            return Some((key, format!(r#"{{"cell":{}}}"#, name(first))));
        }
    }
    for (key, make) in INDEXERS {
        if make(*first) == *rule {
            return Some((key, format!(r#"{{"cells":{}}}"#, names(cells))));
        }
    }
    None
}

/// A sum of 0 would be read as no sum. One above any possible total is just as unsolvable.
fn written_sum(sum: u32) -> u32 {
    if sum == 0 { u32::MAX } else { sum }
}
