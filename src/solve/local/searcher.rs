//! Shares the steps between the two kinds of local search, and keeps the best that they reach.

use std::sync::Arc;

use oorandom::Rand32;

use super::cover::Cover;
use super::repair::Repair;
use super::tuning;
use super::walk::RandomWalk;
use crate::budget::Budget;
use crate::deduce::rules;
use crate::deduce::{Domains, Geometry, Peers};
use crate::error::Result;
use crate::puzzle::{Grid, Puzzle, Rule};
use crate::solve::monitor::Monitor;

/// Local search knows only rules that keep cells different.
pub(in crate::solve) fn applies_to(puzzle: &Puzzle) -> bool {
    let keeps_different = |rule: &Rule| {
        matches!(
            rule,
            Rule::RisingDiagonal
                | Rule::FallingDiagonal
                | Rule::AntiKnight
                | Rule::AntiKing
                | Rule::DisjointGroups
                | Rule::DisjointBoxes
                | Rule::Windoku
                | Rule::SmallRegion(_)
                | Rule::ExtraRegion(_)
                | Rule::Cage { sum: None, .. }
        )
    };
    puzzle.rules().iter().all(keeps_different)
}

pub(in crate::solve) struct LocalSearch<'a> {
    puzzle: &'a Puzzle,
    geometry: Arc<Geometry>,
    cover: Cover,
    first_round: u64,
    rng: Rand32,
    walk: RandomWalk,
    repair: Option<Repair>,
    slices: u64,
    /// The digits that were nearest to a solution, with 0 for a cell that had none.
    best: Vec<u16>,
    fewest_cells_left: usize,
}

impl<'a> LocalSearch<'a> {
    /// In `domains`, a placed digit must have left all the cells that differ from its own.
    pub(in crate::solve) fn new(
        puzzle: &'a Puzzle,
        domains: &Domains,
        seed: u64,
        budget: Budget<'_>,
    ) -> Result<Self> {
        let geometry = Arc::clone(domains.geometry());
        let peers = Peers::new(&geometry, &rules::constraints(puzzle, &geometry, budget)?);
        // An anti-knight rule has a group, with an item for each digit, for every pair of cells.
        let entries = domains.open_candidate_count() + peers.groups().count() * geometry.size;
        budget.check((entries * Cover::BYTES_PER_CANDIDATE) as u64)?;
        let cover = Cover::new(domains, &peers);
        Ok(Self {
            puzzle,
            walk: RandomWalk::new(&cover),
            first_round: steps_to_walk(&cover),
            geometry,
            cover,
            rng: Rand32::new(seed),
            repair: None,
            slices: 0,
            best: Vec::new(),
            fewest_cells_left: usize::MAX,
        })
    }

    /// The steps that the walk has to itself.
    pub(in crate::solve) fn first_round(&self) -> u64 {
        self.first_round
    }

    pub(in crate::solve) fn open_cells(&self) -> usize {
        self.cover.open_cells().count()
    }

    pub(in crate::solve) fn best(&self) -> &[u16] {
        &self.best
    }

    /// Searches for about so many steps. After a solution, it starts afresh.
    pub(in crate::solve) fn run(
        &mut self,
        steps: u64,
        budget: Budget<'_>,
        monitor: &Monitor,
    ) -> Result<Option<Grid>> {
        let walk_slices = self.first_round / tuning::SLICE;
        for _ in 0..steps.div_ceil(tuning::SLICE) {
            budget.check_time()?;
            self.slices += 1;
            let may_repair = self.cover.has_only_houses && self.slices > walk_slices;
            let (digits, cells_left) =
                if may_repair && (walk_slices == 1 || self.slices % tuning::SLICES_PER_WALK != 0) {
                    let repair = self
                        .repair
                        .get_or_insert_with(|| Repair::new(&self.cover, &self.walk.digits));
                    repair.run(tuning::SLICE, &self.cover, &mut self.rng);
                    (&repair.digits, repair.wrong_cells())
                } else {
                    self.walk.run(tuning::SLICE, &self.cover, &mut self.rng);
                    (&self.walk.digits, self.walk.empty_cells)
                };
            if cells_left < self.fewest_cells_left {
                self.fewest_cells_left = cells_left;
                self.best.clone_from(digits);
                monitor.set_cells_left(cells_left);
            }
            if cells_left == 0 {
                return Ok(self.take_solution());
            }
        }
        Ok(None)
    }

    fn take_solution(&mut self) -> Option<Grid> {
        self.walk = RandomWalk::new(&self.cover);
        self.repair = None;
        self.slices = 0;
        self.fewest_cells_left = usize::MAX;
        let grid = self.geometry.grid(self.best.clone());
        self.puzzle.is_solved_by(&grid).then_some(grid)
    }
}

fn steps_to_walk(cover: &Cover) -> u64 {
    let mut open_cells = 0.0;
    let mut narrow_cells = 0.0;
    let mut candidates = 0;
    for cell in cover.open_cells() {
        let count = cover.options(cover.item_of_cell(cell)).len();
        open_cells += 1.0;
        narrow_cells += f32::from(count <= tuning::NARROW_CANDIDATES);
        candidates += count;
    }
    if narrow_cells > tuning::MOST_NARROW_SHARE_TO_WALK * open_cells {
        return tuning::SLICE;
    }
    let per_cell = candidates as f32 / open_cells;
    let steps = tuning::WALK_STEPS_PER_CELL * (tuning::TIGHT_CANDIDATES / per_cell).powi(2);
    (open_cells * steps.clamp(tuning::FEWEST_STEPS_PER_CELL, tuning::WALK_STEPS_PER_CELL)) as u64
}
