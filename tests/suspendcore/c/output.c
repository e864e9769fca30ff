/* Files are replaced whole or not at all. */
#include "suspendcore/support/output.h"
#include "tests/scratch.h"

#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

static const char *old_answer(void) {
  scratch_enter();
  g_assert_true(g_file_set_contents("answer", "old", -1, NULL));
  return "answer";
}

static void assert_holds(const char *path, const char *expected, unsigned files_in_folder) {
  g_autofree char *content = NULL;
  g_assert_true(g_file_get_contents(path, &content, NULL, NULL));
  g_assert_cmpstr(content, ==, expected);
  g_autoptr(GDir) folder = g_dir_open(".", 0, NULL);
  while (g_dir_read_name(folder))
    files_in_folder--;
  g_assert_cmpuint(files_in_folder, ==, 0);
}

static void nothing_changes_without_a_commit(void) {
  const char *path = old_answer();
  Output *output = output_open(path, NULL);
  fputs("new", output_stream(output));
  fflush(output_stream(output));
  output_free(output);
  assert_holds(path, "old", 1);
}

static void links_and_modes_survive(void) {
  const char *path = old_answer();
  const char *link = "link";
  g_assert_cmpint(symlink("answer", link), ==, 0);
  g_chmod(path, 0640);
  g_assert_true(output_replace(link, "new", 3, NULL));
  assert_holds(path, "new", 2);
  GStatBuf status;
  g_stat(path, &status);
  g_assert_cmpuint(status.st_mode & 0777, ==, 0640);
}

static void a_failed_write_keeps_the_old_file(void) {
  const char *path = old_answer();
  g_autoptr(GError) error = NULL;
  struct rlimit before;
  getrlimit(RLIMIT_FSIZE, &before);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, before.rlim_max});
  bool written = output_replace(path, "longer than four", 16, &error);
  setrlimit(RLIMIT_FSIZE, &before);
  g_assert_false(written);
  g_assert_error(error, ND_ERROR, ND_ERROR_OUTPUT);
  assert_holds(path, "old", 1);
}

static void a_pipe_is_written_in_place(void) {
  int ends[2];
  g_assert_cmpint(pipe(ends), ==, 0);
  g_autofree char *path = g_strdup_printf("/dev/fd/%d", ends[1]);
  g_assert_true(output_replace(path, "new", 4, NULL));
  char received[4];
  g_assert_cmpint(read(ends[0], received, sizeof received), ==, 4);
  g_assert_cmpstr(received, ==, "new");
  close(ends[0]);
  close(ends[1]);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/output/nothing-changes-without-a-commit", nothing_changes_without_a_commit);
  g_test_add_func("/output/links-and-modes-survive", links_and_modes_survive);
  g_test_add_func("/output/failed-write-keeps-the-old-file", a_failed_write_keeps_the_old_file);
  g_test_add_func("/output/pipe-is-written-in-place", a_pipe_is_written_in_place);
  return g_test_run();
}
