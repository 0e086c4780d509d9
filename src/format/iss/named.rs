//! The table of the types of item, for both directions.
//!
//! Where no [`Rule`] means just what an item does, the item becomes a labelled rule. Its label is a
//! noun and the item's parameter, and its lines are the item's cells, so the item can be had back.

use super::general::{self, Often, Tie};
use super::global::{self, bare};
use super::lines::{self, LOOP, marks, plain};
use super::outside::{self, at_both_ends};
use super::scope::{Scope, cell_name};
use super::{board, chaos, groups, import};
use crate::error::Result;
use crate::puzzle::{Puzzle, Rule};

/// The nouns with which labels start.
pub(super) mod noun {
    pub(crate) const ANTI_CONSECUTIVE: &str = "anti-consecutive rule";
    pub(crate) const ANTI_TAXICAB: &str = "anti-taxicab rule";
    pub(crate) const AT_LEAST: &str = "group with at least";
    pub(crate) const CAGE: &str = "cage";
    pub(crate) const COUNTING_CIRCLES: &str = "counting circles";
    pub(crate) const DISJOINT_SETS: &str = "disjoint sets rule";
    pub(crate) const DOPPELGANGER: &str = "doppelganger rule";
    pub(crate) const DUTCH_FLATMATES: &str = "Dutch flatmates rule";
    pub(crate) const EQUALITY_CAGE: &str = "equality cage";
    pub(crate) const EQUAL_SUM: &str = "equal sums";
    pub(crate) const EXACTLY: &str = "group with exactly";
    pub(crate) const FULL_RANK: &str = "full rank";
    pub(crate) const GLOBAL_ENTROPY: &str = "global entropy rule";
    pub(crate) const GLOBAL_MOD: &str = "global modulo rule";
    pub(crate) const HIDDEN_SKYSCRAPER: &str = "hidden skyscraper";
    pub(crate) const LOCKOUT: &str = "lockout line";
    pub(crate) const LOOK_AND_SAY: &str = "look-and-say cage";
    pub(crate) const LUNCHBOX: &str = "lunchbox";
    pub(crate) const MODULAR: &str = "line modulo";
    pub(crate) const PILL_ARROW: &str = "pill arrow";
    pub(crate) const RANK_TIES: &str = "rule on tied ranks:";
    pub(crate) const REGION_SAME_VALUES: &str = "rule of the same values";
    pub(crate) const RELLIK_CAGE: &str = "Rellik cage";
    pub(crate) const SAME_VALUES: &str = "same values in";
    pub(crate) const SUM_LINE: &str = "sum line";
    pub(crate) const SUM_LOOP: &str = "sum loop";
    pub(crate) const VALUE_INDEXING: &str = "value indexing line";
}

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
    nouns: &'static [&'static str],
    pub(super) build: Build,
}

/// The types that hold or part other items.
const STRUCTURE: [&str; 4] = ["Or", "And", "Replicate", "End"];
/// No type is nearly as long, so the rest of a word does not decide which is nearest.
const COMPARED_BYTES: usize = 40;

const fn row(
    name: &'static str,
    reach: Reach,
    nouns: &'static [&'static str],
    build: Build,
) -> Type {
    Type {
        name,
        reach,
        nouns,
        build,
    }
}

#[rustfmt::skip]
const TYPES: &[Type] = {
    use Reach::{Cells, Grid, Outside};
    use noun::*;
    &[
        row("Given", Cells, &[], import::givens),
        row("SearchPriority", Cells, &[], |_, _| Ok(Vec::new())),
        row("Pair", Cells, &[], |words, scope| general::pair(words, Tie::Successive, scope)),
        row("PairX", Cells, &[], |words, scope| general::pair(words, Tie::AnyTwo, scope)),
        row("Binary", Cells, &[], |words, scope| general::binary(words, Tie::Successive, scope)),
        row("BinaryX", Cells, &[], |words, scope| general::binary(words, Tie::AnyTwo, scope)),
        row("NFA", Cells, &[], general::nfa),
        row("Regex", Cells, &[], general::regex),
        row("Sum", Cells, &[], general::sum),
        row("EqualSum", Cells, &[EQUAL_SUM], general::equal_sum),
        row("AllDifferent", Cells, &[], general::all_different),
        row("SameValues", Cells, &[SAME_VALUES], general::same_values),
        row("ContainAtLeast", Cells, &[AT_LEAST],
            |words, scope| general::contain(words, Often::AtLeast, scope)),
        row("ContainExact", Cells, &[EXACTLY],
            |words, scope| general::contain(words, Often::Exactly, scope)),
        row("CountDistinct", Cells, &[], general::count_distinct),
        row("ConnectedValues", Outside, &[], general::connected),

        row("AntiKnight", Grid, &[],
            |words, scope| bare(words, |_| Ok(vec![Rule::AntiKnight]), scope)),
        row("AntiKing", Grid, &[], |words, scope| bare(words, |_| Ok(vec![Rule::AntiKing]), scope)),
        row("StrictXV", Grid, &[],
            |words, scope| bare(words, |_| Ok(vec![Rule::NegativeXv]), scope)),
        row("Diagonal", Grid, &[], global::diagonal),
        row("AntiConsecutive", Grid, &[ANTI_CONSECUTIVE],
            |words, scope| bare(words, global::anti_consecutive, scope)),
        row("StrictKropki", Grid, &[], |words, scope| bare(words, global::strict_kropki, scope)),
        row("DisjointSets", Grid, &[DISJOINT_SETS],
            |words, scope| bare(words, global::disjoint_sets, scope)),
        row("Windoku", Grid, &[], |words, scope| bare(words, global::windoku, scope)),
        row("AntiTaxicab", Grid, &[ANTI_TAXICAB],
            |words, scope| bare(words, global::anti_taxicab, scope)),
        row("GlobalEntropy", Grid, &[GLOBAL_ENTROPY],
            |words, scope| bare(words, global::entropy, scope)),
        row("GlobalMod", Grid, &[GLOBAL_MOD], |words, scope| bare(words, global::modulo, scope)),
        row("DutchFlatmates", Grid, &[DUTCH_FLATMATES],
            |words, scope| bare(words, global::dutch_flatmates, scope)),
        row("RegionSameValues", Grid, &[REGION_SAME_VALUES],
            |words, scope| bare(words, global::region_same_values, scope)),
        row("Doppelganger", Grid, &[DOPPELGANGER],
            |words, scope| bare(words, global::doppelganger, scope)),

        row("WhiteDot", Cells, &[],
            |words, scope| marks(words, |pair| Rule::Difference(pair, 1), scope)),
        row("BlackDot", Cells, &[],
            |words, scope| marks(words, |pair| Rule::Ratio(pair, 2), scope)),
        row("X", Cells, &[], |words, scope| marks(words, Rule::X, scope)),
        row("V", Cells, &[], |words, scope| marks(words, Rule::V, scope)),
        row("GreaterThan", Cells, &[],
            |words, scope| marks(words, |[high, low]| Rule::LessThan([low, high]), scope)),
        row("Thermo", Cells, &[], |words, scope| plain(words, Rule::Thermometer, scope)),
        row("Renban", Cells, &[], |words, scope| plain(words, Rule::Renban, scope)),
        row("Entropic", Cells, &[], |words, scope| plain(words, Rule::Entropic, scope)),
        row("Palindrome", Cells, &[], |words, scope| plain(words, Rule::Palindrome, scope)),
        row("Zipper", Cells, &[], |words, scope| plain(words, Rule::Zipper, scope)),
        row("Between", Cells, &[], |words, scope| plain(words, Rule::Between, scope)),
        row("DoubleArrow", Cells, &[], |words, scope| plain(words, Rule::DoubleArrow, scope)),
        row("Arrow", Cells, &[], lines::arrow),
        row("PillArrow", Cells, &[PILL_ARROW], lines::pill_arrow),
        row("Whisper", Cells, &[], lines::whisper),
        row("Lockout", Cells, &[LOCKOUT], lines::lockout),
        row("Modular", Cells, &[MODULAR], lines::modular),
        row("RegionSumLine", Cells, &[], lines::region_sum),
        row("SumLine", Cells, &[SUM_LINE, SUM_LOOP], lines::sum_line),
        row("ValueIndexing", Cells, &[VALUE_INDEXING], lines::value_indexing),

        row("Cage", Cells, &[CAGE], groups::cage),
        row("RellikCage", Cells, &[RELLIK_CAGE], groups::rellik_cage),
        row("EqualityCage", Cells, &[EQUALITY_CAGE], groups::equality_cage),
        row("Lunchbox", Cells, &[LUNCHBOX], groups::lunchbox),
        row("Quad", Cells, &[], groups::quad),
        row("LookAndSay", Cells, &[LOOK_AND_SAY], groups::look_and_say),
        row("CountingCircles", Cells, &[COUNTING_CIRCLES], groups::counting_circles),
        row("Indexing", Cells, &[], groups::indexing),

        row("LittleKiller", Outside, &[], outside::little_killer),
        row("Sandwich", Outside, &[], outside::sandwich),
        row("XSum", Outside, &[],
            |words, scope| at_both_ends(words, |edge, clue, _| Ok(vec![Rule::XSum(edge, clue.into())]), scope)),
        row("Skyscraper", Outside, &[],
            |words, scope| at_both_ends(words, |edge, clue, _| Ok(vec![Rule::Skyscraper(edge, clue.into())]), scope)),
        row("NumberedRoom", Outside, &[],
            |words, scope| at_both_ends(words, |edge, clue, _| Ok(vec![Rule::NumberedRoom(edge, clue.into())]), scope)),
        row("HiddenSkyscraper", Outside, &[HIDDEN_SKYSCRAPER],
            |words, scope| at_both_ends(words, outside::hidden_skyscraper, scope)),
        row("FullRank", Outside, &[FULL_RANK],
            |words, scope| at_both_ends(words, outside::full_rank, scope)),
        row("FullRankTies", Grid, &[RANK_TIES], outside::full_rank_ties),

        row("ChaosConstruction", Grid, &[], chaos::construction),
        row("ChaosCount", Cells, &[], chaos::count),
        row("ChaosArrow", Cells, &[], chaos::arrow),
    ]
};

pub(super) fn find(name: &str) -> Option<&'static Type> {
    TYPES.iter().find(|known| known.name == name)
}

/// The item, with its dot, from which this labelled rule was built. It is built again to be sure.
pub(super) fn item_of(rule: &Rule, puzzle: &Puzzle) -> Option<String> {
    let Rule::Labelled { label, lines, .. } = rule else {
        return None;
    };
    let (known, noun, parameter) = TYPES.iter().find_map(|known| {
        known
            .nouns
            .iter()
            .find_map(|&noun| match label.strip_prefix(noun)? {
                "" => Some((known, noun, None)),
                rest => Some((known, noun, Some(rest.strip_prefix(' ')?))),
            })
    })?;
    let mut arguments = Vec::from_iter(parameter.map(|word| word.replace(',', "_")));
    if known.reach == Reach::Outside {
        arguments = outside::arguments_at(lines.first()?, parameter?)?;
    } else {
        for (index, line) in lines.iter().enumerate() {
            if index > 0 && noun == noun::EQUAL_SUM {
                arguments.push("-".into());
            }
            for &cell in line {
                arguments.push(cell_name(cell, puzzle.board())?);
            }
        }
    }
    if noun == noun::SUM_LOOP {
        arguments.push(LOOP.into());
    }
    let rebuilt = (known.build)(&arguments, &mut Scope::of(puzzle)).ok()?;
    arguments.insert(0, format!(".{}", known.name));
    (rebuilt == std::slice::from_ref(rule)).then(|| arguments.join("~"))
}

pub(super) fn is_type(name: &str) -> bool {
    type_names().any(|known| known == name)
}

/// The known type that is most like this name, and how many letters must change to make it that.
pub(in crate::format) fn nearest_type(name: &str) -> (&'static str, usize) {
    let name = &name.as_bytes()[..name.len().min(COMPARED_BYTES)];
    let distances = type_names().map(|known| (known, edit_distance(name, known.as_bytes())));
    // A name that only goes on, such as Thermometer, is nearer than its length suggests.
    let is_stem = |known: &str| known.len() > "Sum".len() && name.starts_with(known.as_bytes());
    let key = |&(known, distance): &(&str, usize)| {
        if is_stem(known) {
            distance.min(2)
        } else {
            distance
        }
    };
    distances.min_by_key(key).unwrap_or_default()
}

fn type_names() -> impl Iterator<Item = &'static str> {
    let rules = TYPES.iter().map(|known| known.name);
    rules.chain(board::TYPES).chain(STRUCTURE)
}

/// Case does not count.
fn edit_distance(one: &[u8], other: &[u8]) -> usize {
    let mut above = Vec::from_iter(0..=other.len());
    for (row, letter) in one.iter().enumerate() {
        let mut current = vec![row + 1];
        for (column, wanted) in other.iter().enumerate() {
            let replaced = above[column] + usize::from(!letter.eq_ignore_ascii_case(wanted));
            current.push(replaced.min(above[column + 1] + 1).min(current[column] + 1));
        }
        above = current;
    }
    above[other.len()]
}
