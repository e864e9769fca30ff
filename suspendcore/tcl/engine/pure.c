/* Runs code that cannot suspend, as Tcl's bytecode, in pieces as large as possible. */
#include "suspendcore/tcl/engine/verbs.h"

static Tcl_Obj *source_between(const Node *first, const Node *last) {
  int length = 0;
  const char *source = node_source(first, &length);
  return Tcl_NewStringObj(source, last->start + last->length - first->start);
}

/* Tcl counted lines from the start of the piece. */
static int place_error(Tcl_Interp *interp, const Node *node, int code) {
  if (code == TCL_ERROR && interp_error_is_logged(interp)) {
    Tcl_SetErrorLine(interp, Tcl_GetErrorLine(interp) + node->line);
  }
  return code;
}

static void measure_run(Machine *machine, Node *script, int index) {
  Node *first = script->children[index];
  Facts *facts = &first->facts;
  int end = index + 1;
  facts->edits = false;
  for (; end < script->count && facts_of(machine, script->children[end])->pure &&
         !edits_are_needed(machine, &script->children[end]->facts);
       end++) {
    facts->edits |= facts_is_edit(&script->children[end]->facts);
    facts->returns |= script->children[end]->facts.returns;
    facts->reach = MAX(facts->reach, script->children[end]->facts.reach);
  }
  facts->run = end - index;
  if (first->bytecode_run != facts->run) {
    first->bytecode_run = facts->run;
    value_assign(&first->bytecode, source_between(first, script->children[end - 1]));
  }
}

/* A variable that the run changes has grown large since it was measured. */
static bool is_outgrown(Machine *machine, Node *script, int index) {
  const Facts *facts = &script->children[index]->facts;
  for (int i = 1; facts->edits && i < facts->run; i++) {
    if (edits_are_needed(machine, facts_of(machine, script->children[index + i]))) {
      return true;
    }
  }
  return false;
}

/* A small edit is quicker than starting bytecode, but not if the next command will start it. */
static bool is_edit_alone(Machine *machine, Node *script, int index) {
  const Facts *facts = &script->children[index]->facts;
  Tcl_Obj **cell = slot_cell(&machine->scope.slots[facts->slot]);
  const Facts *next =
      index + 1 < script->count ? facts_of(machine, script->children[index + 1]) : NULL;
  return cell && *cell && (!next || !next->pure || next->quick || edits_are_needed(machine, facts));
}

int pure_run(Machine *machine, Node *script, int *index) {
  Engine *engine = machine->engine;
  Node *first = script->children[*index];
  const Facts *facts = facts_of(machine, first);
  int code = TCL_OK;
  if (facts->quick && quick_command(machine, first, &code)) {
    ++*index;
    return code;
  }
  if (facts_is_edit(facts) && is_edit_alone(machine, script, *index)) {
    ++*index;
    return edits_run(machine, first);
  }
  if (facts->run == 0 || is_outgrown(machine, script, *index)) {
    measure_run(machine, script, *index);
  }
  if (facts->reach > 0) {
    machine_touch(machine, facts->reach);
  }
  *index += facts->run;
  return place_error(engine->interp, first,
                     bytecode_run(engine->internals, first->bytecode, !facts->returns));
}

int pure_script(Machine *machine, Node *script) {
  if (script->count == 0) {
    return engine_give(machine->engine, machine->engine->empty);
  }
  int index = 0;
  int code = pure_run(machine, script, &index);
  while (code == TCL_OK && index < script->count) {
    engine_drop(machine->engine);
    code = pure_run(machine, script, &index);
  }
  return code;
}

int pure_expression(Machine *machine, Node *node) {
  Engine *engine = machine->engine;
  if (!node->bytecode) {
    node->bytecode = value_retain(source_between(node, node));
  }
  if (node->facts.reach > 0) {
    machine_touch(machine, node->facts.reach);
  }
  int code = bytecode_compute(engine->internals, node->bytecode);
  if (code == TCL_ERROR && node->count == 1 && node->children[0]->kind == NODE_UNPARSED) {
    interp_set_error_logged(engine->interp, false);
  }
  return place_error(engine->interp, node, code);
}

int machine_test(Machine *caller, Tcl_Obj *expression, int *truth) {
  Engine *engine = caller->engine;
  *truth = quick_test(caller, expression);
  if (*truth >= 0) {
    return TCL_OK;
  }
  Node *root = node_retain(engine_syntax(engine, expression, SYNTAX_EXPRESSION));
  bool pure = facts_of(caller, root)->pure;
  int code = pure ? pure_expression(caller, root) : TCL_OK;
  node_release(root);
  interp_set_error_logged(engine->interp, false);
  if (pure && code == TCL_OK) {
    Tcl_Obj *value = engine_take(engine);
    code = Tcl_GetBooleanFromObj(engine->interp, value, truth);
    value_release(value);
  }
  return code;
}
