#include "graphs/solve/count/buckets.h"

#include "graphs/solve/reduce/palette.h"

#include <math.h>
#include <string.h>

typedef struct {
  uint32_t members[WIDEST_SCOPE + 1]; /* Falling. */
  uint32_t width, widest;
} Scope;

static bool scope_add(Scope *scope, uint32_t member) {
  uint32_t at = 0;
  while (at < scope->width && scope->members[at] > member)
    at++;
  if (at < scope->width && scope->members[at] == member)
    return true;
  memmove(scope->members + at + 1, scope->members + at, (scope->width - at) * sizeof member);
  scope->members[at] = member;
  return ++scope->width <= scope->widest;
}

static bool fill_bucket(Buckets *buckets, const Adjacency *graph, const uint32_t *bucket_of,
                        uint32_t b, uint32_t widest) {
  Bucket *bucket = &buckets->bucket[b];
  Scope scope = {.widest = widest};
  for (size_t arc = graph->start[bucket->vertex]; arc < graph->start[bucket->vertex + 1]; arc++)
    if (bucket_of[graph->neighbours[arc]] > b &&
        !scope_add(&scope, bucket_of[graph->neighbours[arc]]))
      return false;
  for (uint32_t c = bucket->first_child; c != NO_VERTEX; c = buckets->bucket[c].next_sibling) {
    const Bucket *child = &buckets->bucket[c];
    bucket->bits += child->bits;
    for (uint32_t i = 0; i + 1 < child->width; i++)
      if (!scope_add(&scope, bucket_scope(buckets, child)[i]))
        return false;
  }
  bucket->width = scope.width;
  bucket->scope = buckets->scopes->len;
  g_array_append_vals(buckets->scopes, scope.members, scope.width);
  if (scope.width > 0) {
    Bucket *parent = &buckets->bucket[scope.members[scope.width - 1]];
    bucket->next_sibling = parent->first_child;
    parent->first_child = b;
  }
  return true;
}

bool buckets_init(Buckets *buckets, const Instance *instance, const uint32_t *order, uint32_t count,
                  uint32_t widest) {
  *buckets = (Buckets){count, g_new(Bucket, (size_t)count + 1),
                       g_array_sized_new(false, false, sizeof(uint32_t), count + 1)};
  /* A coloured vertex counts as being in bucket 0, which is later than none. */
  g_autofree uint32_t *bucket_of = g_new0(uint32_t, (size_t)instance->graph->vertices + 1);
  for (uint32_t b = 0; b < count; b++) {
    bucket_of[order[b]] = b;
    buckets->bucket[b] =
        (Bucket){.vertex = order[b],
                 .first_child = NO_VERTEX,
                 .next_sibling = NO_VERTEX,
                 .bits = log2(MAX(palette_size(instance, order[b], NO_COLOUR), 1))};
  }
  for (uint32_t b = 0; b < count; b++)
    if (!fill_bucket(buckets, instance->graph, bucket_of, b, widest))
      return false;
  return true;
}

void buckets_clear(Buckets *buckets) {
  g_clear_pointer(&buckets->bucket, g_free);
  g_clear_pointer(&buckets->scopes, g_array_unref);
}
