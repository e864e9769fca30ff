/* Calls of procs, lambdas and methods. The record owns the frame. */
#include "suspendcore/tcl/engine/verbs.h"

Opening procedure_opening(const Procedure *procedure) {
  return (Opening){.kind = FRAME_PROCEDURE,
                   .definition = procedure->definition,
                   .space = command_namespace(definition_command(procedure->definition)),
                   .skip = 1};
}

void procedure_exit(Machine *machine, Record *record) {
  if (record->link) {
    machine_move(machine, frame_return_place(record->link));
  }
}

void procedure_release(Record *record) {
  if (record->link) {
    frame_free(record->link);
  }
}

static int refuse_loop_code(Tcl_Interp *interp, int code) {
  Tcl_SetObjResult(interp, Tcl_ObjPrintf("invoked \"%s\" outside of a loop",
                                         code == TCL_BREAK ? "break" : "continue"));
  Tcl_SetErrorCode(interp, "TCL", "RESULT", "UNEXPECTED", NULL);
  return TCL_ERROR;
}

static int finish_body(Tcl_Interp *interp, Frame *frame, int code) {
  if (code == TCL_RETURN) {
    code = interp_finish_return(interp);
  } else if (code == TCL_ERROR || code == TCL_BREAK || code == TCL_CONTINUE) {
    code = code == TCL_ERROR ? code : refuse_loop_code(interp, code);
    frame_log_error(interp, frame);
  }
  interp_set_error_logged(interp, false);
  return code;
}

static int make_tailcall(Machine *machine, Tcl_Obj *call) {
  Tcl_Interp *interp = machine->engine->interp;
  Words *all = words_of_list(call);
  Words *words = words_of(all->count - 1, all->items + 1);
  engine_drop(machine->engine);
  Tcl_Namespace *space = NULL;
  int code = frame_find_namespace(interp, all->items[0], &space);
  code = code == TCL_OK ? dispatch_words(machine, words, space) : code;
  words_release(words);
  words_release(all);
  return code;
}

/* `return -code suspend`, with a continuation that may end in this very frame. */
static int pass_suspension(Machine *machine, Record *record) {
  Words *words = words_retain(record->words);
  bool own = machine->engine->format->ends_with_frame(Tcl_GetObjResult(machine->engine->interp));
  record_pop(machine);
  int code = own ? signal_rethrow_call(machine, words) : TCL_SUSPEND;
  words_release(words);
  return code;
}

static int resume_procedure(Machine *machine, Record *record, int code) {
  Frame *frame = record->link;
  if (code != TCL_OK) {
    code = finish_body(machine->engine->interp, frame, code);
  }
  if (code == TCL_SUSPEND) {
    return pass_suspension(machine, record);
  }
  Tcl_Obj *tailcall = frame_take_tailcall(frame);
  frame_finish(frame);
  record_pop(machine);
  if (tailcall) {
    code = code == TCL_OK ? make_tailcall(machine, tailcall) : code;
    value_release(tailcall);
  }
  return code;
}

const RecordType procedure_record = {.tag = "frame",
                                     .weight = WEIGHT_OF_LEVEL,
                                     .resume = resume_procedure,
                                     .exit = procedure_exit,
                                     .release = procedure_release};

Frame *procedure_enter(Machine *machine, Procedure *procedure, const Opening *opening,
                       Words *words) {
  Record *record = record_push(machine, &procedure_record, words);
  record->node = node_retain(procedure->body);
  Frame *frame = record->link = frame_open(&machine->trail, procedure->layout, opening, words);
  machine_move(machine, (Place){frame, frame});
  return frame;
}

int procedure_call(Machine *machine, Procedure *procedure, const Opening *opening, Words *words) {
  if (machine_check_depth(machine) != TCL_OK) {
    if (opening->method) {
      method_free(opening->method);
    }
    return TCL_ERROR;
  }
  frame_bind(procedure_enter(machine, procedure, opening, words), opening->skip);
  return evaluate_node(machine, machine->control.top->node);
}
