#include "graphs/write/writer.h"

static const Writer *const writers[] = {&writer_text, &writer_json,    &writer_csv, &writer_tsv,
                                        &writer_dot,  &writer_graphml, &writer_gml, &writer_dimacs};

static char *list_writers(void) {
  GString *names = g_string_new(NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(writers); i++)
    g_string_append_printf(names, "%s%s", i ? ", " : "", writers[i]->name);
  return g_string_free(names, false);
}

const Writer *writer_named(const char *name, GError **error) {
  for (size_t i = 0; i < G_N_ELEMENTS(writers); i++)
    if (g_ascii_strcasecmp(name, writers[i]->name) == 0)
      return writers[i];
  g_autofree char *names = list_writers();
  g_set_error(error, ND_ERROR, ND_ERROR_USAGE, "there is no output format '%s': choose from %s",
              name, names);
  return NULL;
}

const Writer *writer_for_path(const char *path, GError **error) {
  const char *dot = path ? strrchr(path, '.') : NULL;
  if (!dot)
    return &writer_text;
  g_autofree char *lower = g_ascii_strdown(dot, -1);
  g_autofree char *extension = g_strconcat(lower, " ", NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(writers); i++)
    if (strstr(writers[i]->extensions, extension))
      return writers[i];
  if (!strstr(".svg .png .pdf .html .htm .xlsx .xls .ods .gz .gexf ", extension))
    return &writer_text;
  g_autofree char *names = list_writers();
  g_set_error(error, ND_ERROR, ND_ERROR_USAGE,
              "%s: -o cannot write %s files, only %s; a spreadsheet opens .csv; for a picture use "
              "--draw, and for a page --html",
              path, lower, names);
  return NULL;
}

const char *writer_status(const Outcome *outcome) {
  static const char *const words[] = {[ND_STATUS_OPTIMAL] = "optimal",
                                      [ND_STATUS_FEASIBLE] = "feasible",
                                      [ND_STATUS_INFEASIBLE] = "infeasible",
                                      [ND_STATUS_UNKNOWN] = "unknown"};
  return words[outcome->answer->status];
}

static void append_colours(GString *text, const char *before, uint32_t count, const char *after) {
  g_string_append(text, before);
  wording_amount(text, count, "colour", "colours");
  g_string_append(text, after);
}

static void append_count(GString *text, const Outcome *outcome) {
  const char *count = outcome->answer->count;
  if (count)
    g_string_append_printf(text, "%s colouring%s.", count, strcmp(count, "1") == 0 ? "" : "s");
  else if (outcome->listing)
    g_string_append(text, "Stopped before the end of the list.");
  else
    g_string_append(text, "Stopped before the count was complete.");
}

void writer_verdict(GString *text, const Outcome *outcome) {
  const NdAnswer *answer = outcome->answer;
  if (outcome->certificate == CERTIFICATE_REJECTED) {
    g_string_append(text, "The certificate does not hold.");
    return;
  }
  if (outcome->certificate == CERTIFICATE_HOLDS)
    g_string_append(text, "The certificate holds. ");
  if (answer->status == ND_STATUS_INFEASIBLE && !outcome->counting) {
    g_string_append(text, "No solution is possible");
  } else if (outcome->counting || outcome->listing) {
    append_count(text, outcome);
  } else if (answer->status == ND_STATUS_OPTIMAL) {
    append_colours(text, "Optimal: ", answer->classes, ".");
  } else if (answer->status == ND_STATUS_UNKNOWN) {
    g_string_append(text,
                    outcome->certificate ? "It has no colouring." : "Stopped with no answer.");
  } else if (answer->fewest) {
    append_colours(text, "Best found: ", answer->classes, ", not proved to be the fewest.");
    append_colours(text, " The lower bound is ", answer->lower_bound, ".");
  } else {
    append_colours(text, "It can be done: ", answer->classes, " used.");
  }
}
