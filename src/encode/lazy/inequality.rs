//! Numbers in the order encoding whose sum has an upper bound.

use std::collections::VecDeque;

use super::Reasons;
use crate::encode::cnf::Cnf;
use crate::encode::ladder::Ladder;
use crate::minisat::{RawLit, Values};

#[derive(Clone, Debug)]
pub(in crate::encode) struct Inequality {
    /// Each starts at 0.
    terms: Vec<Ladder>,
    bound: i64,
}

impl Inequality {
    pub(in crate::encode) fn new(terms: impl IntoIterator<Item = Ladder>, mut bound: i64) -> Self {
        let from_zero = |term: Ladder| {
            let least = term.rungs()[0].0;
            bound -= least;
            term.scaled(1, -least)
        };
        let terms = terms.into_iter().map(from_zero).collect();
        Self { terms, bound }
    }

    pub(super) fn add_clauses(&self, values: Values<'_>, out: &mut Reasons<'_>) {
        let reached =
            |term: &Ladder| term.rungs().partition_point(|&(_, lit)| values.holds(lit)) - 1;
        let slack = self.bound
            - self
                .terms
                .iter()
                .map(|term| term.rungs()[reached(term)].0)
                .sum::<i64>();
        // The other terms are too high. Each may be lower than it is by what there is to spare.
        let reason = |skipped: Option<usize>, mut spare: i64| {
            let others = self
                .terms
                .iter()
                .enumerate()
                .filter(move |&(at, _)| Some(at) != skipped);
            others.map(move |(_, term)| {
                let (value, _) = term.rungs()[reached(term)];
                let (needed, lit) =
                    term.rungs()[term.rungs().partition_point(|rung| rung.0 < value - spare)];
                spare -= value - needed;
                !lit
            })
        };
        if slack < 0 {
            return out.clause(reason(None, -slack - 1));
        }
        for (at, term) in self.terms.iter().enumerate() {
            let most = term.rungs()[reached(term)].0 + slack;
            if let Some(&(value, lit)) = term.rungs().iter().find(|rung| rung.0 > most) {
                if !values.holds(!lit) {
                    out.clause(reason(Some(at), value - most - 1).chain([!lit]));
                }
            }
        }
    }

    /// Adds the terms up in binary, and compares the total with the bound.
    pub(super) fn write_out(&self, cnf: &mut Cnf) {
        if self.bound < 0 {
            return cnf.clause([]);
        }
        let mut columns = vec![VecDeque::new(); i64::BITS as usize];
        for term in &self.terms {
            let used_bits = term.values().fold(0, |all, value| all | value);
            for place in (0..columns.len()).filter(|place| used_bits >> place & 1 == 1) {
                let bit = cnf.new_lit();
                for value in term.values() {
                    let has_bit = if value >> place & 1 == 1 { bit } else { !bit };
                    cnf.definition([!term.at_least(value), term.above(value), has_bit]);
                }
                columns[place].push_back(bit);
            }
        }
        let mut total = Vec::new();
        for place in 0..columns.len() {
            while columns[place].len() > 1 {
                let inputs = [(); 3].map(|()| columns[place].pop_front().unwrap_or(RawLit::FALSE));
                let [sum, carry] = full_adder(inputs, cnf);
                columns[place].push_back(sum);
                columns[place + 1].push_back(carry);
            }
            total.push(columns[place].pop_front().unwrap_or(RawLit::FALSE));
        }
        // The total may have a bit that the bound lacks only if it lacks a higher one that the bound has.
        let is_set = |place: &usize| self.bound >> place & 1 == 1;
        for place in (0..total.len()).filter(|place| !is_set(place)) {
            let higher = (place + 1..total.len()).filter(is_set);
            cnf.clause(higher.chain([place]).map(|place| !total[place]));
        }
    }
}

/// The sum and the carry of three bits.
fn full_adder(inputs: [RawLit; 3], cnf: &mut Cnf) -> [RawLit; 2] {
    let outputs = [cnf.new_lit(), cnf.new_lit()];
    let with_value =
        |lit: RawLit, bits: u32, place: usize| if bits >> place & 1 == 1 { lit } else { !lit };
    for case in 0..1_u32 << inputs.len() {
        let differs = [0, 1, 2].map(|place| !with_value(inputs[place], case, place));
        for (place, &output) in outputs.iter().enumerate() {
            cnf.definition(differs.into_iter().chain([with_value(
                output,
                case.count_ones(),
                place,
            )]));
        }
    }
    outputs
}
