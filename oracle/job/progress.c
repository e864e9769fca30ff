/* How much of a job's tree is done. The search keeps no account of that, since it would cost
 * something at every node: the paths of the open branches are walked again here instead. */
#include "oracle/job/job.h"

#include "oracle/native/search.h"

static double share_of_piece(NdSearch *search, GBytes *piece) {
  g_autoptr(GPtrArray) branches = piece_read(piece);
  g_autoptr(GArray) shares = NULL;
  GBytes *walked = NULL;
  double total = 0;
  for (guint i = 0; i < branches->len; i++) {
    Branch *branch = branches->pdata[i];
    if (branch->kind == BRANCH_ROOT || !branch->path)
      return 1;
    if (!shares || branch->path != walked) {
      g_clear_pointer(&shares, g_array_unref);
      shares = search_shares_along(search, branch);
      walked = branch->path;
    }
    if (branch->choice.at.depth < shares->len)
      total += g_array_index(shares, double, branch->choice.at.depth) *
               (double)alternatives_count(&branch->choice.rest);
  }
  return total;
}

double nd_job_progress(NdJob *job) {
  g_autoptr(Snapshot) snapshot = job_snapshot(job);
  if (!snapshot)
    return 0;
  pthread_mutex_lock(&job->surveyor_lock);
  if (!job->surveyor)
    job->surveyor = job->kind->open(job->spec, &job->surveyed);
  NdSearch *search = job->surveyor ? nd_search_new(job->surveyed, job->surveyor, NULL) : NULL;
  double open = search ? 0 : 1;
  for (guint i = 0; open < 1 && i < snapshot->pieces->len; i++)
    open += share_of_piece(search, snapshot->pieces->pdata[i]);
  nd_search_free(search);
  pthread_mutex_unlock(&job->surveyor_lock);
  return MAX(1 - open, 0);
}
