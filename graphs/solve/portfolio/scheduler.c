/* Stride scheduling. Each part has a clock that runs faster the worse its outlook, and the part
 * whose clock is furthest behind goes next. Only counted work moves the clocks. */
#include "graphs/solve/portfolio/scheduler.h"

#include <pthread.h>

/* Turns start short, for easy graphs, and grow with the run, to spare the caches. */
#define SHORTEST_TURN (200 * WORK_MICROSECOND)
#define LONGEST_TURN (100 * WORK_MILLISECOND)
#define WORK_BEFORE_THREADS (5 * WORK_MILLISECOND)

typedef struct {
  const PartKind *kind;
  void *part; /* NULL before the first turn, and once closed. */
  Outlook outlook;
  uint64_t clock, spent;
  gint64 microseconds; /* Only for the trace. */
  unsigned running;
} Seat;

struct Scheduler {
  const Kernel *kernel;
  const Settings *settings;
  Seat seats[MOST_PARTS];
  uint64_t spent;
  pthread_mutex_t lock;
  pthread_cond_t turn_over;
  atomic_bool recall;
  /* The rest lasts for one run. */
  const NdStop *stop;
  Supervisor *supervisor;
  void *data;
  Course course;
  GArray *helpers;
};

Scheduler *scheduler_new(const Kernel *kernel, const Settings *settings) {
  Scheduler *scheduler = g_new0(Scheduler, 1);
  scheduler->kernel = kernel;
  scheduler->settings = settings;
  for (unsigned i = 0; i < settings->part_count; i++)
    scheduler->seats[i] = (Seat){.kind = settings->parts[i], .outlook = OUTLOOK_GOOD};
  pthread_mutex_init(&scheduler->lock, NULL);
  pthread_cond_init(&scheduler->turn_over, NULL);
  return scheduler;
}

void scheduler_free(Scheduler *scheduler) {
  if (!scheduler)
    return;
  for (Seat *seat = scheduler->seats; seat < scheduler->seats + MOST_PARTS; seat++) {
    if (seat->part)
      seat->kind->close(seat->part);
    if (scheduler->settings->trace && seat->spent > 0)
      g_message("%-10s work %.4f, seconds %.4f", seat->kind->name,
                (double)seat->spent / WORK_SECOND, (double)seat->microseconds / G_USEC_PER_SEC);
  }
  pthread_mutex_destroy(&scheduler->lock);
  pthread_cond_destroy(&scheduler->turn_over);
  g_free(scheduler);
}

static unsigned handicap(Outlook outlook) {
  return 1U << 2 * (OUTLOOK_GOOD - outlook);
}

static Seat *next_seat(Scheduler *scheduler) {
  Seat *next = NULL;
  for (Seat *seat = scheduler->seats; seat < scheduler->seats + MOST_PARTS; seat++)
    if (seat->outlook != OUTLOOK_DONE && (!seat->running || seat->kind->shared) &&
        (!next || seat->clock < next->clock))
      next = seat;
  return next;
}

static bool all_done(const Scheduler *scheduler) {
  for (const Seat *seat = scheduler->seats; seat < scheduler->seats + MOST_PARTS; seat++)
    if (seat->outlook != OUTLOOK_DONE || seat->running)
      return false;
  return true;
}

static Outlook traced_work(const Scheduler *scheduler, const Seat *seat, Meter *meter,
                           gint64 *microseconds) {
  const Bounds *bounds = scheduler->kernel->bounds;
  uint32_t lower = bounds_lower(bounds), upper = bounds_upper(bounds);
  gint64 began = g_get_monotonic_time();
  Outlook outlook = seat->kind->work(seat->part, meter);
  *microseconds = g_get_monotonic_time() - began;
  if (lower != bounds_lower(bounds) || upper != bounds_upper(bounds))
    g_message("%-10s leaves %u to %u on %u vertices", seat->kind->name, bounds_lower(bounds),
              bounds_upper(bounds), scheduler->kernel->instance->graph->vertices);
  return outlook;
}

/* Called with the lock, which it gives up while the part works. */
static void take_turn(Scheduler *scheduler, Seat *seat) {
  if (!seat->part && !(seat->part = seat->kind->open(scheduler->kernel))) {
    seat->outlook = OUTLOOK_DONE;
    return;
  }
  uint64_t length = scheduler->spent / 16 / handicap(seat->outlook);
  length = CLAMP(length, SHORTEST_TURN, LONGEST_TURN);
  Meter meter = meter_new(length, scheduler->stop);
  meter.recall = &scheduler->recall;
  gint64 microseconds = 0;
  seat->running++;
  pthread_mutex_unlock(&scheduler->lock);
  Outlook outlook = scheduler->settings->trace ? traced_work(scheduler, seat, &meter, &microseconds)
                                               : seat->kind->work(seat->part, &meter);
  pthread_mutex_lock(&scheduler->lock);
  seat->running--;
  seat->spent += meter.spent;
  seat->microseconds += microseconds;
  scheduler->spent += meter.spent;
  if (seat->outlook != OUTLOOK_DONE)
    seat->outlook = outlook;
  /* A part that passes its turn waits as long as if it had taken it. */
  if (seat->outlook != OUTLOOK_DONE)
    seat->clock += MAX(meter.spent, length / 4) * handicap(seat->outlook);
  else if (!seat->running)
    g_clear_pointer(&seat->part, seat->kind->close);

  Course course = scheduler->supervisor(scheduler->data, meter.spent);
  scheduler->course = MAX(scheduler->course, meter.interrupted ? COURSE_END : course);
  if (scheduler->course == COURSE_END)
    scheduler->recall = true;
}

/* Takes a turn, or waits for one to end. False when the run is over. Called with the lock. */
static bool step(Scheduler *scheduler) {
  if (scheduler->course != COURSE_GO_ON || all_done(scheduler))
    return false;
  Seat *seat = next_seat(scheduler);
  if (seat) {
    take_turn(scheduler, seat);
    pthread_cond_broadcast(&scheduler->turn_over);
  } else {
    pthread_cond_wait(&scheduler->turn_over, &scheduler->lock);
  }
  return true;
}

static void *help(void *data) {
  Scheduler *scheduler = data;
  pthread_mutex_lock(&scheduler->lock);
  while (step(scheduler))
    continue;
  pthread_mutex_unlock(&scheduler->lock);
  return NULL;
}

static void start_helpers(Scheduler *scheduler) {
  scheduler->helpers = g_array_new(FALSE, FALSE, sizeof(pthread_t));
  pthread_t thread;
  for (unsigned i = 1; i < nd_crew_threads(scheduler->kernel->crew); i++)
    if (pthread_create(&thread, NULL, help, scheduler) == 0)
      g_array_append_val(scheduler->helpers, thread);
}

bool scheduler_run(Scheduler *scheduler, const NdStop *stop, Supervisor *supervisor, void *data) {
  scheduler->stop = stop;
  scheduler->supervisor = supervisor;
  scheduler->data = data;
  scheduler->course = COURSE_GO_ON;
  pthread_mutex_lock(&scheduler->lock);
  while (step(scheduler))
    if (scheduler->kernel->crew && !scheduler->helpers && scheduler->course == COURSE_GO_ON &&
        scheduler->spent >= WORK_BEFORE_THREADS)
      start_helpers(scheduler);
  pthread_mutex_unlock(&scheduler->lock);

  for (guint i = 0; scheduler->helpers && i < scheduler->helpers->len; i++)
    pthread_join(g_array_index(scheduler->helpers, pthread_t, i), NULL);
  g_clear_pointer(&scheduler->helpers, g_array_unref);
  return !all_done(scheduler);
}
