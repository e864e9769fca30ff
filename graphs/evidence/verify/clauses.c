/* A clausal proof. Each new clause must follow by unit propagation from those before it, and in
 * the end propagation alone must reach a contradiction. Deleting a clause only saves time. */
#include "graphs/evidence/verify/cnf.h"
#include "graphs/evidence/verify/rules.h"

#include <string.h>

/* Twice the variable, plus 1 if it is negated. */
typedef uint32_t Literal;

/* A clause is these words in the store, and then its literals. The first two are watched. */
enum { CLAUSE_SIZE, CLAUSE_NEXT, CLAUSE_LITERALS, DELETED = 0 };

typedef struct {
  uint32_t clause;
  Literal blocker; /* While this one is true, the clause needs no visit. */
} Watch;

typedef struct {
  Watch *watch;
  uint32_t count, capacity;
} Watches;

typedef struct {
  Scanner *scanner;
  int32_t variables;
  GArray *store;     /* Of uint32_t. Position 0 is no clause. */
  uint32_t *buckets; /* Chains of clauses by their hash, for deletion. */
  uint32_t bucket_mask;
  Watches *watches; /* By literal, as are the next two. */
  bool *is_true, *marked;
  Literal *trail;
  uint32_t assigned, propagated;
  bool contradiction;
  GArray *clause; /* The one in hand, with its literals marked. */
} Store;

static uint32_t *clause_at(const Store *store, uint32_t position) {
  return &g_array_index(store->store, uint32_t, position);
}

static void watch(Store *store, Literal literal, Watch entry) {
  Watches *list = &store->watches[literal];
  if (list->count == list->capacity)
    list->watch = g_renew(Watch, list->watch, list->capacity = 2 * list->capacity + 2);
  list->watch[list->count++] = entry;
}

static void assign(Store *store, Literal literal) {
  store->is_true[literal] = true;
  store->trail[store->assigned++] = literal;
}

/* Visits the clauses that watch a literal which has become false. False at a conflict. */
static bool visit_watchers(Store *store, Literal failed) {
  Watches *list = &store->watches[failed];
  const bool *is_true = store->is_true;
  scanner_toil(store->scanner, 4 * list->count);
  for (uint32_t i = list->count; i-- > 0;) {
    Watch *entry = &list->watch[i];
    if (is_true[entry->blocker])
      continue;
    uint32_t *clause = clause_at(store, entry->clause), size = clause[CLAUSE_SIZE], spare = 2;
    if (size == DELETED) {
      *entry = list->watch[--list->count];
      continue;
    }
    Literal *literals = clause + CLAUSE_LITERALS, other = literals[0] ^ literals[1] ^ failed;
    entry->blocker = other;
    if (is_true[other])
      continue;
    while (spare < size && is_true[literals[spare] ^ 1])
      spare++;
    if (spare < size) {
      literals[0] = other;
      literals[1] = literals[spare];
      literals[spare] = failed;
      watch(store, literals[1], *entry);
      *entry = list->watch[--list->count];
    } else if (is_true[other ^ 1]) {
      return false;
    } else {
      assign(store, other);
    }
  }
  return true;
}

static bool propagate(Store *store) {
  while (store->propagated < store->assigned)
    if (!visit_watchers(store, store->trail[store->propagated++] ^ 1))
      return false;
  return true;
}

/* Whether denying the clause in hand leads to a conflict. */
static bool clause_follows(Store *store) {
  uint32_t settled = store->assigned;
  bool conflict = store->contradiction;
  for (guint i = 0; i < store->clause->len && !conflict; i++) {
    Literal literal = index_at(store->clause, i);
    conflict = store->is_true[literal];
    if (!conflict && !store->is_true[literal ^ 1])
      assign(store, literal ^ 1);
  }
  conflict = conflict || !propagate(store);
  while (store->assigned > settled)
    store->is_true[store->trail[--store->assigned]] = false;
  store->propagated = settled;
  return conflict;
}

static uint32_t *bucket_of_clause(const Store *store) {
  uint64_t hash = 0;
  for (guint i = 0; i < store->clause->len; i++) {
    uint64_t mixed = index_at(store->clause, i) * UINT64_C(0x9e3779b97f4a7c15);
    hash += (mixed ^ mixed >> 29) * UINT64_C(0xd6e8feb86659fd93);
  }
  return &store->buckets[hash >> 32 & store->bucket_mask];
}

static void add_clause(Store *store) {
  Literal *literals = (Literal *)store->clause->data;
  uint32_t open = 0;
  for (guint i = 0; i < store->clause->len; i++) {
    Literal literal = literals[i];
    if (store->is_true[literal])
      return;
    if (!store->is_true[literal ^ 1]) {
      literals[i] = literals[open];
      literals[open++] = literal;
    }
  }
  if (open == 1)
    assign(store, literals[0]);
  if (open < 2) {
    store->contradiction |= open == 0 || !propagate(store);
    return;
  }
  uint32_t *bucket = bucket_of_clause(store), head[] = {store->clause->len, *bucket};
  *bucket = store->store->len;
  g_array_append_vals(store->store, head, CLAUSE_LITERALS);
  g_array_append_vals(store->store, literals, store->clause->len);
  watch(store, literals[0], (Watch){*bucket, literals[1]});
  watch(store, literals[1], (Watch){*bucket, literals[0]});
}

static void delete_clause(Store *store) {
  for (uint32_t *link = bucket_of_clause(store); *link;) {
    uint32_t *clause = clause_at(store, *link), same = 0;
    while (same < clause[CLAUSE_SIZE] && store->marked[clause[CLAUSE_LITERALS + same]])
      same++;
    if (same == clause[CLAUSE_SIZE] && same == store->clause->len) {
      clause[CLAUSE_SIZE] = DELETED;
      *link = clause[CLAUSE_NEXT];
      return;
    }
    link = &clause[CLAUSE_NEXT];
    scanner_toil(store->scanner, 10);
  }
}

static void take_literal(Store *store, int64_t number) {
  Literal literal = number < 0 ? -2 * number + 1 : 2 * number;
  if (!store->marked[literal])
    g_array_append_val(store->clause, literal);
  store->marked[literal] = true;
}

static void put_down_clause(Store *store) {
  for (guint i = 0; i < store->clause->len; i++)
    store->marked[index_at(store->clause, i)] = false;
  g_array_set_size(store->clause, 0);
}

static bool load(Store *store, const Cnf *formula) {
  for (guint i = 0; i < formula->literals->len && scanner_toil(store->scanner, 20); i++) {
    int32_t number = g_array_index(formula->literals, int32_t, i);
    if (number) {
      take_literal(store, number);
    } else {
      add_clause(store);
      put_down_clause(store);
    }
  }
  return !store->scanner->stopped;
}

static bool read_line(Store *store) {
  Scanner *scanner = store->scanner;
  bool deletion = scanner_sees(scanner, "d");
  for (int64_t number;; take_literal(store, number)) {
    if (!scanner_integer(scanner, -store->variables, store->variables, &number))
      return false;
    if (number == 0)
      break;
  }
  if (deletion)
    delete_clause(store);
  else if (clause_follows(store))
    add_clause(store);
  else
    return scanner_object(scanner, "the clause does not follow from those before it");
  put_down_clause(store);
  return scanner_next_line(scanner);
}

static bool refute(const Cnf *formula, Scanner *scanner) {
  size_t literals = 2 * (size_t)formula->variables + 2;
  uint32_t buckets = 1U << MIN(g_bit_storage(formula->literals->len) + 3, 22);
  g_autoptr(GArray) words = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(uint32_t)), 1);
  g_autoptr(GArray) clause = g_array_sized_new(FALSE, FALSE, sizeof(Literal), 16);
  g_autofree bool *flags = g_new0(bool, 2 * literals);
  Store store = {.scanner = scanner,
                 .variables = formula->variables,
                 .store = words,
                 .buckets = g_new0(uint32_t, buckets),
                 .bucket_mask = buckets - 1,
                 .watches = g_new0(Watches, literals),
                 .is_true = flags,
                 .marked = flags + literals,
                 .trail = g_new(Literal, literals),
                 .clause = clause};
  bool holds = load(&store, formula);
  while (holds && !scanner_at_end(scanner))
    holds = read_line(&store);
  if (holds && !store.contradiction)
    holds = scanner_object(scanner, "the clauses end with no contradiction");
  for (size_t literal = 0; literal < literals; literal++)
    g_free(store.watches[literal].watch);
  g_free(store.watches);
  g_free(store.buckets);
  g_free(store.trail);
  return holds;
}

bool rule_clauses(const Subgraph *graph, const Instance *instance, const GArray *members,
                  Scanner *scanner, uint32_t *out_bound) {
  uint32_t colours;
  if (!scanner_count(scanner, graph->size, &colours))
    return false;
  g_autoptr(Cnf) formula = cnf_new(graph, instance, (uint32_t *)members->data, colours);
  if (!formula)
    return scanner_object(scanner, "the formula is too large");
  if (!scanner_next_line(scanner))
    return false;
  while (scanner_sees(scanner, "saturated")) {
    g_autoptr(GArray) clique = subgraph_read_clique(graph, scanner);
    if (clique && !cnf_saturate(formula, (uint32_t *)clique->data, clique->len))
      return scanner_object(scanner, "the clique has colours to spare");
    if (!clique || !scanner_next_line(scanner))
      return false;
  }
  *out_bound = colours < graph->size ? colours + 1 : BOUND_IMPOSSIBLE;
  return refute(formula, scanner);
}
