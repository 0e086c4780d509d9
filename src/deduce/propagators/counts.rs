//! A cell that counts others, as a propagator. The counter is the first of the cells.

use crate::puzzle::Mask;

/// The digits from `least` to `most`.
fn between(least: i64, most: i64) -> Mask {
    Mask::up_to(most.max(0) as usize) - Mask::up_to((least - 1).max(0) as usize)
}

/// The origin follows the counter, and then come arms of these lengths.
pub(super) fn matches(offset: i64, lengths: &[usize], digits: &mut [Mask]) {
    let [counter, origin, cells @ ..] = digits else {
        return;
    };
    let runs = |arm: &[Mask], own: Mask| {
        let least = arm.iter().take_while(|&&cell| cell == own).count();
        (
            least,
            least
                + arm[least..]
                    .iter()
                    .take_while(|cell| cell.meets(own))
                    .count(),
        )
    };
    let (mut counts, mut range) = (Mask::EMPTY, (0, 0));
    for digit in origin.iter() {
        let (mut least, mut most, mut start) = (offset, offset, 0);
        for &length in lengths {
            let (shortest, longest) = runs(&cells[start..start + length], Mask::only(digit));
            (least, most, start) = (
                least + shortest as i64,
                most + longest as i64,
                start + length,
            );
        }
        if counter.meets(between(least, most)) {
            counts |= between(least, most);
            range = (least, most);
        } else {
            *origin -= Mask::only(digit);
        }
    }
    *counter &= counts;
    if counter.is_empty() || origin.has_several() {
        return;
    }
    let may_gain = (i64::from(counter.highest()) - range.0) as usize;
    let may_lose = (range.1 - i64::from(counter.lowest())) as usize;
    let mut rest = cells;
    for &length in lengths {
        let (arm, later) = rest.split_at_mut(length);
        rest = later;
        let (shortest, longest) = runs(arm, *origin);
        arm[..longest.saturating_sub(may_lose)].fill(*origin);
        if may_gain == 0 && shortest < longest {
            arm[shortest] -= *origin;
        }
    }
}

pub(super) fn distinct(offset: i64, digits: &mut [Mask]) {
    let [counter, cells @ ..] = digits else {
        return;
    };
    let (mut placed, mut pool) = (Mask::EMPTY, Mask::EMPTY);
    for &cell in &*cells {
        placed |= cell.only_if(!cell.has_several());
        pool |= cell;
    }
    // Cells with no digit in common with those counted so far each add one.
    let (mut covered, mut least, mut most) = (placed, placed.len() as i64, placed.len() as i64);
    for &cell in cells.iter().filter(|cell| cell.has_several()) {
        most += i64::from(!(cell - placed).is_empty());
        if !cell.meets(covered) {
            (covered, least) = (covered | cell, least + 1);
        }
    }
    *counter &= between(least + offset, most.min(pool.len() as i64) + offset);
    if counter.is_empty() {
        return;
    }
    for cell in cells.iter_mut().filter(|cell| cell.has_several()) {
        if i64::from(counter.highest()) == least + offset {
            *cell &= covered;
        }
        if i64::from(counter.lowest()) == most + offset && !(*cell - placed).is_empty() {
            *cell -= placed;
        }
    }
}
