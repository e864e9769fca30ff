/* `dict update` and `dict with`. The record's value is the keys that `with` has unpacked. */
#include "suspendcore/tcl/control/control.h"

/* A copy of the variable's dict to change, or NULL: an error unless `code` stays TCL_OK. */
static Tcl_Obj *copy_variable(Tcl_Interp *interp, Tcl_Obj *name, int *code) {
  int size = 0;
  Tcl_Obj *dict = Tcl_ObjGetVar2(interp, name, NULL, 0);
  *code = dict ? Tcl_DictObjSize(interp, dict, &size) : TCL_OK;
  return dict && *code == TCL_OK ? value_retain(Tcl_DuplicateObj(dict)) : NULL;
}

static void pack(Tcl_Interp *interp, Tcl_Obj *dict, Tcl_Obj *key, Tcl_Obj *name) {
  Tcl_Obj *value = Tcl_ObjGetVar2(interp, name, NULL, 0);
  if (value) {
    Tcl_DictObjPut(NULL, dict, key, value);
  } else {
    Tcl_DictObjRemove(NULL, dict, key);
  }
}

static int write_back_update(Tcl_Interp *interp, const Record *record) {
  const Words *words = record->words;
  int code = TCL_OK;
  Tcl_Obj *dict = copy_variable(interp, words->items[1], &code);
  if (dict) {
    for (int i = 2; i < words->count - 1; i += 2) {
      pack(interp, dict, words->items[i], words->items[i + 1]);
    }
    code = control_set(interp, words->items[1], dict);
    value_release(dict);
  }
  return code;
}

/* The dict at the end of the path of keys in `words`. NULL if a key is missing, which `missing`
 * then gets, or on an error. */
static Tcl_Obj *follow_path(Tcl_Interp *interp, Tcl_Obj *dict, const Words *words,
                            Tcl_Obj **missing) {
  int size = 0;
  for (int i = 2; i < words->count - 1; i++) {
    if (Tcl_DictObjGet(interp, dict, words->items[i], &dict) != TCL_OK) {
      return NULL;
    }
    if (!dict) {
      *missing = words->items[i];
      return NULL;
    }
  }
  return Tcl_DictObjSize(interp, dict, &size) == TCL_OK ? dict : NULL;
}

static int write_back_with(Tcl_Interp *interp, const Record *record) {
  const Words *words = record->words;
  int code = TCL_OK;
  Tcl_Obj *missing = NULL;
  Tcl_Obj *dict = copy_variable(interp, words->items[1], &code);
  Tcl_Obj *leaf = dict ? follow_path(interp, dict, words, &missing) : NULL;
  if (!leaf) {
    value_release(dict);
    return dict && !missing ? TCL_ERROR : code;
  }
  leaf = value_retain(leaf == dict ? dict : Tcl_DuplicateObj(leaf));
  if (leaf == dict) {
    value_release(dict);
  }
  Words *keys = words_of_list(record->value);
  for (int i = 0; i < keys->count; i++) {
    pack(interp, leaf, keys->items[i], keys->items[i]);
  }
  words_release(keys);
  if (leaf != dict) {
    Tcl_DictObjPutKeyList(NULL, dict, words->count - 3, words->items + 2, leaf);
    value_release(leaf);
  }
  code = control_set(interp, words->items[1], dict);
  value_release(dict);
  return code;
}

static int resume_unpacked(Machine *machine, Record *record, int code) {
  Engine *engine = machine->engine;
  if (code == TCL_ERROR) {
    control_trace_error(machine, record, NULL);
  }
  engine_publish(engine);
  Tcl_InterpState state = Tcl_SaveInterpState(engine->interp, code);
  Tcl_ResetResult(engine->interp);
  code = record->value ? write_back_with(engine->interp, record)
                       : write_back_update(engine->interp, record);
  record_pop(machine);
  if (code == TCL_OK) {
    return Tcl_RestoreInterpState(engine->interp, state);
  }
  Tcl_DiscardInterpState(state);
  return code;
}

static bool reenter_update(Machine *machine, Record *record) {
  (void)machine;
  return record->index == record->words->count - 1 && !record->value;
}

static bool reenter_with(Machine *machine, Record *record) {
  (void)machine;
  return record->index == record->words->count - 1 && record->value &&
         value_length(record->value) >= 0;
}

static const RecordType update_record = {.tag = "dict-update",
                                         .weight = 1,
                                         .resume = resume_unpacked,
                                         .inner = control_last_script,
                                         .reenter = reenter_update};
static const RecordType with_record = {.tag = "dict-with",
                                       .weight = 1,
                                       .resume = resume_unpacked,
                                       .inner = control_last_script,
                                       .reenter = reenter_with};

static int unpack(Tcl_Interp *interp, Tcl_Obj *dict, Tcl_Obj *key, Tcl_Obj *name) {
  Tcl_Obj *value = NULL;
  if (Tcl_DictObjGet(interp, dict, key, &value) != TCL_OK) {
    return TCL_ERROR;
  }
  if (!value) {
    Tcl_UnsetVar2(interp, Tcl_GetString(name), NULL, 0);
  }
  return value ? control_set(interp, name, value) : TCL_OK;
}

static int start_update(Machine *machine, Words *words) {
  Tcl_Interp *interp = machine->engine->interp;
  Tcl_Obj *dict = value_retain(Tcl_ObjGetVar2(interp, words->items[1], NULL, TCL_LEAVE_ERR_MSG));
  int code = dict ? TCL_OK : TCL_ERROR;
  for (int i = 2; code == TCL_OK && i < words->count - 1; i += 2) {
    code = unpack(interp, dict, words->items[i], words->items[i + 1]);
  }
  value_release(dict);
  return code == TCL_OK ? control_start(machine, &update_record, words, words->count - 1) : code;
}

static int start_with(Machine *machine, Words *words) {
  Tcl_Interp *interp = machine->engine->interp;
  Tcl_Obj *missing = NULL;
  Tcl_Obj *dict = Tcl_ObjGetVar2(interp, words->items[1], NULL, TCL_LEAVE_ERR_MSG);
  dict = value_retain(dict ? follow_path(interp, dict, words, &missing) : NULL);
  if (missing) {
    const char *key = Tcl_GetString(missing);
    Tcl_SetObjResult(interp, Tcl_ObjPrintf("key \"%s\" not known in dictionary", key));
    Tcl_SetErrorCode(interp, "TCL", "LOOKUP", "DICT", key, NULL);
  }
  if (!dict) {
    return TCL_ERROR;
  }
  Tcl_Obj *keys = value_retain(control_list_dict(dict, false));
  int code = TCL_OK;
  for (int i = 0; code == TCL_OK && i < value_length(keys); i++) {
    code = unpack(interp, dict, value_item(keys, i), value_item(keys, i));
  }
  value_release(dict);
  if (code != TCL_OK) {
    value_release(keys);
    return code;
  }
  record_push(machine, &with_record, words)->value = keys;
  return control_move(machine, words->count - 1);
}

static bool accepts_update(const Words *words) {
  return words->count >= 5 && words->count % 2 == 1;
}

static bool accepts_with(const Words *words) {
  return words->count >= 3;
}

const Verb verb_dict_update = {"::tcl::dict::update",         VERB_CONTROL,
                               .accepts = accepts_update,     .start = start_update,
                               .survey = control_survey_last, .record = &update_record};
const Verb verb_dict_with = {"::tcl::dict::with",           VERB_CONTROL,
                             .accepts = accepts_with,       .start = start_with,
                             .survey = control_survey_last, .record = &with_record};
