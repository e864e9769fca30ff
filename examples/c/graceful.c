/* Counts the graceful permutations of 0 to n - 1: those in which the n - 1 gaps between neighbours
 * all differ. It runs on every core, and with a file it can be killed and started again.
 *
 *   cc -O2 graceful.c $(pkg-config --cflags --libs nondet) -o graceful && ./graceful 16 state */
#include <inttypes.h>
#include <nondet/job.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  uint8_t size;
  uint64_t count;
} Worker;

typedef struct {
  uint64_t unused, gaps_used;
  int last; /* -1 at first. */
} Prefix;

static NdStep start(NdTask *task, void *frame) {
  Prefix *prefix = frame;
  *prefix = (Prefix){.unused = (UINT64_C(1) << ((Worker *)task->data)->size) - 1, .last = -1};
  return nd_choose_bit(prefix->unused);
}

static NdStep extend(G_GNUC_UNUSED NdTask *task, const void *saved, void *frame, uint64_t next) {
  const Prefix *before = saved;
  uint64_t gap = before->last < 0 ? 0 : UINT64_C(1) << abs(before->last - (int)next);
  if (before->gaps_used & gap)
    return nd_fail();
  Prefix *prefix = frame;
  *prefix = (Prefix){before->unused & ~(UINT64_C(1) << next), before->gaps_used | gap, (int)next};
  return prefix->unused ? nd_choose_bit(prefix->unused) : nd_return();
}

/* The spec is one byte, n. A tally is one 64-bit count. */
static void *open_worker(GBytes *spec, const NdProcedure **out_procedure) {
  static const NdProcedure graceful = {sizeof(Prefix), start, extend};
  *out_procedure = &graceful;
  return g_memdup2(&(Worker){.size = *(const uint8_t *)g_bytes_get_data(spec, NULL)},
                   sizeof(Worker));
}

static bool found(void *worker, G_GNUC_UNUSED const void *frame) {
  ((Worker *)worker)->count++;
  return false;
}

static uint64_t count_in(GBytes *tally) {
  uint64_t count;
  memcpy(&count, g_bytes_get_data(tally, NULL), sizeof count);
  return count;
}

static GBytes *collect(void *data) {
  Worker *worker = data;
  GBytes *tally = g_bytes_new(&worker->count, sizeof worker->count);
  worker->count = 0;
  return tally;
}

static GBytes *merge(GBytes *total, GBytes *more) {
  uint64_t sum = count_in(total) + count_in(more);
  return g_bytes_new(&sum, sizeof sum);
}

static bool count(NdCrew *crew, GBytes *spec, GError **error) {
  static const NdJobKind kind = {"graceful", open_worker, g_free, found, collect, merge, NULL};
  NdJob *job = nd_job_new(crew, &kind, spec);
  bool finished = nd_job_run(job, NULL, error) == ND_EXHAUSTED;
  g_autoptr(GBytes) tally = nd_job_tally(job);
  if (finished)
    printf("%" PRIu64 "\n", count_in(tally));
  nd_job_free(job);
  return finished && nd_crew_save(crew, error);
}

int main(int argc, char **argv) {
  guint64 size;
  if (argc < 2 || !g_ascii_string_to_unsigned(argv[1], 10, 1, 63, &size, NULL)) {
    fputs("usage: graceful N [CHECKPOINT], with N from 1 to 63\n", stderr);
    return 2;
  }
  g_autoptr(GBytes) spec = g_bytes_new(&(uint8_t){(uint8_t)size}, 1);
  g_autoptr(NdCrew) crew = nd_crew_new(0);
  g_autoptr(GError) error = NULL;
  if ((argc < 3 || nd_crew_checkpoint(crew, argv[2], spec, 1, &error)) && count(crew, spec, &error))
    return 0;
  fprintf(stderr, "graceful: %s\n", error->message);
  return 2;
}
