/* Messages between ranks. MPI lives in a module that is loaded on demand, because linking it would
 * slow the start of every run. An MPI error ends the whole run, as a lost rank does. */
#ifndef ORACLE_MPI_TRANSPORT_H
#define ORACLE_MPI_TRANSPORT_H

#include <nondet/base.h>

/* Only one thread at a time calls these. */
typedef struct {
  /* NULL, or why it failed. */
  const char *(*start)(int *out_rank, int *out_ranks);
  void (*send)(int rank, int tag, const void *data, size_t size);
  /* NULL if no message is waiting. */
  GBytes *(*receive)(int *out_rank, int *out_tag);
  void (*finish)(void);
} Transport;

/* The one name that the module exports. */
ND_API extern const Transport nd_mpi_transport;

#endif
