//! Alternatives as a propagator: a digit stays if it stays in one that can still hold.

use super::{Propagator, Scratch};
use crate::deduce::tuning::PASSES_IN_ALTERNATIVE;
use crate::deduce::{Contradiction, Deduction};
use crate::puzzle::Mask;

/// The cells of these propagators are places in the list of the one that holds them.
#[derive(Clone)]
pub(super) struct Alternatives(pub(super) Vec<Vec<Propagator>>);

impl Alternatives {
    pub(super) fn narrow(&self, digits: &mut [Mask], scratch: &mut Scratch) {
        let mut room = scratch.spare.pop().unwrap_or_default();
        let mut own = scratch.spare.pop().unwrap_or_default();
        room.clear();
        room.resize(2 * digits.len(), Mask::EMPTY);
        let (possible, trial) = room.split_at_mut(digits.len());
        for alternative in &self.0 {
            trial.copy_from_slice(digits);
            if assume(alternative, trial, &mut own, scratch).is_ok() {
                possible
                    .iter_mut()
                    .zip(&*trial)
                    .for_each(|(possible, &left)| *possible |= left);
            }
            if possible == digits {
                break;
            }
        }
        digits.copy_from_slice(possible);
        scratch.spare.extend([own, room]);
    }
}

fn assume(
    alternative: &[Propagator],
    digits: &mut [Mask],
    own: &mut Vec<Mask>,
    scratch: &mut Scratch,
) -> Deduction {
    for _ in 0..PASSES_IN_ALTERNATIVE.min(alternative.len()) {
        let mut has_changed = false;
        for propagator in alternative {
            own.clear();
            own.extend(propagator.cells.iter().map(|&place| digits[place]));
            propagator.narrow(own, scratch)?;
            for (&place, &left) in propagator.cells.iter().zip(&*own) {
                has_changed |= digits[place] != left;
                digits[place] &= left;
                if digits[place].is_empty() {
                    return Err(Contradiction);
                }
            }
        }
        if !has_changed {
            break;
        }
    }
    Ok(())
}
