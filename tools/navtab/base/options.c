#include "options.h"

#include "escape.h"
#include "exchanges.h"
#include "help.h"
#include "known_options.h"
#include "names.h"
#include "process.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void refuse(option_id id, const char *value, const char *wanted) __attribute__((noreturn));

static void refuse(option_id id, const char *value, const char *wanted) {
    fail(EXIT_USAGE, "--%s takes %s, not '%s'", known[id].name, wanted, value);
}

/* The number times 10^places, which must be above 0 and below INT32_MAX. */
static uint32_t read_positive(option_id id, const char *value, unsigned places) {
    navtab_field field;
    const bool is_valid = navtab_read_text(&field, value, strlen(value), places > 0 ? "u" : "i");
    const int32_t number = is_valid ? navtab_field_round(&field, places) : 0;
    if (number < 1 || number == INT32_MAX) {
        refuse(id, value,
               places > 0 ? "a number from 0.001 to 2000000"
                          : "a whole number from 1 to 2000000000");
    }
    return (uint32_t)number;
}

static unsigned read_choice(option_id id, const char *value, const char *const choices[],
                            const char *wanted) {
    for (unsigned i = 0; choices[i] != NULL; i++) {
        if (strcasecmp(value, choices[i]) == 0) {
            return i;
        }
    }
    refuse(id, value, wanted);
}

static char read_parity(option_id id, const char *value) {
    static const char *const parities[] = {"none", "odd", "even", NULL};
    return parities[read_choice(id, value, parities, known[PARITY].help)][0];
}

static link_kind read_link(option_id id, const char *value) {
    static const char *const links[] = {
        [LINK_DEVICE] = "device", [LINK_RAW] = "raw", [LINK_FRAMED] = "framed", NULL};
    const link_kind link = (link_kind)read_choice(
        id, value, links, NAVTAB_IS_ONE_BYTE_READS ? "raw, framed or device" : "device");
    if (link == LINK_DEVICE || NAVTAB_IS_ONE_BYTE_READS) {
        return link;
    }
    if (link == LINK_RAW && NAVTAB_LINK_IS_RAW) {
        return LINK_DEVICE;
    }
    exchange other = navtab_exchange_table;
    while (other->stored != NULL && other->request.most == 0 && !other->request.is_open) {
        other++;
    }
    fail(EXIT_USAGE,
         "--link %s carries only one-byte reads of a 'type', and %s is not one; use --link device",
         links[link], other->mnemonic);
}

static navtab_link_address read_address(option_id id, const char *value) {
    int64_t address = 0;
    if (!navtab_read_flags(value, strlen(value), &address) ||
        address > navtab_link_of_spec.highest_address) {
        fail(EXIT_USAGE, "--%s takes a whole number from 0 to %lu, not '%s'", known[id].name,
             (unsigned long)navtab_link_of_spec.highest_address, value);
    }
    return (navtab_link_address)address;
}

static output_form read_form(option_id id, const char *value) {
    static const char *const forms[] = {[FORM_CSV] = "csv",
                                        [FORM_JSONL] = "jsonl",
                                        [FORM_GPX] = "gpx",
                                        [FORM_TRACK] = "track",
                                        NULL};
    return (output_form)read_choice(id, value, forms, known[id].help);
}

static navtab_day read_date(option_id id, const char *value) {
    navtab_field field;
    const bool is_valid = navtab_read_text(&field, value, strlen(value), "yyyy-mm-dd");
    const uint32_t day = field.parts[0];
    const uint32_t month = field.parts[1];
    const uint32_t year = field.parts[2];
    /* A corrected date can be 20 years later, and must still have a two-digit year of its own. */
    const unsigned last_year = NAVTAB_LAST_YEAR - (id == EARLIEST_DATE ? 20 : 0);
    if (!is_valid || year < NAVTAB_FIRST_YEAR || year > last_year || month < 1 || month > 12 ||
        day < 1 || day > navtab_month_length(month, year)) {
        fail(EXIT_USAGE, "--%s takes a real day from %d-01-01 to %u-12-31, not '%s'",
             known[id].name, NAVTAB_FIRST_YEAR, last_year, value);
    }
    return navtab_day_from_date((uint8_t)day, (uint8_t)month, (uint8_t)(year % 100));
}

static const char *read_word(option_id id, const char *value) {
    if (*value == '\0') {
        refuse(id, value, "an id as it is sent");
    }
    return value;
}

static const char *read_endpoint(option_id id, const char *value) {
    if (navtab_is_udp(value)) {
        refuse(id, value, known[id].help);
    }
    return value;
}

static void add_setting(options *given, const char *setting) {
    if (given->setting_count == NAVTAB_MOST_REPLY_FIELDS) {
        fail(EXIT_USAGE, "--set is given more often than there are %s",
             NAVTAB_IS_ONE_BYTE_READS ? "commands" : "fields");
    }
    given->settings[given->setting_count++] = setting;
}

static void take_option(options *given, option_id id, const char *value) {
    /* clang-format off */
    switch (id) {
    case RECEIVER: given->receiver = find_receiver(value); break;
    case RECEIVERS: given->receivers = true; break;
    case SOURCE: given->source = read_word(id, value); break;
    case INPUT: given->input = value; break;
    case SET: add_setting(given, value); break;
    case LISTEN: given->listen = read_endpoint(id, value); break;
    case CONNECT: given->connect = read_endpoint(id, value); break;
    case LINK: given->link = read_link(id, value); given->has_link = true; break;
    case ADDRESS: given->address = read_address(id, value); break;
    case ECHO_OPTION: given->echo = true; break;
    case FIELDS: given->fields = value; break;
    case FORMAT: given->form = read_form(id, value); given->has_form = true; break;
    case RATE: given->period = 1000000000 / read_positive(id, value, 3); break;
    case COUNT: given->count = read_positive(id, value, 0); break;
    case TIMEOUT: given->timeout = read_positive(id, value, 3); break;
    case WATCH: given->watch = true; break;
    case TRACE: given->trace = true; break;
    case REFUSED: given->refused = true; break;
    case PACE: given->pace = true; break;
    case MAX_AGE: given->max_age = read_positive(id, value, 3); break;
    case DATE: given->date = read_date(id, value); given->has_date = true; break;
    case EARLIEST_DATE: given->earliest = read_date(id, value); given->has_earliest = true; break;
    case DIVISOR: use_divisor(read_positive(id, value, 0)); break;
    case BAUD: given->line.baud = read_positive(id, value, 0); break;
    case PARITY: given->line.parity = read_parity(id, value); break;
    case LINK_BAUD_OPTION: given->link_line.baud = read_positive(id, value, 0); break;
    case LINK_PARITY: given->link_line.parity = read_parity(id, value); break;
    default: break;
    }
    /* clang-format on */
}

static option_id next_option(const subcommand *chosen, int argc, char **argv) {
    struct option table[OPTION_COUNT + 1] = {{0}};
    size_t count = 0;
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (takes(chosen, id)) {
            table[count++] =
                (struct option){known[id].name, known[id].value != NULL, NULL, (int)id};
        }
    }
    const char *word = argv[optind];
    const int found = getopt_long(argc, argv, "+:h", table, NULL);
    if (found == ':' || found == '?') {
        fail(EXIT_USAGE, "%s %s; try 'navtab %s --help'", word,
             found == ':' ? "needs a value" : "is not an option here", chosen->name);
    }
    return found == 'h' ? HELP : (option_id)found;
}

static void exit_with_usage(const subcommand *chosen) {
    (void)fprintf(stderr, "Usage: navtab %s %s\n", chosen->name, chosen->usage);
    exit(EXIT_USAGE);
}

/* The ends of the raw link do for a table that needs no more, and can find what an interface lacks.
 * One call has no use for that. */
static void resolve_link(const subcommand *chosen, options *given) {
    const bool is_plain = NAVTAB_LINK_IS_RAW && NAVTAB_IS_ONE_BYTE_READS;
    const bool needs_own_ends = given->echo || chosen == &call_subcommand;
    if (is_plain && needs_own_ends && given->link == LINK_RAW) {
        given->link = LINK_DEVICE;
    } else if (is_plain && !needs_own_ends && !given->has_link) {
        given->link = LINK_RAW;
    }
    if (given->link != LINK_DEVICE &&
        (given->echo || given->address != navtab_link_of_spec.default_address)) {
        fail(EXIT_USAGE, "--%s goes only with --link device", given->echo ? "echo" : "address");
    }
    if (is_broadcast(given->address) && chosen != &call_subcommand) {
        fail(EXIT_USAGE, "%lu is the broadcast address, at which no device answers",
             (unsigned long)given->address);
    }
}

options parse_options(const subcommand *chosen, int argc, char **argv) {
    /* The operands are gathered in argv, over words that have been read. */
    options given = {.operands = argv,
                     .period = 1000000,
                     .address = (navtab_link_address)navtab_link_of_spec.default_address};
    bool only_operands = false;
    for (optind = 1; optind < argc;) {
        /* A word with one dash is an operand, so that a value may be negative. */
        const char *word = argv[optind];
        if (!only_operands && strcmp(word, "--") == 0) {
            only_operands = true;
            optind++;
        } else if (!only_operands && (strncmp(word, "--", 2) == 0 || strcmp(word, "-h") == 0)) {
            const option_id id = next_option(chosen, argc, argv);
            if (id == HELP) {
                show_help(chosen);
                output_flush();
                exit(EXIT_SUCCESS);
            }
            if (lack_of(known[id].needs) != NULL) {
                fail(EXIT_USAGE, "--%s has no use, since the spec has %s", known[id].name,
                     lack_of(known[id].needs));
            }
            take_option(&given, id, optarg);
            if (known[id].value != NULL && takes(&inspect_subcommand, id)) {
                append(given.for_inspect, sizeof given.for_inspect, " --%s %s", known[id].name,
                       shell_word(optarg));
            }
        } else if (given.operand_count < chosen->operand_count || chosen->repeats_operand) {
            given.operands[given.operand_count++] = argv[optind++];
        } else {
            notice("'%s' is one word too many", word);
            exit_with_usage(chosen);
        }
    }
    if (given.operand_count < chosen->operand_count) {
        notice("something is missing");
        exit_with_usage(chosen);
    }
    if (is_track(given.form) && lack_of(NEEDS_TRACK) != NULL) {
        fail(EXIT_USAGE, "that --format has no use, since the spec has %s", lack_of(NEEDS_TRACK));
    }
    if (given.has_date && !is_track(given.form)) {
        fail(EXIT_USAGE, "--date needs --format track or gpx; the others hold only what was sent");
    }
    resolve_link(chosen, &given);
    return given;
}

navtab_line line_or(navtab_line given, uint32_t baud, char parity) {
    given.baud = given.baud != 0 ? given.baud : baud;
    if (given.parity == '\0') {
        given.parity = parity;
    }
    return given;
}

navtab_line link_line_or_default(navtab_line given) {
    const navtab_link_info *link = &navtab_link_of_spec;
    return line_or(given, link->baud != 0 ? link->baud : 9600, link->parity);
}
