/* Small files and what they must be read as, kept in the folder cases/. A case is written
 *
 *   === NAME [OPTION...]     format=F columns=A,B header no-header multigraph lists fixed edges;
 *   the file's lines         by-name if the content alone is not enough
 *   --> a~b|b~c|d            its edges and its vertices without edges, in any order
 *   --? text                 part of a warning; without this line there must be none
 *   --! text                 or, part of the error message
 */
#ifndef TESTS_GRAPHS_READ_CASES_H
#define TESTS_GRAPHS_READ_CASES_H

#include <nondet/graph.h>

typedef struct {
  char **words; /* The name, then the options. */
  NdReadOptions options;
  GString *content;
  char *graph, *warning, *error;
} Case;

/* Of Case *, from cases/FILE. */
GPtrArray *cases_load(const char *file);
bool cases_has_option(const Case *test, const char *option);

/* In the notation above, sorted. */
char *cases_describe(const NdGraph *graph);
char *cases_sorted(const char *description);

/* What the cases of lists are about. Edges from 0: a~b twice, b~a, b~North Hall, c~Köln, c~7. */
NdGraph *cases_graph_for_lists(void);

GBytes *cases_gzip(const char *content, size_t length);

#endif
