#include "backlog.h"

#include "process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *temporary_folder(void) {
    const char *folder = getenv("TMPDIR");
    return folder != NULL && *folder != '\0' ? folder : "/tmp";
}

/* Unlike tmpfile(), this heeds TMPDIR. */
static FILE *open_nameless_file(void) {
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/navtab-XXXXXX", temporary_folder());
    const int fd = mkstemp(path);
    FILE *file = fd >= 0 && unlink(path) == 0 ? fdopen(fd, "w+b") : NULL;
    if (file == NULL) {
        notice("warning: cannot make a temporary file in %s: %s; TMPDIR chooses the folder",
               temporary_folder(), strerror(errno));
    }
    return file;
}

static void insist(bool succeeded) {
    if (!succeeded) {
        fail(EXIT_BAD_DATA, "cannot use a temporary file in %s: %s; TMPDIR chooses the folder",
             temporary_folder(), strerror(errno));
    }
}

bool backlog_put(backlog *waiting, const void *record, size_t size) {
    if (waiting->file == NULL && size <= sizeof waiting->memory - waiting->in_memory) {
        memcpy(waiting->memory + waiting->in_memory, record, size);
        waiting->in_memory += size;
    } else {
        waiting->file = waiting->file != NULL ? waiting->file : open_nameless_file();
        if (waiting->file == NULL) {
            return false;
        }
        insist(fwrite(record, 1, size, waiting->file) == size);
    }
    waiting->size += size;
    return true;
}

bool backlog_is_empty(const backlog *waiting) {
    return waiting->size == 0;
}

void backlog_take(backlog *waiting, void *bytes, size_t size) {
    if (size == 0) {
        return;
    }
    if (waiting->taken < waiting->in_memory) {
        memcpy(bytes, waiting->memory + waiting->taken, size);
    } else {
        insist(waiting->taken > waiting->in_memory || fseek(waiting->file, 0, SEEK_SET) == 0);
        insist(fread(bytes, 1, size, waiting->file) == size);
    }
    waiting->taken += size;
    if (waiting->taken == waiting->size) {
        if (waiting->file != NULL) {
            (void)fclose(waiting->file);
        }
        waiting->file = NULL;
        waiting->size = waiting->taken = waiting->in_memory = 0;
    }
}
