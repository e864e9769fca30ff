#include "graphs/solve/bounds/symmetric_cover.h"

#include "graphs/solve/bounds/automorphisms.h"

enum { TRIES = 48, MOST_SYMMETRIES = 12 };

/* A group that is cut short comes round again with more time, up to a point. */
static const uint64_t first_allowance = WORK_SECOND / 5, last_allowance = WORK_SECOND;

/* The symmetries that two given ones generate. */
typedef struct {
  const uint32_t *generators[2];
  uint32_t orbits; /* Of vertices. */
  uint64_t hash;   /* Of the partition into orbits, which is taken to identify the group. */
  uint64_t allowance;
} Group;

struct SymmetricCover {
  const Adjacency *graph;
  CoverProblem problem;
  Random random;
  GPtrArray *symmetries;
  GArray *groups; /* NULL until the first turn. The one being tried is the last. */

  uint32_t next_set; /* Those before it have been put into orbits. */
  SetList *unions;   /* The vertices of each orbit whose sets do not overlap. */
  GArray *founders;  /* A set of each such orbit. */
  SetList *orbit;    /* Scratch. */
  CoverSearch *search;
  uint64_t work;
};

SymmetricCover *symmetric_cover_new(const Adjacency *graph, const CoverProblem *problem,
                                    uint64_t seed) {
  SymmetricCover *cover = g_new(SymmetricCover, 1);
  *cover = (SymmetricCover){.graph = graph,
                            .problem = *problem,
                            .random = {seed},
                            .symmetries = g_ptr_array_new_with_free_func(g_free),
                            .unions = set_list_new(graph->vertices),
                            .founders = g_array_new(FALSE, FALSE, sizeof(uint32_t)),
                            .orbit = set_list_new(graph->vertices)};
  return cover;
}

void symmetric_cover_free(SymmetricCover *cover) {
  if (!cover)
    return;
  cover_search_free(cover->search);
  g_clear_pointer(&cover->groups, g_array_unref);
  g_ptr_array_unref(cover->symmetries);
  g_array_unref(cover->founders);
  set_list_free(cover->unions);
  set_list_free(cover->orbit);
  g_free(cover);
}

static bool is_useful(const SymmetricCover *cover, const uint32_t *image) {
  const int32_t *weights = cover->problem.weights->of;
  for (uint32_t v = 0; v < cover->graph->vertices; v++)
    if (weights[v] != weights[image[v]])
      return false;
  for (guint i = 0; i < cover->symmetries->len; i++)
    if (memcmp(cover->symmetries->pdata[i], image, cover->graph->vertices * sizeof *image) == 0)
      return false;
  return true;
}

static void find_symmetries(SymmetricCover *cover, Meter *meter) {
  Meter limited = meter_new(20 * WORK_MILLISECOND, meter->stop);
  uint32_t image[SET_MOST_VERTICES];
  for (int try = 0; try < TRIES && cover->symmetries->len < MOST_SYMMETRIES; try++)
    if (meter_left(&limited) > 0 &&
        automorphism_try(cover->graph, &cover->random, &limited, image) && is_useful(cover, image))
      g_ptr_array_add(cover->symmetries, g_memdup2(image, cover->graph->vertices * sizeof *image));
  meter_charge(meter, limited.spent);
}

static void add_group(SymmetricCover *cover, const uint32_t *first, const uint32_t *second) {
  Group group = {.generators = {first, second}, .allowance = first_allowance};
  uint64_t seen[SET_MOST_WORDS] = {0};
  uint32_t stack[2 * SET_MOST_VERTICES + 1];
  for (uint32_t root = 0; root < cover->graph->vertices; root++) {
    group.orbits += !row_has(seen, root);
    stack[0] = root;
    for (uint32_t size = 1; size > 0;) {
      uint32_t v = stack[--size];
      if (row_has(seen, v))
        continue;
      row_add(seen, v);
      group.hash += random_mix((uint64_t)root << 32 | v);
      stack[size++] = first[v];
      stack[size++] = second[v];
    }
  }
  for (guint i = 0; i < cover->groups->len; i++)
    if (g_array_index(cover->groups, Group, i).hash == group.hash)
      return;
  if (group.orbits < cover->graph->vertices)
    g_array_append_val(cover->groups, group);
}

static int compare_groups(const void *first, const void *second) {
  return (int)((const Group *)second)->orbits - (int)((const Group *)first)->orbits;
}

/* The largest groups have the smallest searches, so they are tried first. */
static void find_groups(SymmetricCover *cover, Meter *meter) {
  find_symmetries(cover, meter);
  cover->groups = g_array_new(FALSE, FALSE, sizeof(Group));
  for (guint first = 0; first < cover->symmetries->len; first++)
    for (guint second = 0; second <= first; second++)
      add_group(cover, cover->symmetries->pdata[first], cover->symmetries->pdata[second]);
  g_array_sort(cover->groups, compare_groups);
}

/* Lists the images of a set in cover->orbit, and their vertices in `all`. False if two overlap, or
 * if the set is not the least of them, so that each orbit is accepted once. */
static bool trace_orbit(SymmetricCover *cover, uint32_t set, uint64_t *all) {
  const Group *group = &g_array_index(cover->groups, Group, cover->groups->len - 1);
  SetList *orbit = cover->orbit;
  size_t size = orbit->words * sizeof *all;
  orbit->count = 0;
  memcpy(all, set_list_at(cover->problem.sets, set), size);
  set_list_add_new(orbit, 0, all);
  for (uint32_t step = 0; step < 2 * orbit->count; step++) {
    uint64_t image[SET_MOST_WORDS] = {0};
    SET_FOR_EACH(v, set_list_at(orbit, step / 2), orbit->words) {
      row_add(image, group->generators[step % 2][v]);
    }
    if (!set_list_add_new(orbit, 0, image))
      continue;
    if (set_meets(image, all, orbit->words) || memcmp(image, set_list_at(orbit, 0), size) < 0)
      return false;
    for (uint32_t word = 0; word < orbit->words; word++)
      all[word] |= image[word];
  }
  return true;
}

static void gather_orbits(SymmetricCover *cover, Meter *meter) {
  const SetList *sets = cover->problem.sets;
  while (cover->next_set < sets->count) {
    uint64_t all[SET_MOST_WORDS];
    uint32_t set = cover->next_set++;
    if (trace_orbit(cover, set, all)) {
      memcpy(set_list_push(cover->unions), all, sets->words * sizeof *all);
      g_array_append_val(cover->founders, set);
    }
    if (!meter_spend(meter, 50 * cover->orbit->count))
      return;
  }
  CoverProblem problem = cover->problem;
  problem.sets = cover->unions;
  cover->search = cover_search_new(&problem, NULL);
}

static uint32_t read_colouring(SymmetricCover *cover, uint32_t *colouring) {
  uint32_t taken[SET_MOST_VERTICES], count = cover_search_taken(cover->search, taken);
  g_autoptr(SetList) classes = set_list_new(cover->graph->vertices);
  for (uint32_t i = 0; i < count; i++) {
    uint64_t all[SET_MOST_WORDS];
    trace_orbit(cover, g_array_index(cover->founders, uint32_t, taken[i]), all);
    for (uint32_t image = 0; image < cover->orbit->count; image++)
      set_list_add_new(classes, 0, set_list_at(cover->orbit, image));
  }
  return set_list_colouring(classes, NULL, classes->count, colouring);
}

static void next_group(SymmetricCover *cover) {
  g_clear_pointer(&cover->search, cover_search_free);
  g_array_set_size(cover->groups, cover->groups->len - 1);
  g_array_set_size(cover->founders, 0);
  cover->unions->count = cover->next_set = cover->work = 0;
}

NdResult symmetric_cover_run(SymmetricCover *cover, Meter *meter, uint32_t *colouring,
                             uint32_t *out_colours) {
  if (!cover->groups)
    find_groups(cover, meter);
  if (cover->groups->len == 0)
    return ND_EXHAUSTED;
  if (!cover->search) {
    gather_orbits(cover, meter);
    return ND_STOPPED;
  }
  uint64_t before = meter->spent;
  NdResult result = cover_search_run(cover->search, meter);
  cover->work += meter->spent - before;
  if (result == ND_FOUND) {
    *out_colours = read_colouring(cover, colouring);
    return ND_FOUND;
  }
  Group again = g_array_index(cover->groups, Group, cover->groups->len - 1);
  bool cut_short = result == ND_STOPPED && cover->work > again.allowance;
  again.allowance *= 5;
  if (cut_short && again.allowance <= last_allowance)
    g_array_prepend_val(cover->groups, again);
  if (cut_short || result == ND_EXHAUSTED)
    next_group(cover);
  return ND_STOPPED;
}
