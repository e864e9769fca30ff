/* Tells a table's titles and headings from its data. */
#ifndef GRAPHS_READ_TABLE_HEADINGS_H
#define GRAPHS_READ_TABLE_HEADINGS_H

#include "graphs/read/table/sample.h"

#include <nondet/graph.h>

/* Headings are looked for this far down. */
enum { HEADINGS_DEEPEST_ROW = 20, HEADINGS_MOST_COLUMNS = 100 };

#define HEADINGS_PLURAL_VERTEX_WORDS                                                               \
  "vertices nodes members exams courses modules subjects classes papers options choices "          \
  "electives épreuves Épreuves "                                                                 \
  "examens matières prüfungen klausuren fächer kurse asignaturas"

#define HEADINGS_PLURAL_GROUP_WORDS "students pupils candidates étudiants élèves alumnos"
#define HEADINGS_GROUP_WORDS                                                                       \
  "group student pupil candidate person teacher étudiant Étudiant "                              \
  "etudiant élève Élève candidat matrikelnummer matrikelnr schüler estudiante alumno "        \
  "reg registration roll matric " HEADINGS_PLURAL_GROUP_WORDS

typedef struct {
  size_t first_data_row;
  const Row *row; /* NULL if the table has no headings. */
  bool names_columns;
  size_t columns[2]; /* If names_columns. */
} Headings;

/* Finds two columns of row `row` that are headed as wanted. */
typedef bool (*HeadingsMatcher)(const Sample *sample, size_t row, size_t columns[2]);

/* Follows options->header and options->columns, and otherwise tries `matcher`, which may be NULL,
 * and then the look of the first row. Warns of whatever it passes over on a guess. */
bool headings_find(const Sample *sample, const NdReadOptions *options, HeadingsMatcher matcher,
                   Report *report, Headings *headings);

/* source and target, from and to, node 1 and node 2, and the like. */
bool headings_match_edge_ends(const Sample *sample, size_t row, size_t columns[2]);

/* Whether a column is headed "Exam 1" or the like, and another "Exam 3". */
bool headings_go_on_to_third(const Row *row, size_t column);

/* How many rows at the top look like titles. */
size_t headings_count_titles(const Sample *sample);

/* Whether a cell is made of words that columns are commonly headed with. */
bool headings_is_common(Span cell);

/* Whether it is a heading such as "Student no."; or such as "Exam 2". */
bool headings_names_groups(Span cell);
bool headings_names_vertices(Span cell);

/* For a message: each column's number, with its cell in the first full row. */
char *headings_describe_columns(const Sample *sample);

/* Whether nothing below row `row` is the same as `cell`, or of a series with it. */
bool headings_stand_apart(const Sample *sample, size_t row, Span cell);

/* Whether both of those hold for each cell of a row, and data follows it. */
bool headings_are_all_common(const Sample *sample, size_t row);

/* Whether one of a cell's words is among `words`. */
bool headings_has_word(Span cell, const char *words);

/* Whether `row` is the row of headings again, as where two files were joined. */
bool headings_repeat(const Headings *headings, const Row *row);

#endif
