/* JSON strings that are safe inside a script element. */
#ifndef ORACLE_PAGE_JSON_TEXT_H
#define ORACLE_PAGE_JSON_TEXT_H

#include <glib.h>

/* Appends `text` in quotes, or null for NULL. Bytes that are not UTF-8 are replaced, and characters
 * that override the direction of writing are left out. */
void json_text_append(GString *json, const char *text);
/* Appends a comma, unless `json` is empty or has just opened a list or an object. */
void json_text_separate(GString *json);

#endif
