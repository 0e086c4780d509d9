//! Reads from a trial's record the consequences that its contradiction rests on.

use std::collections::BTreeSet;

use super::Trial;
use crate::deduce::{Candidate, CellIndex, Domains, FactIndex, Task};
use crate::error::Result;
use crate::shrink;

/// One consequence.
#[derive(Clone, Debug)]
pub(in crate::explain) struct Link {
    /// `None` for the assumption.
    pub(in crate::explain) fact: Option<FactIndex>,
    /// What a fact of the board forces. In the last link, nothing is left to force.
    pub(in crate::explain) forced: Option<Candidate>,
    /// The cells of a rule's propagator.
    pub(in crate::explain) cells: Vec<CellIndex>,
    /// What it removes, as far as later links need it.
    pub(in crate::explain) removed: Vec<Candidate>,
    /// As far as later links of rules need it.
    pub(in crate::explain) read_by_rules: Vec<Candidate>,
    /// Whether it is a rule of the whole grid, which a digit's effects include as they do its houses.
    is_wide: bool,
    /// The links whose removals it rests on.
    after: Vec<usize>,
}

impl Trial<'_> {
    /// The links of the last trial, which failed from `position`, in their order. `domains` is room
    /// to work in.
    pub(in crate::explain) fn links(
        &self,
        position: &Domains,
        domains: &mut Domains,
    ) -> Result<Vec<Link>> {
        let mut links = Vec::new();
        for event in &self.events {
            links.push(Link {
                fact: event.task.map(|task| self.fact_of(task)),
                is_wide: event
                    .task
                    .is_some_and(|task| self.rules.is_wide(self.fact_of(task))),
                forced: event.forced,
                cells: Vec::new(),
                removed: Vec::new(),
                read_by_rules: Vec::new(),
                after: Vec::new(),
            });
        }
        let last = links.len() - 1;
        let is_needed =
            |index, link: &Link| index == 0 || index == last || !link.removed.is_empty();
        for index in (1..=last).rev() {
            let (Some(task), true) = (self.events[index].task, is_needed(index, &links[index]))
            else {
                continue;
            };
            let mut reads = self.read_by(task, index);
            if let Task::Propagator(propagator) = task {
                let removed = &links[index].removed;
                reads = shrink::minimal(reads, |rest| {
                    domains.restore(position);
                    domains.remove_all(rest, &mut ());
                    let fails = self.rules.engine.run(propagator, domains, &mut ()).is_err();
                    let removes = index < last && !removed.iter().any(|&own| domains.has(own));
                    Ok((fails || removes).then(|| rest.to_vec()))
                })?;
                links[index].cells = self.rules.engine.cells_of(propagator).to_vec();
            }
            for candidate in reads {
                let reason = self.reason(candidate) - 1;
                links[index].after.push(reason);
                links[reason].removed.push(candidate);
                if let Task::Propagator(_) = task {
                    links[reason].read_by_rules.push(candidate);
                }
            }
        }
        let mut numbers = Vec::new();
        let mut kept: Vec<Link> = Vec::new();
        for (index, mut link) in links.into_iter().enumerate() {
            numbers.push(kept.len());
            if is_needed(index, &link) {
                link.after.iter_mut().for_each(|own| *own = numbers[*own]);
                link.removed.sort_unstable();
                link.removed.dedup();
                kept.push(link);
            }
        }
        Ok(kept)
    }

    /// The removals by events before this one that a task could see, the latest first.
    fn read_by(&self, task: Task, event: usize) -> Vec<Candidate> {
        let mut reads = match task {
            Task::Unit(fact) => self.options.get(fact).to_vec(),
            Task::Propagator(index) => {
                let cells = BTreeSet::from_iter(self.rules.engine.cells_of(index));
                let options = cells.into_iter().flat_map(|&cell| self.options.get(cell));
                options.copied().collect()
            }
        };
        reads.retain(|&candidate| (1..=event).contains(&self.reason(candidate)));
        reads.sort_by_key(|&candidate| std::cmp::Reverse(self.reason(candidate)));
        reads
    }
}

/// A chain is followed from one of its ends, or from both until they meet in the last move. A move is
/// one link, a digit with what wide rules make of it, or all that happens along one rule without a break.
pub(in crate::explain) fn is_chain(links: &[Link]) -> bool {
    // For each link, the first link of its move.
    let mut moves: Vec<usize> = Vec::new();
    let mut sources = vec![BTreeSet::new(); links.len()];
    for (index, link) in links.iter().enumerate() {
        let goes_on = moves.last().copied().filter(|&first| {
            let is_on_rule = |cell| {
                links[first..index]
                    .iter()
                    .any(|own| own.cells.contains(&cell))
            };
            !links[first].cells.is_empty()
                && (link.fact == links[first].fact || link.fact.is_some_and(is_on_rule))
        });
        let source = link.after.first().copied();
        let source = source.filter(|&source| link.after.iter().all(|&other| other == source));
        let first = match source.filter(|&source| links[source].forced.is_some()) {
            _ if !link.is_wide => goes_on.unwrap_or(index),
            Some(placement) if index + 1 < links.len() => moves[placement],
            _ => index,
        };
        moves.push(first);
        let earlier = link.after.iter().map(|&earlier| moves[earlier]);
        sources[first].extend(earlier.filter(|&earlier| earlier > 0 && earlier != first));
    }
    let last = moves.last().copied().unwrap_or(0);
    let allowed = |first: usize| if first == last { 2 } else { 1 };
    (0..links.len()).all(|first| sources[first].len() <= allowed(first))
}
