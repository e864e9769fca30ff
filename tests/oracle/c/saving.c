/* Saved searches: continued elsewhere, damaged, and from the stored sample. */
#include "oracle/strategy/strategy.h"
#include "suspendcore/support/pack.h"
#include "tests/oracle/c/tree.h"

static const Tree SAMPLE_TREE = {.seed = 1, .height = 6};

/* Each leg is a new search on a new tree, with nothing but the saved bytes in common. */
static GArray *solve_in_legs(Tree fresh, const NdSearchOptions *options, const NdLimits *limits) {
  GArray *found = tree_nodes_new();
  g_autoptr(GBytes) saved = NULL;
  for (bool more = true; more;) {
    Tree tree = fresh;
    g_autoptr(NdSearch) search = nd_search_new(&tree_procedure, &tree, saved ? NULL : options);
    g_assert_true(!saved || nd_search_load(search, saved, NULL));
    more = tree_collect(search, limits, 2, found);
    g_clear_pointer(&saved, g_bytes_unref);
    saved = nd_search_save(search, NULL);
  }
  return found;
}

static void continues_in_order(const void *strategy) {
  for (uint64_t seed = 0; seed < 40; seed++) {
    NdSearchOptions options = {GPOINTER_TO_INT(strategy), .minimise = seed % 4 == 3, .seed = seed};
    Tree tree = {.seed = seed, .height = 5};
    g_autoptr(GArray) found = solve_in_legs(tree, &options, &(NdLimits){.max_nodes = seed % 3 * 7});
    g_autoptr(NdSearch) unbroken = nd_search_new(&tree_procedure, &tree, &options);
    g_autoptr(GArray) expected = tree_nodes_new();
    tree_collect(unbroken, NULL, G_MAXUINT, expected);
    tree_assert_same(found, expected);
  }
}

static GBytes *saved_after_three(const char *label) {
  Tree tree = SAMPLE_TREE;
  g_autoptr(NdSearch) search =
      nd_search_new(&tree_procedure, &tree, &(NdSearchOptions){.label = label});
  g_autoptr(GArray) found = tree_nodes_new();
  g_assert_true(tree_collect(search, NULL, 3, found));
  return nd_search_save(search, NULL);
}

static void assert_refused(GBytes *saved, const char *because) {
  Tree tree = SAMPLE_TREE;
  g_autoptr(NdSearch) search = nd_search_new(&tree_procedure, &tree, NULL);
  g_autoptr(GError) error = NULL;
  g_assert_false(nd_search_load(search, saved, &error));
  g_assert_nonnull(strstr(error->message, because));
  g_assert_cmpint(nd_search_next(search, NULL, NULL), ==, ND_STOPPED);
}

static void damage_is_refused(void) {
  g_autoptr(GBytes) saved = saved_after_three(NULL);
  size_t size = g_bytes_get_size(saved);
  for (size_t i = 0; i < size; i++) {
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(saved, 0, i);
    assert_refused(cut, "saved search");
    char *data = g_memdup2(g_bytes_get_data(saved, NULL), size);
    data[i] ^= 4;
    g_autoptr(GBytes) altered = g_bytes_new_take(data, size);
    assert_refused(altered, "saved search");
  }
  g_autoptr(GBytes) newer = pack_seal("saved search", 2, saved);
  assert_refused(newer, "newer");
  g_autoptr(GBytes) foreign = saved_after_three("another");
  assert_refused(foreign, "another problem");
}

static void another_program_is_noticed(void) {
  g_autoptr(GBytes) saved = saved_after_three(NULL);
  Tree tree = {.seed = SAMPLE_TREE.seed, .height = 1};
  g_autoptr(NdSearch) search = nd_search_new(&tree_procedure, &tree, NULL);
  g_autoptr(GError) error = NULL;
  g_assert_true(nd_search_load(search, saved, NULL));
  g_assert_cmpint(nd_search_next(search, NULL, &error), ==, ND_STOPPED);
  g_assert_error(error, ND_ERROR, ND_ERROR_INPUT);
}

static void version_1_opens(void) {
  g_autofree char *path =
      g_test_build_filename(G_TEST_DIST, "tests/samples/search-c-1.saved", NULL);
  char *data;
  gsize size;
  g_assert_true(g_file_get_contents(path, &data, &size, NULL));
  g_autoptr(GBytes) saved = g_bytes_new_take(data, size);
  Tree tree = SAMPLE_TREE;
  g_autoptr(NdSearch) search = nd_search_new(&tree_procedure, &tree, NULL);
  g_assert_true(nd_search_load(search, saved, NULL));
  g_autoptr(GArray) found = tree_nodes_new();
  tree_collect(search, NULL, G_MAXUINT, found);
  g_autoptr(GArray) expected = tree_brute_force(&SAMPLE_TREE);
  g_assert_cmpuint(expected->len, >, 3);
  tree_assert_same(found, g_array_remove_range(expected, 0, 3));
}

static void a_used_search_is_not_loaded_into(void) {
  Tree tree = {.seed = 1, .height = 4};
  g_autoptr(NdSearch) search = nd_search_new(&tree_procedure, &tree, NULL);
  g_autoptr(GBytes) saved = nd_search_save(search, NULL);
  nd_search_next(search, NULL, NULL);
  g_autoptr(GError) error = NULL;
  g_assert_false(nd_search_load(search, saved, &error));
  g_assert_error(error, ND_ERROR, ND_ERROR_USAGE);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (int strategy = ND_DFS; strategy_names[strategy]; strategy++) {
    g_autofree char *path = g_strdup_printf("/saving/in-order/%s", strategy_names[strategy]);
    g_test_add_data_func(path, GINT_TO_POINTER(strategy), continues_in_order);
  }
  g_test_add_func("/saving/damage-is-refused", damage_is_refused);
  g_test_add_func("/saving/another-program-is-noticed", another_program_is_noticed);
  g_test_add_func("/saving/version-1-opens", version_1_opens);
  g_test_add_func("/saved/needs-a-new-search", a_used_search_is_not_loaded_into);
  return g_test_run();
}
