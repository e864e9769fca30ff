#include "graphs/evidence/verify/cnf.h"

static int32_t takes(const Cnf *formula, uint32_t vertex, uint32_t colour) {
  return formula->takes[(size_t)vertex * formula->colours + colour];
}

/* A variable that does not exist is false, so 0 adds nothing to a clause. */
static void add_literal(Cnf *formula, int32_t literal) {
  if (literal)
    g_array_append_val(formula->literals, literal);
}

static void end_clause(Cnf *formula) {
  g_array_set_size(formula->literals, formula->literals->len + 1);
}

static void add_clause(Cnf *formula, int32_t first, int32_t second, int32_t third) {
  add_literal(formula, first);
  add_literal(formula, second);
  add_literal(formula, third);
  end_clause(formula);
}

static const Lists *list_of(const Instance *instance, uint32_t item) {
  return instance && instance->lists && instance->lists->listed[item] ? instance->lists : NULL;
}

/* The colours that are on some member's list, in rising order. */
static GArray *named_colours(const Instance *instance, const uint32_t *members, uint32_t count) {
  GArray *named = g_array_sized_new(FALSE, FALSE, sizeof(uint32_t), 1);
  g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
  for (uint32_t v = 0; v < count; v++) {
    const Lists *lists = list_of(instance, members[v]);
    for (size_t i = lists ? lists->start[members[v]] : 0; lists && i < lists->start[members[v] + 1];
         i++)
      if (g_hash_table_add(known, GUINT_TO_POINTER(lists->colours[i])))
        g_array_append_val(named, lists->colours[i]);
  }
  g_array_sort(named, index_compare);
  return named;
}

static bool is_free(const Instance *instance, uint32_t colour) {
  return !instance || instance->fewest || colour < instance->free_colours;
}

/* How many colours that no list names could be put to use. */
static uint32_t count_unnamed(const Instance *instance, const GArray *named,
                              const uint32_t *members, uint32_t count) {
  uint32_t unlisted = 0;
  for (uint32_t v = 0; v < count; v++)
    unlisted += !list_of(instance, members[v]);
  if (!instance || instance->fewest)
    return unlisted;
  uint32_t spare = instance->free_colours;
  for (guint i = 0; i < named->len; i++)
    spare -= is_free(instance, index_at(named, i));
  return MIN(spare, unlisted);
}

static bool may_take(const Instance *instance, uint32_t item, const GArray *named, uint32_t index) {
  const Lists *lists = list_of(instance, item);
  if (index >= named->len)
    return !lists;
  uint32_t colour = index_at(named, index);
  if (!lists)
    return is_free(instance, colour);
  size_t first = lists->start[item], length = lists->start[item + 1] - first;
  return length && bsearch(&colour, lists->colours + first, length, sizeof colour, index_compare);
}

static bool add_colouring(Cnf *formula, const Subgraph *graph) {
  for (uint32_t v = 0; v < formula->vertices; v++) {
    for (uint32_t colour = 0; colour < formula->colours; colour++)
      add_literal(formula, takes(formula, v, colour));
    end_clause(formula);
    for (uint32_t colour = 0; colour < formula->colours; colour++) {
      if (!takes(formula, v, colour))
        continue;
      SUBGRAPH_FOR_NEIGHBOURS(other, graph, v) {
        if (*other < v && takes(formula, *other, colour))
          add_clause(formula, -takes(formula, *other, colour), -takes(formula, v, colour), 0);
      }
      if (formula->literals->len > CNF_MOST_LITERALS)
        return false;
    }
  }
  return true;
}

/* A vertex takes `later` only if some vertex before it takes `earlier`. */
static void add_precedence(Cnf *formula, uint32_t earlier, uint32_t later) {
  int32_t seen = 0;
  for (uint32_t v = 0; v < formula->vertices; v++) {
    if (!takes(formula, v, later))
      continue;
    add_clause(formula, -takes(formula, v, later), seen, 0);
    int32_t seen_here = ++formula->variables;
    add_clause(formula, -seen_here, seen, takes(formula, v, earlier));
    seen = seen_here;
  }
}

/* Colours that are open to the same vertices can be swapped, so they may as well come in order. */
static void add_symmetry_breaking(Cnf *formula) {
  g_autoptr(GHashTable) latest =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  for (uint32_t colour = 0; colour < formula->colours; colour++) {
    bool *open = g_new(bool, formula->vertices);
    for (uint32_t v = 0; v < formula->vertices; v++)
      open[v] = takes(formula, v, colour) != 0;
    GBytes *key = g_bytes_new_take(open, formula->vertices * sizeof *open);
    gpointer earlier;
    if (g_hash_table_lookup_extended(latest, key, NULL, &earlier))
      add_precedence(formula, GPOINTER_TO_UINT(earlier), colour);
    g_hash_table_replace(latest, key, GUINT_TO_POINTER(colour));
  }
}

/* A sequential counter: more_than[j] holds if over j of the colours so far are in use. */
static void add_limit(Cnf *formula, uint32_t most) {
  g_autofree int32_t *more_than = g_new0(int32_t, (size_t)most + 1);
  for (uint32_t colour = 0; colour < formula->colours; colour++) {
    int32_t used = ++formula->variables;
    for (uint32_t v = 0; v < formula->vertices; v++)
      if (takes(formula, v, colour))
        add_clause(formula, -takes(formula, v, colour), used, 0);
    for (uint32_t j = MIN(colour, most) + 1; j-- > 0;) {
      int32_t now = ++formula->variables;
      add_clause(formula, -used, j > 0 ? -more_than[j - 1] : 0, now);
      if (more_than[j])
        add_clause(formula, -more_than[j], now, 0);
      more_than[j] = now;
    }
  }
  add_clause(formula, -more_than[most], 0, 0);
}

Cnf *cnf_new(const Subgraph *graph, const Instance *instance, const uint32_t *members,
             uint32_t most_colours) {
  uint32_t vertices = graph->size;
  g_autoptr(GArray) named = named_colours(instance, members, vertices);
  uint32_t unnamed = count_unnamed(instance, named, members, vertices);
  uint64_t colours = (uint64_t)named->len + MIN(unnamed, most_colours);
  if (colours * vertices > CNF_MOST_PAIRS)
    return NULL;
  g_autoptr(Cnf) formula = g_new(Cnf, 1);
  *formula = (Cnf){vertices, colours, g_new0(int32_t, colours * vertices + 1), 0,
                   g_array_new(FALSE, TRUE, sizeof(int32_t))};
  for (uint32_t v = 0; v < vertices; v++)
    for (uint32_t colour = 0; colour < colours; colour++)
      if (may_take(instance, members[v], named, colour))
        formula->takes[v * colours + colour] = ++formula->variables;
  if (!add_colouring(formula, graph))
    return NULL;
  add_symmetry_breaking(formula);
  if (most_colours < colours && most_colours < vertices)
    add_limit(formula, most_colours);
  return g_steal_pointer(&formula);
}

void cnf_free(Cnf *formula) {
  if (!formula)
    return;
  g_free(formula->takes);
  g_array_unref(formula->literals);
  g_free(formula);
}

bool cnf_saturate(Cnf *formula, const uint32_t *clique, uint32_t size) {
  guint before = formula->literals->len;
  uint32_t open = 0;
  for (uint32_t colour = 0; colour < formula->colours && open <= size; colour++) {
    guint start = formula->literals->len;
    for (uint32_t i = 0; i < size; i++)
      add_literal(formula, takes(formula, clique[i], colour));
    if (formula->literals->len > start) {
      end_clause(formula);
      open++;
    }
  }
  if (open < size)
    end_clause(formula);
  bool fits = open <= size && formula->literals->len <= 2 * CNF_MOST_LITERALS;
  if (!fits)
    g_array_set_size(formula->literals, before);
  return fits;
}
