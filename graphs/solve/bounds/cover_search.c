/* Take the vertex that the fewest sets hold, and let the oracle choose one of them. What prunes is
 * weight: the sets to come must hold all the weight that is left, so each must be nearly as heavy
 * as the heaviest. Where they must be exactly that heavy, the sets cannot overlap, and nodes are
 * cheap. Elsewhere a linear program finds new weights at each node.
 *
 * The search is depth first, so each depth needs only one Level. */
#include "graphs/solve/bounds/cover_search.h"

#include "graphs/solve/bounds/covering_lp.h"

enum { MOST_CLIQUES = 256 };

typedef struct {
  uint32_t set;
  int32_t weight; /* Of its uncovered vertices. Negative once an earlier branch has tried it. */
} Entry;

typedef struct {
  uint64_t uncovered[SET_MOST_WORDS];
  const int32_t *weights;
  int64_t total, heaviest;
  uint32_t left;  /* Colours. */
  Entry *entries; /* The sets that may still be used, in rising order. */
  uint32_t count, capacity;
  GArray *branches; /* Of Branch. */
  uint32_t vertex, taken;
  Basis basis;
  CoveringAnswer answer;
} Level;

typedef struct {
  uint32_t entry;
  float promise;
} Branch;

struct CoverSearch {
  const SetList *neighbours, *sets;
  SetList *cliques; /* Large ones that some set misses. */
  uint32_t words, colours;
  bool exact; /* The weights leave nothing to spare. */
  Level *levels;
  const CoverTrace *trace;
  NdSearch *search;
  Meter *meter;
};

static const uint64_t *members(const CoverSearch *search, Entry entry) {
  return set_list_at(search->sets, entry.set);
}

static void reserve(Level *level, uint32_t count) {
  if (level->capacity < count) {
    level->capacity = count;
    level->entries = g_renew(Entry, level->entries, count);
  }
}

/* Grows a clique from an edge, always by the vertex that keeps the most candidates. */
static uint32_t grow_clique(CoverSearch *search, uint32_t u, uint32_t v, uint64_t *clique) {
  uint32_t words = search->words, size = 1;
  uint64_t fits[SET_MOST_WORDS];
  memcpy(fits, set_list_at(search->neighbours, u), words * sizeof *fits);
  row_add(clique, u);
  for (; v != NO_VERTEX; size++) {
    row_add(clique, v);
    for (uint32_t word = 0; word < words; word++)
      fits[word] &= set_list_at(search->neighbours, v)[word];
    v = NO_VERTEX;
    uint32_t most = 0;
    SET_FOR_EACH(w, fits, words) {
      uint32_t kept = 1 + set_common(fits, set_list_at(search->neighbours, w), words);
      v = kept > most ? w : v;
      most = MAX(most, kept);
      meter_charge(search->meter, 4 * words);
    }
  }
  return size;
}

static bool some_set_misses(CoverSearch *search, const uint64_t *clique) {
  meter_charge(search->meter, search->sets->count);
  for (uint32_t set = 0; set < search->sets->count; set++)
    if (!set_meets(set_list_at(search->sets, set), clique, search->words))
      return true;
  return false;
}

/* Collects the cliques that are large enough to run short of colours. */
static void find_cliques(CoverSearch *search) {
  const SetList *neighbours = search->neighbours;
  uint64_t end = search->meter->spent + 20 * WORK_MILLISECOND;
  g_autoptr(SetList) done = set_list_new(neighbours->vertices); /* Edges inside a known clique. */
  for (uint32_t v = 0; v < neighbours->vertices; v++)
    set_list_push(done);
  for (uint32_t u = 0; u < neighbours->vertices; u++)
    SET_FOR_EACH(v, set_list_at(neighbours, u), search->words) {
      if (search->meter->spent > end || search->cliques->count == MOST_CLIQUES)
        return;
      uint64_t clique[SET_MOST_WORDS] = {0};
      if (v < u || row_has(set_list_at(done, u), v) ||
          2 * grow_clique(search, u, v, clique) <= search->colours)
        continue;
      SET_FOR_EACH(member, clique, search->words) {
        for (uint32_t word = 0; word < search->words; word++)
          set_list_at(done, member)[word] |= clique[word];
      }
      if (some_set_misses(search, clique))
        set_list_add_new(search->cliques, 0, clique);
    }
}

/* A clique with as many uncovered vertices as there are sets to come must meet them all. */
static void narrow_by_cliques(CoverSearch *search, Level *level) {
  uint32_t words = search->words, left = level->left;
  for (uint32_t i = 0; i < search->cliques->count && level->count > 0; i++) {
    const uint64_t *clique = set_list_at(search->cliques, i);
    uint32_t size = set_common(clique, level->uncovered, words), kept = 0;
    meter_charge(search->meter, 3 * words + (size == left ? level->count * words : 0));
    if (size < left)
      continue;
    uint64_t rest[SET_MOST_WORDS];
    for (uint32_t word = 0; word < words; word++)
      rest[word] = clique[word] & level->uncovered[word];
    for (uint32_t e = 0; e < level->count && size == left; e++) {
      Entry entry = level->entries[kept] = level->entries[e];
      if (entry.weight <= level->heaviest)
        kept += set_meets(members(search, entry), rest, words);
      else
        kept += set_common(members(search, entry), rest, words) * level->heaviest >= entry.weight;
    }
    if (kept < level->count && search->trace)
      search->trace->narrow(search->trace->data, rest);
    level->count = kept;
  }
}

/* Solves the linear program for what is left, and drops the sets that its weights rule out. */
static void weigh_again(CoverSearch *search, Level *level) {
  g_autofree uint32_t *usable = g_new(uint32_t, level->count);
  for (uint32_t e = 0; e < level->count; e++)
    usable[e] = level->entries[e].set;
  CoveringLp lp = {search->sets, usable, level->count, level->uncovered, level->left + 0.002};
  /* A node cannot be paused, so it may overrun the turn. */
  Meter *meter = search->meter;
  uint64_t allowance = meter->allowance;
  meter->allowance = meter->spent + 2 * WORK_SECOND;
  bool solved = covering_lp_solve(&lp, &level->basis, &level->answer, meter);
  meter->allowance = allowance;
  if (!solved)
    return;

  const uint64_t *uncovered = level->uncovered;
  level->weights = level->answer.weights;
  level->total = set_weight(uncovered, uncovered, search->words, level->weights);
  level->heaviest = 0;
  for (Entry *entry = level->entries; entry < level->entries + level->count; entry++) {
    entry->weight = set_weight(members(search, *entry), uncovered, search->words, level->weights);
    level->heaviest = MAX(level->heaviest, entry->weight);
  }
  int64_t least = weights_least(level->total, level->heaviest, level->left);
  uint32_t kept = 0;
  for (uint32_t e = 0; e < level->count; e++)
    if (level->entries[e].weight >= least)
      level->entries[kept++] = level->entries[e];
  level->count = kept;
  if (search->trace)
    search->trace->weigh(search->trace->data, level->weights);
}

/* Sets level->vertex to the uncovered vertex in the fewest sets, and returns how many those are. */
static uint32_t find_tightest(CoverSearch *search, Level *level) {
  uint32_t holders[SET_MOST_VERTICES], words = search->words, fewest = UINT32_MAX;
  memset(holders, 0, search->sets->vertices * sizeof *holders);
  for (uint32_t e = 0; e < level->count; e++)
    SET_FOR_COMMON(v, members(search, level->entries[e]), level->uncovered, words) {
      holders[v]++;
    }
  SET_FOR_EACH(v, level->uncovered, words) {
    if (holders[v] < fewest) {
      fewest = holders[v];
      level->vertex = v;
    }
  }
  meter_charge(search->meter, 100 + level->count * 12 * words);
  return fewest;
}

static int compare_branches(const void *first, const void *second) {
  const Branch *a = first, *b = second;
  if (a->promise != b->promise)
    return a->promise < b->promise ? 1 : -1;
  return a->entry < b->entry ? -1 : 1;
}

/* The sets that the linear program uses most come first. */
static void list_branches(const CoverSearch *search, Level *level) {
  g_array_set_size(level->branches, 0);
  for (uint32_t e = 0, basic = 0; e < level->count; e++) {
    Entry entry = level->entries[e];
    if (!row_has(members(search, entry), level->vertex))
      continue;
    Branch branch = {e, 0};
    while (basic < level->basis.count && level->basis.sets[basic] < entry.set)
      basic++;
    if (basic < level->basis.count && level->basis.sets[basic] == entry.set)
      branch.promise = level->answer.amount[basic];
    g_array_append_val(level->branches, branch);
  }
  if (!search->exact)
    g_array_sort(level->branches, compare_branches);
}

/* The last alternative is to take none of the sets, which fails. */
static NdStep expand(CoverSearch *search, uint32_t depth) {
  Level *level = &search->levels[depth];
  if (row_next(level->uncovered, search->words, 0) == NO_VERTEX)
    return nd_return();
  if (level->left == 0)
    level->count = 0;
  narrow_by_cliques(search, level);
  if (find_tightest(search, level) > 1 && !search->exact) {
    weigh_again(search, level);
    find_tightest(search, level);
  }
  list_branches(search, level);
  return nd_choose(level->branches->len + 1);
}

static NdStep start(NdTask *task, void *frame) {
  CoverSearch *search = task->data;
  if (search->exact)
    find_cliques(search);
  return expand(search, *(uint32_t *)frame = 0);
}

/* Keeps the parent's sets that are still heavy enough without the vertices just covered. */
static void inherit_sets(CoverSearch *search, const Level *parent, Level *child) {
  uint32_t words = search->words, kept = 0;
  uint64_t covered[SET_MOST_WORDS] = {0};
  SET_FOR_COMMON(v, set_list_at(search->sets, parent->taken), parent->uncovered, words) {
    if (parent->weights[v] > 0)
      row_add(covered, v);
  }
  int64_t least = MAX(weights_least(child->total, child->heaviest, child->left), 0);
  reserve(child, parent->count);
  for (uint32_t e = 0; e < parent->count; e++) {
    Entry entry = parent->entries[e];
    if (search->exact)
      entry.weight |= -(int32_t)set_meets(members(search, entry), covered, words);
    else
      entry.weight -= set_weight(members(search, entry), covered, words, parent->weights);
    child->entries[kept] = entry;
    kept += entry.weight >= least;
  }
  child->count = kept;
  meter_charge(search->meter, 100 + parent->count * words);
}

static NdStep resume(NdTask *task, const void *saved, void *frame, uint64_t choice) {
  CoverSearch *search = task->data;
  const CoverTrace *trace = search->trace;
  uint32_t depth = *(const uint32_t *)saved + 1;
  Level *child = &search->levels[depth], *parent = child - 1;
  if (choice == parent->branches->len) {
    if (trace)
      trace->stuck(trace->data, parent->vertex);
    return nd_fail();
  }
  Entry *entry = &parent->entries[g_array_index(parent->branches, Branch, choice).entry];
  parent->taken = entry->set;
  if (trace)
    trace->take(trace->data, entry->set);
  for (uint32_t word = 0; word < search->words; word++)
    child->uncovered[word] = parent->uncovered[word] & ~members(search, *entry)[word];
  child->weights = parent->weights;
  child->total = parent->total - entry->weight;
  child->heaviest = parent->heaviest;
  child->left = parent->left - (search->exact ? entry->weight / parent->heaviest : 1);
  if (!search->exact) {
    child->basis = parent->basis;
    memcpy(child->answer.amount, parent->answer.amount, parent->basis.count * sizeof(double));
  }
  entry->weight = -1;
  inherit_sets(search, parent, child);
  return expand(search, *(uint32_t *)frame = depth);
}

CoverSearch *cover_search_new(const CoverProblem *problem, const CoverTrace *trace) {
  const SetList *sets = problem->sets;
  const Weights *weights = problem->weights;
  uint32_t colours = problem->colours;
  static const NdProcedure procedure = {sizeof(uint32_t), start, resume};
  CoverSearch *search = g_new(CoverSearch, 1);
  *search = (CoverSearch){.neighbours = problem->neighbours,
                          .sets = sets,
                          .cliques = set_list_new(sets->vertices),
                          .words = sets->words,
                          .colours = colours,
                          .exact = weights_are_tight(weights, colours),
                          .levels = g_new0(Level, colours + 1),
                          .trace = trace};
  for (uint32_t depth = 0; depth <= colours; depth++)
    search->levels[depth].branches = g_array_new(FALSE, FALSE, sizeof(Branch));
  Level *root = search->levels;
  row_fill(root->uncovered, sets->words, sets->vertices);
  root->weights = weights->of;
  root->left = colours;
  root->total = weights->total;
  root->heaviest = weights->heaviest;
  reserve(root, root->count = sets->count);
  for (uint32_t set = 0; set < sets->count; set++)
    root->entries[set] =
        (Entry){set, set_weight(set_list_at(sets, set), root->uncovered, sets->words, weights->of)};
  if (trace)
    trace->begin(trace->data, weights, sets);
  search->search = nd_search_new(&procedure, search, NULL);
  return search;
}

void cover_search_free(CoverSearch *search) {
  if (!search)
    return;
  nd_search_free(search->search);
  for (uint32_t depth = 0; depth <= search->colours; depth++) {
    g_free(search->levels[depth].entries);
    g_array_unref(search->levels[depth].branches);
  }
  set_list_free(search->cliques);
  g_free(search->levels);
  g_free(search);
}

NdResult cover_search_run(CoverSearch *search, Meter *meter) {
  const NdLimits limits = {.max_nodes = search->exact ? 16 : 1};
  search->meter = meter;
  NdResult result;
  do
    result = nd_search_next(search->search, &limits, NULL);
  while (result == ND_STOPPED && meter_spend(meter, 50));
  return result;
}

uint32_t cover_search_taken(const CoverSearch *search, uint32_t *out) {
  uint32_t count = *(const uint32_t *)nd_search_frame(search->search);
  for (uint32_t depth = 0; depth < count; depth++)
    out[depth] = search->levels[depth].taken;
  return count;
}
