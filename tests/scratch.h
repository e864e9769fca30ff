/* A folder of its own for each test. GLib's G_TEST_OPTION_ISOLATE_DIRS leaks, which ASan reports.
 */
#ifndef TESTS_SCRATCH_H
#define TESTS_SCRATCH_H

#include <ftw.h>
#include <glib/gstdio.h>

static inline int scratch_remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status,
                                       G_GNUC_UNUSED int kind, G_GNUC_UNUSED struct FTW *place) {
  return g_remove(path);
}

static inline void scratch_remove(void *folder) {
  nftw(folder, scratch_remove_entry, 8, FTW_DEPTH | FTW_PHYS);
  g_free(folder);
}

/* Makes an empty folder the working one, until the test ends. */
static inline void scratch_enter(void) {
  char *folder = g_dir_make_tmp(NULL, NULL);
  g_assert_cmpint(g_chdir(folder), ==, 0);
  g_test_queue_destroy(scratch_remove, folder);
}

#endif
