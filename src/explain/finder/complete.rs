//! Makes a step of a refuted candidate: its fewest facts, its links, its name, and what else goes
//! for the same reason.

use std::collections::BTreeSet;

use super::Finder;
use crate::deduce::{Candidate, CellIndex, FactIndex};
use crate::error::Result;
use crate::explain::finding::{Finding, Method};
use crate::explain::technique::Technique;
use crate::explain::trial::{self, Link};
use crate::explain::tuning::MOST_LINKS_OF_MUST_HOLD;
use crate::shrink;

impl Finder<'_> {
    /// The step against a target that these facts are known to rule out. It also takes what else is
    /// `needed` and goes by the same facts.
    pub(in crate::explain) fn redo(
        &mut self,
        target: Candidate,
        facts: Vec<FactIndex>,
        needed: &BTreeSet<Candidate>,
    ) -> Result<Finding> {
        if let Some(used) = self.prove(target, &facts) {
            let mut finding = self.complete(target, used, needed)?;
            match finding.technique {
                Technique::MustHold => self.add_digits(&mut finding)?,
                _ => self.widen(&mut finding)?,
            }
            return Ok(finding);
        }
        self.assumed.restore(&self.position);
        let Some(used) = self
            .trial
            .refute_from_scratch(&[target], &facts, &mut self.assumed)
        else {
            return Ok(Finding::new(
                Technique::Net,
                facts,
                Method::Fixed,
                vec![target],
            ));
        };
        let links = self.trial.links(&self.position, &mut self.assumed)?;
        let technique = Technique::of_links(trial::is_chain(&links));
        let method = Method::Trial { assumed: 1, links };
        Ok(Finding::new(technique, used, method, vec![target]))
    }

    /// Whether the trial with these facts branches.
    pub(in crate::explain) fn is_net(
        &mut self,
        target: Candidate,
        facts: &[FactIndex],
    ) -> Result<bool> {
        Ok(facts.len() > 1 && !trial::is_chain(&self.links(&[target], facts)?))
    }

    /// Drops the facts that the step can do without, and adds its links and further removals. A
    /// pattern takes all that it can, and a chain only what is `needed`.
    pub(super) fn complete(
        &mut self,
        target: Candidate,
        mut facts: Vec<FactIndex>,
        needed: &BTreeSet<Candidate>,
    ) -> Result<Finding> {
        if self.rules.has_propagators() || !self.technique(&facts, target).is_pattern() {
            facts = shrink::minimal(facts, |rest| {
                Ok(self.refute(target, usize::MAX, Some(rest)))
            })?;
        }
        let links = self.links(&[target], &facts)?;
        if self.rules.has_propagators() && !links.is_empty() {
            facts = self.facts_in(&links);
        }
        let technique = match self.technique(&facts, target) {
            Technique::Chain => Technique::of_links(trial::is_chain(&links)),
            Technique::MustHold
                if links.len() > MOST_LINKS_OF_MUST_HOLD || links[0].removed.is_empty() =>
            {
                Technique::RuleByCases
            }
            technique => technique,
        };
        let geometry = self.start.geometry();
        let mut removed = vec![target];
        for other in self
            .start
            .open_candidates()
            .filter(|&other| other != target)
        {
            let is_alike = match technique {
                Technique::MustHold => {
                    let mut places = links[0].removed.iter();
                    other.digit == target.digit && places.all(|&place| geometry.clash(place, other))
                }
                _ if technique.is_pattern() => self.is_removed_alike(other, &facts),
                _ => {
                    needed.contains(&other)
                        && self.refute(other, usize::MAX, Some(&facts)).is_some()
                }
            };
            removed.extend(is_alike.then_some(other));
        }
        let method = Method::Trial { assumed: 1, links };
        Ok(Finding::new(technique, facts, method, removed))
    }

    /// A digit that a rule needs in one cell is placed. One that it needs in several is joined by
    /// the others that it needs there.
    fn add_digits(&mut self, finding: &mut Finding) -> Result<()> {
        let places = finding.links()[0].removed.clone();
        if let [only] = places[..] {
            (finding.placed, finding.removed) = (vec![only], Vec::new());
            return Ok(());
        }
        let cells = BTreeSet::from_iter(places.iter().map(|place| place.cell));
        let mut digits = BTreeSet::from([places[0].digit]);
        let geometry = self.start.geometry();
        for other in self.start.open_candidates() {
            let sees = |&cell: &CellIndex| geometry.clash(Candidate { cell, ..other }, other);
            if !cells.iter().all(sees) || finding.removed.contains(&other) {
                continue;
            }
            let is_among_cells =
                |link: &Link| link.removed.iter().all(|own| cells.contains(&own.cell));
            if digits.contains(&other.digit)
                || self
                    .links(&[other], &finding.facts)?
                    .first()
                    .is_some_and(is_among_cells)
            {
                digits.insert(other.digit);
                finding.removed.push(other);
            }
        }
        Ok(())
    }

    /// Where several digits of the cell fail for one reason, such as all the low ones, assumes them together.
    fn widen(&mut self, finding: &mut Finding) -> Result<()> {
        if !self.rules.has_propagators() || finding.technique.is_pattern() {
            return Ok(());
        }
        let mut class = vec![finding.removed[0]];
        for other in self.start.candidates_of(class[0].cell) {
            let wider = [&class[..], &[other]].concat();
            if other != class[0] && !self.links(&wider, &finding.facts)?.is_empty() {
                class = wider;
            }
        }
        let links = self.links(&class, &finding.facts)?;
        let is_as_plain = links.len() <= finding.links().len() + 1
            && (trial::is_chain(&links) || finding.technique != Technique::Chain);
        if class.len() > 1 && is_as_plain {
            let assumed = class.len();
            finding.removed.retain(|other| !class.contains(other));
            finding.removed.splice(..0, class);
            finding.method = Method::Trial { assumed, links };
        }
        Ok(())
    }

    /// A rule stands for its cells holding digits only if it has a link of its own too.
    fn facts_in(&self, links: &[Link]) -> Vec<FactIndex> {
        let all = BTreeSet::from_iter(links.iter().filter_map(|link| link.fact));
        let is_covered = |fact: FactIndex| {
            fact < self.start.geometry().cell_count()
                && self
                    .rules
                    .covering(fact)
                    .iter()
                    .any(|rule| all.contains(rule))
        };
        all.iter()
            .copied()
            .filter(|&fact| !is_covered(fact))
            .collect()
    }

    /// Empty if no trial with these facts fails.
    fn links(&mut self, assumed: &[Candidate], facts: &[FactIndex]) -> Result<Vec<Link>> {
        self.assumed.restore(&self.position);
        match self
            .trial
            .refute(assumed, usize::MAX, Some(facts), &mut self.assumed)
        {
            Some(_) => self.trial.links(&self.position, &mut self.assumed),
            None => Ok(Vec::new()),
        }
    }

    fn is_removed_alike(&mut self, other: Candidate, used: &[FactIndex]) -> bool {
        let geometry = self.start.geometry();
        let is_near = |&fact: &FactIndex| {
            let options = self.trial.options.get(fact);
            options.iter().any(|&option| geometry.clash(option, other))
        };
        used.iter().any(is_near)
            && (self.refute(other, used.len(), Some(used)).is_some()
                || self
                    .refute_by_subset(other, used.len(), Some(used))
                    .is_some())
    }
}
