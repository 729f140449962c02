/* Seeded properties of every receiver, on streams made of each of the spec's examples. */
#include "examples.h"
#include "invariants.h"
#include "unit.h"

enum {
    COPIES = 5,
    LONGEST = COPIES * 2 * 4000 + 64,
    ROUNDS = 300
};

/* The good messages of a stream. Places count from its end, which damage does not move. */
typedef struct history {
    size_t count;
    size_t from_end[LONGEST / 4];
    uint64_t digests[LONGEST / 4];
} history;

static uint8_t stream[LONGEST];
static history clean, other;

/* The receiver's first example follows one with no good message, to have something to lose. */
static size_t repeat_example(const receiver_example *example) {
    const receiver_example *first = receiver_examples;
    while (first->receiver != example->receiver) {
        first++;
    }
    navtab_parser reader = {0};
    navtab_store held = {0};
    navtab_feed(&reader, example->receiver, &held, (const uint8_t *)example->input, example->size,
                0);
    const size_t added = held.applied > 0 ? 0 : first->size;
    const size_t size = example->size + added;
    for (size_t copy = 0; copy < COPIES; copy++) {
        memcpy(stream + copy * size, example->input, example->size);
        memcpy(stream + copy * size + example->size, first->input, added);
    }
    return COPIES * size;
}

static void record(const navtab_receiver *receiver, size_t start, size_t size, history *seen) {
    navtab_parser reader = {0};
    navtab_span input = {stream + start, stream + size};
    for (seen->count = 0; navtab_parse(&reader, receiver, &input);) {
        if (reader.update.outcome == NAVTAB_MESSAGE_GOOD) {
            navtab_store alone = {0};
            navtab_store_apply(&alone, &reader.update, 0);
            seen->from_end[seen->count] = (size_t)(input.end - input.next);
            seen->digests[seen->count++] = digest_store(&alone);
        }
    }
}

/* Whether all but the first two messages that end after this place came through, and there are
 * more. */
static bool recovered(size_t from_end) {
    size_t later = 0;
    while (later < clean.count && clean.from_end[clean.count - 1 - later] < from_end) {
        later++;
    }
    for (size_t back = 1; back + 2 <= later; back++) {
        if (back > other.count ||
            other.digests[other.count - back] != clean.digests[clean.count - back] ||
            other.from_end[other.count - back] != clean.from_end[clean.count - back]) {
            return false;
        }
    }
    return later > 2;
}

/* Changes, drops or inserts a byte, which is often one that the format itself uses. */
static size_t damage(size_t at, size_t size, uint64_t *seed) {
    const uint8_t byte =
        seeded_below(seed, 2) ? stream[seeded_below(seed, size)] : (uint8_t)seeded_below(seed, 256);
    const uint32_t kind = seeded_below(seed, 3);
    if (kind == 0) {
        memmove(stream + at, stream + at + 1, size - at - 1);
        return size - 1;
    }
    memmove(stream + at + kind - 1, stream + at, size - at);
    stream[at] = byte;
    return size + kind - 1;
}

START_TEST(splitting_changes_nothing_and_the_store_stays_decodable) {
    const receiver_example *example = &receiver_examples[_i];
    uint64_t seed = 1 + (uint64_t)_i;
    for (int round = 0; round < ROUNDS; round++) {
        size_t size = repeat_example(example);
        for (int hits = round % 5; hits > 0 && size > 1; hits--) {
            size = damage(seeded_below(&seed, size), size, &seed);
        }
        const uint64_t whole = digest_after(example->receiver, stream, size, size);
        if (whole == 0 || whole != digest_after(example->receiver, stream, size, 1) ||
            whole != digest_after(example->receiver, stream, size, 2 + seeded_below(&seed, 60))) {
            ck_abort_msg("%s, round %d", example->name, round);
        }
    }
}
END_TEST

START_TEST(starting_at_any_byte_recovers) {
    const receiver_example *example = &receiver_examples[_i];
    const size_t size = repeat_example(example);
    record(example->receiver, 0, size, &clean);
    for (size_t start = 0; start < example->size; start++) {
        record(example->receiver, start, size, &other);
        if (!recovered(size - start)) {
            ck_abort_msg("%s, from byte %zu", example->name, start);
        }
    }
}
END_TEST

START_TEST(damage_costs_at_most_its_message_and_the_next) {
    const receiver_example *example = &receiver_examples[_i];
    uint64_t seed = 1 + (uint64_t)_i;
    record(example->receiver, 0, repeat_example(example), &clean);
    for (int round = 0; round < 4 * ROUNDS; round++) {
        const size_t size = repeat_example(example);
        const size_t at = size / COPIES + seeded_below(&seed, example->size);
        record(example->receiver, 0, damage(at, size, &seed), &other);
        if (!recovered(size - at)) {
            ck_abort_msg("%s, round %d, at byte %zu", example->name, round, at - size / COPIES);
        }
    }
}
END_TEST

void property_tests(TCase *tests) {
    int count = 0;
    while (receiver_examples[count].name != NULL) {
        count++;
    }
    tcase_add_loop_test(tests, splitting_changes_nothing_and_the_store_stays_decodable, 0, count);
    tcase_add_loop_test(tests, starting_at_any_byte_recovers, 0, count);
    tcase_add_loop_test(tests, damage_costs_at_most_its_message_and_the_next, 0, count);
}
