//! The named rules on cages and other sets of cells.

use std::collections::BTreeSet;

use super::named::noun;
use super::parts::{accepted, different, has_repeats, weighted};
use super::scope::Scope;
use super::syntax::{number, quoted, refuse, split_first};
use crate::error::Result;
use crate::puzzle::{Cell, Rule};

pub(super) fn cage(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (total, names) = split_first(arguments);
    let total: u16 = if total.is_empty() { 0 } else { number(total)? };
    let cells = scope.cells(names)?;
    if !has_repeats(&cells) {
        let sum = (total > 0).then_some(total.into());
        return Ok(vec![Rule::Cage { cells, sum }]);
    }
    let mut parts = vec![different(&cells)];
    if total > 0 {
        let (terms, total) = (weighted(&cells, 1), total.into());
        parts.push(Rule::WeightedSum { terms, total });
    }
    scope.labelled(&format!("{} {total}", noun::CAGE), parts, vec![cells])
}

pub(super) fn rellik_cage(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (total, names) = split_first(arguments);
    let (total, cells): (u16, _) = (number(total)?, scope.cells(names)?);
    // A state is the number of cells read, and the sums below the total that their subsets have.
    let step = |(count, sums): &(usize, BTreeSet<u32>), value: u16| {
        let mut next = sums.clone();
        next.extend(sums.iter().chain(&[0]).map(|sum| sum + u32::from(value)));
        let is_allowed = *count < cells.len() && !next.contains(&total.into());
        next.retain(|&sum| sum < total.into() && count + 1 < cells.len());
        is_allowed.then_some((count + 1, next))
    };
    if cells.len() > scope.board.size() {
        return refuse("it has more cells than there are values");
    }
    let automaton = scope.automaton(scope.values(), vec![(0, BTreeSet::new())], step, |_| true)?;
    let parts = vec![different(&cells), accepted(&cells, &automaton)];
    scope.labelled(
        &format!("{} {total}", noun::RELLIK_CAGE),
        parts,
        vec![cells],
    )
}

pub(super) fn equality_cage(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let cells = scope.cells(arguments)?;
    if cells.len() % 2 == 1 {
        return refuse("it needs an even number of cells");
    }
    let half = [cells.len() / 2];
    let (lowest, highest) = scope.values().into_inner();
    let width = scope.board.size() as u16 / 2;
    let parts = vec![
        different(&cells),
        scope.count(&cells, |value| value % 2 == 1, half)?,
        scope.count(&cells, |value| value - lowest < width, half)?,
        scope.count(&cells, |value| highest - value < width, half)?,
    ];
    scope.labelled(noun::EQUALITY_CAGE, parts, vec![cells])
}

pub(super) fn lunchbox(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (total, names) = split_first(arguments);
    lunchbox_on(scope.cells(names)?, number(total)?, scope)
}

/// The automaton guesses the smallest and the largest value, which are the crusts.
pub(super) fn lunchbox_on(cells: Vec<Cell>, total: u16, scope: &mut Scope) -> Result<Vec<Rule>> {
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    enum Stage {
        Before,
        Between { awaited: u16, left: u16 },
        After,
    }

    if cells.len() < 2 || has_repeats(&cells) {
        return refuse("it needs two cells or more, each listed once");
    }
    let mut starts = Vec::new();
    for low in scope.values() {
        let highs = low + cells.len() as u16 - 1..=*scope.values().end();
        starts.extend(highs.map(|high| (low, high, Stage::Before)));
    }
    if starts.is_empty() {
        return refuse("it has more cells than there are values");
    }
    let step = |&(low, high, stage): &(u16, u16, Stage), value| {
        let is_filling = low < value && value < high;
        let next = match stage {
            Stage::Before if value == low => Stage::Between {
                awaited: high,
                left: total,
            },
            Stage::Before if value == high => Stage::Between {
                awaited: low,
                left: total,
            },
            Stage::Between { awaited, left: 0 } if value == awaited => Stage::After,
            _ if !is_filling => return None,
            Stage::Between { awaited, left } => Stage::Between {
                awaited,
                left: left.checked_sub(value)?,
            },
            outside => outside,
        };
        Some((low, high, next))
    };
    let automaton = scope.automaton(scope.values(), starts, step, |state| {
        state.2 == Stage::After
    })?;
    let parts = vec![different(&cells), accepted(&cells, &automaton)];
    scope.labelled(&format!("{} {total}", noun::LUNCHBOX), parts, vec![cells])
}

pub(super) fn quad(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (name, values) = split_first(arguments);
    let Some(cells) = square_at(scope.cell(name)?, scope) else {
        return refuse(format!("{name} is not the top left cell of a 2x2"));
    };
    let digits = values
        .iter()
        .map(|value| number(value))
        .collect::<Result<_>>()?;
    Ok(vec![Rule::Quadruple { cells, digits }])
}

/// The 2x2 with this top left cell.
pub(super) fn square_at(corner: Cell, scope: &Scope) -> Option<[Cell; 4]> {
    let at = |step| scope.board.step_from(corner, step);
    Some([corner, at((0, 1))?, at((1, 0))?, at((1, 1))?])
}

pub(super) fn look_and_say(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (clue, names) = split_first(arguments);
    let cells = scope.cells(names)?;
    if clue.is_empty() || clue.len() % 2 == 1 || !clue.bytes().all(|byte| byte.is_ascii_digit()) {
        return refuse(format!(
            "{} is not pairs of a count and a value",
            quoted(clue)
        ));
    }
    let mut parts = Vec::new();
    for pair in clue.as_bytes().chunks(2) {
        let (count, said) = (pair[0] - b'0', pair[1] - b'0');
        parts.push(scope.count(&cells, |value| value == u16::from(said), [count.into()])?);
    }
    scope.labelled(
        &format!("{} {clue}", noun::LOOK_AND_SAY),
        parts,
        vec![cells],
    )
}

pub(super) fn counting_circles(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let cells = scope.cells(arguments)?;
    let mut parts = Vec::new();
    for counted in scope.values() {
        let counts = BTreeSet::from([0, counted.into()]);
        parts.push(scope.count(&cells, |value| value == counted, counts)?);
    }
    // Each circle is drawn alone.
    scope.labelled(
        noun::COUNTING_CIRCLES,
        parts,
        cells.iter().map(|&cell| vec![cell]).collect(),
    )
}

pub(super) fn indexing(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (kind, names) = split_first(arguments);
    let rule = match kind {
        "C" => Rule::ColumnIndexer,
        "R" => Rule::RowIndexer,
        _ => return refuse(format!("{} is neither R nor C", quoted(kind))),
    };
    Ok(scope.cells(names)?.into_iter().map(rule).collect())
}
