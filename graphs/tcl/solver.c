/* The commands that read and colour graphs. The solver knows vertices and colours by number, so
 * any Tcl value can be one. */
#include "graphs/tcl/commands.h"

#include "graphs/tcl/dict.h"
#include "graphs/tcl/watch.h"
#include "oracle/tcl/errors.h"
#include "oracle/tcl/objects.h"

#include <math.h>
#include <nondet/colour.h>

typedef struct {
  Tcl_Interp *interp;
  DictGraph input;
  Numbering colours;
  NdGraph *graph;
  NdProblem *problem;
  NdAnswer *answer;
  GError *error;
  NdStop *stop_showing;
} Request;

static void request_clear(Request *request) {
  g_clear_pointer(&request->answer, nd_answer_free);
  g_clear_pointer(&request->problem, nd_problem_free);
  g_clear_pointer(&request->graph, nd_graph_free);
  g_clear_pointer(&request->stop_showing, nd_stop_free);
  g_clear_error(&request->error);
  numbering_clear(&request->colours);
  dict_graph_clear(&request->input);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static Tcl_Obj *from_utf8(const char *text) {
  Tcl_Encoding utf8 = Tcl_GetEncoding(NULL, "utf-8");
  Tcl_DString converted;
  Tcl_Obj *value = value_of(Tcl_ExternalToUtfDString(utf8, text, -1, &converted));
  Tcl_DStringFree(&converted);
  Tcl_FreeEncoding(utf8);
  return value;
}

static int complain(Tcl_Interp *interp, const char *kind, Tcl_Obj *message) {
  Tcl_SetObjResult(interp, message);
  Tcl_SetErrorCode(interp, "GRAPHS", kind, NULL);
  return TCL_ERROR;
}

static int pass_on(Tcl_Interp *interp, const GError *error) {
  const char *kind = error->code == ND_ERROR_LIMIT      ? "LIMIT"
                     : error->code == ND_ERROR_INTERNAL ? "INTERNAL"
                                                        : "INPUT";
  return complain(interp, kind, from_utf8(error->message));
}

typedef struct {
  char *path;
  const char *format;
  NdGraph *graph;
  GError *error;
} Loading;

static void load_file(void *data, const NdStop *stop) {
  Loading *loading = data;
  loading->graph = nd_graph_load(
      loading->path, &(NdReadOptions){.format = loading->format, .stop = stop}, &loading->error);
}

int solver_load(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  if (objc != 2 && objc != 3) {
    Tcl_WrongNumArgs(interp, 1, objv, "file ?format?");
    return TCL_ERROR;
  }
  g_autofree char *path = g_strdup(Tcl_FSGetNativePath(objv[1]));
  if (!path || !*path)
    return complain(interp, "INPUT", Tcl_ObjPrintf("cannot read \"%s\"", Tcl_GetString(objv[1])));
  Loading loading = {.path = path, .format = objc == 3 ? Tcl_GetString(objv[2]) : NULL};
  int code = watch_run(interp, load_file, &loading);
  g_autoptr(NdGraph) graph = loading.graph;
  g_autoptr(GError) error = loading.error;
  if (code != TCL_OK)
    return code;
  if (!graph)
    return pass_on(interp, error);
  uint32_t count = nd_graph_vertices(graph);
  g_autofree Tcl_Obj **names = g_new(Tcl_Obj *, count + 1);
  for (uint32_t v = 0; v < count; v++)
    names[v] = from_utf8(nd_graph_name(graph, v));
  Tcl_SetObjResult(interp, dict_graph_write(count, names, graph));
  return TCL_OK;
}

static int pose(Request *request, Tcl_Interp *interp, Tcl_Obj *dict) {
  *request = (Request){.interp = interp, .colours = numbering_new()};
  if (dict_graph_read(interp, dict, &request->input) != TCL_OK)
    return TCL_ERROR;
  const GArray *ends = request->input.ends;
  request->graph = nd_graph_new(request->input.vertices.values->len, NULL, ends->len / 2,
                                (const uint32_t *)ends->data, &request->error);
  if (!request->graph)
    return pass_on(interp, request->error);
  request->problem = nd_problem_new(request->graph);
  return TCL_OK;
}

/* The solver's names for the different colours of `list`; or NULL and an error. */
static GPtrArray *name_colours(Request *request, Tcl_Obj *list) {
  int count;
  Tcl_Obj **colours;
  if (Tcl_ListObjGetElements(request->interp, list, &count, &colours) != TCL_OK)
    return NULL;
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (int i = 0; i < count; i++) {
    uint32_t number = numbering_add(&request->colours, colours[i]);
    if (g_hash_table_add(seen, GUINT_TO_POINTER(number)))
      g_ptr_array_add(names, g_strdup_printf("%" G_GUINT32_FORMAT, number));
  }
  return names;
}

static Tcl_Obj *colour_named(const Request *request, const char *name) {
  return request->colours.values->pdata[g_ascii_strtoull(name, NULL, 10)];
}

static Tcl_Obj *vertex_numbered(const Request *request, uint32_t vertex) {
  return request->input.vertices.values->pdata[vertex];
}

/* An error from `puts`, or a limit or a cancellation that it meets, ends the search. */
static void show_step(uint32_t depth, uint32_t vertex, const char *colour, void *data) {
  Request *request = data;
  if (nd_stop_due(request->stop_showing))
    return;
  Tcl_Obj *line = Tcl_ObjPrintf("Step %d: Coloured \"%s\" %s.", (int)depth,
                                Tcl_GetString(vertex_numbered(request, vertex)),
                                Tcl_GetString(colour_named(request, colour)));
  g_autoptr(Held) puts = value_retain(Tcl_NewListObj(2, (Tcl_Obj *[]){value_of("::puts"), line}));
  if (Tcl_EvalObjEx(request->interp, puts, TCL_EVAL_GLOBAL) != TCL_OK)
    nd_stop_request(request->stop_showing);
}

static void solve_problem(void *data, const NdStop *stop) {
  Request *request = data;
  request->answer = nd_problem_solve(request->problem, stop, &request->error);
}

static int solve(Request *request, Tcl_Obj *showchoices) {
  int showing = false;
  if (showchoices && Tcl_GetBooleanFromObj(request->interp, showchoices, &showing) != TCL_OK)
    return TCL_ERROR;
  if (showing) {
    request->stop_showing = nd_stop_new(INFINITY);
    nd_problem_on_step(request->problem, show_step, request);
    solve_problem(request, request->stop_showing);
    if (nd_stop_due(request->stop_showing))
      return TCL_ERROR;
  } else if (watch_run(request->interp, solve_problem, request) != TCL_OK) {
    return TCL_ERROR;
  }
  if (!request->answer)
    return pass_on(request->interp, request->error);
  if (nd_answer_status(request->answer) == ND_STATUS_INFEASIBLE)
    return errors_no_solution(request->interp);
  return TCL_OK;
}

static int answer_with_colouring(Request *request, Tcl_Obj *showchoices) {
  uint32_t count = nd_graph_vertices(request->graph);
  if (count > 0 && request->colours.values->len == 0)
    return errors_no_solution(request->interp);
  if (count > 0 && solve(request, showchoices) != TCL_OK)
    return TCL_ERROR;
  Tcl_Obj *colouring = Tcl_NewDictObj();
  for (uint32_t v = 0; v < count; v++)
    Tcl_DictObjPut(NULL, colouring, vertex_numbered(request, v),
                   colour_named(request, nd_answer_colour(request->answer, v)));
  Tcl_SetObjResult(request->interp, colouring);
  return TCL_OK;
}

int solver_colour(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  if (objc != 3 && objc != 4) {
    Tcl_WrongNumArgs(interp, 1, objv, "graph colours ?showchoices?");
    return TCL_ERROR;
  }
  g_auto(Request) request = {0};
  if (pose(&request, interp, objv[1]) != TCL_OK)
    return TCL_ERROR;
  g_autoptr(GPtrArray) names = name_colours(&request, objv[2]);
  if (!names)
    return TCL_ERROR;
  nd_problem_set_colours(request.problem, names->len, (const char *const *)names->pdata);
  int code = answer_with_colouring(&request, objc == 4 ? objv[3] : NULL), number;
  if (code != TCL_OK && Tcl_GetIntFromObj(NULL, objv[2], &number) == TCL_OK && number > 1)
    Tcl_AppendObjToErrorInfo(
        interp, Tcl_ObjPrintf("\n    (\"%d\" is one colour: give a list of them)", number));
  return code;
}

static int set_lists(Request *request, Tcl_Obj *lists) {
  for (uint32_t v = 0; v < nd_graph_vertices(request->graph); v++) {
    Tcl_Obj *vertex = vertex_numbered(request, v), *list;
    if (Tcl_DictObjGet(request->interp, lists, vertex, &list) != TCL_OK)
      return TCL_ERROR;
    if (!list)
      return complain(request->interp, "INPUT",
                      Tcl_ObjPrintf("vertex \"%s\" has no list of colours", Tcl_GetString(vertex)));
    g_autoptr(GPtrArray) names = name_colours(request, list);
    if (!names)
      return TCL_ERROR;
    nd_problem_set_list(request->problem, v, names->len, (const char *const *)names->pdata);
  }
  return TCL_OK;
}

static int check_list_owners(Request *request, Tcl_Obj *lists) {
  Tcl_DictSearch walk;
  Tcl_Obj *vertex;
  int done;
  if (Tcl_DictObjFirst(request->interp, lists, &walk, &vertex, NULL, &done) != TCL_OK)
    return TCL_ERROR;
  while (!done && g_hash_table_contains(request->input.vertices.numbers, Tcl_GetString(vertex)))
    Tcl_DictObjNext(&walk, &vertex, NULL, &done);
  Tcl_DictObjDone(&walk);
  return done ? TCL_OK
              : complain(request->interp, "INPUT",
                         Tcl_ObjPrintf("\"%s\" has a list of colours, but is not in the graph",
                                       Tcl_GetString(vertex)));
}

int solver_listcolour(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  if (objc != 3 && objc != 4) {
    Tcl_WrongNumArgs(interp, 1, objv, "graph lists ?showchoices?");
    return TCL_ERROR;
  }
  g_auto(Request) request = {0};
  if (pose(&request, interp, objv[1]) != TCL_OK || check_list_owners(&request, objv[2]) != TCL_OK ||
      set_lists(&request, objv[2]) != TCL_OK)
    return TCL_ERROR;
  return answer_with_colouring(&request, objc == 4 ? objv[3] : NULL);
}

int solver_chromatic(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  if (objc != 2) {
    Tcl_WrongNumArgs(interp, 1, objv, "graph");
    return TCL_ERROR;
  }
  g_auto(Request) request = {0};
  if (pose(&request, interp, objv[1]) != TCL_OK || solve(&request, NULL) != TCL_OK)
    return TCL_ERROR;
  Tcl_SetObjResult(interp, object_count(nd_answer_colours(request.answer)));
  return TCL_OK;
}
