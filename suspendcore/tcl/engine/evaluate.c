/* Evaluates the nodes that may suspend: scripts, words, operands. */
#include "suspendcore/tcl/engine/verbs.h"

static int gather(Machine *machine, Node *node, Words *values);

void evaluate_log_error(Tcl_Interp *interp, const Node *command) {
  if (!interp_error_is_logged(interp)) {
    int length = 0;
    const char *source = node_source(command, &length);
    Tcl_LogCommandInfo(interp, source - command->start, source, length);
    interp_set_error_logged(interp, true);
  }
}

/* `name {*}$list` hands a command of ours the list as it is. */
static Tcl_Obj *ready_arguments(Machine *machine, Node *command) {
  if (command->words) {
    if (!command->arguments) {
      const Words *words = command->words;
      command->arguments = value_retain(Tcl_NewListObj(words->count - 1, words->items + 1));
    }
    return command->arguments;
  }
  if (command->count != 2 || !command->children[1]->expanded) {
    return NULL;
  }
  Tcl_Obj *list = quick_value(machine, command->children[1]);
  if (list && value_length(list) < 0) {
    value_release(value_retain(list));
    return NULL;
  }
  return list;
}

static int evaluate_command(Machine *machine, Node *command, const Facts *facts) {
  const Target *target = &facts->target;
  if (target->verb == &verb_primitive && command_is_ordinary(target->command)) {
    Tcl_Obj *arguments = ready_arguments(machine, command);
    if (arguments) {
      return dispatch_primitive(machine, target->data, command->children[0]->text, arguments);
    }
  }
  if (!command->words) {
    return gather(machine, command, NULL);
  }
  Words *words = words_retain(command->words);
  int code = dispatch_node(machine, command, words);
  words_release(words);
  return code;
}

/* TAIL. The script's record is on top, and there is no completion yet. */
static int run_script_from(Machine *machine, Node *script, int index) {
  for (;;) {
    Node *command = script->children[index];
    const Facts *facts = facts_of(machine, command);
    if (!facts->pure) {
      record_own(machine)->index = index;
      return evaluate_command(machine, command, facts);
    }
    int code = pure_run(machine, script, &index);
    if (code != TCL_OK || index == script->count) {
      record_pop(machine);
      return code;
    }
    engine_drop(machine->engine);
  }
}

/* The record's index is the command in progress, or -1 before the first. */
static int resume_script(Machine *machine, Record *record, int code) {
  Node *script = record->node;
  if (code == TCL_OK && record->index + 1 < script->count) {
    engine_drop(machine->engine);
    return run_script_from(machine, script, record->index + 1);
  }
  if (code == TCL_ERROR && record->index >= 0) {
    evaluate_log_error(machine->engine->interp, script->children[record->index]);
  }
  record_pop(machine);
  return code;
}

const RecordType script_record = {.tag = "command", .resume = resume_script};

static int evaluate_script(Machine *machine, Node *script) {
  enum { MOST_IN_ONE_STEP = 8 };
  Engine *engine = machine->engine;
  Record *record = record_push(machine, &script_record, NULL);
  record->node = node_retain(script);
  record->index = -1;
  /* Otherwise it starts at the next step, so that deep nesting takes no C stack. */
  if (++engine->transit.nesting < MOST_IN_ONE_STEP && script->count > 0) {
    return run_script_from(machine, script, 0);
  }
  return engine_give(engine, engine->empty);
}

static Record *push_operands(Machine *machine, Node *node, int index) {
  Record *record = record_push(machine, &operands_record, NULL);
  record->node = node_retain(node);
  record->index = index;
  return record;
}

static Words *expand(const Node *command, const Words *values) {
  int count = 0;
  for (int i = 0; i < values->count; i++) {
    count += command->children[i]->expanded ? MAX(value_length(values->items[i]), 0) : 1;
  }
  Words *words = words_new(count);
  for (int i = 0; i < values->count; i++) {
    int length = 1;
    Tcl_Obj **items = (Tcl_Obj **)&values->items[i];
    if (!command->children[i]->expanded ||
        Tcl_ListObjGetElements(NULL, values->items[i], &length, &items) == TCL_OK) {
      words_add(words, length, items);
    }
  }
  return words;
}

static int call(Machine *machine, Node *command, Words *values) {
  if (command->plain) {
    return dispatch_node(machine, command, values);
  }
  Words *words = expand(command, values);
  int code = dispatch_node(machine, command, words);
  words_release(words);
  return code;
}

static int join(Engine *engine, const Words *parts) {
  if (parts->count == 1) {
    return engine_give(engine, parts->items[0]);
  }
  Tcl_Obj *text = Tcl_NewObj();
  for (int i = 0; i < parts->count; i++) {
    int length = 0;
    const char *part = Tcl_GetStringFromObj(parts->items[i], &length);
    Tcl_AppendToObj(text, part, length);
  }
  return engine_give(engine, text);
}

static int read_variable(Engine *engine, const Node *variable, Tcl_Obj *key) {
  Tcl_Obj *value = Tcl_ObjGetVar2(engine->interp, variable->text, key, TCL_LEAVE_ERR_MSG);
  return value ? engine_give(engine, value) : TCL_ERROR;
}

static bool is_plain_number(const Engine *engine, const Tcl_Obj *value) {
  return value->typePtr == engine->integer_type && !value->bytes;
}

static int operate(Engine *engine, const Node *node, const Words *operands) {
  Tcl_Obj *value = quick_operate(engine, node, operands->items[0], words_last(operands));
  if (value) {
    return engine_give(engine, value);
  }
  return bytecode_operate(engine->internals, node->text ? node->text : engine->as_number,
                          operands->items[0], operands->count > 1 ? operands->items[1] : NULL);
}

/* TAIL. All of the node's children have their values. */
static int combine(Machine *machine, Node *node, Words *values) {
  Engine *engine = machine->engine;
  switch (node->kind) {
  case NODE_COMMAND:
    return call(machine, node, values);
  case NODE_FUNCTION:
    push_operands(machine, node, node->count);
    return call(machine, node, values);
  case NODE_VARIABLE:
    return read_variable(engine, node, values->count ? values->items[0] : NULL);
  case NODE_OPERATOR:
  case NODE_EXPRESSION:
    return operate(engine, node, values);
  default:
    return join(engine, values);
  }
}

/* Adds a child's completion to the values. False if the node's own completion is now `*code`. */
static bool accept(Engine *engine, const Node *node, Words *values, int *code) {
  if (*code != TCL_OK && (node->kind != NODE_SUBST || *code == TCL_ERROR)) {
    return false;
  }
  if (*code == TCL_BREAK || *code == TCL_CONTINUE) {
    Tcl_ResetResult(engine->interp);
  }
  bool expanded = node->children[values->count]->expanded;
  Tcl_Obj *value = values->items[values->count++] = engine_take(engine);
  if (*code == TCL_BREAK) {
    *code = join(engine, values);
    return false;
  }
  int length = 0;
  *code = expanded ? Tcl_ListObjLength(engine->interp, value, &length) : TCL_OK;
  return *code == TCL_OK;
}

/* TAIL. Takes over `values`, those of the first children, which may be NULL. A record that waits
 * after nothing but literals keeps no values. */
static int gather(Machine *machine, Node *node, Words *values) {
  int first = 0;
  while (!values && first < node->count && node->children[first]->kind == NODE_LITERAL &&
         !node->children[first]->expanded) {
    first++;
  }
  if (!values && first < node->count && !facts_of(machine, node->children[first])->pure) {
    push_operands(machine, node, first);
    return evaluate_node(machine, node->children[first]);
  }
  values = values ? values : words_new(node->count);
  int code = TCL_OK;
  bool going = true;
  while (going && values->count < node->count) {
    Node *child = node->children[values->count];
    if (child->kind == NODE_LITERAL && !child->expanded) {
      words_add(values, 1, &child->text);
    } else if (child->kind == NODE_LITERAL || facts_of(machine, child)->pure) {
      code = evaluate_node(machine, child);
      going = accept(machine->engine, node, values, &code);
    } else {
      push_operands(machine, node, values->count)->words = values;
      return evaluate_node(machine, child);
    }
  }
  code = going ? combine(machine, node, values) : code;
  words_release(values);
  return code;
}

static int evaluate_lazily(Machine *machine, Node *node, int index) {
  push_operands(machine, node, index);
  return evaluate_node(machine, node->children[index]);
}

static int resume_lazy(Machine *machine, Node *node, int index) {
  Engine *engine = machine->engine;
  if (node->operation == OPERATOR_CONDITION && index > 0) {
    return TCL_OK;
  }
  int truth = 0;
  Tcl_Obj *value = engine_take(engine);
  int code = Tcl_GetBooleanFromObj(engine->interp, value, &truth);
  value_release(value);
  if (code != TCL_OK) {
    return code;
  }
  if (node->operation == OPERATOR_CONDITION) {
    return evaluate_lazily(machine, node, truth ? 1 : 2);
  }
  if (index == 0 && (node->operation == OPERATOR_AND) == (truth != 0)) {
    return evaluate_lazily(machine, node, 1);
  }
  return engine_give(engine, engine->truth[truth != 0]);
}

static Words *earlier_values(const Record *record) {
  Words *values = words_new(record->node->count);
  if (record->words) {
    words_add(values, record->index, record->words->items);
  }
  while (values->count < record->index) {
    words_add(values, 1, &record->node->children[values->count]->text);
  }
  return values;
}

/* True if the node's value is now in transit, with no list of values made. */
static bool finishes_quickly(Machine *machine, const Record *record) {
  Engine *engine = machine->engine;
  Node *node = record->node;
  Tcl_Obj *value = engine->transit.value;
  if (!value || record->index != node->count - 1) {
    return false;
  }
  if (node->kind == NODE_EXPRESSION && is_plain_number(engine, value)) {
    return true;
  }
  engine->transit.value = NULL;
  bool done = false;
  if (node->kind == NODE_COMMAND) {
    done = record->index == 2 && !record->words && quick_assign(machine, node, value);
  } else if (node->kind == NODE_EXPRESSION ||
             (node->kind == NODE_OPERATOR && !node_is_lazy(node))) {
    Tcl_Obj *first = record->index == 0 ? value
                     : record->words    ? record->words->items[0]
                                        : node->children[0]->text;
    Tcl_Obj *result = quick_operate(engine, node, first, value);
    done = result && engine_give(engine, result) == TCL_OK;
  }
  if (done) {
    value_release(value);
  } else {
    engine->transit.value = value;
  }
  return done;
}

/* The record's index is the child in progress; for a function, the count stands for the call. */
static int resume_operands(Machine *machine, Record *record, int code) {
  int index = record->index;
  if (index == record->node->count || (code == TCL_OK && finishes_quickly(machine, record))) {
    record_pop(machine);
    return code;
  }
  Node *node = node_retain(record->node);
  Words *values = node_is_lazy(node) ? NULL : earlier_values(record);
  record_pop(machine);
  if (!values) {
    code = code == TCL_OK ? resume_lazy(machine, node, index) : code;
  } else if (accept(machine->engine, node, values, &code)) {
    code = gather(machine, node, values);
  } else {
    words_release(values);
  }
  node_release(node);
  return code;
}

const RecordType operands_record = {.resume = resume_operands};

int evaluate_node(Machine *machine, Node *node) {
  Engine *engine = machine->engine;
  if (node->kind == NODE_LITERAL) {
    return engine_give(engine, node->text);
  }
  const Facts *facts = facts_of(machine, node);
  Tcl_Obj *value = facts->quick ? quick_value(machine, node) : NULL;
  if (value) {
    return engine_give(engine, value);
  }
  switch (node->kind) {
  case NODE_SCRIPT:
    return facts->pure ? pure_script(machine, node) : evaluate_script(machine, node);
  case NODE_EXPRESSION:
  case NODE_OPERATOR:
  case NODE_FUNCTION:
    if (facts->pure) {
      return pure_expression(machine, node);
    }
    return node_is_lazy(node) ? evaluate_lazily(machine, node, 0) : gather(machine, node, NULL);
  default:
    return gather(machine, node, NULL);
  }
}

int evaluate_condition(Machine *machine, Tcl_Obj *text) {
  Node *root = node_retain(engine_syntax(machine->engine, text, SYNTAX_EXPRESSION));
  /* Only its truth matters, so its value need not wait to be made a number. */
  int code = evaluate_node(machine, facts_of(machine, root)->pure ? root : root->children[0]);
  node_release(root);
  return code;
}

int evaluate_text(Machine *machine, Tcl_Obj *text, int syntax) {
  Engine *engine = machine->engine;
  bool is_list = syntax == SYNTAX_SCRIPT && !text->bytes &&
                 internals_is_command_list(engine->internals, text) && value_length(text) > 0;
  value_retain(text);
  Node *root = is_list ? node_of_list(text) : node_retain(engine_syntax(engine, text, syntax));
  int code = evaluate_node(machine, root);
  node_release(root);
  value_release(text);
  return code;
}
