/* Timetabling sheets that list each vertex's groups, as a class register lists its students. */
#ifndef GRAPHS_READ_TABLE_REGISTERS_H
#define GRAPHS_READ_TABLE_REGISTERS_H

#include "graphs/read/table/enrolments.h"
#include "graphs/read/table/headings.h"

/* The column headed "Student 1" or the like, if "Student 2" comes next; or else SIZE_MAX. */
size_t registers_numbered_column(const Row *headings);

/* Whether a row is a vertex with all its groups, which start in the headings' first column. */
bool registers_are_rows(const Sample *sample, const Headings *headings);
bool registers_read_rows(Draft *draft, const Sample *sample, const Headings *headings,
                         Enrolments *enrolments);

/* Whether a column is a vertex with its groups below it. If so, sets `headings`. */
bool registers_are_columns(const Sample *sample, const NdReadOptions *options, Headings *headings);
bool registers_read_columns(Draft *draft, const Sample *sample, const Headings *headings,
                            Enrolments *enrolments);

#endif
