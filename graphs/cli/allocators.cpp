#include "graphs/cli/allocators.h"

#include <gmp.h>
#include <malloc.h>
#include <new>
#include <sys/resource.h>

static void *resize(void *block, size_t /* old_size */, size_t size) {
  return g_realloc(block, size);
}

/* glibc reserves 64 MB of addresses for each thread's arena. A thread that gets none takes a whole
 * page for every block, until GLib has no room even to say that it has run out. */
static void share_arenas_under_a_cap() {
#ifdef M_ARENA_MAX
  rlimit space{};
  if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
    mallopt(M_ARENA_MAX, static_cast<int>(MIN(1 + (space.rlim_cur >> 29), 1024)));
#endif
}

void allocators_prepare(void (*leave)(void)) {
  share_arenas_under_a_cap();
  std::set_new_handler(leave);
  mp_set_memory_functions(g_malloc, resize, nullptr);
}
