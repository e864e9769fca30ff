#include "oracle/tcl/errors.h"

int errors_raise(Tcl_Interp *interp, const char *kind, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  Tcl_ResetResult(interp);
  Tcl_SetObjResult(interp, Tcl_NewStringObj(message, -1));
  Tcl_SetErrorCode(interp, "ORACLE", kind, NULL);
  return TCL_ERROR;
}

int errors_expected(Tcl_Interp *interp, const char *wanted, Tcl_Obj *given) {
  return errors_raise(interp, "VALUE", "expected %s but got \"%s\"", wanted, Tcl_GetString(given));
}

int errors_usage(Tcl_Interp *interp, const char *usage) {
  Tcl_SetObjResult(interp, Tcl_ObjPrintf("wrong # args: should be \"%s\"", usage));
  Tcl_SetErrorCode(interp, "TCL", "WRONGARGS", NULL);
  return TCL_ERROR;
}

int errors_no_solution(Tcl_Interp *interp) {
  return errors_raise(interp, "NOSOLUTION", "No solution is possible");
}
