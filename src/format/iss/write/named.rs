//! The item that names each rule, with the conditions under which ISS takes it and means the same.

use std::collections::BTreeSet;

use super::board::has_doppelganger;
use super::writer::{Within, Writer, all_of, append};
use crate::format::iss::codes::{automaton_code, base64};
use crate::format::iss::names::{LOOP, REGION_LAYER, diagonal_from, line_name};
use crate::format::iss::syntax::{Item, joined};
use crate::puzzle::{Ban, Cell, Edge, LARGEST_FIGURE, Rule, once_each, said_figures};

pub(super) const MAX_WEIGHT: u64 = 100;
const MAX_SUM_LINE_TOTAL: u32 = 30;
const NO_CELLS: &[[Cell; 0]] = &[];

impl Writer<'_> {
    /// The items that read back as this very rule, if there are any.
    pub(super) fn by_name(&mut self, rule: &Rule) -> Option<Vec<Item>> {
        let cells = &rule.cells(self.board)[..];
        if let Rule::AnyOf(parts) = rule {
            let outer = std::mem::replace(&mut self.within, Within::Or);
            let alternatives: Option<_> = parts.iter().map(|part| self.alternative(part)).collect();
            self.within = outer;
            return Some(vec![Item::holding("Or", alternatives?)]);
        }
        let item = self
            .on_cells(rule, cells)
            .or_else(|| self.general(rule, "", cells));
        if let Some(item) = item.or_else(|| self.at_a_place(rule, cells)) {
            return Some(vec![item]);
        }
        let name = self
            .of_whole_grid(rule)
            .filter(|_| self.within == Within::Nothing)?;
        let (kind, argument) = name
            .split_once('~')
            .map_or((name, None), |(kind, rest)| (kind, Some(rest)));
        let item = Item::new(kind, Vec::from_iter(argument.map(String::from)));
        Some(Vec::from_iter(
            self.taken.insert(name.into()).then_some(item),
        ))
    }

    fn alternative(&mut self, rule: &Rule) -> Option<Item> {
        let Rule::AllOf(parts) = rule else {
            return self.by_name(rule).map(all_of);
        };
        let mut items = Vec::new();
        for part in parts {
            self.by_name(part)?
                .into_iter()
                .for_each(|item| append(item, &mut items, 0));
        }
        Some(all_of(items))
    }

    fn of_whole_grid(&self, rule: &Rule) -> Option<&'static str> {
        let (puzzle, board, layout) = (self.puzzle, self.board, &self.layout);
        let has_lines = !board.grids().is_empty();
        let is_square = has_lines && board.rows() == board.columns();
        let has_own = |margin| {
            let own = layout.window.map(|sides| board.windows_of(sides, margin));
            is_square && own == Some(board.windows(margin)) && !board.windows(margin).is_empty()
        };
        let is_one_to_nine = board.values() == (1..=9);
        let has_dots = puzzle.rules().iter().any(is_dot);
        Some(match rule {
            Rule::RisingDiagonal if is_square => "Diagonal~1",
            Rule::FallingDiagonal if is_square => "Diagonal~-1",
            Rule::AntiKnight if has_lines => "AntiKnight",
            Rule::AntiKing if has_lines => "AntiKing",
            Rule::AntiTaxicab if board.shift() == 0 => "AntiTaxicab",
            Rule::DisjointGroups
                if layout.has_boxes && has_own(0) && board.windows(0) == puzzle.region_lists() =>
            {
                "DisjointSets"
            }
            Rule::DisjointBoxes if has_own(0) && board.windows(0) != puzzle.region_lists() => {
                "DisjointSets"
            }
            Rule::Windoku if has_own(1) => "Windoku",
            Rule::GlobalEntropy if is_one_to_nine => "GlobalEntropy",
            Rule::GlobalMod if is_one_to_nine => "GlobalMod",
            Rule::DutchFlatmates if is_one_to_nine => "DutchFlatmates",
            Rule::RegionSameValues
                if (layout.has_own_regions || puzzle.proper_regions().is_empty())
                    && !self.has_chaos() =>
            {
                "RegionSameValues"
            }
            Rule::Doppelganger if has_doppelganger(puzzle) => "Doppelganger",
            Rule::NoTiedRanks if !self.has_tied_ranks() => "FullRankTies~none",
            Rule::UnknownRegions { layer } if self.layers[&layer[..]] == REGION_LAYER => {
                "ChaosConstruction"
            }
            Rule::AntiConsecutive if has_dots => "AntiConsecutive",
            Rule::NonConsecutive | Rule::NegativeRatio if self.is_strict_kropki() => "StrictKropki",
            Rule::NonConsecutive if !has_dots => "AntiConsecutive",
            Rule::NegativeXv
                if self.are_marks_named(|rule| matches!(rule, Rule::X(_) | Rule::V(_))) =>
            {
                "StrictXV"
            }
            _ => return None,
        })
    }

    fn is_strict_kropki(&self) -> bool {
        let has = |rule| self.puzzle.rules().contains(&rule);
        has(Rule::NonConsecutive) && has(Rule::NegativeRatio) && self.are_marks_named(is_dot)
    }

    fn are_marks_named(&self, is_mark: fn(&Rule) -> bool) -> bool {
        let mut marks = self.puzzle.rules().iter().filter(|rule| is_mark(rule));
        marks.all(|mark| self.on_cells(mark, &mark.cells(self.board)).is_some())
    }

    fn has_chaos(&self) -> bool {
        self.layers.values().any(|name| name == REGION_LAYER)
    }

    /// One switch decides for all ranks whether they may tie.
    pub(super) fn has_tied_ranks(&self) -> bool {
        self.puzzle
            .rules()
            .iter()
            .any(|rule| matches!(rule, Rule::TiedRank(..)))
    }

    fn on_cells(&self, rule: &Rule, cells: &[Cell]) -> Option<Item> {
        let board = self.board;
        let item = |name, first: &[&dyn ToString]| Some(self.item(name, first, &[cells]));
        let are_beside = matches!(*cells, [one, other] if one.is_beside(other));
        // ISS refuses a mark in an alternative beside a negative rule, which one in a group would lift.
        let is_negative = |rule: &Rule| Ban::of(rule, &[]).is_some();
        let is_mark = || {
            are_beside
                && (self.within == Within::Nothing || !self.puzzle.rules().iter().any(is_negative))
        };
        let are_different = once_each(cells).len() == cells.len();
        let is_line = cells.len() > 1 && are_different;
        let is_in_grid =
            cells.iter().all(|cell| cell.layer().is_none()) && !board.grids().is_empty();
        match rule {
            Rule::RowIndexer(_) if is_in_grid => item("Indexing", &[&'R']),
            Rule::ColumnIndexer(_) if is_in_grid => item("Indexing", &[&'C']),
            Rule::Cage { sum, .. }
                if *sum != Some(0) && sum.is_none_or(|sum| sum <= u16::MAX.into()) =>
            {
                item("Cage", &[&sum.unwrap_or(0)])
            }
            Rule::ExtraRegion(_) => item("AllDifferent", &[]),
            Rule::RellikCage(_, sum @ 1..) if self.within != Within::Or => {
                item("RellikCage", &[sum])
            }
            Rule::EqualityCage(_) => item("EqualityCage", &[]),
            Rule::Lunchbox(_, sum) if board.shift() == 0 && cells.len() > 2 => {
                item("Lunchbox", &[sum])
            }
            Rule::LookAndSay(_, said) if are_different && self.are_sayable(said) => {
                item("LookAndSay", &[&said_figures(said)?])
            }
            Rule::ContainsAtLeast(_, values) if !values.is_empty() && are_different => {
                item("ContainAtLeast", &[&joined(values)])
            }
            Rule::ContainsExactly(_, values) if !values.is_empty() && are_different => {
                item("ContainExact", &[&joined(values)])
            }
            Rule::CountingCircles(_) if are_different => item("CountingCircles", &[]),
            // ISS never ends on a cell that is listed twice, and it counts only once anyway.
            Rule::CountDistinct { .. } => Some(self.item(
                "CountDistinct",
                &[],
                &[[&cells[..1], &once_each(&cells[1..])].concat()],
            )),
            Rule::EqualSums(lists) => Some(self.item("EqualSum", &[], lists)),
            Rule::SameValues(lists)
                if lists[0].len() > 1
                    && lists.iter().all(|list| once_each(list).len() == list.len()) =>
            {
                item("SameValues", &[&lists.len()])
            }
            Rule::Clone { cells, copies } if cells[1..] == copies[..copies.len() - 1] => {
                let chain = [&cells[..1], copies].concat();
                Some(self.item("SameValues", &[&chain.len()], &[chain]))
            }
            Rule::Difference(_, 1) if is_mark() => item("WhiteDot", &[]),
            Rule::Ratio(_, 2) if is_mark() => item("BlackDot", &[]),
            Rule::X(_) if is_mark() => item("X", &[]),
            Rule::V(_) if is_mark() => item("V", &[]),
            Rule::LessThan([low, high]) if are_beside => {
                Some(self.item("GreaterThan", &[], &[[*high, *low]]))
            }
            Rule::Arrow { circle, .. } if circle.len() == 1 => item("Arrow", &[]),
            Rule::Arrow { circle: pill, .. } | Rule::PillArrow { pill, .. } => {
                let has_figures = usize::from(*board.values().end()) <= LARGEST_FIGURE;
                let follows = |one: &Cell, next: &Cell| one < next && one.is_beside(*next);
                let is_pill = (2..=3).contains(&pill.len()) && pill.is_sorted_by(follows);
                item("PillArrow", &[&pill.len()])
                    .filter(|_| is_pill && has_figures == matches!(rule, Rule::Arrow { .. }))
            }
            Rule::Thermometer(_) if is_line => item("Thermo", &[]),
            Rule::Palindrome(_) => item("Palindrome", &[]),
            Rule::Renban(_) if is_line => item("Renban", &[]),
            Rule::Whispers(_, gap) => item("Whisper", &[gap]),
            Rule::Between(_) if is_line && cells.len() > 2 => item("Between", &[]),
            Rule::Lockout(_) if is_line => item("Lockout", &[&(board.size() / 2)]),
            Rule::GapLockout(_, gap @ 1..) if is_line && usize::from(*gap) != board.size() / 2 => {
                item("Lockout", &[gap])
            }
            Rule::DoubleArrow(_) if cells.len() > 2 => item("DoubleArrow", &[]),
            Rule::Zipper(_) => item("Zipper", &[]),
            Rule::RegionSum(_) if self.layout.has_own_regions && !self.has_chaos() => {
                item("RegionSumLine", &[]).filter(|_| {
                    cells
                        .iter()
                        .all(|&cell| self.puzzle.region_of(cell).is_some())
                })
            }
            Rule::Parity(_) if is_line => item("Modular", &[&2]),
            Rule::Modular(_) if is_line => item("Modular", &[&3]),
            Rule::ModuloLine(_, modulus @ 4..) if is_line => item("Modular", &[modulus]),
            Rule::Entropic(_) if is_line && board.values() == (1..=9) => item("Entropic", &[]),
            Rule::SumLine(_, sum @ 1..=MAX_SUM_LINE_TOTAL)
            | Rule::SumLoop(_, sum @ 1..=MAX_SUM_LINE_TOTAL)
                if board.shift() == 0 =>
            {
                let mut item = item("SumLine", &[sum])?;
                item.arguments
                    .extend(matches!(rule, Rule::SumLoop(..)).then(|| LOOP.into()));
                Some(item)
            }
            Rule::ValueIndexing(_) if cells.len() > 2 => item("ValueIndexing", &[]),
            _ => None,
        }
    }

    /// ISS takes each value once, and only those of the board.
    fn are_sayable(&self, said: &[(u16, u16)]) -> bool {
        let values = Vec::from_iter(said.iter().map(|&(_, value)| value));
        once_each(&values) == values
            && values
                .iter()
                .all(|value| self.board.values().contains(value))
    }

    /// The general rules. Those with a code can carry a label.
    fn general(&self, rule: &Rule, label: &str, cells: &[Cell]) -> Option<Item> {
        let pairs = |name, tuples: &[Vec<u16>]| {
            let allowed = BTreeSet::from_iter(tuples.iter().map(|pair| (pair[0], pair[1])));
            let is_symmetric = allowed
                .iter()
                .all(|&(one, other)| allowed.contains(&(other, one)));
            let key = self.pair_key(|one, next| allowed.contains(&(one, next)));
            (name == "Pair" || is_symmetric).then(|| self.coded(name, &key, label, &[cells]))
        };
        match rule {
            Rule::Table { tuples, .. } if cells.len() == 2 => pairs("Pair", tuples),
            Rule::Pairs(_, tuples) if cells.len() > 2 => pairs("Pair", tuples),
            Rule::AllPairs(_, tuples) if cells.len() > 2 => pairs("PairX", tuples),
            Rule::Automaton {
                segments,
                automaton,
            } if !segments.iter().any(Vec::is_empty) => {
                let (lowest, highest) = self.board.values().into_inner();
                let code =
                    automaton_code(automaton, lowest..=highest + u16::from(segments.len() > 1))?;
                Some(self.coded("NFA", &code, label, segments))
            }
            _ if !label.is_empty() => None,
            Rule::Labelled {
                label,
                parts,
                lines,
            } => match &parts[..] {
                [only] if only.cells(self.board) == lines.concat() && label.trim() == label => {
                    self.general(only, label, cells)
                }
                _ => None,
            },
            Rule::Table { tuples, .. }
                if cells.len() == 1 && !tuples.is_empty() && self.within == Within::Or =>
            {
                Some(self.given(cells[0], &tuples.concat()))
            }
            Rule::WeightedSum { terms, total } => {
                let weights = Vec::from_iter(terms.iter().map(|&(_, weight)| i64::from(weight)));
                self.sum(cells, &weights, (*total).into())
            }
            Rule::Regex { pattern, .. } if self.is_plain_pattern(pattern) => {
                Some(self.item("Regex", &[&base64(pattern.as_bytes())], &[cells]))
            }
            Rule::Connected {
                digits: values,
                size,
                ..
            } if !values.is_empty() && self.within != Within::Or && *size != Some(0) => {
                let layer = cells[0].layer().unwrap_or_default();
                let name = self.layers.get(layer).map_or("", String::as_str);
                let mut item = self.item("ConnectedValues", &[&name, &joined(values)], NO_CELLS);
                item.arguments.extend(size.map(|size| size.to_string()));
                (self.board.cells_of_layer(layer).len() == cells.len()
                    && cells.iter().all(|cell| cell.shares_layer(cells[0])))
                .then_some(item)
            }
            Rule::CountMatches {
                counter,
                origin,
                arms,
                offset: offset @ (0 | 1),
            } if cells.len() > 2 => {
                let is_region = |cell: &Cell| {
                    cell.layer()
                        .is_some_and(|name| self.layers[name] == REGION_LAYER)
                };
                let first: &[&dyn ToString] = &[&self.cell(*counter), &(1 - offset)];
                let item = match arms.iter().all(|arm| arm.len() == 1) {
                    true => self.item("ChaosCount", first, &[&cells[1..]]),
                    false => {
                        let arms = arms.iter().map(|arm| [&[*origin], &arm[..]].concat());
                        self.item("ChaosArrow", first, &Vec::from_iter(arms))
                    }
                };
                cells[1..].iter().all(is_region).then_some(item)
            }
            _ => None,
        }
    }

    pub(super) fn sum(&self, cells: &[Cell], weights: &[i64], total: i64) -> Option<Item> {
        let first = match weights.iter().all(|&weight| weight == 1) {
            true => total.to_string(),
            false => format!("{total}_=_{}", joined(weights)),
        };
        let fits = |weight: &i64| (1..=MAX_WEIGHT).contains(&weight.unsigned_abs());
        (weights.iter().all(fits) && i32::try_from(total).is_ok())
            .then(|| self.item("Sum", &[&first], &[cells]))
    }

    /// ISS refuses a value that the board lacks, reads `+?` otherwise, and errs on a group that is
    /// optional and ends in a repetition.
    fn is_plain_pattern(&self, pattern: &str) -> bool {
        let is_value = |figure: char| {
            figure
                .to_digit(36)
                .is_none_or(|value| self.board.values().contains(&(value as u16)))
        };
        let mut outside_counts = pattern.split(['{', '}']).step_by(2);
        let is_quantifier = |byte: &u8| b"*+?}".contains(byte);
        let is_odd = |pair: &[u8]| is_quantifier(&pair[0]) && b"*+?{".contains(&pair[1]);
        let mut depth = 0;
        let has_inner_repetition = pattern.bytes().any(|byte| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            depth > 0 && b"*+{".contains(&byte)
        });
        let is_misread =
            has_inner_repetition && [")?", ")*", "){"].iter().any(|end| pattern.contains(end));
        outside_counts.all(|part| part.chars().all(is_value))
            && !pattern.is_empty()
            && !pattern.as_bytes().windows(2).any(is_odd)
            && !is_misread
    }

    /// The clues of which ISS keeps only one of a type at a place.
    fn at_a_place(&mut self, rule: &Rule, cells: &[Cell]) -> Option<Item> {
        let board = self.board;
        let has_lines = !board.grids().is_empty();
        let at_end = |name: &str, edge: Edge, clue: u32| {
            let mut arguments = vec![line_name(edge), String::new(), String::new()];
            arguments[if matches!(edge, Edge::Top(_) | Edge::Left(_)) {
                1
            } else {
                2
            }] = clue.to_string();
            (edge.to_string(), Item::new(name, arguments))
        };
        let is_value = |value| (1..=u32::from(*board.values().end())).contains(value);
        let (place, item) = match rule {
            Rule::Quadruple {
                cells,
                digits: values,
            } if !values.is_empty()
                && board.square_at(cells[0]) == Some(*cells)
                && cells[0].layer().is_none() =>
            {
                let arguments = [self.cell(cells[0])]
                    .into_iter()
                    .chain(values.iter().map(u16::to_string));
                (self.cell(cells[0]), Item::new("Quad", arguments.collect()))
            }
            _ if !has_lines => return None,
            Rule::XSum(edge, sum @ 1..) => at_end("XSum", *edge, *sum),
            Rule::Skyscraper(edge, count @ 1..) if *count as usize <= cells.len() => {
                at_end("Skyscraper", *edge, *count)
            }
            Rule::NumberedRoom(edge, value) if is_value(value) => {
                at_end("NumberedRoom", *edge, *value)
            }
            Rule::HiddenSkyscraper(edge, value) if is_value(value) => {
                at_end("HiddenSkyscraper", *edge, *value)
            }
            Rule::FullRank(edge, rank) | Rule::TiedRank(edge, rank)
                if self.within == Within::Nothing =>
            {
                let is_tied = matches!(rule, Rule::TiedRank(..));
                if is_tied != self.has_tied_ranks()
                    || !is_tied && !self.taken.insert(format!("rank {rank}"))
                {
                    return None;
                }
                at_end("FullRank", *edge, *rank)
            }
            Rule::Sandwich(edge, sum) if board.shift() == 0 => (
                line_name(*edge),
                self.item("Sandwich", &[sum, &line_name(*edge)], NO_CELLS),
            ),
            Rule::LittleKiller { sum, .. } if cells.len() > 1 => {
                let start = self.start_of_diagonal(cells)?;
                (
                    start.clone(),
                    self.item("LittleKiller", &[sum, &start], NO_CELLS),
                )
            }
            _ => return None,
        };
        let is_free = match self.within {
            Within::Nothing => self.taken.insert(format!("{} {place}", item.name)),
            Within::And => false,
            Within::Or => true,
        };
        is_free.then_some(item)
    }

    /// ISS knows a diagonal by one of its ends, which is never the last corner.
    fn start_of_diagonal(&self, cells: &[Cell]) -> Option<String> {
        let board = self.board;
        let last_corner = Cell::new(board.rows() - 1, board.columns() - 1);
        let leads_along = |&start: &Cell| {
            let ray = diagonal_from(start, board).map(|way| board.ray((start, way.step())));
            start != last_corner
                && ray.is_some_and(|ray| ray == cells || ray.iter().rev().eq(cells))
        };
        let ends = [cells[0], cells[cells.len() - 1]];
        ends.into_iter()
            .find(leads_along)
            .map(|start| self.cell(start))
    }
}

fn is_dot(rule: &Rule) -> bool {
    matches!(rule, Rule::Difference(..) | Rule::Ratio(..))
}
