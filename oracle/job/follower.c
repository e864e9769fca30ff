/* A rank other than 0: it works on the pieces that it is lent, in one thread. */
#include "oracle/job/ranks.h"

#include "suspendcore/support/pack.h"

typedef struct {
  const Transport *transport;
  const NdJobKind *const *kinds;
  NdJob *job; /* NULL if its kind is unknown here. */
  bool dismissed;
} Follower;

static void take_job(Follower *follower, GBytes *message) {
  Unpacker in = unpack_begin(message);
  g_autoptr(GBytes) name = unpack_bytes(&in);
  g_autoptr(GBytes) spec = unpack_bytes(&in);
  nd_job_free(g_steal_pointer(&follower->job));
  for (const NdJobKind *const *kind = follower->kinds; *kind && name && spec; kind++) {
    g_autoptr(GBytes) known = g_bytes_new_static((*kind)->name, strlen((*kind)->name));
    if (!follower->job && g_bytes_equal(name, known))
      follower->job = nd_job_new(NULL, *kind, spec);
  }
}

/* While a piece is out, the leader sends nothing but a recall or a goodbye. */
static bool interrupted(Follower *follower) {
  int rank, tag;
  g_autoptr(GBytes) message = follower->transport->receive(&rank, &tag);
  follower->dismissed = message && tag == MESSAGE_GOODBYE;
  return message != NULL;
}

static Snapshot *work_on(Follower *follower, GBytes *piece, GError **error) {
  if (!follower->job) {
    g_set_error_literal(error, ND_ERROR, ND_ERROR_USAGE, "it does not know this kind of job");
    return NULL;
  }
  g_autoptr(Snapshot) lent = snapshot_new();
  g_ptr_array_add(lent->pieces, g_bytes_ref(piece));
  job_restore(follower->job, lent);
  g_autoptr(NdStop) report = nd_stop_new((double)REPORT_MICROSECONDS / G_USEC_PER_SEC);
  NdResult result;
  do {
    g_autoptr(NdStop) look = nd_stop_new((double)LOOK_MICROSECONDS / G_USEC_PER_SEC);
    result = nd_job_work(follower->job, &(NdLimits){.stop = look}, error);
  } while (result == ND_STOPPED && !*error && !nd_stop_due(report) && !interrupted(follower));
  return *error ? NULL : job_snapshot(follower->job);
}

static void take_piece(Follower *follower, GBytes *piece) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Snapshot) snapshot = work_on(follower, piece, &error);
  const char *why = error ? error->message : "";
  g_autoptr(GBytes) answer =
      snapshot ? snapshot_write(snapshot) : g_bytes_new(why, strlen(why) + 1);
  ranks_send(follower->transport, 0, snapshot ? MESSAGE_REPORT : MESSAGE_FAILURE, answer);
}

void follower_serve(const Transport *transport, const NdJobKind *const *kinds) {
  Follower follower = {.transport = transport, .kinds = kinds};
  while (!follower.dismissed) {
    int rank, tag;
    g_autoptr(GBytes) message = transport->receive(&rank, &tag);
    if (!message)
      g_usleep(LOOK_MICROSECONDS / 4);
    else if (tag == MESSAGE_JOB)
      take_job(&follower, message);
    else if (tag == MESSAGE_PIECE)
      take_piece(&follower, message);
    else
      follower.dismissed = tag == MESSAGE_GOODBYE;
  }
  nd_job_free(follower.job);
  ranks_send(transport, 0, MESSAGE_GOODBYE, NULL);
}
