#include "oracle/tcl/viewer.h"

#include "oracle/page/page.h"
#include "oracle/tcl/errors.h"
#include "oracle/tcl/objects.h"
#include "suspendcore/support/output.h"

struct Viewer {
  Search *search;
  Recorder *recorder;
  Output *output;     /* NULL once the page is written. */
  GHashTable *offers; /* From the number of a node to its Offer. */
  GRegex *assignment;
  Tcl_Encoding utf8;
  Tcl_DString text[2];
};

/* Tcl's own UTF-8 is not quite the standard's. The text lasts until `slot` is used again. */
static const char *utf8(Viewer *viewer, int slot, Tcl_Obj *value) {
  Tcl_DStringFree(&viewer->text[slot]);
  const char *text = value ? Tcl_GetString(value) : "";
  /* A NUL would end the text, so its symbol stands in for it. */
  g_autoptr(GString) shown = strstr(text, "\xc0\x80") ? g_string_new(text) : NULL;
  if (shown)
    g_string_replace(shown, "\xc0\x80", "␀", 0);
  return Tcl_UtfToExternalDString(viewer->utf8, shown ? shown->str : text, -1, &viewer->text[slot]);
}

static const char *alternative_text(Viewer *viewer, Offer offer, uint64_t position) {
  g_autoptr(Held) value = value_retain(offer_value(viewer->search->interp, offer, position));
  return utf8(viewer, 0, value);
}

/* A choice is named after the variable that its line sets. */
static void note_assignment(Viewer *viewer, const char *source, int line) {
  g_auto(GStrv) lines = g_strsplit(source, "\n", line + 1);
  g_autoptr(GMatchInfo) match = NULL;
  if (line > 0 && g_strv_length(lines) >= (guint)line &&
      g_regex_match(viewer->assignment, lines[line - 1], 0, &match)) {
    g_autofree char *variable = g_match_info_fetch(match, 1);
    recorder_note(viewer->recorder, variable);
  }
}

/* The body inside its first line, which adds no line to it. */
static Tcl_Obj *definition(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Obj *body) {
  if (!*value_text(name))
    return body;
  g_autoptr(Held) query =
      value_retain(Tcl_NewListObj(2, (Tcl_Obj *[]){value_of("::tcl::info::args"), name}));
  Tcl_InterpState state = Tcl_SaveInterpState(interp, TCL_OK);
  bool is_proc = g_str_has_prefix(value_text(name), "::") &&
                 Tcl_FindCommand(interp, value_text(name), NULL, TCL_GLOBAL_ONLY) &&
                 Tcl_EvalObjEx(interp, query, TCL_EVAL_GLOBAL) == TCL_OK;
  Tcl_Obj *whole = is_proc ? Tcl_ObjPrintf("proc %s {%s} {%s}", value_text(name) + 2,
                                           Tcl_GetStringResult(interp), value_text(body))
                           : Tcl_ObjPrintf("%s ... {%s}", value_text(name), value_text(body));
  Tcl_RestoreInterpState(interp, state);
  return whole;
}

static void describe_program(Viewer *viewer, NdEventKind kind) {
  g_autoptr(Held) state = value_retain(machine_describe(viewer->search->machine));
  Tcl_Obj *line_number = value_field(state, "line"), *locals = value_field(state, "locals");
  int line = 0, count = 0;
  if (line_number)
    Tcl_GetIntFromObj(NULL, line_number, &line);
  Tcl_Obj *name = value_field(state, "procedure");
  g_autoptr(Held) whole =
      value_retain(definition(viewer->search->interp, name, value_field(state, "body")));
  const char *procedure = utf8(viewer, 0, name), *source = utf8(viewer, 1, whole);
  recorder_position(viewer->recorder, procedure + (g_str_has_prefix(procedure, "::") ? 2 : 0),
                    source, line);
  if (kind == ND_EVENT_CHOICE)
    note_assignment(viewer, source, line);
  else
    recorder_note(viewer->recorder, utf8(viewer, 0, value_field(state, "command")));

  Tcl_Obj **pairs = NULL;
  if (locals)
    Tcl_ListObjGetElements(NULL, locals, &count, &pairs);
  for (int i = 0; i + 1 < count; i += 2)
    recorder_variable(viewer->recorder, utf8(viewer, 0, pairs[i]), utf8(viewer, 1, pairs[i + 1]));
}

static void describe_choice(Viewer *viewer, const NdEvent *event) {
  Offer offer = viewer->search->offer;
  value_retain(offer.source);
  g_hash_table_insert(viewer->offers, GSIZE_TO_POINTER(event->node),
                      g_memdup2(&offer, sizeof offer));
  for (uint64_t i = 0; i < event->value && i < RECORDER_MAX_ALTERNATIVES; i++)
    recorder_alternative(viewer->recorder, alternative_text(viewer, offer, i));
}

static void describe(Recorder *recorder, const NdEvent *event, void *data) {
  Viewer *viewer = data;
  if (event->kind == ND_EVENT_TRY) {
    const Offer *offer = g_hash_table_lookup(viewer->offers, GSIZE_TO_POINTER(event->parent));
    if (offer)
      recorder_value(recorder, alternative_text(viewer, *offer, event->value));
  } else if (event->kind == ND_EVENT_SOLUTION) {
    recorder_note(recorder, utf8(viewer, 0, viewer->search->result));
    if (viewer->search->settings.options.minimise)
      recorder_cost(recorder, driver_solution_cost(viewer->search->driver));
  } else if (event->kind == ND_EVENT_CHOICE || event->kind == ND_EVENT_FAILURE) {
    describe_program(viewer, event->kind);
    if (event->kind == ND_EVENT_CHOICE)
      describe_choice(viewer, event);
  }
}

static void free_offer(void *offer) {
  value_release(((Offer *)offer)->source);
  g_free(offer);
}

Viewer *viewer_new(Search *search, NdSearchOptions *options) {
  Tcl_Obj *file = search->settings.html;
  const char *path = Tcl_GetCharLength(file) > 0 ? Tcl_FSGetNativePath(file) : NULL;
  g_autoptr(GError) error = NULL;
  Output *output = path ? output_open(path, &error) : NULL;
  if (!output) {
    if (error)
      errors_raise(search->interp, "OUTPUT", "%s", error->message);
    else
      errors_raise(search->interp, "OUTPUT", "cannot write \"%s\"", Tcl_GetString(file));
    return NULL;
  }
  Viewer *viewer = g_new(Viewer, 1);
  *viewer = (Viewer){.search = search,
                     .recorder = recorder_new(search->settings.max_events, describe, viewer),
                     .output = output,
                     .offers = g_hash_table_new_full(NULL, NULL, NULL, free_offer),
                     .assignment = g_regex_new("^\\s*set\\s+([\\w:()$]+)\\s+\\[(\\w*::)*"
                                               "(choose|between|suspend)\\s[^;]*$",
                                               G_REGEX_RAW, 0, NULL),
                     .utf8 = Tcl_GetEncoding(NULL, "utf-8")};
  Tcl_DStringInit(&viewer->text[0]);
  Tcl_DStringInit(&viewer->text[1]);
  options->observer = recorder_observe;
  options->observer_data = viewer->recorder;
  return viewer;
}

void viewer_free(Viewer *viewer) {
  g_clear_pointer(&viewer->output, output_free);
  recorder_free(viewer->recorder);
  g_hash_table_unref(viewer->offers);
  g_regex_unref(viewer->assignment);
  Tcl_FreeEncoding(viewer->utf8);
  Tcl_DStringFree(&viewer->text[0]);
  Tcl_DStringFree(&viewer->text[1]);
  g_free(viewer);
}

int viewer_write(Viewer *viewer, SearchEnd end, int code) {
  static const char *const captions[] = {
      [ND_DFS] = "depth first",           [ND_BFS] = "breadth first",
      [ND_IDDFS] = "iterative deepening", [ND_LDS] = "limited discrepancy",
      [ND_BEST] = "best first",           [ND_RANDOM] = "random, with restarts"};
  g_autoptr(Output) output = g_steal_pointer(&viewer->output);
  if (!output)
    return code;
  const Settings *settings = &viewer->search->settings;
  if (end == SEARCH_BROKEN && code == TCL_ERROR)
    recorder_note(viewer->recorder, utf8(viewer, 0, Tcl_GetObjResult(viewer->search->interp)));
  recorder_end(viewer->recorder, end == SEARCH_SATISFIED   ? ND_FOUND
                                 : end == SEARCH_EXHAUSTED ? ND_EXHAUSTED
                                                           : ND_STOPPED);
  page_write(&(Page){.title = utf8(viewer, 0, settings->command),
                     .runs = {viewer->recorder},
                     .captions = {captions[settings->options.strategy]},
                     .limit_option = "-max-events"},
             output_stream(output));
  g_autoptr(GError) error = NULL;
  if (output_commit(output, &error) || code == TCL_ERROR)
    return code;
  return errors_raise(viewer->search->interp, "OUTPUT", "%s", error->message);
}
