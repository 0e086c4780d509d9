//! All the steps of an explanation in one picture. Each piece is drawn once, and says in which
//! frames it shows, so the size follows what the steps change and not the size of the board.

use std::collections::{BTreeMap, BTreeSet};

use super::svg::Plane;
use super::view::{Content, View};
use crate::deduce::Position;
use crate::puzzle::{Cell, Step};

impl View<'_> {
    /// A picture with a frame for each of these steps from the puzzle's start, as
    /// [`Self::with_step`] shows it, and a last frame for the board after them.
    ///
    /// It shows frame 0. A part that changes is a `g` element whose `data-frames` lists the frames
    /// at which it comes and goes in turn, with `display="none"` if it is not in frame 0.
    pub fn to_svg_frames(&self, steps: &[Step]) -> String {
        let puzzle = self.puzzle;
        let plain = View::new(puzzle).with_symbols(self.symbols);
        let mut position = Position::new(puzzle);
        let rest = Step {
            technique: String::new(),
            text: String::new(),
            facts: Vec::new(),
            places: Vec::new(),
            removes: Vec::new(),
        };
        let unmarked = plain.clone().with_step(&position, &rest).decoration();
        let (mut scenery, mut digits) = (Film::default(), Film::default());
        let mut ruling = String::new();
        // Each cell that may yet change, with what it shows unless that has signs.
        let mut open: Vec<(usize, Cell, Option<Content>)> = Vec::new();
        open.extend(
            (0..)
                .zip(puzzle.board().cells())
                .map(|(index, cell)| (index, cell, None)),
        );

        for (frame, step) in steps.iter().chain([&rest]).enumerate() {
            let view = plain.clone().with_step(&position, step);
            // Only the walls of regions that are to be found ever move.
            if frame == 0 || puzzle.region_layer().is_some() {
                ruling = view.ruling(&unmarked);
            }
            for (index, plane) in view
                .scenery(&view.decoration(), &ruling)
                .into_iter()
                .enumerate()
            {
                scenery.show(index, plane, frame);
            }
            let signed = view
                .in_facts
                .iter()
                .chain(step.places())
                .chain(step.removes());
            let signed = BTreeSet::from_iter(signed.map(|&(cell, _)| cell));
            open.retain_mut(|(index, cell, shown)| {
                let content = Some(view.content(*cell)).filter(|_| !signed.contains(cell));
                if content.is_none() || content != *shown {
                    digits.show(*index, view.cell_plane(*cell, &unmarked), frame);
                    *shown = content;
                }
                position.digit(*cell).is_none()
            });
            position.apply(step);
        }
        plain.document(&(scenery.markup() + &digits.markup()), &unmarked)
    }
}

/// For each plane, its pieces with the frames at which they come and go.
#[derive(Default)]
struct Film(BTreeMap<usize, BTreeMap<String, Vec<usize>>>);

impl Film {
    /// From this frame on, the plane at this depth has these pieces and no others.
    fn show(&mut self, depth: usize, plane: Plane, frame: usize) {
        let known = self.0.entry(depth).or_default();
        let mut wanted = BTreeSet::from_iter(plane.into_iter().filter(|piece| !piece.is_empty()));
        for (piece, changes) in known.iter_mut() {
            let is_shown = changes.len() % 2 == 1;
            if wanted.remove(piece) != is_shown {
                changes.push(frame);
            }
        }
        known.extend(wanted.into_iter().map(|piece| (piece, vec![frame])));
    }

    fn markup(&self) -> String {
        let mut markup = String::new();
        for (piece, changes) in self.0.values().flatten() {
            if changes[..] == [0] {
                markup += piece;
                continue;
            }
            let frames = Vec::from_iter(changes.iter().map(usize::to_string)).join(" ");
            let hidden = if changes[0] > 0 {
                " display=\"none\""
            } else {
                ""
            };
            markup += &format!("<g data-frames=\"{frames}\"{hidden}>{piece}</g>");
        }
        markup
    }
}
