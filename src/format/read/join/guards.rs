//! Suspects that a puzzle is not the one that the input means.
//!
//! No list of layouts is ever complete, but a misread puzzle is hardly ever unique. So a suspicion
//! is a note, and a [doubt](Entry::doubt) that counts only if the puzzle is not unique.

use crate::error::{Advice, Result};
use crate::format::read::item::{Remark, Topic};
use crate::format::read::names::is_applied;
use crate::format::read::options::Options;
use crate::format::read::thresholds::{GIVENS_PER_ROW_FOR_DOUBT, LARGEST_FIGURE};
use crate::format::text::Place;
use crate::format::{Entry, Note, NoteKind, Symbols};
use crate::names::listed;

/// From this side on, a grid with no given above 9 may be overlapping 9x9s. This one is a butterfly.
const SMALLEST_OVERLAP: usize = 12;

pub(super) fn heed(remark: &Remark, entry: &mut Entry, options: &Options) {
    let what = match &remark.topic {
        Topic::RulesText => "a text of rules, which is not interpreted".into(),
        Topic::EarlierRules(kinds) => {
            let rules = entry.puzzle.rules();
            if kinds
                .iter()
                .all(|&kind| rules.iter().any(|rule| rule.kind() == kind))
            {
                return;
            }
            "rules that are applied only to the first grid after it".into()
        }
        Topic::Signs => "signs or dots, as in futoshiki or Kropki, which are not read".into(),
        Topic::Variants(words) => {
            let mut missing: Vec<_> = words.iter().collect();
            missing.retain(|word| !is_applied(word, &entry.puzzle));
            if missing.is_empty() {
                return;
            }
            let names = listed(missing.iter().map(|word| format!("{word:?}")), "and");
            format!("the variant {names} in it, whose rules are not applied")
        }
    };
    let note = Note::new(
        NoteKind::Suspicion,
        format!("line {} has {what}", remark.place.line),
    );
    if entry.typed_notes().contains(&note) {
        return;
    }
    entry.add_note(note);
    if !options.ignores_unknown_rules {
        let message = format!("the puzzle is not unique as it was read, and this line has {what}");
        entry.add_doubt(
            remark
                .place
                .error(message)
                .advising(Advice::IgnoreUnknownRules),
        );
    }
}

/// Some formats hold only square grids, and take no notice of the board that the user gave.
pub(super) fn on_stated_board(result: Result<Entry>, options: &Options) -> Result<Entry> {
    match (&result, &options.grids) {
        (Ok(entry), Some(stated)) if entry.puzzle.board() != stated => {
            let message = format!("this is a {}, and not the {stated}", entry.puzzle.board());
            Err(Place::of_line(entry.line).error(message))
        }
        _ => result,
    }
}

pub(super) fn check_low_givens(entry: &mut Entry, options: &Options) {
    let size = entry.puzzle.board().size();
    if size < SMALLEST_OVERLAP
        || options.stated_shape().is_some()
        || entry.symbols != Symbols::NUMBERS && options.symbols.is_some()
    {
        return;
    }
    let givens = || entry.puzzle.givens().filled().map(|(_, digit)| digit);
    let (text, advice) = match givens().max().map(usize::from) {
        Some(1) if givens().count() > LARGEST_FIGURE => (
            "every given is 1, so these may be one-hot bits, which are not read".into(),
            None,
        ),
        Some(..=LARGEST_FIGURE) => (
            format!(
                "no given of this {size}x{size} is above 9, so it may be overlapping 9x9 grids"
            ),
            Some(Advice::Grids(
                (size == SMALLEST_OVERLAP).then_some("butterfly"),
            )),
        ),
        _ => return,
    };
    let is_telling = givens().count() >= GIVENS_PER_ROW_FOR_DOUBT * size || advice.is_none();
    if is_telling && !options.ignores_unknown_rules {
        let message = format!("the puzzle is not unique as it was read, and {text}");
        entry.add_doubt(Place::of_line(entry.line).error(message).advising(advice));
    }
    if is_telling || size == SMALLEST_OVERLAP {
        entry.add_note(Note::new(NoteKind::Suspicion, text).advising(advice));
    }
}
