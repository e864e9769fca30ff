/* A part is one way to move a bound. The scheduler runs the parts in turns. */
#ifndef GRAPHS_SOLVE_PART_PART_H
#define GRAPHS_SOLVE_PART_PART_H

#include "graphs/model/meter.h"
#include "graphs/solve/part/bounds.h"
#include "graphs/solve/reduce/palette.h"

#include <nondet/job.h>

/* What the reductions left of an instance. It outlives its parts. */
typedef struct {
  const Instance *instance;
  Bounds *bounds;
  NdCrew *crew; /* May be NULL. */
  uint64_t seed;
  uint32_t label;          /* Tells it from the instance's other kernels, in any run. */
  bool oracle_only;        /* No other part will look for colourings. */
  _Atomic int64_t *memory; /* Bytes left for the large tables of all kernels. May be NULL. */
} Kernel;

/* How much of the time a part asks for next. Each step is four times the one before. */
typedef enum {
  OUTLOOK_DONE, /* It can add nothing more, and is closed. */
  OUTLOOK_BLEAK,
  OUTLOOK_POOR,
  OUTLOOK_FAIR,
  OUTLOOK_GOOD
} Outlook;

/* For a part that has had no success: good while `patience` lasts, then worse step by step. */
static inline Outlook outlook_after(uint64_t spent, uint64_t patience) {
  return spent < patience        ? OUTLOOK_GOOD
         : spent < 3 * patience  ? OUTLOOK_FAIR
         : spent < 10 * patience ? OUTLOOK_POOR
                                 : OUTLOOK_BLEAK;
}

typedef struct {
  const char *name;
  /* NULL if the part does not suit the kernel. Quick: long set-up belongs in `work`. */
  void *(*open)(const Kernel *kernel);
  /* Takes a turn, until meter_spend says no. A turn that overruns is made up for later; an
   * interrupted one is the last. Turns may be on different threads, but never two at once. */
  Outlook (*work)(void *part, Meter *meter);
  void (*close)(void *part);
  bool shared; /* Several threads may take turns at once, after all. */
} PartKind;

/* Takes `bytes` from the memory budget, if it has that many. */
static inline bool kernel_reserve(const Kernel *kernel, int64_t bytes) {
  if (!kernel->memory || atomic_fetch_sub(kernel->memory, bytes) >= bytes)
    return true;
  *kernel->memory += bytes;
  return false;
}

static inline void kernel_release(const Kernel *kernel, int64_t bytes) {
  if (kernel->memory)
    *kernel->memory += bytes;
}

#endif
