#include "oracle/tcl/settings.h"

#include "oracle/strategy/strategy.h"
#include "oracle/tcl/errors.h"
#include "oracle/tcl/objects.h"

#include <math.h>

enum { MOST_THREADS = 1024 };

/* Those before OPTION_FROM take no value. */
typedef enum {
  OPTION_ALL,
  OPTION_COUNT,
  OPTION_MINIMISE,
  OPTION_FROM,
  OPTION_HTML,
  OPTION_INIT,
  OPTION_LIMIT,
  OPTION_MAX_EVENTS,
  OPTION_MAX_FRONTIER,
  OPTION_MAX_NODES,
  OPTION_SEED,
  OPTION_STRATEGY,
  OPTION_THREADS,
  OPTION_TIME_LIMIT,
  OPTIONS
} Option;

#define BIT(option) (1U << OPTION_##option)

static const struct {
  const char *name;
  unsigned excludes;
} option_table[OPTIONS] = {
    {"-all", BIT(COUNT)},
    {"-count", 0},
    {"-minimise", BIT(ALL) | BIT(COUNT)},
    {"-from", BIT(MINIMISE) | BIT(SEED) | BIT(STRATEGY) | BIT(HTML)},
    {"-html", BIT(THREADS) | BIT(INIT)},
    {"-init", 0},
    {"-limit", 0},
    {"-max-events", 0},
    {"-max-frontier", 0},
    {"-max-nodes", 0},
    {"-seed", 0},
    {"-strategy", 0},
    {"-threads", 0},
    {"-time-limit", 0},
};

static const unsigned NOT_EAGER = BIT(FROM);
static const unsigned NOT_LAZY = BIT(ALL) | BIT(COUNT) | BIT(THREADS) | BIT(INIT);
static const unsigned NOT_SAFE = BIT(HTML) | BIT(THREADS) | BIT(INIT);

static const char *first_name(unsigned options) {
  return option_table[__builtin_ctz(options)].name;
}

static int find_option(Tcl_Interp *interp, const char *name, unsigned barred, Option *out_option) {
  const char *british = strcmp(name, "-minimize") == 0 ? "-minimise" : name;
  for (*out_option = 0; *out_option < OPTIONS; ++*out_option)
    if (!(barred >> *out_option & 1) && strcmp(british, option_table[*out_option].name) == 0)
      return TCL_OK;
  g_autoptr(GString) known = g_string_new(NULL);
  for (Option option = 0; option < OPTIONS; option++)
    if (!(barred >> option & 1))
      g_string_append_printf(known, "%s, ", option_table[option].name);
  return errors_raise(interp, "OPTION", "bad option \"%s\": must be %sor --", name, known->str);
}

static int bad_value(Tcl_Interp *interp, Option option, const char *wanted, Tcl_Obj *value) {
  return errors_raise(interp, "OPTION", "%s must be %s, not \"%s\"", option_table[option].name,
                      wanted, Tcl_GetString(value));
}

static int read_count(Tcl_Interp *interp, Option option, Tcl_Obj *value, uint64_t *out_count) {
  Tcl_WideInt count, least = option == OPTION_LIMIT ? 0 : 1;
  bool fits = Tcl_GetWideIntFromObj(NULL, value, &count) == TCL_OK && count >= least;
  double size = 0; /* Tcl wraps large integers around. */
  Tcl_GetDoubleFromObj(NULL, value, &size);
  if (option == OPTION_THREADS && size > MOST_THREADS)
    return bad_value(interp, option, "at most 1024", value);
  if (!fits && size >= (double)INT64_MAX)
    return bad_value(interp, option, "less than 2**63", value);
  if (!fits || size < 0)
    return bad_value(interp, option, least ? "a positive integer" : "an integer from 0", value);
  *out_count = count;
  return TCL_OK;
}

static int read_value(Tcl_Interp *interp, Settings *settings, Option option, Tcl_Obj *value) {
  Tcl_WideInt seed;
  int strategy;
  switch (option) {
  case OPTION_FROM:
    value_assign(&settings->from, value);
    return TCL_OK;
  case OPTION_HTML:
    value_assign(&settings->html, value);
    return TCL_OK;
  case OPTION_INIT:
    value_assign(&settings->init, value);
    return TCL_OK;
  case OPTION_LIMIT:
    return read_count(interp, option, value, &settings->wanted);
  case OPTION_MAX_EVENTS:
    return read_count(interp, option, value, &settings->max_events);
  case OPTION_MAX_FRONTIER:
    return read_count(interp, option, value, &settings->max_frontier);
  case OPTION_MAX_NODES:
    return read_count(interp, option, value, &settings->max_nodes);
  case OPTION_THREADS:
    return read_count(interp, option, value, &settings->threads);
  case OPTION_SEED:
    if (Tcl_GetWideIntFromObj(NULL, value, &seed) != TCL_OK)
      return bad_value(interp, option, "an integer of at most 64 bits", value);
    settings->options.seed = seed;
    return TCL_OK;
  case OPTION_STRATEGY:
    if (Tcl_GetIndexFromObj(NULL, value, strategy_names, "", TCL_EXACT, &strategy) != TCL_OK)
      return bad_value(interp, option, "dfs, bfs, iddfs, lds, best or random", value);
    settings->options.strategy = strategy;
    return TCL_OK;
  default:
    if (Tcl_GetDoubleFromObj(NULL, value, &settings->seconds) != TCL_OK || settings->seconds < 0)
      return bad_value(interp, option, "a number of seconds", value);
    return TCL_OK;
  }
}

static int check_combination(Tcl_Interp *interp, const Settings *settings, unsigned given) {
  for (Option option = 0; option < OPTIONS; option++) {
    unsigned clash = given & option_table[option].excludes;
    if (option == OPTION_MINIMISE && settings->goal != GOAL_LAZY)
      clash |= given & BIT(LIMIT);
    if ((given >> option & 1) && clash)
      return errors_raise(interp, "OPTION", "%s cannot be combined with %s",
                          option_table[option].name, first_name(clash));
  }
  if (settings->threads && settings->options.strategy != ND_DFS)
    return errors_raise(interp, "OPTION", "-threads cannot be combined with -strategy %s",
                        strategy_names[settings->options.strategy]);
  if ((given & NOT_SAFE) && Tcl_IsSafe(interp))
    return errors_raise(interp, "UNSAFE", "%s is not allowed in a safe interpreter",
                        first_name(given & NOT_SAFE));
  return TCL_OK;
}

static Goal eager_goal(unsigned given) {
  if (given & BIT(MINIMISE))
    return GOAL_CHEAPEST;
  if (given & BIT(COUNT))
    return GOAL_COUNT;
  return given & (BIT(ALL) | BIT(LIMIT)) ? GOAL_LIST : GOAL_FIRST;
}

int settings_parse(Tcl_Interp *interp, Tcl_Obj *arguments, bool lazy, Settings *out_settings) {
  Settings *settings = out_settings;
  *settings = (Settings){.wanted = ND_ENDLESS, .seconds = INFINITY};
  int count, next = 0;
  Tcl_Obj **words;
  if (Tcl_ListObjGetElements(interp, arguments, &count, &words) != TCL_OK)
    return TCL_ERROR;
  unsigned given = 0;
  while (next < count && Tcl_GetString(words[next])[0] == '-') {
    const char *name = Tcl_GetString(words[next++]);
    Option option;
    if (strcmp(name, "--") == 0)
      break;
    if (find_option(interp, name, lazy ? NOT_LAZY : NOT_EAGER, &option) != TCL_OK)
      return TCL_ERROR;
    given |= 1U << option;
    if (option >= OPTION_FROM && next == count)
      return errors_raise(interp, "OPTION", "%s needs a value", name);
    if (option >= OPTION_FROM && read_value(interp, settings, option, words[next++]) != TCL_OK)
      return TCL_ERROR;
  }
  if (settings->from && next < count)
    return errors_usage(interp, "search ?option ...? -from saved");
  if (!settings->from && next == count)
    return errors_usage(interp, lazy ? "search ?option ...? cmd ?arg ...?"
                                     : "nondeterministic ?option ...? cmd ?arg ...?");
  settings->command = value_retain(Tcl_NewListObj(count - next, words + next));
  settings->options.minimise = given & BIT(MINIMISE);
  settings->goal = lazy ? GOAL_LAZY : eager_goal(given);
  if (settings->goal == GOAL_FIRST)
    settings->wanted = 1;
  if (settings->init && !settings->threads)
    settings->threads = 1;
  return check_combination(interp, settings, given);
}

void settings_clear(Settings *settings) {
  value_release(settings->init);
  value_release(settings->html);
  value_release(settings->from);
  value_release(settings->command);
  *settings = (Settings){0};
}
