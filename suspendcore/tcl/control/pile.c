/* A pile is its top layer: a list of the layer below, or an empty value, and then some items. */
#include "suspendcore/tcl/control/pile.h"

enum { THICKEST_COPIED = 16 };

void pile_add(Tcl_Obj **pile, int count, Tcl_Obj *const items[]) {
  if (*pile && Tcl_IsShared(*pile) && value_length(*pile) <= THICKEST_COPIED) {
    value_assign(pile, Tcl_DuplicateObj(*pile));
  } else if (!*pile || Tcl_IsShared(*pile)) {
    Tcl_Obj *below = *pile ? *pile : Tcl_NewObj();
    value_assign(pile, Tcl_NewListObj(1, &below));
  }
  Tcl_ListObjReplace(NULL, *pile, value_length(*pile), 0, count, items);
}

/* Borrows the items, first to last. */
static Tcl_Obj **gather(Tcl_Obj *pile, int *total) {
  *total = 0;
  for (Tcl_Obj *layer = pile; value_length(layer) > 0; layer = value_item(layer, 0)) {
    *total += value_length(layer) - 1;
  }
  Tcl_Obj **all = g_new0(Tcl_Obj *, *total + 1);
  Tcl_Obj **items = &pile;
  for (int left = *total, count = 0; left > 0;) {
    Tcl_ListObjGetElements(NULL, items[0], &count, &items);
    left -= count - 1;
    memcpy(all + left, items + 1, (size_t)(count - 1) * sizeof(Tcl_Obj *));
  }
  return all;
}

Tcl_Obj *pile_list(Tcl_Obj *pile) {
  int count = 0;
  g_autofree Tcl_Obj **items = gather(pile, &count);
  return Tcl_NewListObj(count, items);
}

Tcl_Obj *pile_dict(Tcl_Obj *pile) {
  int count = 0;
  g_autofree Tcl_Obj **items = gather(pile, &count);
  Tcl_Obj *dict = Tcl_NewDictObj();
  for (int i = 0; i < count; i += 2) {
    Tcl_DictObjPut(NULL, dict, items[i], items[i + 1]);
  }
  return dict;
}
