//! Draws variant rules the way setters do, so that a picture needs no legend. Lengths are in cells.

use std::collections::{BTreeMap, BTreeSet};

use super::canvas::{Canvas, Point, centre};
use super::figures::{arrowhead, cage, diamond, quadruple, shifted, square, towards};
use super::general;
use super::palette::{ALERT, GREY, INK, PAPER, PEN, line_color};
use crate::puzzle::{Cell, Rule, Shape};

const LINE_WIDTH: f64 = 0.22;
const TRANSLUCENT: &str = r#" stroke-opacity="0.85""#;

/// Shading lies under the lines of rules, those under the grid, and labels on top.
#[derive(Default)]
pub(super) struct Layers {
    shading: BTreeMap<Cell, BTreeSet<&'static str>>,
    pub(super) lines: Canvas,
    pub(super) labels: Canvas,
}

impl Layers {
    /// A cell that several rules shade gets a stripe of each colour.
    pub(super) fn draw_shading(&self, canvas: &mut Canvas) {
        for (cell, colors) in &self.shading {
            let width = 1.0 / colors.len() as f64;
            for (index, color) in colors.iter().enumerate() {
                let left = cell.column() as f64 + width * index as f64;
                canvas.rectangle((left, cell.row() as f64), (width, 1.0), color);
            }
        }
    }
}

/// The cell of a circle or pill from which the shaft leaves.
pub(in crate::format) fn shaft_origin(circle: &[Cell], shaft: &[Cell]) -> Cell {
    let distance = |cell: &Cell| {
        cell.row().abs_diff(shaft[0].row()) + cell.column().abs_diff(shaft[0].column())
    };
    circle
        .iter()
        .copied()
        .min_by_key(distance)
        .unwrap_or(shaft[0])
}

pub(super) fn is_outside(rule: &Rule) -> bool {
    let is_outside =
        |part: &Rule| part.outside_clue().is_some() || matches!(part, Rule::LittleKiller { .. });
    rule.parts().iter().any(is_outside)
}

/// Rules of the whole grid have no drawing, and are named under the picture instead.
pub(super) fn draw(rule: &Rule, is_marked: bool, shape: Shape, layers: &mut Layers) {
    if !general::needs_name(rule) {
        return draw_usual(rule, is_marked, shape, layers);
    }
    if let Rule::Labelled { lines, .. } = rule {
        for line in lines {
            // The first point stands twice, so that a line of one cell shows as a dot.
            let points: Vec<_> = line[..1]
                .iter()
                .chain(line)
                .map(|&cell| centre(cell))
                .collect();
            layers
                .lines
                .lines([points], line_color(rule), LINE_WIDTH, TRANSLUCENT);
        }
        if !lines.is_empty() {
            return;
        }
    }
    let (general, usual): (Vec<_>, Vec<_>) = rule
        .parts()
        .iter()
        .partition(|part| general::needs_name(part));
    for part in usual {
        draw_usual(part, is_marked, shape, layers);
    }
    if !general.is_empty() {
        draw_general(rule, is_marked, shape, layers);
    }
}

/// Circles, or a cage with the numbers in its corner and the weights in its cells.
fn draw_general(rule: &Rule, is_marked: bool, shape: Shape, layers: &mut Layers) {
    let cells = rule.cells(&shape.into());
    let ink = if is_marked { ALERT } else { INK };
    if general::is_counting_circles(rule) {
        for &cell in &cells {
            layers.lines.circle(centre(cell), 0.39, "none", ink);
        }
        return;
    }
    cage(
        &cells,
        &general::corner_text(rule),
        shape,
        ink,
        &mut layers.labels,
    );
    if let [Rule::WeightedSum { terms, .. } | Rule::ForbiddenSum { terms, .. }] = rule.parts() {
        for &(cell, weight) in terms.iter().filter(|&&(_, weight)| weight != 1) {
            let corner = shifted(centre(cell), (0.2, 0.31), 1.0);
            layers.labels.text(corner, 0.18, ink, format!("×{weight}"));
        }
    }
}

fn draw_usual(rule: &Rule, is_marked: bool, shape: Shape, layers: &mut Layers) {
    let Layers {
        shading,
        lines,
        labels,
    } = layers;
    let cells = rule.cells(&shape.into());
    let points: Vec<Point> = cells.iter().map(|&cell| centre(cell)).collect();
    let (Some(&first), Some(&last)) = (points.first(), points.last()) else {
        return;
    };
    let mut middle = (0.0, 0.0);
    for &point in &points {
        middle = shifted(middle, point, 1.0 / points.len() as f64);
    }
    let ink = if is_marked { ALERT } else { INK };
    let pen = if is_marked { ALERT } else { PEN };
    let mut shade = |color| {
        for &cell in &cells {
            shading.entry(cell).or_default().insert(color);
        }
    };
    let mut on_edge = |radius, fill, outline, label| {
        labels.circle(middle, radius, fill, outline);
        labels.text(
            middle,
            1.5 * radius.min(0.2),
            if fill == ink { PAPER } else { ink },
            label,
        );
    };
    let unless = |value: u32, usual| {
        if value == usual {
            String::new()
        } else {
            value.to_string()
        }
    };

    match rule {
        Rule::RisingDiagonal | Rule::FallingDiagonal => {
            let step = shifted(points[1], first, -1.0);
            lines.lines(
                [[shifted(first, step, -0.5), shifted(last, step, 0.5)]],
                "#6FB7E6",
                0.03,
                "",
            );
        }
        Rule::Odd(_) => lines.circle(first, 0.38, GREY, "none"),
        Rule::Even(_) => lines.rectangle((first.0 - 0.36, first.1 - 0.36), (0.72, 0.72), GREY),
        Rule::Minimum(_) | Rule::Maximum(_) => {
            shade("#E6E6E6");
            let (reach, sign) = if matches!(rule, Rule::Maximum(_)) {
                (0.45, 1.0)
            } else {
                (0.35, -1.0)
            };
            for way in [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)] {
                arrowhead(
                    lines,
                    shifted(first, way, reach),
                    (sign * way.0, sign * way.1),
                    0.09,
                    pen,
                );
            }
        }
        Rule::RowIndexer(_) => shade("#D9ECFA"),
        Rule::ColumnIndexer(_) => shade("#FBE3CF"),
        Rule::BoxIndexer(_) => shade("#DDF3D9"),
        Rule::ExtraRegion(_) => shade("#E6E6E6"),
        Rule::Clone { .. } => shade("#E9E2F5"),
        Rule::Cage { sum, .. } => {
            let sum = sum.map(|sum| sum.to_string()).unwrap_or_default();
            cage(&cells, &sum, shape, ink, labels);
        }
        Rule::Quadruple { digits, .. } => quadruple(middle, digits, ink, labels),
        Rule::Difference(_, gap) => on_edge(0.12, PAPER, ink, unless(*gap, 1)),
        Rule::Ratio(_, ratio) => on_edge(0.12, ink, ink, unless(*ratio, 2)),
        Rule::X(_) => on_edge(0.19, PAPER, "none", "X".into()),
        Rule::V(_) => on_edge(0.19, PAPER, "none", "V".into()),
        Rule::Sum(_, sum) => on_edge(0.16, PAPER, "none", sum.to_string()),
        Rule::Arrow { circle, shaft } => {
            let mut path = [
                &[centre(shaft_origin(circle, shaft))],
                &points[circle.len()..],
            ]
            .concat();
            path[0] = shifted(path[0], towards(path[0], path[1]), 0.4);
            let pill = [&[first], &points[..circle.len()]].concat();
            lines.lines([&pill], pen, 0.83, "");
            lines.lines([&pill], PAPER, 0.77, "");
            lines.lines([&path], pen, 0.03, "");
            arrowhead(lines, last, towards(path[path.len() - 2], last), 0.16, pen);
        }
        Rule::Thermometer(_) | Rule::SlowThermometer(_) => {
            let dashes = if matches!(rule, Rule::SlowThermometer(_)) {
                r#" stroke-dasharray="1 20""#
            } else {
                ""
            };
            lines.lines([&points], GREY, 0.26, dashes);
            lines.circle(first, 0.37, GREY, "none");
        }
        Rule::Between(_) | Rule::DoubleArrow(_) | Rule::Lockout(_) => {
            let color = if matches!(rule, Rule::DoubleArrow(_)) {
                "#E0B0A0"
            } else {
                line_color(rule)
            };
            lines.lines([&points], color, 0.1, "");
            for (x, y) in [first, last] {
                match rule {
                    Rule::Lockout(_) => lines.polygon(&diamond((x, y)), PAPER, pen),
                    _ => lines.circle((x, y), 0.39, PAPER, pen),
                }
            }
        }
        Rule::Sandwich(edge, value)
        | Rule::XSum(edge, value)
        | Rule::Skyscraper(edge, value)
        | Rule::NumberedRoom(edge, value) => {
            let (down, right) = edge.entry(shape).1;
            let (x, y) = shifted(first, (right as f64, down as f64), -1.0);
            match rule {
                Rule::XSum(..) => labels.circle((x, y), 0.36, "none", pen),
                Rule::Skyscraper(..) => labels.polygon(&square((x, y), 0.32), "none", pen),
                Rule::NumberedRoom(..) => labels.polygon(&diamond((x, y)), "none", pen),
                _ => {}
            }
            labels.text((x, y), 0.42, ink, value);
        }
        Rule::LittleKiller { direction, sum, .. } => {
            let step = (direction.step().1 as f64, direction.step().0 as f64);
            let tip = shifted(first, step, -0.58);
            labels.text(shifted(first, step, -1.05), 0.36, ink, sum);
            labels.lines([[shifted(first, step, -0.8), tip]], ink, 0.025, "");
            arrowhead(labels, tip, towards((0.0, 0.0), step), 0.09, ink);
        }
        _ => lines.lines([&points], line_color(rule), LINE_WIDTH, TRANSLUCENT),
    }
}
