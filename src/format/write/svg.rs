use super::canvas::{Canvas, Point, centre, pixels};
use super::decorate::{self, Layers};
use super::{Content, View};
use crate::puzzle::{Cell, Clue, DigitSet, Rule};

pub(super) const INK: &str = "#111";
pub(super) const ALERT: &str = "#c62828";
const SOLVED: &str = "#1a5fb4";
const HIGHLIGHT: &str = "#ffd9d4";
const CAPTION_SIZE: f64 = 0.26;

impl View<'_> {
    /// A printable picture: a complete SVG document on one line.
    pub fn to_svg(&self) -> String {
        let side = self.puzzle.shape().size() as f64;
        let rules = self.puzzle.rules();
        let margin = if rules.iter().any(decorate::is_outside) {
            1.1
        } else {
            0.25
        };
        let undrawn: Vec<String> = rules
            .iter()
            .filter(|rule| rule.cells(self.puzzle.shape()).is_empty())
            .map(Rule::to_string)
            .collect();
        let letters_a_line = (side / (0.58 * CAPTION_SIZE)) as usize;
        let caption: Vec<String> = [&undrawn.join(", "), self.caption]
            .into_iter()
            .flat_map(|text| wrap(text, letters_a_line))
            .collect();
        let mut layers = Layers::default();
        for (index, rule) in rules.iter().enumerate() {
            decorate::draw(
                rule,
                self.marked.contains(&Clue::Rule(index)),
                self.puzzle.shape(),
                &mut layers,
            );
        }
        let extent = (
            side + 2.0 * margin,
            side + 2.0 * margin + 1.4 * CAPTION_SIZE * caption.len() as f64,
        );

        let mut canvas = Canvas::default();
        canvas.rectangle((-margin, -margin), extent, "#fff");
        canvas.0 += &layers.shading.0;
        for cell in self.marked_cells() {
            canvas.rectangle(
                (cell.column() as f64, cell.row() as f64),
                (1.0, 1.0),
                HIGHLIGHT,
            );
        }
        canvas.0 += &layers.lines.0;
        self.draw_grid(&mut canvas);
        canvas.0 += &layers.labels.0;
        self.puzzle
            .shape()
            .cells()
            .for_each(|cell| self.draw_cell(cell, &mut canvas));
        for (index, line) in caption.iter().enumerate() {
            canvas.text(
                (
                    side / 2.0,
                    side + margin + 1.4 * CAPTION_SIZE * (index as f64 + 0.3),
                ),
                CAPTION_SIZE,
                INK,
                line,
            );
        }

        let [origin, width, height] = [-margin, extent.0, extent.1].map(pixels);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{origin} {origin} {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" \
             text-anchor=\"middle\" stroke-linecap=\"round\" stroke-linejoin=\"round\">{}</svg>",
            canvas.0
        )
    }

    fn draw_grid(&self, canvas: &mut Canvas) {
        let size = self.puzzle.shape().size();
        let side = size as f64;
        let rules = (1..size)
            .map(|at| at as f64)
            .flat_map(|at| [[(at, 0.0), (at, side)], [(0.0, at), (side, at)]]);
        canvas.lines(rules, "#888", 0.015, "");
        let walls = (0..=size)
            .flat_map(|row| (0..=size).map(move |column| (row, column)))
            .flat_map(|(row, column)| {
                let (x, y) = (column as f64, row as f64);
                let left = self
                    .has_wall_left_of(row, column)
                    .then_some([(x, y), (x, y + 1.0)]);
                left.into_iter().chain(
                    self.has_wall_above(row, column)
                        .then_some([(x, y), (x + 1.0, y)]),
                )
            });
        canvas.lines(walls, INK, 0.05, "");
    }

    fn draw_cell(&self, cell: Cell, canvas: &mut Canvas) {
        let (x, y) = centre(cell);
        let size = [0.62, 0.62, 0.54, 0.42][self.symbol(self.puzzle.shape().size() as u16).len()];
        match (self.content(cell), self.rival_digit(cell)) {
            (Content::Blank, _) => {}
            (Content::Given(digit), _) => canvas.text((x, y), size, INK, self.symbol(digit)),
            (Content::Solved(digit), None) => canvas.text((x, y), size, SOLVED, self.symbol(digit)),
            (Content::Solved(digit), Some(rival)) => {
                canvas.text((x - 0.18, y - 0.14), 0.7 * size, SOLVED, self.symbol(digit));
                canvas.text((x + 0.18, y + 0.18), 0.7 * size, ALERT, self.symbol(rival));
            }
            (Content::Marks(allowed), _) => match allowed.single() {
                Some(digit) => canvas.text((x, y), size, SOLVED, self.symbol(digit)),
                None if allowed.is_empty() => canvas.text((x, y), size, ALERT, "∅"),
                None => self.draw_marks((x, y), allowed, canvas),
            },
        }
    }

    /// Each digit has its own spot in the cell, as on a keypad.
    fn draw_marks(&self, (x, y): Point, allowed: DigitSet, canvas: &mut Canvas) {
        let size = self.puzzle.shape().size();
        let columns = (size - 1).isqrt() + 1;
        let step = 0.84 / columns as f64;
        let offset = |slot, slots| (slot as f64 - (slots - 1) as f64 / 2.0) * step;
        for digit in allowed.iter() {
            let slot = usize::from(digit) - 1;
            let spot = (
                x + offset(slot % columns, columns),
                y + offset(slot / columns, size.div_ceil(columns)),
            );
            canvas.text(
                spot,
                (step * if size > 9 { 0.72 } else { 0.9 }).min(0.3),
                SOLVED,
                self.symbol(digit),
            );
        }
    }
}

fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines
            .last_mut()
            .filter(|line| line.len() + word.len() < width)
        {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.into()),
        }
    }
    lines
}
