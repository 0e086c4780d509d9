//! A step as the engine finds it, before it is put into words. Ratings need no more than this.

use super::technique::Technique;
use super::trial::Link;
use crate::deduce::{Candidate, CellIndex, Domains, FactIndex, Listener};

#[derive(Clone, Debug)]
pub(super) struct Finding {
    pub(super) technique: Technique,
    pub(super) facts: Vec<FactIndex>,
    pub(super) method: Method,
    pub(super) placed: Vec<Candidate>,
    /// Those that a trial assumed come first.
    pub(super) removed: Vec<Candidate>,
    /// How many steps as small there were to choose from.
    pub(super) alternatives: usize,
}

/// How a finding was made, and so how it is made again from other candidates.
#[derive(Clone, Debug)]
pub(super) enum Method {
    Single,
    OneRule(Excerpt),
    /// So many digits of one cell were assumed. A subset has no links.
    Trial {
        assumed: usize,
        links: Vec<Link>,
    },
    /// It is told as it was found.
    Fixed,
}

/// As much of a rule as one step uses.
#[derive(Clone, Debug, Default)]
pub(super) struct Excerpt {
    pub(super) propagators: Vec<usize>,
    /// In a wide rule, the cells whose candidates narrow those around them.
    pub(super) centres: Vec<CellIndex>,
}

impl Finding {
    pub(super) fn new(
        technique: Technique,
        facts: Vec<FactIndex>,
        method: Method,
        removed: Vec<Candidate>,
    ) -> Self {
        Self {
            technique,
            facts,
            method,
            placed: Vec::new(),
            removed,
            alternatives: 1,
        }
    }

    pub(super) fn single(technique: Technique, fact: FactIndex, placed: Candidate) -> Self {
        Self {
            placed: vec![placed],
            ..Self::new(technique, vec![fact], Method::Single, Vec::new())
        }
    }

    pub(super) fn is_single(&self) -> bool {
        matches!(self.method, Method::Single)
    }

    pub(super) fn links(&self) -> &[Link] {
        match &self.method {
            Method::Trial { links, .. } => links,
            _ => &[],
        }
    }

    /// On about Sudoku Explainer's scale.
    pub(super) fn level(&self) -> f64 {
        self.technique.level(self.facts.len())
    }

    pub(super) fn apply(&self, domains: &mut Domains, listener: &mut impl Listener) {
        domains.remove_all(&self.removed, listener);
        for &placed in &self.placed {
            domains.place(placed, listener);
        }
    }
}
