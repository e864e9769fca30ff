#include "suspendcore/tcl/internals/private.h"

static Command *private_command(Tcl_Command command) {
  return (Command *)command;
}

void *command_key(Tcl_Command command) {
  const Command *state = private_command(command);
  return (void *)(uintptr_t)(state->nreProc ? state->nreProc : state->objProc);
}

void *command_data(Tcl_Command command) {
  return private_command(command)->objClientData;
}

Tcl_Command command_origin(Tcl_Command command) {
  Tcl_Command origin = TclGetOriginalCommand(command);
  return origin ? origin : command;
}

Definition *command_definition(Tcl_Command command) {
  return (Definition *)TclIsProc(private_command(command));
}

Tcl_Namespace *command_namespace(Tcl_Command command) {
  return (Tcl_Namespace *)private_command(command)->nsPtr;
}

Tcl_Obj *command_name(Tcl_Interp *interp, Tcl_Command command) {
  Tcl_Obj *name = Tcl_NewObj();
  if (command && private_command(command)->hPtr) {
    Tcl_GetCommandFullName(interp, command, name);
  }
  return name;
}

bool command_is_traced(Tcl_Command command) {
  return private_command(command)->flags & CMD_HAS_EXEC_TRACES;
}

bool command_is_ordinary(Tcl_Command command) {
  const Command *state = private_command(command);
  return !(state->flags & CMD_HAS_EXEC_TRACES) && state->hPtr &&
         state->hPtr->tablePtr == &state->nsPtr->cmdTable;
}

bool command_is_dying(Tcl_Command command) {
  const Command *state = private_command(command);
  return (state->flags & (CMD_IS_DELETED | CMD_TRACE_ACTIVE)) || !state->hPtr ||
         (state->nsPtr->flags & NS_DYING);
}

Tcl_Command command_subcommand(Tcl_Interp *interp, Tcl_Command ensemble, Tcl_Obj *subcommand) {
  Tcl_Obj *map = NULL;
  Tcl_Obj *parameters = NULL;
  Tcl_Obj *prefix = NULL;
  if (!private_command(ensemble)->compileProc || !Tcl_IsEnsemble(ensemble)) {
    return NULL;
  }
  Tcl_GetEnsembleMappingDict(NULL, ensemble, &map);
  Tcl_GetEnsembleParameterList(NULL, ensemble, &parameters);
  if (!map || parameters || Tcl_DictObjGet(NULL, map, subcommand, &prefix) != TCL_OK || !prefix ||
      value_length(prefix) != 1) {
    return NULL;
  }
  return Tcl_FindCommand(interp, Tcl_GetString(value_item(prefix, 0)), NULL, TCL_GLOBAL_ONLY);
}

bool command_watch(Tcl_Command command, Tcl_CommandTraceProc *trace, void *data) {
  for (const CommandTrace *at = private_command(command)->tracePtr; at; at = at->nextPtr) {
    if (at->traceProc == trace) {
      return false;
    }
  }
  /* Tcl_TraceCommand wants a name, and not every command's name leads back to it. */
  CommandTrace *added = ckalloc(sizeof(CommandTrace));
  *added = (CommandTrace){.traceProc = trace,
                          .clientData = data,
                          .flags = TCL_TRACE_RENAME | TCL_TRACE_DELETE,
                          .nextPtr = private_command(command)->tracePtr,
                          .refCount = 1};
  private_command(command)->tracePtr = added;
  return true;
}

void command_set_entry(Tcl_Command command, Tcl_ObjCmdProc *entry) {
  private_command(command)->nreProc = entry;
}

Tcl_Command definition_command(Definition *definition) {
  return (Tcl_Command)((Proc *)definition)->cmdPtr;
}

int definition_call(Tcl_Interp *interp, Definition *definition, int objc, Tcl_Obj *const objv[]) {
  return TclNRInterpProc(definition, interp, objc, objv);
}

int command_call(Tcl_Interp *interp, Tcl_Command command, const Words *words) {
  const Command *state = private_command(command);
  return state->objProc(state->objClientData, interp, words->count, words->items);
}

CallMark *call_mark(Tcl_Interp *interp) {
  return (CallMark *)TOP_CB(interp);
}

int call_schedule(Tcl_Interp *interp, Tcl_Command command, const Words *words) {
  return TclNREvalObjv(interp, words->count, words->items, TCL_EVAL_NOERR,
                       private_command(command));
}

void call_look_up_in(Tcl_Interp *interp, Tcl_Namespace *space) {
  private_interp(interp)->lookupNsPtr = (Namespace *)space;
}

static int do_nothing(ClientData data[], Tcl_Interp *interp, int code) {
  (void)data, (void)interp;
  return code;
}

void call_cancel(CallMark *mark) {
  ((NRE_callback *)mark)->procPtr = do_nothing;
}

int call_finish(Tcl_Interp *interp, CallMark *mark, int code) {
  return TclNRRunCallbacks(interp, code, (NRE_callback *)mark);
}

int call_step(Tcl_Interp *interp, int code) {
  /* Only the trampoline can free a step, so it runs an empty one in its place. */
  NRE_callback step = *TOP_CB(interp);
  call_cancel(call_mark(interp));
  TclNRRunCallbacks(interp, code, step.nextPtr);
  return step.procPtr(step.data, interp, code);
}

CallStage call_stage(Internals *internals, Frame *frame) {
  const Interp *state = private_interp(internals->interp);
  const NRE_callback *step = TOP_CB(internals->interp);
  if (step->procPtr == internals->resolve_step) {
    return PTR2INT(step->data[2]) > 0 ? CALL_COMMAND : CALL_OTHER;
  }
  const CallFrame *top = state->framePtr;
  if (step->procPtr != internals->bytecode_step || step->data[1] ||
      top->callerPtr != private_frame(frame) || !(top->isProcCallFrame & FRAME_IS_PROC)) {
    return CALL_OTHER;
  }
  if (top->isProcCallFrame & FRAME_IS_METHOD) {
    /* Tcl has work left to do after a constructor, a destructor or another's kind of method. */
    const CallContext *context = top->clientData;
    const Method *method = context->callPtr->chain[context->index].mPtr;
    const ProcedureMethod *body = method->clientData;
    bool plain = !(context->callPtr->flags & (CONSTRUCTOR | DESTRUCTOR)) &&
                 strcmp(method->typePtr->name, "method") == 0 && !body->preCallProc &&
                 !body->postCallProc;
    return plain ? CALL_BODY : CALL_OTHER;
  }
  return top->isProcCallFrame & FRAME_IS_LAMBDA ? CALL_BODY : CALL_OTHER;
}

Tcl_Command call_command(Tcl_Interp *interp) {
  Interp *state = private_interp(interp);
  const NRE_callback *step = TOP_CB(interp);
  if (step->data[0]) {
    return step->data[0];
  }
  Namespace *current = state->varFramePtr->nsPtr;
  if (state->lookupNsPtr) {
    state->varFramePtr->nsPtr = state->lookupNsPtr;
  } else if (PTR2INT(step->data[1]) & (TCL_EVAL_INVOKE | TCL_EVAL_GLOBAL)) {
    state->varFramePtr->nsPtr = state->globalNsPtr;
  }
  Tcl_Command command = Tcl_GetCommandFromObj(interp, *(Tcl_Obj **)step->data[3]);
  state->varFramePtr->nsPtr = current;
  return command;
}

Words *call_words(Tcl_Interp *interp) {
  const NRE_callback *step = TOP_CB(interp);
  return words_of(PTR2INT(step->data[2]), step->data[3]);
}

int call_advance(Internals *internals) {
  int code = call_step(internals->interp, TCL_OK);
  if (code == TCL_OK && TOP_CB(internals->interp)->procPtr == internals->invoke_step) {
    code = call_step(internals->interp, code);
  }
  return code;
}

void call_take_command(Tcl_Interp *interp) {
  private_interp(interp)->lookupNsPtr = NULL;
  call_cancel(call_mark(interp));
}

Opening call_opening(Tcl_Interp *interp) {
  CallFrame *frame = private_interp(interp)->framePtr;
  FrameKind kind = frame_kind((Frame *)frame);
  return (Opening){.kind = kind,
                   .definition = (Definition *)frame->procPtr,
                   .space = (Tcl_Namespace *)frame->nsPtr,
                   .skip = kind == FRAME_METHOD ? ((CallContext *)frame->clientData)->skip : 2,
                   .caller = (Frame *)frame->callerVarPtr};
}

Words *call_take_body(Tcl_Interp *interp, Opening *opening) {
  const CallFrame *frame = private_interp(interp)->framePtr;
  if (opening->kind == FRAME_METHOD) {
    opening->method = method_copy(frame->clientData);
  }
  /* The step's data is the execution stack, which starts with a counted pointer to the code. */
  ByteCode **execution = TOP_CB(interp)->data[0];
  (*execution)->refCount--;
  TclStackFree(interp, execution);
  call_cancel(call_mark(interp));
  return words_of(frame->objc, frame->objv);
}

void call_enter_level(Tcl_Interp *interp) {
  private_interp(interp)->numLevels++;
}

void call_leave_level(Tcl_Interp *interp) {
  if (--private_interp(interp)->numLevels == 0) {
    TclUnsetCancelFlags(private_interp(interp));
  }
}

int call_level(Tcl_Interp *interp) {
  return private_interp(interp)->numLevels;
}

void call_forget_rewrite(Tcl_Interp *interp) {
  TclResetRewriteEnsemble(interp, 1);
}
