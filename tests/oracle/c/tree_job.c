#include "tests/oracle/c/tree_job.h"

#include "suspendcore/support/pack.h"
#include "tests/oracle/c/tree.h"

typedef struct {
  Tree tree; /* First, since the procedure takes the worker for a tree. */
  uint64_t count, sum;
} Worker;

static GBytes *pair_of(uint64_t first, uint64_t second) {
  GByteArray *out = g_byte_array_new();
  pack_number(out, first);
  pack_number(out, second);
  return g_byte_array_free_to_bytes(out);
}

GBytes *tree_job_spec(uint64_t seed, unsigned height) {
  return pair_of(seed, height);
}

static void *open_tree(GBytes *spec, const NdProcedure **out_procedure) {
  Unpacker in = unpack_begin(spec);
  Worker worker = {.tree.seed = unpack_number(&in)};
  worker.tree.height = (unsigned)unpack_number(&in);
  *out_procedure = &tree_procedure;
  return unpack_end(&in) ? g_memdup2(&worker, sizeof worker) : NULL;
}

static bool found(void *data, const void *frame) {
  Worker *worker = data;
  worker->count++;
  worker->sum += ((const Node *)frame)->checksum;
  return false;
}

static GBytes *collect(void *data) {
  Worker *worker = data;
  GBytes *tally = pair_of(worker->count, worker->sum);
  worker->count = worker->sum = 0;
  return tally;
}

static GBytes *merge(GBytes *total, GBytes *more) {
  Unpacker a = unpack_begin(total), b = unpack_begin(more);
  uint64_t count = unpack_number(&a) + unpack_number(&b);
  return pair_of(count, unpack_number(&a) + unpack_number(&b));
}

const NdJobKind tree_job_kind = {"tree", open_tree, g_free, found, collect, merge, NULL};
