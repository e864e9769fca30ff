#include "graphs/solve/part/bounds.h"

#include "graphs/solve/reduce/vertices.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

/* The atomic members are read freely; all but `nodes` are written under the lock. */
struct Bounds {
  pthread_mutex_t lock;
  uint32_t vertices;
  _Atomic uint32_t lower, upper, clique_size;
  _Atomic uint64_t nodes;
  atomic_bool coloured;
  uint32_t *colouring, *clique, *witness;
  uint32_t witness_size;
  Reason reason;
  GError *error;
};

Bounds *bounds_new(uint32_t vertices, uint32_t lower, uint32_t upper) {
  Bounds *bounds = g_new(Bounds, 1);
  *bounds = (Bounds){.vertices = vertices, .lower = lower, .upper = upper};
  pthread_mutex_init(&bounds->lock, NULL);
  return bounds;
}

void bounds_free(Bounds *bounds) {
  if (!bounds)
    return;
  pthread_mutex_destroy(&bounds->lock);
  g_free(bounds->colouring);
  g_free(bounds->clique);
  g_free(bounds->witness);
  g_clear_error(&bounds->error);
  g_free(bounds);
}

uint32_t bounds_lower(const Bounds *bounds) {
  return bounds->lower;
}

uint32_t bounds_upper(const Bounds *bounds) {
  return bounds->upper;
}

bool bounds_closed(const Bounds *bounds) {
  return bounds->lower >= bounds->upper;
}

bool bounds_has_colouring(const Bounds *bounds) {
  return bounds->coloured;
}

static void replace(uint32_t **kept, const uint32_t *items, uint32_t count) {
  g_free(*kept);
  *kept = g_memdup2(items, count * sizeof *items);
}

bool bounds_offer_colouring(Bounds *bounds, const uint32_t *colouring, uint32_t colours) {
  pthread_mutex_lock(&bounds->lock);
  bool better = colours < bounds->upper;
  if (better) {
    replace(&bounds->colouring, colouring, bounds->vertices);
    bounds->upper = colours;
    bounds->coloured = true;
  }
  pthread_mutex_unlock(&bounds->lock);
  return better;
}

static void set_lower(Bounds *bounds, uint32_t lower, Reason reason, const uint32_t *witness,
                      uint32_t witness_size) {
  replace(&bounds->witness, witness, witness_size);
  bounds->witness_size = witness_size;
  bounds->reason = reason;
  bounds->lower = lower;
}

bool bounds_raise_lower(Bounds *bounds, uint32_t lower, Reason reason, const uint32_t *witness,
                        uint32_t witness_size) {
  pthread_mutex_lock(&bounds->lock);
  bool better = lower > bounds->lower;
  if (better)
    set_lower(bounds, lower, reason, witness, witness_size);
  pthread_mutex_unlock(&bounds->lock);
  return better;
}

bool bounds_offer_clique(Bounds *bounds, const uint32_t *members, uint32_t size) {
  pthread_mutex_lock(&bounds->lock);
  bool better = size >= bounds->clique_size;
  if (better) {
    replace(&bounds->clique, members, size);
    bounds->clique_size = size;
  }
  /* Of two reasons for one bound, a clique is the easier to see. */
  if (size > 0 && size >= bounds->lower)
    set_lower(bounds, size, REASON_CLIQUE, members, size);
  pthread_mutex_unlock(&bounds->lock);
  return better;
}

uint32_t bounds_copy_colouring(Bounds *bounds, uint32_t *out) {
  pthread_mutex_lock(&bounds->lock);
  uint32_t colours = bounds->colouring ? bounds->upper : 0;
  if (bounds->colouring)
    memcpy(out, bounds->colouring, bounds->vertices * sizeof *out);
  pthread_mutex_unlock(&bounds->lock);
  return colours;
}

GArray *bounds_copy_clique(Bounds *bounds) {
  pthread_mutex_lock(&bounds->lock);
  GArray *clique = vertices_new(bounds->clique, bounds->clique_size);
  pthread_mutex_unlock(&bounds->lock);
  return clique;
}

uint32_t bounds_clique_size(const Bounds *bounds) {
  return bounds->clique_size;
}

Reason bounds_copy_reason(Bounds *bounds, GArray **out_witness) {
  pthread_mutex_lock(&bounds->lock);
  Reason reason = bounds->reason;
  *out_witness = bounds->witness ? vertices_new(bounds->witness, bounds->witness_size) : NULL;
  pthread_mutex_unlock(&bounds->lock);
  return reason;
}

void bounds_add_nodes(Bounds *bounds, uint64_t nodes) {
  bounds->nodes += nodes;
}

uint64_t bounds_nodes(const Bounds *bounds) {
  return bounds->nodes;
}

uint64_t bounds_take_nodes(Bounds *bounds) {
  return atomic_exchange(&bounds->nodes, 0);
}

void bounds_fail(Bounds *bounds, GError *error) {
  pthread_mutex_lock(&bounds->lock);
  g_propagate_error(bounds->error ? NULL : &bounds->error, error);
  pthread_mutex_unlock(&bounds->lock);
}

bool bounds_check(Bounds *bounds, GError **error) {
  pthread_mutex_lock(&bounds->lock);
  GError *failure = g_steal_pointer(&bounds->error);
  pthread_mutex_unlock(&bounds->lock);
  if (failure)
    g_propagate_error(error, failure);
  return !failure;
}
