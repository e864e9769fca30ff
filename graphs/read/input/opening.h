/* The first lines of a file, by which its format and layout are known. They stay unread. */
#ifndef GRAPHS_READ_INPUT_OPENING_H
#define GRAPHS_READ_INPUT_OPENING_H

#include "graphs/read/input/text.h"

typedef struct {
  Span text; /* Whole lines. */
  bool is_whole_file;
  Span extension; /* Of the file's name, without .gz; it only ever breaks a tie. */
} Opening;

Opening opening_peek(Text *text);

/* Waits for one line only. */
Opening opening_peek_line(Text *text);

/* networkx starts its adjacency lists with the command line and "# GMT date". */
bool opening_is_from_networkx(const Opening *opening);

#endif
