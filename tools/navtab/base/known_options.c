#include "known_options.h"

#include "names.h"

#include <stdio.h>
#include <string.h>

const known_option known[OPTION_COUNT] = {
    [RECEIVER] = {"receiver", "R", "a receiver's name or table code; see navtab list --receivers",
                  NEEDS_RECEIVERS},
    [RECEIVERS] = {"receivers", NULL, "list the receivers instead", NEEDS_RECEIVERS},
    [SOURCE] = {"source", "ID", "take the fix only from this talker or vehicle", NEEDS_SOURCES},
    [INPUT] = {"input", "INPUT", "a file, -, a serial device, tcp:HOST:PORT or udp:PORT",
               NEEDS_RECEIVERS},
    [SET] = {"set", NAVTAB_IS_ONE_BYTE_READS ? "MNEMONIC=VALUE" : "MNEMONIC.FIELD=VALUE",
             "answer with this fixed value; may be repeated", NEEDS_NOTHING},
    [LISTEN] = {"listen", "ENDPOINT",
                "a serial device, pty, tcp:HOST:PORT, or tcp:PORT for loopback", NEEDS_NOTHING},
    [CONNECT] = {"connect", "ENDPOINT", "a serial device or tcp:HOST:PORT", NEEDS_NOTHING},
    [LINK] = {"link", "LINK",
              !NAVTAB_IS_ONE_BYTE_READS ? "device, the spec's own"
              : NAVTAB_LINK_IS_RAW ? "raw, framed or device; the spec's own link is the raw one"
                                   : "device, the spec's own; or raw or framed",
              NEEDS_NOTHING},
    [ADDRESS] = {"address", "N", "the device's, in decimal or after 0x (default: the spec's)",
                 NEEDS_ADDRESS},
    [ECHO_OPTION] = {"echo", NULL, "the line gives back what is sent, as a two-wire bus does",
                     NEEDS_NOTHING},
    [FIELDS] = {"fields", "A,B",
                NAVTAB_IS_ONE_BYTE_READS ? "the commands to write, by mnemonic or code"
                                         : "what to write: each a MNEMONIC, or one MNEMONIC.FIELD",
                NEEDS_NOTHING},
    [FORMAT] = {"format", "FORMAT",
                NAVTAB_HAS_TRACK ? "csv (the default), track, jsonl or gpx"
                                 : "csv (the default) or jsonl",
                NEEDS_NOTHING},
    [RATE] = {"rate", "HZ", "polls a second (default 1)", NEEDS_NOTHING},
    [COUNT] = {"count", "N", "stop after N rows", NEEDS_NOTHING},
    [TIMEOUT] = {"timeout", "SECONDS",
                 "how long to wait for a reply (default: by the line's speed)", NEEDS_NOTHING},
    [WATCH] = {"watch", NULL, "show a live table of values, units and status", NEEDS_NOTHING},
    [TRACE] = {"trace", NULL, "show each exchange on standard error, as inspect does",
               NEEDS_NOTHING},
    [REFUSED] = {"refused", NULL, "show only what has a fault", NEEDS_NOTHING},
    [PACE] = {"pace", NULL, "read a file at the speed of the receiver's line", NEEDS_RECEIVERS},
    [MAX_AGE] = {"max-age", "SECONDS", "call older values stale (default: never)", NEEDS_RECEIVERS},
    [DATE] = {"date", "YYYY-MM-DD", "the UTC date of a track's first time, if none is sent",
              NEEDS_TRACK},
    [EARLIEST_DATE] = {"earliest-date", "YYYY-MM-DD", "add 1024 weeks to dates before this one",
                       NEEDS_RECEIVERS},
    [DIVISOR] = {"divisor", "N", "for the commands that the table gives two divisors",
                 NEEDS_DIVISORS},
    [BAUD] = {"baud", "N", "of the serial device (default: as the spec says, or 9600 for a link)",
              NEEDS_NOTHING},
    [PARITY] = {"parity", "PARITY", "none, odd or even", NEEDS_NOTHING},
    [LINK_BAUD_OPTION] = {"link-baud", "N", "of a serial ENDPOINT (default: the spec's, or 9600)",
                          NEEDS_NOTHING},
    [LINK_PARITY] = {"link-parity", "PARITY", "of a serial ENDPOINT (default: the spec's, or none)",
                     NEEDS_NOTHING},
    [HELP] = {"help", NULL, "show this help", NEEDS_NOTHING},
};

bool takes(const subcommand *chosen, option_id id) {
    char word[32];
    (void)snprintf(word, sizeof word, " %s ", known[id].name);
    return id == HELP || strstr(chosen->takes, word) != NULL;
}

const char *lack_of(need needed) {
    const char *lack_of_values = NAVTAB_KEEPS_VALUES ? NULL : "no command with a 'type'";
    switch (needed) {
    case NEEDS_RECEIVERS:
        return NAVTAB_RECEIVER_COUNT > 0 ? lack_of_values : "no receivers";
    case NEEDS_SOURCES:
        return NAVTAB_CHOOSES_SOURCES ? NULL : "no receiver that tells sources apart";
    case NEEDS_TRACK:
        return NAVTAB_HAS_TRACK ? NULL : "no 'track' with a latitude and a longitude";
    case NEEDS_DIVISORS:
        return first_with_two_divisors() != NULL ? NULL : "no command with two divisors";
    case NEEDS_VALUES:
        return lack_of_values;
    case NEEDS_ADDRESS:
        return navtab_link_of_spec.highest_address > 0 ? NULL : "no 'address' in its requests";
    default:
        return NULL;
    }
}
