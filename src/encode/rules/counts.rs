//! Cells that count others, on literals for "these two cells hold the same digit".

use super::writer::ClauseWriter;
use crate::deduce::CellIndex;
use crate::deduce::rules::Counted;
use crate::encode::ladder::Ladder;
use crate::encode::tuning::MOST_CELLS_COMPARED;
use crate::error::Result;
use crate::minisat::RawLit;

impl ClauseWriter<'_> {
    pub(super) fn counts(
        &mut self,
        counter: CellIndex,
        offset: i64,
        counted: &Counted,
    ) -> Result<()> {
        let mut parts = Vec::new();
        match counted {
            Counted::Matches(origin, arms) => {
                for arm in arms {
                    let mut flags = vec![RawLit::TRUE];
                    for &cell in arm {
                        let so_far = [flags[flags.len() - 1], self.equal(*origin, cell)];
                        flags.push(self.cnf.all_of(so_far));
                    }
                    parts.push(Ladder::of_flags(flags.drain(1..)));
                }
            }
            Counted::Distinct(cells) => {
                for digit in self.choices.digits_of_any(cells).iter() {
                    parts.push(Ladder::of_flags([self
                        .cnf
                        .any_of(&self.choices.places(cells, digit))]));
                }
                // Counting the cells that repeat no earlier one does not depend on which digits they hold.
                if cells.len() <= MOST_CELLS_COMPARED {
                    let mut firsts = Vec::new();
                    for (index, &cell) in cells.iter().enumerate() {
                        let differs: Vec<_> = cells[..index]
                            .iter()
                            .map(|&earlier| !self.equal(earlier, cell))
                            .collect();
                        firsts.push(Ladder::of_flags([self.cnf.all_of(differs)]));
                    }
                    self.count_in(counter, offset, firsts)?;
                }
            }
        }
        self.count_in(counter, offset, parts)
    }

    /// Counts each digit by the rows, by the columns and by the regions that have it in these cells.
    pub(super) fn occurrences(&mut self, cells: &[CellIndex], allowed: &[u128]) -> Result<()> {
        let (partitions, total) = (self.geometry.partitions(cells), cells.len() as i64);
        let mut counts = Vec::new();
        for (digit, &allowed) in (1..).zip(allowed) {
            let most = partitions.iter().map(Vec::len).min().unwrap_or(0) as i64;
            let count = Ladder::new(
                (0..=most).filter(|count| allowed >> count & 1 == 1),
                self.cnf,
            );
            for partition in &partitions {
                let has_digit = |part: &Vec<_>| {
                    self.used_digits
                        .digits_in(part, self.geometry.size, self.choices, self.cnf)[digit - 1]
                };
                let flags = partition
                    .iter()
                    .map(has_digit)
                    .map(|flag| Ladder::of_flags([flag]))
                    .collect();
                self.add_to(&count, flags)?;
            }
            counts.push(count);
        }
        self.add_to(&Ladder::constant(total), counts)
    }

    /// The literal that two cells hold the same digit.
    pub(super) fn equal(&mut self, one: CellIndex, other: CellIndex) -> RawLit {
        let common = self.choices.digits(one) & self.choices.digits(other);
        let key = [one.min(other), one.max(other)];
        let is_fixed = |cell| self.choices.lits(cell).len() == 1;
        match common.iter().next() {
            _ if one == other => return RawLit::TRUE,
            None => return RawLit::FALSE,
            Some(digit) if is_fixed(one) => return self.choices.lit(other, digit),
            Some(digit) if is_fixed(other) => return self.choices.lit(one, digit),
            Some(_) => {}
        }
        *self.equalities.entry(key).or_insert_with(|| {
            let equal = self.cnf.new_lit();
            for digit in self.choices.digits_of_any(&key).iter() {
                let [first, second] = key.map(|cell| self.choices.lit(cell, digit));
                self.cnf.definition([!equal, !first, second]);
                self.cnf.definition([!equal, first, !second]);
                self.cnf.definition([equal, !first, !second]);
            }
            equal
        })
    }

    fn count_in(&mut self, counter: CellIndex, offset: i64, parts: Vec<Ladder>) -> Result<()> {
        let count = self.cell_ladder(counter).scaled(1, -offset);
        self.add_to(&count, parts)
    }

    /// Requires numbers, of which none is negative, to add up to a count.
    fn add_to(&mut self, count: &Ladder, mut parts: Vec<Ladder>) -> Result<()> {
        let range = 0..=count.values().next_back().unwrap_or(0);
        parts.push(Ladder::constant(0));
        while parts.len() > 1 {
            let sum = |pair: &[Ladder]| {
                pair[1..].iter().fold(pair[0].clone(), |one, other| {
                    one.plus(other, &range, self.cnf)
                })
            };
            parts = parts.chunks(2).map(sum).collect();
            self.check_budget()?;
        }
        parts[0].equate(count, self.cnf);
        Ok(())
    }
}
