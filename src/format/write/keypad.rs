//! Draws a cell's candidates, each on its own spot as on a keypad, and as large as they fit.
//! Lengths are in cells.

use super::canvas::{Canvas, FIGURE_WIDTH, centre_on};
use super::decorate::Layers;
use super::palette::{ALERT, CANDIDATE, FACT, INK, PAPER, PLACED, SOLVED};
use super::view::View;
use crate::puzzle::{Cell, DigitSet};

/// The side of the square that holds the candidates.
const SIDE: f64 = 0.9;
const SIDE_IN_CAGE: f64 = 0.8;
/// What a cage's sum takes from the top of that square.
const ROOM_FOR_SUM: f64 = 0.17;
/// As a share of that side.
const MAX_FONT_SIZE: f64 = 0.335;
/// A figure is lower than its font size, so rows can be closer than that.
const FONT_SIZE_PER_ROW: f64 = 1.17;
/// The share of a spot's width that plain text may take. Text with a sign has a patch to itself.
const FILL: f64 = 0.8;
/// On a wider keypad a digit that is placed would be lost, so it has the cell to itself.
const MAX_COLUMNS_AROUND_PLACED: usize = 3;
const PLACED_SIZE: f64 = 0.42;

impl View<'_> {
    /// The markup of each candidate.
    pub(super) fn keypad(&self, cell: Cell, allowed: DigitSet, layers: &Layers) -> Vec<String> {
        let board = self.puzzle.board();
        let size = board.size_at(cell);
        let columns = (size - 1).isqrt() + 1;
        let rows = size.div_ceil(columns);
        let side = if layers.is_caged(cell) {
            SIDE_IN_CAGE
        } else {
            SIDE
        };
        let taken = if layers.has_corner_label(cell) {
            ROOM_FOR_SUM
        } else {
            0.0
        };
        let (width, height) = (side / columns as f64, (side - taken) / rows as f64);
        let font_size = (FONT_SIZE_PER_ROW * height).min(MAX_FONT_SIZE * side);
        let (x, y) = centre_on(board, cell);
        let (left, top) = (x - side / 2.0, y - side / 2.0 + taken);

        let placed = allowed.iter().find(|&digit| self.sign(cell, digit) == "=");
        if let Some(digit) = placed.filter(|_| columns > MAX_COLUMNS_AROUND_PLACED) {
            return vec![Canvas::of(|canvas| {
                canvas.rectangle((left, y - PLACED_SIZE / 2.0), (side, PLACED_SIZE), PLACED);
                canvas.text(
                    (x, y),
                    PLACED_SIZE,
                    PAPER,
                    format!("={}", self.symbol(digit)),
                );
            })];
        }
        let draw = |digit: u16, canvas: &mut Canvas| {
            let slot = usize::from(digit) - 1;
            let x = left + width * (slot % columns) as f64;
            let y = top + height * (slot / columns) as f64;
            let sign = self.sign(cell, digit);
            let (patch, color) = match sign {
                "=" => (Some(PLACED), PAPER),
                "-" => (Some(ALERT), PAPER),
                "*" => (Some(FACT), INK),
                _ if self.step.is_some() => (None, CANDIDATE),
                _ => (None, SOLVED),
            };
            if let Some(patch) = patch {
                canvas.rectangle((x, y), (width, height), patch);
            }
            let text = format!("{sign}{}", self.symbol(digit));
            let room = width * patch.map_or(FILL, |_| 1.0);
            let scale = room / (FIGURE_WIDTH * font_size * text.len() as f64);
            let middle = (x + width / 2.0, y + height / 2.0);
            canvas.narrow_text(middle, font_size, scale, color, &text);
        };
        let markup = |digit| Canvas::of(|canvas| draw(digit, canvas));
        allowed.iter().map(markup).collect()
    }
}
