//! Shrinks a set to a minimal one that keeps a property, such as clues that cannot all hold.
//!
//! This is deletion-based core minimisation: try the set without each item in turn. The test gets a
//! subset, and returns `None` if that has lost the property. Otherwise it returns a core: the
//! subset itself, or any part of it that is known to have the property too.

use crate::error::Result;

/// A subset, in the same order, from which no one item can be dropped. `items` has the property.
pub(crate) fn minimal<T: Copy + PartialEq>(
    items: Vec<T>,
    still_holds: impl FnMut(&[T]) -> Result<Option<Vec<T>>>,
) -> Result<Vec<T>> {
    drop_runs(items, 1, still_holds)
}

/// As [`minimal`], but first drops halves, then quarters, and so on. That takes far fewer tests
/// where few items are needed and the test finds no cores.
pub(crate) fn minimal_by_halving<T: Copy + PartialEq>(
    mut items: Vec<T>,
    mut still_holds: impl FnMut(&[T]) -> Result<Option<Vec<T>>>,
) -> Result<Vec<T>> {
    let mut run = items.len();
    while run > 1 {
        run = run.div_ceil(2);
        items = drop_runs(items, run, &mut still_holds)?;
    }
    Ok(items)
}

/// Drops each run of so many items without which the property still holds.
fn drop_runs<T: Copy + PartialEq>(
    mut items: Vec<T>,
    run: usize,
    mut still_holds: impl FnMut(&[T]) -> Result<Option<Vec<T>>>,
) -> Result<Vec<T>> {
    let mut tried = 0;
    while tried < items.len() {
        let end = items.len().min(tried + run);
        let rest = [&items[..tried], &items[end..]].concat();
        let Some(core) = still_holds(&rest)? else {
            tried = end;
            continue;
        };
        items = rest;
        if core.len() < items.len() {
            // A test that can give up may have kept an item that this core does without.
            let kept = items[..tried].iter().filter(|item| core.contains(item));
            tried = kept.count();
            items.retain(|item| core.contains(item));
        }
    }
    Ok(items)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_result_has_the_property_and_no_spare_item() {
        let mut random = oorandom::Rand32::new(1);
        for _ in 0..200 {
            let cores = [(); 3].map(|()| Vec::from_iter((0..4).map(|_| random.rand_range(0..20))));
            let core_in = |items: &[u32]| {
                let is_inside = |core: &&Vec<u32>| core.iter().all(|item| items.contains(item));
                cores.iter().find(is_inside).cloned()
            };
            let with_cores = |items: &[u32]| Ok(core_in(items));
            let without_cores = |items: &[u32]| Ok(core_in(items).map(|_| items.to_vec()));
            for found in [
                minimal((0..20).collect(), with_cores).unwrap(),
                minimal((0..20).collect(), without_cores).unwrap(),
                minimal_by_halving((0..20).collect(), without_cores).unwrap(),
            ] {
                assert!(found.is_sorted() && core_in(&found).is_some());
                for spare in 0..found.len() {
                    let rest = [&found[..spare], &found[spare + 1..]].concat();
                    assert_eq!(core_in(&rest), None);
                }
            }
        }
    }
}
