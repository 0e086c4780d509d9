//! The extras of one puzzle, and how they are applied to its givens.

use std::collections::{HashMap, HashSet};
use std::mem::discriminant;

use super::guards::with_what_it_seems;
use crate::error::{Advice, Error, Result};
use crate::format::read::address::{Address, Origin};
use crate::format::read::item::Extra;
use crate::format::read::latin_square;
use crate::format::read::lexer::side_of;
use crate::format::read::map::Map;
use crate::format::text::Place;
use crate::format::{Entry, NoteKind};
use crate::puzzle::{CageLabel, Grid, Operator, Puzzle, Rule, Shape};

/// As in an f-puzzles document.
const MAX_EXTRAS: usize = 20_000;

#[derive(Debug, Default)]
pub(crate) struct Extras {
    list: Vec<(Place, Extra)>,
    /// The first of each kind, as places in the list.
    kinds: Vec<usize>,
    caged: HashSet<Address>,
    is_over_limit: bool,
}

impl Extras {
    pub(crate) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub(crate) fn has_kind_of(&self, extra: &Extra) -> bool {
        self.kinds
            .iter()
            .any(|&index| discriminant(&self.list[index].1) == discriminant(extra))
    }

    /// Whether one puzzle cannot have this too, so that it must belong to the next.
    pub(crate) fn excludes(&self, extra: &Extra) -> bool {
        match extra {
            Extra::Regions(_) | Extra::CageMap(_) | Extra::Signs(..) => self.has_kind_of(extra),
            Extra::Cage(_, cells) | Extra::Arithmetic(_, cells) => {
                self.are_cages_whole() && cells.iter().all(|cell| self.caged.contains(cell))
            }
            _ => false,
        }
    }

    pub(crate) fn add(&mut self, place: Place, extra: Extra) {
        if self.list.len() == MAX_EXTRAS {
            self.is_over_limit = true;
            return;
        }
        if let Extra::Cage(_, cells) | Extra::Arithmetic(_, cells) = &extra {
            self.caged.extend(cells);
        }
        if !self.has_kind_of(&extra) {
            self.kinds.push(self.list.len());
        }
        self.list.push((place, extra));
    }

    /// The whole puzzle. There must be at least one extra.
    pub(crate) fn apply(
        self,
        givens: Option<Result<Entry>>,
        ignores_unread: bool,
    ) -> Result<Entry> {
        let start = self.list[0].0;
        if self.is_over_limit {
            return Err(start.error("this puzzle has more than the limit of 20,000 rules"));
        }
        if let Some((_, Extra::Fault(error))) = self
            .list
            .iter()
            .find(|(_, extra)| matches!(extra, Extra::Fault(_)))
        {
            return Err(error.clone());
        }
        let mut entry = match givens {
            Some(givens) => givens?,
            None => Entry::new(self.empty_grid()?, start.line),
        };
        entry.line = entry.line.min(start.line);
        if self.is_latin() && entry.puzzle.board().as_shape().is_some() {
            remove_boxes(&mut entry)?;
        }
        self.apply_maps(&mut entry)?;
        self.apply_cages(&mut entry)?;
        if self.has_only_sums() {
            entry
                .puzzle
                .add_unread("cages that only add, and may be a killer's");
        }
        let mut has_noted_unread = false;
        for (place, extra) in self.list {
            match extra {
                Extra::Rule(rule) => add(&mut entry.puzzle, rule, place)?,
                Extra::Signs(size, _) if size != entry.puzzle.board().rows() => {
                    return Err(place.error(format!(
                        "these are the signs of a {size}x{size} futoshiki, but their grid is not"
                    )));
                }
                Extra::Signs(_, pairs) => {
                    for pair in pairs {
                        entry
                            .puzzle
                            .add_sign(pair)
                            .map_err(|error| place.error(error))?;
                    }
                }
                Extra::Unread(what) if !ignores_unread => return Err(unread(place, &what)),
                Extra::Unread(what) if !has_noted_unread => {
                    entry.note(
                        NoteKind::LeftOut,
                        format!(
                            "going on without what looks like {what}, from line {} on",
                            place.line
                        ),
                    );
                    has_noted_unread = true;
                }
                _ => {}
            }
        }
        Ok(entry)
    }

    fn is_latin(&self) -> bool {
        let mut kinds = self.kinds.iter().map(|&index| &self.list[index].1);
        kinds.any(|extra| {
            matches!(
                extra,
                Extra::NoBoxes | Extra::Arithmetic(..) | Extra::Signs(..)
            )
        })
    }

    /// Whether nothing but plus signs says that the cages are those of a KenKen.
    fn has_only_sums(&self) -> bool {
        let is_sum = |(_, extra): &(Place, Extra)| {
            matches!(
                extra,
                Extra::Arithmetic(CageLabel(_, None | Some(Operator::Add)), _)
            )
        };
        self.list.iter().all(is_sum)
    }

    /// Whether the cages cover a whole grid. Fewer may overlap within one puzzle.
    fn are_cages_whole(&self) -> bool {
        side_of(self.caged.len()).is_some_and(|size| size >= Shape::MIN_SIZE)
    }

    fn addresses(&self) -> Vec<Address> {
        let cages = self.list.iter().filter_map(|(_, extra)| match extra {
            Extra::Cage(_, cells) | Extra::Arithmetic(_, cells) => Some(cells),
            _ => None,
        });
        cages.flatten().copied().collect()
    }

    /// A killer needs no givens, but its cages must then show its size.
    fn empty_grid(&self) -> Result<Puzzle> {
        let mut size = side_of(self.addresses().len());
        for (_, extra) in &self.list {
            if let Extra::CageMap(map) = extra {
                size = Some(map.size);
            }
        }
        if let Some(size) =
            size.filter(|size| self.is_latin() && latin_square::SIZES.contains(size))
        {
            return latin_square::board(size).map(Puzzle::new);
        }
        if let Some(Ok(shape)) = size.map(Shape::for_size) {
            return Ok(Grid::empty(shape).into());
        }
        let (place, first) = &self.list[0];
        let message = match first {
            Extra::Regions(_) => "this looks like a map of regions, but no givens stand with it",
            Extra::Unread(what) => &format!("this looks like {what}, but no puzzle stands with it"),
            _ => {
                "these cages or rules have no givens with them, and do not cover a grid; \
                 add the grid, even an empty one"
            }
        };
        Err(place.error(message))
    }

    fn apply_maps(&self, entry: &mut Entry) -> Result<()> {
        let mut sums = HashMap::new();
        for (place, extra) in &self.list {
            if let Extra::CageSum(label, sum) = extra {
                if sums.insert(label.as_str(), (*place, *sum)).is_some() {
                    return Err(place.error(format!("the cage {label:?} has a second sum here")));
                }
            }
        }
        let size = entry.puzzle.board().rows();
        for (place, extra) in &self.list {
            match extra {
                Extra::Regions(map) | Extra::CageMap(map) if map.size != size => {
                    let message = format!(
                        "this map is {0}x{0}, but its grid is {size}x{size}",
                        map.size
                    );
                    return Err(place.error(message));
                }
                Extra::Regions(map) => set_regions(entry, map, *place)?,
                Extra::CageMap(map) => {
                    add_labelled_cages(&mut entry.puzzle, map, &mut sums, *place)?
                }
                _ => {}
            }
        }
        match sums
            .into_iter()
            .min_by_key(|&(label, (place, _))| (place.line, label))
        {
            Some((label, (place, _))) => Err(place.error(format!(
                "this looks like the sum of a cage, but no map has the label {label:?}"
            ))),
            None => Ok(()),
        }
    }

    fn apply_cages(&self, entry: &mut Entry) -> Result<()> {
        let addresses = self.addresses();
        let addresses_in_all = addresses.len();
        let has_operators = self.has_kind_of(&Extra::Arithmetic(CageLabel(0, None), Vec::new()));
        let mut origin = Origin::of(&addresses, entry.puzzle.board().size());
        for (place, extra) in &self.list {
            let (Extra::Cage(_, addresses) | Extra::Arithmetic(_, addresses)) = extra else {
                continue;
            };
            let origin = origin.as_mut().map_err(|doubt| place.error(doubt))?;
            let cells = addresses.iter().map(|&at| origin.cell(at)).collect();
            let rule = match *extra {
                // With fewer, it may as well be a sudoku, which has boxes.
                Extra::Arithmetic(..) if addresses_in_all != entry.puzzle.board().slot_count() => {
                    let message =
                        "these cages have operators, as in KenKen, but do not cover the grid";
                    return Err(place.error(message));
                }
                Extra::Arithmetic(label, _) => latin_square::cage(label, cells),
                Extra::Cage(Some(sum), _) if has_operators => {
                    latin_square::cage(CageLabel(sum.into(), None), cells)
                }
                Extra::Cage(sum, _) => Rule::Cage { cells, sum },
                _ => continue,
            };
            add(&mut entry.puzzle, rule, *place)?;
            if let Some(note) = origin.note.take() {
                // With nothing else on a symmetric grid, the other order is the same puzzle, turned over.
                let puzzle = &mut entry.puzzle;
                let has_wide_boxes = puzzle
                    .board()
                    .proper_boxes()
                    .is_some_and(|(rows, columns)| rows != columns);
                if has_wide_boxes
                    || puzzle.givens().filled().next().is_some()
                    || puzzle.irregular_regions().is_some()
                {
                    puzzle.add_unread("the order of row and column in the cells of the cages");
                }
                entry.note(NoteKind::Assumed, note);
            }
        }
        Ok(())
    }
}

fn remove_boxes(entry: &mut Entry) -> Result<()> {
    let shape = Shape::new(1, entry.puzzle.board().size())?;
    let mut latin = Puzzle::from(Grid::from_digits(shape, entry.puzzle.givens().digits())?);
    for cell in shape.cells() {
        if let Some(marks) = entry.puzzle.pencil_marks(cell) {
            latin.restrict(cell, marks)?;
        }
    }
    entry.puzzle = latin;
    entry.drop_notes(NoteKind::Boxes);
    Ok(())
}

fn set_regions(entry: &mut Entry, map: &Map, place: Place) -> Result<()> {
    let regions: Vec<_> = map.groups.iter().map(|(_, cells)| cells.clone()).collect();
    let refuse = |error| place.error(format!("in this map of regions, {error}"));
    entry.puzzle.set_regions(&regions).map_err(refuse)?;
    entry.drop_notes(NoteKind::Boxes);
    Ok(())
}

/// Takes the sums that it uses out of `sums`. A blank label marks the cells that are in no cage.
fn add_labelled_cages(
    puzzle: &mut Puzzle,
    map: &Map,
    sums: &mut HashMap<&str, (Place, u32)>,
    place: Place,
) -> Result<()> {
    for (label, cells) in &map.groups {
        match sums.remove(label.as_str()) {
            Some((_, sum)) => {
                let cells = cells.clone();
                let sum = Some(sum);
                add(puzzle, Rule::Cage { cells, sum }, place)?;
            }
            None if matches!(label.as_str(), "." | "-" | "_" | "0") => {}
            None => {
                return Err(place.error(format!(
                    "this looks like a map of killer cages, \
                     but no sum such as {label}=15 is given for {label:?}"
                )));
            }
        }
    }
    Ok(())
}

fn add(puzzle: &mut Puzzle, rule: Rule, place: Place) -> Result<()> {
    puzzle.add_rule(rule).map_err(|error| place.error(error))
}

fn unread(place: Place, what: &str) -> Error {
    let message = format!("this looks like {what}, which may be a rule and is not read");
    with_what_it_seems(place.error(message), what).advising(Advice::IgnoreUnknownRules)
}
