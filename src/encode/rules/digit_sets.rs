//! Distinct cells seen as the set of digits they hold, which is how people reason about a cage.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::writer::Writer;
use crate::minisat::RawLit;
use crate::puzzle::DigitSet;

/// Beyond this, a variable for each set costs more than it deduces.
const MAX_SETS: usize = 300;
const MAX_STEPS: usize = 100 * MAX_SETS;
/// Shared among a group's sets, so that the search starts by choosing sets, the fewest first.
const SETS_WEIGHT: f32 = 1000.0;

/// For each candidate of some cells, the literal "one of these cells holds it".
pub(super) type Group = Vec<(u16, RawLit)>;

/// The sets of `count` digits from `pool` whose sum is in range, or `None` if they are too many.
pub(super) fn with_sum(
    pool: DigitSet,
    count: usize,
    sums: RangeInclusive<i64>,
) -> Option<Vec<DigitSet>> {
    let digits: Vec<u16> = pool.iter().collect();
    // sum_below[i] is the sum of the i lowest digits.
    let running = digits.iter().scan(0, |sum, &digit| {
        *sum += i64::from(digit);
        Some(*sum)
    });
    let sum_below: Vec<i64> = [0].into_iter().chain(running).collect();
    let mut sets = Vec::new();
    // Each entry is a set so far, its sum, the digits it lacks, and how many of the lowest are still free.
    let mut partial = vec![(DigitSet::EMPTY, 0, count, digits.len())];
    for _ in 0..MAX_STEPS {
        let Some((set, sum, lacking, free)) = partial.pop() else {
            return (sets.len() <= MAX_SETS).then_some(sets);
        };
        let is_in_reach = || {
            sum + sum_below[lacking] <= *sums.end()
                && sum + sum_below[free] - sum_below[free - lacking] >= *sums.start()
        };
        if lacking > free || !is_in_reach() {
            continue;
        }
        if lacking == 0 {
            sets.push(set);
        } else {
            let digit = digits[free - 1];
            partial.extend([
                (set, sum, lacking, free - 1),
                (
                    set | DigitSet::only(digit),
                    sum + i64::from(digit),
                    lacking - 1,
                    free - 1,
                ),
            ]);
        }
    }
    None
}

impl Writer<'_> {
    /// Makes distinct cells hold one of the sets. Returns the sets that can be, each with its literal.
    pub(super) fn one_of_sets(
        &mut self,
        cells: &[usize],
        mut sets: Vec<DigitSet>,
    ) -> Vec<(DigitSet, RawLit)> {
        let pool = self.candidates_of_all(cells);
        let candidates: Vec<DigitSet> = cells.iter().map(|&cell| self.candidates(cell)).collect();
        sets.retain(|&set| {
            (set - pool).is_empty() && candidates.iter().all(|&digits| !(digits & set).is_empty())
        });
        let is_only = sets.len() == 1;
        let options: Vec<(DigitSet, RawLit)> = sets
            .into_iter()
            .map(|set| {
                (
                    set,
                    if is_only {
                        RawLit::TRUE
                    } else {
                        self.cnf.new_lit()
                    },
                )
            })
            .collect();
        self.cnf.clause(options.iter().map(|&(_, chosen)| chosen));
        for &(_, chosen) in options.iter().filter(|_| !is_only) {
            self.cnf
                .formula_mut()
                .prioritise(chosen, SETS_WEIGHT / options.len() as f32);
        }
        for (digit, used) in self.group(cells) {
            for (is_in, outcome) in [(true, used), (false, !used)] {
                let agreeing = options
                    .iter()
                    .filter(|(set, _)| set.contains(digit) == is_in)
                    .map(|&(_, chosen)| chosen);
                if agreeing.clone().count() < options.len() {
                    agreeing
                        .clone()
                        .for_each(|chosen| self.cnf.clause([!chosen, outcome]));
                    self.cnf.clause(agreeing.chain([!outcome]));
                }
            }
        }
        options
    }

    fn group(&mut self, cells: &[usize]) -> Group {
        let mut key = cells.to_vec();
        key.sort_unstable();
        if let Some(group) = self.groups.get(&key) {
            return group.clone();
        }
        let digits = DigitSet::up_to(self.layout.size);
        let used = |digit| {
            let places = self.places(cells, digit);
            (digit, self.cnf.any_of(&places))
        };
        let group: Group = digits.iter().map(used).collect();
        self.groups.insert(key, group.clone());
        group
    }

    /// A house has each digit in exactly one of the groups that lie in it, or of its other cells.
    pub(super) fn tie_groups_to_houses(&mut self) {
        let groups = std::mem::take(&mut self.groups);
        let mut in_house: BTreeMap<usize, Vec<(&Vec<usize>, &Group)>> = BTreeMap::new();
        for (cells, group) in &groups {
            self.layout
                .common_houses(cells)
                .for_each(|house| in_house.entry(house).or_default().push((cells, group)));
        }
        for (house, mut members) in in_house {
            members.sort_by_key(|(cells, _)| std::cmp::Reverse(cells.len()));
            let mut is_tied = vec![false; members.len()];
            // Each group takes part in at least one split of the house into groups that do not overlap.
            while let Some(seed) = is_tied.iter().position(|&is_tied| !is_tied) {
                let mut rest = self.layout.houses[house].clone();
                let mut parts = Vec::new();
                for index in [seed].into_iter().chain(0..members.len()) {
                    let (cells, group) = members[index];
                    if cells.iter().all(|cell| rest.contains(cell)) {
                        rest.retain(|cell| !cells.contains(cell));
                        parts.push(group);
                        is_tied[index] = true;
                    }
                }
                self.split_house(&parts, &rest);
            }
        }
    }

    fn split_house(&mut self, parts: &[&Group], rest: &[usize]) {
        for slot in 0..self.layout.size {
            let used: Vec<RawLit> = parts.iter().map(|group| group[slot].1).collect();
            let elsewhere = self.places(rest, slot as u16 + 1);
            self.cnf.at_most_one(&used);
            for &inside in &used {
                elsewhere
                    .iter()
                    .for_each(|&outside| self.cnf.clause([!inside, !outside]));
            }
            self.cnf.clause(used.into_iter().chain(elsewhere));
        }
    }
}
