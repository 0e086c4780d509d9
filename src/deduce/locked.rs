//! Locked candidates: a digit that must be in one of a few cells leaves each cell that sees them all.

use std::sync::Arc;

use super::engine;
use super::facts::Candidate;
use super::geometry::CellIndex;
use super::network::Network;
use super::tuning::MOST_PLACES_SEEN;
use super::{Contradiction, Deduction};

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

/// The same for the digits that cages and the like require, and with all the peers that rules add.
pub(super) fn with_rules(network: &mut Network) -> Deduction {
    let geometry = Arc::clone(network.domains.geometry());
    let mut places = Vec::new();
    for index in 0..network.engine.propagator_count() {
        if !network.engine.propagators[index].may_require_digits() {
            continue;
        }
        let required = network
            .engine
            .run(index, &mut network.domains, &mut network.queue)?;
        for digit in required.iter() {
            places.clone_from(&network.engine.propagators[index].cells);
            places.retain(|&cell| network.domains.has(Candidate { cell, digit }));
            remove_from_common_peers(digit, &places, network)?;
        }
    }
    if network.engine.peers.groups().count() == geometry.groups.len() {
        return Ok(());
    }
    for house in geometry.houses() {
        for digit in 1..=geometry.size as u16 {
            let fact = geometry.somewhere(house, digit);
            if !network.domains.is_met(fact) && network.domains.count(fact) <= MOST_PLACES_SEEN {
                places.clear();
                places.extend(network.domains.candidates_of(fact).map(|place| place.cell));
                remove_from_common_peers(digit, &places, network)?;
            }
        }
    }
    Ok(())
}

fn remove_from_common_peers(digit: u16, places: &[CellIndex], network: &mut Network) -> Deduction {
    if places.is_empty() {
        return Err(Contradiction);
    }
    for cell in network.engine.peers.common(places) {
        let rival = Candidate { cell, digit };
        engine::remove(rival, &mut network.domains, &mut network.queue)?;
    }
    Ok(())
}
