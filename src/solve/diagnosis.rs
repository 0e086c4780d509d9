//! What follows the verdict on a puzzle with no solution: its repairs and its clash. Either can take
//! far longer than the verdict, so a time limit only cuts them short.
//!
//! A quick try at each repair comes first, since a setter needs those most. Every repair is in
//! every clash, so the clash then rules out most of those that the quick try left open.

use super::portfolio::first_solutions;
use super::search::Search;
use super::{clash, tuning};
use crate::error::{Error, Result};
use crate::puzzle::{Clue, Puzzle, Repair};

/// More about a puzzle with no solution: see [`Solver::diagnosis`](crate::Solver::diagnosis).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnosis {
    is_clash_minimal: bool,
    repairs: Option<Vec<Repair>>,
    undecided: Vec<Repair>,
}

impl Diagnosis {
    /// False if time ran out while the clash was being shrunk. Its clues still cannot all hold.
    pub fn is_clash_minimal(&self) -> bool {
        self.is_clash_minimal
    }

    /// The single clues without which there is a solution, if they were
    /// [asked for](crate::Solver::with_repairs).
    pub fn repairs(&self) -> Option<&[Repair]> {
        self.repairs.as_deref()
    }

    /// Whether there is no other repair. There may be one if time ran out, or above 16x16, where
    /// each gets only a short search.
    pub fn has_all_repairs(&self) -> bool {
        self.repairs.is_some() && self.undecided.is_empty()
    }

    /// The puzzle must be unsolvable. Also returns its clash.
    pub(super) fn of(
        puzzle: &Puzzle,
        finds_repairs: bool,
        search: &mut Search,
    ) -> Result<(Self, Vec<Clue>)> {
        let mut diagnosis = Self {
            is_clash_minimal: false,
            repairs: finds_repairs.then(Vec::new),
            undecided: Vec::new(),
        };
        if finds_repairs {
            diagnosis.undecided = puzzle.possible_repairs();
        }
        let mut clash = puzzle.clues().collect();
        // What settled the verdict is not what settles these searches.
        let settled_by = search.settled_by;
        let outcome = diagnosis.work_out(puzzle, &mut clash, search);
        search.settled_by = settled_by;
        match outcome {
            Ok(()) | Err(Error::Timeout) => Ok((diagnosis, clash)),
            Err(error) => Err(error),
        }
    }

    fn work_out(
        &mut self,
        puzzle: &Puzzle,
        clash: &mut Vec<Clue>,
        search: &mut Search,
    ) -> Result<()> {
        let is_small = puzzle.board().size() <= tuning::LARGEST_WITH_ALL_REPAIRS;
        let quick = Some(tuning::CONFLICTS_PER_REPAIR);
        let is_obvious = clash::obvious(puzzle).is_some();
        if is_small && !is_obvious && self.undecided.len() <= tuning::MOST_REPAIRS_BEFORE_CLASH {
            self.try_undecided(puzzle, quick, search)?;
        }
        clash::minimise(puzzle, clash, search)?;
        self.is_clash_minimal = true;
        self.undecided
            .retain(|&repair| may_resolve(repair, clash, puzzle));
        self.try_undecided(puzzle, if is_small { None } else { quick }, search)
    }

    fn try_undecided(
        &mut self,
        puzzle: &Puzzle,
        conflicts: Option<u64>,
        search: &mut Search,
    ) -> Result<()> {
        for repair in self.undecided.clone() {
            let Some(works) = any_is_solvable(&puzzle.repaired(repair)?, conflicts, search)? else {
                continue;
            };
            self.undecided.retain(|&other| other != repair);
            if works {
                let repairs = self.repairs.get_or_insert_default();
                repairs.insert(repairs.partition_point(|&other| other < repair), repair);
            }
        }
        Ok(())
    }
}

/// Whether the repair changes a clue of the clash. A mark can change a negative rule, which may
/// take its values from the marks and is lifted by them.
fn may_resolve(repair: Repair, clash: &[Clue], puzzle: &Puzzle) -> bool {
    let rule = |index: usize| &puzzle.rules()[index];
    let is_negative = |clue: &Clue| matches!(*clue, Clue::Rule(index) if rule(index).is_negative());
    match repair {
        Repair::Remove(clue) if clash.contains(&clue) => true,
        Repair::Remove(Clue::Cell(_)) => false,
        Repair::Remove(Clue::Rule(index)) if rule(index).mark().is_none() => false,
        _ => clash.iter().any(is_negative),
    }
}

/// `None` if the conflicts or the memory limit do not suffice to tell.
fn any_is_solvable(
    puzzles: &[Puzzle],
    conflicts: Option<u64>,
    search: &mut Search,
) -> Result<Option<bool>> {
    let mut any = Some(false);
    for puzzle in puzzles {
        search.budget().check_time()?;
        let outcome = match conflicts {
            Some(_) => search.is_solvable(puzzle, conflicts),
            None => first_solutions(puzzle, 1, search).map(|found| Some(!found.is_empty())),
        };
        match outcome {
            Ok(Some(true)) => return Ok(Some(true)),
            Ok(Some(false)) => {}
            Ok(None) | Err(Error::TooLarge { .. }) => any = None,
            Err(error) => return Err(error),
        }
    }
    Ok(any)
}
