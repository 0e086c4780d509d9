//! Names a step from the shape of its facts, and says how hard people find that shape.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::deduce::{Candidate, Claim, FactIndex, Geometry, GroupIndex};
use crate::lists::Lists;
use crate::puzzle::GroupKind;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Technique {
    HiddenSingleInRegion,
    HiddenSingleInLine,
    /// A naked single in a cell whose candidates are written down.
    MarkedSingle,
    NakedSingle,
    /// One variant rule by itself, with its level in tenths.
    Rule(u8),
    /// Rules that touch, as one object.
    Cluster,
    /// A rule needs a digit in some of its cells.
    MustHold,
    /// A candidate fails by one rule, though not at first sight.
    RuleByCases,
    /// A wide rule leaves one fact no option, as when a cell is a knight's move from each.
    Seen,
    /// The law of leftovers, for those at this place in the path's list.
    Leftovers(usize),
    /// One implied sum by itself.
    ImpliedSum,
    Pointing,
    Claiming,
    NakedSubset(GroupIndex),
    HiddenSubset(GroupIndex),
    Fish,
    FinnedFish,
    Skyscraper,
    Kite,
    EmptyRectangle,
    XyWing,
    XyzWing,
    WWing,
    Chain,
    Net,
}

/// The level of a chain or net of 1, 2, 3 ... facts: about the median of Sudoku Explainer's rating
/// of puzzles whose largest step has so many.
const LEVELS_BY_FACTS: [f64; 7] = [2.6, 4.5, 7.0, 7.2, 7.6, 8.4, 8.9];

/// The levels of one rule alone. It is never harder than a naked single.
const RULE_TENTHS: RangeInclusive<u8> = 13..=23;

impl Technique {
    /// `None` for a rule, which goes by its own name.
    pub(super) fn name(self, facts: usize) -> Option<String> {
        let subset = ["pair", "triple", "quad"]
            .get(facts.wrapping_sub(2))
            .unwrap_or(&"subset");
        let fish = ["X-wing", "swordfish", "jellyfish"]
            .get(facts.wrapping_sub(2))
            .unwrap_or(&"fish");
        Some(match self {
            Self::HiddenSingleInRegion | Self::HiddenSingleInLine => "hidden single".into(),
            Self::MarkedSingle | Self::NakedSingle => "naked single".into(),
            Self::Rule(_) | Self::Cluster | Self::MustHold | Self::RuleByCases | Self::Seen => {
                return None;
            }
            Self::Leftovers(_) => "law of leftovers".into(),
            Self::ImpliedSum => "innies and outies".into(),
            Self::Pointing => "pointing".into(),
            Self::Claiming => "claiming".into(),
            Self::NakedSubset(_) => format!("naked {subset}"),
            Self::HiddenSubset(_) => format!("hidden {subset}"),
            Self::Fish => fish.to_string(),
            Self::FinnedFish => format!("finned {fish}"),
            Self::Skyscraper => "skyscraper".into(),
            Self::Kite => "two-string kite".into(),
            Self::EmptyRectangle => "empty rectangle".into(),
            Self::XyWing => "XY-wing".into(),
            Self::XyzWing => "XYZ-wing".into(),
            Self::WWing => "W-wing".into(),
            Self::Chain => "chain".into(),
            Self::Net => "forcing net".into(),
        })
    }

    /// Where Sudoku Explainer knows the technique, this is its published rating for it.
    pub(super) fn level(self, facts: usize) -> f64 {
        match (self, facts) {
            (Self::HiddenSingleInRegion, _) => 1.2,
            (Self::HiddenSingleInLine, _) => 1.5,
            (Self::Rule(tenths), _) => f64::from(tenths) / 10.0,
            (Self::MarkedSingle, _) => 1.6,
            (Self::NakedSingle, _) => 2.3,
            (Self::Cluster, _) => 2.5,
            (Self::Pointing | Self::MustHold, _) => 2.6,
            (Self::Claiming, _) => 2.8,
            (Self::NakedSubset(_), 2) | (Self::ImpliedSum, _) => 3.0,
            (Self::Seen, _) => 3.1,
            (Self::Fish, 2) => 3.2,
            (Self::RuleByCases, _) => 3.3,
            (Self::HiddenSubset(_), 2) => 3.4,
            (Self::NakedSubset(_), 3) => 3.6,
            (Self::Fish, 3) => 3.8,
            (Self::HiddenSubset(_), 3) | (Self::Leftovers(_), _) => 4.0,
            (Self::XyWing, _) => 4.2,
            (Self::XyzWing, _) => 4.4,
            (Self::NakedSubset(_), 4) => 5.0,
            (Self::Fish, 4) => 5.2,
            (Self::HiddenSubset(_), 4) => 5.4,
            _ => {
                let listed = facts.clamp(1, LEVELS_BY_FACTS.len());
                LEVELS_BY_FACTS[listed - 1] + (facts.max(1) as f64 / listed as f64).ln()
            }
        }
    }

    /// Whether one sentence about the pattern covers all that it removes.
    pub(super) fn is_pattern(self) -> bool {
        !matches!(
            self,
            Self::RuleByCases | Self::Seen | Self::Chain | Self::Net
        )
    }

    /// For a constraint whose cells have so many candidates. Its level grows with the ways to fill all
    /// but the most open of them: from the last cell of a cage up to a whole sandwich.
    pub(super) fn of_rule(counts: impl Iterator<Item = usize>) -> Self {
        let (mut ways, mut most) = (1_u64, 1);
        for count in counts {
            ways = ways.saturating_mul(most.min(count) as u64);
            most = most.max(count);
        }
        let tenths = *RULE_TENTHS.start() + (4 * ways.max(1).ilog2()).isqrt() as u8;
        Self::Rule(tenths.min(*RULE_TENTHS.end()))
    }

    pub(super) fn of_links(is_chain: bool) -> Self {
        if is_chain { Self::Chain } else { Self::Net }
    }

    /// For a fact that has one candidate left.
    pub(super) fn of_single(fact: FactIndex, geometry: &Geometry) -> Self {
        match geometry.claim(fact) {
            Claim::Somewhere(house, _) if geometry.kind_of(house) == GroupKind::Region => {
                Self::HiddenSingleInRegion
            }
            Claim::Somewhere(..) => Self::HiddenSingleInLine,
            _ => Self::NakedSingle,
        }
    }

    /// Whatever has no name of its own is called a chain here, until its links show otherwise.
    pub(super) fn of(
        used: &[FactIndex],
        target: Candidate,
        geometry: &Geometry,
        options: &Lists<Candidate>,
    ) -> Self {
        let mut cells = Vec::new();
        let mut places = Vec::new();
        for &fact in used {
            match geometry.claim(fact) {
                Claim::Filled(cell) => cells.push(cell),
                Claim::Somewhere(house, digit) => places.push((house, digit)),
                Claim::OfRules(_) => return Self::Chain,
            }
        }
        let all: Vec<_> = used
            .iter()
            .flat_map(|&fact| options.get(fact))
            .copied()
            .collect();
        if let ([fact], [_]) = (used, &all[..]) {
            return Self::of_single(*fact, geometry);
        }
        let digits = count_different(all.iter().map(|option| option.digit));
        if places.is_empty() {
            return match geometry
                .common_groups(&cells)
                .find(|&group| geometry.is_in(target.cell, group))
            {
                Some(house) if digits == used.len() => Self::NakedSubset(house),
                _ if used.len() == 3 && digits == 3 && all.len() == 6 => Self::XyWing,
                _ if used.len() == 3 && digits == 3 && all.len() == 7 => Self::XyzWing,
                _ => Self::Chain,
            };
        }
        if let ([one, other], [_]) = (&cells[..], &places[..]) {
            let digits_in = |cell: usize| options.get(cell).iter().map(|option| option.digit);
            let are_twins = options.get(*one).len() == 2 && digits_in(*one).eq(digits_in(*other));
            return if are_twins { Self::WWing } else { Self::Chain };
        }
        let houses: Vec<_> = places.iter().map(|&(house, _)| house).collect();
        let is_in_one_house = count_different(houses.iter()) == 1;
        if cells.is_empty() && digits == 1 {
            Self::of_one_digit(&houses, target, &all, geometry)
        } else if cells.is_empty()
            && is_in_one_house
            && count_different(all.iter().map(|option| option.cell)) == used.len()
        {
            Self::HiddenSubset(houses[0])
        } else {
            Self::Chain
        }
    }

    /// `all` are the digit's places in the houses.
    fn of_one_digit(
        houses: &[GroupIndex],
        target: Candidate,
        all: &[Candidate],
        geometry: &Geometry,
    ) -> Self {
        let mut kinds: Vec<_> = houses
            .iter()
            .map(|&house| geometry.kind_of(house))
            .collect();
        kinds.sort();
        let has_two_places_each = all.len() == 2 * houses.len();
        let parallels = geometry.parallels(houses[0]);
        let is_in_one_grid = |line: GroupIndex| {
            geometry.groups[line].name.grid == geometry.groups[houses[0]].name.grid
        };
        match kinds[..] {
            [GroupKind::Region] => return Self::Pointing,
            [_] => return Self::Claiming,
            [GroupKind::Row, GroupKind::Column]
                if has_two_places_each && is_in_one_grid(houses[1]) =>
            {
                return Self::Kite;
            }
            [GroupKind::Row | GroupKind::Column, GroupKind::Region] => return Self::EmptyRectangle,
            [GroupKind::Row | GroupKind::Column, ..]
                if houses.iter().all(|line| parallels.contains(line)) => {}
            _ => return Self::Chain,
        }
        let line_of = |option: &Candidate| geometry.crossing(houses[0], option.cell);
        let unseen = all
            .iter()
            .filter(|&&option| !geometry.clash(option, target));
        if count_different(all.iter().map(line_of)) == houses.len()
            && all.iter().any(|option| line_of(option) == line_of(&target))
        {
            Self::Fish
        } else if count_different(unseen.map(line_of)) >= houses.len() {
            Self::Chain
        } else if houses.len() == 2 && has_two_places_each {
            Self::Skyscraper
        } else {
            Self::FinnedFish
        }
    }
}

fn count_different<T: Ord>(items: impl Iterator<Item = T>) -> usize {
    items.collect::<BTreeSet<_>>().len()
}
