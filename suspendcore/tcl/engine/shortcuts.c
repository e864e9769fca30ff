/* Recognises the shapes that quick.c can do. */
#include "suspendcore/tcl/engine/verbs.h"

static bool gives_value(Shortcut shortcut) {
  return shortcut >= SHORTCUT_EXPR && shortcut <= SHORTCUT_DICT_GET;
}

static bool children_are_quick(Machine *machine, const Node *node, int first) {
  for (int i = first; i < node->count; i++) {
    if (node->children[i]->kind != NODE_LITERAL && !facts_of(machine, node->children[i])->quick) {
      return false;
    }
  }
  return true;
}

static bool is_quick_expression(Machine *machine, const Node *word) {
  return facts_of(machine, engine_syntax(machine->engine, word->text, SYNTAX_EXPRESSION))->quick;
}

/* The slot of the variable that a word names: `name`, or `name(` something `)`. */
static int slot_named(Machine *machine, const Node *word) {
  Frame *frame = machine->control.place.variables;
  if (word->kind == NODE_LITERAL) {
    return frame_slot(frame, word->text);
  }
  if (word->kind != NODE_CONCAT || word->count != 3 || word->children[0]->kind != NODE_LITERAL ||
      word->children[2]->kind != NODE_LITERAL || !value_is(word->children[2]->text, ")") ||
      !children_are_quick(machine, word, 1)) {
    return -1;
  }
  int length = 0;
  const char *text = Tcl_GetStringFromObj(word->children[0]->text, &length);
  if (length == 0 || strchr(text, '(') != text + length - 1) {
    return -1;
  }
  Tcl_Obj *name = value_retain(Tcl_NewStringObj(text, length - 1));
  int slot = frame_slot(frame, name);
  value_release(name);
  return slot;
}

static bool has_shape(const Node *command, Shortcut shortcut) {
  int count = command->count;
  switch (shortcut) {
  case SHORTCUT_SET:
    return count == 3;
  case SHORTCUT_LAPPEND:
  case SHORTCUT_APPEND:
  case SHORTCUT_LINDEX:
    return count >= 3;
  case SHORTCUT_DICT_GET:
    return count >= 4;
  case SHORTCUT_LSET:
    return count == 4;
  case SHORTCUT_DICT_SET:
  case SHORTCUT_DICT_LAPPEND:
  case SHORTCUT_DICT_APPEND:
    return count == 5;
  case SHORTCUT_DICT_INCR:
    return count == 4 || count == 5;
  case SHORTCUT_INCR:
    return count == 2 || count == 3;
  case SHORTCUT_EXPR:
    return count == 2 && command->words;
  case SHORTCUT_ABS:
    return count == 2 && command->kind == NODE_FUNCTION;
  case SHORTCUT_LLENGTH:
    return count == 2;
  case SHORTCUT_RETURN:
    return count <= 2;
  case SHORTCUT_IF:
    return command->facts.accepted && !value_is(command->children[2]->text, "then") &&
           (count == 3 || (count == 5 && value_is(command->children[3]->text, "else")));
  default:
    return false;
  }
}

static bool study_command(Machine *machine, Node *command) {
  Facts *facts = &command->facts;
  Shortcut shortcut = facts->shortcut;
  if (!command->plain || (command->kind == NODE_FUNCTION && shortcut != SHORTCUT_ABS) ||
      !has_shape(command, shortcut)) {
    facts->shortcut = SHORTCUT_NONE;
    return false;
  }
  if (shortcut >= SHORTCUT_LSET) {
    const Node *name = command->children[shortcut >= SHORTCUT_DICT_SET ? 2 : 1];
    facts->slot = name->kind == NODE_LITERAL ? slot_named(machine, name) : -1;
    return false;
  }
  if (shortcut == SHORTCUT_SET || shortcut == SHORTCUT_INCR) {
    facts->slot = slot_named(machine, command->children[1]);
    return facts->slot >= 0 && children_are_quick(machine, command, 2);
  }
  if (shortcut == SHORTCUT_IF || shortcut == SHORTCUT_EXPR) {
    return facts->pure && is_quick_expression(machine, command->children[1]);
  }
  return children_are_quick(machine, command, 1);
}

static bool compares_counter(Machine *machine, const Node *node) {
  if (node->operation < OPERATOR_LESS || node->operation > OPERATOR_UNEQUAL) {
    return false;
  }
  const Node *script = node->children[0];
  const Node *limit = node->children[1];
  return (limit->kind == NODE_LITERAL || (limit->kind == NODE_VARIABLE && limit->count == 0)) &&
         script->kind == NODE_SCRIPT && script->count == 1 &&
         facts_of(machine, script->children[0])->shortcut == SHORTCUT_INCR;
}

static bool study(Machine *machine, Node *node) {
  switch (node->kind) {
  case NODE_VARIABLE:
    node->facts.slot = frame_slot(machine->control.place.variables, node->text);
    return node->facts.slot >= 0 && children_are_quick(machine, node, 0);
  case NODE_OPERATOR:
    return node->operation != OPERATOR_OTHER && children_are_quick(machine, node, 0);
  case NODE_EXPRESSION:
    node->facts.shortcut =
        compares_counter(machine, node->children[0]) ? SHORTCUT_INCR : SHORTCUT_NONE;
    return children_are_quick(machine, node, 0);
  case NODE_SCRIPT:
    return node->count == 1 && children_are_quick(machine, node, 0) &&
           gives_value(node->children[0]->facts.shortcut);
  case NODE_COMMAND:
  case NODE_FUNCTION:
    return study_command(machine, node);
  default:
    return false;
  }
}

void quick_study(Machine *machine, Node *node) {
  node->facts.quick = study(machine, node) && node->facts.pure;
}
