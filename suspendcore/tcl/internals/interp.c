#include "suspendcore/tcl/internals/private.h"

static void probe_steps(Internals *internals, Tcl_Interp *scratch) {
  Tcl_Obj *command = value_retain(value_of("list"));
  NRE_callback *root = TOP_CB(scratch);
  TclNREvalObjv(scratch, 1, &command, TCL_EVAL_NOERR, NULL);
  internals->resolve_step = TOP_CB(scratch)->procPtr;
  int code = call_step(scratch, TCL_OK);
  internals->invoke_step = TOP_CB(scratch)->procPtr;
  TclNRRunCallbacks(scratch, code, root);

  code = TclNREvalObjEx(scratch, command, 0, NULL, 0);
  internals->bytecode_step = TOP_CB(scratch)->procPtr;
  TclNRRunCallbacks(scratch, code, root);
  internals->bytecode_type = command->typePtr;
  value_release(command);

  int truth = 0;
  Tcl_Obj *expression = value_retain(value_of("1 + 1"));
  Tcl_ExprBooleanObj(scratch, expression, &truth);
  internals->expression_type = expression->typePtr;
  value_release(expression);
}

static void probe_traces(Internals *internals, Tcl_Interp *scratch) {
  Var *array = NULL;
  Tcl_EvalEx(scratch, "trace add variable probe write list", -1, 0);
  Var *variable = TclLookupVar(scratch, "probe", NULL, 0, "read", 0, 0, &array);
  Tcl_HashEntry *entry = Tcl_FindHashEntry(&private_interp(scratch)->varTraces, variable);
  internals->script_trace = ((VarTrace *)Tcl_GetHashValue(entry))->traceProc;
}

Internals *internals_new(Tcl_Interp *interp, Tcl_Interp *scratch) {
  int major = 0;
  int minor = 0;
  int patch = 0;
  Tcl_GetVersion(&major, &minor, &patch, NULL);
  if (major != TCL_MAJOR_VERSION || minor != TCL_MINOR_VERSION || patch < 10) {
    Tcl_SetObjResult(interp,
                     Tcl_ObjPrintf("suspendable needs Tcl 8.6, from 8.6.10 on, not %d.%d.%d", major,
                                   minor, patch));
    Tcl_SetErrorCode(interp, "SUSPEND", "VERSION", NULL);
    return NULL;
  }
  Internals *internals = g_new0(Internals, 1);
  internals->interp = interp;
  internals->list_type = Tcl_GetObjType("list");
  internals->nameless = value_retain(Tcl_NewObj());
  internals->operands = layout_new_names(2);
  private_names(internals->operands)[0] = value_retain(value_of("a"));
  private_names(internals->operands)[1] = value_retain(value_of("b"));
  probe_steps(internals, scratch);
  probe_traces(internals, scratch);
  return internals;
}

void internals_free(Internals *internals) {
  layout_release_names(internals->operands);
  value_release(internals->nameless);
  g_free(internals);
}

Tcl_Obj *interp_take_result(Tcl_Interp *interp) {
  Tcl_Obj *result = value_retain(Tcl_GetObjResult(interp));
  Tcl_ResetResult(interp);
  return result;
}

bool interp_has_options(Tcl_Interp *interp) {
  return private_interp(interp)->returnOpts != NULL;
}

int interp_poll(Tcl_Interp *interp, int commands) {
  private_interp(interp)->cmdCount += commands;
  if (Tcl_AsyncReady() && Tcl_AsyncInvoke(interp, TCL_OK) == TCL_ERROR) {
    return TCL_ERROR;
  }
  if (Tcl_InterpDeleted(interp)) {
    Tcl_SetObjResult(interp, value_of("attempt to call eval in deleted interpreter"));
    Tcl_SetErrorCode(interp, "TCL", "IDELETE", NULL);
    return TCL_ERROR;
  }
  if (Tcl_Canceled(interp, TCL_LEAVE_ERR_MSG) != TCL_OK) {
    return TCL_ERROR;
  }
  return Tcl_LimitReady(interp) ? Tcl_LimitCheck(interp) : TCL_OK;
}

bool interp_is_unwinding(Tcl_Interp *interp) {
  const Interp *state = private_interp(interp);
  return state->execEnvPtr->rewind || state->limit.exceeded ||
         (state->flags & (TCL_CANCEL_UNWIND | DELETED));
}

int interp_evaluate_cleanup(Tcl_Interp *interp, Tcl_Obj *script) {
  ExecEnv *environment = private_interp(interp)->execEnvPtr;
  int rewind = environment->rewind;
  environment->rewind = 0;
  int code = Tcl_EvalObjEx(interp, script, TCL_EVAL_GLOBAL);
  environment->rewind = rewind;
  return code;
}

int interp_levels_left(Tcl_Interp *interp) {
  return private_interp(interp)->maxNestingDepth - private_interp(interp)->numLevels;
}

int interp_compile_epoch(Tcl_Interp *interp) {
  return private_interp(interp)->compileEpoch;
}

bool interp_error_is_logged(Tcl_Interp *interp) {
  return private_interp(interp)->flags & ERR_ALREADY_LOGGED;
}

void interp_set_error_logged(Tcl_Interp *interp, bool logged) {
  Interp *state = private_interp(interp);
  state->flags = logged ? state->flags | ERR_ALREADY_LOGGED : state->flags & ~ERR_ALREADY_LOGGED;
}

int interp_finish_return(Tcl_Interp *interp) {
  return TclUpdateReturnInfo(private_interp(interp));
}

const void *interp_active_trace(Tcl_Interp *interp) {
  /* Each is a record on the C stack, so their sum changes whenever one more becomes active. */
  const Interp *state = private_interp(interp);
  return (const void *)((uintptr_t)state->activeVarTracePtr + (uintptr_t)state->activeCmdTracePtr +
                        (uintptr_t)state->activeInterpTracePtr);
}

void *interp_coroutine(Tcl_Interp *interp) {
  return private_interp(interp)->execEnvPtr->corPtr;
}

void *interp_calling_coroutine(void *coroutine) {
  return ((CoroutineData *)coroutine)->callerEEPtr->corPtr;
}

bool interp_coroutine_has_yielded(void *coroutine) {
  return !g_atomic_pointer_get(&((CoroutineData *)coroutine)->stackLevel);
}

bool internals_is_command_list(const Internals *internals, const Tcl_Obj *value) {
  return value->typePtr == internals->list_type && ListObjIsCanonical(value);
}
