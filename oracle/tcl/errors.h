/* The errors of package oracle. All of these set the interpreter's result and give TCL_ERROR. */
#ifndef ORACLE_TCL_ERRORS_H
#define ORACLE_TCL_ERRORS_H

#include <glib.h>
#include <tcl.h>

/* With the errorCode `ORACLE kind`. */
int errors_raise(Tcl_Interp *interp, const char *kind, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Says that `given` is not `wanted`, such as "an integer". */
int errors_expected(Tcl_Interp *interp, const char *wanted, Tcl_Obj *given);
int errors_usage(Tcl_Interp *interp, const char *usage);
int errors_no_solution(Tcl_Interp *interp);

#endif
