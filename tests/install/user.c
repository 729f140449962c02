/* A user's program, which is built as C and as C++. */
#include <navtab.h>
#include <navtab_posix.h>

#include <stdio.h>

int main(void) {
    static navtab_parser parser;
    static navtab_store store;
    const char sentence[] = "$HEHDT,123.0,T\r\n";
    const uint32_t now = navtab_milliseconds();
    uint16_t heading = 0;
    navtab_feed(&parser, &navtab_receiver_nmea, &store, (const uint8_t *)sentence,
                sizeof sentence - 1, now);
    navtab_hdt_get(&store, now, &heading);
    printf("%s %u\n", navtab_command_by_code(NAVTAB_HDT_CODE)->name, (unsigned)heading);
    return 0;
}
