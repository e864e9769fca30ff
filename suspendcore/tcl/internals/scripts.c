#include "suspendcore/tcl/internals/scripts.h"

#include "suspendcore/tcl/internals/private.h"

typedef struct {
  const char *start;
  int length;
} Text;

static Text call_text(const CmdFrame *frame) {
  CmdFrame copy = *frame;
  if (frame->type == TCL_LOCATION_BC) {
    TclGetSrcInfoForPc(&copy);
    if (copy.type == TCL_LOCATION_SOURCE) {
      value_release(copy.data.eval.path);
    }
  }
  return (Text){copy.cmd, copy.len};
}

/* A script that is a pure list has no text. */
static Tcl_Obj *list_of(const CmdFrame *frame) {
  return frame->type == TCL_LOCATION_EVAL && !frame->cmd ? frame->cmdObj : NULL;
}

/* NULL unless it is literal. */
static char *first_word(Text call) {
  Tcl_Parse parse;
  if (!call.start || Tcl_ParseCommand(NULL, call.start, call.length, 0, &parse) != TCL_OK) {
    return NULL;
  }
  bool literal = parse.numWords > 0 && parse.tokenPtr[0].type == TCL_TOKEN_SIMPLE_WORD;
  char *word = literal ? g_strndup(parse.tokenPtr[1].start, parse.tokenPtr[1].size) : NULL;
  Tcl_FreeParse(&parse);
  return word;
}

static Tcl_Command command_of(Tcl_Interp *interp, const CmdFrame *frame, Namespace *space) {
  Tcl_Obj *name = list_of(frame) ? value_item(list_of(frame), 0) : NULL;
  g_autofree char *word = name ? g_strdup(value_text(name)) : first_word(call_text(frame));
  return word ? Tcl_FindCommand(interp, word, (Tcl_Namespace *)space, 0) : NULL;
}

static bool is_blank(const char *start, const char *end) {
  while (start < end && (g_ascii_isspace(*start) || *start == ';')) {
    start++;
  }
  return start == end;
}

static bool is_whole_script(const CmdFrame *frame) {
  if (frame->type != TCL_LOCATION_BC) {
    return list_of(frame) != NULL;
  }
  const ByteCode *code = frame->data.tebc.codePtr;
  Text call = call_text(frame);
  return call.start && !code->procPtr && is_blank(code->source, call.start) &&
         is_blank(call.start + call.length, code->source + code->numSrcBytes);
}

static bool runs_script(const CmdFrame *frame, const Tcl_Obj *script) {
  return list_of(frame) ? list_of(frame) == script
                        : ((const ByteCode *)frame->data.tebc.codePtr)->source == script->bytes;
}

static bool is_file_event(Tcl_Interp *interp, const CmdFrame *frame) {
  Tcl_HashTable *channels = Tcl_GetAssocData(interp, "tclIO", NULL);
  Tcl_HashSearch walk;
  for (Tcl_HashEntry *entry = channels ? Tcl_FirstHashEntry(channels, &walk) : NULL; entry;
       entry = Tcl_NextHashEntry(&walk)) {
    const Channel *channel = Tcl_GetHashValue(entry);
    for (const EventScriptRecord *event = channel->state->scriptRecordPtr; event;
         event = event->nextPtr) {
      if (runs_script(frame, event->scriptPtr)) {
        return true;
      }
    }
  }
  return false;
}

Tcl_Command scripts_sole_command(Tcl_Interp *interp) {
  const Interp *state = private_interp(interp);
  const CmdFrame *frame = state->cmdFramePtr;
  bool qualifies = frame && state->varFramePtr == state->rootFramePtr && is_whole_script(frame) &&
                   !is_file_event(interp, frame);
  return qualifies ? command_of(interp, frame, state->globalNsPtr) : NULL;
}

Tcl_Command scripts_outer_command(Tcl_Interp *interp) {
  const CmdFrame *inner = private_interp(interp)->cmdFramePtr;
  const CmdFrame *frame = inner ? inner->nextPtr : NULL;
  return frame ? command_of(interp, frame, frame->framePtr->nsPtr) : NULL;
}
