//! Puts a finding into one sentence, in the words that solvers use.

use super::describe_rules;
use super::finding::Finding;
use super::path::Path;
use super::rules::RuleFact;
use super::technique::Technique;
use super::trial::Consequence;
use super::words::{self, are, capitalised, grouped, joined, sorted};
use crate::deduce::{Candidate, Claim, FactIndex, GroupIndex};
use crate::names::listed;
use crate::puzzle::{Fact, Step};

/// The path must not have applied the finding yet.
pub(super) fn step(finding: &Finding, path: &Path<'_>) -> Step {
    let describer = Describer { finding, path };
    let technique = technique_name(finding, path);
    let public = |candidate: &Candidate| (path.geometry.cell(candidate.cell), candidate.digit);
    let mut removes: Vec<_> = finding.removed.iter().map(public).collect();
    removes.sort_unstable();
    Step {
        text: format!("{}: {}.", capitalised(&technique), describer.sentence()),
        technique,
        facts: describer.public_facts(),
        places: finding.placed.iter().map(public).collect(),
        removes,
    }
}

pub(super) fn technique_name(finding: &Finding, path: &Path<'_>) -> String {
    match (
        finding.technique.name(finding.facts.len()),
        path.geometry.claim(finding.facts[0]),
    ) {
        (None, Claim::OfRules(index)) => path.puzzle.rules()[index].noun().into(),
        (name, _) => name.unwrap_or_default(),
    }
}

struct Describer<'a> {
    finding: &'a Finding,
    path: &'a Path<'a>,
}

impl Describer<'_> {
    fn sentence(&self) -> String {
        let Finding {
            facts: used,
            removed,
            ..
        } = self.finding;
        let geometry = &*self.path.geometry;
        if let Some(placed) = self.finding.placed {
            return self.single(placed);
        }
        let options: Vec<_> = used
            .iter()
            .filter(|&&fact| fact < geometry.fact_count())
            .flat_map(|&fact| self.path.state.domains.candidates_of(fact))
            .collect();
        let cells = |conjunction| {
            sorted(
                options.iter().map(|option| geometry.cell(option.cell)),
                conjunction,
            )
        };
        let digits = sorted(options.iter().map(|option| self.value(option.digit)), "and");
        let own_houses = self.houses(&self.houses_used(), "and");
        let reason = match self.finding.technique {
            Technique::Rule | Technique::ImpliedSum if self.finding.links.is_empty() => {
                return describe_rules::rule_alone(self.finding, self.path);
            }
            Technique::HiddenSingleInRegion
            | Technique::HiddenSingleInLine
            | Technique::NakedSingle => self.single(options[0]),
            Technique::Pointing | Technique::Claiming => {
                format!("in {own_houses}, the {digits} is in {}", cells("or"))
            }
            Technique::NakedSubset(house) => format!(
                "in {}, {} use up {digits}",
                self.houses(&[house], "and"),
                cells("and")
            ),
            Technique::HiddenSubset(_) => {
                format!(
                    "in {own_houses}, the digits {digits} fit only in {}",
                    cells("and")
                )
            }
            Technique::Fish => format!(
                "in {own_houses}, the {digits} is in {}",
                self.houses(&self.crossing(&options), "or")
            ),
            _ => return self.by_contradiction(&options),
        };
        format!("{reason}, so {}", joined(are(removed, "not ", geometry)))
    }

    fn single(&self, Candidate { cell, digit }: Candidate) -> String {
        let geometry = &*self.path.geometry;
        let (cell, digit) = (geometry.cell(cell), self.value(digit));
        match geometry.claim(self.finding.facts[0]) {
            Claim::Somewhere(house, _) => format!(
                "in {}, the {digit} can only go in {cell}",
                self.houses(&[house], "and")
            ),
            _ => format!("{cell} can only be {digit}"),
        }
    }

    fn by_contradiction(&self, options: &[Candidate]) -> String {
        let Finding {
            facts: used,
            removed,
            links,
            ..
        } = self.finding;
        let geometry = &*self.path.geometry;
        let target = removed[0];
        let consequences = if !links.is_empty() {
            joined(self.story())
        } else if self.finding.technique == Technique::FinnedFish {
            let left: Vec<_> = options
                .iter()
                .copied()
                .filter(|&option| !geometry.clash(option, target))
                .collect();
            let lines = self.houses(&self.houses_used(), "and");
            format!(
                "the {}s of {lines} would have only {}",
                self.value(target.digit),
                self.houses(&self.crossing(&left), "and")
            )
        } else {
            format!(
                "there would be no way to satisfy all of {}",
                self.summary(used)
            )
        };
        let mut sentence = format!(
            "if {} were {}, {consequences}, so {}",
            geometry.cell(target.cell),
            self.value(target.digit),
            joined(are(&[target], "not ", geometry))
        );
        if removed.len() > 1 {
            sentence += &format!(
                "; likewise, {}",
                joined(are(&removed[1..], "not ", geometry))
            );
        }
        sentence
    }

    fn story(&self) -> Vec<String> {
        let Finding { links, removed, .. } = self.finding;
        let geometry = &*self.path.geometry;
        let mut story = Vec::new();
        // What the assumption takes from the cells of a rule is not plain from the rule's name.
        let mut seen = links[0].removed.clone();
        seen.retain(|other| other.cell != removed[0].cell);
        if links.len() == 2 && links[1].fact >= Some(geometry.fact_count()) && !seen.is_empty() {
            story.push(format!(
                "{} could not be {}",
                sorted(seen.iter().map(|other| geometry.cell(other.cell)), "and"),
                self.value(removed[0].digit)
            ));
        }
        for (index, link) in links.iter().enumerate().skip(1) {
            story.push(self.link(link, index + 1 == links.len()));
        }
        story
    }

    fn link(&self, link: &Consequence, is_last: bool) -> String {
        let geometry = &*self.path.geometry;
        let fact = link.fact.unwrap_or_default();
        match (geometry.claim(fact), link.forced) {
            (Claim::Filled(cell), Some(forced)) => {
                format!(
                    "{} would be {}",
                    geometry.cell(cell),
                    self.value(forced.digit)
                )
            }
            (Claim::Filled(cell), None) => {
                format!("{} would have no digit left", geometry.cell(cell))
            }
            (Claim::Somewhere(house, digit), Some(forced)) => {
                format!(
                    "the {} of {} would be in {}",
                    self.value(digit),
                    self.houses(&[house], "and"),
                    geometry.cell(forced.cell)
                )
            }
            (Claim::Somewhere(house, digit), None) => format!(
                "the {} of {} would have no place",
                self.value(digit),
                self.houses(&[house], "and")
            ),
            (Claim::OfRules(_), _) if is_last => format!(
                "{} could not be met",
                describe_rules::name(self.path.rules.get(fact), self.path)
            ),
            (Claim::OfRules(_), _) => {
                let taken = |(cells, digits)| {
                    format!("{} from {}", listed(digits, "and"), listed(cells, "and"))
                };
                let removed = grouped(&link.removed, geometry).into_iter().map(taken);
                format!(
                    "{} would take {}",
                    describe_rules::name(self.path.rules.get(fact), self.path),
                    listed(removed, "and")
                )
            }
        }
    }

    /// The facts by name if they are few, and otherwise their number.
    fn summary(&self, used: &[FactIndex]) -> String {
        const MOST_NAMED: usize = 8;
        if used.len() > MOST_NAMED {
            return format!(
                "{} facts together, which takes trying several cases",
                used.len()
            );
        }
        listed(
            self.public_facts()
                .into_iter()
                .map(|fact| self.path.puzzle.describe_fact(fact)),
            "and",
        )
    }

    fn houses_used(&self) -> Vec<GroupIndex> {
        let house = |&fact: &FactIndex| match self.path.geometry.claim(fact) {
            Claim::Somewhere(house, _) => Some(house),
            _ => None,
        };
        self.finding.facts.iter().filter_map(house).collect()
    }

    /// The lines that cross those of a fish at these candidates.
    fn crossing(&self, candidates: &[Candidate]) -> Vec<GroupIndex> {
        let geometry = &*self.path.geometry;
        let line = self.houses_used()[0];
        candidates
            .iter()
            .filter_map(|candidate| geometry.crossing(line, candidate.cell))
            .collect()
    }

    fn value(&self, digit: u16) -> u16 {
        self.path.puzzle.board().value_of(digit)
    }

    fn houses(&self, houses: &[GroupIndex], conjunction: &str) -> String {
        words::houses(houses, conjunction, self.path.puzzle, &self.path.geometry)
    }

    /// An implied sum stands for its rules, and for every digit being in each of its houses.
    fn public_facts(&self) -> Vec<Fact> {
        let geometry = &*self.path.geometry;
        let in_house =
            |house: GroupIndex, digit| Fact::of_group(digit, geometry.groups[house].name);
        let mut public = Vec::new();
        for &fact in &self.finding.facts {
            match geometry.claim(fact) {
                Claim::Filled(cell) => public.push(Fact::Cell(geometry.cell(cell))),
                Claim::Somewhere(house, digit) => public.push(in_house(house, digit)),
                Claim::OfRules(_) => {
                    let RuleFact { rules, houses, .. } = self.path.rules.get(fact);
                    public.extend(rules.iter().copied().map(Fact::Rule));
                    for &house in houses {
                        public
                            .extend((1..=geometry.size as u16).map(|digit| in_house(house, digit)));
                    }
                }
            }
        }
        public.sort_unstable();
        public.dedup();
        public
    }
}
