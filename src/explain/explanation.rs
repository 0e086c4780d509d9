//! What the reader is told. The path runs ahead, and a step is told only once a digit needs it.

use std::collections::{BTreeSet, VecDeque};

use super::backlog::{Backlog, Plan};
use super::describe::Scene;
use super::finder::Finder;
use super::finding::{Excerpt, Finding, Method};
use super::one_rule;
use super::path::Path;
use super::technique::Technique;
use super::tuning::LONGEST_BACKLOG;
use crate::deduce::{Candidate, Domains, FactIndex};
use crate::error::Result;
use crate::puzzle::Step;
use crate::solve::Search;

pub(super) struct Explanation<'a> {
    pub(super) path: Path<'a>,
    backlog: Backlog,
    /// The candidates after the steps so far.
    told: Domains,
    /// Those steps, until the caller takes them.
    pub(super) steps: VecDeque<Step>,
}

impl<'a> Explanation<'a> {
    pub(super) fn new(path: Path<'a>) -> Self {
        Self {
            told: path.state.domains.clone(),
            path,
            backlog: Backlog::default(),
            steps: VecDeque::new(),
        }
    }

    /// Takes the path one finding further, and tells the way to any digit that this places. Returns
    /// false at the end of the path.
    pub(super) fn advance(&mut self, search: &mut Search) -> Result<bool> {
        let Some(finding) = self.path.find(search)? else {
            return Ok(false);
        };
        if finding.is_single() {
            self.path.state.apply(&finding);
            self.tell_digit(finding.facts[0], finding.placed[0])?;
            return Ok(true);
        }
        let placed = finding.placed.clone();
        self.hold_back(finding);
        for placed in placed {
            self.tell_digit(placed.cell, placed)?;
        }
        if self.backlog.len() > LONGEST_BACKLOG {
            self.tell_backlog()?;
        }
        Ok(true)
    }

    /// Applies a finding to the path, and tells nothing yet.
    pub(super) fn hold_back(&mut self, finding: Finding) {
        let mut takes = Vec::new();
        finding.apply(&mut self.path.state.domains.clone(), &mut takes);
        self.path.state.apply(&finding);
        self.backlog.push(finding, takes);
    }

    /// Tells all that the path has found.
    pub(super) fn tell_backlog(&mut self) -> Result<()> {
        self.tell_until_gone(&self.backlog.takes())?;
        self.backlog = Backlog::default();
        Ok(())
    }

    /// The path must have removed these candidates.
    pub(super) fn tell_until_gone(&mut self, goal: &[Candidate]) -> Result<()> {
        let plan = self.plan(goal)?;
        self.tell_all(&plan.findings, &plan.needed)
    }

    /// The path must have left the fact only this candidate.
    pub(super) fn tell_digit(&mut self, fact: FactIndex, placed: Candidate) -> Result<()> {
        let mut rivals = Vec::from_iter(self.told.candidates_of(fact));
        rivals.retain(|&rival| rival != placed);
        let plan = self.plan(&rivals)?;
        let (others, last) = plan
            .findings
            .split_at(plan.findings.len().saturating_sub(1));
        self.tell_all(others, &plan.needed)?;
        let reason = last.first().and_then(|last| self.clearing(last, &rivals));
        if reason.is_none() {
            self.tell_all(last, &plan.needed)?;
        }
        if !self.told.is_met(placed.cell) {
            let technique = Technique::of_single(fact, self.told.geometry());
            let single = Finding::single(technique, fact, placed);
            let step = match reason {
                Some(reason) => self.scene().single_after(&reason, &single),
                None => self.scene().step(&single),
            };
            self.steps.push_back(step);
            single.apply(&mut self.told, &mut ());
        }
        Ok(())
    }

    /// If a rule only clears a single's rivals away, that much of it, to be told in one breath with the single.
    fn clearing(&self, finding: &Finding, rivals: &[Candidate]) -> Option<Finding> {
        let (Technique::Rule(_), Method::OneRule(excerpt)) = (finding.technique, &finding.method)
        else {
            return None;
        };
        let mut again = self.deduce(finding, excerpt)?;
        again.removed.retain(|gone| rivals.contains(gone));
        let left = rivals.iter().filter(|&&rival| self.told.has(rival)).count();
        (again.placed.is_empty() && left > 0 && again.removed.len() == left).then_some(again)
    }

    /// What a wide rule takes from around placed digits is routine, and is done first and at once.
    fn plan(&mut self, goal: &[Candidate]) -> Result<Plan> {
        let mut plan = self.backlog.plan(goal, &self.told, &self.path.rules)?;
        let mut routine: Vec<Finding> = Vec::new();
        plan.findings.retain(|finding| {
            let Method::OneRule(Excerpt {
                propagators,
                centres,
            }) = &finding.method
            else {
                return true;
            };
            if !centres.first().is_some_and(|&cell| self.told.is_met(cell)) {
                return true;
            }
            match routine.iter_mut().find(|own| own.facts == finding.facts) {
                Some(Finding {
                    method: Method::OneRule(joined),
                    removed,
                    ..
                }) => {
                    joined.propagators.extend(propagators);
                    joined.centres.extend(centres);
                    removed.extend(&finding.removed);
                }
                _ => routine.push(finding.clone()),
            }
            false
        });
        plan.findings.splice(..0, routine);
        Ok(plan)
    }

    /// Makes each finding again on the reader's candidates, unless it has nothing left to say.
    fn tell_all(&mut self, findings: &[Finding], needed: &BTreeSet<Candidate>) -> Result<()> {
        for finding in findings {
            let mut again = finding.clone();
            again.removed.retain(|&candidate| self.told.has(candidate));
            again.placed.retain(|placed| !self.told.is_met(placed.cell));
            match &finding.method {
                Method::OneRule(excerpt) => self.tell_rule(finding, excerpt),
                _ if again.removed.is_empty() && again.placed.is_empty() => {}
                Method::Trial { .. } => {
                    let mut finder = Finder::new(&self.told, &self.path.rules);
                    self.tell(&finder.redo(again.removed[0], again.facts, needed)?);
                }
                Method::Single | Method::Fixed => self.tell(&again),
            }
        }
        Ok(())
    }

    /// A cell that the rule filled on the path may now be a plain single, which is then told as one.
    fn tell_rule(&mut self, finding: &Finding, excerpt: &Excerpt) {
        while finding.removed.iter().any(|&wanted| self.told.has(wanted)) {
            let single = finding
                .placed
                .iter()
                .find(|placed| !self.told.is_met(placed.cell) && self.told.count(placed.cell) == 1);
            let single = single.map(|&own| Finding::single(Technique::NakedSingle, own.cell, own));
            match single.or_else(|| self.deduce(finding, excerpt)) {
                Some(next) => self.tell(&next),
                None => break,
            }
        }
    }

    fn deduce(&self, finding: &Finding, excerpt: &Excerpt) -> Option<Finding> {
        let (technique, fact) = (finding.technique, finding.facts[0]);
        one_rule::deduce(
            technique,
            fact,
            excerpt.clone(),
            &self.told,
            &self.path.rules,
        )
    }

    fn tell(&mut self, finding: &Finding) {
        self.steps.push_back(self.scene().step(finding));
        finding.apply(&mut self.told, &mut ());
    }

    fn scene(&self) -> Scene<'_> {
        self.path.scene_with(&self.told)
    }
}
