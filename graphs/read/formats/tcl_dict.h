/* Tcl dicts from a key to a list, read by Tcl's rules for lists but without an interpreter. */
#ifndef GRAPHS_READ_FORMATS_TCL_DICT_H
#define GRAPHS_READ_FORMATS_TCL_DICT_H

#include "graphs/read/input/text.h"

/* Gets each key, and then each element of its list. False ends the walk. */
typedef bool (*TclDictVisitor)(void *data, Span word, bool is_key);

bool tcl_dict_walk(Text *text, TclDictVisitor visit, void *data);

/* Takes a word, or what stands in braces, off a list. */
Span tcl_dict_take_element(Span *list);

/* Whether the lines are a Tcl list with braces in it, and not a table. */
bool tcl_dict_has_braces(Span lines);

#endif
