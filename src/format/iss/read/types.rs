//! The types of item, each with the rules that it becomes.

use super::named::{self, at_both_ends, bare, line, marks, numbered};
use super::scope::Scope;
use super::{board, chaos, general};
use crate::error::Result;
use crate::format::iss::names::REGION_LAYER;
use crate::format::iss::syntax::CONTAINERS;
use crate::names::nearest;
use crate::puzzle::Rule;

/// What an item speaks of, which decides where it may stand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    /// Listed cells: anywhere.
    Cells,
    /// A place beside the grid: not in `Replicate`, which could not move it.
    Outside,
    /// The whole grid: in no container.
    Grid,
}

type Build = fn(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>>;

pub(super) struct Type {
    name: &'static str,
    pub(super) reach: Reach,
    pub(super) build: Build,
}

const fn row(name: &'static str, reach: Reach, build: Build) -> Type {
    Type { name, reach, build }
}

#[rustfmt::skip]
const TYPES: &[Type] = {
    use Reach::{Cells, Grid, Outside};
    &[
        row("Given", Cells, general::givens),
        row("SearchPriority", Cells, |_, _| Ok(Vec::new())),
        row("Pair", Cells, |words, scope| general::pair(words, Rule::Pairs, scope)),
        row("PairX", Cells, |words, scope| general::pair(words, Rule::AllPairs, scope)),
        row("Binary", Cells, |words, scope| general::binary(words, Rule::Pairs, scope)),
        row("BinaryX", Cells, |words, scope| general::binary(words, Rule::AllPairs, scope)),
        row("NFA", Cells, general::nfa),
        row("Regex", Cells, general::regex),
        row("Sum", Cells, general::sum),
        row("ConnectedValues", Outside, general::connected),
        row("EqualSum", Cells, named::equal_sum),
        row("AllDifferent", Cells, named::all_different),
        row("SameValues", Cells, named::same_values),
        row("ContainAtLeast", Cells, |words, scope| named::contain(words, Rule::ContainsAtLeast, scope)),
        row("ContainExact", Cells, |words, scope| named::contain(words, Rule::ContainsExactly, scope)),
        row("CountDistinct", Cells, named::count_distinct),

        row("AntiKnight", Grid, |words, _| bare(words, Rule::AntiKnight)),
        row("AntiKing", Grid, |words, _| bare(words, Rule::AntiKing)),
        row("AntiTaxicab", Grid, |words, _| bare(words, Rule::AntiTaxicab)),
        row("StrictXV", Grid, |words, _| bare(words, Rule::NegativeXv)),
        row("GlobalEntropy", Grid, |words, _| bare(words, Rule::GlobalEntropy)),
        row("GlobalMod", Grid, |words, _| bare(words, Rule::GlobalMod)),
        row("DutchFlatmates", Grid, |words, _| bare(words, Rule::DutchFlatmates)),
        row("Doppelganger", Grid, named::doppelganger),
        row("Diagonal", Grid, named::diagonal),
        row("AntiConsecutive", Grid, named::anti_consecutive),
        row("StrictKropki", Grid, named::strict_kropki),
        row("DisjointSets", Grid, named::disjoint_sets),
        row("Windoku", Grid, named::windoku),
        row("RegionSameValues", Grid, named::region_same_values),
        row("FullRankTies", Grid, named::full_rank_ties),

        row("WhiteDot", Cells, |words, scope| marks(words, |pair| Rule::Difference(pair, 1), scope)),
        row("BlackDot", Cells, |words, scope| marks(words, |pair| Rule::Ratio(pair, 2), scope)),
        row("X", Cells, |words, scope| marks(words, Rule::X, scope)),
        row("V", Cells, |words, scope| marks(words, Rule::V, scope)),
        row("GreaterThan", Cells, |words, scope| marks(words, |[high, low]| Rule::LessThan([low, high]), scope)),
        row("Thermo", Cells, |words, scope| line(words, Rule::Thermometer, scope)),
        row("Entropic", Cells, |words, scope| line(words, Rule::Entropic, scope)),
        row("Palindrome", Cells, |words, scope| line(words, Rule::Palindrome, scope)),
        row("Zipper", Cells, |words, scope| line(words, Rule::Zipper, scope)),
        row("Between", Cells, |words, scope| line(words, Rule::Between, scope)),
        row("ValueIndexing", Cells, |words, scope| line(words, Rule::ValueIndexing, scope)),
        row("CountingCircles", Cells, |words, scope| line(words, Rule::CountingCircles, scope)),
        row("Renban", Cells, named::renban),
        row("DoubleArrow", Cells, named::double_arrow),
        row("Arrow", Cells, named::arrow),
        row("PillArrow", Cells, named::pill_arrow),
        row("Whisper", Cells, named::whisper),
        row("Lockout", Cells, named::lockout),
        row("Modular", Cells, named::modular),
        row("RegionSumLine", Cells, named::region_sum),
        row("SumLine", Cells, named::sum_line),

        row("Cage", Cells, named::cage),
        row("RellikCage", Cells, |words, scope| scope.if_different(numbered(words, Rule::RellikCage, scope)?)),
        row("EqualityCage", Cells, |words, scope| scope.if_different(Rule::EqualityCage(scope.cells(words)?))),
        row("Lunchbox", Cells, |words, scope| scope.if_different(numbered(words, Rule::Lunchbox, scope)?)),
        row("Quad", Cells, named::quad),
        row("LookAndSay", Cells, named::look_and_say),
        row("Indexing", Cells, named::indexing),

        row("LittleKiller", Outside, named::little_killer),
        row("Sandwich", Outside, named::sandwich),
        row("XSum", Outside, |words, scope| at_both_ends(words, Rule::XSum, scope)),
        row("Skyscraper", Outside, |words, scope| at_both_ends(words, Rule::Skyscraper, scope)),
        row("NumberedRoom", Outside, |words, scope| at_both_ends(words, Rule::NumberedRoom, scope)),
        row("HiddenSkyscraper", Outside, |words, scope| at_both_ends(words, Rule::HiddenSkyscraper, scope)),
        row("FullRank", Outside, named::full_rank),

        row("ChaosConstruction", Grid, |words, _| bare(words, Rule::UnknownRegions { layer: REGION_LAYER.into() })),
        row("ChaosCount", Cells, chaos::count),
        row("ChaosArrow", Cells, chaos::arrow),
    ]
};

pub(super) fn find(name: &str) -> Option<&'static Type> {
    TYPES.iter().find(|known| known.name == name)
}

pub(super) fn is_type(name: &str) -> bool {
    type_names().any(|known| known == name)
}

/// The known type that is most like this name, and how many letters must change to make it that.
pub(in crate::format) fn nearest_type(name: &str) -> (&'static str, usize) {
    nearest(name, type_names())
}

fn type_names() -> impl Iterator<Item = &'static str> {
    let rules = TYPES.iter().map(|known| known.name);
    rules.chain(board::TYPES).chain(CONTAINERS).chain(["End"])
}
