/* A small graph is one window. A large one has a window for each vertex: its neighbours later in
 * the core order, of which there are few in a sparse graph. */
#include "graphs/solve/clique/hunt.h"

#include "graphs/solve/clique/clique.h"
#include "graphs/solve/clique/roots.h"
#include "graphs/solve/clique/window.h"
#include "graphs/solve/reduce/vertices.h"

#define MOST_VERTICES_IN_ONE_WINDOW 3000
#define MOST_VERTICES_IN_ANY_WINDOW 16384
#define NODES_BETWEEN_LOOKS 16

struct CliqueHunt {
  const Adjacency *graph;
  uint64_t seed;
  Cores *cores;
  GArray *best;
  uint64_t best_degrees;
  Roots roots;
  uint32_t root;    /* Joined to the whole window, or NO_VERTEX. */
  GArray *members;  /* Of the window, deepest in the core order first. */
  uint32_t *row_of; /* For a member, its row + 1; for the rest, 0. */
  Window window;
  NdProcedure procedure;
  NdSearch *search;
  CliqueWalk *walk;
  uint64_t searched, walked; /* Work in this window. */
};

CliqueHunt *clique_hunt_new(const Adjacency *graph, uint64_t seed) {
  CliqueHunt *hunt = g_new0(CliqueHunt, 1);
  hunt->graph = graph;
  hunt->seed = seed;
  hunt->roots.end = graph->vertices;
  hunt->best = vertices_new(NULL, 0);
  hunt->members = vertices_new(NULL, 0);
  hunt->row_of = g_new0(uint32_t, graph->vertices + 1);
  return hunt;
}

static void close_window(CliqueHunt *hunt) {
  g_clear_pointer(&hunt->search, nd_search_free);
  g_clear_pointer(&hunt->walk, clique_walk_free);
  g_clear_pointer(&hunt->window.matrix, g_free);
}

void clique_hunt_free(CliqueHunt *hunt) {
  close_window(hunt);
  cores_free(hunt->cores);
  g_array_unref(hunt->best);
  g_array_unref(hunt->members);
  g_free(hunt->row_of);
  g_free(hunt);
}

GArray *clique_hunt_best(const CliqueHunt *hunt) {
  return hunt->best;
}

static void consider(CliqueHunt *hunt, GArray *clique) {
  uint64_t degrees = 0;
  for (uint32_t i = 0; i < clique->len; i++)
    degrees += adjacency_degree(hunt->graph, vertices_of(clique)[i]);
  if (clique->len > hunt->best->len ||
      (clique->len == hunt->best->len && degrees > hunt->best_degrees)) {
    g_array_unref(hunt->best);
    hunt->best = vertices_sort(g_array_ref(clique));
    hunt->best_degrees = degrees;
  }
  g_array_unref(clique);
}

static void consider_row(CliqueHunt *hunt, const uint64_t *row, Meter *meter) {
  GArray *clique = vertices_new(&hunt->root, hunt->root != NO_VERTEX);
  ROW_FOR_EACH(i, row, hunt->window.matrix->words)
  vertices_add(clique, vertices_of(hunt->members)[i]);
  meter->spent += 150 + 12 * clique->len;
  consider(hunt, clique);
}

/* Lists the next window's members by their positions in the core order. */
static void choose_members(CliqueHunt *hunt) {
  const Adjacency *graph = hunt->graph;
  const Cores *cores = hunt->cores;
  g_array_set_size(hunt->members, 0);
  if (graph->vertices <= MOST_VERTICES_IN_ONE_WINDOW ||
      graph->vertices <= MIN(8 * cores->degeneracy, MOST_VERTICES_IN_ANY_WINDOW)) {
    hunt->root = NO_VERTEX;
    while (hunt->roots.end > hunt->roots.first)
      vertices_add(hunt->members, cores->order[--hunt->roots.end]);
    return;
  }
  uint32_t at = roots_take(&hunt->roots), root = hunt->root = cores->order[at];
  for (size_t arc = graph->start[root]; arc < graph->start[root + 1]; arc++)
    if (cores->position[graph->neighbours[arc]] > at)
      vertices_add(hunt->members, graph->vertices - 1 - cores->position[graph->neighbours[arc]]);
  uint32_t *member = vertices_of(vertices_sort(hunt->members));
  for (uint32_t i = 0; i < hunt->members->len; i++)
    member[i] = cores->order[graph->vertices - 1 - member[i]];
}

static void fill_row(CliqueHunt *hunt, uint32_t row, Meter *meter) {
  const Adjacency *graph = hunt->graph;
  const uint32_t *member = vertices_of(hunt->members);
  uint32_t count = hunt->members->len, v = member[row], degree = adjacency_degree(graph, v);
  uint64_t *bits = matrix_row(hunt->window.matrix, row);
  bool hub = degree / 16 > count;
  for (uint32_t i = 0; hub && i < count; i++)
    if (adjacency_joins(graph, v, member[i]))
      row_add(bits, i);
  for (size_t arc = graph->start[v]; !hub && arc < graph->start[v + 1]; arc++)
    if (hunt->row_of[graph->neighbours[arc]])
      row_add(bits, hunt->row_of[graph->neighbours[arc]] - 1);
  meter_charge(meter, 20 + 2 * (uint64_t)MIN(degree, 16 * count));
}

static void open_window(CliqueHunt *hunt, Meter *meter) {
  choose_members(hunt);
  const uint32_t *member = vertices_of(hunt->members);
  uint32_t count = hunt->members->len;
  meter->spent += 100 + 40 * (uint64_t)count;
  if (count + (hunt->root != NO_VERTEX) <= hunt->best->len)
    return;
  hunt->window.matrix = matrix_new(count, count);
  for (uint32_t i = 0; i < count; i++)
    hunt->row_of[member[i]] = i + 1;
  for (uint32_t i = 0; i < count && !meter->interrupted; i++)
    fill_row(hunt, i, meter);
  for (uint32_t i = 0; i < count; i++)
    hunt->row_of[member[i]] = 0;
  hunt->procedure = window_exact_search(&hunt->window);
  hunt->search = nd_search_new(&hunt->procedure, &hunt->window, NULL);
  hunt->searched = hunt->walked = 0;
  meter->spent += WORK_MICROSECOND;
}

static void search_on(CliqueHunt *hunt, Meter *meter) {
  NdResult result =
      nd_search_next(hunt->search, &(NdLimits){.max_nodes = NODES_BETWEEN_LOOKS}, NULL);
  meter->spent += hunt->window.work;
  hunt->searched += hunt->window.work;
  hunt->window.work = 0;
  if (result == ND_FOUND)
    consider_row(hunt, nd_search_frame(hunt->search), meter);
  else if (result == ND_EXHAUSTED)
    close_window(hunt);
}

static void walk_on(CliqueHunt *hunt, Meter *meter) {
  if (!hunt->walk)
    hunt->walk = clique_walk_new(&hunt->window, hunt->seed);
  Meter stint = meter_new(20 * WORK_MICROSECOND, NULL);
  for (const uint64_t *row; (row = clique_walk_next(hunt->walk, &stint));)
    consider_row(hunt, row, &stint);
  meter->spent += stint.spent;
  hunt->walked += stint.spent;
}

bool clique_hunt_work(CliqueHunt *hunt, uint32_t enough, Meter *meter) {
  if (!hunt->cores) {
    if (!(hunt->cores = cores_new(hunt->graph, meter)))
      return false;
    consider(hunt, clique_greedy(hunt->graph, hunt->cores, enough));
  }
  while (hunt->best->len < MIN(enough, hunt->cores->degeneracy + 1)) {
    if (!hunt->search && !roots_remain(&hunt->roots, hunt->cores, hunt->best->len))
      break;
    if (!meter_spend(meter, 20))
      return false;
    hunt->window.to_beat = hunt->best->len - (hunt->root != NO_VERTEX);
    if (!hunt->search)
      open_window(hunt, meter);
    else if (hunt->searched < hunt->walked + 20 * WORK_MICROSECOND)
      search_on(hunt, meter);
    else
      walk_on(hunt, meter);
  }
  return true;
}

typedef struct {
  Bounds *bounds;
  CliqueHunt *hunt;
  uint64_t spent, spent_at_last_gain;
} CliquePart;

static void *open_part(const Kernel *kernel) {
  CliquePart *part = g_new0(CliquePart, 1);
  part->bounds = kernel->bounds;
  part->hunt = clique_hunt_new(kernel->instance->graph, kernel->seed);
  return part;
}

static Outlook work(void *data, Meter *meter) {
  CliquePart *part = data;
  uint32_t before = part->hunt->best->len;
  bool over = clique_hunt_work(part->hunt, bounds_upper(part->bounds), meter);
  const GArray *best = part->hunt->best;
  bounds_offer_clique(part->bounds, vertices_of(best), best->len);
  part->spent += meter->spent;
  if (best->len > before)
    part->spent_at_last_gain = part->spent;
  /* A clique that is far short of the colouring will not close the gap. */
  bool promising = best->len >= bounds_upper(part->bounds) * 3 / 4;
  uint64_t patience = 3 * WORK_MILLISECOND + (promising ? 4 * part->spent_at_last_gain : 0);
  return over ? OUTLOOK_DONE : outlook_after(part->spent, patience);
}

static void close_part(void *data) {
  CliquePart *part = data;
  clique_hunt_free(part->hunt);
  g_free(part);
}

const PartKind clique_part = {
    .name = "clique", .open = open_part, .work = work, .close = close_part};
