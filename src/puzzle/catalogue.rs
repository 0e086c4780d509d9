//! Every kind of rule, once. Its stored form, its line in the notation, its name in messages, its
//! sentence for players and its drawing all follow from its row here.

use super::form::{Figure, Form, Frame, GREY, Place, Title};
use super::validate::{
    enough_digits, few_regions_that_cover, has_lines, has_windows, in_regions, labels_of_regions,
    layers_of_lacking_values, no_cell_twice, small_grid, small_latin_square, whole_line,
};
use super::{Board, CageLabel, Direction, Rule, Shape};

/// Six digits of up to 512, written one after another, still fit in 64 bits.
const MAX_PILL_CELLS: usize = 6;
/// With more, the first cell's weight would be beyond the limit.
const MAX_WEIGHTED_PILL_CELLS: usize = 4;
/// Up to here, any program that reads JSON keeps a number exact.
const MAX_TARGET: u64 = 10_u64.pow(15);

/// One entry of the catalogue of rules.
///
/// ```
/// use sudoku_sat::{Rule, RuleKind};
///
/// assert_eq!(Rule::AntiKnight.kind().name(), "anti-knight");
/// let cage = RuleKind::all().iter().find(|kind| kind.name() == "cage").expect("a known kind");
/// assert_eq!(cage.example(), "cage 10 r1c1 r1c2");
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct RuleKind {
    name: &'static str,
    aliases: &'static str,
    arguments: &'static str,
    mentions: &'static str,
}

impl RuleKind {
    /// Every kind, with related ones side by side.
    pub fn all() -> &'static [Self] {
        CATALOGUE
    }

    /// What starts its line in the notation. It is also its `kind` when it is stored.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The other names that the notation takes for it.
    pub fn aliases(&self) -> impl Iterator<Item = &'static str> {
        self.aliases_with_numbers().map(|(alias, _)| alias)
    }

    /// A rule of this kind in the notation.
    pub fn example(&self) -> String {
        match self.arguments.chars().next() {
            None | Some(';') => format!("{}{}", self.name, self.arguments),
            Some(_) => format!("{} {}", self.name, self.arguments),
        }
    }

    /// Whether its name is all that there is to it.
    pub(crate) fn is_bare(&self) -> bool {
        self.arguments.is_empty()
    }

    /// An alias may stand for a first number too, as `white-dot` does for `difference 1`.
    pub(crate) fn aliases_with_numbers(&self) -> impl Iterator<Item = (&'static str, Option<i64>)> {
        self.aliases
            .split_whitespace()
            .map(|alias| match alias.split_once('=') {
                Some((alias, number)) => (alias, number.parse().ok()),
                None => (alias, None),
            })
    }

    /// The phrases by which setters name it, in lower case and in the singular.
    pub(crate) fn mentions(&self) -> impl Iterator<Item = &'static str> {
        self.mentions.split(", ").filter(|words| !words.is_empty())
    }
}

/// Hands the catalogue to another macro.
///
/// A row has the kind's name, its aliases and the arguments of an example; its variant, with the
/// fields in the order in which they are stored; its mentions; its sentence; and its [`Form`].
/// Stored data depends on the name and the fields, so those never change.
macro_rules! catalogue {
    ($reader:ident) => { $reader! { board:
        "rising-diagonal" "positive-diagonal" "": RisingDiagonal,
            "diagonal, sudoku x, x sudoku, diagonals, both diagonal, either diagonal",
            "No digit repeats on a marked diagonal.",
            Form::diagonal("rising diagonal", Direction::UpRight);
        "falling-diagonal" "negative-diagonal" "": FallingDiagonal,
            "diagonal, sudoku x, x sudoku, diagonals, both diagonal, either diagonal",
            "No digit repeats on a marked diagonal.",
            Form::diagonal("falling diagonal", Direction::DownRight);
        "anti-knight" "" "": AntiKnight,
            "anti knight, knight move, chess knight, knight sudoku, knight constraint, knight rule",
            "Cells a knight's move apart differ.",
            Form::global("anti-knight rule");
        "anti-king" "" "": AntiKing,
            "anti king, king move, touch diagonally",
            "Cells a king's move apart differ.",
            Form::global("anti-king rule");
        "anti-taxicab" "" "": AntiTaxicab,
            "taxicab",
            "Two cells with a digit N are never N taxicab steps apart.",
            Form::global("anti-taxicab rule").needs(&[small_grid]);
        "disjoint-groups" "disjoint disjoint-sets" "": DisjointGroups,
            "disjoint, offset sudoku, relative position, box position",
            "Cells in the same place in their boxes differ.",
            Form::global("disjoint groups rule").needs(&[few_regions_that_cover]);
        "disjoint-boxes" "" "": DisjointBoxes,
            "disjoint, offset sudoku, relative position, box position",
            "Cells that would be in the same place in their usual boxes differ.",
            Form::global("disjoint sets rule").needs(&[has_windows]);
        "windoku" "hyper" "": Windoku,
            "windoku, hyper, hypersudoku",
            "No digit repeats in a shaded window.",
            Form::global("windoku rule").needs(&[has_windows]).drawn(Figure::Windows);
        "global-entropy" "" "": GlobalEntropy,
            "global entropy, entropy, entropic",
            "Each 2x2 square has one of 1 to 3, one of 4 to 6 and one of 7 to 9.",
            Form::global("global entropy rule");
        "global-mod" "" "": GlobalMod,
            "global mod, modular",
            "Each 2x2 square has every remainder of a division by 3.",
            Form::global("global modulo rule");
        "diverse-squares" "" "[1 2 3 4] [6 7 8 9]": DiverseSquares(groups),
            "global entropy, global mod, entropy, entropic, modular",
            format!(
                "Each 2x2 square has digits from {} of the groups {}.",
                if groups.len() > 4 { "four" } else { "each" },
                Title::Groups(groups),
            ),
            Form::global("2x2 rule of groups").grouping(groups);
        "dutch-flatmates" "" "": DutchFlatmates,
            "flatmate, flat mate",
            "Each 5 has a 1 above it or a 9 below it.",
            Form::global("Dutch flatmates rule");
        "region-same-values" "" "": RegionSameValues,
            "",
            "The largest of the rows, columns and regions all hold the same digits.",
            Form::global("rule of the same values").needs(&[small_grid, has_lines]);
        "doppelganger" "" "": Doppelganger,
            "doppelganger, doppelgänger",
            "Each row, column and box has a 0 and lacks another digit. No two of a kind lack the \
             same, and the row, column and box of a 0 lack three different digits.",
            Form::global("doppelganger rule").needs(&[small_grid, layers_of_lacking_values]);
        "no-tied-ranks" "" "": NoTiedRanks,
            "full rank",
            "No two rows or columns read as the same number, from either end.",
            Form::global("rule against tied ranks").needs(&[small_latin_square]);

        "non-consecutive" "" "": NonConsecutive,
            "non consecutive, anti consecutive, negative constraint, non consecutive sudoku",
            "Neighbours with no dot are not consecutive.",
            Form::global("non-consecutive rule").dependent();
        "anti-consecutive" "" "": AntiConsecutive,
            "non consecutive, anti consecutive, negative constraint",
            "Neighbours are never consecutive.",
            Form::global("anti-consecutive rule");
        "negative-ratio" "" "": NegativeRatio,
            "negative constraint",
            "All black dots are given.",
            Form::global("negative ratio rule").dependent();
        "negative-difference" "" "": NegativeDifference,
            "negative constraint",
            "All white dots are given.",
            Form::global("negative difference rule").dependent();
        "negative-xv" "strict-xv" "": NegativeXv,
            "negative constraint",
            "All Xs and Vs are given.",
            Form::global("negative XV rule").dependent();
        "negative-sum" "" "": NegativeSum,
            "negative constraint",
            "All sums between neighbours are given.",
            Form::global("negative sum rule").dependent();
        "banned-differences" "" "2 3 r1c1 r1c2": BannedDifferences(exempt, values),
            "non consecutive, anti consecutive, negative constraint",
            format!("Neighbours do not differ by {}{}.", Title::Either(values), unless(exempt)),
            Form::ban("ban on differences of", values, exempt);
        "banned-ratios" "" "3": BannedRatios(exempt, values),
            "negative constraint",
            format!("No digit is {} times its neighbour{}.", Title::Either(values), unless(exempt)),
            Form::ban("ban on ratios of", values, exempt);
        "banned-sums" "" "5": BannedSums(exempt, values),
            "negative constraint",
            format!("Neighbours do not add up to {}{}.", Title::Either(values), unless(exempt)),
            Form::ban("ban on sums of", values, exempt);

        "odd" "" "r1c1": Odd(cell),
            "odd cell, odd even, even odd, are odd, be odd",
            "A cell with a grey disc is odd.",
            Form::cell("odd cell", cell).drawn(Figure::Disc);
        "even" "" "r1c1": Even(cell),
            "even cell, odd even, even odd, are even, be even",
            "A cell with a grey square is even.",
            Form::cell("even cell", cell).drawn(Figure::Square);
        "minimum" "min" "r2c2": Minimum(cell),
            "minimum cell, fortress, min max",
            "A minimum cell, with inward arrows, is less than its plain neighbours.",
            Form::cell("minimum", cell).dependent().drawn(Figure::Inward);
        "maximum" "max fortress" "r2c2": Maximum(cell),
            "maximum cell, fortress, min max",
            "A maximum cell, with outward arrows, is greater than its plain neighbours.",
            Form::cell("maximum", cell).dependent().drawn(Figure::Outward);
        "row-indexer" "" "r1c2": RowIndexer(cell),
            "indexer, indexing",
            "A blue cell gives the row in which its column has its row's number.",
            Form::cell("row indexer", cell).drawn(Figure::Shade("#D9ECFA"));
        "column-indexer" "" "r2c1": ColumnIndexer(cell),
            "indexer, indexing",
            "An orange cell gives the column in which its row has its column's number.",
            Form::cell("column indexer", cell).drawn(Figure::Shade("#FBE3CF"));
        "box-indexer" "" "r1c1": BoxIndexer(cell),
            "indexer, indexing",
            "A green cell gives the place in which its box has the number of its own place.",
            Form::cell("box indexer", cell).needs(&[in_regions]).drawn(Figure::Shade("#DDF3D9"));

        "cage" "killer killer-cage" "10 r1c1 r1c2": Cage { cells, sum },
            "cage, killer, sum sudoku",
            "The digits of a cage differ, and add up to its number.",
            Form::cage("cage", cells, "", sum.as_ref().map_or(Title::None, |sum| Title::Before(sum)));
        "arithmetic-cage" "kenken cage" "12 x r1c1 r1c2": ArithmeticCage { cells, target, operator },
            "cage, kenken, calcudoku, mathdoku, product",
            match operator {
                None if cells.len() > 1 => "The digits of a cage with no sign make its number by +, -, × or ÷.",
                _ => "The digits of a cage make its number by its sign, starting from the largest.",
            },
            Form::cells("cage", cells)
                .titled(Title::Label(CageLabel(*target, *operator)))
                .needs(&[no_cell_twice])
                .refused_if(*target > MAX_TARGET, "its target is beyond the limit of 10^15")
                .drawn(Figure::Walled(CageLabel(*target, *operator)));
        "rellik-cage" "rellik" "10 r1c1 r1c2 r1c3": RellikCage(cells, sum),
            "rellik, cage",
            "In a cage marked ≠, the digits differ, and no choice of them adds up to its number.",
            Form::cage("Rellik cage", cells, "≠", Title::After(sum))
                .refused_if(*sum as usize > Shape::MAX_SIZE, "its number is beyond the limit of 512")
                .keyed();
        "equality-cage" "" "r1c1 r1c2": EqualityCage(cells),
            "equality cage, cage, are odd, be odd, are even, be even",
            "In a cage marked ½, the digits differ, and half are odd, half low and half high.",
            Form::cage("equality cage", cells, "½", Title::None)
                .refused_if(cells.len() % 2 == 1, "it needs an even number of cells")
                .keyed();
        "lunchbox" "" "8 r1c1 r1c2 r1c3 r1c4": Lunchbox(cells, sum),
            "lunchbox, sandwich, cage",
            "Along a cage marked L, the digits differ, and those between the smallest and the \
             largest add up to its number.",
            Form::cage("lunchbox", cells, "L", Title::After(sum))
                .refused_if(cells.len() < 2, "it needs two cells or more")
                .drawn(Figure::ThreadedCage)
                .keyed();
        "look-and-say" "" "2 3 0 5 r1c1 r2c4 r3c4": LookAndSay(cells, said),
            "look and say, cage",
            "A cage marked 2×3 has exactly two 3s, and so on.",
            Form::cage("look-and-say cage", cells, "", Title::Said(said))
                .needs(&[])
                .refused_if(said.is_empty(), "it needs a count and a digit")
                .keyed();
        "contains-at-least" "contains" "1 4 r1c1 r1c2 r1c3": ContainsAtLeast(cells, digits),
            "",
            "A cage marked ∋ has its digits, at least as often as they are listed.",
            Form::cage("group with at least", cells, "∋", Title::Each(digits))
                .needs(&[])
                .listing(digits)
                .keyed();
        "contains-exactly" "" "1 4 r1c1 r1c2 r1c3": ContainsExactly(cells, digits),
            "",
            "A cage marked ∋! has its digits, exactly as often as they are listed.",
            Form::cage("group with exactly", cells, "∋!", Title::Each(digits))
                .needs(&[])
                .listing(digits)
                .keyed();
        "equal-sums" "equal-sum" "r1c1 r1c2 | r3c1 r3c2": EqualSums(lists),
            "",
            "Cages marked Σ and the same letter have the same sum.",
            Form::lettered("equal sums", lists, "Σ");
        "same-values" "" "r1c1 r1c2 | r4c4 r4c5": SameValues(lists),
            "",
            "Cages marked ≡ and the same letter hold the same digits, in any order.",
            Form::lettered("same values", lists, "≡").refused_if(
                lists.iter().any(|list| list.len() != lists[0].len()),
                "its lists differ in size",
            );
        "extra-region" "all-different different" "r1c1 r2c4 r3c7": ExtraRegion(cells),
            "extra region, windoku, hyper, hypersudoku",
            "No digit repeats in a shaded region.",
            Form::cells("extra region", cells)
                .needs(&[enough_digits, no_cell_twice])
                .drawn(Figure::Shade("#E6E6E6"));
        "small-region" "" "r1c1 r1c2 r2c1": SmallRegion(cells),
            "",
            "No digit repeats in a small region.",
            Form::cells("small region", cells)
                .needs(&[enough_digits, no_cell_twice])
                .drawn(Figure::Border);
        "quadruple" "quad" "1 2 r1c1 r1c2 r2c1 r2c2": Quadruple { cells, digits },
            "quadruple, quad",
            "The digits in a circle on a corner are in the cells around it.",
            Form::cells("quadruple", cells)
                .needs(&[no_cell_twice])
                .refused_if(digits.len() > cells.len(), "it lists more than four digits")
                .listing(digits)
                .drawn(Figure::Corner(digits));
        "counting-circles" "" "r1c1 r2c4 r3c7": CountingCircles(cells),
            "counting circle",
            "A digit in a circle says how many circles hold that digit.",
            Form::cells("set of counting circles", cells).drawn(Figure::Rings).keyed();
        "clone" "" "r1c1 r1c2 | r4c4 r4c5": Clone { cells, copies },
            "clone, relative position",
            "Shaded clones with the same letter hold the same digits in the same places.",
            Form::new("clone", Place::Copies(cells, copies))
                .refused_if(cells.len() != copies.len(), "its two parts differ in size")
                .drawn(Figure::Clones(cells, copies));

        "difference" "white-dot=1 white=1" "1 r1c1 r1c2": Difference(pair, gap),
            "white dot, kropki, consecutive sudoku",
            match gap {
                1 => "A white dot joins consecutive digits.".into(),
                _ => format!("Digits at a white dot with a {gap} differ by {gap}."),
            },
            Form::pair("white dot", pair).drawn(Figure::WhiteDot((*gap != 1).then_some(*gap)));
        "ratio" "black-dot=2 black=2" "2 r1c1 r1c2": Ratio(pair, ratio),
            "black dot, kropki",
            match ratio {
                2 => "A black dot joins a digit and its double.".into(),
                _ => format!("Digits at a black dot with a {ratio} are in the ratio 1:{ratio}."),
            },
            Form::pair("black dot", pair)
                .refused_if(*ratio == 0, "a ratio cannot be 0")
                .drawn(Figure::BlackDot((*ratio != 2).then_some(*ratio)));
        "x" "" "r1c1 r1c2": X(pair),
            "xv, by an x, with an x",
            "Digits at an X add up to 10.",
            Form::pair("X", pair).drawn(Figure::Letter('X'));
        "v" "" "r1c1 r1c2": V(pair),
            "xv, by a v, with a v",
            "Digits at a V add up to 5.",
            Form::pair("V", pair).drawn(Figure::Letter('V'));
        "sum" "" "7 r1c1 r1c2": Sum(pair, sum),
            "by an x, with an x, by a v, with a v",
            "A number between two cells is their sum.",
            Form::pair("sum", pair).titled(Title::After(sum)).drawn(Figure::Number(*sum));
        "less-than" "less" "r1c1 r1c2": LessThan(pair),
            "futoshiki, inequality, greater than sudoku, fortress, greater than sign, less than sign",
            "A sign points at the smaller digit.",
            Form::pair("inequality", pair).drawn(Figure::Less);

        "arrow" "" "r1c1 r1c2 r1c3": Arrow { circle, shaft },
            "arrow, pill",
            match circle.len() {
                1 => "The digits on an arrow add up to its circle.",
                _ => "The digits on an arrow add up to the number written in its pill.",
            },
            Form::new("arrow", Place::Arrow(circle, shaft))
                .refused_if(circle.len() > MAX_PILL_CELLS, "its pill has more than the limit of 6 cells")
                .drawn(Figure::Arrow(circle, shaft));
        "pill-arrow" "" "r1c1 r1c2 | r2c2 r3c2 r4c2": PillArrow { pill, shaft },
            "arrow, pill",
            "The digits on an arrow add up to the number in its pill, in which only the first \
             digit may be above 9.",
            Form::new("pill arrow", Place::Arrow(pill, shaft))
                .refused_if(pill.len() > MAX_WEIGHTED_PILL_CELLS, "its pill has more than the limit of 4 cells")
                .drawn(Figure::Arrow(pill, shaft));
        "thermometer" "thermo" "r1c1 r1c2 r1c3": Thermometer(line),
            "thermometer, thermo, greater than sign, less than sign, inequality",
            "Digits rise along a thermometer from its bulb.",
            Form::line("thermometer", line, Figure::Bulb);
        "slow-thermometer" "slow-thermo" "r1c1 r1c2 r2c3": SlowThermometer(line),
            "slow thermometer, slow thermo, thermometer, thermo",
            "Digits never fall along a dotted, slow thermometer from its bulb.",
            Form::line("slow thermometer", line, Figure::DottedBulb);
        "palindrome" "" "r3c3 r4c3 r4c4": Palindrome(line),
            "palindrome, palindromic, read the same",
            "A grey palindrome line reads the same both ways.",
            Form::line("palindrome", line, Figure::Line(GREY));
        "renban" "" "r1c1 r1c2 r1c3": Renban(line),
            "renban",
            "A pink renban line holds consecutive digits in any order.",
            Form::line("renban line", line, Figure::Line(PINK)).needs(&[enough_digits]);
        "branched-renban" "renban" "r1c1 r1c2 r1c3 | r1c2 r2c2": BranchedRenban(lines),
            "renban",
            "A pink renban line holds consecutive digits in any order.",
            Form::branched("renban line", lines, PINK).needs(&[enough_digits]);
        "whispers" "whisper german-whispers=5 dutch-whispers=4" "5 r1c1 r1c2 r1c3": Whispers(line, gap),
            "whisper",
            match gap {
                5 => "Neighbours on a green whispers line differ by 5 or more.".into(),
                _ => format!("Neighbours on a green whispers line marked ≥{gap} differ by {gap} or more."),
            },
            Form::line("whispers line", line, Figure::Line("#8FE08F"))
                .tagged_if(*gap != 5, "≥", Title::After(gap));
        "nabner" "" "r1c1 r1c2 r1c3": Nabner(line),
            "nabner",
            "No two digits on a yellow nabner line are equal or consecutive.",
            Form::line("nabner line", line, Figure::Line("#E8D27C")).needs(&[enough_digits]);
        "between" "between-line" "r1c1 r1c2 r1c3": Between(line),
            "between line",
            "Digits on a grey line between two circles lie between theirs.",
            Form::line("between line", line, Figure::Circles(GREY));
        "lockout" "lockout-line" "r1c1 r1c2 r1c3": Lockout(line),
            "lockout",
            format!(
                "Two diamonds differ by {} or more, and the digits on the lockout line between \
                 them lie outside their range.",
                board.size() / 2,
            ),
            Form::line("lockout line", line, Figure::Diamonds(PERIWINKLE));
        "gap-lockout" "lockout" "3 r1c1 r1c2 r1c3": GapLockout(line, gap),
            "lockout",
            format!(
                "Two diamonds marked ≥{gap} differ by {gap} or more, and the digits on the lockout \
                 line between them lie outside their range."
            ),
            Form::line("lockout line", line, Figure::Diamonds(PERIWINKLE))
                .numbered("≥", Title::After(gap));
        "double-arrow" "" "r1c1 r1c2 r1c3 r1c4": DoubleArrow(line),
            "double arrow, arrow",
            "A brown double arrow adds up to the sum of its two circles.",
            Form::line("double arrow", line, Figure::Circles("#E0B0A0"));
        "zipper" "zipper-line" "r1c1 r1c2 r1c3": Zipper(line),
            "zipper",
            "Digits equally far from the middle of a lilac zipper line have the same sum, which \
             is any middle digit.",
            Form::line("zipper line", line, Figure::Line("#CDB4F0"));
        "region-sum" "region-sum-line" "r1c2 r1c3 r1c4": RegionSum(line),
            "region sum, sum line",
            "Box borders cut a blue region sum line into pieces with the same sum.",
            Form::line("region sum line", line, Figure::Line(BLUE));
        "branched-region-sum" "region-sum" "r1c2 r1c3 r1c4 | r1c3 r2c3": BranchedRegionSum(lines),
            "region sum",
            "Box borders cut a blue region sum line into pieces with the same sum.",
            Form::branched("region sum line", lines, BLUE);
        "region-totals" "" "r1c3 r1c4 r2c4 r2c3": RegionTotals(lines),
            "region sum",
            "A blue region sum line marked Σ has the same total in each box that it visits.",
            Form::branched("region sum line", lines, BLUE).tagged_if(true, "Σ", Title::None);
        "modular" "modular-line" "r1c1 r1c2 r1c3": Modular(line),
            "modular",
            "Any three successive cells on a teal modular line leave different remainders by 3.",
            Form::line("modular line", line, Figure::Line(TEAL));
        "modulo-line" "modular" "4 r1c1 r1c2 r1c3": ModuloLine(line, modulus),
            "modular",
            format!(
                "Any {modulus} successive cells on a teal line marked mod {modulus} leave \
                 different remainders by {modulus}."
            ),
            Form::line("line modulo", line, Figure::Line(TEAL))
                .numbered("mod ", Title::After(modulus))
                .refused_if(*modulus == 0, "a modulus cannot be 0");
        "entropic" "entropic-line" "r1c1 r1c2 r1c3": Entropic(line),
            "entropic, entropy",
            "Any three successive cells on a peach entropic line are low, middle and high.",
            Form::line("entropic line", line, Figure::Line(PEACH));
        "parity" "parity-line" "r1c1 r1c2 r1c3": Parity(line),
            "parity line, are odd, be odd, are even, be even",
            "Odd and even digits alternate on a red parity line.",
            Form::line("parity line", line, Figure::Line("#F2A0A0")).keyed();
        "group-line" "" "[1 2] [3 4 5] [6 7 8 9] r1c1 r1c2 r1c3": GroupLine(line, groups),
            "entropic, entropy, modular, parity line",
            format!(
                "Any {} successive cells on a line marked {} are in different ones of those groups.",
                groups.len(),
                Title::Groups(groups),
            ),
            Form::line("line of groups", line, Figure::Line(PEACH))
                .grouping(groups)
                .numbered("", Title::Groups(groups));
        "sequence" "sequence-line" "r1c1 r1c2 r1c3": Sequence(line),
            "sequence line",
            "The step from each digit to the next is the same along an olive sequence line.",
            Form::line("sequence line", line, Figure::Line("#B8C9A3")).keyed();
        "sum-line" "" "10 r1c1 r1c2 r1c3 r1c4": SumLine(line, sum),
            "sum line, ten line",
            "A line marked Σ and a number can be cut into runs that each add up to that number.",
            Form::line("sum line", line, Figure::Line(SLATE)).numbered("Σ", Title::After(sum));
        "sum-loop" "" "10 r1c1 r1c2 r2c2 r2c1": SumLoop(line, sum),
            "sum line, ten line",
            "A loop marked Σ and a number can be cut into runs that each add up to that number.",
            Form::line("sum loop", line, Figure::Loop(SLATE)).numbered("Σ", Title::After(sum));
        "value-indexing" "" "r1c1 r2c2 r3c3 r4c4": ValueIndexing(line),
            "indexing",
            "On a line that starts at the mark →, the second digit says how many cells further \
             on the first digit stands again.",
            Form::line("value indexing line", line, Figure::Line("#D8BFA8"))
                .refused_if(line.len() < 2, "it needs a cell for the value and one for the index")
                .numbered("→", Title::None);

        "sandwich" "" "10 r1c3 down": Sandwich(edge, sum),
            "sandwich",
            "A plain number outside is the sandwich sum: that of the digits between the lowest \
             and the highest.",
            Form::outside("sandwich", *edge, sum, Frame::None).needs(&[whole_line]);
        "x-sum" "" "15 r3c1 right": XSum(edge, sum),
            "x sum",
            "A circled number outside is the sum of the first X digits, where X is the first.",
            Form::outside("X-sum", *edge, sum, Frame::Circle);
        "skyscraper" "" "3 r9c3 up": Skyscraper(edge, count),
            "skyscraper, building",
            "A boxed number outside counts the digits that are higher than all before them.",
            Form::outside("skyscraper", *edge, count, Frame::Square);
        "hidden-skyscraper" "" "4 r3c9 left": HiddenSkyscraper(edge, digit),
            "hidden skyscraper, skyscraper, building",
            "A number outside marked H is the first digit that is lower than one before it.",
            Form::outside("hidden skyscraper", *edge, digit, Frame::Square)
                .numbered("H", Title::After(digit));
        "numbered-room" "" "5 r1c3 down": NumberedRoom(edge, digit),
            "numbered room",
            "A number in a diamond is the Nth digit from there, where N is the first.",
            Form::outside("numbered room", *edge, digit, Frame::Diamond);
        "full-rank" "" "12 r1c3 down": FullRank(edge, rank),
            "full rank",
            "Read from either end, rows and columns are numbers. A clue marked # is the rank of \
             its number, from the smallest, and no other number equals it.",
            Form::outside("full rank", *edge, rank, Frame::None)
                .needs(&[small_latin_square])
                .numbered("#", Title::After(rank));
        "tied-rank" "" "12 r1c3 down": TiedRank(edge, rank),
            "full rank",
            "Read from either end, rows and columns are numbers. A clue marked #= is 1 more than \
             the count of those that are smaller than its own.",
            Form::outside("tied rank", *edge, rank, Frame::None)
                .needs(&[small_latin_square])
                .numbered("#=", Title::After(rank));
        "little-killer" "" "20 r1c6 down-right": LittleKiller { start, direction, sum },
            "little killer, killer, arrow, diagonal, diagonals",
            "A number outside with a small arrow is the sum of its diagonal.",
            Form::new("little killer", Place::Ray(*start, *direction))
                .titled(Title::After(sum))
                .drawn(Figure::Pointer(*direction, *sum));

        "count" "" "[1 2 3] 0 2 r1c1 r1c2 r1c3": Count { cells, digits, counts },
            "",
            "In a cage marked 0/2×1/3, either 0 or 2 cells hold a 1 or a 3, and so on.",
            Form::cells("count", cells)
                .titled(Title::Of(digits))
                .listing(digits)
                .tagged_if(true, "", Title::Counts(counts, digits));
        "weighted-sum" "" "0 1 -2 1 r1c1 r1c2 r1c3": WeightedSum { total, terms },
            "",
            "In a cage marked =, the digits, each times any weight in its cell, add up to the number.",
            Form::new("weighted sum", Place::Terms(terms)).numbered("=", Title::After(total));
        "forbidden-sum" "" "10 1 1 r1c1 r1c2": ForbiddenSum { total, terms },
            "",
            "In a cage marked Σ≠, the digits, each times any weight in its cell, do not add up to \
             the number.",
            Form::new("forbidden sum", Place::Terms(terms)).numbered("Σ≠", Title::After(total));
        "count-distinct" "" "r1c1 r2c1 r3c4 r4c5": CountDistinct { counter, cells },
            "",
            "A count of different digits holds the number of different digits in its other cells.",
            Form::new(
                "count of different digits",
                Place::Counter(*counter, None, std::slice::from_ref(cells)),
            );
        "count-matches" "" "1 r1c1 | r2c2 | r3c4 r4c5 | r5c3": CountMatches { counter, origin, arms, offset },
            "",
            "A count of matching cells holds its offset, plus the cells at the start of each arm \
             that equal its origin.",
            Form::new("count of matching cells", Place::Counter(*counter, Some(*origin), arms));
        "connected" "" "[1 3 5 7 9] r1c1 r1c2 r2c1 r2c2": Connected { cells, digits, size },
            "",
            format!("The cells of a connected area that hold {} hang together.", Title::Of(digits)),
            Form::cells("connected area", cells)
                .titled(Title::Of(digits))
                .needs(&[no_cell_twice])
                .listing(digits);
        "unknown-regions" "chaos-construction" "CC": UnknownRegions { layer },
            "chaos construction",
            "Cut the grid into connected regions of one size, in each of which no digit repeats.",
            Form::new("division into regions", Place::Layer(layer)).needs(&[labels_of_regions]);
        "table" "" "[1 2 3] [2 4 6] r1c1 r1c2 r1c3": Table { cells, tuples },
            "",
            "The digits in the cells of a table are one of its tuples.",
            Form::cells("table", cells);
        "pairs" "" "[1 2] [2 4] [4 8] r1c1 r1c2 r1c3": Pairs(line, tuples),
            "",
            "Each digit on a line of pairs and the next are one of its pairs.",
            Form::line("line of pairs", line, Figure::Outline);
        "all-pairs" "" "[1 2] [1 4] [2 4] r1c1 r1c2 r1c3": AllPairs(cells, tuples),
            "",
            "Each digit in a group of pairs and any later one are one of its pairs.",
            Form::cells("group of pairs", cells);
        "regex" "" "\"1.*[89]\" r1c1 r1c2 r1c3": Regex { cells, pattern },
            "",
            format!("The digits along a pattern match {pattern}."),
            Form::line("pattern", cells, Figure::Outline);
        "automaton" "" "[0] [2] 0 1 1 1 9 2 r1c1 r1c2": Automaton { segments, automaton },
            "",
            "An automaton reads the digits in its cells, and must accept them.",
            Form::new("automaton", Place::Lines(segments));
        "any-of" "" "; odd r1c1; odd r1c2; end": AnyOf(parts),
            "",
            "In a choice of rules, at least one holds.",
            Form::new("choice of rules", Place::Nested(parts));
        "all-of" "" "; odd r1c1; odd r1c2; end": AllOf(parts),
            "",
            "In a set of rules, all hold.",
            Form::new("set of rules", Place::Nested(parts));
        "labelled" "labeled" "\"odd line\" r1c1 r1c2; odd r1c1; odd r1c2; end": Labelled { label, parts, lines },
            "",
            format!("Each {label} follows a rule of the setter's own."),
            Form::new(label, Place::Parts(parts, lines));
    } };
}
pub(crate) use catalogue;

// The colours that several kinds of line share.
const PINK: &str = "#F3A6F3";
const PERIWINKLE: &str = "#A9BCF5";
const BLUE: &str = "#8FD3F7";
const TEAL: &str = "#7FD1C7";
const PEACH: &str = "#FFC9A3";
const SLATE: &str = "#B4BFCC";

fn unless<T>(exempt: &[T]) -> &'static str {
    match exempt {
        [] => "",
        _ => ", unless a grey bar joins the two",
    }
}

macro_rules! define_catalogue {
    ($board:ident: $(
        $kind:literal $aliases:literal $arguments:literal:
        $name:ident $(($($item:ident),*))? $({$($field:ident),*})?,
        $mentions:literal, $sentence:expr, $form:expr;
    )*) => {
        /// The places of the rows.
        enum Index {
            $($name,)*
        }

        const CATALOGUE: &[RuleKind] = &[$(RuleKind {
            name: $kind,
            aliases: $aliases,
            arguments: $arguments,
            mentions: $mentions,
        },)*];

        // A sentence or a form need not speak of every field.
        #[allow(unused_variables)]
        impl Rule {
            /// Its entry in the catalogue.
            pub fn kind(&self) -> &'static RuleKind {
                match self {
                    $(Self::$name { .. } => &CATALOGUE[Index::$name as usize],)*
                }
            }

            /// What a player must be told of this rule, beside its picture on this board.
            pub fn sentence(&self, $board: &Board) -> String {
                match self {
                    $(Self::$name $(($($item),*))? $({$($field),*})? => $sentence.to_string(),)*
                }
            }

            pub(crate) fn form(&self) -> Form<'_> {
                match self {
                    $(Self::$name $(($($item),*))? $({$($field),*})? => $form,)*
                }
            }
        }
    };
}
catalogue!(define_catalogue);
