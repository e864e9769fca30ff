/* Moalic and Gondran's HEAD. Two parents are replaced by their two children, each improved by tabu
 * search. Every few generations, the best of the cycle before last comes back as a parent. */
#include "graphs/solve/local/tabu.h"

#include <string.h>

#define GENERATIONS_IN_A_CYCLE 10
#define MOVES_PER_VERTEX 16

enum { PARENT, CHILD = 2, ELITE = 4, OLD_ELITE, INDIVIDUALS };

typedef struct {
  Attempt *attempt;
  uint32_t vertices;
  Tabu tabu;
  uint32_t *individual[INDIVIDUALS];
  int64_t elite_clashes;
  uint64_t generation, moves;
  unsigned child; /* Which of the two is being improved. */
} Memetic;

/* The vertices of a colouring, class by class. */
typedef struct {
  uint32_t *start, *members;
  uint32_t *left; /* How many of each class the child has yet to colour. */
} Classes;

static Classes classes_of(const Memetic *memetic, const uint32_t *colouring) {
  uint32_t colours = memetic->attempt->colours;
  uint32_t *start = g_new0(uint32_t, 2 * (size_t)colours + 1 + memetic->vertices);
  Classes classes = {start, start + 2 * colours + 1, start + colours + 1};
  for (uint32_t v = 0; v < memetic->vertices; v++)
    start[colouring[v] + 1]++;
  for (uint32_t colour = 0; colour < colours; colour++)
    start[colour + 1] += start[colour];
  for (uint32_t v = 0; v < memetic->vertices; v++)
    classes.members[start[colouring[v]] + classes.left[colouring[v]]++] = v;
  return classes;
}

static uint32_t largest_class(Memetic *memetic, const Classes *classes, const bool *taken) {
  uint32_t largest = NO_COLOUR, ties = 0;
  for (uint32_t colour = 0; colour < memetic->attempt->colours; colour++) {
    if (taken[colour] || (ties > 0 && classes->left[colour] < classes->left[largest]))
      continue;
    ties = ties > 0 && classes->left[colour] == classes->left[largest] ? ties + 1 : 1;
    if (random_below(&memetic->attempt->random, ties) == 0)
      largest = colour;
  }
  return largest;
}

static void make_blank(const Memetic *memetic, uint32_t *colouring) {
  memset(colouring, 0xff, memetic->vertices * sizeof *colouring);
}

/* Galinier and Hao's crossover: the parents in turn give the largest class that they have left.
 * With lists, a class has to keep its colour. */
static void cross(Memetic *memetic, unsigned first, uint32_t *child) {
  uint32_t *const *parent = memetic->individual + PARENT, colours = memetic->attempt->colours;
  Classes classes[2] = {classes_of(memetic, parent[0]), classes_of(memetic, parent[1])};
  g_autofree bool *taken = g_new0(bool, colours);
  make_blank(memetic, child);
  for (uint32_t step = 0; step < colours; step++) {
    const Classes *giver = &classes[(first + step) % 2];
    uint32_t given = largest_class(memetic, giver, taken);
    taken[given] = memetic->attempt->domains != NULL;
    for (uint32_t i = giver->start[given]; i < giver->start[given + 1]; i++) {
      uint32_t v = giver->members[i];
      if (child[v] != NO_COLOUR)
        continue;
      child[v] = taken[given] ? given : step;
      classes[0].left[parent[0][v]]--;
      classes[1].left[parent[1][v]]--;
    }
  }
  g_free(classes[0].start);
  g_free(classes[1].start);
}

/* Whether nearly every class of one colouring lies within a class of the other. */
static bool are_alike(const Memetic *memetic, const uint32_t *one, const uint32_t *other) {
  Classes classes = classes_of(memetic, one);
  g_autofree uint32_t *shared = g_new0(uint32_t, memetic->attempt->colours);
  uint32_t agreeing = 0;
  for (uint32_t colour = 0; colour < memetic->attempt->colours; colour++) {
    uint32_t most = 0;
    for (uint32_t i = classes.start[colour]; i < classes.start[colour + 1]; i++) {
      uint32_t count = ++shared[other[classes.members[i]]];
      most = MAX(most, count);
    }
    for (uint32_t i = classes.start[colour]; i < classes.start[colour + 1]; i++)
      shared[other[classes.members[i]]] = 0;
    agreeing += most;
  }
  g_free(classes.start);
  return memetic->vertices - agreeing <= memetic->vertices / 100;
}

static void exchange(Memetic *memetic, unsigned one, unsigned other) {
  uint32_t *held = memetic->individual[one];
  memetic->individual[one] = memetic->individual[other];
  memetic->individual[other] = held;
}

static void begin_afresh(Memetic *memetic) {
  make_blank(memetic, memetic->individual[CHILD]);
  make_blank(memetic, memetic->individual[CHILD + 1]);
  for (uint32_t v = 0; v < memetic->vertices; v++) {
    uint32_t colour = random_below(&memetic->attempt->random, memetic->attempt->colours);
    while (!attempt_allows(memetic->attempt, v, colour))
      colour = (colour + 1) % memetic->attempt->colours;
    memetic->individual[OLD_ELITE][v] = colour;
  }
  memetic->generation = 0;
  memetic->elite_clashes = INT64_MAX;
}

static void next_generation(Memetic *memetic) {
  uint32_t **individual = memetic->individual;
  exchange(memetic, PARENT, CHILD);
  exchange(memetic, PARENT + 1, CHILD + 1);
  if (++memetic->generation % GENERATIONS_IN_A_CYCLE == 0) {
    unsigned replaced = are_alike(memetic, individual[OLD_ELITE], individual[PARENT + 1]);
    exchange(memetic, PARENT + replaced, OLD_ELITE);
    exchange(memetic, OLD_ELITE, ELITE);
    memetic->elite_clashes = INT64_MAX;
  }
  if (are_alike(memetic, individual[PARENT], individual[PARENT + 1])) {
    /* Longer searches keep the parents apart for longer. */
    memetic->moves += memetic->moves / 2;
    begin_afresh(memetic);
    return;
  }
  cross(memetic, 0, individual[CHILD]);
  cross(memetic, 1, individual[CHILD + 1]);
}

static void *open_search(Attempt *attempt, const uint32_t *start, Meter *meter) {
  Memetic *memetic = g_new0(Memetic, 1);
  memetic->attempt = attempt;
  memetic->vertices = attempt->instance->graph->vertices;
  memetic->moves = (uint64_t)MOVES_PER_VERTEX * memetic->vertices;
  for (unsigned i = 0; i < INDIVIDUALS; i++)
    memetic->individual[i] = g_new0(uint32_t, memetic->vertices);
  begin_afresh(memetic);
  tabu_init(&memetic->tabu, attempt);
  tabu_load(&memetic->tabu, start, meter);
  return memetic;
}

static const uint32_t *run(void *data, Meter *meter) {
  Memetic *memetic = data;
  Tabu *tabu = &memetic->tabu;
  size_t size = memetic->vertices * sizeof *tabu->best;
  while (tabu_run(tabu, memetic->moves, meter)) {
    if (tabu->clashes == 0)
      return tabu->best;
    memcpy(memetic->individual[CHILD + memetic->child], tabu->best, size);
    if (tabu->fewest < memetic->elite_clashes) {
      memetic->elite_clashes = tabu->fewest;
      memcpy(memetic->individual[ELITE], tabu->best, size);
    }
    memetic->child ^= 1;
    if (memetic->child == 0)
      next_generation(memetic);
    meter->spent += 2 * (uint64_t)memetic->attempt->colours * memetic->attempt->colours + 5 * size;
    tabu_load(tabu, memetic->individual[CHILD + memetic->child], meter);
  }
  return NULL;
}

static void close_search(void *data) {
  Memetic *memetic = data;
  tabu_clear(&memetic->tabu);
  for (unsigned i = 0; i < INDIVIDUALS; i++)
    g_free(memetic->individual[i]);
  g_free(memetic);
}

const Method memetic_method = {open_search, run, close_search, .has_table = true};
