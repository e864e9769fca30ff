#include "graphs/solve/sat/sat.h"

#include "graphs/solve/sat/formula.h"
#include "graphs/solve/sat/guide.h"

#include <math.h>

/* CaDiCaL cannot be interrupted while it collects garbage or is freed, so size bounds the delay. */
#define MOST_CLAUSES 1200000
#define MOST_PAIRS 50000000
#define BYTES_PER_CLAUSE 160
/* Learnt clauses get their memory in grants, as if none were ever forgotten. */
#define BYTES_PER_GRANT (INT64_C(8) << 20)
#define MOST_BYTES (INT64_C(900) << 20)
#define WORK_PER_CLAUSE 200
#define CONFLICTS_FOR_GUESSES 60
/* Colours beyond the lower bound, so that what is learnt carries over when it rises. */
#define SPARE_COLOURS 1
#define LONGEST_TURN WORK_SECOND

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

typedef struct {
  const Kernel *kernel;
  Formula *formula;
  GArray *clique;
  uint64_t clauses;
  uint64_t saved; /* Work put by towards writing the formula. */
  uint64_t spent, spent_at_success;
  int64_t reserved, used;
  Guide *guide;
  GArray *guesses; /* To be assumed next, or NULL. */
  uint64_t spent_guided;
  /* For the solver's callbacks. */
  Meter *meter;
  uint32_t asked;
  uint64_t poll_work, conflict_work;
} Sat;

static void discard(Sat *sat) {
  g_clear_pointer(&sat->guide, guide_free);
  g_clear_pointer(&sat->guesses, g_array_unref);
  g_clear_pointer(&sat->formula, formula_free);
  g_clear_pointer(&sat->clique, g_array_unref);
  kernel_release(sat->kernel, sat->reserved);
  sat->reserved = sat->used = 0;
}

static bool reserve(Sat *sat, int64_t bytes) {
  if (sat->reserved + bytes > MOST_BYTES || !kernel_reserve(sat->kernel, bytes))
    return false;
  sat->reserved += bytes;
  return true;
}

static bool has_memory(Sat *sat) {
  return sat->used <= sat->reserved || reserve(sat, BYTES_PER_GRANT);
}

static int should_pause(void *data) {
  Sat *sat = data;
  return !meter_spend(sat->meter, sat->poll_work) || !has_memory(sat) ||
         bounds_lower(sat->kernel->bounds) > sat->asked;
}

static void on_conflict(void *data, int *clause) {
  Sat *sat = data;
  int64_t length = 0;
  while (clause[length])
    length++;
  sat->used += 32 + length * (int64_t)sizeof *clause;
  sat->meter->spent += sat->conflict_work + 400 * length;
}

/* False if the formula would be too large. */
static bool plan(Sat *sat, uint32_t lower, Meter *meter) {
  const Instance *instance = sat->kernel->instance;
  bool roomy = adjacency_edges(instance->graph) * (lower + SPARE_COLOURS) < MOST_CLAUSES / 2;
  uint32_t spare = roomy && !instance->equitable ? SPARE_COLOURS : 0;
  uint32_t colours = MAX(MIN(lower + spare, bounds_upper(sat->kernel->bounds) - 1), lower);
  if (instance->lists && lower < instance->colours)
    colours = instance->colours;
  if ((uint64_t)instance->graph->vertices * colours > MOST_PAIRS)
    return false;
  sat->clique = bounds_copy_clique(sat->kernel->bounds);
  sat->formula = formula_new(instance, lower, colours, sat->clique, meter);
  if (!sat->formula)
    return false;
  sat->clauses = formula_size(sat->formula);
  return sat->clauses <= MOST_CLAUSES;
}

/* Writing takes one long turn, so it waits until the other parts have had as much. */
static bool write_when_due(Sat *sat, Meter *meter) {
  uint64_t price = sat->clauses * WORK_PER_CLAUSE, instalment = meter_left(meter);
  sat->saved += instalment;
  meter->spent += instalment;
  sat->used = (int64_t)sat->clauses * BYTES_PER_CLAUSE;
  if (sat->saved < price || !reserve(sat, sat->used))
    return false;
  sat->saved -= price;
  Meter paid = meter_new(0, meter->stop);
  paid.recall = meter->recall;
  formula_write(sat->formula, sat->clique, &paid);
  meter->interrupted |= paid.interrupted;
  ccadical_set_terminate(sat->formula->solver, sat, should_pause);
  ccadical_set_learn(sat->formula->solver, sat, INT_MAX, on_conflict);
  sat->poll_work = (uint64_t)(80 * sqrt((double)sat->clauses));
  sat->conflict_work = 2000 + (uint64_t)(120 * sqrt((double)sat->clauses));
  return !meter->interrupted;
}

/* Solves under the assumptions already made, until `meter` says no. */
static int run_solver(Sat *sat, Meter *meter) {
  const Kernel *kernel = sat->kernel;
  Formula *formula = sat->formula;
  sat->meter = meter;
  if (formula->exceeds[sat->asked])
    ccadical_assume(formula->solver, -formula->exceeds[sat->asked]);
  meter->spent += 5 * WORK_MICROSECOND + sat->clauses;
  int answer = ccadical_solve(formula->solver);
  if (answer == SATISFIABLE) {
    g_autofree uint32_t *colouring = g_new(uint32_t, kernel->instance->graph->vertices);
    formula_read(formula, colouring);
    bounds_offer_colouring(kernel->bounds, colouring, palette_tidy(kernel->instance, colouring));
  }
  return answer;
}

static void ask(Sat *sat, Meter *meter) {
  /* Each call restarts the solver's own schedules, so few long ones are better. */
  uint64_t turn = MIN(sat->spent / 4 + 20 * sat->clauses, LONGEST_TURN);
  meter->allowance = MAX(meter->allowance, meter->spent + turn);
  if (run_solver(sat, meter) == UNSATISFIABLE &&
      bounds_raise_lower(sat->kernel->bounds, sat->asked + 1, REASON_SAT, NULL, 0))
    sat->spent_at_success = sat->spent + meter->spent;
}

/* Takes back more and more of the guesses, for as long as the rest are quickly refuted. */
static void ask_with_guesses(Sat *sat, Meter *meter) {
  CCaDiCaL *solver = sat->formula->solver;
  if (!sat->guesses && !(sat->guesses = guide_guess(sat->guide, meter)))
    return;
  meter->allowance = UINT64_MAX;
  int answer = UNSATISFIABLE;
  for (guint kept = sat->guesses->len, step = 1; answer == UNSATISFIABLE && kept > 0; step++) {
    for (guint i = 0; i < kept; i++)
      ccadical_assume(solver, g_array_index(sat->guesses, int, i));
    ccadical_limit(solver, "conflicts", CONFLICTS_FOR_GUESSES);
    answer = run_solver(sat, meter);
    kept -= MIN(kept, 2 * step);
  }
  g_clear_pointer(&sat->guesses, g_array_unref);
}

static void take_turn(Sat *sat, Meter *meter) {
  const Formula *formula = sat->formula;
  bool guided =
      formula->groups && sat->asked == formula->fewest && sat->spent_guided < sat->spent / 4 * 3;
  if (guided && !sat->guide)
    sat->guide = guide_new(formula->groups, sat->kernel->seed);
  if (guided) {
    ask_with_guesses(sat, meter);
    sat->spent_guided += meter->spent;
  } else {
    ask(sat, meter);
  }
  if (!has_memory(sat))
    discard(sat);
}

static bool is_outdated(const Sat *sat, uint32_t lower) {
  const Formula *formula = sat->formula;
  const Instance *instance = formula->instance;
  return lower > (instance->equitable ? formula->fewest : formula->colours) ||
         (!instance->lists && sat->clique->len < bounds_clique_size(sat->kernel->bounds));
}

/* Its strength is the last colour or two, above all with lists. */
static Outlook outlook_of(const Sat *sat, uint32_t gap) {
  uint64_t patience =
      4 * sat->spent_at_success + 2 * WORK_PER_CLAUSE * sat->clauses + 30 * WORK_MILLISECOND;
  Outlook outlook = outlook_after(sat->spent, patience);
  if (sat->kernel->instance->lists)
    return MAX(outlook, sat->guide ? OUTLOOK_GOOD : OUTLOOK_FAIR);
  return gap == 1 ? MAX(outlook, OUTLOOK_POOR)
                  : MIN(outlook, gap <= 3 ? OUTLOOK_FAIR : OUTLOOK_BLEAK);
}

static Outlook work(void *data, Meter *meter) {
  Sat *sat = data;
  const Bounds *bounds = sat->kernel->bounds;
  uint32_t lower = bounds_lower(bounds), upper = bounds_upper(bounds);
  if (sat->formula && is_outdated(sat, lower))
    discard(sat);
  if (lower >= upper || (!sat->formula && !plan(sat, lower, meter)))
    return OUTLOOK_DONE;
  sat->asked = lower;
  if (sat->formula->solver || write_when_due(sat, meter))
    take_turn(sat, meter);
  sat->spent += meter->spent;
  return outlook_of(sat, upper - lower);
}

static void *open_part(const Kernel *kernel) {
  Sat *sat = g_new0(Sat, 1);
  sat->kernel = kernel;
  return sat;
}

static void close_part(void *data) {
  discard(data);
  g_free(data);
}

const PartKind sat_part = {.name = "sat", .open = open_part, .work = work, .close = close_part};
