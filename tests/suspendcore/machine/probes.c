/* C commands for extension.test that do what the example does not. */
#include <nondet/tclsuspend.h>
#include <stddef.h>

DLLEXPORT int Probes_Init(Tcl_Interp *interp);

static int evaluate(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  return Suspendable_EvalObjEx(interp, objv[objc - 1], 0);
}

static int evaluate_plainly(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  return Tcl_EvalObjEx(interp, objv[objc - 1], 0);
}

/* Calls a command's function, past Tcl's trampoline, as some extensions do. */
static int call_directly(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  Tcl_CmdInfo info;
  if (objc < 2 || !Tcl_GetCommandInfo(interp, Tcl_GetString(objv[1]), &info)) {
    return TCL_ERROR;
  }
  return info.objProc(info.objClientData, interp, objc - 1, objv + 1);
}

/* Is itself the source of a suspension, and keeps no state. */
static int ask(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  Tcl_Obj *arguments = Tcl_NewListObj(objc - 1, objv + 1);
  Tcl_SetObjResult(interp, Tcl_NewListObj(1, &arguments));
  return TCL_SUSPEND;
}

static int resume_ask(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[],
                      int resumeIdx, Tcl_Obj *const resumeData[]) {
  (void)data;
  return Tcl_ResumeObjEx(interp, objv[objc - 1], 0, resumeIdx, resumeData);
}

/* Makes `no_resume` in a child interpreter, without loading the package there. */
static int lend(ClientData data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
  (void)data;
  Tcl_Interp *child = Tcl_GetSlave(interp, Tcl_GetString(objv[objc - 1]));
  Tcl_CreateSuspendableCommand(child, "no_resume", evaluate, NULL, NULL, NULL);
  return TCL_OK;
}

int Probes_Init(Tcl_Interp *interp) {
  if (!Tcl_InitStubs(interp, "8.6", 0) || !Suspendable_InitStubs(interp, "0-", 0)) {
    return TCL_ERROR;
  }
  Tcl_CreateSuspendableCommand(interp, "no_resume", evaluate, NULL, NULL, NULL);
  Tcl_CreateObjCommand(interp, "unaware", evaluate_plainly, NULL, NULL);
  Tcl_CreateObjCommand(interp, "lend", lend, NULL, NULL);
  Tcl_CreateObjCommand(interp, "directly", call_directly, NULL, NULL);
  Tcl_CreateSuspendableCommand(interp, "ask", ask, NULL, NULL, resume_ask);
  return TCL_OK;
}
