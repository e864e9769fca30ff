/* The formats, and how a file's content chooses among them. */
#ifndef GRAPHS_READ_DETECT_H
#define GRAPHS_READ_DETECT_H

#include "graphs/read/draft.h"
#include "graphs/read/input/opening.h"

typedef struct {
  const char *names; /* Separated by spaces; the first is the one that is listed. */
  bool (*recognise)(const Opening *opening); /* NULL for a format that is never guessed. */
  bool (*read)(Draft *draft);
  bool is_stream; /* A file may hold any number of graphs. */
} Format;

const Format *detect_format_named(const char *name, GError **error);

/* NULL, with the cause in the report, if the text is no graph. */
const Format *detect_format(Text *text);

/* "dimacs, graph6, ...", for help and messages. */
char *detect_list_formats(void);

#endif
