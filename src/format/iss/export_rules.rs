//! Writes each rule as the named item that means exactly the same, or else as a general one.

use super::export_general;
use super::export_items::{Items, figure, joined};
use crate::puzzle::{
    Ban, Cell, Direction, Edge, LARGEST_FIGURE, NEIGHBOUR_STEPS, Operator, Relation, Rule,
};

const MAX_WEIGHT: i32 = 100;
const KNIGHT_STEPS: [(isize, isize); 4] = [(1, 2), (2, 1), (1, -2), (2, -1)];
const KING_STEPS: [(isize, isize); 4] = [(0, 1), (1, 0), (1, 1), (1, -1)];
const PILL_LENGTHS: [usize; 2] = [2, 3];

/// `None` if the notation cannot hold the rule.
pub(super) fn add(rule: &Rule, items: &mut Items<'_>) -> Option<()> {
    let board = items.board;
    let cells = &rule.cells(board)[..];
    items.name = match (&items.label, rule) {
        (Some(label), _) => label.clone(),
        (None, Rule::Table { .. } | Rule::Automaton { .. }) => String::new(),
        (None, _) => rule.noun().into(),
    };
    let are_beside = matches!(*cells, [one, other] if one.is_beside(other));
    // In a group, a mark lifts no negative rule.
    let is_negative = |rule| Ban::of(rule, &[]).is_some();
    let is_mark = are_beside && (items.depth == 0 || !items.puzzle.rules().iter().any(is_negative));
    let is_indexed = cells.iter().all(|cell| cell.layer().is_none());
    match rule {
        // Only rules on listed cells may stand in a group.
        Rule::RisingDiagonal | Rule::FallingDiagonal if items.depth > 0 => {
            items.add("AllDifferent", cells)
        }
        Rule::AntiKnight if items.depth > 0 => add_differing(&KNIGHT_STEPS, items),
        Rule::AntiKing if items.depth > 0 => add_differing(&KING_STEPS, items),
        Rule::RisingDiagonal => items.add("Diagonal~1", &[]),
        Rule::FallingDiagonal => items.add("Diagonal~-1", &[]),
        Rule::AntiKnight => items.add("AntiKnight", &[]),
        Rule::AntiKing => items.add("AntiKing", &[]),
        Rule::DisjointGroups => add_disjoint_groups(items),
        Rule::NonConsecutive
        | Rule::NegativeRatio
        | Rule::NegativeDifference
        | Rule::NegativeXv
        | Rule::NegativeSum => add_ban(&Ban::of(rule, items.puzzle.rules())?, items),
        Rule::Odd(cell) | Rule::Even(cell) => {
            let remainder = u16::from(matches!(rule, Rule::Odd(_)));
            let values = board.values().filter(|value| value % 2 == remainder);
            items.add_given(*cell, &Vec::from_iter(values));
        }
        Rule::Minimum(cell) => add_extreme(*cell, Rule::Minimum, items),
        Rule::Maximum(cell) => add_extreme(*cell, Rule::Maximum, items),
        Rule::RowIndexer(_) if is_indexed => items.add("Indexing~R", cells),
        Rule::ColumnIndexer(_) if is_indexed => items.add("Indexing~C", cells),
        Rule::RowIndexer(cell) => {
            add_indexer(
                *cell,
                &board.ray((cell.moved_to(0, cell.column()), (1, 0))),
                items,
            )?;
        }
        Rule::ColumnIndexer(cell) => {
            add_indexer(
                *cell,
                &board.ray((cell.moved_to(cell.row(), 0), (0, 1))),
                items,
            )?;
        }
        Rule::BoxIndexer(cell) => {
            let region = &items.puzzle.region_lists()[items.puzzle.region_of(*cell)?];
            add_indexer(*cell, region, items)?;
        }
        Rule::Cage { sum: Some(0), .. } => {
            items.add("AllDifferent", cells);
            items.add("Sum~0", cells);
        }
        Rule::Cage { sum, .. } => items.add(format!("Cage~{}", sum.unwrap_or(0)), cells),
        Rule::ExtraRegion(_) => items.add("AllDifferent", cells),
        Rule::Quadruple { digits, .. } => add_quadruple(cells, digits, items),
        Rule::Clone { cells, copies } if cells[1..] == copies[..copies.len() - 1] => {
            let chain = [&cells[..1], copies].concat();
            items.add(format!("SameValues~{}", chain.len()), &chain);
        }
        Rule::Clone { cells, copies } => {
            for (&cell, &copy) in cells.iter().zip(copies) {
                items.add("SameValues~2", &[cell, copy]);
            }
        }
        Rule::Difference(_, 1) if is_mark => items.add("WhiteDot", cells),
        Rule::Ratio(_, 2) if is_mark => items.add("BlackDot", cells),
        Rule::X(_) if is_mark => items.add("X", cells),
        Rule::V(_) if is_mark => items.add("V", cells),
        Rule::X(_) | Rule::V(_) | Rule::Sum(..) => {
            items.add(format!("Sum~{}", rule.mark()?.value), cells);
        }
        Rule::Difference(..) | Rule::Ratio(..) => {
            let mark = rule.mark()?;
            items.add_pairs("Pair", &[cells], |one, other| {
                are_related(mark.relation, mark.value, one, other)
            });
        }
        Rule::Arrow { circle, .. } => add_arrow(circle.len(), cells, items)?,
        Rule::LessThan([low, high]) if are_beside => items.add("GreaterThan", &[*high, *low]),
        Rule::Thermometer(_) | Rule::LessThan(_) => items.add("Thermo", cells),
        Rule::SlowThermometer(_) => items.add_pairs("Pair", &[cells], |one, next| one <= next),
        Rule::Palindrome(_) => items.add("Palindrome", cells),
        Rule::Renban(_) => items.add("Renban", &once_each(cells)),
        Rule::Whispers(_, gap) => items.add(format!("Whisper~{gap}"), cells),
        Rule::Nabner(_) => {
            let cells = once_each(cells);
            let kind = if cells.len() == 2 { "Pair" } else { "PairX" };
            items.add_pairs(kind, &[cells], |one, other| one.abs_diff(other) > 1);
        }
        Rule::Between(_) => items.add("Between", cells),
        Rule::Lockout(_) => items.add(format!("Lockout~{}", board.size() / 2), cells),
        Rule::DoubleArrow(_) if cells.len() < 3 => {}
        Rule::DoubleArrow(_) => items.add("DoubleArrow", cells),
        Rule::Zipper(_) => items.add("Zipper", cells),
        Rule::RegionSum(_) => add_region_sum(cells, items),
        Rule::Modular(_) => items.add("Modular~3", cells),
        Rule::Entropic(_) if board.values() == (1..=9) => items.add("Entropic", cells),
        Rule::Entropic(_) => {
            let (lowest, highest) = board.values().into_inner();
            let outer = (board.size() as i64 + 1) / 3;
            let third = |value| {
                [
                    value >= i64::from(lowest) + outer,
                    value > i64::from(highest) - outer,
                ]
            };
            let every_other = |first| cells.iter().copied().skip(first).step_by(2).collect();
            let lists = [cells.to_vec(), every_other(0), every_other(1)];
            items.add_pairs("Pair", &lists, |one, other| third(one) != third(other));
        }
        Rule::Sandwich(edge, sum) => {
            let place = line_of(*edge);
            let item = format!("Sandwich~{sum}~{place}");
            add_outside(format!("Sandwich {place}"), item, items);
        }
        Rule::XSum(edge, sum) => add_at_end("XSum", *edge, *sum, items),
        Rule::Skyscraper(edge, count) => add_at_end("Skyscraper", *edge, *count, items),
        Rule::NumberedRoom(edge, value) => add_at_end("NumberedRoom", *edge, *value, items),
        Rule::LittleKiller { sum, .. } => add_little_killer(cells, *sum, items),
        Rule::Count { digits, counts, .. } => add_count(cells, digits, counts, items)?,
        Rule::WeightedSum { terms, total } | Rule::ForbiddenSum { terms, total } => {
            let weights: Vec<_> = terms.iter().map(|&(_, weight)| weight).collect();
            let is_wanted = matches!(rule, Rule::WeightedSum { .. });
            if is_wanted && weights.iter().all(|&weight| weight == 1) {
                items.add(format!("Sum~{total}"), cells);
            } else if is_wanted && weights.iter().all(|weight| weight.abs() <= MAX_WEIGHT) {
                items.add(format!("Sum~{total}_=_{}", joined(&weights)), cells);
            } else {
                let step = |at: usize, sum: &i64, value| Some(sum + i64::from(weights[at]) * value);
                items.add_steps(cells, 0, step, |&sum| {
                    (sum == i64::from(*total)) == is_wanted
                })?;
            }
        }
        Rule::ArithmeticCage {
            operator, target, ..
        } => match operator {
            Some(operator) => add_arithmetic(*operator, *target as i64, cells, items)?,
            None => {
                let first = items.lines.len();
                for operator in Operator::ALL {
                    add_arithmetic(operator, *target as i64, cells, items)?;
                }
                items.enclose("Or", first);
            }
        },
        _ => export_general::add(rule, items, add)?,
    }
    Some(())
}

fn add_differing(steps: &[(isize, isize)], items: &mut Items<'_>) {
    let mut pairs = Vec::new();
    for cell in items.board.main_cells() {
        let others = steps
            .iter()
            .filter_map(|&step| items.board.step_from(cell, step));
        pairs.extend(others.map(|other| [cell, other]));
    }
    items.add_pairs("Pair", &pairs, |one, other| one != other);
}

fn add_disjoint_groups(items: &mut Items<'_>) {
    if items.depth == 0 && items.has_own_regions && items.puzzle.irregular_regions().is_none() {
        return items.add("DisjointSets", &[]);
    }
    let regions = items.puzzle.region_lists();
    for position in 0..regions.iter().map(Vec::len).max().unwrap_or(0) {
        let group = regions.iter().filter_map(|region| region.get(position));
        items.add("AllDifferent", &Vec::from_iter(group.copied()));
    }
}

fn add_ban(ban: &Ban, items: &mut Items<'_>) {
    let rules = items.puzzle.rules();
    let is =
        |ban: &Ban, relation, value| ban.relation == relation && ban.values.iter().eq([&value]);
    let is_usual_dot = |rule: &Rule| match rule {
        Rule::Difference(_, gap) => *gap == 1,
        Rule::Ratio(_, ratio) => *ratio == 2,
        _ => true,
    };
    let kropki = [(Relation::Difference, 1), (Relation::Ratio, 2)];
    let is_banned = |&(relation, value): &_| {
        let mut bans = rules.iter().filter_map(|rule| Ban::of(rule, rules));
        bans.any(|other| is(&other, relation, value))
    };
    let is_strict = kropki
        .iter()
        .any(|&(relation, value)| is(ban, relation, value))
        && kropki.iter().all(is_banned)
        && rules.iter().all(is_usual_dot);
    let switch = if is_strict {
        ".StrictKropki"
    } else if is(ban, Relation::Difference, 1) && ban.exempt.is_empty() {
        ".AntiConsecutive"
    } else if Ban::of(&Rule::NegativeXv, rules).as_ref() == Some(ban) {
        ".StrictXV"
    } else {
        return items.add_pairs("Pair", &ban.banned_neighbours(items.board), |one, other| {
            let mut values = ban.values.iter();
            !values.any(|&value| are_related(ban.relation, value, one, other))
        });
    };
    if !items.lines.iter().any(|line| line == switch) {
        items.lines.push(switch.into());
    }
}

fn are_related(relation: Relation, value: u32, one: i64, other: i64) -> bool {
    let (low, high, value) = (one.min(other), one.max(other), i64::from(value));
    match relation {
        Relation::Difference => high - low == value,
        Relation::Ratio => low * value == high,
        Relation::Sum => low + high == value,
    }
}

fn add_extreme(cell: Cell, kind: fn(Cell) -> Rule, items: &mut Items<'_>) {
    for step in NEIGHBOUR_STEPS {
        match (items.board.step_from(cell, step), kind(cell)) {
            (None, _) => {}
            (Some(other), _) if items.puzzle.rules().contains(&kind(other)) => {}
            (Some(other), Rule::Maximum(_)) => items.add("GreaterThan", &[cell, other]),
            (Some(other), _) => items.add("GreaterThan", &[other, cell]),
        }
    }
}

/// The state is the position that `cell` names, until that is reached.
fn add_indexer(cell: Cell, house: &[Cell], items: &mut Items<'_>) -> Option<()> {
    let own = house.iter().position(|&other| other == cell)? as i64 + 1;
    let step = |at: usize, named: &Option<i64>, value| match *named {
        _ if at == 0 => (value > 0).then_some(Some(value)),
        Some(position) if position == at as i64 => (value == own).then_some(None),
        waiting => Some(waiting),
    };
    items.add_steps(&[&[cell], house].concat(), None, step, Option::is_none)
}

fn add_quadruple(cells: &[Cell], values: &[u16], items: &mut Items<'_>) {
    let corner = cells.iter().copied().min().unwrap_or(cells[0]);
    let is_square = [(0, 1), (1, 0), (1, 1)].into_iter().all(|step| {
        let other = items.board.step_from(corner, step);
        other.is_some_and(|other| other.layer().is_none() && cells.contains(&other))
    });
    match joined(values) {
        listed if listed.is_empty() => {}
        listed if is_square => {
            items.add(
                format!("Quad~{}~{}", items.cell(corner), listed.replace('_', "~")),
                &[],
            );
        }
        listed => items.add(format!("ContainAtLeast~{listed}"), cells),
    }
}

fn add_count(cells: &[Cell], values: &[u16], counts: &[u32], items: &mut Items<'_>) -> Option<()> {
    let most = cells.len() as u32;
    if let (&[value], &[least, ..]) = (values, counts) {
        let is_open = counts.iter().copied().eq(least..=most);
        if (1..=most).contains(&least) && (counts.len() == 1 || is_open) {
            let kind = if counts.len() == 1 {
                "Exact"
            } else {
                "AtLeast"
            };
            items.add(
                format!("Contain{kind}~{}", joined(&vec![value; least as usize])),
                cells,
            );
            return Some(());
        }
    }
    let step = |_, count: &u32, value| Some(count + u32::from(values.contains(&(value as u16))));
    items.add_steps(cells, 0, step, |count| counts.contains(count))
}

/// The first `pill` cells are the circle.
fn add_arrow(pill: usize, cells: &[Cell], items: &mut Items<'_>) -> Option<()> {
    let highest = *items.board.values().end();
    let is_in_order = cells[..pill].is_sorted_by(|one, next| one < next && next.layer().is_none());
    if pill == 1 {
        items.add("Arrow", cells);
    } else if PILL_LENGTHS.contains(&pill) && is_in_order && usize::from(highest) <= LARGEST_FIGURE
    {
        items.add(format!("PillArrow~{pill}"), cells);
    } else {
        let most = i64::from(highest) * (cells.len() - pill) as i64;
        let step = |at, rest: &i64, value| {
            let shift = if value < 10 { 10 } else { 100 };
            let rest = if at < pill {
                rest * shift + value
            } else {
                rest - value
            };
            (0..=most).contains(&rest).then_some(rest)
        };
        items.add_steps(cells, 0, step, |&rest| rest == 0)?;
    }
    Some(())
}

fn add_region_sum(line: &[Cell], items: &mut Items<'_>) {
    let region = |cell| items.puzzle.region_of(cell);
    if items.has_own_regions && line.iter().all(|&cell| region(cell).is_some()) {
        return items.add("RegionSumLine", line);
    }
    let pieces = line.chunk_by(|&one, &next| region(one) == region(next));
    let pieces = pieces.filter(|piece| region(piece[0]).is_some());
    let pieces: Vec<_> = pieces.map(|piece| items.list(piece)).collect();
    if pieces.len() > 1 {
        items.add(format!("EqualSum{}", pieces.join("~-")), &[]);
    }
}

fn add_at_end(kind: &str, edge: Edge, clue: u32, items: &mut Items<'_>) {
    let item = match edge {
        Edge::Top(_) | Edge::Left(_) => format!("{kind}~{}~{clue}~", line_of(edge)),
        _ => format!("{kind}~{}~~{clue}", line_of(edge)),
    };
    add_outside(format!("{kind} {edge}"), item, items);
}

/// The notation knows a diagonal by one of its ends.
fn add_little_killer(cells: &[Cell], sum: u32, items: &mut Items<'_>) {
    let board = items.board;
    for start in [cells[0], cells[cells.len() - 1]] {
        let direction = match (start.row(), start.column()) {
            (_, 0) => Direction::DownRight,
            (0, _) => Direction::DownLeft,
            (_, column) if column + 1 == board.columns() => Direction::UpLeft,
            _ => Direction::UpRight,
        };
        let ray = board.ray((start, direction.step()));
        let is_same = ray == cells || ray.iter().rev().eq(cells);
        if is_same && cells.len() > 1 && start.layer().is_none() {
            let start = items.cell(start);
            let item = format!("LittleKiller~{sum}~{start}");
            return add_outside(format!("LittleKiller {start}"), item, items);
        }
    }
    items.add(format!("Sum~{sum}"), cells);
}

/// A second clue at one place would replace the first, unless it stands in a group.
fn add_outside(place: String, item: String, items: &mut Items<'_>) {
    items.add(item, &[]);
    if items.depth == 0 && !items.outside.insert(place) {
        items.enclose("And", items.lines.len() - 1);
    }
}

fn line_of(edge: Edge) -> String {
    match edge {
        Edge::Top(column) | Edge::Bottom(column) => format!("C{}", figure(column)),
        Edge::Left(row) | Edge::Right(row) => format!("R{}", figure(row)),
    }
}

/// The state is the largest value so far, and the sum or the product of the others.
fn add_arithmetic(
    operator: Operator,
    target: i64,
    cells: &[Cell],
    items: &mut Items<'_>,
) -> Option<()> {
    if operator == Operator::Add && i32::try_from(target).is_ok() {
        items.add(format!("Sum~{target}"), cells);
        return Some(());
    }
    let is_product = matches!(operator, Operator::Multiply | Operator::Divide);
    let too_large = target.max((*items.board.values().end()).into()) + 1;
    let step = |at, &(largest, others): &(i64, i64), value: i64| {
        let other = value.min(largest);
        let others = match at {
            0 => others,
            _ if is_product => others * other,
            _ => others + other,
        };
        Some((value.max(largest), others.min(too_large)))
    };
    let accepts = |&(largest, others): &(i64, i64)| match operator {
        Operator::Add => largest + others == target,
        Operator::Subtract => largest - others == target,
        Operator::Multiply => largest * others == target,
        Operator::Divide => others > 0 && others.checked_mul(target) == Some(largest),
    };
    items.add_steps(cells, (0, is_product.into()), step, accepts)
}

fn once_each(cells: &[Cell]) -> Vec<Cell> {
    let mut different = Vec::new();
    for &cell in cells {
        if !different.contains(&cell) {
            different.push(cell);
        }
    }
    different
}
