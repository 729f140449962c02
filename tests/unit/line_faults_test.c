/* A million framed exchanges over a line that drops, flips, repeats, inserts and delays bytes. */
#include "unit.h"

enum {
    EXCHANGES = 1000000,
    TIMEOUT = 10
};

typedef enum fault {
    DROP,
    FLIP,
    REPEAT_BYTE,
    REPEAT_FRAME,
    INSERT,
    DELAY,
    FAULT_KINDS
} fault;

/* Delayed bytes stay on the line, and arrive just ahead of whatever is sent next. */
typedef struct line {
    uint8_t bytes[1 << 14];
    size_t size;
    size_t delayed;
} line;

static uint64_t seed = 1;
static unsigned long faults[FAULT_KINDS];
static line to_interface, to_host;
static navtab_framed_interface interface;
static navtab_framed_host host = {.timeout = TIMEOUT, .retries = 2};

/* Returns true if the frame goes through untouched. */
static bool send_frame(line *way, const uint8_t *frame, size_t size) {
    uint8_t *sent = way->bytes + way->size;
    memcpy(sent, frame, size);
    way->delayed = 0;
    unsigned hits = 0;
    for (; hits < 3 && seeded_below(&seed, 4) == 0; hits++) {
        const size_t at = seeded_below(&seed, size);
        const fault kind = (fault)seeded_below(&seed, FAULT_KINDS);
        faults[kind]++;
        if (kind == DROP) {
            memmove(sent + at, sent + at + 1, --size - at);
        } else if (kind == FLIP) {
            sent[at] ^= (uint8_t)(1 + seeded_below(&seed, 255));
        } else if (kind == REPEAT_FRAME) {
            memcpy(sent + size, sent, size);
            size *= 2;
        } else if (kind == DELAY) {
            way->delayed = size - at - 1;
        } else {
            memmove(sent + at + 1, sent + at, size++ - at);
            sent[at] = kind == INSERT ? (uint8_t)seeded_below(&seed, 256) : sent[at];
        }
    }
    way->size += size;
    return hits == 0;
}

static navtab_span arrived(const line *way) {
    return (navtab_span){way->bytes,
                         way->bytes + way->size - (way->delayed < way->size ? way->delayed : 0)};
}

static void take(line *way, navtab_span taken) {
    way->size -= (size_t)(taken.end - way->bytes);
    memmove(way->bytes, taken.end, way->size);
}

/* One try. A request and a reply that both went through untouched must end the exchange. */
static navtab_progress try_once(uint32_t now) {
    uint8_t frame[NAVTAB_FRAMED_REQUEST_SIZE];
    const bool request_whole =
        send_frame(&to_interface, frame, navtab_framed_request(&host, frame));
    bool reply_whole = false;
    size_t size = 0;
    navtab_span input = arrived(&to_interface);
    while (input.next != input.end) {
        uint8_t reply[NAVTAB_FRAMED_REPLY_SIZE];
        size = navtab_framed_answer(&interface, &store, &input, now, reply);
        reply_whole = size > 0 && send_frame(&to_host, reply, size);
    }
    take(&to_interface, input);
    input = arrived(&to_host);
    const navtab_progress progress =
        navtab_framed_step(&host, input.next, (size_t)(input.end - input.next), now);
    take(&to_host, input);
    if (request_whole && (size == 0 || (reply_whole && progress != NAVTAB_ANSWERED))) {
        ck_abort_msg("no recovery at a whole frame, at %u ms", now);
    }
    return progress;
}

START_TEST(no_wrong_value_is_ever_delivered) {
    static const uint8_t codes[] = {NAVTAB_ETSS_CODE, NAVTAB_HDT_CODE, NAVTAB_COUNTER_CODE};
    uint32_t now = UINT32_MAX - EXCHANGES;
    unsigned long answered = 0;
    for (uint32_t exchange = 0; exchange < EXCHANGES; exchange++) {
        /* Each exchange has values of its own, so that an earlier reply would be a wrong one. */
        store.applied = exchange;
        navtab_etss_put(&store, ~exchange, now);
        navtab_hdt_put(&store, (uint16_t)(exchange % 360), now);
        navtab_framed_ask(&host, codes, sizeof codes);
        navtab_progress progress = navtab_framed_step(&host, NULL, 0, now);
        while (progress == NAVTAB_SEND && (progress = try_once(now)) == NAVTAB_WAITING) {
            now += TIMEOUT;
            progress = navtab_framed_step(&host, NULL, 0, now);
        }
        answered += progress == NAVTAB_ANSWERED;
        for (size_t i = 0; progress == NAVTAB_ANSWERED && i < sizeof codes; i++) {
            navtab_entry entry;
            uint8_t expected[NAVTAB_LARGEST_SIZE];
            const size_t size = navtab_store_read(&store, codes[i], expected);
            if (!navtab_framed_next_entry(&host, &entry) || entry.size != size ||
                memcmp(entry.bytes, expected, size) != 0) {
                ck_abort_msg("a wrong value in exchange %u", exchange);
            }
        }
    }
    ck_assert(answered > EXCHANGES * 9UL / 10 && answered < EXCHANGES);
    for (int kind = 0; kind < FAULT_KINDS; kind++) {
        ck_assert_uint_gt(faults[kind], EXCHANGES / 10);
    }
}
END_TEST

void line_fault_tests(TCase *tests) {
    tcase_add_test(tests, no_wrong_value_is_ever_delivered);
}
