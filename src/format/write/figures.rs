//! The figures that the drawings of rules are made of. Lengths are in cells.

use super::canvas::{Canvas, FIGURE_WIDTH, Point, centre_on};
use super::palette::PAPER;
use crate::puzzle::{Board, Cell, NEIGHBOUR_STEPS};

pub(super) fn diamond((x, y): Point) -> [Point; 4] {
    [(x - 0.46, y), (x, y - 0.46), (x + 0.46, y), (x, y + 0.46)]
}

pub(super) fn square(middle: Point, reach: f64) -> [Point; 4] {
    let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
    corners.map(|way| shifted(middle, way, reach))
}

pub(super) fn shifted((x, y): Point, (across, down): Point, times: f64) -> Point {
    (x + times * across, y + times * down)
}

/// The direction from one point to another, with length 1.
pub(super) fn towards(from: Point, to: Point) -> Point {
    let step = shifted(to, from, -1.0);
    shifted((0.0, 0.0), step, 1.0 / step.0.hypot(step.1).max(0.01))
}

pub(super) fn arrowhead(canvas: &mut Canvas, tip: Point, way: Point, size: f64, color: &str) {
    let base = shifted(tip, way, -size);
    let across = (-way.1, way.0);
    canvas.lines(
        [[
            shifted(base, across, size),
            tip,
            shifted(base, across, -size),
        ]],
        color,
        0.028,
        "",
    );
}

/// A dashed outline inside the cells, this far from their centres.
pub(super) fn cage(cells: &[Cell], reach: f64, board: &Board, color: &str, canvas: &mut Canvas) {
    let has = |cell, step| {
        board
            .step_from(cell, step)
            .is_some_and(|other| cells.contains(&other))
    };
    let mut sides = Vec::new();
    for &cell in cells {
        for out in [(0, 1), (1, 0), (0, -1), (-1, 0)] {
            if has(cell, out) {
                continue;
            }
            // Each end stops short at a corner, meets the next cell's side, or runs on into an
            // inner corner.
            let end = |along| {
                let length = match (
                    has(cell, along),
                    has(cell, (along.0 + out.0, along.1 + out.1)),
                ) {
                    (false, _) => reach,
                    (true, false) => 0.5,
                    (true, true) => 1.0 - reach,
                };
                shifted(
                    shifted(centre_on(board, cell), (out.1 as f64, out.0 as f64), reach),
                    (along.1 as f64, along.0 as f64),
                    length,
                )
            };
            sides.push([end((out.1, out.0)), end((-out.1, -out.0))]);
        }
    }
    canvas.lines(sides, color, 0.017, r#" stroke-dasharray="3.5 3.5""#);
}

/// Text that starts at a top left corner, on a patch of paper. It narrows to stay in its cell.
pub(super) fn corner_label((x, y): Point, size: f64, text: &str, color: &str, canvas: &mut Canvas) {
    const MAX_WIDTH: f64 = 0.88;
    const MIN_SCALE: f64 = 0.6;
    let natural = FIGURE_WIDTH * size * text.chars().count() as f64 + 0.02;
    let scale = (MAX_WIDTH / natural).clamp(MIN_SCALE, 1.0);
    let (width, height) = (scale * natural, 0.9 * size);
    canvas.rectangle((x, y), (width, height), PAPER);
    canvas.narrow_text(
        (x + width / 2.0, y + height / 2.0),
        size,
        scale,
        color,
        text,
    );
}

/// A solid line along the border of the cells.
pub(super) fn outline(cells: &[Cell], board: &Board, color: &str, width: f64, canvas: &mut Canvas) {
    let mut sides = Vec::new();
    for &cell in cells {
        for out in NEIGHBOUR_STEPS {
            if board
                .step_from(cell, out)
                .is_none_or(|other| !cells.contains(&other))
            {
                let (down, right) = (out.0 as f64, out.1 as f64);
                let middle = shifted(centre_on(board, cell), (right, down), 0.5);
                sides.push([-0.5, 0.5].map(|along| shifted(middle, (down, right), along)));
            }
        }
    }
    canvas.lines(sides, color, width, "");
}

/// The sign of an inequality, pointing this way.
pub(super) fn chevron(canvas: &mut Canvas, middle: Point, way: Point, color: &str) {
    let base = shifted(middle, way, -0.08);
    let [one, other] = [-0.11, 0.11].map(|side| shifted(base, (-way.1, way.0), side));
    canvas.lines([[one, shifted(middle, way, 0.08), other]], color, 0.04, "");
}

/// A circle on the corner, with its digits two to a row.
pub(super) fn quadruple(corner: Point, digits: &[u16], color: &str, canvas: &mut Canvas) {
    canvas.circle(corner, 0.25, PAPER, color);
    for (index, row) in digits.chunks(2).enumerate() {
        let lift = if digits.len() > 2 {
            0.19 * index as f64 - 0.095
        } else {
            0.0
        };
        let words: Vec<_> = row.iter().map(u16::to_string).collect();
        canvas.text((corner.0, corner.1 + lift), 0.18, color, words.join(" "));
    }
}
