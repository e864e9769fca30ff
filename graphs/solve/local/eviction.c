/* A vertex with no colour takes the one where the neighbours in its way weigh least, and they join
 * the queue. Each time round a vertex grows heavier, so the awkward ones come to stay put.
 * There is no table: memory is linear, and a move costs one pass over the neighbours. */
#include "graphs/solve/local/method.h"

#include <string.h>

typedef struct {
  Attempt *attempt;
  const Adjacency *graph;
  uint32_t *colour; /* attempt->colours for none, so that it can index `cost`. */
  uint64_t *weight;
  uint64_t *cost; /* For each colour. All zeros between moves. */
  uint32_t *queue, head, waiting;
  /* For equitable colouring: `large_left` more classes may grow to `small` + 1 vertices. */
  uint32_t small, large_left;
  uint32_t *size, *members, *place;
} Eviction;

static uint32_t *class_of(const Eviction *search, uint32_t colour) {
  return search->members + (size_t)colour * (search->small + 1);
}

static bool is_full(const Eviction *search, uint32_t colour) {
  return search->size && search->size[colour] >= search->small + (search->large_left > 0);
}

static void put_in(Eviction *search, uint32_t vertex, uint32_t colour) {
  search->colour[vertex] = colour;
  if (!search->size)
    return;
  class_of(search, colour)[search->place[vertex] = search->size[colour]++] = vertex;
  search->large_left -= search->size[colour] > search->small;
}

static void enqueue(Eviction *search, uint32_t vertex) {
  size_t tail = (size_t)search->head + search->waiting++, vertices = search->graph->vertices;
  search->colour[vertex] = search->attempt->colours;
  search->queue[tail < vertices ? tail : tail - vertices] = vertex;
}

static void push_out(Eviction *search, uint32_t vertex) {
  uint32_t colour = search->colour[vertex];
  if (search->size) {
    search->large_left += search->size[colour] > search->small;
    uint32_t last = class_of(search, colour)[--search->size[colour]];
    class_of(search, colour)[search->place[last] = search->place[vertex]] = last;
  }
  enqueue(search, vertex);
}

/* Sets *out_victim to the member that must leave a full class in which nothing is in the way. */
static uint32_t cheapest_colour(Eviction *search, uint32_t vertex, uint32_t *out_victim,
                                Meter *meter) {
  Attempt *attempt = search->attempt;
  uint32_t colour = random_below(&attempt->random, attempt->colours), best = NO_COLOUR, step = 0;
  uint64_t least = UINT64_MAX;
  for (; step < attempt->colours && least > 0; step++) {
    colour = colour + 1 < attempt->colours ? colour + 1 : 0;
    uint64_t cost = 2 * search->cost[colour];
    uint32_t victim = NO_VERTEX;
    if (cost == 0 && is_full(search, colour)) {
      victim = class_of(search, colour)[random_below(&attempt->random, search->size[colour])];
      cost = search->weight[victim]; /* Cheaper than a neighbour, since it can always come back. */
    }
    if (cost < least && attempt_allows(attempt, vertex, colour)) {
      least = cost;
      best = colour;
      *out_victim = victim;
    }
  }
  meter->spent += step;
  return best;
}

static void move(Eviction *search, Meter *meter) {
  uint32_t vertex = search->queue[search->head], victim = NO_VERTEX;
  search->head = search->head + 1 < search->graph->vertices ? search->head + 1 : 0;
  search->waiting--;
  uint32_t degree = adjacency_degree(search->graph, vertex), colours = search->attempt->colours;
  const uint32_t *neighbours = adjacency_of(search->graph, vertex), *colour = search->colour;
  const uint64_t *weight = search->weight;
  uint64_t *cost = search->cost;
  for (uint32_t i = 0; i < degree; i++)
    cost[colour[neighbours[i]]] += weight[neighbours[i]];
  uint32_t chosen = cheapest_colour(search, vertex, &victim, meter);
  uint64_t in_the_way = cost[chosen];

  if (colours < 8 * degree)
    memset(cost, 0, colours * sizeof *cost);
  for (uint32_t i = 0; colours >= 8 * degree && i < degree; i++)
    cost[colour[neighbours[i]]] = 0;
  for (const uint32_t *next = neighbours; in_the_way > 0; next++)
    if (colour[*next] == chosen) {
      in_the_way -= weight[*next];
      push_out(search, *next);
    }
  if (victim != NO_VERTEX)
    push_out(search, victim);
  put_in(search, vertex, chosen);
  search->weight[vertex]++;
  meter->spent += 40 + degree * 5 / 4;
}

static void *open_search(Attempt *attempt, const uint32_t *start, Meter *meter) {
  Eviction *search = g_new0(Eviction, 1);
  uint32_t vertices = attempt->instance->graph->vertices, colours = attempt->colours;
  search->attempt = attempt;
  search->graph = attempt->instance->graph;
  search->colour = g_new(uint32_t, vertices);
  search->queue = g_new(uint32_t, vertices);
  search->weight = g_new(uint64_t, vertices);
  search->cost = g_new0(uint64_t, (size_t)colours + 1);
  if (attempt->instance->equitable) {
    search->small = vertices / colours;
    search->large_left = vertices % colours;
    search->size = g_new0(uint32_t, colours);
    search->members = g_new0(uint32_t, (size_t)vertices + colours);
    search->place = g_new0(uint32_t, vertices);
  }
  for (uint32_t v = 0; v < vertices; v++) {
    search->weight[v] = 1;
    if (start[v] == NO_COLOUR || is_full(search, start[v]))
      enqueue(search, v);
    else
      put_in(search, v, start[v]);
  }
  meter->spent += 5 * (uint64_t)vertices;
  return search;
}

static const uint32_t *run(void *data, Meter *meter) {
  Eviction *search = data;
  while (search->waiting > 0 && meter_spend(meter, 0))
    move(search, meter);
  return search->waiting == 0 ? search->colour : NULL;
}

static void close_search(void *data) {
  Eviction *search = data;
  g_free(search->colour);
  g_free(search->queue);
  g_free(search->weight);
  g_free(search->cost);
  g_free(search->size);
  g_free(search->members);
  g_free(search->place);
  g_free(search);
}

const Method eviction_method = {open_search, run, close_search, .has_table = false};
