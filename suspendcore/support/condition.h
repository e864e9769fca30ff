/* Conditions whose waits are timed by the monotonic clock. */
#ifndef SUSPENDCORE_SUPPORT_CONDITION_H
#define SUSPENDCORE_SUPPORT_CONDITION_H

#include <glib.h>
#include <pthread.h>
#include <stdint.h>
#include <time.h>

static inline void condition_init(pthread_cond_t *condition) {
  pthread_condattr_t attributes;
  pthread_condattr_init(&attributes);
  pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
  pthread_cond_init(condition, &attributes);
  pthread_condattr_destroy(&attributes);
}

static inline void condition_wait_for(pthread_cond_t *condition, pthread_mutex_t *lock,
                                      int64_t microseconds) {
  int64_t until = g_get_monotonic_time() + microseconds;
  struct timespec deadline = {until / G_USEC_PER_SEC, until % G_USEC_PER_SEC * 1000};
  pthread_cond_timedwait(condition, lock, &deadline);
}

#endif
