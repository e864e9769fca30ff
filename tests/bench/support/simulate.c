/* A simulation of the ranks' protocol at sizes that one machine cannot run.
 *
 * It measures a real refutation first: how unevenly branches split, and what the leader and a
 * follower spend on a report. Then it plays oracle/job/leader.c's rules on amounts of work. */
#include "graphs/solve/clique/clique.h"
#include "graphs/solve/engine/engine.h"
#include "oracle/job/ranks.h"
#include "suspendcore/support/random.h"

#include <stdio.h>
#include <stdlib.h>

enum { VERTICES = 70, COLOURS = 11, SAMPLES = 200 };
/* The network cannot be measured here. This is the leader's time for one send or receive. */
static const double ASSUMED_MESSAGE_SECONDS = 10e-6;
static const double LOOK_SECONDS = LOOK_MICROSECONDS / 1e6;

typedef struct {
  double given[SAMPLES]; /* The share of a piece's work that a split gave away. */
  unsigned splits;
  double node_seconds, split_seconds, restart_seconds, report_bytes;
} Measured;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static GBytes *random_refutation(Random *random) {
  g_autoptr(GArray) ends = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t u = 0; u < VERTICES; u++)
    for (uint32_t v = 0; v < u; v++)
      if (random_below(random, 2))
        g_array_append_vals(ends, (uint32_t[]){u, v}, 2);
  g_autoptr(Adjacency) graph = adjacency_new(VERTICES, ends->len / 2, (uint32_t *)ends->data);
  Meter meter = meter_new(WORK_MILLISECOND, NULL);
  g_autoptr(GArray) clique = clique_find(graph, UINT32_MAX, &meter);
  Instance instance = {.graph = graph, .colours = COLOURS, .free_colours = COLOURS};
  return engine_spec(&(Question){&instance, 0, (uint32_t *)clique->data, clique->len, 0}, NULL);
}

/* Works on a piece for at most `nodes` (0: to its end), as a follower would. */
static Snapshot *work_on(NdJob *job, GBytes *piece, uint64_t nodes) {
  g_autoptr(Snapshot) lent = snapshot_new();
  g_ptr_array_add(lent->pieces, g_bytes_ref(piece));
  job_restore(job, lent);
  nd_job_work(job, &(NdLimits){.max_nodes = nodes}, NULL);
  return job_snapshot(job);
}

static double nodes_under(NdJob *job, GBytes *piece) {
  g_autoptr(Snapshot) done = work_on(job, piece, 0);
  return (double)done->statistics.nodes;
}

/* Splits a piece at a random moment, and goes on into one of the halves. */
static void sample_splits(NdJob *job, Random *random, Measured *measured) {
  g_autoptr(GBytes) piece = piece_of_root();
  double started = now(), nodes = nodes_under(job, piece);
  measured->node_seconds = (now() - started) / nodes;
  while (nodes > 200 && measured->splits < SAMPLES) {
    started = now();
    snapshot_free(work_on(job, piece, 1));
    measured->restart_seconds += (now() - started) / SAMPLES;
    g_autoptr(Snapshot) report = work_on(job, piece, 1 + random_below(random, (uint32_t)nodes / 2));
    g_autoptr(GBytes) message = snapshot_write(report);
    started = now();
    g_autoptr(Snapshot) received = snapshot_read(message);
    g_autoptr(GBytes) kept = received->pieces->len ? g_bytes_ref(received->pieces->pdata[0]) : NULL;
    g_autoptr(GBytes) given = kept ? piece_split(&kept) : NULL;
    if (!given)
      return;
    measured->split_seconds += (now() - started) / SAMPLES;
    measured->report_bytes += (double)g_bytes_get_size(message) / SAMPLES;
    double all = nodes - (double)report->statistics.nodes, away = nodes_under(job, given);
    measured->given[measured->splits++] = away / all;
    bool follow_given = random_below(random, 2);
    g_bytes_unref(piece);
    piece = g_bytes_ref(follow_given ? given : kept);
    nodes = follow_given ? away : all - away;
  }
}

static Measured measure(Random *random) {
  Measured measured = {0};
  while (measured.splits < SAMPLES) {
    g_autoptr(GBytes) spec = random_refutation(random);
    NdJob *job = nd_job_new(NULL, &engine_job_kind, spec);
    if (nd_job_work(job, NULL, NULL) == ND_EXHAUSTED)
      for (int descent = 0; descent < 8; descent++)
        sample_splits(job, random, &measured);
    nd_job_free(job);
  }
  return measured;
}

typedef struct {
  bool busy, recalled;
  double work, lent_at, reports_at;
} Worker;

typedef struct {
  const Measured *measured;
  Random *random;
  Worker *workers;
  unsigned count, busy, hungry;
  GArray *pool; /* Of double: the seconds of work in each piece. */
  double clock, leading, reports;
} Cluster;

static void spend(Cluster *cluster, double seconds) {
  cluster->clock += seconds;
  cluster->leading += seconds;
}

static void take_report(Cluster *cluster, Worker *worker) {
  const Measured *measured = cluster->measured;
  double worked = worker->reports_at - worker->lent_at - measured->restart_seconds;
  double left = worker->work - worked;
  *worker = (Worker){0};
  cluster->busy--;
  cluster->reports++;
  spend(cluster, ASSUMED_MESSAGE_SECONDS + measured->split_seconds);
  if (left > 2 * measured->node_seconds && cluster->pool->len < cluster->hungry) {
    double given = left * measured->given[random_below(cluster->random, SAMPLES)];
    g_array_append_val(cluster->pool, given);
    left -= given;
    spend(cluster, measured->split_seconds);
  }
  if (left > measured->node_seconds)
    g_array_append_val(cluster->pool, left);
}

static void lend(Cluster *cluster, Worker *worker) {
  double work = g_array_index(cluster->pool, double, cluster->pool->len - 1);
  g_array_set_size(cluster->pool, cluster->pool->len - 1);
  spend(cluster, ASSUMED_MESSAGE_SECONDS);
  double lasts = cluster->measured->restart_seconds + MIN(work, REPORT_MICROSECONDS / 1e6);
  *worker = (Worker){true, false, work, cluster->clock, cluster->clock + lasts};
  cluster->busy++;
}

static void look_round(Cluster *cluster) {
  Worker *end = cluster->workers + cluster->count;
  unsigned recalled = 0;
  for (Worker *worker = cluster->workers; worker < end; worker++)
    if (worker->busy && worker->reports_at <= cluster->clock)
      take_report(cluster, worker);
  for (Worker *worker = cluster->workers; worker < end; worker++) {
    if (!worker->busy && cluster->pool->len)
      lend(cluster, worker);
    recalled += worker->recalled;
  }
  cluster->hungry = cluster->count - cluster->busy;
  for (Worker *worker = cluster->workers; worker < end && recalled < cluster->hungry; worker++)
    if (worker->busy && !worker->recalled &&
        cluster->clock - worker->lent_at > WORTH_RECALLING_MICROSECONDS / 1e6) {
      spend(cluster, ASSUMED_MESSAGE_SECONDS);
      worker->recalled = true;
      worker->reports_at = MIN(worker->reports_at, cluster->clock + LOOK_SECONDS / 2);
      recalled++;
    }
  cluster->clock += LOOK_SECONDS;
}

static void simulate(const Measured *measured, Random *random, unsigned count,
                     double seconds_each) {
  g_autofree Worker *workers = g_new0(Worker, count);
  g_autoptr(GArray) pool = g_array_new(false, false, sizeof(double));
  Cluster cluster = {measured, random, workers, count, .pool = pool};
  double work = seconds_each * count;
  g_array_append_val(pool, work);
  while (cluster.busy || pool->len)
    look_round(&cluster);
  printf("%7u %12.0f %9.0f%% %13.1f %11.0f%%\n", count, seconds_each,
         100 * seconds_each / cluster.clock, cluster.reports / cluster.clock / count,
         100 * cluster.leading / cluster.clock);
}

static int compare_shares(const void *a, const void *b) {
  return STRATEGY_ORDER(*(const double *)a, *(const double *)b);
}

int main(void) {
  Random random = {1};
  Measured measured = measure(&random);
  qsort(measured.given, SAMPLES, sizeof *measured.given, compare_shares);
  printf("measured: a split gives away %.2f of a piece (first to ninth decile: %.2f to %.2f)\n"
         "measured: a report is %.0f bytes, costs the leader %.1f us and its follower %.1f us\n"
         "simulated:\nworkers seconds each efficiency reports/s each leader busy\n",
         measured.given[SAMPLES / 2], measured.given[SAMPLES / 10],
         measured.given[SAMPLES - SAMPLES / 10], measured.report_bytes,
         measured.split_seconds * 1e6, measured.restart_seconds * 1e6);
  static const unsigned counts[] = {4, 16, 256, 4096};
  for (size_t i = 0; i < G_N_ELEMENTS(counts); i++) {
    simulate(&measured, &random, counts[i], 1);
    simulate(&measured, &random, counts[i], 60);
  }
  return 0;
}
