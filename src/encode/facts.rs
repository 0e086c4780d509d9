//! A position as clauses, with a selector for each fact, so that a refutation shows which facts it
//! needs. That no cell or group holds anything twice is always in force.

use super::choices::Choices;
use super::cnf::Cnf;
use crate::deduce::Domains;
use crate::minisat::RawLit;

/// Returns the selector of each fact of the board. That of a fact which is met is simply true. No
/// single may be left to place.
pub(super) fn encode(domains: &Domains, choices: &mut Choices, cnf: &mut Cnf) -> Vec<RawLit> {
    let geometry = domains.geometry();
    let cells = 0..geometry.cell_count();
    choices.assign(cells.map(|cell| domains.options(cell)), || cnf.new_lit());
    let mut selectors = Vec::new();
    for fact in 0..geometry.fact_count() {
        let candidates = domains.candidates_of(fact);
        let lits: Vec<_> = candidates
            .map(|option| choices.lit(option.cell, option.digit))
            .collect();
        let selector = if domains.is_met(fact) {
            RawLit::TRUE
        } else {
            cnf.new_lit()
        };
        cnf.at_most_one(&lits);
        if !domains.is_met(fact) {
            cnf.clause(lits.into_iter().chain([!selector]));
        }
        selectors.push(selector);
    }
    selectors
}
