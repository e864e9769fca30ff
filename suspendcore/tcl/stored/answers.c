/* An answer is a completion written as the arguments of `return`: what a suspension gets back. */
#include "suspendcore/tcl/stored/stored.h"

int stored_return(Tcl_Interp *interp, int count, Tcl_Obj *const arguments[]) {
  Tcl_Obj *options = value_retain(Tcl_NewObj());
  for (int i = 0; i + 1 < count; i += 2) {
    bool suspends = value_is(arguments[i], "-code") && value_is(arguments[i + 1], "suspend");
    value_append(options, arguments[i]);
    value_append(options, suspends ? Tcl_NewIntObj(TCL_SUSPEND) : arguments[i + 1]);
  }
  Tcl_ResetResult(interp);
  if (count % 2 == 1) {
    Tcl_SetObjResult(interp, arguments[count - 1]);
  }
  int code = count > 1 ? Tcl_SetReturnOptions(interp, options) : TCL_RETURN;
  value_release(options);
  return code;
}

int stored_give_answer(Engine *engine, Tcl_Obj *answer) {
  Words *words = words_of_list(answer);
  if (!words) {
    return stored_refuse(engine->interp, "its answer is not a list");
  }
  int code = words->count == 1 ? engine_give(engine, words->items[0])
                               : stored_return(engine->interp, words->count, words->items);
  words_release(words);
  code = code == TCL_RETURN ? interp_finish_return(engine->interp) : code;
  interp_set_error_logged(engine->interp, false);
  return code;
}

Tcl_Obj *stored_take_answer(Engine *engine, int code) {
  Tcl_Obj *answer = Tcl_NewObj();
  if (code != TCL_OK) {
    int level = 0;
    Tcl_Obj *options = Tcl_GetReturnOptions(engine->interp, code);
    Tcl_ListObjAppendList(NULL, answer, value_retain(options));
    Tcl_GetIntFromObj(NULL, value_field(options, "-level"), &level);
    value_append_field(answer, "-level", Tcl_NewIntObj(level + 1));
    value_release(options);
  }
  Tcl_Obj *value = engine_take(engine);
  value_append(answer, value);
  value_release(value);
  return answer;
}
