/* Finds the code that cannot suspend, following calls into procedures. */
#include "suspendcore/tcl/engine/verbs.h"

/* Beyond this, code is taken to be able to suspend, which is always safe. */
enum { DEEPEST = 1000 };

struct Survey {
  Engine *engine;
  Tcl_Namespace *space;
  unsigned identity; /* 0 until it is a survey of a procedure */
  int depth;
  int calls; /* how many procedures in from where it began */
  int reach;
  bool returns;
};

static bool survey_node(Survey *survey, const Node *node);

bool survey_is_literal(const Survey *survey, const Tcl_Obj *word) {
  return word != survey->engine->unknown;
}

void survey_note_reach(Survey *survey, int reach) {
  survey->reach = MAX(survey->reach, survey->calls > 0 && reach < REACH_ALL ? reach - 1 : reach);
}

void survey_note_return(Survey *survey) {
  survey->returns |= survey->calls == 0;
}

bool survey_text(Survey *survey, Tcl_Obj *text, int syntax) {
  return survey_is_literal(survey, text) &&
         survey_node(survey, engine_syntax(survey->engine, text, syntax));
}

static bool is_known(const Engine *engine, const Procedure *procedure, Tcl_Namespace *space) {
  return procedure->epoch == engine->epoch &&
         (!procedure->pure || procedure->names == namespace_names(space));
}

static void summarise(Engine *engine, Procedure *procedure, Tcl_Namespace *space, int depth) {
  Survey survey = {
      .engine = engine, .space = space, .identity = ++engine->surveys_made, .depth = depth};
  procedure->survey = survey.identity;
  procedure->pure = survey_node(&survey, procedure->body);
  procedure->reach = survey.reach;
  procedure->epoch = engine->epoch;
  procedure->names = namespace_names(space);
}

bool survey_is_pure(Engine *engine, Procedure *procedure, Tcl_Namespace *space) {
  if (!is_known(engine, procedure, space)) {
    summarise(engine, procedure, space, 0);
  }
  return procedure->pure;
}

/* A procedure's summary covers all that it can reach, so those on the way get none of their own:
 * in a cycle, theirs would rest on a guess. */
static bool survey_callee(Survey *survey, Procedure *procedure) {
  Engine *engine = survey->engine;
  Tcl_Namespace *space = procedure_opening(procedure).space;
  engine_watch_namespace(engine, space);
  if (survey->identity == 0 && !is_known(engine, procedure, space)) {
    summarise(engine, procedure, space, survey->depth);
  }
  bool pure = true;
  survey->calls++;
  if (is_known(engine, procedure, space)) {
    survey_note_reach(survey, procedure->reach);
    pure = procedure->pure;
  } else if (procedure->survey != survey->identity) {
    Tcl_Namespace *caller = survey->space;
    procedure->survey = survey->identity;
    survey->space = space;
    pure = survey_node(survey, procedure->body);
    survey->space = caller;
  }
  survey->calls--;
  return pure;
}

static bool watch(Engine *engine, Tcl_Command command) {
  return engine_watch_command(engine, command) &&
         engine_watch_command(engine, command_origin(command));
}

static bool is_literal_word(const Node *command, int index) {
  return index < command->count && command->children[index]->kind == NODE_LITERAL &&
         !command->children[index]->expanded;
}

/* A verb of NULL means that only a call can tell. `first` gets the word that names the target. */
static Target resolve(const Survey *survey, const Node *command, int *first) {
  Engine *engine = survey->engine;
  *first = 0;
  if (!is_literal_word(command, 0)) {
    return (Target){0};
  }
  Tcl_Command found =
      Tcl_FindCommand(engine->interp, Tcl_GetString(command->children[0]->text), survey->space, 0);
  Target target = verbs_classify(engine, found);
  while (found && target.verb == &verb_forwarder && is_literal_word(command, *first + 1)) {
    Tcl_Command inner = command_subcommand(engine->interp, command_origin(found),
                                           command->children[++*first]->text);
    found = inner && watch(engine, found) ? inner : NULL;
    target = verbs_classify(engine, found);
  }
  /* Objects and coroutines come and go, and facts would go with each. */
  bool lasting = target.verb != &verb_forwarder && target.verb != &verb_opaque &&
                 !(target.verb == &verb_primitive && ((OwnCommand *)target.data)->command->release);
  return lasting && watch(engine, found) ? target : (Target){0};
}

static bool survey_verb(Survey *survey, const Node *command, const Verb *verb, int first) {
  if (!command->plain) {
    return false;
  }
  Words *words = words_new(command->count);
  for (int i = first; i < command->count; i++) {
    words_add(words, 1,
              is_literal_word(command, i) ? &command->children[i]->text : &survey->engine->unknown);
  }
  bool pure =
      (verb->surveys_all || !verb->accepts || verb->accepts(words)) && verb->survey(survey, words);
  words_release(words);
  return pure;
}

static bool survey_call(Survey *survey, const Node *command) {
  int first = 0;
  Target target = resolve(survey, command, &first);
  if (!target.verb) {
    return false;
  }
  if (target.verb->kind == VERB_PROCEDURE) {
    return survey_callee(survey, target.data);
  }
  return target.verb->survey ? survey_verb(survey, command, target.verb, first)
                             : target.verb->kind == VERB_PURE;
}

static bool survey_node(Survey *survey, const Node *node) {
  if (node->kind == NODE_UNPARSED) {
    survey_note_return(survey);
    survey_note_reach(survey, REACH_ALL);
    return true;
  }
  bool pure = ++survey->depth < DEEPEST;
  for (int i = 0; pure && i < node->count; i++) {
    pure = node->children[i]->kind == NODE_LITERAL || survey_node(survey, node->children[i]);
  }
  if (pure && (node->kind == NODE_COMMAND || node->kind == NODE_FUNCTION)) {
    pure = survey_call(survey, node);
  }
  survey->depth--;
  return pure;
}

static void find_target(const Survey *survey, const Node *command, Facts *facts) {
  int first = 0;
  Target target = resolve(survey, command, &first);
  Shortcut shortcut = target.verb ? target.verb->shortcut : SHORTCUT_NONE;
  bool in_ensemble = shortcut >= SHORTCUT_DICT_SET || shortcut == SHORTCUT_DICT_GET;
  facts->shortcut = first == in_ensemble ? shortcut : SHORTCUT_NONE;
  if (first > 0 && target.verb) {
    target = (Target){.verb = target.verb->kind == VERB_PURE ? &verb_contained : NULL};
  }
  facts->target = target;
}

Facts *survey_facts(Machine *machine, Node *node) {
  Survey survey = {.engine = machine->engine,
                   .space = frame_namespace(machine->control.place.variables)};
  Facts *facts = &node->facts;
  bool pure = survey_node(&survey, node);
  *facts = (Facts){.names = machine->scope.names,
                   .layout = machine->scope.layout,
                   .epoch = machine->engine->epoch,
                   .pure = pure,
                   .returns = survey.returns,
                   .reach = survey.reach,
                   .slot = -1};
  if (node->kind == NODE_COMMAND || node->kind == NODE_FUNCTION) {
    find_target(&survey, node, facts);
    const Verb *verb = facts->target.verb;
    facts->accepted = verb && verb->kind == VERB_CONTROL && node->words &&
                      (!verb->accepts || verb->accepts(node->words));
  }
  quick_study(machine, node);
  return facts;
}
