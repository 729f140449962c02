/* Makes bytes of an input safe to show, or to put in a file. */
#ifndef ESCAPE_H
#define ESCAPE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* As a C string would have them, in ASCII: up to four characters a byte, and no NUL. */
char *print_escaped(char *out, const uint8_t *bytes, size_t size);

/* As far as it fits. Other text is left alone, since a file's name may be in any script. */
void print_without_controls(char *out, size_t size, const char *text);

/* These take printable ASCII, and return the end. CSV has empty text in quotes, to tell it from no
 * value, and an apostrophe before free text that a spreadsheet would take for a formula. */
char *print_json_string(char *out, const char *text);
char *print_csv_cell(char *out, const char *text, bool is_free_text);

/* As one word for a shell, in quotes if it needs them, and as far as it fits. It lasts until the
 * next call. */
const char *shell_word(const char *word);

#endif
