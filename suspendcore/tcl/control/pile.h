/* What a loop has collected. Choice points share the earlier items, so adding one takes constant
 * time however many there are. */
#ifndef SUSPENDCORE_TCL_CONTROL_PILE_H
#define SUSPENDCORE_TCL_CONTROL_PILE_H

#include "suspendcore/tcl/values.h"

/* `*pile` is a reference, or NULL to start one. Other holders of the pile see no change. */
void pile_add(Tcl_Obj **pile, int count, Tcl_Obj *const items[]);
/* These two give a new value. For a dict, keys and values must have been added in pairs. */
Tcl_Obj *pile_list(Tcl_Obj *pile);
Tcl_Obj *pile_dict(Tcl_Obj *pile);

#endif
