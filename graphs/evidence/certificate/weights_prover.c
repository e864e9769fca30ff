/* Writes out the fractional bound's weights, and its search among the heavy sets. */
#include "graphs/evidence/certificate/prover.h"
#include "graphs/solve/bounds/fractional.h"

typedef struct {
  const Lemma *lemma;
  GString *text;
  Instance instance;
  Bounds *bounds;
  CoverTrace trace;
  Fractional *fractional;
} WeightsProver;

static void add_set(WeightsProver *prover, const char *word, const uint64_t *set) {
  uint32_t members[SET_MOST_VERTICES], count = 0;
  SET_FOR_EACH(v, set, (prover->lemma->graph->vertices + 63) / 64) {
    members[count++] = v;
  }
  text_add_line(prover->text, word, members, count);
}

static void add_weights(WeightsProver *prover, const int32_t *weights) {
  for (uint32_t v = 0; v < prover->lemma->graph->vertices; v++)
    text_add_number(prover->text, weights[v]);
  g_string_append_c(prover->text, '\n');
}

static void begin(void *data, const Weights *weights, const SetList *sets) {
  WeightsProver *prover = data;
  text_add_subgraph(g_string_truncate(prover->text, 0), prover->lemma->members,
                    prover->lemma->apex);
  g_string_append(prover->text, "weights");
  text_add_number(prover->text, prover->lemma->colours);
  text_add_number(prover->text, weights->heaviest);
  add_weights(prover, weights->of);
  for (uint32_t set = 0; sets && set < sets->count; set++)
    add_set(prover, "set", set_list_at(sets, set));
}

static void take(void *data, uint32_t set) {
  text_add_line(((WeightsProver *)data)->text, "take", &set, 1);
}

static void weigh(void *data, const int32_t *weights) {
  g_string_append(((WeightsProver *)data)->text, "weigh");
  add_weights(data, weights);
}

static void narrow(void *data, const uint64_t *clique) {
  add_set(data, "narrow", clique);
}

static void stuck(void *data, uint32_t vertex) {
  text_add_line(((WeightsProver *)data)->text, "stuck", &vertex, 1);
}

static void close_prover(void *data) {
  WeightsProver *prover = data;
  fractional_free(prover->fractional);
  bounds_free(prover->bounds);
  g_free(prover);
}

static void *open_prover(const Lemma *lemma, GString *text) {
  WeightsProver *prover = g_new(WeightsProver, 1);
  *prover = (WeightsProver){
      .lemma = lemma,
      .text = text,
      .instance = {.graph = lemma->graph, .fewest = true},
      .bounds = bounds_new(lemma->graph->vertices, lemma->colours, lemma->colours + 1),
      .trace = {begin, take, weigh, narrow, stuck, prover}};
  Kernel kernel = {.instance = &prover->instance, .bounds = prover->bounds};
  prover->fractional = fractional_new(&kernel, &prover->trace);
  if (!prover->fractional)
    close_prover(g_steal_pointer(&prover));
  return prover;
}

static ProverState work(void *data, Meter *meter) {
  WeightsProver *prover = data;
  uint32_t colours = prover->lemma->colours;
  Outlook outlook = fractional_work(prover->fractional, meter);
  if (bounds_upper(prover->bounds) <= colours)
    return PROVER_COLOURED;
  if (bounds_lower(prover->bounds) <= colours)
    return outlook == OUTLOOK_DONE ? PROVER_GAVE_UP : PROVER_BUSY;
  const Weights *weights = fractional_weights(prover->fractional);
  if (weights_bound(weights) > colours) { /* No set is heavy enough, so there was no search. */
    begin(prover, weights, NULL);
    stuck(prover, 0);
  }
  return PROVER_PROVED;
}

const ProverKind weights_prover = {REASON_FRACTIONAL, false, open_prover, work, close_prover};
