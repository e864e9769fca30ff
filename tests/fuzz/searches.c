/* Saved searches and checkpoints. Each input is sealed first, to get it past the checksum. */
#include "suspendcore/support/pack.h"
#include "tests/fuzz/fuzz.h"
#include "tests/oracle/c/tree.h"
#include "tests/oracle/c/tree_job.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

enum { HEIGHT = 6 };
static const NdLimits BRIEFLY = {.max_nodes = 200};

static GBytes *sealed(const char *kind, const char *data, size_t size) {
  g_autoptr(GBytes) content = g_bytes_new(data, size);
  return pack_seal(kind, 1, content);
}

static void load_search(G_GNUC_UNUSED const FuzzTarget *target, const char *data, size_t size) {
  Tree tree = {.height = HEIGHT};
  g_autoptr(GBytes) saved = sealed("saved search", data, size);
  g_autoptr(NdSearch) search = nd_search_new(&tree_procedure, &tree, NULL);
  if (!nd_search_load(search, saved, NULL))
    return;
  g_autoptr(GError) error = NULL;
  for (int call = 0; call < 4 && !error; call++)
    nd_search_next(search, &BRIEFLY, &error);
  g_autoptr(GBytes) again = nd_search_save(search, NULL);
  g_assert_true(error || again);
}

static void add_searches(G_GNUC_UNUSED const FuzzTarget *target, GPtrArray *seeds) {
  for (NdStrategy strategy = ND_DFS; strategy <= ND_RANDOM; strategy++) {
    Tree tree = {.height = HEIGHT};
    g_autoptr(NdSearch) search =
        nd_search_new(&tree_procedure, &tree, &(NdSearchOptions){.strategy = strategy});
    nd_search_next(search, NULL, NULL);
    g_autoptr(GBytes) saved = nd_search_save(search, NULL);
    g_ptr_array_add(seeds, pack_unseal("saved search", 1, saved, NULL));
  }
}

/* Carries on the job in the file, if the file is accepted, and saves it again. */
static void work_from(const char *path) {
  g_autoptr(NdCrew) crew = nd_crew_new(1);
  g_autoptr(GBytes) spec = tree_job_spec(0, HEIGHT);
  if (!nd_crew_checkpoint(crew, path, spec, 3600, NULL))
    return;
  NdJob *job = nd_job_new(crew, &tree_job_kind, spec);
  nd_job_work(job, &(NdLimits){.max_nodes = 20}, NULL);
  g_assert_cmpfloat(nd_job_progress(job), <=, 1);
  nd_crew_note(crew, "note", spec);
  nd_job_free(job);
  g_assert_true(nd_crew_save(crew, NULL));
}

static void load_checkpoint(G_GNUC_UNUSED const FuzzTarget *target, const char *data, size_t size) {
  g_autoptr(GBytes) content = sealed("checkpoint", data, size);
  int file = memfd_create("checkpoint", 0);
  g_assert_cmpint(write(file, g_bytes_get_data(content, NULL), g_bytes_get_size(content)), >, 0);
  g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", file);
  work_from(path);
  close(file);
}

static void add_checkpoint(G_GNUC_UNUSED const FuzzTarget *target, GPtrArray *seeds) {
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, "checkpoint", NULL);
  work_from(path);
  char *data;
  gsize size;
  g_assert_true(g_file_get_contents(path, &data, &size, NULL));
  g_autoptr(GBytes) whole = g_bytes_new_take(data, size);
  g_ptr_array_add(seeds, pack_unseal("checkpoint", 1, whole, NULL));
  remove(path);
  remove(folder);
}

const FuzzTarget *fuzz_targets(void) {
  static const FuzzTarget TARGETS[] = {{"saved-search", load_search, add_searches},
                                       {"checkpoint", load_checkpoint, add_checkpoint},
                                       {NULL, NULL, NULL}};
  return TARGETS;
}
