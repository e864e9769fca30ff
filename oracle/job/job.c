/* A job: a team of C searches that any thread can pick up for a slice and put down again. */
#include "oracle/job/job.h"

#include "oracle/native/search.h"
#include "suspendcore/support/pack.h"

typedef struct {
  void *data;
  NdSearch *search;
  Member *member;
  bool in_use;
} Worker;

NdJob *nd_job_new(NdCrew *crew, const NdJobKind *kind, GBytes *spec) {
  g_return_val_if_fail(kind->name && kind->open && (kind->merge || !kind->collect), NULL);
  NdJob *job = g_new(NdJob, 1);
  *job = (NdJob){.kind = kind,
                 .threads = crew ? crew->threads : 1,
                 .spec = spec ? g_bytes_ref(spec) : g_bytes_new(NULL, 0),
                 .team = team_new(ND_ENDLESS, false),
                 .workers = g_ptr_array_new(),
                 .loans = g_ptr_array_new_with_free_func(bytes_release)};
  pthread_mutex_init(&job->surveyor_lock, NULL);
  if (!crew || (!crew->checkpoint && !crew->leader))
    return job;
  job->crew = crew;
  job->made_at = g_get_monotonic_time();
  pthread_mutex_lock(&crew->lock);
  job->serial = ++crew->jobs_made;
  if (crew->checkpoint)
    checkpoint_resume_job(crew->checkpoint, job);
  g_ptr_array_add(crew->jobs, job);
  pthread_mutex_unlock(&crew->lock);
  return job;
}

static void leave_crew(NdJob *job, bool keep) {
  NdCrew *crew = job->crew;
  pthread_mutex_lock(&crew->lock);
  g_ptr_array_remove(crew->jobs, job);
  if (crew->checkpoint)
    checkpoint_leave_job(crew->checkpoint, job, keep);
  if (crew->leader)
    leader_forget_job(crew->leader, job);
  pthread_mutex_unlock(&crew->lock);
}

static void close_worker(const NdJob *job, void *data) {
  if (data && job->kind->close)
    job->kind->close(data);
}

static void free_job(NdJob *job, bool keep) {
  if (!job)
    return;
  if (job->crew)
    leave_crew(job, keep);
  for (guint i = 0; i < job->workers->len; i++) {
    Worker *worker = job->workers->pdata[i];
    nd_search_free(worker->search);
    close_worker(job, worker->data);
    g_free(worker->member);
    g_free(worker);
  }
  close_worker(job, job->surveyor);
  g_ptr_array_unref(job->workers);
  g_ptr_array_unref(job->loans);
  g_clear_pointer(&job->tally, g_bytes_unref);
  g_clear_error(&job->error);
  g_bytes_unref(job->spec);
  pthread_mutex_destroy(&job->surveyor_lock);
  team_free(job->team);
  g_free(job);
}

void nd_job_free(NdJob *job) {
  free_job(job, true);
}

void nd_job_discard(NdJob *job) {
  free_job(job, false);
}

void job_fail(NdJob *job, GError *error) {
  pthread_mutex_lock(&job->team->lock);
  if (job->error)
    g_error_free(error);
  else
    job->error = error;
  pthread_mutex_unlock(&job->team->lock);
  team_cancel(job->team);
}

static void add_tally(NdJob *job, GBytes *more) {
  if (!more || !job->kind->merge)
    return;
  g_autoptr(GBytes) before = job->tally;
  job->tally = before ? job->kind->merge(before, more) : bytes_copy(more);
}

static void collect(NdJob *job, Worker *worker) {
  g_autoptr(GBytes) more = job->kind->collect ? job->kind->collect(worker->data) : NULL;
  add_tally(job, more);
}

static void end_as_found(NdJob *job) {
  job->found = job->team->over = true;
  pthread_cond_broadcast(&job->team->changed);
}

void job_add_findings(NdJob *job, const Snapshot *snapshot) {
  statistics_add(&job->team->statistics, snapshot->statistics);
  add_tally(job, snapshot->tally);
  if (snapshot->found)
    end_as_found(job);
}

/* One that has work comes first: nobody else can split it while it is put down. */
static Worker *idle_worker(const NdJob *job) {
  Worker *chosen = NULL;
  for (guint i = 0; i < job->workers->len; i++) {
    Worker *worker = job->workers->pdata[i];
    if (!worker->in_use && (!chosen || worker->member->holding))
      chosen = worker;
  }
  return chosen;
}

/* Called with the lock, which it releases while the kind sets the problem up. */
static Worker *new_worker(NdJob *job) {
  const NdProcedure *procedure = NULL;
  pthread_mutex_unlock(&job->team->lock);
  void *data = job->kind->open(job->spec, &procedure);
  if (!data)
    job_fail(job, g_error_new(ND_ERROR, ND_ERROR_INPUT, "the description of a %s job is damaged",
                              job->kind->name));
  pthread_mutex_lock(&job->team->lock);
  if (!data)
    return NULL;
  Worker *worker = g_new(Worker, 1);
  *worker = (Worker){.data = data, .search = nd_search_new(procedure, data, NULL)};
  worker->member = member_new(job->team, search_driver(worker->search), true);
  g_ptr_array_add(job->workers, worker);
  return worker;
}

/* Called without the lock. True if the kind has found all that it wants. */
static bool run_slice(NdJob *job, Worker *worker, const NdLimits *limits) {
  NdLimits allowance = limits ? *limits : (NdLimits){0};
  allowance.max_frontier = ND_ENDLESS; /* Another slice could never make room. */
  driver_allow(search_driver(worker->search), &allowance);
  GError *error = NULL;
  while (search_continue(worker->search, &error) == ND_FOUND)
    if (job->kind->found && job->kind->found(worker->data, nd_search_frame(worker->search)))
      return true;
  if (error)
    job_fail(job, error);
  return false;
}

NdResult nd_job_work(NdJob *job, const NdLimits *limits, GError **error) {
  Team *team = job->team;
  pthread_mutex_lock(&team->lock);
  Worker *worker = NULL;
  if (!team->over && !team->cancelled && !(worker = idle_worker(job)))
    worker = new_worker(job);
  if (worker) {
    worker->in_use = true;
    member_begin_running(worker->member);
    pthread_mutex_unlock(&team->lock);
    bool found = run_slice(job, worker, limits);
    pthread_mutex_lock(&team->lock);
    collect(job, worker);
    if (found)
      end_as_found(job);
    member_end_running(worker->member);
    worker->in_use = false;
    job->worked_at = job->crew ? g_get_monotonic_time() : 0;
  }
  NdResult result = job->found ? ND_FOUND : team->over && !job->error ? ND_EXHAUSTED : ND_STOPPED;
  if (result == ND_STOPPED && job->error)
    g_propagate_error(error, g_error_copy(job->error));
  pthread_mutex_unlock(&team->lock);
  return result;
}

/* Brings every worker's findings into the tally. */
static void settle(NdJob *job) {
  team_freeze(job->team);
  for (guint i = 0; i < job->workers->len; i++)
    collect(job, job->workers->pdata[i]);
}

static void add_piece(void *piece, void *snapshot) {
  g_ptr_array_add(((Snapshot *)snapshot)->pieces, bytes_copy(piece));
}

Snapshot *job_snapshot(NdJob *job) {
  Team *team = job->team;
  pthread_mutex_lock(&team->lock);
  settle(job);
  Snapshot *snapshot = job->error ? NULL : snapshot_new();
  if (snapshot) {
    snapshot->found = job->found;
    snapshot->statistics = team->statistics;
    snapshot->tally = bytes_copy(job->tally);
  }
  if (snapshot && !team->over) {
    for (guint i = 0; i < job->workers->len; i++) {
      const Member *member = ((Worker *)job->workers->pdata[i])->member;
      if (member->holding)
        g_ptr_array_add(snapshot->pieces, driver_export(member->driver, NULL));
    }
    g_queue_foreach(&team->pool, add_piece, snapshot);
    g_ptr_array_foreach(job->loans, add_piece, snapshot);
  }
  pthread_mutex_unlock(&team->lock);
  return snapshot;
}

void job_restore(NdJob *job, const Snapshot *snapshot) {
  Team *team = job->team;
  pthread_mutex_lock(&team->lock);
  for (guint i = 0; i < job->workers->len; i++)
    member_clear(((Worker *)job->workers->pdata[i])->member);
  team_empty_pool(team);
  for (guint i = 0; i < snapshot->pieces->len; i++)
    g_queue_push_tail(&team->pool, bytes_copy(snapshot->pieces->pdata[i]));
  g_clear_pointer(&job->tally, g_bytes_unref);
  team->statistics = (NdStatistics){0};
  team->over = snapshot->pieces->len == 0;
  job->found = false;
  job_add_findings(job, snapshot);
  pthread_mutex_unlock(&team->lock);
}

GBytes *nd_job_tally(NdJob *job) {
  pthread_mutex_lock(&job->team->lock);
  settle(job);
  GBytes *tally = bytes_copy(job->tally);
  pthread_mutex_unlock(&job->team->lock);
  return tally;
}

NdStatistics nd_job_statistics(NdJob *job) {
  return team_statistics(job->team);
}
