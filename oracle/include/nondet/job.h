/* Long searches: one depth-first search shared among threads and MPI ranks, with checkpoints.
 *
 * A job is a procedure and a `spec`: bytes from which any worker, in any process, can set the
 * problem up. Workers add what they find to a tally, which is bytes too. A crew runs jobs. */
#ifndef NONDET_JOB_H
#define NONDET_JOB_H

#include <nondet/oracle.h>

G_BEGIN_DECLS

/* Each worker is used by one thread at a time, but several workers run at once. Jobs share no
 * bound, so nd_cost prunes nothing in them. Only `name` and `open` are required. */
typedef struct {
  const char *name; /* Stored in checkpoints: rename the kind when its search tree changes. */
  /* Makes one worker's task->data, and says which procedure it runs. NULL if the spec is bad. */
  void *(*open)(GBytes *spec, const NdProcedure **out_procedure);
  void (*close)(void *worker);
  /* Notes a solution. True ends the job: nothing more is wanted. */
  bool (*found)(void *worker, const void *frame);
  /* Hands over what the worker has noted since the last call, or NULL if that is nothing. */
  GBytes *(*collect)(void *worker);
  /* A new tally that holds both, which stay the caller's. Required with `collect`. */
  GBytes *(*merge)(GBytes *total, GBytes *more);
  /* Whether a tally from a checkpoint could belong to this spec. */
  bool (*accepts)(GBytes *spec, GBytes *tally);
} NdJobKind;

typedef struct NdCrew NdCrew;

/* With 0 threads, as many as CPU affinity and container quotas allow. Starts none yet. */
ND_API NdCrew *nd_crew_new(unsigned threads);
/* Free the crew's jobs first. Sends the other ranks home. Does not save: call nd_crew_save. */
ND_API void nd_crew_free(NdCrew *crew);
ND_API unsigned nd_crew_threads(const NdCrew *crew);

/* Saves the crew's jobs and notes to `path` every `seconds`, and takes up what `path` holds.
 * `identity`, which may be NULL, stands for the problem: a file made for another is refused, and
 * left alone. */
ND_API bool nd_crew_checkpoint(NdCrew *crew, const char *path, GBytes *identity, double seconds,
                               GError **error);
/* A save at an interval that fails is tried again at the next, and passed to `warn` meanwhile. */
ND_API void nd_crew_on_trouble(NdCrew *crew, void (*warn)(const GError *error, void *data),
                               void *data);
/* Saves now. Does nothing for a crew with no checkpoint. */
ND_API bool nd_crew_save(NdCrew *crew, GError **error);
/* Keeps a note, such as the best answer so far, for the checkpoint. NULL removes it. */
ND_API void nd_crew_note(NdCrew *crew, const char *name, GBytes *note);
/* A new reference to the note, or NULL. */
ND_API GBytes *nd_crew_recall(NdCrew *crew, const char *name);

/* Joins the ranks of mpirun. On rank 0 it returns at once, and the crew's jobs are shared from
 * then on. On the others it works on jobs of the given kinds (ended by NULL) until rank 0 frees
 * its crew, and returns with *out_leader false. */
ND_API bool nd_crew_join_mpi(NdCrew *crew, const NdJobKind *const *kinds, bool *out_leader,
                             GError **error);

typedef struct NdJob NdJob;

/* If the checkpoint holds a job of this kind and spec, finished or not, this one carries it on.
 * `crew` may be NULL: one thread, and no checkpoint. A NULL spec is an empty one. */
ND_API NdJob *nd_job_new(NdCrew *crew, const NdJobKind *kind, GBytes *spec);
/* Later checkpoints still hold the job as it stands. */
ND_API void nd_job_free(NdJob *job);
/* Frees the job, and leaves it out of later checkpoints. */
ND_API void nd_job_discard(NdJob *job);

/* Works on the job in the calling thread, within `limits`. Several threads may do so at once.
 * ND_FOUND: `found` ended it. ND_STOPPED: not over; also when others hold all that is left. */
ND_API NdResult nd_job_work(NdJob *job, const NdLimits *limits, GError **error);
/* Works with all of the crew's threads, until the job is over or `stop` is due. */
ND_API NdResult nd_job_run(NdJob *job, const NdStop *stop, GError **error);
/* A new reference to the merged tally so far, or NULL if there is none. */
ND_API GBytes *nd_job_tally(NdJob *job);
ND_API NdStatistics nd_job_statistics(NdJob *job);
/* The share of the tree that is done, from 0 to 1, taking a choice's alternatives as equal. */
ND_API double nd_job_progress(NdJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NdCrew, nd_crew_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NdJob, nd_job_free)

G_END_DECLS

#endif
