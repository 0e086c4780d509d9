//! Tells the links of a trial, one clause each.

use super::Scene;
use super::words::{Alike, grouped, joined, joined_by};
use crate::deduce::{Candidate, Claim, Domains, FactIndex};
use crate::explain::rules::RuleFact;
use crate::explain::trial::Link;
use crate::names::listed;

const ORDINALS: [&str; 5] = ["first", "second", "third", "fourth", "fifth"];

struct Story<'a> {
    scene: &'a Scene<'a>,
    links: &'a [Link],
    clauses: Vec<String>,
    /// The candidates after the links so far.
    left: Domains,
    /// The digits to which a rule has been said to limit a cell.
    said: Vec<Candidate>,
    /// The rules that have been named, in that order.
    named: Vec<FactIndex>,
    /// The rule that the last clause is about, if it is about one.
    subject: Option<FactIndex>,
}

impl Scene<'_> {
    /// What follows the assumption.
    pub(super) fn story(&self, links: &[Link]) -> String {
        let mut story = Story {
            scene: self,
            links,
            clauses: Vec::new(),
            left: self.domains.clone(),
            said: Vec::new(),
            named: Vec::new(),
            subject: None,
        };
        for link in links {
            story.add(link);
        }
        // The clauses of rules have commas of their own.
        if !story.named.is_empty() && story.clauses.len() > 2 {
            joined_by(story.clauses, ";")
        } else {
            joined(story.clauses)
        }
    }
}

impl Story<'_> {
    fn add(&mut self, link: &Link) {
        let scene = self.scene;
        self.left.remove_all(&link.removed, &mut ());
        if let Some(fact) = link.fact.filter(|&fact| scene.rules.is_of_rules(fact)) {
            return self.add_rule(fact, link);
        }
        // What a digit takes from the cells of a rule is not plain from the rule's name.
        let mut seen = link.read_by_rules.clone();
        seen.retain(|other| link.forced.is_some_and(|forced| forced.cell != other.cell));
        let cells = scene.cells(seen.iter().map(|other| other.cell), "and");
        let value = link
            .forced
            .map(|forced| scene.symbol(forced.digit))
            .unwrap_or_default();
        let said = link.forced.filter(|forced| self.said.contains(forced));
        self.clauses.push(match (link.fact, said, seen.is_empty()) {
            (None, _, true) | (_, Some(_), true) => return,
            (None, _, false) => format!("{cells} could not be {value}"),
            (_, Some(forced), false) => {
                let own = scene.geometry.cell(forced.cell);
                format!("the {value} in {own} would leave none for {cells}")
            }
            (Some(fact), None, true) => self.of_board(fact, link.forced),
            (Some(fact), None, false) => {
                format!(
                    "{}, leaving no {value} for {cells}",
                    self.of_board(fact, link.forced)
                )
            }
        });
        self.subject = None;
    }

    fn of_board(&self, fact: FactIndex, forced: Option<Candidate>) -> String {
        let scene = self.scene;
        let Claim::Somewhere(house, digit) = scene.geometry.claim(fact) else {
            let cell = scene.geometry.cell(fact);
            return match forced {
                Some(forced) => format!("{cell} would be {}", scene.symbol(forced.digit)),
                None => format!("{cell} would have no digit left"),
            };
        };
        let digit = format!(
            "the {} of {}",
            scene.symbol(digit),
            scene.houses(&[house], "and")
        );
        match forced {
            Some(forced) => format!("{digit} would be in {}", scene.geometry.cell(forced.cell)),
            None => format!("{digit} would have no place"),
        }
    }

    fn add_rule(&mut self, fact: FactIndex, link: &Link) {
        let scene = self.scene;
        if let Some(&empty) = link.cells.iter().find(|&&cell| self.left.count(cell) == 0) {
            return self.clauses.push(self.of_board(empty, None));
        }
        let classes = scene.classes(fact);
        let (left, gone) = scene.left_or_gone(&link.removed, &self.left, classes);
        self.said
            .extend(left.iter().filter(|own| self.left.count(own.cell) == 1));
        let take = |(cells, digits): Alike| {
            format!(
                "take {} from {}",
                scene.digits(digits, "and"),
                scene.cells(cells, "and")
            )
        };
        let limit = |(cells, digits): Alike| match scene.class(&digits, classes) {
            Some(class) => format!("make {} {class}", scene.cells(cells, "and")),
            None => format!(
                "limit {} to {}",
                scene.cells(cells, "and"),
                scene.digits(digits, "or")
            ),
        };
        let mut deeds = Vec::from_iter(grouped(&gone).into_iter().map(take));
        deeds.extend(grouped(&left).into_iter().map(limit));
        let is_part = link.cells.len() < scene.rules.get(fact).cells.len();
        let deeds = match deeds.is_empty() {
            true if is_part => {
                format!("fail at {}", scene.cells(link.cells.iter().copied(), "and"))
            }
            true => "fail".into(),
            false => listed(deeds, "and"),
        };
        match self.clauses.last_mut() {
            Some(last) if self.subject == Some(fact) => *last += &format!(", then {deeds}"),
            _ => {
                let name = self.mention(fact);
                self.clauses.push(format!("the {name} would {deeds}"));
                self.subject = Some(fact);
            }
        }
    }

    /// A rule has its full name once, and after that "arrow", or "second arrow" if there are several.
    fn mention(&mut self, fact: FactIndex) -> String {
        let scene = self.scene;
        let rule = scene.rules.get(fact);
        let is_alike = |other: &FactIndex| {
            let other: Option<&RuleFact> = scene
                .rules
                .is_of_rules(*other)
                .then(|| scene.rules.get(*other));
            other.is_some_and(|other| scene.noun(other) == scene.noun(rule))
        };
        let mut alike = self.named.iter().copied().filter(is_alike);
        let Some(place) = alike.position(|other| other == fact) else {
            self.named.push(fact);
            return scene.name(rule);
        };
        let mut others = self.links.iter().filter_map(|link| link.fact);
        match ORDINALS.get(place) {
            _ if !others.any(|other| other != fact && is_alike(&other)) => scene.noun(rule).into(),
            Some(ordinal) => format!("{ordinal} {}", scene.noun(rule)),
            None => scene.name(rule),
        }
    }
}
