//! The named rules on lines, and the marks between neighbours.

use super::named::noun;
use super::parts::{accepted, equal_sums, pairs_within, weighted};
use super::scope::Scope;
use super::syntax::{argument, number, refuse, split_first};
use crate::error::Result;
use crate::puzzle::{Cell, LARGEST_FIGURE, Rule};

const GERMAN_GAP: u32 = 5;
const USUAL_MODULUS: u16 = 3;
const MAX_PILL_CELLS: usize = 4;
pub(super) const LOOP: &str = "LOOP";

/// A line that means just what one of our own does.
pub(super) fn plain(
    arguments: &[String],
    rule: fn(Vec<Cell>) -> Rule,
    scope: &Scope,
) -> Result<Vec<Rule>> {
    Ok(vec![rule(scope.cells(arguments)?)])
}

/// One mark for every two of the cells that are neighbours, the earlier first.
pub(super) fn marks(
    arguments: &[String],
    rule: fn([Cell; 2]) -> Rule,
    scope: &mut Scope,
) -> Result<Vec<Rule>> {
    let cells = scope.cells(arguments)?;
    scope.charge(cells.len() * cells.len())?;
    let mut pairs = pairs_within(&cells, cells.len());
    pairs.retain(|[one, other]| one.is_beside(*other));
    if pairs.is_empty() {
        return refuse("no two of its cells are neighbours");
    }
    Ok(pairs.into_iter().map(rule).collect())
}

pub(super) fn arrow(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let mut circle = scope.cells(arguments)?;
    let shaft = circle.split_off(1);
    Ok(vec![Rule::Arrow { circle, shaft }])
}

pub(super) fn pill_arrow(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (length, names) = split_first(arguments);
    let (length, mut cells): (usize, _) = (number(length)?, scope.cells(names)?);
    if !(1..cells.len()).contains(&length) {
        return refuse("it needs a pill and a shaft");
    }
    cells[..length].sort();
    let (circle, shaft) = (cells[..length].to_vec(), cells[length..].to_vec());
    if length == 1 || usize::from(*scope.values().end()) <= LARGEST_FIGURE {
        return Ok(vec![Rule::Arrow { circle, shaft }]);
    }
    // Our own pill would give a value of two figures two places.
    if length > MAX_PILL_CELLS {
        return refuse("its pill has more than the limit of 4 cells");
    }
    let mut terms = weighted(&shaft, -1);
    terms.extend(
        circle
            .into_iter()
            .rev()
            .zip((0..).map(|place| 10_i32.pow(place))),
    );
    let parts = vec![Rule::WeightedSum { terms, total: 0 }];
    scope.labelled(
        &format!("{} {length}", noun::PILL_ARROW),
        parts,
        vec![cells],
    )
}

pub(super) fn whisper(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (gap, names) = match split_first(arguments) {
        ("", names) => (GERMAN_GAP, names),
        (first, _) if first.starts_with(char::is_alphabetic) => (GERMAN_GAP, arguments),
        (gap, names) => (number(gap)?, names),
    };
    Ok(vec![Rule::Whispers(scope.cells(names)?, gap)])
}

pub(super) fn lockout(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (gap, names) = split_first(arguments);
    let (gap, cells): (u16, _) = (number(gap)?, scope.cells(names)?);
    if usize::from(gap) == scope.board.size() / 2 {
        return Ok(vec![Rule::Lockout(cells)]);
    }
    let [first, ref inner @ .., last] = cells[..] else {
        return refuse("it needs two ends");
    };
    let are_apart = |values: &[u16]| values[0].abs_diff(values[1]) >= gap;
    let is_locked_out = |values: &[u16]| {
        let between = values[0].min(values[1])..=values[0].max(values[1]);
        are_apart(values) && !between.contains(&values[2])
    };
    let mut parts = vec![scope.table(&[first, last], are_apart)?];
    for &cell in inner {
        parts.push(scope.table(&[first, last, cell], is_locked_out)?);
    }
    scope.labelled(&format!("{} {gap}", noun::LOCKOUT), parts, vec![cells])
}

pub(super) fn modular(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (modulus, names) = split_first(arguments);
    let (modulus, cells): (u16, _) = (number(modulus)?, scope.cells(names)?);
    match modulus {
        0 => return refuse("a modulus cannot be 0"),
        USUAL_MODULUS => return Ok(vec![Rule::Modular(cells)]),
        _ => {}
    }
    let mut parts = Vec::new();
    for pair in pairs_within(&cells, usize::from(modulus - 1)) {
        parts.push(scope.table(&pair, |values| values[0] % modulus != values[1] % modulus)?);
    }
    scope.labelled(&format!("{} {modulus}", noun::MODULAR), parts, vec![cells])
}

pub(super) fn region_sum(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let cells = scope.cells(arguments)?;
    if scope.has_own_regions {
        return Ok(vec![Rule::RegionSum(cells)]);
    }
    if scope.regions.is_empty() {
        return refuse("there are no boxes or regions to cut it");
    }
    let region = |cell: &Cell| {
        scope
            .regions
            .iter()
            .position(|region| region.contains(cell))
    };
    let pieces = cells.chunk_by(|one, next| region(one) == region(next));
    let pieces = pieces.filter(|piece| region(&piece[0]).is_some());
    let parts = equal_sums(&Vec::from_iter(pieces.map(<[Cell]>::to_vec)));
    scope.labelled("region sum line", parts, vec![cells])
}

pub(super) fn sum_line(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Run {
        /// What the end of a loop is guessed to add to its first run.
        carried: u32,
        sum: u32,
        follows_whole_run: bool,
    }

    let total = u32::from(number::<u16>(argument(arguments, 0))?);
    let (names, is_loop) = match split_first(arguments).1 {
        [names @ .., last] if last == LOOP => (names, true),
        names => (names, false),
    };
    let cells = scope.cells(names)?;
    let guesses = if is_loop { total.max(1) } else { 1 };
    let starts = (0..guesses).map(|carried| Run {
        carried,
        sum: carried,
        follows_whole_run: false,
    });
    let step = |run: &Run, value| match run.sum + u32::from(value) {
        sum if sum == total => Some(Run {
            sum: 0,
            follows_whole_run: true,
            ..*run
        }),
        sum => (sum < total).then_some(Run { sum, ..*run }),
    };
    let accepts = |run: &Run| run.follows_whole_run && run.sum == run.carried;
    let automaton = scope.automaton(scope.values(), starts.collect(), step, accepts)?;
    let noun = if is_loop {
        noun::SUM_LOOP
    } else {
        noun::SUM_LINE
    };
    scope.labelled(
        &format!("{noun} {total}"),
        vec![accepted(&cells, &automaton)],
        vec![cells],
    )
}

pub(super) fn value_indexing(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let cells = scope.cells(arguments)?;
    let [value, index, ref listed @ ..] = cells[..] else {
        return refuse("it needs a cell for the value, one for the index, and a list");
    };
    let places = 1..=listed.len() as u16;
    let mut parts = vec![scope.restriction(index, |place| places.contains(&place))?];
    for (place, &cell) in places.zip(listed) {
        let allows = |values: &[u16]| values[0] != place || values[1] == values[2];
        parts.push(scope.table(&[index, value, cell], allows)?);
    }
    scope.labelled(noun::VALUE_INDEXING, parts, vec![cells])
}
