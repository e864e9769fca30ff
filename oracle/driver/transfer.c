/* Moves pending work out of a driver and into one, as pieces. */
#include "oracle/driver/state.h"

static Branch *written_branch(Driver *driver, BranchKind kind, const Choice *choice, GBytes *path,
                              void *kept, GError **error) {
  Branch *branch = branch_new(kind, choice, path);
  if (kept && driver->host->write) {
    branch->written = driver->host->write(driver->host_data, kept, error);
    if (!branch->written)
      g_clear_pointer(&branch, branch_free);
  }
  return branch;
}

static Branch *write_stack_entry(Driver *driver, Choice *entry, GBytes *path, GError **error) {
  void *kept = NULL;
  if (driver->host->write) {
    kept = driver->host->keep(driver->host_data, choice_continuation(entry), error);
    if (!kept)
      return NULL;
  }
  Choice choice = *entry;
  if (driver->options.strategy == ND_DFS)
    choice.at.weight = choice.at.node = 0; /* The quick moves leave these unset. */
  Branch *branch = written_branch(driver, BRANCH_CHOICE, &choice, path, kept, error);
  if (kept)
    driver->host->release(driver->host_data, kept);
  return branch;
}

static Branch *write_frontier_entry(Driver *driver, const Branch *entry, GError **error) {
  Branch *branch =
      written_branch(driver, entry->kind, &entry->choice, entry->path, entry->kept, error);
  if (branch)
    branch->serial = entry->serial;
  return branch;
}

GBytes *driver_export(Driver *driver, GError **error) {
  g_autoptr(GPtrArray) branches = branch_array_new();
  g_autoptr(GBytes) path = NULL;
  for (size_t i = driver_stack_height(driver); i-- > 0;) {
    Choice *entry = driver_stack_entry(driver, i);
    if (alternatives_empty(&entry->rest))
      continue;
    if (!path)
      path = pending_path(driver, entry->at.depth);
    Branch *branch = write_stack_entry(driver, entry, path, error);
    if (!branch)
      return NULL;
    g_ptr_array_add(branches, branch);
  }
  GSequenceIter *place = g_sequence_get_begin_iter(driver->frontier);
  for (; !g_sequence_iter_is_end(place); place = g_sequence_iter_next(place)) {
    Branch *branch = write_frontier_entry(driver, g_sequence_get(place), error);
    if (!branch)
      return NULL;
    g_ptr_array_add(branches, branch);
  }
  return piece_write(branches);
}

static bool fits_host(const Driver *driver, const Branch *branch) {
  return branch->kind == BRANCH_ROOT ||
         (!branch->written == !driver->host->read && (branch->path || !driver->tracks_path));
}

bool driver_adopt(Driver *driver, GBytes *piece, GError **error) {
  g_autoptr(GPtrArray) branches = piece_read(piece);
  if (!branches) {
    g_set_error_literal(error, ND_ERROR, ND_ERROR_INPUT, "the saved branches are damaged");
    return false;
  }
  for (guint i = 0; i < branches->len; i++) {
    const Branch *read = branches->pdata[i];
    if (!fits_host(driver, read)) {
      g_set_error_literal(error, ND_ERROR, ND_ERROR_INPUT,
                          "this search was saved by a program in another language");
      return false;
    }
    void *kept = read->written ? driver->host->read(driver->host_data, read->written, error) : NULL;
    if (read->written && !kept)
      return false;
    Branch *branch = branch_new(read->kind, &read->choice, read->path);
    branch->kept = kept;
    branch->serial = driver_jumps(driver) ? read->serial : ++driver->next_serial;
    pending_insert(driver, branch);
  }
  return true;
}

/* The stack's lowest entry from `index` up that has not been given away whole, or its height. */
static size_t next_open_entry(const Driver *driver, size_t index) {
  size_t height = driver_stack_height(driver);
  while (index < height && alternatives_empty(&driver_stack_entry(driver, index)->rest))
    index++;
  return index;
}

/* The oldest choice has the largest subtrees, so it is the one worth the journey. An entry that is
 * given away whole stays on the stack, empty, because hosts drop continuations in order. */
GBytes *driver_split(Driver *driver, GError **error) {
  size_t height = driver_stack_height(driver), lowest = next_open_entry(driver, 0);
  GSequenceIter *last = g_sequence_iter_prev(g_sequence_get_end_iter(driver->frontier));
  Branch *waiting = driver->frontier_length ? g_sequence_get(last) : NULL;
  if (waiting ? waiting->kind != BRANCH_CHOICE : lowest == height)
    return NULL;
  Choice *oldest = waiting ? &waiting->choice : driver_stack_entry(driver, lowest);
  bool has_others = waiting ? driver->frontier_length > 1 || lowest < height
                            : next_open_entry(driver, lowest + 1) < height;
  if (!has_others && alternatives_count(&oldest->rest) == 1)
    return NULL;

  g_autoptr(GBytes) path = waiting ? NULL : pending_path(driver, oldest->at.depth);
  Branch *given = waiting ? write_frontier_entry(driver, waiting, error)
                          : write_stack_entry(driver, oldest, path, error);
  if (!given)
    return NULL;
  given->choice.rest = alternatives_halve(&oldest->rest);
  if (waiting && alternatives_empty(&oldest->rest)) {
    g_sequence_remove(last);
    driver->frontier_length--;
    pending_release(driver, waiting);
  }
  g_autoptr(GPtrArray) branches = branch_array_new();
  g_ptr_array_add(branches, given);
  return piece_write(branches);
}

GBytes *driver_next_path(const Driver *driver) {
  const Choice *choice;
  const uint64_t *values = driver->path;
  if (driver->top != driver->stack) {
    choice = (Choice *)(driver->top - driver->stride);
  } else {
    const Branch *branch = pending_first(driver);
    if (!branch || branch->kind == BRANCH_ROOT)
      return g_bytes_new(NULL, 0);
    choice = &branch->choice;
    values = g_bytes_get_data(branch->path, NULL);
  }
  uint64_t depth = choice->at.depth;
  uint64_t *path = g_new(uint64_t, depth + 1);
  if (depth > 0)
    memcpy(path, values, depth * sizeof *path);
  path[depth] = alternatives_first(&choice->rest);
  return g_bytes_new_take(path, (depth + 1) * sizeof *path);
}
