/* Tables whose rows are lists of vertices: neighbours, or groups that must all differ. */
#ifndef GRAPHS_READ_TABLE_GROUPS_H
#define GRAPHS_READ_TABLE_GROUPS_H

#include "graphs/read/table/roster.h"

/* Joins every two of `vertices`, which it reorders. One that is named twice counts once. */
bool groups_join_all(Draft *draft, uint32_t *vertices, size_t count);

bool groups_read_roster(Draft *draft, const Sample *sample, const Roster *roster);

#endif
