/* Jobs and crews as the checkpoint and the ranks see them.
 *
 * Locks are taken in this order: the crew's, a job's team's, the notes'. */
#ifndef ORACLE_JOB_JOB_H
#define ORACLE_JOB_JOB_H

#include "oracle/job/snapshot.h"
#include "oracle/team/state.h"

#include <nondet/job.h>

typedef struct Checkpoint Checkpoint;
typedef struct Leader Leader;

struct NdCrew {
  unsigned threads;
  pthread_mutex_t lock; /* Guards `jobs`, the checkpoint's jobs, and the leader's ranks. */
  GPtrArray *jobs;
  uint64_t jobs_made;
  Checkpoint *checkpoint; /* Each may be NULL. */
  Leader *leader;
  void (*warn)(const GError *error, void *data);
  void *warn_data;
};

/* The team's lock guards everything that changes. */
struct NdJob {
  NdCrew *crew; /* NULL unless it has a checkpoint or ranks. */
  uint64_t serial;
  unsigned threads;
  const NdJobKind *kind;
  GBytes *spec;
  Team *team;
  GPtrArray *workers;
  GPtrArray *loans; /* Pieces that ranks are working on, as they were sent. */
  GBytes *tally;
  bool found;
  GError *error;
  int64_t made_at, worked_at;
  pthread_mutex_t surveyor_lock;
  void *surveyor; /* A worker's data, on which nd_job_progress walks paths. */
  const NdProcedure *surveyed;
};

/* Stops the workers between moves for as long as it takes. NULL if the job has failed. */
Snapshot *job_snapshot(NdJob *job);
/* Makes an idle job forget all that it has, and stand where `snapshot` does. */
void job_restore(NdJob *job, const Snapshot *snapshot);
/* Ends the job with the error, which it takes. */
void job_fail(NdJob *job, GError *error);
/* Adds a snapshot's findings, but not its pieces. Needs the lock. */
void job_add_findings(NdJob *job, const Snapshot *snapshot);

/* checkpoint.c; the first two need the crew's lock. */
void checkpoint_resume_job(Checkpoint *checkpoint, NdJob *job);
void checkpoint_leave_job(Checkpoint *checkpoint, NdJob *job, bool keep);
void checkpoint_free(Checkpoint *checkpoint);

/* leader.c; the first needs the crew's lock. */
void leader_forget_job(Leader *leader, const NdJob *job);
void leader_free(Leader *leader);

#endif
