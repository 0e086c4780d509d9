//! SVG elements, placed in units of one cell, so that the code that draws knows neither pixels nor
//! escaping.

use std::fmt::{Display, Write};

use crate::puzzle::{Board, Cell};

/// Pixels in one cell.
pub(super) const SCALE: f64 = 60.0;
/// The space above each layer. It holds the layer's name and any clues under the main grid.
const LAYER_GAP: f64 = 1.5;
/// Even a board of one column leaves room for a word of its caption, or a layer's name.
pub(super) const MIN_WIDTH: f64 = 2.0;

/// The width of a figure as a share of the font size. It is an estimate: the viewer picks the font.
pub(super) const FIGURE_WIDTH: f64 = 0.58;

/// Across, then down.
pub(super) type Point = (f64, f64);

/// The centre of any cell. The main grid starts at the origin, and each layer lies under the last.
pub(super) fn centre_on(board: &Board, cell: Cell) -> Point {
    let mut top = 0.0;
    let mut rows_above = board.rows();
    for layer in board.layers() {
        if layer.area().corner <= cell {
            top += rows_above as f64 + LAYER_GAP;
            rows_above = layer.rows();
        }
    }
    (cell.column() as f64 + 0.5, top + cell.row() as f64 + 0.5)
}

/// The top left corner of any cell.
pub(super) fn corner_on(board: &Board, cell: Cell) -> Point {
    let (x, y) = centre_on(board, cell);
    (x - 0.5, y - 0.5)
}

/// The width and height of the main grid together with its layers.
pub(super) fn extent(board: &Board) -> Point {
    let mut width = board.columns();
    let mut height = board.rows() as f64;
    for layer in board.layers() {
        width = width.max(layer.columns());
        height += LAYER_GAP + layer.rows() as f64;
    }
    ((width as f64).max(MIN_WIDTH), height)
}

pub(super) fn pixels(length: f64) -> f64 {
    (length * SCALE * 10.0).round() / 10.0
}

/// Writing to a string cannot fail, so the results of `write!` are dropped.
#[derive(Default)]
pub(super) struct Canvas(pub(super) String);

impl Canvas {
    /// The markup of one drawing.
    pub(super) fn of(draw: impl FnOnce(&mut Self)) -> String {
        let mut canvas = Self::default();
        draw(&mut canvas);
        canvas.0
    }

    pub(super) fn rectangle(&mut self, (x, y): Point, (width, height): Point, fill: &str) {
        let [x, y, width, height] = [x, y, width, height].map(pixels);
        let _ = write!(
            self.0,
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{fill}"/>"#
        );
    }

    pub(super) fn circle(&mut self, (x, y): Point, radius: f64, fill: &str, outline: &str) {
        let [x, y, radius] = [x, y, radius].map(pixels);
        let _ = write!(
            self.0,
            r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="{outline}" stroke-width="1.5"/>"#
        );
    }

    pub(super) fn polygon(&mut self, corners: &[Point], fill: &str, outline: &str) {
        let points: Vec<String> = corners
            .iter()
            .map(|&(x, y)| format!("{},{}", pixels(x), pixels(y)))
            .collect();
        let _ = write!(
            self.0,
            r#"<polygon points="{}" fill="{fill}" stroke="{outline}" stroke-width="1.5"/>"#,
            points.join(" ")
        );
    }

    /// Draws each list of points as a line. `extra` holds further attributes.
    pub(super) fn lines(
        &mut self,
        lines: impl IntoIterator<Item = impl AsRef<[Point]>>,
        color: &str,
        width: f64,
        extra: &str,
    ) {
        self.0.push_str("<path d=\"");
        for line in lines {
            for (index, &(x, y)) in line.as_ref().iter().enumerate() {
                let command = if index == 0 { 'M' } else { 'L' };
                let _ = write!(self.0, "{command}{} {}", pixels(x), pixels(y));
            }
        }
        let _ = write!(
            self.0,
            r#"" fill="none" stroke="{color}" stroke-width="{}"{extra}/>"#,
            pixels(width)
        );
    }

    /// Centred text with its width scaled, so that it can be taller in a narrow space.
    pub(super) fn narrow_text(
        &mut self,
        (x, y): Point,
        size: f64,
        scale: f64,
        color: &str,
        text: &str,
    ) {
        if scale >= 1.0 {
            return self.text((x, y), size, color, text);
        }
        let [x, y] = [x, y].map(pixels);
        let _ = write!(
            self.0,
            r#"<g transform="matrix({scale:.2} 0 0 1 {x} {y})">"#
        );
        self.text((0.0, 0.0), size, color, text);
        self.0.push_str("</g>");
    }

    /// Text centred on a point.
    pub(super) fn text(&mut self, (x, y): Point, size: f64, color: &str, text: impl Display) {
        let text = text.to_string();
        if text.is_empty() {
            return;
        }
        // Not every renderer can centre text vertically, so the baseline is set by hand.
        let [x, y, size] = [x, y + 0.36 * size, size].map(pixels);
        let _ = write!(
            self.0,
            r#"<text x="{x}" y="{y}" font-size="{size}" fill="{color}">"#
        );
        for character in text.chars() {
            match character {
                '&' => self.0.push_str("&amp;"),
                '<' => self.0.push_str("&lt;"),
                '>' => self.0.push_str("&gt;"),
                _ if character.is_control() || matches!(character, '\u{FFFE}' | '\u{FFFF}') => {
                    self.0.push(' ')
                }
                _ => self.0.push(character),
            }
        }
        self.0.push_str("</text>");
    }
}
