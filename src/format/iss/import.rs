//! Walks the tree of items, and adds what each one demands to the puzzle.

use super::codes::set_bits;
use super::named::{self, Reach};
use super::parts::all_of;
use super::scope::Scope;
use super::syntax::{self, Item, argument, at_most, numbers, quoted, refuse};
use super::{board, outside};
use crate::error::{Advice, Error, Result};
use crate::format::text::Text;
use crate::format::{Entry, NoteKind};
use crate::puzzle::{Cell, Puzzle, Rule};

/// Of items and their arguments, with each replica counted.
const MAX_WORDS: usize = 1_000_000;
/// A longer argument counts as several words.
const WORD_BYTES: usize = 256;

/// The text is one puzzle.
pub(in crate::format) fn read(text: &Text, ignores_unknown_rules: bool) -> Result<Entry> {
    let mut items = syntax::parse(text)?;
    let mut unknown = Vec::new();
    if ignores_unknown_rules {
        items = without_unknown(items, &mut unknown);
    }
    let (mut puzzle, scope) = board::read(&items, text)?;
    for region in &scope.extra_regions {
        puzzle.add_rule(Rule::ExtraRegion(region.clone()))?;
    }
    items.retain(|item| !board::TYPES.contains(&item.name.as_str()));
    add_all(items, &mut puzzle, scope, text)?;
    let mut entry = Entry::new(puzzle, text.line_at(0));
    unknown.sort();
    unknown.dedup();
    for name in unknown {
        let note = format!("going on without the unknown rule {}", quoted(&name));
        entry.note(NoteKind::LeftOut, note);
    }
    Ok(entry)
}

/// Adds items to a puzzle, on its own board. After an error, some may have been added.
pub(crate) fn add_items(puzzle: &mut Puzzle, text: &str) -> Result<()> {
    let text = Text::of_lines(1, text);
    let items = syntax::parse(&text)?;
    if let Some(item) = items
        .iter()
        .find(|item| board::TYPES.contains(&item.name.as_str()))
    {
        let fault = format!(
            "{} cannot be added to a puzzle, which has its board",
            item.name
        );
        return Err(text.error_at(item.offset, fault));
    }
    let scope = Scope::of(puzzle);
    add_all(items, puzzle, scope, &text)
}

fn add_all(mut items: Vec<Item>, puzzle: &mut Puzzle, mut scope: Scope, text: &Text) -> Result<()> {
    count_words(&items, text)?;
    outside::drop_replaced(&mut items);
    scope.has_dots |= has_dots(&items);
    let ties = items.iter().rfind(|item| item.name == "FullRankTies");
    scope.allows_tied_ranks = ties.is_some_and(|item| argument(&item.arguments, 0) == "any");
    let mut walk = Walk { text, scope };
    for item in &items {
        walk.visit(item, Reach::Grid, &mut |leaf, rule| {
            placed(add(rule, leaf, puzzle), leaf, text)
        })?;
    }
    Ok(())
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

/// Gives a fault the place and the type of its item.
pub(super) fn placed<T>(outcome: Result<T>, item: &Item, text: &Text) -> Result<T> {
    outcome.map_err(|error| match error {
        Error::Invalid(fault) => text.error_at(item.offset, format!("{}: {fault}", item.name)),
        other => other,
    })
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
        for child in &item.children {
            let mut rules = Vec::new();
            self.visit(child, reach, &mut |_, rule| {
                rules.push(rule);
                Ok(())
            })?;
            alternatives.push((!rules.is_empty()).then(|| all_of(rules)));
        }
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
        match named::find(&item.name) {
            Some(known) if known.reach <= reach => (known.build)(&item.arguments, &mut self.scope),
            Some(known) if known.reach == Reach::Outside => {
                refuse("it cannot stand inside Replicate")
            }
            None if !named::is_type(&item.name) => {
                let nearest = named::nearest_type(&item.name).0;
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

/// Each cell with the values that it may hold, as a table.
pub(super) fn givens(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let mut rules = Vec::new();
    for word in arguments.iter().filter(|word| !word.is_empty()) {
        let Some((name, values)) = word.split_once('_') else {
            return refuse(format!(
                "{} is not a cell with its value, such as R1C2_5",
                quoted(word)
            ));
        };
        let cell = scope.cell(name)?;
        let mut values: Vec<u16> = numbers(values)?;
        values.sort_unstable();
        values.dedup();
        let (lowest, highest) = scope.board.values_at(cell).into_inner();
        if let Some(value) = values
            .iter()
            .find(|value| !(lowest..=highest).contains(value))
        {
            return refuse(format!(
                "{name} cannot hold {value}: its values are {lowest} to {highest}"
            ));
        }
        rules.push(Rule::Table {
            cells: vec![cell],
            tuples: values.into_iter().map(|value| vec![value]).collect(),
        });
    }
    Ok(rules)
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

/// An unknown item becomes one that demands nothing, so that it makes no `Or` stricter.
fn without_unknown(mut items: Vec<Item>, unknown: &mut Vec<String>) -> Vec<Item> {
    for item in &mut items {
        item.children = without_unknown(std::mem::take(&mut item.children), unknown);
        if !named::is_type(&item.name) {
            unknown.push(std::mem::replace(&mut item.name, "Given".into()));
            item.arguments.clear();
        }
    }
    items
}
