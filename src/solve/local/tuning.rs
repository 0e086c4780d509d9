//! The tuning constants of local search. They change the speed, and which solution is found.

// Sharing the steps

/// The steps between two checks of the limits.
pub(super) const SLICE: u64 = 4096;
/// The walk's first round, for each open cell. It fills nearly every grid that it can in so many.
pub(super) const WALK_STEPS_PER_CELL: f32 = 4000.0;
/// With more candidates in a cell, that round shrinks: steps cost more, and far fewer are needed.
pub(super) const TIGHT_CANDIDATES: f32 = 10.0;
pub(super) const FEWEST_STEPS_PER_CELL: f32 = 200.0;
/// A cell with at most this many candidates is narrow. Above this share of narrow cells the walk
/// nearly always stalls, so it gets only one slice, to give the repair its start.
pub(super) const NARROW_CANDIDATES: usize = 3;
pub(super) const MOST_NARROW_SHARE_TO_WALK: f32 = 0.07;
/// After its first round, the walk has one slice in this many, and the repair has the rest.
pub(super) const SLICES_PER_WALK: u64 = 8;

// The random walk, fitted on grids from 36x36 to 144x144

/// The weight of a placement that evicts nothing. Evicting one digit, and staying put, weigh 1.
pub(super) const FREE_WEIGHT: f32 = 10_000.0;
/// The weight of evicting two digits is the smaller of these two, divided by the cells of the grid
/// and by the options of a cell. With less the walk freezes, and with more it never settles.
pub(super) const LOSS_TIMES_CELLS: f32 = 22.0;
pub(super) const LOSS_TIMES_OPTIONS: f32 = 0.045;
/// An item with less than this share of the usual options seldom has a cheap one. So staying put
/// weighs less there, or the item would never be covered.
pub(super) const SHARE_THAT_IS_FEW: f32 = 0.15;

// The repair, fitted on half-filled 36x36s and 49x49s

/// The weight at which each item starts, so that one raise does not yet outweigh another item.
pub(super) const BASE_WEIGHT: i32 = 4;
/// A cell that has changed is left alone for this many steps, or the next would undo the last.
pub(super) const TABU_STEPS: u64 = 3;
/// All raised weights fall by one after so many raises, and so many more for each uncovered item.
/// Sooner, and the search freezes; later, and it never settles.
pub(super) const RAISES_PER_DECAY: f32 = 20.0;
pub(super) const RAISES_PER_UNCOVERED: f32 = 1.5;
