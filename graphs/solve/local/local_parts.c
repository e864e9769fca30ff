/* Chooses how many colours a search is to try for, starts it, and says how it is doing. */
#include "graphs/solve/local/local_parts.h"

#include "graphs/solve/local/clash_table.h"
#include "graphs/solve/local/greedy.h"
#include "graphs/solve/reduce/domains.h"

#include <math.h>
#include <string.h>

#define MOST_TABLE_CELLS (UINT64_C(1) << 25)
#define MOST_DOMAIN_BITS (UINT64_C(1) << 30)

typedef struct {
  const Kernel *kernel;
  const Method *method;
  Attempt attempt;
  void *search;
  int64_t reserved;
  uint64_t spent, spent_at_start, spent_at_success;
  uint64_t restart_after; /* An attempt is given up after this much work. */
  uint32_t reached;       /* The colours of its last success. */
  uint32_t missed;        /* The most colours for which an attempt was given up. */
} Local;

static void end_attempt(Local *local) {
  g_clear_pointer(&local->search, local->method->close);
  g_clear_pointer(&local->attempt.domains, g_free);
  kernel_release(local->kernel, local->reserved);
  local->reserved = 0;
}

/* Uncolours the smallest classes that no list names, until `wanted` are left. */
static void drop_classes(const Instance *instance, uint32_t *colouring, uint32_t colours,
                         uint32_t wanted) {
  uint32_t vertices = instance->graph->vertices, named = instance->lists ? instance->colours : 0;
  g_autofree uint32_t *size = g_new0(uint32_t, colours);
  for (uint32_t v = 0; v < vertices; v++)
    size[colouring[v]]++;
  uint32_t smallest = colours - 1;
  for (uint32_t colour = named; colour < colours; colour++)
    smallest = size[colour] < size[smallest] ? colour : smallest;
  for (uint32_t v = 0; v < vertices; v++) {
    uint32_t colour = colouring[v] == colours - 1 ? smallest : colouring[v];
    colouring[v] = colouring[v] == smallest || colour >= wanted ? NO_COLOUR : colour;
  }
}

static uint32_t *starting_point(Local *local, Meter *meter) {
  const Instance *instance = local->kernel->instance;
  uint32_t vertices = instance->graph->vertices, *start = g_new(uint32_t, vertices), span = 0;
  /* Evening out a good colouring is often easier than squeezing an even one. */
  bool uneven = instance->equitable && random_below(&local->attempt.random, 3) > 0;
  if (!(uneven && greedy_dsatur(instance, meter, start)) &&
      !bounds_copy_colouring(local->kernel->bounds, start))
    return memset(start, 0xff, vertices * sizeof *start);
  for (uint32_t v = 0; v < vertices; v++)
    span = MAX(span, start[v] + 1);
  if (span > local->attempt.colours)
    drop_classes(instance, start, span, local->attempt.colours);
  for (uint32_t v = 0; v < vertices; v++)
    if (start[v] != NO_COLOUR && !attempt_allows(&local->attempt, v, start[v]))
      start[v] = NO_COLOUR;
  return start;
}

static bool has_empty_row(Matrix *domains) {
  for (uint32_t v = 0; v < domains->rows; v++)
    if (row_next(matrix_row(domains, v), domains->words, 0) == NO_COLOUR)
      return true;
  return false;
}

static bool begin_attempt(Local *local, uint32_t colours, Meter *meter) {
  const Instance *instance = local->kernel->instance;
  uint64_t cells = instance->graph->vertices * table_stride(colours);
  bool has_table = local->method->has_table;
  int64_t bytes =
      (int64_t)(has_table * cells * 2 * sizeof(int16_t) + !!instance->lists * cells / 8);
  if ((has_table && cells > MOST_TABLE_CELLS) || (instance->lists && cells > MOST_DOMAIN_BITS) ||
      !kernel_reserve(local->kernel, bytes))
    return false;
  local->reserved = bytes;
  local->attempt.colours = colours;
  if (instance->lists && (!(local->attempt.domains = domains_new(instance, colours, NULL, meter)) ||
                          has_empty_row(local->attempt.domains))) {
    end_attempt(local);
    return false;
  }
  g_autofree uint32_t *start = starting_point(local, meter);
  local->search = local->method->open(&local->attempt, start, meter);
  local->spent_at_start = local->spent + meter->spent;
  return true;
}

/* The fewest colours worth trying. Which of the named colours to leave out is for exact search. */
static uint32_t lowest_aim(const Kernel *kernel) {
  return MAX(bounds_lower(kernel->bounds), kernel->instance->lists ? kernel->instance->colours : 1);
}

static uint32_t choose_aim(Local *local, uint32_t lowest, uint32_t highest) {
  Random *random = &local->attempt.random;
  uint32_t gap = highest - lowest;
  if (!local->kernel->instance->equitable)
    return highest;
  /* The first colouring has a colour for each vertex, so bisect until it is near a failure. */
  if (highest > local->missed + local->missed / 4 + 2)
    return MAX(lowest, (uint32_t)sqrt((double)local->missed * highest));
  /* Equal classes may be possible for one number and not for the next, so try all over the range,
   * and mostly near its ends. */
  uint32_t offset = random_below(random, 1 + (gap >> random_below(random, g_bit_storage(gap) + 1)));
  return random_below(random, 2) ? lowest + offset : highest - offset;
}

static bool is_worth_going_on(const Local *local, uint32_t lowest, uint32_t highest, Meter *meter) {
  uint32_t colours = local->attempt.colours;
  return colours >= lowest && colours <= highest &&
         local->spent + meter->spent - local->spent_at_start < local->restart_after;
}

/* False if there is nothing to try for now. */
static bool advance(Local *local, Meter *meter) {
  const Kernel *kernel = local->kernel;
  uint32_t lowest = lowest_aim(kernel), highest = bounds_upper(kernel->bounds) - 1;
  if (local->search && !is_worth_going_on(local, lowest, highest, meter)) {
    if (local->attempt.colours <= highest && local->restart_after < UINT64_MAX / 2) {
      local->restart_after += local->restart_after / 4;
      local->missed = MAX(local->missed, local->attempt.colours);
    }
    end_attempt(local);
  }
  if (lowest > highest)
    return false;
  if (!local->search && !begin_attempt(local, choose_aim(local, lowest, highest), meter))
    return false;
  const uint32_t *found = local->method->run(local->search, meter);
  if (found) {
    size_t size = kernel->instance->graph->vertices * sizeof *found;
    g_autofree uint32_t *colouring = g_memdup2(found, size);
    local->reached = palette_tidy(kernel->instance, colouring);
    bounds_offer_colouring(kernel->bounds, colouring, local->reached);
    meter->spent += 2 * size;
    local->spent_at_success = local->spent + meter->spent;
    end_attempt(local);
  }
  return true;
}

/* About enough to move every vertex some dozens of times. */
static uint64_t basic_patience(const Adjacency *graph) {
  return 4000 * (uint64_t)graph->vertices + 60 * (uint64_t)adjacency_edges(graph);
}

static Outlook outlook_of(const Local *local) {
  const Kernel *kernel = local->kernel;
  uint64_t in_vain = local->spent - local->spent_at_success;
  uint64_t patience = basic_patience(kernel->instance->graph);
  /* The search that found the best colouring is the likeliest to suit the graph. */
  bool leads = local->reached == bounds_upper(kernel->bounds);
  patience += leads ? local->spent_at_success : 0;
  bool lasts = local->method->has_table || kernel->instance->equitable;
  Outlook least = OUTLOOK_BLEAK + leads + (lasts && in_vain < 200 * patience);
  return MAX(outlook_after(in_vain, patience), least);
}

static Outlook work(void *data, Meter *meter) {
  Local *local = data;
  bool busy = true;
  while (busy && meter_spend(meter, 0))
    busy = advance(local, meter);
  local->spent += meter->spent;
  return busy ? outlook_of(local) : OUTLOOK_BLEAK;
}

static void *open_local(const Kernel *kernel, const Method *method) {
  const Instance *instance = kernel->instance;
  if (method->has_table && instance->equitable)
    return NULL;
  for (uint32_t v = 0; method->has_table && v < instance->graph->vertices; v++)
    if (adjacency_degree(instance->graph, v) > TABLE_MOST_DEGREE)
      return NULL;
  Local *local = g_new0(Local, 1);
  local->kernel = kernel;
  local->method = method;
  local->attempt = (Attempt){.instance = instance, .random = {random_mix(kernel->seed)}};
  local->restart_after = instance->equitable ? basic_patience(instance->graph) / 2 : UINT64_MAX;
  return local;
}

static void close_local(void *data) {
  end_attempt(data);
  g_free(data);
}

static void *open_memetic(const Kernel *kernel) {
  return open_local(kernel, &memetic_method);
}

static void *open_weighting(const Kernel *kernel) {
  return open_local(kernel, &weighting_method);
}

static void *open_eviction(const Kernel *kernel) {
  return open_local(kernel, &eviction_method);
}

const PartKind memetic_part = {
    .name = "memetic", .open = open_memetic, .work = work, .close = close_local};
const PartKind weighting_part = {
    .name = "weighting", .open = open_weighting, .work = work, .close = close_local};
const PartKind eviction_part = {
    .name = "eviction", .open = open_eviction, .work = work, .close = close_local};
