/* `handle`, which declares services and passes their suspensions to commands. */
#include "suspendcore/tcl/control/control.h"

enum { HANDLE_SERVICES = 1, HANDLE_SCRIPT };

static Tcl_Obj *find_prefix(const Record *record, const char *service) {
  return value_field(record->words->items[HANDLE_SERVICES], service);
}

static bool handle_declares(const Record *record, const char *service) {
  return find_prefix(record, service) != NULL;
}

static int resume_handle(Machine *machine, Record *record, int code) {
  if (code != TCL_SUSPEND) {
    return control_finish(machine, record, "\"handle\" body", code);
  }
  Tcl_Obj *continuation = engine_take(machine->engine);
  Words *request = words_of_list(value_item(continuation, 0));
  int named = request->count > 0;
  Words *prefix = words_of_list(find_prefix(record, named ? value_text(request->items[0]) : ""));
  Words *words = words_new(prefix->count + request->count + 1);
  words_add(words, prefix->count, prefix->items);
  words_add(words, request->count - named, request->items + named);
  words_add(words, 1, &continuation);
  words_release(prefix);
  words_release(request);
  value_release(continuation);
  record_pop(machine);
  code = dispatch_words(machine, words, NULL);
  words_release(words);
  return code;
}

static bool has_valid_services(const Words *words) {
  Tcl_Obj *services = words->items[HANDLE_SERVICES];
  bool valid = value_length(services) % 2 == 0;
  for (int i = 1; valid && i < value_length(services); i += 2) {
    valid = value_length(value_item(services, i)) > 0;
  }
  return valid;
}

static bool reenter_handle(Machine *machine, Record *record) {
  record_make_guard(machine, record);
  return record->index == HANDLE_SCRIPT && has_valid_services(record->words);
}

static const RecordType handle_record = {.tag = "handle",
                                         .weight = 1,
                                         .resume = resume_handle,
                                         .exit = record_exit_guard,
                                         .inner = control_last_script,
                                         .reenter = reenter_handle,
                                         .declares = handle_declares};

static bool accepts_handle(const Words *words) {
  return words->count == 3;
}

static int start_handle(Machine *machine, Words *words) {
  if (!has_valid_services(words)) {
    Tcl_Interp *interp = machine->engine->interp;
    Tcl_SetObjResult(interp, Tcl_ObjPrintf("expected a list of services and command prefixes but "
                                           "got \"%.100s\"",
                                           Tcl_GetString(words->items[HANDLE_SERVICES])));
    Tcl_SetErrorCode(interp, "SUSPEND", "ARGUMENT", NULL);
    return TCL_ERROR;
  }
  return control_start_guard(machine, &handle_record, words, HANDLE_SCRIPT);
}

const Verb verb_handle = {"handle",
                          VERB_CONTROL,
                          .accepts = accepts_handle,
                          .start = start_handle,
                          .record = &handle_record,
                          .usage = "{service prefix ...} script"};
