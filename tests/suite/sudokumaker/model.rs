//! Judges a full grid by a document's constraints as they stand, with none of the crate's rules.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

pub struct Model<'a> {
    pub size: usize,
    pub constraints: &'a [Value],
    pub digits: Vec<i64>,
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn number(value: &Value) -> i64 {
    value.as_i64().unwrap()
}

fn cells(value: &Value) -> Vec<usize> {
    let cell = |item| number(item) as usize;
    items(value).iter().map(cell).collect()
}

fn all_differ(digits: &[i64]) -> bool {
    BTreeSet::from_iter(digits).len() == digits.len()
}

fn count(digits: &[i64], digit: i64) -> i64 {
    digits.iter().filter(|&&other| other == digit).count() as i64
}

fn is_diverse(digits: &[i64], groups: &[Value]) -> bool {
    let is_met = |group: &&Value| digits.iter().any(|digit| number(group) >> digit & 1 == 1);
    groups.iter().filter(is_met).count() == groups.len().min(digits.len())
}

/// Merges sets that share a cell.
fn merged(sets: impl IntoIterator<Item = Vec<usize>>) -> Vec<BTreeSet<usize>> {
    let mut apart: Vec<BTreeSet<usize>> = Vec::new();
    for set in sets {
        let mut whole = BTreeSet::from_iter(set);
        let (others, touching) = apart.into_iter().partition(|old| old.is_disjoint(&whole));
        whole.extend(Vec::into_iter(touching).flatten());
        apart = others;
        apart.push(whole);
    }
    apart
}

impl Model<'_> {
    pub fn is_obeyed(&self) -> bool {
        self.constraints.iter().all(|entry| self.obeys(entry))
    }

    fn obeys(&self, entry: &Value) -> bool {
        let own = cells(&entry["cells"]);
        let digits = self.at(&own);
        let size = self.size;
        let lists = |key| items(&entry[key]).iter().map(cells);
        match number(&entry["type"]) {
            1 => self.regions().iter().all(|list| all_differ(&self.at(list))),
            14 => {
                let regions = self.regions();
                let group = |k| Vec::from_iter(regions.iter().map(|list| self.digits[list[k]]));
                (0..regions.first().map_or(0, Vec::len)).all(|k: usize| all_differ(&group(k)))
            }
            16 => (0..size * (size - 1))
                .filter(|cell| cell % size < size - 1)
                .map(|cell| self.at(&[cell, cell + 1, cell + size, cell + size + 1]))
                .all(|square| is_diverse(&square, items(&entry["groups"]))),
            kind @ (102 | 103) => self.neighbours().into_iter().all(|(_, one, other)| {
                let is_larger = self.digits[one] > self.digits[other];
                own.contains(&one) == own.contains(&other)
                    || is_larger == (own.contains(&one) == (kind == 102))
            }),
            15 | 200..=202 => self.obeys_dots(entry),
            302 => lists("groups").all(|list| BTreeSet::from_iter(self.at(&list)).len() == 1),
            304 => items(&entry["cages"]).iter().all(|cage| {
                let digits = self.at(&cells(&cage["cells"]));
                let figures = cage["value"].as_str().unwrap().bytes();
                let figures = Vec::from_iter(figures.map(|byte| i64::from(byte - b'0')));
                figures
                    .chunks(2)
                    .all(|pair| count(&digits, pair[1]) == pair[0])
            }),
            306 => digits.iter().all(|&digit| count(&digits, digit) == digit),
            400 => merged(lists("lines")).iter().all(|line| {
                let mut digits = self.at(line);
                digits.sort();
                digits.windows(2).all(|pair| pair[1] == pair[0] + 1)
            }),
            404 => self.obeys_region_sums(entry),
            408 => items(&entry["bulbsWithArrows"]).iter().all(|bulb| {
                let pill = self.at(&BTreeSet::from_iter(cells(&bulb["bulbCells"])));
                let total = pill.iter().fold(0, |total, digit| 10 * total + digit);
                let mut arrows = items(&bulb["arrows"]).iter().map(cells);
                arrows.all(|arrow| self.at(&arrow[1..]).iter().sum::<i64>() == total)
            }),
            500..=504 => items(&entry["clues"])
                .iter()
                .all(|clue| self.outside(number(&entry["type"]), clue) == number(&clue["value"])),
            _ => lists("lines").all(|line| self.obeys_line(entry, &self.at(&line))),
        }
    }

    fn obeys_line(&self, entry: &Value, digits: &[i64]) -> bool {
        let (first, last) = (digits[0], digits[digits.len() - 1]);
        let inner = digits.get(1..digits.len() - 1).unwrap_or_default();
        let (low, high) = (first.min(last), first.max(last));
        let groups = items(&entry["groups"]);
        match number(&entry["type"]) {
            403 => inner.iter().all(|&digit| low < digit && digit < high),
            405 => digits
                .windows(3)
                .all(|run| run[1] - run[0] == run[2] - run[1]),
            406 => digits
                .windows(groups.len().min(digits.len()))
                .all(|run| is_diverse(run, groups)),
            407 => {
                high - low >= self.size as i64 / 2
                    && inner.iter().all(|digit| !(low..=high).contains(digit))
            }
            409 => inner.is_empty() || inner.iter().sum::<i64>() == first + last,
            other => panic!("type {other}"),
        }
    }

    fn obeys_dots(&self, entry: &Value) -> bool {
        let kind = number(&entry["type"]);
        let banned = match kind {
            15 => vec![1],
            _ => items(&entry["negative"]).iter().map(number).collect(),
        };
        let values_at = |entry: &Value, edge: usize| {
            let clues = items(&entry["clues"]).iter();
            let here = clues.filter(|clue| clue["edge"] == edge);
            Vec::from_iter(here.map(|clue| number(&clue["value"])))
        };
        self.neighbours().into_iter().all(|(edge, one, other)| {
            let (one, other) = (self.digits[one], self.digits[other]);
            let has = |value| match kind {
                201 => one == value * other || other == value * one,
                202 => one + other == value,
                _ => (one - other).abs() == value,
            };
            let lifts = |dots: &Value| {
                let values = values_at(dots, edge);
                let overrides = |key| !values.is_empty() && dots[key] != false;
                match (kind, number(&dots["type"])) {
                    (15 | 200, 200) => values.contains(&1),
                    (15 | 200, 201) => overrides("overrideNegativeDifferences"),
                    (201, 200) => overrides("overrideNegativeRatios"),
                    _ => false,
                }
            };
            let own = values_at(entry, edge);
            let is_exempt = !own.is_empty() || self.constraints.iter().any(lifts);
            let is_met = |&value: &i64| has(value) || (kind == 202 && value % 5 != 0);
            own.iter().all(is_met) && (is_exempt || !banned.iter().any(|&value| has(value)))
        })
    }

    fn obeys_region_sums(&self, entry: &Value) -> bool {
        let lists = Vec::from_iter(items(&entry["lines"]).iter().map(cells));
        merged(lists.clone()).iter().all(|line| {
            let mut links = Vec::from_iter(line.iter().map(|&cell| vec![cell]));
            for &one in line {
                for &other in line {
                    let is_step = |list: &Vec<usize>| list.windows(2).any(|s| s == [one, other]);
                    if self.region_of(one) == self.region_of(other)
                        && (entry["singleRegionTotals"] == true || lists.iter().any(is_step))
                    {
                        links.push(vec![one, other]);
                    }
                }
            }
            let sum = |piece: &BTreeSet<usize>| self.at(piece).iter().sum::<i64>();
            BTreeSet::from_iter(merged(links).iter().map(sum)).len() == 1
        })
    }

    /// The value that an outside clue would have to show.
    fn outside(&self, kind: i64, clue: &Value) -> i64 {
        let size = self.size as i64;
        let place = number(&clue["outerCell"]);
        let (row, column) = (place / (size + 2) - 1, place % (size + 2) - 1);
        let steps = match clue["diagonal"].as_i64() {
            Some(slant) => vec![(1, -slant), (-1, slant)],
            None => vec![(1, 0), (-1, 0), (0, 1), (0, -1)],
        };
        let mut seen = Vec::new();
        for (down, right) in steps {
            for distance in 1..=size {
                let (row, column) = (row + distance * down, column + distance * right);
                if (0..size).contains(&row) && (0..size).contains(&column) {
                    seen.push(self.digits[(row * size + column) as usize]);
                }
            }
        }
        let nearest = seen[0] as usize;
        let is_crust = |&digit: &i64| digit == 1 || digit == size;
        let is_visible = |&at: &usize| seen[..at].iter().all(|&digit| digit < seen[at]);
        match kind {
            500 => seen.iter().sum(),
            501 => seen.split(is_crust).nth(1).unwrap().iter().sum(),
            502 => seen[..nearest].iter().sum(),
            503 => (0..self.size).filter(is_visible).count() as i64,
            _ => seen[nearest - 1],
        }
    }

    /// The number of each edge, with its two cells.
    pub fn neighbours(&self) -> Vec<(usize, usize, usize)> {
        let size = self.size;
        let mut edges = Vec::new();
        for cell in 0..size * size {
            let (row, column) = (cell / size, cell % size);
            if column > 0 {
                edges.push((2 * size * row + column, cell - 1, cell));
            }
            if row < size - 1 {
                edges.push((2 * size * row + size + column, cell, cell + size));
            }
        }
        edges
    }

    fn region_of(&self, cell: usize) -> i64 {
        let map = self.constraints.iter().find(|entry| entry["type"] == 1);
        map.map_or(-1, |map| number(&map["regions"][cell]))
    }

    fn regions(&self) -> Vec<Vec<usize>> {
        let mut regions: BTreeMap<i64, Vec<usize>> = BTreeMap::new();
        for cell in 0..self.size * self.size {
            regions.entry(self.region_of(cell)).or_default().push(cell);
        }
        regions.remove(&-1);
        regions.into_values().collect()
    }

    fn at<'a>(&self, cells: impl IntoIterator<Item = &'a usize>) -> Vec<i64> {
        cells.into_iter().map(|&cell| self.digits[cell]).collect()
    }
}
