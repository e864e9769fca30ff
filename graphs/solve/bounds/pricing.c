/* A move puts in the vertex that gains most, and throws out its neighbours, which may then not
 * return for a few moves. */
#include "graphs/solve/bounds/pricing.h"

#include "suspendcore/support/random.h"

enum { LANES = 8, MOVES_PER_START = 120, BARRED = 1 << 30 };

typedef int32_t Lanes __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

#if defined(__x86_64__) && !defined(__SANITIZE_THREAD__)
#define WIDE_IF_POSSIBLE __attribute__((target_clones("avx2", "default")))
#else
#define WIDE_IF_POSSIBLE
#endif

typedef struct {
  int64_t weight;
  uint64_t hash;
} Find;

struct Pricing {
  const SetList *neighbours;
  uint32_t padded; /* The number of vertices, rounded up to whole lanes. */
  int32_t *masks;  /* A row for each vertex, with all ones for its neighbours. */
  Random random;

  const int32_t *weights;
  uint64_t set[SET_MOST_WORDS];
  Find current;
  int32_t gain[SET_MOST_VERTICES];         /* What putting each vertex in would add. */
  int32_t barred_until[SET_MOST_VERTICES]; /* The move from which it may be put in. */

  SetList *kept;
  GArray *finds; /* A Find for each set that is kept. */
};

Pricing *pricing_new(const SetList *neighbours, uint64_t seed) {
  Pricing *pricing = g_new0(Pricing, 1);
  pricing->neighbours = neighbours;
  pricing->padded = (neighbours->vertices + LANES - 1) / LANES * LANES;
  pricing->masks = g_new0(int32_t, (size_t)neighbours->vertices * pricing->padded);
  pricing->random.state = seed;
  pricing->kept = set_list_new(neighbours->vertices);
  pricing->finds = g_array_new(FALSE, FALSE, sizeof(Find));
  for (uint32_t v = 0; v < neighbours->vertices; v++)
    SET_FOR_EACH(u, set_list_at(neighbours, v), neighbours->words) {
      pricing->masks[(size_t)v * pricing->padded + u] = -1;
    }
  return pricing;
}

void pricing_free(Pricing *pricing) {
  if (!pricing)
    return;
  set_list_free(pricing->kept);
  g_array_unref(pricing->finds);
  g_free(pricing->masks);
  g_free(pricing);
}

/* Moves a vertex in or out; `change` is what that adds to the set's weight. */
WIDE_IF_POSSIBLE static void flip(Pricing *pricing, uint32_t vertex, int32_t change) {
  const int32_t *mask = pricing->masks + (size_t)vertex * pricing->padded;
  for (uint32_t v = 0, end = pricing->padded; v < end; v += LANES)
    *(Lanes *)(pricing->gain + v) -= *(const Lanes *)(mask + v) & change;
  pricing->set[vertex / 64] ^= UINT64_C(1) << (vertex % 64);
  pricing->current.weight += change;
  pricing->current.hash ^= random_mix(vertex + 1);
}

/* NO_VERTEX if every vertex is barred. */
WIDE_IF_POSSIBLE static uint32_t best_move(const Pricing *pricing, int32_t move) {
  Lanes best = (Lanes){0} - BARRED, where = {0};
  for (int32_t v = 0, end = pricing->padded; v < end; v += LANES) {
    Lanes gain = *(const Lanes *)(pricing->gain + v);
    Lanes better = (gain > best) & (*(const Lanes *)(pricing->barred_until + v) <= move);
    best = (gain & better) | (best & ~better);
    where = (v & better) | (where & ~better);
  }
  uint32_t lane = move % LANES;
  for (uint32_t other = 0; other < LANES; other++)
    lane = best[other] > best[lane] ? other : lane;
  return best[lane] == -BARRED ? NO_VERTEX : where[lane] + lane;
}

static void put_in(Pricing *pricing, uint32_t vertex, int32_t move) {
  const SetList *neighbours = pricing->neighbours;
  SET_FOR_COMMON(v, pricing->set, set_list_at(neighbours, vertex), neighbours->words) {
    flip(pricing, v, -pricing->weights[v]);
    pricing->barred_until[v] = move + 4 + random_below(&pricing->random, 8);
  }
  flip(pricing, vertex, pricing->weights[vertex]);
  pricing->barred_until[vertex] = BARRED;
}

static void start_again(Pricing *pricing, int32_t move) {
  uint32_t vertices = pricing->neighbours->vertices;
  memset(pricing->set, 0, sizeof pricing->set);
  pricing->current = (Find){0};
  memcpy(pricing->gain, pricing->weights, vertices * sizeof *pricing->gain);
  for (uint32_t v = 0; v < pricing->padded; v++)
    pricing->barred_until[v] = v < vertices && pricing->weights[v] > 0 ? 0 : BARRED;
  put_in(pricing, random_below(&pricing->random, vertices), move);
}

/* Keeps the current set if it is new, in place of the lightest if there are `most` already.
 * Returns the weight that the next one has to pass. */
static int64_t keep(Pricing *pricing, int64_t least, uint32_t most) {
  GArray *finds = pricing->finds;
  uint32_t place = 0;
  for (uint32_t i = 0; i < finds->len; i++) {
    if (g_array_index(finds, Find, i).hash == pricing->current.hash)
      return least;
    if (g_array_index(finds, Find, i).weight < g_array_index(finds, Find, place).weight)
      place = i;
  }
  if (finds->len < most) {
    place = finds->len;
    g_array_set_size(finds, place + 1);
    set_list_push(pricing->kept);
  } else {
    least = g_array_index(finds, Find, place).weight;
    if (pricing->current.weight <= least)
      return least;
  }
  g_array_index(finds, Find, place) = pricing->current;
  memcpy(set_list_at(pricing->kept, place), pricing->set, pricing->kept->words * sizeof(uint64_t));
  return least;
}

int64_t pricing_run(Pricing *pricing, const int32_t *weights, uint32_t moves, int64_t least,
                    uint32_t most, SetList *out, Meter *meter) {
  int64_t heaviest = 0;
  pricing->weights = weights;
  pricing->kept->count = 0;
  g_array_set_size(pricing->finds, 0);
  for (uint32_t move = 0; move < moves && meter_charge(meter, 50 + pricing->padded / 3); move++) {
    if (move % MOVES_PER_START == 0)
      start_again(pricing, move);
    uint32_t vertex = best_move(pricing, move);
    bool at_peak = vertex == NO_VERTEX || pricing->gain[vertex] <= 0;
    if (at_peak && pricing->current.weight > least)
      least = keep(pricing, least, most);
    if (vertex == NO_VERTEX)
      start_again(pricing, move);
    else
      put_in(pricing, vertex, move);
    heaviest = MAX(heaviest, pricing->current.weight);
  }
  for (uint32_t i = 0; i < pricing->kept->count; i++) {
    uint64_t *set = set_list_at(pricing->kept, i);
    set_make_maximal(set, pricing->neighbours, random_below(&pricing->random, out->vertices));
    set_list_add_new(out, 0, set);
  }
  meter_charge(meter, (uint64_t)pricing->kept->count * out->count);
  return heaviest;
}
