/* Two copies of the graph are labelled alike, each vertex by a hash of its surroundings. While some
 * label is shared, one of its vertices is singled out in each copy. In the end the labels pair the
 * vertices off. There is no going back, so the result has to be checked. */
#include "graphs/solve/bounds/automorphisms.h"

typedef struct {
  uint64_t label;
  uint32_t vertex;
} Labelled;

typedef struct {
  uint64_t *labels;
  Labelled *sorted;
  uint32_t classes;
} Labelling;

static int compare_labelled(const void *first, const void *second) {
  const Labelled *a = first, *b = second;
  if (a->label != b->label)
    return a->label < b->label ? -1 : 1;
  return (a->vertex > b->vertex) - (a->vertex < b->vertex);
}

/* Mixes the neighbours' labels into each vertex's, until that tells no more vertices apart. */
static bool refine(const Adjacency *graph, Labelling *copy, Meter *meter) {
  uint32_t vertices = graph->vertices, before;
  do {
    for (uint32_t v = 0; v < vertices; v++) {
      uint64_t sum = random_mix(copy->labels[v] + 1);
      for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++)
        sum += copy->labels[graph->neighbours[i]];
      copy->sorted[v] = (Labelled){random_mix(sum), v};
    }
    qsort(copy->sorted, vertices, sizeof *copy->sorted, compare_labelled);
    before = copy->classes;
    copy->classes = 0;
    for (uint32_t i = 0; i < vertices; i++) {
      copy->labels[copy->sorted[i].vertex] = copy->sorted[i].label;
      copy->classes += i == 0 || copy->sorted[i].label != copy->sorted[i - 1].label;
    }
    if (!meter_spend(meter, 2 * adjacency_edges(graph) + 80 * (uint64_t)vertices))
      return false;
  } while (copy->classes > before);
  return true;
}

static void single_out(Labelling *from, Labelling *to, uint32_t vertices, Random *random) {
  uint32_t first = 0, size = 2;
  while (from->sorted[first].label != from->sorted[first + 1].label)
    first++;
  while (first + size < vertices && from->sorted[first + size].label == from->sorted[first].label)
    size++;
  from->labels[from->sorted[first].vertex]++;
  to->labels[to->sorted[first + random_below(random, size)].vertex]++;
}

static bool keeps_edges(const Adjacency *graph, const uint32_t *image, Meter *meter) {
  meter_charge(meter, 40 * adjacency_edges(graph));
  for (uint32_t v = 0; v < graph->vertices; v++)
    for (size_t i = graph->start[v]; i < graph->start[v + 1] && graph->neighbours[i] < v; i++)
      if (!adjacency_joins(graph, image[v], image[graph->neighbours[i]]))
        return false;
  return true;
}

bool automorphism_try(const Adjacency *graph, Random *random, Meter *meter, uint32_t *image) {
  size_t vertices = graph->vertices;
  g_autofree uint64_t *labels = g_new0(uint64_t, 2 * vertices);
  g_autofree Labelled *sorted = g_new0(Labelled, 2 * vertices);
  Labelling from = {labels, sorted, 0}, to = {labels + vertices, sorted + vertices, 0};
  for (;;) {
    if (!refine(graph, &from, meter) || !refine(graph, &to, meter) || from.classes != to.classes)
      return false;
    if (from.classes == vertices)
      break;
    single_out(&from, &to, vertices, random);
  }
  for (size_t i = 0; i < vertices; i++)
    image[from.sorted[i].vertex] = to.sorted[i].vertex;
  return keeps_edges(graph, image, meter);
}
