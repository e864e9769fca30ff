/* Which two columns of an edge table hold the ends of the edges. */
#ifndef GRAPHS_READ_TABLE_COLUMNS_H
#define GRAPHS_READ_TABLE_COLUMNS_H

#include "graphs/read/table/headings.h"

/* Sets headings->columns, or fails if the table could be read in more ways than one. */
bool columns_choose(const Sample *sample, Report *report, Headings *headings);

bool columns_share_a_name(const Sample *sample, size_t first_row, size_t left, size_t right);

#endif
