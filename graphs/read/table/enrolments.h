/* Which groups have which vertices, collected in any order and then turned into edges. */
#ifndef GRAPHS_READ_TABLE_ENROLMENTS_H
#define GRAPHS_READ_TABLE_ENROLMENTS_H

#include "graphs/read/draft.h"

typedef struct {
  Names *groups;
  GArray *pairs;
} Enrolments;

Enrolments enrolments_new(void);
void enrolments_clear(Enrolments *enrolments);

/* The number of the group with that name, which may be new. */
uint32_t enrolments_group(Enrolments *enrolments, Span name);
bool enrolments_add(Enrolments *enrolments, Draft *draft, uint32_t group, uint32_t vertex);

/* Joins every two vertices that share a group. */
bool enrolments_join(const Enrolments *enrolments, Draft *draft);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Enrolments, enrolments_clear)

#endif
