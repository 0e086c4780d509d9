//! What each rule is called, and which cells it is drawn on.

use std::fmt;

use super::{Board, Cell, Edge, Rule};

impl Rule {
    /// The cells that the rule marks or looks along. A rule of the whole grid has none.
    pub(crate) fn cells(&self, board: &Board) -> Vec<Cell> {
        if let Some((edge, _)) = self.outside_clue() {
            return board.ray(board.entry(edge));
        }
        match *self {
            Self::RisingDiagonal => board.ray((Cell::new(board.rows() - 1, 0), (-1, 1))),
            Self::FallingDiagonal => board.ray((Cell::new(0, 0), (1, 1))),
            Self::LittleKiller {
                start, direction, ..
            } => board.ray((start, direction.step())),
            Self::Clone {
                ref cells,
                copies: ref more,
            }
            | Self::Arrow {
                circle: ref cells,
                shaft: ref more,
            } => [&cells[..], more].concat(),
            _ => self.place(),
        }
    }

    /// The rule itself, or the parts of a labelled one.
    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Labelled { parts, .. } => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The cells after which the rule is named.
    fn place(&self) -> Vec<Cell> {
        match self {
            Self::WeightedSum { terms, .. } | Self::ForbiddenSum { terms, .. } => {
                terms.iter().map(|&(cell, _)| cell).collect()
            }
            Self::Labelled { lines, .. } if !lines.is_empty() => lines.concat(),
            Self::Labelled { parts, .. } => {
                let mut places = parts.iter().map(Self::place);
                let first = places.next().unwrap_or_default();
                if places.all(|place| place == first) {
                    first
                } else {
                    Vec::new()
                }
            }
            _ => self.noun_and_cells().1.to_vec(),
        }
    }

    /// What this kind of rule is called.
    pub(crate) fn noun(&self) -> &str {
        self.noun_and_cells().0
    }

    fn noun_and_cells(&self) -> (&str, &[Cell]) {
        use std::slice::from_ref as one;
        match self {
            Self::RisingDiagonal => ("rising diagonal", &[]),
            Self::FallingDiagonal => ("falling diagonal", &[]),
            Self::AntiKnight => ("anti-knight rule", &[]),
            Self::AntiKing => ("anti-king rule", &[]),
            Self::DisjointGroups => ("disjoint groups rule", &[]),
            Self::NonConsecutive => ("non-consecutive rule", &[]),
            Self::NegativeRatio => ("negative ratio rule", &[]),
            Self::NegativeDifference => ("negative difference rule", &[]),
            Self::NegativeXv => ("negative XV rule", &[]),
            Self::NegativeSum => ("negative sum rule", &[]),
            Self::Odd(cell) => ("odd cell", one(cell)),
            Self::Even(cell) => ("even cell", one(cell)),
            Self::Minimum(cell) => ("minimum", one(cell)),
            Self::Maximum(cell) => ("maximum", one(cell)),
            Self::RowIndexer(cell) => ("row indexer", one(cell)),
            Self::ColumnIndexer(cell) => ("column indexer", one(cell)),
            Self::BoxIndexer(cell) => ("box indexer", one(cell)),
            Self::Cage { cells, .. } => ("cage", cells),
            Self::ExtraRegion(cells) => ("extra region", cells),
            Self::Quadruple { cells, .. } => ("quadruple", cells),
            Self::Clone { cells, .. } => ("clone", cells),
            Self::Difference(cells, _) => ("white dot", cells),
            Self::Ratio(cells, _) => ("black dot", cells),
            Self::X(cells) => ("X", cells),
            Self::V(cells) => ("V", cells),
            Self::Sum(cells, _) => ("sum", cells),
            Self::Arrow { circle, .. } => ("arrow", circle),
            Self::Thermometer(line) => ("thermometer", line),
            Self::SlowThermometer(line) => ("slow thermometer", line),
            Self::Palindrome(line) => ("palindrome", line),
            Self::Renban(line) => ("renban line", line),
            Self::Whispers(line, _) => ("whispers line", line),
            Self::Nabner(line) => ("nabner line", line),
            Self::Between(line) => ("between line", line),
            Self::Lockout(line) => ("lockout line", line),
            Self::DoubleArrow(line) => ("double arrow", line),
            Self::Zipper(line) => ("zipper line", line),
            Self::RegionSum(line) => ("region sum line", line),
            Self::Modular(line) => ("modular line", line),
            Self::Entropic(line) => ("entropic line", line),
            Self::Sandwich(..) => ("sandwich", &[]),
            Self::XSum(..) => ("X-sum", &[]),
            Self::Skyscraper(..) => ("skyscraper", &[]),
            Self::LittleKiller { start, .. } => ("little killer", one(start)),
            Self::NumberedRoom(..) => ("numbered room", &[]),
            Self::Count { cells, .. } => ("count", cells),
            Self::WeightedSum { .. } => ("weighted sum", &[]),
            Self::ForbiddenSum { .. } => ("forbidden sum", &[]),
            Self::Labelled { label, .. } => (label, &[]),
        }
    }

    /// The place and the number of a clue that looks along a row or a column.
    pub(crate) fn outside_clue(&self) -> Option<(Edge, u32)> {
        match *self {
            Self::Sandwich(edge, value)
            | Self::XSum(edge, value)
            | Self::Skyscraper(edge, value)
            | Self::NumberedRoom(edge, value) => Some((edge, value)),
            _ => None,
        }
    }

    /// The cells of a rule that is a single drawn line.
    pub(crate) fn line(&self) -> Option<&[Cell]> {
        match self {
            Self::Thermometer(line)
            | Self::SlowThermometer(line)
            | Self::Palindrome(line)
            | Self::Renban(line)
            | Self::Whispers(line, _)
            | Self::Nabner(line)
            | Self::Between(line)
            | Self::Lockout(line)
            | Self::DoubleArrow(line)
            | Self::Zipper(line)
            | Self::RegionSum(line)
            | Self::Modular(line)
            | Self::Entropic(line) => Some(line),
            _ => None,
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_title(formatter)?;
        self.write_place(formatter)
    }
}

impl Rule {
    /// The noun, with the number that the rule shows: "17-cage".
    fn write_title(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = self.noun();
        if let Some((edge, value)) = self.outside_clue() {
            return write!(formatter, "{noun} {value} {edge}");
        }
        match self {
            Self::Cage { sum: Some(sum), .. } => write!(formatter, "{sum}-{noun}"),
            Self::LittleKiller { sum, .. } | Self::Sum(_, sum) => write!(formatter, "{noun} {sum}"),
            Self::WeightedSum { total, .. } | Self::ForbiddenSum { total, .. } => {
                write!(formatter, "{noun} {total}")
            }
            Self::Count { digits, .. } if !digits.is_empty() => {
                let digits: Vec<_> = digits.iter().map(u16::to_string).collect();
                write!(formatter, "{noun} of {}", digits.join("/"))
            }
            _ => formatter.write_str(noun),
        }
    }

    /// Where the rule is drawn, if it is: " at r4c5".
    fn write_place(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some([one, other]) = self.pair() {
            return write!(formatter, " between {one} and {other}");
        }
        let cells = self.place();
        // Lines can share a first cell, so both ends are named.
        let end = match self {
            Self::Arrow { shaft, .. } => shaft.last(),
            _ => self.line().and_then(<[Cell]>::last),
        };
        if let (Some(start), Some(end)) = (cells.first(), end) {
            return write!(formatter, " from {start} to {end}");
        }
        let anchor = match self {
            Self::Labelled { lines, .. } if !lines.is_empty() => cells.first(),
            _ => cells.iter().min(),
        };
        match anchor {
            Some(anchor) => write!(formatter, " at {anchor}"),
            None => Ok(()),
        }
    }

    /// The cells of a rule that is a mark between two of them.
    fn pair(&self) -> Option<[Cell; 2]> {
        match *self {
            Self::Difference(pair, _)
            | Self::Ratio(pair, _)
            | Self::X(pair)
            | Self::V(pair)
            | Self::Sum(pair, _) => Some(pair),
            _ => None,
        }
    }
}
