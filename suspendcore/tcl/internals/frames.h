/* Real Tcl call frames that live on the heap, so that they can outlast a return. */
#ifndef SUSPENDCORE_TCL_INTERNALS_FRAMES_H
#define SUSPENDCORE_TCL_INTERNALS_FRAMES_H

#include <stdint.h>

#include "suspendcore/tcl/internals/interp.h"

typedef struct Frame Frame;           /* any call frame, Tcl's or ours */
typedef struct Definition Definition; /* Tcl's record of a proc, a lambda or a method */
typedef struct Layout Layout;         /* the variables of one definition's frames */
typedef struct MethodCall MethodCall;
typedef struct Trail Trail;

/* Where code runs. The two differ under `uplevel`. */
typedef struct {
  Frame *calls;
  Frame *variables;
} Place;

/* The same shape as Tcl's Var, for reading and writing plain scalars in line. */
typedef struct Slot {
  int flags;
  union {
    Tcl_Obj *value;
    struct Slot *target;
  };
} Slot;

enum { SLOT_LINK = 0x2, SLOT_SPECIAL = 0x87B };

/* Where the value of a scalar with no traces is kept, or NULL. */
static inline Tcl_Obj **slot_cell(Slot *slot) {
  if (slot->flags & SLOT_LINK) {
    slot = slot->target;
  }
  return slot->flags & SLOT_SPECIAL ? NULL : &slot->value;
}

/* The same for an element that exists; with `create`, for any element of an array that exists. */
Tcl_Obj **slot_element_cell(Slot *slot, Tcl_Obj *key, bool create);

/* What the meaning of a script in a frame depends on. */
typedef struct {
  uint64_t names;  /* the namespace, and the state of its command lookup */
  uint32_t layout; /* 0 unless `slots` are those of one of our layouts */
  Slot *slots;
} Scope;

Layout *layout_new(Internals *internals, Definition *definition, Tcl_Namespace *space);
void layout_release(Layout *layout);
bool layout_fits(const Layout *layout, int arguments);
bool layout_is_obsolete(const Layout *layout); /* nothing else holds the definition */
Tcl_Obj *layout_body(const Layout *layout);
Tcl_Obj *layout_digest(Layout *layout);

typedef enum { FRAME_PROCEDURE, FRAME_LAMBDA, FRAME_METHOD } FrameKind;

/* A call that is ready to have a frame. */
typedef struct {
  FrameKind kind;
  Definition *definition;
  Tcl_Namespace *space;
  int skip;           /* words before the arguments */
  Frame *caller;      /* its level 1, or NULL for the current variable frame */
  MethodCall *method; /* passes to the frame */
} Opening;

Place place_current(Tcl_Interp *interp);
Place place_global(Tcl_Interp *interp);
void place_enter(Tcl_Interp *interp, Place place);
Scope frame_scope(Frame *frame);
uint64_t namespace_names(Tcl_Namespace *space);
void namespace_retain(Tcl_Namespace *space);
void namespace_release(Tcl_Namespace *space);

/* These two open a frame over the interpreter's current place. `words` must outlive it. */
Frame *frame_open(Trail *trail, Layout *layout, const Opening *opening, const Words *words);
Frame *frame_open_namespace(Trail *trail, Tcl_Namespace *space, const Words *words);
void frame_bind(Frame *frame, int skip);
Place frame_return_place(Frame *frame);
/* The frame has returned: fires its unset traces. It may be entered again after a restore. */
void frame_finish(Frame *frame);
void frame_free(Frame *frame);
/* A list of a namespace and a command, or NULL. The caller owns it. */
Tcl_Obj *frame_take_tailcall(Frame *frame);
/* Adds the "(procedure ... line ...)" of errorInfo. */
void frame_log_error(Tcl_Interp *interp, Frame *frame);

/* Below these numbers of items and of bytes, a value is copied rather than trailed. */
enum { SMALLEST_BOXED = 24, SHORTEST_BOXED_TEXT = 512 };
/* Puts `item` in the dict or the list in one of our frame's slots: under `key`, at `index`, or with
 * neither (-1) at the end. Gives the new value; or NULL, having done nothing, if it needs Tcl. */
Tcl_Obj *frame_edit(Frame *frame, int slot, int index, Tcl_Obj *key, Tcl_Obj *item);
/* The same for adding text to the end of a string. */
Tcl_Obj *frame_append(Frame *frame, int slot, Tcl_Obj *text);
/* Its level 1 is its caller's, as after `next`. */
bool frame_is_sibling(Frame *frame);
int frame_slot(Frame *frame, Tcl_Obj *name); /* -1 for none */
FrameKind frame_kind(Frame *frame);
Definition *frame_definition(Frame *frame); /* NULL if it is not a procedure's */
Layout *frame_layout(Frame *frame);         /* NULL if it is not ours */
Tcl_Namespace *frame_namespace(Frame *frame);
Tcl_Obj *frame_words(Frame *frame);
/* The full name of the procedure; for a method, its class and name; for a lambda, `apply`. */
Tcl_Obj *frame_name(Tcl_Interp *interp, Frame *frame);
/* As `uplevel` reads its first argument: 1 if it is a level, 0 if not, -1 on an error. */
int frame_at_level(Tcl_Interp *interp, Tcl_Obj *level, Frame **frame);
/* As `namespace eval` reads its first argument. */
int frame_find_namespace(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Namespace **space);

/* The variables as the fields `scalars`, `arrays`, `links`, `traces` and `tailcall` of a stored
 * frame. Loading needs `frame` to be current, and gives a reason if it fails. */
void locals_store(Internals *internals, Frame *frame, Tcl_Obj *fields);
const char *locals_load(Internals *internals, Frame *frame, Tcl_Obj *fields);

/* The fields `object`, `access` and `unfiltered` of a stored method frame. */
void method_store(Tcl_Interp *interp, Frame *frame, Tcl_Obj *fields);
/* The command through which such a frame's method is reached, or NULL. */
Tcl_Command method_entrance(Tcl_Interp *interp, Tcl_Obj *fields);
/* Whether the next call through an entrance is to bypass the filters. Gives the old setting. */
bool method_skip_filters(Tcl_Command entrance, bool skip);
void method_free(MethodCall *method);
/* Tcl marks an object while its filter runs. This marks it for one call made from `frame`, and
 * gives what method_end_filter needs. */
void *method_begin_filter(Frame *frame);
void method_end_filter(void *object);

#endif
