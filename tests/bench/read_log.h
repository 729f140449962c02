#ifndef BENCH_READ_LOG_H
#define BENCH_READ_LOG_H

#include "navtab.h"

#include <stdio.h>

/* Up to 4 MiB of a file; empty if it cannot be read. */
static inline navtab_span read_log(const char *path) {
    static uint8_t bytes[1 << 22];
    FILE *file = fopen(path, "rb");
    const size_t size = file != NULL ? fread(bytes, 1, sizeof bytes, file) : 0;
    if (file != NULL) {
        (void)fclose(file);
    }
    return (navtab_span){bytes, bytes + size};
}

#endif
