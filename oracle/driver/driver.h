/* The driver: it owns the pending branches of one search, and decides which runs next.
 *
 * It never calls the program. A host (C procedures, or Tcl) runs the program, reports each choice,
 * failure and success, and carries out the move that it gets back. So a host can wait, yield or
 * return to its caller between any two moves, and depth costs no C stack. */
#ifndef ORACLE_DRIVER_DRIVER_H
#define ORACLE_DRIVER_DRIVER_H

#include <nondet/oracle.h>

typedef struct Driver Driver;

/* How the driver handles a host's continuations. There are two sorts: those on the backtrack
 * stack, which are cheap and are made and dropped last in, first out; and kept ones, which stand
 * alone. Each must remember what its choice is among: the driver knows only positions. */
typedef struct {
  size_t size; /* Of a stack continuation. The stack moves them in memory as it grows. */
  /* Fills `continuation` from the program, which is suspended at a choice. */
  void (*capture)(void *host, void *continuation);
  /* The top continuation will not be resumed again. NULL if continuations own nothing. */
  void (*drop)(void *host, void *continuation);
  /* A kept copy of any stack continuation; or, given NULL, of the program as it stands, which is
   * at a choice or has just succeeded. */
  void *(*keep)(void *host, const void *continuation, GError **error);
  void (*release)(void *host, void *kept);
  /* Both NULL for a host whose branches travel as paths of choices. */
  GBytes *(*write)(void *host, void *kept, GError **error);
  void *(*read)(void *host, GBytes *written, GError **error);
} Host;

typedef enum {
  /* Go on from the choice just reported, with `value`. */
  MOVE_PROCEED,
  /* Go back to the stack continuation, and resume it with `value`. If `last`, it has left the
   * stack and is the host's to consume before the next report; `drop` is not called for it. */
  MOVE_BACKTRACK,
  /* Abandon the running branch, and resume the kept continuation with `value`. It is lent until
   * the next report. If it was kept at a success, restore the result and report success again. */
  MOVE_ENTER,
  /* Abandon the running branch, if there is one, and run the program from its beginning. */
  MOVE_START,
  /* The remaining moves hand control to the host's caller. driver_next carries on. */
  MOVE_FOUND,
  MOVE_EXHAUSTED,
  MOVE_STOPPED /* See driver_limit and driver_error. */
} MoveKind;

typedef struct {
  MoveKind kind;
  bool last;
  uint64_t value;
  void *continuation;
} Move;

typedef enum { LIMIT_NONE, LIMIT_NODES, LIMIT_STOP, LIMIT_FRONTIER, LIMIT_MEMORY } Limit;

Driver *driver_new(const Host *host, void *host_data, const NdSearchOptions *options);
/* Drops the stack from the top down, and releases every kept continuation. */
void driver_free(Driver *driver);
/* A fresh allowance, counted from now. `limits` is copied, and may be NULL. */
void driver_allow(Driver *driver, const NdLimits *limits);

/* The first move, and the one after MOVE_FOUND or MOVE_STOPPED. */
Move driver_next(Driver *driver);
/* The program is at a choice among 0 to count - 1, or ND_ENDLESS. With none, it fails. */
Move driver_choose(Driver *driver, uint64_t count);
Move driver_fail(Driver *driver);
Move driver_succeed(Driver *driver);
/* As nd_cost: on false, the host must report a failure. */
bool driver_cost(Driver *driver, double cost);

/* Which limit gave MOVE_STOPPED, or LIMIT_NONE if it was an error, after which nothing goes on. */
Limit driver_limit(const Driver *driver);
const GError *driver_error(const Driver *driver);
NdStatistics driver_statistics(const Driver *driver);
double driver_solution_cost(const Driver *driver);
const NdSearchOptions *driver_options(const Driver *driver);
/* Whether the strategy jumps between branches, so that it cannot honour an undo action. */
bool driver_jumps(const Driver *driver);

/* Saves the pending branches. A running branch is the host's to carry: after loading, it may report
 * on that instead of calling driver_next. `program` is whatever it needs in another process. */
GBytes *driver_save(Driver *driver, GBytes *program, GError **error);
/* Loads into a new driver, whose strategy, seed and `minimise` it replaces. */
bool driver_load(Driver *driver, GBytes *saved, GBytes **out_program, GError **error);

#endif
