//! Notices where a puzzle may not be the one that the input means.
//!
//! No list of layouts is ever complete, but a misread puzzle is hardly ever unique. So a suspicion
//! becomes an [unread part](crate::Puzzle::unread_parts).

use crate::error::{Advice, Error, Result};
use crate::format::read::item::Remark;
use crate::format::read::options::Options;
use crate::format::read::thresholds::{GIVENS_PER_ROW_FOR_DOUBT, LARGEST_FIGURE};
use crate::format::text::Place;
use crate::format::{Entry, Note, NoteKind, Symbols};
use crate::puzzle::{Topic, named_kind};

/// From this side on, a grid with no given above 9 may be overlapping 9x9s. This one is a butterfly.
const SMALLEST_OVERLAP: usize = 12;

/// Accounts for all that was said of a puzzle. A link or the like `is_whole`, and says what its board is.
pub(super) fn guarded(
    result: Result<Entry>,
    remarks: &[Remark],
    is_whole: bool,
    options: &Options,
) -> Result<Entry> {
    let texts = Vec::from_iter(remarks.iter().map(|remark| &remark.text[..]));
    let mut entry = match result {
        Err(error) if !is_whole => return Err(with_what_it_seems(error, &texts.join("\n"))),
        other => other?,
    };
    let start = Place::of_line(entry.line);
    // Some formats hold only square grids, and take no notice of the board that the user gave.
    if let Some(stated) = options
        .grids
        .as_ref()
        .filter(|&own| own != entry.puzzle.board())
    {
        return Err(start.error(format!(
            "this is a {}, and not the {stated}",
            entry.puzzle.board()
        )));
    }
    // Only now is it known that no regions replace the boxes.
    let is_clash = |note: &&Note| note.kind() == NoteKind::Boxes && note.advice().is_some();
    if let Some(note) = entry.typed_notes().iter().find(is_clash) {
        if !options.ignores_unknown_rules {
            return Err(start.error(note).advising(note.advice()));
        }
    }
    entry.puzzle.find_unread(&texts);
    if !is_whole {
        check_low_givens(&mut entry, options);
    }
    if entry.puzzle.about.get(Topic::Unread).is_some() {
        note_unread(&mut entry, options);
    }
    Ok(entry)
}

/// Shows how to write the rule that the text names, if it names one.
pub(crate) fn with_what_it_seems(mut error: Error, text: &str) -> Error {
    if let (
        Error::Parse {
            message,
            advice: None,
            ..
        }
        | Error::Invalid(message),
        Some((name, kind)),
    ) = (&mut error, named_kind(text))
    {
        let example = kind.example();
        *message +=
            &format!("; the input speaks of {name:?}, which our notation writes as `{example}`");
    }
    error
}

fn note_unread(entry: &mut Entry, options: &Options) {
    let parts = Vec::from_iter(entry.puzzle.unread_parts().into_iter().map(String::from));
    // A comment that is read by now must not count when a setter takes its clue away.
    entry.puzzle.about.set(Topic::Unread, parts.join("\n"));
    if options.ignores_unknown_rules {
        entry.puzzle.ignore_unread_parts();
        for part in parts {
            entry.note(NoteKind::LeftOut, format!("going on without {part}"));
        }
    } else if let Some(part) = parts.first() {
        entry.note(
            NoteKind::Suspicion,
            format!("a rule may be missing: {part}"),
        );
    }
}

fn check_low_givens(entry: &mut Entry, options: &Options) {
    let size = entry.puzzle.board().size();
    if size < SMALLEST_OVERLAP
        || options.stated_shape().is_some()
        || entry.symbols != Symbols::NUMBERS && options.symbols.is_some()
    {
        return;
    }
    let count = entry.puzzle.givens().filled().count();
    let highest = entry.puzzle.givens().filled().map(|(_, digit)| digit).max();
    match highest.map(usize::from) {
        Some(1) if count > LARGEST_FIGURE => {
            entry
                .puzzle
                .add_unread("givens that are all 1, as one-hot bits are");
        }
        Some(..=LARGEST_FIGURE) => {
            let is_telling = count >= GIVENS_PER_ROW_FOR_DOUBT * size;
            if is_telling || size == SMALLEST_OVERLAP {
                let text = format!(
                    "no given of this {size}x{size} is above 9, so it may be overlapping 9x9 grids"
                );
                let advice = Advice::Grids((size == SMALLEST_OVERLAP).then_some("butterfly"));
                entry.add_note(Note::new(NoteKind::Suspicion, text).advising(advice));
            }
            if is_telling {
                entry.puzzle.add_unread(match size {
                    SMALLEST_OVERLAP => {
                        "givens that fit overlapping grids, as in --grids butterfly"
                    }
                    _ => "givens that fit overlapping grids, whose places --grids gives",
                });
            }
        }
        _ => {}
    }
}
