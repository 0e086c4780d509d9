//! Lays out the printable picture: the drawings of the rules, the board, the digits and a caption.
//! Lengths are in cells.

use super::canvas::{Canvas, centre_on, corner_on, extent, pixels};
use super::decorate::{self, Layers};
use super::legend;
use super::palette::{ALERT, CANDIDATE, FACT, FACT_CELL, HIGHLIGHT, INK, PAPER, PLACED, SOLVED};
use super::ruling;
use super::view::{Content, View};
use super::walls::Walls;
use crate::puzzle::{Cell, Clue, DigitSet, Repair, Rule};

const MARGIN: f64 = 0.25;
const MARGIN_WITH_OUTSIDE_CLUES: f64 = 1.1;
const CAPTION_SIZE: f64 = 0.26;
const CAPTION_LINE_HEIGHT: f64 = 1.4 * CAPTION_SIZE;
/// For wrapping the caption, which SVG does not do. It is an estimate: the viewer picks the font.
const CAPTION_LETTER_WIDTH: f64 = 0.58 * CAPTION_SIZE;
/// Indexed by the length of the grid's highest symbol.
const DIGIT_SIZES: [f64; 4] = [0.62, 0.62, 0.54, 0.42];
/// The side of the square that holds a cell's candidates. In a cage it leaves room for the sum.
const KEYPAD: f64 = 0.84;
const KEYPAD_IN_CAGE: f64 = 0.63;
/// The radii of the rings that mark repairs.
const CELL_RING: f64 = 0.46;
const EDGE_RING: f64 = 0.25;
const RING_GAP: f64 = 0.06;

impl View<'_> {
    /// A printable picture: a complete SVG document on one line.
    pub fn to_svg(&self) -> String {
        let board = self.puzzle.board();
        let (width, height) = extent(board);
        let rules = self.puzzle.rules();
        let margin = if rules.iter().any(decorate::is_outside) {
            MARGIN_WITH_OUTSIDE_CLUES
        } else {
            MARGIN
        };
        let mut named = legend::names(self.puzzle);
        // The lines do not show which values there are, nor always where the grids lie.
        if board.as_shape().is_none() {
            named.insert(0, board.to_string());
        }
        let letters_a_line = (width / CAPTION_LETTER_WIDTH) as usize;
        let mut caption = wrap(&named.join(", "), letters_a_line);
        caption.extend(wrap(self.caption, letters_a_line));
        let mut layers = Layers::default();
        layers.has_walled_cages = Walls::are_free_for_cages(self.puzzle);
        for (index, is_drawn) in legend::are_drawn(self.puzzle).into_iter().enumerate() {
            let is_marked = self.marked.contains(&Clue::Rule(index));
            if is_drawn || is_marked {
                decorate::draw(&rules[index], is_marked, board, &mut layers);
            }
        }
        let paper = (
            width + 2.0 * margin,
            height + 2.0 * margin + CAPTION_LINE_HEIGHT * caption.len() as f64,
        );

        let mut canvas = Canvas::default();
        canvas.rectangle((-margin, -margin), paper, "#fff");
        layers.draw_shading(&mut canvas);
        let highlight = if self.step.is_some() {
            FACT_CELL
        } else {
            HIGHLIGHT
        };
        for cell in self.marked_cells() {
            canvas.rectangle(corner_on(board, cell), (1.0, 1.0), highlight);
        }
        canvas.0 += &layers.lines.0;
        ruling::draw_board(self, &mut canvas);
        if self.step.is_some() {
            ruling::draw_coordinates(self, &mut canvas);
        }
        canvas.0 += &layers.labels.0;
        for cell in board.cells() {
            self.draw_cell(cell, &mut canvas);
        }
        for &repair in self.repairs {
            self.draw_repair(repair, &mut canvas);
        }
        for (index, line) in caption.iter().enumerate() {
            canvas.text(
                (
                    width / 2.0,
                    height + margin + CAPTION_LINE_HEIGHT * (index as f64 + 0.3),
                ),
                CAPTION_SIZE,
                INK,
                line,
            );
        }

        let [origin, width, height] = [-margin, paper.0, paper.1].map(pixels);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{origin} {origin} {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" \
             text-anchor=\"middle\" stroke-linecap=\"round\" stroke-linejoin=\"round\">{}</svg>",
            canvas.0
        )
    }

    /// A ring on the edge between two cells, or around a clue's first cell.
    fn draw_repair(&self, repair: Repair, canvas: &mut Canvas) {
        let board = self.puzzle.board();
        let cells = match repair {
            Repair::Remove(clue) => self.puzzle.cells_of(clue),
            Repair::Exempt(_, pair) => pair.to_vec(),
        };
        let (ends, radius) = match cells[..] {
            _ if !cells.iter().all(|&cell| board.contains(cell)) => return,
            [] => return,
            [one, other] if one.is_beside(other) => ([one, other], EDGE_RING),
            [first, ..] => ([first; 2], CELL_RING),
        };
        let [one, other] = ends.map(|cell| centre_on(board, cell));
        let middle = ((one.0 + other.0) / 2.0, (one.1 + other.1) / 2.0);
        // Two thin circles stand out from any rule's own, also in black and white.
        for radius in [radius, radius - RING_GAP] {
            canvas.circle(middle, radius, "none", PLACED);
        }
    }

    fn draw_cell(&self, cell: Cell, canvas: &mut Canvas) {
        let board = self.puzzle.board();
        let (x, y) = centre_on(board, cell);
        let size = DIGIT_SIZES[self.symbol(board.size() as u16).len()];
        match (self.content(cell), self.rival_digit(cell)) {
            (Content::Blank, _) => {}
            (Content::Given(digit), _) => canvas.text((x, y), size, INK, self.symbol(digit)),
            (Content::Solved(digit), None) => canvas.text((x, y), size, SOLVED, self.symbol(digit)),
            (Content::Solved(digit), Some(rival)) => {
                canvas.text((x - 0.18, y - 0.14), 0.7 * size, SOLVED, self.symbol(digit));
                canvas.text((x + 0.18, y + 0.18), 0.7 * size, ALERT, self.symbol(rival));
            }
            (Content::Marks(allowed), _) => match allowed.single() {
                Some(_) if self.step.is_some() => self.draw_marks(cell, allowed, canvas),
                Some(digit) => canvas.text((x, y), size, SOLVED, self.symbol(digit)),
                None if allowed.is_empty() => canvas.text((x, y), size, ALERT, "∅"),
                None => self.draw_marks(cell, allowed, canvas),
            },
        }
    }

    /// Each digit has its own spot in the cell, as on a keypad.
    fn draw_marks(&self, cell: Cell, allowed: DigitSet, canvas: &mut Canvas) {
        let board = self.puzzle.board();
        let (x, y) = centre_on(board, cell);
        let size = board.size_at(cell);
        let columns = (size - 1).isqrt() + 1;
        let is_cage = |rule: &Rule| matches!(rule, Rule::Cage { .. } | Rule::ArithmeticCage { .. });
        let avoids_sums = self.step.is_some() && self.puzzle.rules().iter().any(is_cage);
        let span = if avoids_sums { KEYPAD_IN_CAGE } else { KEYPAD };
        let y = y + (KEYPAD - span) / 2.0;
        let step = span / columns as f64;
        let font_size = (step * if self.has_short_values() { 0.9 } else { 0.72 }).min(0.3);
        let offset = |slot, slots| (slot as f64 - (slots - 1) as f64 / 2.0) * step;
        let plain = if self.step.is_some() {
            CANDIDATE
        } else {
            SOLVED
        };
        for digit in allowed.iter() {
            let slot = usize::from(digit) - 1;
            let spot = (
                x + offset(slot % columns, columns),
                y + offset(slot / columns, size.div_ceil(columns)),
            );
            let sign = self.sign(cell, digit);
            let text = format!("{sign}{}", self.symbol(digit));
            let (disc, color) = match sign {
                "=" => (PLACED, PAPER),
                "-" => (ALERT, PAPER),
                "*" => (FACT, INK),
                _ => {
                    canvas.text(spot, font_size, plain, text);
                    continue;
                }
            };
            canvas.circle(spot, 0.56 * step, disc, "none");
            canvas.text(spot, 0.9 * font_size, color, text);
        }
    }
}

fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < width => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}
