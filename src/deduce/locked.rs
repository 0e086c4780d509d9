//! Locked candidates: a digit that must be in one of a few cells leaves each cell that sees them all.

use std::sync::Arc;

use super::network::Network;
use super::tuning::MOST_PLACES_SEEN;
use super::{Compiler, Contradiction, Deduction};

/// Pointing and claiming: a house has all its places for a digit within one other group.
pub(super) fn in_houses(network: &mut Network) -> Deduction {
    let geometry = Arc::clone(network.domains.geometry());
    let mut rivals = Vec::new();
    for house in geometry.houses() {
        let cells = &geometry.groups[house].cells;
        for digit in 1..=geometry.size as u16 {
            let fact = geometry.somewhere(house, digit);
            let domains = &network.domains;
            if domains.is_met(fact) {
                continue;
            }
            let mut places = domains
                .options(fact)
                .map(|place| cells[usize::from(place) - 1]);
            let first = places.next().ok_or(Contradiction)?;
            for group in geometry.groups_of(first).filter(|&group| group != house) {
                if places.clone().all(|cell| geometry.is_in(cell, group)) {
                    let in_group = domains.candidates_of(geometry.somewhere(group, digit));
                    rivals.extend(in_group.filter(|rival| !geometry.is_in(rival.cell, house)));
                }
            }
            drop(places);
            for rival in rivals.drain(..) {
                network.remove(rival)?;
            }
        }
    }
    Ok(())
}

/// The same with all the peers that rules add.
pub(super) fn with_rules(network: &mut Network) -> Deduction {
    let geometry = Arc::clone(network.domains.geometry());
    if network.engine.peers.groups().count() == geometry.groups.len()
        || !Compiler::handles(geometry.size)
    {
        return Ok(());
    }
    for house in geometry.houses() {
        for digit in 1..=geometry.size as u16 {
            let fact = geometry.somewhere(house, digit);
            if !network.domains.is_met(fact) && network.domains.count(fact) <= MOST_PLACES_SEEN {
                network.engine.claim(
                    digit,
                    &geometry.groups[house].cells,
                    &mut network.domains,
                    &mut network.queue,
                )?;
            }
        }
    }
    Ok(())
}
