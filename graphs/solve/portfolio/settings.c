#include "graphs/solve/portfolio/settings.h"

#include "graphs/solve/bounds/fractional.h"
#include "graphs/solve/bounds/mycielski.h"
#include "graphs/solve/clique/hunt.h"
#include "graphs/solve/local/local_parts.h"
#include "graphs/solve/portfolio/oracle_part.h"
#include "graphs/solve/sat/sat.h"

#include <string.h>

static const PartKind *const every_part[] = {&clique_part,     &mycielski_part, &oracle_part,
                                             &eviction_part,   &weighting_part, &memetic_part,
                                             &fractional_part, &sat_part};

G_STATIC_ASSERT(G_N_ELEMENTS(every_part) <= MOST_PARTS);

static bool switch_off(Settings *settings, const char *name) {
  unsigned kept = 0;
  for (unsigned i = 0; i < settings->part_count; i++)
    if (strcmp(settings->parts[i]->name, name) != 0)
      settings->parts[kept++] = settings->parts[i];
  settings->part_count = kept;
  for (size_t i = 0; i < G_N_ELEMENTS(every_part); i++)
    if (strcmp(every_part[i]->name, name) == 0)
      return true;
  return false;
}

static bool limit_work(Settings *settings, const char *text) {
  char *end;
  double seconds = g_ascii_strtod(text, &end);
  if (end == text || *end || !(seconds >= 0 && seconds < 1e9))
    return false;
  settings->work_limit = (uint64_t)(seconds * WORK_SECOND);
  return true;
}

static bool read_word(Settings *settings, const char *word) {
  if (strcmp(word, "trace") == 0)
    settings->trace = true;
  else if (strcmp(word, "no-reduce") == 0)
    settings->reduce = false;
  else if (g_str_has_prefix(word, "no-"))
    return switch_off(settings, word + strlen("no-"));
  else if (g_str_has_prefix(word, "work="))
    return limit_work(settings, word + strlen("work="));
  else
    return !*word;
  return true;
}

bool settings_read(Settings *settings, const char *words, bool oracle_only, GError **error) {
  *settings = (Settings){.reduce = true, .work_limit = UINT64_MAX};
  for (size_t i = 0; i < G_N_ELEMENTS(every_part); i++)
    if (!oracle_only || every_part[i] == &clique_part || every_part[i] == &oracle_part)
      settings->parts[settings->part_count++] = every_part[i];
  if (!words)
    return true;
  g_auto(GStrv) list = g_strsplit(words, ",", -1);
  for (char **word = list; *word; word++)
    if (!read_word(settings, *word)) {
      g_set_error(error, ND_ERROR, ND_ERROR_USAGE,
                  "NONDET_SOLVER: \"%s\" is none of no-PART, no-reduce, work=SECONDS and trace",
                  *word);
      return false;
    }
  return true;
}
