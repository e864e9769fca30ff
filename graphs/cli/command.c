#include "graphs/cli/command.h"

#include "graphs/cli/stream.h"
#include "graphs/cli/task.h"
#include "graphs/page/colouring_page.h"
#include "graphs/read/reader.h"
#include "graphs/solve/count/count.h"

#include <errno.h>
#include <unistd.h>

static bool split_colours(Command *command, GError **error) {
  const char *given = command->options.colours;
  if (!given)
    return true;
  if (!g_utf8_validate(given, -1, NULL))
    return options_refuse(error, "--colours must be UTF-8 text");
  g_auto(GStrv) words = g_strsplit(given, ",", -1);
  g_autoptr(Names) seen = names_new();
  command->colour_names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; words[i]; i++) {
    const char *name = g_strstrip(words[i]);
    if (!*name)
      return options_refuse(error, "--colours has an empty name in '%s'", given);
    if (names_add(seen, name, strlen(name)) < i)
      return options_refuse(error, "--colours names '%s' twice", name);
    g_ptr_array_add(command->colour_names, g_strdup(name));
  }
  if (wording_number(given) > 1)
    console_note(command->console,
                 "warning: --colours %s names one colour; for %s colours, use -k %s", given, given,
                 given);
  return true;
}

static bool choose_writer(Command *command, GError **error) {
  const Options *options = &command->options;
  const Writer *writer = options->json            ? &writer_json
                         : options->output_format ? writer_named(options->output_format, error)
                                                  : writer_for_path(options->output, error);
  command->writer = writer;
  if (!writer)
    return false;
  if (options->count && !writer->holds_counts)
    return options_refuse(error, "%s output has no place for a count: use text, json or csv",
                          writer->name);
  if (options->all && !writer->holds_many)
    return options_refuse(error, "%s output holds one colouring, so it does not combine with --all",
                          writer->name);
  return true;
}

static bool open_if_wanted(Output **output, const char *path, GError **error) {
  if (path)
    *output = output_open(path, error);
  return !path || *output;
}

static bool open_outputs(Command *command, GError **error) {
  const Options *options = &command->options;
  return open_if_wanted(&command->answer, options->output ? options->output : "-", error) &&
         open_if_wanted(&command->picture, options->draw, error) &&
         open_if_wanted(&command->page, options->html, error) &&
         open_if_wanted(&command->certificate, options->certificate, error);
}

static bool prepare(Command *command, GError **error) {
  const Options *options = &command->options;
  ColouringPage page = {.order = options->order,
                        .propagation = options->propagation,
                        .symmetry = options->symmetry,
                        .compare = options->compare};
  command->input_name = strcmp(options->input, "-") == 0 ? "standard input" : options->input;
  return split_colours(command, error) && choose_writer(command, error) &&
         colouring_page_check(&page, error) && open_outputs(command, error);
}

bool command_commit(Sink *sink, Output *output, GError **error) {
  sink_flush(sink); /* It leaves the cause of a failure in errno, for the report. */
  return output_commit(output, error);
}

bool command_keeps_old_answer(const Command *command) {
  return output_stream(command->answer) != stdout && !command->options.all &&
         command->writer != &writer_json;
}

/* They go to standard output even when the answer does not. */
static bool flush_steps(const Command *command, GError **error) {
  g_autoptr(Output) standard = command->options.steps ? output_open(NULL, error) : NULL;
  return !standard || output_commit(standard, error);
}

static ExitStatus stopped_while_reading(Command *command, Sink *sink) {
  console_end_progress(command->console);
  console_note(command->console, "%s: stopped before the graph was read", command->input_name);
  if (command->writer == &writer_json && !command->options.output) {
    g_autoptr(NdAnswer) answer = answer_new_bare(ND_STATUS_UNKNOWN, 0);
    double seconds = (double)(g_get_monotonic_time() - command->started) / G_USEC_PER_SEC;
    writer_json.write(sink, &(Outcome){.answer = answer, .seconds = seconds});
    sink_flush(sink);
  }
  return EXIT_STOPPED;
}

static NdReader *open_input(const Command *command, GError **error) {
  const Options *options = &command->options;
  NdReadOptions reading = {.format = options->format,
                           .multigraph = options->multigraph,
                           .stop = command->stop,
                           .columns = options->columns,
                           .header = options->header      ? ND_HEADER_PRESENT
                                     : options->no_header ? ND_HEADER_ABSENT
                                                          : ND_HEADER_DETECT};
  return nd_reader_open(options->input, &reading, error);
}

/* Nothing here writes the file if there is an error, so an old one stays as it was. */
static ExitStatus answer_input(Command *command, Sink *sink, GError **error) {
  g_autoptr(GError) failure = NULL;
  g_autoptr(NdReader) reader = open_input(command, &failure);
  g_autoptr(NdGraph) first = reader ? nd_reader_next(reader, &failure) : NULL;
  if (g_error_matches(failure, ND_ERROR, ND_ERROR_STOPPED))
    return stopped_while_reading(command, sink);
  if (failure) {
    g_propagate_error(error, g_steal_pointer(&failure));
    return EXIT_TROUBLE;
  }

  ExitStatus status = EXIT_ANSWERED;
  NdGraph *second = first && reader_is_stream(reader) ? nd_reader_next(reader, &failure) : NULL;
  if (second || failure) {
    Opened opened = {reader, {g_steal_pointer(&first), second}, g_steal_pointer(&failure)};
    status = stream_answer(command, &opened, sink, error);
  } else if (first) {
    g_clear_pointer(&reader, nd_reader_free);
    status = task_answer(command, first, 0, sink, error);
    if (status == EXIT_STOPPED && command_keeps_old_answer(command))
      return status;
  }
  console_end_progress(command->console);
  if (status == EXIT_TROUBLE) {
    sink_flush(sink);
    return status;
  }
  return command_commit(sink, command->answer, error) && flush_steps(command, error) ? status
                                                                                     : EXIT_TROUBLE;
}

static void warn_of_trouble(const GError *error, void *console) {
  console_note(console, "warning: %s", error->message);
}

ExitStatus command_run(Command *command, GError **error) {
  const Options *options = &command->options;
  command->crew = nd_crew_new(options->threads.value);
  nd_crew_on_trouble(command->crew, warn_of_trouble, command->console);
  bool leader = true;
  if (options->mpi && !nd_crew_join_mpi(command->crew, colouring_job_kinds, &leader, error))
    return EXIT_TROUBLE;
  if (!leader)
    return EXIT_ANSWERED;
  if (!prepare(command, error))
    return EXIT_TROUBLE;

  /* The live line would get in the way of typing, and of lines that come all the time. */
  bool typed = strcmp(options->input, "-") == 0 && isatty(STDIN_FILENO);
  bool chatty = options->steps || (options->all && !options->output && isatty(STDOUT_FILENO));
  command->shows_progress = !typed && !chatty && console_start_progress(command->console);
  g_auto(Sink) sink = sink_new(output_stream(command->answer));
  return answer_input(command, &sink, error);
}

void command_clear(Command *command) {
  g_clear_pointer(&command->crew, nd_crew_free);
  g_clear_pointer(&command->colour_names, g_ptr_array_unref);
  output_free(command->answer);
  output_free(command->picture);
  output_free(command->page);
  output_free(command->certificate);
}
