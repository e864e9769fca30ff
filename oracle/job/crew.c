#include "oracle/job/job.h"

#include "suspendcore/support/resources.h"

NdCrew *nd_crew_new(unsigned threads) {
  /* GLib makes a lock at the first GError. Made by one of several threads, it looks like a race to
   * ThreadSanitizer. */
  g_error_free(g_error_new_literal(ND_ERROR, 0, ""));
  NdCrew *crew = g_new0(NdCrew, 1);
  crew->threads = threads ? threads : resources_cpus();
  crew->jobs = g_ptr_array_new();
  pthread_mutex_init(&crew->lock, NULL);
  return crew;
}

void nd_crew_free(NdCrew *crew) {
  if (!crew)
    return;
  g_return_if_fail(crew->jobs->len == 0);
  g_clear_pointer(&crew->checkpoint, checkpoint_free);
  g_clear_pointer(&crew->leader, leader_free);
  g_ptr_array_unref(crew->jobs);
  pthread_mutex_destroy(&crew->lock);
  g_free(crew);
}

unsigned nd_crew_threads(const NdCrew *crew) {
  return crew ? crew->threads : 1;
}

void nd_crew_on_trouble(NdCrew *crew, void (*warn)(const GError *error, void *data), void *data) {
  pthread_mutex_lock(&crew->lock);
  crew->warn = warn;
  crew->warn_data = data;
  pthread_mutex_unlock(&crew->lock);
}
