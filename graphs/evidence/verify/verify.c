/* The parts of a certificate in their order: what it is for, the colouring, the claim, and the
 * evidence for the claim. The checksum catches accidents; nothing else is taken on trust. */
#include "graphs/evidence/verify/verify.h"

#include "graphs/evidence/verify/rules.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static bool check_version(Scanner *scanner) {
  uint32_t version;
  if (!scanner_sees(scanner, CERTIFICATE_NAME))
    return scanner_object(scanner, "this is not a certificate");
  if (memchr(scanner->next, '\r', (size_t)(scanner->end - scanner->next)))
    return scanner_object(scanner, "the certificate has been altered: it has carriage returns");
  if (!scanner_count(scanner, UINT32_MAX, &version))
    return false;
  if (version != CERTIFICATE_VERSION)
    return scanner_object(scanner, "the certificate has version %u, and this program reads %d",
                          version, CERTIFICATE_VERSION);
  return scanner_next_line(scanner);
}

/* Also takes the last line off the text. */
static bool check_sum(Scanner *scanner, const char *text, size_t size) {
  const char *last = (const char *)memrchr(text, '\n', size - 1) + 1;
  g_autofree char *sum =
      g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)text, last - text);
  Scanner end = {.next = last, .end = text + size};
  bool whole = scanner_sees(&end, "end") && text[size - 1] == '\n';
  if (whole && scanner_sees(&end, sum) && end.next == text + size - 1) {
    scanner->end = last;
    return true;
  }
  for (const char *next = scanner->next; next < last; next++)
    scanner->line += *next == '\n';
  return scanner_object(scanner, whole ? "the certificate has been altered: its checksum is wrong"
                                       : "the certificate is cut off, or has text after its end");
}

static bool check_statement(const Statement *statement, Scanner *scanner) {
  g_autofree char *graph = statement_graph_line(statement);
  g_autofree char *problem = statement_problem_line(statement);
  if (!scanner_sees(scanner, problem) || !scanner_at_line_end(scanner))
    return scanner_object(scanner,
                          "the certificate is for another problem than \"%.60s\": give the options "
                          "that it was made with",
                          problem + strlen("problem "));
  if (!scanner_next_line(scanner))
    return false;
  if (!scanner_sees(scanner, graph))
    return scanner_object(scanner, "the certificate is for another graph");
  return scanner_next_line(scanner);
}

static bool check_colouring(Items *items, Verdict *verdict) {
  Scanner *scanner = items->scanner;
  if (!scanner_sees(scanner, "colouring"))
    return true;
  g_autoptr(GArray) colours = scanner_indices(scanner, NO_COLOUR);
  if (!colours)
    return false;
  if (colours->len != items->count)
    return scanner_object(scanner, "%u items are coloured, not %u", colours->len, items->count);
  verdict->colouring = (uint32_t *)g_array_free(g_steal_pointer(&colours), FALSE);
  return items_check_colouring(items, verdict->colouring, &verdict->colours) &&
         scanner_next_line(scanner);
}

static bool check_in_subgraph(Items *items, const Subgraph *graph, const GArray *members,
                              bool has_apex, uint32_t *out_bound) {
  Scanner *scanner = items->scanner;
  if (scanner_sees(scanner, "cone"))
    return rule_cones(graph, scanner, out_bound);
  if (scanner_sees(scanner, "search"))
    return rule_search(graph, scanner, out_bound);
  if (scanner_sees(scanner, "weights"))
    return rule_weights(graph, scanner, out_bound);
  if (scanner_sees(scanner, "clauses"))
    return rule_clauses(graph, NULL, members, scanner, out_bound);
  if (!has_apex && scanner_sees(scanner, "list-clauses"))
    return rule_clauses(graph, items->statement->instance, members, scanner, out_bound);
  return scanner_object(scanner, "expected evidence about the subgraph");
}

static bool rule_subgraph(Items *items, uint32_t *out_bound) {
  Scanner *scanner = items->scanner;
  g_autoptr(GArray) members = scanner_set(scanner, items->count);
  if (members && members->len == 0)
    return scanner_object(scanner, "the subgraph is empty");
  g_autoptr(Subgraph) graph = members ? items_subgraph(items, members) : NULL;
  if (!graph || !scanner_next_line(scanner))
    return false;
  g_autoptr(GArray) apex = NULL;
  if (scanner_sees(scanner, "apex") &&
      !((apex = scanner_indices(scanner, items->count)) && rule_apex(items, apex, members) &&
        scanner_next_line(scanner)))
    return false;
  if (!check_in_subgraph(items, graph, members, apex != NULL, out_bound))
    return false;
  if (apex && *out_bound != BOUND_IMPOSSIBLE)
    *out_bound += apex->len;
  return true;
}

static bool check_evidence(Items *items, uint32_t *out_bound) {
  static const struct {
    const char *word;
    bool (*check)(Items *items, uint32_t *out_bound);
  } rules[] = {{"clique", rule_clique}, {"cycle", rule_cycle},       {"fixed", rule_fixed},
               {"star", rule_star},     {"overfull", rule_overfull}, {"subgraph", rule_subgraph}};
  Scanner *scanner = items->scanner;
  for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
    if (scanner_sees(scanner, rules[i].word))
      return rules[i].check(items, out_bound) &&
             (scanner_at_end(scanner) || scanner_object(scanner, "the evidence has already ended"));
  return scanner_object(scanner, "expected evidence");
}

static bool check_claim(Items *items, Verdict *verdict) {
  Scanner *scanner = items->scanner;
  size_t line = scanner->line;
  uint32_t claimed = 0, shown = 0;
  verdict->infeasible = scanner_sees(scanner, "infeasible");
  if (!verdict->infeasible && !scanner_sees(scanner, "lower"))
    return scanner_object(scanner, "expected \"lower\" or \"infeasible\"");
  if ((!verdict->infeasible && !scanner_count(scanner, items->count, &claimed)) ||
      !scanner_next_line(scanner) || !check_evidence(items, &shown))
    return false;
  verdict->lower_bound = shown == BOUND_IMPOSSIBLE ? 0 : shown;
  scanner->line = line;
  if (shown > statement_most_colours(items->statement))
    return verdict->infeasible || scanner_object(scanner, "the evidence shows infeasibility");
  return (!verdict->infeasible && claimed == shown) ||
         scanner_object(scanner, "the evidence shows a lower bound of %u", shown);
}

static bool check(const Statement *statement, Scanner *scanner, const char *text, size_t size,
                  Verdict *verdict) {
  /* The scanner needs whole lines, and the last one is the checksum's. */
  const char *newline = size > 1 ? memrchr(text, '\n', size - 1) : NULL;
  scanner->next = text;
  scanner->end = newline ? newline + 1 : text;
  if (!check_version(scanner) || !check_sum(scanner, text, size) ||
      !check_statement(statement, scanner))
    return false;
  g_autoptr(Items) items = items_new(statement, scanner);
  return check_colouring(items, verdict) && check_claim(items, verdict);
}

bool verify_bytes(const Statement *statement, const char *name, GBytes *certificate,
                  const NdStop *stop, Verdict *out, GError **error) {
  size_t size;
  const char *text = g_bytes_get_data(certificate, &size);
  Scanner scanner = {.name = name, .line = 1, .stop = stop};
  *out = (Verdict){0};
  out->holds = check(statement, &scanner, text ? text : "", size, out);
  if (out->holds)
    return true;
  verdict_clear(out);
  out->objection = scanner.objection;
  if (!out->objection)
    g_set_error(error, ND_ERROR, ND_ERROR_STOPPED, "%s: stopped before the check was done", name);
  return out->objection != NULL;
}

/* Reads no further once the start shows that it is no certificate. */
static GBytes *read_all(FILE *stream, const char *path, const NdStop *stop, GError **error) {
  enum { BLOCK = 1 << 16 };
  g_autoptr(GByteArray) text = g_byte_array_new();
  size_t got;
  do {
    guint size = text->len;
    got = fread(g_byte_array_set_size(text, size + BLOCK)->data + size, 1, BLOCK, stream);
    g_byte_array_set_size(text, size + got);
  } while (got == BLOCK && text->len <= CERTIFICATE_MOST_BYTES && !nd_stop_due(stop) &&
           memcmp(text->data, CERTIFICATE_NAME, strlen(CERTIFICATE_NAME)) == 0);
  if (nd_stop_due(stop))
    g_set_error(error, ND_ERROR, ND_ERROR_STOPPED, "%s: stopped while reading", path);
  else if (ferror(stream))
    g_set_error(error, ND_ERROR, ND_ERROR_INPUT, "%s: %s", path, g_strerror(errno));
  else if (text->len > CERTIFICATE_MOST_BYTES)
    g_set_error(error, ND_ERROR, ND_ERROR_LIMIT, "%s: a certificate may have 1 GiB at most", path);
  else
    return g_byte_array_free_to_bytes(g_steal_pointer(&text));
  return NULL;
}

bool verify_file(const Statement *statement, const char *path, const NdStop *stop, Verdict *out,
                 GError **error) {
  *out = (Verdict){0};
  FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
  if (!stream) {
    g_set_error(error, ND_ERROR, ND_ERROR_INPUT, "%s: %s", path, g_strerror(errno));
    return false;
  }
  g_autoptr(GBytes) text = read_all(stream, path, stop, error);
  if (stream != stdin)
    (void)fclose(stream);
  return text && verify_bytes(statement, path, text, stop, out, error);
}

void verdict_clear(Verdict *verdict) {
  g_free(verdict->objection);
  g_free(verdict->colouring);
  *verdict = (Verdict){0};
}
