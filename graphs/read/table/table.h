/* The formats that are rows of cells. */
#ifndef GRAPHS_READ_TABLE_TABLE_H
#define GRAPHS_READ_TABLE_TABLE_H

#include "graphs/read/draft.h"
#include "graphs/read/input/opening.h"
#include "graphs/read/table/headings.h"

/* An edge table or an adjacency matrix, whichever it is. */
bool table_recognise(const Opening *opening);
bool table_read(Draft *draft);

bool edge_table_read(Draft *draft);
bool edge_table_read_sampled(Draft *draft, const Sample *sample, bool is_known_to_be_edges);

bool matrix_read(Draft *draft);
bool matrix_fits(const Sample *sample, const NdReadOptions *options);
bool matrix_read_sampled(Draft *draft, const Sample *sample);

/* Each row is a vertex and then its neighbours. */
bool adjacency_list_recognise(const Opening *opening);
bool adjacency_list_read(Draft *draft);

bool groups_read(Draft *draft);
bool memberships_read(Draft *draft);

/* Notes how the table is written. `headings`, if any, has the vertices in its second column. */
void table_keep_style(Draft *draft, const Sample *sample, const Headings *headings);

/* The vertex that a cell names. */
bool table_vertex(Draft *draft, Span cell, uint32_t *out_vertex);

enum { WHOLE_NUMBER_ROOM = sizeof "18446744073709551615" };

/* "7.0" as 7, the way programs write a column of whole numbers that has gaps. Else unchanged. */
Span table_whole_number(Span cell, char digits[static WHOLE_NUMBER_ROOM]);
bool table_is_whole_number(Span cell);

/* Whether a row is no data: the headings again, or totals, of which it warns. */
bool table_passes_over(Draft *draft, const Sample *sample, const Headings *headings,
                       const Row *row);

/* Fails if a row of one cell was written with another separator than the rest. */
bool table_check_lone_cell(Draft *draft, const Row *row);

/* Finds two names of three letters or more that differ only in letter case, in the width of
 * their letters, or by a last full stop. */
bool table_find_case_twins(const Names *names, const char **first, const char **second);

/* Warns of names that look like slips: missing values, and the same name in two letter cases. */
void table_warn_of_odd_names(Draft *draft);

#endif
