#include "oracle/page/json_text.h"

#include <stdbool.h>
#include <string.h>

/* These set the direction of all that follows, so a name with one would reverse its sentence. */
static bool sets_direction(gunichar character) {
  return (character >= 0x202a && character <= 0x202e) ||
         (character >= 0x2066 && character <= 0x2069);
}

void json_text_append(GString *json, const char *text) {
  if (!text) {
    g_string_append(json, "null");
    return;
  }
  g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
  g_string_append_c(json, '"');
  for (const char *next = mended ? mended : text; *next; next = g_utf8_next_char(next)) {
    unsigned char byte = *next;
    /* With no angle bracket, nothing can end the element or open a comment in it. */
    if (byte < ' ' || strchr("\"\\<>&", byte))
      g_string_append_printf(json, "\\u%04x", byte);
    else if (!sets_direction(g_utf8_get_char(next)))
      g_string_append_len(json, next, g_utf8_next_char(next) - next);
  }
  g_string_append_c(json, '"');
}

void json_text_separate(GString *json) {
  if (json->len > 0 && !strchr("[{", json->str[json->len - 1]))
    g_string_append_c(json, ',');
}
