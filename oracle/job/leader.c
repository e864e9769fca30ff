/* Rank 0: beside its own search, one thread lends pieces of its jobs to the other ranks. */
#include "oracle/job/ranks.h"

#include "suspendcore/support/pack.h"

enum {
  LARGEST_SPEC = 2000000000,         /* MPI counts the bytes of a message in an int. */
  WORTH_SENDING_MICROSECONDS = 5000, /* A younger job may end before its spec has arrived. */
  ABANDONED_MICROSECONDS = 2 * G_USEC_PER_SEC /* Rank 0 has turned to another job. */
};

typedef struct {
  bool busy, recalled;
  NdJob *job;         /* Of its loan; NULL once that job is gone. */
  GBytes *loan;       /* Owned by the job. */
  uint64_t known_job; /* The serial of the job whose spec it has. */
  int64_t lent_at;
} Rank;

struct Leader {
  NdCrew *crew;
  const Transport *transport;
  Rank *ranks;
  int rank_count;
  NdJob *job; /* The one that is being lent. */
  pthread_t thread;
  bool has_thread, closing;
};

static void ask_for(NdJob *job, unsigned pieces) {
  pthread_mutex_lock(&job->team->lock);
  job->team->asked = pieces;
  pthread_mutex_unlock(&job->team->lock);
}

/* What comes back is cut once if someone waits. More cuts give ever smaller pieces, each of which
 * costs the leader a report. */
static void pool_leftovers(Team *team, const Snapshot *report) {
  for (guint i = 0; i < report->pieces->len; i++) {
    GBytes *rest = bytes_copy(report->pieces->pdata[i]), *part;
    if (team->pool.length < team->waiting + team->asked && (part = piece_split(&rest)))
      g_queue_push_tail(&team->pool, part);
    g_queue_push_tail(&team->pool, rest);
  }
}

static void settle_loan(NdJob *job, GBytes *loan, const Snapshot *report) {
  Team *team = job->team;
  pthread_mutex_lock(&team->lock);
  job_add_findings(job, report);
  pool_leftovers(team, report);
  g_ptr_array_remove_fast(job->loans, loan);
  team->holders--;
  pthread_cond_broadcast(&team->changed);
  pthread_mutex_unlock(&team->lock);
}

static void take_answer(Leader *leader, int number, int tag, GBytes *message) {
  Rank *rank = &leader->ranks[number];
  g_autoptr(Snapshot) report = tag == MESSAGE_REPORT ? snapshot_read(message) : NULL;
  if (rank->job && report) {
    g_log("nondet", G_LOG_LEVEL_DEBUG,
          "report: rank %d microseconds %" G_GINT64_FORMAT " nodes %" G_GUINT64_FORMAT
          " bytes %zu recalled %d",
          number, g_get_monotonic_time() - rank->lent_at, report->statistics.nodes,
          g_bytes_get_size(message), rank->recalled);
    settle_loan(rank->job, rank->loan, report);
  } else if (rank->job) {
    const char *why = tag == MESSAGE_FAILURE ? g_bytes_get_data(message, NULL) : "bad report";
    job_fail(rank->job, g_error_new(ND_ERROR, ND_ERROR_INTERNAL, "rank %d: %s", number, why));
  }
  *rank = (Rank){.known_job = rank->known_job};
}

/* When rank 0 last worked on the job; 0 if it is not worth lending. */
static int64_t interest_in(NdJob *job, int64_t now) {
  if (g_bytes_get_size(job->spec) > LARGEST_SPEC)
    return 0;
  Team *team = job->team;
  pthread_mutex_lock(&team->lock);
  bool open = !team->over && !team->cancelled && now - job->made_at > WORTH_SENDING_MICROSECONDS;
  int64_t worked_at = team->running || team->waiting ? now : job->worked_at;
  pthread_mutex_unlock(&team->lock);
  return open ? worked_at : 0;
}

/* Changing jobs costs every rank its set-up, so stay with one while rank 0 keeps coming back. */
static void choose_job(Leader *leader, int64_t now) {
  if (leader->job) {
    int64_t interest = interest_in(leader->job, now);
    if (interest && now - interest < ABANDONED_MICROSECONDS)
      return;
    ask_for(g_steal_pointer(&leader->job), 0);
  }
  int64_t latest = 0;
  for (guint i = 0; i < leader->crew->jobs->len; i++) {
    int64_t interest = interest_in(leader->crew->jobs->pdata[i], now);
    if (interest > latest) {
      latest = interest;
      leader->job = leader->crew->jobs->pdata[i];
    }
  }
}

static GBytes *borrow(NdJob *job) {
  Team *team = job->team;
  pthread_mutex_lock(&team->lock);
  GBytes *piece = g_queue_pop_tail(&team->pool);
  if (piece) {
    g_ptr_array_add(job->loans, piece);
    team->holders++;
    team->asked -= team->asked > 0;
  }
  pthread_mutex_unlock(&team->lock);
  return piece;
}

static bool lend(Leader *leader, int number, int64_t now) {
  NdJob *job = leader->job;
  GBytes *piece = borrow(job);
  if (!piece)
    return false;
  if (leader->ranks[number].known_job != job->serial) {
    g_autoptr(GBytes) name = g_bytes_new_static(job->kind->name, strlen(job->kind->name));
    GByteArray *out = g_byte_array_new();
    pack_bytes(out, name);
    pack_bytes(out, job->spec);
    g_autoptr(GBytes) description = g_byte_array_free_to_bytes(out);
    ranks_send(leader->transport, number, MESSAGE_JOB, description);
  }
  leader->ranks[number] =
      (Rank){.busy = true, .job = job, .loan = piece, .known_job = job->serial, .lent_at = now};
  ranks_send(leader->transport, number, MESSAGE_PIECE, piece);
  return true;
}

/* How many have waited since the last look without rank 0's own search feeding them. */
static unsigned unfed(NdJob *job) {
  Team *team = job->team;
  pthread_mutex_lock(&team->lock);
  unsigned wanted = team->waiting + team->asked, pooled = team->pool.length;
  pthread_mutex_unlock(&team->lock);
  return wanted > pooled ? wanted - pooled : 0;
}

static void recall(Leader *leader, unsigned hungry, int64_t now) {
  for (int number = 1; number < leader->rank_count; number++)
    hungry -= hungry > 0 && leader->ranks[number].recalled;
  for (int number = 1; number < leader->rank_count; number++) {
    Rank *rank = &leader->ranks[number];
    if (!rank->busy || rank->recalled)
      continue;
    bool needless = !rank->job || rank->job != leader->job;
    if (needless || (hungry > 0 && now - rank->lent_at > WORTH_RECALLING_MICROSECONDS)) {
      hungry -= !needless;
      rank->recalled = true;
      ranks_send(leader->transport, number, MESSAGE_RECALL, NULL);
    }
  }
}

static void look_round(Leader *leader) {
  int number, tag;
  for (GBytes *message; (message = leader->transport->receive(&number, &tag));) {
    take_answer(leader, number, tag, message);
    g_bytes_unref(message);
  }
  int64_t now = g_get_monotonic_time();
  choose_job(leader, now);
  unsigned idle = 0;
  for (number = 1; leader->job && number < leader->rank_count; number++)
    if (!leader->ranks[number].busy && (idle > 0 || !lend(leader, number, now)))
      idle++;
  recall(leader, leader->job ? unfed(leader->job) : 0, now);
  if (leader->job)
    ask_for(leader->job, idle);
}

static void *lead(void *data) {
  Leader *leader = data;
  for (bool closing = false; !closing; g_usleep(LOOK_MICROSECONDS)) {
    pthread_mutex_lock(&leader->crew->lock);
    closing = leader->closing;
    if (!closing)
      look_round(leader);
    pthread_mutex_unlock(&leader->crew->lock);
  }
  return NULL;
}

Leader *leader_new(NdCrew *crew, const Transport *transport, int ranks) {
  Leader *leader = g_new(Leader, 1);
  *leader = (Leader){
      .crew = crew, .transport = transport, .ranks = g_new0(Rank, ranks), .rank_count = ranks};
  /* Without the thread, rank 0 does all the work itself. */
  leader->has_thread = ranks > 1 && pthread_create(&leader->thread, NULL, lead, leader) == 0;
  return leader;
}

void leader_forget_job(Leader *leader, const NdJob *job) {
  if (leader->job == job)
    leader->job = NULL;
  for (int number = 1; number < leader->rank_count; number++)
    if (leader->ranks[number].job == job)
      leader->ranks[number].job = NULL;
}

void leader_free(Leader *leader) {
  pthread_mutex_lock(&leader->crew->lock);
  leader->closing = true;
  pthread_mutex_unlock(&leader->crew->lock);
  if (leader->has_thread)
    pthread_join(leader->thread, NULL);
  for (int number = 1; number < leader->rank_count; number++)
    ranks_send(leader->transport, number, MESSAGE_GOODBYE, NULL);
  for (int present = leader->rank_count - 1; present > 0;) {
    int number, tag;
    g_autoptr(GBytes) message = leader->transport->receive(&number, &tag);
    if (message)
      present -= tag == MESSAGE_GOODBYE;
    else
      g_usleep(LOOK_MICROSECONDS);
  }
  leader->transport->finish();
  g_free(leader->ranks);
  g_free(leader);
}
