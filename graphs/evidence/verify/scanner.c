#include "graphs/evidence/verify/scanner.h"

#include <string.h>

bool scanner_object(Scanner *scanner, const char *format, ...) {
  if (scanner->objection || scanner->stopped)
    return false;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  scanner->objection = g_strdup_printf("%s:%zu: %s", scanner->name, scanner->line, cause);
  return false;
}

/* Moves to `after` and past one space, if a word can end there. */
static bool end_word(Scanner *scanner, const char *after) {
  if (after == scanner->end || (*after != ' ' && *after != '\n'))
    return false;
  scanner->next = after + (*after == ' ');
  return true;
}

bool scanner_sees(Scanner *scanner, const char *word) {
  size_t length = strlen(word);
  return length < (size_t)(scanner->end - scanner->next) &&
         memcmp(scanner->next, word, length) == 0 && end_word(scanner, scanner->next + length);
}

bool scanner_integer(Scanner *scanner, int64_t least, int64_t most, int64_t *out) {
  *out = 0;
  if (scanner_at_end(scanner))
    return scanner_object(scanner, "the evidence ends before it has shown anything");
  bool negative = *scanner->next == '-';
  const char *digits = scanner->next + negative, *after = digits;
  int64_t value = 0;
  for (; after - digits < 18 && *after >= '0' && *after <= '9'; after++)
    value = 10 * value + (*after - '0');
  value = negative ? -value : value;
  if (after == digits || value < least || value > most || !end_word(scanner, after))
    return scanner_object(
        scanner, "expected a number from %" G_GINT64_FORMAT " to %" G_GINT64_FORMAT, least, most);
  *out = value;
  return scanner_toil(scanner, 10);
}

bool scanner_count(Scanner *scanner, uint32_t most, uint32_t *out) {
  int64_t value;
  bool read = scanner_integer(scanner, 0, most, &value);
  *out = value;
  return read;
}

bool scanner_index(Scanner *scanner, uint32_t count, uint32_t *out) {
  int64_t value;
  bool read = scanner_integer(scanner, 1, count, &value);
  *out = read ? value - 1 : 0;
  return read;
}

GArray *scanner_indices(Scanner *scanner, uint32_t count) {
  g_autoptr(GArray) indices = g_array_sized_new(FALSE, FALSE, sizeof(uint32_t), 16);
  while (!scanner_at_line_end(scanner)) {
    uint32_t index;
    if (!scanner_index(scanner, count, &index))
      return NULL;
    g_array_append_val(indices, index);
  }
  return g_steal_pointer(&indices);
}

int index_compare(const void *first, const void *second) {
  return *(const uint32_t *)first < *(const uint32_t *)second
             ? -1
             : *(const uint32_t *)first != *(const uint32_t *)second;
}

GArray *scanner_set(Scanner *scanner, uint32_t count) {
  g_autoptr(GArray) indices = scanner_indices(scanner, count);
  if (!indices)
    return NULL;
  g_autoptr(GArray) sorted = g_array_copy(indices);
  g_array_sort(sorted, index_compare);
  for (guint i = 1; i < sorted->len; i++)
    if (index_at(sorted, i - 1) == index_at(sorted, i)) {
      scanner_object(scanner, "%u is given twice", index_at(sorted, i) + 1);
      return NULL;
    }
  return g_steal_pointer(&indices);
}

bool scanner_next_line(Scanner *scanner) {
  if (scanner_at_end(scanner) || *scanner->next != '\n')
    return scanner_object(scanner, "expected the end of the line");
  scanner->next++;
  scanner->line++;
  return true;
}
