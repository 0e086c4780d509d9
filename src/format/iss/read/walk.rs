//! Walks the tree of items, and adds what each one demands to the puzzle.

use std::collections::HashMap;

use super::scope::Scope;
use super::types::{self, Reach};
use crate::error::{Advice, Result};
use crate::format::iss::codes::set_bits;
use crate::format::iss::names::line_ends;
use crate::format::iss::syntax::{Item, MAX_WORDS, argument, at_most, placed, refuse};
use crate::format::text::Text;
use crate::names::quoted;
use crate::puzzle::{Board, Cell, Puzzle, Rule};

/// A longer argument counts as several words.
const WORD_BYTES: usize = 256;

/// An item whose offset is among the `clues` adds that rule, in place of what it says.
pub(super) fn add_all(
    mut items: Vec<Item>,
    clues: &HashMap<usize, Rule>,
    puzzle: &mut Puzzle,
    mut scope: Scope,
    text: &Text,
) -> Result<()> {
    count_words(&items, text)?;
    drop_replaced(&mut items, &mut HashMap::new(), &scope.board, text)?;
    scope.has_dots |= has_dots(&items);
    let ties = items.iter().rfind(|item| item.name == "FullRankTies");
    scope.allows_tied_ranks = ties.is_some_and(|item| argument(&item.arguments, 0) == "any");
    let mut walk = Walk { text, scope };
    for item in &items {
        match clues.get(&item.offset) {
            Some(rule) => placed(puzzle.add_rule(rule.clone()), item, text)?,
            None => walk.visit(item, Reach::Grid, &mut |leaf, rule| {
                placed(add(rule, leaf, puzzle), leaf, text)
            })?,
        }
    }
    Ok(())
}

/// The arguments of the latest item of each type at each place.
type Places = HashMap<(String, String), Vec<String>>;

/// Of two outside clues of one type at one place, ISS keeps the later. It does so with quadruples too,
/// which surprises, since a corner can have two.
fn drop_replaced(items: &mut [Item], later: &mut Places, board: &Board, text: &Text) -> Result<()> {
    for index in (0..items.len()).rev() {
        let item = &mut items[index];
        let (name, arguments) = (item.name.clone(), item.arguments.clone());
        let place = |index| {
            let word = argument(&arguments, index);
            line_ends(word, board).map_or(word.to_ascii_uppercase(), |[edge, _]| edge.to_string())
        };
        let mut replaced = |place| later.insert((name.clone(), place), arguments.clone());
        let is_replaced = match &name[..] {
            "And" if is_kept_apart(item, text) => false,
            "And" => drop_replaced(&mut item.children, later, board, text).map(|()| false)?,
            "LittleKiller" | "Sandwich" => replaced(place(1)).is_some(),
            "FullRankTies" => replaced(String::new()).is_some(),
            "XSum" | "Skyscraper" | "HiddenSkyscraper" | "NumberedRoom" | "FullRank" => {
                for (end, clue) in item.arguments.iter_mut().enumerate().skip(1) {
                    if !clue.is_empty() && replaced(format!("{} {end}", place(0))).is_some() {
                        clue.clear();
                    }
                }
                false
            }
            "Quad" if replaced(place(0)).is_some_and(|second| second != arguments) => {
                let fault = "a second quad stands at this corner, and ISS would drop this one; \
                             list the values of both in one, or make one a ContainAtLeast";
                return placed(refuse(fault), item, text);
            }
            _ => false,
        };
        if is_replaced {
            items[index] = Item::new("Given", Vec::new());
        }
    }
    Ok(())
}

/// Text that we stored has a second clue at a place in an `And` of its own, indented, and means both.
fn is_kept_apart(group: &Item, text: &Text) -> bool {
    group.children.len() == 1 && text.as_str()[group.offset..].starts_with(".And\n  .")
}

fn add(rule: Rule, item: &Item, puzzle: &mut Puzzle) -> Result<()> {
    let ("Given", Rule::Table { cells, tuples }) = (item.name.as_str(), &rule) else {
        return puzzle.add_rule(rule);
    };
    let digits = tuples
        .iter()
        .filter_map(|tuple| puzzle.board().digit_of(tuple[0]));
    let digits = Vec::from_iter(digits);
    match (&digits[..], puzzle.givens().get(cells[0])) {
        (&[digit], given) if given.is_none_or(|given| given == digit) => {
            puzzle.set_given(cells[0], digit)
        }
        _ => puzzle.restrict(cells[0], digits),
    }
}

struct Walk<'a> {
    text: &'a Text,
    scope: Scope,
}

/// Takes each rule that must hold, with the item that it comes from.
type Sink<'a> = dyn FnMut(&Item, Rule) -> Result<()> + 'a;

impl Walk<'_> {
    /// `reach` is the widest kind of item that may stand here.
    fn visit(&mut self, item: &Item, reach: Reach, sink: &mut Sink<'_>) -> Result<()> {
        let text = self.text;
        let inner = reach.min(Reach::Outside);
        match item.name.as_str() {
            "And" => {
                placed(at_most(0, &item.arguments), item, text)?;
                item.children
                    .iter()
                    .try_for_each(|child| self.visit(child, inner, sink))
            }
            "Or" => match placed(self.any_of(item, inner), item, text)? {
                Some(rule) => sink(item, rule),
                None => Ok(()),
            },
            "Replicate" => {
                let (down, right) = self.scope.shift;
                for step in placed(self.steps(&item.arguments), item, text)? {
                    self.scope.shift = (down + step.0, right + step.1);
                    for child in &item.children {
                        self.visit(child, Reach::Cells, sink)?;
                    }
                }
                self.scope.shift = (down, right);
                Ok(())
            }
            _ => {
                let rules = placed(self.rules_of(item, reach), item, text)?;
                rules.into_iter().try_for_each(|rule| sink(item, rule))
            }
        }
    }

    /// `None` if one of the alternatives demands nothing.
    fn any_of(&mut self, item: &Item, reach: Reach) -> Result<Option<Rule>> {
        at_most(0, &item.arguments)?;
        if item.children.is_empty() {
            return refuse("it holds no item");
        }
        let mut alternatives = Vec::new();
        let was_in_alternative = std::mem::replace(&mut self.scope.is_in_alternative, true);
        for child in &item.children {
            let mut rules = Vec::new();
            self.visit(child, reach, &mut |_, rule| {
                rules.push(rule);
                Ok(())
            })?;
            alternatives.push(match rules.len() {
                0 | 1 => rules.pop(),
                _ => Some(Rule::AllOf(rules)),
            });
        }
        self.scope.is_in_alternative = was_in_alternative;
        Ok(Option::from_iter(alternatives).map(Rule::AnyOf))
    }

    /// The way from the origin to each target.
    fn steps(&self, arguments: &[String]) -> Result<Vec<(isize, isize)>> {
        at_most(2, arguments)?;
        let origin = match argument(arguments, 1) {
            "" => Cell::new(0, 0),
            name => self.scope.unmoved_cell(name)?,
        };
        let mut cells = self.scope.layer_cells(origin.layer().unwrap_or_default())?;
        cells.retain(|&cell| cell >= origin);
        let step_to = |bit: usize| match cells.get(bit) {
            Some(target) => Ok((
                target.row() as isize - origin.row() as isize,
                target.column() as isize - origin.column() as isize,
            )),
            None => refuse("a target is not on the board"),
        };
        set_bits(argument(arguments, 0))?
            .into_iter()
            .map(step_to)
            .collect()
    }

    fn rules_of(&mut self, item: &Item, reach: Reach) -> Result<Vec<Rule>> {
        match types::find(&item.name) {
            Some(known) if known.reach <= reach => (known.build)(&item.arguments, &mut self.scope),
            Some(known) if known.reach == Reach::Outside => {
                refuse("it cannot stand inside Replicate")
            }
            None if !types::is_type(&item.name) => {
                let nearest = types::nearest_type(&item.name).0;
                let fault = format!(
                    "{} is no type of item; the nearest is {nearest}",
                    quoted(&item.name)
                );
                Err(self
                    .text
                    .error_at(item.offset, fault)
                    .advising(Advice::IgnoreUnknownRules))
            }
            _ => refuse("it cannot stand inside Or, And or Replicate"),
        }
    }
}

/// Nested replicas multiply, so they are counted before any is built.
fn count_words(items: &[Item], text: &Text) -> Result<usize> {
    let mut total = 0_usize;
    for item in items {
        let copies = match item.name.as_str() {
            "Replicate" => placed(set_bits(argument(&item.arguments, 0)), item, text)?.len(),
            _ => 1,
        };
        let own: usize = item
            .arguments
            .iter()
            .map(|word| 1 + word.len() / WORD_BYTES)
            .sum();
        let inner = count_words(&item.children, text)?
            .max(1)
            .saturating_mul(copies);
        total = total
            .saturating_add(own)
            .saturating_add(inner)
            .saturating_add(1);
        if total > MAX_WORDS {
            let fault =
                "with their replicas, the items have more than the limit of a million arguments";
            return Err(text.error_at(item.offset, fault));
        }
    }
    Ok(total)
}

/// A dot that is only one alternative is no mark of the puzzle.
fn has_dots(items: &[Item]) -> bool {
    items.iter().any(|item| match item.name.as_str() {
        "WhiteDot" | "BlackDot" => true,
        "Or" => false,
        _ => has_dots(&item.children),
    })
}
