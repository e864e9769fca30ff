#include "oracle/mpi/transport.h"

#include <mpi.h>

static const char *start(int *out_rank, int *out_ranks) {
  int started = 0;
  MPI_Initialized(&started);
  if (started) /* A second start would abort the process. */
    return "this process has started it already";
  /* On one machine, spare Open MPI its search for fast networks, which is most of its start. */
  const char *here = g_getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
  if (here && g_strcmp0(here, g_getenv("OMPI_COMM_WORLD_SIZE")) == 0)
    g_setenv("OMPI_MCA_pml", "ob1", false);
  int level = MPI_THREAD_SINGLE;
  if (MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &level) != MPI_SUCCESS)
    return "MPI_Init_thread failed";
  MPI_Comm_rank(MPI_COMM_WORLD, out_rank);
  MPI_Comm_size(MPI_COMM_WORLD, out_ranks);
  return level >= MPI_THREAD_SERIALIZED ? NULL : "it does not support threads";
}

static void send(int rank, int tag, const void *data, size_t size) {
  if (size > 0) {
    MPI_Send(data, (int)size, MPI_BYTE, rank, tag, MPI_COMM_WORLD);
    return;
  }
  /* MPI_Send may wait for the receiver, and a recall or a goodbye can cross a report. */
  MPI_Request request;
  MPI_Isend(NULL, 0, MPI_BYTE, rank, tag, MPI_COMM_WORLD, &request);
  MPI_Request_free(&request);
} // NOLINT(clang-analyzer-optin.mpi.MPI-Checker): a request that is freed needs no wait.

static GBytes *receive(int *out_rank, int *out_tag) {
  int waiting = 0, size = 0;
  MPI_Status status;
  /* A probe may only set the delivery of a message going, which the second one then sees. */
  for (int probe = 0; probe < 2 && !waiting; probe++)
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &waiting, &status);
  if (!waiting)
    return NULL;
  *out_rank = status.MPI_SOURCE;
  *out_tag = status.MPI_TAG;
  MPI_Get_count(&status, MPI_BYTE, &size);
  void *data = g_malloc((size_t)size);
  MPI_Recv(data, size, MPI_BYTE, *out_rank, *out_tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  return g_bytes_new_take(data, (size_t)size);
}

static void finish(void) {
  MPI_Finalize();
}

const Transport nd_mpi_transport = {start, send, receive, finish};
