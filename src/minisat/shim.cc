// The C interface that ffi.rs calls. Every entry checks the indices it is given and lets no
// exception out. MiniSat's files are included as they are, under the three substitutions below.

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <algorithm>
#include <limits>
#include <new>

// 1. MiniSat overwrites a vector's pointer with the result of a failed realloc, which leaks the
//    vector, and trusts errno to tell it so. Throwing first avoids both.
static void* realloc_or_throw(void* memory, size_t bytes) {
    void* moved = realloc(memory, bytes);
    if (moved == nullptr && bytes != 0) throw std::bad_alloc();
    return moved;
}
#define realloc realloc_or_throw

// 2. System.h needs fpu_control.h, which musl lacks, and serves only the statistics printer.
#define Minisat_System_h
namespace Minisat {
static inline double cpuTime() { return 0; }
static inline double memUsedPeak() { return 0; }
}

// 3. MiniSat asks withinBudget() before each decision. Its own version reads a plain bool that no
//    other thread may write. Ours polls the caller, so a time limit never alters the search path.
#include "minisat/core/Solver.h"
static inline bool may_continue(Minisat::Solver* solver);
#define withinBudget() may_continue(this)
#include "minisat/core/Solver.cc"
#undef withinBudget

// The build renames this namespace, so nothing in it can clash with other C++ in the same program.
namespace Minisat {

// These six mirror their namesakes in ffi.rs, formula.rs and options.rs.
enum Status : int32_t {
    DONE,
    UNSATISFIABLE,
    STOPPED,
    OUT_OF_CONFLICTS,
    OUT_OF_RANGE,
    OUT_OF_MEMORY,
    UNDECIDED,
    HOOK_FAILED
};
enum Record : uint32_t { CLAUSE, EXACTLY_ONE, DEFINITION, PRIORITY };
struct Poll {
    bool (*should_stop)(const void* context);
    const void* context;
};
// Either function may be null, and returns false to end the search.
struct Hooks {
    // Gets the values at a fixpoint, and gives clauses as records for load().
    bool (*add_clauses)(void* context, const uint8_t* values, size_t variables,
                        const uint32_t** words, size_t* count);
    bool (*log_clause)(void* context, const uint32_t* literals, size_t count, bool is_deleted);
    void* context;
};
struct Options {
    uint32_t seed, restart_interval;
    double random_frequency, activity_decay, learnt_share;
    bool saves_phases;
};
struct Statistics {
    uint64_t conflicts, decisions, propagations, restarts;
};

static_assert(sizeof(Lit) == sizeof(uint32_t) && sizeof(lbool) == 1, "Rust reads both in place");

#ifdef __GNUC__
#define INLINE_CALLS __attribute__((flatten))
#define OUT_OF_LINE __attribute__((noinline))
#else
#define INLINE_CALLS
#define OUT_OF_LINE
#endif

namespace {

// A clause stores its length in 27 bits.
const uint32_t MAX_VARIABLES = (1u << 27) - 1;
const uint64_t PROPAGATIONS_PER_POLL = 2048;
const uint64_t LITERALS_PER_POLL = 64 * 1024;
// Small enough that malloc serves it without a system call.
const uint32_t INITIAL_ARENA_WORDS = 16 * 1024;
// MiniSat's tables of variables and literals together, roughly.
const uint64_t BYTES_PER_VARIABLE = 100;
// A clause's mark is 1 once it is removed. MiniSat uses no other value.
const uint32_t REMOVED = 1, REDUNDANT = 2;

}  // namespace

class RawSolver final : public Solver {
public:
    RawSolver() : seed(random_seed) {}

    // Runs one entry point. MiniSat is inconsistent after it has thrown, so that is final.
    template <class Call>
    Status guarded(Call call) noexcept {
        if (broken) return OUT_OF_MEMORY;
        try {
            return call();
        } catch (...) {
            broken = true;
            return OUT_OF_MEMORY;
        }
    }

    Status configure(const Options& options) {
        const auto within = [](double value, double low, double high) {
            return value >= low && value <= high;
        };
        if (!within(options.random_frequency, 0, 1) ||
            !within(options.restart_interval, 1, INT32_MAX) ||
            !within(options.activity_decay, 0.5, 1) || !within(options.learnt_share, 0, 1))
            return OUT_OF_RANGE;
        // MiniSat's generator needs a seed strictly between 0 and its modulus.
        random_seed = seed = 1 + options.seed % 2147483646u;
        random_var_freq = options.random_frequency;
        restart_first = options.restart_interval;
        var_decay = options.activity_decay;
        learntsize_factor = options.learnt_share;
        max_learnts = min_learnts_lim;
        phase_saving = options.saves_phases ? 2 : 0;
        return DONE;
    }

    // Returns to the state of a new solver with the same options, but keeps the watch lists'
    // memory.
    Status reset() {
        watches.cleanAll();
        for (Var variable = 0; variable < nVars(); variable++) idle_watchers += room(variable);
        most_variables = std::max(most_variables, nVars());
        ClauseAllocator(INITIAL_ARENA_WORDS).moveTo(ca);
        clauses.clear();
        learnts.clear();
        trail.clear();
        trail_lim.clear();
        assumptions.clear();
        conflict.clear();
        order_heap.clear();
        ok = true;
        cla_inc = var_inc = 1;
        qhead = next_var = 0;
        simpDB_assigns = -1;
        simpDB_props = 0;
        random_seed = seed;
        next_poll = 0;
        solves = starts = decisions = rnd_decisions = propagations = conflicts = 0;
        dec_vars = num_clauses = num_learnts = 0;
        clauses_literals = learnts_literals = max_literals = tot_literals = 0;
        return DONE;
    }

    // About how much memory the last reset held on to. Each vector keeps the largest size it has
    // ever had, so over different problems this outgrows what any one of them needs.
    uint64_t keptBytes() const {
        const uint64_t words = uint64_t(clauses.capacity()) + learnts.capacity() +
                               assumptions.capacity() + trail_lim.capacity() + add_tmp.capacity();
        return idle_watchers * sizeof(Watcher) + most_variables * BYTES_PER_VARIABLE +
               words * sizeof(uint32_t);
    }

    Status growTo(uint32_t variables) {
        if (variables > MAX_VARIABLES) return OUT_OF_RANGE;
        while (uint32_t(nVars()) < variables) idle_watchers -= room(newVar());
        return DONE;
    }

    // Each record is a word `length << 2 | Record`, then that many words.
    INLINE_CALLS Status load(const uint32_t* words, size_t count, const Poll& poll) {
        cancelUntil(0);
        uint64_t unpolled = 0;
        vec<Lit> pair(2);
        for (size_t at = 0; at < count && ok;) {
            const Record kind = Record(words[at] & 3);
            const uint32_t length = words[at++] >> 2;
            if (length > count - at) return OUT_OF_RANGE;
            const uint32_t* body = words + at;
            at += length;

            if (kind == PRIORITY) {
                if (length != 2 || !inRange(body, 1)) return OUT_OF_RANGE;
                polarity[var(toLit(body[0]))] = sign(toLit(body[0]));
                if (setActivity(body[0] >> 1, body[1] / 65536.0) != DONE) return OUT_OF_RANGE;
                continue;
            }
            // With the length a constant, the loops over the commonest records unroll.
            const bool is_valid = length == 2   ? addRecord(kind, body, 2, pair)
                                  : length == 3 ? addRecord(kind, body, 3, pair)
                                                : addRecord(kind, body, length, pair);
            if (!is_valid) return OUT_OF_RANGE;
            unpolled += uint64_t(length) * (kind == EXACTLY_ONE ? length : 1);
            if (unpolled >= LITERALS_PER_POLL) {
                unpolled = 0;
                if (poll.should_stop(poll.context)) return STOPPED;
            }
        }
        return DONE;
    }

    // The same for clauses that follow from the others. Past `most_literals` in all such clauses,
    // the older half is forgotten.
    Status loadRedundant(const uint32_t* words, size_t count, uint64_t most_literals,
                         const Poll& poll) {
        const int first = clauses.size();
        const Status status = load(words, count, poll);
        uint64_t literals = 0;
        for (int i = 0; i < clauses.size(); i++) {
            Clause& clause = ca[clauses[i]];
            if (i >= first) clause.mark(REDUNDANT);
            if (clause.mark() == REDUNDANT) literals += clause.size();
        }
        if (literals <= most_literals) return status;
        int kept = 0;
        for (int i = 0; i < clauses.size(); i++) {
            const Clause& clause = ca[clauses[i]];
            if (clause.mark() == REDUNDANT && literals > most_literals / 2) {
                literals -= clause.size();
                removeClause(clauses[i]);
            } else {
                clauses[kept++] = clauses[i];
            }
        }
        clauses.shrink(clauses.size() - kept);
        checkGarbage();
        return status;
    }

    Status setPhase(uint32_t variable, int32_t phase) {
        if (variable >= uint32_t(nVars())) return OUT_OF_RANGE;
        // MiniSat's user polarity is the sign of the decision: l_True makes the variable false.
        setPolarity(variable, phase < 0 ? l_Undef : lbool(phase == 0));
        return DONE;
    }

    Status setActivity(uint32_t variable, double score) {
        if (variable >= uint32_t(nVars())) return OUT_OF_RANGE;
        if (activity[variable] == score * var_inc) return DONE;
        activity[variable] = score * var_inc;
        order_heap.update(variable);
        return DONE;
    }

    // Solver::solve_, except that the trail outlives the call: it is the model, and the next call
    // keeps the part that its assumptions share with these.
    Status run(const uint32_t* assumed, size_t count, uint64_t conflict_allowance,
               const Poll& caller, const Hooks* hooks) {
        if (count > MAX_VARIABLES || !inRange(assumed, count)) return OUT_OF_RANGE;
        conflict.clear();
        if (!ok) return UNSATISFIABLE;
        assume(assumed, int(count));

        if (solves++ == 0) prepareFirstSearch();
        // The allowance for learnt clauses carries over, or many short calls would thrash against
        // it.
        max_learnts = std::max(max_learnts, nClauses() * learntsize_factor);
        poll = caller;
        next_poll = propagations + PROPAGATIONS_PER_POLL;
        conflict_limit = conflicts + std::min(conflict_allowance, UINT64_MAX - conflicts);
        halt = DONE;

        for (int restart = 0; halt == DONE; restart = (restart + 1) % (1 << 29)) {
            // MiniSat converts both of these to int.
            learntsize_adjust_confl = std::min(learntsize_adjust_confl, 1e8);
            const int allowed = int(std::min(luby(restart_inc, restart) * restart_first, 1e8));
            const lbool result = hooks ? searchWithHooks(allowed, *hooks) : search(allowed);
            if (result == l_True) return DONE;
            if (result == l_False) {
                ok = conflict.size() > 0;
                return UNSATISFIABLE;
            }
        }
        return halt;
    }

    // After a model, assumes each of its `literals` that the assumptions before it do not imply.
    Status cubeOfModel(const uint32_t* literals, size_t count) {
        if (!ok || decisionLevel() < assumptions.size() || !inRange(literals, count)) {
            return OUT_OF_RANGE;
        }
        cancelUntil(assumptions.size());
        for (size_t i = 0; i < count; i++) {
            const Lit literal = toLit(literals[i]);
            if (value(literal) == l_True) continue;
            if (value(literal) == l_False) return OUT_OF_RANGE;
            newDecisionLevel();
            uncheckedEnqueue(literal);
            if (propagate() != CRef_Undef) {
                cancelUntil(assumptions.size());
                return OUT_OF_RANGE;
            }
            assumptions.push(literal);
        }
        return DONE;
    }

    // Keeps the first `kept` assumptions, adds `more`, and propagates them with no search. DONE
    // means that this alone gave a model.
    INLINE_CALLS Status assumeAndPropagate(size_t kept, const uint32_t* more, size_t count,
                                           const Poll& caller) {
        if (count > MAX_VARIABLES || kept > MAX_VARIABLES - count || !inRange(more, count)) {
            return OUT_OF_RANGE;
        }
        if (!ok) return UNSATISFIABLE;
        if (kept > size_t(assumptions.size())) return OUT_OF_RANGE;
        cancelUntil(int(kept));
        assumptions.shrink(assumptions.size() - int(kept));
        for (size_t i = 0; i < count; i++) assumptions.push(toLit(more[i]));

        while (decisionLevel() < assumptions.size()) {
            const Lit literal = assumptions[decisionLevel()];
            if (value(literal) == l_False) return UNSATISFIABLE;
            newDecisionLevel();
            if (value(literal) == l_True) continue;
            decisions++;
            uncheckedEnqueue(literal);
            const bool has_failed = propagate() != CRef_Undef;
            if (has_failed) cancelUntil(decisionLevel() - 1);
            if (shouldStop(caller)) return STOPPED;
            if (has_failed) return UNSATISFIABLE;
        }
        return nAssigns() == nVars() ? DONE : UNDECIDED;
    }

    // Forgets the learnt clauses of at most `longest` literals, and lists them for takenLearnts(),
    // each followed by lit_Undef.
    Status takeLearnts(uint32_t longest) {
        cancelUntil(0);
        add_tmp.clear();
        int kept = 0;
        for (int i = 0; i < learnts.size(); i++) {
            const Clause& clause = ca[learnts[i]];
            if (uint32_t(clause.size()) > longest) {
                learnts[kept++] = learnts[i];
                continue;
            }
            for (int j = 0; j < clause.size(); j++) add_tmp.push(clause[j]);
            add_tmp.push(lit_Undef);
            removeClause(learnts[i]);
        }
        learnts.shrink(learnts.size() - kept);
        checkGarbage();
        return DONE;
    }

    bool mayContinue() {
        // MiniSat would see that it has a model only by taking each variable off the heap in turn.
        if (nAssigns() == nVars()) order_heap.clear();
        if (conflicts >= conflict_limit) halt = OUT_OF_CONFLICTS;
        if (shouldStop(poll)) halt = STOPPED;
        return halt == DONE;
    }

    const uint8_t* values(size_t* count) {
        *count = broken ? 0 : nVars();
        return *count == 0 ? nullptr : reinterpret_cast<const uint8_t*>(&assigns[0]);
    }

    const double* activities(size_t* count) {
        *count = broken ? 0 : nVars();
        return *count == 0 ? nullptr : &activity[0];
    }

    const uint32_t* finalConflict(size_t* count) { return view(conflict.toVec(), count); }

    const uint32_t* assumed(size_t* count) { return view(assumptions, count); }

    const uint32_t* takenLearnts(size_t* count) { return view(add_tmp, count); }

private:
    bool broken = false;
    double seed;
    Poll poll = {};
    uint64_t next_poll = 0;
    uint64_t conflict_limit = 0;
    Status halt = DONE;
    // The capacity of the watch lists of variables that are not in use. It is a running total, so
    // that a reset visits only the last problem's lists.
    uint64_t idle_watchers = 0;
    int most_variables = 0;

    // The loop of Solver::search, which also asks for lazy clauses and logs what it learns and
    // forgets. A search that needs neither runs MiniSat's own.
    lbool searchWithHooks(int allowed_conflicts, const Hooks& hooks) {
        starts++;
        const uint64_t restart_at = conflicts + allowed_conflicts;
        while (halt == DONE) {
            CRef failed = propagate();
            if (failed == CRef_Undef && hooks.add_clauses != nullptr) {
                failed = addLazyClauses(hooks);
                if (!ok) return l_False;
                if (halt != DONE) break;
                if (failed == CRef_Undef && qhead < trail.size()) continue;
            }
            if (failed != CRef_Undef) {
                conflicts++;
                if (decisionLevel() == 0) return l_False;
                learnFrom(failed, hooks);
                continue;
            }
            if (!mayContinue() || conflicts >= restart_at) break;
            // Simplifying shortens clauses, whose deletion a proof could then no longer name.
            if (decisionLevel() == 0 && hooks.log_clause == nullptr && !simplify()) return l_False;
            if (learnts.size() - nAssigns() >= max_learnts) forgetLearnts(hooks);
            if (halt != DONE) break;

            while (decisionLevel() < assumptions.size() &&
                   value(assumptions[decisionLevel()]) == l_True) {
                newDecisionLevel();
            }
            const bool is_assumed = decisionLevel() < assumptions.size();
            const Lit next = is_assumed ? assumptions[decisionLevel()] : pickBranchLit();
            if (next == lit_Undef) return l_True;
            if (value(next) == l_False) {
                analyzeFinal(~next, conflict);
                return l_False;
            }
            decisions += !is_assumed;
            newDecisionLevel();
            uncheckedEnqueue(next);
        }
        cancelUntil(0);
        // A failed hook can leave units waiting, and other entries rely on a fixpoint at level 0.
        if (propagate() != CRef_Undef) ok = false;
        return l_Undef;
    }

    void learnFrom(CRef failed, const Hooks& hooks) {
        int jump_to = 0;
        add_tmp.clear();
        analyze(failed, add_tmp, jump_to);
        cancelUntil(jump_to);
        uncheckedEnqueue(add_tmp[0], add_tmp.size() == 1 ? CRef_Undef : attachLearnt(add_tmp));
        log(hooks, &add_tmp[0], add_tmp.size(), false);
        varDecayActivity();
        claDecayActivity();
        if (--learntsize_adjust_cnt == 0) {
            learntsize_adjust_confl *= learntsize_adjust_inc;
            learntsize_adjust_cnt = int(learntsize_adjust_confl);
            max_learnts *= learntsize_inc;
        }
    }

    CRef attachLearnt(const vec<Lit>& literals) {
        const CRef clause = ca.alloc(literals, true);
        learnts.push(clause);
        attachClause(clause);
        claBumpActivity(ca[clause]);
        return clause;
    }

    // Garbage collection waits, so that the removed clauses can still be read.
    void forgetLearnts(const Hooks& hooks) {
        vec<CRef> before;
        learnts.copyTo(before);
        const double usual_share = garbage_frac;
        garbage_frac = HUGE_VAL;
        reduceDB();
        garbage_frac = usual_share;
        for (int i = 0; i < before.size(); i++) {
            Clause& clause = ca[before[i]];
            if (clause.mark() == REMOVED) log(hooks, &clause[0], clause.size(), true);
        }
        checkGarbage();
    }

    void log(const Hooks& hooks, const Lit* literals, int count, bool is_deleted) {
        if (hooks.log_clause == nullptr || halt == HOOK_FAILED) return;
        const uint32_t* words = reinterpret_cast<const uint32_t*>(literals);
        if (!hooks.log_clause(hooks.context, words, count, is_deleted)) halt = HOOK_FAILED;
    }

    // Returns the first of the caller's clauses that conflicts, if one does. The rest are dropped:
    // like a forgotten one, the caller gives each again when it matters.
    CRef addLazyClauses(const Hooks& hooks) {
        const uint32_t* words = nullptr;
        size_t count = 0, variables = 0;
        const uint8_t* current = values(&variables);
        if (!hooks.add_clauses(hooks.context, current, variables, &words, &count)) {
            halt = HOOK_FAILED;
            return CRef_Undef;
        }
        // The callback may be slow, and may keep the search from ever reaching a decision.
        if (poll.should_stop(poll.context)) halt = STOPPED;
        if (conflicts >= conflict_limit && halt == DONE) halt = OUT_OF_CONFLICTS;
        CRef failed = CRef_Undef;
        for (size_t at = 0; at < count && halt == DONE && ok && failed == CRef_Undef;) {
            const Record kind = Record(words[at] & 3);
            const uint32_t length = words[at++] >> 2;
            if (kind != CLAUSE || length > count - at || !inRange(words + at, length)) {
                halt = OUT_OF_RANGE;
                break;
            }
            failed = addUnderAssignment(words + at, length);
            at += length;
        }
        return failed;
    }

    // Adds a clause in the middle of a search. If it implies a literal or conflicts, the search
    // jumps back to the level at which it first would have.
    CRef addUnderAssignment(const uint32_t* literals, uint32_t count) {
        add_tmp.clear();
        for (uint32_t i = 0; i < count; i++) add_tmp.push(toLit(literals[i]));
        if (count > 0) std::sort(&add_tmp[0], &add_tmp[0] + count);
        int kept = 0;
        for (int i = 0; i < add_tmp.size(); i++) {
            const Lit literal = add_tmp[i];
            const Lit previous = kept > 0 ? add_tmp[kept - 1] : lit_Undef;
            const bool is_fixed = value(literal) != l_Undef && level(var(literal)) == 0;
            if (literal == ~previous || (is_fixed && value(literal) == l_True)) return CRef_Undef;
            if (literal != previous && !is_fixed) add_tmp[kept++] = literal;
        }
        add_tmp.shrink(add_tmp.size() - kept);
        if (kept <= 1) {
            cancelUntil(0);
            if (kept == 1) uncheckedEnqueue(add_tmp[0]);
            ok = kept == 1;
            return CRef_Undef;
        }

        // The two watched literals are those that became false last, or not at all.
        const auto false_since = [&](Lit literal) {
            return value(literal) == l_False ? level(var(literal)) : INT32_MAX;
        };
        std::partial_sort(&add_tmp[0], &add_tmp[0] + 2, &add_tmp[0] + kept,
                          [&](Lit one, Lit other) { return false_since(one) > false_since(other); });
        const CRef clause = attachLearnt(add_tmp);
        const Lit first = add_tmp[0];
        const int unit_at = false_since(add_tmp[1]);
        if (unit_at == INT32_MAX || (value(first) == l_True && level(var(first)) <= unit_at)) {
            return CRef_Undef;
        }
        cancelUntil(unit_at);
        if (value(first) == l_False) return clause;
        uncheckedEnqueue(first, clause);
        return CRef_Undef;
    }

    bool shouldStop(const Poll& caller) {
        if (propagations < next_poll) return false;
        next_poll = propagations + PROPAGATIONS_PER_POLL;
        return caller.should_stop(caller.context);
    }

    uint64_t room(Var variable) {
        return uint64_t(watches[mkLit(variable)].capacity()) + watches[~mkLit(variable)].capacity();
    }

    bool inRange(const uint32_t* literals, size_t count) const {
        uint32_t highest = 0;
        for (size_t i = 0; i < count; i++) highest = std::max(highest, literals[i]);
        return count == 0 || highest < 2 * uint32_t(nVars());
    }

    const uint32_t* view(const vec<Lit>& literals, size_t* count) const {
        *count = broken ? 0 : literals.size();
        return *count == 0 ? nullptr : reinterpret_cast<const uint32_t*>(&literals[0]);
    }

    void prepareFirstSearch() {
        max_learnts = min_learnts_lim;
        learntsize_adjust_confl = learntsize_adjust_cnt = learntsize_adjust_start_confl;
        // Most searches are over before a pass that removes satisfied clauses would pay.
        simpDB_props = 4 * clauses_literals;
    }

    // Level i + 1 belongs to assumption i, so the levels of a common prefix are still right.
    void assume(const uint32_t* assumed, int count) {
        const int comparable = std::min({count, assumptions.size(), decisionLevel()});
        int shared = 0;
        while (shared < comparable && assumptions[shared] == toLit(assumed[shared])) shared++;
        cancelUntil(shared);
        assumptions.shrink(assumptions.size() - shared);
        for (int i = shared; i < count; i++) assumptions.push(toLit(assumed[i]));
    }

    // Solver::addClause_ sorts each clause to simplify it. Few need that, and marking finds them
    // faster.
    bool addRecord(Record kind, const uint32_t* literals, uint32_t count, vec<Lit>& pair) {
        if (!inRange(literals, count)) return false;

        bool is_simple = count >= 2;
        for (uint32_t i = 0; i < count; i++) {
            const Var variable = literals[i] >> 1;
            is_simple &= !seen[variable] & (value(variable) == l_Undef);
            seen[variable] = 1;
        }
        for (uint32_t i = 0; i < count; i++) seen[literals[i] >> 1] = 0;

        const uint32_t pairing = kind == EXACTLY_ONE ? count : kind == DEFINITION;
        for (uint32_t i = 0; i < pairing; i++) {
            for (uint32_t j = i + 1; j < count; j++) {
                const Lit one = ~toLit(literals[i]), other = ~toLit(literals[j]);
                if (is_simple) {
                    pair[0] = one, pair[1] = other;
                    attach(pair);
                } else {
                    addSlowly(one, other);
                }
            }
        }
        add_tmp.clear();
        add_tmp.capacity(count);
        for (uint32_t i = 0; i < count; i++) add_tmp.push_(toLit(literals[i]));
        is_simple ? attach(add_tmp) : simplifyPending();
        return true;
    }

    OUT_OF_LINE void addSlowly(Lit one, Lit other) { addClause(one, other); }

    OUT_OF_LINE void simplifyPending() {
        // MiniSat's quicksort can recurse as deep as a clause is long, but not on sorted input.
        if (add_tmp.size() > 0) std::sort(&add_tmp[0], &add_tmp[0] + add_tmp.size());
        addClause_(add_tmp);
    }

    // Solver::attachClause, without reading the clause back.
    void attach(const vec<Lit>& literals) {
        const CRef clause = ca.alloc(literals, false);
        clauses.push(clause);
        watches[~literals[0]].push(Watcher(clause, literals[1]));
        watches[~literals[1]].push(Watcher(clause, literals[0]));
        num_clauses++;
        clauses_literals += literals.size();
    }
};

extern "C" {

RawSolver* sudoku_sat_new() noexcept {
    try {
        return new RawSolver();
    } catch (...) {
        return nullptr;
    }
}

void sudoku_sat_delete(RawSolver* solver) noexcept { delete solver; }

Status sudoku_sat_configure(RawSolver* solver, const Options* options) noexcept {
    return solver->guarded([=] { return solver->configure(*options); });
}

Status sudoku_sat_reset(RawSolver* solver) noexcept {
    return solver->guarded([=] { return solver->reset(); });
}

uint64_t sudoku_sat_kept_bytes(const RawSolver* solver) noexcept { return solver->keptBytes(); }

Status sudoku_sat_grow(RawSolver* solver, uint32_t variables) noexcept {
    return solver->guarded([=] { return solver->growTo(variables); });
}

Status sudoku_sat_load(RawSolver* solver, const uint32_t* words, size_t count,
                       const Poll* poll) noexcept {
    return solver->guarded([=] { return solver->load(words, count, *poll); });
}

Status sudoku_sat_load_redundant(RawSolver* solver, const uint32_t* words, size_t count,
                                 uint64_t most_literals, const Poll* poll) noexcept {
    return solver->guarded(
        [=] { return solver->loadRedundant(words, count, most_literals, *poll); });
}

Status sudoku_sat_set_phase(RawSolver* solver, uint32_t variable, int32_t phase) noexcept {
    return solver->guarded([=] { return solver->setPhase(variable, phase); });
}

Status sudoku_sat_set_activity(RawSolver* solver, uint32_t variable, double score) noexcept {
    return solver->guarded([=] { return solver->setActivity(variable, score); });
}

Status sudoku_sat_solve(RawSolver* solver, const uint32_t* assumed, size_t count,
                        uint64_t conflicts, const Poll* poll, const Hooks* hooks) noexcept {
    return solver->guarded([=] { return solver->run(assumed, count, conflicts, *poll, hooks); });
}

Status sudoku_sat_cube_of_model(RawSolver* solver, const uint32_t* literals,
                                size_t count) noexcept {
    return solver->guarded([=] { return solver->cubeOfModel(literals, count); });
}

Status sudoku_sat_propagate(RawSolver* solver, size_t kept, const uint32_t* more, size_t count,
                            const Poll* poll) noexcept {
    return solver->guarded([=] { return solver->assumeAndPropagate(kept, more, count, *poll); });
}

Status sudoku_sat_take_learnts(RawSolver* solver, uint32_t longest) noexcept {
    return solver->guarded([=] { return solver->takeLearnts(longest); });
}

const uint32_t* sudoku_sat_taken_learnts(RawSolver* solver, size_t* count) noexcept {
    return solver->takenLearnts(count);
}

const uint32_t* sudoku_sat_assumptions(RawSolver* solver, size_t* count) noexcept {
    return solver->assumed(count);
}

const double* sudoku_sat_activities(RawSolver* solver, size_t* count) noexcept {
    return solver->activities(count);
}

const uint8_t* sudoku_sat_values(RawSolver* solver, size_t* count) noexcept {
    return solver->values(count);
}

const uint32_t* sudoku_sat_conflict(RawSolver* solver, size_t* count) noexcept {
    return solver->finalConflict(count);
}

void sudoku_sat_statistics(const RawSolver* solver, Statistics* statistics) noexcept {
    *statistics = {solver->conflicts, solver->decisions, solver->propagations, solver->starts};
}

}  // extern "C"
}  // namespace Minisat

// Every Solver in this namespace is a RawSolver.
static inline bool may_continue(Solver* solver) {
    return static_cast<RawSolver*>(solver)->mayContinue();
}
