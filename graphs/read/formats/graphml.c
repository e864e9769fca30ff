/* GraphML, and Gephi's GEXF, which writes nodes and edges the same way. Expat parses the XML as
 * it arrives. Nested graphs are flattened, and nothing outside the file is ever opened. */
#include "graphs/read/formats/formats.h"
#include "graphs/read/limits.h"

#include <errno.h>
#include <expat.h>

/* Where a node's label can come from, the most trusted last. */
typedef enum { LABEL_NONE, LABEL_DRAWN, LABEL_NAME, LABEL_LABEL } LabelRank;

typedef struct {
  uint32_t vertex; /* NO_VERTEX unless the element is a node. */
  LabelRank rank;
} Element;

typedef struct {
  Draft *draft;
  XML_Parser parser;
  uint64_t skipped_lines;
  size_t waiting_bytes; /* Handed to the parser since it last had something to report. */
  GHashTable *rank_by_key;
  Element open[LIMIT_NESTING + 1]; /* From 1; element 0 is the document. */
  unsigned depth;
  unsigned data_depth;  /* Of the outermost open data element, or 0. */
  unsigned label_depth; /* Of the element whose text is being collected, or 0. */
  LabelRank label_rank;
  GString *label;
  bool has_graph;
} Graphml;

/* Names and values in turn, and then NULL. */
typedef const char **Attributes;

bool graphml_recognise(const Opening *opening) {
  Span text = span_trim(opening->text);
  return span_has_prefix(text, "<?xml") || span_has_prefix(text, "<!") ||
         span_has_prefix(text, "<graph") || span_has_prefix(text, "<gexf");
}

/* Its start is a terminated string, or NULL if there is no such attribute. */
static Span attribute(Attributes attributes, const char *name) {
  for (; *attributes; attributes += 2)
    if (g_ascii_strcasecmp(attributes[0], name) == 0)
      return span_of(attributes[1]);
  return (Span){NULL, 0};
}

static void note_key(Graphml *graphml, Attributes attributes) {
  Span id = attribute(attributes, "id"), name = attribute(attributes, "attr.name");
  Span owner = attribute(attributes, "for");
  if (!id.start || !span_is_one_of(name, "label name") ||
      (owner.start && !span_is_one_of(owner, "node all")))
    return;
  g_hash_table_insert(graphml->rank_by_key, g_strndup(id.start, id.length),
                      GINT_TO_POINTER(span_is(name, "label") ? LABEL_LABEL : LABEL_NAME));
}

static bool begin_node(Graphml *graphml, Attributes attributes) {
  Span id = attribute(attributes, "id"), label = attribute(attributes, "label");
  uint32_t *vertex = &graphml->open[graphml->depth].vertex;
  if (!id.start)
    return TEXT_FAIL(graphml->draft->text, "the node has no id");
  if (!draft_declare_vertex(graphml->draft, id, vertex))
    return false;
  if (label.start)
    draft_label_vertex(graphml->draft, *vertex, label);
  return true;
}

static bool add_edge(Draft *draft, Attributes attributes) {
  Span source = attribute(attributes, "source"), target = attribute(attributes, "target");
  uint32_t from = 0, to = 0;
  if (!source.start || !target.start)
    return TEXT_FAIL(draft->text, "the edge has no source or no target");
  return draft_mention_vertex(draft, source, &from) && draft_mention_vertex(draft, target, &to) &&
         draft_add_edge(draft, from, to);
}

static void collect_label(Graphml *graphml, LabelRank rank) {
  const Element *owner = &graphml->open[graphml->data_depth - 1];
  if (owner->vertex == NO_VERTEX || rank <= owner->rank || graphml->label_depth)
    return;
  graphml->label_depth = graphml->depth;
  graphml->label_rank = rank;
  g_string_truncate(graphml->label, 0);
}

static void begin_data(Graphml *graphml, Attributes attributes) {
  const char *id = attribute(attributes, "key").start;
  graphml->data_depth = graphml->depth;
  if (id)
    collect_label(graphml,
                  (LabelRank)GPOINTER_TO_INT(g_hash_table_lookup(graphml->rank_by_key, id)));
}

static bool begin_element(Graphml *graphml, Span name, Attributes attributes) {
  Text *text = graphml->draft->text;
  if (graphml->data_depth) {
    if (span_is_one_of(name, "NodeLabel Label.Text"))
      collect_label(graphml, LABEL_DRAWN);
  } else if (graphml->depth == 1 && !span_is_one_of(name, "graphml gexf graph")) {
    return TEXT_FAIL(text, "not a graph: the XML document is <%.*s>, not <graphml>",
                     SPAN_SHOWN(name));
  } else if (span_is(name, "edge")) {
    return add_edge(graphml->draft, attributes);
  } else if (span_is(name, "node")) {
    return begin_node(graphml, attributes);
  } else if (span_is_one_of(name, "data default")) {
    begin_data(graphml, attributes);
  } else if (span_is(name, "key")) {
    note_key(graphml, attributes);
  } else if (span_is(name, "graph")) {
    if (graphml->has_graph && graphml->depth == 2)
      return TEXT_FAIL(text, "a second graph, where only one is wanted");
    graphml->has_graph = true;
  } else if (span_is(name, "hyperedge")) {
    return TEXT_FAIL(text, "hyperedges are not read: list them one to a line, for --format groups");
  } else if (span_is(name, "locator")) {
    return TEXT_FAIL(text, "part of the graph is in another file, which is not opened");
  }
  return true;
}

static Text *text_at_parser(Graphml *graphml) {
  Text *text = graphml->draft->text;
  text->line = graphml->skipped_lines + XML_GetCurrentLineNumber(graphml->parser);
  return text;
}

/* Namespace prefixes are dropped unchecked, since programs forget to declare them. */
static void on_start(void *data, const char *name, Attributes attributes) {
  Graphml *graphml = data;
  Text *text = text_at_parser(graphml);
  graphml->waiting_bytes = 0;
  if (text->report->error || !text_check_nesting(text, graphml->depth + 1))
    return;
  graphml->open[++graphml->depth] = (Element){NO_VERTEX, LABEL_NONE};
  const char *colon = strchr(name, ':');
  begin_element(graphml, span_of(colon ? colon + 1 : name), attributes);
}

static void on_end(void *data, const char *name G_GNUC_UNUSED) {
  Graphml *graphml = data;
  if (graphml->draft->text->report->error)
    return;
  if (graphml->label_depth == graphml->depth) {
    Element *owner = &graphml->open[graphml->data_depth - 1];
    Span label = span_trim((Span){graphml->label->str, graphml->label->len});
    draft_label_vertex(graphml->draft, owner->vertex, label);
    owner->rank = label.length > 0 ? graphml->label_rank : owner->rank;
    graphml->label_depth = 0;
  }
  if (graphml->data_depth == graphml->depth)
    graphml->data_depth = 0;
  graphml->depth--;
}

static void on_text(void *data, const char *characters, int length) {
  Graphml *graphml = data;
  graphml->waiting_bytes = 0;
  if (graphml->label_depth && graphml->label_depth == graphml->depth &&
      graphml->label->len < LIMIT_LINE_BYTES)
    g_string_append_len(graphml->label, characters, length);
}

static void refuse_entity(void *data, const char *name, int is_parameter G_GNUC_UNUSED) {
  Graphml *graphml = data;
  TEXT_FAIL(text_at_parser(graphml), "the file has the XML entity \"%.60s\"; those are not read",
            name);
  XML_StopParser(graphml->parser, false);
}

static void on_entity(void *data, const char *name, int is_parameter,
                      const char *value G_GNUC_UNUSED, int length G_GNUC_UNUSED,
                      const char *base G_GNUC_UNUSED, const char *system_id G_GNUC_UNUSED,
                      const char *public_id G_GNUC_UNUSED, const char *notation G_GNUC_UNUSED) {
  refuse_entity(data, name, is_parameter);
}

/* An empty piece is the end of the file. */
static bool parse(Graphml *graphml, Span piece) {
  graphml->waiting_bytes += piece.length;
  bool is_last = piece.length == 0;
  enum XML_Status status = XML_Parse(graphml->parser, piece.start, (int)piece.length, is_last);
  enum XML_Error code = XML_GetErrorCode(graphml->parser);
  Text *text = text_at_parser(graphml);
  if (graphml->waiting_bytes > LIMIT_LINE_BYTES)
    return report_limit(text->report, text->line, "a tag is longer than the limit of %d MiB",
                        LIMIT_LINE_BYTES >> 20);
  if (status == XML_STATUS_OK)
    return !text->report->error;
  if (code == XML_ERROR_NO_MEMORY)
    return report_fail_errno(text->report, ENOMEM);
  if (is_last && (graphml->depth > 0 || !graphml->has_graph))
    return TEXT_FAIL(text, "the file is cut off: the XML ends with an unclosed element");
  return TEXT_FAIL(text, "bad XML: %s", XML_ErrorString(code));
}

/* Expat scans an unfinished tag anew with each piece, so the pieces grow while one is waiting. */
static bool parse_all(Graphml *graphml) {
  enum { PIECE_BYTES = 1 << 16 };
  Text *text = graphml->draft->text;
  while (span_is_space(span_at(text_peek(text, 1), 0)))
    text_skip(text, 1);
  graphml->skipped_lines = text->line;
  for (;;) {
    size_t wanted = MAX(graphml->waiting_bytes, PIECE_BYTES);
    Span piece = text_peek(text, wanted);
    piece.length = MIN(piece.length, wanted);
    text->window = span_after(text->window, piece.length);
    if (!parse(graphml, piece))
      return false;
    if (piece.length == 0)
      return true;
  }
}

bool graphml_read(Draft *draft) {
  g_autoptr(GHashTable) rank_by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GString) label = g_string_new(NULL);
  /* The text is UTF-8 by now, whatever it declares. */
  Graphml graphml = {.draft = draft,
                     .parser = XML_ParserCreate("UTF-8"),
                     .rank_by_key = rank_by_key,
                     .label = label,
                     .open = {{NO_VERTEX, LABEL_NONE}}};
  if (!graphml.parser)
    return report_fail_errno(draft->text->report, ENOMEM);
  XML_SetUserData(graphml.parser, &graphml);
  XML_SetElementHandler(graphml.parser, on_start, on_end);
  XML_SetCharacterDataHandler(graphml.parser, on_text);
  XML_SetEntityDeclHandler(graphml.parser, on_entity);
  XML_SetSkippedEntityHandler(graphml.parser, refuse_entity);
  bool is_parsed = parse_all(&graphml);
  XML_ParserFree(graphml.parser);
  return is_parsed &&
         (graphml.has_graph || TEXT_FAIL(draft->text, "there is no graph in the XML document"));
}
