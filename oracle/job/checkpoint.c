/* A crew's jobs and notes in a file. docs/compatibility.md describes it. */
#include "oracle/job/job.h"

#include "suspendcore/support/output.h"
#include "suspendcore/support/pack.h"

#include <errno.h>
#include <glib/gstdio.h>

static const char KIND[] = "checkpoint";
enum { VERSION = 1 };

struct Checkpoint {
  NdCrew *crew;
  char *path;
  GBytes *identity;
  GTree *jobs; /* Key to written snapshot. Those that no job has claimed yet stay as they were. */
  pthread_mutex_t notes_lock; /* Its own, so that a worker may note while a save waits for it. */
  GTree *notes;

  int64_t interval;
  pthread_t timer;
  pthread_cond_t closing;
  bool has_timer, closed;
};

static int compare_names(const void *a, const void *b, G_GNUC_UNUSED void *data) {
  return strcmp(a, b);
}

static GTree *table_new(void) {
  return g_tree_new_full(compare_names, NULL, g_free, bytes_release);
}

static gboolean write_entry(void *name, void *value, void *out) {
  g_autoptr(GBytes) name_bytes = g_bytes_new_static(name, strlen(name));
  pack_bytes(out, name_bytes);
  pack_bytes(out, value);
  return false;
}

static void write_table(GByteArray *out, GTree *table) {
  pack_number(out, (uint64_t)g_tree_nnodes(table));
  g_tree_foreach(table, write_entry, out);
}

static void read_table(Unpacker *in, GTree *table, bool of_snapshots) {
  for (size_t left = unpack_count(in); left > 0 && !in->damaged; left--) {
    g_autoptr(GBytes) name = unpack_bytes(in);
    g_autoptr(GBytes) value = unpack_bytes(in);
    g_autoptr(Snapshot) snapshot = value && of_snapshots ? snapshot_read(value) : NULL;
    gsize size = 0;
    const char *text = name ? g_bytes_get_data(name, &size) : NULL;
    if (value && (snapshot || !of_snapshots) && name)
      g_tree_replace(table, g_strndup(size ? text : "", size), g_steal_pointer(&value));
    else
      in->damaged = true;
  }
}

static char *key_of(const NdJob *job) {
  g_autofree char *digest = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, job->spec);
  return g_strconcat(job->kind->name, " ", digest, NULL);
}

void checkpoint_resume_job(Checkpoint *checkpoint, NdJob *job) {
  g_autofree char *key = key_of(job);
  GBytes *written = g_tree_lookup(checkpoint->jobs, key);
  g_autoptr(Snapshot) snapshot = written ? snapshot_read(written) : NULL;
  if (!snapshot)
    return;
  if (snapshot->tally && job->kind->accepts && !job->kind->accepts(job->spec, snapshot->tally))
    job_fail(job, g_error_new(ND_ERROR, ND_ERROR_INPUT, "%s: this checkpoint is damaged",
                              checkpoint->path));
  else
    job_restore(job, snapshot);
}

static void store_job(void *job, void *checkpoint) {
  g_autoptr(Snapshot) snapshot = job_snapshot(job);
  if (snapshot)
    g_tree_replace(((Checkpoint *)checkpoint)->jobs, key_of(job), snapshot_write(snapshot));
}

void checkpoint_leave_job(Checkpoint *checkpoint, NdJob *job, bool keep) {
  if (keep) {
    store_job(job, checkpoint);
  } else {
    g_autofree char *key = key_of(job);
    g_tree_remove(checkpoint->jobs, key);
  }
}

/* Needs the crew's lock. Workers stand still only for their job's snapshot, not for the disk. */
static bool save(Checkpoint *checkpoint, GError **error) {
  g_ptr_array_foreach(checkpoint->crew->jobs, store_job, checkpoint);
  GByteArray *out = g_byte_array_new();
  pack_bytes(out, checkpoint->identity);
  write_table(out, checkpoint->jobs);
  pthread_mutex_lock(&checkpoint->notes_lock);
  write_table(out, checkpoint->notes);
  pthread_mutex_unlock(&checkpoint->notes_lock);
  g_autoptr(GBytes) content = g_byte_array_free_to_bytes(out);
  g_autoptr(GBytes) sealed = pack_seal(KIND, VERSION, content);
  return output_replace(checkpoint->path, g_bytes_get_data(sealed, NULL), g_bytes_get_size(sealed),
                        error);
}

static void *save_at_intervals(void *data) {
  Checkpoint *checkpoint = data;
  NdCrew *crew = checkpoint->crew;
  pthread_mutex_lock(&crew->lock);
  for (int64_t due = g_get_monotonic_time() + checkpoint->interval; !checkpoint->closed;) {
    /* Always wait, so that others get the lock however short the interval is. */
    int64_t left = due - g_get_monotonic_time();
    condition_wait_for(&checkpoint->closing, &crew->lock, MAX(left, 1000));
    if (checkpoint->closed || g_get_monotonic_time() < due)
      continue;
    g_autoptr(GError) error = NULL;
    if (!save(checkpoint, &error) && crew->warn)
      crew->warn(error, crew->warn_data);
    due = g_get_monotonic_time() + checkpoint->interval;
  }
  pthread_mutex_unlock(&crew->lock);
  return NULL;
}

static bool read_sealed(Checkpoint *checkpoint, GBytes *sealed, GError **error) {
  g_autoptr(GBytes) content = pack_unseal(KIND, VERSION, sealed, error);
  if (!content)
    return false;
  Unpacker in = unpack_begin(content);
  g_autoptr(GBytes) identity = unpack_bytes(&in);
  read_table(&in, checkpoint->jobs, true);
  read_table(&in, checkpoint->notes, false);
  bool whole = unpack_end(&in) && identity;
  if (whole && g_bytes_equal(identity, checkpoint->identity))
    return true;
  g_set_error(error, ND_ERROR, ND_ERROR_INPUT, "this checkpoint %s",
              whole ? "belongs to another problem" : "is damaged");
  return false;
}

static bool load(Checkpoint *checkpoint, GError **error) {
  GStatBuf status;
  bool exists = g_stat(checkpoint->path, &status) == 0;
  if (!exists && errno == ENOENT)
    return true;
  /* Mapped, so that a huge file of another sort is refused without being read. */
  g_autoptr(GMappedFile) file =
      exists && S_ISREG(status.st_mode) ? g_mapped_file_new(checkpoint->path, false, NULL) : NULL;
  if (!file) {
    g_set_error(error, ND_ERROR, ND_ERROR_INPUT, "%s: cannot read the checkpoint: %s",
                checkpoint->path,
                exists && !S_ISREG(status.st_mode) ? "not a regular file" : g_strerror(errno));
    return false;
  }
  g_autoptr(GBytes) sealed = g_mapped_file_get_bytes(file);
  if (read_sealed(checkpoint, sealed, error))
    return true;
  g_prefix_error(error, "%s: ", checkpoint->path);
  return false;
}

void checkpoint_free(Checkpoint *checkpoint) {
  if (checkpoint->has_timer) {
    pthread_mutex_lock(&checkpoint->crew->lock);
    checkpoint->closed = true;
    pthread_cond_signal(&checkpoint->closing);
    pthread_mutex_unlock(&checkpoint->crew->lock);
    pthread_join(checkpoint->timer, NULL);
  }
  pthread_cond_destroy(&checkpoint->closing);
  pthread_mutex_destroy(&checkpoint->notes_lock);
  g_tree_unref(checkpoint->jobs);
  g_tree_unref(checkpoint->notes);
  g_bytes_unref(checkpoint->identity);
  g_free(checkpoint->path);
  g_free(checkpoint);
}

static bool open_checkpoint(Checkpoint *checkpoint, GError **error) {
  if (!load(checkpoint, error))
    return false;
  /* Learn now, not at the first interval, that the place cannot be written. */
  g_autoptr(Output) trial = output_open(checkpoint->path, error);
  if (!trial)
    return false;
  int failure = pthread_create(&checkpoint->timer, NULL, save_at_intervals, checkpoint);
  if (failure)
    g_set_error(error, ND_ERROR, ND_ERROR_LIMIT, "%s: cannot start a thread to save it: %s",
                checkpoint->path, g_strerror(failure));
  return checkpoint->has_timer = !failure;
}

bool nd_crew_checkpoint(NdCrew *crew, const char *path, GBytes *identity, double seconds,
                        GError **error) {
  if (crew->checkpoint || strcmp(path, "-") == 0) {
    g_set_error_literal(error, ND_ERROR, ND_ERROR_USAGE, "a checkpoint must be one named file");
    return false;
  }
  const double year = 3.2e7;
  Checkpoint *checkpoint = g_new(Checkpoint, 1);
  *checkpoint = (Checkpoint){.crew = crew,
                             .path = g_strdup(path),
                             .identity = identity ? g_bytes_ref(identity) : g_bytes_new(NULL, 0),
                             .jobs = table_new(),
                             .notes = table_new(),
                             .interval = (int64_t)(MAX(MIN(seconds, year), 0) * G_USEC_PER_SEC)};
  pthread_mutex_init(&checkpoint->notes_lock, NULL);
  condition_init(&checkpoint->closing);
  if (open_checkpoint(checkpoint, error))
    crew->checkpoint = checkpoint;
  else
    checkpoint_free(checkpoint);
  return crew->checkpoint != NULL;
}

bool nd_crew_save(NdCrew *crew, GError **error) {
  if (!crew || !crew->checkpoint)
    return true;
  pthread_mutex_lock(&crew->lock);
  bool saved = save(crew->checkpoint, error);
  pthread_mutex_unlock(&crew->lock);
  return saved;
}

void nd_crew_note(NdCrew *crew, const char *name, GBytes *note) {
  Checkpoint *checkpoint = crew ? crew->checkpoint : NULL;
  if (!checkpoint)
    return;
  pthread_mutex_lock(&checkpoint->notes_lock);
  if (note)
    g_tree_replace(checkpoint->notes, g_strdup(name), bytes_copy(note));
  else
    g_tree_remove(checkpoint->notes, name);
  pthread_mutex_unlock(&checkpoint->notes_lock);
}

GBytes *nd_crew_recall(NdCrew *crew, const char *name) {
  Checkpoint *checkpoint = crew ? crew->checkpoint : NULL;
  if (!checkpoint)
    return NULL;
  pthread_mutex_lock(&checkpoint->notes_lock);
  GBytes *note = bytes_copy(g_tree_lookup(checkpoint->notes, name));
  pthread_mutex_unlock(&checkpoint->notes_lock);
  return note;
}
