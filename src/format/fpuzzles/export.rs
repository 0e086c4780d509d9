//! Writes a puzzle as an f-puzzles link.

use super::keys::{DIRECTIONS, INDEXERS, LINES, NEGATIVES, OUTSIDE, SINGLE_CELLS, SWITCHES};
use crate::format::View;
use crate::format::write::{line_color, shaft_origin};
use crate::puzzle::{Cell, DigitSet, Puzzle, Rule, Shape};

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
        members.extend(
            puzzle
                .about
                .iter()
                .map(|(key, text)| format!("\"{key}\":\"{text}\"")),
        );
        members.push(format!("\"grid\":{}", grid(puzzle)));
        members.extend(rule_members(puzzle));
        members.extend(
            self.solution
                .map(|solution| format!("\"solution\":{}", list(solution.digits()))),
        );
        let payload = lz_str::compress_to_base64(format!("{{{}}}", members.join(",")).as_str());
        format!("https://www.f-puzzles.com/?load={payload}")
    }
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!(
        "[{}]",
        items
            .into_iter()
            .map(|item| item.to_string())
            .collect::<Vec<String>>()
            .join(",")
    )
}

fn name(cell: &Cell) -> String {
    format!("\"{cell}\"").to_uppercase()
}

fn names(cells: &[Cell]) -> String {
    list(cells.iter().map(name))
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
            region => fields.push(format!(
                "\"region\":{}",
                region.map_or("null".into(), |region| region.to_string())
            )),
        }
        format!("{{{}}}", fields.join(","))
    };
    list((0..size).map(|row| list((0..size).map(|column| object(Cell::new(row, column))))))
}

/// One member for each key, in the order in which the keys first occur.
fn rule_members(puzzle: &Puzzle) -> Vec<String> {
    let emptied = puzzle
        .marks()
        .keys()
        .filter(|&&cell| puzzle.allowed_in(cell).is_empty());
    let contradictions: Vec<Rule> = emptied
        .flat_map(|&cell| [Rule::Odd(cell), Rule::Even(cell)])
        .collect();
    let rules = || puzzle.rules().iter().chain(&contradictions);
    let mut keys: Vec<(&str, Vec<String>)> = Vec::new();
    for (key, item) in rules()
        .filter_map(|rule| entry(rule, puzzle.shape()))
        .chain(rules().filter_map(drawing))
    {
        match keys.iter_mut().find(|(known, _)| *known == key) {
            Some((_, items)) => items.push(item),
            None => keys.push((key, vec![item])),
        }
    }
    let member = |(key, items): (&str, Vec<String>)| {
        format!(
            "\"{key}\":{}",
            if items[0] == "true" {
                "true".into()
            } else {
                list(items)
            }
        )
    };
    keys.into_iter().map(member).collect()
}

/// The editor cannot draw the newer line rules by itself.
fn drawing(rule: &Rule) -> Option<(&'static str, String)> {
    let line = names(rule.line().filter(|_| {
        !matches!(
            rule,
            Rule::Thermometer(_) | Rule::Palindrome(_) | Rule::Between(_)
        )
    })?);
    Some((
        "line",
        format!(
            r#"{{"lines":[{line}],"outlineC":"{}","width":0.3,"isNewConstraint":true}}"#,
            line_color(rule)
        ),
    ))
}

/// A rule's key, and its entry there. Every rule has one, which a test holds true.
fn entry(rule: &Rule, shape: Shape) -> Option<(&'static str, String)> {
    let cells = rule.cells(shape);
    let valued = |value: &dyn std::fmt::Display| {
        format!(r#"{{"cells":{},"value":"{value}"}}"#, names(&cells))
    };
    let bare = || format!(r#"{{"cells":{}}}"#, names(&cells));
    let outside = |start: Cell, (down, right)| {
        format!(
            r#""cell":"R{}C{}""#,
            start.row() as isize + 1 - down,
            start.column() as isize + 1 - right
        )
    };
    Some(match rule {
        Rule::Cage { sum: None, .. } => ("killercage", bare()),
        // A sum of 0 would be read as no sum. One above any possible total is just as unsolvable.
        Rule::Cage { sum: Some(sum), .. } => (
            "killercage",
            valued(&if *sum == 0 { u32::MAX } else { *sum }),
        ),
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
            let (place, sum) = (
                outside(*start, direction.step()),
                if *sum == 0 { u32::MAX } else { *sum },
            );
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
        _ => {
            let of_one_cell = |(_, make): &(&str, fn(Cell) -> Rule)| {
                cells.first().is_some_and(|&cell| make(cell) == *rule)
            };
            let line = LINES
                .into_iter()
                .find(|(_, make)| make(cells.clone()) == *rule);
            (SWITCHES
                .into_iter()
                .find(|(_, known)| known == rule)
                .map(|(key, _)| (key, "true".into())))
            .or_else(|| {
                NEGATIVES
                    .into_iter()
                    .find(|(_, known)| known == rule)
                    .map(|(key, _)| ("negative", format!("\"{key}\"")))
            })
            .or_else(|| {
                SINGLE_CELLS
                    .into_iter()
                    .find(of_one_cell)
                    .map(|(key, _)| (key, format!(r#"{{"cell":{}}}"#, name(&cells[0]))))
            })
            .or_else(|| {
                INDEXERS
                    .into_iter()
                    .find(of_one_cell)
                    .map(|(key, _)| (key, bare()))
            })
            .or_else(|| line.map(|(key, _)| (key, format!(r#"{{"lines":[{}]}}"#, names(&cells)))))?
        }
    })
}
