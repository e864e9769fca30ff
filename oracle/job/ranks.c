/* Loads MPI, and sends each rank to its role. */
#include "oracle/job/ranks.h"

#include "config.h"

#include <dlfcn.h>

static const char MODULE[] = "nondet-mpi.so";

/* A program in the build tree uses the module that was built with it. */
static char *module_path(void) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = program ? g_path_get_dirname(program) : NULL;
  g_autofree char *built = folder ? g_build_filename(folder, LT_OBJDIR, MODULE, NULL) : NULL;
  if (built && g_file_test(built, G_FILE_TEST_EXISTS))
    return g_steal_pointer(&built);
  return g_build_filename(PKGLIBDIR, MODULE, NULL);
}

bool nd_crew_join_mpi(NdCrew *crew, const NdJobKind *const *kinds, bool *out_leader,
                      GError **error) {
  g_autofree char *path = module_path();
  if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
    g_set_error(error, ND_ERROR, ND_ERROR_USAGE,
                "nondet was built or installed without Open MPI: %s is missing", path);
    return false;
  }
  /* Open MPI's own plug-ins need to see its symbols. */
  void *module = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
  const Transport *transport = module ? dlsym(module, "nd_mpi_transport") : NULL;
  int rank = 0, ranks = 0;
  const char *failure = transport ? transport->start(&rank, &ranks) : dlerror();
  if (!transport || failure) {
    g_set_error(error, ND_ERROR, ND_ERROR_USAGE, "cannot start MPI: %s", failure);
    return false;
  }
  *out_leader = rank == 0;
  if (*out_leader) {
    crew->leader = leader_new(crew, transport, ranks);
  } else {
    follower_serve(transport, kinds);
    transport->finish();
  }
  return true;
}
