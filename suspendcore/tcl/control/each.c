/* `foreach`, `lmap`, `dict for`, `dict map` and `dict filter ... script`. The record's index counts
 * the rounds from 0, and its value is the pile of what has been collected. */
#include "suspendcore/tcl/control/control.h"
#include "suspendcore/tcl/control/pile.h"

typedef enum { COLLECT_NOTHING, COLLECT_LIST, COLLECT_MAPPED, COLLECT_FILTERED } Collecting;

typedef struct {
  RecordType type;
  Collecting collecting;
  const char *label;
} EachType;

static const EachType *each_type(const Record *record) {
  return (const EachType *)record->type;
}

/* `dict filter` has its words in another order. */
static Tcl_Obj *names_at(const Record *record, int pair) {
  return record->words->items[each_type(record)->collecting == COLLECT_FILTERED ? 3 : 1 + 2 * pair];
}

static Tcl_Obj *list_at(const Record *record, int pair) {
  return record->words->items[each_type(record)->collecting == COLLECT_FILTERED ? 1 : 2 + 2 * pair];
}

static int pair_count(const Record *record) {
  return (record->words->count - 2) / 2;
}

static bool has_round(const Record *record, int round) {
  for (int pair = 0; pair < pair_count(record); pair++) {
    if ((int64_t)round * value_length(names_at(record, pair)) <
        value_length(list_at(record, pair))) {
      return true;
    }
  }
  return false;
}

static int assign_round(Engine *engine, const Record *record) {
  for (int pair = 0; pair < pair_count(record); pair++) {
    int width = value_length(names_at(record, pair));
    for (int i = 0; i < width; i++) {
      Tcl_Obj *name = value_item(names_at(record, pair), i);
      int64_t position = MIN((int64_t)record->index * width + i, INT_MAX);
      Tcl_Obj *item = value_item(list_at(record, pair), (int)position);
      if (control_set(engine->interp, name, item ? item : engine->empty) != TCL_OK) {
        return TCL_ERROR;
      }
    }
  }
  return TCL_OK;
}

static Tcl_Obj *collection(const Record *record) {
  return (each_type(record)->collecting == COLLECT_LIST ? pile_list : pile_dict)(record->value);
}

static int end_rounds(Machine *machine) {
  Engine *engine = machine->engine;
  const Record *record = machine->control.top;
  engine_give(engine, record->value ? collection(record) : engine->empty);
  record_pop(machine);
  return TCL_OK;
}

static int begin_round(Machine *machine, int round) {
  if (!has_round(machine->control.top, round)) {
    return end_rounds(machine);
  }
  Record *record = record_own(machine);
  record->index = round;
  if (assign_round(machine->engine, record) != TCL_OK) {
    record_pop(machine);
    return TCL_ERROR;
  }
  return evaluate_text(machine, words_last(record->words), SYNTAX_SCRIPT);
}

static int collect_pair(Machine *machine, Tcl_Obj *key, Tcl_Obj *item) {
  pile_add(&record_own(machine)->value, 2, (Tcl_Obj *[]){key, item});
  return TCL_OK;
}

static int collect(Machine *machine, const Record *record) {
  Engine *engine = machine->engine;
  Collecting collecting = each_type(record)->collecting;
  if (collecting == COLLECT_FILTERED) {
    int truth = control_take_truth(engine);
    if (truth > 0) {
      Tcl_Obj *key = value_item(list_at(record, 0), 2 * record->index);
      Tcl_Obj *item = value_item(list_at(record, 0), 2 * record->index + 1);
      return collect_pair(machine, key, item);
    }
    return truth < 0 ? TCL_ERROR : TCL_OK;
  }
  int code = TCL_OK;
  Tcl_Obj *value = engine_take(engine);
  if (collecting == COLLECT_LIST) {
    pile_add(&record_own(machine)->value, 1, &value);
  } else if (collecting == COLLECT_MAPPED) {
    Tcl_Obj *name = value_item(names_at(record, 0), 0);
    Tcl_Obj *key = Tcl_ObjGetVar2(engine->interp, name, NULL, TCL_LEAVE_ERR_MSG);
    code = key ? collect_pair(machine, key, value) : TCL_ERROR;
  }
  value_release(value);
  return code;
}

static int resume_each(Machine *machine, Record *record, int code) {
  int round = record->index;
  if (code == TCL_BREAK || code == TCL_CONTINUE) {
    engine_drop(machine->engine);
  } else if (code != TCL_OK) {
    return control_finish(machine, record, each_type(record)->label, code);
  } else if (collect(machine, record) != TCL_OK) {
    record_pop(machine);
    return TCL_ERROR;
  }
  return code == TCL_BREAK ? end_rounds(machine) : begin_round(machine, round + 1);
}

static bool reenter_each(Machine *machine, Record *record) {
  (void)machine;
  Collecting collecting = each_type(record)->collecting;
  Tcl_Obj *written = g_steal_pointer(&record->value);
  int count = 0;
  Tcl_Obj **items = NULL;
  bool fits = !written || (collecting != COLLECT_NOTHING &&
                           Tcl_ListObjGetElements(NULL, written, &count, &items) == TCL_OK &&
                           (collecting == COLLECT_LIST || count % 2 == 0));
  if (fits && written) {
    pile_add(&record->value, count, items);
  }
  value_release(written);
  return has_round(record, record->index) && fits &&
         (collecting != COLLECT_FILTERED || value_length(list_at(record, 0)) % 2 == 0);
}

static bool accepts_lists(const Words *words) {
  bool valid = words->count >= 4 && words->count % 2 == 0;
  for (int i = 1; valid && i < words->count - 1; i++) {
    valid = value_length(words->items[i]) >= i % 2;
  }
  return valid;
}

static bool is_dict(Tcl_Obj *value) {
  int size = 0;
  return Tcl_DictObjSize(NULL, value, &size) == TCL_OK;
}

static bool accepts_dict(const Words *words) {
  return words->count == 4 && value_length(words->items[1]) == 2 && is_dict(words->items[2]);
}

static bool is_script_filter(const Words *words) {
  const char *kind = words->count > 2 ? value_text(words->items[2]) : "";
  return *kind && g_str_has_prefix("script", kind);
}

static bool accepts_filter(const Words *words) {
  return words->count == 5 && is_script_filter(words) && value_length(words->items[3]) == 2 &&
         is_dict(words->items[1]);
}

static bool survey_filter(Survey *survey, const Words *words) {
  if (is_script_filter(words)) {
    return control_survey_last(survey, words);
  }
  return words->count <= 2 || survey_is_literal(survey, words->items[2]);
}

/* The loop has lists of its own, as the body may use the originals as values of another type. */
static int start_each(Machine *machine, const EachType *type, const Words *given, int dict) {
  Words *words = words_of(given->count, given->items);
  for (int i = 2; !dict && i < words->count - 1; i += 2) {
    if (Tcl_IsShared(words->items[i]) && value_length(words->items[i]) > 8) {
      value_assign(&words->items[i], Tcl_DuplicateObj(words->items[i]));
    }
  }
  if (dict) {
    value_assign(&words->items[dict], control_list_dict(words->items[dict], true));
  }
  record_push(machine, &type->type, NULL)->words = words;
  return begin_round(machine, 0);
}

#define EACH_TYPE(name, collecting, label)                                                         \
  {                                                                                                \
    {.tag = (name),                                                                                \
     .weight = 1,                                                                                  \
     .resume = resume_each,                                                                        \
     .inner = control_last_script,                                                                 \
     .written = collection,                                                                        \
     .reenter = reenter_each},                                                                     \
        collecting, label                                                                          \
  }

static const EachType foreach_type = EACH_TYPE("foreach", COLLECT_NOTHING, "\"foreach\" body");
static const EachType lmap_type = EACH_TYPE("lmap", COLLECT_LIST, "\"lmap\" body");
static const EachType for_type = EACH_TYPE("dict-for", COLLECT_NOTHING, "\"dict for\" body");
static const EachType map_type = EACH_TYPE("dict-map", COLLECT_MAPPED, "\"dict map\" body");
static const EachType filter_type =
    EACH_TYPE("dict-filter", COLLECT_FILTERED, "\"dict filter\" script");

static int start_foreach(Machine *machine, Words *words) {
  return start_each(machine, &foreach_type, words, 0);
}

static int start_lmap(Machine *machine, Words *words) {
  return start_each(machine, &lmap_type, words, 0);
}

static int start_dict_for(Machine *machine, Words *words) {
  return start_each(machine, &for_type, words, 2);
}

static int start_dict_map(Machine *machine, Words *words) {
  return start_each(machine, &map_type, words, 2);
}

static int start_dict_filter(Machine *machine, Words *words) {
  return start_each(machine, &filter_type, words, 1);
}

const Verb verb_foreach = {"foreach",
                           VERB_CONTROL,
                           .accepts = accepts_lists,
                           .start = start_foreach,
                           .survey = control_survey_last,
                           .record = &foreach_type.type};
const Verb verb_lmap = {"lmap",
                        VERB_CONTROL,
                        .accepts = accepts_lists,
                        .start = start_lmap,
                        .survey = control_survey_last,
                        .record = &lmap_type.type};
const Verb verb_dict_for = {"::tcl::dict::for",
                            VERB_CONTROL,
                            .accepts = accepts_dict,
                            .start = start_dict_for,
                            .survey = control_survey_last,
                            .record = &for_type.type};
const Verb verb_dict_map = {"::tcl::dict::map",
                            VERB_CONTROL,
                            .accepts = accepts_dict,
                            .start = start_dict_map,
                            .survey = control_survey_last,
                            .record = &map_type.type};
const Verb verb_dict_filter = {"::tcl::dict::filter",      VERB_CONTROL,
                               .accepts = accepts_filter,  .start = start_dict_filter,
                               .survey = survey_filter,    .surveys_all = true,
                               .record = &filter_type.type};
