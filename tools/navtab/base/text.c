#include "text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void append(char *text, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + strlen(text), size - strlen(text), format, arguments);
    va_end(arguments);
}

void append_item(char *list, size_t size, const char *format, ...) {
    append(list, size, "%s", *list != '\0' ? ", " : "");
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(list + strlen(list), size - strlen(list), format, arguments);
    va_end(arguments);
}
