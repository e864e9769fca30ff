/* Equal weights are tried first, since they are the best for very regular graphs. After that the
 * tabu search finds the columns, and the exact search runs only to confirm weights that promise a
 * higher bound, or that the tabu search can no longer fault. */
#include "graphs/solve/bounds/relaxation.h"

#include "graphs/solve/bounds/covering_lp.h"
#include "graphs/solve/bounds/heavy_sets.h"
#include "graphs/solve/bounds/pricing.h"
#include "graphs/solve/reduce/vertices.h"

/* Rounding the weights down loses less than this from a bound. */
static const double tolerance = 0.003;

struct Relaxation {
  const Adjacency *graph;
  const SetList *neighbours;
  uint64_t everything[SET_MOST_WORDS];
  Pricing *pricing;
  SetList *columns;
  Basis basis;
  CoveringAnswer answer;
  double ceiling;

  Weights proved;
  Weights centre;   /* The best by the tabu search's account. */
  Weights trial;    /* Being confirmed by `exact`. */
  HeavySets *exact; /* NULL between confirmations. */
  bool last_trial;  /* The trial is the duals themselves, so it ends the work if they hold. */
};

static double ratio(const Weights *weights) {
  return weights->heaviest ? (double)weights->total / weights->heaviest : 0;
}

Relaxation *relaxation_new(const Adjacency *graph, const SetList *neighbours, uint64_t seed) {
  Relaxation *relaxation = g_new0(Relaxation, 1);
  relaxation->graph = graph;
  relaxation->neighbours = neighbours;
  relaxation->pricing = pricing_new(neighbours, seed);
  relaxation->columns = set_list_new(graph->vertices);
  relaxation->ceiling = graph->vertices;
  row_fill(relaxation->everything, neighbours->words, graph->vertices);
  return relaxation;
}

void relaxation_free(Relaxation *relaxation) {
  if (!relaxation)
    return;
  heavy_sets_free(relaxation->exact);
  pricing_free(relaxation->pricing);
  set_list_free(relaxation->columns);
  g_free(relaxation);
}

const Weights *relaxation_weights(const Relaxation *relaxation) {
  return &relaxation->proved;
}

double relaxation_ceiling(const Relaxation *relaxation) {
  return relaxation->ceiling;
}

void relaxation_learn(Relaxation *relaxation, const uint32_t *colouring, uint32_t colours) {
  for (uint32_t colour = 0; colour < colours; colour++) {
    uint64_t set[SET_MOST_WORDS] = {0};
    for (uint32_t v = 0; v < relaxation->graph->vertices; v++)
      if (colouring[v] == colour)
        row_add(set, v);
    set_make_maximal(set, relaxation->neighbours, colour);
    set_list_add_new(relaxation->columns, 0, set);
  }
}

uint32_t relaxation_round(const Relaxation *relaxation, uint32_t *colouring) {
  uint32_t chosen[SET_MOST_VERTICES], count = 0;
  for (uint32_t i = 0; i < relaxation->basis.count; i++)
    if (relaxation->answer.amount[i] >= 0.5)
      chosen[count++] = relaxation->basis.sets[i];
  return set_list_colouring(relaxation->columns, chosen, count, colouring);
}

static int64_t weight_of(const Relaxation *relaxation, uint32_t column, const int32_t *weights) {
  const SetList *columns = relaxation->columns;
  return set_weight(set_list_at(columns, column), relaxation->everything, columns->words, weights);
}

/* Adds columns that are heavy by `weights`, and fills in their total and the heaviest seen. */
static void price(Relaxation *relaxation, Weights *weights, int64_t least, Meter *meter) {
  uint32_t vertices = relaxation->graph->vertices;
  uint32_t moves = vertices * MIN(vertices, 300) / 5 + 200;
  weights->total = 0;
  for (uint32_t v = 0; v < vertices; v++)
    weights->total += weights->of[v];
  weights->heaviest = pricing_run(relaxation->pricing, weights->of, moves, least, vertices,
                                  relaxation->columns, meter);
  for (uint32_t column = 0; column < relaxation->columns->count; column++)
    weights->heaviest = MAX(weights->heaviest, weight_of(relaxation, column, weights->of));
  if (ratio(weights) > ratio(&relaxation->centre))
    relaxation->centre = *weights;
}

static void start_trial(Relaxation *relaxation, const Weights *weights, bool last) {
  relaxation->trial = *weights;
  relaxation->last_trial = last;
  relaxation->exact =
      heavy_sets_new(relaxation->graph, weights->of, weights->heaviest + 1, HEAVY_RISING);
}

static RelaxationNews confirm(Relaxation *relaxation, Meter *meter) {
  SetList *columns = relaxation->columns;
  Weights *trial = &relaxation->trial;
  NdResult result = heavy_sets_next(relaxation->exact, meter, columns);
  if (result == ND_FOUND) {
    trial->heaviest = weight_of(relaxation, columns->count - 1, trial->of);
    set_make_maximal(set_list_at(columns, columns->count - 1), relaxation->neighbours, 0);
  }
  if (result != ND_EXHAUSTED)
    return RELAXATION_BUSY;
  g_clear_pointer(&relaxation->exact, heavy_sets_free);
  bool improved = ratio(trial) > ratio(&relaxation->proved);
  if (improved)
    relaxation->proved = *trial;
  relaxation->centre = relaxation->proved;
  if (relaxation->last_trial && trial->heaviest <= WEIGHT_UNIT + WEIGHT_UNIT / 100000)
    relaxation->ceiling = ratio(&relaxation->proved);
  return improved ? RELAXATION_IMPROVED : RELAXATION_BUSY;
}

static void try_equal_weights(Relaxation *relaxation, uint32_t lower, Meter *meter) {
  uint32_t vertices = relaxation->graph->vertices;
  Weights equal;
  for (uint32_t v = 0; v < vertices; v++) {
    uint64_t set[SET_MOST_WORDS] = {0};
    row_add(set, v);
    set_make_maximal(set, relaxation->neighbours, v);
    set_list_add_new(relaxation->columns, 0, set);
    equal.of[v] = 1;
  }
  price(relaxation, &equal, 0, meter);
  if (weights_bound(&equal) >= lower)
    start_trial(relaxation, &equal, false);
}

/* Each column slows every pivot, so those that the duals like least are dropped. */
static void drop_light_columns(Relaxation *relaxation) {
  SetList *columns = relaxation->columns;
  Basis *basis = &relaxation->basis;
  uint32_t count = columns->count, wanted = 3 * columns->vertices;
  if (count <= wanted)
    return;
  g_autofree uint64_t *weights = g_new(uint64_t, count);
  for (uint32_t column = 0; column < count; column++)
    weights[column] = weight_of(relaxation, column, relaxation->answer.weights);
  g_autofree uint64_t *sorted = g_memdup2(weights, count * sizeof *weights);
  qsort(sorted, count, sizeof *sorted, keys_compare_falling);
  columns->count = 0;
  for (uint32_t column = 0, next_basic = 0; column < count; column++) {
    bool basic = next_basic < basis->count && basis->sets[next_basic] == column;
    if (basic)
      basis->sets[next_basic++] = columns->count;
    if (basic || weights[column] >= sorted[wanted])
      memmove(set_list_at(columns, columns->count++), set_list_at(columns, column),
              columns->words * sizeof(uint64_t));
  }
}

/* Prices a mix of the duals and the centre, which swings less than the duals do (Wentges).
 * True if that gave a column which the program can use. */
static bool price_mix(Relaxation *relaxation, double share, Weights *mix, Meter *meter) {
  const Weights *centre = &relaxation->centre;
  const int32_t *duals = relaxation->answer.weights;
  double scale = share * WEIGHT_UNIT / centre->heaviest;
  for (uint32_t v = 0; v < relaxation->graph->vertices; v++)
    mix->of[v] = (int32_t)(scale * centre->of[v] + (1 - share) * duals[v]);
  uint32_t before = relaxation->columns->count;
  price(relaxation, mix, WEIGHT_UNIT * (1 - share / 10), meter);
  for (uint32_t column = before; column < relaxation->columns->count; column++)
    if (weight_of(relaxation, column, duals) > WEIGHT_UNIT + WEIGHT_UNIT / 100000)
      return true;
  return false;
}

static RelaxationNews generate(Relaxation *relaxation, uint32_t lower, Meter *meter) {
  CoveringLp lp = {.sets = relaxation->columns,
                   .usable_count = relaxation->columns->count,
                   .vertices = relaxation->everything};
  if (!covering_lp_solve(&lp, &relaxation->basis, &relaxation->answer, meter))
    return RELAXATION_FINISHED;
  if (!relaxation->answer.optimal)
    return RELAXATION_BUSY;
  if (relaxation->answer.value < relaxation->ceiling - 1e-6) /* Else dropping might cycle. */
    drop_light_columns(relaxation);
  relaxation->ceiling = relaxation->answer.value;

  Weights mix;
  if (!price_mix(relaxation, 0.75, &mix, meter) && !price_mix(relaxation, 0, &mix, meter))
    start_trial(relaxation, &mix, true);
  else if (weights_bound(&relaxation->centre) > lower)
    start_trial(relaxation, &relaxation->centre, false);
  return RELAXATION_BUSY;
}

RelaxationNews relaxation_step(Relaxation *relaxation, uint32_t lower, Meter *meter) {
  if (relaxation->exact)
    return confirm(relaxation, meter);
  if (relaxation->centre.total == 0) {
    try_equal_weights(relaxation, lower, meter);
    return RELAXATION_BUSY;
  }
  if (relaxation->ceiling < ratio(&relaxation->proved) + tolerance)
    return RELAXATION_FINISHED;
  return generate(relaxation, lower, meter);
}
