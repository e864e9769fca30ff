/* Search with an oracle: a procedure says `choose` and `fail`, and the driver backtracks.
 *
 * This prints every way to write 10 as a sum of three different digits, in rising order:
 *
 *   #include <nondet/oracle.h>
 *   #include <stdio.h>
 *
 *   typedef struct { int count, sum, digit[3]; } Digits;
 *
 *   static NdStep start(NdTask *task, void *frame) {
 *     *(Digits *)frame = (Digits){0};
 *     return nd_choose(10);
 *   }
 *
 *   static NdStep resume(NdTask *task, const void *saved, void *frame, uint64_t digit) {
 *     Digits *d = frame;
 *     *d = *(const Digits *)saved;
 *     if (d->count > 0 && (int)digit <= d->digit[d->count - 1])
 *       return nd_fail();
 *     d->digit[d->count++] = digit;
 *     d->sum += digit;
 *     return d->count < 3 ? nd_choose(10) : d->sum == 10 ? nd_return() : nd_fail();
 *   }
 *
 *   int main(void) {
 *     NdProcedure sums = {sizeof(Digits), start, resume};
 *     NdSearch *search = nd_search_new(&sums, NULL, NULL);
 *     while (nd_search_next(search, NULL, NULL) == ND_FOUND) {
 *       const Digits *d = nd_search_frame(search);
 *       printf("%d + %d + %d\n", d->digit[0], d->digit[1], d->digit[2]);
 *     }
 *     nd_search_free(search);
 *   }
 *
 * A branch is saved, or handed to another worker, as its path of choices, and continued by making
 * those choices again. So the same choices must always lead a procedure to the same place. */
#ifndef NONDET_ORACLE_H
#define NONDET_ORACLE_H

#include <nondet/suspend.h>

G_BEGIN_DECLS

enum { ND_SERVICE_CHOOSE = 1, ND_SERVICE_CHOOSE_BIT };

#define ND_ENDLESS UINT64_MAX

/* Resumes with one of 0 to count - 1; with ND_ENDLESS, with any number from 0 up. */
static inline NdStep nd_choose(uint64_t count) {
  return nd_suspend(ND_SERVICE_CHOOSE, count);
}

/* Resumes with the position of one of the bits that are set. */
static inline NdStep nd_choose_bit(uint64_t bits) {
  return nd_suspend(ND_SERVICE_CHOOSE_BIT, bits);
}

static inline NdStep nd_fail(void) {
  return nd_choose(0);
}

/* Says that this branch costs at least `cost`, so along a branch it must never fall. The last one
 * given is the solution's cost, and NaN counts as infinite. False when the search minimises and the
 * branch can no longer win: return nd_fail() then. */
ND_API bool nd_cost(NdTask *task, double cost);

/* Whether the search is only making a saved or handed-over branch's choices again. The procedure
 * may then skip work that has no bearing on which choices come next. */
ND_API bool nd_replaying(const NdTask *task);

/* Calls `action(data)` when the search leaves this branch. An error under ND_BFS and ND_BEST. */
static inline void nd_undo(NdTask *task, void (*action)(void *data), void *data) {
  nd_trail_call(&task->trail, action, data);
}

typedef enum {
  ND_DFS,   /* Depth first, left to right. */
  ND_BFS,   /* Fewest choices first. */
  ND_IDDFS, /* The same order of solutions, in passes that need little memory. */
  ND_LDS,   /* Fewest departures from the first alternative first. */
  ND_BEST,  /* Lowest cost first. */
  ND_RANDOM /* Shuffled alternatives, with restarts. */
} NdStrategy;

typedef enum {
  ND_EVENT_START,    /* The procedure starts from its beginning, as a new root `node`. */
  ND_EVENT_TRY,      /* `parent` is about to be resumed with `value`, which makes `node`. */
  ND_EVENT_CHOICE,   /* `node` has suspended at a choice among `value` alternatives. */
  ND_EVENT_FAILURE,  /* `node` has failed. */
  ND_EVENT_SOLUTION, /* `node` has returned a solution. */
  ND_EVENT_PRUNED    /* The rest of `node` is left out, by its cost or by the strategy. */
} NdEventKind;

typedef struct {
  NdEventKind kind;
  uint64_t node, parent; /* Numbered from 0 in the order in which they are made. */
  uint64_t depth;        /* The number of choices between the root and `node`. */
  uint64_t value;
} NdEvent;

/* At a choice, a failure or a solution, nd_search_frame gives that node's frame. */
typedef void NdObserver(const NdEvent *event, void *data);

/* All zeros, or NULL, is a depth-first search for every solution. */
typedef struct {
  NdStrategy strategy;
  bool minimise; /* Each solution is cheaper than the one before, so the last is the cheapest. */
  uint64_t seed;
  const char *label; /* Names the problem: a saved search opens only under the same label. */
  NdObserver *observer;
  void *observer_data;
} NdSearchOptions;

/* The allowance of one call. All zeros, or NULL, sets none but the default frontier. */
typedef struct {
  uint64_t max_nodes;
  /* Pending choices. The default is 1,000,000 for ND_BFS and ND_BEST, else 10,000,000. Unless it is
   * ND_ENDLESS, the search also stops when they have taken three quarters of the free memory. */
  uint64_t max_frontier;
  const NdStop *stop;
} NdLimits;

typedef struct {
  uint64_t nodes; /* Alternatives tried. */
  uint64_t failures;
  uint64_t solutions;
} NdStatistics;

typedef enum {
  ND_FOUND,
  ND_EXHAUSTED, /* There is no further solution. */
  ND_STOPPED    /* By a limit, and the search can go on; or by an error, and it cannot. */
} NdResult;

typedef struct NdSearch NdSearch;

/* `data` becomes task->data. The search writes to it, and takes its writes back when freed. */
ND_API NdSearch *nd_search_new(const NdProcedure *procedure, void *data,
                               const NdSearchOptions *options);
ND_API void nd_search_free(NdSearch *search);

/* Runs to the next solution. `error` is set only when the search cannot go on. */
ND_API NdResult nd_search_next(NdSearch *search, const NdLimits *limits, GError **error);
/* The frame and the cost of the solution just found. Good until the next call. */
ND_API const void *nd_search_frame(const NdSearch *search);
ND_API double nd_search_cost(const NdSearch *search);
ND_API NdStatistics nd_search_statistics(const NdSearch *search);

/* What is left of the search, versioned and checksummed. The search itself can go on. */
ND_API GBytes *nd_search_save(NdSearch *search, GError **error);
/* Makes `search`, which has not run yet, carry on from `saved`. The saved strategy, seed and
 * `minimise` replace its own. */
ND_API bool nd_search_load(NdSearch *search, GBytes *saved, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NdSearch, nd_search_free)

G_END_DECLS

#endif
