/* The commands that a program calls while it is being searched. */
#include "oracle/tcl/commands.h"

#include "oracle/strategy/strategy.h"
#include "oracle/tcl/errors.h"
#include "oracle/tcl/objects.h"
#include "oracle/tcl/search.h"

static int outside_search(Tcl_Interp *interp, const char *command) {
  return errors_raise(interp, "NOSEARCH",
                      "\"%s\" was called outside a search: run its caller with nondeterministic",
                      command);
}

/* Makes the request as a suspension, which a Catch or `handle` on the way to the search sees. */
static int request(Machine *caller, const char *command, const char *service, int count,
                   Tcl_Obj *const values[]) {
  if (machine_reach(caller, service) == MACHINE_UNDECLARED)
    return outside_search(machine_interp(caller), command);
  g_autoptr(Held) name = value_retain(value_of(service));
  Tcl_Obj *words[] = {name, values[0], count > 1 ? values[1] : NULL};
  return machine_signal(caller, count + 1, words);
}

static int fail(Machine *caller, const char *command) {
  Search *search = machine_direct(caller, &search_handler);
  if (G_LIKELY(search))
    return search_fail(search);
  g_autoptr(Held) nothing = value_retain(Tcl_NewObj());
  return request(caller, command, "choose", 1, &nothing);
}

static int run_choose(void *interp, Machine *caller, Tcl_Obj *arguments) {
  Search *search = machine_direct(caller, &search_handler);
  if (G_UNLIKELY(!search))
    return request(caller, "choose", "choose", 1, &arguments);
  int count;
  Tcl_ListObjLength(interp, arguments, &count);
  return search_choose(search, (Offer){arguments, false}, count);
}

static int run_between(void *interp, Machine *caller, Tcl_Obj *arguments) {
  Tcl_Obj **ends = object_fields(arguments, 2);
  uint64_t count;
  if (!ends)
    return errors_usage(interp, "between low high");
  if (offer_count_range(interp, ends[0], ends[1], &count) != TCL_OK)
    return TCL_ERROR;
  Search *search = machine_direct(caller, &search_handler);
  return search ? search_choose(search, (Offer){ends[0], true}, count)
                : request(caller, "between", "between", 2, ends);
}

static int run_fail(void *interp, Machine *caller, Tcl_Obj *arguments) {
  int count;
  Tcl_ListObjLength(interp, arguments, &count);
  return count == 0 ? fail(caller, "fail") : errors_usage(interp, "fail");
}

/* A condition that may choose runs as `if condition {} else fail`. Those words are made once, so
 * that Tcl keeps what it learns of them. */
typedef struct {
  Tcl_Interp *interp;
  Tcl_Obj *test, *nothing;
} Requirer;

enum { TEST_WORDS = 5, TEST_CONDITION = 1 };

static int run_require(void *data, Machine *caller, Tcl_Obj *arguments) {
  const Requirer *requirer = data;
  Tcl_Obj **condition = object_fields(arguments, 1);
  if (!condition)
    return errors_usage(requirer->interp, "require expr");
  int holds, code = machine_test(caller, *condition, &holds);
  if (code != TCL_OK)
    return code;
  if (holds >= 0)
    return holds ? machine_answer(caller, requirer->nothing) : fail(caller, "require");
  Tcl_Obj *words[TEST_WORDS];
  memcpy(words, object_fields(requirer->test, TEST_WORDS), sizeof words);
  words[TEST_CONDITION] = *condition;
  return machine_delegate(caller, TEST_WORDS, words);
}

static void release_requirer(void *data) {
  Requirer *requirer = data;
  value_release(requirer->test);
  value_release(requirer->nothing);
  g_free(requirer);
}

static int run_undo(void *interp, Machine *caller, Tcl_Obj *arguments) {
  Tcl_Obj **script = object_fields(arguments, 1);
  if (!script)
    return errors_usage(interp, "undo script");
  Search *search = machine_find(caller, &search_handler);
  if (!search)
    return outside_search(interp, "undo");
  if (driver_jumps(search->driver))
    return errors_raise(interp, "UNDO",
                        "-strategy %s jumps between branches, so it cannot honour undo",
                        strategy_names[driver_options(search->driver)->strategy]);
  if (search->settings.threads > 1)
    return errors_raise(interp, "UNDO",
                        "-threads moves branches between interpreters, so it cannot honour undo");
  g_ptr_array_add(search->undos, value_retain(*script));
  return TCL_OK;
}

static int run_cost(void *interp, Machine *caller, Tcl_Obj *arguments) {
  Tcl_Obj **value = object_fields(arguments, 1);
  double cost;
  if (!value)
    return errors_usage(interp, "cost n");
  if (Tcl_GetDoubleFromObj(NULL, *value, &cost) != TCL_OK)
    return errors_expected(interp, "a number as the cost", *value);
  Search *search = machine_find(caller, &search_handler);
  if (!search)
    return outside_search(interp, "cost");
  return driver_cost(search->driver, cost) ? TCL_OK : fail(caller, "cost");
}

void choices_create_commands(Tcl_Interp *interp) {
  static const struct {
    const char *name;
    MachineCommand command;
  } commands[] = {{"::oracle::choose", {.run = run_choose}},
                  {"::oracle::between", {.run = run_between}},
                  {"::oracle::fail", {.run = run_fail}},
                  {"::oracle::undo", {.run = run_undo}},
                  {"::oracle::cost", {.run = run_cost}}};
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
    machine_create_command(interp, commands[i].name, &commands[i].command, interp);

  static const MachineCommand require = {.run = run_require, .release = release_requirer};
  Requirer *requirer = g_new(Requirer, 1);
  *requirer = (Requirer){interp, value_retain(value_of("::if condition {} else ::oracle::fail")),
                         value_retain(Tcl_NewObj())};
  machine_create_command(interp, "::oracle::require", &require, requirer);
}
