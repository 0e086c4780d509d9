//! The variant rules as plain data. Naming, validating and judging them each have a file of their
//! own.

use super::{Cell, Direction, Edge};

/// A variant rule, to [add to a puzzle](super::Puzzle::add_rule). N is the side of the grid.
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

    /// The digits between the 1 and the N add up to this.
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
}
