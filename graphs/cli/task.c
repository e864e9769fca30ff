#include "graphs/cli/task.h"

#include "graphs/cli/evidence.h"
#include "graphs/page/colouring_page.h"
#include "graphs/read/reader.h"
#include "graphs/write/svg.h"

#include <errno.h>
#include <unistd.h>

enum { DEFAULT_CHECKPOINT_SECONDS = 60, FLUSH_MICROSECONDS = 100000 };

typedef struct {
  const Command *command;
  const Options *options;
  NdGraph *graph;
  NdProblem *problem;
  Sink *sink;
  Outcome outcome;
  gint64 started, last_flush;
  size_t warnings_shown;
} Task;

/* Shows those that are new. `file` is NULL for warnings that name their own. */
static void show_warnings(Task *task, const char *file) {
  const char *const *warnings = nd_graph_warnings(task->graph);
  for (; warnings[task->warnings_shown]; task->warnings_shown++) {
    g_autoptr(GString) place = g_string_new(NULL);
    if (file)
      g_string_append_printf(place, "%s: ", file);
    if (task->outcome.graph_number)
      g_string_append_printf(place, "graph %" G_GUINT64_FORMAT ": ", task->outcome.graph_number);
    console_note(task->command->console, "warning: %s%s", place->str,
                 warnings[task->warnings_shown]);
  }
}

static void warn_of_merged_edges(Task *task) {
  size_t merged = task->graph->merged_edges;
  if (task->options->edges && merged)
    graph_add_warning(task->graph,
                      g_strdup_printf("%zu repeated edge%s merged; --multigraph keeps them", merged,
                                      merged == 1 ? " was" : "s were"));
}

/* A list may go beyond the colours on offer, but more often someone has misspelt one. */
static void warn_of_other_colours(Task *task, const Names *listed) {
  const Names *offered = task->problem->offered;
  for (uint32_t colour = 0; offered && colour < names_count(listed); colour++) {
    const char *name = names_at(listed, colour);
    if (!names_find(offered, name, strlen(name), NULL)) {
      graph_add_warning(task->graph,
                        g_strdup_printf("%s: a list allows '%s', which is not among --colours",
                                        task->options->lists, name));
      return;
    }
  }
}

static void warn_of_free_items(Task *task) {
  const Options *options = task->options;
  if (options->fixed || task->problem->limited || options->count || options->all)
    return;
  uint32_t unlisted = problem_first_free_item(task->problem);
  if (unlisted == NO_VERTEX)
    return;
  g_autoptr(GString) name = g_string_new(NULL);
  wording_item(name, task->problem, unlisted);
  graph_add_warning(task->graph,
                    g_strdup_printf("%s: %s with no list, such as %s, may take any colour, and the "
                                    "fewest are sought; -k or --colours limits them",
                                    options->lists, options->edges ? "edges" : "vertices",
                                    name->str));
}

static bool load_lists(Task *task, const char *path, bool fix, GError **error) {
  if (!path)
    return true;
  ListsKind kind = {.one_each = fix, .of_edges = task->problem->edges};
  g_autoptr(NamedLists) lists =
      reader_load_lists(path, task->graph, kind, task->command->stop, error);
  if (!lists)
    return false;
  problem_adopt_lists(task->problem, lists, fix);
  if (!fix) {
    warn_of_other_colours(task, lists->palette);
    warn_of_free_items(task);
  }
  show_warnings(task, NULL);
  return true;
}

/* Steps share standard output with the answer only when that is for a person too. */
static void print_step(uint32_t depth, uint32_t item, const char *colour, void *data) {
  Task *task = data;
  const Command *command = task->command;
  g_autoptr(GString) line = g_string_new(NULL);
  g_string_printf(line, "Step %u: Coloured \"", depth);
  if (task->problem->edges) {
    wording_printable(line, writer_end(&task->outcome, item, 0));
    g_string_append_c(line, ' ');
    wording_printable(line, writer_end(&task->outcome, item, 1));
  } else {
    wording_printable(line, nd_graph_name(task->graph, item));
  }
  g_string_append(line, "\" ");
  wording_printable(line, colour);
  g_string_append(line, ".\n");
  bool taken = output_stream(command->answer) == stdout && command->writer != &writer_text;
  if (fputs(line->str, taken ? stderr : stdout) == EOF) {
    task->sink->failure = task->sink->stream == stdout ? errno : task->sink->failure;
    nd_stop_request(command->stop);
  }
}

static bool state_problem(Task *task, GError **error) {
  const Options *options = task->options;
  const GPtrArray *names = task->command->colour_names;
  NdProblem *problem = task->problem;
  if (names)
    nd_problem_set_colours(problem, names->len, (const char *const *)names->pdata);
  if (options->colour_count.given)
    nd_problem_set_colours(problem, options->colour_count.value, NULL);
  if (options->distance.given)
    nd_problem_set_distance(problem, options->distance.value);
  nd_problem_set_edges(problem, options->edges);
  nd_problem_set_equitable(problem, options->equitable);
  nd_problem_set_seed(problem, options->seed.value);
  if (g_strcmp0(options->engine, "oracle") == 0)
    nd_problem_set_engine(problem, ND_ENGINE_ORACLE);
  if (options->steps)
    nd_problem_on_step(problem, print_step, task);
  problem->order = options->order;
  problem->propagation = options->propagation;
  problem->symmetry = options->symmetry;
  if (!task->outcome.graph_number) {
    nd_problem_set_crew(problem, task->command->crew);
    if (task->command->shows_progress)
      nd_problem_on_progress(problem, console_set_bounds, task->command->console);
    console_set_activity(task->command->console, options->count    ? "counting"
                                                 : options->verify ? "verifying"
                                                                   : "searching");
  }
  return problem_check(problem, error) && load_lists(task, options->lists, false, error) &&
         load_lists(task, options->fixed, true, error);
}

static bool take_up_checkpoint(const Task *task, GError **error) {
  const Options *options = task->options;
  if (!options->checkpoint)
    return true;
  g_autoptr(GBytes) identity = problem_identity(task->problem, options->count);
  double seconds =
      options->checkpoint_interval > 0 ? options->checkpoint_interval : DEFAULT_CHECKPOINT_SECONDS;
  return nd_crew_checkpoint(task->command->crew, options->checkpoint, identity, seconds, error);
}

static GPtrArray *name_items(const NdProblem *problem) {
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  for (uint32_t i = 0; i < problem_items(problem); i++) {
    GString *name = g_string_new(problem->edges ? "" : nd_graph_name(problem->graph, i));
    if (problem->edges)
      wording_item(name, problem, i);
    g_ptr_array_add(names, g_string_free(name, false));
  }
  return names;
}

/* As many as the search could come to use. */
static GPtrArray *name_colours(Posed *posed) {
  const Instance *instance = &posed->instance;
  uint32_t count = instance->colours + (instance->fewest ? instance->graph->vertices : 0);
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  for (uint32_t colour = 0; posed->palette && colour < count; colour++)
    g_ptr_array_add(names, g_strdup(posed_colour_name(posed, colour)));
  g_ptr_array_add(names, NULL);
  return names;
}

static char *page_title(const Task *task) {
  const NdProblem *problem = task->problem;
  g_autofree char *file = g_filename_display_basename(task->command->input_name);
  GString *title = g_string_new(problem->edges ? "The edges of " : "");
  g_string_append(title, file);
  if (problem->limited) {
    g_string_append(title, " with ");
    wording_amount(title, problem->colours, "colour", "colours");
  } else if (problem->lists) {
    g_string_append(title, " with lists");
  }
  return g_string_free(title, false);
}

static bool write_page(Task *task, Posed *posed, Solution *out, GError **error) {
  const Options *options = task->options;
  if (!posed_find_conflicts(posed, task->command->stop, error))
    return false;
  g_autofree char *title = page_title(task);
  g_autoptr(GPtrArray) items = name_items(task->problem);
  g_autoptr(GPtrArray) colours = name_colours(posed);
  ColouringPage page = {.title = title,
                        .instance = &posed->instance,
                        .vertex_names = (const char *const *)items->pdata,
                        .of_edges = options->edges,
                        .colour_names = (const char *const *)colours->pdata,
                        .order = options->order,
                        .propagation = options->propagation,
                        .symmetry = options->symmetry,
                        .compare = options->compare,
                        .all = options->count || options->all,
                        .max_events = options->max_events.value,
                        .stop = task->command->stop};
  return colouring_page_write(&page, output_stream(task->command->page), out, error) &&
         output_commit(task->command->page, error);
}

static bool write_page_of_all(Task *task, GError **error) {
  g_auto(Posed) posed = {0};
  Solution solution = {0};
  bool written = posed_init(&posed, task->problem, PURPOSE_LIST, error) &&
                 write_page(task, &posed, &solution, error);
  solution_clear(&solution);
  return written;
}

static bool search(Task *task, Posed *posed, Solution *out, GError **error) {
  const NdStop *stop = task->command->stop;
  if (task->options->html && !write_page(task, posed, out, error))
    return false;
  if (task->options->html && !task->options->steps)
    return posed_complete(posed, stop, out, error);
  solution_clear(out);
  return posed_solve(posed, stop, out, error);
}

static NdAnswer *solve_and_certify(Task *task, GError **error) {
  g_auto(Posed) posed = {0};
  if (!posed_init(&posed, task->problem, PURPOSE_SOLVE, error))
    return NULL;
  if (task->options->verify)
    return evidence_verify(task->command, &posed, &task->outcome.certificate, error);
  Solution solution = {0};
  NdAnswer *answer =
      search(task, &posed, &solution, error) ? answer_new(&posed, &solution, error) : NULL;
  if (answer && task->options->certificate)
    evidence_write(task->command, &posed, &solution, task->graph);
  solution_clear(&solution);
  return answer;
}

static gint64 write_outcome(Task *task, const NdAnswer *answer) {
  gint64 now = g_get_monotonic_time();
  task->outcome.answer = answer;
  task->outcome.seconds = (double)(now - task->started) / G_USEC_PER_SEC;
  task->command->writer->write(task->sink, &task->outcome);
  task->outcome.is_first = false;
  sink_spill(task->sink);
  return now;
}

static bool write_one_of_all(const NdAnswer *answer, void *data) {
  Task *task = data;
  task->outcome.colouring_number++;
  gint64 now = write_outcome(task, answer);
  if (now - task->last_flush > FLUSH_MICROSECONDS) {
    task->last_flush = now;
    sink_flush(task->sink);
    if (!task->outcome.graph_number)
      console_set_tally(task->command->console, "colourings", task->outcome.colouring_number);
  }
  return !task->sink->failure;
}

static NdAnswer *find_answer(Task *task, GError **error) {
  const Options *options = task->options;
  if (!options->count && !options->all)
    return solve_and_certify(task, error);
  if (options->html && !write_page_of_all(task, error))
    return NULL;
  if (options->count)
    return nd_problem_count(task->problem, task->command->stop, error);
  NdAnswer *answer =
      nd_problem_each(task->problem, write_one_of_all, task, task->command->stop, error);
  task->outcome.colouring_number = 0;
  return answer;
}

static ExitStatus status_of(const Outcome *outcome) {
  const NdAnswer *answer = outcome->answer;
  if (outcome->certificate)
    return outcome->certificate == CERTIFICATE_HOLDS ? EXIT_ANSWERED : EXIT_IMPOSSIBLE;
  if (answer->status == ND_STATUS_UNKNOWN || (outcome->listing && !answer->count))
    return EXIT_STOPPED;
  return answer->status == ND_STATUS_INFEASIBLE && !outcome->counting ? EXIT_IMPOSSIBLE
                                                                      : EXIT_ANSWERED;
}

/* When the output does not show the user what became of the search, standard error does. */
static void tell_verdict(const Task *task) {
  const Command *command = task->command;
  const Outcome *outcome = &task->outcome;
  const NdAnswer *answer = outcome->answer;
  bool written =
      command->writer == &writer_text || (command->writer->holds_verdict && !outcome->listing);
  if (answer->status == ND_STATUS_UNKNOWN && command_keeps_old_answer(command))
    written = false;
  bool shortfall = status_of(outcome) != EXIT_ANSWERED ||
                   (answer->fewest && answer->status != ND_STATUS_OPTIMAL);
  bool unseen = task->options->output && !outcome->graph_number && isatty(STDERR_FILENO);
  if (task->sink->failure || !(unseen || (shortfall && !written)))
    return;
  g_autoptr(GString) text = g_string_new(NULL);
  if (outcome->graph_number)
    g_string_printf(text, "graph %" G_GUINT64_FORMAT ": ", outcome->graph_number);
  writer_verdict(text, outcome);
  if (answer->reason)
    g_string_append_printf(text, "%s %s", text->str[text->len - 1] == '.' ? "" : ".",
                           answer->reason);
  console_note(command->console, "%s", text->str);
}

static bool write_other_files(Task *task, GError **error) {
  const Command *command = task->command;
  if (task->options->checkpoint && !nd_crew_save(command->crew, error))
    return false;
  if (command->certificate && !output_commit(command->certificate, error))
    return false;
  if (!command->picture || status_of(&task->outcome) == EXIT_STOPPED)
    return true;
  g_auto(Sink) sink = sink_new(output_stream(command->picture));
  svg_write(&sink, &task->outcome);
  return command_commit(&sink, command->picture, error);
}

static NdAnswer *pose_and_answer(Task *task, GError **error) {
  warn_of_merged_edges(task);
  show_warnings(task, task->command->input_name);
  if (!state_problem(task, error) || !take_up_checkpoint(task, error))
    return NULL;
  if (task->options->draw && !svg_check_size(task->graph, error))
    return NULL;
  return find_answer(task, error);
}

ExitStatus task_answer(const Command *command, NdGraph *graph, uint64_t number, Sink *sink,
                       GError **error) {
  const Options *options = &command->options;
  g_autoptr(NdProblem) problem = nd_problem_new(graph);
  Task task = {command,
               options,
               graph,
               problem,
               sink,
               {.problem = problem,
                .graph_number = number,
                .is_first = number <= 1,
                .counting = options->count,
                .listing = options->all,
                .multigraph = options->multigraph},
               .started = number ? g_get_monotonic_time() : command->started};
  g_autoptr(GError) failure = NULL;
  g_autoptr(NdAnswer) answer = pose_and_answer(&task, &failure);
  if (g_error_matches(failure, ND_ERROR, ND_ERROR_STOPPED))
    answer = answer_new_bare(ND_STATUS_UNKNOWN, 0);
  if (!answer) {
    bool names_file = failure->code == ND_ERROR_INPUT || failure->code == ND_ERROR_OUTPUT;
    g_propagate_prefixed_error(error, g_steal_pointer(&failure), "%s%s",
                               names_file ? "" : command->input_name, names_file ? "" : ": ");
    return EXIT_TROUBLE;
  }
  if (!number)
    console_end_progress(command->console);
  show_warnings(&task, command->input_name);
  write_outcome(&task, answer);
  tell_verdict(&task);

  /* A checkpoint or a picture that cannot be written must not cost the answer. */
  if (!write_other_files(&task, error)) {
    command_commit(sink, command->answer, NULL);
    return EXIT_TROUBLE;
  }
  return status_of(&task.outcome);
}
