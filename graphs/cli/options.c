#include "graphs/cli/options.h"

#include "graphs/read/detect.h"

#include <getopt.h>
#include <math.h>
#include <string.h>

typedef enum { KIND_HEADING, KIND_FLAG, KIND_TEXT, KIND_WHOLE, KIND_SECONDS } Kind;

typedef struct {
  Kind kind;
  char letter;
  size_t field;
  const char *name, *argument, *help;
  uint64_t least, most;
} Option;

#define HEADING(words)                                                                             \
  { KIND_HEADING, 0, 0, NULL, NULL, words, 0, 0 }
#define FLAG(field, letter, name, help)                                                            \
  { KIND_FLAG, letter, offsetof(Options, field), name, NULL, help, 0, 0 }
#define TEXT(field, letter, name, argument, help)                                                  \
  { KIND_TEXT, letter, offsetof(Options, field), name, argument, help, 0, 0 }
#define WHOLE(field, letter, name, least, most, help)                                              \
  { KIND_WHOLE, letter, offsetof(Options, field), name, "N", help, least, most }
#define SECONDS(field, name, help)                                                                 \
  { KIND_SECONDS, 0, offsetof(Options, field), name, "SECONDS", help, 0, 0 }

/* The one table. A row with no help is another spelling, and is not listed. Tests hold the manual
 * page and the shell completion to what --help prints from here. */
static const Option table[] = {
    HEADING("The problem (by default: the fewest colours, with proof)"),
    WHOLE(colour_count, 'k', NULL, 0, UINT32_MAX - 1, "can it be done with N colours?"),
    TEXT(colours, 0, "colours", "A,B,...", "can it be done with these colours?"),
    TEXT(colours, 0, "colors", "A,B,...", NULL),
    TEXT(lists, 0, "lists", "FILE", "allowed colours, as lines vertex,colour,colour..."),
    TEXT(fixed, 0, "fixed", "FILE", "given colours, as lines vertex,colour"),
    FLAG(edges, 0, "edges", "colour the edges"),
    WHOLE(distance, 0, "distance", 1, UINT32_MAX, "vertices up to N steps apart must differ"),
    FLAG(equitable, 0, "equitable", "colour classes differ in size by one at most"),
    FLAG(count, 0, "count", "how many colourings, with -k, --colours or lists"),
    FLAG(all, 0, "all", "print each of those colourings"),

    HEADING("Reading"),
    TEXT(format, 0, "format", "NAME", "FILE's format (default: found from its content)"),
    TEXT(columns, 0, "columns", "A,B", "a table's two columns, by heading or from 1"),
    FLAG(header, 0, "header", "the table starts with a row of headings"),
    FLAG(no_header, 0, "no-header", "it does not"),
    FLAG(multigraph, 0, "multigraph", "keep repeated edges"),

    HEADING("Writing"),
    TEXT(output, 'o', "output", "FILE", "write the answer there, as its extension says"),
    TEXT(output_format, 0, "output-format", "NAME",
         "text, json, csv, tsv, dot, graphml, gml or dimacs"),
    FLAG(json, 0, "json", "one JSON object on one line for each graph"),
    TEXT(draw, 0, "draw", "FILE", "draw the answer as an SVG picture"),
    FLAG(quiet, 'q', "quiet", "no progress and no warnings"),

    HEADING("Searching"),
    SECONDS(time_limit, "time-limit", "then stop, as Ctrl-C does, with the best so far"),
    WHOLE(threads, 0, "threads", 1, 4096, "use N threads (default: every core)"),
    WHOLE(seed, 0, "seed", 0, UINT64_MAX, "seed for random choices (default: 0)"),
    TEXT(engine, 0, "engine", "NAME", "auto, or oracle for the oracle driver alone"),
    TEXT(checkpoint, 0, "checkpoint", "FILE", "save the search there, and continue from it"),
    SECONDS(checkpoint_interval, "checkpoint-interval", "between saves (default: 60)"),
    FLAG(mpi, 0, "mpi", "share the search among the ranks of mpirun"),

    HEADING("Evidence"),
    TEXT(certificate, 0, "certificate", "FILE", "write the evidence for the answer"),
    TEXT(verify, 0, "verify", "FILE", "check such evidence against the graph"),

    HEADING("Teaching"),
    FLAG(steps, 0, "steps", "print each step of a plain search"),
    TEXT(html, 0, "html", "FILE", "write a page that steps through that search"),
    TEXT(order, 0, "order", "NAME", "of vertices: given, degree or tightest (default)"),
    TEXT(propagation, 0, "propagation", "NAME", "none, forward (default) or forced"),
    TEXT(symmetry, 0, "symmetry", "NAME", "try or skip colours that nothing tells apart"),
    TEXT(compare, 0, "compare", "A,B,...", "show a second run, with these values of the above"),
    WHOLE(max_events, 0, "max-events", 1, UINT32_MAX, "cut the page there (default: 100000)"),

    HEADING("About"),
    FLAG(help, 'h', "help", "print this help"),
    FLAG(version, 0, "version", "print the version"),
};

enum { ROWS = G_N_ELEMENTS(table), FIRST_LONG_CODE = 256 };

bool options_refuse(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(ND_ERROR, ND_ERROR_USAGE, format, arguments));
  va_end(arguments);
  return false;
}

static int code_of(const Option *option) {
  return option->letter ? option->letter : FIRST_LONG_CODE + (int)(option - table);
}

static const Option *option_with_code(int code) {
  for (const Option *option = table; option < table + ROWS; option++)
    if (option->kind != KIND_HEADING && code_of(option) == code)
      return option;
  return NULL;
}

static char *spelling(const Option *option) {
  return option->name ? g_strconcat("--", option->name, NULL)
                      : g_strdup_printf("-%c", option->letter);
}

static bool store(Options *options, const Option *option, const char *value, GError **error) {
  void *field = (char *)options + option->field;
  g_autofree char *name = spelling(option);
  if (option->kind == KIND_FLAG) {
    *(bool *)field = true;
  } else if (option->kind == KIND_TEXT) {
    if (!*value)
      return options_refuse(error, "%s needs a value that is not empty", name);
    *(const char **)field = value;
  } else if (option->kind == KIND_WHOLE) {
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(value, 10, option->least, option->most, &number, NULL))
      return options_refuse(error,
                            "%s needs a whole number from %" G_GUINT64_FORMAT
                            " to %" G_GUINT64_FORMAT ", not '%s'",
                            name, option->least, option->most, value);
    *(Whole *)field = (Whole){number, true};
  } else {
    char *end = NULL;
    double seconds = g_ascii_strtod(value, &end);
    if (end == value || *end || isnan(seconds) || seconds < 0)
      return options_refuse(error, "%s needs a number of seconds, not '%s'", name, value);
    *(double *)field = seconds;
  }
  return true;
}

static bool refuse_word(int code, const char *word, GError **error) {
  const Option *option = option_with_code(optopt);
  if (option) {
    g_autofree char *name = spelling(option);
    return options_refuse(error, code == ':' ? "%s needs a value" : "%s takes no value", name);
  }
  if (optopt)
    return options_refuse(error, "unknown option '-%c'; see colour --help", optopt);
  return options_refuse(error, "unknown option '%s'; see colour --help", word);
}

static void describe_to_getopt(struct option *names, char *letters) {
  /* Files come back in order as code 1, and a missing value as ':'. */
  letters = stpcpy(letters, "-:");
  for (const Option *option = table; option < table + ROWS; option++) {
    if (option->name)
      *names++ = (struct option){option->name, option->argument != NULL, NULL, code_of(option)};
    if (option->letter)
      *letters++ = option->letter;
    if (option->letter && option->argument)
      *letters++ = ':';
  }
}

static bool take_input(Options *options, const char *path, GError **error) {
  if (options->input)
    return options_refuse(error, "one FILE at a time, but both '%s' and '%s' were given",
                          options->input, path);
  options->input = path;
  return true;
}

bool options_parse(Options *options, int argc, char **argv, GError **error) {
  struct option names[ROWS + 1] = {0};
  char letters[2 * ROWS + 3] = {0};
  describe_to_getopt(names, letters);
  *options = (Options){.time_limit = -1, .checkpoint_interval = -1};
  for (int code; (code = getopt_long(argc, argv, letters, names, NULL)) != -1;) {
    const Option *option = option_with_code(code);
    bool understood = code == 1 ? take_input(options, optarg, error)
                      : option  ? store(options, option, optarg, error)
                                : refuse_word(code, argv[optind - 1], error);
    if (!understood)
      return false;
  }
  for (int i = optind; i < argc; i++)
    if (!take_input(options, argv[i], error))
      return false;
  return true;
}

static void write_row(FILE *stream, const Option *option) {
  const int column = 25;
  g_autoptr(GString) usage = g_string_new(NULL);
  if (option->letter)
    g_string_append_printf(usage, "-%c%s", option->letter, option->name ? ", " : "");
  if (option->name)
    g_string_append_printf(usage, "--%s", option->name);
  if (option->argument)
    g_string_append_printf(usage, " %s", option->argument);
  if (usage->len > (size_t)column - 4)
    g_string_append_printf(usage, "\n%*s", column - 2, "");
  fprintf(stream, "  %-*s  %s\n", column - 4, usage->str, option->help);
}

static void write_formats(FILE *stream) {
  const size_t width = 79;
  g_autofree char *formats = detect_list_formats();
  g_auto(GStrv) words = g_strsplit(formats, " ", -1);
  size_t column = fprintf(stream, "\nFormats:");
  for (char **word = words; *word; word++) {
    if (column + strlen(*word) >= width)
      column = fprintf(stream, "\n ");
    column += fprintf(stream, " %s", *word);
  }
}

void options_write_help(FILE *stream) {
  fputs("Usage: colour [OPTION...] FILE\n"
        "Colours the graph in FILE (- for standard input) so that neighbours differ.\n",
        stream);
  for (const Option *option = table; option < table + ROWS; option++)
    if (option->kind == KIND_HEADING)
      fprintf(stream, "\n%s:\n", option->help);
    else if (option->help)
      write_row(stream, option);
  write_formats(stream);
  fputs("\n\nFor a timetable, give --format memberships (rows such as student,exam) or\n"
        "--format groups (each row is one student's exams): these are never guessed.\n\n"
        "Exit status: 0 answered; 1 no solution is possible, or the certificate does not\n"
        "hold; 2 bad usage, input or output; 3 stopped by a limit with no answer.\n",
        stream);
}
