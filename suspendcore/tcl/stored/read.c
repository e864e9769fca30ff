/* From the elements of a continuation to records, from the outside in. Nothing in it is trusted:
 * each element is checked against the source and the commands that are here now. */
#include "suspendcore/tcl/engine/verbs.h"
#include "suspendcore/tcl/stored/stored.h"

/* While there is a `node` or a `call`, the next elements say where in it the computation is. */
typedef struct {
  Machine *machine;
  Words *items; /* item 0 is the answer */
  int index;
  Node *node;
  Words *call;
  Target resumer; /* with `call`: a command that reads the rest for itself */
  Tcl_Obj *problem;
} Reader;

int stored_refuse(Tcl_Interp *interp, const char *reason) {
  Tcl_ResetResult(interp);
  Tcl_SetObjResult(interp, Tcl_ObjPrintf("cannot resume this continuation: %s", reason));
  Tcl_SetErrorCode(interp, "SUSPEND", "CONTINUATION", NULL);
  return TCL_ERROR;
}

static void complain(Reader *reader, Tcl_Obj *problem) {
  value_assign(&reader->problem, problem);
}

static void damaged(Reader *reader) {
  complain(reader,
           reader->index > 0
               ? Tcl_ObjPrintf("element %d does not fit the code that is here", reader->index)
               : value_of("it has too few elements"));
}

static void go_to(Reader *reader, Node *node, Words *call) {
  node_retain(node);
  node_release(reader->node);
  words_release(reader->call);
  reader->node = node;
  reader->call = call;
}

/* The next element, if it has this tag. */
static Tcl_Obj *peek(const Reader *reader, const char *tag) {
  Tcl_Obj *element = reader->index > 0 ? reader->items->items[reader->index] : NULL;
  Tcl_Obj *first = element ? value_item(element, 0) : NULL;
  return first && value_is(first, tag) ? element : NULL;
}

/* The number after an element's tag; -1 if there is none. */
static int number_in(Tcl_Obj *element) {
  Tcl_WideInt number = -1;
  Tcl_Obj *item = element ? value_item(element, 1) : NULL;
  bool valid = item && Tcl_GetWideIntFromObj(NULL, item, &number) == TCL_OK;
  return valid && number >= 0 && number < INT_MAX ? (int)number : -1;
}

static Tcl_Command find_command(const Reader *reader, Tcl_Obj *name) {
  Tcl_Interp *interp = reader->machine->engine->interp;
  Tcl_Command command = Tcl_GetCommandFromObj(interp, name);
  Tcl_Namespace *ours = command ? NULL : Tcl_FindNamespace(interp, "::suspendable", NULL, 0);
  return ours ? Tcl_FindCommand(interp, Tcl_GetString(name), ours, 0) : command;
}

static Target find_target(const Reader *reader, const Words *words) {
  Tcl_Command command = words->count > 0 ? find_command(reader, words->items[0]) : NULL;
  return verbs_classify(reader->machine->engine, command);
}

/* Such a command's element can be anything at all, so it must not be taken for another. */
static bool has_bare_element(const Verb *verb) {
  return verb == &verb_foreign || (verb->record && verb->record->bare);
}

static void read_command_element(Reader *reader) {
  Words *words = reader->index > 0 ? words_of_list(reader->items->items[reader->index]) : NULL;
  if (!words || words->count == 0) {
    words_release(words);
    damaged(reader);
    return;
  }
  reader->index--;
  go_to(reader, NULL, words);
}

static void read_script(Reader *reader, Node *script) {
  int index = script->count == 1 ? 0 : number_in(peek(reader, script_record.tag));
  if (index < 0 || index >= script->count) {
    damaged(reader);
    return;
  }
  reader->index -= script->count > 1;
  Record *record = record_push(reader->machine, &script_record, NULL);
  record->node = node_retain(script);
  record->index = index;
  go_to(reader, script->children[index], NULL);
}

static bool needs_values(const Node *node, int index) {
  if (node_is_lazy(node) || index == node->count) {
    return false;
  }
  for (int i = 0; i < index; i++) {
    if (node->children[i]->kind != NODE_LITERAL) {
      return true;
    }
  }
  return false;
}

/* A call with these words, or the one that waits. False if the element is neither. */
static bool read_call_element(Reader *reader) {
  Tcl_Obj *call = peek(reader, "call");
  if (call && value_length(call) > 1) {
    Words *all = words_of_list(call);
    go_to(reader, NULL, words_of(all->count - 1, all->items + 1));
    words_release(all);
  } else if (reader->index == 1 && peek(reader, "wait")) {
    go_to(reader, NULL, NULL);
  } else {
    return false;
  }
  reader->index--;
  return true;
}

static void read_operands(Reader *reader, Node *node) {
  const char *tag = stored_operand_tag(node);
  Tcl_Obj *element = tag ? peek(reader, tag) : NULL;
  int index = tag ? number_in(element) : 0;
  Tcl_Obj *values = element ? value_item(element, 2) : NULL;
  if (index < 0 || index >= node->count + (node->kind == NODE_FUNCTION) ||
      (values ? value_length(values) != index : needs_values(node, index))) {
    damaged(reader);
    return;
  }
  reader->index -= tag != NULL;
  Record *record = record_push(reader->machine, &operands_record, NULL);
  record->node = node_retain(node);
  record->index = index;
  record->words = values ? words_of_list(values) : NULL;
  if (index < node->count) {
    go_to(reader, node->children[index], NULL);
  } else if (!read_call_element(reader)) {
    damaged(reader);
  }
}

/* Only a procedure, an alias and the like can give way to a call of another command. */
static bool can_become(const Reader *reader, const Node *command, const Words *call) {
  const Node *name = command->count > 0 ? command->children[0] : NULL;
  if (!call || !name || name->kind != NODE_LITERAL || name->expanded ||
      value_equal(name->text, call->items[0])) {
    return true;
  }
  const Verb *verb = verbs_classify(reader->machine->engine, find_command(reader, name->text)).verb;
  return verb->kind != VERB_PURE && !(verb->record && !verb->record->declares);
}

static void read_command(Reader *reader, Node *command) {
  Words *words = command->words;
  if (reader->index == 0 && stored_is_plain_suspend(command)) {
    go_to(reader, NULL, NULL);
    return;
  }
  if (!(words && has_bare_element(find_target(reader, words).verb)) && read_call_element(reader)) {
    if (!can_become(reader, command, reader->call)) {
      damaged(reader);
    }
    return;
  }
  if (words && reader->index == 0 && find_target(reader, words).verb != &verb_foreign) {
    damaged(reader);
  } else if (words) {
    go_to(reader, NULL, words_retain(words));
  } else {
    read_operands(reader, command);
  }
}

static void read_node(Reader *reader, Node *node) {
  if (node->kind == NODE_SCRIPT) {
    read_script(reader, node);
  } else if (node->kind == NODE_COMMAND) {
    read_command(reader, node);
  } else if (node->kind == NODE_UNPARSED) {
    damaged(reader);
  } else {
    read_operands(reader, node);
  }
}

static void enter_text(Reader *reader, Tcl_Obj *text, int syntax) {
  value_retain(text);
  go_to(reader, engine_syntax(reader->machine->engine, text, syntax), NULL);
  value_release(text);
}

/* The call may have been made in another namespace, where its first word meant the procedure. */
static bool is_call_of(const Reader *reader, const Procedure *procedure, Tcl_Obj *fields) {
  const Words *call = reader->call;
  Tcl_Obj *name =
      value_field(fields, "called") ? value_field(fields, "called") : value_field(fields, "name");
  Tcl_Command called = find_command(reader, call->items[0]);
  return layout_fits(procedure->layout, call->count - 1) &&
         ((called && command_definition(called) == procedure->definition) ||
          stored_names_agree(call->items[0], name));
}

static bool find_method(Reader *reader, Tcl_Obj *fields, Opening *opening) {
  Tcl_Command entrance = method_entrance(reader->machine->engine->interp, fields);
  if (!entrance) {
    return false;
  }
  bool skipped = method_skip_filters(entrance, value_field(fields, "unfiltered") != NULL);
  bool found = dispatch_find_body(reader->machine, entrance, reader->call, false, opening);
  if (method_entrance(reader->machine->engine->interp, fields) == entrance) {
    method_skip_filters(entrance, skipped);
  }
  return found;
}

static bool is_forwarder(const Reader *reader, Tcl_Command command) {
  return command && verbs_classify(reader->machine->engine, command).verb == &verb_forwarder;
}

static bool find_procedure(Reader *reader, Tcl_Obj *fields, Opening *opening) {
  Machine *machine = reader->machine;
  Tcl_Interp *interp = machine->engine->interp;
  Tcl_Obj *kind = value_field(fields, "kind");
  Tcl_Obj *name = value_field(fields, "name");
  if (value_is(kind, "proc")) {
    /* The full name of a proc such as `:p` does not lead back to it. */
    bool is_useless = value_is(name, "") || strstr(value_text(name), ":::");
    Tcl_Command command = find_command(reader, is_useless ? reader->call->items[0] : name);
    Definition *definition = command ? command_definition(command) : NULL;
    if (definition) {
      *opening = procedure_opening(
          verbs_procedure(machine->engine, definition, command_namespace(command_origin(command))));
    }
    return definition != NULL;
  }
  Tcl_Obj *access = value_field(fields, "access");
  if (!value_is(kind, "lambda") && !(access && value_is(access, "next"))) {
    return value_is(kind, "method") && find_method(reader, fields, opening);
  }
  /* The call's first word may have meant `apply` only in another namespace. */
  Tcl_Command command =
      value_is(kind, "lambda") ? Tcl_FindCommand(interp, "::apply", NULL, 0) : NULL;
  command = is_forwarder(reader, command) ? command : find_command(reader, reader->call->items[0]);
  return is_forwarder(reader, command) &&
         dispatch_find_body(machine, command_origin(command), reader->call, true, opening);
}

static bool check_version(Reader *reader, Tcl_Obj *element) {
  int version = number_in(element);
  if (version > STORED_VERSION) {
    complain(reader, Tcl_ObjPrintf("it is of format %d, and this release reads up to format %d",
                                   version, STORED_VERSION));
  } else if (version < 1) {
    damaged(reader);
  }
  return !reader->problem;
}

static void read_frame(Reader *reader, Tcl_Obj *fields) {
  Machine *machine = reader->machine;
  if (!check_version(reader, fields)) {
    return;
  }
  if (value_length(fields) % 2 != 0 || !value_field(fields, "kind") ||
      !value_field(fields, "name") || !value_field(fields, "digest")) {
    damaged(reader);
    return;
  }
  Opening opening;
  if (!find_procedure(reader, fields, &opening)) {
    complain(reader, Tcl_ObjPrintf("its procedure \"%s\" is not here",
                                   Tcl_GetString(value_field(fields, "name"))));
    return;
  }
  if (value_field(fields, "sibling")) {
    frame_at_level(machine->engine->interp, NULL, &opening.caller);
  }
  Procedure *procedure = verbs_procedure(machine->engine, opening.definition, opening.space);
  Frame *frame = procedure_enter(machine, procedure, &opening, reader->call);
  if (!value_equal(layout_digest(procedure->layout), value_field(fields, "digest"))) {
    complain(reader, Tcl_ObjPrintf("its procedure \"%s\" has changed",
                                   Tcl_GetString(value_field(fields, "name"))));
    return;
  }
  if (opening.kind == FRAME_PROCEDURE && !is_call_of(reader, procedure, fields)) {
    damaged(reader);
    return;
  }
  const char *problem = locals_load(machine->engine->internals, frame, fields);
  if (problem) {
    complain(reader, value_of(problem));
    return;
  }
  reader->index--;
  Record *record = machine->control.top;
  record->value = value_retain(value_field(fields, "script"));
  if (record->value) {
    enter_text(reader, record->value, SYNTAX_SCRIPT);
  } else {
    go_to(reader, record->node, NULL);
  }
}

static void read_structure(Reader *reader, const Verb *verb) {
  const RecordType *type = verb->record;
  Tcl_Obj *element = type->bare && reader->index > 0 ? reader->items->items[reader->index]
                                                     : peek(reader, type->tag);
  if (!element || (verb->accepts && !verb->accepts(reader->call))) {
    damaged(reader);
    return;
  }
  Record *record = record_push(reader->machine, type, reader->call);
  record->index = type->bare ? 0 : number_in(element);
  record->value = value_retain(type->bare ? element : value_item(element, 2));
  if (record->index < 0 || !type->reenter(reader->machine, record)) {
    damaged(reader);
    return;
  }
  reader->index--;
  Inner inner = type->inner(record);
  if (inner.text) {
    enter_text(reader, inner.text, inner.syntax);
  } else {
    read_command_element(reader);
  }
}

static void read_call(Reader *reader) {
  Target target = find_target(reader, reader->call);
  const OwnCommand *own = target.data;
  Tcl_Obj *frame = has_bare_element(target.verb) ? NULL : peek(reader, procedure_record.tag);
  Tcl_Obj *saved = target.verb == &verb_primitive ? peek(reader, nested_record.tag) : NULL;
  if (frame) {
    read_frame(reader, frame);
  } else if (target.verb->record) {
    read_structure(reader, target.verb);
  } else if (target.verb == &verb_primitive && reader->index == 0) {
    go_to(reader, NULL, NULL);
  } else if (saved && own->command->resume && value_length(saved) == 3) {
    reader->resumer = check_version(reader, saved) ? target : reader->resumer;
  } else if (target.verb == &verb_foreign && own->resume) {
    reader->resumer = target;
  } else {
    complain(reader, Tcl_ObjPrintf("\"%.60s\" is not a call that it can be waiting in",
                                   Tcl_GetString(reader->call->items[0])));
  }
}

static int resume_machine(const Reader *reader) {
  Machine *machine = reader->machine;
  const OwnCommand *own = reader->resumer.data;
  const Words *call = reader->call;
  Tcl_Obj *arguments = value_retain(Tcl_NewListObj(call->count - 1, call->items + 1));
  Tcl_Obj *state = value_retain(value_item(reader->items->items[reader->index], 2));
  Tcl_Obj *inner = value_retain(Tcl_NewListObj(reader->index, reader->items->items));
  machine->call_name = call->items[0];
  machine->call_arguments = arguments;
  int code = own->command->resume(own->data, machine, arguments, state, inner);
  machine->call_name = NULL;
  value_release(arguments);
  value_release(state);
  value_release(inner);
  return code;
}

static int read_all(Reader *reader) {
  Machine *machine = reader->machine;
  const Record *start = machine->control.top;
  while (!reader->problem && !reader->resumer.verb && (reader->node || reader->call)) {
    if (reader->node) {
      read_node(reader, reader->node);
    } else {
      read_call(reader);
    }
  }
  int code = TCL_OK;
  if (reader->problem) {
    while (machine->control.top != start) {
      record_pop(machine);
    }
    code = stored_refuse(machine->engine->interp, Tcl_GetString(reader->problem));
  } else if (reader->resumer.verb == &verb_foreign) {
    code =
        dispatch_foreign(machine, reader->resumer.data, reader->call, reader->index, reader->items);
  } else if (reader->resumer.verb) {
    code = resume_machine(reader);
  } else {
    code = stored_give_answer(machine->engine, reader->items->items[0]);
  }
  go_to(reader, NULL, NULL);
  complain(reader, NULL);
  return code;
}

int stored_resume(Machine *machine, Tcl_Obj *continuation, Tcl_Obj *answer) {
  Words *items = words_of_list(continuation);
  int code = TCL_OK;
  value_retain(answer);
  if (!items || items->count < 2) {
    code = stored_refuse(machine->engine->interp,
                         items ? "it has too few elements" : "it is not a list");
  } else {
    value_assign(&items->items[0], answer);
    Reader reader = {.machine = machine, .items = items, .index = items->count - 1};
    read_command_element(&reader);
    code = read_all(&reader);
  }
  value_release(answer);
  words_release(items);
  return code;
}

int stored_resume_script(Machine *machine, Tcl_Obj *script, Words *items) {
  Reader reader = {.machine = machine, .items = items, .index = items->count - 1};
  if (reader.index > 0) {
    enter_text(&reader, script, SYNTAX_SCRIPT);
  }
  return read_all(&reader);
}
