#include "oracle/team/state.h"

#include "suspendcore/support/pack.h"

#include <math.h>

/* Many polls long, so that a running member is sure to notice a waiting one. */
enum { WAIT_MICROSECONDS = 2000 };

typedef struct {
  GBytes *path, *value;
  double cost;
} Result;

static void free_result(void *element) {
  Result *result = element;
  g_bytes_unref(result->path);
  g_bytes_unref(result->value);
  g_free(result);
}

Team *team_new(uint64_t wanted, bool minimise) {
  Team *team = g_new0(Team, 1);
  pthread_mutex_init(&team->lock, NULL);
  condition_init(&team->changed);
  g_queue_push_tail(&team->pool, piece_of_root());
  team->wanted = minimise ? 1 : wanted;
  team->minimise = minimise;
  team->results = g_sequence_new(free_result);
  return team;
}

void team_empty_pool(Team *team) {
  while (team->pool.length)
    g_bytes_unref(g_queue_pop_head(&team->pool));
}

void team_free(Team *team) {
  team_empty_pool(team);
  g_sequence_free(team->results);
  g_bytes_unref(team->broken_at);
  pthread_cond_destroy(&team->changed);
  pthread_mutex_destroy(&team->lock);
  g_free(team);
}

static void stop_running(Team *team) {
  if (--team->running == 0 && team->frozen)
    pthread_cond_broadcast(&team->changed);
}

static void start_running(Team *team) {
  while (team->frozen)
    pthread_cond_wait(&team->changed, &team->lock);
  team->running++;
}

void team_freeze(Team *team) {
  while (team->running > 0) {
    team->frozen = true;
    pthread_cond_wait(&team->changed, &team->lock);
  }
  team->frozen = false;
  pthread_cond_broadcast(&team->changed);
}

static void count_work(Member *member) {
  NdStatistics now = member->driver->statistics, before = member->counted;
  statistics_add(&member->team->statistics,
                 (NdStatistics){now.nodes - before.nodes, now.failures - before.failures,
                                now.solutions - before.solutions});
  member->counted = now;
}

void member_begin_running(Member *member) {
  start_running(member->team);
}

void member_end_running(Member *member) {
  count_work(member);
  stop_running(member->team);
}

static void stop_holding(Member *member) {
  member->team->holders -= member->holding;
  member->holding = false;
}

void member_clear(Member *member) {
  pending_clear(member->driver);
  stop_holding(member);
  g_clear_pointer(&member->position, g_bytes_unref);
}

static int compare_paths(GBytes *a, GBytes *b) {
  gsize a_size, b_size;
  const uint64_t *a_values = g_bytes_get_data(a, &a_size), *b_values = g_bytes_get_data(b, &b_size);
  for (size_t i = 0; i < MIN(a_size, b_size) / sizeof *a_values; i++)
    if (a_values[i] != b_values[i])
      return STRATEGY_ORDER(a_values[i], b_values[i]);
  return STRATEGY_ORDER(a_size, b_size);
}

static GSequenceIter *last_place(const Team *team) {
  return g_sequence_iter_prev(g_sequence_get_end_iter(team->results));
}

static const Result *last_result(const Team *team) {
  return g_sequence_get(last_place(team));
}

static bool has_enough(const Team *team) {
  return (uint64_t)g_sequence_get_length(team->results) >= team->wanted;
}

/* Whether the search is known to end at this path or before it. */
static bool ends_by(const Team *team, GBytes *path) {
  GBytes *end = has_enough(team) ? last_result(team)->path : team->broken_at;
  return !team->minimise && end && compare_paths(end, path) <= 0;
}

/* Those beyond the end are not waited for, as they may be in a branch that never comes back. */
static void dismiss_the_needless(Team *team) {
  for (const GList *link = team->joined.head; link; link = link->next) {
    Member *member = link->data;
    if (member->position && ends_by(team, member->position))
      stop_holding(member);
  }
}

/* Applies what others have found. False if none of this member's work can matter any more. */
static bool heed_results(Member *member) {
  const Team *team = member->team;
  if (member->in_slices)
    return true;
  if (!member->position)
    member->position = driver_next_path(member->driver);
  if (team->minimise && has_enough(team)) {
    /* A tie goes to the earlier solution, as it would in one thread. */
    const Result *best = last_result(team);
    bool earlier = compare_paths(member->position, best->path) < 0;
    member->driver->bound = earlier ? nextafter(best->cost, INFINITY) : best->cost;
  }
  return !ends_by(team, member->position);
}

static void give_to_the_hungry(Team *team, Driver *driver) {
  while (team->pool.length < team->waiting + team->asked) {
    GBytes *piece = driver_split(driver, &driver->error);
    if (!piece)
      return;
    g_queue_push_tail(&team->pool, piece);
    pthread_cond_broadcast(&team->changed);
  }
}

static Limit poll(void *data) {
  Member *member = data;
  Team *team = member->team;
  Driver *driver = member->driver;
  uint64_t most_nodes = member->in_slices ? 0 : driver->limits.max_nodes;
  Limit limit = LIMIT_NONE;
  pthread_mutex_lock(&team->lock);
  member_end_running(member); /* Here the driver can be frozen. */
  member_begin_running(member);
  bool needless = team->over || !heed_results(member);
  if (team->cancelled)
    limit = LIMIT_STOP;
  else if (!needless && most_nodes && team->statistics.nodes >= most_nodes)
    limit = LIMIT_NODES;
  else if (!needless)
    give_to_the_hungry(team, driver);
  pthread_mutex_unlock(&team->lock);
  if (needless)
    pending_clear(driver);
  return limit;
}

static void wait_for_work(Member *member) {
  Team *team = member->team;
  while (!team->pool.length && team->holders > 0 && !team->over && !team->cancelled &&
         !nd_stop_due(member->driver->limits.stop)) {
    team->waiting++;
    stop_running(team);
    condition_wait_for(&team->changed, &team->lock, WAIT_MICROSECONDS);
    start_running(team);
    team->waiting--;
    if (member->in_slices)
      return;
  }
}

static Limit fetch(void *data) {
  Member *member = data;
  Team *team = member->team;
  pthread_mutex_lock(&team->lock);
  count_work(member);
  member_clear(member);
  wait_for_work(member);
  if (!team->pool.length && team->holders == 0 && !team->cancelled) {
    team->over = true;
    pthread_cond_broadcast(&team->changed);
  }
  bool over = team->over;
  g_autoptr(GBytes) piece = over || team->cancelled ? NULL : g_queue_pop_head(&team->pool);
  member->holding = piece != NULL;
  team->holders += member->holding;
  pthread_mutex_unlock(&team->lock);

  Driver *driver = member->driver;
  driver->next_poll = 0;
  driver->bound = INFINITY; /* The poll sets it for the new piece's place in the order. */
  if (piece)
    driver_adopt(driver, piece, &driver->error);
  return piece || over ? LIMIT_NONE : LIMIT_STOP;
}

Member *member_new(Team *team, Driver *driver, bool in_slices) {
  static const Sharing sharing = {poll, fetch};
  Member *member = g_new(Member, 1);
  *member = (Member){.team = team, .driver = driver, .in_slices = in_slices};
  pending_clear(driver);
  driver->sharing = &sharing;
  driver->member = member;
  driver->tracks_path = true;
  driver->next_poll = 0;
  return member;
}

void team_join(Team *team, Driver *driver) {
  pthread_mutex_lock(&team->lock);
  Member *member = member_new(team, driver, false);
  g_queue_push_tail(&team->joined, member);
  member_begin_running(member);
  pthread_mutex_unlock(&team->lock);
}

void team_leave(Team *team, Driver *driver) {
  Member *member = g_steal_pointer(&driver->member);
  driver->sharing = NULL;
  pthread_mutex_lock(&team->lock);
  member_end_running(member);
  g_queue_remove(&team->joined, member);
  team->cancelled |= member->holding;
  pthread_cond_broadcast(&team->changed);
  pthread_mutex_unlock(&team->lock);
  g_bytes_unref(member->position);
  g_free(member);
}

void team_cancel(Team *team) {
  pthread_mutex_lock(&team->lock);
  team->cancelled = true;
  pthread_cond_broadcast(&team->changed);
  pthread_mutex_unlock(&team->lock);
}

static int compare_results(const void *a, const void *b, G_GNUC_UNUSED void *data) {
  const Result *first = a, *second = b;
  int order = STRATEGY_ORDER(first->cost, second->cost);
  return order ? order : compare_paths(first->path, second->path);
}

static void drop_surplus_results(Team *team) {
  while (!g_sequence_is_empty(team->results) &&
         ((uint64_t)g_sequence_get_length(team->results) > team->wanted ||
          (team->broken_at && compare_paths(team->broken_at, last_result(team)->path) < 0)))
    g_sequence_remove(last_place(team));
}

void team_record(Team *team, Driver *driver, GBytes *value) {
  Member *member = driver->member;
  Result *result = g_new(Result, 1);
  *result =
      (Result){pending_path(driver, driver->at.depth), value, team->minimise ? driver->at.cost : 0};
  pthread_mutex_lock(&team->lock);
  g_bytes_unref(member->position);
  member->position = g_bytes_ref(result->path);
  g_sequence_insert_sorted(team->results, result, compare_results, NULL);
  drop_surplus_results(team);
  dismiss_the_needless(team);
  pthread_mutex_unlock(&team->lock);
  /* Look at once: beyond the last solution wanted, the program may never come back. */
  if (team->wanted != ND_ENDLESS)
    driver->next_poll = driver->quick_until = 0;
}

bool team_break_off(Team *team, Driver *driver) {
  g_autoptr(GBytes) path = pending_path(driver, driver->at.depth);
  pthread_mutex_lock(&team->lock);
  stop_holding(driver->member);
  bool earliest = !ends_by(team, path);
  if (earliest) {
    g_bytes_unref(team->broken_at);
    team->broken_at = g_steal_pointer(&path);
    drop_surplus_results(team);
    dismiss_the_needless(team);
  }
  pthread_mutex_unlock(&team->lock);
  return earliest;
}

bool team_was_broken_off(const Team *team) {
  return team->broken_at && !has_enough(team);
}

static void add_value(void *result, void *values) {
  g_ptr_array_add(values, g_bytes_ref(((Result *)result)->value));
}

GPtrArray *team_results(Team *team) {
  GPtrArray *values = g_ptr_array_new_with_free_func(bytes_release);
  g_sequence_foreach(team->results, add_value, values);
  return values;
}

NdStatistics team_statistics(Team *team) {
  pthread_mutex_lock(&team->lock);
  NdStatistics statistics = team->statistics;
  pthread_mutex_unlock(&team->lock);
  return statistics;
}
