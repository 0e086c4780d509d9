//! What the name of a key, a column, an element or a variant says. JSON, CSV and XML share
//! this one classifier, so that none of them passes over a rule that another would notice.

pub(super) use crate::names::is_in;
use crate::puzzle::Rule;

/// What people call the puzzle, most telling first.
const PUZZLE_NAMES: [&str; 11] = [
    "puzzle", "quiz", "quizze", "question", "mission", "problem", "given", "grid", "board",
    "sudoku", "initial",
];

/// These outrank `board` and `grid`, which beside them hold a player's progress.
const START_WORDS: &str = "initial original start starting given clue";
const GRID_WORDS: &str = "board grid puzzle state cell value digit";
const STATE_WORDS: &str = "state progress current player user saved save note entry entrie move \
    history undo redo guess guesse working pencil selected selection attempt";
const HARMLESS_WORDS: &str = "title id name author source date rating difficulty stat statistic \
    histogram count score time timing per clash redundant reason message comment hint step \
    technique url license copyright";
const RULE_WORDS: &str = "thermo thermometer arrow line constraint diagonal diag knight king \
    antiknight antiking kropki dot xv sandwich sandwiche whisper renban palindrome windoku hyper \
    consecutive nonconsecutive disjoint inequality inequalitie even odd parity skyscraper \
    quadruple clone killer jigsaw cage region zone extraregion anti argyle asterisk comparison \
    greater futoshiki unequal kenken calcudoku mathdoku samurai toroidal operator nabner lockout \
    zipper entropic modular view visual";
const OTHER_VARIANT_WORDS: &str = "x sudokux xsudoku irregular squiggly nonomino sum latin \
    latinsquare butterfly sohei windmill gattai shogun sumo miracle kingmove";
pub(super) const KENKEN_WORDS: &str = "kenken calcudoku mathdoku";
pub(super) const JIGSAW_WORDS: &str = "jigsaw irregular squiggly nonomino region";
/// These may stand beside a rule's name in that of a switch, as in `is_diagonal`. Like all
/// words here, they lack a final `s`.
const SWITCH_WORDS: &str = "i ha use with sudoku rule extra group move";
const ON_WORDS: &str = "true t yes y on 1";
const PLAIN_VARIANT_WORDS: &str = "classic standard normal regular plain vanilla default basic \
    traditional sudoku mini easy medium hard expert";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Name {
    /// With its rank, the most telling first.
    Puzzle(usize),
    Solution,
    State,
    Harmless,
    Regions,
    /// Regions, if the value looks like them.
    Layout,
    Cages,
    CageSums,
    Zones,
    Variant,
    Rule,
    /// Which cells of a board in play are given.
    Mask,
    Unknown,
}

impl Name {
    pub(crate) fn is_rule(self) -> bool {
        matches!(self, Self::Regions | Self::Cages | Self::Zones | Self::Rule)
    }
}

pub(super) fn name_of(key: &str) -> Name {
    if let Some(rank) = puzzle_name_rank(key) {
        let is_start = has_any(&words_of(key), START_WORDS);
        let rank = if is_start {
            rank.min(start_rank())
        } else {
            rank
        };
        // Doubling leaves a rank free, just after `given`, for names such as `start_grid`.
        return Name::Puzzle(2 * rank);
    }
    let words = words_of(key);
    match words.concat().as_str() {
        "region" | "regionmap" | "regionid" | "regiongrid" | "jigsaw" | "jigsawregion" => {
            return Name::Regions;
        }
        "boxe" | "block" | "area" | "group" | "shape" | "layout" => return Name::Layout,
        "cage" | "killercage" | "killer" | "cagemap" | "cageid" | "cagegrid" => return Name::Cages,
        "sum" | "cagesum" | "total" | "cagetotal" | "target" => return Name::CageSums,
        "zone" => return Name::Zones,
        "fixed" | "locked" | "mask" | "editable" | "readonly" | "isgiven" | "isfixed" => {
            return Name::Mask;
        }
        "cageborder" | "line" => return Name::Unknown,
        _ => {}
    }
    let is_start = words.split_first().is_some_and(|(first, rest)| {
        is_in(first, START_WORDS) && rest.iter().all(|word| is_in(word, GRID_WORDS))
    });
    if is_start {
        Name::Puzzle(2 * start_rank() + 1)
    } else if is_solution_name(key) && !has_any(&words, "unsolved per") {
        Name::Solution
    } else if !switch_words(words.clone()).is_empty() {
        Name::Rule
    } else if has_any(&words, STATE_WORDS) {
        Name::State
    } else if has_any(&words, "variant type kind rule ruleset mode") {
        Name::Variant
    } else if has_any(&words, HARMLESS_WORDS) || has_any(&words, "show color colour num width") {
        Name::Harmless
    } else if has_any(&words, RULE_WORDS) {
        Name::Rule
    } else {
        Name::Unknown
    }
}

/// The rank of a column or key whose name means "puzzle", in the singular or the plural.
pub(super) fn puzzle_name_rank(name: &str) -> Option<usize> {
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let singular = name.strip_suffix(['s', 'S']).unwrap_or(name);
    PUZZLE_NAMES
        .iter()
        .position(|known| singular.eq_ignore_ascii_case(known))
}

fn is_solution_name(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["solution", "solved", "answer", "ideal", "expected"]
        .iter()
        .any(|known| name.starts_with(known) || name.ends_with(known))
}

/// The variants that a setting with a short value names, as `antiknight=true` and
/// `variant=diagonal` do.
pub(crate) fn rules_turned_on(name: &str, value: &str) -> Vec<String> {
    match name_of(name) {
        Name::Variant => variant_words(value, false),
        _ if is_in(&value.to_ascii_lowercase(), ON_WORDS) => switch_words(words_of(name)),
        _ => Vec::new(),
    }
}

/// The words of a name such as `is_diagonal` or `knight_move`, if they name nothing but rules.
fn switch_words(mut words: Vec<String>) -> Vec<String> {
    words.retain(|word| !is_in(word, SWITCH_WORDS));
    let joined = words.concat();
    let is_switch = is_in(&joined, RULE_WORDS) || words.iter().all(|word| is_in(word, RULE_WORDS));
    words.retain(|_| is_switch && !is_in(&joined, "line dot view visual"));
    words
}

fn is_known(word: &str) -> bool {
    is_in(word, RULE_WORDS) || is_in(word, OTHER_VARIANT_WORDS)
}

fn start_rank() -> usize {
    puzzle_name_rank("given").unwrap_or_default()
}

/// The rule that a true switch turns on, where that is beyond doubt.
pub(super) fn switched_rule(key: &str) -> Option<Rule> {
    match switch_words(words_of(key)).concat().as_str() {
        "antiknight" | "knight" => Some(Rule::AntiKnight),
        "antiking" | "king" => Some(Rule::AntiKing),
        "nonconsecutive" => Some(Rule::NonConsecutive),
        _ => None,
    }
}

/// The words of `label` that name variants. Under the key `variant`, any unfamiliar word does.
pub(super) fn variants_in(key: &str, label: &str) -> Vec<String> {
    variant_words(label, words_of(key) == ["variant"])
}

pub(crate) fn is_prose(text: &str) -> bool {
    text.split(' ').nth(3).is_some()
}

fn variant_words(label: &str, is_strict: bool) -> Vec<String> {
    let mut variants = Vec::new();
    for word in words_of(label) {
        let stem = word.strip_suffix("sudoku").unwrap_or(&word);
        let is_size = stem == "x" && label.contains(|c: char| c.is_ascii_digit());
        let is_common = is_prose(label) && is_in(stem, "region line even x view visual");
        let is_unfamiliar = is_strict && !is_in(&word, PLAIN_VARIANT_WORDS);
        if !is_size && !is_common && (is_known(stem) || is_unfamiliar) {
            variants.push(stem.to_owned());
        }
    }
    variants
}

/// The words of `camelCase` or `snake_case`, in lower case and without a final `s`.
fn words_of(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut follows_lower = false;
    for character in name.chars() {
        if !character.is_alphabetic() || follows_lower && character.is_uppercase() {
            spaced.push(' ');
        }
        if character.is_alphabetic() {
            spaced.push(character.to_ascii_lowercase());
        }
        follows_lower = character.is_lowercase();
    }
    let singular = |word: &str| match word.strip_suffix('s') {
        Some(stem) if !stem.ends_with('s') => stem.to_owned(),
        _ => word.to_owned(),
    };
    spaced.split_whitespace().map(singular).collect()
}

fn has_any(words: &[String], list: &str) -> bool {
    words.iter().any(|word| is_in(word, list))
}
