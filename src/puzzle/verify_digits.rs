//! What rules ask of a list of digits. Once the verifier has read a rule's cells, most rules need
//! no grid. The digits here are the values as they are shown, which may start at 0.

use super::{Cell, DigitSet, Grid, Operator};

/// Those of the cells whose digit another of them has too.
pub(super) fn repeated_cells(cells: &[Cell], grid: &Grid) -> Vec<Cell> {
    let (mut seen, mut repeated) = (DigitSet::EMPTY, DigitSet::EMPTY);
    for digit in cells.iter().filter_map(|&cell| grid.get(cell)) {
        if seen.contains(digit) {
            repeated.insert(digit);
        }
        seen.insert(digit);
    }
    if repeated.is_empty() {
        return Vec::new();
    }
    let repeats = |cell: &Cell| grid.get(*cell).is_some_and(|own| repeated.contains(own));
    cells.iter().copied().filter(repeats).collect()
}

/// Whether each of so many groups occurs or, if the digits are too few for that, they are all in
/// different groups.
pub(super) fn is_diverse(
    digits: &[u64],
    groups: usize,
    group_of: impl Fn(u64) -> Option<u64>,
) -> bool {
    let mut found = Vec::from_iter(digits.iter().filter_map(|&digit| group_of(digit)));
    found.sort_unstable();
    found.dedup();
    found.len() == groups.min(digits.len())
}

pub(super) fn all_differ(digits: &[u64]) -> bool {
    digits
        .iter()
        .enumerate()
        .all(|(index, digit)| !digits[..index].contains(digit))
}

pub(super) fn all_equal(mut sums: impl Iterator<Item = u64>) -> bool {
    sums.next().is_none_or(|first| sums.all(|sum| sum == first))
}

/// Whether each digit and the next pass the test.
pub(super) fn along(digits: &[u64], test: impl Fn(u64, u64) -> bool) -> bool {
    digits.windows(2).all(|pair| test(pair[0], pair[1]))
}

/// Whether each listed digit occurs at least as often as it is listed.
pub(super) fn includes(digits: &[u64], listed: &[u16]) -> bool {
    listed.iter().all(|&wanted| {
        let found = digits.iter().filter(|&&digit| digit == u64::from(wanted));
        let needed = listed.iter().filter(|&&digit| digit == wanted);
        found.count() >= needed.count()
    })
}

pub(super) fn count_among(digits: &[u64], counted: &[u16]) -> u32 {
    let is_counted = |digit: &&u64| counted.contains(&(**digit as u16));
    digits.iter().filter(is_counted).count() as u32
}

/// Whether the digits, written one after another, read as this number. Zeros may lead.
pub(super) fn spells(digits: &[u64], number: u64) -> bool {
    let text: String = digits.iter().map(u64::to_string).collect();
    text.parse() == Ok(number)
}

pub(super) fn is_unbroken_range(digits: &[u64]) -> bool {
    let (Some(lowest), Some(highest)) = (digits.iter().min(), digits.iter().max()) else {
        return true;
    };
    all_differ(digits) && highest - lowest < digits.len() as u64
}

pub(super) fn are_two_apart(digits: &[u64]) -> bool {
    all_differ(digits) && digits.iter().all(|digit| !digits.contains(&(digit + 1)))
}

pub(super) fn is_zipper(digits: &[u64]) -> bool {
    all_equal((0..digits.len()).map(|index| {
        let mirror = digits.len() - 1 - index;
        if mirror == index {
            digits[index]
        } else {
            digits[index] + digits[mirror]
        }
    }))
}

/// Whether digits one or two steps apart are in different classes.
pub(super) fn in_threes_differ(digits: &[u64], class: impl Fn(u64) -> u64) -> bool {
    along(digits, |one, next| class(one) != class(next))
        && digits.windows(3).all(|run| class(run[0]) != class(run[2]))
}

/// 0 for a low digit, 1 for a middle one and 2 for a high one. Low and high are equally many.
/// The rank of the lowest digit is 1.
pub(super) fn third_of(rank: u64, size: u64) -> u64 {
    let outer = size / 3 + u64::from(size % 3 == 2);
    u64::from(rank > outer) + u64::from(rank > size - outer)
}

pub(super) fn sandwich_sum(digits: &[u64], crusts: [u64; 2]) -> Option<u64> {
    let filling = digits.split(|digit| crusts.contains(digit)).nth(1)?;
    Some(filling.iter().sum())
}

/// The first X digits, with X the first, unless X is 0 or there are fewer.
pub(super) fn first_x(digits: &[u64]) -> Option<&[u64]> {
    let count = *digits.first()? as usize;
    digits.get(..count).filter(|_| count > 0)
}

/// How many digits exceed 0 and all those before them.
pub(super) fn count_visible(digits: &[u64]) -> u64 {
    let mut tallest = 0;
    let mut visible = 0;
    for &digit in digits {
        if digit > tallest {
            tallest = digit;
            visible += 1;
        }
    }
    visible
}

/// `None`: it is not a whole number from 0 up, or is too large for any target.
pub(super) fn result_of(operator: Operator, digits: &[u64]) -> Option<u64> {
    let mut sorted = digits.to_vec();
    sorted.sort_unstable();
    let (&largest, others) = sorted.split_last()?;
    let sum: u64 = others.iter().sum();
    let product = others
        .iter()
        .try_fold(1_u64, |so_far, &digit| so_far.checked_mul(digit));
    match operator {
        Operator::Add => Some(largest + sum),
        Operator::Subtract => largest.checked_sub(sum),
        Operator::Multiply => largest.checked_mul(product?),
        Operator::Divide => (largest.checked_rem(product?)? == 0).then_some(largest / product?),
    }
}
