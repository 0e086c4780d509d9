//! Reads the members that hold regions, cages and other rules.

use super::grids::labels;
use crate::format::read::address::{Address, Origin};
use crate::format::read::item::{Extra, Item};
use crate::format::read::latin_square::operator_named;
use crate::format::read::map::Map;
use crate::format::read::names::{
    JIGSAW_WORDS, KENKEN_WORDS, Name, is_in, is_prose, switched_rule, variants_in,
};
use crate::format::read::syntax::Value;
use crate::format::tree::Form;
use crate::names::quoted;
use crate::puzzle::{CageLabel, Cell, Rule};

const SUM_KEYS: [&str; 4] = ["sum", "value", "total", "target"];
const CELL_KEYS: [&str; 5] = ["cells", "coords", "positions", "squares", "indices"];
const OPERATOR_KEYS: [&str; 3] = ["operator", "op", "operation"];
const LABEL_KEYS: [&str; 6] = ["id", "name", "label", "color", "colour", "style"];

#[derive(Clone, Copy)]
pub(super) struct RuleMember<'a> {
    pub(super) name: Name,
    pub(super) key: &'a str,
    pub(super) value: Value<'a>,
    pub(super) is_ipuz: bool,
}

/// What these members add to one puzzle.
pub(super) fn read(members: &[RuleMember<'_>]) -> Vec<Item> {
    let has = |name| members.iter().any(|member| member.name == name);
    let has_cages = has(Name::Cages);
    // In ipuz, the zones of a grid that has no boxes are its regions.
    let has_regions = has(Name::Regions) || has(Name::Zones) && has(Name::Layout);
    let has_others = has(Name::Zones) || has(Name::Rule);
    let is_named_kenken = members
        .iter()
        .filter(|member| member.name == Name::Variant)
        .any(|&member| {
            variants(member)
                .iter()
                .any(|word| is_in(word, KENKEN_WORDS))
        });
    let is_present = |variant: &String| match variant.as_str() {
        "killer" | "cage" | "sum" => has_cages,
        _ if is_in(variant, KENKEN_WORDS) => has_cages,
        _ if is_in(variant, JIGSAW_WORDS) => has_regions,
        _ => has_others,
    };
    let mut items = Vec::new();
    for &member in members {
        let value = member.value;
        let one = |extra| vec![Item::Extra(value.place(), extra)];
        let found = match member.name {
            Name::Regions => regions(value).map(|map| one(Extra::Regions(map))),
            Name::Layout => Some(one(Extra::NoBoxes)),
            Name::Cages => cages(member, is_named_kenken),
            Name::CageSums if !has_cages => (value.form() != Form::List).then(Vec::new),
            Name::CageSums => sums(value, members),
            Name::Zones if member.is_ipuz => zones(value, has_regions),
            Name::Variant => match &variants(member)[..] {
                [only] if only.starts_with("latin") && !is_prose(value.source()) => {
                    Some(one(Extra::NoBoxes))
                }
                variants => variants.iter().all(is_present).then(Vec::new),
            },
            _ => switched_rule(member.key)
                .filter(|_| value.is_one_of(&["true", "1"]))
                .map(|rule| one(Extra::Rule(rule))),
        };
        items.extend(found.unwrap_or_else(|| one(unread(member))));
    }
    items
}

fn unread(member: RuleMember<'_>) -> Extra {
    let key = quoted(member.key);
    Extra::Unread(match member.name {
        Name::Variant => {
            let variants = quoted(&variants(member).join(" "));
            format!("the variant {variants} named under {key}")
        }
        Name::Mask => format!("a list of the given cells under {key}"),
        _ => format!("a setting or list under {key}"),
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
    let cells_of = |region: Value<'_>| region.member(&CELL_KEYS).unwrap_or(region).addresses();
    let regions: Vec<_> = value.children().map(cells_of).collect::<Option<_>>()?;
    let origin = Origin::of(&regions.concat(), regions.len()).ok()?;
    let cells = |region: &Vec<Address>| region.iter().map(|&at| origin.cell(at)).collect();
    Map::of_regions(&regions.iter().map(cells).collect::<Vec<_>>())
}

/// `None`: they are in no shape that is read.
fn cages(member: RuleMember<'_>, is_named_kenken: bool) -> Option<Vec<Item>> {
    let is_sum = |operator: Value<'_>| operator.is_one_of(&["+", "", "null", "sum", "add"]);
    let mut operators = member
        .value
        .children()
        .filter_map(|item| item.member(&OPERATOR_KEYS));
    let is_kenken = is_named_kenken || !operators.all(is_sum);
    let mut cages = Vec::new();
    for item in member.value.children() {
        if item.form() == Form::Key {
            continue;
        }
        let found = match (is_kenken, cage(item, member.is_ipuz)) {
            (true, Some(Extra::Cage(target, cells))) => Some(arithmetic(item, target, cells)),
            (_, found) => found,
        };
        match found {
            Some(cage) => cages.push(Item::Extra(item.place(), cage)),
            None if item.is_object() || !cages.is_empty() => return None,
            None => break,
        }
    }
    if is_named_kenken && !cages.is_empty() {
        cages.push(Item::Extra(member.value.place(), Extra::NoBoxes));
    }
    if cages.is_empty() {
        let map = Map::new(&labels(member.value))?;
        cages.push(Item::Extra(member.value.place(), Extra::CageMap(map)));
    }
    Some(cages)
}

fn arithmetic(item: Value<'_>, target: Option<u32>, cells: Vec<Address>) -> Extra {
    let name = item.member(&OPERATOR_KEYS).map_or("", Value::source);
    match (target, operator_named(name)) {
        (Some(target), Some(operator)) => {
            Extra::Arithmetic(CageLabel(target.into(), operator), cells)
        }
        _ => Extra::Fault(
            item.error("this cage of a KenKen needs a target, and + - * / or no operator"),
        ),
    }
}

fn cage(item: Value<'_>, is_ipuz: bool) -> Option<Extra> {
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
        Some(sum) => Some(
            sum.source()
                .parse()
                .ok()
                .or(sum.number().map(|sum| sum as u32))?,
        ),
        None => None,
    };
    let cells = if is_ipuz {
        ipuz_cells(cells)?.into_iter().map(Address::Known).collect()
    } else {
        cells.addresses()?
    };
    Some(Extra::Cage(sum, cells))
}

/// The sums of a map's cages: by label, or in a list that counts as the labels do.
fn sums(value: Value<'_>, members: &[RuleMember<'_>]) -> Option<Vec<Item>> {
    let extra = |label: String, sum: Value<'_>| {
        Some(Item::Extra(
            sum.place(),
            Extra::CageSum(label, sum.number()? as u32),
        ))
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

fn zones(list: Value<'_>, may_be_regions: bool) -> Option<Vec<Item>> {
    let cells_of = |zone: Value<'_>| ipuz_cells(zone.member(&["cells"])?);
    let zones: Vec<_> = list.children().map(cells_of).collect::<Option<_>>()?;
    let item = |extra| Item::Extra(list.place(), extra);
    Some(match Map::of_regions(&zones).filter(|_| may_be_regions) {
        Some(map) => vec![item(Extra::Regions(map))],
        None => zones
            .into_iter()
            .map(|zone| item(Extra::Rule(Rule::ExtraRegion(zone))))
            .collect(),
    })
}

/// ipuz writes a column and then a row, from 1.
fn ipuz_cells(list: Value<'_>) -> Option<Vec<Cell>> {
    let cell = |item: Value<'_>| {
        let [column, row] = item.numbers()?;
        Some(Cell::new(row.checked_sub(1)?, column.checked_sub(1)?))
    };
    list.children().map(cell).collect()
}
