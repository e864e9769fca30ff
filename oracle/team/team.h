/* One depth-first search shared by drivers in several threads.
 *
 * A driver that has joined a team runs as usual. It gives up its oldest pending branch when another
 * has none, waits for one when it has none itself, and is exhausted when the whole team is. */
#ifndef ORACLE_TEAM_TEAM_H
#define ORACLE_TEAM_TEAM_H

#include "oracle/driver/driver.h"

typedef struct Team Team;

/* The team ends once it knows the first `wanted` solutions in depth-first order (from 1, or
 * ND_ENDLESS); with `minimise`, once it knows the first of the cheapest. */
Team *team_new(uint64_t wanted, bool minimise);
void team_free(Team *team);

/* Takes a new ND_DFS driver. `max_nodes` of its allowance then counts the whole team's nodes. */
void team_join(Team *team, Driver *driver);
/* Call from the driver's thread before freeing it. If it still has work, the team is cancelled. */
void team_leave(Team *team, Driver *driver);
/* Makes every driver's next move MOVE_STOPPED, with LIMIT_STOP. Safe from any thread. */
void team_cancel(Team *team);

/* Call after MOVE_FOUND, unless only the number of solutions is wanted. Takes `result`. */
void team_record(Team *team, Driver *driver, GBytes *result);
/* The running branch would have ended a search in one thread, as an error does, so only what comes
 * before it still matters. The driver must then leave. False if the search was known to end
 * earlier. Not with `minimise`, where the branches that one thread reaches depend on all before
 * them. */
bool team_break_off(Team *team, Driver *driver);

/* Once all have left: the recorded results (GBytes) that were wanted, in depth-first order. */
GPtrArray *team_results(Team *team);
/* Once all have left: whether it was broken off before the last solution that was wanted. */
bool team_was_broken_off(const Team *team);
NdStatistics team_statistics(Team *team);

#endif
