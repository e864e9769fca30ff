/* The parsers. Each `recognise` looks at the first lines of a file; each `read` takes one graph
 * from the draft's text, and on failure leaves the cause in the report. */
#ifndef GRAPHS_READ_FORMATS_FORMATS_H
#define GRAPHS_READ_FORMATS_FORMATS_H

#include "graphs/read/draft.h"
#include "graphs/read/input/opening.h"

bool dimacs_recognise(const Opening *opening);
bool dimacs_read(Draft *draft);

bool dl_recognise(const Opening *opening);
bool dl_read(Draft *draft);

bool dot_recognise(const Opening *opening);
bool dot_read(Draft *draft);

bool gdf_recognise(const Opening *opening);
bool gdf_read(Draft *draft);

bool gml_recognise(const Opening *opening);
bool gml_read(Draft *draft);

/* Also sparse6 and digraph6. False with no failure at the end of the stream. */
bool graph6_recognise(const Opening *opening);
bool graph6_read(Draft *draft);

bool graphml_recognise(const Opening *opening);
bool graphml_read(Draft *draft);

bool lgl_recognise(const Opening *opening);
bool lgl_read(Draft *draft);

bool matrix_market_recognise(const Opening *opening);
bool matrix_market_read(Draft *draft);

bool metis_recognise(const Opening *opening);
bool metis_read(Draft *draft);

bool pajek_recognise(const Opening *opening);
bool pajek_read(Draft *draft);

bool tcl_dict_recognise(const Opening *opening);
bool tcl_dict_read(Draft *draft);

bool tgf_recognise(const Opening *opening);
bool tgf_read(Draft *draft);

bool vna_recognise(const Opening *opening);
bool vna_read(Draft *draft);

#endif
