//! The variant rules as plain data, and the table from which their names, validity, stored form
//! and drawing follow. What a rule demands is in the verifier and, apart from it, in lowering.

use super::form::{Figure, Form, Frame, GREY, Place, Title};
use super::validate::{
    enough_digits, few_regions_that_cover, in_regions, labels_of_regions, no_cell_twice, whole_line,
};
use super::{Automaton, CageLabel, Cell, Direction, Edge, Operator};

/// Six digits of up to 512, written one after another, still fit in 64 bits.
const MAX_PILL_CELLS: usize = 6;
/// Up to here, any program that reads JSON keeps a number exact.
const MAX_TARGET: u64 = 10_u64.pow(15);

/// A variant rule, to [add to a puzzle](super::Puzzle::add_rule). N is the number of values,
/// which is the side of a square grid. A rule's numbers speak of [values](super::Board::value_of).
///
/// Digits may repeat within a rule unless it, or another rule, forbids that. A line lists its cells
/// in drawing order. A rule displays as its name, such as "17-cage at r4c5".
///
/// ```
/// use sudoku_sat::{Cell, Grid, Puzzle, Rule, Shape, Solver};
///
/// let mut puzzle = Puzzle::from(Grid::empty(Shape::CLASSIC));
/// puzzle.add_rule(Rule::AntiKnight)?;
/// puzzle.add_rule(Rule::Cage { cells: Cell::parse_list("r4c5 r4c6")?, sum: Some(17) })?;
/// puzzle.add_rule(Rule::Thermometer(Cell::parse_list("r4c5 r3c5")?))?;
///
/// let solution = Solver::new().solve(&puzzle)?.expect("there are many");
/// assert_eq!(solution.get("r4c5".parse()?), Some(8));
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// The digits from bottom left to top right differ.
    RisingDiagonal,
    /// The digits from top left to bottom right differ.
    FallingDiagonal,
    /// Cells a knight's move apart differ.
    AntiKnight,
    /// Cells that touch, also diagonally, differ.
    AntiKing,
    /// The k-th cells of all regions, counted row by row, differ.
    DisjointGroups,

    /// Neighbours with no difference or ratio dot between them do not differ by 1.
    NonConsecutive,
    /// Neighbours with no dot between them do not have a ratio that occurs on a dot, or 2 if none
    /// does.
    NegativeRatio,
    /// Neighbours with no dot between them do not have a difference that occurs on a dot.
    NegativeDifference,
    /// Neighbours with no X or V between them add up to neither 10 nor 5.
    NegativeXv,
    /// Neighbours with no sum mark, X or V between them do not have a sum that occurs on a sum
    /// mark.
    NegativeSum,

    /// The digit is odd.
    Odd(Cell),
    /// The digit is even.
    Even(Cell),
    /// The digit is smaller than each neighbour that is not itself a minimum cell.
    Minimum(Cell),
    /// The digit is larger than each neighbour that is not itself a maximum cell.
    Maximum(Cell),
    /// Digit v at (r, c) means that (v, c) holds r.
    RowIndexer(Cell),
    /// Digit v at (r, c) means that (r, v) holds c.
    ColumnIndexer(Cell),
    /// Digit v at position p of its region, counted row by row, means that position v holds p.
    BoxIndexer(Cell),

    /// A killer cage: the digits differ, and add up to the sum if there is one.
    Cage {
        /// The cells, which need not be connected.
        cells: Vec<Cell>,
        /// Their total.
        sum: Option<u32>,
    },
    /// The digits differ.
    ExtraRegion(Vec<Cell>),
    /// Each listed digit occurs in the cells at least as often as it is listed.
    Quadruple {
        /// The cells around the circle.
        cells: [Cell; 4],
        /// Up to four digits.
        digits: Vec<u16>,
    },
    /// Each cell equals its copy.
    Clone {
        /// The originals.
        cells: Vec<Cell>,
        /// As many copies, in the same order.
        copies: Vec<Cell>,
    },

    /// A white dot: the two digits differ by exactly this much.
    Difference([Cell; 2], u32),
    /// A black dot: one digit is this many times the other.
    Ratio([Cell; 2], u32),
    /// The two digits add up to 10.
    X([Cell; 2]),
    /// The two digits add up to 5.
    V([Cell; 2]),
    /// The two digits add up to this.
    Sum([Cell; 2], u32),

    /// The digits on the shaft add up to the number in the circle.
    Arrow {
        /// One cell, or a pill of up to six whose digits are written one after another.
        circle: Vec<Cell>,
        /// The cells that are added, from the circle outwards.
        shaft: Vec<Cell>,
    },
    /// The digits rise from the bulb, which is the first cell.
    Thermometer(Vec<Cell>),
    /// The digits never fall from the bulb on.
    SlowThermometer(Vec<Cell>),
    /// The line reads the same from both ends.
    Palindrome(Vec<Cell>),
    /// The digits differ and form an unbroken range, in any order.
    Renban(Vec<Cell>),
    /// Neighbours on the line differ by at least this much: 5 for German whispers, 4 for Dutch.
    Whispers(Vec<Cell>, u32),
    /// Any two cells of the line differ by at least 2.
    Nabner(Vec<Cell>),
    /// Each inner digit lies strictly between the two ends.
    Between(Vec<Cell>),
    /// The ends differ by at least N/2, rounded down, and no inner digit lies in the range that
    /// they span.
    Lockout(Vec<Cell>),
    /// The inner digits, if there are any, add up to the same as the two ends.
    DoubleArrow(Vec<Cell>),
    /// All pairs at equal distance from the middle have one sum, which a middle cell holds.
    Zipper(Vec<Cell>),
    /// The pieces into which regions cut the line have one sum. Cells in no region are left out.
    RegionSum(Vec<Cell>),
    /// Cells one or two steps apart differ modulo 3.
    Modular(Vec<Cell>),
    /// Cells one or two steps apart are in different thirds of the digits: low, middle, high.
    Entropic(Vec<Cell>),

    /// The digits between the lowest and the highest add up to this.
    Sandwich(Edge, u32),
    /// With X the nearest digit, the nearest X digits add up to this.
    XSum(Edge, u32),
    /// This many digits exceed all those nearer the edge.
    Skyscraper(Edge, u32),
    /// The digits along a diagonal, from edge to edge, add up to the sum.
    LittleKiller {
        /// The diagonal's first cell, on the border of the grid.
        start: Cell,
        /// The way it runs from there.
        direction: Direction,
        /// The total.
        sum: u32,
    },
    /// With X the nearest digit, the X-th cell from the edge holds this.
    NumberedRoom(Edge, u32),

    /// The number of cells that hold one of the digits is one of the counts.
    Count {
        /// The cells. One that is listed twice counts twice.
        cells: Vec<Cell>,
        /// The digits that are counted.
        digits: Vec<u16>,
        /// The results that are allowed.
        counts: Vec<u32>,
    },
    /// The digits, each times its weight, add up to the total.
    WeightedSum {
        /// Each cell with its weight, from -1,000 to 1,000.
        terms: Vec<(Cell, i32)>,
        /// What they add up to.
        total: i32,
    },
    /// The digits, each times its weight, do not add up to the total.
    ForbiddenSum {
        /// Each cell with its weight, from -1,000 to 1,000.
        terms: Vec<(Cell, i32)>,
        /// What they must not add up to.
        total: i32,
    },
    /// Several rules that count as one clue, under a name of their own.
    ///
    /// ```
    /// use sudoku_sat::{Cell, Grid, Puzzle, Rule, Shape, Solver, Verdict};
    ///
    /// // The middle digit is the mean of the two ends, and none of the three is a 5.
    /// let line = Cell::parse_list("r1c1 r1c2 r1c3")?;
    /// let terms = vec![(line[0], 1), (line[1], -2), (line[2], 1)];
    /// let parts = vec![
    ///     Rule::WeightedSum { terms, total: 0 },
    ///     Rule::Count { cells: line.clone(), digits: vec![5], counts: vec![0] },
    /// ];
    /// let mut puzzle = Puzzle::from(Grid::empty(Shape::CLASSIC));
    /// puzzle.add_rule(Rule::Labelled { label: "mean line".into(), parts, lines: vec![line] })?;
    /// puzzle.set_given("r1c2".parse()?, 9)?;
    ///
    /// let Verdict::Unsolvable(clash) = Solver::new().check(&puzzle)? else { panic!("9 is no mean") };
    /// assert_eq!(puzzle.describe(clash[1]), "the mean line at r1c1");
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    Labelled {
        /// A noun for clashes, steps and pictures, such as "sequence line". It has from 1 to 100
        /// characters, and no control character.
        label: String,
        /// The rules that must all hold. None may be labelled itself, or be a negative rule, a mark
        /// between two cells, a minimum or a maximum, since those depend on the other clues.
        parts: Vec<Rule>,
        /// The lines to draw, which demand nothing. Without any, a rule whose parts all have the
        /// same cells is drawn around those, and another is only named under the picture.
        lines: Vec<Vec<Cell>>,
    },

    /// A futoshiki's sign: the first digit is smaller than the second.
    LessThan([Cell; 2]),
    /// A KenKen's cage: the operator makes the target of the digits, which may repeat. A single
    /// cell holds the target.
    ///
    /// ```
    /// use sudoku_sat::{Board, Cell, Operator, Puzzle, Rule, Solver};
    ///
    /// let mut puzzle = Puzzle::new(Board::new(3, 3, 1..=3)?);
    /// let cells = Cell::parse_list("r1c1 r1c2 r2c1")?;
    /// puzzle.add_rule(Rule::ArithmeticCage { cells, operator: Some(Operator::Multiply), target: 18 })?;
    ///
    /// let solution = Solver::new().solve(&puzzle)?.expect("2 × 3 × 3 is 18");
    /// assert_eq!(solution.digits(), [2, 3, 1, 3, 1, 2, 1, 2, 3]);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ArithmeticCage {
        /// The cells, which need not be connected.
        cells: Vec<Cell>,
        /// With `None`, any of the four will do.
        operator: Option<Operator>,
        /// The result, up to 10¹⁵.
        target: u64,
    },

    /// The digits are one of these tuples. [`Rule::table`] lists them from a closure.
    Table {
        /// The cells.
        cells: Vec<Cell>,
        /// Up to 1,048,576 of them, each with a value for each cell.
        tuples: Vec<Vec<u16>>,
    },
    /// The automaton accepts the digits, read in order.
    Automaton {
        /// Usually one list of cells. Between two, it reads the value after the board's highest.
        segments: Vec<Vec<Cell>>,
        /// What it accepts.
        automaton: Automaton,
    },
    /// The digits, read in order, match a regular expression from the first to the last.
    Regex {
        /// The cells.
        cells: Vec<Cell>,
        /// A value is `0` to `9` or a letter, with `A` for 10. It has `( ) | . [ ] [^ ] * + ?` and
        /// `{n,m}`, and is at most 10,000 long with its repetitions written out.
        pattern: String,
    },
    /// At least one of these rules holds. They may nest 32 deep, and none may be a negative rule, a
    /// minimum or a maximum.
    AnyOf(Vec<Rule>),
    /// All these rules hold, as one alternative of [`Rule::AnyOf`] or as one clue.
    AllOf(Vec<Rule>),
    /// Those of the cells that hold one of the digits are one area, joined at edges, and not none.
    Connected {
        /// The cells, such as all of a layer.
        cells: Vec<Cell>,
        /// The digits of the area.
        digits: Vec<u16>,
        /// How many cells it has, if that is known.
        size: Option<u32>,
    },
    /// The grid is cut into connected regions of one size, in each of which the digits differ.
    ///
    /// The regions are numbered in the order of their first cells, so no other numbering makes a
    /// second solution.
    UnknownRegions {
        /// The [layer](super::Board::with_layer) that holds each cell's region. It has the grid's
        /// cells, up to 1,024, and as many values as there are regions.
        layer: String,
    },
    /// A cell counts how far some arms go on with the digit of an origin.
    CountMatches {
        /// It holds the offset, plus the number of cells at the start of each arm that equal the origin.
        counter: Cell,
        /// The cell with which the others are compared.
        origin: Cell,
        /// With arms of one cell, it counts the cells that equal the origin.
        arms: Vec<Vec<Cell>>,
        /// What is added to the count.
        offset: i32,
    },
    /// A cell holds the number of different digits among others.
    CountDistinct {
        /// The cell that counts.
        counter: Cell,
        /// The cells whose digits are counted.
        cells: Vec<Cell>,
    },
}

/// Hands the table of rules to another macro.
///
/// A row is the rule's stored kind, its fields in the order in which they are stored, and its
/// [`Form`]. Stored data depends on the first two, so they never change.
macro_rules! rule_table {
    ($reader:ident) => { $reader! {
        "rising-diagonal": RisingDiagonal => Form::diagonal("rising diagonal", Direction::UpRight),
        "falling-diagonal": FallingDiagonal =>
            Form::diagonal("falling diagonal", Direction::DownRight),
        "anti-knight": AntiKnight => Form::global("anti-knight rule"),
        "anti-king": AntiKing => Form::global("anti-king rule"),
        "disjoint-groups": DisjointGroups =>
            Form::global("disjoint groups rule").needs(&[few_regions_that_cover]),

        "non-consecutive": NonConsecutive => Form::global("non-consecutive rule").dependent(),
        "negative-ratio": NegativeRatio => Form::global("negative ratio rule").dependent(),
        "negative-difference": NegativeDifference =>
            Form::global("negative difference rule").dependent(),
        "negative-xv": NegativeXv => Form::global("negative XV rule").dependent(),
        "negative-sum": NegativeSum => Form::global("negative sum rule").dependent(),

        "odd": Odd(cell) => Form::cell("odd cell", cell).drawn(Figure::Disc),
        "even": Even(cell) => Form::cell("even cell", cell).drawn(Figure::Square),
        "minimum": Minimum(cell) => Form::cell("minimum", cell).dependent().drawn(Figure::Inward),
        "maximum": Maximum(cell) => Form::cell("maximum", cell).dependent().drawn(Figure::Outward),
        "row-indexer": RowIndexer(cell) =>
            Form::cell("row indexer", cell).drawn(Figure::Shade("#D9ECFA")),
        "column-indexer": ColumnIndexer(cell) =>
            Form::cell("column indexer", cell).drawn(Figure::Shade("#FBE3CF")),
        "box-indexer": BoxIndexer(cell) =>
            Form::cell("box indexer", cell).needs(&[in_regions]).drawn(Figure::Shade("#DDF3D9")),

        "cage": Cage { cells, sum } => Form::cells("cage", cells)
            .titled(sum.as_ref().map_or(Title::Noun, |sum| Title::Before(sum)))
            .needs(&[enough_digits, no_cell_twice])
            .drawn(Figure::Cage(*sum)),
        "extra-region": ExtraRegion(cells) => Form::cells("extra region", cells)
            .needs(&[enough_digits, no_cell_twice])
            .drawn(Figure::Shade("#E6E6E6")),
        "quadruple": Quadruple { cells, digits } => Form::cells("quadruple", cells)
            .needs(&[no_cell_twice])
            .refused_if(digits.len() > cells.len(), "it lists more than four digits")
            .listing(digits)
            .drawn(Figure::Corner(digits)),
        "clone": Clone { cells, copies } => Form::new("clone", Place::Copies(cells, copies))
            .refused_if(cells.len() != copies.len(), "its two parts differ in size")
            .drawn(Figure::Shade("#E9E2F5")),

        "difference": Difference(pair, gap) => Form::pair("white dot", pair)
            .drawn(Figure::WhiteDot((*gap != 1).then_some(*gap))),
        "ratio": Ratio(pair, ratio) => Form::pair("black dot", pair)
            .refused_if(*ratio == 0, "a ratio cannot be 0")
            .drawn(Figure::BlackDot((*ratio != 2).then_some(*ratio))),
        "x": X(pair) => Form::pair("X", pair).drawn(Figure::Letter('X')),
        "v": V(pair) => Form::pair("V", pair).drawn(Figure::Letter('V')),
        "sum": Sum(pair, sum) =>
            Form::pair("sum", pair).titled(Title::After(sum)).drawn(Figure::Number(*sum)),

        "arrow": Arrow { circle, shaft } => Form::new("arrow", Place::Arrow(circle, shaft))
            .refused_if(circle.len() > MAX_PILL_CELLS, "its pill has more than the limit of 6 cells")
            .drawn(Figure::Arrow(circle, shaft)),
        "thermometer": Thermometer(line) => Form::line("thermometer", line, Figure::Bulb),
        "slow-thermometer": SlowThermometer(line) =>
            Form::line("slow thermometer", line, Figure::DottedBulb),
        "palindrome": Palindrome(line) => Form::line("palindrome", line, Figure::Line(GREY)),
        "renban": Renban(line) =>
            Form::line("renban line", line, Figure::Line("#F3A6F3")).needs(&[enough_digits]),
        "whispers": Whispers(line, gap) =>
            Form::line("whispers line", line, Figure::Line("#8FE08F")),
        "nabner": Nabner(line) =>
            Form::line("nabner line", line, Figure::Line("#E8D27C")).needs(&[enough_digits]),
        "between": Between(line) => Form::line("between line", line, Figure::Circles(GREY)),
        "lockout": Lockout(line) => Form::line("lockout line", line, Figure::Diamonds("#A9BCF5")),
        "double-arrow": DoubleArrow(line) =>
            Form::line("double arrow", line, Figure::Circles("#E0B0A0")),
        "zipper": Zipper(line) => Form::line("zipper line", line, Figure::Line("#CDB4F0")),
        "region-sum": RegionSum(line) =>
            Form::line("region sum line", line, Figure::Line("#8FD3F7")),
        "modular": Modular(line) => Form::line("modular line", line, Figure::Line("#7FD1C7")),
        "entropic": Entropic(line) => Form::line("entropic line", line, Figure::Line("#FFC9A3")),

        "sandwich": Sandwich(edge, sum) =>
            Form::outside("sandwich", *edge, sum, Frame::None).needs(&[whole_line]),
        "x-sum": XSum(edge, sum) => Form::outside("X-sum", *edge, sum, Frame::Circle),
        "skyscraper": Skyscraper(edge, count) =>
            Form::outside("skyscraper", *edge, count, Frame::Square),
        "little-killer": LittleKiller { start, direction, sum } =>
            Form::new("little killer", Place::Ray(*start, *direction))
                .titled(Title::After(sum))
                .drawn(Figure::Pointer(*direction, *sum)),
        "numbered-room": NumberedRoom(edge, digit) =>
            Form::outside("numbered room", *edge, digit, Frame::Diamond),

        "count": Count { cells, digits, counts } => Form::cells("count", cells)
            .titled(Title::Of(digits))
            .listing(digits)
            .drawn(Figure::Counts(digits, counts)),
        "weighted-sum": WeightedSum { total, terms } =>
            Form::new("weighted sum", Place::Terms(terms))
                .titled(Title::After(total))
                .drawn(Figure::Total('=', *total)),
        "forbidden-sum": ForbiddenSum { total, terms } =>
            Form::new("forbidden sum", Place::Terms(terms))
                .titled(Title::After(total))
                .drawn(Figure::Total('≠', *total)),
        "labelled": Labelled { label, parts, lines } => Form::new(label, Place::Parts(parts, lines)),

        "less-than": LessThan(pair) => Form::pair("inequality", pair).drawn(Figure::Less),
        "arithmetic-cage": ArithmeticCage { cells, target, operator } => Form::cells("cage", cells)
            .titled(Title::Label(CageLabel(*target, *operator)))
            .needs(&[no_cell_twice])
            .refused_if(*target > MAX_TARGET, "its target is beyond the limit of 10^15")
            .drawn(Figure::Walled(CageLabel(*target, *operator))),

        "table": Table { cells, tuples } => Form::cells("table", cells),
        "automaton": Automaton { segments, automaton } => Form::new("automaton", Place::Lines(segments)),
        "regex": Regex { cells, pattern } => Form::line("pattern", cells, Figure::Outline),
        "any-of": AnyOf(parts) => Form::new("choice of rules", Place::Nested(parts)),
        "all-of": AllOf(parts) => Form::new("set of rules", Place::Nested(parts)),
        "connected": Connected { cells, digits, size } => Form::cells("connected area", cells)
            .titled(Title::Of(digits))
            .needs(&[no_cell_twice])
            .listing(digits),
        "unknown-regions": UnknownRegions { layer } =>
            Form::new("division into regions", Place::Layer(layer)).needs(&[labels_of_regions]),
        "count-matches": CountMatches { counter, origin, arms, offset } =>
            Form::new("count of matching cells", Place::Counter(*counter, Some(*origin), arms)),
        "count-distinct": CountDistinct { counter, cells } => Form::new(
            "count of different digits",
            Place::Counter(*counter, None, std::slice::from_ref(cells)),
        ),
    } };
}
#[cfg(feature = "serde")]
pub(crate) use rule_table;

macro_rules! define_forms {
    ($($kind:literal: $name:ident $(($($item:ident),*))? $({$($field:ident),*})? => $form:expr,)*) => {
        impl Rule {
            // A form need not speak of every field.
            #[allow(unused_variables)]
            pub(crate) fn form(&self) -> Form<'_> {
                match self {
                    $(Self::$name $(($($item),*))? $({$($field),*})? => $form,)*
                }
            }
        }
    };
}
rule_table!(define_forms);
