#include "suspendcore/support/resources.h"

#include <glib.h>
#include <math.h>
#include <sched.h>
#include <stdbool.h>
#include <sys/resource.h>
#include <unistd.h>

/* 0 if the file or the word is missing, or is no number. */
static double number_in(const char *folder, const char *name, unsigned word) {
  g_autofree char *path = g_build_filename(folder, name, NULL);
  g_autofree char *text = NULL;
  if (!g_file_get_contents(path, &text, NULL, NULL))
    return 0;
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  return word < g_strv_length(words) ? g_ascii_strtod(words[word], NULL) : 0;
}

/* No quota reads "max" in version 2 of control groups, the unified one, and -1 in version 1. */
static double quota_of(Quota quota, const char *folder, bool unified) {
  if (quota == QUOTA_BYTES) {
    double bytes = number_in(folder, unified ? "memory.max" : "memory.limit_in_bytes", 0);
    return bytes > 0 ? bytes : INFINITY;
  }
  double share = number_in(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", 0);
  if (share <= 0)
    return INFINITY;
  double period = number_in(folder, unified ? "cpu.max" : "cpu.cfs_period_us", unified);
  return period > 0 ? share / period : INFINITY;
}

/* A group is also bound by each group above it. */
static double least_quota(Quota quota, const char *mount, const char *group, bool unified) {
  double least = quota_of(quota, mount, unified);
  g_autofree char *folder = g_strconcat(mount, group, NULL);
  for (char *slash; strlen(folder) > strlen(mount) + 1 && (slash = strrchr(folder, '/'));
       *slash = '\0')
    least = fmin(least, quota_of(quota, folder, unified));
  return least;
}

double resources_quota(Quota quota, const char *root, const char *membership) {
  const char *controller = quota == QUOTA_CPUS ? "cpu" : "memory";
  double least = INFINITY;
  g_auto(GStrv) lines = g_strsplit(membership, "\n", -1);
  for (char **line = lines; *line; line++) {
    g_auto(GStrv) fields = g_strsplit(*line, ":", 3); /* number:controllers:group */
    if (g_strv_length(fields) < 3)
      continue;
    g_auto(GStrv) controllers = g_strsplit(fields[1], ",", -1);
    bool unified = !*controllers;
    g_autofree char *mount = g_build_filename(root, unified ? NULL : controller, NULL);
    if (unified || g_strv_contains((const char *const *)controllers, controller))
      least = fmin(least, least_quota(quota, mount, fields[2], unified));
  }
  return least;
}

static double own_quota(Quota quota) {
  g_autofree char *membership = NULL;
  return g_file_get_contents("/proc/self/cgroup", &membership, NULL, NULL)
             ? resources_quota(quota, "/sys/fs/cgroup", membership)
             : INFINITY;
}

unsigned resources_cpus(void) {
  cpu_set_t allowed;
  unsigned cpus = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                      ? (unsigned)CPU_COUNT(&allowed)
                      : g_get_num_processors();
  return cpus > 1 ? (unsigned)fmin(cpus, ceil(own_quota(QUOTA_CPUS))) : cpus;
}

static double own_limit(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY
             ? (double)limit.rlim_cur
             : INFINITY;
}

double resources_free_memory(void) {
  enum { MAPPED, RESIDENT, DATA = 5 }; /* The words of statm, which counts pages. */
  double page = (double)sysconf(_SC_PAGESIZE);
  double physical = fmin(page * (double)sysconf(_SC_PHYS_PAGES), own_quota(QUOTA_BYTES));
  double room = physical - page * number_in("/proc/self", "statm", RESIDENT);
  room = fmin(room, own_limit(RLIMIT_AS) - page * number_in("/proc/self", "statm", MAPPED));
  return fmin(room, own_limit(RLIMIT_DATA) - page * number_in("/proc/self", "statm", DATA));
}
