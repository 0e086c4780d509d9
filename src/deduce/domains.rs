//! The one store of candidates: for each [fact](super::facts), the options that it has left.
//!
//! A candidate is thus kept with its cell and with each of its groups. That makes a hidden single
//! as plain as a naked one, and subsets and fish one argument.

use std::sync::Arc;

use super::facts::{Candidate, FactIndex};
use super::geometry::{CellIndex, Geometry};
use crate::puzzle::{Bits, DigitSet, Grid, Mask, Puzzle};

const WORD: usize = Mask::CAPACITY;

/// Hears of each change to the candidates. What it does not ask for costs nothing.
pub(crate) trait Listener {
    /// A candidate is about to go.
    fn removing(&mut self, _candidate: Candidate) {}

    /// A cell has lost candidates.
    fn changed(&mut self, _cell: CellIndex) {}

    /// A propagator has made its changes, and would make no more if it ran again.
    fn settled(&mut self, _propagator: usize) {}

    /// A fact that is not met has one option left, or none.
    fn unit(&mut self, _fact: FactIndex) {}

    /// The same if `is_unit`, for a listener that can do without a branch.
    #[inline(always)]
    fn unit_if(&mut self, is_unit: bool, fact: FactIndex) {
        if is_unit {
            self.unit(fact);
        }
    }
}

impl Listener for () {}

/// Lists what goes.
impl Listener for Vec<Candidate> {
    fn removing(&mut self, candidate: Candidate) {
        self.push(candidate);
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Domains {
    geometry: Arc<Geometry>,
    table: OptionTable,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct OptionTable {
    /// Each fact has `stride` of these: one, up to 64 digits.
    masks: Vec<Mask>,
    stride: usize,
    /// Whether a placed digit meets the fact, or nothing has to.
    is_met: Vec<bool>,
    /// For each digit, `words` words with a bit for each cell that has it.
    bitboards: Vec<u64>,
    words: usize,
}

impl Domains {
    /// The givens are placed, and each other cell has its pencil marks, or all digits, less the
    /// givens of its groups. A given that clashes is left out, and its cell has no candidate.
    pub(crate) fn start(puzzle: &Puzzle, geometry: &Arc<Geometry>) -> Self {
        let stride = geometry.size.div_ceil(WORD);
        let words = geometry.cell_count().div_ceil(WORD);
        let mut table = OptionTable {
            bitboards: vec![0; geometry.size * words],
            words,
            masks: vec![Mask::EMPTY; geometry.fact_count() * stride],
            stride,
            is_met: vec![false; geometry.fact_count()],
        };
        let mut given_in = vec![DigitSet::EMPTY; geometry.groups.len()];
        let givens = geometry.digits(puzzle.givens());
        for (cell, &digit) in givens.iter().enumerate().filter(|&(_, &digit)| digit != 0) {
            let repeats = geometry
                .groups_of(cell)
                .any(|group| given_in[group].contains(digit));
            if !repeats && puzzle.allowed_in(geometry.cell(cell)).contains(digit) {
                geometry
                    .groups_of(cell)
                    .for_each(|group| given_in[group].insert(digit));
                table.insert(Candidate { cell, digit }, geometry);
                table.meet(Candidate { cell, digit }, geometry);
            }
        }
        for cell in (0..givens.len()).filter(|&cell| givens[cell] == 0) {
            let mut digits = puzzle.allowed_in(geometry.cell(cell));
            geometry
                .groups_of(cell)
                .for_each(|group| digits -= given_in[group]);
            for digit in digits.iter() {
                table.insert(Candidate { cell, digit }, geometry);
            }
        }
        for group in (0..geometry.groups.len()).filter(|&group| !geometry.is_house(group)) {
            table.is_met[geometry.somewhere(group, 1)..][..geometry.size].fill(true);
        }
        let geometry = Arc::clone(geometry);
        Self { geometry, table }
    }

    /// How much memory the candidates of a board take.
    pub(crate) fn bytes(geometry: &Geometry) -> u64 {
        (geometry.fact_count() * (geometry.size.div_ceil(WORD) * size_of::<Mask>() + 1)) as u64
    }

    pub(crate) fn geometry(&self) -> &Arc<Geometry> {
        &self.geometry
    }

    /// Goes back to other candidates of the same board.
    #[inline]
    pub(crate) fn restore(&mut self, other: &Self) {
        self.table.masks.copy_from_slice(&other.table.masks);
        self.table.is_met.copy_from_slice(&other.table.is_met);
        self.table.bitboards.copy_from_slice(&other.table.bitboards);
    }

    /// The options of a fact, and so the digits of a cell.
    #[inline]
    pub(crate) fn get<const WORDS: usize>(&self, fact: FactIndex) -> Bits<WORDS> {
        Bits::from_masks(self.table.of(fact))
    }

    /// The same on a board of up to 64 digits.
    #[inline]
    pub(crate) fn mask(&self, fact: FactIndex) -> Mask {
        self.table.masks[fact]
    }

    /// The same in rising order.
    #[inline]
    pub(crate) fn options(&self, fact: FactIndex) -> impl Iterator<Item = u16> + Clone {
        let masks = self.table.of(fact).iter().enumerate();
        masks.flat_map(|(word, mask)| mask.iter().map(move |option| option + (word * WORD) as u16))
    }

    /// The lowest of them.
    #[inline]
    pub(super) fn first_option(&self, fact: FactIndex) -> Option<u16> {
        let masks = self.table.of(fact);
        let word = masks.iter().position(|mask| !mask.is_empty())?;
        Some(masks[word].lowest() + (word * WORD) as u16)
    }

    /// A bit for each cell that has the digit, 64 to a word.
    #[inline]
    pub(super) fn bitboard(&self, digit: u16) -> &[u64] {
        &self.table.bitboards[usize::from(digit - 1) * self.table.words..][..self.table.words]
    }

    /// The candidates that could meet a fact of the board.
    #[inline]
    pub(crate) fn candidates_of(&self, fact: FactIndex) -> impl Iterator<Item = Candidate> {
        self.geometry.candidates(fact, self.options(fact))
    }

    /// The candidates of the cells that are not filled.
    pub(crate) fn open_candidates(&self) -> impl Iterator<Item = Candidate> {
        self.open_cells().flat_map(|cell| self.candidates_of(cell))
    }

    pub(crate) fn open_candidate_count(&self) -> usize {
        self.open_cells().map(|cell| self.count(cell)).sum()
    }

    pub(crate) fn open_cells(&self) -> impl Iterator<Item = CellIndex> {
        (0..self.geometry.cell_count()).filter(|&cell| !self.is_met(cell))
    }

    #[inline]
    pub(crate) fn count(&self, fact: FactIndex) -> usize {
        self.table.count(fact)
    }

    #[inline]
    pub(crate) fn has(&self, Candidate { cell, digit }: Candidate) -> bool {
        let (word, bit) = self.table.locate(cell, usize::from(digit) - 1);
        self.table.masks[word].meets(bit)
    }

    #[inline]
    pub(crate) fn is_met(&self, fact: FactIndex) -> bool {
        self.table.is_met[fact]
    }

    /// The digit that is placed in a cell, or 0.
    pub(crate) fn digit(&self, cell: CellIndex) -> u16 {
        let placed = self.options(cell).next().filter(|_| self.is_met(cell));
        placed.unwrap_or(0)
    }

    /// The grid, once every cell is filled.
    pub(crate) fn solution(&self) -> Option<Grid> {
        if self.open_cells().next().is_some() {
            return None;
        }
        let digits = (0..self.geometry.cell_count()).map(|cell| self.digit(cell));
        Some(self.geometry.grid(digits.collect()))
    }

    /// Tells a listener of every fact that is already down to one option, or none.
    pub(crate) fn report_units(&self, listener: &mut impl Listener) {
        for fact in 0..self.geometry.fact_count() {
            if !self.is_met(fact) && self.count(fact) <= 1 {
                listener.unit(fact);
            }
        }
    }

    /// Fills a cell, and removes every rival of the candidate in its cell and its groups.
    #[inline]
    pub(crate) fn place(&mut self, placed: Candidate, listener: &mut impl Listener) {
        let Self { geometry, table } = self;
        let Candidate { cell, digit } = placed;
        table.meet(placed, geometry);
        let mut has_changed = false;
        table.for_other_options(cell, usize::from(digit) - 1, |table, other| {
            let digit = other as u16 + 1;
            table.remove(Candidate { cell, digit }, geometry, listener);
            has_changed = true;
        });
        if has_changed {
            listener.changed(cell);
        }
        for member in geometry.memberships(cell) {
            let fact = member.first_fact as usize + usize::from(digit) - 1;
            let cells = &geometry.groups[member.group as usize].cells;
            table.for_other_options(fact, member.place as usize, |table, place| {
                let cell = cells[place];
                table.remove(Candidate { cell, digit }, geometry, listener);
                listener.changed(cell);
            });
        }
    }

    /// Removes digits from a cell that has them all. A placed digit must stay.
    #[inline]
    pub(crate) fn remove(
        &mut self,
        cell: CellIndex,
        digits: impl IntoIterator<Item = u16>,
        listener: &mut impl Listener,
    ) {
        for digit in digits {
            self.table
                .remove(Candidate { cell, digit }, &self.geometry, listener);
        }
        listener.changed(cell);
    }

    /// The same for candidates of any cells.
    pub(crate) fn remove_all(&mut self, candidates: &[Candidate], listener: &mut impl Listener) {
        for &Candidate { cell, digit } in candidates {
            self.remove(cell, [digit], listener);
        }
    }
}

impl OptionTable {
    #[inline]
    fn of(&self, fact: FactIndex) -> &[Mask] {
        &self.masks[fact * self.stride..][..self.stride]
    }

    #[inline]
    fn count(&self, fact: FactIndex) -> usize {
        self.of(fact).iter().map(Mask::len).sum()
    }

    /// The mask that holds an option, which counts from 0 here, and the option's bit in it.
    #[inline]
    fn locate(&self, fact: FactIndex, option: usize) -> (usize, Mask) {
        (
            fact * self.stride + option / WORD,
            Mask::from_bits(1 << (option % WORD)),
        )
    }

    fn insert(&mut self, candidate: Candidate, geometry: &Geometry) {
        self.flip_in_bitboard(candidate);
        for_each_fact(candidate, geometry, |fact, option| {
            let (word, bit) = self.locate(fact, option);
            self.masks[word] |= bit;
        });
    }

    #[inline]
    fn meet(&mut self, candidate: Candidate, geometry: &Geometry) {
        for_each_fact(candidate, geometry, |fact, _| self.is_met[fact] = true);
    }

    #[inline(always)]
    fn remove(&mut self, candidate: Candidate, geometry: &Geometry, listener: &mut impl Listener) {
        listener.removing(candidate);
        self.flip_in_bitboard(candidate);
        let slot = usize::from(candidate.digit) - 1;
        self.remove_option(candidate.cell, slot, listener);
        for member in geometry.memberships(candidate.cell) {
            self.remove_option(
                member.first_fact as usize + slot,
                member.place as usize,
                listener,
            );
        }
    }

    #[inline(always)]
    fn remove_option(&mut self, fact: FactIndex, option: usize, listener: &mut impl Listener) {
        if self.stride > 1 {
            let (word, bit) = self.locate(fact, option);
            self.masks[word] -= bit;
            let is_unit =
                !self.masks[word].has_several() && !self.is_met[fact] && self.count(fact) <= 1;
            return listener.unit_if(is_unit, fact);
        }
        let options = &mut self.masks[fact];
        *options -= Mask::from_bits(1 << (option % WORD));
        // `&` spares a branch that the processor could not predict.
        listener.unit_if(!options.has_several() & !self.is_met[fact], fact);
    }

    #[inline(always)]
    fn flip_in_bitboard(&mut self, Candidate { cell, digit }: Candidate) {
        self.bitboards[usize::from(digit - 1) * self.words + cell / WORD] ^= 1 << (cell % WORD);
    }

    #[inline(always)]
    fn for_other_options(
        &mut self,
        fact: FactIndex,
        own: usize,
        mut each: impl FnMut(&mut Self, usize),
    ) {
        for word in 0..self.stride {
            let (own_word, own_bit) = self.locate(fact, own);
            let index = fact * self.stride + word;
            for option in (self.masks[index] - own_bit.only_if(index == own_word)).iter() {
                each(self, word * WORD + usize::from(option) - 1);
            }
        }
    }
}

/// Gives each fact that a candidate would meet, and which option of it the candidate is, from 0.
#[inline(always)]
fn for_each_fact(
    candidate: Candidate,
    geometry: &Geometry,
    mut each: impl FnMut(FactIndex, usize),
) {
    let slot = usize::from(candidate.digit) - 1;
    each(candidate.cell, slot);
    for member in geometry.memberships(candidate.cell) {
        each(member.first_fact as usize + slot, member.place as usize);
    }
}
