/* The functions behind <nondet/tclsuspend.h>. */
#include "suspendcore/tcl/engine/verbs.h"
#include "suspendcore/tcl/package/package.h"
#include "suspendcore/tcl/stored/stored.h"

static Tcl_Command create_command(Tcl_Interp *interp, const char *name, Tcl_ObjCmdProc *call,
                                  ClientData data, Tcl_CmdDeleteProc *deletion,
                                  Tcl_ObjResumeProc *resume) {
  return commands_create(interp, name,
                         (OwnCommand){.verb = &verb_foreign,
                                      .data = data,
                                      .call = call,
                                      .resume = resume,
                                      .deletion = deletion});
}

/* The record has the script, and the elements of a continuation if it is to be resumed. */
static int resume_script(Machine *machine, Record *record, int code) {
  Tcl_Obj *script = value_retain(record->value);
  Words *items = words_retain(record->words);
  record_pop(machine);
  if (code == TCL_OK) {
    engine_drop(machine->engine);
    code = items ? stored_resume_script(machine, script, items)
                 : evaluate_text(machine, script, SYNTAX_SCRIPT);
  }
  words_release(items);
  value_release(script);
  return code;
}

static const RecordType script_entry_record = {.resume = resume_script};

static int run_script(Tcl_Interp *interp, Tcl_Obj *script, int flags, Words *items) {
  if (!engine_require(interp)) {
    words_release(items);
    return TCL_ERROR;
  }
  Machine *machine = machine_new(
      interp, flags & TCL_EVAL_GLOBAL ? MACHINE_AT_GLOBAL : MACHINE_IN_CALLER, NULL, NULL);
  Record *record = record_push(machine, &script_entry_record, NULL);
  record->value = value_retain(script);
  record->words = items;
  Tcl_ResetResult(interp);
  return run_root_now(machine, ROOT_SCRIPT);
}

static int evaluate(Tcl_Interp *interp, Tcl_Obj *script, int flags) {
  return run_script(interp, script, flags, NULL);
}

static int resume(Tcl_Interp *interp, Tcl_Obj *script, int flags, int index,
                  Tcl_Obj *const data[]) {
  if (index < 0) {
    return stored_refuse(interp, "it has too few elements");
  }
  return run_script(interp, script, flags, words_of(index + 1, data));
}

const SuspendableStubs package_stubs = {SUSPENDABLE_STUBS_MAGIC, SUSPENDABLE_STUBS_REVISION,
                                        create_command, evaluate, resume};
