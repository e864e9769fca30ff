#include "graphs/read/input/encoding.h"

#include <errno.h>

enum {
  BLOCK = 32,
  BYTE_ORDER_MARK = 0xfeff,
  NO_BREAK_SPACE = 0xa0,
  ZERO_WIDTH_SPACE = 0x200b,
  DOS_END_OF_FILE = 0x1a,
  ESCAPE = 0x1b
};

#define SIGNATURE(bytes, meaning)                                                                  \
  { {bytes, sizeof(bytes) - 1}, meaning }

typedef struct {
  Span bytes;
  const char *meaning;
} Signature;

static const Signature BYTE_ORDER_MARKS[] = {
    SIGNATURE("\xff\xfe\0\0", "UTF-32LE"), SIGNATURE("\0\0\xfe\xff", "UTF-32BE"),
    SIGNATURE("\xff\xfe", "UTF-16LE"), SIGNATURE("\xfe\xff", "UTF-16BE")};

static const Signature CONTAINERS[] = {
    SIGNATURE("PK\3\4", "not a graph file but a zip archive or a workbook: unpack it, or save the "
                        "sheet as CSV"),
    SIGNATURE("\xd0\xcf\x11\xe0", "not a graph file but a workbook: save the sheet as CSV"),
    SIGNATURE("BZh91AY&SY", "not a graph file but bzip2 data: unpack it with bzip2 -d"),
    SIGNATURE("\3757zXZ", "not a graph file but xz data: unpack it with xz -d"),
    SIGNATURE("\x28\xb5\x2f\xfd", "not a graph file but zstd data: unpack it with zstd -d"),
    SIGNATURE("%PDF-", "not a graph file but a PDF document")};

static const char *find_signature(Span head, const Signature *signatures, size_t count) {
  for (size_t i = 0; i < count; i++) {
    Span bytes = signatures[i].bytes;
    if (head.length >= bytes.length && memcmp(head.start, bytes.start, bytes.length) == 0)
      return signatures[i].meaning;
  }
  return NULL;
}

/* Every format has ASCII separators, which in UTF-16 leave zeros on one side of the pairs. */
static const char *guess_unmarked_utf16(Span head) {
  size_t pairs = MIN(head.length, 256) / 2;
  size_t little = 0;
  size_t big = 0;
  for (size_t i = 0; i < pairs; i++) {
    char first = head.start[2 * i];
    char second = head.start[2 * i + 1];
    little += first != 0 && second == 0;
    big += first == 0 && second != 0;
  }
  if (pairs < 2 || MAX(little, big) * 6 < pairs || MIN(little, big) * 8 > MAX(little, big))
    return NULL;
  return little > big ? "UTF-16LE" : "UTF-16BE";
}

/* Unicode and Western declarations are often wrong, and the default decoding covers them. */
static char *declared_code_page(Span head) {
  if (!span_has_prefix(head, "<?xml"))
    return NULL;
  g_autofree char *declaration = g_strndup(head.start, MIN(head.length, 200));
  declaration[strcspn(declaration, ">")] = '\0';
  const char *name = strstr(declaration, "encoding");
  if (!name)
    return NULL;
  name += strlen("encoding");
  name += strspn(name, " =\"'");
  Span span = {name, strcspn(name, "\"'/")};
  if (span_has_prefix(span, "utf") || span_is_one_of(span, "iso-8859-1 windows-1252 us-ascii"))
    return NULL;
  return g_strndup(span.start, span.length);
}

void encoding_init(Encoding *encoding, Span head) {
  *encoding = (Encoding){.fault = find_signature(head, CONTAINERS, G_N_ELEMENTS(CONTAINERS)),
                         .has_mark = span_has_prefix(head, "\xef\xbb\xbf")};
  g_autofree char *declared = declared_code_page(head);
  const char *name = find_signature(head, BYTE_ORDER_MARKS, G_N_ELEMENTS(BYTE_ORDER_MARKS));
  if (!name)
    name = declared ? declared : guess_unmarked_utf16(head);
  if (!name || encoding->fault)
    return;
  GIConv converter = g_iconv_open("UTF-8", name);
  if ((intptr_t)converter == -1)
    encoding->fault = "the file declares an encoding that is not known; save it as UTF-8";
  else
    encoding->converter = converter;
}

void encoding_clear(Encoding *encoding) {
  g_clear_pointer(&encoding->converter, g_iconv_close);
}

static gunichar from_windows_1252(unsigned char byte) {
  static const uint16_t FROM_0X80[] = {
      0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
      0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
      0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
  return byte < 0xa0 ? FROM_0X80[byte - 0x80] : byte;
}

/* Branch-free and of fixed length, so that the compiler uses vector instructions. */
static bool block_is_plain(const char *block) {
  unsigned char special = 0;
  for (int i = 0; i < BLOCK; i++)
    special |=
        (unsigned char)(((signed char)block[i] < ' ') & (block[i] != '\n') & (block[i] != '\t'));
  return special == 0;
}

static char *clean_ascii(Encoding *encoding, char byte, char *output) {
  bool ends_pair = encoding->after_carriage_return && byte == '\n';
  encoding->after_carriage_return = byte == '\r';
  if (ends_pair || byte == DOS_END_OF_FILE)
    return output;
  if (byte == '\r')
    byte = '\n';
  else if (byte == '\f' || byte == '\v')
    byte = ' ';
  else if (byte < ' ' && byte != '\n' && byte != '\t' && byte != ESCAPE)
    encoding->fault = "not a graph file: it holds binary data";
  *output = byte;
  return output + 1;
}

/* Cleans one character. NULL if the rest of it has not arrived. */
static char *clean_character(Encoding *encoding, Span *input, bool is_last, char *output) {
  unsigned char byte = (unsigned char)input->start[0];
  if (byte < 0x80) {
    *input = span_after(*input, 1);
    return clean_ascii(encoding, (char)byte, output);
  }
  size_t length = (size_t)g_utf8_skip[byte];
  if (length > input->length && !is_last && !span_contains(*input, '\n'))
    return NULL;
  gunichar character = g_utf8_get_char_validated(input->start, (gssize)MIN(length, input->length));
  if (!g_unichar_validate(character)) {
    character = from_windows_1252(byte);
    length = 1;
    encoding->used_code_page = true;
  }
  encoding->after_carriage_return = false;
  *input = span_after(*input, length);
  /* Joined files have marks in the middle, and pasted text has spaces that nobody can see. */
  if (character == BYTE_ORDER_MARK || character == ZERO_WIDTH_SPACE)
    return output;
  return output + g_unichar_to_utf8(character == NO_BREAK_SPACE ? ' ' : character, output);
}

static size_t clean(Encoding *encoding, Span *input, bool is_last, char *output) {
  char *at = output;
  while (input->length > 0 && !encoding->fault) {
    if (input->length >= BLOCK && !encoding->after_carriage_return &&
        block_is_plain(input->start)) {
      memcpy(at, input->start, BLOCK);
      at += BLOCK;
      *input = span_after(*input, BLOCK);
      continue;
    }
    for (int i = 0; i < BLOCK && input->length > 0 && !encoding->fault; i++) {
      char *next = clean_character(encoding, input, is_last, at);
      if (!next)
        return (size_t)(at - output);
      at = next;
    }
  }
  return (size_t)(at - output);
}

size_t encoding_decode(Encoding *encoding, Span *input, bool is_last, char *output) {
  if (!encoding->converter)
    return clean(encoding, input, is_last, output);
  gsize room = input->length * ENCODING_GROWTH;
  g_autofree char *converted = g_malloc(room + 1);
  char *from = (char *)input->start;
  char *to = converted;
  gsize left = input->length;
  bool failed = g_iconv(encoding->converter, &from, &left, &to, &room) == (gsize)-1;
  bool is_partial = failed && errno == EINVAL;
  *input = (Span){from, left};
  Span text = span_between(converted, to);
  size_t written = clean(encoding, &text, true, output);
  if (failed && !is_partial)
    encoding->fault = "not a graph file: the text is not valid in its encoding";
  else if (is_partial && is_last)
    encoding->fault = "the file ends in the middle of a character: it is cut off";
  return written;
}

/* The names of XML, and those of ISO 8859-1, which GML prescribes. */
static gunichar named_character(Span name) {
  static const char XML_CHARACTERS[] = "\"&'<>";
  Span names = span_of(
      "quot amp apos lt gt nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not "
      "shy reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 "
      "frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc "
      "Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash "
      "Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig "
      "ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc "
      "otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml");
  for (size_t i = 0; names.length > 0; i++)
    if (span_equal(span_take_word(&names), name))
      return i < strlen(XML_CHARACTERS) ? (gunichar)XML_CHARACTERS[i]
                                        : (gunichar)(NO_BREAK_SPACE + i - strlen(XML_CHARACTERS));
  return 0;
}

/* 0 if `name`, the text between & and ;, stands for no character. */
static gunichar referenced_character(Span name) {
  if (!span_opens_with(name, "#"))
    return named_character(name);
  g_autofree char *copy = g_strndup(name.start, name.length);
  bool is_hexadecimal = copy[1] == 'x' || copy[1] == 'X';
  guint64 value = 0;
  g_ascii_string_to_unsigned(copy + (is_hexadecimal ? 2 : 1), is_hexadecimal ? 16 : 10, 1, 0x10ffff,
                             &value, NULL);
  return g_unichar_validate((gunichar)value) ? (gunichar)value : 0;
}

void encoding_append_unescaped(GString *output, Span text) {
  enum { LONGEST_REFERENCE = 12 };
  while (text.length > 0) {
    const char *semicolon =
        text.start[0] == '&' ? memchr(text.start, ';', MIN(text.length, LONGEST_REFERENCE)) : NULL;
    gunichar character =
        semicolon ? referenced_character(span_between(text.start + 1, semicolon)) : 0;
    if (character) {
      g_string_append_unichar(output, character);
      text = span_between(semicolon + 1, span_end(text));
    } else {
      g_string_append_c(output, text.start[0]);
      text = span_after(text, 1);
    }
  }
}
