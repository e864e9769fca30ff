/* Takes the count apart, and gives each factor to the method that should finish it first. */
#include "graphs/solve/count/count.h"

#include "graphs/solve/clique/clique.h"
#include "graphs/solve/count/by_search.h"
#include "graphs/solve/count/by_tables.h"
#include "graphs/solve/count/plan.h"
#include "graphs/solve/count/simplify.h"
#include "graphs/solve/engine/spec.h"
#include "graphs/solve/reduce/vertices.h"

#define SECONDS_BETWEEN_REPORTS 0.1
/* Less is not worth waking the crew for. */
#define WORK_FOR_ONE_THREAD (5.0 * WORK_MILLISECOND)
#define WORK_FOR_A_NODE 60.0
/* Random walks miss the rare, large branches of a search tree. The tables' estimate is steadier. */
#define DOUBT_OF_SEARCH 2.0

const NdJobKind *const colouring_job_kinds[] = {&engine_job_kind, &count_by_search_kind,
                                                &count_by_tables_kind, NULL};

typedef struct {
  CountOptions options;
  Meter meter;
  Product product;
  uint64_t *nodes;
  GError *error;
  bool stopped;
} Count;

static NdResult run_and_report(Count *count, NdJob *job) {
  const CountOptions *options = &count->options;
  if (!options->progress)
    return nd_job_run(job, options->stop, &count->error);
  NdResult result = ND_STOPPED;
  while (result == ND_STOPPED && !count->error && !nd_stop_due(options->stop)) {
    g_autoptr(NdStop) pause = nd_stop_new(SECONDS_BETWEEN_REPORTS);
    result = nd_job_run(job, pause, &count->error);
    options->progress(options->progress_data, *count->nodes + nd_job_statistics(job).nodes);
  }
  return result;
}

/* Takes `spec`. The job stays in the checkpoint even when it is over, for a later run to read. */
static bool run_job(Count *count, NdCrew *crew, const NdJobKind *kind, GBytes *spec, mpz_t out) {
  NdJob *job = nd_job_new(crew, kind, spec);
  NdResult result = run_and_report(count, job);
  g_autoptr(GBytes) tally = nd_job_tally(job);
  tally_read(tally, out);
  *count->nodes += nd_job_statistics(job).nodes;
  nd_job_free(job);
  g_bytes_unref(spec);
  return result == ND_EXHAUSTED;
}

static bool count_with_a_job(Count *count, const Instance *instance, mpz_t out) {
  Meter clique_meter = meter_new(WORK_MILLISECOND, count->options.stop);
  g_autoptr(GArray) clique = clique_find(instance->graph, UINT32_MAX, &clique_meter);
  Question question = {instance, 0, vertices_of(clique), clique->len, 0};
  Plan plan = {0};
  double search_work = 0;
  if (!instance->equitable) {
    search_work =
        DOUBT_OF_SEARCH * WORK_FOR_A_NODE * estimate_search_nodes(&question, &count->meter);
    plan = plan_tables(instance, MAX(search_work, WORK_FOR_ONE_THREAD), &count->meter);
  }
  g_autoptr(GArray) order = plan.order;
  /* A plan that was cut short might not be the one in the checkpoint. */
  if (clique_meter.interrupted || count->meter.interrupted)
    return false;
  if (order)
    return run_job(count, plan.work > WORK_FOR_ONE_THREAD ? count->options.crew : NULL,
                   &count_by_tables_kind, tables_spec(instance, order, plan.pins), out);
  return run_job(count, count->options.crew, &count_by_search_kind, spec_pack(&question), out);
}

static bool count_factor(const Instance *factor, void *data) {
  Count *count = data;
  mpz_t colourings;
  mpz_init(colourings);
  bool counted = count_at_a_glance(&(Question){.instance = factor}, count->options.stop, colourings,
                                   count->nodes, &count->error) == ND_EXHAUSTED;
  if (!counted && !count->error && !nd_stop_due(count->options.stop))
    counted = count_with_a_job(count, factor, colourings);
  count->stopped = !counted;
  product_multiply(&count->product, colourings);
  bool go_on = counted && mpz_sgn(colourings) != 0;
  mpz_clear(colourings);
  return go_on;
}

static char *in_decimal(const Product *product) {
  mpz_t value;
  mpz_init(value);
  product_read(product, value);
  char *digits = mpz_get_str(g_malloc(mpz_sizeinbase(value, 10) + 2), 10, value);
  mpz_clear(value);
  return digits;
}

char *count_colourings(const Instance *instance, const CountOptions *options, uint64_t *nodes,
                       GError **error) {
  Count count = {.options = options ? *options : (CountOptions){0}, .nodes = nodes};
  count.meter = meter_new(UINT64_MAX, count.options.stop);
  product_init(&count.product);
  if (instance->equitable)
    count_factor(instance, &count);
  else
    simplify_count(instance, &count.meter, &count.product, count_factor, &count);

  char *digits = NULL;
  if (count.error)
    g_propagate_error(error, count.error);
  else if (count.stopped || count.meter.interrupted)
    g_set_error(error, ND_ERROR, ND_ERROR_STOPPED, "stopped before the count was complete");
  else
    digits = in_decimal(&count.product);
  product_clear(&count.product);
  return digits;
}
