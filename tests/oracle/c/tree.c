#include "tests/oracle/c/tree.h"

#include "suspendcore/support/random.h"

static Node root_of(const Tree *tree) {
  return (Node){.name = random_mix(tree->seed + 1)};
}

static Node child_of(const Node *parent, uint64_t value, bool first) {
  uint64_t name = random_mix(parent->name + value + 1);
  return (Node){name, parent->checksum * 31 + value + 1, parent->depth + 1,
                parent->discrepancies + !first, parent->cost + (int)(name >> 40 & 3)};
}

static bool is_solution(const Tree *tree, const Node *node) {
  return node->depth == tree->height ? node->name % 3 == 0
                                     : node->depth > 1 && node->name % 11 == 0;
}

static bool chooses_bits(const Node *node) {
  return node->name >> 8 & 1;
}

/* Up to five alternatives, and now and then none. */
static uint64_t alternatives_of(const Tree *tree, const Node *node) {
  if (node->depth == tree->height)
    return 0;
  if (node->depth < 2)
    return 7; /* So that no tree is over at once. */
  if (chooses_bits(node))
    return node->name & UINT64_C(0x8000000100170000);
  return ((uint64_t)1 << (node->name >> 16) % 6) - 1;
}

static NdStep visit(NdTask *task, Node *node) {
  const Tree *tree = task->data;
  node->checksum = tree->checksum;
  if (!nd_cost(task, node->cost))
    return nd_fail();
  if (is_solution(tree, node))
    return nd_return();
  uint64_t bits = alternatives_of(tree, node);
  return chooses_bits(node) ? nd_choose_bit(bits) : nd_choose((uint64_t)__builtin_popcountll(bits));
}

static NdStep start(NdTask *task, void *frame) {
  *(Node *)frame = root_of(task->data);
  return visit(task, frame);
}

static void undo(void *tree) {
  ((Tree *)tree)->undo_balance--;
}

static NdStep resume(NdTask *task, const void *saved, void *frame, uint64_t value) {
  Tree *tree = task->data;
  bool first = value == (uint64_t)__builtin_ctzll(alternatives_of(tree, saved));
  *(Node *)frame = child_of(saved, value, first);
  nd_set(task, tree->checksum, tree->checksum * 31 + value + 1);
  if (tree->with_undo) {
    tree->undo_balance++;
    nd_undo(task, undo, tree);
  }
  return visit(task, frame);
}

const NdProcedure tree_procedure = {sizeof(Node), start, resume};

static void walk(const Tree *tree, Node node, GArray *solutions) {
  if (is_solution(tree, &node)) {
    g_array_append_val(solutions, node);
    return;
  }
  uint64_t bits = alternatives_of(tree, &node);
  bool first = true;
  for (uint64_t value = 0; value < 64; value++)
    if (bits >> value & 1) {
      walk(tree, child_of(&node, value, first), solutions);
      first = false;
    }
}

GArray *tree_brute_force(const Tree *tree) {
  GArray *solutions = tree_nodes_new();
  walk(tree, root_of(tree), solutions);
  return solutions;
}

void tree_assert_same(const GArray *found, const GArray *expected) {
  g_assert_cmpuint(found->len, ==, expected->len);
  for (guint i = 0; i < found->len; i++) {
    const Node *a = &g_array_index(found, Node, i), *b = &g_array_index(expected, Node, i);
    g_assert_cmpuint(a->name, ==, b->name);
    g_assert_cmpuint(a->checksum, ==, b->checksum);
  }
}

static int compare_names(const void *a, const void *b) {
  uint64_t first = ((const Node *)a)->name, second = ((const Node *)b)->name;
  return (first > second) - (first < second);
}

void tree_sort(GArray *nodes) {
  g_array_sort(nodes, compare_names);
}

bool tree_collect(NdSearch *search, const NdLimits *limits, unsigned most, GArray *found) {
  NdResult result = ND_FOUND;
  for (; most > 0 && result == ND_FOUND; most--) {
    g_autoptr(GError) error = NULL;
    result = nd_search_next(search, limits, &error);
    g_assert_no_error(error);
    if (result == ND_FOUND)
      g_array_append_vals(found, nd_search_frame(search), 1);
  }
  return result != ND_EXHAUSTED;
}
