/* Which options go together. Those that make up the problem itself are checked by posed.c. */
#include "graphs/cli/options.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
  const char *name;
  bool given;
} Given;

typedef struct {
  const char *name, *path;
  bool written;
} FileUse;

/* `others` ends with a row that has no name. */
static bool exclude(const char *name, bool given, const Given *others, const char *why,
                    GError **error) {
  for (; given && others->name; others++)
    if (others->given)
      return options_refuse(error, "%s does not combine with %s: %s", name, others->name, why);
  return true;
}

#define ANY_OF(...) ((const Given[]){__VA_ARGS__, {NULL, false}})

static bool check_exclusions(const Options *options, GError **error) {
  const Given count = {"--count", options->count}, all = {"--all", options->all},
              steps = {"--steps", options->steps}, html = {"--html", options->html},
              mpi = {"--mpi", options->mpi}, checkpoint = {"--checkpoint", options->checkpoint},
              verify = {"--verify", options->verify};
  const char *choose = "choose one";
  const char *one_answer = "it is about one answer";
  const char *alone = "that runs from start to end in one thread";
  bool other_format =
      options->output_format && g_ascii_strcasecmp(options->output_format, "json") != 0;
  return exclude("-k", options->colour_count.given, ANY_OF({"--colours", options->colours}), choose,
                 error) &&
         exclude("--count", options->count, ANY_OF(all), choose, error) &&
         exclude("--header", options->header, ANY_OF({"--no-header", options->no_header}), choose,
                 error) &&
         exclude("--json", options->json, ANY_OF({"--output-format", other_format}), choose,
                 error) &&
         exclude("--draw", options->draw, ANY_OF(count, all), one_answer, error) &&
         exclude("--steps", options->steps, ANY_OF(count, all), one_answer, error) &&
         exclude("--certificate", options->certificate, ANY_OF(count, all), one_answer, error) &&
         exclude("--verify", options->verify,
                 ANY_OF(count, all, steps, html, {"--certificate", options->certificate}),
                 "it only checks, and does not search", error) &&
         exclude(checkpoint.name, checkpoint.given, ANY_OF(all, steps, html, verify), alone,
                 error) &&
         exclude(mpi.name, mpi.given, ANY_OF(all, steps, html, verify), alone, error);
}

static bool need(const char *name, bool given, const char *needed, bool present, GError **error) {
  return !given || present || options_refuse(error, "%s needs %s", name, needed);
}

static bool check_needs(const Options *options, GError **error) {
  const char *teaching = "--steps or --html";
  return need("--checkpoint-interval", options->checkpoint_interval >= 0, "--checkpoint",
              options->checkpoint, error) &&
         need("--checkpoint-interval", options->checkpoint_interval == 0, "more than 0 seconds",
              false, error) &&
         need("--order", options->order, teaching, options->steps || options->html, error) &&
         need("--propagation", options->propagation, teaching, options->steps || options->html,
              error) &&
         need("--symmetry", options->symmetry, teaching, options->steps || options->html, error) &&
         need("--compare", options->compare, "--html", options->html, error) &&
         need("--max-events", options->max_events.given, "--html", options->html, error) &&
         need("--checkpoint", options->checkpoint, "a file",
              g_strcmp0(options->checkpoint, "-") != 0, error) &&
         need("--engine", options->engine, "auto or oracle",
              g_strcmp0(options->engine, "auto") == 0 || g_strcmp0(options->engine, "oracle") == 0,
              error);
}

static bool is_same_file(const char *left, const char *right) {
  struct stat a, b;
  bool left_exists = stat(left, &a) == 0, right_exists = stat(right, &b) == 0;
  if (left_exists || right_exists)
    return left_exists && right_exists && S_ISREG(a.st_mode) && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
  g_autofree char *whole_left = g_canonicalize_filename(left, NULL);
  g_autofree char *whole_right = g_canonicalize_filename(right, NULL);
  return strcmp(whole_left, whole_right) == 0;
}

static bool check_pair(const FileUse *a, const FileUse *b, GError **error) {
  bool a_standard = strcmp(a->path, "-") == 0, b_standard = strcmp(b->path, "-") == 0;
  if (a_standard && b_standard && a->written == b->written)
    return options_refuse(error, "%s and %s cannot both use standard %s", a->name, b->name,
                          a->written ? "output" : "input");
  if (!a_standard && !b_standard && (a->written || b->written) && is_same_file(a->path, b->path))
    return options_refuse(error, "%s: %s would write over %s", b->path, b->name, a->name);
  return true;
}

static bool check_files(const Options *options, GError **error) {
  const FileUse uses[] = {
      {"the graph", options->input, false},
      {"--lists", options->lists, false},
      {"--fixed", options->fixed, false},
      {"--verify", options->verify, false},
      {"--checkpoint", options->checkpoint, true},
      {"the answer", options->output ? options->output : "-", true},
      {"--certificate", options->certificate, true},
      {"--draw", options->draw, true},
      {"--html", options->html, true},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(uses); i++)
    for (size_t j = 0; uses[i].path && j < i; j++)
      if (uses[j].path && !check_pair(&uses[j], &uses[i], error))
        return false;
  return true;
}

static bool check_picture_name(const char *path, GError **error) {
  const char *const others[] = {".png", ".pdf", ".jpg", ".jpeg", ".gif", ".eps"};
  const char *extension = path ? strrchr(path, '.') : NULL;
  for (size_t i = 0; extension && i < G_N_ELEMENTS(others); i++)
    if (g_ascii_strcasecmp(extension, others[i]) == 0)
      return options_refuse(error, "%s: --draw writes SVG only, so name the file .svg", path);
  return true;
}

bool options_check(const Options *options, GError **error) {
  if (!options->input)
    return options_refuse(error, "no FILE given; usage: colour [OPTION...] FILE, or colour --help");
  return check_exclusions(options, error) && check_needs(options, error) &&
         check_picture_name(options->draw, error) && check_files(options, error);
}

bool options_check_for_stream(const Options *options, GError **error) {
  return exclude("a stream of several graphs", true,
                 ANY_OF({"--draw", options->draw}, {"--html", options->html},
                        {"--verify", options->verify}, {"--certificate", options->certificate},
                        {"--checkpoint", options->checkpoint}, {"--mpi", options->mpi},
                        {"--lists -", g_strcmp0(options->lists, "-") == 0},
                        {"--fixed -", g_strcmp0(options->fixed, "-") == 0}),
                 "that is for one graph", error);
}
