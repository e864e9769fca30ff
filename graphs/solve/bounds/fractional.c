#include "graphs/solve/bounds/fractional.h"

#include "graphs/solve/bounds/heavy_sets.h"
#include "graphs/solve/bounds/symmetric_cover.h"

/* The most sets to list, with and without a linear program at each node. */
enum { MOST_SETS = 20000, MOST_TIGHT_SETS = 500000 };
enum { MOST_BYTES = 256 << 20, BYTES_AT_A_TIME = 1 << 20 };

struct Fractional {
  Kernel kernel;
  const Adjacency *graph;
  const CoverTrace *trace;
  SetList *neighbours;
  Relaxation *relaxation; /* NULL until the first turn. */
  bool relaxed;           /* The relaxation has finished. */
  uint32_t learnt;        /* The colours of the last colouring that it was given. */

  /* An attempt on `colours` colours gathers the sets, then searches among them. */
  uint32_t colours;
  SetList *sets;
  int64_t reserved; /* From the memory budget. */
  HeavySets *gathering;
  CoverSearch *cover;
  SymmetricCover *symmetric;
  uint64_t symmetric_work;
  uint64_t attempt_work, relaxation_work;
};

Fractional *fractional_new(const Kernel *kernel, const CoverTrace *trace) {
  /* In a sparser graph the independent sets are too many to search. */
  const Adjacency *graph = kernel->instance->graph;
  uint64_t vertices = graph->vertices;
  if (vertices < 2 || vertices > SET_MOST_VERTICES ||
      14 * adjacency_edges(graph) < vertices * vertices)
    return NULL;
  Fractional *fractional = g_new(Fractional, 1);
  *fractional = (Fractional){.kernel = *kernel, .graph = graph, .trace = trace};
  return fractional;
}

static void end_attempt(Fractional *fractional) {
  kernel_release(&fractional->kernel, fractional->reserved);
  fractional->reserved = 0;
  g_clear_pointer(&fractional->gathering, heavy_sets_free);
  g_clear_pointer(&fractional->symmetric, symmetric_cover_free);
  g_clear_pointer(&fractional->cover, cover_search_free);
  g_clear_pointer(&fractional->sets, set_list_free);
}

void fractional_free(Fractional *fractional) {
  if (!fractional)
    return;
  end_attempt(fractional);
  relaxation_free(fractional->relaxation);
  set_list_free(fractional->neighbours);
  g_free(fractional);
}

const Weights *fractional_weights(const Fractional *fractional) {
  return relaxation_weights(fractional->relaxation);
}

static void raise_lower(Fractional *fractional, uint32_t lower) {
  bounds_raise_lower(fractional->kernel.bounds, lower, REASON_FRACTIONAL, NULL, 0);
}

static void offer(Fractional *fractional, const uint32_t *colouring, uint32_t colours) {
  if (colours > 0 && instance_is_plain(fractional->kernel.instance))
    bounds_offer_colouring(fractional->kernel.bounds, colouring, colours);
}

/* Until the weights are the best there are, an attempt is worth making only if they are tight. */
static void start_attempt(Fractional *fractional) {
  const Weights *weights = fractional_weights(fractional);
  uint32_t colours = bounds_lower(fractional->kernel.bounds);
  end_attempt(fractional);
  if (bounds_closed(fractional->kernel.bounds) || weights->total == 0 ||
      !(fractional->relaxed || weights_are_tight(weights, colours)))
    return;
  fractional->colours = colours = MIN(colours, fractional->graph->vertices);
  fractional->attempt_work = fractional->symmetric_work = 0;
  fractional->sets = set_list_new(fractional->graph->vertices);
  int64_t least = weights_least(weights->total, weights->heaviest, colours);
  fractional->gathering = heavy_sets_new(fractional->graph, weights->of, least, HEAVY_ALL);
}

static void relax(Fractional *fractional, Meter *meter) {
  Bounds *bounds = fractional->kernel.bounds;
  uint32_t colouring[SET_MOST_VERTICES];
  if (fractional->learnt != bounds_upper(bounds) &&
      instance_is_plain(fractional->kernel.instance)) {
    fractional->learnt = bounds_upper(bounds);
    relaxation_learn(fractional->relaxation, colouring, bounds_copy_colouring(bounds, colouring));
  }
  RelaxationNews news = relaxation_step(fractional->relaxation, bounds_lower(bounds), meter);
  offer(fractional, colouring, relaxation_round(fractional->relaxation, colouring));
  if (news == RELAXATION_BUSY)
    return;
  fractional->relaxed = news == RELAXATION_FINISHED;
  raise_lower(fractional, weights_bound(fractional_weights(fractional)));
  start_attempt(fractional);
}

/* Each set takes room in a list that doubles, and perhaps at every depth of the search. */
static bool make_room(Fractional *fractional) {
  const SetList *sets = fractional->sets;
  int64_t bytes = (int64_t)sets->count * (16 * sets->words + 8 * fractional->colours);
  if (bytes <= fractional->reserved)
    return true;
  if (bytes > MOST_BYTES || !kernel_reserve(&fractional->kernel, BYTES_AT_A_TIME))
    return false;
  fractional->reserved += BYTES_AT_A_TIME;
  return true;
}

static void gather(Fractional *fractional, Meter *meter) {
  const Weights *weights = fractional_weights(fractional);
  bool tight = weights_are_tight(weights, fractional->colours);
  if (heavy_sets_next(fractional->gathering, meter, fractional->sets) == ND_EXHAUSTED) {
    g_clear_pointer(&fractional->gathering, heavy_sets_free);
    CoverProblem problem = {fractional->neighbours, fractional->sets, weights, fractional->colours};
    fractional->cover = cover_search_new(&problem, fractional->trace);
    if (tight && !fractional->trace)
      fractional->symmetric =
          symmetric_cover_new(fractional->graph, &problem, fractional->kernel.seed);
  } else if (fractional->sets->count > (tight ? MOST_TIGHT_SETS : MOST_SETS) ||
             !make_room(fractional)) {
    end_attempt(fractional);
  }
}

/* The colouring meets the lower bound, so there is no more to prove. */
static void finish(Fractional *fractional, const uint32_t *colouring, uint32_t colours) {
  offer(fractional, colouring, colours);
  fractional->relaxed = true;
  end_attempt(fractional);
}

static void cover(Fractional *fractional, Meter *meter) {
  NdResult result = cover_search_run(fractional->cover, meter);
  if (result == ND_EXHAUSTED) {
    raise_lower(fractional, fractional->colours + 1);
    start_attempt(fractional);
  } else if (result == ND_FOUND) {
    uint32_t taken[SET_MOST_VERTICES], colouring[SET_MOST_VERTICES];
    uint32_t count = cover_search_taken(fractional->cover, taken);
    finish(fractional, colouring, set_list_colouring(fractional->sets, taken, count, colouring));
  }
}

static void cover_symmetrically(Fractional *fractional, Meter *meter) {
  uint32_t colouring[SET_MOST_VERTICES], colours = 0;
  uint64_t before = meter->spent;
  NdResult result = symmetric_cover_run(fractional->symmetric, meter, colouring, &colours);
  fractional->symmetric_work += meter->spent - before;
  if (result == ND_FOUND)
    finish(fractional, colouring, colours);
  else if (result == ND_EXHAUSTED)
    g_clear_pointer(&fractional->symmetric, symmetric_cover_free);
}

static Outlook outlook(const Fractional *fractional) {
  if (fractional->sets) {
    bool tight = weights_are_tight(fractional_weights(fractional), fractional->colours);
    return outlook_after(fractional->attempt_work, tight ? 2 * WORK_SECOND : WORK_SECOND / 6);
  }
  /* The relaxation is quick if the vertices are few, or the independent sets small. */
  double vertices = fractional->graph->vertices;
  double sparseness = 1 - 2.0 * adjacency_edges(fractional->graph) / (vertices * vertices);
  bool quick = sparseness < 0.7 && vertices * vertices * sparseness < 60000;
  bool can_gain =
      relaxation_ceiling(fractional->relaxation) > bounds_lower(fractional->kernel.bounds) + 0.001;
  return outlook_after(fractional->relaxation_work,
                       quick && can_gain ? WORK_SECOND : WORK_SECOND / 20);
}

Outlook fractional_work(Fractional *fractional, Meter *meter) {
  Bounds *bounds = fractional->kernel.bounds;
  if (!fractional->relaxation) {
    fractional->neighbours = set_list_of_neighbours(fractional->graph);
    fractional->relaxation =
        relaxation_new(fractional->graph, fractional->neighbours, fractional->kernel.seed);
    meter_charge(meter, 6 * adjacency_edges(fractional->graph));
  }
  do {
    uint64_t before = meter->spent;
    uint64_t *account = fractional->sets ? &fractional->attempt_work : &fractional->relaxation_work;
    if (bounds_closed(bounds) || (fractional->relaxed && !fractional->sets))
      return OUTLOOK_DONE;
    if (!fractional->sets)
      relax(fractional, meter);
    else if (fractional->colours < MIN(bounds_lower(bounds), fractional->graph->vertices))
      start_attempt(fractional); /* Another part has settled this one. */
    else if (fractional->gathering)
      gather(fractional, meter);
    else if (fractional->symmetric && 8 * fractional->symmetric_work < 7 * fractional->attempt_work)
      cover_symmetrically(fractional, meter);
    else
      cover(fractional, meter);
    *account += meter->spent - before;
  } while (meter_spend(meter, 1));
  return outlook(fractional);
}

static void *open_part(const Kernel *kernel) {
  return fractional_new(kernel, NULL);
}

static Outlook work(void *part, Meter *meter) {
  return fractional_work(part, meter);
}

static void close_part(void *part) {
  fractional_free(part);
}

const PartKind fractional_part = {
    .name = "fractional", .open = open_part, .work = work, .close = close_part};
