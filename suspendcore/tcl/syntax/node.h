/* Syntax trees of scripts, expressions and `subst` templates, built with Tcl's own parser. */
#ifndef SUSPENDCORE_TCL_SYNTAX_NODE_H
#define SUSPENDCORE_TCL_SYNTAX_NODE_H

#include <stdint.h>

#include "suspendcore/tcl/values.h"

typedef enum {
  NODE_LITERAL,    /* `text` */
  NODE_VARIABLE,   /* named `text`; the one child, if any, is the element's key */
  NODE_CONCAT,     /* a word of several parts */
  NODE_SUBST,      /* the same, with the treatment that `subst` gives to break and return */
  NODE_SCRIPT,     /* commands */
  NODE_COMMAND,    /* words */
  NODE_EXPRESSION, /* the root of an expression, with one child */
  NODE_OPERATOR,   /* operands; `text` is the operation on $a and $b */
  NODE_FUNCTION,   /* a command's name, and operands */
  NODE_UNPARSED    /* source that is left to Tcl, to report what is wrong with it */
} NodeKind;

typedef enum {
  OPERATOR_OTHER,
  OPERATOR_AND,
  OPERATOR_OR,
  OPERATOR_CONDITION,
  OPERATOR_NOT,
  OPERATOR_NEGATE,
  OPERATOR_ADD,
  OPERATOR_SUBTRACT,
  OPERATOR_MULTIPLY,
  OPERATOR_DIVIDE,
  OPERATOR_REMAINDER,
  OPERATOR_LESS,
  OPERATOR_GREATER,
  OPERATOR_AT_MOST,
  OPERATOR_AT_LEAST,
  OPERATOR_EQUAL,
  OPERATOR_UNEQUAL,
  OPERATOR_BIT_AND,
  OPERATOR_BIT_OR,
  OPERATOR_BIT_XOR,
  OPERATOR_POWER,
  OPERATOR_SHIFT_LEFT,
  OPERATOR_SHIFT_RIGHT,
  OPERATOR_IN, /* from here on, those that compare text */
  OPERATOR_NOT_IN,
  OPERATOR_SAME_TEXT,
  OPERATOR_OTHER_TEXT
} Operator;

/* What a command's name stands for. */
typedef struct {
  const struct Verb *verb;
  Tcl_Command command;
  void *data;
} Target;

/* What the engine has worked out about a node, for one scope and one state of the commands. */
typedef struct {
  uint64_t names;
  uint32_t layout;
  uint32_t epoch;
  bool pure;     /* it cannot suspend, so Tcl may run it */
  bool returns;  /* it has a `return` */
  bool quick;    /* it may be simple enough to do without Tcl */
  bool accepted; /* its words are literal, and its verb accepts them */
  bool edits;    /* its `run` has an edit after the first command */
  uint8_t shortcut;
  int reach; /* how many levels up it may write variables */
  int slot;  /* of the variable that it reads or writes, or -1 */
  int run;   /* of a pure command: how many it and the pure ones after it are, or 0 if unknown */
  Target target;
} Facts;

typedef struct Node Node;

struct Node {
  int references;
  NodeKind kind;
  Operator operation;
  bool expanded;   /* a word after {*} */
  bool plain;      /* a command with no such word */
  Tcl_Obj *source; /* all of the text that the tree was made from */
  int start;
  int length; /* -1 for a command that was given as a list */
  int line;   /* from 0 */
  Tcl_Obj *text;
  Words *words;       /* of a command whose words are all literal */
  Tcl_Obj *arguments; /* the list of those after the first, once it has been needed */
  Tcl_Obj *bytecode;  /* the source of what Tcl runs, once it has been needed */
  int bytecode_run;
  Facts facts;
  /* Of a root: who the facts belong to, and how to let go of them. */
  void *owner;
  void (*release_owner)(void *owner);
  int count;
  Node *children[];
};

typedef enum {
  SYNTAX_SCRIPT = -1,
  SYNTAX_EXPRESSION = -2
  /* Anything else is the TCL_SUBST_ flags of a template. */
} Syntax;

/* Never fails: what is malformed becomes a NODE_UNPARSED. */
Node *node_parse(Tcl_Obj *text, int syntax);
/* A script of the one command that is this list, which gets no string representation. */
Node *node_of_list(Tcl_Obj *list);
/* The tree kept in a value, or NULL; and keeping one there. */
extern const Tcl_ObjType node_kept_type;
static inline Node *node_kept(const Tcl_Obj *text, int syntax) {
  bool kept =
      text->typePtr == &node_kept_type && (intptr_t)text->internalRep.twoPtrValue.ptr2 == syntax;
  return kept ? text->internalRep.twoPtrValue.ptr1 : NULL;
}
void node_keep(Tcl_Obj *text, int syntax, Node *root);

void node_free(Node *node);
const char *node_source(const Node *node, int *length);

static inline Node *node_retain(Node *node) {
  if (node) {
    node->references++;
  }
  return node;
}

static inline void node_release(Node *node) {
  if (node && --node->references == 0) {
    node_free(node);
  }
}

/* The same script written with cmdseq and gamma, or NULL and an error. */
Tcl_Obj *cidic_translate(Tcl_Interp *interp, Tcl_Obj *script);

/* An operator that evaluates only some of its operands. */
static inline bool node_is_lazy(const Node *node) {
  return node->operation == OPERATOR_AND || node->operation == OPERATOR_OR ||
         node->operation == OPERATOR_CONDITION;
}

#endif
