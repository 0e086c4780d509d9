//! Applies the statements of our notation: those that stand with a puzzle, and those that the user
//! adds to every one.

use crate::error::Result;
use crate::format::iss::add_items;
use crate::format::notation::{Statement, build, parse_line, split};
use crate::format::read::item::{Paragraph, Remark};
use crate::format::read::options::Options;
use crate::format::text::Place;
use crate::format::{Entry, NoteKind};
use crate::names::quoted;
use crate::puzzle::{Puzzle, may_state_rule};

/// There must be at least one statement.
pub(super) fn apply(
    stated: &Paragraph,
    givens: Option<Result<Entry>>,
    options: &Options,
) -> Result<Entry> {
    let line = stated.statements[0].0.line;
    let givens = givens.transpose()?;
    let base = givens.as_ref().map(|entry| entry.puzzle.clone());
    let puzzle = build(
        &stated.statements,
        base,
        options.shape,
        options.ignores_unknown_rules,
    )?;
    let mut entry = match givens {
        Some(mut entry) => {
            entry.puzzle = puzzle;
            entry.line = entry.line.min(line);
            entry
        }
        None => Entry::new(puzzle, line),
    };
    for (_, statement) in &stated.statements {
        match statement {
            Statement::Unknown(word) => {
                let note = format!("going on without the unknown rule {}", quoted(word));
                entry.note(NoteKind::LeftOut, note);
            }
            Statement::Boxes(_) | Statement::Region(_) | Statement::RegionLabels(_) => {
                entry.drop_notes(NoteKind::Boxes);
            }
            _ => {}
        }
    }
    Ok(entry)
}

/// Rules above a grid may be meant for the grids after it too, unless they have a board of their own.
pub(super) fn remark_for_later_grids(stated: &Paragraph) -> Option<Remark> {
    let &(place, _) = stated.statements.first().filter(|_| !stated.has_board)?;
    let mut remark = None;
    for (_, statement) in &stated.statements {
        let Statement::Rule(meanings, _) = statement else {
            continue;
        };
        let name = meanings[0].kind.name();
        let text = format!(
            "{name}, which line {} states for an earlier grid",
            place.line
        );
        // As a sentence, it does not count against a puzzle that has the rule.
        let own = match may_state_rule(name) {
            true => Remark { place, text },
            false => Remark::of_thing(place, &text),
        };
        remark = Remark::joined(remark, Some(own));
    }
    remark
}

/// The empty grid, for cages or regions in another layout that need to know its size.
pub(super) fn board_alone(stated: &Paragraph, options: &Options) -> Result<Entry> {
    let mut alone = Paragraph::default();
    for (place, statement) in &stated.statements {
        if statement.is_board() || matches!(statement, Statement::Values(..) | Statement::Grids(_))
        {
            alone.push(*place, statement.clone());
        }
    }
    apply(&alone, None, options)
}

/// `text` has statements, items of ISS's notation, or both.
pub(super) fn add_rules(puzzle: &mut Puzzle, text: &str) -> Result<()> {
    let (mut statements, mut items) = (Vec::new(), String::new());
    let mut is_in_items = false;
    for (number, line) in (1..).zip(text.lines()) {
        let mut written = 0;
        for part in split(line) {
            let start = part.as_ptr().addr() - line.as_ptr().addr();
            // An item may go on in the next line.
            let goes_on = is_in_items && line[..start].trim().is_empty() && part.contains('~');
            is_in_items = part.starts_with('.') || goes_on;
            if is_in_items {
                // The spaces keep the columns of errors true.
                items += &format!("{:1$}{part}", "", start - written);
                written = start + part.len();
            } else {
                statements
                    .extend(parse_line(part, part, Place::of_line(number).after(&line[..start])).0);
            }
        }
        items.push('\n');
    }
    if !statements.is_empty() {
        *puzzle = build(&statements, Some(puzzle.clone()), None, false)?;
    }
    add_items(puzzle, &items)
}
