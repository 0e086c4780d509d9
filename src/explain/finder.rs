//! Finds the step that rests on the fewest facts, when neither a single nor one rule will do.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::finding::{Finding, Method};
use super::rules::RuleFacts;
use super::technique::Technique;
use super::trial::{self, Link, Trial};
use super::tuning::{
    MOST_LINKS_OF_MUST_HOLD, NET_PENALTY, SUBSET_SIZES, TRIAL_LIMITS, TRIALS_COMPARED,
};
use crate::budget::Budget;
use crate::deduce::{Candidate, CellIndex, Domains, FactIndex, subsets};
use crate::error::Result;
use crate::shrink;

pub(super) struct Finder<'a> {
    start: &'a Domains,
    rules: &'a RuleFacts,
    trial: Trial<'a>,
    /// The start, less what is supposed to be gone.
    position: Domains,
    /// The candidates under the latest assumption.
    assumed: Domains,
    /// The targets against which the last search found a step as small as the one that it took.
    pub(super) tied: Vec<Candidate>,
}

impl<'a> Finder<'a> {
    pub(super) fn new(start: &'a Domains, rules: &'a RuleFacts) -> Self {
        Self {
            start,
            rules,
            trial: Trial::new(start, rules),
            position: start.clone(),
            assumed: start.clone(),
            tied: Vec::new(),
        }
    }

    /// The smallest step against one of `targets`, if it has at most so many facts; of those, the one
    /// of the easiest kind.
    pub(super) fn smallest(
        &mut self,
        targets: &[Candidate],
        most_facts: usize,
        budget: Budget<'_>,
    ) -> Result<Option<Finding>> {
        let mut ties: Vec<(Candidate, Vec<FactIndex>)> = Vec::new();
        let mut subset_sizes = SUBSET_SIZES.into_iter().peekable();
        for limit in TRIAL_LIMITS.map(|limit| limit.min(most_facts)) {
            let fewest = |ties: &[(_, Vec<_>)]| ties.first().map_or(limit, |(_, used)| used.len());
            for &target in targets {
                budget.check_time()?;
                if let Some(used) = self.refute(target, fewest(&ties), None) {
                    enter(&mut ties, target, used);
                }
            }
            while let Some(size) = subset_sizes.next_if(|&size| size <= fewest(&ties)) {
                for &target in targets {
                    budget.check_time()?;
                    if let Some(used) = self.refute_by_subset(target, size, None) {
                        enter(&mut ties, target, used);
                    }
                }
            }
            if !ties.is_empty() || limit == most_facts {
                break;
            }
        }
        let level = |(target, used): &(_, Vec<_>)| self.technique(used, *target).level(used.len());
        let mut ties = Vec::from_iter(ties.into_iter().map(|tie| (level(&tie), tie)));
        ties.sort_by(|one, other| one.0.total_cmp(&other.0));
        self.tied = ties.iter().map(|&(_, (target, _))| target).collect();
        let Some((_, (target, used))) = ties.into_iter().next() else {
            return Ok(None);
        };
        Ok(Some(Finding {
            alternatives: self.tied.len(),
            ..self.complete(target, used, &BTreeSet::new())?
        }))
    }

    /// Among hard steps, the one that brings a digit nearest for its size. Dozens of small nets that
    /// lead nowhere are worse than a few larger ones.
    pub(super) fn most_rewarding(
        &mut self,
        targets: &[Candidate],
        budget: Budget<'_>,
    ) -> Result<Option<Finding>> {
        let mut targets = targets.to_vec();
        targets.sort_by_cached_key(|&target| self.rivals(target));
        let mut trials: Vec<(usize, Candidate, Vec<FactIndex>)> = Vec::new();
        for target in targets {
            budget.check_time()?;
            let rivals = self.rivals(target);
            let highest = trials
                .get(TRIALS_COMPARED - 1)
                .map_or(usize::MAX, |last| last.0);
            if let Some(used) = self.refute(target, highest / rivals, None) {
                trials.push((used.len() * rivals, target, used));
                trials.sort_by_key(|&(cost, ..)| cost);
            }
        }
        let mut findings = Vec::new();
        for (_, target, used) in trials.into_iter().take(TRIALS_COMPARED) {
            findings.push(self.complete(target, used, &BTreeSet::new())?);
        }
        Ok(findings.into_iter().min_by_key(|finding| {
            let penalty = if finding.technique == Technique::Net {
                NET_PENALTY
            } else {
                1
            };
            penalty * finding.facts.len() * self.rivals(finding.removed[0])
        }))
    }

    /// How many candidates must go, this one among them, before one of its facts has a single left.
    pub(super) fn rivals(&self, target: Candidate) -> usize {
        let geometry = self.start.geometry();
        let houses = geometry
            .groups_of(target.cell)
            .filter(|&group| geometry.is_house(group));
        let facts = houses.map(|house| geometry.somewhere(house, target.digit));
        let options = facts.fold(self.start.count(target.cell), |fewest, fact| {
            fewest.min(self.start.count(fact))
        });
        options.saturating_sub(1).max(1)
    }

    /// Whether the trial with these facts branches.
    pub(super) fn is_net(&mut self, target: Candidate, facts: &[FactIndex]) -> Result<bool> {
        Ok(facts.len() > 1 && !trial::is_chain(&self.links(&[target], facts)?))
    }

    /// The step against a target that these facts are known to rule out. It also takes what else is
    /// `needed` and goes by the same facts.
    pub(super) fn redo(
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

    /// From now on, trials start without these candidates.
    pub(super) fn suppose_gone(&mut self, gone: &[Candidate]) {
        self.position.restore(self.start);
        for &Candidate { cell, digit } in gone {
            self.position.remove(cell, [digit], &mut ());
        }
    }

    /// Those of the facts that rule the target out, if any do.
    pub(super) fn prove(
        &mut self,
        target: Candidate,
        facts: &[FactIndex],
    ) -> Option<Vec<FactIndex>> {
        self.refute(target, usize::MAX, Some(facts)).or_else(|| {
            let mut sizes = SUBSET_SIZES.into_iter().filter(|&size| size <= facts.len());
            sizes.find_map(|size| self.refute_by_subset(target, size, Some(facts)))
        })
    }

    /// The targets whose trials go furthest, and so are nearest to a contradiction, come first.
    pub(super) fn sort_by_reach(&mut self, targets: &mut [Candidate]) {
        targets.sort_by_cached_key(|&target| {
            self.refute(target, usize::MAX, None);
            std::cmp::Reverse(self.trial.reach())
        });
    }

    /// Drops the facts that the step can do without, and adds its links and further removals. A
    /// pattern takes all that it can, and a chain only what is `needed`.
    fn complete(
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

    fn technique(&self, used: &[FactIndex], target: Candidate) -> Technique {
        let Some(&rule) = used.iter().find(|&&fact| self.rules.is_of_rules(fact)) else {
            return Technique::of(used, target, self.start.geometry(), &self.trial.options);
        };
        match used {
            [_] if self.rules.get(rule).cells.contains(&target.cell) => Technique::RuleByCases,
            [_] => Technique::MustHold,
            [own, _] if !self.rules.is_of_rules(*own) && self.rules.is_wide(rule) => {
                Technique::Seen
            }
            _ => Technique::Chain,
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

    pub(super) fn refute(
        &mut self,
        target: Candidate,
        limit: usize,
        allowed: Option<&[FactIndex]>,
    ) -> Option<Vec<FactIndex>> {
        self.assumed.restore(&self.position);
        self.trial
            .refute(&[target], limit, allowed, &mut self.assumed)
    }

    /// So many facts that have fewer options than that, once the target is assumed. Triples, quads
    /// and the larger fish are of this kind: none of their facts becomes a single, so no trial sees
    /// them.
    fn refute_by_subset(
        &mut self,
        target: Candidate,
        size: usize,
        allowed: Option<&[FactIndex]>,
    ) -> Option<Vec<FactIndex>> {
        self.assumed.restore(&self.position);
        self.assumed.place(target, &mut ());
        let mut families = subsets::families_around(target, self.start.geometry());
        families.find_map(|family| {
            let family = family.filter(|fact| allowed.is_none_or(|allowed| allowed.contains(fact)));
            let take = |subset: &[FactIndex], _| ControlFlow::Break(subset.to_vec());
            subsets::search(family, size, size - 1, &self.assumed, take).break_value()
        })
    }
}

/// Keeps only the steps with the fewest facts.
fn enter(ties: &mut Vec<(Candidate, Vec<FactIndex>)>, target: Candidate, used: Vec<FactIndex>) {
    if ties
        .first()
        .is_some_and(|(_, fewest)| used.len() < fewest.len())
    {
        ties.clear();
    }
    if ties
        .first()
        .is_none_or(|(_, fewest)| used.len() == fewest.len())
    {
        ties.push((target, used));
    }
}
