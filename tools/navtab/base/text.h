/* Text that grows, and spans of bytes. */
#ifndef TEXT_H
#define TEXT_H

#include "navtab.h"

/* These add as much as fits. The second adds to a list with commas. */
void append(char *text, size_t size, const char *format, ...) __attribute__((format(printf, 3, 4)));
void append_item(char *list, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

static inline size_t span_size(navtab_span bytes) {
    return (size_t)(bytes.end - bytes.next);
}

static inline bool is_empty(navtab_span bytes) {
    return bytes.next == bytes.end;
}

static inline navtab_span span_of(const uint8_t *bytes, size_t size) {
    return (navtab_span){bytes, bytes + size};
}

#endif
