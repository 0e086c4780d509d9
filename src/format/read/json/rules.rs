//! Reads the members that hold regions, cages and other rules.

use super::grids::labels;
use super::value::Value;
use crate::error::Result;
use crate::format::read::extras::{Cage, Extra, Map, Place, Position};
use crate::format::read::names::{JIGSAW_WORDS, Name, is_in, switched_rule, variants_in};
use crate::format::read::slices::shortened;
use crate::format::tree::Form;
use crate::puzzle::{Cell, Rule, Shape};

const SUM_KEYS: [&str; 4] = ["sum", "value", "total", "target"];
const CELL_KEYS: [&str; 5] = ["cells", "coords", "positions", "squares", "indices"];
const OPERATOR_KEYS: [&str; 3] = ["operator", "op", "operation"];
const LABEL_KEYS: [&str; 6] = ["id", "name", "label", "color", "colour", "style"];
/// Keys are quoted in messages up to this length.
const LONGEST_QUOTED_KEY: usize = 40;

#[derive(Clone, Copy)]
pub(super) struct RuleMember<'a> {
    pub(super) name: Name,
    pub(super) key: &'a str,
    pub(super) value: Value<'a>,
    pub(super) is_ipuz: bool,
}

/// What these members add to one puzzle.
pub(super) fn read(members: &[RuleMember<'_>]) -> Result<Vec<(Place, Extra)>> {
    let mut extras = Vec::new();
    let has = |name| members.iter().any(|member| member.name == name);
    let has_cages = has(Name::Cages);
    let has_regions = has(Name::Regions);
    let has_others = has(Name::Zones) || has(Name::Rule);
    let is_present = |variant: &String| {
        if is_in(variant, "killer cage sum") {
            has_cages
        } else if is_in(variant, JIGSAW_WORDS) {
            has_regions
        } else {
            has_others
        }
    };
    for &member in members {
        let value = member.value;
        let found = match member.name {
            Name::Regions => regions(value).map(|map| vec![(value.place(), Extra::Regions(map))]),
            Name::Cages => cages(member)?,
            Name::CageSums if !has_cages => (value.form() != Form::List).then(Vec::new),
            Name::CageSums => sums(value, members),
            Name::Zones if member.is_ipuz => value.children().map(zone).collect(),
            Name::Variant => variants(member).iter().all(is_present).then(Vec::new),
            _ => switched_rule(member.key)
                .filter(|_| value.is_one_of(&["true", "1"]))
                .map(|rule| vec![(value.place(), Extra::Rule(rule))]),
        };
        extras.extend(found.unwrap_or_else(|| vec![(value.place(), unread(member))]));
    }
    Ok(extras)
}

fn unread(member: RuleMember<'_>) -> Extra {
    let key = shortened(member.key, LONGEST_QUOTED_KEY);
    Extra::Unread(match member.name {
        Name::Variant => {
            let variants = variants(member).join(" ");
            let variants = shortened(&variants, LONGEST_QUOTED_KEY);
            format!("the variant {variants:?} named under {key:?}")
        }
        Name::Mask => format!("a list of the given cells under {key:?}"),
        _ => format!("a setting or list under {key:?}"),
    })
}

pub(super) fn variants(member: RuleMember<'_>) -> Vec<String> {
    let labels = std::iter::once(member.value).chain(member.value.children());
    let labels = labels.filter(|label| label.form() == Form::Quoted);
    labels
        .flat_map(|label| variants_in(member.key, label.source()))
        .collect()
}

/// A map of labels, or the cells of each region.
pub(super) fn regions(value: Value<'_>) -> Option<Map> {
    regions_by_cells(value).or_else(|| Map::new(&labels(value)).filter(Map::has_regions))
}

fn regions_by_cells(value: Value<'_>) -> Option<Map> {
    let cells_of = |region: Value<'_>| region.member(&CELL_KEYS).unwrap_or(region).positions();
    let regions: Vec<_> = value.children().map(cells_of).collect::<Option<_>>()?;
    let size = regions.len();
    if size > Shape::MAX_SIZE || regions.iter().any(|region| region.len() != size) {
        return None;
    }
    let has_zero = regions.iter().flatten().any(|position| {
        matches!(
            position,
            Position::Index(0)
                | Position::Named(0, _)
                | Position::RowColumn(0, _)
                | Position::Pair(0, _)
        )
    });
    let first = usize::from(!has_zero);
    let within = |number: usize| number.checked_sub(first).filter(|&number| number < size);
    let names: Vec<_> = (1..=size).map(|number| number.to_string()).collect();
    let mut labels = vec![""; size * size];
    for (region, name) in regions.iter().zip(&names) {
        for &position in region {
            let index = match position {
                Position::Known(_) => return None,
                Position::Index(index) => index.checked_sub(first)?,
                Position::Named(row, column)
                | Position::RowColumn(row, column)
                | Position::Pair(row, column) => within(row)? * size + within(column)?,
            };
            *labels.get_mut(index)? = name;
        }
    }
    Map::new(&labels).filter(|_| !labels.contains(&""))
}

/// `None`: they are in no shape that is read.
fn cages(member: RuleMember<'_>) -> Result<Option<Vec<(Place, Extra)>>> {
    let mut cages = Vec::new();
    for item in member.value.children() {
        if item.form() == Form::Key {
            continue;
        }
        let is_sum = |operator: &Value<'_>| operator.is_one_of(&["+", "", "null", "sum", "add"]);
        let operator = item.member(&OPERATOR_KEYS);
        if let Some(operator) = operator.filter(|operator| !is_sum(operator)) {
            return Err(operator.error(
                "this cage has an operator, as in KenKen; only the sums of killer cages are read",
            ));
        }
        match cage(item, member.is_ipuz) {
            Some(cage) => cages.push((item.place(), Extra::Cage(cage))),
            None if item.is_object() || !cages.is_empty() => return Ok(None),
            None => break,
        }
    }
    if !cages.is_empty() {
        return Ok(Some(cages));
    }
    let map = Map::new(&labels(member.value));
    Ok(map.map(|map| vec![(member.value.place(), Extra::CageMap(map))]))
}

fn cage(item: Value<'_>, is_ipuz: bool) -> Option<Cage> {
    let (sum, cells) = if item.is_object() {
        let known = [&SUM_KEYS[..], &CELL_KEYS, &OPERATOR_KEYS, &LABEL_KEYS].concat();
        // Another key may hold the sum, or allow repeats.
        if !item
            .members()
            .all(|(key, _)| known.contains(&key.to_ascii_lowercase().as_str()))
        {
            return None;
        }
        (item.member(&SUM_KEYS), item.member(&CELL_KEYS)?)
    } else {
        match item.children().collect::<Vec<_>>()[..] {
            [sum, cells] if sum.number().is_some() => (Some(sum), cells),
            [cells, sum] => (Some(sum), cells),
            _ => return None,
        }
    };
    let sum = match sum.filter(|sum| !sum.is_off()) {
        Some(sum) => Some(sum.number()? as u32),
        None => None,
    };
    let cells = if is_ipuz {
        ipuz_cells(cells)?
            .into_iter()
            .map(Position::Known)
            .collect()
    } else {
        cells.positions()?
    };
    Some(Cage { sum, cells })
}

/// The sums of a map's cages: by label, or in a list that counts as the labels do.
fn sums(value: Value<'_>, members: &[RuleMember<'_>]) -> Option<Vec<(Place, Extra)>> {
    let extra = |label: String, sum: Value<'_>| {
        Some((sum.place(), Extra::CageSum(label, sum.number()? as u32)))
    };
    if value.is_object() {
        return value
            .members()
            .map(|(label, sum)| extra(label.into(), sum))
            .collect();
    }
    let map = members.iter().find(|member| member.name == Name::Cages)?;
    let labels = labels(map.value);
    let count = value.children().count();
    let first = usize::from(labels.contains(&count.to_string().as_str()));
    (first..)
        .zip(value.children())
        .map(|(label, sum)| extra(label.to_string(), sum))
        .collect()
}

fn zone(item: Value<'_>) -> Option<(Place, Extra)> {
    let cells = ipuz_cells(item.member(&["cells"])?)?;
    Some((item.place(), Extra::Rule(Rule::ExtraRegion(cells))))
}

/// ipuz writes a column and then a row, from 1.
fn ipuz_cells(list: Value<'_>) -> Option<Vec<Cell>> {
    let cell = |item: Value<'_>| {
        let [column, row] = item.numbers()?;
        Some(Cell::new(row.checked_sub(1)?, column.checked_sub(1)?))
    };
    list.children().map(cell).collect()
}
