/* Two questions are open at a time: can it be done with `lower` colours, and with one fewer than
 * `upper`? Each is a job, which any number of threads and ranks may work on. */
#include "graphs/solve/portfolio/oracle_part.h"

#include "graphs/solve/clique/clique.h"
#include "graphs/solve/engine/engine.h"
#include "graphs/solve/portfolio/checkpoint_notes.h"
#include "graphs/solve/reduce/vertices.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

/* A small search is over before a job could be set up. */
#define MOST_VERTICES_FOR_A_GLANCE 256
#define NODES_IN_A_GLANCE 1000
#define LONGEST_SLICE (10 * WORK_MILLISECOND)
/* Until then, a better clique is worth a fresh start. */
#define WORK_TO_SETTLE_IN (30 * WORK_MILLISECOND)
/* How many times as long a refutation takes with one colour more, roughly. */
#define GROWTH_PER_COLOUR 12.0

typedef struct {
  uint32_t colours;
  uint64_t seed;
  GArray *clique;
  NdJob *job;
  uint64_t spent, nodes_counted;
  unsigned users;
  bool recalled, answered;
  double needed;          /* A guess at the work that the whole job takes, */
  uint64_t guessed_after; /* made when this much was spent. */
} Probe;

typedef struct {
  const Kernel *kernel;
  pthread_mutex_t lock;
  GPtrArray *probes;
  uint32_t too_many; /* So many colours make the engine's tables too large. */
  uint32_t refuted;  /* For equitable colouring: where the descent has got to. */
  uint64_t spent, spent_descending;
} Prober;

static char *note_name(const Kernel *kernel, uint32_t colours) {
  return g_strdup_printf("colouring question %u %u", kernel->label, colours);
}

/* A job in a checkpoint carries on only if it is asked in the same words. */
static void recall_or_note(const Kernel *kernel, Probe *probe) {
  const Adjacency *graph = kernel->instance->graph;
  g_autofree char *name = note_name(kernel, probe->colours);
  g_autoptr(GBytes) old = nd_crew_recall(kernel->crew, name);
  if (old) {
    Unpacker in = unpack_begin(old);
    uint64_t vertices = unpack_number(&in), seed = unpack_number(&in);
    g_autoptr(GArray) clique = notes_unpack_numbers(&in, graph->vertices);
    if (unpack_end(&in) && vertices == graph->vertices &&
        clique_holds(graph, vertices_of(clique), clique->len)) {
      g_array_unref(probe->clique);
      probe->clique = g_steal_pointer(&clique);
      probe->seed = seed;
      probe->recalled = true;
      return;
    }
  }
  GByteArray *out = g_byte_array_new();
  pack_number(out, graph->vertices);
  pack_number(out, probe->seed);
  notes_pack_numbers(out, vertices_of(probe->clique), probe->clique->len);
  g_autoptr(GBytes) note = g_byte_array_free_to_bytes(out);
  nd_crew_note(kernel->crew, name, note);
}

static void probe_free(const Kernel *kernel, Probe *probe, bool keep) {
  if (probe->job) {
    (keep ? nd_job_free : nd_job_discard)(probe->job);
    if (kernel->crew && !keep) {
      g_autofree char *name = note_name(kernel, probe->colours);
      nd_crew_note(kernel->crew, name, NULL);
    }
  }
  g_array_unref(probe->clique);
  g_free(probe);
}

static bool is_wanted(const Prober *prober, const Probe *probe) {
  const Bounds *bounds = prober->kernel->bounds;
  return probe->colours >= bounds_lower(bounds) && probe->colours < bounds_upper(bounds);
}

static void take_answer(Prober *prober, Probe *probe, NdResult result, uint32_t *colouring) {
  const Kernel *kernel = prober->kernel;
  probe->answered = true;
  if (result == ND_FOUND)
    bounds_offer_colouring(kernel->bounds, colouring, palette_tidy(kernel->instance, colouring));
  else if (kernel->instance->equitable && probe->colours > bounds_lower(kernel->bounds))
    prober->refuted = probe->colours; /* It says nothing about fewer, larger classes. */
  else
    bounds_raise_lower(kernel->bounds, probe->colours + 1, REASON_SEARCH, NULL, 0);
}

static uint64_t node_work(const Kernel *kernel) {
  const Adjacency *graph = kernel->instance->graph;
  return 100 + MIN(graph->vertices, 400 + 40 * adjacency_edges(graph) / graph->vertices);
}

/* Leaves the probe answered, or with a job, or with neither if it cannot be asked. */
static void probe_start(Prober *prober, Probe *probe, Meter *meter) {
  const Kernel *kernel = prober->kernel;
  const Adjacency *graph = kernel->instance->graph;
  Question question = {kernel->instance, probe->colours, vertices_of(probe->clique),
                       probe->clique->len, probe->seed};
  g_autoptr(GError) error = NULL;
  meter->spent += 20 * (adjacency_edges(graph) + graph->vertices);
  if (graph->vertices <= MOST_VERTICES_FOR_A_GLANCE) {
    uint32_t colouring[MOST_VERTICES_FOR_A_GLANCE];
    uint64_t nodes = 0;
    NdLimits limits = {.max_nodes = NODES_IN_A_GLANCE};
    NdResult result = engine_search(&question, &limits, colouring, &nodes, NULL);
    bounds_add_nodes(kernel->bounds, nodes);
    meter->spent += nodes * node_work(kernel);
    if (result != ND_STOPPED) {
      take_answer(prober, probe, result, colouring);
      return;
    }
  }
  if (kernel->crew)
    recall_or_note(kernel, probe);
  question.clique = vertices_of(probe->clique);
  question.clique_size = probe->clique->len;
  question.seed = probe->seed;
  g_autoptr(GBytes) spec = engine_spec(&question, &error);
  if (!spec) {
    prober->too_many = probe->colours;
    return;
  }
  probe->job = nd_job_new(kernel->crew, &engine_job_kind, spec);
  probe->nodes_counted = nd_job_statistics(probe->job).nodes;
}

static bool has_outdated_clique(const Prober *prober, const Probe *probe) {
  if (probe->recalled || probe->spent > WORK_TO_SETTLE_IN)
    return false;
  g_autoptr(GArray) clique = bounds_copy_clique(prober->kernel->bounds);
  return clique->len != probe->clique->len ||
         (clique->len > 0 &&
          memcmp(clique->data, probe->clique->data, clique->len * sizeof(uint32_t)) != 0);
}

static void drop_idle_probes(Prober *prober) {
  for (guint i = prober->probes->len; i-- > 0;) {
    Probe *probe = prober->probes->pdata[i];
    if (!probe->users && (!probe->job || probe->answered || !is_wanted(prober, probe) ||
                          has_outdated_clique(prober, probe)))
      probe_free(prober->kernel, g_ptr_array_remove_index(prober->probes, i), false);
  }
}

static Probe *probe_for(Prober *prober, uint32_t colours, Meter *meter) {
  for (guint i = 0; i < prober->probes->len; i++) {
    Probe *probe = prober->probes->pdata[i];
    if (probe->colours == colours && !probe->answered)
      return probe;
  }
  Probe *probe = g_new(Probe, 1);
  *probe =
      (Probe){colours, prober->kernel->seed, .clique = bounds_copy_clique(prober->kernel->bounds)};
  g_ptr_array_add(prober->probes, probe);
  probe_start(prober, probe, meter);
  return probe;
}

/* Called with the lock, which it gives up while the job runs. */
static void work_on(Prober *prober, Probe *probe, Meter *meter) {
  const Kernel *kernel = prober->kernel;
  uint64_t cost = node_work(kernel), spent = 0;
  GError *error = NULL;
  NdResult result;
  probe->users++;
  pthread_mutex_unlock(&prober->lock);
  do {
    uint64_t slice = CLAMP(meter_left(meter), 100 * WORK_MICROSECOND, LONGEST_SLICE);
    NdLimits limits = {.max_nodes = slice / cost + 1, .stop = meter->stop};
    result = nd_job_work(probe->job, &limits, &error);
    spent += slice;
    meter->spent += slice;
  } while (meter_spend(meter, 0) && result == ND_STOPPED && !error && is_wanted(prober, probe));
  pthread_mutex_lock(&prober->lock);
  probe->users--;
  probe->spent += spent;

  uint64_t nodes = MAX(nd_job_statistics(probe->job).nodes, probe->nodes_counted);
  bounds_add_nodes(kernel->bounds, nodes - probe->nodes_counted);
  probe->nodes_counted = nodes;
  if (error) {
    bounds_fail(kernel->bounds, error);
  } else if (result != ND_STOPPED && !probe->answered) {
    uint32_t vertices = kernel->instance->graph->vertices;
    g_autofree uint32_t *colouring = g_new(uint32_t, vertices);
    g_autoptr(GBytes) tally = nd_job_tally(probe->job);
    if (result == ND_FOUND)
      engine_read_colouring(tally, vertices, colouring);
    take_answer(prober, probe, result, colouring);
  }
}

/* Asking for a job's progress halts its workers, so it is done ever more seldom. */
static double work_needed(Probe *probe) {
  if (probe->spent > probe->guessed_after + probe->guessed_after / 2) {
    probe->needed = (double)probe->spent / MAX(nd_job_progress(probe->job), 1e-30);
    probe->guessed_after = probe->spent;
  }
  return probe->needed;
}

/* Guesses the work that would close the gap, from how far the lowest question has got. */
static Outlook outlook_of(const Prober *prober) {
  const Bounds *bounds = prober->kernel->bounds;
  uint32_t lower = bounds_lower(bounds), upper = bounds_upper(bounds);
  if (lower >= prober->too_many)
    return OUTLOOK_DONE;
  if (prober->kernel->oracle_only || lower >= upper)
    return OUTLOOK_GOOD;
  double needed = WORK_MILLISECOND;
  for (guint i = 0; i < prober->probes->len; i++) {
    Probe *probe = prober->probes->pdata[i];
    if (probe->colours == lower && probe->job && !probe->answered)
      needed = work_needed(probe);
  }
  needed *= pow(GROWTH_PER_COLOUR, MIN(upper - lower - 1, 100));
  double horizon = 10.0 * WORK_SECOND + 100.0 * (double)prober->spent;
  Outlook outlook = needed < horizon         ? OUTLOOK_GOOD
                    : needed < 30 * horizon  ? OUTLOOK_FAIR
                    : needed < 1e4 * horizon ? OUTLOOK_POOR
                                             : OUTLOOK_BLEAK;
  return MAX(outlook, outlook_after(prober->spent, WORK_MILLISECOND));
}

static Outlook work(void *data, Meter *meter) {
  Prober *prober = data;
  const Kernel *kernel = prober->kernel;
  pthread_mutex_lock(&prober->lock);
  drop_idle_probes(prober);
  uint32_t lower = bounds_lower(kernel->bounds);
  uint32_t above = MIN(bounds_upper(kernel->bounds), prober->too_many);
  if (lower < above) {
    /* Local search is the better at coming down, when it is there. */
    bool descend = prober->spent_descending < prober->spent / (kernel->oracle_only ? 2 : 5);
    uint32_t colours = descend ? MAX(MIN(above, prober->refuted) - 1, lower) : lower;
    Probe *probe = probe_for(prober, colours, meter);
    if (probe->job)
      work_on(prober, probe, meter);
    prober->spent += meter->spent;
    prober->spent_descending += descend ? meter->spent : 0;
  }
  Outlook outlook = outlook_of(prober);
  pthread_mutex_unlock(&prober->lock);
  return outlook;
}

static void *open_part(const Kernel *kernel) {
  Prober *prober = g_new(Prober, 1);
  *prober = (Prober){
      .kernel = kernel, .probes = g_ptr_array_new(), .too_many = UINT32_MAX, .refuted = UINT32_MAX};
  pthread_mutex_init(&prober->lock, NULL);
  return prober;
}

static void close_part(void *data) {
  Prober *prober = data;
  for (guint i = 0; i < prober->probes->len; i++) {
    Probe *probe = prober->probes->pdata[i];
    probe_free(prober->kernel, probe, !probe->answered && is_wanted(prober, probe));
  }
  g_ptr_array_unref(prober->probes);
  pthread_mutex_destroy(&prober->lock);
  g_free(prober);
}

const PartKind oracle_part = {
    .name = "oracle", .open = open_part, .work = work, .close = close_part, .shared = true};
