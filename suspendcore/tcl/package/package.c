#include "suspendcore/tcl/package/package.h"

#include "config.h"
#include "suspendcore/tcl/control/control.h"
#include "suspendcore/tcl/services/services.h"
#include "suspendcore/tcl/stored/stored.h"

static int wrong_arguments(Machine *caller, const char *usage) {
  Tcl_WrongNumArgs(machine_interp(caller), 1, &caller->call_name, usage);
  return TCL_ERROR;
}

static int run_suspend(void *data, Machine *caller, Tcl_Obj *arguments) {
  (void)data;
  enum { FEW = 4 };
  int count = 0;
  Tcl_Obj **items = NULL;
  Tcl_ListObjGetElements(NULL, arguments, &count, &items);
  /* A copy, as a handler may run a script that turns the list into something else. */
  Tcl_Obj *few[FEW] = {NULL};
  Tcl_Obj **copy = count <= FEW ? few : g_new(Tcl_Obj *, count);
  for (int i = 0; i < count; i++) {
    copy[i] = value_retain(items[i]);
  }
  int code = machine_signal(caller, count, copy);
  for (int i = 0; i < count; i++) {
    value_release(copy[i]);
  }
  if (copy != few) {
    g_free(copy);
  }
  return code;
}

static int run_resume(void *data, Machine *caller, Tcl_Obj *arguments) {
  (void)data;
  Words *words = words_of_list(arguments);
  int code = words->count == 0 ? wrong_arguments(caller, "continuation ?option value ...? ?result?")
                               : machine_check_depth(caller);
  if (code == TCL_OK) {
    /* What it resumes is a whole computation, which plain code may catch. */
    if (caller->root.kind == ROOT_SIGNAL) {
      caller->root.kind = ROOT_COMMAND;
    }
    code =
        stored_resume(caller, words->items[0], Tcl_NewListObj(words->count - 1, words->items + 1));
  }
  words_release(words);
  return code;
}

static int define_procedure(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  if (objc != 4) {
    Tcl_WrongNumArgs(interp, 1, objv, "name args body");
    return TCL_ERROR;
  }
  Tcl_Obj *words[] = {value_retain(value_of("::proc")), objv[1], objv[2], objv[3]};
  int code = Tcl_EvalObjv(interp, 4, words, TCL_EVAL_NOERR);
  value_release(words[0]);
  Tcl_Command command = Tcl_FindCommand(interp, Tcl_GetString(objv[1]), NULL, TCL_NAMESPACE_ONLY);
  if (code == TCL_OK && command && command_definition(command) &&
      command_origin(command) == command) {
    commands_capture(command);
  }
  return code;
}

static int translate_script(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  if (objc != 2) {
    Tcl_WrongNumArgs(interp, 1, objv, "script");
    return TCL_ERROR;
  }
  Tcl_Obj *translation = cidic_translate(interp, objv[1]);
  if (translation) {
    Tcl_SetObjResult(interp, translation);
  }
  return translation ? TCL_OK : TCL_ERROR;
}

static void create_commands(Tcl_Interp *interp) {
  static const MachineCommand suspend = {.run = run_suspend};
  static const MachineCommand resume = {.run = run_resume};
  static const Verb *const verbs[] = {&verb_Catch, &verb_handle,      &verb_cmdseq,
                                      &verb_gamma, &verb_proccontext, &verb_While};
  machine_create_command(interp, "::suspendable::suspend", &suspend, NULL);
  machine_create_command(interp, "::suspendable::resume", &resume, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(verbs); i++) {
    g_autofree char *name = g_strconcat("::suspendable::", verbs[i]->name, NULL);
    commands_create(interp, name, (OwnCommand){.verb = verbs[i]});
  }
  Tcl_CreateObjCommand(interp, "::suspendable::Proc", define_procedure, NULL, NULL);
  Tcl_CreateObjCommand(interp, "::parsetcl::cidic", translate_script, NULL, NULL);
}

static int export_commands(Tcl_Interp *interp, const char *name) {
  return Tcl_Export(interp, Tcl_FindNamespace(interp, name, NULL, 0), "*", 0);
}

int Suspendable_Init(Tcl_Interp *interp) {
  if (!Tcl_InitStubs(interp, "8.6", 0)) {
    return TCL_ERROR;
  }
  if (!engine_of(interp)) {
    if (!engine_open(interp, control_built_in, &stored_format)) {
      return TCL_ERROR;
    }
    create_commands(interp);
    services_create_commands(interp);
  }
  if (export_commands(interp, "::suspendable") != TCL_OK ||
      export_commands(interp, "::parsetcl") != TCL_OK ||
      !Tcl_SetVar2Ex(interp, "::TCL_SUSPEND", NULL, Tcl_NewIntObj(TCL_SUSPEND),
                     TCL_LEAVE_ERR_MSG)) {
    return TCL_ERROR;
  }
  return Tcl_PkgProvideEx(interp, "suspendable", PACKAGE_VERSION, &package_stubs);
}

/* Nothing here reaches beyond the commands that the interpreter has. */
int Suspendable_SafeInit(Tcl_Interp *interp) {
  return Suspendable_Init(interp);
}
