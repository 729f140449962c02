#include "escape.h"

#include "navtab.h"
#include "process.h"

#include <ctype.h>
#include <string.h>

char *print_escaped(char *out, const uint8_t *bytes, size_t size) {
    static const char special[] = "\\\"\r\n\t";
    static const char letters[] = "\\\"rnt";
    for (size_t i = 0; i < size; i++) {
        const char *found = bytes[i] != 0 ? strchr(special, bytes[i]) : NULL;
        if (found != NULL) {
            *out++ = '\\';
            *out++ = letters[found - special];
        } else if (bytes[i] < ' ' || bytes[i] > '~') {
            out = navtab_print_hex(stpcpy(out, "\\x"), &bytes[i], 1);
        } else {
            *out++ = (char)bytes[i];
        }
    }
    return out;
}

/* The bytes of the control character that begins here, or 0 if none does. */
static size_t control_size(const uint8_t *at) {
    const bool is_c1_in_utf8 = at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0;
    if (is_c1_in_utf8) {
        return 2;
    }
    return at[0] < ' ' || at[0] == 0x7F ? 1 : 0;
}

void print_without_controls(char *out, size_t size, const char *text) {
    const char *last = out + size - sizeof "\\xC2\\x80";
    for (const uint8_t *at = (const uint8_t *)text; *at != '\0' && out <= last;) {
        const size_t count = control_size(at);
        if (count == 0) {
            *out++ = (char)*at++;
        } else {
            out = print_escaped(out, at, count);
            at += count;
        }
    }
    *out = '\0';
}

/* Puts `escape` before each of the characters in `special`, and a quotation mark at the end. */
static char *print_quoted(char *out, const char *text, const char *special, char escape) {
    for (; *text != '\0'; text++) {
        if (strchr(special, *text) != NULL) {
            *out++ = escape;
        }
        *out++ = *text;
    }
    *out++ = '"';
    return out;
}

char *print_json_string(char *out, const char *text) {
    return print_quoted(stpcpy(out, "\""), text, "\"\\", '\\');
}

char *print_csv_cell(char *out, const char *text, bool is_free_text) {
    const bool needs_quotes = *text == '\0' || strpbrk(text, ",\"") != NULL;
    const bool is_formula = is_free_text && strspn(text, "=+-@") > 0;
    out = stpcpy(stpcpy(out, needs_quotes ? "\"" : ""), is_formula ? "'" : "");
    return needs_quotes ? print_quoted(out, text, "\"", '"') : stpcpy(out, text);
}

const char *shell_word(const char *word) {
    static char quoted[4 * OUTPUT_CHUNK];
    bool is_safe = *word != '\0';
    for (const char *at = word; *at != '\0'; at++) {
        is_safe &= isalnum((unsigned char)*at) || strchr("-_./:+,", *at) != NULL;
    }
    if (is_safe) {
        return word;
    }
    const char *last = quoted + sizeof quoted - sizeof "'\\'''";
    char *out = stpcpy(quoted, "'");
    for (; *word != '\0' && out < last; word++) {
        if (*word == '\'') {
            out = stpcpy(out, "'\\'");
        }
        *out++ = *word;
    }
    stpcpy(out, "'");
    return quoted;
}
