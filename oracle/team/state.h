/* The inside of a team, for jobs, which add snapshots and loans to it. */
#ifndef ORACLE_TEAM_STATE_H
#define ORACLE_TEAM_STATE_H

#include "oracle/driver/state.h"
#include "oracle/team/team.h"
#include "suspendcore/support/condition.h"

/* Every unfinished branch is in exactly one place: the pool, a member's driver, or a loan. */
struct Team {
  pthread_mutex_t lock; /* Guards all below. */
  pthread_cond_t changed;
  GQueue pool;      /* Of pieces (GBytes). */
  unsigned holders; /* Members that have work, and loans. */
  unsigned waiting; /* Members that wait for work. */
  unsigned asked;   /* Pieces wanted for ranks elsewhere. */
  unsigned running; /* Members whose drivers may be in mid-move. */
  bool frozen;      /* Someone wants every driver to stand still. */
  bool over, cancelled;
  NdStatistics statistics;

  uint64_t wanted;
  bool minimise;
  GSequence *results; /* In depth-first order. */
  GBytes *broken_at;  /* The path of the earliest branch that has broken the search off. */
  GQueue joined;      /* The members that do not work in slices. */
};

typedef struct {
  Team *team;
  Driver *driver;
  bool holding;
  /* It works in slices: it stops when it finds no work soon, and counts only its own nodes. */
  bool in_slices;
  /* Its work is one stretch of the depth-first order, which begins at this path or just after.
   * NULL in slices, and until its first poll with that work. */
  GBytes *position;
  NdStatistics counted; /* Its share of the team's statistics so far. */
} Member;

/* All of these need the lock held. */
Member *member_new(Team *team, Driver *driver, bool in_slices);
void member_begin_running(Member *member);
void member_end_running(Member *member);
/* Drops the member's work, which someone else has taken over. */
void member_clear(Member *member);
/* Returns when no driver is in mid-move. None will be until the lock is released. */
void team_freeze(Team *team);
/* Drops the pool's pieces. */
void team_empty_pool(Team *team);

static inline void statistics_add(NdStatistics *total, NdStatistics more) {
  total->nodes += more.nodes;
  total->failures += more.failures;
  total->solutions += more.solutions;
}

#endif
