//! Accounts for each member of an object: it may hold the puzzle, may be a rule, or is harmless.

use std::collections::HashMap;

use super::grids::{clues_in, is_editor_link, labels, may_hold_puzzle, spaced_rows};
use super::rules::{RuleMember, regions, variants};
use crate::format::read::item::Remark;
use crate::format::read::lexer::is_blank;
use crate::format::read::map::Map;
use crate::format::read::names::{Name, name_of, puzzle_name_rank};
use crate::format::read::options::Options;
use crate::format::read::stated::is_notation;
use crate::format::read::syntax::Value;
use crate::format::tree::Form;
use crate::names::quoted;
use crate::puzzle::Shape;

/// Where our own records keep a list of digits for each cell.
const CANDIDATE_KEYS: [&str; 2] = ["candidates", "pencil_marks"];
/// These are true in records of results, such as ours, and say nothing of rules.
const OWN_SWITCHES: [&str; 8] = [
    "exact",
    "minimal",
    "all_repairs",
    "unique",
    "valid",
    "success",
    "ok",
    "symmetric",
];

/// Members of one role are read only if those before held no puzzle.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Link,
    PencilMarks,
    Named(usize),
    Unknown,
    State,
    Solution,
    Aside,
}

#[derive(Default)]
pub(super) struct Members<'a> {
    pub(super) sources: Vec<(Role, Value<'a>)>,
    pub(super) rules: Vec<RuleMember<'a>>,
    pub(super) remarks: Vec<Remark>,
}

impl<'a> Members<'a> {
    pub(super) fn of(object: Value<'a>, options: &Options) -> Self {
        let mut members = Self::default();
        // Our notation and a link carry their own rules.
        let text = object
            .member(&["text"])
            .filter(|text| is_notation(text.source()));
        let link = || {
            object
                .member(&["link"])
                .filter(|&link| is_editor_link(link))
        };
        if let Some(whole) = text.or_else(link) {
            members.sources.push((Role::Link, whole));
            return members;
        }
        let has_grid = holds_grid(object, options);
        let has_named = object
            .members()
            .any(|(key, value)| is_named_puzzle(key, value));
        let version = object.member(&["version"]);
        let is_ipuz = version.is_some_and(|version| version.source().contains("ipuz.org"));
        let last_of: HashMap<_, _> = object
            .members()
            .map(|(key, value)| (key, value.node.span()))
            .collect();
        for (key, value) in object
            .members()
            .filter(|(key, value)| last_of[key] == value.node.span())
        {
            if key == "corners" && options.grids.is_some() {
                continue;
            }
            let mut name = name_of(key);
            if matches!(name, Name::Puzzle(_)) && only_lists_filled_cells(value, object) {
                continue;
            }
            // `start` may as well be a date, and `clues` those of a variant.
            let is_loose = matches!(name, Name::Puzzle(_)) && puzzle_name_rank(key).is_none();
            if is_loose && !holds_grid(value, options) && clues_in(value).is_none() {
                name = if value.is_object() {
                    Name::Rule
                } else {
                    Name::Unknown
                };
            }
            let member = RuleMember {
                name,
                key,
                value,
                is_ipuz,
            };
            let is_puzzle = match name {
                Name::Puzzle(_) => true,
                // Two candidates would pass for a row and a column.
                _ if CANDIDATE_KEYS.contains(&key) => true,
                Name::Unknown if !has_named && clues_in(value).is_some() => true,
                Name::Unknown if !has_grid && has_cages(value) => true,
                Name::Unknown | Name::Variant => !is_map(value) && holds_grid(value, options),
                // A pack may file its puzzles under the name of their variant.
                Name::Cages | Name::Regions => !has_named && has_named_within(value),
                _ => false,
            };
            if is_puzzle
                && has_named
                && name == Name::Unknown
                && !CANDIDATE_KEYS.contains(&key)
                && key != "other"
            {
                let what = format!("the grid under {}", quoted(key));
                members.remarks.push(Remark::of_thing(value.place(), &what));
            }
            if is_puzzle || !members.add_rules(member) {
                members
                    .remarks
                    .extend(remark(member).filter(|_| !is_puzzle));
                members
                    .sources
                    .extend(role(member, options).map(|role| (role, value)));
            }
        }
        members.sources.sort_by_key(|&(role, _)| role);
        members
    }

    /// Returns whether the member has, or may have, rules.
    fn add_rules(&mut self, member: RuleMember<'a>) -> bool {
        let value = member.value;
        let is_list = value.form() == Form::List;
        let before = self.rules.len();
        let name = match member.name {
            Name::Layout if member.is_ipuz && value.is_one_of(&["false"]) => Name::Layout,
            Name::Puzzle(_) | Name::Solution | Name::State | Name::Harmless => return false,
            _ if value.is_off() => return false,
            Name::Layout
                if regions(value).is_some() && (is_map(value) || value.mentions_cells()) =>
            {
                Name::Regions
            }
            Name::Unknown | Name::Variant | Name::Layout | Name::Rule if value.is_object() => {
                let has_rule_name = member.name == Name::Rule;
                for (key, value) in value.members() {
                    let is_found = self.add_rules(RuleMember {
                        name: name_of(key),
                        key,
                        value,
                        ..member
                    });
                    if has_rule_name && !is_found && !value.is_off() {
                        self.rules.push(member);
                        break;
                    }
                }
                return self.rules.len() > before;
            }
            Name::Variant if !variants(member).is_empty() => Name::Variant,
            Name::Variant if value.children().any(Value::is_object) => Name::Rule,
            Name::Unknown if is_list && member.key.eq_ignore_ascii_case("lines") => Name::Rule,
            Name::Unknown | Name::Variant | Name::Layout => {
                if !value.mentions_cells() && !is_map(value) && clues_in(value).is_none() {
                    return false;
                }
                Name::Rule
            }
            Name::Mask | Name::CageSums if value.form() == Form::Word => return false,
            Name::Cages if value.is_one_of(&["true"]) => {
                return self.add_rules(RuleMember {
                    name: Name::Rule,
                    ..member
                });
            }
            name => name,
        };
        self.rules.push(RuleMember { name, ..member });
        true
    }
}

/// What a title, a comment or a text of rules says.
fn remark(
    RuleMember {
        name, key, value, ..
    }: RuleMember<'_>,
) -> Option<Remark> {
    let place = value.place();
    match name {
        Name::Unknown if value.is_one_of(&["true"]) && !OWN_SWITCHES.contains(&key) => {
            Some(Remark::of_thing(place, &format!("the key {}", quoted(key))))
        }
        _ if value.form() != Form::Quoted || name == Name::Solution => None,
        // Our own records quote the rules that a message is about.
        _ if ["message", "reason", "source"].contains(&key) => None,
        _ => Remark::of_words(place, value.source()),
    }
}

fn role(member: RuleMember<'_>, options: &Options) -> Option<Role> {
    let value = member.value;
    match (member.name, member.key) {
        _ if value.form() == Form::Word => None,
        (_, "pencil_marks") => Some(Role::PencilMarks),
        (Name::Puzzle(rank), _) => Some(Role::Named(rank)),
        _ if !may_hold_puzzle(value, options) => None,
        (_, "candidates" | "other") => Some(Role::Aside),
        (Name::Solution, _) => Some(Role::Solution),
        (Name::Harmless | Name::State, _) if has_named_within(value) => Some(Role::Unknown),
        (Name::Harmless, _) => None,
        (Name::State, _) => holds_grid(value, options).then_some(Role::State),
        _ => Some(Role::Unknown),
    }
}

/// Whether the list has a pair of numbers for each cell that a grid beside it fills.
fn only_lists_filled_cells(list: Value<'_>, object: Value<'_>) -> bool {
    let pairs: Option<Vec<[usize; 2]>> = list.children().map(Value::numbers).collect();
    let Some(pairs) = pairs.filter(|pairs| !pairs.is_empty()) else {
        return false;
    };
    object.members().any(|(key, grid)| {
        let filled = labels(grid).into_iter().filter(|cell| !is_blank(cell));
        is_named_puzzle(key, grid) && filled.count() == pairs.len()
    })
}

fn is_named_puzzle(key: &str, value: Value<'_>) -> bool {
    value.form() != Form::Word && matches!(name_of(key), Name::Puzzle(_))
}

fn has_named_within(value: Value<'_>) -> bool {
    value
        .members()
        .any(|(key, value)| is_named_puzzle(key, value))
        || value.children().any(has_named_within)
}

fn has_cages(value: Value<'_>) -> bool {
    value.members().any(|(key, _)| name_of(key) == Name::Cages) || value.children().any(has_cages)
}

fn is_map(value: Value<'_>) -> bool {
    !value.is_object() && Map::recognise(&labels(value)).is_some()
}

/// Whether something within has the looks of a grid, and is not named as anything else.
pub(super) fn holds_grid(value: Value<'_>, options: &Options) -> bool {
    if value.is_object() {
        return value.members().any(|(key, value)| match name_of(key) {
            Name::Puzzle(_) => value.form() != Form::Word,
            Name::Unknown => holds_grid(value, options),
            _ => false,
        });
    }
    if value.form() != Form::List || value.cells().is_some() {
        return may_hold_puzzle(value, options);
    }
    let size = value.children().count();
    let is_row = |row: Value<'_>| match row.form() {
        Form::Quoted => row.source().len() >= size && row.source().contains(['0', '.']),
        _ => !row.is_object() && row.children().count() == size,
    };
    let is_square = size >= Shape::MIN_SIZE && value.children().all(is_row);
    is_square && !value.mentions_cells()
        || spaced_rows(value).is_some()
        || value.children().any(|child| holds_grid(child, options))
}
