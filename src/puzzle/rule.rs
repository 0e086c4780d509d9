//! The variant rules as plain data. The catalogue names, draws and stores them. What a rule demands
//! is in the verifier and, apart from it, in lowering.

use super::{Automaton, Cell, Direction, Edge, Operator};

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

    /// Neighbours do not differ by 1, even if a dot is between them.
    AntiConsecutive,
    /// Two cells that hold d are not d orthogonal steps apart.
    AntiTaxicab,
    /// The digits differ in each box-sized window, one cell in from the edge and one apart.
    Windoku,
    /// The k-th cells of all boxes differ, even if the boxes themselves are no rule.
    DisjointBoxes,
    /// Each 2x2 square has one of 1 to 3, one of 4 to 6 and one of 7 to 9.
    GlobalEntropy,
    /// Each 2x2 square has every remainder modulo 3.
    GlobalMod,
    /// Each 2x2 square has a digit of each group or, if there are more than four, of four groups.
    DiverseSquares(Vec<Vec<u16>>),
    /// Each 5 has a 1 above it or a 9 below it.
    DutchFlatmates,
    /// The largest of the rows, columns and regions all hold the same digits.
    RegionSameValues,
    /// On an N x N board with the values 0 to N, each row, column and box lacks one value, never 0.
    /// No two of a kind lack the same, and those of a cell with a 0 lack three different values.
    ///
    /// The layers `DGC`, `DGR` and `DGB`, each 1 x N, hold what the rows, columns and boxes lack.
    Doppelganger,
    /// No two rows or columns read as the same number, from either end.
    NoTiedRanks,
    /// Neighbours have none of these differences, but for the listed pairs.
    BannedDifferences(Vec<[Cell; 2]>, Vec<u32>),
    /// Neighbours have none of these ratios, but for the listed pairs.
    BannedRatios(Vec<[Cell; 2]>, Vec<u32>),
    /// Neighbours have none of these sums, but for the listed pairs.
    BannedSums(Vec<[Cell; 2]>, Vec<u32>),

    /// A region of fewer than N cells, whose digits differ.
    SmallRegion(Vec<Cell>),
    /// Each listed digit occurs in the cells at least as often as it is listed.
    ContainsAtLeast(Vec<Cell>, Vec<u16>),
    /// Each listed digit occurs in the cells exactly as often as it is listed.
    ContainsExactly(Vec<Cell>, Vec<u16>),
    /// Each pair is how often a digit occurs in the cells, and then that digit.
    LookAndSay(Vec<Cell>, Vec<(u16, u16)>),
    /// A digit d that occurs in the cells occurs there d times.
    CountingCircles(Vec<Cell>),
    /// The digits differ, and no choice of them adds up to this, which is at most 512.
    RellikCage(Vec<Cell>, u32),
    /// The digits differ. Half of them are odd, half are low and half are high.
    EqualityCage(Vec<Cell>),
    /// The digits differ, and those that stand between the smallest and the largest add up to this.
    Lunchbox(Vec<Cell>, u32),
    /// All these lists have one sum.
    EqualSums(Vec<Vec<Cell>>),
    /// All these lists hold the same digits, as often, in any order.
    SameValues(Vec<Vec<Cell>>),

    /// The step from each digit to the next is the same.
    Sequence(Vec<Cell>),
    /// Odd and even digits alternate.
    Parity(Vec<Cell>),
    /// With g groups of digits, any g successive cells, or all of fewer, are in different groups.
    GroupLine(Vec<Cell>, Vec<Vec<u16>>),
    /// With this modulus m, cells fewer than m steps apart have different remainders.
    ModuloLine(Vec<Cell>, u16),
    /// A lockout line whose ends differ by at least this much.
    GapLockout(Vec<Cell>, u16),
    /// The line can be cut into runs that each add up to this.
    SumLine(Vec<Cell>, u32),
    /// The same for a line whose last cell leads on to its first.
    SumLoop(Vec<Cell>, u32),
    /// With k the second digit, the k-th cell after it holds the first digit.
    ValueIndexing(Vec<Cell>),
    /// The digits on the shaft add up to the number in the pill, in which only the first digit may
    /// be above 9.
    PillArrow {
        /// Up to four cells.
        pill: Vec<Cell>,
        /// The cells that are added.
        shaft: Vec<Cell>,
    },
    /// One renban line, drawn in several strokes.
    BranchedRenban(Vec<Vec<Cell>>),
    /// One line of any number of strokes, which region borders cut into connected pieces with one
    /// sum. The cells in no region count as one more region.
    BranchedRegionSum(Vec<Vec<Cell>>),
    /// The same, but all the line's cells in a region are one piece.
    RegionTotals(Vec<Vec<Cell>>),
    /// Each digit of the line and the next are one of these pairs.
    Pairs(Vec<Cell>, Vec<Vec<u16>>),
    /// Each digit and any later one are one of these pairs.
    AllPairs(Vec<Cell>, Vec<Vec<u16>>),

    /// This is the first digit that is lower than one nearer the edge.
    HiddenSkyscraper(Edge, u32),
    /// Of all rows and columns, read from either end as numbers, this one is the k-th smallest, and
    /// equals no other.
    FullRank(Edge, u32),
    /// The same, but it may equal others: k - 1 are smaller.
    TiedRank(Edge, u32),
}
