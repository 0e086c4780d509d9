//! What a sentence of a setter says about rules. It is never understood, only held against the clues.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::LazyLock;

use super::{Cell, Figure, Puzzle, Rule, RuleKind};
use crate::names::is_in;

type Trait = fn(&Puzzle) -> bool;

/// As in "greater than sudoku".
const MAX_WORDS_IN_PHRASE: usize = 4;
/// So many letters show whether a word may start a phrase or a demand.
const OPENING_LETTERS: usize = 4;

// All words are in the singular.
const SUBJECTS: &str = "digit cell number value neighbour neighbor clue";
const DRAWN_THINGS: &str =
    "line dot circle square outside shaded diamond sign stripe area symbol marked";
/// One of these makes a sentence about a subject a demand.
const DEMANDS: &str = "must cannot never should differ different difference sum add total equal same \
    increase decrease repeat contain consecutive adjacent touch odd even prime greater less smaller \
    larger higher lower double ratio indicate show tell form identical twice multiple";
/// What the usual rules are told in, and the words that any sentence has.
const USUAL_WORDS: &str = "a all along also an and any appear apply are as at be block bold box boxe by \
    can cannot cell classic column complete contain different digit do doe each empty enter every \
    exactly fill for from grid has have if in indicated into is it its may more must never nine no nor normal not \
    number of on once one only or outlined place puzzle region regular repeat row rule same should so \
    standard such sudoku than that the them there these they this through to twice unique value which \
    with within without you";
/// With one of these, a sentence only allows something, gives an example, or tells of solving.
const ASIDES: [&str; 10] = [
    "because",
    "candidate",
    "e g",
    "may repeat",
    "can repeat",
    "not all",
    "necessarily",
    "for example",
    "for instance",
    "may or may not",
];
/// A rule of the whole grid that has one of these names holds only together with its twin.
const BOTH_DIAGONALS: [&str; 5] = [
    "sudokux",
    "xsudoku",
    "diagonals",
    "bothdiagonal",
    "eitherdiagonal",
];
/// The phrase for any sentence which says that all dots or the like are given, whichever they are.
const ALL_GIVEN: &str = "negativeconstraint";
const ALL_GIVEN_WORDS: &str = "given shown marked";
const WHOLE_GRID: [Rule; 9] = [
    Rule::RisingDiagonal,
    Rule::FallingDiagonal,
    Rule::AntiKnight,
    Rule::AntiKing,
    Rule::AntiTaxicab,
    Rule::DisjointGroups,
    Rule::Windoku,
    Rule::NonConsecutive,
    Rule::DutchFlatmates,
];
/// What is named that is no rule of the catalogue, and whether a puzzle has it.
const OTHER_VARIANTS: [(&str, Trait); 4] = [
    (
        "jigsaw squiggly nonomino irregularsudoku irregularregion",
        |puzzle| puzzle.irregular_regions().is_some() || puzzle.region_layer().is_some(),
    ),
    (
        "samurai butterfly sohei windmill gattai shogun sumo",
        |puzzle| !puzzle.board().corners().is_empty(),
    ),
    ("latin", |puzzle| puzzle.proper_regions().is_empty()),
    (
        "argyle toroidal girandola miracle asterisksudoku centerdot centredot",
        |puzzle| !puzzle.rules().is_empty(),
    ),
];

/// Each phrase without its spaces, which people put in at will, and the kinds that it may name.
static PHRASES: LazyLock<HashMap<String, Vec<&RuleKind>>> = LazyLock::new(|| {
    let mut phrases: HashMap<_, Vec<_>> = HashMap::new();
    for kind in RuleKind::all() {
        for phrase in kind.mentions() {
            phrases
                .entry(phrase.replace(' ', ""))
                .or_default()
                .push(kind);
        }
    }
    for name in OTHER_VARIANTS.iter().flat_map(|row| row.0.split(' ')) {
        phrases.entry(name.into()).or_default();
    }
    phrases
});

/// A text in which no word starts with one of these states no rule, and most titles are such.
static OPENINGS: LazyLock<BTreeSet<[u8; OPENING_LETTERS]>> = LazyLock::new(|| {
    let mentions = RuleKind::all().iter().flat_map(RuleKind::mentions);
    let words = mentions
        .chain([DEMANDS, ALL_GIVEN_WORDS])
        .flat_map(|list| list.split(' '));
    let phrases = PHRASES.keys().map(String::as_str);
    words
        .chain(phrases)
        .flat_map(|word| [opening(word), opening(format!("{word}s"))])
        .collect()
});

pub(crate) struct Sentence {
    words: Vec<String>,
    /// Keys of [`PHRASES`].
    phrases: Vec<&'static str>,
}

/// What a puzzle's clues are called, and all other words by which they may be spoken of.
pub(crate) struct Vocabulary<'a> {
    puzzle: &'a Puzzle,
    kinds: HashSet<&'static RuleKind>,
    words: HashSet<String>,
    /// The words of each sentence that we would write for it.
    sentences: HashSet<Vec<String>>,
}

pub(crate) fn sentences(text: &str) -> impl Iterator<Item = &str> {
    let parts = text.lines().flat_map(|line| line.split_inclusive(". "));
    let parts = parts.flat_map(|part| part.split_inclusive(['!', '?']));
    parts.map(str::trim).filter(|part| !part.is_empty())
}

/// Whether some puzzle could lack a rule that the text states.
pub(crate) fn may_state_rule(text: &str) -> bool {
    let mut words = text.as_bytes().split(|byte| !byte.is_ascii_alphabetic());
    let is_telling = |sentence: Sentence| !sentence.phrases.is_empty() || sentence.is_demand();
    words.any(|word| word.len() > 1 && OPENINGS.contains(&opening(word)))
        && sentences(text).map(Sentence::new).any(is_telling)
}

fn opening(word: impl AsRef<[u8]>) -> [u8; OPENING_LETTERS] {
    std::array::from_fn(|at| word.as_ref().get(at).map_or(0, u8::to_ascii_lowercase))
}

/// The first rule that the text names, with that name.
pub(crate) fn named_kind(text: &str) -> Option<(&'static str, &'static RuleKind)> {
    let mut phrases = sentences(text).flat_map(|sentence| Sentence::new(sentence).phrases);
    let (phrase, kind) = phrases.find_map(|phrase| Some((phrase, *PHRASES[phrase].first()?)))?;
    let name = kind
        .mentions()
        .find(|name| name.replace(' ', "") == phrase)?;
    Some((name, kind))
}

impl Sentence {
    pub(crate) fn new(text: &str) -> Self {
        let words = words_of(text);
        let mut phrases = Vec::new();
        let mut rest = &words[..];
        while !rest.is_empty() {
            let mut lengths = (1..=rest.len().min(MAX_WORDS_IN_PHRASE)).rev();
            let found = lengths.find_map(|length| Some((phrase_in(&rest[..length])?, length)));
            let before = words[..words.len() - rest.len()].last();
            rest = &rest[found.map_or(1, |(_, length)| length)..];
            // A diagonal symmetry is no rule, and neither is a sudoku's X-wing.
            let is_other = |next: &String| next.starts_with("symmetr") || next == "wing";
            phrases.extend(
                found
                    .filter(|_| !rest.first().into_iter().chain(before).any(is_other))
                    .map(|own| own.0),
            );
        }
        let mut sentence = Self { words, phrases };
        let lists_all = sentence.has("all every") && sentence.has(ALL_GIVEN_WORDS);
        if lists_all && sentence.has("dot x v xv") && !sentence.is_aside() {
            sentence.phrases = vec![ALL_GIVEN];
        }
        sentence
    }

    /// Whether it names a rule that the puzzle lacks, or demands something of none of its clues.
    pub(crate) fn is_unread(&self, own: &Vocabulary<'_>) -> bool {
        if own.sentences.contains(&self.words) {
            return false;
        }
        if !self.phrases.is_empty() {
            return !self.phrases.iter().all(|phrase| own.has_named(phrase));
        }
        let is_own = |word: &String| own.words.contains(word);
        let is_about_drawing = self.has(DRAWN_THINGS);
        let is_telling = |word: &&String| !is_about_drawing || is_in(word, DRAWN_THINGS);
        self.is_demand() && !self.unusual_words().filter(is_telling).any(is_own)
    }

    /// For each rule of the whole grid that it names and the puzzle lacks, what that may mean. At
    /// least one of each list must hold.
    pub(crate) fn whole_grid_rules(&self, own: &Vocabulary<'_>) -> Vec<Vec<Rule>> {
        let mut lists = Vec::new();
        for &phrase in self.phrases.iter().filter(|phrase| !own.has_named(phrase)) {
            let mut named = Vec::from(WHOLE_GRID);
            named.retain(|rule| phrase != ALL_GIVEN && PHRASES[phrase].contains(&rule.kind()));
            if BOTH_DIAGONALS.contains(&phrase) {
                lists.extend(named.into_iter().map(|rule| vec![rule]));
            } else if !named.is_empty() {
                lists.push(named);
            }
        }
        lists
    }

    fn is_demand(&self) -> bool {
        let names_cell = || {
            self.words
                .iter()
                .any(|word| Cell::numbers_in(word).is_some())
        };
        (self.has(SUBJECTS) || self.has(DRAWN_THINGS) || names_cell())
            && self.has(DEMANDS)
            && self.unusual_words().next().is_some()
            && !self.is_aside()
    }

    fn is_aside(&self) -> bool {
        let text = format!(" {} ", self.words.join(" "));
        ASIDES
            .iter()
            .any(|aside| text.contains(&format!(" {aside} ")))
    }

    fn has(&self, list: &str) -> bool {
        self.words.iter().any(|word| is_in(word, list))
    }

    fn unusual_words(&self) -> impl Iterator<Item = &String> {
        let is_unusual = |word: &&String| {
            word.len() > 1 && word.starts_with(char::is_alphabetic) && !is_in(word, USUAL_WORDS)
        };
        self.words.iter().filter(is_unusual)
    }
}

impl<'a> Vocabulary<'a> {
    pub(crate) fn of(puzzle: &'a Puzzle) -> Self {
        let (mut kinds, mut words) = (HashSet::new(), HashSet::new());
        let mut own_sentences = HashSet::new();
        let mut waiting = Vec::from_iter(puzzle.rules());
        while let Some(rule) = waiting.pop() {
            waiting.extend(rule.inner());
            if let Rule::Labelled { label, .. } = rule {
                let named = Sentence::new(label);
                kinds.extend(named.phrases.iter().flat_map(|&phrase| &PHRASES[phrase]));
                words.extend(named.words);
            } else if kinds.insert(rule.kind()) {
                let text = rule.sentence(puzzle.board());
                own_sentences.extend(sentences(&text).map(words_of));
                words.extend(words_of(&text));
                words.extend(rule.kind().mentions().flat_map(words_of));
                words.extend(words_of(looks(&rule.form().figure)));
            }
        }
        Self {
            puzzle,
            kinds,
            words,
            sentences: own_sentences,
        }
    }

    fn has_named(&self, phrase: &str) -> bool {
        if let Some((_, has)) = OTHER_VARIANTS.iter().find(|row| is_in(phrase, row.0)) {
            return has(self.puzzle);
        }
        let present = PHRASES[phrase]
            .iter()
            .filter(|kind| self.kinds.contains(*kind));
        let weight = |kind: &&RuleKind| match BOTH_DIAGONALS.contains(&phrase) && kind.is_bare() {
            true => 1,
            false => 2,
        };
        present.map(weight).sum::<usize>() >= 2
    }
}

/// How setters describe such a drawing, where its rule's sentence may not.
fn looks(figure: &Figure<'_>) -> &'static str {
    match figure {
        Figure::Diagonal(_) => "line marked",
        Figure::Disc | Figure::Corner(_) | Figure::Rings => "circle shaded",
        Figure::Square | Figure::Shade(_) | Figure::Windows | Figure::Clones(..) => {
            "square shaded area marked grey gray"
        }
        Figure::Inward | Figure::Outward | Figure::Less => "shaded sign symbol",
        Figure::WhiteDot(_) | Figure::BlackDot(_) => "dot circle symbol",
        Figure::Letter(_) | Figure::Number(_) => "symbol marked",
        Figure::Arrow(..) | Figure::Bulb | Figure::DottedBulb | Figure::Circles(_) => "line circle",
        Figure::Line(_) | Figure::Loop(_) | Figure::Diamonds(_) => "line stripe",
        Figure::Outside(..) | Figure::Pointer(..) => "outside",
        Figure::None => "",
        _ => "area marked",
    }
}

/// The phrase that these words are, also with "sudoku" joined to it.
fn phrase_in(words: &[String]) -> Option<&'static str> {
    let joined = words.concat();
    let stem = joined.strip_suffix("sudoku").filter(|_| words.len() == 1);
    let known = |phrase: &str| Some(&PHRASES.get_key_value(phrase)?.0[..]);
    known(&joined).or_else(|| known(stem?))
}

/// In lower case and in the singular, but for diagonals, of which it matters how many there are.
fn words_of(text: &str) -> Vec<String> {
    let lower = text.to_lowercase();
    let words = lower.split(|c: char| !c.is_alphanumeric());
    let singular = |word: &str| match word.strip_suffix('s') {
        Some(stem) if !stem.ends_with('s') && word != "diagonals" && !is_in(word, USUAL_WORDS) => {
            stem.to_owned()
        }
        _ => word.to_owned(),
    };
    words
        .map(singular)
        .filter(|word| !word.is_empty())
        .collect()
}
