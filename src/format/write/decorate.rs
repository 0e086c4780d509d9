//! Draws variant rules the way setters do, so that a picture needs no legend. Lengths are in cells.

use std::collections::{BTreeMap, BTreeSet};

use super::canvas::{Canvas, Point, centre_on, corner_on, pixels};
use super::figures::{
    arrowhead, cage, chevron, corner_label, diamond, outline, quadruple, shifted, square, towards,
};
use super::general;
use super::palette::{INK, MARKED, PAPER, PEN, line_color};
use crate::puzzle::{Board, Cell, Figure, Frame, GREY, Place, Rule};

const LINE_WIDTH: f64 = 0.22;
/// From a cell's centre to the outline of its cage. A cage that overlaps others lies further in.
const CAGE_REACHES: [f64; 3] = [0.42, 0.35, 0.28];
/// Between marks on one edge, and between clues outside one row or column.
const EDGE_SPACING: f64 = 0.31;
pub(super) const OUTSIDE_SPACING: f64 = 0.85;
const AREA_OUTLINE_WIDTH: f64 = 0.035;
const CLONE_SHADE: &str = "#E9E2F5";
const GREY_SHADE: &str = "#E6E6E6";
const TRANSLUCENT: &str = r#" stroke-opacity="0.85""#;

/// Shading lies under the lines of rules, those under the grid, and labels on top.
#[derive(Default)]
pub(super) struct Layers {
    /// The centre of each shaded cell, and its colours.
    shading: BTreeMap<Cell, (Point, BTreeSet<&'static str>)>,
    pub(super) lines: Canvas,
    pub(super) labels: Canvas,
    /// Otherwise a KenKen's cages are dashed, like a killer's.
    pub(super) has_walled_cages: bool,
    /// The font size of a cage's sum.
    pub(super) sum_size: f64,
    /// The most clues that stand in a row outside the grid.
    pub(super) outside_depth: usize,
    crowd: Crowd,
    /// The number of cages on each cell, and of labels in its corner.
    cages: BTreeMap<Cell, usize>,
    corners: BTreeMap<Cell, usize>,
    /// How many letters have been given to clues that belong together.
    letters: usize,
}

/// Counts the marks on each spot, so that a later one can stand aside.
#[derive(Default)]
struct Crowd(BTreeMap<[i64; 2], usize>);

impl Crowd {
    /// Adds a mark, and returns the number that were there before it.
    fn join(&mut self, (x, y): Point) -> usize {
        let count = self
            .0
            .entry([x, y].map(|at| pixels(at) as i64))
            .or_default();
        *count += 1;
        *count - 1
    }

    /// The middle of an edge, or else a place to either side of it.
    fn on_edge(&mut self, middle: Point, (across, down): Point) -> Point {
        let earlier = self.join(middle);
        let side = if earlier % 2 == 1 { 1.0 } else { -1.0 };
        let distance = EDGE_SPACING * earlier.div_ceil(2) as f64;
        shifted(middle, (down.abs(), across.abs()), side * distance)
    }
}

impl Layers {
    pub(super) fn is_caged(&self, cell: Cell) -> bool {
        self.cages.contains_key(&cell)
    }

    pub(super) fn has_corner_label(&self, cell: Cell) -> bool {
        self.corners.contains_key(&cell)
    }

    fn draw_cage(&mut self, cells: &[Cell], text: &str, board: &Board, ink: &str) {
        let earlier = cells.iter().filter_map(|cell| self.cages.get(cell)).max();
        let reach = CAGE_REACHES[earlier.map_or(0, |&count| count.min(CAGE_REACHES.len() - 1))];
        for &cell in cells {
            *self.cages.entry(cell).or_default() += 1;
        }
        cage(cells, reach, board, ink, &mut self.labels);
        self.draw_label(cells, text, board, ink);
    }

    /// In the first of the cells whose corner is free, or else under the labels that are there.
    fn draw_label(&mut self, cells: &[Cell], text: &str, board: &Board, ink: &str) {
        let taken = |&cell: &Cell| (self.corners.get(&cell).copied().unwrap_or(0), cell);
        let Some((earlier, cell)) = cells.iter().map(taken).min().filter(|_| !text.is_empty())
        else {
            return;
        };
        self.corners.insert(cell, earlier + 1);
        let inset = (0.045, 0.045 + self.sum_size * earlier as f64);
        let corner = shifted(corner_on(board, cell), inset, 1.0);
        corner_label(corner, self.sum_size, text, ink, &mut self.labels);
    }

    /// A to Z, and then A2 and so on.
    fn next_letter(&mut self) -> String {
        self.letters += 1;
        let letter = char::from(b'A' + ((self.letters - 1) % 26) as u8);
        match self.letters.div_ceil(26) {
            1 => letter.into(),
            round => format!("{letter}{round}"),
        }
    }

    fn shade(&mut self, cells: &[Cell], color: &'static str, board: &Board) {
        for &cell in cells {
            let unshaded = (centre_on(board, cell), BTreeSet::new());
            self.shading.entry(cell).or_insert(unshaded).1.insert(color);
        }
    }

    /// Areas of one shape share a letter. Otherwise each cell shares one with its copy.
    fn draw_clones(&mut self, cells: &[Cell], copies: &[Cell], board: &Board, ink: &str) {
        self.shade(&[cells, copies].concat(), CLONE_SHADE, board);
        let step = |(cell, copy): (&Cell, &Cell)| {
            let down = copy.row().wrapping_sub(cell.row());
            (down, copy.column().wrapping_sub(cell.column()))
        };
        let steps = BTreeSet::from_iter(cells.iter().zip(copies).map(step));
        let are_apart = !copies.iter().any(|copy| cells.contains(copy));
        if steps.len() == 1 && are_apart && Cell::are_connected(cells) {
            let letter = self.next_letter();
            for area in [cells, copies] {
                outline(area, board, PEN, AREA_OUTLINE_WIDTH, &mut self.lines);
                self.draw_label(area, &letter, board, ink);
            }
            return;
        }
        let mut letters = BTreeMap::new();
        for (&cell, &copy) in cells.iter().zip(copies) {
            let letter = letters
                .get(&cell)
                .cloned()
                .unwrap_or_else(|| self.next_letter());
            for own in [cell, copy] {
                if letters.insert(own, letter.clone()).as_ref() != Some(&letter) {
                    self.draw_label(&[own], &letter, board, ink);
                }
            }
        }
    }

    /// A cell that several rules shade gets a stripe of each colour.
    pub(super) fn draw_shading(&self, canvas: &mut Canvas) {
        for ((x, y), colors) in self.shading.values() {
            let width = 1.0 / colors.len() as f64;
            for (index, color) in colors.iter().enumerate() {
                let left = x - 0.5 + width * index as f64;
                canvas.rectangle((left, y - 0.5), (width, 1.0), color);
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

/// Rules of the whole grid have no drawing, and are named under the picture instead.
pub(super) fn draw(rule: &Rule, is_marked: bool, board: &Board, layers: &mut Layers) {
    if !general::needs_name(rule) {
        return draw_usual(rule, is_marked, board, layers);
    }
    if let Place::Parts(_, lines) = rule.form().place {
        // A stroke from one layer to another would cross all that lies between.
        for line in lines
            .iter()
            .flat_map(|line| line.chunk_by(|one, next| one.shares_layer(*next)))
        {
            // The first point stands twice, so that a line of one cell shows as a dot.
            let points: Vec<_> = line[..1]
                .iter()
                .chain(line)
                .map(|&cell| centre_on(board, cell))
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
        draw_usual(part, is_marked, board, layers);
    }
    if !general.is_empty() {
        draw_general(rule, is_marked, board, layers);
    }
}

/// Circles, or a cage with the numbers in its corner and the weights in its cells.
fn draw_general(rule: &Rule, is_marked: bool, board: &Board, layers: &mut Layers) {
    let cells = rule.cells(board);
    let ink = if is_marked { MARKED } else { INK };
    if let Place::Counter(counter, Some(_), _) = rule.form().place {
        return layers
            .lines
            .circle(centre_on(board, counter), 0.39, "none", ink);
    }
    layers.draw_cage(&cells, &general::corner_text(rule), board, ink);
    let [only] = rule.parts() else {
        return;
    };
    if let Place::Terms(terms) = only.form().place {
        for &(cell, weight) in terms.iter().filter(|&&(_, weight)| weight != 1) {
            let corner = shifted(centre_on(board, cell), (0.2, 0.31), 1.0);
            layers.labels.text(corner, 0.18, ink, format!("×{weight}"));
        }
    }
}

fn draw_usual(rule: &Rule, is_marked: bool, board: &Board, layers: &mut Layers) {
    let (form, cells) = (rule.form(), rule.cells(board));
    let (figure, tag) = (form.figure, form.tag());
    let ink = if is_marked { MARKED } else { INK };
    let centres = |cells: &[Cell]| Vec::from_iter(cells.iter().map(|&cell| centre_on(board, cell)));
    match (figure, form.place) {
        (Figure::Windows, _) => layers.shade(&board.windows(1).concat(), GREY_SHADE, board),
        (Figure::Inward | Figure::Outward, _) => layers.shade(&cells, GREY_SHADE, board),
        (Figure::Shade(color), _) => {
            layers.shade(&cells, color, board);
            if cells.len() > 1 {
                outline(&cells, board, GREY, AREA_OUTLINE_WIDTH, &mut layers.lines);
            }
        }
        (Figure::Clones(cells, copies), _) => layers.draw_clones(cells, copies, board, ink),
        (Figure::Bars(pairs), _) => {
            let bar = |pair: &[Cell; 2]| {
                let [one, other] = pair.map(|cell| centre_on(board, cell));
                [0.27, 0.73].map(|along| shifted(one, towards(one, other), along))
            };
            layers.lines.lines(pairs.iter().map(bar), GREY, 0.12, "");
        }
        (Figure::Border, _) => outline(&cells, board, ink, 0.05, &mut layers.labels),
        (Figure::Cage | Figure::ThreadedCage, _) => layers.draw_cage(&cells, &tag, board, ink),
        (Figure::Cages(lists), _) => {
            let tag = tag + &layers.next_letter();
            lists
                .iter()
                .for_each(|list| layers.draw_cage(list, &tag, board, ink));
            return;
        }
        (Figure::Walled(label), _) if layers.has_walled_cages => {
            outline(&cells, board, ink, 0.05, &mut layers.labels);
            layers.draw_label(&cells, &label.to_string(), board, ink);
        }
        (Figure::Walled(label), _) => layers.draw_cage(&cells, &label.to_string(), board, ink),
        (Figure::Line(color), Place::Lines(strokes)) => {
            let strokes = strokes.iter().map(|stroke| centres(stroke));
            layers.lines.lines(strokes, color, LINE_WIDTH, TRANSLUCENT);
            return layers.draw_label(&cells[..1], &tag, board, ink);
        }
        (_, Place::Line(_)) => layers.draw_label(&cells[..1], &tag, board, ink),
        _ => {}
    }
    draw_figure(figure, &centres(&cells), &tag, is_marked, board, layers);
}

/// The figures that need only the centres of the rule's cells.
fn draw_figure(
    figure: Figure<'_>,
    points: &[Point],
    tag: &str,
    is_marked: bool,
    board: &Board,
    layers: &mut Layers,
) {
    let Layers {
        lines,
        labels,
        outside_depth,
        crowd,
        ..
    } = layers;
    let (Some(&first), Some(&last)) = (points.first(), points.last()) else {
        return;
    };
    let mut middle = (0.0, 0.0);
    for &point in points {
        middle = shifted(middle, point, 1.0 / points.len() as f64);
    }
    let ink = if is_marked { MARKED } else { INK };
    let pen = if is_marked { MARKED } else { PEN };
    let mut on_edge = |radius, fill, outline, label| {
        let middle = crowd.on_edge(middle, towards(first, last));
        labels.circle(middle, radius, fill, outline);
        labels.text(
            middle,
            1.5 * radius.min(0.2),
            if fill == ink { PAPER } else { ink },
            label,
        );
    };
    let text = |number: Option<u32>| number.map(|number| number.to_string()).unwrap_or_default();
    let way_of = |(down, right): (isize, isize)| (right as f64, down as f64);

    match figure {
        Figure::Diagonal(direction) => {
            let step = way_of(direction.step());
            let ends = [shifted(first, step, -0.5), shifted(last, step, 0.5)];
            lines.lines([ends], "#6FB7E6", 0.03, "");
        }
        Figure::Disc => lines.circle(first, 0.38, GREY, "none"),
        Figure::Square => lines.rectangle((first.0 - 0.36, first.1 - 0.36), (0.72, 0.72), GREY),
        Figure::Inward | Figure::Outward => {
            let (reach, sign) = match figure {
                Figure::Outward => (0.45, 1.0),
                _ => (0.35, -1.0),
            };
            for way in [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)] {
                let tip = shifted(first, way, reach);
                arrowhead(lines, tip, (sign * way.0, sign * way.1), 0.09, pen);
            }
        }
        Figure::ThreadedCage => lines.lines([points], GREY, 0.05, ""),
        Figure::Rings => points
            .iter()
            .for_each(|&at| lines.circle(at, 0.39, "none", ink)),
        Figure::Less => {
            let way = towards(last, first);
            let middle = crowd.on_edge(middle, way);
            labels.circle(middle, 0.16, PAPER, "none");
            chevron(labels, middle, way, ink);
        }
        Figure::Corner(digits) => quadruple(middle, digits, ink, labels),
        Figure::WhiteDot(number) => on_edge(0.12, PAPER, ink, text(number)),
        Figure::BlackDot(number) => on_edge(0.12, ink, ink, text(number)),
        Figure::Letter(letter) => on_edge(0.19, PAPER, "none", letter.into()),
        Figure::Number(number) => on_edge(0.16, PAPER, "none", number.to_string()),
        Figure::Arrow(circle, shaft) => {
            let origin = centre_on(board, shaft_origin(circle, shaft));
            let mut path = [&[origin], &points[circle.len()..]].concat();
            path[0] = shifted(path[0], towards(path[0], path[1]), 0.4);
            let pill = [&[first], &points[..circle.len()]].concat();
            lines.lines([&pill], pen, 0.83, "");
            lines.lines([&pill], PAPER, 0.77, "");
            lines.lines([&path], pen, 0.03, "");
            arrowhead(lines, last, towards(path[path.len() - 2], last), 0.16, pen);
        }
        Figure::Line(color) => lines.lines([points], color, LINE_WIDTH, TRANSLUCENT),
        Figure::Loop(color) => {
            lines.lines(
                [[points, &[first]].concat()],
                color,
                LINE_WIDTH,
                TRANSLUCENT,
            );
        }
        Figure::Bulb | Figure::DottedBulb => {
            let dashes = match figure {
                Figure::DottedBulb => r#" stroke-dasharray="1 20""#,
                _ => "",
            };
            lines.lines([points], GREY, 0.26, dashes);
            lines.circle(first, 0.37, GREY, "none");
        }
        Figure::Circles(color) | Figure::Diamonds(color) => {
            lines.lines([points], color, 0.1, "");
            for end in [first, last] {
                match figure {
                    Figure::Diamonds(_) => lines.polygon(&diamond(end), PAPER, pen),
                    _ => lines.circle(end, 0.39, PAPER, pen),
                }
            }
        }
        Figure::Outside(edge, frame) => {
            let step = way_of(board.entry(edge).1);
            let earlier = crowd.join(shifted(first, step, -1.0));
            *outside_depth = (*outside_depth).max(earlier + 1);
            let place = shifted(first, step, -1.0 - OUTSIDE_SPACING * earlier as f64);
            match frame {
                Frame::None => {}
                Frame::Circle => labels.circle(place, 0.36, "none", pen),
                Frame::Square => labels.polygon(&square(place, 0.32), "none", pen),
                Frame::Diamond => labels.polygon(&diamond(place), "none", pen),
            }
            let size = if tag.parse::<u32>().is_ok() {
                0.42
            } else {
                0.32
            };
            labels.text(place, size, ink, tag);
        }
        Figure::Pointer(direction, number) => {
            let step = way_of(direction.step());
            let earlier = crowd.join(shifted(first, step, -1.0));
            *outside_depth = (*outside_depth).max(earlier + 1);
            let first = shifted(first, step, -OUTSIDE_SPACING * earlier as f64);
            let tip = shifted(first, step, -0.58);
            labels.text(shifted(first, step, -1.05), 0.36, ink, number);
            labels.lines([[shifted(first, step, -0.8), tip]], ink, 0.025, "");
            arrowhead(labels, tip, towards((0.0, 0.0), step), 0.09, ink);
        }
        _ => {}
    }
}
