//! Lays out the printable picture: the drawings of the rules, the board, the digits and a caption.
//! Lengths are in cells.

use std::mem::take;

use super::canvas::{Canvas, FIGURE_WIDTH, centre_on, corner_on, extent, pixels};
use super::decorate::{self, Layers, OUTSIDE_SPACING};
use super::figures::outline;
use super::key::{self, Sign};
use super::palette::{ALERT, FACT_CELL, HIGHLIGHT, INK, MARKED, MARKED_RULE_CELL, SOLVED};
use super::view::{Content, View};
use super::walls::Walls;
use super::{legend, ruling};
use crate::puzzle::{Cell, Clue, Repair};

/// It has room for the numbers of rows and columns, so that the grid stays put when they appear.
const MARGIN: f64 = 0.36;
const CAPTION_SIZE: f64 = 0.26;
const CAPTION_LINE_HEIGHT: f64 = 1.4 * CAPTION_SIZE;
/// Indexed by the length of the grid's highest symbol.
const DIGIT_SIZES: [f64; 4] = [0.62, 0.62, 0.54, 0.42];
/// The font size of a cage's sum, which gives way to candidates.
const SUM_SIZE: f64 = 0.3;
const SUM_SIZE_AMONG_MARKS: f64 = 0.25;
const HOUSE_OUTLINE_WIDTH: f64 = 0.08;
/// From the centre of a marked cell to its frame.
const CELL_FRAME: f64 = 0.46;
/// The radii of the rings that mark repairs.
const CELL_RING: f64 = 0.46;
const EDGE_RING: f64 = 0.25;

/// Pieces of markup at one depth of the picture. Their order among themselves does not matter.
pub(super) type Plane = Vec<String>;

/// The drawings of a puzzle's rules, with a plane for each rule.
pub(super) struct Decoration {
    layers: Layers,
    lines: Vec<Plane>,
    labels: Vec<Plane>,
}

impl Decoration {
    /// The width that the clues outside the grid take.
    fn outside_width(&self) -> f64 {
        OUTSIDE_SPACING * self.layers.outside_depth as f64
    }
}

impl View<'_> {
    /// A printable picture: a complete SVG document on one line.
    pub fn to_svg(&self) -> String {
        let decoration = self.decoration();
        let mut planes = self.scenery(&decoration, &self.ruling(&decoration));
        let cells = self.puzzle.board().cells();
        planes.extend(cells.map(|cell| self.cell_plane(cell, &decoration)));
        let mut canvas = Canvas(planes.into_iter().flatten().collect());
        for &repair in self.repairs {
            self.draw_repair(repair, &mut canvas);
        }
        self.document(&canvas.0, &decoration)
    }

    pub(super) fn decoration(&self) -> Decoration {
        let mut layers = Layers::default();
        layers.has_walled_cages = Walls::are_free_for_cages(self.puzzle);
        layers.sum_size = match self.shows_marks() {
            true => SUM_SIZE_AMONG_MARKS,
            false => SUM_SIZE,
        };
        let (mut lines, mut labels) = (Vec::new(), Vec::new());
        for (index, is_drawn) in legend::are_drawn(self.puzzle).into_iter().enumerate() {
            let is_marked = self.marked.contains(&Clue::Rule(index));
            if is_drawn || is_marked {
                let rule = &self.puzzle.rules()[index];
                decorate::draw(rule, is_marked, self.puzzle.board(), &mut layers);
            }
            lines.push(vec![take(&mut layers.lines.0)]);
            labels.push(vec![take(&mut layers.labels.0)]);
        }
        Decoration {
            layers,
            lines,
            labels,
        }
    }

    /// The lines of the board, and its numbers if there is something to name by them.
    pub(super) fn ruling(&self, decoration: &Decoration) -> String {
        Canvas::of(|canvas| {
            ruling::draw_board(self, canvas);
            if self.step.is_some() || !self.signs().is_empty() {
                ruling::draw_coordinates(self, decoration.outside_width(), canvas);
                ruling::draw_region_numbers(self.puzzle, canvas);
            }
        })
    }

    /// All that lies under the digits, from the bottom up. A puzzle always has as many planes.
    pub(super) fn scenery(&self, decoration: &Decoration, ruling: &str) -> Vec<Plane> {
        let board = self.puzzle.board();
        let tint = |cell| {
            let corner = corner_on(board, cell);
            Canvas::of(|canvas| match self.step {
                Some(_) => canvas.rectangle(corner, (1.0, 1.0), FACT_CELL),
                None if self.marked.contains(&Clue::Cell(cell)) || self.rival.is_some() => {
                    canvas.rectangle(corner, (1.0, 1.0), HIGHLIGHT)
                }
                None => canvas.rectangle(corner, (1.0, 1.0), MARKED_RULE_CELL),
            })
        };
        let summed = Vec::from_iter(self.summed.iter().copied());
        let houses = self.houses.iter().chain([&summed]);
        let outlines = houses.filter(|cells| !cells.is_empty()).map(|cells| {
            Canvas::of(|canvas| outline(cells, board, MARKED, HOUSE_OUTLINE_WIDTH, canvas))
        });

        let mut planes = vec![
            vec![Canvas::of(|canvas| decoration.layers.draw_shading(canvas))],
            self.marked_cells().into_iter().map(tint).collect(),
        ];
        planes.extend_from_slice(&decoration.lines);
        planes.extend([vec![ruling.to_owned()], outlines.collect()]);
        planes.extend_from_slice(&decoration.labels);
        planes
    }

    /// Puts the drawing on its paper, above the key and the caption.
    pub(super) fn document(&self, drawing: &str, decoration: &Decoration) -> String {
        let board = self.puzzle.board();
        let (width, height) = extent(board);
        let margin = MARGIN + decoration.outside_width();
        let mut named = legend::names(self.puzzle);
        // The lines do not show which values there are, nor always where the grids lie.
        if board.as_shape().is_none() {
            named.insert(0, board.to_string());
        }
        let letters_a_line = (width / (FIGURE_WIDTH * CAPTION_SIZE)) as usize;
        let mut caption = wrap(&named.join(", "), letters_a_line);
        caption.extend(wrap(&legend::key(self.puzzle).join(" "), letters_a_line));
        caption.extend(wrap(self.caption, letters_a_line));

        let mut footer = Canvas::default();
        let mut bottom = height + margin;
        bottom += key::draw(&self.signs(), bottom, width, &mut footer);
        for line in &caption {
            let middle = (width / 2.0, bottom + 0.3 * CAPTION_LINE_HEIGHT);
            footer.text(middle, CAPTION_SIZE, INK, line);
            bottom += CAPTION_LINE_HEIGHT;
        }
        let size = (width + 2.0 * margin, bottom + margin);
        let paper = Canvas::of(|canvas| canvas.rectangle((-margin, -margin), size, "#fff"));
        let [origin, width, height] = [-margin, size.0, size.1].map(pixels);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{origin} {origin} {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" \
             text-anchor=\"middle\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\
             {paper}{drawing}{}</svg>",
            footer.0
        )
    }

    /// What the key must explain. A step is explained by its sentence.
    fn signs(&self) -> Vec<Sign> {
        let marks_cell = |clue: &Clue| matches!(clue, Clue::Cell(_));
        let signs = [
            (Sign::Cell, self.marked.iter().any(marks_cell)),
            (Sign::Rule, !self.marked.iter().all(marks_cell)),
            (Sign::Repair, !self.repairs.is_empty()),
            (Sign::Rival, self.rival.is_some()),
        ];
        let shown = signs
            .into_iter()
            .filter(|&(_, is_used)| is_used && self.step.is_none());
        shown.map(|(sign, _)| sign).collect()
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
        key::ring(middle, radius, canvas);
    }

    /// A cell's digit, or a piece for each of its candidates.
    pub(super) fn cell_plane(&self, cell: Cell, decoration: &Decoration) -> Plane {
        let board = self.puzzle.board();
        let (x, y) = centre_on(board, cell);
        let size = DIGIT_SIZES[self.symbol(board.size() as u16).len()];
        let mut canvas = Canvas::default();
        let mut candidates = Plane::new();
        if self.marked.contains(&Clue::Cell(cell)) {
            key::frame((x, y), CELL_FRAME, &mut canvas);
        }
        match (self.content(cell), self.rival_digit(cell)) {
            (Content::Blank, _) => {}
            (Content::Given(digit), _) => canvas.text((x, y), size, INK, self.symbol(digit)),
            (Content::Solved(digit), None) => canvas.text((x, y), size, SOLVED, self.symbol(digit)),
            (Content::Solved(digit), Some(rival)) => {
                canvas.text((x - 0.18, y - 0.14), 0.7 * size, SOLVED, self.symbol(digit));
                canvas.text((x + 0.18, y + 0.18), 0.7 * size, ALERT, self.symbol(rival));
            }
            (Content::Marks(allowed), _) => match allowed.single() {
                Some(digit) if self.step.is_none() => {
                    canvas.text((x, y), size, SOLVED, self.symbol(digit))
                }
                None if allowed.is_empty() => canvas.text((x, y), size, ALERT, "∅"),
                _ => candidates = self.keypad(cell, allowed, &decoration.layers),
            },
        }
        candidates.push(canvas.0);
        candidates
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
