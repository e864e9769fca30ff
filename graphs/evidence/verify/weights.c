/* Weights on the vertices, and a search among the independent sets that they leave possible.
 *
 * The classes of a colouring can be grown into maximal independent sets that cover the graph. The
 * invariant: if a branch has such a cover for what it has left uncovered, then it has one made of
 * its live sets. */
#include "graphs/evidence/verify/classes.h"
#include "graphs/evidence/verify/rules.h"

#include <string.h>

typedef struct {
  uint32_t colours; /* Still to be used. */
  uint32_t live;    /* Its sets are the first so many of Proof.order. */
  bool *covered;
  uint32_t *weights;
  int64_t heaviest; /* No live independent set weighs more. */
} Branch;

typedef struct {
  const Subgraph *graph;
  Scanner *scanner;
  GPtrArray *sets; /* Each a GBytes of uint32_t vertices, in rising order. */
  GHashTable *listed;
  uint32_t *order;
  GArray *branches; /* The open ones, from the root. */
} Proof;

static void branch_clear(void *data) {
  Branch *branch = data;
  g_free(branch->covered);
  g_free(branch->weights);
}

static Branch *innermost(const Proof *proof) {
  return &g_array_index(proof->branches, Branch, proof->branches->len - 1);
}

static const uint32_t *members_at(const Proof *proof, uint32_t position, size_t *out_count) {
  const uint32_t *members = g_bytes_get_data(proof->sets->pdata[proof->order[position]], out_count);
  *out_count /= sizeof *members;
  return members;
}

static int64_t weigh(const Proof *proof, uint32_t position, const uint32_t *weights) {
  size_t count;
  const uint32_t *members = members_at(proof, position, &count);
  int64_t weight = 0;
  for (size_t i = 0; i < count; i++)
    weight += weights[members[i]];
  scanner_toil(proof->scanner, count);
  return weight;
}

static void rule_out(Proof *proof, Branch *branch, uint32_t position) {
  uint32_t set = proof->order[position];
  proof->order[position] = proof->order[--branch->live];
  proof->order[branch->live] = set;
}

/* What one class must weigh, for the others to be able to hold the rest. */
static int64_t least_weight(const Proof *proof, uint32_t colours, const uint32_t *weights,
                            int64_t heaviest) {
  int64_t total = 0;
  for (uint32_t v = 0; v < proof->graph->size; v++)
    total += weights[v];
  return total - ((int64_t)colours - 1) * heaviest;
}

/* Covered vertices must weigh nothing. */
static void rule_out_light(Proof *proof, const uint32_t *weights, int64_t heaviest) {
  Branch *branch = innermost(proof);
  int64_t least = least_weight(proof, branch->colours, weights, heaviest);
  for (uint32_t position = branch->live; position-- > 0;)
    if (branch->colours == 0 || least > heaviest || weigh(proof, position, weights) < least)
      rule_out(proof, branch, position);
}

static bool read_weights(Proof *proof, Branch *branch) {
  for (uint32_t v = 0; v < proof->graph->size; v++) {
    if (!scanner_count(proof->scanner, INT32_MAX, &branch->weights[v]))
      return false;
    if (branch->covered[v])
      branch->weights[v] = 0;
  }
  return true;
}

static bool step_weigh(Proof *proof) {
  Branch *branch = innermost(proof);
  if (!read_weights(proof, branch))
    return false;
  branch->heaviest = 0;
  for (uint32_t position = 0; position < branch->live; position++) {
    int64_t weight = weigh(proof, position, branch->weights);
    branch->heaviest = MAX(branch->heaviest, weight);
  }
  rule_out_light(proof, branch->weights, branch->heaviest);
  return true;
}

/* A clique gives weights too, of which no independent set has more than 1. */
static bool step_narrow(Proof *proof) {
  g_autoptr(GArray) clique = subgraph_read_clique(proof->graph, proof->scanner);
  if (!clique)
    return false;
  g_autofree uint32_t *weights = g_new0(uint32_t, proof->graph->size);
  for (guint i = 0; i < clique->len; i++)
    weights[index_at(clique, i)] = !innermost(proof)->covered[index_at(clique, i)];
  rule_out_light(proof, weights, 1);
  return true;
}

/* Opens a branch that uses the set. The one around it carries on without that set. */
static bool step_take(Proof *proof) {
  Branch *outer = innermost(proof);
  uint32_t set, position = 0, size = proof->graph->size;
  if (!scanner_index(proof->scanner, proof->sets->len, &set))
    return false;
  while (position < outer->live && proof->order[position] != set)
    position++;
  if (position == outer->live)
    return scanner_object(proof->scanner, "set %u has been ruled out", set + 1);
  Branch inner = {outer->colours - 1, outer->live - 1, g_memdup2(outer->covered, size),
                  g_memdup2(outer->weights, size * sizeof(uint32_t)), outer->heaviest};
  size_t count;
  const uint32_t *members = members_at(proof, position, &count);
  for (size_t i = 0; i < count; i++) {
    inner.covered[members[i]] = true;
    inner.weights[members[i]] = 0;
  }
  rule_out(proof, outer, position);
  g_array_append_val(proof->branches, inner);
  rule_out_light(proof, inner.weights, inner.heaviest);
  return true;
}

static bool step_stuck(Proof *proof) {
  const Branch *branch = innermost(proof);
  uint32_t vertex;
  if (!scanner_index(proof->scanner, proof->graph->size, &vertex))
    return false;
  bool coverable = branch->covered[vertex];
  for (uint32_t position = 0; position < branch->live && !coverable; position++) {
    size_t count;
    const uint32_t *members = members_at(proof, position, &count);
    coverable = count && bsearch(&vertex, members, count, sizeof vertex, index_compare);
  }
  if (coverable)
    return scanner_object(proof->scanner, "vertex %u can still be covered", vertex + 1);
  g_array_set_size(proof->branches, proof->branches->len - 1);
  return true;
}

static bool read_step(Proof *proof) {
  Scanner *scanner = proof->scanner;
  if (scanner_sees(scanner, "take"))
    return step_take(proof);
  if (scanner_sees(scanner, "stuck"))
    return step_stuck(proof);
  if (scanner_sees(scanner, "weigh"))
    return step_weigh(proof);
  if (scanner_sees(scanner, "narrow"))
    return step_narrow(proof);
  return scanner_object(scanner, "a branch is still open");
}

static bool read_sets(Proof *proof) {
  while (scanner_sees(proof->scanner, "set")) {
    g_autoptr(GArray) members = scanner_set(proof->scanner, proof->graph->size);
    if (!members || !scanner_next_line(proof->scanner))
      return false;
    g_array_sort(members, index_compare);
    GBytes *set = g_bytes_new(members->data, members->len * sizeof(uint32_t));
    g_ptr_array_add(proof->sets, set);
    g_hash_table_add(proof->listed, set);
  }
  proof->order = g_new(uint32_t, proof->sets->len + 1);
  for (guint set = 0; set < proof->sets->len; set++)
    proof->order[set] = set;
  innermost(proof)->live = proof->sets->len;
  return true;
}

static bool check_listed(void *data, GArray *members, int64_t weight) {
  Proof *proof = data;
  if (weight > innermost(proof)->heaviest)
    return scanner_object(proof->scanner, "an independent set weighs %" G_GINT64_FORMAT, weight);
  g_autoptr(GBytes) set = g_bytes_new_static(members->data, members->len * sizeof(uint32_t));
  return g_hash_table_contains(proof->listed, set) ||
         scanner_object(proof->scanner, "an independent set that is heavy enough is not listed");
}

static bool read_proof(Proof *proof, uint32_t *out_bound) {
  Scanner *scanner = proof->scanner;
  Branch *root = innermost(proof);
  if (!scanner_count(scanner, proof->graph->size - 1, &root->colours) ||
      !scanner_integer(scanner, 0, INT32_MAX, &root->heaviest) || !read_weights(proof, root) ||
      !scanner_next_line(scanner) || !read_sets(proof))
    return false;
  *out_bound = root->colours + 1;
  int64_t least = least_weight(proof, root->colours, root->weights, root->heaviest);
  if (!classes_walk(proof->graph, root->weights, MIN(least, root->heaviest + 1), scanner,
                    check_listed, proof))
    return false;
  rule_out_light(proof, root->weights, root->heaviest);
  while (proof->branches->len > 0)
    if (!read_step(proof) || !scanner_next_line(scanner))
      return false;
  return true;
}

bool rule_weights(const Subgraph *graph, Scanner *scanner, uint32_t *out_bound) {
  if (graph->size > CERTIFICATE_MOST_DENSE_VERTICES)
    return scanner_object(scanner, "the subgraph is too large for weights");
  g_autoptr(GPtrArray) sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  g_autoptr(GHashTable) listed = g_hash_table_new(g_bytes_hash, g_bytes_equal);
  g_autoptr(GArray) branches = g_array_new(FALSE, FALSE, sizeof(Branch));
  g_array_set_clear_func(branches, branch_clear);
  Branch root = {.covered = g_new0(bool, graph->size), .weights = g_new0(uint32_t, graph->size)};
  Proof proof = {graph, scanner, sets, listed, NULL, g_array_append_val(branches, root)};
  bool holds = read_proof(&proof, out_bound);
  g_free(proof.order);
  return holds;
}
