//! Judges the rules that are lowered to several constraints, straight from their definitions.

use super::filled::Filled;
use super::verify_digits::{all_differ, all_equal, along, includes, is_diverse, sandwich_sum};
use super::{Cell, LARGEST_FIGURE, Rule};

/// `digits` are those of the rule's cells. A rule that is not one of these does not hold.
pub(super) fn holds(rule: &Rule, digits: &[u64], board: &Filled<'_>) -> bool {
    let times = |value: u64| digits.iter().filter(|&&digit| digit == value).count() as u64;
    let have_one_sum = |lists: &[Vec<Cell>]| all_equal(lists.iter().map(|list| board.sum(list)));
    let is_listed = |pairs: &[Vec<u16>], one: u64, next: u64| {
        pairs.iter().any(|pair| *pair == [one as u16, next as u16])
    };
    match rule {
        Rule::ContainsAtLeast(_, listed) => includes(digits, listed),
        Rule::ContainsExactly(_, listed) => listed.iter().all(|&value| {
            times(value.into()) == listed.iter().filter(|&&own| own == value).count() as u64
        }),
        Rule::LookAndSay(_, said) => said
            .iter()
            .all(|&(count, value)| times(value.into()) == u64::from(count)),
        Rule::CountingCircles(_) => digits.iter().all(|&digit| times(digit) == digit),
        Rule::RellikCage(_, sum) => all_differ(digits) && !has_subset(digits, (*sum).into()),
        Rule::EqualityCage(_) => all_differ(digits) && is_balanced(digits, board),
        Rule::Lunchbox(_, sum) => {
            let crusts = [digits.iter().min(), digits.iter().max()];
            let crusts = crusts.map(|crust| crust.copied().unwrap_or(0));
            all_differ(digits) && sandwich_sum(digits, crusts) == Some((*sum).into())
        }
        Rule::EqualSums(lists) => have_one_sum(lists),
        Rule::SameValues(lists) => {
            let sorted = |list: &Vec<Cell>| {
                let mut values = board.read(list);
                values.sort_unstable();
                values
            };
            lists.iter().all(|list| sorted(list) == sorted(&lists[0]))
        }
        Rule::Sequence(_) => digits.windows(3).all(|run| run[0] + run[2] == 2 * run[1]),
        Rule::Parity(_) => along(digits, |one, next| one % 2 != next % 2),
        Rule::GroupLine(_, groups) => {
            let group_of = |digit: u64| {
                let place = groups.iter().position(|all| all.contains(&(digit as u16)));
                place.map(|place| place as u64)
            };
            runs(digits, groups.len()).all(|run| is_diverse(run, groups.len(), group_of))
        }
        Rule::ModuloLine(_, modulus) => runs(digits, (*modulus).into()).all(|run| {
            let remainders = run.iter().map(|digit| digit % u64::from(*modulus));
            all_differ(&Vec::from_iter(remainders))
        }),
        Rule::SumLine(_, sum) => falls_into_runs(digits, (*sum).into()),
        Rule::SumLoop(_, sum) => (0..digits.len()).any(|start| {
            let turned = [&digits[start..], &digits[..start]].concat();
            falls_into_runs(&turned, (*sum).into())
        }),
        Rule::ValueIndexing(_) => {
            digits[1] > 0 && digits.get(1 + digits[1] as usize) == Some(&digits[0])
        }
        Rule::PillArrow { pill, shaft } => {
            let figures = board.read(pill);
            let number = figures.iter().fold(0, |high, figure| 10 * high + figure);
            let is_figure = |&digit: &u64| digit as usize <= LARGEST_FIGURE;
            figures[1..].iter().all(is_figure) && number == board.sum(shaft)
        }
        Rule::BranchedRegionSum(lines) => have_one_sum(&board.puzzle.region_pieces(lines)),
        Rule::RegionTotals(lines) => have_one_sum(&board.puzzle.region_shares(lines)),
        Rule::Pairs(_, pairs) => along(digits, |one, next| is_listed(pairs, one, next)),
        Rule::AllPairs(_, pairs) => digits.iter().enumerate().all(|(index, &later)| {
            let mut earlier = digits[..index].iter();
            earlier.all(|&one| is_listed(pairs, one, later))
        }),
        Rule::HiddenSkyscraper(_, value) => {
            let first_fall = digits.windows(2).find(|pair| pair[1] < pair[0]);
            first_fall.is_some_and(|pair| pair[1] == u64::from(*value))
        }
        Rule::FullRank(_, rank) | Rule::TiedRank(_, rank) => {
            let lines = board.grid.board().lines_both_ways();
            let numbers = Vec::from_iter(lines.iter().map(|line| board.read(line)));
            let smaller = numbers.iter().filter(|number| number[..] < *digits).count();
            let equal = numbers
                .iter()
                .filter(|number| number[..] == *digits)
                .count();
            smaller + 1 == *rank as usize && (equal == 1 || matches!(rule, Rule::TiedRank(..)))
        }
        _ => false,
    }
}

/// Each run of so many digits, or all of them if they are fewer.
fn runs(digits: &[u64], length: usize) -> impl Iterator<Item = &[u64]> {
    digits.windows(length.min(digits.len()).max(1))
}

/// Whether one or more of the digits add up to the sum.
fn has_subset(digits: &[u64], sum: u64) -> bool {
    let mut sums = Vec::new();
    for &digit in digits {
        let longer = Vec::from_iter(sums.iter().chain(&[0]).map(|earlier| earlier + digit));
        sums.extend(longer.into_iter().filter(|&total| total <= sum));
        sums.sort_unstable();
        sums.dedup();
    }
    sums.contains(&sum)
}

fn is_balanced(digits: &[u64], board: &Filled<'_>) -> bool {
    let (lowest, highest) = board.grid.board().values().into_inner();
    let twice_middle = u64::from(lowest + highest);
    let is_half = |test: &dyn Fn(u64) -> bool| {
        2 * digits.iter().filter(|&&digit| test(digit)).count() == digits.len()
    };
    is_half(&|digit| digit % 2 == 1)
        && is_half(&|digit| 2 * digit < twice_middle)
        && is_half(&|digit| 2 * digit > twice_middle)
}

/// Whether the digits can be cut into runs that each have this sum.
fn falls_into_runs(digits: &[u64], sum: u64) -> bool {
    let mut total = 0;
    let mut ends = vec![0];
    for digit in digits {
        total += digit;
        ends.push(total);
    }
    if sum == 0 || total == 0 {
        return sum == total;
    }
    total % sum == 0 && (1..total / sum).all(|run| ends.contains(&(run * sum)))
}
