//! A step as the engine finds it, before it is put into words. Ratings need no more than this.

use super::technique::Technique;
use super::trial::Consequence;
use crate::deduce::{Candidate, CellIndex, FactIndex};

#[derive(Clone, Debug)]
pub(super) struct Finding {
    pub(super) technique: Technique,
    pub(super) facts: Vec<FactIndex>,
    pub(super) placed: Option<Candidate>,
    /// The first is the one that the links are about.
    pub(super) removed: Vec<Candidate>,
    /// For one rule by itself, its cell that has the fewest candidates.
    pub(super) centre: Option<CellIndex>,
    /// Empty unless a trial found it.
    pub(super) links: Vec<Consequence>,
    /// How many steps as small there were to choose from.
    pub(super) alternatives: usize,
}

impl Finding {
    pub(super) fn new(
        technique: Technique,
        facts: Vec<FactIndex>,
        removed: Vec<Candidate>,
    ) -> Self {
        Self {
            technique,
            facts,
            placed: None,
            centre: None,
            removed,
            links: Vec::new(),
            alternatives: 1,
        }
    }

    /// On about Sudoku Explainer's scale.
    pub(super) fn level(&self) -> f64 {
        self.technique.level(self.facts.len())
    }
}
