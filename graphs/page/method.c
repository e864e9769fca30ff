#include "graphs/page/method.h"

#include "graphs/solve/clique/clique.h"
#include "graphs/solve/local/greedy.h"
#include "graphs/solve/reduce/palette.h"

#include <string.h>

typedef enum { SWITCH_ORDER, SWITCH_PROPAGATION, SWITCH_SYMMETRY, SWITCH_ANY } Switch;

typedef struct {
  Switch belongs_to;
  int value;
  const char *word, *description;
} Setting;

static const Setting settings[] = {
    {SWITCH_ORDER, ORDER_GIVEN, "given", "vertices as given"},
    {SWITCH_ORDER, ORDER_DEGREE, "degree", "highest degree first"},
    {SWITCH_ORDER, ORDER_TIGHTEST, "tightest", "tightest vertex first"},
    {SWITCH_PROPAGATION, PROPAGATE_NONE, "none", ", no propagation"},
    {SWITCH_PROPAGATION, PROPAGATE_PRUNE, "forward", ", forward checking"},
    {SWITCH_PROPAGATION, PROPAGATE_FORCED, "forced", ", forward checking and forced moves"},
    {SWITCH_SYMMETRY, true, "try", ""},
    {SWITCH_SYMMETRY, false, "skip", ", symmetric colours skipped"},
};

TraceOptions method_default(const Instance *instance) {
  return (TraceOptions){.order = ORDER_TIGHTEST,
                        .propagation = PROPAGATE_PRUNE,
                        .try_symmetric = !(instance && instance->fewest)};
}

static bool set(TraceOptions *method, Switch wanted, const char *word, GError **error) {
  static const char *const options[] = {"--order", "--propagation", "--symmetry", "--compare"};
  if (!word)
    return true;
  g_autoptr(GString) known = g_string_new("");
  for (const Setting *setting = settings; setting < settings + G_N_ELEMENTS(settings); setting++) {
    if (wanted != SWITCH_ANY && setting->belongs_to != wanted)
      continue;
    if (strcmp(word, setting->word) != 0) {
      g_string_append_printf(known, "%s%s", known->len ? ", " : "", setting->word);
      continue;
    }
    if (setting->belongs_to == SWITCH_ORDER)
      method->order = setting->value;
    else if (setting->belongs_to == SWITCH_PROPAGATION)
      method->propagation = setting->value;
    else
      method->try_symmetric = setting->value;
    return true;
  }
  g_set_error(error, ND_ERROR, ND_ERROR_USAGE, "%s: \"%s\" is not one of %s", options[wanted], word,
              known->str);
  return false;
}

bool method_parse(const char *order, const char *propagation, const char *symmetry,
                  TraceOptions *method, GError **error) {
  return set(method, SWITCH_ORDER, order, error) &&
         set(method, SWITCH_PROPAGATION, propagation, error) &&
         set(method, SWITCH_SYMMETRY, symmetry, error);
}

bool method_parse_mixed(const char *words, TraceOptions *method, GError **error) {
  g_auto(GStrv) split = g_strsplit(words, ",", -1);
  if (!split[0])
    return set(method, SWITCH_ANY, "", error);
  for (char **word = split; *word; word++)
    if (!set(method, SWITCH_ANY, g_strstrip(*word), error))
      return false;
  return true;
}

char *method_describe(const TraceOptions *method) {
  const int values[] = {method->order, method->propagation, method->try_symmetric};
  GString *text = g_string_new("");
  for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
    if (values[settings[i].belongs_to] == settings[i].value)
      g_string_append(text, settings[i].description);
  return g_string_free(text, FALSE);
}

static uint32_t count_colours(const uint32_t *colouring, uint32_t vertices) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (uint32_t v = 0; v < vertices; v++)
    g_hash_table_add(seen, GUINT_TO_POINTER(colouring[v]));
  return g_hash_table_size(seen);
}

static NdResult search_for_fewest(const Instance *instance, const TraceOptions *method,
                                  const MethodControl *control, const NdStop *stop,
                                  uint32_t *colouring, Solution *out, GError **error) {
  uint32_t vertices = instance->graph->vertices;
  Meter meter = meter_new(20 * WORK_MILLISECOND, stop);
  if (vertices > 0) {
    out->witness = clique_find(instance->graph, vertices, &meter);
    out->lower_bound = out->witness->len;
    out->reason = REASON_CLIQUE;
  }
  for (;; out->lower_bound++) {
    Question question = {.instance = instance, .most_colours = out->lower_bound};
    if (control->max_nodes && out->nodes >= control->max_nodes)
      return ND_STOPPED;
    NdLimits limits = {.max_nodes = control->max_nodes ? control->max_nodes - out->nodes : 0,
                       .stop = stop};
    if (control->attempt)
      control->attempt(question.most_colours, method->data);
    NdResult result = trace_search(&question, method, &limits, colouring, &out->nodes, error);
    if (result != ND_EXHAUSTED)
      return result;
    g_clear_pointer(&out->witness, g_array_unref);
    out->reason = REASON_SEARCH;
    if (out->lower_bound >= vertices)
      return result;
  }
}

/* As with solve, a search for the fewest colours that is stopped still gives a colouring. */
static bool colour_greedily(const Instance *instance, uint32_t *colouring) {
  if (!instance->fewest || instance->equitable)
    return false;
  if (!instance->lists)
    return greedy_backwards(instance->graph, NULL, NULL, colouring);
  Meter meter = meter_new(UINT64_MAX, NULL);
  return greedy_dsatur(instance, &meter, colouring) > 0;
}

bool method_solve(const Instance *instance, const TraceOptions *method,
                  const MethodControl *control, const NdStop *stop, Solution *out, GError **error) {
  uint32_t vertices = instance->graph->vertices;
  g_autofree uint32_t *colouring = g_new0(uint32_t, (size_t)vertices + 1);
  const MethodControl none = {0};
  control = control ? control : &none;
  const NdLimits limits = {.max_nodes = control->max_nodes, .stop = stop};
  GError *failure = NULL;
  *out = (Solution){0};
  NdResult result = instance->fewest ? search_for_fewest(instance, method, control, stop, colouring,
                                                         out, &failure)
                                     : trace_search(&(Question){.instance = instance}, method,
                                                    &limits, colouring, &out->nodes, &failure);
  if (failure) {
    g_propagate_error(error, failure);
    solution_clear(out);
    return false;
  }
  if (result == ND_EXHAUSTED) {
    out->infeasible = true;
    out->reason = REASON_SEARCH;
    if (instance_is_plain(instance) && instance->free_colours < vertices)
      out->lower_bound = instance->free_colours + 1;
  } else if (result == ND_FOUND || colour_greedily(instance, colouring)) {
    out->colours = count_colours(colouring, vertices);
    out->colouring = g_steal_pointer(&colouring);
  }
  return true;
}
