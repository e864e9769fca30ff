/* Quotas from a made-up tree of control groups. */
#include "suspendcore/support/resources.h"

#include "tests/scratch.h"

#include <math.h>

static const char ROOT[] = "cgroup";

static void write_setting(const char *name, const char *value) {
  g_autofree char *path = g_build_filename(ROOT, name, NULL);
  g_autofree char *folder = g_path_get_dirname(path);
  g_mkdir_with_parents(folder, 0700);
  g_assert_true(g_file_set_contents(path, value, -1, NULL));
}

static void cpu_quotas_are_read(void) {
  scratch_enter();
  write_setting("outer/cpu.max", "250000 100000\n");
  write_setting("outer/inner/cpu.max", "max 100000\n");
  write_setting("cpu/old/cpu.cfs_quota_us", "50000\n");
  write_setting("cpu/old/cpu.cfs_period_us", "100000\n");
  write_setting("cpu/free/cpu.cfs_quota_us", "-1\n");
  g_assert_cmpfloat(resources_quota(QUOTA_CPUS, ROOT, "0::/outer/inner\n"), ==, 2.5);
  g_assert_true(isinf(resources_quota(QUOTA_CPUS, ROOT, "0::/\n")));
  g_assert_cmpfloat(resources_quota(QUOTA_CPUS, ROOT, "3:memory:/free\n2:cpu,cpuacct:/old\n"), ==,
                    0.5);
  g_assert_true(isinf(resources_quota(QUOTA_CPUS, ROOT, "3:memory:/old\n2:cpu,cpuacct:/free\n")));
}

static void memory_quotas_are_read(void) {
  scratch_enter();
  write_setting("outer/memory.max", "4096\n");
  write_setting("outer/inner/memory.max", "max\n");
  write_setting("memory/old/memory.limit_in_bytes", "8192\n");
  g_assert_cmpfloat(resources_quota(QUOTA_BYTES, ROOT, "0::/outer/inner\n"), ==, 4096);
  g_assert_cmpfloat(resources_quota(QUOTA_BYTES, ROOT, "3:memory:/old\n2:cpu:/free\n"), ==, 8192);
  g_assert_true(isinf(resources_quota(QUOTA_BYTES, ROOT, "3:memory:/free\n2:cpu:/old\n")));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/resources/cpu-quotas", cpu_quotas_are_read);
  g_test_add_func("/resources/memory-quotas", memory_quotas_are_read);
  return g_test_run();
}
