#include "bound/solvers/sat.h"

#include <cadical.hpp>
#include <initializer_list>
#include <mutex>

namespace
{

/* CaDiCaL's tables, watches and copies during garbage collection, rounded up. */
enum { FIXED_BYTES = 1 << 16, VARIABLE_BYTES = 400, CLAUSE_BYTES = 160, LITERAL_BYTES = 12 };

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

struct listener final : CaDiCaL::Terminator, CaDiCaL::Learner {
    sat_monitor *monitor = nullptr;
    void *data = nullptr;
    int64_t conflicts = 0, told = 0, learnt_literals = 0;

    bool terminate() override
    {
        const int64_t fresh = conflicts - told;
        told = conflicts;
        try {
            return monitor(data, fresh);
        } catch (...) {
            return monitor(data, SAT_CALLBACK_THREW);
        }
    }

    bool learning(int size) override
    {
        conflicts++;
        learnt_literals += size;
        return false;
    }

    void learn(int) override
    {
    }
};

/* CaDiCaL's constructor writes its static table of options, which setting one reads. */
std::mutex options_table;

} // namespace

struct sat {
    CaDiCaL::Solver *solver = nullptr;
    listener events;
    int64_t variables = 0, clauses = 0, literals = 0;
    bool broken = false;
};

template <typename action> static void guarded(sat *sat, action act)
{
    try {
        if (!sat->broken)
            act(*sat->solver);
    } catch (...) {
        sat->broken = true;
    }
}

#ifdef CADICAL_IS_MERGED
/* The build has CaDiCaL call this for getenv, so that no variable makes it print or write files. */
extern "C" char *no_environment(const char *name) __asm__("__wrap_getenv");

char *no_environment(const char *)
{
    return nullptr;
}
#endif

sat *sat_new(sat_monitor *monitor, void *data)
{
    const std::lock_guard<std::mutex> lock(options_table);
    sat *made = nullptr;
    try {
        made = new sat;
        made->solver = new CaDiCaL::Solver;
    } catch (...) {
        delete made;
        return nullptr;
    }
    made->events.monitor = monitor;
    made->events.data = data;
    guarded(made, [made](CaDiCaL::Solver &solver) {
        solver.set("quiet", 1);
        solver.set("profile", 0);
        /* These look for models or help long runs; here nearly all calls are short refutations. */
        for (const char *option : {"lucky", "walk", "rephase", "chrono", "eagersubsume"})
            solver.set(option, 0);
        /* Each restart assumes all the goals again. */
        solver.set("restartint", 50);
        solver.connect_terminator(&made->events);
        solver.connect_learner(&made->events);
    });
    return made;
}

/* CaDiCaL may be in no state to be destroyed after an exception, so a broken one is abandoned. */
void sat_free(sat *sat)
{
    if (sat && !sat->broken)
        delete sat->solver;
    delete sat;
}

void sat_add(sat *sat, const int32_t *literals, int32_t count)
{
    guarded(sat, [=](CaDiCaL::Solver &solver) {
        for (int32_t i = 0; i < count; i++) {
            if (literals[i] != 0)
                solver.add(literals[i]);
            const int64_t variable = literals[i] < 0 ? -literals[i] : literals[i];
            sat->variables = variable > sat->variables ? variable : sat->variables;
        }
        solver.add(0);
    });
    sat->clauses++;
    sat->literals += count;
}

void sat_keep(sat *sat, int32_t literal)
{
    guarded(sat, [=](CaDiCaL::Solver &solver) { solver.freeze(literal); });
}

sat_answer sat_solve(sat *sat, const int32_t *assumed, int32_t count, int32_t conflicts)
{
    int answer = 0;
    guarded(sat, [&](CaDiCaL::Solver &solver) {
        for (int32_t i = 0; i < count; i++)
            solver.assume(assumed[i]);
        solver.limit("conflicts", conflicts);
        answer = solver.solve();
    });
    if (sat->broken)
        return SAT_NO_MEMORY;
    return answer == SATISFIABLE ? SAT_YES : answer == UNSATISFIABLE ? SAT_NO : SAT_UNDECIDED;
}

bool sat_is_true(sat *sat, int32_t literal)
{
    bool holds = false;
    guarded(sat, [&](CaDiCaL::Solver &solver) { holds = solver.val(literal) > 0; });
    return holds;
}

/* A core with too many members is still a core, so that is the answer of a broken solver. */
bool sat_is_in_core(sat *sat, int32_t literal)
{
    bool needed = true;
    guarded(sat, [&](CaDiCaL::Solver &solver) { needed = solver.failed(literal); });
    return needed;
}

int64_t sat_bytes(const sat *sat)
{
    const int64_t learnt = sat->broken ? 0 : sat->solver->redundant();
    const int64_t mean_size = 1 + sat->events.learnt_literals / (sat->events.conflicts + 1);
    return FIXED_BYTES + VARIABLE_BYTES * sat->variables + CLAUSE_BYTES * (sat->clauses + learnt) +
           LITERAL_BYTES * (sat->literals + learnt * mean_size);
}
