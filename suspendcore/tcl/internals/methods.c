/* TclOO's call contexts, kept on the heap, and the names of frames. */
#include "suspendcore/tcl/internals/private.h"

MethodCall *method_copy(const CallContext *context) {
  MethodCall *method = g_new(MethodCall, 1);
  method->context = *context;
  method->filtering = context->oPtr->flags & FILTER_HANDLING;
  context->oPtr->refCount++;
  context->callPtr->refCount++;
  for (int i = 0; i < context->callPtr->numChain; i++) {
    context->callPtr->chain[i].mPtr->refCount++;
  }
  return method;
}

static void release_implementation(Method *implementation) {
  if (--implementation->refCount > 0) {
    return;
  }
  if (implementation->typePtr && implementation->typePtr->deleteProc) {
    implementation->typePtr->deleteProc(implementation->clientData);
  }
  value_release(implementation->namePtr);
  ckfree(implementation);
}

void method_free(MethodCall *method) {
  CallChain *chain = method->context.callPtr;
  Object *object = method->context.oPtr;
  for (int i = 0; i < chain->numChain; i++) {
    release_implementation(chain->chain[i].mPtr);
  }
  if (--chain->refCount == 0) {
    if (chain->chain != chain->staticChain) {
      ckfree(chain->chain);
    }
    ckfree(chain);
  }
  if (--object->refCount == 0) {
    if (object->classPtr) {
      ckfree(object->classPtr);
    }
    ckfree(object);
  }
  g_free(method);
}

void *method_begin_filter(Frame *frame) {
  const OwnFrame *own = private_own(private_frame(frame));
  if (!own || !own->method || !own->method->filtering) {
    return NULL;
  }
  Object *object = own->method->context.oPtr;
  if (object->flags & FILTER_HANDLING) {
    return NULL;
  }
  object->flags |= FILTER_HANDLING;
  return object;
}

void method_end_filter(void *object) {
  if (object) {
    ((Object *)object)->flags &= ~FILTER_HANDLING;
  }
}

static const Method *running_method(Frame *frame) {
  const CallContext *context = private_frame(frame)->clientData;
  return context->callPtr->chain[context->index].mPtr;
}

static Tcl_Obj *declarer_name(Tcl_Interp *interp, Frame *frame) {
  const Object *object = ((CallContext *)private_frame(frame)->clientData)->oPtr;
  const Method *method = running_method(frame);
  /* A class takes its objects with it, so the class is there for as long as the object is. */
  if (!object->command) {
    return Tcl_NewObj();
  }
  if (method->declaringClassPtr) {
    object = method->declaringClassPtr->thisPtr;
  }
  return command_name(interp, object->command);
}

void method_store(Tcl_Interp *interp, Frame *frame, Tcl_Obj *fields) {
  const CallContext *context = private_frame(frame)->clientData;
  const char *access = context->callPtr->flags & PUBLIC_METHOD ? "public" : "private";
  value_append_field(fields, "object", command_name(interp, context->oPtr->command));
  value_append_field(fields, "access", value_of(context->index > 0 ? "next" : access));
  if (context->callPtr->flags & FILTER_HANDLING) {
    value_append_field(fields, "unfiltered", Tcl_NewIntObj(1));
  }
}

Tcl_Command method_entrance(Tcl_Interp *interp, Tcl_Obj *fields) {
  Tcl_Obj *name = value_field(fields, "object");
  Tcl_Obj *access = value_field(fields, "access");
  Command *command = name ? (Command *)Tcl_GetCommandFromObj(interp, name) : NULL;
  Command *model = (Command *)Tcl_FindCommand(interp, "::oo::object", NULL, 0);
  if (!command || !model || !access || command->objProc != model->objProc) {
    return NULL;
  }
  const Object *object = command->objClientData;
  return value_is(access, "private") ? object->myCommand : object->command;
}

bool method_skip_filters(Tcl_Command entrance, bool skip) {
  Object *object = command_data(entrance);
  bool skipped = object->flags & FILTER_HANDLING;
  object->flags = skip ? object->flags | FILTER_HANDLING : object->flags & ~FILTER_HANDLING;
  return skipped;
}

Tcl_Obj *frame_name(Tcl_Interp *interp, Frame *frame) {
  const CallFrame *call = private_frame(frame);
  if (!call->procPtr) {
    return value_of(call->nsPtr->fullName);
  }
  if (frame_kind(frame) == FRAME_PROCEDURE) {
    return command_name(interp, (Tcl_Command)call->procPtr->cmdPtr);
  }
  if (frame_kind(frame) == FRAME_LAMBDA) {
    return value_of("apply");
  }
  Tcl_Obj *method = running_method(frame)->namePtr;
  Tcl_Obj *parts[] = {declarer_name(interp, frame), method ? method : Tcl_NewObj()};
  return Tcl_NewListObj(2, parts);
}

static void append_short(Tcl_Obj *text, const char *label, Tcl_Obj *name) {
  enum { LONGEST = 60 };
  int length = 0;
  const char *characters = Tcl_GetStringFromObj(value_retain(name), &length);
  Tcl_AppendPrintfToObj(text, "%s \"%.*s%s\" ", label, MIN(length, LONGEST), characters,
                        length > LONGEST ? "..." : "");
  value_release(name);
}

void frame_log_error(Tcl_Interp *interp, Frame *frame) {
  const CallFrame *call = private_frame(frame);
  Tcl_Obj *text = value_of("\n    (");
  if (frame_kind(frame) == FRAME_METHOD) {
    const Method *method = running_method(frame);
    append_short(text, method->declaringClassPtr ? "class" : "object",
                 declarer_name(interp, frame));
    append_short(text, "method", method->namePtr);
  } else if (frame_kind(frame) == FRAME_LAMBDA) {
    append_short(text, "lambda term", call->objv[1]);
  } else {
    append_short(text, "procedure", call->objv[0]);
  }
  Tcl_AppendPrintfToObj(text, "line %d)", Tcl_GetErrorLine(interp));
  Tcl_AppendObjToErrorInfo(interp, text);
}
