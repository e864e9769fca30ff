/* From records to the elements of a continuation, from the inside out. */
#include "suspendcore/tcl/engine/verbs.h"
#include "suspendcore/tcl/stored/stored.h"

typedef struct {
  Engine *engine;
  Tcl_Obj *list;
  /* A call is in progress just inside the next record: `call` has its words, or is NULL if it is
   * the one that waits. Whether and how to write them is that record's business. */
  bool in_call;
  Tcl_Obj *call;
} Writer;

static void begin_call(Writer *writer, Tcl_Obj *words) {
  writer->in_call = true;
  value_assign(&writer->call, words);
}

static void end_call(Writer *writer) {
  writer->in_call = false;
  value_assign(&writer->call, NULL);
}

static Tcl_Obj *tagged(const char *tag, int index, Tcl_Obj *value) {
  Tcl_Obj *items[] = {value_of(tag), Tcl_NewIntObj(index), value};
  return Tcl_NewListObj(value ? 3 : 2, items);
}

static Tcl_Obj *prefixed(const char *first, Tcl_Obj *rest) {
  Tcl_Obj *list = Tcl_NewObj();
  value_append(list, value_of(first));
  Tcl_ListObjAppendList(NULL, list, rest);
  return list;
}

const char *stored_operand_tag(const Node *node) {
  switch (node->kind) {
  case NODE_COMMAND:
    return "word";
  case NODE_VARIABLE:
    return "key";
  case NODE_OPERATOR:
  case NODE_FUNCTION:
    return "operand";
  case NODE_EXPRESSION:
    return NULL;
  default:
    return "part";
  }
}

bool stored_is_plain_suspend(const Node *command) {
  if (command->kind != NODE_COMMAND || (command->count == 0 && !command->words)) {
    return false;
  }
  for (int i = 0; i < command->count; i++) {
    if (command->children[i]->count > 0) {
      return false;
    }
  }
  if (!command->words && command->children[0]->kind != NODE_LITERAL) {
    return false;
  }
  Tcl_Obj *name = command->words ? command->words->items[0] : command->children[0]->text;
  return value_is(name, "suspend") || g_str_has_suffix(value_text(name), "::suspend");
}

static bool is_as_written(const Node *command, Tcl_Obj *call) {
  bool same = command->words && command->words->count == value_length(call);
  for (int i = 0; same && i < command->words->count; i++) {
    same = value_equal(command->words->items[i], value_item(call, i));
  }
  return same;
}

static void write_call(Writer *writer, const Node *command) {
  if (!writer->in_call) {
    return;
  }
  if (!writer->call && !stored_is_plain_suspend(command)) {
    value_append(writer->list, value_of("wait"));
  } else if (writer->call && !is_as_written(command, writer->call)) {
    value_append(writer->list, prefixed("call", writer->call));
  }
  end_call(writer);
}

/* The call's words as an element of their own. */
static void write_command(Writer *writer) {
  value_append(writer->list, writer->call
                                 ? writer->call
                                 : prefixed("::suspendable::suspend", value_item(writer->list, 0)));
  end_call(writer);
}

static void write_script(Writer *writer, const Record *record) {
  write_call(writer, record->node->children[record->index]);
  if (record->node->count > 1) {
    value_append(writer->list, tagged(script_record.tag, record->index, NULL));
  }
}

/* Nothing around the script has a name for it, so it is resumed as `cmdseq script`. */
static void write_outermost_script(Writer *writer, const Record *record) {
  if (record->node->count == 1 && writer->in_call) {
    return;
  }
  write_script(writer, record);
  Tcl_Obj *words[] = {value_of("::suspendable::cmdseq"), record->node->source};
  value_append(writer->list, Tcl_NewIntObj(0));
  begin_call(writer, Tcl_NewListObj(2, words));
}

static void write_operands(Writer *writer, const Record *record) {
  const Node *node = record->node;
  const char *tag = stored_operand_tag(node);
  write_call(writer, node);
  if (tag) {
    Tcl_Obj *values = record->words ? Tcl_NewListObj(record->index, record->words->items) : NULL;
    value_append(writer->list, tagged(tag, record->index, values));
  }
}

static const char *tail_of(Tcl_Obj *name) {
  const char *last = g_strrstr(value_text(name), "::");
  return last ? last + 2 : value_text(name);
}

bool stored_names_agree(Tcl_Obj *word, Tcl_Obj *name) {
  return strcmp(tail_of(word), tail_of(name)) == 0;
}

static void write_frame(Writer *writer, Frame *frame, Tcl_Obj *script) {
  static const char *const kinds[] = {
      [FRAME_PROCEDURE] = "proc", [FRAME_LAMBDA] = "lambda", [FRAME_METHOD] = "method"};
  Engine *engine = writer->engine;
  Layout *layout = frame_layout(frame);
  if (!layout) {
    layout = verbs_procedure(engine, frame_definition(frame), frame_namespace(frame))->layout;
  }
  Tcl_Obj *fields = tagged(procedure_record.tag, STORED_VERSION, NULL);
  value_append_field(fields, "kind", value_of(kinds[frame_kind(frame)]));
  Tcl_Obj *name = frame_name(engine->interp, frame);
  Tcl_Obj *words = frame_words(frame);
  value_append_field(fields, "name", name);
  if (frame_kind(frame) == FRAME_METHOD) {
    method_store(engine->interp, frame, fields);
  } else if (frame_kind(frame) == FRAME_PROCEDURE &&
             !stored_names_agree(value_item(words, 0), name)) {
    value_append_field(fields, "called", value_item(words, 0));
  }
  value_append_field(fields, "digest", layout_digest(layout));
  locals_store(engine->internals, frame, fields);
  if (frame_is_sibling(frame)) {
    value_append_field(fields, "sibling", Tcl_NewIntObj(1));
  }
  if (script) {
    value_append_field(fields, "script", script);
  }
  value_append(writer->list, fields);
  begin_call(writer, words);
}

static void write_structure(Writer *writer, const Record *record) {
  if (writer->in_call) {
    write_command(writer);
  }
  if (!record->type->bare) {
    Tcl_Obj *value =
        record->value && record->type->written ? record->type->written(record) : record->value;
    value_append(writer->list, tagged(record->type->tag, record->index, value));
  } else {
    value_append(writer->list, record->value ? record->value : Tcl_NewIntObj(record->index));
  }
  begin_call(writer, words_list(record->words));
}

static void write_unread(Writer *writer, Tcl_Obj *continuation) {
  int last = value_length(continuation) - 1;
  for (int i = 1; i < last; i++) {
    value_append(writer->list, value_item(continuation, i));
  }
  Tcl_Obj *words = last > 0 ? value_item(continuation, last) : NULL;
  begin_call(writer, words && value_length(words) >= 0 ? words : writer->engine->empty);
}

/* False if the record is of a computation that has not started. */
static bool write_record(Writer *writer, const Record *record) {
  const RecordType *type = record->type;
  if (type == &script_record && record->index >= 0) {
    write_script(writer, record);
  } else if (type == &operands_record) {
    write_operands(writer, record);
  } else if (type == &procedure_record) {
    write_frame(writer, record->link, record->value);
  } else if (type == &stored_record) {
    write_unread(writer, record->value);
  } else if (type->inner) {
    write_structure(writer, record);
  } else {
    return false;
  }
  return true;
}

/* From the base of `machine` to the call that runs it. */
static bool write_machine(Writer *writer, Machine *machine) {
  Tcl_Interp *interp = writer->engine->interp;
  const Words *words = machine->parent->control.top->words;
  if (!words || !machine->handler || !machine->handler->save) {
    signal_refuse(interp, Tcl_ObjPrintf("\"%s\"", words ? Tcl_GetString(words->items[0]) : "?"));
    return false;
  }
  Tcl_Obj *state = machine->handler->save(machine->data, machine);
  if (!state) {
    return false;
  }
  write_command(writer);
  value_append(writer->list, tagged(nested_record.tag, STORED_VERSION, state));
  begin_call(writer, words_list(words));
  return true;
}

/* `proccontext` in a plain procedure that plain code called speaks for that procedure's frame. */
static Frame *plain_frame_of(const Machine *machine, const Record *record) {
  Frame *frame = machine->home.variables;
  bool speaks = record->parent == machine->base && !machine->handler && !machine->parent &&
                record->type->tag && strcmp(record->type->tag, "proccontext") == 0;
  return speaks && frame_definition(frame) ? frame : NULL;
}

static bool write_records(Writer *writer, Machine *machine, const Record *record,
                          const Record *stop, Extent extent) {
  for (; record != stop; record = record->parent) {
    bool is_outermost =
        record->parent == stop ? extent == EXTENT_WHOLE : record->parent == machine->base;
    if (record == machine->base) {
      if (!write_machine(writer, machine)) {
        return false;
      }
      machine = machine->parent;
      record = machine->control.top;
    } else if (is_outermost && record->type == &script_record && record->index >= 0) {
      write_outermost_script(writer, record);
    } else if (plain_frame_of(machine, record)) {
      write_frame(writer, machine->home.variables, record->words->items[1]);
    } else if (!write_record(writer, record)) {
      signal_refuse(writer->engine->interp, value_of("a computation that has not started"));
      return false;
    }
  }
  return true;
}

Tcl_Obj *stored_write(Machine *machine, const Record *top, const Record *stop, Tcl_Obj *arguments,
                      Extent extent) {
  Writer writer = {.engine = machine->engine, .list = Tcl_NewObj(), .in_call = true};
  value_append(writer.list, arguments ? arguments : machine->engine->empty);
  if (!write_records(&writer, machine, top, stop, extent)) {
    end_call(&writer);
    value_release(value_retain(writer.list));
    return NULL;
  }
  if (extent == EXTENT_WHOLE) {
    write_command(&writer);
  }
  end_call(&writer);
  return writer.list;
}

Tcl_Obj *stored_write_back(Machine *machine) {
  Writer writer = {.engine = machine->engine, .list = Tcl_NewObj()};
  const Record *record = machine->control.top;
  Record rethrown = *record;
  rethrown.index = 0;
  write_structure(&writer, &rethrown);
  while (record->type != &procedure_record && record->parent != machine->base) {
    record = record->parent;
    write_record(&writer, record);
  }
  bool falls_short = record->type != &procedure_record;
  /* The state of a C command between here and the frame can be had only by unwinding it. */
  Tcl_Obj *obstacle =
      falls_short && frame_definition(machine->home.variables) ? signal_name_caller(machine) : NULL;
  if (obstacle) {
    Tcl_Obj *items[] = {value_of(STORED_BLOCKED), obstacle};
    value_append(writer.list, Tcl_NewListObj(2, items));
  } else if (falls_short && writer.call) {
    write_command(&writer);
  }
  end_call(&writer);
  return writer.list;
}
