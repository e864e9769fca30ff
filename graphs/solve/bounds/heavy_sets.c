/* An independent set has at most one vertex of a clique. So if some candidates can be split into
 * cliques whose heaviest members add up to too little, a heavy set needs one of the others, and the
 * oracle chooses which. Vertices are renumbered heaviest first, so a clique's first member is its
 * heaviest. The search is depth first, so each depth needs only one Level. */
#include "graphs/solve/bounds/heavy_sets.h"

#include "graphs/solve/reduce/vertices.h"
#include "suspendcore/support/random.h"

typedef struct {
  uint64_t open[SET_MOST_WORDS];       /* Joined to nothing in the set, and not in it. */
  uint64_t candidates[SET_MOST_WORDS]; /* Those of them that no earlier branch has tried. */
  uint32_t chosen, first, branches;
  uint16_t branch[SET_MOST_VERTICES]; /* `branches` of them from `first` on, tried backwards. */
} Level;

typedef struct {
  uint32_t depth;
  int64_t weight;
} Frame;

struct HeavySets {
  HeavyMode mode;
  int64_t least;
  uint32_t words;
  SetList *neighbours;
  uint32_t *original;
  int32_t *weights;
  Level *levels;
  NdSearch *search;
  uint64_t work;
};

/* Moves a clique from `rest` to `out`, starting with `first`, the lowest member of `rest`. Returns
 * the clique's size. */
static inline uint32_t take_clique(const SetList *neighbours, uint64_t *rest, uint32_t first,
                                   uint16_t *out) {
  uint32_t words = neighbours->words, size = 0;
  uint64_t fits[SET_MOST_WORDS];
  for (uint32_t word = first / 64; word < words; word++)
    fits[word] = rest[word];
  for (uint32_t word = first / 64; word < words; word++)
    for (uint64_t bits = fits[word]; bits;) {
      uint32_t v = out[size++] = 64 * word + __builtin_ctzll(bits);
      const uint64_t *row = set_list_at(neighbours, v);
      rest[word] ^= bits & -bits;
      bits &= row[word];
      for (uint32_t later = word + 1; later < words; later++)
        fits[later] &= row[later];
    }
  return size;
}

/* Branches on the last cliques; or on the smallest, if the others are too light without it. */
static void branch_by_weight(HeavySets *search, Level *level, int64_t missing) {
  uint64_t rest[SET_MOST_WORDS];
  memcpy(rest, level->candidates, sizeof rest);
  uint32_t end = 0, smallest = 0, smallest_size = UINT32_MAX;
  level->first = 0;
  for (uint32_t v = 0; (v = row_next(rest, search->words, v)) != NO_VERTEX;) {
    uint32_t size = take_clique(search->neighbours, rest, v, level->branch + end);
    missing -= search->weights[v];
    if (size < smallest_size) {
      smallest = end;
      smallest_size = size;
    }
    end += size;
    if (missing > 0)
      level->first = end;
  }
  level->branches = end - level->first;
  if (smallest_size < level->branches && missing + search->weights[level->branch[smallest]] > 0) {
    level->first = smallest;
    level->branches = smallest_size;
  }
  search->work += (uint64_t)end * (6 + search->words);
}

/* A maximal set holds any given open vertex, or else one of its neighbours (Bron and Kerbosch). */
static void branch_by_pivot(HeavySets *search, Level *level) {
  uint32_t words = search->words, pivot = 0, fewest = UINT32_MAX;
  SET_FOR_EACH(v, level->open, words) {
    uint32_t count = set_common(set_list_at(search->neighbours, v), level->candidates, words) +
                     row_has(level->candidates, v);
    if (count < fewest) {
      fewest = count;
      pivot = v;
    }
    search->work += 4 * words;
  }
  level->first = level->branches = 0;
  SET_FOR_COMMON(v, set_list_at(search->neighbours, pivot), level->candidates, words) {
    level->branch[level->branches++] = v;
  }
  if (row_has(level->candidates, pivot))
    level->branch[level->branches++] = pivot;
}

static NdStep expand(HeavySets *search, const Frame *frame) {
  Level *level = &search->levels[frame->depth];
  search->work += 40;
  if (frame->weight < search->least) {
    branch_by_weight(search, level, search->least - frame->weight);
  } else {
    const uint64_t *more = search->mode == HEAVY_ALL ? level->open : level->candidates;
    if (row_next(more, search->words, 0) == NO_VERTEX)
      return nd_return();
    if (search->mode == HEAVY_ALL)
      branch_by_pivot(search, level);
    else
      branch_by_weight(search, level, 0);
  }
  return nd_choose(level->branches);
}

static NdStep start(NdTask *task, void *frame) {
  *(Frame *)frame = (Frame){0};
  return expand(task->data, frame);
}

static NdStep resume(NdTask *task, const void *saved, void *frame, uint64_t choice) {
  HeavySets *search = task->data;
  Frame before = *(const Frame *)saved;
  Level *parent = &search->levels[before.depth], *child = parent + 1;
  uint32_t v = parent->chosen = parent->branch[parent->first + parent->branches - 1 - choice];
  const uint64_t *row = set_list_at(search->neighbours, v);
  row_remove(parent->candidates, v);
  for (uint32_t word = 0; word < search->words; word++) {
    child->candidates[word] = parent->candidates[word] & ~row[word];
    child->open[word] = parent->open[word] & ~row[word];
  }
  row_remove(child->open, v);
  *(Frame *)frame = (Frame){before.depth + 1, before.weight + search->weights[v]};
  return expand(search, frame);
}

/* Sorts the vertices by their keys, highest first. A key ends in 16 bits of vertex. */
static void order_by_keys(uint64_t *keys, uint32_t vertices, uint32_t *order) {
  qsort(keys, vertices, sizeof *keys, keys_compare_falling);
  for (uint32_t i = 0; i < vertices; i++)
    order[i] = (uint16_t)keys[i];
}

/* Splits the vertices into cliques by first fit, and lists them again by clique, roughly the
 * largest first. That never makes more cliques the next time (Culberson). Returns their number. */
static uint32_t regroup(const SetList *neighbours, uint32_t *order, Random *random) {
  uint32_t vertices = neighbours->vertices, clique_of[SET_MOST_VERTICES];
  uint64_t rank[SET_MOST_VERTICES] = {0}, keys[SET_MOST_VERTICES];
  uint32_t noise = random_below(random, 6);
  g_autoptr(SetList) fits = set_list_new(vertices);
  for (uint32_t i = 0; i < vertices; i++) {
    uint32_t v = order[i], clique = 0;
    while (clique < fits->count && !row_has(set_list_at(fits, clique), v))
      clique++;
    if (clique == fits->count) {
      row_fill(set_list_push(fits), fits->words, vertices);
      rank[clique] = random_below(random, 256 << noise);
    }
    for (uint32_t word = 0; word < fits->words; word++)
      set_list_at(fits, clique)[word] &= set_list_at(neighbours, v)[word];
    rank[clique_of[v] = clique] += 256;
  }
  for (uint32_t v = 0; v < vertices; v++)
    keys[v] = rank[clique_of[v]] << 32 | clique_of[v] << 16 | v;
  order_by_keys(keys, vertices, order);
  return fits->count;
}

/* With equal weights, an order that splits into few cliques is worth looking for. Some graphs
 * split into just as many as a heavy set has members, and then the bound is sharp throughout. */
static void order_by_cliques(HeavySets *search, const Adjacency *graph, uint32_t wanted) {
  g_autoptr(SetList) neighbours = set_list_of_neighbours(graph);
  uint32_t order[SET_MOST_VERTICES], rounds = 400000 / graph->vertices;
  memcpy(order, search->original, graph->vertices * sizeof *order);
  Random random = {0};
  for (uint32_t round = 0; round < MIN(rounds, 10 * graph->vertices); round++) {
    uint32_t cliques = regroup(neighbours, order, &random);
    search->work += 80 * graph->vertices;
    if (cliques <= wanted)
      memcpy(search->original, order, graph->vertices * sizeof *order);
    if (cliques <= wanted || cliques > 2 * wanted)
      return;
  }
}

/* Heaviest first; among equals, lowest degree first. */
static void renumber(HeavySets *search, const Adjacency *graph, const int32_t *weights) {
  uint32_t vertices = graph->vertices, position[SET_MOST_VERTICES], *order = search->original;
  uint64_t keys[SET_MOST_VERTICES];
  for (uint32_t v = 0; v < vertices; v++)
    keys[v] = (uint64_t)weights[v] << 32 | (vertices - adjacency_degree(graph, v)) << 16 | v;
  order_by_keys(keys, vertices, order);
  if (weights[order[0]] == 1 && weights[order[vertices - 1]] == 1 && search->least > 0)
    order_by_cliques(search, graph, search->least);
  for (uint32_t i = 0; i < vertices; i++) {
    search->weights[i] = weights[order[i]];
    position[order[i]] = i;
  }
  for (uint32_t i = 0; i < vertices; i++) {
    uint64_t *row = set_list_push(search->neighbours);
    for (size_t j = graph->start[order[i]]; j < graph->start[order[i] + 1]; j++)
      row_add(row, position[graph->neighbours[j]]);
  }
  search->work += 4 * adjacency_edges(graph);
}

HeavySets *heavy_sets_new(const Adjacency *graph, const int32_t *weights, int64_t least,
                          HeavyMode mode) {
  static const NdProcedure procedure = {sizeof(Frame), start, resume};
  uint32_t vertices = graph->vertices, useful = vertices;
  HeavySets *search = g_new(HeavySets, 1);
  *search = (HeavySets){.mode = mode,
                        .least = least,
                        .words = (vertices + 63) / 64,
                        .neighbours = set_list_new(vertices),
                        .original = g_new(uint32_t, vertices),
                        .weights = g_new0(int32_t, vertices),
                        .levels = g_new0(Level, vertices + 1)};
  renumber(search, graph, weights);
  while (mode == HEAVY_RISING && useful > 0 && search->weights[useful - 1] == 0)
    useful--;
  row_fill(search->levels->candidates, search->words, useful);
  row_fill(search->levels->open, search->words, useful);
  search->search = nd_search_new(&procedure, search, NULL);
  return search;
}

void heavy_sets_free(HeavySets *search) {
  if (!search)
    return;
  nd_search_free(search->search);
  set_list_free(search->neighbours);
  g_free(search->original);
  g_free(search->weights);
  g_free(search->levels);
  g_free(search);
}

NdResult heavy_sets_next(HeavySets *search, Meter *meter, SetList *out) {
  const NdLimits limits = {.max_nodes = 256};
  NdResult result;
  bool go_on;
  do {
    result = nd_search_next(search->search, &limits, NULL);
    go_on = meter_spend(meter, search->work);
    search->work = 0;
  } while (result == ND_STOPPED && go_on);
  if (result == ND_FOUND) {
    const Frame *frame = nd_search_frame(search->search);
    uint64_t *set = set_list_push(out);
    for (uint32_t depth = 0; depth < frame->depth; depth++)
      row_add(set, search->original[search->levels[depth].chosen]);
    if (search->mode == HEAVY_RISING)
      search->least = frame->weight + 1;
  }
  return result;
}
