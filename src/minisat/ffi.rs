//! The crate's only `unsafe` code: an owning handle to the solver in `shim.cc`.
//!
//! The shim checks every index and catches every exception. What is left to uphold here is that
//! pointers are live, and that nothing changes the solver while its memory is borrowed.

use std::any::Any;
use std::ffi::c_void;
use std::panic::{self, AssertUnwindSafe};
use std::ptr::NonNull;

use super::hooks::Hooks;
use super::{Error, Formula, Limits, Options, RawLit, Stop};

/// Work done by a solver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Statistics {
    conflicts: u64,
    decisions: u64,
    propagations: u64,
    restarts: u64,
}

impl Statistics {
    /// Dead ends met, each of which taught the solver a clause.
    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    /// Variables set by choice.
    pub fn decisions(&self) -> u64 {
        self.decisions
    }

    /// Assignments whose consequences were followed.
    pub fn propagations(&self) -> u64 {
        self.propagations
    }

    /// Times that the search started or restarted.
    pub fn restarts(&self) -> u64 {
        self.restarts
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            conflicts: self.conflicts + other.conflicts,
            decisions: self.decisions + other.decisions,
            propagations: self.propagations + other.propagations,
            restarts: self.restarts + other.restarts,
        }
    }
}

/// The most memory that a reset keeps for the next problem.
const MAX_KEPT_BYTES: u64 = 16 << 20;
const MAX_ACTIVITY: f64 = 1e9;
/// What the shim takes for "neither true nor false".
const NO_PHASE: i32 = -1;
/// MiniSat's `lit_Undef`.
const END_OF_CLAUSE: RawLit = RawLit(-2_i32 as u32);

type RawStatus = i32;
const DONE: RawStatus = 0;
const UNSATISFIABLE: RawStatus = 1;
const STOPPED: RawStatus = 2;
const OUT_OF_CONFLICTS: RawStatus = 3;
const OUT_OF_RANGE: RawStatus = 4;
const OUT_OF_MEMORY: RawStatus = 5;
const UNDECIDED: RawStatus = 6;

#[repr(C)]
struct Poll {
    should_stop: unsafe extern "C" fn(*const c_void) -> bool,
    context: *const c_void,
}

impl Poll {
    /// The result must not outlive `limits`. The shim calls it only during the call it is passed
    /// to.
    fn of(limits: &Limits) -> Self {
        unsafe extern "C" fn is_due(context: *const c_void) -> bool {
            // SAFETY: `context` is the `Limits` that the running call borrows.
            unsafe { &*context.cast::<Limits>() }.is_due()
        }
        Self {
            should_stop: is_due,
            context: std::ptr::from_ref(limits).cast(),
        }
    }
}

/// The shim's `Hooks`. Its context is a [`Callbacks`].
#[repr(C)]
struct RawHooks {
    add_clauses: Option<AddClauses>,
    log_clause: Option<unsafe extern "C" fn(*mut c_void, *const RawLit, usize, bool) -> bool>,
    context: *mut c_void,
}

type AddClauses =
    unsafe extern "C" fn(*mut c_void, *const u8, usize, &mut *const u32, &mut usize) -> bool;

/// The hooks of one search, and what ended it, if they did.
struct Callbacks<'a> {
    hooks: Hooks<'a>,
    /// The shim reads these until the next callback.
    clauses: Formula,
    error: Option<Error>,
    panic: Option<Box<dyn Any + Send>>,
}

impl Callbacks<'_> {
    /// The result must not outlive `self`, which nothing else may touch until the search is over.
    fn as_raw(&mut self) -> RawHooks {
        unsafe extern "C" fn add_clauses(
            context: *mut c_void,
            values: *const u8,
            variables: usize,
            words: &mut *const u32,
            count: &mut usize,
        ) -> bool {
            // SAFETY: `context` is the `Callbacks` of the running search. The shim passes one
            // initialised byte for each variable, and changes none until this returns.
            let (callbacks, values) = unsafe {
                (
                    &mut *context.cast::<Callbacks<'_>>(),
                    borrowed(values, variables),
                )
            };
            callbacks.guarded(|hooks, clauses| {
                let added = hooks.lazy_clauses(values.into(), clauses)?;
                (*words, *count) = (added.as_ptr(), added.len());
                Ok(())
            })
        }
        unsafe extern "C" fn log_clause(
            context: *mut c_void,
            lits: *const RawLit,
            count: usize,
            is_deleted: bool,
        ) -> bool {
            // SAFETY: as above, with `count` literals.
            let (callbacks, lits) =
                unsafe { (&mut *context.cast::<Callbacks<'_>>(), borrowed(lits, count)) };
            callbacks.guarded(|hooks, _| hooks.log(lits, is_deleted))
        }
        RawHooks {
            add_clauses: self.hooks.lazy.is_some().then_some(add_clauses),
            log_clause: self.hooks.proof.is_some().then_some(log_clause),
            context: std::ptr::from_mut(self).cast(),
        }
    }

    /// A panic must not unwind through C++, so it waits here. Returns whether all went well.
    fn guarded(
        &mut self,
        call: impl FnOnce(&mut Hooks<'_>, &mut Formula) -> Result<(), Error>,
    ) -> bool {
        match panic::catch_unwind(AssertUnwindSafe(|| {
            call(&mut self.hooks, &mut self.clauses)
        })) {
            Ok(result) => self.error = result.err(),
            Err(payload) => self.panic = Some(payload),
        }
        self.error.is_none() && self.panic.is_none()
    }
}

/// The address of the C++ object, which points into itself and so never moves.
type Handle = NonNull<c_void>;

// Structs cross only by pointer: on some targets, compilers disagree on how to pass one by value.
unsafe extern "C" {
    fn sudoku_sat_new() -> Option<Handle>;
    fn sudoku_sat_delete(solver: Handle);
    fn sudoku_sat_configure(solver: Handle, options: &Options) -> RawStatus;
    fn sudoku_sat_reset(solver: Handle) -> RawStatus;
    fn sudoku_sat_kept_bytes(solver: Handle) -> u64;
    fn sudoku_sat_grow(solver: Handle, variables: u32) -> RawStatus;
    fn sudoku_sat_load(solver: Handle, words: *const u32, count: usize, poll: &Poll) -> RawStatus;
    fn sudoku_sat_load_redundant(
        solver: Handle,
        words: *const u32,
        count: usize,
        most_literals: u64,
        poll: &Poll,
    ) -> RawStatus;
    fn sudoku_sat_set_phase(solver: Handle, variable: u32, phase: i32) -> RawStatus;
    fn sudoku_sat_set_activity(solver: Handle, variable: u32, score: f64) -> RawStatus;
    fn sudoku_sat_solve(
        solver: Handle,
        assumed: *const RawLit,
        count: usize,
        conflicts: u64,
        poll: &Poll,
        hooks: Option<&RawHooks>,
    ) -> RawStatus;
    fn sudoku_sat_cube_of_model(solver: Handle, lits: *const RawLit, count: usize) -> RawStatus;
    fn sudoku_sat_propagate(
        solver: Handle,
        kept: usize,
        more: *const RawLit,
        count: usize,
        poll: &Poll,
    ) -> RawStatus;
    fn sudoku_sat_take_learnts(solver: Handle, longest: u32) -> RawStatus;
    fn sudoku_sat_taken_learnts(solver: Handle, count: &mut usize) -> *const RawLit;
    fn sudoku_sat_assumptions(solver: Handle, count: &mut usize) -> *const RawLit;
    fn sudoku_sat_activities(solver: Handle, count: &mut usize) -> *const f64;
    fn sudoku_sat_values(solver: Handle, count: &mut usize) -> *const u8;
    fn sudoku_sat_conflict(solver: Handle, count: &mut usize) -> *const RawLit;
    fn sudoku_sat_statistics(solver: Handle, statistics: &mut Statistics);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Satisfiable,
    Unsatisfiable,
    Unknown(Stop),
}

/// Where unit propagation alone leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Propagation {
    Conflict,
    /// Every variable has a value.
    Model,
    Open,
}

/// One MiniSat solver. Any sequence of calls with any arguments is memory-safe.
#[derive(Debug)]
pub(crate) struct RawSolver {
    handle: Handle,
    options: Options,
}

// SAFETY: the C++ object has one owner and no thread-local state. MiniSat's globals are option
// defaults, which are only read after start-up.
unsafe impl Send for RawSolver {}

impl RawSolver {
    pub(crate) fn new(options: Options) -> Result<Self, Error> {
        // SAFETY: the call takes no arguments.
        let handle = unsafe { sudoku_sat_new() }.ok_or(Error::OutOfMemory)?;
        let mut solver = Self { handle, options };
        solver.configure(options)?;
        Ok(solver)
    }

    pub(crate) fn configure(&mut self, options: Options) -> Result<(), Error> {
        // SAFETY: the handle is live and borrowed exclusively; `Options` has C's layout, and the
        // shim validates it.
        let status = unsafe { sudoku_sat_configure(self.handle, &options) };
        checked(status, Error::InvalidOption)?;
        self.options = options;
        Ok(())
    }

    pub(crate) fn reset(&mut self) -> Result<(), Error> {
        // SAFETY: the handle is live and borrowed exclusively.
        let status = unsafe { sudoku_sat_reset(self.handle) };
        checked(status, Error::OutOfMemory)?;
        // Some of MiniSat's vectors are private, so only a new solver is rid of them all.
        if self.kept_bytes() > MAX_KEPT_BYTES {
            *self = Self::new(self.options)?;
        }
        Ok(())
    }

    fn kept_bytes(&self) -> u64 {
        // SAFETY: the handle is live, and the call only reads counters.
        unsafe { sudoku_sat_kept_bytes(self.handle) }
    }

    /// Adds variables until there are at least this many.
    pub(crate) fn grow(&mut self, variables: usize) -> Result<(), Error> {
        // SAFETY: the handle is live and borrowed exclusively; the shim caps the count.
        let status = unsafe { sudoku_sat_grow(self.handle, saturate(variables)) };
        checked(status, Error::TooManyVariables)?;
        Ok(())
    }

    /// Adds the formula's variables and clauses. After a stop, only some clauses have been added.
    pub(crate) fn load(
        &mut self,
        formula: &Formula,
        limits: &Limits,
    ) -> Result<Option<Stop>, Error> {
        let words = formula.words()?;
        self.grow(formula.variables())?;
        // SAFETY: the handle is live and borrowed exclusively; `words` and `limits` outlive the
        // call, and the shim checks each record against the slice's length and the variable count.
        let status =
            unsafe { sudoku_sat_load(self.handle, words.as_ptr(), words.len(), &Poll::of(limits)) };
        match checked(status, Error::UnknownVariable)? {
            STOPPED => Ok(Some(limits.take_cause())),
            _ => Ok(None),
        }
    }

    /// The same for clauses that follow from the others, over the same variables. Once all such
    /// clauses have more than `most_literals`, the older half is forgotten.
    pub(crate) fn load_redundant(
        &mut self,
        formula: &Formula,
        most_literals: u64,
        limits: &Limits,
    ) -> Result<Option<Stop>, Error> {
        let words = formula.words()?;
        let poll = Poll::of(limits);
        // SAFETY: as in `load`.
        let status = unsafe {
            sudoku_sat_load_redundant(
                self.handle,
                words.as_ptr(),
                words.len(),
                most_literals,
                &poll,
            )
        };
        Ok((checked(status, Error::UnknownVariable)? == STOPPED).then(|| limits.take_cause()))
    }

    pub(crate) fn set_phase(&mut self, variable: usize, phase: Option<bool>) -> Result<(), Error> {
        // SAFETY: the handle is live and borrowed exclusively; the shim checks the variable.
        let status = unsafe {
            sudoku_sat_set_phase(
                self.handle,
                saturate(variable),
                phase.map_or(NO_PHASE, i32::from),
            )
        };
        checked(status, Error::UnknownVariable)?;
        Ok(())
    }

    pub(crate) fn set_activity(&mut self, variable: usize, score: f64) -> Result<(), Error> {
        if !(0.0..=MAX_ACTIVITY).contains(&score) {
            return Err(Error::InvalidOption);
        }
        // SAFETY: the handle is live and borrowed exclusively; the shim checks the variable.
        let status = unsafe { sudoku_sat_set_activity(self.handle, saturate(variable), score) };
        checked(status, Error::UnknownVariable)?;
        Ok(())
    }

    pub(crate) fn solve(&mut self, assumed: &[RawLit], limits: &Limits) -> Result<Answer, Error> {
        self.solve_with(assumed, limits, Hooks::default())
    }

    /// A panic in a hook ends the search, and goes on from here. The solver stays usable.
    pub(crate) fn solve_with(
        &mut self,
        assumed: &[RawLit],
        limits: &Limits,
        hooks: Hooks<'_>,
    ) -> Result<Answer, Error> {
        if let Err(stop) = limits.check() {
            return Ok(Answer::Unknown(stop));
        }
        let conflicts = limits.conflicts.unwrap_or(u64::MAX);
        let has_hooks = hooks.lazy.is_some() || hooks.proof.is_some();
        let mut callbacks = Callbacks {
            hooks,
            clauses: Formula::default(),
            error: None,
            panic: None,
        };
        let raw_hooks = has_hooks.then(|| callbacks.as_raw());
        // SAFETY: the handle is live and borrowed exclusively, so no hook can reach the solver;
        // `assumed`, `limits` and `callbacks` outlive the call; `RawLit` is a transparent `u32`, and
        // the shim checks each one, also those of lazy clauses.
        let status = unsafe {
            sudoku_sat_solve(
                self.handle,
                assumed.as_ptr(),
                assumed.len(),
                conflicts,
                &Poll::of(limits),
                raw_hooks.as_ref(),
            )
        };
        if let Some(payload) = callbacks.panic {
            panic::resume_unwind(payload);
        }
        callbacks.error.map_or(Ok(()), Err)?;
        Ok(match checked(status, Error::UnknownVariable)? {
            DONE => Answer::Satisfiable,
            UNSATISFIABLE => Answer::Unsatisfiable,
            OUT_OF_CONFLICTS => Answer::Unknown(Stop::ConflictBudget),
            _ => Answer::Unknown(limits.take_cause()),
        })
    }

    /// Takes literals of the model just found, and returns the search's assumptions followed by
    /// those of `lits` that are needed to imply the rest. The model is gone afterwards.
    pub(crate) fn cube_of_model(&mut self, lits: &[RawLit]) -> Result<&[RawLit], Error> {
        // SAFETY: the handle is live and borrowed exclusively; the shim checks each literal.
        let status = unsafe { sudoku_sat_cube_of_model(self.handle, lits.as_ptr(), lits.len()) };
        checked(status, Error::UnknownVariable)?;
        let mut count = 0;
        // SAFETY: the shim returns `count` initialised literals, and the result keeps `self`
        // borrowed.
        Ok(unsafe { borrowed(sudoku_sat_assumptions(self.handle, &mut count), count) })
    }

    /// Keeps the first `kept` assumptions of the last call, adds `more`, and only propagates. A
    /// conflict does not change the failed assumptions, which stay those of the last search.
    pub(crate) fn assume_and_propagate(
        &mut self,
        kept: usize,
        more: &[RawLit],
        limits: &Limits,
    ) -> Result<Result<Propagation, Stop>, Error> {
        // SAFETY: the handle is live and borrowed exclusively; `more` and `limits` outlive the
        // call, and the shim checks `kept` and each literal.
        let status = unsafe {
            sudoku_sat_propagate(
                self.handle,
                kept,
                more.as_ptr(),
                more.len(),
                &Poll::of(limits),
            )
        };
        Ok(match checked(status, Error::UnknownVariable)? {
            DONE => Ok(Propagation::Model),
            UNSATISFIABLE => Ok(Propagation::Conflict),
            UNDECIDED => Ok(Propagation::Open),
            _ => Err(limits.take_cause()),
        })
    }

    /// Removes and returns the learnt clauses of at most `longest` literals. They follow from the
    /// formula, whatever was assumed.
    pub(crate) fn take_learnts(&mut self, longest: u32) -> Result<Formula, Error> {
        // SAFETY: the handle is live and borrowed exclusively.
        let status = unsafe { sudoku_sat_take_learnts(self.handle, longest) };
        checked(status, Error::OutOfMemory)?;
        let mut count = 0;
        // SAFETY: the shim returns `count` initialised literals, which are copied before any other
        // call.
        let lits = unsafe { borrowed(sudoku_sat_taken_learnts(self.handle, &mut count), count) };
        let mut learnts = Formula::default();
        for clause in lits.split(|&lit| lit == END_OF_CLAUSE) {
            if !clause.is_empty() {
                learnts.clause(clause.iter().copied());
            }
        }
        Ok(learnts)
    }

    /// MiniSat's current values: a model, from a satisfiable search until the next change.
    pub(crate) fn values(&self) -> &[u8] {
        let mut count = 0;
        // SAFETY: the shim returns `count` initialised bytes, which only `&mut self` calls change.
        unsafe { borrowed(sudoku_sat_values(self.handle, &mut count), count) }
    }

    /// How much each variable has taken part in recent conflicts, on a scale that keeps growing.
    pub(crate) fn activities(&self) -> &[f64] {
        let mut count = 0;
        // SAFETY: the shim returns `count` initialised numbers, which only `&mut self` calls
        // change.
        unsafe { borrowed(sudoku_sat_activities(self.handle, &mut count), count) }
    }

    /// Tells which literals hold in the model just found.
    pub(crate) fn model(&self) -> impl Fn(RawLit) -> bool {
        let values = self.values();
        move |lit| lit.holds_in(values).unwrap_or(lit == RawLit::TRUE)
    }

    /// The assumptions that made the last search unsatisfiable. MiniSat stores them negated.
    pub(crate) fn failed_assumptions(&self) -> impl ExactSizeIterator<Item = RawLit> {
        let mut count = 0;
        // SAFETY: the shim returns `count` initialised literals, which only `&mut self` calls
        // change.
        let conflict = unsafe { borrowed(sudoku_sat_conflict(self.handle, &mut count), count) };
        conflict.iter().map(|&lit| !lit)
    }

    pub(crate) fn statistics(&self) -> Statistics {
        let mut statistics = Statistics::default();
        // SAFETY: the handle is live, and the call only copies counters; `Statistics` has C's
        // layout.
        unsafe { sudoku_sat_statistics(self.handle, &mut statistics) };
        statistics
    }
}

impl Drop for RawSolver {
    fn drop(&mut self) {
        // SAFETY: the handle came from `sudoku_sat_new` and is not used again. A failed allocation
        // leaves each vector's old block in place, so a broken solver is destructible too.
        unsafe { sudoku_sat_delete(self.handle) }
    }
}

/// # Safety
/// Unless `count` is 0, `start` must point to `count` values that stay unchanged for `'a`.
unsafe fn borrowed<'a, T>(start: *const T, count: usize) -> &'a [T] {
    // An empty MiniSat vector has a null pointer, which a slice must not.
    if count == 0 {
        return &[];
    }
    // SAFETY: the caller's promise.
    unsafe { std::slice::from_raw_parts(start, count) }
}

fn checked(status: RawStatus, out_of_range: Error) -> Result<RawStatus, Error> {
    match status {
        OUT_OF_RANGE => Err(out_of_range),
        OUT_OF_MEMORY => Err(Error::OutOfMemory),
        _ => Ok(status),
    }
}

fn saturate(number: usize) -> u32 {
    u32::try_from(number).unwrap_or(u32::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shim_checks_indices_that_bypass_the_public_wrapper() {
        let mut solver = RawSolver::new(Options::default()).unwrap();
        solver.grow(2).unwrap();
        let limits = Limits::default();
        let stray = RawLit::positive(2);
        let builders: [fn(&mut Formula, RawLit); 3] = [
            |formula, lit| formula.clause([lit]),
            |formula, lit| formula.pairwise_exactly_one(&[lit, RawLit::TRUE]),
            |formula, lit| formula.prioritise(lit, 1.0),
        ];
        for build in builders {
            let mut formula = Formula::default();
            build(&mut formula, stray);
            assert_eq!(solver.load(&formula, &limits), Err(Error::UnknownVariable));
        }
        assert_eq!(solver.solve(&[stray], &limits), Err(Error::UnknownVariable));
        assert_eq!(solver.set_phase(2, Some(true)), Err(Error::UnknownVariable));
        assert_eq!(solver.set_activity(2, 1.0), Err(Error::UnknownVariable));
        assert_eq!(solver.grow(1 << 27), Err(Error::TooManyVariables));
        assert_eq!(solver.solve(&[], &limits), Ok(Answer::Satisfiable));
        assert_eq!(solver.cube_of_model(&[stray]), Err(Error::UnknownVariable));
        assert_eq!(
            solver.assume_and_propagate(0, &[stray], &limits),
            Err(Error::UnknownVariable)
        );
        assert_eq!(
            solver.assume_and_propagate(1, &[], &limits),
            Err(Error::UnknownVariable)
        );
    }

    #[test]
    fn taken_clauses_are_short_and_hold_in_every_model() {
        const VARIABLES: usize = 14;
        let mut random = oorandom::Rand32::new(1);
        let mut random_lit = || RawLit(random.rand_range(0..2 * VARIABLES as u32));
        let limits = Limits::default();
        let mut taken = 0;
        for _ in 0..20 {
            let clauses = Vec::from_iter((0..100).map(|_| [(); 4].map(|()| random_lit())));
            let mut formula = Formula::default();
            for clause in &clauses {
                formula.clause(*clause);
            }
            let mut solver = RawSolver::new(Options::default()).unwrap();
            solver.grow(VARIABLES).unwrap();
            solver.load(&formula, &limits).unwrap();
            let holds = |lit: &RawLit, bits: u32| (bits >> lit.variable() & 1) != (lit.0 & 1);
            let models = Vec::from_iter((0..1 << VARIABLES).filter(|&bits| {
                (clauses.iter()).all(|clause| clause.iter().any(|lit| holds(lit, bits)))
            }));
            for _ in 0..20 {
                let assumed = [random_lit(), random_lit(), random_lit()];
                let has_model =
                    (models.iter()).any(|&bits| assumed.iter().all(|lit| holds(lit, bits)));
                let answer = solver.solve(&assumed, &limits).unwrap();
                assert_eq!(answer == Answer::Satisfiable, has_model);

                let learnts = solver.take_learnts(4).unwrap();
                let mut text = Vec::new();
                learnts.write_dimacs(&mut text).unwrap();
                for line in String::from_utf8(text).unwrap().lines().skip(1) {
                    let numbers = line.split(' ').map(|number| number.parse().unwrap());
                    let clause =
                        Vec::from_iter(numbers.filter_map(|n| RawLit::from_dimacs(n, VARIABLES)));
                    assert!(clause.len() <= 4);
                    for &bits in &models {
                        assert!(clause.iter().any(|lit| holds(lit, bits)), "{line}");
                    }
                }
                taken += learnts.clauses();
                assert_eq!(solver.take_learnts(4).unwrap().clauses(), 0);
            }
        }
        assert!(taken > 100, "{taken}");
    }

    #[test]
    fn redundant_clauses_are_bounded_and_the_others_stay() {
        let limits = Limits::default();
        let mut solver = RawSolver::new(Options::default()).unwrap();
        solver.grow(42).unwrap();
        let pair = |at: usize| [RawLit::positive(2 * at), RawLit::positive(2 * at + 1)];
        for at in 0..=20 {
            let mut formula = Formula::default();
            formula.clause(pair(at));
            match at {
                0 => solver.load(&formula, &limits).unwrap(),
                _ => solver.load_redundant(&formula, 10, &limits).unwrap(),
            };
        }
        let mut is_kept =
            |at| solver.solve(&pair(at).map(|lit| !lit), &limits) == Ok(Answer::Unsatisfiable);
        let kept = Vec::from_iter((0..=20).filter(|&at| is_kept(at)));
        assert!(
            kept.len() <= 6 && kept[0] == 0 && kept.contains(&20),
            "{kept:?}"
        );
    }

    #[test]
    fn cancelling_ends_every_search_and_hides_no_interrupt() {
        let mut solver = RawSolver::new(Options::default()).unwrap();
        let mut limits = Limits::default();
        limits.cancelled = Some(std::sync::Arc::new(true.into()));
        limits.interrupter().interrupt();
        for stop in [Stop::Interrupt, Stop::ConflictBudget, Stop::ConflictBudget] {
            assert_eq!(solver.solve(&[], &limits), Ok(Answer::Unknown(stop)));
        }
    }

    #[test]
    fn resets_keep_memory_only_up_to_a_bound() {
        let mut solver = RawSolver::new(Options::default().with_seed(7)).unwrap();
        let mut kept = Vec::new();
        for hub in 0..30 {
            let mut formula = Formula::default();
            let lits = Vec::from_iter((0..31).map(|_| formula.new_lit()));
            for _ in 0..100_000 {
                formula.clause([lits[hub], lits[30]]);
            }
            solver.load(&formula, &Limits::default()).unwrap();
            solver.reset().unwrap();
            kept.push(solver.kept_bytes());
        }
        assert!(kept[0] < kept[1], "{kept:?}");
        assert!(kept.iter().all(|&bytes| bytes <= MAX_KEPT_BYTES));
        assert!(kept.windows(2).any(|pair| pair[1] < pair[0]), "{kept:?}");
        assert_eq!(solver.options, Options::default().with_seed(7));
    }

    #[test]
    fn loading_stops_after_so_many_clauses_however_few_the_records() {
        let mut formula = Formula::default();
        let lits = Vec::from_iter((0..300).map(|_| formula.new_lit()));
        formula.pairwise_exactly_one(&lits);
        let limits = Limits::default();
        limits.interrupter().interrupt();
        assert_eq!(
            RawSolver::new(Options::default())
                .unwrap()
                .load(&formula, &limits),
            Ok(Some(Stop::Interrupt))
        );
    }
}
