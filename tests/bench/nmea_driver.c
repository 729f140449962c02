/* Feeds a log to the NMEA parser in pieces of a given size, and prints how many bytes it had. */
#include "read_log.h"

#include <stdlib.h>

int main(int argc, char **argv) {
    static navtab_parser parser;
    static navtab_store store;
    if (argc != 3) {
        return 2;
    }
    const navtab_span log = read_log(argv[1]);
    const size_t size = (size_t)(log.end - log.next);
    const size_t piece = strtoul(argv[2], NULL, 10);
    for (size_t at = 0; at < size; at += piece) {
        navtab_feed(&parser, &navtab_receiver_nmea, &store, log.next + at,
                    size - at < piece ? size - at : piece, 0);
    }
    printf("%zu\n", size);
    return store.applied > 0 ? 0 : 1;
}
